"""Where each layout puts its bars."""

import math
from dataclasses import replace

import numpy as np

from xlcolumn.errors import InputError
from xlcolumn.model.bars import Bars, BarSize, Cover
from xlcolumn.model.bundles import divided, grouped, of_bundles
from xlcolumn.model.layout import (
    Counted,
    EndZones,
    Layers,
    Layout,
    Listed,
    Placed,
    Spaced,
    TwoRings,
    check_count,
    only_size,
    spaces_in,
)
from xlcolumn.model.polygon_bars import on_polygon, with_end_zones
from xlcolumn.model.shape import Shape


def place_bars(
    layout: Layout, shape: Shape, cover: Cover | None, angle: float, bundle: int
) -> tuple[Bars, tuple[int, int] | None]:
    """The bars, with nb and nh if they are spread round a rectangle. `angle` turns the bars of a circle."""
    if bundle == 1:
        return _single_bars(layout, shape, cover, angle)
    if isinstance(layout, Listed):
        return grouped(_single_bars(layout, shape, cover, angle)[0], bundle), None
    places, faces = _single_bars(of_bundles(layout, bundle), shape, cover, angle)
    return divided(places, bundle), faces


def _single_bars(
    layout: Layout, shape: Shape, cover: Cover | None, angle: float
) -> tuple[Bars, tuple[int, int] | None]:
    if isinstance(layout, Listed):
        x, y, area, fy = layout.bars.T.copy()
        listed = Bars.of_areas(x - shape.centroid[0], y - shape.centroid[1], area)
        return replace(listed, own_fy=None if np.isnan(fy).all() else fy), None
    if cover is None:
        raise InputError("The section has no cover. Give cover (to the ties), cover_bars or cover_centre.")
    faces = None
    if isinstance(layout, Layers):
        placed = _in_layers(layout, shape, cover)
    elif isinstance(layout, TwoRings):
        placed = _in_two_rings(layout, shape, cover, angle)
    elif isinstance(layout, EndZones):
        placed = with_end_zones(layout, shape, cover)
    elif shape.kind == "circle":
        size = only_size(layout)
        placed = _on_circle(layout, size, _room(shape.b, cover, size), angle)
    elif shape.kind == "rectangle":
        placed, faces = _on_rectangle(layout, shape, cover)
    else:
        placed = on_polygon(layout, shape, cover)
    check_count(len(placed))
    across, up, sizes = zip(*placed, strict=True)
    x, y, area, diameter = np.array(
        [across, up, [size.area for size in sizes], [size.diameter for size in sizes]], float
    )
    own_fy = np.array([size.fy or math.nan for size in sizes]) if any(size.fy for size in sizes) else None
    return Bars(x, y, area, diameter, own_fy), faces


def _room(overall: float, cover: Cover, size: BarSize) -> float:
    """The distance between the centres of the outermost bars."""
    room = overall - 2 * cover.centre(size)
    if room <= 0:
        raise InputError("The bars do not fit inside the cover. Reduce the cover, or check the section's size.")
    return room


def _in_layers(layout: Layers, shape: Shape, cover: Cover) -> Placed:
    if shape.kind != "rectangle":
        raise InputError("layers needs a rectangle. Use bars or bar_xy for this shape.")
    check_count(sum(count for _, count, _ in layout.layers))
    placed: Placed = []
    for depth, count, size in layout.layers:
        gap = _room(shape.b, cover, size) / (count - 1) if count > 1 else 0.0
        placed += [((i - (count - 1) / 2) * gap, depth - shape.h / 2, size) for i in range(count)]
    return placed


def _on_circle(layout: Counted | Spaced, size: BarSize, across: float, degrees: float) -> Placed:
    count = len(layout.sizes) if isinstance(layout, Counted) else spaces_in(math.pi * across, layout.spacing)
    turns = (math.radians(degrees) + 2 * math.pi * i / count for i in range(count))
    return [(across / 2 * math.sin(turn), -across / 2 * math.cos(turn), size) for turn in turns]


