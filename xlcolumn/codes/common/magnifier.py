"""The moment magnifier, which ACI 318 and its relatives share. A code gives its own `Method`.

The working is written here in ACI's symbols, which `Method.names` turns into the code's own.
"""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

import numpy as np

from xlcolumn.arrays import Floats
from xlcolumn.codes.code import Code
from xlcolumn.codes.common.bending import DesignMoments, bending_axis
from xlcolumn.codes.common.references import FORCE, MOMENT, STRESS, SYMBOLS
from xlcolumn.codes.common.short_column import SLENDERNESS_SYMBOLS
from xlcolumn.codes.common.storey import STIFFNESS_FACTOR, Storey, bracing_of, has_end_restraints, storey_of
from xlcolumn.errors import InputError
from xlcolumn.model.load_cases import Ends, LoadCases
from xlcolumn.model.loads import Flags, Loads
from xlcolumn.model.member import Member, Restraint
from xlcolumn.model.notes import Note, NoteKind
from xlcolumn.model.section import Section
from xlcolumn.model.steps import Step, Symbol, Working, in_own_symbols, renamed
from xlcolumn.units import Quantity

MAGNIFIER_SYMBOLS = SLENDERNESS_SYMBOLS | {
    "k": SYMBOLS["k"]._replace(name="k"),
    "lu/r": Symbol("slenderness ratio between the ends", name="lu_r"),
    "Q": Symbol("stability index of the storey"),
    "ΣPu": Symbol("sum of the storey's factored loads", FORCE),
    "ΣPc": Symbol("sum of the storey's critical loads", FORCE),
    "δs": Symbol("sway magnifier", name="delta_s"),
    "M2ns": Symbol("non-sway part of the larger end moment", MOMENT),
    "M2s": Symbol("sway part of the larger end moment", MOMENT),
    "M1": Symbol("smaller end moment", MOMENT, "M1"),
    "M2": Symbol("larger end moment", MOMENT, "M2"),
    "Mo": Symbol("largest first-order moment, and at least M2,min", MOMENT),
    "Ec": Symbol("modulus of the concrete", STRESS, "Ec"),
    "Ig": SYMBOLS["Ig"]._replace(name="Ig"),
    "Ise": Symbol("second moment of area of the bars", Quantity.INERTIA, "Ise"),
    "Pu,sus": Symbol("sustained part of the factored axial load", FORCE),
    "βdns": Symbol("sustained share of the axial load", name="beta_dns"),
    "EI": Symbol("effective flexural stiffness", Quantity.RIGIDITY, "EI_eff"),
    "Pc": Symbol("critical buckling load", FORCE, "Pc"),
    "M2,min": Symbol("minimum moment", MOMENT, "M2_min"),
    "Cm": Symbol("equivalent uniform moment factor", name="Cm"),
    "δ": Symbol("moment magnifier", name="delta"),
    "growth": Symbol("ratio of second-order to first-order moment", name="second_over_first"),
    "growth,ends": Symbol("the same ratio, at the ends", name="second_over_first_ends"),
}
_UNIFORM_LIMIT = Symbol(
    f"{SLENDERNESS_SYMBOLS['limit'].description}, with M1/M2 as 1 since M2 is under M2,min", name="limit"
)
_STIFFNESS = {"a": "0.4·Ec·Ig/(1 + βdns)", "b": "(0.2·Ec·Ig + Es·Ise)/(1 + βdns)"}


@dataclass(frozen=True)
class Stiffness:
    """What the keys beta_dns and EI_formula fill: the `code_options` of a Restraint, or their base class."""

    beta_dns: float | None = None
    ei_formula: Literal["a", "b", "lesser", "greater"] = "lesser"

    def note_on_creep(self, loads: Loads) -> Note | None:
        if loads.p_sustained is None:
            return None
        if self.beta_dns is None:
            return Note(
                NoteKind.ASSUMED,
                "beta_dns",
                "beta_dns is taken as the sustained fraction of the axial load in each load case.",
            )
        used = f"beta_dns is given as {self.beta_dns:g}, so the sustained part of each load case is not used."
        return Note(NoteKind.NOT_USED, "P_sustained", used)


class Clauses(NamedTuple):
    """Keys of the code's clause table. An empty one cites nothing."""

    short: str
    stiffness_a: str  # of EI from the concrete alone
    stiffness_b: str  # of EI with the bars
    stiffness: str  # of what goes into either
    critical_load: str
    cm: str
    magnifier: str
    moment: str
    modulus: str = ""
    min_moment: str = ""
    sway_magnifier: str = ""
    sway_moments: str = ""
    growth: str = ""
    end_restraints: str = ""  # of k from ψ


