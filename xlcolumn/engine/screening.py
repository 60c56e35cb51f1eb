"""The greatest of many ratios, without solving every load in full.

A load's solution is begun just as it would be in full, but stopped early, which gives a ceiling on its ratio.
"""

import math

from xlcolumn.arrays import Floats
from xlcolumn.engine.capacity import ray_through
from xlcolumn.engine.compiler import kernel
from xlcolumn.engine.crossing import FOUND, approach, residuals
from xlcolumn.engine.model import (
    AREA,
    EVEN_STEEL,
    GROSS_AREA,
    HARDENING,
    PHI_COMPRESSION,
    TENSION_LOAD,
    Model,
    axial_limits,
    in_frame,
    unit_force,
)
from xlcolumn.engine.ratio import step_allowance, strength_ratio

_ROUGH_SLACK, _FINE_SLACK = 3e-2, 2e-4  # how near to its answer a solution must come, as a share
_LEAST_MARGIN, _MARGIN_PER_SLACK = 1.06, 5  # docs/validation.md says how much of these a random search has needed.
_LEAST_STEEL_FORCE, _MOST_STEEL = 0.03, 0.1  # as shares of the concrete's force, and of its area
_LEAST_SPREAD = 0.7  # the bars' mean radius of gyration, over the concrete's
_AS_GREAT = 1 - 1e-6  # Mirror-image loads differ by rounding, and the first of them is reported.
# Columns of an answer while it is worked on. The last two are the strain plane that its solution has reached.
_RATIO, _TURN, _DEPTH = range(3)


@kernel
def can_screen(model: Model) -> bool:
    """Only a section with a usual amount of steel, centred and spread both ways, has a diagram that is smooth enough.

    With other steel the diagram has ridges, or passes close to the origin, where a small step changes a ratio much.
    """
    bars, rule = model.bars, model.rule
    steel = xx = xy = yy = 0.0
    for i in range(len(bars)):
        if bars[i, HARDENING]:  # Near pure tension, the ratio can then jump.
            return False
        area, (y, x) = bars[i, AREA], in_frame(rule, bars[i, 1], bars[i, 0])
        steel, xx, xy, yy = steel + area, xx + area * x * x, xy + area * x * y, yy + area * y * y
    is_usual = -rule[TENSION_LOAD] >= _LEAST_STEEL_FORCE * unit_force(model) and steel <= _MOST_STEEL * rule[GROSS_AREA]
    return bool(is_usual and rule[EVEN_STEEL] and xx * yy - xy * xy >= _LEAST_SPREAD**4 * steel * steel)


@kernel
def ratio_ceiling(model: Model, load: Floats, is_fine: bool, answer: Floats, scratch: Floats) -> float:
    """Infinite where the load might fail, or where its solution does not go well. A fine one follows a rough one."""
    p, mx, my = load[0], load[1], load[2]
    largest, cap = max(abs(p), abs(mx), abs(my)), axial_limits(model)[2]
    if largest == 0 or cap <= max(p, 0.0):
        return math.inf
    x, y = in_frame(model.rule, mx / largest, my / largest)
    ray, size, turn, depth = ray_through(p / largest, x, y)
    turn, depth, slack = (answer[_TURN], answer[_DEPTH], _FINE_SLACK) if is_fine else (turn, depth, _ROUGH_SLACK)
    state, status = approach(model, ray, turn, depth, scratch[0], False, slack)
    answer[_TURN], answer[_DEPTH] = state.turn, state.depth
    if status != FOUND:
        return math.inf
    # With the least φ throughout, and the most that a step could take, the diagram has no fold.
    strength = model.rule[PHI_COMPRESSION] * unit_force(model) * residuals(model, ray, state)[2]
    ceiling = (_LEAST_MARGIN + _MARGIN_PER_SLACK * slack) * (1 + step_allowance(model)) * largest * size / strength
    return max(ceiling, p / cap) if ceiling < 1 else math.inf


@kernel
def fill_leading_ratios(model: Model, loads: Floats, answers: Floats, scratch: Floats) -> None:
    """Each load's ratio, or 0 if it can neither fail nor be the greatest. Until then, its rough ceiling stands in."""
    highest = 0
    for row in range(len(loads)):
        answers[row, _RATIO] = ratio_ceiling(model, loads[row], False, answers[row], scratch)
        highest = row if answers[row, _RATIO] > answers[highest, _RATIO] else highest
    greatest = 0.0
    for step in range(len(loads)):
        row = (highest + step) % len(loads)  # The likeliest comes first, to rule out the most.
        ceiling, ratio = answers[row, _RATIO], 0.0
        if 0 < greatest * _AS_GREAT <= ceiling < math.inf:
            ceiling = ratio_ceiling(model, loads[row], True, answers[row], scratch)
        if ceiling >= greatest * _AS_GREAT:
            ratio = strength_ratio(model, loads[row, 0], loads[row, 1], loads[row, 2], scratch)[0]
        answers[row, _RATIO], greatest = ratio, ratio if ratio > greatest else greatest
