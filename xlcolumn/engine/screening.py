"""A ceiling on a load's ratio, from its solution begun just as it would be in full, but stopped early."""

import math

from xlcolumn.arrays import Floats
from xlcolumn.engine.capacity import ray_through
from xlcolumn.engine.compiler import kernel
from xlcolumn.engine.crossing import FOUND, approach, residuals
from xlcolumn.engine.model import PHI_COMPRESSION, Model, axial_limits, in_frame, unit_force
from xlcolumn.engine.ratio import step_allowance, strength_ratio

_ROUGH, _FINE = 1e-2, 2e-4  # slacks
# Stopping early understates a ratio by a few times the slack at most, which a wide random search has confirmed.
_LEAST_MARGIN, _MARGIN_PER_SLACK = 1.02, 15
_TIE = 1 - 1e-6
# Columns of a load's row of notes: its ceiling, and the strain plane that its solution has reached.
_CEILING, _TURN, _DEPTH = range(3)


@kernel
def ratio_ceiling(model: Model, load: Floats, is_fine: bool, notes: Floats, scratch: Floats) -> float:
    """Infinite where the load might fail, or where its solution does not go well. A fine one follows a rough one."""
    p, mx, my = load[0], load[1], load[2]
    largest, cap = max(abs(p), abs(mx), abs(my)), axial_limits(model)[2]
    if largest == 0 or cap <= max(p, 0.0):
        return math.inf
    x, y = in_frame(model.rule, mx / largest, my / largest)
    ray, size, turn, depth = ray_through(p / largest, x, y)
    turn, depth, slack = (notes[_TURN], notes[_DEPTH], _FINE) if is_fine else (turn, depth, _ROUGH)
    state, status = approach(model, ray, turn, depth, scratch[0], False, slack)
    notes[_TURN], notes[_DEPTH] = state.turn, state.depth
    if status != FOUND:
        return math.inf
    # With the least φ throughout, and the most that a step could take, the diagram has no fold.
    strength = model.rule[PHI_COMPRESSION] * unit_force(model) * residuals(model, ray, state)[2]
    ceiling = (_LEAST_MARGIN + _MARGIN_PER_SLACK * slack) * (1 + step_allowance(model)) * largest * size / strength
    return max(ceiling, p / cap) if ceiling < 1 else math.inf


@kernel
def fill_leading_ratios(model: Model, loads: Floats, answers: Floats, scratch: Floats) -> None:
    """Start each row of answers with the load's ratio, or with 0 if it can neither fail nor be the greatest."""
    highest = 0
    for row in range(len(loads)):
        answers[row, _CEILING] = ratio_ceiling(model, loads[row], False, answers[row], scratch)
        highest = row if answers[row, _CEILING] > answers[highest, _CEILING] else highest
    greatest = 0.0
    for step in range(len(loads)):
        row = (highest + step) % len(loads)  # The likeliest comes first, to rule out the most.
        ceiling, ratio = answers[row, _CEILING], 0.0
        if 0 < greatest * _TIE <= ceiling:
            ceiling = ratio_ceiling(model, loads[row], True, answers[row], scratch)
        if ceiling >= greatest * _TIE:
            ratio = strength_ratio(model, loads[row, 0], loads[row, 1], loads[row, 2], scratch)[0]
        answers[row, 0], greatest = ratio, ratio if ratio > greatest else greatest