def _in_two_rings(layout: TwoRings, shape: Shape, cover: Cover, degrees: float) -> Placed:
    if shape.kind != "circle":
        raise InputError("inner_bars needs a circle. Use layers or bar_xy for this shape.")
    outer, inner = only_size(layout.outer), only_size(layout.inner, "inner_bars")
    across = _room(shape.b, cover, outer)
    if layout.spacing is None and not shape.void_diameter:
        raise InputError("inner_bars in a solid circle needs ring_spacing, the distance between the rings' centres.")
    within = across - 2 * layout.spacing if layout.spacing else shape.void_diameter + 2 * cover.centre(inner)
    if not 0 < within < across:
        raise InputError("There is no room for the inner ring. Check ring_spacing, the cover and the section's size.")
    return _on_circle(layout.outer, outer, across, degrees) + _on_circle(layout.inner, inner, within, degrees)


def _on_rectangle(layout: Counted | Spaced, shape: Shape, cover: Cover) -> tuple[Placed, tuple[int, int]]:
    text, sizes = layout.callout, layout.sizes if isinstance(layout, Counted) else (layout.size,) * 4
    corner = sizes[0]
    side = next((size for size in sizes[4:] if size != corner), corner)
    if len(sizes) < 4 or len(sizes) % 2:
        raise InputError(f"bars={text} cannot be spread evenly. Give an even count of 4 or more, or use layers.")
    corners = sizes.count(corner)
    if sizes[:4] != (corner,) * 4 or corners % 2 or (side != corner and corners + sizes.count(side) < len(sizes)):
        raise InputError(
            f"bars={text} needs an even count of 4 or more for the corners, followed by one other size, as in "
            "4-32+8-25. For other arrangements, use layers."
        )
    wide, high = _room(shape.b, cover, corner), _room(shape.h, cover, corner)
    if isinstance(layout, Spaced):
        nb, nh = spaces_in(wide, layout.spacing) + 1, spaces_in(high, layout.spacing) + 1
    else:
        nb, nh = _face_counts(layout, wide, high)
    on_b, on_h = _shares(text, corners // 2 - 2, nb - 2, nh - 2) if side != corner else (0, 0)
    placed = [(sx * wide / 2, sy * high / 2, corner) for sy in (-1, 1) for sx in (-1, 1)]
    for along, size in _between_corners(nb, on_b, corner, side):
        placed += [(along * wide, sign * _room(shape.h, cover, size) / 2, size) for sign in (-1, 1)]
    for along, size in _between_corners(nh, on_h, corner, side):
        placed += [(sign * _room(shape.b, cover, size) / 2, along * high, size) for sign in (-1, 1)]
    return placed, (nb, nh)


def _shares(text: str, extra: int, b_places: int, h_places: int) -> tuple[int, int]:
    """How many more bars of the corners' size lie on each b and h face: in proportion, and symmetrically."""
    fair = extra * b_places / (b_places + h_places)
    # The share that favours the longer faces comes first, as it gives the less strength about the major axis.
    possible = [
        n
        for n in sorted(range(max(extra - h_places, 0), min(extra, b_places) + 1), reverse=b_places > h_places)
        if (b_places % 2 or n % 2 == 0) and (h_places % 2 or (extra - n) % 2 == 0)
    ]
    if not possible or (b_places == h_places and fair not in possible):
        raise InputError(
            f"bars={text} cannot be mixed evenly and symmetrically with {b_places + 2} and {h_places + 2} bars on the "
            "faces. Give other nb and nh, or place the bars with layers or bar_xy."
        )
    on_b = min(possible, key=lambda n: round(abs(n - fair), 9))
    return on_b, extra - on_b


def _between_corners(count: int, extra: int, corner: BarSize, side: BarSize) -> list[tuple[float, BarSize]]:
    """A face's inner bars, from -0.5 to 0.5 along it, with `extra` of the corners' size spread among them."""
    gaps = count - 1
    half = {math.floor(n * gaps / (extra + 1) + 0.5) for n in range(1, (extra + 1) // 2 + 1)}
    return [(i / gaps - 0.5, corner if min(i, gaps - i) in half else side) for i in range(1, gaps)]


def _face_counts(layout: Counted, wide: float, high: float) -> tuple[int, int]:
    count = len(layout.sizes)
    both = count // 2 + 2

    def unevenness(nb: int) -> float:
        return round(abs(wide / (nb - 1) - high / (both - nb - 1)), 6)

    nb = layout.nb or (both - layout.nh if layout.nh else min(range(both - 2, 1, -1), key=unevenness))
    nh = layout.nh or both - nb
    if nb + nh != both or min(nb, nh) < 2:
        raise InputError(
            f"nb and nh do not match the total of {count} bars. Both include the corner bars, so nb + nh must equal "
            f"{both}."
        )
    return nb, nh
