"""The ways that engineers write main bars and ties."""

import math
import re
from dataclasses import replace

import numpy as np

from xlcolumn.errors import InputError
from xlcolumn.model.bars import MAX_BARS, BarSize, Ties
from xlcolumn.model.layout import Counted, EndBars, Layers, Layout, Listed, Spaced, distinct_sizes
from xlcolumn.model.section import MIN_LEGS, Section
from xlcolumn.notation.bar_sizes import MARK, bar_size, mark_of
from xlcolumn.notation.grades import steel_grade
from xlcolumn.notation.numbers import is_bare, items, measure, number, plain
from xlcolumn.units import MKS, SI, US, Quantity, UnitSystem

FY_RANGE = 150.0, 1500.0
MAX_CENTIMETRES = 35  # Many countries' drawings space ties in cm, with no unit.
_MAX_TEXT = 200

_GROUPS = re.compile(r"[+&]|,\s|,(?=\d+[-a-z#ø])(?!\d+\s*(?:[cm]m|in))|\band\b")
_COUNTED = re.compile(
    rf"\(?(\d{{1,9}})(?:\)\s*-?|\s*n(?:os?|r)\b\.?\s*(?:of|[-–])?|/(?={MARK})|\s*[-–x×]|\s+|(?=#|{MARK}))\s*(.+)"
)
_BAR_MARK = re.compile(r"^([hbt]\d\d)-\d{2,3}$")  # as in the UK's 12H25-01
_AT = re.compile(r"-?\s*@|\bat\b")
# R10-150, 8/200 and 8 c/20cm; but not 4-10, which may be a count, nor the fraction 3/16in.
_WITHOUT_AT = re.compile(rf"({MARK}\d+(?=\s*-)|{MARK}?\d+(?=\s*c?/))\s*(?:-|c?/)\s*(\d[\d.,/\s]*(?:[cm]m)?)")
# 10,20 and 5,15 and 100-200; but not the decimals 12,5 and 12,50 and 7,62, nor the fraction 10-1/2.
_TWO_SPACINGS = re.compile(r"(?:[1-9]\d+(?:,(?!50)|, |-| )[1-9]\d+|[578],(?:[123]0|[12]5))(?:[, -]+\d+)?\s*(?:[cm]m)?")
_TWO_IN_INCHES = re.compile(r'[2-9]"?[,-] ?(?!50?|[27]5)\d+"?')
_CENTRES = re.compile(r"\s*(?:c/c|cc|o[./]?c|ct?rs|cts|centres|centers)\.?$")
# Words that only say what the callout is of; in Spanish, E is for estribos.
_NOUNS = re.compile(
    r"\b(?:vert(?:ical)?s?|bars?|vars?|pcs|tor|tmt|ties|links|ligs|hoops|stirrups)\b\.?|^e\s*(?=[ø#φ])|(?<=\d{3})\s*e\.?f\.?$"
)
_SETS = re.compile(rf"\(?([1-9])\)?\s*(?:[-x×]\s*(?=\d)|[-x×]?\s*(?=(?:#|{MARK})\s*\d))(.+)")
_CLASS_L = re.compile(r"(?i)l ?(\d{1,2}(?:\.\d)?)(?: ?[-@/] ?(\d.{0,20}))?")  # as in Australia's L8-200
_LEGS = re.compile(r"(?i)[\s,]*[\s(](\d+)[ -]?legs?\)?$|^(\d+)[ -]?(?:legged|legs?|l)(?![a-z])[\s:-]*")


def read_ties(name: str, text: str, units: UnitSystem) -> Ties:
    """A size, with a spacing or with two: one for the column's ends and one for its middle."""
    callout, legs = split_legs(text)
    if wire := _CLASS_L.fullmatch(callout.strip()):
        raise InputError(
            f"{name}={text} has the mark L, which xlcolumn does not read. Write {name}={wire[1]}"
            f"{'@' * bool(wire[2])}{wire[2] or ''}, and for the Class L fitments of AS 3600 add fyh=500L."
        )
    word, spacing = size_and_spacing(name, callout, units)
    if mixed := re.fullmatch(r"(\d) (\d/\d.*)", word):  # No tie is over an inch thick.
        raise InputError(
            f"{name}={text} would be one bar of {word}. For {mixed[1]} of {mixed[2]}, write {mixed[1]}Ø{mixed[2]}."
        )
    sets = _SETS.fullmatch(word) if spacing else None
    size = bar_size(name, sets[2] if sets else word, units)
    if spacing is None:
        return Ties(size.name, size.diameter, size.area, None, None, legs)
    # A fraction follows a whole number, as in 3 1/2. Otherwise a slash separates spacings, and the last has the unit.
    zones = [spacing] if re.match(r"[^/]*\d[\s-]+\d+/", spacing) else re.split(r"[/~&]", spacing)
    if (last := measure(zones[-1])) and last.unit:
        zones = [zone + last.unit.name if is_bare(zone) else zone for zone in zones]
    pitches = [_spacing(name, text, zone, size, units) for zone in zones]
    if len(pitches) > 3 or (len(pitches) == 3 and pitches[1] < max(pitches)):
        raise InputError(
            f"{name}={text} has too many spacings. Give one spacing for the ends and one for the middle, as in "
            "10@100/200."
        )
    may_be_cm = units is SI and is_bare(zones[0]) and min(pitches) <= MAX_CENTIMETRES
    ends = max(pitches[::2]) if len(pitches) == 3 else min(pitches)
    ties = Ties(size.name, size.diameter, size.area, max(pitches), ends, legs, int(sets[1]) if sets else 1, may_be_cm)
    if may_be_cm and not _AT.search(text.lower()):
        raise _needs_a_unit(ties)
    return ties


