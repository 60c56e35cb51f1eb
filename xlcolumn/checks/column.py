"""Every check of one column."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from xlcolumn.checks.capacity import CAPACITY
from xlcolumn.checks.detailing import check_detailing
from xlcolumn.checks.flexure import Flexure, check_flexure
from xlcolumn.codes import code_of
from xlcolumn.model.loads import Loads
from xlcolumn.model.member import Member
from xlcolumn.model.section import Section
from xlcolumn.model.verdicts import Check, ColumnCheck, NotCheckedError

_PLAIN_SHEAR = 0.1  # of √fc·Ag, in MPa: a design strength of 0.75·0.17·√fc over 0.8 of the area


def check_column(section: Section, member: Member, loads: Loads) -> ColumnCheck:
    """Bad input raises an XlColumnError."""
    if not len(loads.p):
        no_loads = Check.not_made("no loads given")
        return ColumnCheck(replace(no_loads, asked=True), no_loads, no_loads, check_detailing(section, member, None))
    return check_columns([(section, member, loads)])[0]


def check_columns(columns: Sequence[tuple[Section, Member, Loads]]) -> list[ColumnCheck]:
    """Each column must have loads. Making one check of them all, then the next, suits the processor's cache."""
    detailing = [check_detailing(section, member, loads.axial_range) for section, member, loads in columns]
    flexure = [check_flexure(*column) for column in columns]
    shear = [check_shear(*column) for column in columns]
    return list(map(_together, (section for section, _, _ in columns), flexure, shear, detailing))


def _together(section: Section, flexure: Flexure, shear: Check, detailing: Check) -> ColumnCheck:
    (strength, load, between_ends, resisted, retrial), slenderness, classed = flexure
    checks, out_of_scope = (strength, slenderness, shear, detailing), code_of(section).out_of_scope
    return ColumnCheck(*checks, *load, between_ends, classed, out_of_scope, resisted, retrial)


def check_shear(section: Section, member: Member, loads: Loads) -> Check:
    try:
        return code_of(section).shear(section, member, loads, CAPACITY)
    except NotCheckedError as why:
        return Check.not_made(str(why), asked=_needs_ties(section, loads))


def _needs_ties(section: Section, loads: Loads) -> bool:
    """Whether a shear is more than the concrete alone would carry, so that the column cannot pass unchecked."""
    shears = [np.abs(along).max() for along in (loads.vx, loads.vy) if along is not None]
    return bool(max(shears, default=0) > _PLAIN_SHEAR * math.sqrt(section.fc) * section.shape.area)
