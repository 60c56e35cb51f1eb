"""A column section, with the gross centroid as the origin."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from xlcolumn.arrays import Floats
from xlcolumn.model.bars import Bars, Cover, Ties
from xlcolumn.model.layout import Layout
from xlcolumn.model.materials import Concrete, ConfinedCore, PlasticHinge, Steel
from xlcolumn.model.notes import Note
from xlcolumn.model.placing import place_bars
from xlcolumn.model.shape import Shape
from xlcolumn.units import US, UnitSystem

MIN_LEGS = 2  # of a closed tie


@dataclass(frozen=True, eq=False)
class Section:
    text: str  # spells out the code, the units and the bar layout, and reads back to this section
    units: UnitSystem
    code: str  # the edition's proper name
    code_options: object  # the values of the code's own keys, in a class that its package defines
    shape: Shape
    layout: Layout
    bars: Bars
    faces: tuple[int, int] | None  # nb and nh, where a rectangle's bars are spread round its faces
    cover: Cover | None
    ties: Ties | None
    spiral: bool
    fyh: float
    concrete: Concrete
    steel: Steel
    core: ConfinedCore
    hinge: PlasticHinge
    bar_set: Literal["us", "a615m", "mm"] | None = None  # what #10 means, if that is stated or the sizes show it
    bar_angle: float = 0.0
    bundle: int = 1
    legs_x: int | None = None  # None where crossties are not stated
    legs_y: int | None = None
    existing: bool = False  # so the code's limits on materials do not apply
    overstrength: bool = False
    centroid: Literal["gross", "plastic"] = "gross"
    beta1: float | None = None  # in place of the code's, as is phi
    phi: float | None = None
    notes: tuple[Note, ...] = ()

    @property
    def fc(self) -> float:
        """The cylinder strength, under every code."""
        return self.concrete.fc

    @property
    def specified_fc(self) -> float:
        """The strength that its code and its drawings name, which may be that of a cube."""
        return self.concrete.cube or self.concrete.fc

    @property
    def fy(self) -> float:
        return self.steel.fy

    @property
    def es(self) -> float:
        return self.steel.es

    @property
    def is_metric(self) -> bool:
        return self.units is not US

    @property
    def rho(self) -> float:
        return self.bars.total_area / self.shape.area

    @property
    def cover_bars(self) -> float | None:
        """The clear cover to the main bars."""
        cover = self.cover
        if cover is None:
            return None
        return cover.depth - float(self.bars.bundles.diameter.max()) / 2 if cover.to_centre else cover.depth

    def yield_strengths(self, bars: Bars) -> Floats:
        """Of each of its own bars, or of others in its place."""
        return np.full(len(bars.x), self.fy) if bars.own_fy is None else np.nan_to_num(bars.own_fy, nan=self.fy)

    def stated_legs(self, direction: str) -> int | None:
        return self.legs_x if direction == "x" else self.legs_y

    def legs(self, direction: str) -> int:
        """How many legs of the ties run along x or y."""
        return self.stated_legs(direction) or MIN_LEGS

    def bars_for(self, layout: Layout) -> Bars:
        """The bars of another layout in the same concrete. Whether they fit is not checked."""
        return place_bars(layout, self.shape, self.cover, self.bar_angle, self.bundle)[0]
