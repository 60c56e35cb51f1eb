"""Moment-curvature at a constant axial load, stepped by the strain at the compressed face.

Softening gives several states of equilibrium, so each step searches outward from the one before.
"""

import math
from typing import NamedTuple

from xlcolumn.arrays import Floats
from xlcolumn.engine.compiler import entry, kernel
from xlcolumn.engine.hardening import ESU, steel_stress
from xlcolumn.engine.integrate import reach, resultants
from xlcolumn.engine.laws import stress
from xlcolumn.engine.roots import closed, narrow, open_bracket

_RETAINED = 0.8  # of the peak moment, below which the section has failed
_BALANCE = 1e-8  # of the reference force


class Confined(NamedTuple):
    edges: Floats
    circles: Floats
    core_edges: Floats
    core_circles: Floats
    cover_law: Floats
    core_law: Floats
    bars: Floats  # rows of x, y, area
    steel: Floats
    ultimate_strain: float  # of the core
    reference_force: float
    size: float
    p: float
    angle: float  # of the moment, in radians


class Point(NamedTuple):
    strain: float
    core_strain: float
    curvature: float  # NaN where there is no equilibrium
    steel_strain: float
    moment: float
    side: float  # the direction of the compressed side: 0 is +y, π/2 is +x
    axial: float  # the residuals, over the reference force
    across: float


@kernel
def _point(model: Confined, strain: float, curvature: float, side: float) -> Point:
    ux, uy = math.sin(side), math.cos(side)
    centre = strain - curvature * reach(model.edges, model.circles, ux, uy)[1]
    gross = resultants(model.edges, model.circles, model.cover_law, ux, uy, centre, curvature)
    inner = resultants(model.core_edges, model.core_circles, model.cover_law, ux, uy, centre, curvature)
    core = resultants(model.core_edges, model.core_circles, model.core_law, ux, uy, centre, curvature)
    p = gross[0] - inner[0] + core[0] - model.p
    mx = gross[1] - inner[1] + core[1]
    my = gross[2] - inner[2] + core[2]
    bars, least = model.bars, strain
    for i in range(len(bars)):
        at_bar = centre + curvature * (bars[i, 0] * ux + bars[i, 1] * uy)
        force = bars[i, 2] * (steel_stress(model.steel, at_bar) - stress(model.core_law, at_bar))
        p, mx, my, least = p + force, mx + force * bars[i, 1], my + force * bars[i, 0], min(least, at_bar)
    cos, sin = math.cos(model.angle), math.sin(model.angle)
    core_strain = centre + curvature * reach(model.core_edges, model.core_circles, ux, uy)[1]
    across = (my * cos - mx * sin) / (model.reference_force * model.size)
    return Point(strain, core_strain, curvature, least, mx * cos + my * sin, side, p / model.reference_force, across)


@kernel
def _lost(strain: float) -> Point:
    return Point(strain, math.nan, math.nan, math.nan, math.nan, math.nan, math.nan, math.nan)


@kernel
def _balanced(model: Confined, strain: float, guess: float, side: float) -> Point:
    """The curvature nearest the guess at which the axial force, falling as curvature grows, equals P."""
    near = point = _point(model, strain, guess, side)
    step = min(8 * abs(point.axial), 0.02)  # Usually just past the root, so that one interpolation finds it.
    while abs(point.axial) > _BALANCE and (point.axial > 0) == (near.axial > 0):
        depth = strain / point.curvature / model.size
        if not 1e-9 < depth < 1e9:
            return _lost(strain)
        near = point
        factor = 1 + step if near.axial > 0 else 1 / (1 + step)
        point = _point(model, strain, near.curvature * factor, side)
        step = min(4 * step, 0.2 if depth < 30 else 9.0)
    search = open_bracket(near.curvature, near.axial, point.curvature, point.axial)
    while abs(point.axial) > _BALANCE and not closed(search, 0.0):
        point = _point(model, strain, search.trial, side)
        search = narrow(search, point.axial)
    return point if abs(point.axial) <= _BALANCE else _lost(strain)


@kernel
def _aimed(model: Confined, strain: float, guess: float, side: float) -> Point:
    """Equilibrium with the neutral axis turned until the moment lies along the angle."""
    near = point = _balanced(model, strain, guess, side)
    step = 0.004
    while abs(point.across) > 10 * _BALANCE and (point.across > 0) == (near.across > 0):
        if abs(point.side - model.angle) > math.pi / 2:
            return _lost(strain)
        near = point
        point = _balanced(model, strain, near.curvature, near.side - math.copysign(step, near.across))
        step = min(3 * step, 0.15)
    search = open_bracket(near.side, near.across, point.side, point.across)
    while abs(point.across) > 10 * _BALANCE and not closed(search, 0.0):
        point = _balanced(model, strain, point.curvature, search.trial)
        search = narrow(search, point.across)
    return point if abs(point.across) <= 10 * _BALANCE else _lost(strain)


@kernel
def _overrun(model: Confined, point: Point, peak: float) -> float:
    """Positive past any of the stopping rules."""
    if math.isnan(point.curvature):
        return 1.0
    strained = max(point.core_strain / model.ultimate_strain, -point.steel_strain / model.steel[ESU]) - 1
    return float(max(strained, _RETAINED - point.moment / peak) if peak > 0 else strained)


@kernel
def _ultimate(model: Confined, good: Point, bad: Point, peak: float) -> Point:
    search = open_bracket(good.strain, _overrun(model, good, peak), bad.strain, _overrun(model, bad, peak))
    while abs(search.last - search.other) > 1e-9 * search.last and not closed(search, _BALANCE):
        point = _aimed(model, search.trial, good.curvature * search.trial / good.strain, good.side)
        search = narrow(search, _overrun(model, point, peak))
        good = point if search.f_last <= _BALANCE else good
    return good


@entry
def trace(model: Confined, strains: Floats, stopping: bool, rows: Floats) -> int:
    """Fill rows with a Point for each strain, and count them. With `stopping`, the last is the ultimate point.

    Leading strains that cannot carry P are passed over. Without `stopping`, a later one ends the rows early.
    """
    count, peak = 0, 0.0
    before = last = _lost(0.0)
    for strain in strains:
        if count == 0:
            point = _aimed(model, strain, 10 * strain / model.size, model.angle)
        else:
            depth = last.strain / last.curvature
            if count > 1:
                trend = (depth - before.strain / before.curvature) / (last.strain - before.strain)
                depth = min(max(depth + trend * (strain - last.strain), 0.7 * depth), 1.1 * depth)
            point = _aimed(model, strain, strain / depth, last.side)
        ended = _overrun(model, point, peak) > 0 if stopping else math.isnan(point.curvature)
        if ended and count == 0:
            continue
        if ended and not stopping:
            break
        if ended:
            point = _ultimate(model, last, point, peak)
        if point.strain > last.strain:
            for column in range(rows.shape[1]):
                rows[count, column] = point[column]
            count += 1
        if ended:
            break
        before, last, peak = last, point, max(peak, point.moment)
    return count
