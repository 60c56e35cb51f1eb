"""Writes quickstart.xlsx: `python workbooks/quickstart.py`."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from xlcolumn.workbook.writing import Page, new_workbook

WIDTHS = (14, 14, 14, 14, 14, 14, 11, 3, 62)
LEGEND = "Blue on cream is input. Compression is positive. Published values hold for the inputs as supplied."


def write(path: Path) -> None:
    with new_workbook(path) as workbook:
        strength(workbook)
        design(workbook)
        curvature(workbook)


def section_page(workbook: Any, name: str, title: str, source: str, keys: Sequence[tuple[str, Any, str]]) -> Page:
    """A page with its section's keys from row 6, and the section text on the row below them."""
    page = Page(workbook, name, title, WIDTHS)
    page.row("A2", [source], "note")
    page.row("A3", [LEGEND], "note")
    page.row("A5", ["Section"], "heading")
    page.inputs(6, keys)
    row = 6 + len(keys)
    page.row(f"A{row}", ["Section text"])
    page.formula(f"B{row}:G{row + 1}", f"=COL_SECTION(A6:B{row - 1})", style="text")
    page.sheet.set_row(row, 28)
    return page


def square_column(bars: Sequence[tuple[str, Any, str]], code: str) -> list[tuple[str, Any, str]]:
    return [
        ("units", "US", "in, ksi, kip, kip·ft"),
        ("code", code, "design code"),
        ("b", 16, "in, width"),
        ("h", 16, "in, depth"),
        *bars,
        ("cover_centre", 2.5, "in, to bar centres"),
        ("fc", 5, "ksi, concrete strength"),
        ("fy", 60, "ksi, steel yield strength"),
    ]


def strength(workbook: Any) -> None:
    bars = [("bars", "8-#9", "count and size"), ("nb", 4, "bars on each b face"), ("nh", 2, "bars on each h face")]
    source = "Published: StructurePoint's interaction diagram of a tied reinforced concrete column."
    page = section_page(workbook, "Strength", "Strength of a tied column", source, square_column(bars, "ACI318-19"))
    page.row("A19", ["Design moment strength: COL_PHI_MN"], "heading")
    page.row("A20", ["Pu [kip]", "φMn [kip·ft]", "Published", "Difference"], "header")
    points = {622.3: 169.86, 421.9: 220.05, 270.9: 250.77, 171.6: 286.75, 0: 213.91}
    for row, (load, published) in enumerate(points.items(), 21):
        page.row(f"A{row}", [load], "input", "0.0")
        page.formula(f"B{row}", f"=COL_PHI_MN($B$16,A{row})", "0.00")
        page.row(f"C{row}", [published], number="0.00")
        page.formula(f"D{row}", f"=B{row}/C{row}-1", "0.00%", "plain")
    page.row("A27", ["Demand over strength: COL_RATIO"], "heading")
    page.row("A28", ["Pu [kip]", "Mux [kip·ft]", "Muy [kip·ft]", "Ratio", "Check"], "header")
    for row, loads in enumerate([(400, 150, 0), (300, 120, 80)], 29):
        page.row(f"A{row}", loads, "input")
        page.formula(f"D{row}", f"=COL_RATIO($B$16,A{row},B{row},C{row})", "0.000")
        page.formula(f"E{row}", f'=IF(D{row}<=1,"OK","FAILS")')
    page.row("A32", ["Interaction diagram: COL_PM_TABLE"], "heading")
    page.table("A33", "=COL_PM_TABLE(B16,0,40)", 40, ["0.0", "0.0", "0.0", "0.0", "0.000", "0.00", "0.00000"])
    series = ("xlcolumn", "$B$34:$B$73", "$A$34:$A$73", True), ("Published", "$C$21:$C$25", "$A$21:$A$25", False)
    page.chart("I5", "Design strength", ("φMn [kip·ft]", "φPn [kip]"), *series)


