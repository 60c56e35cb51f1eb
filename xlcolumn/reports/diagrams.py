"""The worst columns' loads on their interaction diagrams, as native charts."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from xlcolumn.arrays import Floats
from xlcolumn.errors import XlColumnError
from xlcolumn.model.verdicts import Status
from xlcolumn.reports.book import GREY, HEADER, INK, Book
from xlcolumn.schedule.checking import Outcome
from xlcolumn.schedule.loading import loadings_of
from xlcolumn.schedule.project import Project
from xlcolumn.schedule.results import in_brief
from xlcolumn.strength.interaction import DEFAULT_POINTS, interaction
from xlcolumn.units import Quantity, UnitSystem

MOST_CHARTS = 12
_NEAR = 10  # degrees: a load further than this from a diagram's direction says little about it
_MOST_LOADS = 300
_DATA = "Diagram data"
_CHART_ROWS, _CHART_COLUMNS = 21, 7


def _marker(kind: str, size: int, colour: str) -> dict[str, Any]:
    marker = {"type": kind, "size": size, "fill": {"color": colour}, "border": {"color": colour}}
    return {"marker": marker, "line": {"none": True}}


_LOOKS = {
    "Design strength": {"line": {"color": INK, "width": 2}, "marker": {"type": "none"}},
    "Other loads": _marker("circle", 4, GREY),
}


def add_diagrams(book: Book, outcomes: Sequence[Outcome], project: Project, units: UnitSystem) -> None:
    ratios = {at: own.check.ratio for at, own in enumerate(outcomes) if own.check and own.check.ratio is not None}
    plots = []
    for at in sorted(ratios, key=ratios.__getitem__, reverse=True):
        if drawn := _series(outcomes[at], project):
            plots.append((outcomes[at], *drawn))
        if len(plots) == MOST_CHARTS:
            break
    if not plots:
        return
    sheet, data = book.sheet("Diagrams"), book.sheet(_DATA, wide=True)
    book.put(sheet, 0, 0, "The highest strength ratios", {"bold": True, "font_size": 14, "font_color": INK})
    about = f"Each diagram is cut along its governing moment (0° is +Mx). Other loads within {_NEAR}° of that are shown"
    book.put(sheet, 1, 0, f"{about}, unmagnified.", {"font_color": GREY})
    moment, force = Quantity.MOMENT, Quantity.FORCE
    axes = units.heading("M", moment), units.heading("P", force)
    column = 0
    for position, (outcome, angle, series) in enumerate(plots):
        chart = book.workbook.add_chart({"type": "scatter", "subtype": "straight_with_markers"})
        name = outcome.job.name
        overloaded = outcome.check and outcome.check.strength.status is Status.FAIL
        colour = "#C00000" if overloaded else "#2E7D32" if outcome.status is Status.PASS else "#BF8F00"
        for label, (m, p) in series.items():
            for offset, values in enumerate((m / units.size(moment), p / units.size(force))):
                book.put(data, 0, column + offset, f"{name}\n{label}\n{axes[offset]}", HEADER)
                data.write_column(1, column + offset, values.tolist(), book.style({"num_format": "0.0"}))
            ranges = {
                "categories": [_DATA, 1, column, len(m), column],
                "values": [_DATA, 1, column + 1, len(m), column + 1],
            }
            chart.add_series({"name": label, **ranges, **_LOOKS.get(label, _marker("diamond", 9, colour))})
            column += 2
        _dress(chart, _title(outcome, name, angle), axes)
        sheet.insert_chart(3 + position // 2 * _CHART_ROWS, position % 2 * _CHART_COLUMNS, chart)
    sheet.set_h_pagebreaks(list(range(3 + 3 * _CHART_ROWS, 3 + (len(plots) + 1) // 2 * _CHART_ROWS, 3 * _CHART_ROWS)))
    data.set_column(0, column, 16)
    data.set_row(0, 48)
    data.freeze_panes(1, 0)
    data.hide()


def _series(outcome: Outcome, project: Project) -> tuple[float, dict[str, tuple[Floats, Floats]]] | None:
    """The direction of the governing moment, and each series' M and P. None if there is nothing to draw."""
    section, check = outcome.section, outcome.check
    if not section or not check or check.p is None or check.mx is None or check.my is None:
        return None
    moment, angle = math.hypot(check.mx, check.my), math.degrees(math.atan2(check.my, check.mx))
    if not math.isfinite(moment):
        return None
    try:
        diagram = interaction(section, angle, DEFAULT_POINTS)
    except XlColumnError:
        return None
    loads = loadings_of([(outcome.job.records, section.units)], project.cases)[0].loads
    moments = np.hypot(loads.mx, loads.my)
    turn = (np.degrees(np.arctan2(loads.my, loads.mx)) - angle + 180) % 360 - 180
    near = np.flatnonzero((np.abs(turn) <= _NEAR) | (moments == 0))
    near = near[np.argsort(-moments[near])][:_MOST_LOADS]
    series = {
        "Design strength": (diagram.phi_mn, diagram.phi_pn),
        "Other loads": (moments[near], loads.p[near]),
        "Governing load": (np.array([moment]), np.array([check.p])),
    }
    return angle % 360, {label: points for label, points in series.items() if len(points[0])}


def _title(outcome: Outcome, name: str, angle: float) -> str:
    assert outcome.check
    assert outcome.section
    verdict = "Unstable" if outcome.check.ratio == math.inf else f"Ratio {outcome.check.ratio:.3f}"
    if outcome.status is not Status.PASS:
        verdict += f", {outcome.status.value}"
    return f"{verdict}: {name[:40]} ({in_brief(outcome.section)[:50]})\n{outcome.case[:50]}, moment at {angle:.0f}°"


def _dress(chart: Any, title: str, axes: tuple[str, str]) -> None:
    # XlsxWriter takes a title that holds something like !A1 for a reference.
    chart.set_title({"name": title.replace("!", "! "), "name_font": {"size": 10, "bold": True}})
    for set_axis, name in zip((chart.set_x_axis, chart.set_y_axis), axes, strict=True):
        grid = {"visible": True, "line": {"color": "#E7E6E6"}}
        font = {"size": 9, "bold": False}
        set_axis({"name": name, "name_font": font, "num_format": "0", "label_position": "low", "major_gridlines": grid})
    chart.set_legend({"position": "bottom", "font": {"size": 9}})
    chart.set_size({"width": 64 * _CHART_COLUMNS - 8, "height": 20 * _CHART_ROWS - 10})
    chart.show_hidden_data()
