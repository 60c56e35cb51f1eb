"""A long .xlsx sheet, read several times faster than by calamine alone, and with the same values.

A kernel reads the plain numbers. calamine still says what everything else means, but it is shown only one specimen of
each text, formula and number format. A sheet with anything unusual is left to calamine whole.
"""

import io
import re
import zipfile
import zlib
from array import array
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import count
from pathlib import Path
from typing import Any, NamedTuple
from xml.etree import ElementTree

import numpy as np
from numpy.typing import NDArray
from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook

from xlcolumn.arrays import Floats
from xlcolumn.engine import cell_scanner as scanner
from xlcolumn.engine.compiler import expect
from xlcolumn.model.loads import Flags
from xlcolumn.schedule.sheet_xml import error_in, sheet_blocks, sheet_part
from xlcolumn.schedule.tables import Merged

LEAST_BYTES = 3 << 20  # of XML, which is about 6,000 rows of forces
_BYTES_A_ROW, _LEAST_BYTES_A_CELL = 500, 12
_BLOCK = 1 << 18  # bytes, which stay in the processor's cache
_MOST_SPECIMENS = 100_000
_MOST_BLANKS = 20  # to each cell that has content
_HEAD = re.compile(rb"(?:<(?![!])|[^<])*?<((?:[a-z]:)?)sheetData>")
_TAIL = re.compile(rb"</(?:[a-z]:)?sheetData>")
_SHARED_PARTS = re.compile(r"(?i)(?:^|/)(?:\[content_types]|workbook|styles|sharedstrings)\.xml$|\.rels$")
_ROWS_AT_ONCE = 1000
_BLANK = -1  # as a cell's value
_PROBE = 1.5  # A number comes back as it is, unless its style makes it a date or a time.


class _Unusual(Exception):
    """The sheet is left to calamine."""


class _Cells(NamedTuple):
    """Those of one block of rows, in order."""

    rows: NDArray[np.int32]
    columns: NDArray[np.int32]
    is_number: Flags
    values: Floats  # a number; a shared string's index; or for any other cell, its specimen's, counted from the end


class LongSheet:
    """It answers as a CalamineSheet does, except that its rows have their errors, and can be read only once."""

    def __init__(
        self, blocks: list[_Cells], left: int, width: int, meanings: NDArray[np.object_], merged: Sequence[Merged]
    ) -> None:
        self.start, self.merged_cell_ranges = (int(blocks[0].rows[0]), left), merged
        self._blocks, self._width, self._meanings = blocks, width, meanings
        self._bottoms = [int(block.rows[-1]) + 1 for block in blocks]
        self._last_merged = max((bottom for _, (bottom, _) in merged), default=-1)
        self._done = 0  # how many rows have been given

    def iter_rows(self) -> Iterator[list[Any]]:
        while self._done < self._bottoms[-1]:
            for row in zip(*self._columns(_ROWS_AT_ONCE), strict=True):
                self._done = done = self._done + 1
                yield list(row)
                if self._done != done:  # `next_columns` took some.
                    break

    def next_columns(self, done: int, count: int, position: int) -> list[Sequence[Any]]:
        """As `Sheet.next_columns`. Rows that were read ahead, or that merged cells reach into, must come singly."""
        if done != self._done or not self._last_merged < done < self._bottoms[-1]:
            return []
        columns = self._columns(count)
        if not isinstance(columns[position], array):
            return []
        self._done += len(columns[0])
        return columns

    def _columns(self, count: int) -> list[Sequence[Any]]:
        """Of the rows that come next. One that has only numbers is an array, which spares making each an object."""
        top, bottom = self._done, min(self._done + count, self._bottoms[-1])
        blocks = self._blocks[bisect_right(self._bottoms, top) : bisect_left(self._bottoms, bottom) + 1]
        cells = _Cells(*map(np.concatenate, zip(*blocks, strict=True)))
        own = slice(*cells.rows.searchsorted([top, bottom]))
        places = (cells.columns[own] - self.start[1]).astype(np.intp) * (bottom - top) + (cells.rows[own] - top)
        values = np.full((self._width, bottom - top), float(_BLANK))
        is_number = np.zeros(values.shape, bool)
        values.put(places, cells.values[own])
        is_number.put(places, cells.is_number[own])
        return list(map(self._column, values, is_number))

    def _column(self, values: Floats, is_number: Flags) -> Sequence[Any]:
        if is_number.all():
            return array("d", values.tobytes())
        cells = self._meanings[np.where(is_number, _BLANK, values).astype(np.intp)]
        cells[is_number] = values[is_number]
        return tuple(cells.tolist())


