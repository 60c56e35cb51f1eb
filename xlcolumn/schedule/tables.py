"""Finding the tables on a sheet, and passing their rows on in pieces so that memory stays bounded."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice, zip_longest
from typing import Any

from xlcolumn.errors import InputError
from xlcolumn.notation.case_names import unfactored_among
from xlcolumn.notation.labels import LOAD_QUANTITIES
from xlcolumn.notation.table_text import is_ditto, kinds_of, marks_shown, table_mark, text_of
from xlcolumn.notation.unit_names import find_unit, load_units_in
from xlcolumn.notation.vocabulary import COLUMN_KEYS
from xlcolumn.schedule.log import Log
from xlcolumn.schedule.programs.layout import Layout, refuse_large
from xlcolumn.schedule.table_headers import Field, Table, heads_unnamed_loads, tables_headed_by, tables_laid_out

TITLE_ROWS = 200  # the first header must come within these
_PIECE_ROWS = 5000
COMMENTS = "(comments)"  # in place of a tab's name, for a workbook's comments and text boxes
EXPORTED = "TABLE:"  # how ETABS and SAP2000 begin a title
TOTALS = {"total", "totals", "subtotal", "grand total", "sum"}
_NO_UNIT = {"", "-", "–", "text", "unitless", "yes/no"}
_NOT_A_NUMBER = re.compile(r"[^-\d.,]")
_NAMES = ("story", "column", "case")  # Words in brackets may describe every load: "Case (tf, m)" or "Case (SLS)".

Row = Sequence[Any]
Merged = tuple[tuple[int, int], tuple[int, int]]  # a range's first and last row and column, from 0


@dataclass(frozen=True)
class Sheet:
    """Rows of cells from a file, a range or a DataFrame. A blank is None or empty text."""

    name: str
    rows: Iterable[Row]
    left: int = 0  # how many empty columns the rows leave out
    delimiter: str = ""  # of a text file
    size: int = 0  # of a text file, in bytes
    above: int = 0  # how many rows come before these
    layouts: Sequence[Layout] = ()  # those that the file is known to have
    merged: Sequence[Merged] = ()
    tab: str = ""  # its own name, in a workbook
    shown_units: Mapping[int, str] = field(default_factory=dict)  # that number formats show, by position
    blocks: Sequence["RowBlock"] = ()  # tables that were found in another shape, and rearranged
    # A quicker way through a long table. It is told how many rows have been read, how many more are wanted, and the
    # position of P. If each of those has a number there, it takes them out of `rows` and gives them as columns.
    next_columns: Callable[[int, int, int], Sequence[Row]] | None = None


@dataclass(frozen=True)
class RowBlock:
    """Some of a table's rows."""

    table: Table
    numbers: list[int]  # of the rows on the sheet
    columns: Sequence[Row]
    faults: dict[int, str]  # why a row, by its place in the piece, cannot be trusted
    mark: str | None  # the decimal mark, as `number_of` takes it
    above: dict[str, str]  # the names in force before its first row
    unpacked: Mapping[str, Sequence[Any]] = field(default_factory=dict)  # by role, in place of its cells
    _texts: dict[str, tuple[Sequence[str], set[str]]] = field(default_factory=dict, init=False, compare=False)

    def cells(self, item: Field | None) -> Sequence[Any]:
        if item and item.role in self.unpacked:
            return self.unpacked[item.role]
        if item is None or item.position >= len(self.columns):
            return ("",) * len(self.numbers)
        return self.columns[item.position]

    def texts(self, role: str) -> list[str]:
        return list(self._tidied(role)[0])

    def _tidied(self, role: str) -> tuple[Sequence[str], set[str]]:
        """Each row's text, and the distinct ones."""
        if role not in self._texts:
            cells = self.cells(self.table.roles.get(role))
            tidied = {cell: text_of(cell) for cell in set(cells)}
            is_tidy = all(type(cell) is str and cell == text for cell, text in tidied.items())
            self._texts[role] = tuple(cells if is_tidy else map(tidied.__getitem__, cells)), set(tidied.values())
        return self._texts[role]

    def names(self, role: str) -> list[str]:
        """Texts in which a blank or a ditto mark stands for the name above it."""
        names, above = self.texts(role), self.above.get(role, "")
        gaps = {name for name in self._tidied(role)[1] if not name or is_ditto(name)}
        if gaps:
            names = [above if name in gaps else (above := name) for name in names]
        self.table.last_names[role] = names[-1]
        return names

    def totals(self, log: Log) -> set[int]:
        """The rows that add up others."""
        found = set()
        for names, distinct in map(self._tidied, ("story", self.table.name.role)):
            if words := {name for name in distinct if name.casefold().rstrip(":") in TOTALS}:
                found |= {at for at, name in enumerate(names) if name in words}
        for at in sorted(found):
            log.warn(f"{self.table.place(self.numbers[at])} was taken as a total, and ignored.")
        return found


