"""Runs each kernel as plain Python or as machine code, whichever answers sooner.

A job starts in plain Python, without numba. If the cache is empty, a background process fills it meanwhile. Once the
cache is ready, and plain Python has taken as long as loading would, the call in hand starts again as machine code.
"""

import importlib
import inspect
import os
import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, suppress
from functools import wraps
from pathlib import Path
from typing import Annotated, Any, TypeVar, cast, get_args, get_origin

import numpy as np

from xlcolumn.engine import background, cache

Function = TypeVar("Function", bound=Callable[..., Any])

# CPU seconds spent in plain Python, after which a process:
WORTH_LOADING = 0.3  # loads machine code from the cache
WORTH_SAYING = 3.0  # says why it is slow
WORTH_COMPILING = 20.0  # compiles for itself, if no other process does
_BETWEEN_LOOKS = 0.1  # at the cache
_MOST_STARTS = 2  # of a background process, which may be killed, or fail
_ROWS_WORTH_LOADING, _ROWS_WORTH_WAITING = 100, 5000
_LEAST_ROWS_PER_THREAD = 500
_CORES = os.cpu_count() or 1

_kernels: dict[Callable[..., Any], bool] = {}  # and whether each is inlined
_parts: dict[str, "Part"] = {}
_switching = threading.RLock()
_said: set[str] = set()


class _Running(threading.local):
    part: "Part | None" = None  # that this thread runs in plain Python
    since = 0.0


_running = _Running()


class _Switched(Exception):
    """Ends a call in plain Python, because its machine code has arrived."""


def kernel(function: Function) -> Function:
    """A function that only other kernels call. It may not allocate, which spares all reference counting."""
    _kernels[function] = False
    return function


def inlined(function: Function) -> Function:
    """A kernel in an innermost loop, where a call would cost as much as its work."""
    _kernels[function] = True
    return function


def entry(function: Function) -> Function:
    """A kernel that Python calls, compiled for the types in its annotations. It releases the GIL.

    Its caller allocates the results. It may be stopped part of the way, and called again with the same arguments.
    """
    if function.__module__ not in _parts:
        _parts[function.__module__] = Part(function.__module__, Path(inspect.getfile(function)))
    part = _parts[function.__module__]
    place = len(part.entries)
    part.entries.append(function)
    kinds = [parameter.annotation for parameter in inspect.signature(function).parameters.values()]

    @wraps(function)
    def run(*arguments: Any) -> Any:
        if not part.machine_code:
            with suppress(_Switched):
                return part.run_plain(function, arguments)
        try:
            return part.machine_code[place](*arguments)
        except TypeError:  # such as an array that is read-only or has gaps
            return part.machine_code[place](*map(_conformed, kinds, arguments))

    return cast(Function, run)


def checkpoint() -> None:
    """Where a long call in plain Python can give way to machine code. In machine code it is nothing."""
    part = _running.part
    if part and (seconds := time.process_time() - _running.since) > _BETWEEN_LOOKS:
        _running.since += seconds
        part.spend(seconds)


