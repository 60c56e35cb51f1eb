"""Demand over design strength: along the ray from the origin, and at the load's own P where the diagram folds back."""

import math

from xlcolumn.arrays import Floats
from xlcolumn.engine.capacity import at_axial_load, at_nominal_load, radial_ratio
from xlcolumn.engine.compiler import kernel
from xlcolumn.engine.crossing import FOUND, UNSETTLED, level_ray
from xlcolumn.engine.laws import A
from xlcolumn.engine.model import (
    AREA,
    FY,
    GROSS_AREA,
    MIXED_GRADES,
    PHI_COMPRESSION,
    PHI_TENSION,
    Model,
    is_block,
    unit_force,
)
from xlcolumn.engine.ultimate import State

PASS = 1 + 1e-9  # a ratio this near to 1 is at it, as everywhere in the package
_SOLVER_NOISE = 1e-9  # of the section's unit force times its size


@kernel
def can_fold(model: Model) -> bool:
    """A diagram folds back only where φ changes, and steps only under a stress block."""
    return is_block(model) or bool(model.rule[PHI_COMPRESSION] != model.rule[PHI_TENSION])


@kernel
def step_allowance(model: Model) -> float:
    """The share of its strength that a section could lose at a step: a bar's displaced concrete over its own force."""
    if not is_block(model):
        return 0.0
    weakest = model.bars[0, FY]
    for i in range(len(model.bars) if model.rule[MIXED_GRADES] else 0):
        weakest = min(weakest, model.bars[i, FY])
    return float(model.concrete[0, A] / weakest)


@kernel
def _clear_of_folds(model: Model, p: float, mx: float, my: float, ratio: float, state: State, scratch: Floats) -> bool:
    """Whether a load that is inside the diagram is certain to be within φMn too. `state` is where its ray leaves."""
    least = model.rule[PHI_COMPRESSION]
    margin = 1 + step_allowance(model)
    # With the least φ throughout, the diagram has no fold, so a load well inside that diagram is safe.
    if ratio * margin * state.phi <= least:
        return True
    if ratio * margin > 1 or model.rule[MIXED_GRADES]:
        return False
    if p <= 0:
        return True
    # No state with φ·Pn = P has more Pn than P over the φ at P/least. The ray may leave above them all.
    ray = level_ray(model, p, mx, my, True)
    highest, status = at_nominal_load(model, ray, p / least, state.turn, state.depth, scratch)
    return status == FOUND and margin * p <= highest.phi * state.p


@kernel
def strength_ratio(model: Model, p: float, mx: float, my: float, scratch: Floats) -> tuple[float, State]:
    """The radial ratio; or M over φMn, for a load that passes along its ray although its moment exceeds φMn.

    The state is the one that the ratio is measured against. The ratio is NaN if the solver fails.
    """
    ratio, state = radial_ratio(model, p, mx, my, scratch)
    # Direct design's negative areas only say that the concrete is enough, which was settled without them.
    if not ratio <= PASS or not can_fold(model) or model.bars[0, AREA] < 0:
        return ratio, state
    noise = _SOLVER_NOISE * unit_force(model) * math.sqrt(model.rule[GROSS_AREA])
    moment = math.hypot(mx, my)
    if moment <= noise or _clear_of_folds(model, p, mx, my, ratio, state, scratch):
        return ratio, state
    angle, scale = math.atan2(my, mx), max(ratio, 1.0)
    first, status = at_axial_load(model, p / scale, angle, True, scratch)
    if status != FOUND:
        return (math.nan if status == UNSETTLED else ratio), state
    strength = first.phi * (first.mx * math.cos(angle) + first.my * math.sin(angle))
    if moment / scale <= strength * PASS + noise:
        return ratio, state
    return moment / max(strength, noise), first
