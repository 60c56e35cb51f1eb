"""Titles, remarks and notes that may contradict how the tables were read."""

import re
from collections.abc import Collection, Mapping, Sequence

from xlcolumn.notation.case_names import lacks_factors
from xlcolumn.notation.dialects import DEFAULT_CODE, known_dialect
from xlcolumn.notation.keys import CUBE_STRENGTH
from xlcolumn.notation.numbers import measure
from xlcolumn.notation.sizes import DEPTH_FIRST
from xlcolumn.notation.text import text_pairs
from xlcolumn.notation.unit_names import Unit
from xlcolumn.schedule.entries import Entry
from xlcolumn.schedule.log import Log
from xlcolumn.schedule.settings import Settings
from xlcolumn.schedule.table_headers import Table
from xlcolumn.schedule.titles import doubt_on_loads, force_units_in, keys_in

_OF_OTHER_THINGS = re.compile(
    r"(?i)beam|slab|footing|foundation|pile|stair|bearing|reaction|deflect|drift|crack|"
    r"\blaps?\b|dowel|splice|soil|crane|wind speed|m/s|\btest"
)
_ALSO_FACTORED = re.compile(
    r"(?i)^(?!column|.*(?:multiply|\b(?:not|to be)\b)).*(?<![\w-])(?:factored|ultimate|uls|comb\w+)\b"
)
_FACTORED = ("pu", "nu", "ned", "n*", "pf", "nf")
_AMOUNT = re.compile(
    r"\d\s*[a-zA-Z]+|[a-zA-Z]+/(?:[cm]?m|ft|in|sq|cu)"
)  # A 5 tonne hoist, or kN/m², is no unit of the table.
_SURELY_TONNES = re.compile(r"(?i)(?:\b[ie]n |[-:(] ?)tons?\b|\b(?:in|en) m\.t\.")
_CUBES = re.compile(r"(?i)(?!.*(?:cyl|grout|mortar)).*\b(?:cubes?|fcu|rck)\b")
_IN_A_REMARK = {
    "a load": re.compile(r"\b[PNMV][uxyzEd*]{0,3} ?= ?-?\d|(?i:\b(?:plus|add|excl\w*)\b\D{0,30}[\d.,]+ ?(?:kN|kip|t))"),
    "a spacing": re.compile(r"(?i)\d ?@ ?\d|\d\W*(?:mm )?(?:c/c|crs|cts|o\.c\.)|(?:tie|link|stirrup)s (?:at|@) ?\d"),
    "the sign of P": re.compile(r"(?i)^(?:net |in )?(?:tension|uplift)\W*$"),
    "a rotation": re.compile(r"(?i)\b(?:rotated?|turned)\b"),
}
# Keys that answer the same question as another.
_INSTEAD = {
    "sway": "Q delta_s sum_Pu",
    "k": "psi_top k_top",
    "special_frame": "ductility_class hinge_region seismic_zone",
    "voids": "d_void tw",
    "cover": "cover_bars cover_centre",
    "cover_bars": "cover_centre",
}

Lines = Mapping[str, str]  # each with its sheet


def noted_force_units(lines: Lines) -> dict[Unit, str]:
    named = {line: _SURELY_TONNES.sub(" tonf", _AMOUNT.sub("", line)) for line in _about_columns(lines)}
    return {unit: _says(lines, line) for line, words in named.items() for unit in force_units_in(words)}


def vet_notes(
    lines: Lines,
    remarks: Collection[str],
    entries: Sequence[Entry],
    forces: Sequence[Table],
    settings: Settings,
    log: Log,
) -> None:
    """Each doubt is raised once."""
    sections = [dict(text_pairs(text)) for text in {entry.text for entry in entries}]
    stated = {name for pairs in (*sections, *(entry.member for entry in entries)) for name in pairs}
    stems = {name.removesuffix("_x").removesuffix("_y") for name in stated}
    doubts: dict[str, str] = {}
    for line, sheet in lines.items():
        # Such a remark overrules the headers.
        is_exception = line in remarks and "=" in line and not is_of_other_things(line)
        for name in keys_in(line):
            if is_exception or stems.isdisjoint([name, *_INSTEAD.get(name, "").split()]):
                cure = f"Give {name} under a header, or as an option."
                doubts.setdefault(name, f'{sheet}: "{line[:60]}" was not read. {cure}')
    for line in _about_columns(lines):
        if _CUBES.match(line) and "cubes" not in doubts:
            is_doubtful = any(map(_has_a_cylinder_strength, sections))
            doubts["cubes"] = f"{_says(lines, line)}, but {CUBE_STRENGTH}" * is_doubtful
        if DEPTH_FIRST.search(line) and re.search(r"(?i)size|section|dimension", line):
            doubts.setdefault("size", f"{_says(lines, line)}, but a size is read as b by h.")
        for subject, words in _IN_A_REMARK.items() if line in remarks else ():
            if words.search(line):
                doubts.setdefault(subject, f"{_says(lines, line)}, but {subject} in a remark is not read.")
    vetted, is_export = {title for table in forces for title in table.titles}, all(own.is_export for own in forces)
    # General notes often list the unfactored loads that an analysis started from.
    are_factored = is_export or all(own.roles["P"].word in _FACTORED for own in forces)
    for line in _about_columns(lines):
        is_listed = line not in remarks and (are_factored or ("+" not in line and lacks_factors(line)))
        if line not in vetted and not _ALSO_FACTORED.search(line) and not is_listed:
            doubt = doubt_on_loads(line, is_export, settings)
            doubts.setdefault(doubt, doubt and f"{_says(lines, line)}, but {doubt.replace('its', 'the')}")
    for warning in filter(None, doubts.values()):
        log.warn(warning)


def _about_columns(lines: Lines) -> list[str]:
    return [line for line in lines if not is_of_other_things(line)]


def _says(lines: Lines, line: str) -> str:
    return f'{lines[line]} says "{line[:60]}"'


def _has_a_cylinder_strength(pairs: Mapping[str, str]) -> bool:
    """As a plain number. A class such as C30/37 states both strengths."""
    dialect = known_dialect(pairs.get("code", DEFAULT_CODE))
    return bool(dialect and not dialect.specifies_cube_strength and measure(pairs.get("fc", "")))


def is_of_other_things(words: str) -> bool:
    return bool(_OF_OTHER_THINGS.search(words)) and "column" not in words.lower()
