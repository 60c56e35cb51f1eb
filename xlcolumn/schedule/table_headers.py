"""Which kind of table a row of headers starts."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import groupby
from typing import Any, NamedTuple

from xlcolumn.errors import InputError
from xlcolumn.notation.labels import LOAD_QUANTITIES, Label, among_others, read_label
from xlcolumn.notation.table_text import text_of
from xlcolumn.notation.unit_names import Unit
from xlcolumn.schedule.programs.ends import NodesSeen
from xlcolumn.schedule.programs.layout import Layout
from xlcolumn.sheets import column_letters

_NAME_A_MEMBER = ("column", "unique", "other_member")
_RANKED = ("story", "column", "station")
_DESCRIBE_A_SECTION = {"section", "size", "b", "h", "d", "outline", "bars", "layers", "bar_xy"}


class Field(NamedTuple):
    """One column of a table. The last four fields are those of its Label."""

    position: int
    header: str
    role: str
    unit: str
    rank: int
    word: str


@dataclass(eq=False)
class Table:
    sheet: str
    row: int  # of the headers, from 1
    left: int  # how many of the sheet's columns its rows leave out
    fields: list[Field]
    titles: list[str] = field(default_factory=list)  # the lines above its headers, and the notes at the sheet's foot
    marks: set[str] = field(default_factory=set)  # the decimal marks seen so far
    last_names: dict[str, str] = field(default_factory=dict)  # by role, for the ditto marks in the next piece
    layout: Layout | None = None  # of a program other than ETABS and SAP2000, or as the user states it
    nodes_seen: NodesSeen = field(default_factory=NodesSeen)

    @property
    def roles(self) -> Mapping[str, Field]:
        return _by_role(tuple(self.fields))

    @property
    def is_result(self) -> bool:
        return {"status", "ratio", "not_checked"} <= self.roles.keys()

    @property
    def has_sections(self) -> bool:
        is_named = self.name.role != "other_member"
        return is_named and not self.is_result and bool(self.roles.keys() & _DESCRIBE_A_SECTION)

    @property
    def has_loads(self) -> bool:
        return not self.is_result and "other_member" not in self.roles and bool(self.roles.keys() & LOAD_QUANTITIES)

    @property
    def is_csi(self) -> bool:
        """Whether its loads have the axes and signs of ETABS and SAP2000."""
        return bool(self.roles.keys() & {"M2", "M3", "V2", "V3"})

    @property
    def is_export(self) -> bool:
        """Whether a program wrote it, so that its units are not the section's and no value is left out."""
        return self.is_csi or self.layout is not None

    @property
    def holds_piers(self) -> bool:
        return self.name.header.casefold() == "pier"

    @property
    def name(self) -> Field:
        """The field that names the column."""
        return next(self.roles[role] for role in _NAME_A_MEMBER if role in self.roles)

    def place(self, row: int, item: Field | None = None) -> str:
        """A row or a cell, for a message."""
        where = f"cell {column_letters(self.left + item.position + 1)}{row}" if item else f"row {row}"
        return f"{self.sheet}, {where}"

    def refuse_repeats(self) -> None:
        for item in self.fields:
            kept = self.roles.get(item.role, item)
            if kept != item and (item.role not in _RANKED or item.rank == kept.rank):
                raise InputError(
                    f'{self.place(self.row, item)}: "{item.header}" and "{kept.header}" both give {item.role}. '
                    "Rename or remove one."
                )

    def unit_of(self, item: Field) -> Unit | None:
        try:
            return Label(item.role, item.unit).known_unit()
        except InputError as error:
            raise InputError(f"{self.place(self.row, item)}: {error}") from None


@lru_cache(maxsize=64)
def _by_role(fields: tuple[Field, ...]) -> Mapping[str, Field]:
    return {item.role: item for item in sorted(fields, key=lambda item: -item.rank) if item.role}


def _meanings(cells: Sequence[Any]) -> list[Label]:
    return [read_label(text_of(cell)) if isinstance(cell, str) and len(cell) < 80 else Label() for cell in cells]


def heads_unnamed_loads(cells: Sequence[Any]) -> bool:
    """Whether a row would head a table of loads, if only it said which column they are on."""
    roles = {label.role for label in among_others(_meanings(cells))}
    moments = len(roles & {"Mx", "My", "M2", "M3"})
    return moments + ("P" in roles) > 1 and not roles & {"column", "other_member"}


def tables_headed_by(cells: Sequence[Any], sheet: str, row: int, left: int) -> list[Table]:
    """The tables that a row heads: none for most rows, and several where tables stand side by side."""
    meanings = _meanings(cells)
    if not any(label.role in _NAME_A_MEMBER for label in meanings):
        return []
    runs: list[list[Field]] = [[]]
    for position, (cell, meaning) in enumerate(zip(cells, meanings, strict=True)):
        if header := text_of(cell):
            runs[-1].append(Field(position, header, *meaning))
        else:
            runs.append([])
    blocks: list[list[Field]] = []
    for run in runs:
        if sum(item.header.lstrip("-")[:1].isdigit() for item in run) > 1:
            continue  # the values of a table beside this one
        if blocks and not (_is_named(run) and _is_named(blocks[-1])):
            blocks[-1] += run
        elif any(item.role not in ("", "C1") for item in run):  # C1 is a key, but more often a column's name
            blocks.append(run)
    tables = [Table(sheet, row, left, _settled(block)) for block in blocks if _is_named(block)]
    # A table of beams is never read, but it must end the table above it.
    return [table for table in tables if table.has_sections or table.roles.keys() & LOAD_QUANTITIES or table.is_result]


def tables_laid_out(cells: Sequence[Any], sheet: str, row: int, left: int, layouts: Sequence[Layout]) -> list[Table]:
    """Likewise, the tables of forces that have one of these layouts."""
    headers = [text_of(cell) if isinstance(cell, str) else "" for cell in cells] if layouts else []
    runs = [list(run) for is_headed, run in groupby(range(len(headers)), lambda at: bool(headers[at])) if is_headed]
    for layout in filter(lambda layout: layout.may_head(headers), layouts):
        apart = [(run[0], layout.labels(headers[run[0] : run[-1] + 1], left + run[0])) for run in runs if runs[1:]]
        found = [(start, labels) for start, labels in apart if labels]
        if len(found) < 2:
            found = [(0, labels)] if (labels := layout.labels(headers, left)) else []
        if found:
            blocks = ([Field(start + at, headers[start + at], *label) for at, label in own] for start, own in found)
            return [Table(sheet, row, left, fields, layout=layout) for fields in blocks]
    return []


def _settled(fields: list[Field]) -> list[Field]:
    labels = among_others([Label(*item[2:]) for item in fields])
    return [Field(item.position, item.header, *label) for item, label in zip(fields, labels, strict=True)]


def _is_named(fields: list[Field]) -> bool:
    return any(item.role in _NAME_A_MEMBER for item in fields)
