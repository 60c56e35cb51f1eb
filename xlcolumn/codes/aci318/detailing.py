"""Cover, ties and spirals by ACI 318."""

import math
from dataclasses import replace

import numpy as np

from xlcolumn.arrays import Floats, first_greatest
from xlcolumn.codes.aci318.constants import length, stress
from xlcolumn.codes.aci318.reduced_area import area_share
from xlcolumn.codes.code import Capacity, Failure
from xlcolumn.codes.common.cover import clear_cover, note_lesser_cover
from xlcolumn.codes.common.lateral_support import alternate_bars_within, check_lateral_support
from xlcolumn.codes.common.references import AREA, LENGTH, STRESS
from xlcolumn.codes.common.requirements import Requirements
from xlcolumn.codes.common.ties import least_dimension, spacing_to_check, ties_to_check
from xlcolumn.model.bars import Ties
from xlcolumn.model.member import Member
from xlcolumn.model.section import Section
from xlcolumn.model.steps import Symbol
from xlcolumn.model.verdicts import Retrial
from xlcolumn.units import ROUNDING

_SYMBOLS = {
    "cc": Symbol("cover to the outermost steel", LENGTH, "cover"),
    "cc,b": Symbol("cover to the bundles", LENGTH, "cover_bundles"),
    "Ae": Symbol("reduced effective area", AREA, "A_effective"),
    "sc": Symbol("clear spacing of the ties", LENGTH, "s_clear"),
    "sc,m": Symbol("clear spacing of the ties in the middle", LENGTH, "s_clear_middle"),
    "rb": Symbol("radius that the spiral needs to enclose every bar's centre", LENGTH, "bar_radius"),
    "At": Symbol("area of one tie leg", AREA),
    "Dc": Symbol("diameter of the core, to the outside of the spiral", LENGTH),
    "Ach": Symbol("area of the core, to the outside of the ties", AREA),
    "fyt": Symbol("yield strength of the ties, limited to the maximum for confinement", STRESS),
    "ρs": Symbol("spiral ratio", name="rho_s"),
    "ρs,e": Symbol("spiral ratio at the ends", name="rho_s_ends"),
}
_INCH_AND_A_HALF = 38.0  # mm
SPIRAL_RATIO = "ρs = 4·At·(Dc - dt)/(Dc²·s)"


def check_details(found: Requirements, edition: int, section: Section, member: Member) -> None:
    found.symbols |= _SYMBOLS
    _check_ties(found, edition, section, member.aggregate)
    _check_cover(found, section, member.cover_min)
    if (share := area_share(section)) < 1:
        found.step("Ae = max(100·As, Ag/2)", share * section.shape.area, "10.3.1.2")
    if section.bundle > 1:
        found.omitted.append("the staggering of cut-offs and laps within a bundle")


def _check_cover(found: Requirements, section: Section, stated: float | None) -> None:
    """For cast-in-place concrete that is not exposed, unless the user states the minimum."""
    outermost = clear_cover(section) - (section.ties.diameter if section.ties else 0)
    usual = length(section, 40, 1.5)[0]
    if (
        _INCH_AND_A_HALF <= outermost < usual * (1 - ROUNDING) and section.is_metric
    ):  # The inch-pound edition allows it.
        usual = _INCH_AND_A_HALF
    note_lesser_cover(found, stated, usual)
    cover, (most, most_written) = clear_cover(section), length(section, 50, 2)
    rules = [("cc", outermost, "", stated or usual, "20.5.1.3.1")]
    if section.bundle > 1:
        least = min(float(section.bars.bundles.diameter.max()), most)
        rules.append(("cc,b", cover, f"min(db, {most_written})", least, "20.5.1.3.5"))
    for rule in rules:
        found.cover_of_at_least(*rule)


