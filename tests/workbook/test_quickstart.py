import re
import runpy
from pathlib import Path

import openpyxl
import pytest

from xlcolumn.workbook.package import Package
from xlcolumn.workbook.reader import read_book
from xlcolumn.workbook.recalc import recalculate

BOOK = Path(__file__).parents[2] / "workbooks" / "quickstart.xlsx"


def test_it_is_up_to_date(tmp_path):
    runpy.run_path(str(BOOK.with_suffix(".py")))["write"](tmp_path / "fresh.xlsx")
    fresh, stored = (read_book(Package(path)) for path in (tmp_path / "fresh.xlsx", BOOK))
    for new, old in zip(fresh.sheets, stored.sheets, strict=True):
        assert [(f.text, f.area) for f in new.formulas.values()] == [(f.text, f.area) for f in old.formulas.values()]
        near = {at: pytest.approx(v, rel=1e-5, abs=1e-6) if isinstance(v, float) else v for at, v in old.values.items()}
        assert new.values == near, "Run python workbooks/quickstart.py"


def test_recalc_restores_the_published_answers(tmp_path):
    package = Package(BOOK)
    wrong = {name: re.sub(rb"</f><v>[^<]*", b"</f><v>-777", data) for name, data in package.parts.items()}
    package.save(tmp_path / "wrong.xlsx", wrong)
    assert openpyxl.load_workbook(tmp_path / "wrong.xlsx", data_only=True)["Strength"]["B21"].value == -777
    report = recalculate(tmp_path / "wrong.xlsx", tmp_path / "right.xlsx")
    assert not (report.errors or report.kept or report.notes)
    book = openpyxl.load_workbook(tmp_path / "right.xlsx", data_only=True)

    def column(sheet, cells):
        return [cell.value for (cell,) in book[sheet][cells]]

    assert column("Strength", "B21:B25") == pytest.approx([169.86, 220.05, 250.77, 286.75, 213.91], rel=5e-4)
    assert column("Design", "D19:D21") == pytest.approx([0.781, -0.908, 0.725], abs=1e-3)
    assert column("Curvature", "C22:C23") == pytest.approx([35, 54.78], abs=0.01)
    # CUMBIA's own report, whose default numerics are coarse.
    assert column("Curvature", "B27:B29") == pytest.approx([1522.82, 1989.17, 2192.20], rel=0.02)
