"""A long sheet has the cells that calamine alone finds in it, or is left to calamine."""

import datetime
import random
import re
import struct
import zipfile

import openpyxl
import pytest
import xlsxwriter

from xlcolumn.errors import InputError
from xlcolumn.schedule import long_sheets, tables
from xlcolumn.schedule.log import Log
from xlcolumn.schedule.sheet_xml import sheet_blocks
from xlcolumn.schedule.workbook_files import workbook_sheets

PART = "xl/worksheets/sheet1.xml"
EXPECTED = [
    [""] * 5,
    ["Story", "P", "Mx & <My>", "rich text", " narrow> "],
    ["Étage 1", -1398.0264, 0.1 + 0.2, 1e-7, 12.0],
    ["Étage 1", True, "#DIV/0!", 7.5, "seven"],
    [""] * 5,
    ["L2", "", 0.0, -2.5e20, 1234567.0],
]


@pytest.fixture
def book(tmp_path, monkeypatch):
    """Writes a workbook with the EXPECTED cells from B2, and then edits its sheet's XML."""
    monkeypatch.setattr(long_sheets, "LEAST_BYTES", 0)
    monkeypatch.setattr(long_sheets, "_BLOCK", 200)
    path = tmp_path / "long.xlsx"

    def write(edit=str, inline=False, more=None):
        with xlsxwriter.Workbook(path, {"constant_memory": inline}) as written:
            sheet, bold = written.add_worksheet("Forces"), written.add_format({"bold": True, "num_format": "0.00"})
            sheet.write_row("B2", EXPECTED[1])
            sheet.write_rich_string("E2", "rich ", bold, "text")
            sheet.write_row("B3", EXPECTED[2], bold)
            sheet.merge_range("B3:B4", "Étage 1")
            sheet.write("C4", True)
            for address, value in (("D4", "#DIV/0!"), ("E4", 7.5), ("F4", "seven")):
                sheet.write_formula(address, "=1/0", None, value)
            sheet.write_row("B6", EXPECTED[5], bold)
            if more:
                more(written, sheet)
        with zipfile.ZipFile(path) as archive:
            parts = {name: archive.read(name) for name in archive.namelist()}
        parts[PART] = edit(parts[PART].decode().replace("<v>0.3<", "<v>0.30000000000000004<")).encode()
        with zipfile.ZipFile(path, "w") as archive:
            for name, data in parts.items():
                archive.writestr(name, data)
        return path

    return write


def cells_of(path, is_long=True):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(long_sheets, "LEAST_BYTES", 0 if is_long else 1 << 60)
        try:
            return [(sheet.left, list(sheet.rows), sheet.merged) for sheet in workbook_sheets(path, (), Log())]
        except InputError as error:
            return str(error)


def with_prefix(xml):
    return re.sub(r"<(/?)(?=\w)", r"<\1x:", xml).replace("xmlns=", "xmlns:x=")


USUAL = {
    "as written": str,
    "with a prefix": with_prefix,
    "indented": lambda xml: re.sub("(<row |<c |</row>)", r"\r\n\t\1", xml),
    "with the type of each number": lambda xml: re.sub(r'(<c r="\w+"(?: s="\d+")?)><v>', r'\1 t="n"><v>', xml),
    "with the style last": lambda xml: re.sub(r'( s="\d+")( t="\w+")', r"\2\1", xml),
    "with an empty row": lambda xml: xml.replace('<row r="6"', '<row r="5" ht="9"/><row r="6"'),
}
UNUSUAL = {
    "no addresses": lambda xml: xml.replace('<c r="F6"', "<c"),
    "a comment": lambda xml: xml.replace('<c r="D6"', '<!-- <c r="C6"><v>9</v></c> --><c r="D6"'),
    "a comment in a cell": lambda xml: xml.replace("<v>1234567</v>", "<!-- </c> --><v>1234567</v>"),
    "a comment before the rows": lambda xml: xml.replace("<sheetData>", "<!-- <sheetData></sheetData> --><sheetData>"),
    "a cell twice": lambda xml: xml.replace('<c r="D6"', '<c r="D6"><v>9</v></c><c r="D6"'),
    "a space in a closing tag": lambda xml: xml.replace("0264</v></c>", "0264</v></c >"),
    "cut short": lambda xml: xml[: xml.index('<row r="6"')],
    "a broken number": lambda xml: xml.replace("1234567", "12.34.567"),
    "a string that is not there": lambda xml: xml.replace('t="s"><v>0<', 't="s"><v>999<'),
}


@pytest.mark.parametrize("form", USUAL)
def test_the_usual_forms_are_scanned(book, form):
    path = book(USUAL[form])
    assert long_sheets.long_sheet(path, "Forces")
    assert repr(cells_of(path)) == repr(cells_of(path, is_long=False)) == repr([(1, EXPECTED, [((2, 1), (3, 1))])])


def test_text_in_the_cells_themselves_is_scanned(book):
    path = book(inline=True)
    assert long_sheets.long_sheet(path, "Forces")
    assert repr(cells_of(path)) == repr(cells_of(path, is_long=False))


