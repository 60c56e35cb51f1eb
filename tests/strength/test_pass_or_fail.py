"""The ratio, the moment strength, the check and the designs agree on what passes, in folds and at steps too."""

import numpy as np
import pytest
import shapely
from scipy.optimize import brentq

from tests.checks.formulas import worked_out
from tests.checks.working import check_of
from tests.strength.independent import CODES
from tests.strength.random_sections import directions, random_section
from tests.strength.specimen import Specimen
from tests.strength.test_first_crossing import moments_at, scan
from xlcolumn import CellError, call
from xlcolumn.checks.capacity import CAPACITY
from xlcolumn.design.direct_design import bar_area
from xlcolumn.model.loads import Loads
from xlcolumn.notation.section import read_section
from xlcolumn.strength.capacity import moment_strength, radial_ratio, strength_ratio
from xlcolumn.strength.surface import surface_of

WALL = "shape=T; b=3325; h=3075; tw=250; tf=300; bars=16@250; cover=40; ties=10@150; fc=60; fy=550; code=ACI318-14"


def scanned_strength(area):
    """φMn of WALL at 45,800 kN, from a scan of c."""
    concrete = shapely.box(-1662.5, 2775, 1662.5, 3075).union(shapely.box(-125, 0, 125, 2775))
    bars = read_section(WALL).bars
    centred = shapely.affinity.translate(concrete, 0, -concrete.centroid.y)
    wall = Specimen(centred, np.c_[bars.x, bars.y, area + 0 * bars.x], 60.0, 550.0, 0.65, code="ACI318-14")
    return moments_at(45800, *scan(wall, [(300, 3325), (2775, 250)])).min()


def test_a_moment_beyond_a_fold_fails_and_needs_the_steel_that_carries_it():
    assert call("COL_RATIO", WALL, 45800, 29500) == pytest.approx(29500 / scanned_strength(64 * np.pi), rel=1e-5)
    assert call("COL_RATIO", WALL, 45800, 29500, 0, "radial") < 1
    area = call("DIRECT_DESIGN_AB", WALL, 45800, 29500)
    assert area == pytest.approx(779, abs=0.5)
    assert scanned_strength(area) == pytest.approx(29500, rel=1e-5)


def test_a_design_at_the_edge_of_a_fold_lies_on_its_safe_side():
    area = call("DIRECT_DESIGN_AB", WALL, 45800, 35000)
    assert scanned_strength(0.995 * area) < 35000 < scanned_strength(1.005 * area)
    assert call("COL_PHI_MN", f"{WALL}; bar_area={area!r}", 45800) > 35000


@pytest.mark.parametrize("code", CODES)
def test_pure_tension_needs_the_steel_that_yields_under_it(code):
    factors = dict.fromkeys(("EC2-2004", "EC2-2023", "IS456-2000"), 1 / 1.15)
    factors |= dict.fromkeys(("NZS3101-2006", "CSA-A23.3-19", "AS3600-2018"), 0.85)
    rng, stress = np.random.default_rng(0), factors.get(code, 0.9) * 420
    for b, h, pull in [(400, 1200, 200), *rng.integers(300, 1500, (40, 3)).tolist()]:
        section = f"b={b}; h={h}; bars=12-25; cover=40; ties=10@150; fc=35; fy=420; code={code}"
        assert call("DIRECT_DESIGN_AB", section, -pull, 0) == pytest.approx(pull * 1e3 / stress / 12)


def test_pure_tension_on_a_large_wall():
    wall = "shape=I; b=2750; h=4500; tw=400; tf=325; bars=16@425; cover=40; ties=10@150; fc=80; fy=500; code=ACI318-14"
    assert call("COL_RATIO", wall, -1926, 0) == pytest.approx(1926e3 / (0.9 * 500 * call("COL_PROPS", wall, "Ast")))


def test_an_axial_load_within_the_solvers_tolerance_is_answered():
    # The balanced load is a tension, so φ steps from 0.9 to 0.7 as soon as there is any compression.
    text = "d=350; bars=16-40; cover_centre=65; ties=10@150; fc=45; fy=550; code=NZS3101-1982"
    assert 0.7 <= call("COL_PHI_MN", text, 3.3524704034223686e-6, 270) / call("COL_MN", text, 0, 270) <= 0.9


def test_a_contour_that_barely_reaches_the_direction_asked_for():
    # The neutral axis that leaves no Mx is found by the independent calculation.
    text = "b=25; h=49; layers=3 5 #10|46 3 #6; cover=1.5; ties=#4@6; fc=10; fy=60; code=NZS3101-1982; units=US"
    section, kip = read_section(text), 4448.2216152605
    bars = np.c_[section.bars.x, section.bars.y, section.bars.area]
    beam = Specimen(shapely.box(-317.5, -622.3, 317.5, 622.3), bars, section.fc, section.fy, 0.65)

    def forces(side):
        return beam.forces(side, brentq(lambda c: 0.9 * beam.forces(side, c)[0] + 166.6 * kip, 1e-3, 1e3))

    sides = np.linspace(np.pi / 2, np.pi, 91)
    last = np.flatnonzero([forces(side)[1] > 0 for side in sides])[-1]
    my = forces(brentq(lambda side: forces(side)[1], sides[last], sides[last + 1]))[2]
    assert call("COL_PHI_MN", f"{text}; Es=200000MPa", -166.6, 90) == pytest.approx(0.9 * my / (kip * 304.8))
    assert call("COL_PHI_MN", text, -166.6, 90) == pytest.approx(24.71, abs=0.005)


