"""Words that are not read, but may say how the tables were meant: titles, remarks, and sheets of general notes."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain, islice

from xlcolumn.model.notes import Note, NoteKind
from xlcolumn.notation.loads import STATIONS
from xlcolumn.notation.table_text import name_key, text_of
from xlcolumn.notation.vocabulary import COLUMN_KEYS
from xlcolumn.schedule.entries import Entry
from xlcolumn.schedule.log import Log, listed
from xlcolumn.schedule.matching import ScheduledColumn
from xlcolumn.schedule.note_doubts import is_of_other_things
from xlcolumn.schedule.programs.layout import Layout
from xlcolumn.schedule.table_headers import Field, Table, tables_headed_by
from xlcolumn.schedule.tables import COMMENTS, EXPORTED, TITLE_ROWS, Row, RowBlock, Sheet, is_one_text, line_of, pieces
from xlcolumn.spelling import folded

_HEADS_REMARKS = re.compile(r"(?i)(?:note|remark|comment)s?|status")
# Headers that are known, and so raise no warning, but whose words change no check.
_IDLE_ROLES = ("station", "element", "ratio", "other_member")
_IDLE_HEADERS = re.compile(r"(?:(?:note|remark|comment)s?|grid|designtype|item)(?:[(\[].*)?")
_WORD = re.compile(r"(?m)[^\W\d_]{3}|=|^[^\W\d_][^\d\n]*$")  # A label such as C12 or B-3 has none.
_LATE_ROWS = 2000
_MOST_QUOTED, _QUOTED = 12, 80  # lines, and letters of each
_LEAST_NUMBERS = 3  # in a row of loads


class Notes:
    def __init__(self) -> None:
        self.lines: dict[str, str] = {}  # each with its sheet
        self.remarks: set[str] = set()  # those of the lines that stand in a table's rows
        self._shown: set[str] = set()  # the lines that need no quoting: they are a tab's name, or beside a verdict
        self._idle_sheets: list[str] = []
        self._idle_headers: dict[str, None] = {}
        self._other_members: dict[str, set[object]] = defaultdict(set)  # their names, by the warning if one is a column

    def pieces(self, sheet: Sheet, decimal: str | None, log: Log, layouts: Sequence[Layout]) -> Iterator[RowBlock]:
        """A sheet's tables, whose remarks are kept. A workbook's sheet that has none may be its general notes."""
        rest, piece, is_used = iter(sheet.rows), None, False
        beams: dict[Table, None] = {}
        self._shown.add(sheet.tab.replace("_", " "))
        rows = list(islice(rest, TITLE_ROWS))
        for piece in pieces(replace(sheet, rows=chain(rows, rest)), decimal, log, layouts):
            yield piece
            table = piece.table
            is_used |= table.has_sections or table.has_loads or table.is_result
            for item in table.fields if table.has_sections or table.has_loads else ():
                if _HEADS_REMARKS.fullmatch(item.header):
                    remarks = [text[:500] for text in map(text_of, dict.fromkeys(piece.cells(item))) if text]
                    self.remarks.update(remarks)
                    self.lines |= dict.fromkeys(remarks, sheet.name)
                elif _holds_idle_words(piece, item):
                    self._idle_headers[f'"{item.header}" in {sheet.name}'] = None
            if table.has_loads and not table.has_sections:
                table.titles += {_headers_over_nothing(piece)} - {"", *table.titles}
            if "other_member" in table.roles:
                beams[table] = None
            if (other := table.roles.get("other_member")) and _has_axial_loads(table):
                warning = f'{sheet.name}: no loads were read from the table that has the header "{other.header}".'
                if table.name.word == "column":
                    log.warn(warning)
                else:
                    self._other_members[warning].update(piece.cells(table.name))
        if is_used:  # The notes under a table of columns count as titles of the next table, which may be of beams.
            self.lines |= {title: sheet.name for table in beams for title in table.titles}
        if is_used or not sheet.tab:
            return
        lines, reason = list(filter(None, map(line_of, rows))), ""
        if lines and lines[0].startswith(EXPORTED):
            return
        if not piece and not is_of_other_things(sheet.tab):
            self.lines |= dict.fromkeys(lines, sheet.name)
            reason = _why_unread(rows, islice(rest, _LATE_ROWS))
        if reason:
            log.warn(f"{sheet.name} was not read, because {reason}.")
        elif lines and sheet.tab != COMMENTS:
            self._idle_sheets.append(sheet.name)

    def vet_other_members(self, entries: Sequence[Entry], log: Log) -> None:
        """Some programs call every member a beam, and so do their users."""
        columns = {name_key(entry.column) for entry in entries} - {""} if self._other_members else set()
        for warning, cells in self._other_members.items():
            if names := sorted(name for name in map(text_of, cells) if name_key(name) in columns):
                log.warn(f"{warning} If it has the loads on the columns {listed(names)}, change that header to column.")

    def take_titles(self, tables: Sequence[Table]) -> None:
        self.lines |= {title: table.sheet for table in tables for title in table.titles}
        self._shown.update(title for title in self.lines if title.startswith(EXPORTED))
        read = {table.sheet for table in tables}  # A drawing's schedule is read apart from the rest of its sheet.
        self._idle_sheets = [name for name in self._idle_sheets if name not in read]

    def quote_remarks(self, jobs: Iterable[ScheduledColumn]) -> None:
        """No list of words knows all that a remark can say, so each is shown beside its column's verdict."""
        for job in jobs if self.remarks else ():
            texts = job.entry.remarks.values() if job.entry else ()
            job.notes += [f'The remark "{text[:200]}" is not read.' for text in texts if text[:500] in self.remarks]
            self._shown.update(text[:500] for text in texts)

    def unread(self) -> list[Note]:
        """All the other words are named too, whatever they say."""
        notes, idle = [], set(self._idle_sheets)
        lines = [line for line, sheet in self.lines.items() if line and line not in self._shown and sheet not in idle]
        lines.sort(key=self.remarks.__contains__)  # A title bears on more columns than a remark.
        if lines:
            quoted = listed((f'"{line[:_QUOTED]}{"..." * (len(line) > _QUOTED)}"' for line in lines), _MOST_QUOTED)
            notes.append(f"These titles and notes were not read, so check that they change nothing: {quoted}.")
        if self._idle_headers:
            notes.append(
                f"The cells under {listed(self._idle_headers)} were not read, so check that they change nothing."
            )
        notes += [f"{name} has no table of columns or forces, and was not read." for name in self._idle_sheets]
        return [Note(NoteKind.NOT_USED, "", text) for text in notes]


