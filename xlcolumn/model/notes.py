"""What the reader tells the engineer about the input."""

from collections.abc import Iterable
from enum import StrEnum
from typing import NamedTuple


class NoteKind(StrEnum):
    """In the order in which they deserve attention."""

    READ_AS = "read as"  # input that could have meant something else
    NOT_USED = "not used"
    ASSUMED = "assumed"


_KINDS = tuple(NoteKind)


class Note(NamedTuple):
    kind: NoteKind
    key: str
    text: str  # a whole sentence


def in_order(notes: Iterable[Note]) -> list[Note]:
    distinct = dict.fromkeys(notes)
    return [note for kind in _KINDS for note in distinct if note.kind is kind]
