"""What slenderness needs to know of a section, and what it makes of the moments about one axis."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from xlcolumn.arrays import Floats
from xlcolumn.model.loads import Flags
from xlcolumn.model.section import Section
from xlcolumn.model.steps import Step

_NEGLIGIBLE = 0.01  # as a share of the section's size, or of its inertia


@dataclass(frozen=True)
class BendingAxis:
    """A section, for bending about one axis."""

    depth: float
    inertia: float  # about the minor principal axis, where x and y are not principal axes
    radius: float  # of gyration
    steel_area: float
    steel_inertia: float
    principal: bool  # bending about this axis causes none about the other
    balanced: bool  # the concrete and the steel are both centred on the depth
    mirrored: bool  # the strength is the same under either sign of the moment


@dataclass(frozen=True, eq=False)
class DesignMoments:
    """Design moments about one axis. Most codes apply a minimum moment or an imperfection about one axis at a time, so
    each moment comes without it, and then in each form that it takes with it."""

    at_stations: Floats  # for each row
    leading_at_stations: tuple[Floats, ...]
    slender: Flags  # for each case, like all that follow
    along: Floats  # between the ends; infinite where the column is unstable
    leading_along: tuple[Floats, ...]
    ratio: Floats  # of the code's limit on slenderness effects; NaN where only the section's strength limits them
    slenderness: float  # k·lu/r, or the code's own measure
    limit: Floats  # up to which it may be neglected; infinite where there is no compression
    explain: Callable[[int], str]  # a case in words
    working: Callable[[int], list[Step]]  # of a case
    lacking: str = ""  # input that calls for something which this method cannot do, with why
    omitted: tuple[str, ...] = ()  # rules of the code that are left out
    leads_at_once: bool = False  # the minimum moments about both axes act together

    @cached_property
    def is_slender(self) -> bool:
        return bool(self.slender.any())


@lru_cache(maxsize=8192)
def bending_axis(section: Section, axis: str) -> BendingAxis:
    shape, bars = section.shape, section.bars
    depth, inertia, across, along = (
        (shape.h, shape.ix, bars.y, bars.x) if axis == "x" else (shape.b, shape.iy, bars.x, bars.y)
    )
    steel = bars.total_area
    weights = (
        [bars.area] if bars.own_fy is None else [bars.area, bars.area * section.yield_strengths(bars) / section.fy]
    )
    mirrored = all(_is_mirrored(across, along, weight) for weight in weights)
    centred = all(abs(weight.dot(across)) <= _NEGLIGIBLE * depth * steel for weight in weights)
    if shape.kind == "polygon":
        corners = np.vstack(shape.rings)[:, :: -1 if axis == "x" else 1]
        mirrored = mirrored and _is_mirrored(corners[:, 0], corners[:, 1], np.zeros(len(corners)))
        centred = centred and abs(corners[:, 0].max() + corners[:, 0].min()) <= _NEGLIGIBLE * depth
    principal = abs(shape.ixy) <= _NEGLIGIBLE * min(shape.ix, shape.iy)
    least = inertia if principal else (shape.ix + shape.iy) / 2 - math.hypot((shape.ix - shape.iy) / 2, shape.ixy)
    return BendingAxis(
        depth=depth,
        inertia=least,
        radius=(least / shape.area) ** 0.5,
        steel_area=steel,
        steel_inertia=float(bars.area.dot(across * across)),
        principal=principal,
        balanced=bool(centred),
        mirrored=mirrored,
    )


def _is_mirrored(across: Floats, along: Floats, size: Floats) -> bool:
    given, mirrored, *others = np.rint(100 * np.array([across, -across, along, size])).tolist()
    return set(zip(given, *others, strict=True)) == set(zip(mirrored, *others, strict=True))
