"""What the commands share: their options, and how they stop on input that they cannot use."""

import gc
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from xlcolumn.cli.display import printable
from xlcolumn.errors import XlColumnError

if TYPE_CHECKING:
    from xlcolumn.schedule.log import Log

UNUSABLE = 2  # an exit code


def option(names: str, metavar: str | None, text: str) -> Any:
    return typer.Option(*names.split(), metavar=metavar, help=text, show_default=False)


Force = Annotated[bool, option("--force", None, "Replace the output file if it exists.")]


@contextmanager
def plain_errors() -> Iterator[None]:
    """End the command with a message instead of a traceback."""
    try:
        yield
    except XlColumnError as error:
        message = str(error)
    except OSError as error:
        message = f"{error.filename or 'A file'}: {reason_of(error)}"
    else:
        return
    typer.echo(printable(message), err=True)
    raise typer.Exit(UNUSABLE)


@contextmanager
def progress_log() -> Iterator["Log"]:
    """A log that shows progress in a terminal."""
    from xlcolumn.schedule.log import Log

    if not sys.stderr.isatty():
        yield Log()
        return

    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

    columns = TextColumn("{task.description}"), BarColumn(), MofNCompleteColumn(), TimeElapsedColumn()
    bar = Progress(*columns, console=Console(stderr=True), transient=True)
    stages: dict[str, Any] = {}

    def show(stage: str, done: int, whole: int | None) -> None:
        if stage not in stages:
            for task in stages.values():
                bar.update(task, visible=False)
            stages[stage] = bar.add_task(stage, total=whole)
        bar.update(stages[stage], completed=done)

    with bar:
        yield Log(progress=show)


def sweep_seldom() -> None:
    """For a run that makes many objects and next to no garbage."""
    gc.set_threshold(2_000_000)


def reason_of(error: OSError) -> str:
    cure = " Close the file if it is open, or choose another output file with -o." * isinstance(error, PermissionError)
    return f"{error.strerror or error}.{cure}"


def say_written(path: Path) -> None:
    typer.echo(printable(f"Written to {path}"))
