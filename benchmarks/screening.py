"""How near a load's true ratio comes to the ceilings by which a check leaves it unsolved. Run it with python -m."""

import argparse
from contextlib import suppress

import numpy as np

from tests.strength.independent import CODES
from tests.strength.random_sections import loads, random_section
from xlcolumn.engine import batches
from xlcolumn.errors import InputError
from xlcolumn.notation.section import read_section
from xlcolumn.strength.surface import surface_of

LOADS_A_SECTION = 250
RARE_KEYS = ("phi=0.3", "phi=1", "overstrength=yes", "centroid=plastic", "reduced_area=yes", "beta1=0.5", "beta1=1")


def extreme_text(rng, code):
    """Most are just within the limits of `can_screen`."""
    pick, (b, h) = rng.choice, 25 * rng.integers(8, 50, 2)
    x, y, area = (b / 2 - 30) * pick([0.2, 0.5, 1]), (h / 2 - 30) * pick([0.2, 0.5, 1]), pick([50, 300, 800, 1500])
    k = pick([2, 4, 8])  # times as much steel on one side, and so much the nearer to the centre
    steel = f"bar_area={b * h * pick([0.0002, 0.0005, 0.001, 0.01, 0.024]):g}"
    wall = f"tw={pick([100, 150])}; tf={pick([100, 150])}; bars={pick([8, 12, 20])}@{pick([150, 450, 900])}"
    shape = pick(
        [
            f"b={b}; h={h}; bar_xy={x} {y} {area}|{-x} {-y} {area}|{x / 2} {-y} {area}|{-x / 2} {y} {area}",
            f"b={b}; h={h}; bar_xy={x} {y} {area}|{-x} {y} {area}|0 {-y} {2 * area}",
            f"b={b}; h={h}; bar_xy={x} 0 {area}|{-x} 0 {area}|0 {y} {area}|0 {-y} {area}",
            f"b={b}; h={h}; bar_xy={x} {y} {area}|{-x} {y} {area}|{x} {-y / k} {k * area}|{-x} {-y / k} {k * area}",
            f"b={b}; h={h}; bars={pick([4, 8])}-12; {steel}",
            f"d={b}; bars={pick([3, 4, 6, 8])}-12; {steel}",
            f"b={pick([100, 150])}; h={8 * h}; bars={pick([8, 12, 20])}@{pick([150, 450, 900])}",
            f"shape={pick(['I', 'box'])}; b={5 * b}; h={5 * h}; {wall}",
        ]
    )
    materials = f"fc={pick([12, 20, 30, 50, 80, 90, 150])}; fy={pick([150, 250, 420, 500, 690, 1000])}; existing=yes"
    keys = [key for key in RARE_KEYS if rng.random() < 0.07]
    keys += [pick(["", "eps_ud=0.005", "eps_ud=0.0225", "eps_ud=0.2", "n=1"])]
    return "; ".join([shape, "cover=15; ties=8@150", materials, f"code={code}", *keys])


def extreme_section(rng, code):
    while True:
        with suppress(InputError):
            section = read_section(extreme_text(rng, code))
            surface_of(section)
            return section


def shares_of_ceilings(rng, section):
    """For each load that has a rough and a fine ceiling, its ratio over them. The axial cap gives a ratio exactly."""
    surface, rows = surface_of(section), loads(rng, section, LOADS_A_SECTION)
    rows[:, ::2] *= rng.random(rows[:, ::2].shape) ** 3
    radial = batches.solve(surface.model, batches.RADIAL_RATIO, *rows)[:, batches.RATIO]
    rows = rows[:, radial > 0] * (rng.uniform(0.3, 1.05, len(radial)) / np.where(radial > 0, radial, 1))[radial > 0]
    exact = batches.solve(surface.model, batches.STRENGTH_RATIO, *rows)[:, batches.RATIO]
    ceilings = batches.solve(surface.model, batches.CEILINGS, *rows)[:, :2]
    counts = np.isfinite(ceilings).any(axis=1) & ~(exact <= rows[0] / surface.cap * (1 + 1e-9))
    return exact[counts, None] / ceilings[counts]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sections", type=int, default=10_000)
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    rng = np.random.default_rng(options.seed)
    batches.expect_loads(options.sections * LOADS_A_SECTION)
    for name, draw in (("Usual", random_section), ("Extreme", extreme_section)):
        sections = (draw(rng, rng.choice(CODES)) for _ in range(options.sections))
        found = [(section.text, shares_of_ceilings(rng, section)) for section in sections]
        shares = np.concatenate([own for _, own in found])
        print(
            f"{name} sections: {len(shares):,} loads had a ceiling, and {(~(shares <= 1)).any(axis=1).sum()} passed it"
        )
        for at, tier in enumerate(("rough", "fine")):
            text, own = max(found, key=lambda each, at=at: np.nanmax(each[1][:, at], initial=0))
            print(f"  The nearest was {np.nanmax(own[:, at]):.3f} of its {tier} ceiling, for {text[:200]}")


if __name__ == "__main__":
    main()