def test_a_formula_with_no_value_is_not_a_blank(book):
    path = book(lambda xml: xml.replace("<v>7.5</v>", ""))
    assert list(long_sheets.long_sheet(path, "Forces").iter_rows())[3][3] == "# a formula that was never calculated"


@pytest.mark.parametrize("form", UNUSUAL)
def test_anything_unusual_is_left_to_calamine(book, form):
    assert long_sheets.long_sheet(book(UNUSUAL[form]), "Forces") is None


def test_a_date_is_never_taken_for_its_number(book):
    day = datetime.date(2026, 12, 25)
    path = book(more=lambda written, sheet: sheet.write("C7", day, written.add_format({"num_format": "d-mmm"})))
    assert cells_of(path)[0][1][6][1] == day


def test_every_number_is_read_to_its_last_bit(book):
    rng = random.Random(0)
    values = [rng.uniform(-1, 1) * 10 ** rng.randint(-25, 25) for _ in range(1000)]
    texts = [f"{value:.{rng.randint(1, 24)}{rng.choice('fgE')}}" for value in values]
    texts += ["9007199254740991", "9007199254740993", "0.9007199254740993", "-0", "5.", "007", "18446744073709551617"]
    rows = "".join(f'<row r="{n}"><c r="A{n}"><v>{text}</v></c></row>' for n, text in enumerate(texts, 1))
    sheet = long_sheets.long_sheet(book(lambda xml: re.sub("<row.*</row>", rows, xml)), "Forces")
    assert [struct.pack("d", row[0]) for row in sheet.iter_rows()] == [struct.pack("d", float(text)) for text in texts]


@pytest.mark.parametrize("seed", range(4))
def test_an_untidy_table_is_read_alike_in_rows_and_in_columns(save, run, monkeypatch, seed):
    rng, headers = random.Random(seed), ["column", "case", "P", "Mx", "My"]
    rows = [[f"C{n // 100}", f"U{n % 100}", *(rng.randint(-9999, 99999) / 100 for _ in range(3))] for n in range(600)]
    for row in rng.sample(rows[1::2], 9):
        row[0] = ""  # It is the name above.
    rows[rng.randrange(250, 600)][3] = "12,5 kN"
    for extra in (headers, [], ["See sheet 4"], lambda sheet: sheet.merge_range("A301:A340", "C2")):
        rows.insert(rng.randrange(200, 600) if isinstance(extra, list) else len(rows), extra)
    schedule = "column,size,bars,cover,ties,fc,fy\nC0-C5,400x600,12-25,40,10@150,35,420\n"
    files = save("s.csv", schedule), "--forces", save("f.xlsx", Forces=[headers, *rows])
    monkeypatch.setattr(tables, "_PIECE_ROWS", 30)
    alone = run("check", *files)
    taken, next_columns = [], long_sheets.LongSheet.next_columns
    monkeypatch.setattr(long_sheets, "LEAST_BYTES", 0)
    monkeypatch.setattr(long_sheets, "_BLOCK", 3000)
    monkeypatch.setattr(long_sheets.LongSheet, "next_columns", lambda *a: taken.append(next_columns(*a)) or taken[-1])
    assert run("check", *files) == alone
    assert any(taken) and len(alone.rows) == 6 and "12,5 kN" in alone.text


@pytest.mark.parametrize("is_long", [True, False])
@pytest.mark.parametrize("typed", [[["column", "P"], ["C1", 900]], [[None, "P"]], []])
def test_formulas_that_were_never_calculated_are_found_outside_the_values(tmp_path, is_long, typed):
    written = openpyxl.Workbook()
    for row in [*typed, ["=Z1", "=Z2", "=Z3"]]:
        written.active.append(row)
    written.save(tmp_path / "forces.xlsx")
    ((_, rows, _),) = cells_of(tmp_path / "forces.xlsx", is_long)
    assert rows[len(typed) :] == [["# a formula that was never calculated"] * 3]


def test_rows_that_are_only_formatted_do_not_pile_up_in_one_block(book):
    hidden = "".join(f'<row r="{number}" hidden="1"/>' for number in range(7, 500))
    path = book(lambda xml: xml.replace("</sheetData>", f"{hidden}</sheetData>"))
    assert max(map(len, sheet_blocks(path, "Forces", 2000))) < 3000
    assert long_sheets.long_sheet(path, "Forces") and cells_of(path)[0][1] == EXPECTED


def test_damage_to_the_compressed_sheet_is_named(save, tmp_path):
    path = tmp_path / save("f.xlsx", Forces=[[number, 1.5] for number in range(50)])
    with zipfile.ZipFile(path) as archive:
        start = archive.getinfo(PART).header_offset + 30 + len(PART)
    data = path.read_bytes()
    path.write_bytes(data[:start] + b"\xff" * 8 + data[start + 8 :])
    assert "f.xlsx is damaged" in cells_of(path)
