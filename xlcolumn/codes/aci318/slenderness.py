"""ACI 318's form of the moment magnifier. From 318-14, M1/M2 is negative in single curvature."""

import math
from functools import lru_cache

import numpy as np

from xlcolumn.codes.aci318.constants import length, usual_modulus
from xlcolumn.codes.common.magnifier import Clauses, Method
from xlcolumn.model.section import Section

ALWAYS_SHORT = 22.0  # the limit on k·lu/r for sway, and the lowest that 34 + 12·M1/M2 can be (6.2.5)

_CLAUSES = Clauses(
    short="6.2.5",
    stiffness_a="6.6.4.4.4(a)",
    stiffness_b="6.6.4.4.4(b)",
    stiffness="6.6.4.4.4",
    critical_load="6.6.4.4.2",
    cm="6.6.4.5.3",
    magnifier="6.6.4.5.2",
    moment="6.6.4.5.1",
    modulus="19.2.2.1",
    min_moment="6.6.4.5.4",
    sway_magnifier="6.6.4.6.2",
    sway_moments="6.6.4.6.1",
    growth="6.2.5.3",
    end_restraints="R6.2.5.1",
)


@lru_cache(maxsize=64)
def method(edition: int, section: Section) -> Method:
    sign, is_2005 = "+" if edition >= 2014 else "-", edition < 2008
    return Method(
        _CLAUSES._replace(growth="") if is_2005 else _CLAUSES,
        _modulus(section),
        braced_limit=(lambda ratio, _: np.minimum(34 - 12 * ratio, 40), f"min(34 {sign} 12·[M1/M2], 40)"),
        sway_limit=ALWAYS_SHORT,
        min_eccentricity=length(section, 15, 0.6),
        single_curvature=-1 if edition >= 2014 else 1,
        min_cm=0.4 if edition < 2011 else 0.0,
        max_growth=None if is_2005 else 1.4,
        growth_at_ends=edition >= 2025,
        max_slenderness=100 if is_2005 else math.inf,  # 10.11.5
        omitted_in_sway=("the storey's stability under gravity loads alone (10.13.6)",) * is_2005,
        names={"βdns": "βd"} if is_2005 else {},
    )


def _modulus(section: Section) -> tuple[float, str]:
    """Ec and its formula (19.2.2.1(b))."""
    return (section.concrete.ec, "") if section.concrete.ec else usual_modulus(section)
