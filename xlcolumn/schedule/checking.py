"""Checking every column of a project."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple

from xlcolumn.checks.column import check_columns
from xlcolumn.engine.batches import expect_loads
from xlcolumn.errors import XlColumnError
from xlcolumn.model.member import Member
from xlcolumn.model.notes import Note, in_order
from xlcolumn.model.section import Section
from xlcolumn.model.verdicts import BETWEEN_ENDS, Check, ColumnCheck, Status
from xlcolumn.notation.callouts import refuse_doubtful_spacing
from xlcolumn.notation.member import read_member
from xlcolumn.notation.member_doubts import doubts_on_units
from xlcolumn.notation.section import read_loaded_section
from xlcolumn.schedule.entries import Entry
from xlcolumn.schedule.loading import Loading, loadings_of, station_of
from xlcolumn.schedule.matching import ScheduledColumn
from xlcolumn.schedule.project import Project

_LEAST_RATIO = 0.002  # Loads in MN, or that have lost their thousands, come to about 0.001.
_BATCH_COLUMNS, _BATCH_ROWS = 50, 20_000  # A batch holds all of its arrays at once.


@dataclass(frozen=True)
class Outcome:
    """What became of one column. With a problem, it keeps its `check` only if that fails even so."""

    job: ScheduledColumn
    problems: list[str]
    section: Section | None = None
    check: ColumnCheck | None = None
    case: str = ""
    station: float | str | None = None
    notes: list[str] = field(default_factory=list)  # on its loads
    reading: list[Note] = field(default_factory=list)  # on how its section and member keys were read
    found_in: str = ""  # the sheet and row of the governing load
    design_notes: list[str] = field(default_factory=list)  # on its size, its stack and its type

    @cached_property
    def status(self) -> Status:
        return self.check.status if self.check else Status.NOT_CHECKED

    @property
    def reason(self) -> str:
        reasons = [*self.check.failures, *self.check.missing_checks] if self.check else []
        return " ".join([*(f"{reason.rstrip('.')}." for reason in reasons), *self.problems])


class Demand(NamedTuple):
    """Loads, and the member keys that hold under them."""

    member: Member
    loading: Loading


def demands_on(job: ScheduledColumn, project: Project, section: Section) -> list[Demand]:
    return _demands({job: section}, project)[job]


def _demands(sections: Mapping[ScheduledColumn, Section], project: Project) -> dict[ScheduledColumn, list[Demand]]:
    for job, section in sections.items():
        project.refuse_other_title_unit(job, section.units)
    parts = [(job, entry, records) for job in sections for entry, records in project.parts(job)]
    members = [read_member(entry.member, sections[job]) for job, entry, _ in parts]
    loadings = loadings_of([(records, sections[job].units) for job, _, records in parts], project.cases)
    demands: dict[ScheduledColumn, list[Demand]] = {job: [] for job in sections}
    for (job, _, _), member, loading in zip(parts, members, loadings, strict=True):
        demands[job].append(Demand(member, loading))
    return demands


def check_all(project: Project) -> list[Outcome]:
    jobs, rows = project.jobs, [len(job.records) for job in project.jobs]
    expect_loads(sum(rows))
    size = max(min(_BATCH_COLUMNS, _BATCH_ROWS // max([1, *rows])), 1)
    outcomes = []
    for start in range(0, len(jobs), size):
        project.log.progress("Checking columns", start, len(jobs))
        batch = jobs[start : start + size]
        try:
            outcomes += _outcomes(batch, project)
        except XlColumnError:  # Checked alone, each column keeps its bad input to itself.
            outcomes += [outcome_of(job, project) for job in batch]
    if outcomes and all(each.check and 0 < (each.check.ratio or 0) < _LEAST_RATIO for each in outcomes):
        project.log.warn("Every load is tiny beside its column's strength. Check the units and the decimal mark.")
    return outcomes


def outcome_of(job: ScheduledColumn, project: Project, section: Section | None = None) -> Outcome:
    """Check one column, with the schedule's section unless another is given."""
    try:
        return _outcomes([job], project, section)[0]
    except XlColumnError as error:
        assert job.entry
        return Outcome(job, [job.entry.located(error), *job.problems])


