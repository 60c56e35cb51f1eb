"""The ways to lay out bars."""

import math
from dataclasses import dataclass, replace

from xlcolumn.arrays import Floats
from xlcolumn.errors import InputError
from xlcolumn.model.bars import MAX_BARS, BarSize

Placed = list[tuple[float, float, BarSize]]


def check_count(bars: float) -> None:
    if bars > MAX_BARS:
        raise InputError(f"The section would have more than the limit of {MAX_BARS:,} bars. Use fewer bars.")


def spaces_in(length: float, spacing: float) -> int:
    """The fewest equal spaces that are no wider than a spacing."""
    check_count(length / spacing)
    return max(1, math.ceil(length / spacing - 1e-9))


@dataclass(frozen=True)
class Counted:
    """A number of bars, as in 4-32+8-25. Each layout keeps its callout, for messages and for section text."""

    callout: str
    sizes: tuple[BarSize, ...]  # of each bar, with the corners first
    nb: int | None = None
    nh: int | None = None

    @classmethod
    def of(cls, count: int, size: BarSize, nb: int | None = None, nh: int | None = None) -> "Counted":
        check_count(count)
        return cls(f"{count}-{size.name}", (size,) * count, nb, nh)


@dataclass(frozen=True)
class Spaced:
    """Bars along every face, as in 16@150."""

    callout: str
    size: BarSize
    spacing: float


@dataclass(frozen=True)
class Layers:
    callout: str
    layers: tuple[tuple[float, int, BarSize], ...]  # the depth from the -y face, the count and the size


@dataclass(frozen=True, eq=False)
class Listed:
    callout: str
    bars: Floats  # rows of x, y, area and fy or NaN, in the coordinates that the section was drawn in


@dataclass(frozen=True)
class TwoRings:
    """A circle's bars, with a second ring inside the first."""

    outer: Counted | Spaced
    inner: Counted | Spaced
    spacing: float | None  # between the rings' centres; None where the inner ring lies at the cover from a void

    @property
    def callout(self) -> str:
        return f"{self.outer.callout} with {self.inner.callout} inside"


@dataclass(frozen=True)
class EndBars:
    """The bars at one end of a wall, half along each face, as in 8-25@150."""

    bars: Counted
    spacing: float


@dataclass(frozen=True)
class EndZones:
    """A wall's bars: a group at each free end, and the web's along every face between."""

    web: Spaced
    ends: EndBars

    @property
    def callout(self) -> str:
        return f"{self.web.callout} with {self.ends.bars.callout} at each end"


Layout = Counted | Spaced | Layers | Listed | TwoRings | EndZones


def only_size(layout: Counted | Spaced, key: str = "bars") -> BarSize:
    if isinstance(layout, Spaced):
        return layout.size
    if len(set(layout.sizes)) > 1:
        raise InputError(
            f"{key}={layout.callout[:40]} mixes bar sizes, which is possible only for the bars of a rectangle. Use "
            "one size, or list the bars with bar_xy."
        )
    return layout.sizes[0]


def sizes_in(layout: Layout) -> tuple[BarSize, ...]:
    """The sizes that a layout names, with those of a second grade last."""
    if isinstance(layout, TwoRings):
        return sizes_in(layout.outer) + sizes_in(layout.inner)
    if isinstance(layout, EndZones):
        return layout.web.size, *layout.ends.bars.sizes
    if isinstance(layout, Layers):
        return tuple(size for *_, size in layout.layers)
    return layout.sizes if isinstance(layout, Counted) else (layout.size,) if isinstance(layout, Spaced) else ()


def distinct_sizes(layout: Layout) -> list[BarSize]:
    """Each once. Sizes that are equal may still differ in their names, so they are told apart by identity."""
    return list({id(size): size for size in sizes_in(layout)}.values())


def with_second_grade(layout: Layout, fy2: float) -> Layout:
    """The inner ring, the end bars, or the bars after a callout's first group, with their own yield strength."""

    def graded(row: Counted, first: BarSize | None = None) -> Counted:
        return replace(row, sizes=tuple(size if size is first else replace(size, fy=fy2) for size in row.sizes))

    if isinstance(layout, EndZones):
        return replace(layout, ends=replace(layout.ends, bars=graded(layout.ends.bars)))
    if isinstance(layout, TwoRings):
        ring = layout.inner
        inner = graded(ring) if isinstance(ring, Counted) else replace(ring, size=replace(ring.size, fy=fy2))
        return replace(layout, inner=inner)
    return graded(layout, layout.sizes[0]) if isinstance(layout, Counted) else layout
