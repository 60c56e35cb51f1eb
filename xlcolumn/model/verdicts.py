"""What a check finds."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

from xlcolumn.arrays import Floats, Load, first_greatest
from xlcolumn.model.section import Section
from xlcolumn.model.steps import Step
from xlcolumn.units import ROUNDING

BETWEEN_ENDS = "between the ends"
OUT_OF_SCOPE = "out of scope"


class Status(StrEnum):
    PASS = "pass"
    FAIL = "fail"
    NOT_CHECKED = "not checked"


@dataclass(frozen=True)
class Check:
    status: Status
    ratio: float | None  # demand over limit; infinite for an unstable column, and None where there is none
    reason: str  # in words and in the section's units: what governs, or why the check was not made
    row: int | None = None  # of the loads, where one governs
    omitted: tuple[str, ...] = ()  # the parts of a check that was made which were left out, each with why
    asked: bool = False  # it was not made though the input calls for it, so the column cannot pass
    # Loads are screened as arrays, and steps are built only when they are shown, for the load that governs.
    working: Callable[[], list[Step]] = field(default=list, compare=False, repr=False)

    @staticmethod
    def of(ratio: float, reason: str, working: Callable[[], list[Step]], row: int | None = None) -> "Check":
        return Check(Status.PASS if ratio <= 1 + ROUNDING else Status.FAIL, ratio, reason, row, working=working)

    @staticmethod
    def not_made(reason: str, asked: bool = False) -> "Check":
        return Check(Status.NOT_CHECKED, None, reason, asked=asked)

    def omitting(self, parts: Iterable[str]) -> "Check":
        omitted = (*self.omitted, *parts)
        return self if omitted == self.omitted else replace(self, omitted=omitted)

    def lacking(self, part: str) -> "Check":
        """This check without a part that the input calls for. It can still fail, but it cannot pass."""
        if self.status is Status.FAIL:
            return replace(self, omitted=(part, *self.omitted))
        return replace(self, status=Status.NOT_CHECKED, ratio=None, reason=part, row=None, asked=True)

    @property
    def left_out(self) -> tuple[str, ...]:
        return (self.reason, *self.omitted) if self.status is Status.NOT_CHECKED else self.omitted


class NotCheckedError(Exception):
    """A check is not offered here, or lacks what it needs. The message says which."""


class Slenderness(NamedTuple):
    """The code's measure, such as k·lu/r, about the axis and under the load where it is greatest against its limit."""

    axis: str
    value: float
    limit: float  # up to which the column is short; infinite where there is no compression
    is_slender: bool

    @property
    def word(self) -> str:
        return "slender" if self.is_slender else "short"


class Retrial(NamedTuple):
    """A load that fails only once a rule has raised its moment, or has changed the section's factors."""

    section: Section
    load: Load
    ratio: float

    @classmethod
    def worst(cls, section: Section, p: Floats, mx: Floats, my: Floats, ratios: Floats) -> "Retrial":
        at = first_greatest(ratios)
        return cls(section, (float(p[at]), float(mx[at]), float(my[at])), float(ratios[at]))


@dataclass(frozen=True)
class ColumnCheck:
    """P, Mx and My are the load that governs strength, after any magnification, in N and mm."""

    strength: Check
    slenderness: Check
    shear: Check
    detailing: Check
    p: float | None = None
    mx: float | None = None
    my: float | None = None
    between_ends: bool = False  # Those moments act along the column, and at no station of the loads.
    classed: Slenderness | None = None
    out_of_scope: str = ""  # the code's rules that are checked for no column
    resisted: tuple[float, float] | None = None  # the axial and moment strengths that the load is set against
    retrial: Retrial | None = None  # If there is one, the working for strength is of that.

    @property
    def ratio(self) -> float | None:
        """The governing strength ratio, as COL_RATIO gives it."""
        return self.strength.ratio

    @property
    def row(self) -> int | None:
        return self.strength.row

    @cached_property
    def checks(self) -> Mapping[str, Check]:
        return {
            "strength": self.strength,
            "slenderness": self.slenderness,
            "shear": self.shear,
            "detailing": self.detailing,
        }

    @property
    def status(self) -> Status:
        """A column passes when nothing fails, and every check that its input calls for was made."""
        return Status.FAIL if self.failures else Status.NOT_CHECKED if self.missing_checks else Status.PASS

    @property
    def failures(self) -> list[str]:
        return [f"{name}: {check.reason}" for name, check in self.checks.items() if check.status is Status.FAIL]

    @property
    def missing_checks(self) -> list[str]:
        """Each check that the input calls for but that was not made, and why."""
        return [f"{name}: {check.reason}" for name, check in self.checks.items() if check.asked]

    @cached_property
    def not_checked(self) -> tuple[str, ...]:
        """Each check, or part of one, that was not made, and why."""
        return tuple(f"{name}: {reason}" for name, check in self.checks.items() for reason in check.left_out)

    @property
    def classification(self) -> dict[str, str | float | None]:
        """Whether it is short or slender, and why, under the names that results give them."""
        found = self.classed
        limit = found.limit if found and math.isfinite(found.limit) else None
        value = found.value if found and math.isfinite(found.value) else None  # A sway column may give no k.
        return {"classed_as": found and found.word, "klu_r": value, "klu_r_limit": limit}

    @property
    def everything_left_out(self) -> list[str]:
        """For a calculation that is read on its own."""
        return [*self.not_checked, *[f"{OUT_OF_SCOPE}: {self.out_of_scope}"] * bool(self.out_of_scope)]
