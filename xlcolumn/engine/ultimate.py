"""A section's forces at its ultimate strain, under the equivalent rectangular stress block.

Two numbers name every ultimate strain plane. `turn` gives the direction of the compressed side, in a frame scaled so
that the section's inertia is the same in all directions, where even a long wall is well conditioned. `depth` runs
from 0 (pure tension) through 1 (neutral axis at the far face) to 2 (uniform compression).
"""

import math
from typing import NamedTuple

from xlcolumn.arrays import Floats
from xlcolumn.engine.compiler import kernel
from xlcolumn.engine.integrate import reach, resultants
from xlcolumn.engine.laws import START, A

# Positions in Model.rule.
FY, ES, ULTIMATE_STRAIN, PHI_COMPRESSION, PHI_TENSION, COMPRESSION_LIMIT, TENSION_LIMIT = range(7)
GROSS_AREA, SQUASH_STEEL_STRESS, AXIAL_CAP, ABOUT_PLASTIC_CENTROID = range(7, 11)
FRAME_XX, FRAME_XY, FRAME_YY, PIVOT_X, PIVOT_Y = range(11, 16)
RULE_SIZE = 16

TENSION_END, COMPRESSION_END = 0.0, 2.0
_EDGE = 1e-14


class Model(NamedTuple):
    edges: Floats
    circles: Floats
    bars: Floats  # rows of x, y, area
    block: Floats  # a law of one constant piece
    rule: Floats


class State(NamedTuple):
    turn: float
    depth: float
    p: float
    mx: float
    my: float
    phi: float
    c: float
    tension_strain: float
    ux: float
    uy: float
    block_edge: float  # along (ux, uy)


@kernel
def evaluate(model: Model, turn: float, depth: float, displaced: Floats, held: bool) -> State:
    """Nominal forces of a strain plane.

    `displaced` is 1 for each bar that displaces concrete from the block. It is set from the plane unless `held`.
    """
    rule, bars = model.rule, model.bars
    uy, ux = in_frame(rule, math.cos(turn), math.sin(turn))
    length = math.sqrt(ux * ux + uy * uy)
    ux, uy = ux / length, uy / length
    bottom, top = reach(model.edges, model.circles, ux, uy)
    c = (top - bottom) * (max(depth, _EDGE) if depth <= 1 else 1 / max(2 - depth, _EDGE))
    curvature = rule[ULTIMATE_STRAIN] / c
    centre = rule[ULTIMATE_STRAIN] - curvature * top
    edge = top - c * (1 - model.block[0, START] / rule[ULTIMATE_STRAIN])
    p, mx, my = resultants(model.edges, model.circles, model.block, ux, uy, centre, curvature)
    fy, es, block_stress, lowest = rule[FY], rule[ES], model.block[0, A], top
    for i in range(len(bars)):
        v = bars[i, 0] * ux + bars[i, 1] * uy
        lowest = min(lowest, v)
        if not held:
            displaced[i] = 1.0 if v > edge else 0.0
        force = bars[i, 2] * (min(max(es * (centre + curvature * v), -fy), fy) - displaced[i] * block_stress)
        p, mx, my = p + force, mx + force * bars[i, 1], my + force * bars[i, 0]
    strain = -centre - curvature * lowest
    share = min(max((strain - rule[COMPRESSION_LIMIT]) / (rule[TENSION_LIMIT] - rule[COMPRESSION_LIMIT]), 0.0), 1.0)
    phi = rule[PHI_COMPRESSION] + share * (rule[PHI_TENSION] - rule[PHI_COMPRESSION])
    return State(turn, depth, p, mx - p * rule[PIVOT_Y], my - p * rule[PIVOT_X], phi, c, strain, ux, uy, edge)


@kernel
def in_frame(rule: Floats, about_x: float, about_y: float) -> tuple[float, float]:
    return rule[FRAME_XX] * about_x + rule[FRAME_XY] * about_y, rule[FRAME_XY] * about_x + rule[FRAME_YY] * about_y


@kernel
def unit_force(model: Model) -> float:
    """The force that residuals are measured against."""
    return float(model.block[0, A] * model.rule[GROSS_AREA])


@kernel
def inside_block(model: Model, state: State, bar: int) -> float:
    """How far a bar's centre is inside the stress block."""
    return float(model.bars[bar, 0] * state.ux + model.bars[bar, 1] * state.uy - state.block_edge)


@kernel
def axial_limits(model: Model) -> tuple[float, float, float]:
    """The nominal strength in tension, the squash load Po, and the cap on the design load."""
    rule = model.rule
    steel = 0.0
    for i in range(len(model.bars)):
        steel += model.bars[i, 2]
    stress = min(rule[SQUASH_STEEL_STRESS], rule[ES] * rule[ULTIMATE_STRAIN])
    squash = model.block[0, A] * (rule[GROSS_AREA] - steel) + stress * steel
    return -rule[FY] * steel, squash, rule[AXIAL_CAP] * rule[PHI_COMPRESSION] * squash


@kernel
def place_pivot(model: Model) -> None:
    """Put the point that moments are taken about at the plastic centroid, if the section asks for that."""
    rule, bars = model.rule, model.bars
    if rule[ABOUT_PLASTIC_CENTROID]:
        p, mx, my = unit_force(model), 0.0, 0.0
        for i in range(len(bars)):
            force = bars[i, 2] * (rule[FY] - model.block[0, A])
            p, mx, my = p + force, mx + force * bars[i, 1], my + force * bars[i, 0]
        rule[PIVOT_X], rule[PIVOT_Y] = my / p, mx / p
