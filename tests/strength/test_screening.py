"""A check solves in full only the loads that might govern, and finds what solving them all would."""

import os

import numpy as np
import pytest

from tests.strength.independent import CODES
from tests.strength.random_sections import loads, random_section
from xlcolumn import call
from xlcolumn.arrays import first_greatest
from xlcolumn.checks.capacity import Solvers
from xlcolumn.engine import batches
from xlcolumn.strength.capacity import leading_ratios, radial_ratio, strength_ratio
from xlcolumn.strength.surface import surface_of

SECTIONS = 2 * int(os.environ.get("XLCOLUMN_SEEDS", 1))


@pytest.mark.parametrize("code", CODES)
def test_no_load_is_left_out_that_fails_or_is_the_greatest(code):
    rng, left_out = np.random.default_rng(CODES.index(code)), 0
    for number in range(SECTIONS):
        section = random_section(rng, code, None if number % 4 else "rectangle")
        rows = loads(rng, section, 150)
        rows = rows[:, rows.any(axis=0)]
        rows *= rng.uniform(0.2, 1.05 if number % 2 else 0.6, rows.shape[1]) / radial_ratio(section, *rows).checked()
        exact, leading = (ratios(section, *rows).checked() for ratios in (strength_ratio, leading_ratios))
        ceilings = batches.solve(surface_of(section).model, batches.CEILINGS, *rows)[:, :2]
        assert (exact <= ceilings.min(axis=1) * (1 + 1e-12)).all(), section.text
        solved = leading > 0
        assert leading[solved] == pytest.approx(exact[solved], rel=1e-9)
        assert solved[exact > 1].all() and first_greatest(leading) == first_greatest(exact), section.text
        left_out += (~solved).sum()
    assert left_out > 5 * SECTIONS


@pytest.mark.parametrize("code", ["EC2-2004", "ACI318-05", "AS3600-2018"])
def test_the_worst_slender_case_is_found_though_a_short_one_governs_strength(code, monkeypatch):
    section = f"b=400; h=400; bars=8-25; cover=40; ties=10@150; fc=35; fy=500; code={code}"
    table = [["P", "Mx", "My"], [-100, 150, 0], [1200, 20, 10], [1500, 25, 10], [900, 30, 5]]
    screened = call("COL_CHECK", section, table, None, "lu=4500")
    monkeypatch.setattr(Solvers, "leading_ratios", lambda _, *given: strength_ratio(*given).checked())
    assert screened == call("COL_CHECK", section, table, None, "lu=4500")
    assert 0 < dict(row[:2] for row in screened)["slenderness_ratio"] < dict(row[:2] for row in screened)["ratio"]


@pytest.mark.parametrize(("code", "share"), [("EC2-2004", 0.916), ("IS456-2000", 0.914), ("AS3600-2018", 0.869)])
def test_a_load_that_fails_in_another_way_shows_its_own_ratio(code, share):
    section = f"b=400; h=400; bars=8-25; cover=40; ties=10@150; fc=30; fy=500; code={code}"
    p = share / call("COL_RATIO", section, 1, 0, 0)
    moment = 0.999 * call("COL_PHI_MN", section, 0)
    reason = call("COL_CHECK", section, [["P", "Mx", "My"], [0, moment, 0], [p, 0, 0]], "strength_reason")
    assert reason.startswith(f"the load is {share:.3f} of the design strength, but")


@pytest.mark.parametrize(
    ("section", "rows"),
    [
        (
            "d=1650; bars=6-8; cover=25; fc=90; fy=500; code=EC2-2004; eps_ud=0.0225; k_hardening=1.05",
            [[0, 108, 0], [1610, 1339, 133]],
        ),
        (
            "b=475; h=225; bar_xy=207.5 82.5 1500|159.5 82.5 1500; fc=80; fy=690; code=ACI318-05; existing=yes",
            [[0, 1.93, 0], [7.507, 0, 12.39774]],
        ),
        (
            "b=325; h=450; bar_xy=117.5 180 600|-117.5 180 600|117.5 -22.5 4800|-117.5 -22.5 4800; fc=30; fy=1000; "
            "existing=yes; code=AS3600-2018",
            [[-389, -117.8, -121.1], [650.49, -125.31, 0.01]],
        ),
        (
            "b=875; h=500; bar_xy=392.5 205 265.5974424|-392.5 205 265.5974424|392.5 -28.3299876 1921.9025576|"
            "-392.5 -28.3299876 1921.9025576; fc=20; fy=550; code=EC2-2023; eps_ud=0.2; k_hardening=1.35",
            [[-461.8, 14.5, 382.6], [-1472.65, 0.96, -88.06]],
        ),
    ],
)
def test_the_greater_load_is_found_where_the_diagram_is_not_smooth(section, rows):
    first, second = (call("COL_RATIO", f"{section}; ties=8@150", *row) for row in rows)
    assert first < second == call("COL_CHECK", f"{section}; ties=8@150", [["P", "Mx", "My"], *rows], "ratio")
