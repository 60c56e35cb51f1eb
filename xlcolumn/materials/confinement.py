"""The core of a circle or rectangle, and how well its ties confine it (CUMBIA manual, equations 6 and 8 to 14)."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from xlcolumn.arrays import Floats
from xlcolumn.errors import InputError
from xlcolumn.materials.mander import Concrete
from xlcolumn.section import Section
from xlcolumn.section.model import Region


@dataclass(frozen=True)
class Core:
    region: Region  # to the ties' centreline
    fl: float
    ultimate_strain: float


def core_of(section: Section, concrete: Concrete) -> Core:
    shape, ties, given = section.shape, section.ties, section.given
    if shape.kind == "polygon" or len(shape.region.circles) > 1:
        raise InputError("Moment-curvature needs a solid circle or rectangle. Give d, or b and h, with no void.")
    if ties is None or ties.spacing is None or section.cover_bars is None:
        raise InputError("Moment-curvature needs a cover and the ties' spacing. Add them, as in cover=40; ties=10@150.")
    inset = section.cover_bars - ties.diameter / 2
    if inset < 0:
        raise InputError("The ties lie outside the concrete. Increase the cover, or use smaller ties.")
    b, h, clear = shape.b - 2 * inset, shape.h - 2 * inset, ties.spacing - ties.diameter
    across_b, across_h = max(1 - clear / (2 * b), 0), max(1 - clear / (2 * h), 0)
    if shape.kind == "circle":
        area, rho_s = math.pi / 4 * b * b, 4 * ties.area / (b * ties.spacing)
        effective = across_b if section.spiral else across_b**2
        region = Region(shape.region.edges, np.array([[0, 0, b / 2]]))
    else:
        area, rho_s = b * h, ties.area / ties.spacing * (given.get("legs_x", 2) / h + given.get("legs_y", 2) / b)
        gaps = given.get("clear_gaps") or _clear_gaps(section, section.cover_bars)
        effective = max(1 - sum(gap**2 for gap in gaps) / (6 * area), 0) * across_b * across_h
        region = Region(shape.region.edges * np.tile([b / shape.b, h / shape.h], 2), shape.region.circles)
    x, y = np.abs(2 * section.bars.x / b), np.abs(2 * section.bars.y / h)
    if (np.hypot(x, y) if shape.kind == "circle" else np.maximum(x, y)).max() > 1:
        raise InputError("A bar lies outside the ties. Reduce the cover, or move the bar.")
    fyh = given.get("fyh", section.fy)
    fl = effective / (1 - float(section.bars.area.sum()) / area) * rho_s * fyh / 2
    if not 0 <= fl <= concrete.fc:
        raise InputError("The confining stress exceeds fc, which is past Mander's model. Check the ties and bars.")
    fcc = concrete.confined_strength(fl)
    mander = 0.004 + 1.4 * rho_s * fyh * given.get("esm", 0.12) / fcc
    rules = {"cumbia": 1.5 * mander, "mander": mander, "king": 0.0064 + 0.04 * (fcc / concrete.fc - 1)}
    chosen = given.get("ecu", "cumbia")
    return Core(region, fl, rules.get(chosen, chosen))


def _clear_gaps(section: Section, cover: float) -> list[float]:
    """The clear distances between the bars that the ties hold."""
    bars, given = section.bars, section.given
    order = bars.y.argsort()
    layers = np.split(order, np.flatnonzero(np.diff(bars.y[order]) > bars.diameter.min() / 2) + 1)
    sizes = np.array([bars.diameter[layer].mean() for layer in layers])
    heights = np.array([bars.y[layer].mean() for layer in layers])
    wide, high = section.shape.b - 2 * cover, section.shape.h - 2 * cover
    if len(layers) == 1:
        return 2 * [wide - 2 * sizes[0], high - 2 * sizes[0]]
    every = given.get("restrained") == "all"
    gaps = 2 * _between_held(heights, len(heights) if every else given.get("legs_x", 2), sizes.mean())
    for face in (0, -1):
        count, size = max(len(layers[face]), 2), sizes[face]
        gaps += _between_held(np.linspace(0, wide - size, count), count if every else given.get("legs_y", 2), size)
    return gaps


def _between_held(positions: Floats, legs: int, diameter: float) -> list[float]:
    """Legs hold the end bars of a face, and others as evenly as they can."""
    held = np.linspace(0, len(positions) - 1, min(legs, len(positions))).round().astype(int)
    return [far - near - diameter for near, far in pairwise(positions[held].tolist())]
