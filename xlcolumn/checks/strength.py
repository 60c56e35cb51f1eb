"""The verdict on strength: the ratio, and the failures that it does not show."""

import math
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from xlcolumn.arrays import Floats, Load, first_greatest, greatest
from xlcolumn.checks.capacity import CAPACITY
from xlcolumn.checks.strength_working import strength_working
from xlcolumn.codes import code_of
from xlcolumn.model.loads import Indices, Loads
from xlcolumn.model.section import Section
from xlcolumn.model.steps import Step
from xlcolumn.model.verdicts import BETWEEN_ENDS, Check, Retrial, Status
from xlcolumn.strength.capacity import radial_ratio
from xlcolumn.units import ROUNDING, Quantity


class Demands(NamedTuple):
    """Loads to set against the section's strength. Each has the P of a row of the column's loads."""

    row: Indices
    mx: Floats
    my: Floats
    case: Indices  # of a moment between the ends; -1 for one at a station

    @classmethod
    def at_stations(cls, mx: Floats, my: Floats) -> "Demands":
        return cls(np.arange(len(mx)), mx, my, np.full(len(mx), -1))


class Strength(NamedTuple):
    check: Check
    load: Load  # that governs
    between_ends: bool
    resisted: tuple[float, float] | None = None  # the axial and moment strengths that the load is set against
    retrial: Retrial | None = None


def leading_ratios_of(section: Section, p: Floats, mx: Floats, my: Floats) -> Floats:
    """The ratios that might fail or be the greatest, and 0 for the others. An unstable column's are infinite."""
    stable = np.isfinite(mx) & np.isfinite(my)
    if stable.all():
        return CAPACITY.leading_ratios(section, p, mx, my)
    ratios = np.full(len(stable), np.inf)
    ratios[stable] = CAPACITY.leading_ratios(section, p[stable], mx[stable], my[stable])
    return ratios


def check_strength(section: Section, loads: Loads, demands: Demands, *, first_order: bool) -> Strength:
    """The check's ratio is the greatest one, even where the load that governs fails in another way."""
    code, p, mx, my = code_of(section), loads.p[demands.row], demands.mx, demands.my
    ratios = leading_ratios_of(section, p, mx, my)
    worst = first_greatest(ratios)
    ratio, failure = greatest(ratios), None
    if ratio <= 1 + ROUNDING:
        failure = code.other_failure(section, CAPACITY, p, mx, my, first_order)
    own = float(ratios[worst])
    if failure:  # Its load may be one that was not solved, so it is asked about alone.
        worst = failure.row
        own = float(leading_ratios_of(section, p[[worst]], mx[[worst]], my[[worst]])[0])
    row = int(demands.row[worst])
    given = float(loads.p[row]), float(loads.mx[row]), float(loads.my[row])
    between = bool(demands.case[worst] >= 0)
    if np.isinf(ratio):
        unstable = Check(Status.FAIL, ratio, "the column is unstable, so its moment increases without limit", row)
        return Strength(unstable, given, between)
    load = given[0], float(mx[worst]), float(my[worst])
    added = "" if load == given else ", with the moments of the slenderness check"
    where = f" {BETWEEN_ENDS}" * between
    in_fold = _is_in_fold(section, load, own)
    if in_fold:
        strength = section.units.show(math.hypot(*load[1:]) / own, Quantity.MOMENT)
        reason = (
            f"the interaction diagram curves inward here, so a smaller moment at the same P fails: the moment{where} "
            f"is {own:.3f} times {code.strength_names[1]} = {strength}{added}"
        )
    else:
        reason = f"the load{where} is {own:.3f} of the {'over' if section.overstrength else 'design '}strength{added}"
    check = Check.of(ratio, reason, partial(strength_working, section, load, own, in_fold), row)
    axial = load[0] if in_fold else load[0] / (own or 1)
    if failure:
        check = replace(check, status=Status.FAIL, reason=f"{check.reason}, but {failure.why}")
        if failure.retrial:
            check = replace(check, working=partial(_retrial_working, failure.retrial, load, failure.raised_to))
    if section.overstrength and check.status is Status.PASS:
        reason += ", which is not a design strength: remove overstrength=yes"
        check = replace(check, status=Status.NOT_CHECKED, reason=reason, asked=True)
    resisted = (axial, math.hypot(*load[1:]) / own) if own else None
    return Strength(check, load, between, resisted, failure.retrial if failure else None)


def _is_in_fold(section: Section, load: Load, ratio: float) -> bool:
    return ratio > 1 + ROUNDING and radial_ratio(section, *np.array(load)[:, None]).values[0] <= 1 + ROUNDING


def _retrial_working(retrial: Retrial, given: Load, raised_to: str) -> list[Step]:
    """The load is worked through as it fails, since that is what a checker must repeat."""
    steps = strength_working(*retrial, _is_in_fold(*retrial))
    for at in (1, 2):  # The working starts with P, Mx and My.
        if retrial.load[at] != given[at]:
            steps[at] = replace(steps[at], description=f"{steps[at].description}, raised to {raised_to}")
    return steps


def first_order_failure(section: Section, loads: Loads) -> str:
    """Why a section fails under loads that stand as they are, if it does."""
    at_stations = Demands.at_stations(loads.mx, loads.my)
    check = check_strength(section, loads, at_stations, first_order=True).check
    return check.reason if check.status is Status.FAIL else ""
