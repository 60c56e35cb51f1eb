"""Bars, cover, ties and spirals, for a column that is cast in place."""

import math
from itertools import pairwise

from xlcolumn.codes.aashto.hollow import check_walls
from xlcolumn.codes.aashto.materials import inches, tie_yield
from xlcolumn.codes.aashto.options import seismic_zone
from xlcolumn.codes.aashto.strength import RESTRAINT_SPACING, bar_limits, is_spiral_column, lowest_yield
from xlcolumn.codes.common.cover import clear_cover, note_lesser_cover
from xlcolumn.codes.common.lateral_support import Face, alternate_bars_within, check_lateral_support, supported_faces
from xlcolumn.codes.common.references import AREA, LENGTH, STRESS, SYMBOLS
from xlcolumn.codes.common.requirements import Requirements
from xlcolumn.codes.common.ties import least_dimension, spacing_to_check, ties_to_check
from xlcolumn.model.bars import Ties
from xlcolumn.model.member import Member
from xlcolumn.model.section import Section
from xlcolumn.model.steps import Symbol
from xlcolumn.units import INCH, ROUNDING

_NO_3, _NO_4, _NO_5 = 0.375 * INCH, 0.5 * INCH, 0.625 * INCH
_SOFT_METRIC_NO_3, _ABOVE_NO_10 = 9.5, 32.5  # mm
_SYMBOLS = {
    "ρ,code": Symbol("minimum steel ratio for these materials"),
    "db,s": SYMBOLS["db,min"]._replace(name="smallest_bar"),
    "cc": Symbol("cover to the outermost steel", LENGTH, "cover"),
    "cc,b": Symbol("cover to the main bars", LENGTH, "cover_bars"),
    "sl": Symbol("distance between neighbouring bars along a tie", LENGTH, "bar_spacing"),
    "sc": Symbol("clear spacing of the spiral", LENGTH, "s_clear"),
    "Asp": Symbol("area of one tie or spiral bar", AREA),
    "dc": Symbol("diameter of the core, to the outside of the spiral or hoops", LENGTH),
    "Ac": Symbol("area of the core, to the outside of the ties", AREA),
    "fyh": Symbol("yield strength of the ties, limited to the code's maximum", STRESS),
    "ρs": Symbol("spiral ratio", name="rho_s"),
}
SPIRAL_MINIMUM = "0.45·(Ag/Ac - 1)·f′c/fyh"


def check_details(found: Requirements, section: Section, member: Member) -> None:
    found.symbols |= _SYMBOLS
    found.given({"fy": lowest_yield(section)})
    found.step("ρ,code = 0.135·f′c/fy", bar_limits(section).min_ratio, "5.6.4.2")
    found.at_least("db,s", float(section.bars.diameter.min()), "", _NO_5, "5.6.4.2")
    if ties := ties_to_check(found, section):
        (_check_spiral if is_spiral_column(section) else _check_ties)(found, section, member, ties)
    _check_cover(found, section, member.cover_min)
    check_walls(found, section.shape)
    if section.bundle > 1:
        found.omitted.append("the number of large bars in a bundle, and the staggering of their cut-offs")
    if not seismic_zone(member) and not member.special_frame:
        found.omitted.append("the seismic rules (5.11), since neither seismic_zone nor SD1 is given")


def _check_cover(found: Requirements, section: Section, stated: float | None) -> None:
    """For uncoated bars in an ordinary exterior exposure, unless the user states the minimum."""
    cover, usual = clear_cover(section), 1.5 * INCH
    outermost = cover - (section.ties.diameter if section.ties else 0)
    found.cover_of_at_least("cc", outermost, "", stated or usual, "5.10.1")
    if not stated:
        found.cover_of_at_least("cc,b", cover, "", 2 * INCH, "5.10.1")
    else:
        note_lesser_cover(found, min(stated, cover - 0.5 * INCH), usual)


def _smallest_tie(ties: Ties) -> float:
    """No. 3, whose metric name rounds its diameter down."""
    return ties.diameter if ties.diameter == _SOFT_METRIC_NO_3 else _NO_3


def _check_ties(found: Requirements, section: Section, member: Member, ties: Ties) -> None:
    is_large, is_bundled = section.bars.diameter.max() > _ABOVE_NO_10, section.bundle > 1
    found.at_least("dt", ties.diameter, "", _NO_4 if is_large or is_bundled else _smallest_tie(ties), "5.10.4.3")
    _check_restraint(found, section, has_hinges=seismic_zone(member) > 1)
    if s := spacing_to_check(found, ties):
        is_halved = bool(is_large and is_bundled)
        s_max = min(least_dimension(found, section.shape), 12 * INCH) / (1 + is_halved)
        found.at_most("s", s, f"min(bmin, {inches(section, 12)}){'/2' * is_halved}", s_max, "5.10.4.3")


def _check_restraint(found: Requirements, section: Section, has_hinges: bool) -> None:
    def may_span(face: Face, first: int, last: int) -> bool:
        is_near = face.places[last] - face.places[first] <= RESTRAINT_SPACING * (1 + ROUNDING)
        return is_near and (not has_hinges or alternate_bars_within(6 * INCH)(face, first, last))

    check_lateral_support(found, section, may_span, "5.10.4.3, hinges" if has_hinges else "5.10.4.3, restraint")
    if section.shape.kind == "rectangle":  # No crosstie can help where the bars themselves are too far apart.
        faces = (face.places for way in "xy" for face in supported_faces(section, way))
        widest = max((b - a for places in faces for a, b in pairwise(places)), default=0.0)
        found.at_most("sl", widest, "", RESTRAINT_SPACING, "5.10.4.3, restraint")


def _check_spiral(found: Requirements, section: Section, member: Member, ties: Ties) -> None:
    found.at_least("dt", ties.diameter, "", _smallest_tie(ties), "5.10.4.2")
    if not (s := spacing_to_check(found, ties)):
        found.lack("the spiral ratio, on which the axial cap of 0.85 depends: give the spiral's pitch")
        return
    closest, clear = ties.end_spacing or s, max(INCH, 1.33 * member.aggregate)
    found.given({"se": closest})
    found.at_least("sc = se - dt", closest - ties.diameter, f"max({inches(section, 1)}, 1.33·dg)", clear, "5.10.4.2")
    s_max = 6 * min(float(section.bars.diameter.min()), INCH)
    found.at_most("s", s, f"min(6·db,min, {inches(section, 6)})", s_max, "5.10.4.2")
    per_pitch, needed = circular_core(found, section, ties, tie_yield(section))
    found.at_least("ρs = 4·Asp/(dc·s)", per_pitch / s, SPIRAL_MINIMUM, needed, "5.6.4.6")


def circular_core(found: Requirements, section: Section, ties: Ties, fyh: float) -> tuple[float, float]:
    """ρs times the pitch, and the least ρs of 5.6.4.6."""
    diameter = section.shape.b - 2 * (clear_cover(section) - ties.diameter)
    area = math.pi / 4 * diameter**2
    found.given({"Asp": ties.area, "dc": diameter, "Ac": area, "fyh": fyh})
    return 4 * ties.area / diameter, 0.45 * (section.shape.area / area - 1) * section.fc / fyh
