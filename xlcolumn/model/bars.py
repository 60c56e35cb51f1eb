"""Main bars, ties and their cover."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from xlcolumn.arrays import Floats

MAX_BARS = 5000


@dataclass(frozen=True)
class BarSize:
    name: str = field(compare=False)  # as a drawing gives it, such as 25 or #8
    diameter: float
    area: float
    fy: float | None = None  # where it is not the section's


class Cover(NamedTuple):
    """To the main bars: clear, or to their centres."""

    depth: float
    to_centre: bool

    def centre(self, size: BarSize) -> float:
        return self.depth if self.to_centre else self.depth + size.diameter / 2


@dataclass(frozen=True, eq=False)
class Bars:
    x: Floats
    y: Floats
    area: Floats
    diameter: Floats
    own_fy: Floats | None = None  # NaN for a bar that has the section's fy; None if all have
    bundle_of: NDArray[np.intp] | None = None  # the number of each bar's bundle, from 0; None if they are single

    @classmethod
    def of_areas(cls, x: Floats, y: Floats, area: Floats) -> "Bars":
        return cls(x, y, area, np.sqrt(4 / np.pi * area))

    @cached_property
    def total_area(self) -> float:
        return float(self.area.sum())

    @cached_property
    def bundles(self) -> "Bars":
        """Each bundle as one bar of the same area and centroid, which is how the codes space, cover and tie it."""
        if self.bundle_of is None:
            return self
        area, x, y, squares = (
            np.bincount(self.bundle_of, part).astype(float)
            for part in (self.area, self.area * self.x, self.area * self.y, self.diameter**2)
        )
        return Bars(x / area, y / area, area, np.sqrt(squares))


@dataclass(frozen=True)
class Ties:
    name: str = field(compare=False)  # of their size
    diameter: float
    area: float
    spacing: float | None  # the wider, where the column's middle and its ends differ
    end_spacing: float | None
    legs: int | None = None  # as in 4L-T10@150, for both directions
    sets: int = 1  # as in 2-T10@150, which does not say how many legs run each way
    may_be_in_cm: bool = False  # The spacing is a small number with no unit.
