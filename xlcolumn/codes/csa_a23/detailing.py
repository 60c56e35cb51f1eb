"""Cover, the spacing of bars, ties and spirals by CSA A23.3."""

import math

import numpy as np

from xlcolumn.codes.common.cover import clear_cover, note_lesser_cover
from xlcolumn.codes.common.lateral_support import alternate_bars_within, check_lateral_support, supported_faces
from xlcolumn.codes.common.references import AREA, LENGTH, STRESS, in_formula
from xlcolumn.codes.common.requirements import Requirements
from xlcolumn.codes.common.ties import least_dimension, spacing_to_check, ties_to_check
from xlcolumn.codes.csa_a23.options import options_of
from xlcolumn.codes.csa_a23.strength import MAX_FY, MIN_RATIO, WIDEST_GAP, has_spiral
from xlcolumn.model.bars import Ties
from xlcolumn.model.member import Member
from xlcolumn.model.section import Section
from xlcolumn.model.steps import Symbol
from xlcolumn.units import ROUNDING

_COVER = 30.0  # of a column that is not exposed
_TIE_10M, _BAR_30M = 11.3, 30.0  # diameters
_SYMBOLS = {
    "cc": Symbol("cover to the outermost steel", LENGTH, "cover"),
    "cb": Symbol("cover to the main bars", LENGTH, "cover_bars"),
    "sg": Symbol("clear gap between neighbouring bars", LENGTH, "widest_gap"),
    "sc": Symbol("clear spacing of the spiral", LENGTH, "s_clear"),
    "sc,m": Symbol("clear spacing of the spiral in the middle", LENGTH, "s_clear_middle"),
    "Asp": Symbol("area of the spiral's bar", AREA),
    "Dc": Symbol("diameter of the core, to the outside of the spiral", LENGTH),
    "Ac": Symbol("area of the core, to the outside of the spiral", AREA),
    "fyt": Symbol("yield strength of the spiral, limited to the code's maximum", STRESS),
    "ρs": Symbol("spiral ratio", name="rho_s"),
}


def check_details(found: Requirements, section: Section, member: Member) -> None:
    found.symbols |= _SYMBOLS
    if (gap := _widest_gap(section)) is None:
        found.omitted.append("the widest gap between bars, which is checked only for rectangles and circles (7.4.1.3)")
    else:
        found.at_most("sg", gap, "", WIDEST_GAP, "7.4.1.3")
    if ties := ties_to_check(found, section):
        (_check_spiral if has_spiral(section) else _check_ties)(found, section, ties)
    _check_cover(found, section, member)
    options = options_of(section)
    if section.bundle > 1:
        found.omitted.append("the cut-offs and laps within a bundle (7.4.2)")
    if section.rho > 0.04 * (1 + ROUNDING):
        found.omitted.append("the 8% limit at laps, which these bars exceed if all are lapped at one level (10.9.2)")
    if member.rho_min and section.rho < MIN_RATIO * (1 - ROUNDING) and not options.reduced_area:
        found.omitted.append("the lower resistance of a column with under 1% of steel: add reduced_area=yes (10.10.5)")
    if options.has_higher_factors:
        found.omitted.append("the code's resistance factors, since phi_c or phi_s is above them")


def _widest_gap(section: Section) -> float | None:
    if section.shape.kind == "rectangle":
        faces = (face for way in "xy" for face in supported_faces(section, way))
        return max(float((np.diff(places) - radii[1:] - radii[:-1]).max(initial=0)) for places, radii in faces)
    if section.shape.kind == "polygon":
        return None
    bars = section.bars.bundles
    centres = bars.x + 1j * bars.y
    outer = (np.abs(centres) >= np.abs(centres).max() - bars.diameter.max()).nonzero()[0]
    outer = outer[np.angle(centres[outer]).argsort()]
    following = np.roll(outer, -1)
    return float(
        (np.abs(centres[outer] - centres[following]) - (bars.diameter[outer] + bars.diameter[following]) / 2).max()
    )


def _check_cover(found: Requirements, section: Section, member: Member) -> None:
    """For concrete that is not exposed, unless the user states the minimum."""
    cover, usual = clear_cover(section), max(_COVER, member.aggregate)
    outermost = cover - (section.ties.diameter if section.ties else 0)
    note_lesser_cover(found, member.cover_min, usual)
    formula = "" if member.cover_min else f"max({in_formula(section, _COVER)}, dg)"
    found.cover_of_at_least("cc", outermost, formula, member.cover_min or usual, "A23.1 6.6.6.2")
    needed = min(float(section.bars.bundles.diameter.max()), 60)
    found.cover_of_at_least("cb", cover, f"min(db, {in_formula(section, 60)})", needed, "A23.1 6.6.6.2")


def _check_ties(found: Requirements, section: Section, ties: Ties) -> None:
    largest = float(section.bars.diameter.max())
    if largest > _BAR_30M or section.bundle > 1:  # 10M is then the usual tie, and just enough.
        found.cover_of_at_least("dt", ties.diameter, "", _TIE_10M, "7.6.5.1")
    else:
        found.at_least("dt", ties.diameter, "0.3·db", 0.3 * largest, "7.6.5.1")
    if section.spiral and section.shape.kind != "circle":
        found.omitted.append("whether the spiral, which is treated as ties, encloses every bar (7.6.5.5)")
    else:
        check_lateral_support(found, section, alternate_bars_within(150.0), "7.6.5.5")
    if not (s := spacing_to_check(found, ties)):
        return
    least = least_dimension(found, section.shape)
    limits = {"16·db,min": 16 * float(section.bars.diameter.min()), "48·dt": 48 * ties.diameter, "bmin": least}
    if section.bundle > 1:
        limits[in_formula(section, 300)] = 300.0
    share = 0.75 if section.fc > 50 * (1 + ROUNDING) else 1.0
    found.at_most("s", s, f"{'0.75·' * (share < 1)}min({', '.join(limits)})", share * min(limits.values()), "7.6.5.2")


def _check_spiral(found: Requirements, section: Section, ties: Ties) -> None:
    found.at_least("dt", ties.diameter, "", 6.0, "7.6.4")
    if not (s := spacing_to_check(found, ties)):
        return
    core = section.shape.b - 2 * (clear_cover(section) - ties.diameter)
    area, fyt = math.pi / 4 * core**2, min(section.fyh, MAX_FY)
    found.given({"s": s, "se": ties.end_spacing, "Asp": ties.area, "Dc": core, "Ac": area, "fyt": fyt})
    found.at_least("sc = se - dt", (ties.end_spacing or s) - ties.diameter, "", 25.0, "7.6.4")
    found.at_most("sc" if s == ties.end_spacing else "sc,m = s - dt", s - ties.diameter, "", 75.0, "7.6.4")
    found.at_most("s", s, "Dc/6", core / 6, "7.6.4")
    shell = section.shape.area / area - 1
    found.at_least(
        "ρs = 4·Asp·(Dc - dt)/(Dc²·s)",
        4 * ties.area * (core - ties.diameter) / (core**2 * s),
        "max(0.45·(Ag/Ac - 1), 0.5·(Ag/Ac - 1)^1.4)·f′c/fyt",
        max(0.45 * shell, 0.5 * shell**1.4) * section.fc / fyt,
        "10.9.4",
    )
    least = found.symbols["ρs,min"]
    found.symbols["ρs,min"] = least._replace(description=f"{least.description}, by the safer of two known forms")
