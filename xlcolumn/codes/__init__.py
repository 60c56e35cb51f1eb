"""Design codes: a module for each, which lists its editions in `EDITIONS`."""

import re

from xlcolumn.codes import aci318
from xlcolumn.codes.rules import Code
from xlcolumn.errors import InputError


def _spelling(name: str) -> str:
    """The same for ACI318-19, aci 318M-19 and ACI 318-2019."""
    return re.sub(r"^(?:ACI)?318M?(?:20)?", "ACI318", re.sub(r"[\W_]", "", name.upper()))


_CODES = {_spelling(code.name): code for code in aci318.EDITIONS}


def find(name: str) -> Code:
    code = _CODES.get(_spelling(name))
    if code is None:
        known = " or ".join(f"code={code.name}" for code in _CODES.values())
        raise InputError(f"code={name[:40]} is not a code that xlcolumn offers. Use {known}.")
    return code
