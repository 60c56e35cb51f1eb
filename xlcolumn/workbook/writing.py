"""Writing workbooks in the house style, with true stored values and spills."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import datetime
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import xlsxwriter

from xlcolumn.workbook.addresses import position_of
from xlcolumn.workbook.recalc import recalculate

_INK = "#1F3A5F"
_STYLES: dict[str, dict[str, Any]] = {
    "plain": {},
    "title": {"bold": True, "font_size": 15, "font_color": _INK},
    "heading": {"bold": True, "font_size": 11, "font_color": _INK},
    "note": {"italic": True, "font_color": "#595959"},
    "header": {"bold": True, "font_color": "white", "bg_color": _INK, "align": "right", "text_wrap": True},
    "input": {"font_color": "#0000C0", "bg_color": "#FFF9E5", "align": "right"},
    "result": {"bold": True, "bg_color": "#E8F0F8", "align": "right"},
    "text": {"bg_color": "#E8F0F8", "text_wrap": True, "valign": "top"},
}


@contextmanager
def new_workbook(path: Path) -> Iterator[Any]:
    """Yield an XlsxWriter workbook, then calculate it and save it. The same content gives the same bytes."""
    with TemporaryDirectory() as folder:
        draft = Path(folder, "draft.xlsx")
        options = {"default_format_properties": {"font_name": "Arial", "font_size": 10}, "in_memory": True}
        with xlsxwriter.Workbook(draft, options) as workbook:
            workbook.set_properties({"author": "xlcolumn", "created": datetime(2026, 1, 1)})
            yield workbook
        recalculate(draft, path)


class Page:
    """A worksheet that prints one page wide. Text stays text: only `formula` and `table` write formulas."""

    def __init__(self, workbook: Any, name: str, title: str, widths: Sequence[float]) -> None:
        self.workbook, self.sheet = workbook, workbook.add_worksheet(name)
        self.sheet.hide_gridlines(2)
        self.sheet.set_paper(9)
        self.sheet.fit_to_pages(1, 0)
        for column, width in enumerate(widths):
            self.sheet.set_column(column, column, width)
        self.row("A1", [title], "title")

    def _format(self, style: str, number: str = "General") -> Any:
        return self.workbook.add_format({**_STYLES[style], "num_format": number})

    def row(self, start: str, cells: Sequence[str | float], style: str = "plain", number: str = "General") -> None:
        row, first = position_of(start)
        for column, cell in enumerate(cells, first - 1):
            write = self.sheet.write_string if isinstance(cell, str) else self.sheet.write_number
            write(row - 1, column, cell, self._format(style, number))

    def inputs(self, first_row: int, lines: Sequence[tuple[str, str | float, str]]) -> None:
        """A key, its value and its meaning on each row of columns A to C."""
        for row, (key, value, meaning) in enumerate(lines, first_row):
            self.row(f"A{row}", [key])
            self.row(f"B{row}", [value], "input")
            self.row(f"C{row}", [f" {meaning}"], "note")

    def formula(self, cell: str, text: str, number: str = "General", style: str = "result") -> None:
        """A formula with one result. Given a range, it is merged."""
        if ":" in cell:
            self.sheet.merge_range(cell, "", self._format(style))
        self.sheet.write_formula(cell.partition(":")[0], text, self._format(style, number))

    def table(self, start: str, text: str, rows: int, numbers: Sequence[str]) -> None:
        """A formula that spills a header and about `rows` rows, with a number format for each column."""
        top, left = position_of(start)
        for column, number in enumerate(numbers, left - 1):
            self.sheet.write_blank(top - 1, column, None, self._format("header"))
            for row in range(top, top + rows):
                self.sheet.write_blank(row, column, None, self._format("plain", number))
        self.sheet.set_row(top - 1, 28)
        self.sheet.write_dynamic_array_formula(f"{start}:{start}", text, self._format("header"))

    def chart(self, cell: str, title: str, axes: tuple[str, str], *series: tuple[str, str, str, bool]) -> None:
        """An x-y chart. Each series is a name, its x and y ranges, and whether it is a line rather than points."""
        chart = self.workbook.add_chart({"type": "scatter", "subtype": "straight"})
        for (name, x, y, line), colour in zip(series, (_INK, "#C8501E", "#8FA3B8"), strict=False):
            marker = {"type": "circle", "size": 6, "fill": {"color": colour}, "border": {"color": colour}}
            chart.add_series(
                {
                    "name": name,
                    "categories": f"='{self.sheet.name}'!{x}",
                    "values": f"='{self.sheet.name}'!{y}",
                    "line": {"color": colour, "width": 1.75} if line else {"none": True},
                    "marker": {"type": "none"} if line else marker,
                }
            )
        grid = {"visible": True, "line": {"color": "#E3E3E3"}}
        axis = {"major_gridlines": grid, "label_position": "low", "num_format": "General"}
        chart.set_title({"name": title, "name_font": {"size": 11}})
        chart.set_x_axis({"name": axes[0], "min": 0, **axis})
        chart.set_y_axis({"name": axes[1], **axis})
        chart.set_legend({"position": "bottom"})
        chart.set_size({"width": 440, "height": 340})
        self.sheet.insert_chart(cell, chart)