def pieces(sheet: Sheet, decimal: str | None, log: Log, layouts: Sequence[Layout] = ()) -> Iterator[RowBlock]:
    """Every table's rows, without titles, units rows and repeated headers."""
    tables: list[Table] = []
    fresh: list[Table] = []  # those that may yet have a units row
    rows: list[Row] = []
    numbers: list[int] = []
    titles: list[str] = []  # those above the first table
    lines: list[str] = []  # of text, since the last headers
    width, probe = 0, None
    for block in sheet.blocks:
        block.table.titles += islice(_unheaded_lines(block.columns, [block.table]), TITLE_ROWS)
        yield block

    def blocks_of(columns: Sequence[Row], numbers: Iterable[int], faults: dict[int, str]) -> Iterator[RowBlock]:
        if len(lines) < TITLE_ROWS:
            lines.extend(islice(_unheaded_lines(columns, tables), TITLE_ROWS))
        for table in tables:
            piece = RowBlock(table, list(numbers), columns, faults, decimal, table.last_names.copy())
            yield piece if decimal else replace(piece, mark=decimal_mark(piece, sheet.delimiter))

    def flush() -> Iterator[RowBlock]:
        if rows:
            is_export = len(tables) == 1 and tables[0].is_export and not tables[0].has_sections
            faults = _shifted(rows, width, is_export) if sheet.delimiter else {}
            yield from blocks_of(list(zip_longest(*rows, fillvalue="")), numbers, faults)
        rows.clear()
        numbers.clear()

    number = sheet.above
    for row in sheet.rows:
        number += 1
        # A number under P settles that a row is data, which spares a long table the tests below.
        cell: Any = row[probe] if probe is not None and probe < len(row) and not fresh and number > TITLE_ROWS else None
        if not (type(cell) is float or (type(cell) is str and cell[-1:].isdigit() and cell[0] in "-+0123456789")):
            if not tables and number > sheet.above + TITLE_ROWS:
                return
            if not any(text_of(cell).strip("-–—=_ ") for cell in row):
                continue
            if not _is_units_among_headers(row, fresh) and (
                found := tables_laid_out(row, sheet.name, number, sheet.left, sheet.layouts or layouts)
                or tables_headed_by(row, sheet.name, number, sheet.left)
            ):
                if found[0].layout:
                    refuse_large(sheet.name, sheet.size)
                yield from flush()
                found = [_continued(new, tables) for new in found]
                for new in found:
                    shown = (sheet.shown_units.get(own.position) for own in new.fields if own.role in LOAD_QUANTITIES)
                    words = [own.unit for own in new.fields if own.role in _NAMES]
                    beside = [*filter(load_units_in, words), *unfactored_among(words)]
                    new.titles += filter(None, [*shown, *beside, *lines, *titles, sheet.tab.replace("_", " ")])
                titles, lines = titles if tables else lines, []
                tables = [old for old in tables if not any(_overlap(old, new) for new in found)] + found
                fresh, width = found, len(row)
                probe = tables[0].roles["P"].position if len(tables) == 1 and "P" in tables[0].roles else None
                row = _without(row, found)
                if len(found) == len(tables):
                    lines += filter(None, [line_of(row)])
                    continue
            else:
                if len(lines) < TITLE_ROWS and (not tables or is_one_text(row)):
                    lines.append(line_of(row))
                    if lines[-1].startswith(EXPORTED):  # That title is not quoted, but what was typed beside it is.
                        lines.append(line_of([cell for cell in row if text_of(cell)][1:]))
                if not tables and heads_unnamed_loads(row):
                    log.warn(
                        f"{sheet.name}, row {number}: these loads were not read, because the table has no header "
                        "named column."
                    )
                with_units = [table for table in tables if _take_units(table, row, number, table in fresh)]
                row, fresh = _without(row, with_units), []
        if tables:
            rows.append(row)
            numbers.append(number)
            if len(rows) == _PIECE_ROWS:
                yield from flush()
                while sheet.next_columns and probe is not None and not fresh:
                    if not (columns := sheet.next_columns(number, _PIECE_ROWS, probe)):
                        break
                    yield from blocks_of(columns, range(number + 1, number + 1 + len(columns[0])), {})
                    number += len(columns[0])
    yield from flush()
    for table in tables:
        table.titles += lines


