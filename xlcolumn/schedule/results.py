"""Outcomes laid out as a table, the same for cells, CSV, workbooks and DataFrames."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from itertools import chain

from xlcolumn.model.notes import NoteKind
from xlcolumn.model.section import Section
from xlcolumn.model.verdicts import Status
from xlcolumn.notation.text import text_pairs
from xlcolumn.schedule.checking import Outcome
from xlcolumn.units import SI, Quantity, UnitSystem

Value = float | str | None
Record = dict[str, Value]

OTHER_CHECKS = ("slenderness", "shear", "detailing")
_WARNINGS_IN_EACH_ROW = 5
_FURTHER_BARS = {"inner_bars": "inside", "end_bars": "at each end"}
_LOADS = {"P": Quantity.FORCE, "Mx": Quantity.MOMENT, "My": Quantity.MOMENT}


def units_of(outcomes: Sequence[Outcome]) -> UnitSystem:
    """The units of a table of results: those that every section has, or else SI."""
    systems = {outcome.section.units for outcome in outcomes if outcome.section}
    return systems.pop() if len(systems) == 1 else SI


def records(outcomes: Sequence[Outcome], warnings: Sequence[str]) -> list[Record]:
    """A row for each outcome, by header. None is a value that there is none of.

    Rows get sorted and filtered, so each carries the run's first warnings. The first row has them all.
    """
    units, more = units_of(outcomes), len(warnings) - _WARNINGS_IN_EACH_ROW
    brief = [*warnings[:_WARNINGS_IN_EACH_ROW], *[f"The first row has {more:,} more warnings."] * (more > 0)]
    return [_record(outcome, units, brief if row else warnings) for row, outcome in enumerate(outcomes)]


def _record(outcome: Outcome, units: UnitSystem, warnings: Sequence[str]) -> Record:
    check = outcome.check
    loads = (check.p, check.mx, check.my) if check else (None, None, None)
    return {
        "story": outcome.job.story,
        "column": outcome.job.column,
        "status": outcome.status.value,
        "ratio": check.ratio if check else None,
        "case": outcome.case,
        "station": outcome.station,
        **{
            units.heading(name, quantity): None if load is None else load / units.size(quantity) + 0.0
            for (name, quantity), load in zip(_LOADS.items(), loads, strict=True)
        },
        **{name: (check.checks[name].status if check else Status.NOT_CHECKED).value for name in OTHER_CHECKS},
        "reason": outcome.reason,
        "not_checked": "; ".join(check.not_checked) if check else "everything",
        "notes": " ".join([*warnings, *outcome.notes, *(note.text for note in outcome.reading)]),
        **{f"{name}_ratio": check.checks[name].ratio if check else None for name in OTHER_CHECKS},
        "section": outcome.section.text if outcome.section else "",
        **(check.classification if check else dict.fromkeys(("classed_as", "klu_r", "klu_r_limit"))),
        "found_in": outcome.found_in,
        "read_as": outcome.job.read_as,
    }


def worst_first(outcomes: Sequence[Outcome]) -> list[Outcome]:
    """Failures, then columns that were not checked, then passes, each by falling ratio."""
    rank = {Status.FAIL: 0, Status.NOT_CHECKED: 1, Status.PASS: 2}
    return sorted(outcomes, key=lambda outcome: (rank[outcome.status], -((outcome.check and outcome.check.ratio) or 0)))


def tally(outcomes: Sequence[Outcome]) -> Counter[Status]:
    return Counter(outcome.status for outcome in outcomes)


def checks_not_made(outcomes: Sequence[Outcome]) -> dict[str, str]:
    """Each reason why a check was left out of a checked column, and the same with how many columns it concerns."""
    return _counted(reason for outcome in outcomes if outcome.check for reason in outcome.check.everything_left_out)


def notes_made(outcomes: Sequence[Outcome], *kinds: NoteKind) -> dict[str, str]:
    """Likewise, each note of some kinds on how the columns were read."""
    texts: dict[NoteKind, list[str]] = defaultdict(list)
    for kind, _, text in chain.from_iterable(outcome.reading for outcome in outcomes):
        texts[kind].append(text)
    return {text: line for kind in kinds for text, line in _counted(texts[kind]).items()}


def basis_of(outcomes: Sequence[Outcome]) -> tuple[str, str]:
    """The codes and the units that the sections were read in."""
    sections = [outcome.section for outcome in outcomes if outcome.section]
    systems = {f"{units.name} ({units.in_words})" for units in {section.units for section in sections}}
    return ", ".join(sorted({section.code for section in sections})) or "none", "; ".join(sorted(systems)) or "none"


def _counted(texts: Iterable[str]) -> dict[str, str]:
    return {text: f"{text} ({count:,} column{'s' * (count > 1)})" for text, count in Counter(texts).most_common()}


def headers_of(rows: Sequence[Record]) -> list[str]:
    return list(dict.fromkeys(header for row in rows for header in row))


def in_brief(section: Section) -> str:
    """The size, bars and ties, as on a drawing."""
    return ", ".join(filter(None, [size_in_brief(section), bars_in_brief(section), _keys_of(section).get("ties")]))


@lru_cache(maxsize=64)
def _keys_of(section: Section) -> Mapping[str, str]:
    return dict(text_pairs(section.text))


def size_in_brief(section: Section) -> str:
    pairs = dict(_keys_of(section))
    own = section.units.label(Quantity.LENGTH)
    pairs |= {name: pairs[name].removesuffix(own) for name in pairs.keys() & {"b", "h", "d"}}
    size = f"Ø{pairs['d']}" if "d" in pairs else f"{pairs['b']}×{pairs['h']}" if "b" in pairs else "polygon"
    shape = f"{pairs['shape']} " if "tw" in pairs and "shape" in pairs else ""
    return shape + size


def bars_in_brief(section: Section) -> str:
    pairs = _keys_of(section)
    bars = [
        pairs.get("bars", f"{len(section.bars.x)} bars") + f" in bundles of {section.bundle}" * (section.bundle > 1)
    ]
    bars += [f"{pairs[name]} {where}" for name, where in _FURTHER_BARS.items() if name in pairs]
    return ", ".join(bars)