def sections(stream, count):
    for number in range(count):
        rng = np.random.default_rng([stream, number])
        yield rng, random_section(rng, CODES[number % len(CODES)])


def near_the_diagram(rng, section, count):
    """Loads in compression, from well inside the diagram to just outside, in N and mm."""
    surface, (cos, sin) = surface_of(section), directions(rng, count)
    moment = 0.15 * surface.squash * rng.random(count)
    loads = np.array([rng.random(count) * surface.cap, moment * cos * section.shape.h, moment * sin * section.shape.b])
    return loads * (1.001 - 10 ** rng.uniform(-4, -0.7, count)) / radial_ratio(section, *loads).checked()


def in_cells(loads):
    return loads.T / (1e3, 1e6, 1e6)


def test_the_ratio_the_moment_strength_and_the_check_agree():
    beyond_folds = stricter = 0
    for rng, section in [*sections(0, 70), (np.random.default_rng(0), read_section(WALL))]:
        p, mx, my = loads = near_the_diagram(rng, section, 150)
        ratio, radial = strength_ratio(section, *loads).checked(), radial_ratio(section, *loads).checked()
        strength = moment_strength(section, p, np.degrees(np.arctan2(my, mx)), factored=True)
        over = np.hypot(mx, my) > strength.values
        over[list(strength.errors)] = True
        assert (ratio[over] > 1).all(), section.text
        assert (ratio[~over] == radial[~over]).all(), section.text
        stricter += (ratio[~over] > 1).sum()
        beyond_folds += (over & (radial <= 1)).sum()
        if not section.code.startswith("EC2") and not section.spiral:  # These have failures of their own.
            for row in (0, (ratio / radial).argmax()):
                load = [in_cells(loads)[row].tolist()]
                assert call("COL_CHECK", section.text, load, "ratio") == pytest.approx(ratio[row])
                assert call("COL_CHECK", section.text, load, "strength") == ("fail" if ratio[row] > 1 else "pass")
    assert beyond_folds > 0
    assert stricter < 0.002 * 70 * 150  # Just behind a step, a load fails because a smaller one on its ray does.


def test_more_load_along_a_ray_never_turns_a_fail_into_a_pass():
    scales = np.r_[np.linspace(0.75, 0.98, 24), np.linspace(0.981, 1.01, 30)]
    for rng, section in sections(1, 42):
        loads = near_the_diagram(rng, section, 15)
        rays = (loads / radial_ratio(section, *loads).checked())[..., None] * scales
        fails = strength_ratio(section, *rays.reshape(3, -1)).checked().reshape(15, -1) > 1 + 1e-9
        assert (fails[:, 1:] >= fails[:, :-1]).all(), section.text


def test_the_area_never_falls_as_the_moment_grows():
    areas = np.ravel(call("DIRECT_DESIGN_AB", WALL, 45800, np.linspace(0, 50000, 51)[:, None]))
    assert (np.diff(areas) > -1e-6 * areas[1:]).all()
    for rng, section in sections(2, 42):
        p, mx, my = near_the_diagram(rng, section, 1)
        scales = np.linspace(0, 2, 30)
        areas = bar_area(section, p + 0 * scales, mx * scales, my * scales).values.clip(0, section.shape.area)
        # Unsymmetrical steel near an axial limit is strongest under some moment, and needs more area with less.
        rising = areas[areas.argmin() if any(surface_of(section).plastic_centroid) else 0 :]
        assert (np.diff(rising) >= -1e-6 * rising[1:]).all(), section.text


def test_bars_that_are_chosen_pass():
    chosen = 0
    for rng, section in sections(3, 21):
        loads = in_cells(near_the_diagram(rng, section, 6)).T[..., None]
        text = call("COL_DESIGN", section.text, *loads, "rho_min=0.002; sizes=16|25|32")
        if isinstance(text, CellError):
            assert text.reason.startswith("No "), section.text
        else:
            chosen += 1
            assert np.max(call("COL_RATIO", text, *loads)) <= 1, section.text
    assert chosen > 10


def test_bars_in_one_line_have_a_strength_just_short_of_their_limit_in_tension():
    # By hand: one bar is at eps_ud, and the other, still on the hardening branch, gives up the 100 N that P lacks.
    text = "b=300; h=250; layers=125 2 40; cover=40; ties=10; fc=30; fy=500; eps_ud=0.045; k_hardening=1.08; code=EC2"
    section = read_section(text)
    p = (surface_of(section).tension + 100) / 1e3
    for angle in (90, -90):
        assert call("COL_PHI_MN", text, p, angle) == pytest.approx(100 * (150 - 40 - 10 - 20) / 1e6, rel=1e-4)


def test_the_working_of_a_load_beyond_a_fold_can_be_repeated():
    loads = Loads(*np.array([[45800e3], [29500e6], [0], [0], [0]]), np.zeros(1, int), np.zeros(1), np.zeros(1))
    *_, strength, ratio = check_of(WALL, "", loads).checks["strength"].working()
    assert strength.result == pytest.approx(1e6 * scanned_strength(64 * np.pi), rel=1e-5)
    assert worked_out(ratio, True) == pytest.approx(ratio.result)
    assert ratio.result == pytest.approx(29500e6 / strength.result)


def test_the_codes_are_handed_the_same_ratio():
    ratio = CAPACITY.leading_ratios(read_section(WALL), *np.array([[45800e3], [29500e6], [0]]))
    assert ratio == pytest.approx(29500 / scanned_strength(64 * np.pi), rel=1e-5)
