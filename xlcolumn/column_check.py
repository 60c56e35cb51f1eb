"""What `Column.check` returns: the verdicts and their working, in the section's own units."""

from collections.abc import Iterable
from dataclasses import dataclass

from xlcolumn.checks.calculation import Line, line_of
from xlcolumn.model.notes import Note
from xlcolumn.model.verdicts import Check, ColumnCheck, Slenderness, Status
from xlcolumn.units import UnitSystem


@dataclass(frozen=True)
class Verdict:
    """One of the four checks. `status` equals "pass", "fail" or "not checked"."""

    status: Status
    ratio: float | None
    reason: str
    working: tuple[Line, ...]


@dataclass(frozen=True)
class CheckResult:
    """`p`, `mx` and `my` are the load that governs strength, after any magnification. `row` counts from 0."""

    status: Status
    ratio: float
    row: int
    p: float
    mx: float
    my: float
    between_ends: bool
    classed: Slenderness | None
    strength: Verdict
    slenderness: Verdict
    shear: Verdict
    detailing: Verdict
    not_checked: tuple[str, ...]
    out_of_scope: str
    notes: tuple[Note, ...]


def check_result(check: ColumnCheck, units: UnitSystem, notes: Iterable[Note]) -> CheckResult:
    def verdict(own: Check) -> Verdict:
        return Verdict(own.status, own.ratio, own.reason, tuple(line_of(step, units) for step in own.working()))

    load = zip((check.p, check.mx, check.my), units.load_sizes, strict=True)
    p, mx, my = ((value or 0.0) / size for value, size in load)
    return CheckResult(
        status=check.status,
        ratio=check.ratio or 0.0,
        row=check.row or 0,
        p=p,
        mx=mx,
        my=my,
        between_ends=check.between_ends,
        classed=check.classed,
        not_checked=check.not_checked,
        out_of_scope=check.out_of_scope,
        notes=tuple(notes),
        **{name: verdict(own) for name, own in check.checks.items()},
    )
