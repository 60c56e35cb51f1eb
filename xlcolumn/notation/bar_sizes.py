"""Bar sizes, and which set of sizes a drawing means by #10."""

import math
import re
from collections.abc import Iterable, Mapping
from functools import lru_cache
from string import ascii_lowercase

from xlcolumn.errors import InputError
from xlcolumn.model.bars import BarSize, Ties
from xlcolumn.notation.numbers import is_bare, measure, number, plain
from xlcolumn.units import INCH, MKS, SI, US, Quantity, UnitSystem

# ASTM A615, in inches; the same bars as A615M names them, and CSA G30.18's, in millimetres.
_US_BARS = {
    **{2: (0.25, 0.05), 3: (0.375, 0.11), 4: (0.5, 0.20), 5: (0.625, 0.31), 6: (0.75, 0.44), 7: (0.875, 0.60)},
    **{8: (1.0, 0.79), 9: (1.128, 1.00), 10: (1.27, 1.27), 11: (1.41, 1.56), 14: (1.693, 2.25), 18: (2.257, 4.00)},
}
_SOFT_METRIC_BARS = {
    **{10: (9.5, 71), 13: (12.7, 129), 16: (15.9, 199), 19: (19.1, 284), 22: (22.2, 387), 25: (25.4, 510)},
    **{29: (28.7, 645), 32: (32.3, 819), 36: (35.8, 1006), 43: (43.0, 1452), 57: (57.3, 2581)},
}
_CANADIAN_BARS = {
    **{10: (11.3, 100), 15: (16.0, 200), 20: (19.5, 300), 25: (25.2, 500)},
    **{30: (29.9, 700), 35: (35.7, 1000), 45: (43.7, 1500), 55: (56.4, 2500)},
}
_MILLIMETRE_BARS = {6, 8, 10, 12, 13, 14, 16, 18, 19, 20, 22, 24, 25, 26, 28, 30, 32, 36, 40, 50}
_NAMED = {
    **{f"#{name}": (diameter * INCH, area * INCH**2) for name, (diameter, area) in _US_BARS.items()},
    **{f"#{name}m": size for name, size in _SOFT_METRIC_BARS.items()},
    **{f"{name}m": size for name, size in _CANADIAN_BARS.items()},
}
# The sizes that column bars come in, smallest first, by the names that a callout gives them.
SERIES = {
    "us": tuple(f"#{name}" for name in _US_BARS if name >= 3),
    "metric": ("10", "12", "16", "20", "25", "32", "40", "50"),
    "canadian": tuple(f"{name}M" for name in _CANADIAN_BARS),
    "a615m": tuple(f"#{name}M" for name in _SOFT_METRIC_BARS),
    "australian": tuple(f"N{size}" for size in (10, 12, 16, 20, 24, 28, 32, 36, 40)),
    "indian": ("10", "12", "16", "20", "25", "28", "32", "36", "40"),
}
DIAMETER_SIGN = "[ø⌀φϕ∅ɸф]"
MARK = rf"(?:hd|hr|ha|db|dh|yd|[bthdnry]|{DIAMETER_SIGN})"
_SIZE = re.compile(rf"({MARK})?\s*(.+?)\s*(?:{DIAMETER_SIGN}|dia\.?|#)?")
_CALLOUT_KEYS = ("bars", "inner_bars", "end_bars", "layers", "ties", "sizes")
# In the UK, 8 No. 25mm and 8 No. T25 only count the bars.
_NUMBERED = re.compile(rf"(?i)(?:#|(?<![a-z])n(?:o\.?|[°º]))\s*(\d{{1,3}})(?![\d.]|\s*(?:m|dia|{DIAMETER_SIGN}))")
_SMALLEST_DOUBTFUL_TIE = 7
_MAX_SIZES = 50


def bar_size(name: str, text: str, units: UnitSystem) -> BarSize:
    word = "".join(text.lower().split())
    if word in _NAMED:
        return BarSize(text.strip(), *_NAMED[word])
    if re.fullmatch(r"#[\d.]*m?|\d+m", word):
        known = ", ".join((*SERIES["us"], *SERIES["canadian"]))
        raise InputError(f"{name} has the size {text[:20]}, which is not known. Use a diameter, or one of {known}.")
    parts = _SIZE.fullmatch(plain(text[:60]))
    mark, size = parts.groups() if parts else (None, text)
    if measure(size) is None:
        raise InputError(f'{name} has "{text[:40]}", which is not a number or a bar size. {_cure(text)}')
    if is_bare(size):  # A fraction is always of an inch, and no drawing gives a bar's diameter in cm.
        size += "in" if "/" in size else "mm" if mark or units is not US else ""
    diameter = number(name, size, Quantity.LENGTH, units)
    if not (6 if units is MKS else 2) <= diameter <= 70:
        cure = "Write #8 for a US size, or 25mm." if units is US else "Give it in mm, or set units=US."
        shown = (SI if units is MKS else units).show(diameter, Quantity.LENGTH)
        raise InputError(f"{name} has a bar diameter of {shown}. {cure}")
    return BarSize(text.strip(), diameter, math.pi / 4 * diameter**2)


