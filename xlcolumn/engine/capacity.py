"""Moment strength at an axial load, and demand over strength along a ray from the origin."""

import math

from xlcolumn.arrays import Floats
from xlcolumn.engine.compiler import kernel
from xlcolumn.engine.crossing import FOUND, MISSED, UNSETTLED, Ray, level_ray, newton, residuals
from xlcolumn.engine.model import (
    AREA,
    BY_KU_AND_LOAD,
    PHI_COMPRESSION,
    PHI_RULE,
    PHI_TENSION,
    Model,
    axial_limits,
    in_frame,
    phi_can_step,
    unit_force,
)
from xlcolumn.engine.planes import COMPRESSION_END, TENSION_END
from xlcolumn.engine.roots import closed, narrow, open_bracket
from xlcolumn.engine.steps import any_crossing, nearest_crossing
from xlcolumn.engine.ultimate import State, evaluate, with_phi

BEYOND_LIMITS = 3

_ROUNDING = 1e-11
_LEAST_DESCENT = 0.004


@kernel
def at_axial_load(model: Model, p: float, angle: float, factored: bool, scratch: Floats) -> tuple[State, int]:
    """The state at which the line of moments along `angle` leaves the surface."""
    tension, squash, cap = axial_limits(model)
    least, most = (model.rule[PHI_TENSION] * tension, cap) if factored else (tension, squash)
    ray = level_ray(model, p, math.cos(angle), math.sin(angle), factored)
    if p <= least * (1 - _ROUNDING) or p >= most * (1 - _ROUNDING):
        end = evaluate(model, 0.0, TENSION_END if p < 0 else COMPRESSION_END, scratch[0], False)
        if p < least * (1 + _ROUNDING) or p > most * (1 + _ROUNDING):
            return end, BEYOND_LIMITS
        if p < 0 or p >= end.p * (1 - 2 * _ROUNDING):
            return end, FOUND if abs(residuals(model, ray, end)[1]) < _ROUNDING else MISSED
    turn = math.atan2(ray.sin, ray.cos)
    share = ((p / model.rule[PHI_COMPRESSION] if factored and p > 0 else p) - tension) / (squash - tension)
    depth = 0.01 + share * (0.9 + 0.3 * share)
    status = UNSETTLED
    if factored and p > 0:
        state, status = _innermost_fold(model, ray, p, turn, depth, scratch)
    if status != FOUND:
        state, status = any_crossing(model, ray, turn, depth, scratch)
    if status == UNSETTLED and factored and p < 0 and phi_can_step(model):
        state, status = _across_phi_step(model, ray, p, turn, depth, scratch)
    # Direct design's negative areas carry nothing, and their many steps are slow to search.
    if model.bars[0, AREA] < 0:
        return state, status
    if status == FOUND:
        state = _nearest_on_level(model, ray, state, scratch)
    if p != 0 and (status != FOUND or residuals(model, ray, state)[2] < 0):
        ahead, found = _by_rays_from_origin(model, ray, scratch)
        if found:
            return ahead, FOUND
    return state, status


@kernel
def _nearest_on_level(model: Model, ray: Ray, found: State, scratch: Floats) -> State:
    """Where φ is at its least the design surface is the nominal one to scale, and that is quicker to search."""
    if ray.factored and found.phi == model.rule[PHI_COMPRESSION]:
        state = nearest_crossing(model, Ray(ray.start / found.phi, 0.0, 1.0, ray.cos, ray.sin, False), found, scratch)
        if state.phi == found.phi:
            return state
    return nearest_crossing(model, ray, found, scratch)


@kernel
def ray_through(p: float, x: float, y: float) -> tuple[Ray, float, float, float]:
    """From the origin through a point of scaled space; the point's distance; and a turn and a depth to start from."""
    moment, turn = math.hypot(x, y), math.atan2(y, x)
    size = math.hypot(p, moment)
    ray = Ray(0.0, p / size, moment / size, math.cos(turn), math.sin(turn), False)
    return ray, size, turn, 0.25 + (0.25 * ray.rise + 0.65 * ray.rise**5 if ray.rise > 0 else 0.2 * ray.rise)


@kernel
def _from_origin(model: Model, p: float, x: float, y: float, scratch: Floats) -> tuple[State, int, float]:
    """Where the ray through a point of scaled space meets the nominal surface, and that reach over the point's."""
    ray, size, turn, depth = ray_through(p, x, y)
    state, status = any_crossing(model, ray, turn, depth, scratch)
    if status == FOUND:
        state = nearest_crossing(model, ray, state, scratch)
    return state, status, residuals(model, ray, state)[2] / size


@kernel
def _spare_at(model: Model, ray: Ray, moment: float, scratch: Floats) -> tuple[State, float]:
    """Strength over demand, less 1, at a point of a level ray. NaN if the solver fails."""
    state, status, reach = _from_origin(model, ray.start, moment * ray.cos, moment * ray.sin, scratch)
    return state, reach * (state.phi if ray.factored else 1.0) - 1 if status == FOUND else math.nan


@kernel
def _by_rays_from_origin(model: Model, ray: Ray, scratch: Floats) -> tuple[State, bool]:
    """Where a level ray leaves the surface, if it starts inside.

    Near an axial limit the contour can be wavy, or a mere line, and a search around it finds the wrong side or none.
    """
    inside, outside = 0.0, 1e-6 * abs(ray.start)
    state, f_inside = _spare_at(model, ray, inside, scratch)
    if not f_inside > _ROUNDING:
        return state, False
    state, spare = _spare_at(model, ray, outside, scratch)
    while spare > 0:
        inside, f_inside, outside = outside, spare, 3 * outside
        state, spare = _spare_at(model, ray, outside, scratch)
    search = open_bracket(inside, f_inside, outside, spare)
    while abs(spare) > _ROUNDING and not closed(search, 0.0):
        state, spare = _spare_at(model, ray, search.trial, scratch)
        search = narrow(search, spare)
    return state, abs(spare) <= 1e-8


