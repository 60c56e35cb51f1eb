"""The P-M interaction diagram in one direction of moment."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from xlcolumn.analysis.strength import NOT_CONVERGED
from xlcolumn.analysis.surface import Surface, surface_of
from xlcolumn.arrays import Floats
from xlcolumn.engine import batches
from xlcolumn.engine.crossing import FOUND
from xlcolumn.section import Section
from xlcolumn.units import Quantity, measured

DEFAULT_POINTS = 50

StatesAt = Callable[[Floats], Floats]


@dataclass(frozen=True)
class Interaction:
    """Points from compression to tension. A negative moment acts against the direction asked for."""

    phi_pn: Floats = measured("φPn", Quantity.FORCE)
    phi_mn: Floats = measured("φMn", Quantity.MOMENT)
    pn: Floats = measured("Pn", Quantity.FORCE)
    mn: Floats = measured("Mn", Quantity.MOMENT)
    phi: Floats = measured("φ")
    c: Floats = measured("c", Quantity.LENGTH)
    tension_strain: Floats = measured("εt")


def interaction(section: Section, angle: float, points: int) -> Interaction:
    """Even steps of Pn, of which the nearest move to the diagram's corners."""
    surface = surface_of(section)
    rules = surface.rules
    states_at = partial(_states, surface, math.radians(angle % 360))
    ends = np.array([surface.squash, surface.tension])
    top, bottom = _furthest(states_at, np.zeros(2), ends, lambda states: states[:, batches.STATUS] == FOUND)
    strains = np.array([rules.compression_limit, rules.tension_limit, 0.0])
    by_strain = _furthest(
        states_at, np.full(3, bottom), np.full(3, top), lambda states: states[:, batches.TENSION_STRAIN] >= strains
    )
    loads = np.linspace(top, bottom, points)
    free = list(range(1, points - 1))
    for corner in dict.fromkeys([surface.cap / rules.phi_compression, *by_strain[:2], 0.0, by_strain[2]]):
        if free and bottom < corner < top:
            row = free.pop(int(np.abs(loads[free] - corner).argmin()))
            loads[row] = corner
    loads = -np.sort(-loads)
    states = states_at(loads)
    if (states[:, batches.STATUS] != FOUND).any():
        raise NOT_CONVERGED
    _name_the_ends(section, surface, angle, states)
    mn, phi = states[:, batches.MN], states[:, batches.PHI]
    mn[np.abs(mn) <= surface.least_moment] = 0.0
    c, strain = states[:, batches.DEPTH], states[:, batches.TENSION_STRAIN]
    return Interaction(np.minimum(phi * loads, surface.cap), phi * mn, loads, mn, phi, c, strain)


def _states(surface: Surface, angle: float, loads: Floats) -> Floats:
    return batches.solve(surface.model, batches.NOMINAL_STRENGTH, loads, np.full(len(loads), angle))


def _furthest(states_at: StatesAt, good: Floats, far: Floats, holds: Callable[[Floats], Any]) -> Floats:
    """How far each load can go from `good` towards `far` while a condition holds."""
    reached = holds(states_at(far))
    if np.all(reached):
        return far
    bad = far
    for _ in range(36):
        middle = (good + bad) / 2
        fine = holds(states_at(middle))
        good, bad = np.where(fine, middle, good), np.where(fine, bad, middle)
    return np.where(reached, far, good)


def _name_the_ends(section: Section, surface: Surface, angle: float, states: Floats) -> None:
    """Many strain planes give each end of the range. Show one that has a finite depth and strain."""
    rules, first, last = surface.rules, states[0], states[-1]
    if last[batches.DEPTH] < 1e-9 * section.shape.h:
        last[batches.DEPTH], last[batches.TENSION_STRAIN] = 0.0, rules.tension_limit
    if first[batches.DEPTH] > 1e12 * section.shape.h:
        ux, uy = math.sin(math.radians(angle)), math.cos(math.radians(angle))
        region = section.shape.region
        heights = region.edges[:, :2] @ (ux, uy) if len(region.edges) else np.array([-0.5, 0.5]) * section.shape.h
        bar_depth = heights.max() - (section.bars.x * ux + section.bars.y * uy).min()
        unyielded = 1 - rules.compression_limit / rules.ultimate_strain
        c = max(bar_depth / unyielded, np.ptp(heights) / rules.beta1) if unyielded > 0 else math.inf
        first[batches.DEPTH], first[batches.TENSION_STRAIN] = c, rules.ultimate_strain * (bar_depth / c - 1)
