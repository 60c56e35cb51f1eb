"""Force tables, read into arrays with this package's signs."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import compress, count
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from xlcolumn.errors import InputError
from xlcolumn.model.loads import tensile_loads
from xlcolumn.notation.case_names import doubt_on_tension
from xlcolumn.notation.labels import LOAD_QUANTITIES, refuse_newtons
from xlcolumn.notation.loads import STATIONS, SUSTAINED_PARTS
from xlcolumn.notation.table_text import name_key, numbers_of, text_of
from xlcolumn.notation.unit_names import Unit
from xlcolumn.schedule.cases import CONCURRENT, SKIPPED, Case, Cases
from xlcolumn.schedule.completeness import fault_of_ends, flag_lacking_cases
from xlcolumn.schedule.log import Log, listed
from xlcolumn.schedule.programs.ends import END
from xlcolumn.schedule.programs.stated import EXAMPLE
from xlcolumn.schedule.settings import Settings
from xlcolumn.schedule.signs import compression_in, reading_of
from xlcolumn.schedule.table_headers import Table
from xlcolumn.schedule.tables import RowBlock

if TYPE_CHECKING:
    from xlcolumn.schedule.matching import ScheduledColumn

OTHER_TABLES = f'For a table with other headers, say what they are, as in --force-headers "{EXAMPLE}".'
COMPONENTS = ("P", "Mx", "My", "Vx", "Vy", "Mx_sway", "My_sway", *SUSTAINED_PARTS)
AXIAL = [at for at, name in enumerate(COMPONENTS) if name.startswith("P")]
STATION_NAMES = {0.0: "bottom", 0.5: "middle", 1.0: "top"}
RECORD = np.dtype(
    [
        ("member", np.int32),
        ("entry", np.int32),  # the schedule's entry whose row holds the load, or -1
        ("case", np.int32),
        ("element", np.int32),
        ("table", np.int32),  # its place among the tables of forces
        ("row", np.int32),  # on that table's sheet
        ("step", np.int8),
        ("named_station", np.bool_),
        ("section_units", np.bool_),  # the values are in the section's units, rather than N and mm
        ("station", np.float64),  # NaN where there is none
        ("values", np.float64, len(COMPONENTS)),  # NaN for any but P, Mx and My that is not given
    ],
    align=True,
)
Records = NDArray[np.void]
Name = TypeVar("Name")

# CSI's axis 2 is y, and its axis 3 is x.
_CSI_NAMES = {"P": "P", "Mx": "M3", "My": "M2", "Vx": "V3", "Vy": "V2"}
_LIKE_A_MOMENT = re.compile(r"(?i)m[ _]?(u|ed|\*)?[ _,]?([xyz123]|maj|min|top|bot)|mom|b\.?m")
_UNSPLIT = re.compile(r"(?:[;, ]-?\d[\d.]*){3}")  # a row that was pasted whole into its first cell
_SURELY_A_LOAD = re.compile(r"(?i)m[ _]?(u|ed)?[ _,]?z|.*(top|bot|btm)")


class MemberName(NamedTuple):
    story: str
    column: str
    unique: str
    is_pier: bool


@dataclass(frozen=True)
class Forces:
    members: list[MemberName]
    cases: list[Case]
    records: list[Records]  # for each member
    faults: dict[int, list[str]]  # each member's unreadable rows


class ForceReader:
    def __init__(self, settings: Settings, log: Log) -> None:
        self.tables: list[Table] = []
        self.units: set[str] = set()  # those that the tables or the options state
        self._settings, self._log = settings, log
        self._readings: list[str] = []  # of each table
        self._cases = Cases(settings)
        self._members: list[MemberName] = []
        self._member_numbers: dict[tuple[str | bool, ...], int] = {}
        self._elements: dict[str, int] = {}
        self._records: dict[int, list[Records]] = defaultdict(list)
        self._faults: dict[int, list[str]] = defaultdict(list)

    def add(self, piece: RowBlock, entries: list[int] | None = None) -> None:
        table = piece.table
        roles, is_csi = table.roles, table.is_csi
        sources = [_CSI_NAMES.get(name, name) if is_csi else name for name in COMPONENTS]
        if mixed := (roles.keys() & LOAD_QUANTITIES) - set(sources):
            raise InputError(
                f"{table.place(table.row)}: {min(mixed)} is in the same table as M2 or M3. Use either Mx and My, or "
                "M3 and M2."
            )
        units = self._units(table, [source for source in sources if source in roles])
        compression = compression_in(table, self._settings, self._log)
        if table not in self.tables:
            self.tables.append(table)
            self.units |= {unit.name for unit in units.values()}
            self._refuse_newtons(piece, units)
            self._vet(table, sources, units, compression)

        records = np.zeros(len(piece.numbers), RECORD)
        records["entry"], records["section_units"] = entries or -1, not units
        records["table"], records["row"] = self.tables.index(table), piece.numbers
        records["values"][:, 3:] = np.nan
        faults = {at: f"{table.place(piece.numbers[at])}: {fault}" for at, fault in piece.faults.items()}
        piece = self._unpacked(piece, faults)
        is_blank = np.ones(len(records), bool)
        for position, source in enumerate(sources):
            if source in roles:
                cells = piece.cells(roles[source])
                values, reasons = numbers_of(cells, piece.mark)
                records["values"][:, position] = values * (units[source].size if units else 1)
                blanks = [at for at in reasons if not text_of(cells[at])]
                is_blank &= np.bincount(blanks, minlength=len(records)) > 0 if blanks else False
                optional = set(blanks) if position > 2 and not table.is_export else set()
                self._note(faults, piece, source, {at: why for at, why in reasons.items() if at not in optional})
        records["values"][:, AXIAL] *= 1 if compression == "positive" else -1
        self._stations(piece, records, faults)
        if table.layout:
            records["values"] *= [-1 if name in table.layout.reversed_loads else 1 for name in COMPONENTS]
            if table.layout.end_forces:
                records["values"][records["station"] == END] *= -1
        typed_cases, typed_names = piece.texts("case"), piece.texts(table.name.role)
        empty = [at for at in np.flatnonzero(is_blank).tolist() if not typed_cases[at]]
        for at in empty if entries is None else ():
            story = text_of(piece.cells(roles.get("story"))[at])
            if words := typed_names[at] or story * bool(_UNSPLIT.search(story)):
                self._log.warn(f'{table.place(piece.numbers[at])} has no loads: "{words[:60]}"')
        self._name(piece, records, {*empty, *piece.totals(self._log)})
        keep = records["case"] != SKIPPED
        if is_csi and "" in typed_names and "" in compress(typed_names, keep):
            self._log.warn(f"{table.sheet}: a blank column name was read as the name above it.")
        for at in sorted(faults):
            if keep[at] or at in piece.faults:
                self._faults[int(records["member"][at])].append(faults[at])
            keep[at] = False
        kept = np.flatnonzero(keep)
        records = records.take(kept[np.argsort(records["member"][kept], kind="stable")])
        members, starts = np.unique(records["member"], return_index=True)
        for member, own in zip(members.tolist(), np.split(records, starts[1:]), strict=False):
            self._records[member].append(own)

    def finish(self) -> Forces:
        self._cases.report(self._log)
        parts = (self._records.get(member, [np.zeros(0, RECORD)]) for member in range(len(self._members)))
        records = [own[0] if len(own) == 1 else np.concatenate(own) for own in parts]
        for member, own in enumerate(records if any(table.layout for table in self.tables) else ()):
            if member not in self._faults and (fault := fault_of_ends(own, self.tables, self._cases.all)):
                self._faults[member].append(fault)
        axial = np.concatenate([np.zeros(0), *(own["values"][:, 0] for own in records)])
        is_typed = not any(table.is_export for table in self.tables)
        names = (case.name for case in self._cases.all)
        if is_typed and not (axial < 0).any() and (doubt := doubt_on_tension(names)):
            self._log.warn(doubt)
        if which := tensile_loads(np.nan_to_num(axial)):
            self._log.warn(
                f"{which} tensile. If that is wrong, give the sign of compression in the table with the "
                "option compression=positive or compression=negative."
            )
        return Forces(self._members, self._cases.all, records, dict(self._faults))

    def vet_options(self) -> None:
        """Those that explain a table must have found one."""
        stated = self._settings.force_headers
        if stated and not any(table.layout is stated for table in self.tables):
            raise InputError(
                f"No table of forces has all the headers in force_headers: {listed(stated.headers, 20)}. Check their "
                "spelling. They must be in one row."
            )
        up = self._settings.staad_up
        if up and not any(table.layout and table.layout.vertical_axis == up for table in self.tables):
            self._log.warn(
                "staad_up was not used: no table is from STAAD.Pro, or its output file has the other axis up."
            )

    def annotate(self, jobs: Sequence["ScheduledColumn"], cases: Sequence[Case]) -> None:
        """Tell each column how its forces were read, and which combinations it lacks."""
        for job in jobs:
            readings = (self._readings[table] for table in sorted(set(job.records["table"].tolist())))
            job.read_as = " ".join(dict.fromkeys(readings))
        flag_lacking_cases(jobs, cases, self.tables, self._log)

    @staticmethod
    def _refuse_newtons(piece: RowBlock, units: dict[str, Unit]) -> None:
        axial = numbers_of(piece.cells(piece.table.roles.get("P")), piece.mark)[0]
        try:
            refuse_newtons(units, float(np.abs(np.nan_to_num(axial)).max()))
        except InputError as error:
            raise InputError(f"{piece.table.place(piece.table.row)}: {error}") from None

    def _unpacked(self, piece: RowBlock, faults: dict[int, str]) -> RowBlock:
        if not piece.table.layout:
            return piece
        unpacked = piece.table.layout.unpack(piece)
        for role, reasons in unpacked.faults.items():
            self._note(faults, piece, role, reasons)
        if unpacked.warning:
            self._log.warn(f"{piece.table.sheet}: {unpacked.warning}")
        return replace(piece, unpacked=unpacked.cells)

    def _units(self, table: Table, sources: list[str]) -> dict[str, Unit]:
        """Each component's unit. Empty where the loads follow the section's units."""
        stated = {source: table.unit_of(table.roles[source]) for source in sources}
        given = self._settings.force_units
        if not given and not table.is_export and not any(stated.values()):
            return {}
        units = {}
        for source, own in stated.items():
            quantity = LOAD_QUANTITIES[source]
            alike = {unit for unit in stated.values() if unit and unit.quantity is quantity}
            unit = own or given.get(quantity) or (alike.pop() if len(alike) == 1 else None)
            if unit is None:
                raise InputError(
                    f"{table.place(table.row, table.roles[source])}: {source} has no unit, and units are never "
                    "guessed. Keep the units row under the headers, or give them, as in --force-units kN,m "
                    "(force_units=kN,m in options)."
                )
            if given and not np.isclose(unit.size, given[quantity].size):
                self._log.warn(f"{table.sheet} states its own units, which were used instead of force_units.")
            units[source] = unit
        return units

    def _vet(self, table: Table, sources: list[str], units: dict[str, Unit], compression: str) -> None:
        table.refuse_repeats()
        roles, where = table.roles, table.place(table.row)
        missing = [source for source in sources[:3] if source not in roles]
        suspects = [item.header for item in table.fields if not item.role and _LIKE_A_MOMENT.match(item.header)]
        if missing and (suspects or {"P", "M2", "M3"} & set(missing)):
            found = f" These are not known: {listed(suspects)}." if suspects else ""
            raise InputError(
                f"{where}: there is no {missing[0]}. Loads need P with Mx and My, or M3 and M2.{found} {OTHER_TABLES}"
            )
        if unread := list(filter(_SURELY_A_LOAD.match, suspects)):
            raise InputError(
                f"{where}: {listed(unread)} would not be checked. Give every moment under Mx or My, with a row for "
                "each end, and call a torque T."
            )
        for moment, shear in (("Mx", "Vy"), ("My", "Vx")) if table.layout else ():
            if moment in missing and shear in roles:
                raise InputError(f"{where}: {roles[shear].word} is given without its moment. Give all the forces.")
        if missing:
            self._log.warn(f"{table.sheet} has no {' or '.join(missing)}, so none was applied.")
        shown = listed(unit.name for unit in units.values()) if units else "the section's units"
        reading = reading_of(table, shown, compression)
        self._readings.append(f"{reading[0].upper()}{reading[1:]}.")
        self._log.inputs.append(("Forces", f"{table.sheet}: {reading}"))
        if table.layout and table.layout.caution:
            self._log.warn(f"{table.sheet}: {table.layout.caution}")

    @staticmethod
    def _note(faults: dict[int, str], piece: RowBlock, role: str, reasons: dict[int, str]) -> None:
        item = piece.table.roles[role]
        for at, reason in reasons.items():
            faults.setdefault(at, f"{piece.table.place(piece.numbers[at], item)}: {item.header} {reason}")

    def _stations(self, piece: RowBlock, records: Records, faults: dict[int, str]) -> None:
        item = piece.table.roles.get("station")
        if item is None:
            records["station"] = np.nan
            return
        cells: Any = piece.cells(item)
        words = {cell: STATIONS.get(text_of(cell).casefold()) for cell in set(cells) if isinstance(cell, str)}
        if named := {cell: station for cell, station in words.items() if station is not None}:
            records["named_station"] = [cell in named for cell in cells]
            cells = [named.get(cell, cell) for cell in cells]
        stations, reasons = numbers_of(cells, piece.mark)
        records["station"] = stations
        # In a schedule, Location may be a grid reference.
        if item.rank == 0 or not piece.table.has_sections:
            unreadable = {at: why for at, why in reasons.items() if piece.table.is_export or text_of(cells[at])}
            self._note(faults, piece, "station", unreadable)

    def _name(self, piece: RowBlock, records: Records, idle: set[int]) -> None:
        """Number each row's member, case and element. The `idle` rows hold no load."""
        table = piece.table
        members = zip(piece.names("story"), piece.names(table.name.role), piece.texts("unique"), strict=True)
        is_pier = table.holds_piers
        records["member"] = _numbered(members, lambda member: self._member(MemberName(*member, is_pier)))

        # Only the stations of one case can share its name by leaving it blank.
        names = piece.names("case")
        typed = names if "station" in table.roles else piece.texts("case")
        if not all(typed):
            names = [name if own else f"row {row}" for name, own, row in zip(names, typed, piece.numbers, strict=True)]
        rows: list[Any] = list(zip(names, *map(piece.texts, ("case_type", "step", "step_number")), strict=True))
        for at in idle:
            rows[at] = None
        is_csi, elements = table.is_csi, self._elements
        cases = _numbered(rows, lambda row: self._cases.read(row, is_csi) if row else (SKIPPED, CONCURRENT))
        records["case"], records["step"] = cases.T
        records["element"] = _numbered(piece.texts("element"), lambda name: elements.setdefault(name, len(elements)))

    def _member(self, member: MemberName) -> int:
        number = self._member_numbers.setdefault((*map(name_key, member[:3]), member.is_pier), len(self._members))
        if number == len(self._members):
            self._members.append(member)
        return number


def _numbered(names: Iterable[Name], number: Callable[[Name], int | tuple[int, int]]) -> NDArray[np.intp]:
    """The number of each row's name. `number` is asked once about each, in the order in which they first appear."""
    places: dict[Name, int] = defaultdict(count().__next__)
    rows = np.fromiter(map(places.__getitem__, names), np.intp)
    return np.array(list(map(number, places)), np.intp)[rows]