def long_sheet(path: Path, name: str) -> LongSheet | None:
    """None if the sheet is short or unusual, or if there is no machine code."""
    part = sheet_part(path, name)
    if not part or part.file_size < LEAST_BYTES or not expect(scanner.__name__, part.file_size // _BYTES_A_ROW):
        return None
    try:
        return _Reader(path, name, part.filename).read()
    except (_Unusual, CalamineError, ElementTree.ParseError, zlib.error, EOFError):
        return None  # If the file is damaged, calamine says so.


class _Reader:
    def __init__(self, path: Path, name: str, part: str) -> None:
        self._path, self._name, self._part = path, name, part
        self._head = self._prefix = self._tail = b""  # the XML around the rows, and the prefix of its names
        self._blocks: list[_Cells] = []
        self._styles: set[int] = set()  # of numbers
        self._strings: set[int] = set()
        self._others: dict[bytes, int] = defaultdict(count(_BLANK - 1, -1).__next__)

    def read(self) -> LongSheet:
        for xml in filter(None, sheet_blocks(self._path, self._name, _BLOCK)):
            self._add(xml)
        if not self._tail or not self._blocks:
            raise _Unusual
        left = min(int(block.columns.min()) for block in self._blocks)
        width = max(int(block.columns.max()) for block in self._blocks) + 1 - left
        if (int(self._blocks[-1].rows[-1]) + 1) * width > _MOST_BLANKS * sum(len(block.rows) for block in self._blocks):
            raise _Unusual
        meanings, specimens = self._meanings()
        return LongSheet(self._blocks, left, width, meanings, specimens.merged_cell_ranges or ())

    def _add(self, xml: bytes) -> None:
        if self._tail:
            self._tail += xml
            return
        if not self._head:
            if not (head := _HEAD.match(xml)):
                raise _Unusual
            self._head, self._prefix, xml = head[0], head[1], xml[head.end() :]
        table = np.empty((len(xml) // _LEAST_BYTES_A_CELL + 1, scanner.END + 1))
        found, end = scanner.scan_cells(np.frombuffer(bytearray(xml), np.uint8), table)
        self._tail = xml[end:]
        if self._tail and not _TAIL.match(self._tail):
            raise _Unusual
        if found:
            self._blocks.append(self._cells(table[:found], xml))

    def _cells(self, table: Floats, xml: bytes) -> _Cells:
        rows, columns, kinds, styles = table[:, : scanner.VALUE].T.astype(np.int32, "C")
        values, is_number = table[:, scanner.VALUE].copy(), kinds <= scanner.LONG_NUMBER
        down, across = rows[1:] - rows[:-1], columns[1:] - columns[:-1]
        is_in_order = ((down > 0) | ((down == 0) & (across > 0))).all()
        if not is_in_order or (self._blocks and rows[0] <= self._blocks[-1].rows[-1]):
            raise _Unusual

        for kind, read in ((scanner.LONG_NUMBER, float), (scanner.OTHER, self._others.__getitem__)):
            at = np.flatnonzero(kinds == kind)
            starts, ends = table[at, scanner.START :].T.astype(np.intp).tolist()
            try:
                values[at] = list(map(read, map(xml.__getitem__, map(slice, starts, ends))))
            except ValueError:
                raise _Unusual from None
        self._styles.update(_distinct(styles[is_number]))
        self._strings.update(_distinct(values[kinds == scanner.SHARED_STRING].astype(np.intp)))
        if len(self._styles) + len(self._strings) + len(self._others) > _MOST_SPECIMENS:
            raise _Unusual
        return _Cells(rows.copy(), columns.copy(), is_number, values)

    def _meanings(self) -> tuple[NDArray[np.object_], CalamineSheet]:
        """By a cell's value; and the sheet of specimens, which has the real sheet's merged cells."""
        styles, strings, others = list(self._styles), list(self._strings), list(self._others)
        x = self._prefix.decode()
        plain = [*((f's="{style}"', _PROBE) for style in styles), *(('t="s"', index) for index in strings)]
        sheet = self._with_cells([f" {kind}><{x}v>{value}</{x}v></{x}c>".encode() for kind, value in plain] + others)
        read = [row[0] for row in sheet.to_python(skip_empty_area=False)]
        read += [""] * (len(plain) + len(others) - len(read))
        if any(value != _PROBE for value in read[: len(styles)]):
            raise _Unusual
        meanings = np.full(max(strings, default=0) + len(others) + 2, "", object)
        meanings[strings] = np.fromiter(read[len(styles) : len(plain)], object)
        for (xml, index), value in zip(self._others.items(), read[len(plain) :], strict=True):
            attributes, _, content = xml.rpartition(b"</")[0].partition(b">")
            meanings[index] = error_in(attributes, content) or value
        return meanings, sheet

    def _with_cells(self, cells: list[bytes]) -> CalamineSheet:
        """The sheet, with nothing but these in its first column. Each is a cell's XML from the end of its address."""
        x, file = self._prefix, io.BytesIO()
        rows = (b'<%srow r="%d"><%sc r="A%d"%s</%srow>' % (x, n, x, n, cell, x) for n, cell in enumerate(cells, 1))
        xml = b"".join([self._head, *rows, self._tail])
        if len(ElementTree.fromstring(xml).findall(".//{*}c")) != len(cells):  # One ran on into the next.
            raise _Unusual
        with zipfile.ZipFile(self._path) as archive, zipfile.ZipFile(file, "w") as copy:
            for part in filter(_SHARED_PARTS.search, dict.fromkeys(archive.namelist())):
                copy.writestr(part, archive.read(part))
            copy.writestr(self._part, xml)
        file.seek(0)
        with CalamineWorkbook.from_filelike(file) as book:
            return book.get_sheet_by_name(self._name)


def _distinct(indices: NDArray[np.integer]) -> list[int]:
    distinct: list[int] = np.flatnonzero(np.bincount(indices)).tolist()
    return distinct