@dataclass(frozen=True)
class Method:
    """One code's form of the magnifier, for one section. A value comes with its formula, in ACI's symbols."""

    clauses: Clauses
    modulus: tuple[float, str]  # Ec
    # The k·lu/r up to which a braced column is short, from M1/M2 (positive in single curvature) and Pu.
    braced_limit: tuple[Callable[[Floats, Floats], Floats], str]
    sway_limit: float = 22.0
    min_eccentricity: tuple[float, float] | None = None  # what M2,min adds to 0.03·h, in mm and as it is written
    single_curvature: Literal[1, -1] = 1  # the sign that the code gives M1/M2 there
    min_cm: float = 0.0
    stiffness_factor: float = STIFFNESS_FACTOR
    max_growth: float | None = None  # of the moment; with none, only the section's strength limits it
    growth_at_ends: bool = False  # that limit is on the end moments alone
    max_slenderness: float = math.inf  # past which the code calls for a second-order analysis
    storey: Callable[[Restraint], Storey] = storey_of
    omitted_in_sway: tuple[str, ...] = ()
    names: Mapping[str, str] = field(default_factory=dict)  # the code's own symbols, by ACI's
    # The lu/r, from Pu, past which a sway column is magnified between its ends. Without it, `sway_limit` decides.
    limit_between_ends: tuple[Callable[[Floats], Floats], str] | None = None
    uniform_under_minimum: bool = False  # `braced_limit` takes single curvature where M2 is under M2,min


class _Magnified(NamedTuple):
    """For each case."""

    buckling_share: Floats  # Pu over the factored Pc; 0 where the column is short
    minimum_governs: Flags
    cm: Floats
    delta: Floats | float
    unstable: Flags
    along: Floats  # the larger end moment, magnified
    mc: Floats  # the same without its sign, or M2,min magnified


def _magnified(
    slender: Flags, buckling_share: Floats, cm_of_ends: Floats, ends: Ends, m2_min: Floats, storey_is_unstable: bool
) -> _Magnified:
    share, m2 = np.where(slender, buckling_share, 0), np.abs(ends.larger)
    minimum_governs = slender & (m2_min > m2)
    cm = np.where(minimum_governs, 1.0, cm_of_ends)
    delta = magnifier_of(cm, share)
    unstable = np.isinf(delta) | storey_is_unstable
    with np.errstate(invalid="ignore"):
        along = np.where(unstable, np.inf, magnifier_of(cm_of_ends, share) * ends.larger)
        mc = np.where(unstable, np.inf, delta * np.where(minimum_governs, m2_min, m2))
    return _Magnified(share, minimum_governs, cm, delta, unstable, along, mc)


