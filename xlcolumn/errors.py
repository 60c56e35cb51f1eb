"""The exceptions that the package raises, each tied to the spreadsheet error that a cell shows for it."""

from collections.abc import Iterable
from difflib import get_close_matches


class XlColumnError(Exception):
    """Base of every error that names a cause and a cure."""

    code = "#VALUE!"


class InputError(XlColumnError, ValueError):
    """The input is wrong, incomplete or past a stated limit."""


class NoSolutionError(XlColumnError, ArithmeticError):
    """The input is valid, but the question has no answer."""

    code = "#NUM!"


class NotReachedError(XlColumnError, LookupError):
    """The analysis ends before the event that was asked for."""

    code = "#N/A"


def nearest(word: str, known: Iterable[str]) -> str:
    """The known word that a misspelt one most resembles."""
    by_folded = {name.casefold(): name for name in known}
    return by_folded[get_close_matches(word.casefold()[:60], by_folded, n=1, cutoff=0)[0]]
