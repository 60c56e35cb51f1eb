"""The section response of CUMBIA on fifteen members."""

from pathlib import Path

import numpy as np
import pytest

from xlcolumn import call

MEMBERS = Path(__file__).with_name("cumbia_sections.txt").read_text().split("\n\n")[1:]


@pytest.mark.parametrize("member", MEMBERS, ids=lambda member: member.partition(":")[0])
def test_every_row_within_a_tenth_of_a_percent(member):
    heading, *lines = member.strip().splitlines()
    _, p, section = heading.split(":")
    ours, theirs = np.array(call("MPHI_TABLE", section, float(p))[1:]), np.loadtxt(lines)
    # CUMBIA drops the sign of the core strain, φ·(c - d0), which is tensile while the neutral axis is in the cover.
    ours[:, 1] = np.abs(ours[:, 1])
    assert ours.shape == theirs.shape
    assert ours[:, [2, 4, 5]] == pytest.approx(theirs[:, [2, 4, 5]], rel=1e-3)
    assert ours[:, [0, 1, 3]] == pytest.approx(theirs[:, [0, 1, 3]], rel=1e-3, abs=1e-6)
