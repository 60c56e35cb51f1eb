"""The strength solvers, as the codes' checks are handed them."""

import numpy as np

from xlcolumn.arrays import Floats
from xlcolumn.codes.code import MomentRange
from xlcolumn.model.section import Section
from xlcolumn.strength.capacity import NOT_CONVERGED, leading_ratios, moment_strength
from xlcolumn.strength.surface import surface_of

_POINTS, _REFINEMENTS = 9, 4


class Solvers:
    def leading_ratios(self, section: Section, p: Floats, mx: Floats, my: Floats) -> Floats:
        return leading_ratios(section, p, mx, my).checked()

    def nominal_moments(self, section: Section, axis: str, p_low: float, p_high: float) -> MomentRange:
        surface, angle = surface_of(section), 0.0 if axis == "x" else 90.0
        found = [_moments(section, np.array([p_low, p_high]), turn) for turn in (angle, angle + 180)]
        # Mn rises to one peak and falls again, so its least is at an end of the range.
        least = min((float(moment), p) for ends in found for moment, p in zip(ends, (p_low, p_high), strict=True))
        low, high = np.clip([p_low, p_high], surface.tension, surface.squash).tolist()
        return MomentRange(*least, *max(_peak(section, low, high, turn) for turn in (angle, angle + 180)))


def _moments(section: Section, p: Floats, angle: float) -> Floats:
    found = moment_strength(section, p, np.full(len(p), angle), factored=False)
    if NOT_CONVERGED in found.errors.values():
        raise NOT_CONVERGED
    found.values[list(found.errors)] = 0.0
    return found.values


def _peak(section: Section, low: float, high: float, angle: float) -> tuple[float, float]:
    """The greatest Mn and its load, which can lie between two load cases."""
    best = 0.0, low
    for _ in range(_REFINEMENTS if high > low else 1):
        loads = np.linspace(low, high, _POINTS if high > low else 1)
        moments = _moments(section, loads, angle)
        at = int(moments.argmax())
        best = max(best, (float(moments[at]), float(loads[at])))
        low, high = float(loads[max(at - 1, 0)]), float(loads[min(at + 1, len(loads) - 1)])
    return best


CAPACITY = Solvers()
