"""Detailing: the limits on bars that every code has, and then the code's own rules."""

from dataclasses import replace
from functools import lru_cache

from xlcolumn.arrays import greatest
from xlcolumn.checks.capacity import CAPACITY
from xlcolumn.codes import code_of
from xlcolumn.codes.common.lateral_support import check_tie_layout
from xlcolumn.codes.common.requirements import Requirements
from xlcolumn.codes.rules import BarLimits
from xlcolumn.model.member import Member
from xlcolumn.model.section import Section
from xlcolumn.model.spacing import min_clear_gap
from xlcolumn.model.verdicts import Check

_TOUCHING = 0.05  # of a diameter


def check_detailing(section: Section, member: Member, axial: tuple[float, float] | None) -> Check:
    """`axial` is the least and the greatest factored load, if they are known."""
    member.check_lengths(section)
    code, area = code_of(section), section.shape.area
    if axial and not (code.detailing_follows_load or code.is_seismic(member)):
        # The load is left out wherever it changes nothing, so that like columns share one result.
        limits = bar_limits(section, member.rho_min)
        axial = (0.0, axial[1] if limits.min_area(area, axial[1]) > limits.min_area(area, 0) else 0.0)
    return _detailing(section, member, axial)


def bar_limits(section: Section, rho_min: float | None) -> BarLimits:
    """rho_min takes the place of the code's minimum ratio, but not of a minimum that follows the load."""
    limits = code_of(section).bar_limits(section)
    return replace(limits, min_ratio=rho_min) if rho_min else limits


@lru_cache(maxsize=4096)
def _detailing(section: Section, member: Member, axial: tuple[float, float] | None) -> Check:
    code, bars, area, pu = code_of(section), section.bars, section.shape.area, axial[1] if axial else None
    limits, found = bar_limits(section, member.rho_min), Requirements(section.units, code.cite, pu)
    largest = greatest(bars.bundles.diameter)
    found.given({"As": bars.total_area, "Ag": area, "f′c": section.fc, "Pu": pu})
    found.given({"db": largest, "db,min": bars.diameter.min(), "dg": member.aggregate})
    formula = f"max({limits.min_ratio:g}, {limits.min_ratio_formula})" if pu and limits.min_area_per_load else ""
    found.at_least("ρ = As/Ag", section.rho, formula, limits.min_area(area, pu or 0) / area, limits.ratio_clause)
    if pu is None and limits.min_area_per_load:
        found.omitted.append("the minimum steel for the axial load, since no P is given")
    if member.rho_min and member.rho_min < code.bar_limits(section).min_ratio:
        found.omitted.append(f"the code's minimum steel ratio, since rho_min={member.rho_min:g} replaces it")
    found.at_most("ρ", section.rho, "", limits.max_ratio, limits.max_ratio_clause or limits.ratio_clause)
    fewest = code.min_bar_count(found, section, member) or limits.min_count
    found.at_least("n", len(bars.bundles.area), "", fewest, limits.count_clause)
    if len(bars.bundles.area) > 1:
        needed, gap = limits.clear_spacing(largest, member.aggregate), min_clear_gap(bars)
        if gap < _TOUCHING * largest and section.bundle == 1:
            found.omitted.append("the rules for bundles: some bars touch, so add bundle=2, 3 or 4 if they are bundled")
        found.at_least("sb", gap, limits.spacing_formula, needed, limits.spacing_clause)
    check_tie_layout(found, section, code.is_seismic(member))
    code.detailing(found, section, member)
    if code.is_seismic(member):
        code.seismic(found, section, member, axial, CAPACITY)
    return found.verdict()
