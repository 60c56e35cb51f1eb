"""A ceiling on a load's ratio, from its solution begun just as it would be in full, but stopped early."""

import math

from xlcolumn.arrays import Floats
from xlcolumn.engine.capacity import ray_through
from xlcolumn.engine.compiler import kernel
from xlcolumn.engine.crossing import FOUND, approach, residuals
from xlcolumn.engine.model import PHI_COMPRESSION, Model, axial_limits, in_frame, unit_force
from xlcolumn.engine.ratio import step_allowance, strength_ratio

ROUGH, FINE = 0.01, 0.001  # slacks
_MARGIN = 15  # times the slack. In a wide random search, stopping early understated no ratio by half as much.
_TIE = 1 - 1e-6


@kernel
def ratio_ceiling(model: Model, p: float, mx: float, my: float, slack: float, scratch: Floats) -> float:
    """Infinite where the load might fail, or where its solution does not start well."""
    largest, cap = max(abs(p), abs(mx), abs(my)), axial_limits(model)[2]
    if largest == 0 or cap <= 0:
        return math.inf
    x, y = in_frame(model.rule, mx / largest, my / largest)
    ray, size, turn, depth = ray_through(p / largest, x, y)
    state, status = approach(model, ray, turn, depth, scratch[0], False, slack)
    if status != FOUND:
        return math.inf
    # With the least φ throughout, and the most that a step could take, the diagram has no fold.
    strength = model.rule[PHI_COMPRESSION] * unit_force(model) * residuals(model, ray, state)[2]
    ceiling = (1 + _MARGIN * slack) * (1 + step_allowance(model)) * largest * size / strength
    return max(ceiling, p / cap) if ceiling < 1 and p < cap else math.inf


@kernel
def fill_leading_ratios(model: Model, loads: Floats, ratios: Floats, scratch: Floats) -> None:
    """The ratio of each load that might fail or be the greatest, and 0 for the others."""
    highest = 0
    for row in range(len(loads)):
        ratios[row] = ratio_ceiling(model, loads[row, 0], loads[row, 1], loads[row, 2], ROUGH, scratch)
        highest = row if ratios[row] > ratios[highest] else highest
    greatest = 0.0
    for turn in range(len(loads)):
        row = (highest + turn) % len(loads)  # The likeliest comes first, to rule out the most.
        p, mx, my = loads[row, 0], loads[row, 1], loads[row, 2]
        if ratios[row] < greatest * _TIE or (turn and ratio_ceiling(model, p, mx, my, FINE, scratch) < greatest * _TIE):
            ratios[row] = 0.0
        else:
            ratios[row] = strength_ratio(model, p, mx, my, scratch)[0]
            greatest = ratios[row] if ratios[row] > greatest else greatest