def magnify(
    code: Code, method: Method, section: Section, member: Member, axis: str, loads: Loads, cases: LoadCases
) -> DesignMoments:
    bent, held, options = bending_axis(section, axis), member.about(axis), member.about(axis).code_options
    assert isinstance(options, Stiffness)
    (lu, k, sway), storey, factor = bracing_of(held), method.storey(held), method.stiffness_factor
    slenderness = math.inf if k is None else k * lu / bent.radius
    if sway and not storey.source and slenderness > method.sway_limit:
        raise InputError(
            f"The column sways about {held.axis}, and its storey's magnifier is unknown. Give Q; or sum_Pu and "
            "sum_Pc; or delta_s=1 if the forces come from a second-order analysis."
        )
    moments = first_order = loads.moments(axis)
    sway_part = loads.mx_sway if axis == "x" else loads.my_sway
    sway_part = first_order if sway_part is None else sway_part
    if is_magnified := 1 < storey.magnifier < math.inf:
        moments = first_order + (storey.magnifier - 1) * sway_part

    p, ends = cases.p, cases.ends(moments, member.transverse_load)
    e_min = method.min_eccentricity[0] + 0.03 * bent.depth if method.min_eccentricity else 0.0
    m2, m2_min = np.abs(ends.larger), np.abs(p) * e_min
    as_uniform = m2 < m2_min if method.uniform_under_minimum and not sway else None
    measure, limit_formula = "k·lu/r", "" if sway else method.braced_limit[1]
    if sway and method.limit_between_ends:
        measure, slenderness = "lu/r", lu / bent.radius
        limit, limit_formula = method.limit_between_ends[0](p), method.limit_between_ends[1]
    elif sway:
        limit = np.full(len(p), method.sway_limit)
    else:
        limit = method.braced_limit[0](ends.ratio if as_uniform is None else np.where(as_uniform, 1.0, ends.ratio), p)
    limits = np.where(p > 0, limit, np.inf)
    slender = slenderness > limits
    (ec, ec_formula), sustained = method.modulus, None
    beta_dns: Floats | float = 1.0 if options.beta_dns is None else options.beta_dns
    if options.beta_dns is None and loads.p_sustained is not None:
        sustained = loads.p_sustained[cases.heaviest]
        beta_dns = np.clip(np.divide(sustained, p, out=np.ones(len(p)), where=p > 0), 0, 1)
    choices = {"a": 0.4 * (ec * bent.inertia), "b": 0.2 * (ec * bent.inertia) + section.es * bent.steel_inertia}
    lesser, greater = sorted(choices, key=choices.__getitem__)
    choice = {"lesser": lesser, "greater": greater}.get(options.ei_formula, options.ei_formula)
    stiffness = choices[choice] / (1 + beta_dns)
    # Between its ends, a sway column is magnified as a braced one (ACI 318, 6.6.4.6.4).
    pc = math.pi**2 * stiffness / (lu * (1.0 if sway or k is None else k)) ** 2
    cm_of_ends = np.maximum(0.6 + 0.4 * ends.ratio, method.min_cm)
    # Where no case is slender, nothing is magnified, and `slender` serves as the flags that are all false.
    share, minimum_governs, cm, delta, unstable, along, mc = (
        _magnified(slender, p / (factor * pc), cm_of_ends, ends, m2_min, math.isinf(storey.magnifier))
        if slender.any() or math.isinf(storey.magnifier)
        else _Magnified(np.zeros(len(p)), slender, cm_of_ends, 1.0, slender, ends.larger, m2)
    )
    leading = [ends.sign * mc]
    if not bent.mirrored:
        with np.errstate(invalid="ignore"):
            leading.append(np.where(minimum_governs, -leading[0], along * ends.ratio))
    before = np.maximum(cases.peak(first_order) if is_magnified else m2, m2_min)
    growth = np.maximum(np.divide(mc, before, out=np.where(unstable, np.inf, 1.0), where=before > 0), 1)
    limited = growth
    if method.growth_at_ends:
        limited = np.where(unstable, np.inf, np.maximum(m2 / np.where(before > 0, before, np.inf), 1))

    def own(text: str) -> str:
        return renamed(text, method.names)

    def explain(case: int) -> str:
        if storey.failure:
            return f"about {held.axis}, {storey.failure}"
        assumed = " (beta_dns was not given, and is taken as 1)" * (options.beta_dns is None and sustained is None)
        if unstable[case]:
            load, buckling = (
                section.units.show(force, FORCE) for force in (p[case], factor * np.broadcast_to(pc, len(p))[case])
            )
            reached = f"{own('Pu')} = {load} reaches {factor:g} {own('Pc')} = {buckling}"
            return f"unstable about {held.axis}: {reached}{assumed}"
        about = f"about {held.axis} ({'sway' if sway else 'non-sway'})"
        if not slender[case] and storey.magnifier == 1:
            within = f"{own(measure)} = {slenderness:.1f} is within {limit[case]:.1f}"
            why = within if p[case] > 0 else "there is no compression"
            return f"{about}, slenderness may be neglected: {why}"
        grown = f"{about}, the second-order moment is {growth[case]:.3f} times the first-order moment"
        if method.growth_at_ends and limited[case] != growth[case]:
            grown += f", and {limited[case]:.3f} times at the ends"
        is_over = method.max_growth and limited[case] > method.max_growth
        return f"{grown}, above the limit of {method.max_growth}{assumed}" if is_over else grown

    def working(case: int) -> list[Step]:
        cited, row, signed = method.clauses, ends.row[case], method.single_curvature * ends.ratio
        sign = "positive" if method.single_curvature > 0 else "negative"
        symbols = MAGNIFIER_SYMBOLS | {"M1/M2": Symbol(f"end-moment ratio, {sign} in single curvature", name="M1_M2")}
        work = Working(f"Slenderness about {held.axis}", symbols, code.cite, case)
        work.given({"Ig": bent.inertia, "Ag": section.shape.area, "h": bent.depth, "f′c": section.fc, "Es": section.es})
        work.given({"k": k, "lu": lu, "Q": held.q, "ΣPu": held.sum_pu, "ΣPc": held.sum_pc, "Pu": p, "Mo": before})
        work.given({"M1/M2": signed, "M2ns": first_order[row] - sway_part[row], "M2s": sway_part[row]})
        work.step("r = √(Ig/Ag)", bent.radius, cited.short)
        if k is not None and has_end_restraints(held):
            work.step("k", k, cited.end_restraints)
        if k is not None and measure == "lu/r":
            work.step("k·lu/r = k·lu/r", k * slenderness)
        if is_measured := math.isfinite(slenderness):
            work.step(f"{measure} = {measure}", slenderness, cited.short)
        of_limit = "" if math.isinf(limit[case]) else limit_formula
        if as_uniform is not None and as_uniform[case]:
            of_limit, work.symbols["limit"] = of_limit.replace("[M1/M2]", "1"), _UNIFORM_LIMIT
        work.step(f"limit = {of_limit}", limit, cited.short)
        work.step(f"slender = {f'[{measure}] > limit and ' * is_measured}Pu > 0", slender, cited.short)
        if sway:
            work.step(f"δs = {storey.formula}", storey.magnifier, cited.sway_magnifier)
        work.step("M1", m2 * ends.ratio, cited.sway_moments if sway else cited.cm)
        work.step("M2 = abs(M2ns + δs·M2s)" if is_magnified else "M2", m2, cited.sway_moments if sway else cited.moment)
        work.step(f"M1/M2 = {'-' * int(signed[case] < 0)}abs(M1)/M2" if m2[case] else "M1/M2", signed, cited.cm)
        work.step(f"Ec = {ec_formula}", ec, cited.modulus)
        work.step("Ig", bent.inertia, cited.stiffness)
        work.step("Ise", bent.steel_inertia, cited.stiffness)
        work.given({"Pu,sus": sustained})
        is_own = sustained is not None and p[case] > 0
        work.step("βdns = min(max(Pu,sus/Pu, 0), 1)" if is_own else "βdns", beta_dns, cited.stiffness)
        work.step(f"EI = {_STIFFNESS[choice]}", stiffness, cited.stiffness_a if choice == "a" else cited.stiffness_b)
        work.step("Pc = π²·EI/lu²" if sway else "Pc = π²·EI/(k·lu)²", pc, cited.critical_load)
        if method.min_eccentricity:
            written = f"M2,min = max(Pu, 0)·({method.min_eccentricity[1]:g} + 0.03·h)"
            work.step(written, m2_min * (p > 0), cited.min_moment)
        of_ends = f"0.6 {'+' if method.single_curvature > 0 else '-'} 0.4·[M1/M2]"
        of_ends = f"max({of_ends}, {method.min_cm})" if method.min_cm else of_ends
        work.step("Cm" if minimum_governs[case] else f"Cm = {of_ends}", cm, cited.cm)
        work.step(f"δ = max(Cm/(1 - Pu/({factor:g}·Pc)), 1)" if 0 < share[case] < 1 else "δ", delta, cited.magnifier)
        work.step(
            "Mc" if unstable[case] else "Mc = δ·M2,min" if minimum_governs[case] else "Mc = δ·M2", mc, cited.moment
        )
        work.step("growth = max(Mc/Mo, 1)" if before[case] else "growth", growth, cited.growth)
        if method.growth_at_ends:
            formula = "max(M2/Mo, 1)" if before[case] and not unstable[case] else ""
            work.step(f"growth,ends = {formula}", limited, cited.growth)
        return [in_own_symbols(step, method.names) for step in work.steps()]

    if method.max_growth:
        ratio = np.maximum(limited / method.max_growth, storey.ratio)
    else:
        short = np.divide(slenderness, limits, out=np.zeros(len(p)), where=p > 0)
        ratio = np.where(unstable, np.inf, storey.ratio or np.where(slender, np.nan, short))
    lacking = ""
    if (k or 1.0) * lu / bent.radius > method.max_slenderness and slender.any():
        above = f"{own('k·lu/r')} about {held.axis} is above {method.max_slenderness:g}"
        lacking = f"{above}, which needs a second-order analysis"
    found = DesignMoments(
        moments, (), slender | unstable, along, tuple(leading), ratio, slenderness, limits, explain, working, lacking
    )
    return replace(found, omitted=method.omitted_in_sway) if sway else found


def magnifier_of(cm: Floats, buckling_share: Floats) -> Floats:
    """δ, from Pu over the factored Pc. Infinite where the column buckles."""
    stable = buckling_share < 1
    return np.where(stable, np.maximum(cm / np.where(stable, 1 - buckling_share, 1), 1), np.inf)