def _unheaded_lines(columns: Sequence[Row], tables: Sequence[Table]) -> Iterator[str]:
    """What stands beside the tables or between their headers. Numbers alone count only if they stand well apart."""
    headed = {
        at for table in tables for at in (_span(table) if table.layout else (own.position for own in table.fields))
    }
    apart = max(headed) + 2
    others = (
        cells
        for at, cells in enumerate(columns)
        if at not in headed and any(cells) and (at >= apart or _NOT_A_NUMBER.search("".join(map(text_of, set(cells)))))
    )
    return filter(None, map(line_of, dict.fromkeys(zip(*others, strict=True))))


def line_of(row: Row) -> str:
    return " ".join(filter(None, map(text_of, row)))[:500]


def is_one_text(row: Row) -> bool:
    return sum(cell not in (None, "") for cell in row) == 1


def _span(table: Table) -> range:
    return range(table.fields[0].position, table.fields[-1].position + 1)


def _overlap(one: Table, other: Table) -> bool:
    return bool(set(_span(one)) & set(_span(other)))


def _continued(new: Table, tables: list[Table]) -> Table:
    """Headers repeated at the top of a page carry on the table above them."""
    return next((old for old in tables if [item[:2] for item in old.fields] == [item[:2] for item in new.fields]), new)


def _without(row: Row, tables: list[Table]) -> Row:
    taken = {position for table in tables for position in _span(table)}
    return ["" if position in taken else cell for position, cell in enumerate(row)] if taken else row


def _is_units_among_headers(row: Row, fresh: list[Table]) -> bool:
    """Headers that are merged down into the row of units appear in it again."""
    if not fresh:
        return False
    others = set(map(text_of, row)) - {item.header for table in fresh for item in table.fields} - _NO_UNIT
    return bool(others) and all(map(find_unit, others))


def _take_units(table: Table, row: Row, number: int, fresh: bool) -> bool:
    """Whether this is a row of units. The one under the headers gives the table its units."""
    if not fresh and not any(isinstance(cell, str) and find_unit(cell) for cell in row):
        return False
    texts = {}
    for item in table.fields:
        text = text_of(row[item.position]).strip("()[] ") if item.position < len(row) else ""
        if text.casefold() not in _NO_UNIT and text != item.header:
            texts[item] = text
    units = {item: text for item, text in texts.items() if _is_numeric(item) or (item.role and find_unit(text))}
    is_likely = any(map(find_unit, units.values())) or (fresh and table.name not in texts and len(units) > 1)
    if not is_likely or any(re.match(r"[^/^]*\d", text) and not find_unit(text) for text in units.values()):
        return False
    for item, text in units.items():
        if find_unit(text) != find_unit(item.unit) and (item.unit or not fresh):
            raise InputError(
                f"{table.place(number, item)}: the unit of {item.header} changes to {text[:20]}. Give a table one set "
                "of units, and put rows in other units on their own sheet."
            )
    words = (
        text
        for item, text in texts.items()
        if item not in units and not find_unit(text) and (item.role or not table.is_export)
    )
    table.titles += words
    table.fields = [item._replace(unit=units.get(item, item.unit)) for item in table.fields]
    return True


def _is_numeric(item: Field) -> bool:
    key = COLUMN_KEYS.by_name.get(item.role)
    return item.role in (*LOAD_QUANTITIES, "station", "size") or (key is not None and key.kind == "number")


def decimal_mark(piece: RowBlock, delimiter: str) -> str | None:
    marks = piece.table.marks
    for item in filter(_is_numeric, piece.table.fields):
        cells = piece.cells(item)
        if delimiter or kinds_of(cells) != {float}:
            shown = marks_shown("\n".join(cells if delimiter else [cell for cell in cells if isinstance(cell, str)]))
            marks |= shown - {"."} if item.role == "size" else shown  # Drawings write 0.40x0.60 in any country.
    loads = (cell for item in piece.table.fields if item.role in LOAD_QUANTITIES for cell in piece.cells(item))
    return table_mark(marks, delimiter, loads)


def _shifted(rows: list[Row], width: int, is_export: bool) -> dict[int, str]:
    """The lines of a text file that have gained a separator or, where a program wrote them all alike, lost one."""
    lengths = Counter(map(len, rows))
    if set(lengths) == {width}:
        return {}
    usual = max(lengths, key=lambda length: (lengths[length], -length))
    short = {
        at: f"it has only {len(row)} values under {width} headers, so it may be incomplete. Export the table again."
        for at, row in enumerate(rows)
        if is_export and len(row) < min(width, usual) and any(map(text_of, row[1:]))
    }
    return short | {
        at: f"it has {len(row)} values under {width} headers. Put quotes around any value that holds the separator."
        for at, row in enumerate(rows)
        if len(row) > max(width, usual) or any(map(text_of, row[width:]))
    }
