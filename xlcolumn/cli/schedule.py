"""`xlcolumn check` and `xlcolumn design`."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from xlcolumn.cli import app
from xlcolumn.cli.common import UNUSABLE, Force, option, plain_errors, progress_log, say_written, sweep_seldom
from xlcolumn.cli.display import printable
from xlcolumn.cli.wildcards import expanded
from xlcolumn.notation.text import text_pairs

if TYPE_CHECKING:
    from xlcolumn.schedule.checking import Outcome
    from xlcolumn.schedule.log import Log

SOME_FAIL = 1


_SCHEDULE_HELP = (
    "The column schedule: an .xlsx, .xlsm or CSV file. The check command also accepts one or more spColumn .cti files."
)
Schedule = Annotated[list[Path], typer.Argument(metavar="SCHEDULE", help=_SCHEDULE_HELP, readable=False)]
Forces = Annotated[list[Path] | None, option("--forces", "FILE", "An analysis program's export, or a table of loads.")]
Headers = Annotated[
    str,
    option(
        "--force-headers",
        "TEXT",
        "What the headers of an unrecognised force table mean, such as 'P:N, Mx:My, My:Mz, compression:negative'.",
    ),
]
Units = Annotated[
    str, option("--force-units", "UNITS", "Units of a force table that has no units row, such as kN,m or kip,ft.")
]
Cases = Annotated[
    list[str] | None,
    option("--cases", "PATTERN", "Use only the load cases that match, such as 'ULS*'. May be repeated."),
]
Skips = Annotated[
    list[str] | None, option("--skip-cases", "PATTERN", "Ignore the load cases that match. May be repeated.")
]
Combinations = Annotated[bool, option("--combinations-only", None, "Ignore load cases that are not combinations.")]
Factors = Annotated[
    str,
    option(
        "--combinations",
        "FILE",
        "Combine unfactored load cases. Give a file of load factors, or ASCE7-16, ASCE7-22 or EN1990.",
    ),
]
Scheduled = Annotated[
    bool,
    option("--only-scheduled", None, "Give only a warning for members that have forces but are not in the schedule."),
]
Options = Annotated[str, option("--options", "TEXT", "Keys for every column, such as 'code=ACI318-14; lu=3000'.")]
Sheets = Annotated[list[str] | None, option("--sheet", "NAME", "Read only this sheet of SCHEDULE. May be repeated.")]
ForceSheets = Annotated[list[str] | None, option("--forces-sheet", "NAME", "Read forces only from this sheet.")]
Encoding = Annotated[
    str | None, option("--encoding", "NAME", "Encoding of CSV files that are not Unicode, such as cp1251.")
]
Output = Annotated[Path | None, option("--output -o", "FILE", "The .xlsx, .csv or .pdf file to write.")]
Shown = Annotated[
    list[str] | None,
    option(
        "--sheets",
        "COLUMNS",
        "The columns that get a calculation sheet in the PDF: all, failing, or names such as C1,C2.",
    ),
]
Paper = Annotated[
    str,
    option("--paper", "SIZE", "Paper size of the PDF: A4 or Letter. The default is Letter for US units, otherwise A4."),
]
ProjectName = Annotated[str, option("--project", "TEXT", "For the title block: the project's name.")]
Job = Annotated[str, option("--job", "TEXT", "For the title block: the job's number.")]
By = Annotated[str, option("--by", "TEXT", "For the title block: who made the calculation.")]
Checked = Annotated[str, option("--checked", "TEXT", "For the title block: who checked it.")]
Date = Annotated[str, option("--date", "TEXT", "For the title block: the date. A PDF shows today's date by default.")]


@app.command(
    "check",
    help=(
        "Check every column under every load. The exit code is 0 if all pass, 1 if any fail, and 2 if the input "
        "is unusable or a column is not checked."
    ),
)
@app.command(
    "design", help="Choose the lightest bars that pass every check, and write them to NAME.designed.xlsx or .csv."
)
def run(
    context: typer.Context,
    schedule: Schedule,
    forces: Forces = None,
    output: Output = None,
    force_units: Units = "",
    force_headers: Headers = "",
    cases: Cases = None,
    skip_cases: Skips = None,
    combinations_only: Combinations = False,
    only_scheduled: Scheduled = False,
    options: Options = "",
    sheet: Sheets = None,
    forces_sheet: ForceSheets = None,
    encoding: Encoding = None,
    force: Force = False,
    sheets: Shown = None,
    paper: Paper = "",
    project: ProjectName = "",
    job: Job = "",
    by: By = "",
    checked: Checked = "",
    date: Date = "",
    combinations: Factors = "",
) -> None:
    from xlcolumn.reports import runs
    from xlcolumn.reports.book import TITLE_BLOCK
    from xlcolumn.schedule.combining.factor_files import factor_file

    flags = {
        "force_units": force_units,
        "force_headers": force_headers,
        "cases": "|".join(cases or ()),
        "skip_cases": "|".join(skip_cases or ()),
        "combinations_only": "yes" * combinations_only,
        "only_scheduled": "yes" * only_scheduled,
        "combinations": combinations,
    }
    look = runs.Presentation(
        dict(zip(TITLE_BLOCK, (project, job, by, checked, date), strict=True)), sheets or (), paper
    )
    command = runs.design_files if context.info_name == "design" else runs.check_files
    if command is runs.check_files and not (output and output.suffix.lower() == ".pdf"):
        sweep_seldom()
    with plain_errors(), progress_log() as log:
        pairs = [*text_pairs(options), *(pair for pair in flags.items() if pair[1])]
        (first, *more), wanted = expanded(schedule), (tuple(sheet or ()), tuple(forces_sheet or ()))
        sources = runs.Sources(first, forces or (), *wanted, encoding, factors=factor_file(pairs), more=more)
        outcomes, output = command(sources, pairs, output, force, log, look)
    _finish(outcomes, log, output)


def _finish(outcomes: Sequence["Outcome"], log: "Log", output: Path | None) -> None:
    from xlcolumn.model.verdicts import Status
    from xlcolumn.reports.terminal import summary

    for line, colour in summary(outcomes, log.warnings):
        typer.secho(printable(line), fg=colour, bold=bool(colour) or None)
    if output:
        say_written(output)
    if any(outcome.problems or outcome.status is Status.NOT_CHECKED for outcome in outcomes):
        raise typer.Exit(UNUSABLE)
    if any(outcome.status is Status.FAIL for outcome in outcomes):
        raise typer.Exit(SOME_FAIL)
