"""Strength under every load, with the moments that slenderness adds."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import product
from typing import NamedTuple

import numpy as np

from xlcolumn.arrays import Floats, greatest
from xlcolumn.checks.magnified_load import with_magnification
from xlcolumn.checks.strength import Demands, Strength, check_strength, leading_ratios_of
from xlcolumn.codes import code_of
from xlcolumn.codes.common.bending import DesignMoments, bending_axis
from xlcolumn.codes.common.principal_axes import on_principal_axes, turned_loads, turned_moments
from xlcolumn.codes.common.storey import bracing_of, ignored_keys, storey_of, sways
from xlcolumn.model.load_cases import LoadCases
from xlcolumn.model.loads import Flags, Loads
from xlcolumn.model.member import Member, Restraint
from xlcolumn.model.section import Section
from xlcolumn.model.steps import Step
from xlcolumn.model.verdicts import Check, NotCheckedError, Slenderness, Status

_PRINCIPAL = {"x": "major", "y": "minor"}  # once the section is turned


class Flexure(NamedTuple):
    strength: Strength
    slenderness: Check
    classed: Slenderness | None = None


def check_flexure(section: Section, member: Member, loads: Loads, axes: str = "xy") -> Flexure:
    """With one of the axes alone, the moments about the other must be zero."""
    member.check_lengths(section)
    member.check_storey_load(section, loads)
    restraints = [member.about(axis) for axis in axes]
    if not member.height:
        asked = any(sways(held) and held.delta_s != 1 for held in restraints)
        why = "no length given" + (", so the storey's sway is not included") * asked
        return _first_order(section, restraints, loads, Check.not_made(why, asked))
    code, cases = code_of(section), LoadCases(loads)
    try:
        bendings = {axis: code.slenderness(section, member, axis, loads, cases) for axis in axes}
        demands = _design_moments(loads, cases, bendings)
    except NotCheckedError as error:
        if not code.magnifies_on_principal_axes or bending_axis(section, "x").principal:
            return _first_order(section, restraints, loads, Check.not_made(str(error), asked=True))
        bendings, demands = _about_principal_axes(section, member, restraints, loads, cases)
    if any(bending.is_slender for bending in bendings.values()):
        section = code.when_slender(section)
    strength = check_strength(section, loads, demands, first_order=False)
    slenderness, classed = _slenderness(cases, bendings, partial(_strength_by_case, section, loads, demands))
    slenderness = slenderness.omitting(keys for held in restraints for keys in ignored_keys(held))
    slenderness = slenderness.omitting(dict.fromkeys(rule for each in bendings.values() for rule in each.omitted))
    if slenderness.ratio != math.inf and (unstable := _unstable_storey(restraints)):
        slenderness = replace(unstable, working=slenderness.working)
    elif lacking := next((bending.lacking for bending in bendings.values() if bending.lacking), None):
        slenderness = slenderness.lacking(lacking)
    return Flexure(_showing_magnification(strength, slenderness, loads, cases, bendings), slenderness, classed)


def _showing_magnification(
    strength: Strength, slenderness: Check, loads: Loads, cases: LoadCases, bendings: dict[str, DesignMoments]
) -> Strength:
    """The slenderness check shows the case that is worst for it, which need not be the one that governs strength."""
    check, row = strength.check, strength.check.row or 0
    changed = [axis for axis, moment in zip("xy", strength.load[1:], strict=True) if moment != loads.moments(axis)[row]]
    if not changed:
        return strength

    def working() -> list[Step]:
        # About principal axes, each adds to both of Mx and My.
        axes = [axis for axis in bendings if axis in changed or axis not in ("x", "y")]
        own = {axis: bendings[axis].working(cases.case_of(row)) for axis in axes}
        return with_magnification(check.working(), own, slenderness.working())

    return strength._replace(check=replace(check, working=working))


def _about_principal_axes(
    section: Section, member: Member, restraints: list[Restraint], loads: Loads, cases: LoadCases
) -> tuple[dict[str, DesignMoments], Demands]:
    """Each principal axis takes part of both restraints, so where those differ, each is tried about both axes."""
    code, (turned, angle) = code_of(section), on_principal_axes(section)
    distinct = {(bracing_of(held), storey_of(held)): held for held in restraints}.values()
    loads, bendings, parts = turned_loads(loads, angle), {}, []
    for held in distinct:
        like, suffix = (f", held as about {held.axis}", f"_{held.axis}") if len(distinct) > 1 else ("", "")
        x, y = (replace(held, axis=f"the {name} axis{like}") for name in _PRINCIPAL.values())
        by_axis = {axis: code.slenderness(turned, replace(member, x=x, y=y), axis, loads, cases) for axis in "xy"}
        for (axis, bending), own in zip(by_axis.items(), (x, y), strict=True):
            named = partial(_named, bending.working, f"_{_PRINCIPAL[axis]}{suffix}")
            bendings[own.axis] = replace(bending, working=named)
        row, mx, my, case = _design_moments(loads, cases, by_axis)
        parts.append(Demands(row, *turned_moments(mx, my, -angle), case))
    return bendings, Demands(*map(np.concatenate, zip(*parts, strict=True)))


def _named(working: Callable[[int], list[Step]], suffix: str, case: int) -> list[Step]:
    return [replace(step, name=step.name and step.name + suffix) for step in working(case)]


def _first_order(section: Section, restraints: list[Restraint], loads: Loads, not_made: Check) -> Flexure:
    strength = check_strength(section, loads, Demands.at_stations(loads.mx, loads.my), first_order=True)
    unstable = _unstable_storey(restraints)
    return Flexure(strength, unstable.lacking(not_made.reason) if unstable else not_made)


def _unstable_storey(restraints: list[Restraint]) -> Check | None:
    """It fails whatever the code and the length."""
    for held in restraints:
        if math.isinf((storey := storey_of(held)).magnifier):
            return Check(Status.FAIL, storey.ratio, f"about {held.axis}, {storey.failure}")
    return None


def _design_moments(loads: Loads, cases: LoadCases, bendings: dict[str, DesignMoments]) -> Demands:
    x, y = bendings.get("x"), bendings.get("y")
    mx, my = x.at_stations if x else loads.mx, y.at_stations if y else loads.my
    parts = [Demands.at_stations(leading, my) for leading in (x.leading_at_stations if x else ())]
    parts += [Demands.at_stations(mx, leading) for leading in (y.leading_at_stations if y else ())]
    if x and y and x.leads_at_once:
        parts = [Demands.at_stations(*pair) for pair in product(x.leading_at_stations, y.leading_at_stations)]
    parts = parts or [Demands.at_stations(mx, my)]
    if any(bending.is_slender for bending in bendings.values()):
        slender = np.logical_or.reduce([bending.slender for bending in bendings.values()])
        zero = np.zeros(len(slender))
        mx, my = x.along if x else zero, y.along if y else zero
        pairs = [(leading, my) for leading in (x.leading_along if x else ())]
        pairs += [(mx, leading) for leading in (y.leading_along if y else ())]
        if x and y and x.leads_at_once:
            pairs = list(product(x.leading_along, y.leading_along))
        # Less compression can be the worse, so each case is tried at both ends of its range of P.
        varies = loads.p[cases.lightest] != cases.p
        for position, (mx, my) in enumerate(pairs):
            new = slender & ((mx != pairs[0][0]) | (my != pairs[0][1])) if position else slender
            for rows, wanted in ((cases.heaviest, new), (cases.lightest, new & varies)):
                case = wanted.nonzero()[0]
                parts.append(Demands(rows[case], mx[case], my[case], case))
    return parts[0] if len(parts) == 1 else Demands(*map(np.concatenate, zip(*parts, strict=True)))


def _strength_by_case(section: Section, loads: Loads, demands: Demands, wanted: Flags) -> Floats:
    """Each case's ratio between the ends, if it might fail or be the greatest of those that are wanted."""
    own, by_case = (demands.case >= 0) & wanted[demands.case], np.zeros(len(wanted))
    ratios = leading_ratios_of(section, loads.p[demands.row[own]], demands.mx[own], demands.my[own])
    np.maximum.at(by_case, demands.case[own], ratios)
    return by_case