def in_threads(work: Callable[[slice], object], rows: int, module: str) -> None:
    """Call `work`, which uses an entry of the module, on slices that together cover a batch."""
    threads = min(_CORES, rows // _LEAST_ROWS_PER_THREAD) if expect(module, rows) else 1
    if threads < 2:
        work(slice(0, rows))
        return
    size = -(-rows // (4 * threads))
    with ThreadPoolExecutor(threads) as pool:
        list(pool.map(work, [slice(start, start + size) for start in range(0, rows, size)]))


def expect(module: str, rows: int) -> bool:
    """Get ready for a job of so many rows. A large one waits for the compiler. True if machine code will run it."""
    if rows >= _ROWS_WORTH_WAITING:
        _parts[module].wait("This job is large, so it waits.")
    elif rows >= _ROWS_WORTH_LOADING:
        _parts[module].load()
    return bool(_parts[module].machine_code)


def compile_engine() -> bool:
    """Fill the cache, and use machine code from now on. False if there can be none."""
    return all(part_of(module).wait("Please wait.") for module in background.modules_with_entries(__package__))


def part_of(module: str) -> "Part":
    importlib.import_module(module)
    return _parts[module]


class Part:
    """The entries of one module, which are compiled together into one file."""

    def __init__(self, module: str, source: Path) -> None:
        self.module = module
        self.entries: list[Callable[..., Any]] = []
        self.machine_code: list[Callable[..., Any]] = []
        self._file = None if os.environ.get("NUMBA_DISABLE_JIT", "0") not in ("", "0") else cache.file_name(source)
        self._spent = self._next_look = 0.0
        self._starts = 0
        self._refused: bytes | None = None  # a whole file that would not load, such as another processor's
        self._builder: threading.Thread | None = None

    def run_plain(self, function: Callable[..., Any], arguments: tuple[Any, ...]) -> Any:
        self.spend(0.0)
        _running.part, _running.since = self, time.process_time()
        try:
            with np.errstate(all="ignore"):
                return function(*arguments)
        except (ArithmeticError, ValueError):  # Where Python raises, machine code goes on with an infinity or a NaN.
            if self.wait("This calculation needs it, so it waits."):
                raise _Switched from None
            raise
        finally:
            _running.part = None
            self._spent += time.process_time() - _running.since

    def spend(self, seconds: float) -> None:
        """Count time in plain Python, and raise _Switched when it should end."""
        self._spent += seconds
        if self._file and time.monotonic() >= self._next_look:
            with _switching:
                self._look()
            self._next_look = time.monotonic() + _BETWEEN_LOOKS
        if self.machine_code:
            raise _Switched

    def _look(self) -> None:
        if self._cached():
            if sum(part._spent for part in _parts.values()) > WORTH_LOADING or "numba" in sys.modules:
                self.load()
        elif self._is_being_compiled():
            if self._spent > WORTH_SAYING:
                _say_compiling("Answers are slower until then.")
        elif self._spent > WORTH_COMPILING:
            self.wait("This job is large, so it waits.")

    def _cached(self) -> bytes | None:
        data = cache.read(self._file) if self._file else None
        return None if data == self._refused else data

    def _is_being_compiled(self) -> bool:
        """By another process, which is started if there is none."""
        if any(part._builder and part._builder.is_alive() for part in _parts.values()):
            return True
        try:
            with cache.turn_to_compile() as free:
                if not free:
                    return True
        except OSError:
            return False
        self._starts += 1
        self._builder = background.start(self.module) if self._starts <= _MOST_STARTS else None
        return self._builder is not None

    def load(self) -> bool:
        """Take machine code from the cache, if it is there."""
        with _switching:
            if self._file and not self.machine_code and (data := self._cached()) and (numba := self._numba()):
                try:
                    self.machine_code = numba.loaded(self.entries, data)
                except Exception:
                    self._refused = data
                    cache.discard(self._file)
        return bool(self.machine_code)

    def wait(self, why: str) -> bool:
        """Get machine code however long that takes, from another process or in this one. False if there can be none."""
        deadline = time.monotonic() + background.LONGEST_COMPILE
        with _switching:
            while not self.load() and self._file and self._numba():
                _say_compiling(why)
                with ExitStack() as stack:
                    try:
                        free = stack.enter_context(cache.turn_to_compile())
                    except OSError:
                        free = True
                    if (free or time.monotonic() > deadline) and not self.load():
                        self._compile()
                time.sleep(0 if self.machine_code else _BETWEEN_LOOKS)
        return bool(self.machine_code)

    def fill_cache(self) -> None:
        """For the process that has the turn to compile."""
        if not self._cached():
            self._compile()

    def _compile(self) -> None:
        if not (numba := self._numba()) or not (file := self._file):
            return
        try:
            self.machine_code = numba.compiled(self.entries, _kernels, checkpoint)
        except Exception as error:
            self._give_up(error)
            return
        try:
            cache.write(file, numba.dumped(self.machine_code))
        except Exception as error:
            _say(
                f"the compiled engine could not be kept in {cache.folder()} ({getattr(error, 'strerror', '') or error})"
                ". Set NUMBA_CACHE_DIR to a folder that you can write to."
            )

    def _numba(self) -> Any:
        try:
            return importlib.import_module(f"{__package__}.machine_code")
        except Exception as error:
            self._give_up(error)
            return None

    def _give_up(self, error: Exception) -> None:
        self._file = None
        _say(f"numba does not work, so the engine runs slowly. Install xlcolumn again. {type(error).__name__}: {error}")


def _conformed(kind: Any, value: Any) -> Any:
    """An argument as exactly the type of its annotation."""
    if get_origin(kind) is Annotated:
        return np.require(value, kind.__metadata__[0], ["C", "A", "W"])
    if get_origin(kind) is tuple:
        return tuple(map(_conformed, get_args(kind), value))
    return kind(*map(_conformed, kind.__annotations__.values(), value)) if issubclass(kind, tuple) else kind(value)


def _say_compiling(consequence: str) -> None:
    _say(f"compiling the engine. This happens once, and takes about a minute. {consequence}")


def _say(message: str) -> None:
    if message not in _said and sys.stderr:
        _said.add(message)
        with suppress(OSError, ValueError):
            print(f"xlcolumn: {message}", file=sys.stderr, flush=True)
