"""Strength and design by a code."""

from typing import Annotated

from xlcolumn.analysis import direct_design, properties, strength
from xlcolumn.analysis.interaction import DEFAULT_POINTS, interaction
from xlcolumn.arrays import Answers
from xlcolumn.errors import InputError
from xlcolumn.functions.arguments import (
    Angle,
    Angles,
    Choice,
    Count,
    Loads,
    MomentsX,
    MomentsY,
    ResultName,
    SectionArgument,
)
from xlcolumn.functions.cells import Rows, Value
from xlcolumn.functions.registry import worksheet_function
from xlcolumn.functions.results import as_named, as_table
from xlcolumn.units import Quantity

Method = Annotated[
    str, Choice("method", "radial (the default), or moment for the ratio at constant P.", "radial", (*strength.RATIOS,))
]
Points = Annotated[int, Count("points", f"The number of rows. Default {DEFAULT_POINTS}.", DEFAULT_POINTS)]


@worksheet_function(example=("A1", "phi_Pn_max"))
def col_props(section: SectionArgument, name: ResultName) -> Value:
    """Areas, centroids, inertias and axial strengths of a section."""
    geometry = properties.geometry(section)
    if name is not None:
        try:  # Geometry is there even for materials that the code does not cover.
            return as_named(section.units, name, geometry)
        except InputError:
            pass
    return as_named(section.units, name, geometry, properties.axial_strength(section))


@worksheet_function(example=("A1", 1500, 30), returns=Quantity.MOMENT)
def col_phi_mn(section: SectionArgument, p: Loads, angle: Angles) -> Answers:
    """Design moment strength at a factored axial load."""
    return strength.moment_strength(section, p, angle, factored=True)


@worksheet_function(example=("A1", 1500), returns=Quantity.MOMENT)
def col_mn(section: SectionArgument, p: Loads, angle: Angles) -> Answers:
    """Nominal moment strength at a nominal axial load."""
    return strength.moment_strength(section, p, angle, factored=False)


@worksheet_function(example=("A1", 1500, 400, 150))
def col_ratio(section: SectionArgument, p: Loads, mx: MomentsX, my: MomentsY, method: Method) -> Answers:
    """Demand over design strength, with the cap on axial load. The section passes at 1 or less."""
    return strength.RATIOS[method](section, p, mx, my)


@worksheet_function(example=("A1", 0, 12), table=True)
def col_pm_table(section: SectionArgument, angle: Angle, points: Points) -> Rows:
    """The interaction diagram in one direction of moment, from compression to tension."""
    return as_table(interaction(section, angle, points), section.units)


@worksheet_function(example=("A1", 1500, 400, 150), returns=Quantity.AREA)
def direct_design_ab(section: SectionArgument, p: Loads, mx: MomentsX, my: MomentsY) -> Answers:
    """Area of each bar that makes design strength equal the demand. Zero or less: the concrete alone is enough."""
    return direct_design.bar_area(section, p, mx, my)