def refuse_doubtful_spacing(section: Section, in_a_building: bool = False) -> None:
    """For whatever uses the spacing. A test specimen's ties may really be 30 mm apart, but a building's are not."""
    ties = section.ties
    if not ties or not ties.may_be_in_cm or not ties.end_spacing:
        return
    is_large = min(section.shape.b, section.shape.h) >= 300
    # A small column's 6@15 is in cm, and its 6@8 in inches: no concrete would pass between the ties.
    is_wire = ties.diameter < 8 and (ties.end_spacing >= 25 or (not is_large and ties.end_spacing > 4 * ties.diameter))
    is_pitch = section.spiral and ties.end_spacing >= 4 * ties.diameter  # No spiral has that pitch in cm.
    if in_a_building or not (is_wire or is_pitch or (ties.end_spacing >= 30 and not is_large)):
        raise _needs_a_unit(ties)


def _needs_a_unit(ties: Ties) -> InputError:
    return InputError(
        f"ties has a spacing of {ties.end_spacing:g}, which may be in cm, mm or inches. Give the unit, as in "
        f"{ties.end_spacing:g}cm."
    )


def split_legs(text: str) -> tuple[str, int | None]:
    """The ties of a phrase such as 2L-T8@150 or Ø10@100 (4 legs), and the number of legs."""
    found = _LEGS.search(text) if len(text) < _MAX_TEXT else None
    if found and not MIN_LEGS <= int(found[1] or found[2]) <= 500:
        raise InputError(
            f"ties={text} has {found[1] or found[2]} legs, but a closed tie has {MIN_LEGS}. Check the count."
        )
    return (text[: found.start()] + text[found.end() :], int(found[1] or found[2])) if found else (text, None)


def with_spacing_unit(text: str, unit: str) -> str:
    """A callout whose spacing, or whose only number, takes the unit of its label if it has none."""
    callout, legs = split_legs(text)
    bare = _CENTRES.sub("", plain(callout[:_MAX_TEXT]))
    if not (is_bare(bare) or re.search(rf"(?:[@/]|\bat\b|{MARK}\d+\s*-)\s*[\d.,]+$", bare)) or re.search(
        r"\d/8$", bare
    ):
        return text
    return (
        (callout[: len(bare)] if callout.lower().startswith(bare) else bare)
        + unit
        + (f" ({legs} legs)" if legs else "")
    )


def _without_nouns(text: str) -> str:
    return " ".join(_NOUNS.sub(" ", plain(text)).split())


def size_and_spacing(name: str, text: str, units: UnitSystem) -> tuple[str, str | None]:
    if len(text) > _MAX_TEXT:
        raise InputError(f"{name} has {len(text):,} characters. Write a size and a spacing, as in 10@150.")
    bare = _CENTRES.sub("", _without_nouns(text))
    size, *spacing = _AT.split(bare, maxsplit=1)
    if not spacing and units is not US and (found := _WITHOUT_AT.fullmatch(bare)):
        size, *spacing = found.groups()
    return size.strip(), spacing[0].strip() if spacing else None


def _spacing(name: str, text: str, spacing: str, size: BarSize, units: UnitSystem) -> float:
    if (_TWO_IN_INCHES if units is US else _TWO_SPACINGS).fullmatch(spacing):
        raise InputError(f"{name}={text} may have two spacings. Separate them with a slash, as in 10@100/200.")
    if measure(spacing) is None:
        raise InputError(
            f'{name} has the spacing "{spacing[:30]}", which is not a number. Write one size and its spacing, as in '
            "10@150 or 10@100/200. Give crossties as legs_x and legs_y."
        )
    pitch = number(name, spacing, Quantity.LENGTH, units)
    shown = units.show(pitch, Quantity.LENGTH)
    if pitch < size.diameter:
        raise InputError(f"{name}={text} has a spacing of {shown}, less than the bar's diameter. Check its units.")
    if units is MKS and is_bare(spacing) and pitch > 600:
        raise InputError(f"{name}={text} has a spacing of {shown}. If it is in mm, write {spacing}mm.")
    return pitch


def _spaced_bars(name: str, text: str, units: UnitSystem) -> Spaced:
    word, spacing = size_and_spacing(name, re.sub(r"(?i),? (?:e\.?f\.?|ea(?:ch|\.)? face)$", "", text), units)
    size = bar_size(name, word, units)
    pitch = _spacing(name, text, spacing or "", size, units)
    if units is SI and "cm" not in text and pitch <= 40 and size.diameter >= 8:
        raise InputError(
            f"{name}={text} would be {size.diameter:g} mm bars only {pitch:g} mm apart. Give the spacing in cm, as in "
            f"{pitch:g}cm, or write a count and a size, as in {size.diameter:g}-{pitch:g}."
        )
    return Spaced(text, size, pitch)


