"""What a design code offers. A check that a code does not override is reported as not offered."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple, Protocol

from xlcolumn.arrays import Floats
from xlcolumn.codes.common.bending import DesignMoments
from xlcolumn.codes.common.requirements import Requirements
from xlcolumn.codes.common.service import ServiceRules
from xlcolumn.codes.rules import BarLimits, Phi, Rules, WrittenMaterials
from xlcolumn.errors import InputError
from xlcolumn.model.load_cases import LoadCases
from xlcolumn.model.loads import Loads
from xlcolumn.model.member import Member
from xlcolumn.model.section import Section
from xlcolumn.model.steps import Clause
from xlcolumn.model.verdicts import Check, NotCheckedError, Retrial
from xlcolumn.notation.dialects import Dialect


class Failure(NamedTuple):
    row: int
    why: str
    retrial: Retrial | None = None
    raised_to: str = ""  # the minimum, if that changed a moment


class MomentRange(NamedTuple):
    least: float  # 0 where the range passes an axial limit
    p_at_least: float
    greatest: float
    p_at_greatest: float


class Capacity(Protocol):
    """The strength of a section. A check is handed this, so that no code imports a solver."""

    def leading_ratios(self, section: Section, p: Floats, mx: Floats, my: Floats) -> Floats:
        """Each load over the design strength. It may be 0 for one that neither fails nor is the greatest."""

    def nominal_moments(self, section: Section, axis: str, p_low: float, p_high: float) -> MomentRange:
        """The extremes of Mn about one axis, in either sense, over a range of nominal axial load."""


class Code(Dialect, ABC):
    clauses: Mapping[str, Clause]  # every clause that this edition cites
    strength_clause: str  # if it lists three numbers, they are for the stress block, φ and the cap on axial load
    magnifies_on_principal_axes = False  # where they are not x and y, and `slenderness` cannot check the section
    # Its rules that no input describes, for any column. They are said once, so that they hide no column's own gaps.
    out_of_scope = "torsion, the joints, laps and anchorage, the ties' hooks, and fire resistance"
    seismic_left_out = "special-frame confinement, which is not checked under {name}"  # if it has no `seismic`
    strength_names = ("φPn", "φMn")  # what it calls the design axial and moment strengths
    detailing_follows_load = False  # whether `detailing` or `min_bar_count` reads the load, as `found.pu`

    @abstractmethod
    def rules(self, section: Section) -> Rules:
        """What the strength solvers need."""

    @abstractmethod
    def bar_limits(self, section: Section) -> BarLimits: ...

    def written_materials(self, section: Section) -> WrittenMaterials:
        return WrittenMaterials()

    def at_overstrength(self, section: Section) -> Section:
        """The section with the greatest strengths that its materials are likely to have."""
        raise InputError(
            f"overstrength is not available for {self.name}. Give the overstrength values as fc and fy, with "
            "existing=yes."
        )

    def strength_rules(self, section: Section) -> Rules:
        """Its rules, with the section's own φ or overstrength."""
        rules, phi = self.rules(section), section.phi
        if section.overstrength:
            rules, phi = self.rules(replace(self.at_overstrength(section), existing=True)), phi or 1.0
        return replace(rules, phi=Phi(phi, phi, tension_strain=rules.phi.tension_strain)) if phi else rules

    def waived(self, section: Section) -> str:
        with suppress(InputError):  # Whatever else is wrong is reported where a strength is asked for.
            self.rules(section)
            try:
                self.rules(replace(section, existing=False))
            except InputError as limit:
                return str(limit).rpartition(". ")[0]
        return ""

    def when_slender(self, section: Section) -> Section:
        """The section whose strength a slender column has, where the code gives such a column a lower φ."""
        return section

    def cite(self, number: str) -> Clause:
        return self.clauses[number]

    def other_failure(
        self, section: Section, capacity: Capacity, p: Floats, mx: Floats, my: Floats, first_order: bool
    ) -> Failure | None:
        """A load that is inside the interaction diagram, and that this code still does not allow."""
        return None

    def slenderness(self, section: Section, member: Member, axis: str, loads: Loads, cases: LoadCases) -> DesignMoments:
        raise NotCheckedError(f"not offered for {self.name}")

    def shear(self, section: Section, member: Member, loads: Loads, capacity: Capacity) -> Check:
        raise NotCheckedError(f"not offered for {self.name}")

    def min_bar_count(self, found: Requirements, section: Section, member: Member) -> int | None:
        """In place of the count in `bar_limits`, where an exception holds for this column."""
        return None

    def detailing(self, found: Requirements, section: Section, member: Member) -> None:
        """Adds the rules for ties, and any for bars beyond `bar_limits`."""
        found.omitted.append(f"the cover and the ties, which are not checked under {self.name}")

    def is_seismic(self, member: Member) -> bool:
        return member.special_frame

    def seismic(
        self,
        found: Requirements,
        section: Section,
        member: Member,
        axial: tuple[float, float] | None,
        capacity: Capacity,
    ) -> None:
        """Adds the rules for a seismic member. `axial` is the range of the factored load, if it is known."""
        found.lack(self.seismic_left_out.format(name=self.name))

    service = ServiceRules()  # its concrete under unfactored loads, and its crack width
