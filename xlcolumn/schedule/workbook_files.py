"""A workbook's sheets, read quickly and for their values alone."""

import re
import zipfile
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import zip_longest
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from xlcolumn.errors import InputError
from xlcolumn.notation.labels import LOAD_QUANTITIES
from xlcolumn.notation.unit_names import find_unit
from xlcolumn.schedule.log import Log, listed
from xlcolumn.schedule.long_sheets import LongSheet, long_sheet
from xlcolumn.schedule.sheet_xml import BLOCK, CELL, error_in, sheet_blocks
from xlcolumn.schedule.tables import COMMENTS, Merged, Row, Sheet
from xlcolumn.sheets import position_of

BY_STOREY, QUANTITIES = "By storey (report)", "Quantities (report)"  # These repeat a schedule, and are not read.
_STYLES = "xl/styles.xml"
_COMMENTS = re.compile(r"xl/(?:comments|drawings/drawing)\d*\.xml")
# All of a number format but its words: padding, colours, a locale, a symbol such as P =, and the number itself.
_NOT_WORDS = re.compile(r'(?i)[_*].|\[(?!\$)[^]]*]|\[\$|(?:-\w+)?]|^.*=|general|[0#?][0#?.,]*(?:e[-+]0+)?|["\\()]')
_FORMULA = (b"<f>", b"<f ", b":f>")

Errors = dict[int, list[tuple[int, str]]]  # by row, each with its column


def workbook_sheets(path: Path, wanted: tuple[str, ...], log: Log) -> Iterator[Sheet]:
    try:
        with path.open("rb") as file, CalamineWorkbook.from_filelike(file) as book:
            sheets = {sheet.name: sheet for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet}
            for name in wanted:
                if name.casefold() not in map(str.casefold, sheets):
                    raise InputError(f'{path.name} has no sheet "{name}". Its sheets are: {listed(sheets, 20)}.')
            styles = _styles_with_units(path)
            for name, about in sheets.items():
                if name.casefold() not in map(str.casefold, wanted) and (wanted or name in (BY_STOREY, QUANTITIES)):
                    continue
                if not wanted and about.visible != SheetVisibleEnum.Visible:
                    log.warn(f"{path.name}, {name} is hidden, and was not read.")
                    continue
                sheet = long_sheet(path, name) or book.get_sheet_by_name(name)
                errors = {} if isinstance(sheet, LongSheet) else _errors(path, name)
                if sheet.start or errors:
                    left, rows = _with_errors(sheet, errors)
                    merged = sheet.merged_cell_ranges or ()
                    shown = {column - left: unit for column, unit in _shown_units(path, name, styles).items()}
                    rows = _with_merges(rows, merged, left)
                    found = Sheet(f"{path.name}, {name}", rows, left, merged=merged, tab=name, shown_units=shown)
                    yield replace(found, next_columns=sheet.next_columns) if isinstance(sheet, LongSheet) else found
            if not wanted and (comments := _comments(path)):
                yield Sheet(f"{path.name}, a comment or text box", comments, tab=COMMENTS)
    except (CalamineError, zipfile.BadZipFile, ElementTree.ParseError) as error:
        raise InputError(
            f"{path.name} is damaged or has a password ({str(error)[:80]}). Open it in Excel and save it again."
        ) from error


def _with_errors(sheet: CalamineSheet | LongSheet, errors: Errors) -> tuple[int, Iterator[list[Any]]]:
    """The first column, and the rows. A formula with no stored value may lie outside all that calamine finds."""
    start, rows = (sheet.start[1], sheet.iter_rows()) if sheet.start else (0, iter(()))
    left = min([start, *(column for own in errors.values() for column, _ in own)])

    def filled() -> Iterator[list[Any]]:
        for number, (found, _) in enumerate(zip_longest(rows, range(max(errors) + 1))):
            row = [""] * (start - left) + (found or [])
            for column, error in errors.get(number, ()):
                row += [""] * (column - left + 1 - len(row))
                row[column - left] = error
            yield row

    return left, filled() if errors else rows


