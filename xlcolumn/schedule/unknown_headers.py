"""A schedule's headers that are not keys: which are remarks, and which must be keys misspelt."""

import re
from contextlib import suppress
from difflib import get_close_matches

from xlcolumn.errors import InputError
from xlcolumn.notation.cells import is_empty
from xlcolumn.notation.keys import HINTS
from xlcolumn.notation.sizes import DEPTH_FIRST
from xlcolumn.notation.table_text import text_of
from xlcolumn.notation.unit_names import find_unit
from xlcolumn.notation.values import read_value
from xlcolumn.notation.vocabulary import COLUMN_KEYS
from xlcolumn.schedule.levels import level_fields
from xlcolumn.schedule.log import Log, listed
from xlcolumn.schedule.table_headers import Field, Table
from xlcolumn.schedule.tables import RowBlock
from xlcolumn.schedule.unread import REMARKS
from xlcolumn.spelling import folded
from xlcolumn.units import SI

# A schedule of format 1 could head a remark with anything unlike these, and must still open as more keys are added.
_FORMAT_1_KEYS = [
    "shape",
    "size",
    "b",
    "h",
    "d",
    "d_void",
    "tw",
    "tf",
    "outline",
    "voids",
    "bars",
    "nb",
    "nh",
    "layers",
    "bar_xy",
    "bar_area",
    "bar_angle",
    "cover",
    "cover_bars",
    "cover_centre",
    "ties",
    "tie_type",
    "legs_x",
    "legs_y",
    "restrained",
    "clear_gaps",
    "fl",
    "ke",
    "rho_s",
    "fc",
    "fy",
    "fyh",
    "Es",
    "Ec",
    "beta1",
    "phi",
    "alpha_cc",
    "gamma_c",
    "gamma_s",
    "eps_ud",
    "k_hardening",
    "eps_c2",
    "eps_cu2",
    "n",
    "centroid",
    "steel",
    "fsu",
    "esh",
    "esu",
    "Ey",
    "C1",
    "eco",
    "espall",
    "esm",
    "ecu",
    "lightweight",
    "core_curve",
    "cover_curve",
    "steel_curve",
    "bending",
    "ductility",
    "temperature",
    "strain_penetration",
    "ec_service",
    "es_service",
    "ec_damage",
    "es_damage",
    "p_delta",
    "code",
    "units",
    "lu",
    "lu_x",
    "lu_y",
    "k",
    "k_x",
    "k_y",
    "sway",
    "sway_x",
    "sway_y",
    "Q",
    "Q_x",
    "Q_y",
    "sum_Pu",
    "sum_Pc",
    "sum_Pc_x",
    "sum_Pc_y",
    "delta_s",
    "delta_s_x",
    "delta_s_y",
    "beta_dns",
    "EI_formula",
    "phi_ef",
    "transverse_load",
    "special_frame",
    "aggregate",
]
# Later keys that may head a remark, and whose absence is on the safe side or stops a pass.
_MAY_BE_REMARKS = {"existing", "bundle", "overstrength", "inner_bars", "end_bars", "steel_class", "at_base", "T1", "TC"}
_MAY_BE_REMARKS |= {"precast"}
_SWAYS = {"sway", "unbraced"}  # under a header such as Frame, which can also name a column
_SWAYS_UNDER = {"braced": {"no", "n", "false", *_SWAYS}, "unbraced": {"yes", "y", "true", *_SWAYS}}
_NUMBER = re.compile(r"[1-9]")
# Headers, the keys that would say the same, the cells that matter, and the cure.
_WORSE = (
    (
        r"(?:le|leff|l0|eff(?:ective|\.)?length(?:factor)?)[xy]?|k(?:major|minor)",
        "k k_x k_y psi_top psi_top_x psi_top_y k_top k_top_x k_top_y",
        _NUMBER,
        "An effective length is not read. Give lu and k, and sway if k is above 1.",
    ),
    ("lambda", "lightweight", re.compile(r"^0?[.,][789]"), "For lightweight concrete, give yes under lightweight."),
    (r"(?:tie|link|stirrup|lig|fitment)s?(?:steel)?(?:grade|fy|yield)", "fyh", _NUMBER, "Call the ties' grade fyh."),
    (
        r"wallthickness|(?:inside|inner|internal|void)dia(?:meter|\.)?",
        "d_void tw voids outline b size",
        _NUMBER,
        "For a hollow circle, give the void's diameter as d_void.",
    ),
)