def _slenderness(
    cases: LoadCases, by_axis: dict[str, DesignMoments], strength_ratios: Callable[[Flags], Floats]
) -> tuple[Check, Slenderness]:
    bendings = list(by_axis.values())
    own = np.array([bending.ratio for bending in bendings])
    is_slender = any(bending.is_slender for bending in bendings)
    # A sway column with no k has an infinite slenderness, and a case with no compression an infinite limit.
    nearness = np.array([min(bending.slenderness, 1e9) / bending.limit for bending in bendings])
    if is_slender:
        nearness = np.where([bending.slender for bending in bendings], nearness, -1)
    axis, case = divmod(int(nearness.argmax()), len(cases.p))
    classed = Slenderness(
        list(by_axis)[axis], bendings[axis].slenderness, float(bendings[axis].limit[case]), is_slender
    )
    ratio = greatest(own)
    if is_slender or not ratio <= 1:  # Of short cases that pass, the one that is nearest to its limit says most.
        by_strength = np.isnan(own)
        ratios = np.where(by_strength, strength_ratios(by_strength.any(axis=0)), own) if by_strength.any() else own
        # A slender case says more than one that merely comes near to being slender.
        candidates = np.where(np.array([bending.slender for bending in bendings]) | (ratios > 1), ratios, ratios - 2)
        if np.isinf(own).any():  # The axis that buckles says more than one whose strength ratio that leaves unbounded.
            candidates = np.isinf(own).astype(float)
        axis, case = divmod(int(candidates.argmax()), len(cases.p))
        ratio = float(ratios[axis, case])
    reason = bendings[axis].explain(case)
    if ratio > 1 and np.isnan(own[axis, case]):
        reason += ": the column is unstable, since its section cannot carry the total"

    def working() -> list[Step]:
        return [step for bending in bendings for step in bending.working(case)]

    return Check.of(ratio, reason, working, int(cases.heaviest[case])), classed
