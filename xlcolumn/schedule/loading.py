"""From one column's rows of forces to the loads that it must carry."""

from dataclasses import dataclass
from itertools import product

import numpy as np

from xlcolumn.arrays import Floats
from xlcolumn.model.loads import Loads
from xlcolumn.notation.labels import LOAD_QUANTITIES
from xlcolumn.notation.loads import mixed_stations
from xlcolumn.schedule.cases import CONCURRENT, MAX, MIN, Case
from xlcolumn.schedule.forces import COMPONENTS, STATION_NAMES, Records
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


def loading_of(records: Records, units: UnitSystem, cases: list[Case]) -> Loading:
    station = np.fmax(records["station"], -np.inf)  # NaN would differ from itself.
    is_envelope = records["step"] != CONCURRENT
    keys = np.array([records["step"], records["element"], station, records["case"], records["member"], is_envelope])
    order = np.lexsort(keys)
    records, keys = records.take(order), keys.take(order, axis=1)  # Indexing would copy a field at a time.
    if records["section_units"].any():
        records["values"][records["section_units"]] *= unit_sizes(units)
    changes = keys[:, 1:] != keys[:, :-1]

    problems, notes = [], []
    if len(repeated := records["case"][1:][~changes.any(axis=0)]):
        notes.append(f"Duplicate rows of forces, all checked, in: {listed(_names(repeated, cases), 3)}.")
    first = len(records) - int(is_envelope.sum())
    if first < len(records):
        starts = np.concatenate([[True], changes[1:, first:].any(axis=0)]).nonzero()[0]
        corners, lone = _corners(records[first:], starts, cases)
        records = records.take(np.concatenate([np.arange(first), first + starts.repeat(len(_CORNERS))]))
        records["values"][first:] = corners
        if lone:
            problems.append(
                f"A Max row has no Min row, or a Min row has no Max row, in: {listed(lone, 3)}. Export both."
            )

    if fault := mixed_stations(records["case"], records["station"], records["named_station"]):
        problems.append(fault)
    columns = records["values"].T.copy()
    missing = np.isnan(columns)
    blanks = dict(zip(COMPONENTS, missing.sum(axis=1).tolist(), strict=True))
    p, mx, my = columns[:3]

    def where_given(name: str, otherwise: Floats | float) -> Floats | None:
        if blanks[name] == len(p):
            return None
        at = COMPONENTS.index(name)
        own: Floats = np.where(missing[at], otherwise, columns[at]) if blanks[name] else columns[at]
        return own

    if blanks["Vx"] and blanks["Vy"] and (no_shear := missing[3] & missing[4]).any() and not no_shear.all():
        notes.append(f"No shear is given in: {listed(_names(records['case'][no_shear], cases), 3)}.")
    station = records["station"].copy()
    has_stations = not np.isnan(station).any()
    loads = Loads(
        p,
        mx,
        my,
        vx=where_given("Vx", 0.0),
        vy=where_given("Vy", 0.0),
        case=records["member"].astype(np.int64) * len(cases) + records["case"] if has_stations else None,
        station=station if has_stations else None,
        mx_sway=where_given("Mx_sway", mx),
        my_sway=where_given("My_sway", my),
        envelope=records["step"] != CONCURRENT,
        p_sustained=where_given("P_sustained", p),
        p_qp=where_given("P_qp", p),
        mx_qp=where_given("Mx_qp", mx),
        my_qp=where_given("My_qp", my),
    )
    return Loading(loads, records, problems, [*notes, *(text for _, text in loads.doubtful_columns())])


def _names(numbers: np.ndarray, cases: list[Case]) -> list[str]:
    return [cases[number].name for number in sorted(set(numbers.tolist()))]


def _corners(records: Records, starts: np.ndarray, cases: list[Case]) -> tuple[Floats, list[str]]:
    """The eight corners of P, Mx and My for each station's Max and Min rows, and the cases that lack one of the two."""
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
    return values.reshape(-1, len(COMPONENTS)), _names(case[lone], cases)
