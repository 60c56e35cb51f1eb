"""The cover that the main bars really have."""

from xlcolumn.codes.common.requirements import Requirements
from xlcolumn.model.fit import embedment
from xlcolumn.model.layout import Layers, Listed
from xlcolumn.model.section import Section
from xlcolumn.units import ROUNDING

_PLACING = 1.0  # mm: how far rounded coordinates may leave a bar from the cover that is stated


def clear_cover(section: Section) -> float:
    """To the main bars. It is measured where they are placed one by one."""
    stated, bars = section.cover_bars, section.bars.bundles
    if stated is not None and not isinstance(section.layout, Layers | Listed):
        return stated
    measured = float((embedment(section.shape, bars) - bars.diameter / 2).min())
    return stated if stated is not None and abs(measured - stated) < _PLACING else measured


def note_lesser_cover(found: Requirements, stated: float | None, usual: float) -> None:
    """Where cover_min asks for less than the code does."""
    if stated is not None and stated < usual * (1 - ROUNDING):
        found.omitted.append("the code's minimum cover, since cover_min replaces it")
