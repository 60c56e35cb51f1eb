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
        section = random_section(rng, code)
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
    assert left_out > 30 * SECTIONS


@pytest.mark.parametrize("code", ["EC2-2004", "ACI318-05", "AS3600-2018"])
def test_the_worst_slender_case_is_found_though_a_short_one_governs_strength(code, monkeypatch):
    section = f"b=400; h=400; bars=8-25; cover=40; ties=10@150; fc=35; fy=500; code={code}"
    table = [["P", "Mx", "My"], [-100, 150, 0], [1200, 20, 10], [1500, 25, 10], [900, 30, 5]]
    screened = call("COL_CHECK", section, table, None, "lu=4500")
    monkeypatch.setattr(Solvers, "leading_ratios", lambda _, *given: strength_ratio(*given).checked())
    assert screened == call("COL_CHECK", section, table, None, "lu=4500")
    assert 0 < dict(row[:2] for row in screened)["slenderness_ratio"] < dict(row[:2] for row in screened)["ratio"]
