"""Compiles the kernels with numba, once, and spreads batches over threads. Without numba they run as plain Python."""

import hashlib
import os
import re
import sys
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

try:
    import numba.extending
    from numba.core import event
except ImportError:
    numba = None

Function = TypeVar("Function", bound=Callable[..., Any])

_ENGINE = Path(__file__).parent
_LEAST_ROWS_PER_THREAD = 500


def kernel(function: Function) -> Function:
    """A function that only other kernels call. It may not allocate, which spares all reference counting."""
    if numba is None:
        return function
    options = {"_nrt": False, "no_cpython_wrapper": True, "no_cfunc_wrapper": True, "error_model": "numpy"}
    return cast(Function, numba.extending.register_jitable(**options)(function))


def entry(function: Function) -> Function:
    """A kernel that Python calls. It is kept on disk, and releases the GIL. Its caller allocates the results."""
    if numba is None:
        return function
    # numba notices a change only in the function's own file, so the folder's name covers the files that it calls into.
    chosen = numba.config.CACHE_DIR
    module = function.__module__.rpartition(".")[2]
    numba.config.CACHE_DIR = str(Path(chosen or _cache_home()) / f"{module}-{_fingerprint(module)}")
    try:
        return cast(Function, numba.njit(cache=True, nogil=True, _nrt=False, error_model="numpy")(function))
    finally:
        numba.config.CACHE_DIR = chosen


def in_threads(work: Callable[[slice], object], rows: int) -> None:
    """Call `work` on slices that together cover a batch."""
    threads = min(os.cpu_count() or 1, rows // _LEAST_ROWS_PER_THREAD) if numba else 1
    if threads < 2:
        work(slice(0, rows))
        return
    size = -(-rows // (4 * threads))
    with ThreadPoolExecutor(threads) as pool:
        list(pool.map(work, [slice(start, start + size) for start in range(0, rows, size)]))


def _cache_home() -> Path:
    base = os.environ.get("LOCALAPPDATA") or os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
    return Path(base) / "xlcolumn" / "kernels"


@cache
def _fingerprint(module: str) -> str:
    source = (_ENGINE / f"{module}.py").read_text(encoding="utf-8")
    imported = re.findall(r"^from xlcolumn\.engine\.(\w+) import", source, re.MULTILINE)
    return hashlib.sha256((source + "".join(map(_fingerprint, imported))).encode()).hexdigest()[:12]


if numba is not None:

    class _Announcer(event.Listener):  # type: ignore[misc]
        said = False

        def on_start(self, started: Any) -> None:
            ours = started.data["dispatcher"].py_func.__module__.startswith(__package__)
            if ours and not self.said and sys.stderr:
                self.said = True
                print("xlcolumn: compiling the engine. This happens once, and takes under a minute.", file=sys.stderr)

        def on_end(self, ended: Any) -> None:
            """Nothing to say."""

    event.register("numba:compile", _Announcer())