def _with_merges(rows: Iterator[list[Any]], merged: Sequence[Merged], left: int) -> Iterator[list[Any]]:
    """Each row has the value of the cells that are merged down into it."""
    if not merged:
        yield from rows
        return
    merges = defaultdict(list)
    for (top, column), (bottom, _) in merged:
        merges[top].append((column - left, bottom))
    carried: dict[int, tuple[Any, int]] = {}
    for number, row in enumerate(rows):
        if carried or number in merges:
            carried = {at: held for at, held in carried.items() if held[1] >= number}
            carried |= {at: (row[at], bottom) for at, bottom in merges.get(number, ()) if 0 <= at < len(row)}
            for at, (value, _) in carried.items():
                row += [""] * (at + 1 - len(row))
                row[at] = value
        yield row


def _errors(path: Path, name: str) -> Errors:
    """The errors, and the formulas with no stored value."""
    found = defaultdict(list)
    for block in sheet_blocks(path, name):
        # One letter is found much sooner than three, and rows of plain values have no f.
        has_formula = b"f" in block and any(sign in block for sign in _FORMULA)
        if not has_formula and b't="e"' not in block:
            continue
        for attributes, content in CELL.findall(block):
            if (text := error_in(attributes, content)) and (address := re.search(rb'\br="([A-Z]+\d+)"', attributes)):
                row, column = position_of(address[1].decode())
                found[row - 1].append((column - 1, text))
    return found


def _comments(path: Path) -> list[Row]:
    """A row for each comment, and for each paragraph of a text box."""
    if not zipfile.is_zipfile(path):
        return []
    with zipfile.ZipFile(path) as archive:
        parts = [part for part in archive.infolist() if _COMMENTS.fullmatch(part.filename) and part.file_size < BLOCK]
        roots = [ElementTree.fromstring(archive.read(part)) for part in parts]
    texts = (each for root in roots for tag in ("comment", "p") for each in root.iterfind(f".//{{*}}{tag}"))
    return [["".join(each.itertext())] for each in texts]


def _styles_with_units(path: Path) -> dict[bytes, str]:
    """The words that a style's number format shows, as in 0 "kips", by the style's number."""
    if not zipfile.is_zipfile(path):
        return {}
    with zipfile.ZipFile(path) as archive:
        if _STYLES not in archive.namelist() or archive.getinfo(_STYLES).file_size > BLOCK:
            return {}
        styles = ElementTree.fromstring(archive.read(_STYLES))
    units = {}
    for each in styles.iterfind("{*}numFmts/{*}numFmt"):
        code = each.get("formatCode", "").split(";")[0]
        words = _NOT_WORDS.sub("", code).strip()
        is_scaled = re.search(r"[0#],+(?![0#,])", code)  # 0,"k" is thousands.
        if re.search("(?i)[0#]|general", code) and any(map(str.isalpha, words)) and not is_scaled:
            unit = find_unit(re.sub(r"(?i)ton(?:ne)?s?\b|tn\b", "t", words))
            if not unit or unit.quantity in LOAD_QUANTITIES.values():
                units[each.get("numFmtId")] = unit.name if unit else words
    formats = (each.get("numFmtId") for each in styles.iterfind("{*}cellXfs/{*}xf"))
    return {b"%d" % number: units[used] for number, used in enumerate(formats) if used in units}


def _shown_units(path: Path, name: str, styles: dict[bytes, str]) -> dict[int, str]:
    """As a title would give them, by column. The first rows are enough."""
    shown: dict[int, str] = {}
    for attributes, content in CELL.findall(next(sheet_blocks(path, name), b"")) if styles else ():
        style, address = re.search(rb'\bs="(\d+)"', attributes), re.search(rb'\br="([A-Z]+\d+)"', attributes)
        if style and address and content and style[1] in styles:
            shown.setdefault(position_of(address[1].decode())[1] - 1, f"Loads shown in {styles[style[1]]}")
    return shown
