"""Names and numbers, as people type them into a table."""

import math
import re
import unicodedata
from array import array
from collections.abc import Collection, Iterable, Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from xlcolumn.arrays import Floats
from xlcolumn.errors import InputError
from xlcolumn.sheets import LARGEST_NUMBER

FORMULA_SIGNS = ("=", "+", "-", "@")  # a CSV file keeps text that starts with one as text by a leading apostrophe
_DITTO = {'"', "''", "”", "“", "„", "〃", "″", ",,", "ditto", "do", "do.", "-do-", "idem", "same", "as above"}
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff\x1a\x00"))
_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_DASHES = str.maketrans(dict.fromkeys("−–—‐‑", "-"))
_EITHER = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_PADDED, _WHOLE = (re.compile(rf"(?m)^ *[-+]?[1-9]\d{{0,2}}{end} *$") for end in (r"\.\d\d0", ""))
_WITH_MARK = {
    mark: re.compile(
        rf"[-+]?(?:\d*|[1-9]\d{{0,2}}(?:[{group}]\d{{2,3}})*[{group}]\d{{3}})(?:[{mark}]\d*)?(?:e[-+]?\d+)?"
    )
    for mark, group in (".,", ",.")
}
# A number that can be read only one way: 0,125 or 1,5 or 1234,567 or 1.234,5.
_SHOWS_MARK = {
    mark: re.compile(rf"(?:(?<![\d.,])0|\d{{4}}|[{group}]\d{{3}})[{mark}]\d|\d[{mark}](?:\d\d?|\d{{4,}})(?![\d.,])")
    for mark, group in (".,", ",.")
}


def text_of(cell: Any) -> str:
    """A cell as tidy text. The number 493.0 is the name 493."""
    if cell is None:
        return ""
    if isinstance(cell, float):
        return f"{cell:.15g}"
    text = str(cell)
    if text[:1] == "'" and text[1:].startswith(FORMULA_SIGNS):
        text = text[1:]
    return " ".join((text if text.isascii() and text.isprintable() else _plain(text)).split())


@lru_cache(maxsize=4096)
def _plain(text: str) -> str:
    return unicodedata.normalize("NFC", text).translate(_INVISIBLE | _FULL_WIDTH)


def name_key(name: str) -> str:
    """What two spellings of one name share."""
    return name.lower() if name.isascii() else name.casefold().translate(_DASHES)


def is_ditto(text: str) -> bool:
    return text.casefold() in _DITTO


def marks_shown(text: str) -> set[str]:
    """The decimal marks that the numbers in some text are seen to use."""
    return {mark for mark, pattern in _SHOWS_MARK.items() if mark in text and pattern.search(text)}


def table_mark(shown: Collection[str], delimiter: str, loads: Iterable[Any] = ()) -> str | None:
    """The decimal mark of a table that has shown these, as `number_of` takes it. A range has no `delimiter`."""
    if len(shown) == 1:
        return min(shown)
    if shown or delimiter not in (",", " "):
        return None
    # Those delimiters suggest a point. But a format that pads 5.5 to 5.500 would not leave 320 bare.
    text = "\n".join(map(str, loads))
    return None if "." in text and _PADDED.search(text) and _WHOLE.search(text) else ""


def number_of(cell: Any, mark: str | None) -> float:
    """A cell's number. `mark` is the table's decimal mark: "" if a point is only likely, None if it is in doubt."""
    if isinstance(cell, int | float) and not isinstance(cell, bool):
        value = float(cell) if abs(cell) <= LARGEST_NUMBER else math.nan
    else:
        value = _typed_number(text_of(cell), mark)
    if not abs(value) <= LARGEST_NUMBER:
        raise InputError(f'is "{text_of(cell)[:40]}", which is not a number. Enter one, with no unit.')
    return value


def _typed_number(text: str, mark: str | None) -> float:
    if not text:
        raise InputError("is blank. Enter a number; a blank is never taken as zero.")
    digits = re.sub(r"^'|(?<=\d)[ '’](?=\d{3}(?!\d))|(?<=^-) ", "", text.lower().translate(_DASHES))
    digits = re.sub(r"^\(([\d.,]+)\)$|^([\d.,]+)-$", r"-\1\2", digits)
    if _EITHER.fullmatch(digits) and (mark is None or (not mark and "," in digits)):
        raise InputError(
            f'is "{text}", where the point or comma may separate decimals or thousands. Write it without a thousands '
            "separator, or give the option decimal=point or decimal=comma."
        )
    for decimal, group in (",.", ".,") if mark == "," else (".,", ",."):
        if len(digits) < 60 and re.match(r"[^e]*\d", digits) and _WITH_MARK[decimal].fullmatch(digits):
            return float(digits.replace(group, "").replace(decimal, "."))
    return math.nan


def kinds_of(cells: Sequence[Any]) -> set[type]:
    return {float} if isinstance(cells, array) else set(map(type, cells))


def numbers_of(cells: Sequence[Any], mark: str | None) -> tuple[Floats, dict[int, str]]:
    """A column of numbers, with NaN and a reason for each cell that holds none."""
    kinds = kinds_of(cells)
    values = np.full(len(cells), np.nan)
    plain = cells if kinds <= {float, int} else None
    if kinds == {str}:
        text = "\n".join(cells)
        if "_" not in text and ("." not in text or mark in ("", ".")):
            plain = [cell.replace(",", ".") for cell in cells] if mark == "," else cells
    if plain is not None:
        try:
            values = np.array(plain, float) if kinds == {float} else np.fromiter(map(float, plain), float, len(cells))
        except (ValueError, OverflowError):
            values = np.fromiter(map(_float_or_nan, plain), float, len(cells))
    elif float in kinds:
        values = np.array([cell if type(cell) is float else math.nan for cell in cells])
    reasons = {}
    for row in np.flatnonzero(~(np.abs(values) <= LARGEST_NUMBER)).tolist():
        try:
            values[row] = number_of(cells[row], mark)
        except InputError as error:
            values[row], reasons[row] = math.nan, str(error)
    return values, reasons


def _float_or_nan(cell: Any) -> float:
    try:
        return float(cell)
    except (ValueError, OverflowError):
        return math.nan


def name_list(text: str) -> tuple[str, ...]:
    return tuple(" ".join(name.split()) for name in text.split("|") if name.strip())