def _check_ties(found: Requirements, edition: int, section: Section, aggregate: float) -> None:
    if reach := _spiral_reach(section):
        found.at_most("rb", reach[0], "", reach[1], "22.4.2.1")
    if not (ties := ties_to_check(found, section)):
        return
    if section.bundle > 1:
        found.at_least("dt", ties.diameter, "", 12.7, "25.6.1.2")
    elif section.spiral:
        found.at_least("dt", ties.diameter, "", 9.5, "25.7.3.2")
    else:
        # No. 3 (No. 10 metric) round bars up to No. 10 (No. 32), and No. 4 (No. 13) round larger ones.
        found.at_least("dt", ties.diameter, "", 9.5 if section.bars.diameter.max() <= 32.5 else 12.7, "25.7.2.2")
    if not section.spiral:
        check_lateral_support(found, section, alternate_bars_within(length(section, 150, 6)[0]), "25.7.2.3")
    if not (s := spacing_to_check(found, ties)):
        return
    found.given({"s": s, "se": ties.end_spacing})
    if section.spiral:
        _check_spiral(found, edition, section, ties, s, aggregate)
        return
    s_max = min(16 * float(section.bars.diameter.min()), 48 * ties.diameter, least_dimension(found, section.shape))
    found.at_most("s", s, "min(16·db,min, 48·dt, bmin)", s_max, "25.7.2.1")
    if edition >= 2014:
        found.at_least("sc = se - dt", (ties.end_spacing or s) - ties.diameter, "4/3·dg", 4 / 3 * aggregate, "25.7.2.1")


def _check_spiral(found: Requirements, edition: int, section: Section, ties: Ties, s: float, aggregate: float) -> None:
    clear, (closest, written) = (ties.end_spacing or s) - ties.diameter, length(section, 25, 1)
    found.at_least("sc = se - dt", clear, f"max({written}, 4/3·dg)", max(closest, 4 / 3 * aggregate), "25.7.3.1")
    widest = "sc" if s == ties.end_spacing else "sc,m = s - dt"
    found.at_most(widest, s - ties.diameter, "", length(section, 75, 3)[0], "25.7.3.1")
    if section.cover_bars is None:
        found.omitted.append("the spiral ratio, since no cover is given")
    elif not section.shape.is_solid_and_plain:
        found.omitted.append("the spiral ratio, which is checked only for solid rectangles and circles")
    else:
        ratio, core = spiral_ratio(found, section, ties, s, section.cover_bars)
        needed = 0.45 * (section.shape.area / core - 1) * section.fc / confining_yield(found, edition, section)
        found.at_least(SPIRAL_RATIO, ratio, "0.45·(Ag/Ach - 1)·f′c/fyt", needed, "25.7.3.3")


def confining_yield(found: Requirements, edition: int, section: Section, seismic: bool = False) -> float:
    """The fyt that counts in confinement (table 20.2.2.4(a); 10.9.3 of 318-89; 21.2.5 of 318-05)."""
    most = (400, 60) if edition < 2005 else (420, 60) if seismic and edition < 2008 else (690, 100)
    fyt = min(section.fyh, stress(section, *most)[0])
    found.given({"fyt": fyt})
    return fyt


def spiral_ratio(found: Requirements, section: Section, ties: Ties, s: float, cover_bars: float) -> tuple[float, float]:
    """ρs of circular ties, and the area of the core to their outside."""
    core = min(section.shape.b, section.shape.h) - 2 * (cover_bars - ties.diameter)
    found.given({"At": ties.area, "Dc": core, "Ach": math.pi / 4 * core**2})
    return 4 * ties.area * (core - ties.diameter) / (core**2 * s), math.pi / 4 * core**2


def fails_as_tied(section: Section, capacity: Capacity, p: Floats, mx: Floats, my: Floats) -> Failure | None:
    """A column with bars outside its spiral has a tied column's φ and axial cap."""
    reach = _spiral_reach(section)
    if reach is None or reach[0] <= reach[1]:
        return None
    tied = replace(section, spiral=False)
    ratios = capacity.leading_ratios(tied, p, mx, my)
    if ratios.max() <= 1 + ROUNDING:
        return None
    words = f"{ratios.max():.3f} of that of a tied column, which it is with bars outside its spiral"
    return Failure(first_greatest(ratios), words, Retrial.worst(tied, p, mx, my, ratios))


def _spiral_reach(section: Section) -> tuple[float, float] | None:
    """How far the bars lie from the centre, and the inner radius of the largest spiral that the shape has room for.

    None unless a shape other than a circle claims a spiral.
    """
    shape, bars = section.shape, section.bars
    if not section.spiral or shape.kind == "circle":
        return None
    start = shape.rings[0]
    side = np.roll(start, -1, axis=0) - start
    along = np.clip(-(start * side).sum(axis=1) / np.maximum((side * side).sum(axis=1), 1e-12), 0, 1)
    room = float(np.hypot(*(start + along[:, None] * side).T).min()) - (section.cover_bars or 0)
    return float(np.hypot(bars.x, bars.y).max()), max(room, 1.0)