def _has_axial_loads(table: Table) -> bool:
    return "P" in table.roles or any(folded(item.header).startswith(("fx", "fz")) for item in table.fields)


def _headers_over_nothing(piece: RowBlock) -> str:
    """In a table of forces, they are a note that stands in the row of headers."""
    table = piece.table
    others = [item for item in table.fields if not item.role or item.role in COLUMN_KEYS.by_name]
    if table.is_export:  # A program may leave a column of its own empty, among those that are read.
        read = [item.position for item in table.fields if item not in others]
        others = [item for item in others if not read[0] < item.position < read[-1]]
    empty = (item for item in others if not _HEADS_REMARKS.fullmatch(item.header) and not any(piece.cells(item)))
    return " ".join(item.header for item in empty)


def _holds_idle_words(piece: RowBlock, item: Field) -> bool:
    """As where Frame, which can name a column, stands beside the column's own name and says SMF."""
    table = piece.table
    is_spare = item.role in ("column", "story") and item != table.roles[item.role]
    is_idle = item.role in _IDLE_ROLES or bool(_IDLE_HEADERS.fullmatch(folded(item.header)))
    if table.is_export and not table.has_sections:  # Of the program's own headers, only SAF's have no role.
        is_spare, is_idle = False, not item.role and folded(item.header) not in ("resulton", "resultfor")
    if not (is_spare or is_idle):
        return False
    if is_spare and item.word == "id" and (item.unit or "d" in table.roles):  # It may be an inside diameter.
        return any(piece.cells(item))
    words = {cell.strip().casefold() for cell in set(piece.cells(item)) if isinstance(cell, str)} - STATIONS.keys()
    return bool(_WORD.search("\n".join(words)))


def _why_unread(rows: Sequence[Row], later: Iterable[Row]) -> str:
    """For a sheet that seems to hold a table, although none was found."""
    first = next((row for row in rows if line_of(row) and not is_one_text(row)), ())
    if sum(isinstance(cell, float) for cell in first) >= _LEAST_NUMBERS:
        return "it has no headers above its numbers"
    if any(table.has_loads for table in tables_headed_by([row[0] for row in rows if row], "", 0, 0)):
        return "its headers are down the side, and not in one row"
    if any(tables_headed_by(row, "", 0, 0) for row in later):
        return f"its headers are not within its first {TITLE_ROWS} rows"
    return ""
