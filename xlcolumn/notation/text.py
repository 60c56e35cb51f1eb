"""Section text as key=value pairs."""

import re
from collections.abc import Mapping

from xlcolumn.errors import InputError
from xlcolumn.notation.cells import entry_of
from xlcolumn.notation.cumbia_names import CUMBIA_NAMES
from xlcolumn.notation.keys import Vocabulary
from xlcolumn.notation.layering import layered, refuse_height_beside_length
from xlcolumn.notation.sizes import read_size
from xlcolumn.notation.vocabulary import SECTION_KEYS
from xlcolumn.spelling import folded

MAX_TEXT = 500_000


def text_pairs(text: str) -> list[tuple[str, str]]:
    """The labels and values of text such as "code=ACI318-14; lu=3000"."""
    if len(text) > MAX_TEXT:
        raise InputError(f"The text has {len(text):,} characters, more than the limit of {MAX_TEXT:,}. Shorten it.")
    if "[" in text:  # CUMBIA's matrix of layers, whose rows end as our entries do
        text = re.sub(r"(?i)\bMLR\s*=\s*\[[^\[\]=]*\]", lambda rows: re.sub(r"[;\n]+", "|", rows[0]), text)
    pairs = []
    for entry in filter(str.strip, text.replace("\n", ";").split(";")):
        label, equals, value = map(str.strip, entry.partition("="))
        if not equals or "=" in value:
            cure = "Separate the entries with semicolons, as in b=400; h=600"
            cure = f"Write size={entry.strip()}" if read_size(entry) else cure
            raise InputError(f'"{entry.strip()[:60]}" is not one key=value pair. {cure}.')
        if not value:
            raise InputError(f"{label[:40]} has no value. Give one, or leave the key out.")
        pairs.append(entry_of(label, value) if label.endswith((")", "]")) else (label, value))
    return pairs


def split(text: str) -> dict[str, str]:
    """Each section key's proper name, and its value as typed."""
    return layered([text_pairs(text)], SECTION_KEYS).pairs


def join(pairs: Mapping[str, str]) -> str:
    """The section keys among some pairs, as text."""
    return "; ".join([f"{name}={pairs[name]}" for name in filter(pairs.__contains__, SECTION_KEYS.by_name)])


def overlay(*texts: str) -> str:
    """One text from several, in which the later ones win."""
    return join(layered(map(text_pairs, texts), SECTION_KEYS).pairs)


def split_options(text: str, own: Vocabulary, has_section: bool) -> tuple[dict[str, str], str]:
    """The pairs that have a function's own keys, and the section text that is left."""
    pairs = text_pairs(text)
    refuse_height_beside_length({folded(label) for label, _ in pairs})
    rest = [(label, value) for label, value in pairs if has_section and not own.get(label)]
    for label, _ in rest:
        if not SECTION_KEYS.get(label) and folded(label) not in CUMBIA_NAMES:
            Vocabulary(*own, *SECTION_KEYS).find(label)
    return own.named(pair for pair in pairs if pair not in rest), "; ".join(map("=".join, rest))
