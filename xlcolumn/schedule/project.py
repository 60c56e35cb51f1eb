"""A schedule and its forces, read and paired."""

import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from xlcolumn.errors import InputError
from xlcolumn.model.notes import Note
from xlcolumn.notation.unit_names import Unit
from xlcolumn.schedule.cases import Case
from xlcolumn.schedule.combining.building import combined_forces
from xlcolumn.schedule.drawn.finding import rearranged
from xlcolumn.schedule.entries import Entry, ScheduleReader
from xlcolumn.schedule.forces import OTHER_TABLES, ForceReader, Records
from xlcolumn.schedule.log import Log
from xlcolumn.schedule.matching import ScheduledColumn, match
from xlcolumn.schedule.not_forces import why_not_forces
from xlcolumn.schedule.note_doubts import noted_force_units, vet_notes
from xlcolumn.schedule.notes import Notes
from xlcolumn.schedule.programs.known import known_layouts
from xlcolumn.schedule.settings import Settings
from xlcolumn.schedule.table_headers import Table
from xlcolumn.schedule.tables import RowBlock, Sheet
from xlcolumn.schedule.titles import force_unit_in, vet_force_titles
from xlcolumn.schedule.unread import vet_forces_apart, vet_unread
from xlcolumn.units import Quantity, UnitSystem


@dataclass(frozen=True)
class Project:
    jobs: list[ScheduledColumn]
    entries: list[Entry]
    cases: list[Case]
    settings: Settings
    log: Log
    holds_loads: bool  # the loads came with the schedule, rather than from a table given apart
    force_sheets: list[str]  # the name of the sheet that each table of forces is on
    title_units: Mapping[int, Unit] = field(default_factory=dict)  # of force, that the titles of those tables name
    noted_units: Mapping[Unit, str] = field(default_factory=dict)  # likewise in notes elsewhere, and where they say so
    load_units: Collection[str] = ()  # those that the tables of forces or the options state
    unread: Sequence[Note] = ()  # on the words outside the tables

    def refuse_other_title_unit(self, job: ScheduledColumn, units: UnitSystem) -> None:
        """Loads with no units are in the section's, which a title above them may contradict."""
        is_named = self.title_units or self.noted_units
        bare = job.records["table"][job.records["section_units"]].tolist() if is_named else []
        for table in self.title_units.keys() & set(bare):
            if not math.isclose((named := self.title_units[table]).size, units.size(Quantity.FORCE)):
                raise InputError(
                    f"A title or a number format in {self.force_sheets[table]} names {named.name}, but loads with no "
                    f"units are read in {units.label(Quantity.FORCE)}. Give the units in the headers, or with "
                    "--force-units."
                )
        for named, says in self.noted_units.items() if bare else ():
            if not math.isclose(named.size, units.size(Quantity.FORCE)):
                self.log.warn(f"{says}, but loads with no units were read in {units.label(Quantity.FORCE)}.")

    def parts(self, job: ScheduledColumn) -> list[tuple[Entry, Records]]:
        """A column's loads, grouped by the member keys that go with them."""
        assert job.entry
        owners = job.records["entry"]
        others = [at for at in sorted(set(owners.tolist())) if at >= 0 and self.entries[at].first is job.entry]
        if not others:
            return [(job.entry, job.records)]
        parts = [(job.entry, job.records[~np.isin(owners, others)])]
        parts += [(self.entries[at], job.records[owners == at]) for at in others]
        return [part for part in parts if len(part[1])]


def read_project(
    schedule: Iterable[Sheet],
    forces: Iterable[Sheet] | None,
    settings: Settings,
    log: Log,
    factors: Iterable[Sheet] | None = None,
) -> Project:
    """Raises InputError where a whole table is unusable. A bad row becomes a problem of its column."""
    if settings.end_moments:
        raise InputError("end_moments is for spColumn files. Remove end_moments.")
    entries, loads = ScheduleReader(settings, log), ForceReader(settings, log)
    schedule = rearranged(schedule, lambda: bool(entries.entries), settings.decimal_mark, log)
    count, notes = 0, Notes()
    apart: dict[Table, RowBlock] = {}  # the first rows of each table that has only forces
    skipped: dict[Table, str] = {}  # the tables that are not forces, each with its warning
    for sheets, is_schedule in ((schedule, True), (forces or (), False)):
        for sheet in sheets:
            layouts = known_layouts(settings, not is_schedule or forces is None)
            for piece in notes.pieces(sheet, settings.decimal_mark, log, layouts):
                table = piece.table
                if table not in skipped and (kind := why_not_forces(piece)):
                    skipped[table] = f"{table.place(table.row)}: this table was skipped, because it is {kind}."
                if table in skipped:
                    log.warn(skipped[table])
                    continue
                reads_loads = table.has_loads and not (is_schedule and forces is not None)
                if reads_loads or (is_schedule and table.has_sections):
                    vet_unread(piece, reads_loads, log)
                owners = entries.add(piece) if is_schedule and table.has_sections else None
                if table.has_loads and not reads_loads:
                    log.warn(f"The loads in {table.sheet} were not used, because the forces were given separately.")
                elif table.has_loads:
                    if owners is None:
                        apart.setdefault(table, piece)
                    loads.add(piece, owners)
                count += len(piece.numbers)
                log.progress("Reading rows", count, None)
        if not entries.entries:
            raise InputError(
                "No schedule was found. It needs a row of headers with column and either section or a size (size, "
                "b and h, or d), and rows below them."
            )
    loads.vet_options()
    if not loads.tables:
        raise InputError(
            "No forces were found. They need a row of headers with column (or pier, or frame), P, and Mx and My or M3 "
            f"and M2{'' if forces is not None else ', in the schedule or in a separate table (--forces)'}. "
            + " ".join(skipped.values() or [OTHER_TABLES])
        )
    stated = {name for entry in entries.entries for name in entry.member}
    for table, piece in apart.items():
        has_units = bool(settings.force_units or table.roles.get("P", table.name).unit)
        vet_forces_apart(piece, stated, has_units, log)
    read = combined_forces(loads.finish(), factors, settings, log)
    jobs = match(entries.entries, read, settings, log)
    loads.annotate(jobs, read.cases)
    notes.quote_remarks(jobs)
    notes.vet_other_members(entries.entries, log)
    force_sheets = [table.sheet for table in loads.tables]
    title_units = {at: unit for at, table in enumerate(loads.tables) if (unit := force_unit_in(table.titles))}
    for table in loads.tables:
        vet_force_titles(table, settings, log)
    notes.take_titles([*dict.fromkeys(entry.table for entry in entries.entries), *loads.tables])
    if notes.lines:
        vet_notes(notes.lines, notes.remarks, entries.entries, loads.tables, settings, log)
    besides = title_units, noted_force_units(notes.lines), loads.units, notes.unread()
    return Project(jobs, entries.entries, read.cases, settings, log, forces is None, force_sheets, *besides)
