"""One-way shear in both directions, by ACI 318-05 and later."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from xlcolumn.arrays import Floats, greatest
from xlcolumn.codes.aci318.constants import LIGHTWEIGHT, length, root_fc, stress
from xlcolumn.codes.aci318.joints import YieldShear, yield_shear
from xlcolumn.codes.aci318.reduced_area import area_share
from xlcolumn.codes.code import Capacity, Code
from xlcolumn.codes.common.references import AREA, FORCE, LENGTH, STRESS, SYMBOLS
from xlcolumn.codes.common.webs import Web, shears_of, web_of
from xlcolumn.model.loads import Loads
from xlcolumn.model.member import Member
from xlcolumn.model.section import Section
from xlcolumn.model.steps import Clause, Step, Symbol, Working
from xlcolumn.model.verdicts import Check, NotCheckedError
from xlcolumn.units import ROUNDING

_PHI, _PHI_BRITTLE = 0.75, 0.6  # table 21.2.1, and 21.2.4.1
_AXES = {"x": "y", "y": "x"}  # of the bending that goes with each shear
_BIAXIAL_THRESHOLD, _BIAXIAL_SUM = 0.5, 1.5  # 22.5.1.10 and 22.5.1.11, from 318-19
# Each multiple of √f′c in psi, and the one in MPa that the metric edition has for it.
_METRIC = {0.75: 0.062, 1: 0.083, 2: 0.17, 4: 0.33, 5: 0.42, 8: 0.66}
_BEAMS_MAY_LIMIT = " (if the beams limit the shear, give beam_Mpr_top and beam_Mpr_bottom)"

_SYMBOLS = SYMBOLS | {
    "Nu": Symbol("factored axial load, positive in compression", FORCE),
    "Vu": Symbol("factored shear", FORCE, "Vu"),
    "V": Symbol("shear from the analysis", FORCE),
    "φ": Symbol("strength reduction factor, which is 0.6 where Vc + Vs is below VMn", name="phi"),
    "λ": Symbol("factor for lightweight concrete"),
    "λs": Symbol("size-effect factor"),
    "√f′c": Symbol("square root of the concrete strength, as a stress", STRESS),
    "vc": Symbol("√f′c, limited to the maximum for Vc", STRESS),
    "fyt": Symbol("yield strength of the ties, limited to the maximum for shear", STRESS),
    "bw": Symbol("web width", LENGTH, "bw"),
    "d": Symbol("effective depth", LENGTH, "d"),
    "As": Symbol("area of the bars in the third of the depth on the tension side", AREA),
    "ρw": Symbol("ratio of tension steel", name="rho_w"),
    "Av": Symbol("area of the tie legs", AREA, "Av"),
    "Av,min": Symbol("minimum area of the tie legs", AREA, "Av_min"),
    "Vc": Symbol("shear strength of the concrete", FORCE, "Vc"),
    "Vs": Symbol("shear strength of the ties", FORCE, "Vs"),
    "Vs,max": Symbol("Vs at which the web crushes", FORCE, "Vs_max"),
    "φVn": Symbol("design shear strength", FORCE, "phi_Vn"),
    "needed": Symbol("whether shear reinforcement is needed", name="needs_ties"),
    "s,max": Symbol("maximum spacing of shear reinforcement", LENGTH, "s_max"),
    "ratio": Symbol("ratio of shear to design strength", name="ratio"),
    **{f"ratio,{way}": Symbol(f"ratio of the shear from the analysis to design strength along {way}") for way in "xy"},
    "biaxial": Symbol("sum of the two ratios divided by its limit, where both are above 0.5", name="biaxial"),
}


class _Direction(NamedTuple):
    """Each array has a ratio for each load."""

    strength: Floats
    analysed: Floats  # the same, without Ve, which acts one way at a time
    tie_area: Floats  # 0 where no shear reinforcement is needed
    spacing: Floats
    working: Callable[[int], list[Step]]


def check_shear(code: Code, edition: int, section: Section, member: Member, loads: Loads, capacity: Capacity) -> Check:
    if not member.special_frame:
        shears, omitted = shears_of(section, loads)
        return _both_directions(code, edition, section, member, loads.p, shears, {}, False).omitting(omitted)
    by_axis = {held.axis: yield_shear(section, held, loads.axial_range, capacity) for held in (member.x, member.y)}
    yields = {way: found for way, axis in _AXES.items() if (found := by_axis[axis])}
    no_length = "a special frame's shear from its probable moments, since no length is given: add lu"
    missing = [f"V{way}" for way, given in (("x", loads.vx), ("y", loads.vy)) if given is None]
    if len(missing) == 2 and len(yields) < 2:
        return Check.not_made(no_length, asked=True)
    vx, vy = (np.zeros(len(loads.p)) if given is None else given for given in (loads.vx, loads.vy))
    shears, _ = shears_of(section, replace(loads, vx=vx, vy=vy))
    has_length = len(yields) == 2
    if yields and "" in shears:
        yields = {"": max(yields.values(), key=lambda found: found.probable)}
    check = _both_directions(code, edition, section, member, loads.p, shears, yields, True)
    if section.ties and section.ties.end_spacing != section.ties.spacing:
        middle = _both_directions(code, edition, section, member, loads.p, shears, yields, False)
        zone, check = max(("within", check), ("outside", middle), key=lambda pair: pair[1].ratio or 0)
        check = replace(check, reason=f"{zone} lo, {check.reason}")
    check = check.omitting(f"the shear from the analysis, since no {name} is given" for name in missing)
    # With no length, the ratio is still that of the shears which are given.
    return check if has_length else replace(check.lacking(no_length), ratio=check.ratio)


def _both_directions(
    code: Code,
    edition: int,
    section: Section,
    member: Member,
    p: Floats,
    shears: dict[str, Floats],
    yields: dict[str, YieldShear],
    within_lo: bool,
) -> Check:
    found = {
        way: _direction(code, edition, section, member, way, p, shear, yields.get(way), within_lo)
        for way, shear in shears.items()
    }
    where = {way: f" along {way}" if way else "" for way in found}
    rules = [(each.strength, f"the shear{where[way]} is {{:.3f}} of φVn") for way, each in found.items()]
    both = None
    if len(found) == 2 and edition >= 2019:
        x, y = found["x"].analysed, found["y"].analysed
        both = np.where(np.minimum(x, y) > _BIAXIAL_THRESHOLD, (x + y) / _BIAXIAL_SUM, 0)
        total = _BIAXIAL_SUM * greatest(both)
        rules.append((both, f"the shear ratios along x and y sum to {total:.3f}, and the maximum is 1.5"))
    rules += [
        rule
        for way, each in found.items()
        for rule in (
            (each.tie_area, f"the shear{where[way]} needs Av,min, which is {{:.3f}} times the ties' area"),
            (each.spacing, f"the ties' spacing is {{:.3f}} times the maximum for the shear{where[way]}"),
        )
        if greatest(rule[0]) > 1 + ROUNDING
    ]
    ratios, words = max(rules, key=lambda rule: greatest(rule[0]))
    row = int(ratios.argmax())

    def working() -> list[Step]:
        work = Working("Shear in both directions", _SYMBOLS, code.cite, row)
        if both is not None:
            work.given({f"ratio,{way}": each.analysed for way, each in found.items()})
            work.step("biaxial = (ratio,x + ratio,y)/1.5" if both[row] else "biaxial", both, "22.5.1.11")
        return [*(step for each in found.values() for step in each.working(row)), *work.steps()]

    reason, ratio = words.format(ratios[row]), float(ratios[row])
    for way, each in found.items():
        if ratios is each.strength and each.strength[row] > each.analysed[row]:
            reason += f", with Ve = {section.units.show(yields[way].probable, FORCE)} from the probable moments"
            reason += _BEAMS_MAY_LIMIT * (ratio > 1 + ROUNDING and not yields[way].is_limited)
    return Check.of(ratio, reason, working, row)


def _direction(
    code: Code,
    edition: int,
    section: Section,
    member: Member,
    way: str,
    p: Floats,
    analysed: Floats,
    yielding: YieldShear | None,
    within_lo: bool,
) -> _Direction:
    if section.ties is None or section.ties.spacing is None:
        raise NotCheckedError("no tie spacing given")
    fc, s = section.fc, (within_lo and section.ties.end_spacing) or section.ties.spacing
    bw, _, d, _, steel, legs, _ = _web(edition, section, member, way)
    area = section.shape.area * area_share(section)
    vu = np.maximum(analysed, yielding.probable) if yielding else analysed
    by = _METRIC if section.is_metric else {multiple: multiple for multiple in _METRIC}
    (root, root_formula), (max_root, max_root_written) = root_fc(section), stress(section, 8.3, 0.1)
    (floor, floor_written), (max_s, max_s_written) = stress(section, 0.35, 0.05), length(section, 600, 24)
    grade = (550, 80) if member.special_frame and edition >= 2019 else (420, 60)  # table 20.2.2.4(a)
    av, fyt = legs * section.ties.area, min(section.fyh, stress(section, *grade)[0])
    av_min = max(by[0.75] * root, floor) * bw * s / fyt
    has_minimum = av >= av_min * (1 - ROUNDING)

    lam, counted = LIGHTWEIGHT if section.concrete.lightweight else 1.0, min(root, max_root)
    axial, rho_w, (scale, scale_written) = p / area, steel / (bw * d), length(section, 250, 10)
    lambda_s = min(1.0, math.sqrt(2 / (1 + d / scale)))
    (pressed, pressed_written), (pulled, pulled_written) = stress(section, 14, 2), stress(section, 3.5, 0.5)
    if edition < 2019:
        vc = np.maximum(by[2] * lam * counted * (1 + axial / np.where(axial > 0, pressed, pulled)), 0) * (bw * d)
    else:
        plain = (by[2] if has_minimum else by[8] * lambda_s * rho_w ** (1 / 3)) * lam * counted
        lowest = (axial >= 0) * by[1] * lam * counted if edition >= 2025 else 0.0
        vc = np.minimum(np.maximum(plain + np.minimum(axial / 6, 0.05 * fc), lowest), by[5] * lam * counted) * (bw * d)
    if within_lo:  # Ve is never less than the shear from the analysis, so it is always over half of the total.
        vc = np.where(axial < fc / 20, 0, vc)
    vs, vs_max = av * fyt * d / s, by[8] * root * bw * d
    vn = vc + min(vs, vs_max)
    phi = np.where(vn < yielding.nominal, _PHI_BRITTLE, _PHI) if yielding else _PHI
    strength = phi * vn
    needs_ties, is_halved = vu > 0.5 * phi * vc, vu / phi - vc > by[4] * root * bw * d
    s_max = min(d / 2, max_s) / (1 + is_halved)

    def vc_formula(row: int) -> str:
        if within_lo and axial[row] < fc / 20:
            return ""
        if edition < 2019:
            return f"max({by[2]}·λ·vc·(1 + Nu/({pressed_written if axial[row] > 0 else pulled_written}·Ag)), 0)·bw·d"
        first = f"{by[2]}·λ·vc" if has_minimum else f"{by[8]}·λs·λ·ρw^(1/3)·vc"
        least = f"{by[1]}·λ·vc" if edition >= 2025 and axial[row] >= 0 else "0"
        return f"min(max({first} + min(Nu/(6·Ag), 0.05·f′c), {least}), {by[5]}·λ·vc)·bw·d"

    def working(row: int) -> list[Step]:
        def cite(number: str) -> Clause:
            clause = code.cite(number)
            is_vc = within_lo and number.startswith("22.5.5.1(")
            return clause._replace(number=f"{clause.number}, {code.cite('18.7.6.2.1').number}") if is_vc else clause

        work = Working(f"Shear along {way}" if way else "Shear", _SYMBOLS, cite, row)
        work.given({"f′c": fc, "λ": lam, "fyt": fyt, "s": s, "Nu": p, "Ag": area, "As": steel})
        if yielding:
            yielding.write(work)
            work.given({"V": analysed})
        work.step("Vu = max(Ve, V)" if yielding else "Vu", vu, "10.5.1.1")
        work.step("bw", bw, "22.5.2")
        work.step("d", d, "22.5.2")
        work.step(f"√f′c = {root_formula}", root)
        work.step(f"vc = min(√f′c, {max_root_written})", counted, "22.5.3.1")
        if edition >= 2019:
            work.step("ρw = As/(bw·d)", rho_w, "22.5.5.1")
        work.step("Av", av, "22.5.8.5")
        work.step(f"Av,min = max({by[0.75]}·√f′c, {floor_written})·bw·s/fyt", av_min, "10.6.2.2")
        if with_size_effect := edition >= 2019 and not has_minimum:
            work.step(f"λs = min(√(2/(1 + d/{scale_written})), 1)", lambda_s, "22.5.5.1.3")
        work.step(f"Vc = {vc_formula(row)}", vc, "22.5.5.1(c)" if with_size_effect else "22.5.5.1(a)")
        work.step("Vs = Av·fyt·d/s", vs, "22.5.8.5.3")
        work.step(f"Vs,max = {by[8]}·√f′c·bw·d", vs_max, "22.5.1.2")
        if yielding:
            work.step("φ", phi, "21.2.4.1")
        factor = "φ" if yielding else _PHI
        work.step(f"φVn = {factor}·(Vc + min(Vs, Vs,max))", strength, "22.5.1.1, 21.2.1")
        work.step(f"needed = Vu > 0.5·{factor}·Vc", needs_ties, "10.6.2.1")
        work.step(f"s,max = min(d/2, {max_s_written}){'/2' * int(is_halved[row])}", s_max, "10.7.6.5.2")
        work.step("ratio = Vu/φVn", vu / strength, "10.5.1.1")
        return work.steps(way and f"_{way}")

    tie_area = np.where(needs_ties, av_min / av, 0.0)
    return _Direction(vu / strength, analysed / strength, tie_area, needs_ties * (s / s_max), working)


def _web(edition: int, section: Section, member: Member, way: str) -> Web:
    web, bars = web_of(section, member, way), section.bars
    if edition >= 2025 and section.shape.kind == "rectangle" and not member.about(_AXES[way]).d_eff:
        places = bars.x if way == "x" else bars.y
        outermost = web.overall / 2 + float(min(places.max(), -places.min()))
        web = web._replace(depth=max(web.depth, min(0.8 * web.overall, outermost)))  # 22.5.2.1(a)
    return web._replace(width=web.width * area_share(section))