def design(workbook: Any) -> None:
    bars = [("bars", "4-#8", "only their positions are used")]
    source = "Published: Mahamid and Houshiar (2018), Direct Design Method and Design Diagrams, Table 2."
    page = section_page(workbook, "Design", "Direct design of the bars", source, square_column(bars, "ACI318-14"))
    page.row("A17", ["Area of each bar: DIRECT_DESIGN_AB"], "heading")
    page.row("A18", ["Pu [kip]", "Mux [kip·ft]", "Muy [kip·ft]", "Ab [in²]", "Published", "Difference"], "header")
    cases = {(490, 140, 0): 0.78, (400, 75, 0): -0.91, (500, 100, 75): 0.73}
    for row, (loads, published) in enumerate(cases.items(), 19):
        page.row(f"A{row}", loads, "input")
        page.formula(f"D{row}", f"=DIRECT_DESIGN_AB($B$14,A{row},B{row},C{row})", "0.000")
        page.row(f"E{row}", [published], number="0.00")
        page.formula(f"F{row}", f"=ROUND(D{row}-E{row},3)", "0.000", "plain")
    page.row("A23", ["Zero or less: the concrete alone is enough. The code's minimum steel is not applied."], "note")


def curvature(workbook: Any) -> None:
    keys = [
        ("d", 1000, "mm, diameter"),
        ("bars", "22-25", "count and diameter"),
        ("cover_bars", 50, "mm, clear to the main bars"),
        ("ties", "9@120", "diameter and pitch"),
        ("tie_type", "spiral", "spiral or ties"),
        ("fc", 35, "MPa, concrete strength"),
        ("fy", 460, "MPa, steel yield strength"),
        ("fsu", 620, "MPa, steel ultimate strength"),
        ("fyh", 400, "MPa, spiral yield strength"),
    ]
    source = "Published: Montejo and Kowalsky (2007), CUMBIA, Example 1, as reported by the program (v0.2)."
    page = section_page(workbook, "Curvature", "Moment-curvature of a spiral column", source, keys)
    page.inputs(18, [("P", 400, "kN, axial load")])
    page.row("A20", ["Concrete stress: MANDER_FC"], "heading")
    page.row("A21", ["Strain", "fl [MPa]", "Stress [MPa]", "By hand"], "header")
    # Mander, Priestley and Park (1988): the peak stress, unconfined and at fl = 0.1 fc.
    for row, (strain, confinement, peak) in enumerate([(0.002, 0, 35), (0.00765, 3.5, 54.78)], 22):
        page.row(f"A{row}", [strain, confinement], "input")
        page.formula(f"C{row}", f"=MANDER_FC(A{row},$B$11,B{row})", "0.00")
        page.row(f"D{row}", [peak], number="0.00")
        page.row(f"E{row}", [" the peak, by Mander's equations"], "note")
    page.row("A25", ["Moments from the table below"], "heading")
    page.row("A26", ["Cover strain", "M [kN·m]", "Published", "Difference", "Published φ [1/m]"], "header")
    page.sheet.set_row(25, 28)
    points = [(0.001, 1522.82, 0.00352), (0.002, 1989.17, 0.00838), (0.004, 2192.20, 0.01938)]
    for row, (strain, moment, published_curvature) in enumerate(points, 27):
        page.row(f"A{row}", [strain])
        page.formula(f"B{row}", f"=LOOKUP(A{row}+1E-9,$A$34:$A$113,$E$34:$E$113)", "0.0")
        page.row(f"C{row}", [moment], number="0.0")
        page.formula(f"D{row}", f"=B{row}/C{row}-1", "0.0%", "plain")
        page.row(f"E{row}", [published_curvature])
    page.row(
        "A30", ["CUMBIA's report uses coarse layers and a loose force balance; xlcolumn integrates exactly."], "note"
    )
    page.row("A32", ["Moment-curvature: MPHI_TABLE"], "heading")
    page.table("A33", "=MPHI_TABLE(B15,B18)", 80, ["0.00000", "0.00000", "0.0", "0.00000", "0.0", "0.00000"])
    series = ("xlcolumn", "$F$34:$F$113", "$E$34:$E$113", True), ("Published", "$E$27:$E$29", "$C$27:$C$29", False)
    page.chart("I5", "Moment-curvature", ("Curvature [1/m]", "Moment [kN·m]"), *series)


if __name__ == "__main__":
    write(Path(__file__).with_suffix(".xlsx"))
