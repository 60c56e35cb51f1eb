"""ACI 318. A section in metric units follows the metric edition, ACI 318M."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from itertools import product

from xlcolumn.arrays import Floats
from xlcolumn.codes.aci318 import detailing, joints, options, seismic, shear, slenderness, strength
from xlcolumn.codes.aci318.clauses import clauses_of
from xlcolumn.codes.aci318.reduced_area import area_share, may_reduce
from xlcolumn.codes.aci318.service import AciService
from xlcolumn.codes.code import Capacity, Code, Failure
from xlcolumn.codes.common.bending import DesignMoments, bending_axis
from xlcolumn.codes.common.magnifier import magnify
from xlcolumn.codes.common.requirements import Requirements
from xlcolumn.codes.common.short_column import neglect_if_short
from xlcolumn.codes.common.storey import has_end_restraints
from xlcolumn.codes.rules import BarLimits, Rules, WrittenMaterials
from xlcolumn.model.load_cases import LoadCases
from xlcolumn.model.loads import Loads
from xlcolumn.model.member import Member, Restraint
from xlcolumn.model.section import Section
from xlcolumn.model.verdicts import Check
from xlcolumn.notation.notes import NONLINEAR_ONLY
from xlcolumn.notation.vocabulary import MEMBER_KEYS, SECTION_KEYS

_FIRST_WITH_MEMBER_CHECKS = 2005


class Aci318(Code):
    service = AciService()
    out_of_scope = (
        "torsion, the joints, splices and development, offset bends, tie hooks, the positions of the first and last "
        "ties, cover for weather, earth or fire, and the seismic rules for frames that are not special (18.3, 18.4 "
        "and 18.14)"
    )
    section_keys = (SECTION_KEYS["beta1"], SECTION_KEYS["phi"], options.REDUCED_AREA)
    section_options, has_soft_metric_bars = options.SectionOptions, True
    strength_clause = "22.2, 21.2.2, 22.4.2.1"

    def __init__(self, year: int) -> None:
        self.name, self.year, self.clauses = f"ACI318-{year % 100:02}", year, clauses_of(year)
        years = (str(year), self.name[-2:], *(("19(22)", "2019(22)", "2019(2022)") if year == 2019 else ()))
        self.spellings = tuple(map("".join, product(("ACI", ""), ("318", "318M"), years)))
        if year >= _FIRST_WITH_MEMBER_CHECKS:
            self.member_keys, self.member_options = options.MEMBER_KEYS, options.MemberOptions
            self.magnifies_on_principal_axes = True
        self.member_keys += (MEMBER_KEYS["cover_min"],)

    def unused(self, section: Section) -> Mapping[str, object]:
        unused: dict[str, object] = {
            "reduced_area": may_reduce(section) and area_share(section) == 1 and "these bars are 1% of the area or more"
        }
        if self.year < _FIRST_WITH_MEMBER_CHECKS:
            unused |= {
                "Ec lightweight": NONLINEAR_ONLY,
                "legs_x legs_y": section.shape.kind == "polygon" and f"shear is not checked under {self.name}",
                "transverse_load": f"moments are not magnified under {self.name}",
                "d_eff d_eff_x d_eff_y": f"shear is not checked under {self.name}",
            }
        return unused

    def unused_in_member(self, section: Section, member: Member) -> Mapping[str, object]:
        unused: dict[str, object] = {
            "beta_dns EI_formula": not member.height and "no length is given",
            _in_each_form("psi_top psi_bottom"): not member.height and "no length is given",
            _in_each_form("beam_Mpr_top beam_Mpr_bottom"): not member.height and "no length is given",
            _in_each_form(options.JOINT_KEYS): not member.special_frame and "special_frame is not yes",
        }
        if member.special_frame and self.member_options:
            for end, side in (("top", "above"), ("bottom", "below")):
                idle = [axis for axis in "xy" if not getattr(options.options_of(member.about(axis)), f"beam_mn_{end}")]
                names = [f"column_Mn_{side}_{axis}" for axis in idle] + [f"column_Mn_{side}"] * (len(idle) == 2)
                unused[" ".join(names)] = f"beam_Mn_{end} gives no beam strength at that end"
        if section.ties is None or section.ties.spacing is None:
            unused["d_eff d_eff_x d_eff_y"] = "shear is not checked without the ties' spacing"
        return unused

    def works_out_k(self, held: Restraint) -> bool:
        return has_end_restraints(held)

    def doubts(self, section: Section, typed_name: str) -> Mapping[str, object]:
        share = area_share(section)
        return {"reduced_area": share < 1 and f"Strengths are based on {share:.1%} of the gross area."}

    def rules(self, section: Section) -> Rules:
        return strength.rules(self.year, section)

    def written_materials(self, section: Section) -> WrittenMaterials:
        return strength.written_materials(section)

    def at_overstrength(self, section: Section) -> Section:
        steel = replace(section.steel, fy=1.25 * section.fy)  # R18.7.6.1.1
        return replace(section, steel=steel, code_options=options.SectionOptions())  # on the whole area

    def bar_limits(self, section: Section) -> BarLimits:
        return strength.bar_limits(section)

    def other_failure(
        self, section: Section, capacity: Capacity, p: Floats, mx: Floats, my: Floats, first_order: bool
    ) -> Failure | None:
        return detailing.fails_as_tied(section, capacity, p, mx, my)

    def slenderness(self, section: Section, member: Member, axis: str, loads: Loads, cases: LoadCases) -> DesignMoments:
        if self.year >= _FIRST_WITH_MEMBER_CHECKS and bending_axis(section, axis).principal:
            return magnify(self, slenderness.method(self.year, section), section, member, axis, loads, cases)
        return neglect_if_short(self, slenderness.ALWAYS_SHORT, section, member.about(axis), loads, cases)

    def shear(self, section: Section, member: Member, loads: Loads, capacity: Capacity) -> Check:
        if self.year < _FIRST_WITH_MEMBER_CHECKS:
            return super().shear(section, member, loads, capacity)
        return shear.check_shear(self, self.year, section, member, loads, capacity)

    def detailing(self, found: Requirements, section: Section, member: Member) -> None:
        detailing.check_details(found, self.year, section, member)

    def seismic(
        self,
        found: Requirements,
        section: Section,
        member: Member,
        axial: tuple[float, float] | None,
        capacity: Capacity,
    ) -> None:
        if self.year < _FIRST_WITH_MEMBER_CHECKS:
            return super().seismic(found, section, member, axial, capacity)
        seismic.check_special_frame(found, self.year, section, member, axial[1] if axial else None)
        if axial:
            joints.check_strong_column(found, self.year, section, member, axial, capacity)
        return None


@cache
def _in_each_form(names: str) -> str:
    return " ".join(name + axis for name in names.split() for axis in ("", "_x", "_y"))


EDITIONS = tuple(map(Aci318, (2019, 2025, 2014, 1989, 2011, 2008, 2005)))
