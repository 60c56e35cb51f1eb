"""The bars, cover and fitments of a column, by AS 3600:2018 (10.7 and 4.10)."""

from bisect import bisect_right

import numpy as np

from xlcolumn.codes.as3600.confinement import check_confinement, is_high_strength
from xlcolumn.codes.as3600.inputs import has_class_l_bars, member_options
from xlcolumn.codes.as3600.strength import MIN_RATIO
from xlcolumn.codes.common.cover import clear_cover, note_lesser_cover
from xlcolumn.codes.common.lateral_support import Face, check_lateral_support
from xlcolumn.codes.common.references import FORCE, LENGTH, STRESS
from xlcolumn.codes.common.requirements import Requirements
from xlcolumn.codes.common.ties import least_dimension, spacing_to_check, ties_to_check
from xlcolumn.model.member import Member
from xlcolumn.model.section import Section
from xlcolumn.model.steps import Symbol
from xlcolumn.units import ROUNDING

_GRADES = 20, 25, 32, 40, 50
# Table 4.10.3.2, for standard formwork: the cover for each grade that the classification allows, up to 50 MPa.
_COVERS = {
    "a1": (20, 20, 20, 20, 20),
    "a2": (30, 25, 20, 20),
    "b1": (40, 30, 25),
    "b2": (45, 35),
    "c1": (50,),
    "c2": (65,),
}
_CLOSE_BARS = 150.0  # between centres
_SYMBOLS = {
    "N*": Symbol("maximum design axial load", FORCE),
    "Fs": Symbol("yield force of the bars, Asc·fsy", FORCE, "As_fsy"),
    "f′c": Symbol("concrete strength", STRESS, "fc"),
    "cb": Symbol("cover to the main bars", LENGTH, "cover_bars"),
    "c": Symbol("cover to the outermost steel", LENGTH, "cover"),
    "all": Symbol("whether the load requires every bar to be restrained", name="all_restrained"),
}


def check_detailing(found: Requirements, section: Section, member: Member) -> None:
    found.symbols |= _SYMBOLS
    found.given({"N*": found.pu})
    _check_bars(found, section)
    _check_cover(found, section, member)
    _check_fitments(found, section)
    shape = section.shape
    if any(held.lu and held.lu <= 5 * depth for held, depth in ((member.x, shape.h), (member.y, shape.b))):
        found.omitted.append(
            "the closely spaced fitments of 14.5.4, which a column with Lu ≤ 5·D needs in a moment frame"
        )


def _check_bars(found: Requirements, section: Section) -> None:
    if has_class_l_bars(section):
        found.omitted.append("whether Class L steel may serve as a column's main bars (1.1.2)")
    if section.rho >= MIN_RATIO * (1 - ROUNDING):
        return
    if found.pu is None:
        found.omitted.append(
            "whether Asc·fsy exceeds 0.15·N*, as is required with under 1% of steel, since no P is given (10.7.1)"
        )
    elif found.pu > 0:
        force = float(section.bars.area @ section.yield_strengths(section.bars))
        found.at_least("Fs", force, "0.15·[N*]", 0.15 * found.pu, "10.7.1")


def _check_cover(found: Requirements, section: Section, member: Member) -> None:
    cover, tie = clear_cover(section), section.ties.diameter if section.ties else 0.0
    exposure = member_options(member).exposure_classification
    covers = _COVERS[exposure or "a1"]
    grades = _GRADES[-len(covers) :]
    if exposure:
        found.at_least("f′c", section.fc, "", grades[0], "4.10.3.2")
    for_durability = covers[max(bisect_right(grades, section.fc * (1 + ROUNDING)) - 1, 0)]
    found.given({"dt": tie})
    found.cover_of_at_least("cb", cover, "db", float(section.bars.bundles.diameter.max()), "4.10.2")
    if member.cover_min or for_durability >= member.aggregate:
        found.cover_of_at_least("c = cb - dt", cover - tie, "", member.cover_min or for_durability, "4.10.3.2")
    else:
        found.cover_of_at_least("c = cb - dt", cover - tie, "dg", member.aggregate, "4.10.2")
    note_lesser_cover(found, member.cover_min, max(for_durability, member.aggregate))
    if not (exposure or member.cover_min):
        found.omitted.append("the cover for any exposure beyond A1, since exposure_classification is not given")


def _check_fitments(found: Requirements, section: Section) -> None:
    if not (ties := ties_to_check(found, section)):
        if is_high_strength(section):
            found.omitted.append("the confinement of the core, since no ties are given (10.7.3)")
        return
    found.at_least("dt", ties.diameter, "", _smallest_fitment(section), "10.7.4.3")
    _check_restraint(found, section)
    if not (s := spacing_to_check(found, ties)):
        if is_high_strength(section):
            found.omitted.append("the confinement of the core, since the ties have no spacing (10.7.3)")
        return
    found.given({"s": s, "se": ties.end_spacing})
    least, thinnest = least_dimension(found, section.shape), float(section.bars.diameter.min())
    if section.bundle > 1:
        found.at_most("s", s, "min(0.5·bmin, 7.5·db,min)", min(0.5 * least, 7.5 * thinnest), "10.7.4.3")
    else:
        found.at_most("s", s, "min(bmin, 15·db,min)", min(least, 15 * thinnest), "10.7.4.3")
    if is_high_strength(section):
        check_confinement(found, section, ties, s, least)


def _smallest_fitment(section: Section) -> float:
    """Table 10.7.4.3. A bar between two of its sizes goes with the larger."""
    largest = float(section.bars.diameter.max())
    single = next((size for bar, size in ((20, 6.0), (28, 10.0), (36, 12.0)) if largest <= bar), 16.0)
    return max(single, 12.0) if section.bundle > 1 else single


def _check_restraint(found: Requirements, section: Section) -> None:
    """A circular fitment restrains every bar."""
    if section.shape.kind == "circle":
        return
    is_every_bar = section.bundle > 1
    if found.pu is None and not is_every_bar:
        found.omitted.append("whether the load requires every bar to be restrained, since no P is given (10.7.4.1)")
    elif found.pu is not None and not is_every_bar:
        is_every_bar = found.pu > 0.3 * section.shape.area * section.fc
        found.step("all = [N*] > 0.3·Ag·f′c", is_every_bar, "10.7.4.1")

    def may_span(face: Face, first: int, last: int) -> bool:
        is_close = np.diff(face.places[first : last + 1]).max() <= _CLOSE_BARS * (1 + ROUNDING)
        return bool(not is_every_bar and last - first == 2 and is_close)

    check_lateral_support(found, section, may_span, "10.7.4.1")