def _cure(text: str) -> str:
    if re.search(r"(?i)spiral|helix|helical", text):
        return "Write only the size and the pitch, as in #4@3 or 10@75, and add tie_type=spiral."
    if "bundl" in text.lower():
        return "Count every bar, as in 24-#11, and give the number in each bundle as bundle."
    if re.search(r"(?i)face|\be\.?f\b", text):
        return "Count all the bars in the section, as in 12-25, and give those on each face as nb and nh."
    return "Write bars as 12-25, 12T25, 8-#9 or 4-32+8-25, and ties as 10@150 or #4@12, with no other words."


def mark_of(size: BarSize | Ties) -> str:
    """The letters before a size, such as R or HD, which may name a grade of steel."""
    name = size.name.lower()
    return name.removesuffix(name.lstrip(ascii_lowercase))


def read_sizes(name: str, text: str, units: UnitSystem) -> tuple[BarSize, ...]:
    names = text.replace("|", " ").split()
    if not 0 < len(names) <= _MAX_SIZES:
        raise InputError(f"{name} has {len(names):,} bar sizes. Give 1 to {_MAX_SIZES}, as in {name}=20|25|32.")
    return tuple(bar_size(name, each, units) for each in names)


def sizes_of(names: Iterable[str], units: UnitSystem) -> tuple[BarSize, ...]:
    """Standard sizes. One in millimetres is named with its unit, if the section is in inches."""
    return tuple(bar_size("bars", f"{name}mm" if name.isdigit() and units is US else name, units) for name in names)


def numbers_in(pairs: Mapping[str, str], *keys: str) -> set[int]:
    """The sizes that are written as #10 or No. 10."""
    return {size for key in keys or _CALLOUT_KEYS if key in pairs for size in _numbered_sizes(pairs[key])}


@lru_cache(maxsize=256)
def _numbered_sizes(callout: str) -> tuple[int, ...]:
    return tuple(map(int, _NUMBERED.findall(callout)))


def may_be_diameters(pairs: Mapping[str, str]) -> bool:
    return min(numbers_in(pairs), default=0) >= min(_MILLIMETRE_BARS)


def settled_bar_set(pairs: Mapping[str, str], units: UnitSystem, has_soft_metric: bool) -> str | None:
    """The set that the sizes themselves show, where none is stated. None if they are US sizes by default."""
    sizes = numbers_in(pairs)
    # Where steel is called Fe500 or B500, bars go by their diameters.
    by_diameter = pairs.get("fy", "").lower().startswith(("fe", "b"))
    has_soft_metric = has_soft_metric and not by_diameter
    if sizes - _US_BARS.keys():
        if has_soft_metric and sizes <= _SOFT_METRIC_BARS.keys():
            return "a615m"
        if sizes <= _MILLIMETRE_BARS:
            return "mm"
        written = ", ".join(f"#{size}" for size in sorted(sizes))
        raise InputError(
            f"No single set of bars contains all of the sizes {written}. Check the sizes, or add bar_set=US, A615M or "
            "mm."
        )
    if units is US:
        return None
    doubtful = {size for size in numbers_in(pairs, "ties") if size >= _SMALLEST_DOUBTFUL_TIE - by_diameter}
    if not has_soft_metric and sizes <= _MILLIMETRE_BARS:
        doubtful |= sizes if by_diameter else sizes & {14, 18}
    for size in doubtful:
        raise InputError(
            f"{'ties' if size in numbers_in(pairs, 'ties') else 'bars'} has #{size}, which is a "
            f"{_US_BARS[size][0] * INCH:.0f} mm bar in the US and may mean {size} mm elsewhere. Add bar_set=US or "
            f"bar_set=mm{', or bar_set=A615M for 9.5 mm' * (size in _SOFT_METRIC_BARS)}."
        )
    return None


def refuse_canadian_numbers(pairs: Mapping[str, str]) -> None:
    """Where bars are Canadian, No. 20 is a 20M, which has less steel than a 20 mm bar, and No. 10 is no US #10."""
    if (sizes := numbers_in(pairs)) and sizes <= _CANADIAN_BARS.keys():
        raise InputError(
            f"The bar size #{max(sizes)} may be Canada's {max(sizes)}M. If so, write {max(sizes)}M, with no # or No. "
            "If not, add bar_set=US, A615M or mm."
        )


def in_bar_set(pairs: Mapping[str, str], bar_set: str | None) -> dict[str, str]:
    """The pairs, with each numbered size written so that it can be read in only one way."""
    form = {"a615m": r"#\1M", "mm": r"Ø\1"}.get(bar_set or "", r"#\1")
    numbered = (key for key in _CALLOUT_KEYS if key in pairs and _numbered_sizes(pairs[key]))
    return {**pairs, **{key: _NUMBERED.sub(form, pairs[key]) for key in numbered}}
