"""From columns' rows of forces to the loads that they must carry."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise, product

import numpy as np

from xlcolumn.arrays import Floats
from xlcolumn.model.loads import Flags, Indices, Loads
from xlcolumn.notation.labels import LOAD_QUANTITIES
from xlcolumn.notation.loads import mixed_stations
from xlcolumn.schedule.cases import CONCURRENT, MAX, MIN, Case
from xlcolumn.schedule.forces import COMPONENTS, RECORD, STATION_NAMES, Records
from xlcolumn.schedule.log import listed
from xlcolumn.units import UnitSystem

_CORNERS = np.array(list(product((False, True), repeat=3)))


@dataclass(frozen=True)
class Loading:
    loads: Loads
    records: Records  # a row for each load
    problems: list[str]
    notes: list[str]


def station_of(record: np.void) -> float | str | None:
    station = float(record["station"])
    return None if np.isnan(station) else STATION_NAMES[station] if record["named_station"] else station


def unit_sizes(units: UnitSystem) -> Floats:
    return np.array([units.size(LOAD_QUANTITIES[name]) for name in COMPONENTS])


def loadings_of(parts: Sequence[tuple[Records, UnitSystem]], cases: list[Case]) -> list[Loading]:
    """For each column's rows, which may not be empty. Sorting them all together is much the quicker."""
    if not parts:
        return []
    records = np.concatenate([own for own, _ in parts], dtype=RECORD)
    owner = np.arange(len(parts)).repeat([len(own) for own, _ in parts])
    if (bare := records["section_units"]).any():
        records["values"][bare] *= np.array([unit_sizes(units) for _, units in parts])[owner[bare]]
    station = np.fmax(records["station"], -np.inf)  # NaN would differ from itself.
    keys = (
        records["step"],
        records["element"],
        station,
        records["case"],
        records["member"],
        records["step"] != CONCURRENT,
    )
    order = np.lexsort((*keys, owner))
    records = records.take(order)  # Indexing would copy a field at a time.
    new_step, *others = (_changes(key[order]) for key in keys)
    new_station = np.logical_or.reduce([*others, _changes(owner)])
    duplicates = _names_by_owner(records, owner, ~(new_step | new_station), cases)

    # A station's Max and Min rows give way to eight corners.
    is_envelope = records["step"] != CONCURRENT
    starts = new_station & is_envelope
    lone = np.zeros(len(records), bool)
    corners, lone[starts] = _corners(records.compress(is_envelope), starts[is_envelope].nonzero()[0], cases)
    unpaired = _names_by_owner(records, owner, lone, cases)
    copies = np.where(is_envelope, len(_CORNERS) * starts, 1)
    records, owner = records.repeat(copies), owner.repeat(copies)
    records["values"][is_envelope.repeat(copies)] = corners

    ends = owner.searchsorted(np.arange(len(parts) + 1))
    columns = records["values"].T.copy()
    blanks = np.add.reduceat(np.isnan(columns), ends[:-1], axis=1).T.tolist()
    return [
        _loading(records[start:end], columns[:, start:end], blanks[at], duplicates[at], unpaired[at], cases)
        for at, (start, end) in enumerate(pairwise(ends.tolist()))
    ]


def _loading(
    records: Records, columns: Floats, blanks: list[int], duplicates: list[str], unpaired: list[str], cases: list[Case]
) -> Loading:
    """`columns` and the counts of their `blanks` follow COMPONENTS. The two lists are of the names of cases."""
    problems, notes = [], []
    if duplicates:
        notes.append(f"Duplicate rows of forces, all checked, in: {listed(duplicates, 3)}.")
    if unpaired:
        problems.append(
            f"A Max row has no Min row, or a Min row has no Max row, in: {listed(unpaired, 3)}. Export both."
        )
    if fault := mixed_stations(records["case"], records["station"], records["named_station"]):
        problems.append(fault)
    if blanks[3] and blanks[4] and (no_shear := np.isnan(columns[3:5]).all(axis=0)).any() and not no_shear.all():
        notes.append(f"No shear is given in: {listed(_names(records['case'][no_shear], cases), 3)}.")

    p, mx, my = columns[0], columns[1], columns[2]
    defaults = 0.0, 0.0, mx, my, p, p, mx, my
    vx, vy, mx_sway, my_sway, p_sustained, p_qp, mx_qp, my_qp = (
        None if blanks[at] == len(p) else _filled(columns[at], default) if blanks[at] else columns[at]
        for at, default in enumerate(defaults, 3)
    )
    station = records["station"].copy()
    has_stations = not np.isnan(station).any()
    loads = Loads(
        p,
        mx,
        my,
        vx=vx,
        vy=vy,
        case=records["member"].astype(np.int64) * len(cases) + records["case"] if has_stations else None,
        station=station if has_stations else None,
        mx_sway=mx_sway,
        my_sway=my_sway,
        envelope=records["step"] != CONCURRENT,
        p_sustained=p_sustained,
        p_qp=p_qp,
        mx_qp=mx_qp,
        my_qp=my_qp,
    )
    return Loading(loads, records, problems, [*notes, *(text for _, text in loads.doubtful_columns())])


def _filled(values: Floats, otherwise: Floats | float) -> Floats:
    return np.where(np.isnan(values), otherwise, values)


def _changes(values: np.ndarray) -> Flags:
    """Where each value differs from the one before it."""
    return np.concatenate([[True], values[1:] != values[:-1]])


def _names_by_owner(records: Records, owner: Indices, rows: Flags, cases: list[Case]) -> dict[int, list[str]]:
    """The names of some rows' cases."""
    names = {at: _names(records["case"][rows & (owner == at)], cases) for at in set(owner[rows].tolist())}
    return defaultdict(list, names)


def _names(numbers: np.ndarray, cases: list[Case]) -> list[str]:
    return [cases[number].name for number in sorted(set(numbers.tolist()))]


def _corners(records: Records, starts: np.ndarray, cases: list[Case]) -> tuple[Floats, Flags]:
    """The eight corners of P, Mx and My for each station's Max and Min rows, and whether it lacks one of the two."""
    least, most = (extreme.reduceat(records["values"], starts) for extreme in (np.fmin, np.fmax))
    steps = np.bitwise_or.reduceat(records["step"], starts)
    case, lone = records["case"][starts], steps != MAX | MIN
    if lone.any():
        mirrored = lone & np.array([cases[number].spectrum for number in case.tolist()])
        least[mirrored] = -most[mirrored]
        lone &= ~mirrored
    larger = np.where(np.abs(least) > np.abs(most), least, most)
    larger[:, 3:5], larger[:, 5:7] = np.abs(larger[:, 3:5]), np.nan
    values = larger[:, None].repeat(len(_CORNERS), axis=1)
    values[:, :, :3] = np.where(_CORNERS, most[:, None, :3], least[:, None, :3])
    # Rows that have a sustained part were combined from their cases, so a sway part peaks with its own moment.
    if (combined := ~np.isnan(most[:, 7])).any():
        values[combined, :, 5:7] = np.where(_CORNERS[:, 1:], most[combined, None, 5:7], least[combined, None, 5:7])
    return values.reshape(-1, len(COMPONENTS)), lone
