"""The formatting that all result workbooks share."""

import io
import math
import textwrap
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import lru_cache
from pathlib import Path
from typing import Any

import xlsxwriter

import xlcolumn
from xlcolumn.errors import InputError
from xlcolumn.files import replacing
from xlcolumn.schedule.results import Record, Value, headers_of
from xlcolumn.sheets import LAST_ROW, MAX_CELL_TEXT

INK, GREY = "#1F3864", "#7F7F7F"
RED = {"bg_color": "#FFC7CE", "font_color": "#9C0006"}
AMBER = {"bg_color": "#FFEB9C", "font_color": "#7F6000"}
GREEN = {"bg_color": "#C6EFCE", "font_color": "#006100"}
CELL = {"valign": "top", "bottom": 1, "bottom_color": "#D9D9D9", "text_wrap": True}
HEADER = {"bold": True, "bg_color": INK, "font_color": "white", "text_wrap": True, "valign": "top"}
TITLE_BLOCK = ("Project", "Job", "By", "Checked", "Date")
_A4 = 9
_MAX_WIDTH = 60  # characters
_LINE_HEIGHT, _MAX_HEIGHT = 15, 409  # points
_LIKE_DIGITS = str.maketrans("123456789", "0" * 9)  # Texts that differ only in their digits wrap alike.
_TABLE_TYPE = {"font_size": 9}
_TABLE_SCALE = 0.84  # of its characters against those that a column's width is measured in


def height_of(text: str, width: int, line: float = _LINE_HEIGHT) -> float:
    """The height of a row in which text wraps. Not every spreadsheet works it out on opening."""
    return min(line * _lines(text.translate(_LIKE_DIGITS), width), _MAX_HEIGHT)


@lru_cache(maxsize=4096)
def _lines(text: str, width: int) -> int:
    return max(len(textwrap.wrap(text, width)), 1)


class Book:
    """A workbook in which text is always text, never a formula or a link."""

    def __init__(self, file: io.BytesIO, title: str, author: str) -> None:
        self.title = title
        self.title_block = dict.fromkeys(TITLE_BLOCK, "")  # What is not given is left for a pen.
        self.workbook = xlsxwriter.Workbook(file, {"in_memory": True})
        self.workbook.set_properties({"title": title, "author": author})
        self._formats: dict[tuple[Any, ...], Any] = {}

    def style(self, look: Mapping[str, Any]) -> Any:
        key = tuple(look.items())
        if key not in self._formats:
            self._formats[key] = self.workbook.add_format(dict(look))
        return self._formats[key]

    def sheet(self, name: str, wide: bool = False) -> Any:
        sheet = self.workbook.add_worksheet(name)
        sheet.hide_gridlines(2)
        sheet.set_paper(_A4)
        if wide:
            sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.set_margins(0.4, 0.4, top=0.9)
        project, job, *signed = (f"{name}: {text[:25] or '_' * 8}" for name, text in self.title_block.items())
        left, right = (
            text.replace("&", "&&") for text in (f"{self.title[:60]}\n{project}   {job}", "   ".join(signed))
        )
        sheet.set_header(f"&L{left}"[:170].rstrip("&") + f"&R&A\n{right}"[:80].rstrip("&"))
        sheet.set_footer(f"&Lxlcolumn {xlcolumn.__version__}&RPage &P of &N")
        return sheet

    def put(self, sheet: Any, row: int, column: int, value: Value, look: Mapping[str, Any]) -> None:
        _write(sheet, row, column, value, self.style(look))

    def table(
        self,
        name: str,
        records: Sequence[Record],
        looks: Mapping[str, Mapping[str, Any]],
        widths: Mapping[str, int] | None = None,
    ) -> Any:
        """A sheet with filters and frozen headers.

        `looks` adds to the format of a header's cells, and `widths` gives the most characters in one of their lines.
        """
        if len(records) >= LAST_ROW:
            raise InputError(f"{len(records):,} rows do not fit on a sheet. Write a .csv file instead.")
        sheet, headers = self.sheet(name, wide=True), headers_of(records)
        line = _LINE_HEIGHT * _TABLE_SCALE
        heights = [line] * len(records)
        for column, header in enumerate(headers):
            values = [record.get(header) for record in records]
            longest = max((len(value) for value in values if isinstance(value, str)), default=0)
            look = CELL | _TABLE_TYPE | {"align": "left"} | dict(looks.get(header, {}))
            most = (widths or {}).get(header, _MAX_WIDTH)
            width = max(min(longest + 1, most), max(map(len, header.split()), default=0) + 1, 8)
            sheet.set_column(column, column, width * _TABLE_SCALE)
            self.put(sheet, 0, column, header, HEADER | _TABLE_TYPE | {"align": look["align"]})
            style = self.style(look)
            for row, value in enumerate(values, 1):
                _write(sheet, row, column, value, style)
                if isinstance(value, str) and len(value) >= width and look["text_wrap"]:
                    heights[row - 1] = max(heights[row - 1], height_of(value, width, line))
        for row, height in enumerate(heights, 1):
            if height > line:
                sheet.set_row(row, height + 2)
        sheet.set_row(0, 3 * line)  # The last line is for the filters' buttons.
        sheet.autofilter(0, 0, len(records), len(headers) - 1)
        sheet.freeze_panes(1, 2)
        sheet.repeat_rows(0)
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576", "two_digit_text_year": "A1:XFD1048576"})
        return sheet


def _write(sheet: Any, row: int, column: int, value: Value, style: Any) -> None:
    if value is None or value == "":
        sheet.write_blank(row, column, None, style)
    elif isinstance(value, str) or not math.isfinite(value):
        sheet.write_string(row, column, value[:MAX_CELL_TEXT] if isinstance(value, str) else "∞", style)
    else:
        sheet.write_number(row, column, value, style)


@contextmanager
def new_book(path: Path, title: str, author: str) -> Iterator[Book]:
    file = io.BytesIO()
    book = Book(file, title, author)
    yield book
    book.workbook.close()
    with replacing(path) as scratch:
        scratch.write_bytes(file.getvalue())
