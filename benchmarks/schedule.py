"""A building's schedule from export to report, against pandas reading the export alone. Linux and macOS only."""

import argparse
import csv
import os
import subprocess
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np
import xlsxwriter

HEADERS = (
    "Story,Column,Unique Name,Output Case,Case Type,Step Type,Station,P,V2,V3,T,M2,M3,Element,Elem Station,Location"
)
UNITS = ",,,,,,m,kN,kN,kN,kN-m,kN-m,kN-m,,m,"
STATIONS = (0, 0.8, 1.6, 2.4, 3.2)
# 20 rows a station: 12 static combinations, and 4 with a Max and a Min row.
CASES = [(f"U{n}", "") for n in range(12)] + [(f"E{n}", step) for n in range(4) for step in ("Max", "Min")]
PANDAS = "import pandas; pandas.read_excel('forces.xlsx', engine='openpyxl', header=1)"
# As installing does: pandas has its bytecode too.
PREPARE = (
    "import compileall, xlcolumn; from xlcolumn.engine.compiler import compile_engine; "
    "compileall.compile_dir(xlcolumn.__path__[0], quiet=1); compile_engine()"
)


def schedule_rows(columns):
    """Nearly every section differs, so that no cache helps."""
    yield ["story", "column", "size", "bars", "cover", "ties", "fc", "fy", "lu"]
    for n in range(columns):
        size = f"{500 + 10 * (n % 20)}x{500 + 10 * (n // 20 % 20)}"
        yield [f"L{n // 50}", f"C{n % 50}", size, "12-25", 40, "10@150", 30 + 5 * (n // 400 % 5), 420, 3200]


def force_rows(columns, repeats):
    yield from (["TABLE:  Element Forces - Columns"], HEADERS.split(","), UNITS.split(","))
    random = np.random.default_rng(0)
    for n in range(columns):
        for repeat in range(repeats):
            draws = random.uniform([-3500, -150, -150, -250, -250], [-200, 150, 150, 250, 250], (len(CASES), 5))
            for (case, step), (p, *ends) in zip(CASES, draws.tolist(), strict=True):
                v3, v2 = (ends[0] - ends[1]) / 3.2, (ends[2] - ends[3]) / 3.2
                names = [f"L{n // 50}", f"C{n % 50}", str(n), f"{case}-{repeat}", "Combination", step]
                for x in STATIONS:
                    values = (p + 8 * x, v2, v3, 0.1, ends[0] - v3 * x, ends[2] - v2 * x)
                    yield [*names, x, *(round(value, 4) for value in values), str(n), x, ""]


def save(path, rows):
    if path.suffix == ".csv":
        with path.open("w", newline="") as file:
            csv.writer(file).writerows(rows)
    else:
        with xlsxwriter.Workbook(path) as book:
            sheet = book.add_worksheet()
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)


def write_files(folder, columns):
    save(folder / "schedule.xlsx", schedule_rows(columns))
    for name, repeats in (("forces.xlsx", 1), ("forces.csv", 1), ("tenfold.csv", 10)):
        save(folder / name, force_rows(columns, repeats))


def measure(folder, *arguments):
    """CPU seconds and peak MB of a fresh Python process."""
    process = subprocess.Popen([sys.executable, *arguments], cwd=folder, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    assert os.waitstatus_to_exitcode(status) in (0, 1), arguments
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def check(folder, forces):
    (folder / "report.xlsx").unlink(missing_ok=True)
    figures = measure(folder, "-m", "xlcolumn", "check", "schedule.xlsx", "--forces", forces, "-o", "report.xlsx")
    assert (folder / "report.xlsx").exists()
    return figures


def in_turns(folder, turns):
    """Our mean time, pandas' and our peak memory. The machine's speed drifts, so we run before and after each read."""
    ours, peer = [check(folder, "forces.xlsx")], []
    for _ in range(turns):
        peer.append(measure(folder, "-c", PANDAS)[0])
        ours += [check(folder, "forces.xlsx") for _ in range(2)]
    times, memories = zip(*ours, strict=True)
    return np.mean(times), np.mean(peer), max(memories)


def verdict(met):
    return "met" if met else "MISSED"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--columns", type=int, default=2000)
    parser.add_argument("--turns", type=int, default=3)
    options = parser.parse_args()
    columns, turns = options.columns, options.turns
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        # In another process, because a child's peak memory starts from its parent's.
        with ProcessPoolExecutor(1) as pool:
            pool.submit(write_files, folder, columns).result()
        measure(folder, "-c", PREPARE)
        ours, peer, memory = in_turns(folder, turns)
        print(
            f"{columns:,} columns, {columns * 100:,} rows, .xlsx to report: {ours:.1f} s; pandas reads in {peer:.1f} s"
        )
        print(f"  {peer / ours:.2f} times as fast (target 4, {verdict(4 * ours <= peer)})")
        print(f"  peak memory {memory:.0f} MB (target 500, {verdict(memory < 500)})")
        (once, _), (tenfold, memory) = check(folder, "forces.csv"), check(folder, "tenfold.csv")
        print(f"CSV: {once:.1f} s; ten times the rows: {tenfold:.1f} s and {memory:.0f} MB")
        print(f"  {tenfold / once:.1f} times the time (target 12, {verdict(tenfold <= 12 * once)})")


if __name__ == "__main__":
    main()
