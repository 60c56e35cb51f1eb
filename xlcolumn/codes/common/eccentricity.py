"""A minimum eccentricity that holds whatever the column's length."""

from collections.abc import Callable

import numpy as np

from xlcolumn.arrays import Floats, first_greatest
from xlcolumn.codes.code import Capacity, Failure
from xlcolumn.codes.common.bending import bending_axis
from xlcolumn.codes.common.references import LENGTH
from xlcolumn.model.section import Section
from xlcolumn.model.verdicts import Retrial
from xlcolumn.units import ROUNDING


def fails_at_minimum_eccentricity(
    section: Section,
    capacity: Capacity,
    p: Floats,
    mx: Floats,
    my: Floats,
    of_depth: Callable[[float], float],
    symbol: str,
    clause: str,
) -> Failure | None:
    """It acts about one axis at a time."""
    worst, failure = 1 + ROUNDING, None
    for axis, own, other in (("x", mx, my), ("y", my, mx)):
        bent = bending_axis(section, axis)
        least = of_depth(bent.depth)
        rows = (np.abs(own) < p * least).nonzero()[0]
        for sign in (1,) if bent.mirrored else (1, -1):
            moments = sign * least * p[rows], other[rows]
            loads = p[rows], *(moments if axis == "x" else moments[::-1])
            ratios = capacity.leading_ratios(section, *loads)
            if ratios.max(initial=0) > worst:
                worst, shown = ratios.max(), section.units.show(least, LENGTH)
                words = f"{worst:.3f} with the minimum eccentricity {symbol} = {shown} about {axis} ({clause})"
                least_moment = f"the axial load times the minimum eccentricity, {symbol} = {shown} ({clause})"
                retrial = Retrial.worst(section, *loads, ratios)
                failure = Failure(int(rows[first_greatest(ratios)]), words, retrial, least_moment)
    return failure
