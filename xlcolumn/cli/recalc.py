"""`xlcolumn recalc`."""

from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from xlcolumn.cli import app
from xlcolumn.errors import InputError
from xlcolumn.workbook.copies import Copies, expanded
from xlcolumn.workbook.display import aligned, printable, shown

if TYPE_CHECKING:
    from xlcolumn.workbook.recalc import Report

Books = Annotated[list[Path], typer.Argument(metavar="BOOK...", help=".xlsx or .xlsm files.", readable=False)]
Output = Annotated[
    str | None, typer.Option("--output", "-o", metavar="PATH", help="A file for one book, or a folder for any number.")
]
Force = Annotated[bool, typer.Option("--force", help="Replace an earlier copy instead of numbering the new one.")]

_MOST_RESULTS = 40
_DIGITS = 6


@app.command()
def recalc(
    books: Books,
    output: Output = None,
    force: Force = False,
    quiet: Annotated[bool, typer.Option("--quiet", "-q", help="Print only the summary.")] = False,
) -> None:
    """Recalculate workbooks without Excel, into copies named NAME.recalculated.xlsx."""
    from xlcolumn.workbook.recalc import recalculate

    def process(book: Path, copy: Path) -> str:
        report = recalculate(book, copy)
        if not quiet and (lines := list(_details(report))):
            typer.echo("\n".join(map(printable, [str(book), *lines, ""])))
        if not report.recalculated and not report.kept:
            return "no cell uses an xlcolumn function"
        return f"formulas recalculated: {report.recalculated}, errors: {len(report.errors)}, kept: {len(report.kept)}"

    copy_each(books, output, "recalculated", force, process)


def copy_each(
    books: list[Path], output: str | None, label: str, force: bool, process: Callable[[Path, Path], str]
) -> None:
    """Make a copy of each book and print its summary. A book that fails does not stop the others."""
    books = expanded(books)
    copies, failed = Copies(books, output, label, force), False
    for book in books:
        try:
            copy = copies.path_for(book)
            summary = process(book, copy)
            copies.written(copy)
            typer.echo(f"{book} -> {copy} ({summary})")
        except (InputError, OSError) as error:
            failed = True
            typer.echo(printable(f"{book}: {_reason(error)}"), err=True)
    if failed:
        raise typer.Exit(1)


def _reason(error: InputError | OSError) -> str:
    if not isinstance(error, OSError):
        return str(error)
    cure = (
        "Close the file if Excel has it open, or write elsewhere with -o." if isinstance(error, PermissionError) else ""
    )
    return f"{error.strerror or error}. {cure}".strip()


def _details(report: "Report") -> Iterator[str]:
    for cell, formula, value in report.results[:_MOST_RESULTS]:
        yield f"  {cell}  {formula if len(formula) <= 90 else formula[:87] + '...'}"
        if not isinstance(value, list):
            yield f"      {shown(value, _DIGITS)[:200]}"
            continue
        lines = aligned(value if len(value) <= 8 else value[:4] + value[-2:], _DIGITS)
        if len(value) > 8:
            lines.insert(4, f"... {len(value) - 6} more rows")
        yield from (f"      {line}" for line in lines)
    if len(report.results) > _MOST_RESULTS:
        yield f"  ... {len(report.results) - _MOST_RESULTS} more results are in the copy"
    yield from _listed("Errors", report.errors)
    yield from _listed("Not recalculated (the stored value is kept, and may be out of date)", report.kept)
    yield from _listed("Notes", report.notes)


def _listed(title: str, cells: Mapping[str, object]) -> Iterator[str]:
    if cells:
        yield from ("", f"{title}:")
        yield from (f"  {cell}  {reason}" for cell, reason in cells.items())
