"""`xlcolumn recalc` and `xlcolumn relink`, which each write a copy of every workbook that they are given."""

import glob
from collections.abc import Callable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from xlcolumn.cli import app
from xlcolumn.cli.common import option, progress_log, reason_of, sweep_seldom
from xlcolumn.cli.display import aligned, printable, shown
from xlcolumn.errors import InputError
from xlcolumn.files import numbered

if TYPE_CHECKING:
    from xlcolumn.reports.workbook_runs import Copy
    from xlcolumn.spreadsheet.recalc import Report

_DIGITS = 6
_NOT_RECALCULATED = "Not recalculated (the stored value is kept, and may be out of date)"

Books = Annotated[list[Path], typer.Argument(metavar="BOOK...", help=".xlsx or .xlsm files.", readable=False)]
Output = Annotated[str | None, option("--output -o", "PATH", "The output folder, or a file for one workbook.")]
Force = Annotated[bool, typer.Option("--force", help="Replace a file that exists.")]
Settings = Annotated[
    list[str] | None, option("--set", "NAME=VALUE", "Set an input cell first: a defined name, or Sheet!B4. Repeatable.")
]
Each = Annotated[Path | None, option("--each", "ROWS", "A copy for each row of this table, whose headers are names.")]
Collect = Annotated[list[str] | None, option("--collect", "NAME", "A cell to show, or for summary.csv. Repeatable.")]
Encoding = Annotated[
    str | None, option("--encoding", "NAME", "Encoding of ROWS, if it is not Unicode, such as cp1251.")
]
Decimal = Annotated[str | None, option("--decimal", "MARK", "point or comma, for numbers such as 1,500.")]


@app.command()
def recalc(
    books: Books,
    output: Output = None,
    force: Force = False,
    quiet: Annotated[bool, typer.Option("--quiet", "-q", help="Print only the summary.")] = False,
    settings: Settings = None,
    each: Each = None,
    collect: Collect = None,
    encoding: Encoding = None,
    decimal: Decimal = None,
) -> None:
    """Recalculate workbooks without Excel. Writes NAME.recalculated.xlsx, or a copy for each row of a table."""
    from xlcolumn.reports.workbook_runs import WorkbookRun
    from xlcolumn.spreadsheet.recalc import report_of

    def opened(book: Path) -> WorkbookRun:
        pairs = [setting.partition("=") for setting in settings or ()]
        if unfinished := [name for name, equals, _ in pairs if not equals]:
            raise InputError(f"--set {unfinished[0]} has no value. Write it as NAME=VALUE.")
        return WorkbookRun(book, [pair[::2] for pair in pairs], collect or (), decimal, has_rows=each is not None)

    lacking: list[str] = []  # the collected cells that could not be recalculated

    def process(book: Path, copy: Path) -> str:
        run = opened(book)
        calculation = run.once(copy)
        report = report_of(calculation)
        if not quiet and (lines := list(_details(report))):
            typer.echo("\n".join(map(printable, [str(book), *lines, ""])))
        for name, (cell, problem) in run.collected(calculation).items():
            typer.echo(printable(problem or f"{name} = {shown(cell, _DIGITS)}"))
            if problem and cell is None:
                lacking.append(name)
        if not report.recalculated and not report.kept:
            return "no cell uses an xlcolumn function"
        counts = f"errors: {len(report.errors)}, kept: {len(report.kept)}"
        return f"formulas recalculated: {report.recalculated}, {counts}"

    if each is None:
        sweep_seldom()
        _copy_each(books, output, "recalculated", force, process)
        raise typer.Exit(1 if lacking else 0)
    book, *others = _expand_wildcards(books)
    folder = book.with_name(f"{book.stem}.recalculated") if output is None else Path(output)
    try:
        if others:
            raise InputError("--each fills one workbook. Run the command once for each.")
        with progress_log() as log:
            copies = opened(book).for_each(each, folder, force, encoding, log)
    except (InputError, OSError) as error:
        _say_failed(book, error)
        raise typer.Exit(1) from None
    _summarise(book, folder, copies, log.warnings, quiet)


def _summarise(book: Path, folder: Path, copies: Sequence["Copy"], warnings: list[str], quiet: bool) -> None:
    from xlcolumn.reports.workbook_runs import SUMMARY

    kept = {cell: reason for copy in copies for cell, reason in copy.kept.items()}
    problems = [f"  {copy.label}  {problem}" for copy in copies for problem in copy.problems]
    details = [*_listed(_NOT_RECALCULATED, {} if quiet else kept), *(["", "Problems:", *problems] if problems else [])]
    for line in [*warnings, *details]:
        typer.echo(printable(line))
    made = sum(copy.is_calculated for copy in copies)
    counts = f"copies: {made} of {len(copies)}, with problems: {sum(bool(copy.problems) for copy in copies)}"
    typer.echo(printable(f"{book} -> {folder / SUMMARY} ({counts}, kept: {len(kept)})"))
    if made < len(copies) or any(copy.lacks_results for copy in copies):
        raise typer.Exit(1)


