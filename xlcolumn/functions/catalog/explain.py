"""Why a cell shows an error."""

from typing import Annotated

from xlcolumn.functions.arguments import Inspected
from xlcolumn.functions.cells import Cell, CellError
from xlcolumn.functions.registry import worksheet_function


@worksheet_function(example=("A1",))
def col_why(cell: Annotated[Cell, Inspected("cell", "A cell that shows an error.")]) -> str:
    """In words, why a cell shows an error."""
    if isinstance(cell, CellError):
        return cell.reason or f"{cell.code} did not come from an xlcolumn function. Check the cells that it reads."
    if isinstance(cell, str) and cell.startswith("# "):
        return cell[2:]
    return "No error."
