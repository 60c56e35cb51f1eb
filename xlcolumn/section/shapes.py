"""The concrete's shape, from the keys that describe it."""

import math
from collections.abc import Mapping
from typing import Any, Literal

import numpy as np

from xlcolumn.arrays import Floats
from xlcolumn.errors import InputError
from xlcolumn.section.keys import MAX_SIZE
from xlcolumn.section.model import Region, Shape
from xlcolumn.section.values import table
from xlcolumn.units import Quantity, UnitSystem

MAX_VERTICES = 5000
_SHAPE_KEYS = ("b", "h", "d", "d_void", "tw", "tf", "outline", "voids")


def read_shape(given: Mapping[str, Any], units: UnitSystem) -> Shape:
    kind = given.get("shape") or ("circle" if "d" in given else "outline" if "outline" in given else "rectangle")
    needed, optional = {
        "circle": (("d",), ("d_void",)),
        "outline": (("outline",), ("voids",)),
        "rectangle": (("b", "h"), ("voids",)),
    }.get(kind, (("b", "h", "tw", "tf"), ()))
    for name in _SHAPE_KEYS:
        if name in needed and name not in given:
            raise InputError(f"The section has no {name}. Give b and h; d; outline; or shape with b, h, tw and tf.")
        if name in given and name not in needed + optional:
            raise InputError(f"{name} cannot go with {' and '.join(needed)}. Describe one shape.")
    if kind == "circle":
        return _circle(given["d"], given.get("d_void", 0.0))
    if kind == "outline":
        rings = [table("outline", given["outline"], "x y", MAX_VERTICES, units)]
    elif kind == "rectangle":
        rings = [_box(given["b"], given["h"])]
        if "voids" not in given:
            return _polygon("rectangle", rings, np.zeros(2))
    else:
        rings = _named_rings(kind, given["b"], given["h"], given["tw"], given["tf"])
    if "voids" in given:
        if given["voids"].count("|") + len(rings[0]) > MAX_VERTICES:
            raise InputError(f"The outline and voids are past the limit of {MAX_VERTICES:,} vertices. Simplify them.")
        rings += [table("voids", ring, "x y", MAX_VERTICES, units) for ring in given["voids"].split("/")]
    return _checked_polygon(rings, units)


def _circle(d: float, void: float) -> Shape:
    if void >= d:
        raise InputError("d_void is not smaller than d. Reduce it.")
    circles = np.array([[0, 0, radius] for radius in (d / 2, -void / 2) if radius])
    area, inertia = math.pi / 4 * (d**2 - void**2), math.pi / 64 * (d**4 - void**4)
    return Shape("circle", Region(np.zeros((0, 4)), circles), (), d, d, (0.0, 0.0), area, inertia, inertia, 0.0)


def _box(b: float, h: float) -> Floats:
    return np.array([(-b, -h), (b, -h), (b, h), (-b, h)]) / 2


def _named_rings(kind: str, b: float, h: float, tw: float, tf: float) -> list[Floats]:
    """Each is drawn as its letter reads, from the corner at the least x and y."""
    if tw * (2 if kind == "box" else 1) >= b or tf * (1 if kind in ("l", "t") else 2) >= h:
        raise InputError(f"tw or tf is too thick for shape={kind.upper()} within b and h. Reduce them.")
    if kind == "box":
        return [np.add(_box(b - 2 * x, h - 2 * y), (b / 2, h / 2)) for x, y in ((0, 0), (tw, tf))]
    left, right, top = (b - tw) / 2, (b + tw) / 2, h - tf
    flange = [(right, top), (b, top), (b, h), (0, h), (0, top), (left, top)]
    corners = {
        "l": [(0, 0), (b, 0), (b, tf), (tw, tf), (tw, h), (0, h)],
        "t": [(left, 0), (right, 0), *flange],
        "c": [(0, 0), (b, 0), (b, tf), (tw, tf), (tw, top), (b, top), (b, h), (0, h)],
        "i": [(left, tf), (0, tf), (0, 0), (b, 0), (b, tf), (right, tf), *flange],
    }
    return [np.array(corners[kind], dtype=float)]


def _checked_polygon(rings: list[Floats], units: UnitSystem) -> Shape:
    import shapely

    origin = rings[0].mean(axis=0)
    wound = []
    for position, ring in enumerate(rings):
        name = f"Void {position}" if position else "The outline"
        ring = ring[(ring != np.roll(ring, 1, axis=0)).any(axis=1)] - origin
        if len(ring) < 3 or not shapely.Polygon(ring).is_valid:
            raise InputError(f"{name} crosses itself or has no area. List three or more corners, in order around it.")
        wound.append(ring if shapely.LinearRing(ring).is_ccw == (position == 0) else ring[::-1])
    polygon = shapely.Polygon(wound[0], wound[1:])
    if not polygon.is_valid:
        raise InputError("A void is not wholly inside the outline, or overlaps another. Check the voids' corners.")
    sizes = np.ptp(wound[0], axis=0)
    if sizes.min() < 50 or sizes.max() > MAX_SIZE:
        shown = " by ".join(units.show(size, Quantity.LENGTH) for size in sizes)
        raise InputError(f"The outline is {shown}. Give its corners in mm, or in inches with units=US.")
    centroid = np.array(polygon.centroid.coords[0])
    return _polygon("polygon", [ring - centroid for ring in wound], origin + centroid)


def _polygon(kind: Literal["rectangle", "polygon"], rings: list[Floats], centroid: Floats) -> Shape:
    edges = np.vstack([np.hstack([ring, np.vstack([ring[1:], ring[:1]])]) for ring in rings])
    x1, y1, x2, y2 = edges.T
    cross = x1 * y2 - x2 * y1
    b, h = np.ptp(rings[0], axis=0).tolist()
    return Shape(
        kind=kind,
        region=Region(edges, np.zeros((0, 3))),
        rings=tuple(rings),
        b=b,
        h=h,
        centroid=(float(centroid[0]), float(centroid[1])),
        area=float(cross.sum() / 2),
        ix=float(cross @ (y1 * y1 + y1 * y2 + y2 * y2) / 12),
        iy=float(cross @ (x1 * x1 + x1 * x2 + x2 * x2) / 12),
        ixy=float(cross @ (x1 * y2 + 2 * x1 * y1 + 2 * x2 * y2 + x2 * y1) / 24),
    )