def _outcomes(jobs: list[ScheduledColumn], project: Project, given: Section | None = None) -> list[Outcome]:
    """Each step is taken for all the columns before the next, which is faster than a column at a time."""
    sections = {
        job: given or section_of(job.entry, [job], read_loaded_section)
        for job in jobs
        if job.entry and not job.entry.problem
    }
    demands = _demands({job: section for job, section in sections.items() if len(job.records)}, project)
    loaded = [(sections[job], member, loading.loads) for job, own in demands.items() for member, loading in own]
    checks = iter(check_columns(loaded))
    named = {job: [_named(next(checks), loading, project) for _, loading in own] for job, own in demands.items()}
    return [
        _governing(job, project, sections[job], demands[job], named[job])
        if job in demands
        else Outcome(job, job.problems, sections.get(job))
        for job in jobs
    ]


def _governing(
    job: ScheduledColumn, project: Project, section: Section, demands: list[Demand], checks: list[ColumnCheck]
) -> Outcome:
    """A column's outcome, from a check for each of its demands."""
    assert job.entry
    worst = max(range(len(checks)), key=lambda at: severity(checks[at].strength))
    check, loading = checks[worst], demands[worst].loading
    for name in check.checks if len(checks) > 1 else ():
        governing: Any = max((other.checks[name] for other in checks), key=severity)
        check = replace(check, **{name: governing})
    if len(checks) > 1:
        check = replace(check, classed=max(checks, key=lambda other: severity(other.slenderness)).classed)
    problems = [*job.problems, *(problem for demand in demands for problem in demand.loading.problems)]
    on_members = (note for member, own in demands for note in member.notes_under(own.loads))
    on_units = doubts_on_units(demands[worst].member, project.load_units, section.units)
    read = in_order([*job.entry.notes, *section.notes, *on_members, *on_units, *project.unread])
    notes = [*job.notes, *(note for demand in demands for note in demand.loading.notes)]
    if problems and check.status is not Status.FAIL:
        return Outcome(job, problems, section, notes=notes, reading=read)
    has_shears = any(v is not None and v.any() for v in (loading.loads.vx, loading.loads.vy))
    if has_shears and check.shear.status is Status.NOT_CHECKED:
        project.log.warn(
            "Some columns have shears that were not checked. Check those shears separately. The reason is under "
            "not_checked."
        )
    if check.row is None:
        return Outcome(job, problems, section, check, notes=notes, reading=read)
    case = project.cases[loading.records["case"][check.row]]
    if case.unfactored:
        notes.append(f"The governing case, {case.name}, looks unfactored.")
    if loading.records["step"][check.row]:
        notes.append("A Max/Min corner governs.")
    station = station_of(loading.records[check.row])
    if check.between_ends and station is not None:
        station = BETWEEN_ENDS
    return Outcome(job, problems, section, check, case.name, station, notes, read, _place(loading, check, project))


def _place(loading: Loading, check: ColumnCheck, project: Project) -> str:
    """The governing load's row. A moment between the ends, or a Max/Min corner, comes from all of its case's rows."""
    records, own = loading.records, loading.records[check.row or 0]
    sheet = project.force_sheets[own["table"]]
    if project.cases[own["case"]].combined:
        return f"{sheet}, combined from row {records['row'][records['case'] == own['case']].min()}"
    if not (check.between_ends and station_of(own) is not None) and not own["step"]:
        return f"{sheet}, row {own['row']}"
    alike = (records["case"] == own["case"]) & (records["member"] == own["member"]) & (records["table"] == own["table"])
    return f"{sheet}, case from row {records['row'][alike].min()}"


def section_of(entry: Entry, jobs: Iterable[ScheduledColumn], read: Callable[[str, bool], Section]) -> Section:
    section = read(entry.text, not any(job.records["section_units"].any() for job in jobs))
    refuse_doubtful_spacing(section, in_a_building=True)
    return section


def severity(check: Check) -> tuple[bool, bool, bool, float]:
    """A check that was not made under some of the loads has not passed."""
    return check.status is Status.FAIL, check.asked, check.status is Status.NOT_CHECKED, check.ratio or 0


def _named(check: ColumnCheck, loading: Loading, project: Project) -> ColumnCheck:
    """The check, with its case named in each failure's reason. Its working would keep every array alive, and goes."""
    named: dict[str, Any] = {}
    for name, part in check.checks.items():
        failed = part.status is Status.FAIL and part.row is not None
        under = f", under {project.cases[loading.records['case'][part.row]].name}" if failed else ""
        named[name] = replace(part, reason=part.reason + under, working=list)
    return replace(check, **named)
