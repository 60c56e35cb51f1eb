"""Which of a rectangle's bars its tie legs can support, with the legs placed as well as they can be."""

from bisect import bisect_left
from collections.abc import Callable
from operator import add, sub
from typing import NamedTuple

import numpy as np

from xlcolumn.codes.common.requirements import Requirements
from xlcolumn.model.layout import TwoRings
from xlcolumn.model.section import MIN_LEGS, Section

_SLACK = 1e-6  # mm


class Face(NamedTuple):
    """The bars along one face, in order."""

    places: list[float]
    radii: list[float]

    def legs_needed(self, may_span: Callable[["Face", int, int], bool]) -> int:
        """The fewest legs, where `may_span` says if two supported bars may have only free bars between them."""
        legs, held, last = 1, 0, len(self.places) - 1
        while held < last:
            reach = held + 1
            while reach < last and may_span(self, held, reach + 1):
                reach += 1
            legs, held = legs + 1, reach
        return max(legs, 2)

    def widest_span(self, legs: int) -> float:
        """The largest distance between the centres of supported bars, with the legs placed to keep it small."""

        def reachable(span: float) -> bool:
            return self.legs_needed(lambda face, a, b: face.places[b] - face.places[a] <= span + _SLACK) <= legs

        spans = np.unique(np.subtract.outer(self.places, self.places).round(7))
        spans = spans[spans >= np.diff(self.places).max(initial=0) - _SLACK].tolist()
        return float(spans[bisect_left(spans, True, key=reachable)])


def supported_faces(section: Section, direction: str) -> list[Face]:
    """The two faces whose bars are supported by the legs that run along x or y."""
    bars = section.bars.bundles
    across, along = (bars.x, bars.y) if direction == "x" else (bars.y, bars.x)
    order = along.argsort()
    offsets, places, radii = (values[order].tolist() for values in (across, along, bars.diameter / 2))
    faces = []
    for side in (offsets, [-offset for offset in offsets]):
        reach, plus, minus = list(map(add, side, radii)), list(map(add, side, places)), list(map(sub, side, places))
        corners = plus.index(max(plus)), minus.index(max(minus))  # They may be set further in than the others.
        least = max(reach) - max(radii)
        face = [bar for bar, own in enumerate(reach) if own >= least or bar in corners]
        faces.append(Face([places[bar] for bar in face], [radii[bar] for bar in face]))
    return faces


def check_tie_layout(found: Requirements, section: Section, is_seismic: bool) -> None:
    """Bars and legs that the ties, as they are described, cannot hold."""
    if isinstance(section.layout, TwoRings):
        found.omitted.append("the lateral support of the inner ring")
    if section.shape.kind != "rectangle" or not section.ties or section.spiral:
        return
    for way, bars in zip("yx", section.faces or (), strict=False):
        if section.legs(way) > 2 * bars:  # Doubled hoops put two legs on a bar.
            found.lack(
                f"the {section.legs(way)} legs along {way}, since a face with {bars} bars has too few bars for them"
            )
    if not section.faces and not _has_corner_bars(section):
        words = "the lateral support of the bars, since they do not reach the corners of a rectangular tie"
        (found.lack if is_seismic else found.omitted.append)(words)


def _has_corner_bars(section: Section) -> bool:
    bars = section.bars.bundles
    sides = ((sx * bars.x, sy * bars.y) for sx in (-1, 1) for sy in (-1, 1))
    return all((np.hypot(x.max() - x, y.max() - y) <= 2 * bars.diameter).any() for x, y in sides)


def alternate_bars_within(gap: float) -> Callable[[Face, int, int], bool]:
    """At most one free bar, within a clear gap of the supported bar on each side."""

    def may_span(face: Face, first: int, last: int) -> bool:
        places, radii = face
        return last - first == 2 and all(
            places[bar + 1] - places[bar] - radii[bar] - radii[bar + 1] <= gap + _SLACK for bar in (first, first + 1)
        )

    return may_span


def any_bars_within(distance: float) -> Callable[[Face, int, int], bool]:
    """Every free bar's centre within a distance of a supported bar's."""

    def may_span(face: Face, first: int, last: int) -> bool:
        start, *free, end = face.places[first : last + 1]
        return all(min(place - start, end - place) <= distance + _SLACK for place in free)

    return may_span


def check_lateral_support(
    found: Requirements, section: Section, may_span: Callable[[Face, int, int], bool], clause: str
) -> None:
    if section.shape.kind == "polygon":
        found.omitted.append("the lateral support of the bars, which is checked only for rectangles")
    for way in "xy" if section.shape.kind == "rectangle" else "":
        needed = max(face.legs_needed(may_span) for face in supported_faces(section, way))
        if legs := section.stated_legs(way):
            found.at_least(f"n{way}", legs, "", needed, clause)
            continue
        # Schedules often leave crossties to a typical detail, so their absence here is not taken as a fault.
        found.limit(f"n{way}", "minimum", "", needed, clause)
        if needed > MIN_LEGS:
            found.omitted.append(
                f"the lateral support of the bars, since legs_{way} is not given: it must be at least {needed} "
                f"({found.cite(clause).number})"
            )
