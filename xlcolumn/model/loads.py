"""The loads on one column."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from xlcolumn.arrays import Floats, greatest
from xlcolumn.errors import InputError
from xlcolumn.model.notes import Note, NoteKind

Indices = NDArray[np.intp]
Flags = NDArray[np.bool_]

_OVER_THE_WHOLE = 1.01  # with room for rounding
_LEAST_SUSTAINED = 0.05  # of the largest P
_LEAST_SWAY = 0.03  # of the largest moment


def tensile_loads(p: Floats) -> str:
    """The start of a sentence, if so much is tensile that compression may have been given as negative."""
    if 2 * (p < 0).sum() > len(p):
        return "Most of the loads are"
    return "The largest axial load is" if -p.min(initial=0) > p.max(initial=0) else ""


def _are_both_larger(shear: float, other_shear: float, moment: float, other_moment: float) -> bool:
    """Each clearly so, and four times so between them."""
    is_each = shear > 1.25 * other_shear and moment > 1.25 * other_moment
    return is_each and shear * moment > 4 * other_shear * other_moment


@dataclass(frozen=True, eq=False)
class Loads:
    """Factored loads in N and mm, compression positive: a row for each case and station, in any order.

    Moments are internal ones, so a case's end moments have one sign in single curvature. The first and last stations
    of a case are the column's ends. Without cases and stations, each row stands alone and its curvature is unknown.
    """

    p: Floats
    mx: Floats
    my: Floats
    vx: Floats | None = None  # along x, so it goes with My
    vy: Floats | None = None  # along y, so it goes with Mx
    case: NDArray[np.integer] | None = None
    station: Floats | None = None  # only their order and proportions matter
    mx_sway: Floats | None = None  # the part of Mx that comes from sway; all of it, if not given
    my_sway: Floats | None = None
    envelope: Flags | None = None  # corners of Max and Min rows, whose curvature is unknown
    p_sustained: Floats | None = None  # the part of P that is sustained, with its load factors
    p_qp: Floats | None = None  # with the next two, the quasi-permanent load, which has no load factors
    mx_qp: Floats | None = None
    my_qp: Floats | None = None

    @property
    def axial_range(self) -> tuple[float, float]:
        return float(self.p.min()), greatest(self.p)

    @property
    def has_quasi_permanent(self) -> bool:
        return any(part is not None for part in (self.p_qp, self.mx_qp, self.my_qp))

    @property
    def doubts(self) -> tuple[Note, ...]:
        """Many analysis programs give compression as negative."""
        which = tensile_loads(self.p)
        return (Note(NoteKind.READ_AS, "P", f"{which} read as tensile, since compression is positive."),) * bool(which)

    def doubtful_columns(self) -> Iterator[tuple[str, str]]:
        """Each load whose size, beside the others, suggests that its header was understood otherwise; and a note."""
        mx, my = (greatest(np.abs(each)) for each in (self.mx, self.my))
        vx, vy = (0 if each is None else greatest(np.abs(each)) for each in (self.vx, self.vy))
        for own, other, is_crossed in (
            ("x", "y", _are_both_larger(vx, vy, mx, my)),
            ("y", "x", _are_both_larger(vy, vx, my, mx)),
        ):
            if is_crossed:  # Many engineers pair Vx with Mx.
                words = f"along {own}, which goes with M{other}, although M{own} is the larger moment"
                yield f"V{own}", f"V{own} is read as the shear {words}. Check the axes."
        for name, whole, sway in (("Mx", self.mx, self.mx_sway), ("My", self.my, self.my_sway)):
            if sway is None:
                continue
            sizes = np.abs(whole)
            if np.abs(sway).max() > _OVER_THE_WHOLE * sizes.max():
                yield name, f"{name} is read as the whole moment, which includes {name}_sway, although that is larger."
            # Where the wind or the earthquake acts both ways, the way that adds to the rest gives the larger moment.
            elif sizes[whole * sway < 0].max(initial=0) > _OVER_THE_WHOLE * sizes[whole * sway > 0].max(initial=0):
                yield name, f"{name}_sway has the opposite sign to {name}, so it is read as reducing that moment."
        for name, part in (("P_sustained", self.p_sustained), ("P_qp", self.p_qp)):
            if part is not None and part.any() and max(part.max(), 0) < _LEAST_SUSTAINED * self.p.max():
                yield name, f"{name} is read as a load with compression positive, and not as a share of P."

    def doubts_on_sway(self) -> Iterator[Note]:
        """For a column that sways. A lateral case may have been taken for a gravity load, or a share for a moment."""
        parts = [np.abs(part).max() for part in (self.mx_sway, self.my_sway) if part is not None]
        if parts and max(parts) < _LEAST_SWAY * max(np.abs(self.mx).max(), np.abs(self.my).max()):
            yield Note(
                NoteKind.READ_AS,
                "sway",
                "The column sways, but Mx_sway and My_sway are at or near 0 in every load. They are read as moments, "
                "and not as shares. Check which cases cause sway.",
            )

    def doubts_on_curvature(self, length: float) -> Iterator[Note]:
        """For cases typed as two rows. Moments that act on a member's ends have opposite signs in single curvature."""
        if self.case is None or self.station is None or (self.vx is None and self.vy is None):
            return
        order = self.case.argsort(kind="stable")
        cases = self.case[order]
        edges = np.concatenate(([True], cases[1:] != cases[:-1], [True])).nonzero()[0]
        starts = edges[:-1][edges[1:] - edges[:-1] == 2]
        if not len(starts):
            return
        first, second = order[starts], order[starts + 1]
        for name, moments, shears in (("Mx", self.mx, self.vy), ("My", self.my, self.vx)):
            if shears is None:
                continue
            one, other = moments[first], moments[second]
            change = np.maximum(np.abs(shears[first]), np.abs(shears[second])) * length
            # The shear times the length is the change in moment: |one - other|, if the signs are as they were read.
            is_single = (one * other < 0) & (change > 0) & (change < np.abs(one - other) / 2)
            if (is_single & (np.maximum(np.abs(one), np.abs(other)) > np.abs(moments).max() / 2)).any():
                yield Note(
                    NoteKind.READ_AS,
                    name,
                    f"Ends with opposite signs of {name} are read as double curvature, but the shear is too small for "
                    "that. In single curvature, give them the same sign.",
                )

    def moments(self, axis: str) -> Floats:
        return self.mx if axis == "x" else self.my

    def __post_init__(self) -> None:
        given = {name: values for name, values in vars(self).items() if values is not None}
        is_finite = np.isfinite(np.concatenate(list(given.values()))).all()
        for name, values in given.items():
            if len(values) != len(self.p):
                raise InputError(
                    f"There are {len(self.p)} loads, but the number of {name} values is {len(values)}. Give one value "
                    "for each load."
                )
            if not is_finite and not np.isfinite(values).all():
                raise InputError(f"A load's {name} is not a finite number. Give a number in every row.")
