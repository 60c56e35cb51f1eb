"""The concrete's shape, with the gross centroid as the origin."""

import math
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from xlcolumn.arrays import Floats
from xlcolumn.engine import integrate
from xlcolumn.errors import InputError
from xlcolumn.units import Quantity, UnitSystem

MIN_SIZE, MAX_SIZE = 50.0, 100_000.0
MAX_VERTICES = 5000


@dataclass(frozen=True, eq=False)
class Region:
    """An area of concrete, given by its boundary."""

    edges: Floats  # rows of x1, y1, x2, y2, with the concrete on the left
    circles: Floats  # rows of x, y, radius; a void's radius is negative

    def reach(self, ux: float, uy: float) -> tuple[float, float]:
        """The least and greatest distance along a unit vector."""
        return integrate.reach(self.edges, self.circles, ux, uy)


@dataclass(frozen=True, eq=False)
class Shape:
    kind: Literal["rectangle", "circle", "polygon"]
    region: Region
    rings: tuple[Floats, ...]  # the outline, then its voids, as rows of x, y; none for a circle
    b: float  # overall size along x
    h: float  # overall size along y
    centroid: tuple[float, float]  # in the coordinates that the outline was drawn in
    area: float
    ix: float  # the integral of y²
    iy: float  # the integral of x²
    ixy: float
    walls: tuple[float, float] | None = None  # tw and tf of an L, T, C, I or box
    name: str = ""  # of such a shape

    @property
    def is_solid_and_plain(self) -> bool:
        """Whether it is a rectangle or a circle, with no void."""
        return self.kind != "polygon" and len(self.region.circles) < 2

    @property
    def void_diameter(self) -> float:
        """Of a hollow circle, and otherwise 0."""
        return -2 * float(self.region.circles[1:, 2].sum())


def circle(d: float, void: float) -> Shape:
    if void >= d:
        raise InputError("d_void is not smaller than d. Reduce d_void.")
    circles = np.array([[0, 0, radius] for radius in (d / 2, -void / 2) if radius])
    area, inertia = math.pi / 4 * (d**2 - void**2), math.pi / 64 * (d**4 - void**4)
    return Shape("circle", Region(np.zeros((0, 4)), circles), (), d, d, (0.0, 0.0), area, inertia, inertia, 0.0)


def box(b: float, h: float) -> Floats:
    x, y = b / 2, h / 2
    return np.array([(-x, -y), (x, -y), (x, y), (-x, y)])


def rectangle(b: float, h: float) -> Shape:
    corners = box(b, h)
    region = Region(_edges(corners), np.zeros((0, 3)))
    return Shape("rectangle", region, (corners,), b, h, (0.0, 0.0), b * h, b * h**3 / 12, h * b**3 / 12, 0.0)


def with_rings(rings: list[Floats]) -> Shape:
    """Rings that are known to be sound, and centred."""
    return _polygon(rings, np.zeros(2))


def named_shape(kind: str, b: float, h: float, tw: float, tf: float, units: UnitSystem) -> Shape:
    return replace(checked_polygon(_named_rings(kind, b, h, tw, tf), units), walls=(tw, tf), name=kind)


def _named_rings(kind: str, b: float, h: float, tw: float, tf: float) -> list[Floats]:
    """Each is drawn as its letter reads, from the corner at the lower left."""
    if tw * (2 if kind == "box" else 1) >= b or tf * (1 if kind in ("l", "t") else 2) >= h:
        raise InputError(f"tw or tf is too thick for shape={kind.upper()} within b and h. Reduce them.")
    if kind == "box":
        return [np.add(box(b - 2 * x, h - 2 * y), (b / 2, h / 2)) for x, y in ((0, 0), (tw, tf))]
    left, right, top = (b - tw) / 2, (b + tw) / 2, h - tf
    flange = [(right, top), (b, top), (b, h), (0, h), (0, top), (left, top)]
    corners = {
        "l": [(0, 0), (b, 0), (b, tf), (tw, tf), (tw, h), (0, h)],
        "t": [(left, 0), (right, 0), *flange],
        "c": [(0, 0), (b, 0), (b, tf), (tw, tf), (tw, top), (b, top), (b, h), (0, h)],
        "i": [(left, tf), (0, tf), (0, 0), (b, 0), (b, tf), (right, tf), *flange],
    }
    return [np.array(corners[kind], dtype=float)]


def checked_polygon(rings: list[Floats], units: UnitSystem) -> Shape:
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
    if sizes.min() < MIN_SIZE or sizes.max() > MAX_SIZE:
        shown = " by ".join(units.show(size, Quantity.LENGTH) for size in sizes)
        raise InputError(f"The outline is {shown}. Give its corners in mm, or in inches with units=US.")
    centroid = np.array(polygon.centroid.coords[0])
    return _polygon([ring - centroid for ring in wound], origin + centroid)


def _edges(ring: Floats) -> Floats:
    return np.concatenate([ring, np.concatenate([ring[1:], ring[:1]])], axis=1)


def _polygon(rings: list[Floats], centroid: Floats) -> Shape:
    edges = np.concatenate(list(map(_edges, rings)))
    x1, y1, x2, y2 = edges.T
    cross = x1 * y2 - x2 * y1
    b, h = np.ptp(rings[0], axis=0).tolist()
    return Shape(
        kind="polygon",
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
