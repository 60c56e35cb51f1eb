"""What resists shear in one direction: the web's width, its effective depth, its tension steel and its tie legs."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from xlcolumn.arrays import Floats
from xlcolumn.errors import InputError
from xlcolumn.model.bars import Bars
from xlcolumn.model.loads import Loads
from xlcolumn.model.member import Member
from xlcolumn.model.section import MIN_LEGS, Section
from xlcolumn.model.shape import Shape
from xlcolumn.model.verdicts import NotCheckedError
from xlcolumn.units import Quantity

_CIRCLE_DEPTH = 0.8  # d over the diameter
_ROUNDED = 2.5  # mm: by how much a depth that was rounded may pass the bars


class Web(NamedTuple):
    """For the weaker of the two senses of the shear."""

    width: float  # of a hollow or flanged section, the least total width between its outermost bars
    overall: float  # the section's depth along the shear
    depth: float  # d, to the centroid of the bars in the tension half; 0.8 of a circle's diameter; or as given
    tension_steel: float  # in that half
    outer_steel: float  # in the third of the depth nearest the tension face
    legs: int  # of one set of ties that cross the web; 2 in a circle
    to_outer_bars: float


def shears_of(section: Section, loads: Loads) -> tuple[dict[str, Floats], list[str]]:
    """The size of the shear along x and y, or a circle's resultant under ""; and the directions that are not given."""
    if loads.vx is None and loads.vy is None:
        raise NotCheckedError("no shears given")
    shears = {way: np.abs(v) for way, v in (("x", loads.vx), ("y", loads.vy)) if v is not None}
    omitted = [f"the shear along {way}, since no V{way} is given" for way in "xy" if way not in shears]
    if section.shape.kind == "circle":
        return {"": np.hypot(shears.get("x", 0.0), shears.get("y", 0.0))}, omitted
    return shears, omitted


def web_of(section: Section, member: Member, way: str) -> Web:
    """Shear along x goes with bending about y."""
    web = _measured(section, way)
    given = [held.d_eff for held in (member.x, member.y) if held.d_eff and held.axis != way]
    if given and min(given) > max(web.depth, web.to_outer_bars) + _ROUNDED:
        shown, outer = (section.units.show(length, Quantity.LENGTH) for length in (min(given), web.to_outer_bars))
        raise InputError(
            f"d_eff is {shown}, but the outermost bars are at a depth of only {outer} in that direction. Give "
            "d_eff_x for the depth along h, and d_eff_y for that along b."
        )
    return web._replace(depth=min(given)) if given else web


@lru_cache(maxsize=8192)
def _measured(section: Section, way: str) -> Web:
    shape, bars = section.shape, section.bars
    if shape.kind == "circle":
        senses = bars.x, -bars.x, bars.y, -bars.y
        half, third = (min(float(bars.area[own > beyond].sum()) for own in senses) for beyond in (1e-6, shape.b / 6))
        return Web(
            shape.b - shape.void_diameter,
            shape.b,
            _CIRCLE_DEPTH * shape.b,
            half,
            third,
            2,
            shape.b / 2 + float(np.hypot(bars.x, bars.y).max()),
        )
    along = 0 if way == "x" else 1
    outline = shape.rings[0][:, along].tolist()
    low, high = min(outline), max(outline)
    overall, places = high - low, ((bars.x, bars.y)[along] - (low + high) / 2).tolist()
    sides = _tension_side(bars, places, overall), _tension_side(bars, [-place for place in places], overall)
    depth, half, third = map(min, *sides)
    width, walls = (shape.h if way == "x" else shape.b), 1
    if shape.kind == "polygon":
        width, walls = _narrowest(shape, along, min(places) + (low + high) / 2, max(places) + (low + high) / 2)
    legs = section.stated_legs(way) or MIN_LEGS * (walls if shape.walls else 1)
    return Web(width, overall, depth, half, third, legs, overall / 2 + max(map(abs, places)))


def _tension_side(bars: Bars, places: list[float], overall: float) -> tuple[float, float, float]:
    """d, and the steel in the half and in the third of the depth where `places` is positive."""
    half = third = moment = 0.0
    for place, area, diameter in zip(places, bars.area.tolist(), bars.diameter.tolist(), strict=True):
        if place > diameter / 2:
            half, moment = half + area, moment + area * place
        if place > overall / 6:
            third += area
    return overall / 2 + (moment / half if half else max(places)), half, third


def _narrowest(shape: Shape, along: int, start: float, end: float) -> tuple[float, int]:
    """The least total width of a cut across the shear between two levels, and how many walls that cut crosses."""
    (a1, b1), (a2, b2) = (shape.region.edges[:, [at + along, at + 1 - along]].T for at in (0, 2))
    corners = a1[(a1 > start) & (a1 < end)]
    cuts = []
    for level in np.unique(np.r_[start + 1e-6, corners - 1e-6, corners + 1e-6, end - 1e-6]).tolist():
        crossed = (a1 < level) != (a2 < level)
        at = np.sort(b1[crossed] + (level - a1[crossed]) / (a2 - a1)[crossed] * (b2 - b1)[crossed])
        cuts.append((float((at[1::2] - at[::2]).sum()), len(at) // 2))
    return min(cuts)
