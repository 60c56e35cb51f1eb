"""A section and its code's rules, packed for the engine."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from xlcolumn import codes
from xlcolumn.codes.rules import Rules
from xlcolumn.engine import batches, ultimate
from xlcolumn.engine.laws import CONSTANT
from xlcolumn.section import Section


@dataclass(frozen=True, eq=False)
class Surface:
    model: ultimate.Model
    rules: Rules
    tension: float  # nominal, and negative
    squash: float
    cap: float  # on the design load
    least_moment: float  # below this, a moment is rounding


@lru_cache(maxsize=4096)
def surface_of(section: Section) -> Surface:
    rules, shape, bars = codes.find(section.code).rules(section), section.shape, section.bars
    rule = np.zeros(ultimate.RULE_SIZE)
    rule[ultimate.FY] = section.fy
    rule[ultimate.ES] = section.es
    rule[ultimate.ULTIMATE_STRAIN] = rules.ultimate_strain
    rule[ultimate.PHI_COMPRESSION] = rules.phi_compression
    rule[ultimate.PHI_TENSION] = rules.phi_tension
    rule[ultimate.COMPRESSION_LIMIT] = rules.compression_limit
    rule[ultimate.TENSION_LIMIT] = rules.tension_limit
    rule[ultimate.GROSS_AREA] = shape.area
    rule[ultimate.SQUASH_STEEL_STRESS] = rules.squash_steel_stress
    rule[ultimate.AXIAL_CAP] = rules.axial_cap
    rule[ultimate.ABOUT_PLASTIC_CENTROID] = section.given.get("centroid") == "plastic"
    rule[ultimate.FRAME_XX], rule[ultimate.FRAME_XY], rule[ultimate.FRAME_YY] = _inverse_root(
        shape.ix / shape.area, shape.ixy / shape.area, shape.iy / shape.area
    )
    block = np.array([[CONSTANT, rules.ultimate_strain * (1 - rules.beta1), 1.0, rules.block_stress, 0, 0]])
    steel = np.column_stack([bars.x, bars.y, bars.area])
    model = ultimate.Model(shape.region.edges, shape.region.circles, steel, block, rule)
    tension, squash, cap = batches.solve(model, batches.AXIAL_LIMITS, np.zeros(1))[0, :3].tolist()
    return Surface(model, rules, tension, squash, cap, 1e-12 * squash * max(shape.b, shape.h))


def _inverse_root(xx: float, xy: float, yy: float) -> tuple[float, float, float]:
    """The inverse square root of a symmetric 2 x 2 matrix."""
    root = math.sqrt(xx * yy - xy * xy)
    scale = root * math.sqrt(xx + yy + 2 * root)
    return (yy + root) / scale, -xy / scale, (xx + root) / scale
