"""The sheets that give each column's result, laid out to print across an A4 page."""

import math
from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from typing import Any

from xlsxwriter.utility import xl_col_to_name

from xlcolumn.model.notes import NoteKind
from xlcolumn.model.verdicts import Slenderness, Status
from xlcolumn.reports.book import AMBER, GREEN, GREY, RED, Book
from xlcolumn.schedule.checking import Outcome
from xlcolumn.schedule.results import (
    OTHER_CHECKS,
    Record,
    checks_not_made,
    in_brief,
    notes_made,
    records,
    units_of,
    worst_first,
)
from xlcolumn.units import Quantity, UnitSystem

NEAR_LIMIT = 0.95
COLOURS = {Status.FAIL: RED, Status.NOT_CHECKED: AMBER, Status.PASS: GREEN}
_WIDTHS = {
    "Story": 10,
    "Column": 10,
    "Section": 16,
    "Status": 8,
    "Case": 15,
    "Station": 9,
    "Found in": 12,
    "Short or slender": 11,
    "Not checked": 16,
}
_LAST_PRINTED = "Not checked"  # The Reasons sheet prints what follows.


def add_results(book: Book, outcomes: Sequence[Outcome]) -> None:
    ordered, units, numbers = worst_first(outcomes), units_of(outcomes), _summary_numbers(outcomes)
    rows = [_row(record, own, units, numbers) for record, own in zip(records(ordered, ()), ordered, strict=True)]
    if len({own.found_in.rpartition(", ")[0] for own in outcomes if own.found_in}) == 1:  # The Summary names it.
        rows = [row | {"Found in": str(row["Found in"]).rpartition(", ")[2]} for row in rows]
    headers = list(rows[0])
    looks: dict[str, dict[str, Any]] = {
        **{header: {"num_format": "0.0", "align": "right"} for header in headers if "[" in header},
        **{header: {"num_format": "0.000", "align": "center"} for header in _ratios(headers)},
        **{header: {"align": "center"} for header in ("Status", "Station", "Short or slender")},
        **{header.capitalize(): {"align": "center"} for header in OTHER_CHECKS},
        **{header: {"text_wrap": False} for header in ("Reason", "Notes")},  # They would make tall rows in print.
    }
    sheet = book.table("Results", rows, looks, _WIDTHS)
    sheet.print_area(0, 0, len(rows), headers.index(_LAST_PRINTED))
    _colour(book, sheet, headers, len(rows))


def add_reasons(book: Book, outcomes: Sequence[Outcome]) -> None:
    """Why each column that has not passed has not, and any note on a column's loads."""
    rows: list[Record] = [
        {
            "Story": own.job.story,
            "Column": own.job.column,
            "Status": own.status.value,
            "Reason and notes": " ".join([own.reason, *own.notes]).strip(),
        }
        for own in worst_first(outcomes)
        if own.reason or own.notes
    ]
    if rows:
        book.table("Reasons", rows, {}, {"Story": 16, "Column": 16, "Reason and notes": 125})


def _summary_numbers(outcomes: Sequence[Outcome]) -> dict[str, int]:
    lists = checks_not_made(outcomes), notes_made(outcomes, *NoteKind)
    return {text: number for texts in lists for number, text in enumerate(texts, 1)}


def _row(record: Record, outcome: Outcome, units: UnitSystem, numbers: dict[str, int]) -> Record:
    """Each strength beside its demand, the section in brief, and notes by their numbers on the Summary."""
    check = outcome.check
    left_out: dict[str, list[str]] = defaultdict(list)
    for reason in check.not_checked if check else ():
        name = reason.partition(":")[0]
        left_out[name if record.get(name) == Status.NOT_CHECKED else f"part of {name}"].append(str(numbers[reason]))
    cited = ", ".join(f"N{number}" for number in sorted({numbers[note.text] for note in outcome.reading}))
    force, moment = Quantity.FORCE, Quantity.MOMENT
    axial, bending = check.resisted if check and check.resisted else (None, None)
    resultant = math.hypot(check.mx, check.my) if check and check.mx is not None and check.my is not None else None

    def copied(*names: str) -> Record:
        return {_header(name): record[name] for name in names}

    def measured(name: str, value: float | None, quantity: Quantity) -> Record:
        return {units.heading(name, quantity): None if value is None else value / units.size(quantity)}

    return {
        **copied("story", "column"),
        "Section": in_brief(outcome.section) if outcome.section else "",
        **copied("status", "ratio", "case", "station", "found_in", units.heading("P", force)),
        **measured("P strength", axial, force),
        **copied(units.heading("Mx", moment), units.heading("My", moment)),
        **measured("M", resultant, moment),
        **measured("M strength", bending, moment),
        "Short or slender": _in_words(check.classed) if check and check.classed else "",
        **copied(*(f"{name}_ratio" for name in OTHER_CHECKS)),
        _LAST_PRINTED: "; ".join(f"{name} [{', '.join(own)}]" for name, own in left_out.items())
        if check
        else "everything",
        **copied(*OTHER_CHECKS, "reason"),
        "Notes": " ".join([*outcome.notes, f"[{cited}]" * bool(cited)]).strip(),
    }


@cache
def _header(name: str) -> str:
    return name[0].upper() + name[1:].replace("_", " ")


def _ratios(headers: Sequence[str]) -> list[str]:
    return [header for header in headers if header.casefold().endswith("ratio")]


def _colour(book: Book, sheet: Any, headers: list[str], count: int) -> None:
    def rule(header: str, test: dict[str, object], look: dict[str, str]) -> None:
        column = headers.index(header)
        sheet.conditional_format(1, column, count, column, test | {"format": book.style(look), "stop_if_true": True})

    def by_value(header: str, criteria: str, value: object, look: dict[str, str]) -> None:
        rule(header, {"type": "cell", "criteria": criteria, "value": value}, look)

    def by_formula(header: str, formula: str, look: dict[str, str]) -> None:
        rule(header, {"type": "formula", "criteria": formula}, look)

    def cell(header: str) -> str:
        return f"${xl_col_to_name(headers.index(header))}2"

    # The ratio of a column that is not checked in full must not look like a pass.
    by_formula("Ratio", f'={cell("Status")}="{Status.NOT_CHECKED.value}"', {"font_color": GREY})
    # A short column's slenderness ratio says nothing that its class does not.
    is_short = f'=AND(LEFT({cell("Short or slender")},5)="short",{cell("Slenderness")}="{Status.PASS.value}")'
    by_formula("Slenderness ratio", is_short, {"num_format": '"–"'})
    for header in _ratios(headers):
        by_value(header, "==", '""', {})
        by_value(header, "==", '"∞"', RED)
        by_value(header, ">", 1, RED)
        by_value(header, ">", NEAR_LIMIT, AMBER)
        by_value(header, ">=", 0, GREEN)
    for status, look in COLOURS.items():
        by_value("Status", "==", f'"{status.value}"', look)
    for header in map(str.capitalize, OTHER_CHECKS):
        by_value(header, "==", f'"{Status.FAIL.value}"', RED)
        by_value(header, "==", f'"{Status.NOT_CHECKED.value}"', {"font_color": GREY})


def _in_words(classed: Slenderness) -> str:
    if math.isinf(classed.limit):
        return "short: no compression"
    sign = ">" if classed.value > classed.limit else "≤"
    return f"{classed.word}: {classed.value:.1f}{sign}{classed.limit:.1f}"
