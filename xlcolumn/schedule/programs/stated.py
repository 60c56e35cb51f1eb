"""A table whose headers the user explains, with the option force_headers."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from xlcolumn.errors import InputError
from xlcolumn.notation.labels import LOAD_QUANTITIES, Label, read_label
from xlcolumn.notation.loads import SUSTAINED_PARTS
from xlcolumn.schedule.log import listed
from xlcolumn.schedule.programs.ends import ends_by_node, paired_ends
from xlcolumn.schedule.programs.layout import Labels, Layout, Unpacked, readings
from xlcolumn.sheets import column_letters
from xlcolumn.spelling import folded

if TYPE_CHECKING:
    from xlcolumn.schedule.tables import RowBlock

EXAMPLE = "column:Member, case:LC, P:N, Mx:My, My:Mz, compression:negative"
_LOADS = ("P", "Mx", "My", "Vx", "Vy", "Mx_sway", "My_sway", *SUSTAINED_PARTS)
_QUANTITIES = {
    **{folded(role): role for role in ("story", "column", "case", "station", "node", *_LOADS)},
    "storey": "story",
    "steptype": "step",
    "t": "torsion",
}
_CHOICES = {"compression": ("positive", "negative"), "endforces": ("yes", "no")}


@dataclass(frozen=True, kw_only=True)
class Stated(Layout):
    headers: tuple[str, ...]  # as typed

    def may_head(self, headers: Sequence[str]) -> bool:
        return True  # A moment may be named by its column's letter.

    def labels(self, headers: Sequence[str], left: int) -> Labels:
        named = [self._label(header, column_letters(left + at + 1)) for at, header in enumerate(headers)]
        if not {label.role for label in named if label}.issuperset(self.needed):
            return []
        labels = [(at, label or self._unnamed(headers[at])) for at, label in enumerate(named) if headers[at]]
        if not any(label.role == "column" for _, label in labels):
            raise InputError("force_headers does not say which header names the column. Add it, as in column:Member.")
        return labels

    def _label(self, header: str, letters: str) -> Label | None:
        if header and (role := self.roles.get(f"[{letters.lower()}]")):
            _, name, unit = readings(header)[-1]
            return Label(role, unit, 0, name)
        return next(iter(self.label_header(header)), None)

    def _unnamed(self, header: str) -> Label:
        """A name keeps its usual meaning, but a load does not: in many programs Mx is the torque."""
        label = read_label(header)
        if label.role in (*LOAD_QUANTITIES, "V"):
            raise InputError(
                f'force_headers does not say what "{header}" is, and it looks like a load. Add it, with T for a torque.'
            )
        return Label() if label.role in (*self.needed, "other_member") else label

    def unpack(self, piece: "RowBlock") -> Unpacked:
        if self.end_forces:
            return paired_ends(piece)
        return ends_by_node(piece, piece.names("column"), piece.texts("station")) if self.has_ends else Unpacked()


def stated_layout(text: str) -> Stated:
    """From text such as "column:Member, P:N, Mx:My, My:-Mz, compression:negative"."""
    given = _entries(text)
    choices: dict[str, Any] = {name: given.pop(name).casefold() for name in _CHOICES if name in given}
    for name, choice in choices.items():
        if choice not in _CHOICES[name]:
            raise InputError(f'force_headers has "{choice[:30]}". Give {" or ".join(_CHOICES[name])} there.')
    headers = {_QUANTITIES[name]: header for name, header in given.items()}
    reversed_loads = tuple(role for role, header in headers.items() if header.startswith("-"))
    if unsigned := [role for role in reversed_loads if role[0] not in "MV"]:
        raise InputError(
            f"force_headers has a minus sign for {listed(unsigned)}. Only a moment or a "
            "shear can take one. Give the sign of P as compression:positive or compression:negative."
        )
    if "P" not in headers or headers.keys().isdisjoint(("Mx", "My")):
        raise InputError(f'force_headers must name P and the moments, as in "{EXAMPLE}".')
    has_ends, end_forces = "node" in headers, choices.get("endforces") == "yes"
    if has_ends and "station" in headers:
        raise InputError("force_headers has both node and station. Keep the station, unless these are end forces.")
    if end_forces and not has_ends:
        raise InputError("force_headers needs the node to tell a member's ends apart. Add it, as in node:Joint.")
    roles = {folded(header): role.replace("node", "station") for role, header in headers.items()}
    if len(roles) < len(headers):
        raise InputError("force_headers gives one header to two quantities. Give each quantity its own header.")
    if all(word.startswith("[") for word in roles):
        raise InputError(
            "force_headers has only column letters. Name at least one header, so that the header row can be found."
        )
    return Stated(
        name="a table as force_headers describes it",
        roles=roles,
        needed=tuple(roles.values()),
        compression=choices.get("compression"),
        reversed_loads=reversed_loads,
        has_ends=has_ends,
        end_forces=end_forces,
        headers=tuple(header.lstrip("- ") for header in headers.values()),
    )


def _entries(text: str) -> dict[str, str]:
    entries = {}
    for entry in filter(str.strip, re.split(r"[,|;]", text)):
        name, header = (part.strip() for part in (*re.split(r"[:=]", entry, maxsplit=1), "")[:2])
        if folded(name) not in {*_QUANTITIES, *_CHOICES} or not folded(header):
            raise InputError(
                f'force_headers has "{entry.strip()[:40]}". Give a quantity, a colon and its header, as in '
                f'"{EXAMPLE}". The others are story, station, node, step_type, Vx, Vy, T, Mx_sway, My_sway and '
                "end_forces."
            )
        if folded(name) in entries:
            raise InputError(f"force_headers gives {name} twice. Keep one.")
        entries[folded(name)] = header
    return entries
