"""Strength of a section by its code, for batches of loads."""

import math

import numpy as np

from xlcolumn.arrays import Answers, Floats
from xlcolumn.engine import batches
from xlcolumn.engine.capacity import BEYOND_LIMITS
from xlcolumn.engine.crossing import FOUND, UNSETTLED
from xlcolumn.errors import NoSolutionError, XlColumnError
from xlcolumn.model.bars import Bars
from xlcolumn.model.section import Section
from xlcolumn.strength.surface import model_with, surface_of
from xlcolumn.units import ROUNDING, Quantity

NOT_CONVERGED = NoSolutionError("The solver did not converge. Change the load slightly, and please report this input.")


def moment_strength(section: Section, p: Floats, angle: Floats, *, factored: bool) -> Answers:
    """φMn at the factored loads, or Mn at the nominal ones, with the moment pointing along `angle`."""
    surface = surface_of(section)
    question = batches.DESIGN_STRENGTH if factored else batches.NOMINAL_STRENGTH
    states = batches.solve(surface.model, question, p, np.radians(angle % 360))
    status, moment = states[:, batches.STATUS], states[:, batches.MN]
    errors: dict[int, XlColumnError] = {}
    for row in ((status != FOUND) | (moment <= surface.least_moment)).nonzero()[0].tolist():
        if status[row] == FOUND and moment[row] >= -surface.least_moment:
            moment[row] = 0.0
        else:
            errors[row] = _no_strength(section, status[row], p[row], angle[row], factored)
    return Answers(moment * states[:, batches.PHI] if factored else moment, errors)


def one_nominal_strength(section: Section, p: float, angle: float) -> float | None:
    """For a single load, without arrays. None where `moment_strength` has more to say."""
    state = _one_state(section, batches.NOMINAL_STRENGTH, p, angle)
    return state[batches.MN] if state else None


def one_design_strength(section: Section, p: float, angle: float) -> float | None:
    state = _one_state(section, batches.DESIGN_STRENGTH, p, angle)
    return state[batches.MN] * state[batches.PHI] if state else None


def _one_state(section: Section, question: int, p: float, angle: float) -> list[float] | None:
    surface = surface_of(section)
    state = batches.solve_one(surface.model, question, p, math.radians(angle % 360), 0.0)
    return state if state[batches.STATUS] == FOUND and surface.least_moment < state[batches.MN] < math.inf else None


def one_ratio(section: Section, p: float, mx: float, my: float) -> float | None:
    ratio = batches.solve_one(surface_of(section).model, batches.STRENGTH_RATIO, p, mx, my)[batches.RATIO]
    return ratio if 0 < ratio < math.inf else None


def strength_ratio(section: Section, p: Floats, mx: Floats, my: Floats) -> Answers:
    """The ratio that decides pass or fail: the radial one, unless that passes a moment which exceeds φMn at its P."""
    return _ratio(section, batches.STRENGTH_RATIO, p, mx, my)


def leading_ratios(section: Section, p: Floats, mx: Floats, my: Floats) -> Answers:
    """The strength ratio of each load that might fail or be the greatest, and 0 for the others."""
    return _ratio(section, batches.LEADING_RATIO, p, mx, my)


def radial_ratio(section: Section, p: Floats, mx: Floats, my: Floats) -> Answers:
    """Demand over design strength along the ray from the origin."""
    return _ratio(section, batches.RADIAL_RATIO, p, mx, my)


def _ratio(section: Section, question: int, p: Floats, mx: Floats, my: Floats) -> Answers:
    ratio = batches.solve(surface_of(section).model, question, p, mx, my)[:, batches.RATIO]
    return Answers(ratio, dict.fromkeys(np.isnan(ratio).nonzero()[0].tolist(), NOT_CONVERGED))


def ratios_with(section: Section, bars: Bars, loads: Floats) -> Floats:
    """The strength ratios with other bars, for rows of P, Mx and My."""
    ratios = batches.solve(model_with(section, bars), batches.STRENGTH_RATIO, *loads)[:, batches.RATIO]
    if np.isnan(ratios).any():
        raise NOT_CONVERGED
    return ratios


def moment_ratio(section: Section, p: Floats, mx: Floats, my: Floats) -> Answers:
    """Moment over design moment strength at the same axial load."""
    strength = moment_strength(section, p, np.degrees(np.arctan2(my, mx)), factored=True)
    moment, zero = np.hypot(mx, my), np.zeros(len(p))
    needs_moment = ~(radial_ratio(section, p, zero, zero).values <= 1 + ROUNDING)
    with np.errstate(all="ignore"):
        ratio = np.where(moment > 0, moment / strength.values, 0.0)
    doubtful = np.isinf(ratio)
    if needs_moment.any():
        # Near the ends of an unsymmetrical section's range, too little moment fails as well as too much.
        doubtful |= needs_moment & (ratio <= 1) & ~(radial_ratio(section, p, mx, my).values <= 1 + ROUNDING)
    errors = dict(strength.errors)
    for row in doubtful.nonzero()[0].tolist():
        load = section.units.show(p[row], Quantity.FORCE)
        reason = (
            f"At P = {load} this load is outside the interaction diagram, but a ratio of moments cannot show by "
            "how much."
        )
        errors.setdefault(row, NoSolutionError(f'{reason} Use the "radial" method.'))
    return Answers(ratio, errors)


RATIOS = {None: strength_ratio, "radial": radial_ratio, "moment": moment_ratio}
METHODS = tuple(filter(None, RATIOS))


def _no_strength(section: Section, status: float, p: float, angle: float, factored: bool) -> XlColumnError:
    if status == UNSETTLED:
        return NOT_CONVERGED
    surface = surface_of(section)
    load = section.units.show(p, Quantity.FORCE)
    if status != BEYOND_LIMITS:
        return NoSolutionError(
            f"At P = {load} the section has no moment strength at {angle:g} degrees: its steel is unsymmetrical, and P "
            "is too near an axial limit. Reduce P or balance the steel."
        )
    if p > 0:
        name, limit = ("φPn,max", surface.cap) if factored else ("Po", surface.squash)
    else:
        name, limit = ("φPnt", surface.rules.phi.tension * surface.tension) if factored else ("Pnt", surface.tension)
    return NoSolutionError(
        f"P = {load} is beyond the axial limit {name} = {section.units.show(limit, Quantity.FORCE)}. Use a stronger "
        "section, or check the units and sign of P (compression is positive)."
    )
