"""Moment-curvature with a confined core, a spalling cover and strain-hardening steel."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from xlcolumn.arrays import Floats
from xlcolumn.engine.curvature import Confined, trace
from xlcolumn.errors import InputError, NoSolutionError
from xlcolumn.materials.confinement import core_of
from xlcolumn.materials.mander import concrete_of
from xlcolumn.materials.steel import steel_of
from xlcolumn.section import Section
from xlcolumn.units import Quantity, measured


@dataclass(frozen=True)
class MomentCurvature:
    """A row of zeros, then each step to the ultimate point. The steel is the extreme bar, with tension negative."""

    cover_strain: Floats = measured("Cover strain")
    core_strain: Floats = measured("Core strain")
    neutral_axis: Floats = measured("Neutral axis depth", Quantity.LENGTH)
    steel_strain: Floats = measured("Steel strain")
    moment: Floats = measured("Moment", Quantity.MOMENT)
    curvature: Floats = measured("Curvature", Quantity.CURVATURE)


def moment_curvature(section: Section, p: float, angle: float, points: int | None) -> MomentCurvature:
    model = _unloaded(section)._replace(p=p, angle=math.radians(angle % 360))
    rows = _traced(model, _cumbia_strains(model.ultimate_strain), stopping=True)
    load = section.units.show(p, Quantity.FORCE)
    if not len(rows) or rows[:, 4].max() <= 0:
        raise NoSolutionError(
            f"The section cannot carry P = {load} together with a moment at {angle:g} degrees. Reduce the load, or "
            "check its units and sign (compression is positive)."
        )
    if points is not None:
        # The steps lengthen as they go, so that the elastic range has its share.
        strains = rows[0, 0] + (rows[-1, 0] - rows[0, 0]) * np.linspace(0, 1, points - 1)[:-1] ** 2
        between = _traced(model, strains, stopping=False)
        if len(between) < len(strains):
            raise NoSolutionError(f"At P = {load} the response cannot be divided into {points} rows. Omit points.")
        rows = np.vstack([between, rows[-1]])
    strain, core_strain, curvature, steel_strain, moment = rows.T
    columns = strain, core_strain, strain / curvature, steel_strain, moment, curvature
    return MomentCurvature(*(np.append(0.0, column) for column in columns))


def _traced(model: Confined, strains: Floats, *, stopping: bool) -> Floats:
    rows = np.empty((len(strains), 5))
    return rows[: trace(model, strains, stopping, rows)]


@lru_cache(maxsize=1024)
def _unloaded(section: Section) -> Confined:
    if section.given.get("centroid") == "plastic":
        raise InputError("Moment-curvature takes moments about the gross centroid. Leave out centroid=plastic.")
    shape, bars = section.shape, section.bars
    concrete = concrete_of(section.given, section.units)
    core = core_of(section, concrete)
    return Confined(
        edges=shape.region.edges,
        circles=shape.region.circles,
        core_edges=core.region.edges,
        core_circles=core.region.circles,
        cover_law=concrete.cover_law(),
        core_law=concrete.core_law(core.fl),
        bars=np.column_stack([bars.x, bars.y, bars.area]),
        steel=steel_of(section),
        ultimate_strain=float(core.ultimate_strain),
        reference_force=section.fc * shape.area,
        size=math.sqrt(shape.area),
        p=0.0,
        angle=0.0,
    )


@lru_cache(maxsize=64)
def _cumbia_strains(ultimate: float) -> Floats:
    """CUMBIA's steps of cover strain, which are coarser for a core that can take more. They run past any stop."""
    if ultimate > 0.012:
        later = [*range(25, 50, 5), *range(50, 100, 10), *range(100, 10_000, 20)]
    elif ultimate > 0.006:
        later = [*range(25, 50, 5), *range(50, 10_000, 10)]
    else:
        later = [*range(25, 10_000, 5)] if ultimate > 0.0025 else [*range(22, 10_000, 2)]
    return np.array([*range(1, 17), 18, 20, *later] if ultimate > 0.0018 else range(1, 10_000)) / 1e4
