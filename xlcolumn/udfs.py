"""The worksheet functions as xlwings UDFs, for Import Functions. Generated from the function table.

xlwings' own wrappers cannot return a real error, so an error comes back as text that starts with its code.
"""

from collections.abc import Callable
from typing import Any

import xlwings

from xlcolumn.functions.cells import CellError, Value
from xlcolumn.functions.dispatch import call
from xlcolumn.functions.registry import WorksheetFunction, function_table

_CODES = {2000: "#NULL!", 2007: "#DIV/0!", 2015: "#VALUE!", 2023: "#REF!", 2029: "#NAME?", 2036: "#NUM!", 2042: "#N/A"}
_CODES |= {2043: "#GETTING_DATA", 2045: "#SPILL!", 2050: "#CALC!"}
_COM_ERRORS = -2146828288  # COM adds Excel's error number to this


def _received(value: Any) -> Any:
    if isinstance(value, list | tuple):
        return [_received(item) for item in value]
    if type(value) is int and 2000 <= value - _COM_ERRORS < 2100:
        return CellError(_CODES.get(value - _COM_ERRORS, "#VALUE!"))
    if isinstance(value, str) and value.partition(" ")[0] in _CODES.values():
        return CellError(*value.split(" ", 1))
    return value


def _returned(value: Value) -> Any:
    if isinstance(value, list):
        return [[_returned(cell) for cell in row] for row in value]
    return str(value) if isinstance(value, CellError) else value


def _udf(function: WorksheetFunction) -> Callable[..., Any]:
    # xlwings reads a function's parameters from its code, so they must be real ones.
    names = ["name_" if argument.name == "name" else argument.name for argument in function.arguments]  # VBA has Name
    declared = [
        f"{name}=None" if argument.optional else name for name, argument in zip(names, function.arguments, strict=True)
    ]
    passed = list(names)
    if function.variadic:
        declared[-1] = passed[-1] = f"*{names[-1]}"
    scope = {"__name__": __name__, "run": lambda *values: _returned(call(function.name, *map(_received, values)))}
    exec(f"def {function.name}({', '.join(declared)}): return run({', '.join(passed)})", scope)
    udf: Any = scope[function.name]
    udf.__doc__ = function.summary
    for name, argument in zip(names, function.arguments, strict=True):
        udf = xlwings.arg(name, doc=argument.help, ndim=2, err_to_str=True)(udf)
    decorated: Callable[..., Any] = xlwings.func(udf, category="xlcolumn")
    return decorated


globals().update({name: _udf(function) for name, function in function_table().items()})
__all__ = list(function_table())
