"""The strength solvers over rows of loads. One entry serves them all, so that their shared code is compiled once."""

import math

import numpy as np

from xlcolumn.arrays import Floats
from xlcolumn.engine.capacity import at_axial_load, radial_ratio
from xlcolumn.engine.compiler import entry, in_threads
from xlcolumn.engine.design import steel_ratio
from xlcolumn.engine.steps import SCRATCH_ROWS
from xlcolumn.engine.ultimate import Model, axial_limits, place_pivot

# Questions. A row of loads is P and an angle in radians for the first two, and P, Mx, My for the next two.
NOMINAL_STRENGTH, DESIGN_STRENGTH, RADIAL_RATIO, STEEL_RATIO, AXIAL_LIMITS = range(5)
# Columns of a strength's answer. The moment is nominal, and measured along the angle.
STATUS, PN, MN, PHI, DEPTH, TENSION_STRAIN, COMPRESSED_SIDE = range(7)


def solve(model: Model, question: int, *loads: Floats) -> Floats:
    """A row of answers for each load. A ratio is in the first column."""
    first, second, third = loads[0], loads[1 % len(loads)], loads[-1]
    answers = np.empty((len(first), 7))

    def work(rows: slice) -> None:
        edges, circles, bars, block, rule = model
        scratch = np.zeros((SCRATCH_ROWS, len(bars)))
        own = (edges, circles, bars.copy(), block, rule.copy())
        _solve_rows(*own, question, first[rows], second[rows], third[rows], scratch, answers[rows])

    in_threads(work, len(first))
    return answers


@entry
def _solve_rows(
    edges: Floats,
    circles: Floats,
    bars: Floats,
    block: Floats,
    rule: Floats,
    question: int,
    first: Floats,
    second: Floats,
    third: Floats,
    scratch: Floats,
    answers: Floats,
) -> None:
    model = Model(edges, circles, bars, block, rule)
    place_pivot(model)
    for row in range(len(first)):
        answer = answers[row]
        if question == RADIAL_RATIO:
            answer[0] = radial_ratio(model, first[row], second[row], third[row], scratch)[0]
        elif question == STEEL_RATIO:
            answer[0] = steel_ratio(model, (first[row], second[row], third[row]), scratch)
        elif question == AXIAL_LIMITS:
            answer[0], answer[1], answer[2] = axial_limits(model)
        else:
            angle = second[row]
            state, status = at_axial_load(model, first[row], angle, question == DESIGN_STRENGTH, scratch)
            answer[STATUS], answer[PN], answer[PHI] = status, state.p, state.phi
            answer[MN] = state.mx * math.cos(angle) + state.my * math.sin(angle)
            answer[DEPTH], answer[TENSION_STRAIN] = state.c, state.tension_strain
            answer[COMPRESSED_SIDE] = math.atan2(state.ux, state.uy)
