"""The Python API: a column whose methods take and give its section's own units, and raise on bad input."""

from collections.abc import Callable
from functools import partial
from typing import Literal, overload

import numpy as np
from numpy.typing import ArrayLike

from xlcolumn.analysis import direct_design, properties, strength
from xlcolumn.analysis.curvature import MomentCurvature, moment_curvature
from xlcolumn.analysis.interaction import DEFAULT_POINTS, Interaction, interaction
from xlcolumn.arrays import Answers, Floats
from xlcolumn.errors import InputError
from xlcolumn.functions.arguments import LARGEST_NUMBER, Count, checked_section, read_number
from xlcolumn.section import overlay
from xlcolumn.units import Quantity

_QUANTITIES = {"P": Quantity.FORCE, "Mx": Quantity.MOMENT, "My": Quantity.MOMENT, "angle": Quantity.ANGLE}
_POINTS = Count("points", "")


class Column:
    """A section, from its text, from keywords, or from both: `Column("b=400; h=600; ...", fc=40)`.

    Loads may be numbers or arrays, which broadcast.
    """

    def __init__(self, text: str = "", **keys: str | float) -> None:
        self._section = checked_section(overlay(text, "; ".join(f"{key}={value}" for key, value in keys.items())))

    def __repr__(self) -> str:
        return f"Column({self.text!r})"

    @property
    def text(self) -> str:
        """The section text, as the worksheet functions take it."""
        return self._section.text

    @property
    def geometry(self) -> properties.Geometry:
        return self._section.units.express(properties.geometry(self._section))

    @property
    def axial_strength(self) -> properties.AxialStrength:
        return self._section.units.express(properties.axial_strength(self._section))

    @overload
    def phi_mn(self, p: float, angle: float = 0) -> float: ...
    @overload
    def phi_mn(self, p: ArrayLike, angle: ArrayLike = 0) -> float | Floats: ...
    def phi_mn(self, p: ArrayLike, angle: ArrayLike = 0) -> float | Floats:
        """Design moment strength at a factored axial load."""
        return self._solve(partial(strength.moment_strength, factored=True), Quantity.MOMENT, P=p, angle=angle)

    @overload
    def mn(self, p: float, angle: float = 0) -> float: ...
    @overload
    def mn(self, p: ArrayLike, angle: ArrayLike = 0) -> float | Floats: ...
    def mn(self, p: ArrayLike, angle: ArrayLike = 0) -> float | Floats:
        """Nominal moment strength at a nominal axial load."""
        return self._solve(partial(strength.moment_strength, factored=False), Quantity.MOMENT, P=p, angle=angle)

    @overload
    def ratio(self, p: float, mx: float, my: float = 0, method: Literal["radial", "moment"] = ...) -> float: ...
    @overload
    def ratio(
        self, p: ArrayLike, mx: ArrayLike, my: ArrayLike = 0, method: Literal["radial", "moment"] = ...
    ) -> float | Floats: ...
    def ratio(
        self, p: ArrayLike, mx: ArrayLike, my: ArrayLike = 0, method: Literal["radial", "moment"] = "radial"
    ) -> float | Floats:
        """Demand over design strength."""
        if method not in strength.RATIOS:
            raise InputError(f"method is {method!r}. Use one of: {', '.join(strength.RATIOS)}.")
        return self._solve(strength.RATIOS[method], Quantity.NONE, P=p, Mx=mx, My=my)

    @overload
    def required_bar_area(self, p: float, mx: float, my: float = 0) -> float: ...
    @overload
    def required_bar_area(self, p: ArrayLike, mx: ArrayLike, my: ArrayLike = 0) -> float | Floats: ...
    def required_bar_area(self, p: ArrayLike, mx: ArrayLike, my: ArrayLike = 0) -> float | Floats:
        """Area of each bar that makes design strength equal the demand. Zero or less: the concrete is enough."""
        return self._solve(direct_design.bar_area, Quantity.AREA, P=p, Mx=mx, My=my)

    def interaction(self, angle: float = 0, points: int = DEFAULT_POINTS) -> Interaction:
        """The P-M diagram in one direction of moment."""
        diagram = interaction(self._section, read_number("angle", angle), _POINTS.convert(points))
        return self._section.units.express(diagram)

    def moment_curvature(self, p: float, angle: float = 0, points: int | None = None) -> MomentCurvature:
        """The response at a constant axial load, at CUMBIA's strain steps or in `points` rows."""
        units = self._section.units
        load, rows = (
            read_number("P", p) * units.size(Quantity.FORCE),
            None if points is None else _POINTS.convert(points),
        )
        return units.express(moment_curvature(self._section, load, read_number("angle", angle), rows))

    def _solve(self, analysis: Callable[..., Answers], returns: Quantity, **loads: ArrayLike) -> float | Floats:
        units = self._section.units
        arrays = [_numbers(name, values) * units.size(_QUANTITIES[name]) for name, values in loads.items()]
        try:
            shape = np.broadcast_shapes(*(array.shape for array in arrays))
        except ValueError:
            raise InputError(f"{', '.join(loads)} differ in shape. Give them the same length.") from None
        answers = analysis(self._section, *(np.broadcast_to(array, shape).flatten() for array in arrays))
        values = answers.checked() / units.size(returns)
        return values.reshape(shape) if shape else float(values[0])


def _numbers(name: str, values: ArrayLike) -> Floats:
    array = np.asarray(values)
    if array.dtype.kind not in "iuf" or not (np.abs(array) <= LARGEST_NUMBER).all():
        for value in array.ravel().tolist():
            read_number(name, value)
    return array.astype(np.float64)
