"""The strength solvers over rows of loads. One entry serves them all, so that their shared code is compiled once."""

import math

import numpy as np

from xlcolumn.arrays import Floats, Table, Vector
from xlcolumn.engine.capacity import at_axial_load, radial_ratio
from xlcolumn.engine.compiler import entry, expect, in_threads
from xlcolumn.engine.design import add_steel, steel_ratio
from xlcolumn.engine.model import Model, axial_limits, plastic_centroid, weigh_steel
from xlcolumn.engine.planes import way_to_squash
from xlcolumn.engine.ratio import strength_ratio
from xlcolumn.engine.screening import can_screen, fill_leading_ratios, ratio_ceiling
from xlcolumn.engine.steps import SCRATCH_ROWS
from xlcolumn.engine.strain_states import at_mark

# Questions. A row is P, a tension strain or a depth, and then an angle in radians; or for the ratios, P, Mx and My.
NOMINAL_STRENGTH, DESIGN_STRENGTH, AT_STRAIN, AT_DEPTH, AT_SHARE_OF_HEIGHT = range(5)
RADIAL_RATIO, STRENGTH_RATIO, LEADING_RATIO, CEILINGS, STEEL_RATIO, DESIGNED_STATE, AXIAL_LIMITS = range(5, 12)
# Columns of an answer. The moment is nominal, and measured along the angle. A ratio takes the place of the status.
STATUS, PN, MN, PHI, DEPTH, TENSION_STRAIN, COMPRESSED_SIDE, CENTRE_STRAIN, CURVATURE, TURN, WAY_TO_SQUASH = range(11)
RATIO = STATUS
_COLUMNS = 11


def expect_loads(count: int) -> None:
    """Say that a job will ask about so many loads, a few at a time. A large one waits for the compiler."""
    expect(__name__, count)


def solve(model: Model, question: int, *loads: Floats) -> Floats:
    """A row of answers for each load."""
    table, answers = np.empty((len(loads[0]), 3)), np.empty((len(loads[0]), _COLUMNS))
    table[:, 0], table[:, 1], table[:, 2] = loads[0], loads[1 % len(loads)], loads[-1]
    in_threads(lambda rows: _fill(model, question, table[rows], answers[rows]), len(table), __name__)
    return answers


def solve_one(model: Model, question: int, first: float, second: float, third: float) -> list[float]:
    """The row of answers for one load, at the least cost."""
    table, answers = np.empty((1, 3)), np.empty((1, _COLUMNS))
    table[0, 0], table[0, 1], table[0, 2] = first, second, third
    _fill(model, question, table, answers)
    answer: list[float] = answers.tolist()[0]
    return answer


def _fill(model: Model, question: int, loads: Floats, answers: Floats) -> None:
    edges, circles, bars, concrete, rule = model
    if question >= STEEL_RATIO:  # Design changes the areas.
        bars = bars.copy()
    scratch = np.zeros((SCRATCH_ROWS, len(bars)))
    _solve_rows(edges, circles, bars, concrete, rule.copy(), question, loads, scratch, answers)


@entry
def _solve_rows(
    edges: Table,
    circles: Table,
    bars: Table,
    concrete: Table,
    rule: Vector,
    question: int,
    loads: Table,
    scratch: Table,
    answers: Table,
) -> None:
    model = Model(edges, circles, bars, concrete, rule)
    weigh_steel(model)
    is_screened = LEADING_RATIO <= question <= CEILINGS and can_screen(model)
    if question == LEADING_RATIO and is_screened:
        fill_leading_ratios(model, loads, answers, scratch)
        return
    for row in range(len(loads)):
        first, second, third = loads[row, 0], loads[row, 1], loads[row, 2]
        answer, angle = answers[row], second
        if question == AXIAL_LIMITS:
            answer[0], answer[1], answer[2] = axial_limits(model)
            answer[3], answer[4] = plastic_centroid(model)
            continue
        if question == CEILINGS:
            answer[0] = ratio_ceiling(model, loads[row], False, answer, scratch) if is_screened else math.inf
            answer[1] = ratio_ceiling(model, loads[row], True, answer, scratch) if is_screened else math.inf
            continue
        if question <= DESIGN_STRENGTH:
            state, status = at_axial_load(model, first, angle, question == DESIGN_STRENGTH, scratch)
            answer[STATUS] = status
        elif question <= AT_SHARE_OF_HEIGHT:
            state, status = at_mark(model, first, question - AT_STRAIN, angle, scratch[0])
            answer[STATUS] = status
        else:
            angle, rho = math.atan2(third, second), 0.0
            if question >= STEEL_RATIO:
                rho = answer[RATIO] = steel_ratio(model, (first, second, third), scratch)
                if question == STEEL_RATIO:
                    continue
                add_steel(model, rho if rho and math.isfinite(rho) else 0.01)
            if question == RADIAL_RATIO:
                ratio, state = radial_ratio(model, first, second, third, scratch)
            else:
                ratio, state = strength_ratio(model, first, second, third, scratch)
            answer[RATIO] = rho if question == DESIGNED_STATE else ratio
        answer[PN], answer[PHI], answer[DEPTH], answer[TENSION_STRAIN] = (
            state.p,
            state.phi,
            state.c,
            state.tension_strain,
        )
        answer[MN] = state.mx * math.cos(angle) + state.my * math.sin(angle)
        answer[COMPRESSED_SIDE] = math.atan2(state.ux, state.uy)
        answer[CENTRE_STRAIN], answer[CURVATURE] = state.centre, state.curvature
        answer[TURN], answer[WAY_TO_SQUASH] = state.turn, way_to_squash(rule, state.depth)
