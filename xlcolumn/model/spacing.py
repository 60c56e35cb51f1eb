"""Distances between bars."""

import math
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from xlcolumn.arrays import Floats
from xlcolumn.model.bars import Bars
from xlcolumn.units import INCH, US, UnitSystem

_FEW_BARS = 48  # Their pairs are measured sooner all at once than in batches.


class Pairs(NamedTuple):
    first: NDArray[np.intp]
    second: NDArray[np.intp]
    distance: Floats  # between their centres
    bound: float  # the centres of these pairs, and of all later ones, are at least this far apart


def usual_aggregate(units: UnitSystem) -> float:
    return 0.75 * INCH if units is US else 20.0


def pairs_of(bars: Bars) -> Iterator[Pairs]:
    """Every pair of bars, in batches that a search can leave as soon as their bound is too great."""
    along = 0.8269 * bars.x + 0.5623 * bars.y  # a slant that no row of bars follows
    order = along.argsort()
    along, x, y = along[order], bars.x[order], bars.y[order]
    for step in range(1, len(order)):
        distance = np.hypot(x[step:] - x[:-step], y[step:] - y[:-step])
        yield Pairs(order[:-step], order[step:], distance, (along[step:] - along[:-step]).min())


@lru_cache(maxsize=256)
def min_clear_gap(every: Bars) -> float:
    """The smallest clear distance between two bars, or two bundles."""
    bars = every.bundles
    radius = bars.diameter / 2
    if len(radius) <= _FEW_BARS:
        gaps = np.hypot(bars.x[:, None] - bars.x, bars.y[:, None] - bars.y) - radius - radius[:, None]
        np.fill_diagonal(gaps, math.inf)
        return float(gaps.min())
    least, largest = math.inf, float(bars.diameter.max())
    for first, second, distance, bound in pairs_of(bars):
        if bound - largest > least:
            break
        least = min(least, float((distance - radius[second] - radius[first]).min()))
    return least
