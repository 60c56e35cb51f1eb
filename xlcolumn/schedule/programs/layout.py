"""What a program's table of forces looks like, and what its signs mean."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, Any, Literal

from xlcolumn.errors import InputError
from xlcolumn.notation.labels import Label, read_label
from xlcolumn.notation.unit_names import find_unit
from xlcolumn.spelling import folded

if TYPE_CHECKING:
    from xlcolumn.schedule.tables import RowBlock

LARGEST_FILE = 250_000_000  # bytes of text
Labels = list[tuple[int, Label]]  # by place among the headers; a header that holds several things has a label for each


@dataclass
class Unpacked:
    """What some rows say, as a plain table would say it."""

    cells: dict[str, Sequence[Any]] = field(default_factory=dict)  # by role
    faults: dict[str, dict[int, str]] = field(default_factory=dict)  # by role and row, worded to follow the header
    warning: str = ""


@dataclass(frozen=True, kw_only=True)
class Layout:
    name: str
    roles: Mapping[str, str]  # by folded header, each with its roles separated by spaces
    needed: tuple[str, ...]  # the roles without which a table is not this program's
    compression: Literal["positive", "negative"] | None
    reversed_loads: tuple[str, ...] = ()  # those whose sign is the opposite of this package's
    axes: str = ""
    vertical_axis: str = ""  # of the model, where that decides the members' axes
    caution: str = ""  # what the table cannot show
    has_ends: bool = False  # stations 0 and 1 are the member's ends, and a case needs both
    end_forces: bool = False  # they act on the member, so every sign is reversed at its end

    def labels(self, headers: Sequence[str], left: int) -> Labels:
        """Empty if the headers are not this layout's. `left` is how many of the sheet's columns come before them."""
        known = [self.label_header(header) for header in headers]
        roles = {label.role for own in known for label in own}
        if not roles.issuperset(self.needed) or roles.isdisjoint(("Mx", "My")):
            return []
        return [
            (at, label)
            for at, (header, own) in enumerate(zip(headers, known, strict=True))
            for label in (own or [_story_or_nothing(header)] if header else ())
        ]

    def label_header(self, header: str) -> list[Label]:
        for word, name, unit in readings(header):
            if word in self.roles:
                return [Label(role, unit, 0, name) for role in self.roles[word].split()]
        return []

    def may_head(self, headers: Sequence[str]) -> bool:
        """A quick first test, since every row of a schedule is tried as headers."""
        return any(map(self._names_a_moment, headers))

    @cached_property
    def _names_a_moment(self) -> Callable[[str], bool]:
        return lru_cache(1024)(lambda header: any(label.role in ("Mx", "My") for label in self.label_header(header)))

    def unpack(self, piece: "RowBlock") -> Unpacked:
        raise NotImplementedError


@lru_cache(maxsize=4096)
def readings(header: str) -> list[tuple[str, str, str]]:
    """A header whole, then without its unit: each as its folded name, its name as typed, and the unit."""
    found = [(header, "")]
    if len(header) < 80 and (split := re.fullmatch(r"(.+?)\s*[(\[]([^()\[\]]*)[)\]]", header)):
        found.append((split[1], split[2].strip()))
    cuts = (cut.start() for cut in re.finditer(r"[\s_,]", header[:40]))
    found += [(header[:cut], header[cut + 1 :].strip()) for cut in cuts if find_unit(header[cut + 1 :])]
    return [(folded(name), name, unit) for name, unit in found]


def member_numbers(piece: "RowBlock") -> list[str]:
    """Numbers among blanks come back from pandas as 12.0."""
    return [name.removesuffix(".0") for name in piece.texts("column")]


def refuse_large(name: str, size: int) -> None:
    if size > LARGEST_FILE:
        raise InputError(
            f"{name} has {size / 1e6:,.0f} MB, more than the limit of {LARGEST_FILE / 1e6:,.0f} MB. Export only the "
            "columns and the strength combinations, or divide it into several files."
        )


def _story_or_nothing(header: str) -> Label:
    label = read_label(header)
    return label if label.role == "story" else Label()
