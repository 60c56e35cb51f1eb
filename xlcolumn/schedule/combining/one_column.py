"""One column's range of unfactored cases, combined into a range that COL_CHECK takes."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from xlcolumn.errors import InputError
from xlcolumn.notation.keys import Vocabulary
from xlcolumn.notation.loads import LoadRange, read_loads
from xlcolumn.notation.table_text import text_of
from xlcolumn.notation.unit_names import load_units_in
from xlcolumn.notation.values import read_as
from xlcolumn.schedule.cases import SKIPPED, Cases
from xlcolumn.schedule.combining.adding import added
from xlcolumn.schedule.combining.options import COMBINING_KEYS, CombiningOptions
from xlcolumn.schedule.combining.plan import plan_for
from xlcolumn.schedule.forces import COMPONENTS, RECORD, Records
from xlcolumn.schedule.loading import loadings_of
from xlcolumn.schedule.log import Log, listed
from xlcolumn.schedule.settings import RUN_KEYS, read_settings
from xlcolumn.schedule.tables import Row, Sheet
from xlcolumn.units import SI

_KEYS = Vocabulary(*COMBINING_KEYS, RUN_KEYS["skip_cases"])
_MAX_ROWS = 50_000


def combined_range(
    rows: Sequence[Row], name: str, factors: Iterable[Sheet] | None, options: Iterable[tuple[str, str]]
) -> list[list[Any]]:
    """The loads keep the units that they were typed in."""
    pairs, read, log = _KEYS.named(options), read_loads(rows, None), Log()
    cases = Cases(read_settings(pairs.items()))
    records = _records(read, cases)
    cases.report(log)
    plan = plan_for(cases.all, name, factors, read_as(CombiningOptions, pairs, COMBINING_KEYS, SI), "", log)
    if len(plan.names) * len(records) > _MAX_ROWS * len(cases.all):
        raise InputError(
            f"The combinations make more than {_MAX_ROWS:,} loads, which is the limit. Give fewer stations."
        )
    if idle := [case.name for case, used in zip(cases.all, plan.used, strict=True) if not used]:
        raise InputError(f"No combination uses {listed(idle)}. Give it a factor, or leave it out with skip_cases.")
    sums = added(records, plan)
    if sums.faults:
        raise InputError(f"The cases of this column cannot be combined. {sums.faults[0]}")
    loads = loadings_of([(sums.records, SI)], plan.combined)[0].records
    loads = loads[np.argsort(loads["case"], kind="stable")]

    # What COL_CHECK would doubt in the header, a lone My or units beside the word case, must reach it.
    absent = tuple({"Mx", "Vx", "Vy"} - read.units.keys())
    shown = [at for at, part in enumerate(COMPONENTS) if part in read.units or not part.startswith(absent)]
    corner = f"case ({read.units['case']})" if load_units_in(read.units["case"]) else "case"
    header = [corner, *["station"] * bool(read.stations), *(_header(COMPONENTS[at], read) for at in shown)]
    typed = {} if read.loads.station is None else dict(zip(read.loads.station, read.stations or (), strict=True))
    values = (loads["values"][:, shown] + 0.0).tolist()
    return [
        header,
        *(
            [plan.names[load["case"]], *([typed[load["station"]]] if typed else []), *own]
            for load, own in zip(loads, values, strict=True)
        ),
    ]


def _records(read: LoadRange, cases: Cases) -> Records:
    if read.cases is None:
        raise InputError("cases needs a header row that names case, P and a moment. Add one.")
    records = np.zeros(len(read.cases), RECORD)
    named = [cases.read((text_of(cell), "", "", ""), suffixed=True) for cell in read.cases]
    records["case"], records["step"] = zip(*named, strict=True)
    records["station"] = np.nan if read.loads.station is None else read.loads.station
    for at, part in enumerate(COMPONENTS):
        values = getattr(read.loads, part.lower())
        records["values"][:, at] = np.nan if values is None else values
        if values is not None and part in read.units and _header(part, read) != _header(part, read, own=True):
            raise InputError(f"{part} is not in the unit of {part.partition('_')[0]}. Give both in the same unit.")
    return records.compress(records["case"] != SKIPPED)


def _header(part: str, read: LoadRange, own: bool = False) -> str:
    """A part of a load has that load's unit, and a moment that was not given has the other's."""
    load = part if own else part.partition("_")[0]
    unit = read.units.get(load, read.units.get("Mx", read.units.get("My")))
    return f"{part} ({unit})" if unit else part
