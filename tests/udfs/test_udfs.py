"""xlwings' own decorators, wrapper generator and call_udf, on values shaped as COM sends them."""

import json
import subprocess
import sys
from pathlib import Path

from xlcolumn import call
from xlcolumn.functions.registry import EXAMPLE_CELLS, function_table

MISSING, NOT_AVAILABLE, SPILL = -2147352572, -2146826246, -2146826243
SECTION = EXAMPLE_CELLS["A1"]


def drive(calls):
    script = Path(__file__).with_name("drive_xlwings.py")
    done = subprocess.run([sys.executable, script], input=json.dumps(calls), capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def test_every_function_is_imported_and_gives_what_call_gives():
    functions = function_table().values()
    answer = drive([[f.name, *f.example_values, *[MISSING] * (len(f.arguments) - len(f.example))] for f in functions])
    for function, result in zip(functions, answer["results"], strict=True):
        expected = call(function.name, *function.example_values)
        assert f"Function {function.name}(" in answer["vba"]
        assert result == (expected if isinstance(expected, list) else [[expected]])


def test_blanks_and_errors_never_become_numbers():
    loads = [(None, MISSING), (0.0, NOT_AVAILABLE), (SPILL, MISSING), ("#NUM! too much", 0.0), ([[0.0], [1e6]], None)]
    results = drive([["COL_PHI_MN", SECTION, *load] for load in loads])["results"]
    assert [rows[-1][0].split()[0] for rows in results] == ["#VALUE!", "#N/A", "#SPILL!", "#NUM!", "#NUM!"]
    assert results[-1][0] == [call("COL_PHI_MN", SECTION, 0)]
