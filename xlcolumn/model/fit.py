"""Checks that the bars lie in the concrete and clear of each other."""

import numpy as np

from xlcolumn.arrays import Floats
from xlcolumn.errors import InputError
from xlcolumn.model.bars import Bars
from xlcolumn.model.shape import Shape
from xlcolumn.model.spacing import min_clear_gap, pairs_of
from xlcolumn.units import Quantity, UnitSystem

_TOUCHING = 0.98  # of the distance at which bars touch: a diameter worked out from an area is not exact


def check_fit(shape: Shape, every: Bars, units: UnitSystem) -> None:
    bars = every.bundles

    def named(bar: int) -> str:
        x, y = (
            units.show(at + to, Quantity.LENGTH)
            for at, to in zip((bars.x[bar], bars.y[bar]), shape.centroid, strict=True)
        )
        return f"bar {bar + 1} at ({x}, {y})"

    embedded = embedment(shape, bars)
    worst = int((embedded / bars.diameter).argmin())
    if embedded[worst] < _TOUCHING * bars.diameter[worst] / 2:
        where = "is outside the concrete or in a void" if embedded[worst] <= 0 else "sticks out of the concrete"
        raise InputError(f"The section's {named(worst)} {where}. Move it, or check the cover and the origin.")

    if min_clear_gap(every) >= 0:
        return
    radius, largest = bars.diameter / 2, bars.diameter.max()
    for pairs in pairs_of(bars):
        if pairs.bound > largest:
            break
        apart = pairs.distance / (radius[pairs.first] + radius[pairs.second])
        if apart.min() < _TOUCHING:
            first, second = sorted(int(side[apart.argmin()]) for side in (pairs.first, pairs.second))
            if apart.min() < 1e-6:
                raise InputError(
                    f"Two bars have the same position: {named(first)} and bar {second + 1}. Remove one, or add the "
                    "bundle key if they are bundled."
                )
            raise InputError(
                f"The bars do not fit: {named(first)} overlaps {named(second)}. Use fewer or smaller bars."
            )


def embedment(shape: Shape, bars: Bars) -> Floats:
    """How far inside the concrete each bar's centre is."""
    if shape.kind == "rectangle":
        return np.minimum(shape.b / 2 - np.abs(bars.x), shape.h / 2 - np.abs(bars.y))
    if shape.kind == "circle":
        radii = shape.region.circles[:, 2:]
        return np.asarray((radii - np.sign(radii) * np.hypot(bars.x, bars.y)).min(axis=0))
    import shapely

    concrete = shapely.Polygon(shape.rings[0], shape.rings[1:])
    distance = shapely.distance(concrete.boundary, shapely.points(bars.x, bars.y))
    return np.where(shapely.contains_xy(concrete, bars.x, bars.y), distance, -distance)