@app.command()
def relink(books: Books, output: Output = None, force: Force = False) -> None:
    """Remove another user's add-in path from formulas. Writes copies named NAME.relinked.xlsx."""
    from xlcolumn.spreadsheet.relink import relink as relink_book

    _copy_each(books, output, "relinked", force, lambda book, copy: f"formulas relinked: {relink_book(book, copy)}")


def _details(report: "Report") -> Iterator[str]:
    for cell, formula, value in report.results:
        yield f"  {cell}  {formula if len(formula) <= 90 else formula[:87] + '...'}"
        if not isinstance(value, list):
            yield f"      {shown(value, _DIGITS)[:200]}"
            continue
        lines = aligned(value if len(value) <= 8 else value[:4] + value[-2:], _DIGITS)
        if len(value) > 8:
            lines.insert(4, f"... {len(value) - 6} more rows")
        yield from (f"      {line}" for line in lines)
    if report.more_results:
        yield f"  ... {report.more_results} more results are in the copy"
    yield from _listed("Errors", report.errors)
    yield from _listed(_NOT_RECALCULATED, report.kept)
    yield from _listed("Notes", report.notes)


def _listed(title: str, cells: Mapping[str, object]) -> Iterator[str]:
    if cells:
        yield from ("", f"{title}:")
        yield from (f"  {cell}  {reason}" for cell, reason in cells.items())


def _copy_each(
    books: list[Path], output: str | None, label: str, force: bool, process: Callable[[Path, Path], str]
) -> None:
    """Make a copy of each book and print its summary. A book that fails does not stop the others."""
    books = _expand_wildcards(books)
    copies, failed = _CopyNames(books, output, label, force), False
    for book in books:
        try:
            copy = copies.path_for(book)
            summary = process(book, copy)
            copies.taken.add(_identity(copy))
            typer.echo(f"{book} -> {copy} ({summary})")
        except (InputError, OSError) as error:
            failed = True
            _say_failed(book, error)
    if failed:
        raise typer.Exit(1)


def _say_failed(book: Path, error: Exception) -> None:
    if isinstance(error, OSError):
        typer.echo(printable(f"{error.filename or book}: {reason_of(error)}"), err=True)
    else:
        typer.echo(printable(f"{book}: {error}"), err=True)


def _expand_wildcards(books: Sequence[Path]) -> list[Path]:
    """The books, with wildcards matched, which Windows' shells leave to the program."""
    found = []
    for book in books:
        matches = [] if book.exists() else sorted(glob.glob(str(book)))
        found += [Path(match) for match in matches] or [book]
    # Excel keeps a lock file, ~$NAME, beside each open workbook.
    return list(dict.fromkeys([book for book in found if not book.name.startswith("~$")] or found))


class _CopyNames:
    """Names each copy. It never replaces an input or another copy, and replaces other files only if asked."""

    def __init__(self, books: Sequence[Path], output: str | None, label: str, force: bool) -> None:
        self.label, self.force = label, force
        self.output = None if output is None else Path(output)
        self.into_folder = output is not None and (
            len(books) > 1 or output.endswith(("/", "\\")) or Path(output).is_dir()
        )
        self.taken = {_identity(book) for book in books if book.exists()}

    def path_for(self, book: Path) -> Path:
        if self.output and not self.into_folder:
            if self._is_taken(self.output):
                raise InputError("-o names the workbook itself, which is never overwritten. Choose another name.")
            if book.suffix.lower() in (".xlsx", ".xlsm") and self.output.suffix.lower() != book.suffix.lower():
                raise InputError(f"The copy must end in {book.suffix} too. For a folder, end -o with a slash.")
            if self.output.exists() and not self.force:
                raise InputError(f"{self.output} already exists. Choose another name, or replace it with --force.")
            return self.output
        folder = self.output or book.parent
        if self.output and folder.is_file():
            raise InputError(f"{folder} is a file, but several workbooks need a folder.")
        stem = f"{book.stem}.{self.label}" if folder.resolve() == book.parent.resolve() else book.stem
        paths = numbered(folder, stem, book.suffix)
        return next(path for path in paths if not path.exists() or (self.force and not self._is_taken(path)))

    def _is_taken(self, path: Path) -> bool:
        return path.exists() and _identity(path) in self.taken


def _identity(path: Path) -> object:
    status = path.stat()
    return (status.st_dev, status.st_ino) if status.st_ino else path.resolve()
