"""Loads that lie inside the interaction diagram, and that AS 3600 or the section's own keys still do not allow."""

from itertools import product

import numpy as np

from xlcolumn.arrays import Floats, first_greatest
from xlcolumn.codes.as3600.confinement import moment_decides
from xlcolumn.codes.as3600.inputs import options_of
from xlcolumn.codes.as3600.slenderness import MIN_ECCENTRICITY, takes_both_minimums
from xlcolumn.codes.code import Capacity, Failure
from xlcolumn.codes.common.bending import bending_axis
from xlcolumn.model.loads import Indices
from xlcolumn.model.section import Section
from xlcolumn.model.verdicts import Retrial
from xlcolumn.units import ROUNDING

_HIGH_MOMENT = 0.6  # of φMu (10.7.3.1)


def other_failure(
    section: Section, capacity: Capacity, p: Floats, mx: Floats, my: Floats, first_order: bool
) -> Failure | None:
    """The slenderness check applies the minimum moment itself, so only `first_order` loads still need it."""
    rows = np.arange(len(p))
    if first_order:
        rows, mx, my = _with_minimum_moments(section, p, mx, my)
        raised = slice(len(p), None)
        loads = p[rows[raised]], mx[raised], my[raised]
        ratios = capacity.leading_ratios(section, *loads)
        if ratios.max(initial=0) > 1 + ROUNDING:
            about = "both axes" if takes_both_minimums(section) else "one axis at a time"
            words = f"{ratios.max():.3f} with the minimum moment of 0.05·D·N*, about {about} (10.1.2)"
            retrial = Retrial.worst(section, *loads, ratios)
            return Failure(int(rows[raised][first_greatest(ratios)]), words, retrial, "0.05·D·N* (10.1.2)")
    if options_of(section).high_moment:
        return None
    tried = moment_decides(section, p[rows])
    ratios = capacity.leading_ratios(section, p[rows[tried]], mx[tried] / _HIGH_MOMENT, my[tried] / _HIGH_MOMENT)
    if ratios.max(initial=0) <= 1:
        return None
    words = "M* reaches 0.6·φMu, so the core needs special confinement (10.7.3.1): remove high_moment=no"
    return Failure(int(rows[tried][first_greatest(ratios)]), words)


def _with_minimum_moments(section: Section, p: Floats, mx: Floats, my: Floats) -> tuple[Indices, Floats, Floats]:
    """The loads as they are, and then each form that a minimum moment gives them."""
    xs, ys = _raised(section, "x", p, mx), _raised(section, "y", p, my)
    pairs = product(xs, ys) if takes_both_minimums(section) else [*product(xs, [my]), *product([mx], ys)]
    parts = [(np.arange(len(p)), mx, my)]
    for about_x, about_y in pairs:
        rows = ((about_x != mx) | (about_y != my)).nonzero()[0]
        parts.append((rows, about_x[rows], about_y[rows]))
    rows, mx, my = map(np.concatenate, zip(*parts, strict=True))
    return rows, mx, my


def _raised(section: Section, axis: str, p: Floats, moments: Floats) -> list[Floats]:
    """The moments, with the minimum in place of any that is less: in each sense, if the strengths differ."""
    bent = bending_axis(section, axis)
    least = MIN_ECCENTRICITY * bent.depth * p
    senses = (1,) if bent.mirrored else (1, -1)
    return [np.where(np.abs(moments) < least, sense * np.copysign(least, moments), moments) for sense in senses]
