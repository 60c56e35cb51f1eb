"""Where a ray leaves the interaction surface, by Newton's method."""

import math
from typing import NamedTuple

from xlcolumn.arrays import Floats
from xlcolumn.engine.compiler import kernel
from xlcolumn.engine.model import AREA, Model, in_frame, unit_force
from xlcolumn.engine.planes import COMPRESSION_END
from xlcolumn.engine.tangent import force_rates, has_rates
from xlcolumn.engine.ultimate import State, trial

FOUND, MISSED, UNSETTLED = 0, 1, 2

_NUDGE = 1e-7
_MOST_STALLS = 3


class Ray(NamedTuple):
    """From the axial load `start`, in scaled space. Either it rises from the origin or it stays level."""

    start: float
    rise: float
    run: float
    cos: float  # the moment's direction
    sin: float
    factored: bool  # whether it meets the design surface or the nominal one


class Slopes(NamedTuple):
    """The derivatives by turn and by depth of a ray's two residuals, and of the distance along it."""

    axial_turn: float
    axial_depth: float
    across_turn: float
    across_depth: float
    determinant: float
    along_turn: float
    along_depth: float


@kernel
def level_ray(model: Model, p: float, about_x: float, about_y: float, factored: bool) -> Ray:
    x, y = in_frame(model.rule, about_x, about_y)
    size = math.sqrt(x * x + y * y)
    return Ray(p / unit_force(model), 0.0, 1.0, x / size, y / size, factored)


@kernel
def project(model: Model, ray: Ray, p: float, mx: float, my: float) -> tuple[float, float, float]:
    """A force's parts off the ray, in its plane and across that, and along it."""
    x, y = in_frame(model.rule, mx, my)
    moment = x * ray.cos + y * ray.sin
    return p * ray.run - moment * ray.rise, y * ray.cos - x * ray.sin, p * ray.rise + moment * ray.run


@kernel
def residuals(model: Model, ray: Ray, state: State) -> tuple[float, float, float]:
    scale = (state.phi if ray.factored else 1.0) / unit_force(model)
    return project(model, ray, state.p * scale - ray.start, state.mx * scale, state.my * scale)


@kernel
def _slopes(model: Model, ray: Ray, state: State, displaced: Floats) -> Slopes:
    if ray.factored or not has_rates(model, state):
        turned, deepened = nudged(model, ray, state, displaced)
        return differences(model, ray, state, turned, deepened)
    by_turn, by_depth = force_rates(model, state)
    scale = 1 / unit_force(model)
    a, c, e = project(model, ray, by_turn[0] * scale, by_turn[1] * scale, by_turn[2] * scale)
    b, d, f = project(model, ray, by_depth[0] * scale, by_depth[1] * scale, by_depth[2] * scale)
    return Slopes(a, b, c, d, b * c - a * d, e, f)


@kernel
def _depth_nudge(state: State) -> float:
    return _NUDGE * max(state.depth, 1e-3) if state.depth < 1.9 else -_NUDGE


@kernel
def nudged(model: Model, ray: Ray, state: State, displaced: Floats) -> tuple[State, State]:
    """The states with a little more turn, and with a slightly different depth."""
    deepened = trial(model, state.turn, state.depth + _depth_nudge(state), displaced, True, ray.factored)
    return trial(model, state.turn + _NUDGE, state.depth, displaced, True, ray.factored), deepened


@kernel
def differences(model: Model, ray: Ray, state: State, turned: State, deepened: State) -> Slopes:
    axial, across, along = residuals(model, ray, state)
    axial_turned, across_turned, along_turned = residuals(model, ray, turned)
    axial_deepened, across_deepened, along_deepened = residuals(model, ray, deepened)
    step = _depth_nudge(state)
    a, b = (axial_turned - axial) / _NUDGE, (axial_deepened - axial) / step
    c, d = (across_turned - across) / _NUDGE, (across_deepened - across) / step
    return Slopes(a, b, c, d, b * c - a * d, (along_turned - along) / _NUDGE, (along_deepened - along) / step)


@kernel
def correction(slope: Slopes, axial: float, across: float) -> tuple[float, float]:
    """The changes of turn and depth that cancel two residuals."""
    return (
        (slope.across_depth * axial - slope.axial_depth * across) / slope.determinant,
        (slope.axial_turn * across - slope.across_turn * axial) / slope.determinant,
    )


@kernel
def newton(model: Model, ray: Ray, turn: float, depth: float, displaced: Floats, held: bool) -> tuple[State, int]:
    return approach(model, ray, turn, depth, displaced, held, 0.0)


@kernel
def approach(
    model: Model, ray: Ray, turn: float, depth: float, displaced: Floats, held: bool, slack: float
) -> tuple[State, int]:
    """It may stop once the forces and the strain plane are both within a share of the answer, which is `slack`."""
    state = trial(model, turn, depth, displaced, held, ray.factored)
    axial, across, along = residuals(model, ray, state)
    slope = _slopes(model, ray, state, displaced)
    stalls = 0
    for _ in range(30):
        # A negative determinant is a place where the ray enters the surface.
        if not slope.determinant > 1e-14:
            break
        miss = abs(axial) + abs(across)
        if miss <= 1e-11 * abs(along) + 2e-15:
            return state, FOUND if along > 0 or ray.rise == 0 else UNSETTLED
        d_turn, d_depth = correction(slope, axial, across)
        to_go = abs(slope.along_turn * d_turn + slope.along_depth * d_depth)  # It is large if the ray only grazes.
        if max(miss, to_go) < slack * along and abs(d_turn) + abs(d_depth) < slack * min(state.depth, 1.0):
            return state, FOUND
        room = 0.8 * state.depth if d_depth < 0 else 0.8 * (COMPRESSION_END - state.depth)
        share = min(1.0, 0.5 / (abs(d_turn) + 1e-300), min(room, 0.4) / (abs(d_depth) + 1e-300))
        turn, depth = state.turn, state.depth
        for _ in range(5):
            state = trial(model, turn + share * d_turn, depth + share * d_depth, displaced, held, ray.factored)
            axial, across, along = residuals(model, ray, state)
            if abs(axial) + abs(across) < miss:
                break
            share *= 0.4
        stalls += abs(axial) + abs(across) >= miss
        if stalls == _MOST_STALLS and model.bars[0, AREA] >= 0:  # Negative areas have no brackets to turn to.
            break
        if abs(axial) + abs(across) > min(1e-2 * miss, 1e-5 * abs(along)):
            slope = _slopes(model, ray, state, displaced)
    return state, UNSETTLED
