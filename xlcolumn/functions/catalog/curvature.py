"""Mander's concrete, and moment-curvature."""

from functools import lru_cache
from typing import Annotated

from xlcolumn.analysis.curvature import moment_curvature
from xlcolumn.arrays import Floats
from xlcolumn.engine.laws import stress
from xlcolumn.errors import InputError
from xlcolumn.functions.arguments import Angle, Count, Load, Number, SectionArgument, Text
from xlcolumn.functions.cells import Rows
from xlcolumn.functions.registry import worksheet_function
from xlcolumn.functions.results import as_table
from xlcolumn.materials.mander import concrete_of
from xlcolumn.section.reader import read_keys
from xlcolumn.section.text import split
from xlcolumn.units import Quantity

_CURVE_KEYS = ("units", "eco", "Ec", "espall", "lightweight")


@worksheet_function(example=(0.003, 35, 2))
def mander_fc(
    strain: Annotated[float, Number("strain", "Concrete strain, compression positive.")],
    fc: Annotated[float, Number("fc", "Unconfined strength, in MPa or ksi.")],
    fl: Annotated[float, Number("fl", "Effective confining stress. With 0 (the default), the cover's curve.", 0.0)],
    options: Annotated[str, Text("options", "Any of units, eco, Ec, espall and lightweight, as in units=US.", "")],
) -> float:
    """Concrete stress on Mander's curve: confined, or with no fl the cover's curve with its spalling branch."""
    if abs(strain) > 0.5:
        raise InputError(f"strain is {strain:g}, which is too large to be real. Give a ratio, such as 0.003.")
    law, unit = _mander_law(fc, fl, options)
    return float(stress(law, strain)) / unit


@worksheet_function(example=("A2", 400), table=True)
def mphi_table(
    section: SectionArgument,
    p: Load,
    angle: Angle,
    points: Annotated[int | None, Count("points", "The number of rows. By default, CUMBIA's strain steps.", None)],
) -> Rows:
    """Moment-curvature at a constant axial load, with a confined core, up to the exact ultimate point."""
    return as_table(moment_curvature(section, p, angle, points), section.units)


@lru_cache(maxsize=256)
def _mander_law(fc: float, fl: float, options: str) -> tuple[Floats, float]:
    """The law in MPa, and the size of the stress unit that the options choose."""
    pairs = split(options)
    if other := pairs.keys() - _CURVE_KEYS:
        raise InputError(f"options has {min(other)}, which MANDER_FC does not use. Use {', '.join(_CURVE_KEYS)}.")
    given, units = read_keys(pairs | {"fc": f"{fc:.15g}"})
    if not 0 <= fl <= fc:
        raise InputError(f"fl is {fl:g}. Give a confining stress from 0 to fc, in the same units.")
    concrete, unit = concrete_of(given, units), units.size(Quantity.STRESS)
    return concrete.core_law(fl * unit) if fl else concrete.cover_law(), unit