def vet_headers(block: RowBlock, log: Log) -> None:
    """Takes the roles off the headers that turn out to be remarks, and warns of every header that is not used."""
    table = block.table
    remarks = [item for item in table.fields if item.role in _MAY_BE_REMARKS and _holds_remarks(block, item)]
    unknown = [item for item in table.fields if not item.role and folded(item.header) not in REMARKS]
    unknown = [item for item in unknown if item not in (level_fields(table) or ())]
    for item in remarks:
        log.warn(f'{table.sheet}: "{item.header}" was not used, since its values are not those of the key {item.role}.')
    table.fields = [item._replace(role="") if item in remarks else item for item in table.fields]
    for item in table.fields:
        is_spare = item.role == "column" and item != table.name
        if is_spare and _SWAYS & {text_of(cell).casefold() for cell in block.cells(item)}:
            raise InputError(f'{table.place(table.row, item)}: "{item.header}" would not be read. Call it sway.')
        if item.role == "case" and (item.header.startswith("Lc") or item.unit) and _holds_lengths(block, item):
            raise InputError(
                f'{table.place(table.row, item)}: "{item.header}" would be read as the load case. Call a length lu, an '
                "axial load P, and a load case case."
            )
        if folded(item.header) in REMARKS and (hint := _says_worse("", block, item)):
            raise InputError(f'{table.place(table.row, item)}: "{item.header}" is not read. {hint}')
        if item.role in ("size", "section") and DEPTH_FIRST.search(item.unit):
            raise InputError(
                f'{table.place(table.row, item)}: "{item.header}" has the depth first, but a size is read as b by h. '
                "Write the width first, or give b and h their own headers."
            )
    for item in unknown:
        header = re.split(r"[(\[]", item.header)[0]
        if hint := _doubt_about(header, table) or _says_worse(folded(header), block, item):
            raise InputError(f'{table.place(table.row, item)}: the header "{item.header}" is not known. {hint}')
    if unknown:
        log.warn(f"{table.sheet}: these headers were not used: {listed(item.header for item in unknown)}.")


def _holds_lengths(block: RowBlock, item: Field) -> bool:
    """Lc is a column's length, where LC is a load case."""
    texts = {text_of(cell) for cell in block.cells(item)} - {""}
    if item.unit:
        return bool(texts and find_unit(item.unit))
    return any(re.fullmatch(r"\d+[.,]\d+|\d{2,}[05]0", text) for text in texts)


def _holds_remarks(block: RowBlock, item: Field) -> bool:
    texts = {text for text in map(text_of, block.cells(item)) if not is_empty(text)}
    for text in texts:
        with suppress(InputError):
            read_value(COLUMN_KEYS[item.role], text, SI)
            return False
    # A callout may only be in other units, or have a slip in it.
    return bool(texts) and not (item.role.endswith("bars") and any(re.search(r"\d", text) for text in texts))


def _says_worse(word: str, block: RowBlock, item: Field) -> str:
    """The cure, where an unknown header's cells say that a column is worse off than the table's keys make it."""
    texts, roles = {text_of(cell).casefold() for cell in block.cells(item)}, block.table.roles.keys()
    if not roles & {"sway", "sway_x", "sway_y"} and texts & _SWAYS_UNDER.get(word, _SWAYS):
        return "Its values say that a column sways. For those columns, write yes under the header sway."
    for pattern, keys, is_worse, cure in _WORSE:
        if re.fullmatch(pattern, word) and roles.isdisjoint(keys.split()) and any(map(is_worse.search, texts)):
            return cure
    return ""


def _doubt_about(header: str, table: Table) -> str:
    """Why an unknown header cannot just be left out: it may be a key that the table otherwise lacks."""
    if folded(header) == "qty":
        return ""
    lacking = set(_FORMAT_1_KEYS) - table.roles.keys()
    if (key := COLUMN_KEYS.suggest(header)) and key.name in lacking:
        return f"Did you mean {key.name}? If not, rename the header so that it does not look like that key."
    close = get_close_matches(folded(header), COLUMN_KEYS.by_spelling, n=1, cutoff=0.8)
    if close and COLUMN_KEYS.by_spelling[close[0]].name in lacking:
        return HINTS.get(
            folded(header), "If it is a key, correct it. If not, rename the header so that it does not look like a key."
        )
    return ""