def _counted_bars(name: str, text: str, units: UnitSystem) -> Counted:
    bars: list[BarSize] = []
    for group in _GROUPS.split(_without_nouns(text)):
        match = _COUNTED.fullmatch(group.strip()) if len(group) < _MAX_TEXT else None
        if not match or not int(match[1]):
            date = " A spreadsheet may have turned it into a date: format the cell as text." if text.isdigit() else ""
            raise InputError(f"{name}={text[:40]} is not a count and a size. Write 12-25, 8-#9 or 16@150.{date}")
        if len(bars) + int(match[1]) > MAX_BARS:
            raise InputError(f"{name}={text[:40]} exceeds the limit of {MAX_BARS:,} bars. Use fewer bars.")
        bars += [bar_size(name, _BAR_MARK.sub(r"\1", match[2]), units)] * int(match[1])
    return Counted(text, tuple(bars))


def read_end_bars(name: str, text: str, units: UnitSystem) -> EndBars:
    callout, spacing = size_and_spacing(name, text, units)
    if not spacing or not _COUNTED.fullmatch(callout):
        raise InputError(
            f"{name}={text[:40]} is not the count, size and spacing of the bars at one end. Write it as 8-25@150."
        )
    bars = _counted_bars(name, callout, units)
    return EndBars(bars, _spacing(name, text, spacing, bars.sizes[0], units))


def refuse_two_grades(layout: Layout) -> None:
    """Marks such as HD and D name different steels, which one fy cannot describe."""
    marks = {mark for size in distinct_sizes(layout) if not size.fy and (mark := mark_of(size))}
    # R is mild steel everywhere. D is any deformed bar, except beside New Zealand's HD. Australia's Y came before N.
    if len(marks) > 1 and ("r" in marks or ("d" in marks and marks & {"hd", "dh", "yd", "h"}) or {"n", "y"} <= marks):
        in_layers = isinstance(layout, Layers)
        cure = "End each item of the other grade with its own fy" if in_layers else "Add fy2 for the second size"
        named = " and ".join(mark.upper() for mark in sorted(marks))
        raise InputError(
            f"{'layers' if in_layers else 'bars'} has the marks {named}, which name two "
            f"grades of steel. {cure}, even if it equals fy."
        )


def read_layout(name: str, text: str, units: UnitSystem) -> Layout:
    """The value of bars, inner_bars, layers or bar_xy."""
    if name == "bar_xy":
        bars = np.array([_listed_bar(item, units) for item in items(name, text, "x y area [fy]", MAX_BARS)])
        if (area := bars[:, 2].min()) < 3:
            raise InputError(f"bar_xy has an area of {units.show(area, Quantity.AREA)}. Give each bar's area.")
        return Listed(text, bars)
    if name == "layers":
        return Layers(text, tuple(_layer(item, units) for item in items(name, text, "depth count size [fy]", MAX_BARS)))
    is_spaced = "@" in text or " at " in text.lower() or re.match(rf"{MARK}\d+(?:-\d{{3}}|\s*c?/)", text.lower())
    return _spaced_bars(name, text, units) if is_spaced else _counted_bars(name, text, units)


def _own_fy(name: str, words: list[str], units: UnitSystem) -> float | None:
    if len(words) < 4:
        return None
    fy = steel_grade(name, words[3]) or number(name, words[3], Quantity.STRESS, units)
    if not FY_RANGE[0] <= fy <= FY_RANGE[1]:
        raise InputError(
            f"{name} gives a bar an fy of {units.show(fy, Quantity.STRESS)}. Check the value and its units."
        )
    return fy


def _listed_bar(words: list[str], units: UnitSystem) -> tuple[float, ...]:
    kinds = Quantity.LENGTH, Quantity.LENGTH, Quantity.AREA
    place = (number("bar_xy", word, kind, units) for word, kind in zip(words, kinds, strict=False))
    return (*place, _own_fy("bar_xy", words, units) or math.nan)


def _layer(words: list[str], units: UnitSystem) -> tuple[float, int, BarSize]:
    depth, count, size = words[:3]
    bars = number("layers", count, Quantity.NONE, units)
    if bars < 1 or bars != int(bars):
        raise InputError(f"layers has a count of {count}. Give a whole number of bars.")
    graded = replace(bar_size("layers", size, units), fy=_own_fy("layers", words, units))
    fy = graded.fy if graded.fy and units is SI and is_bare(words[3]) else 0
    # A table of layers often ends with their areas. A multiple of 5, as in SD490, is taken for a grade.
    if fy % 5 and min(abs(fy - graded.area), abs(fy - bars * graded.area)) < 1:
        raise InputError(
            f"layers has {words[3]} as an item's fy, but that is the area of its bars. Leave the area out, or write "
            f"{words[3]}MPa."
        )
    return number("layers", depth, Quantity.LENGTH, units), int(bars), graded
