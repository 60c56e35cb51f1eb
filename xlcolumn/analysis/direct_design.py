"""Direct design (Mahamid and Houshiar, 2018): the bar area that makes design strength equal the demand."""

import numpy as np

from xlcolumn.analysis.strength import NOT_CONVERGED
from xlcolumn.analysis.surface import surface_of
from xlcolumn.arrays import Answers, Floats
from xlcolumn.engine import batches
from xlcolumn.errors import NoSolutionError, XlColumnError
from xlcolumn.section import Section

_TOO_SMALL = NoSolutionError(
    "No area of bars at these positions carries the load, even one that fills the section. Use a larger section, or "
    "check the load's units."
)


def bar_area(section: Section, p: Floats, mx: Floats, my: Floats) -> Answers:
    """The area of each bar. Zero or less means that the concrete alone is enough."""
    rho = batches.solve(surface_of(section).model, batches.STEEL_RATIO, p, mx, my)[:, 0]
    errors: dict[int, XlColumnError] = {
        row: NOT_CONVERGED if np.isnan(rho[row]) else _TOO_SMALL for row in (~np.isfinite(rho)).nonzero()[0].tolist()
    }
    return Answers(rho * section.shape.area / len(section.bars.area), errors)