@kernel
def at_nominal_load(model: Model, ray: Ray, p: float, turn: float, depth: float, scratch: Floats) -> tuple[State, int]:
    return any_crossing(model, Ray(p / unit_force(model), 0.0, 1.0, ray.cos, ray.sin, False), turn, depth, scratch)


@kernel
def _innermost_fold(model: Model, ray: Ray, p: float, turn: float, depth: float, scratch: Floats) -> tuple[State, int]:
    """Where φ rises faster than Pn falls, several states have φ·Pn = P, and the greatest Pn has the least moment.

    Pn starts at P over the least φ and comes down to P over the φ found there, a step that cannot pass a root.
    """
    nominal, least = p / model.rule[PHI_COMPRESSION], p / model.rule[PHI_TENSION]
    state, status = at_nominal_load(model, ray, nominal, turn, depth, scratch)
    above = state
    if model.rule[PHI_RULE] == BY_KU_AND_LOAD and status == FOUND and state.phi > model.rule[PHI_COMPRESSION]:
        # This φ rises too slowly to fold the diagram.
        direct, found = newton(model, ray, state.turn, state.depth, scratch[0], False)
        if found == FOUND:
            return direct, found
    while status == FOUND and state.phi * state.p - p > _ROUNDING * unit_force(model):
        if model.bars[0, AREA] < 0:  # Any crossing will do for direct design's negative areas.
            return state, UNSETTLED
        above = state
        # The load asked for descends, not the load found: a tiny one is found no closer than the solver's tolerance.
        nominal = max(min(p / state.phi, nominal * (1 - _LEAST_DESCENT)), least)
        state, status = at_nominal_load(model, ray, nominal, state.turn, state.depth, scratch)
        if nominal == least and state.phi * state.p >= p:
            return state, status  # the root, to the nominal solver's tolerance, and Pn can come no lower
    if status != FOUND or abs(state.phi * state.p - p) <= _ROUNDING * unit_force(model):
        return state, status
    polished, status = newton(model, ray, state.turn, state.depth, scratch[0], False)
    if status == FOUND and abs(polished.p - state.p) <= 3 * (above.p - state.p):
        return polished, status
    return _between_loads(model, ray, p, state, above, scratch)


@kernel
def _across_phi_step(model: Model, ray: Ray, p: float, turn: float, depth: float, scratch: Floats) -> tuple[State, int]:
    """In tension, where φ steps with the turn."""
    nominal, least = p / model.rule[PHI_TENSION], p / model.rule[PHI_COMPRESSION]
    above, status = at_nominal_load(model, ray, nominal, turn, depth, scratch)
    below = above
    while status == FOUND and below.phi * below.p - p > _ROUNDING * unit_force(model):
        above = below
        nominal = max(min(p / above.phi, nominal * (1 + _LEAST_DESCENT)), least)
        below, status = at_nominal_load(model, ray, nominal, above.turn, above.depth, scratch)
        if nominal == least and below.phi * below.p >= p:
            return below, status
    return _between_loads(model, ray, p, below, above, scratch) if status == FOUND else (below, status)


@kernel
def _between_loads(model: Model, ray: Ray, p: float, state: State, above: State, scratch: Floats) -> tuple[State, int]:
    """The state that has φ·Pn = P, between one that has less and one that has more."""
    search = open_bracket(state.p, state.phi * state.p - p, above.p, above.phi * above.p - p)
    while not closed(search, _ROUNDING * unit_force(model)):
        state, status = at_nominal_load(model, ray, search.trial, state.turn, state.depth, scratch)
        if status != FOUND:
            return state, status
        search = narrow(search, state.phi * state.p - p)
    if abs(state.phi * state.p - p) <= _ROUNDING * unit_force(model):
        return state, FOUND
    crossed, status = any_crossing(model, ray, state.turn, state.depth, scratch)
    if status == FOUND:
        return crossed, status
    return with_phi(state, p / state.p), FOUND if phi_can_step(model) else status  # on the riser of φ's step


@kernel
def _inside_cap(model: Model, cap: float, mx: float, my: float, scratch: Floats) -> bool:
    """Whether a moment lies on the surface's flat top, where the cap governs whatever the ray meets above it.

    With bars in one line the surface comes to a ridge near the squash load, on which a crossing may not settle.
    """
    angle = math.atan2(my, mx)
    for direction, least in ((angle, math.hypot(mx, my)), (angle + math.pi, 0.0)):
        state, status = at_axial_load(model, cap, direction, True, scratch)
        if status != FOUND or state.phi * (state.mx * math.cos(direction) + state.my * math.sin(direction)) < least:
            return False
    return True


@kernel
def radial_ratio(model: Model, p: float, mx: float, my: float, scratch: Floats) -> tuple[float, State]:
    """Demand over design strength, with the cap on axial load, and the state where the load's ray meets the surface.

    The ratio is NaN if the solver fails.
    """
    largest = max(abs(p), abs(mx), abs(my))
    if largest == 0:
        return 0.0, evaluate(model, 0.0, TENSION_END, scratch[0], False)
    x, y = in_frame(model.rule, mx / largest, my / largest)
    state, status, reach = _from_origin(model, p / largest, x, y, scratch)
    cap = axial_limits(model)[2]
    if status != FOUND:
        return (p / cap if p > 0 and _inside_cap(model, cap, mx * cap / p, my * cap / p, scratch) else math.nan), state
    ratio = largest / (unit_force(model) * state.phi * reach)
    return (max(ratio, p / cap) if cap > 0 else math.inf), state
