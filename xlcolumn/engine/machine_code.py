"""All that is asked of numba: kernels to machine code, and that to bytes and back. Importing it imports numba."""

import inspect
import pickle
from collections.abc import Callable, Mapping, Sequence
from typing import Annotated, Any, get_args, get_origin

import numba
from numba.core import serialize, types
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler, CompileResult
from numba.core.registry import cpu_target
from numba.core.types.containers import BaseTuple
from numba.extending import overload, register_jitable

Function = Callable[..., Any]

_LAST_TRIED = 0, 68  # The next two classes rely on numba's inner workings, so a later release does without them.


class _OnlyLinked(JITCodeLibrary):  # type: ignore[misc]
    """numba would optimise each kernel and make machine code of it, with all that it calls, and never run that."""

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True


class _KernelCompiler(Compiler):  # type: ignore[misc]
    """It leaves that work to the entries, which halves the time to compile."""

    def compile_extra(self, function: Function) -> Any:
        context = self.state.targetctx  # a copy, for this kernel alone
        self.state.library = _OnlyLinked(context.codegen(), function.__name__)
        context.get_executable = lambda *_: [].copy  # numba needs only a distinct built-in, to file the kernel under.
        return super().compile_extra(function)


_OPTIONS = {"_nrt": False, "error_model": "numpy"}
_INNER_OPTIONS: dict[str, object] = _OPTIONS | {"no_cpython_wrapper": True, "no_cfunc_wrapper": True}
if numba.version_info[:2] <= _LAST_TRIED:
    _INNER_OPTIONS["pipeline_class"] = _KernelCompiler
_SCALARS = {float: types.float64, int: types.int64, bool: types.boolean}
_declared: set[Function] = set()


def compiled(entries: Sequence[Function], kernels: Mapping[Function, bool], left_out: Function) -> list[Any]:
    """Each entry, compiled for the types that its annotations give.

    `kernels` says whether to inline each function that they may call. Calls to `left_out` do nothing.
    """
    for function in {*kernels, left_out} - _declared:
        _declared.add(function)
        if function is left_out:
            overload(function, jit_options=_INNER_OPTIONS, inline="always")(lambda: lambda: None)
        else:
            register_jitable(**_INNER_OPTIONS, forceinline=kernels[function])(function)
    signatures = (tuple(_type(each.annotation) for each in inspect.signature(f).parameters.values()) for f in entries)
    return [numba.njit(given, nogil=True, **_OPTIONS)(f) for f, given in zip(entries, signatures, strict=True)]


def dumped(dispatchers: Sequence[Any]) -> bytes:
    """As numba's own cache does it. That cache has no checksums, and cannot be looked into without numba."""
    results = [result for each in dispatchers for result in each.overloads.values()]
    if any(result.library.has_dynamic_globals for result in results):
        raise ValueError("The machine code holds addresses from this process.")
    return pickle.dumps((_processor(), serialize.dumps([result._reduce() for result in results])))


def loaded(entries: Sequence[Function], data: bytes) -> list[Any]:
    processor, results = pickle.loads(data)
    if processor != _processor():
        raise ValueError("The machine code is for another processor.")
    dispatchers = [numba.njit(nogil=True, **_OPTIONS)(function) for function in entries]
    for dispatcher, result in zip(dispatchers, pickle.loads(results), strict=True):
        dispatcher.add_overload(CompileResult._rebuild(dispatcher.targetctx, *result))
        dispatcher.disable_compile()
    return dispatchers


def _processor() -> Any:
    return cpu_target.target_context.codegen().magic_tuple()


def _type(annotation: Any) -> Any:
    if get_origin(annotation) is Annotated:
        kind, dimensions = annotation.__metadata__
        return types.Array(getattr(types, kind.__name__), dimensions, "C")
    if get_origin(annotation) is tuple:
        return BaseTuple.from_types([*map(_type, get_args(annotation))])
    if annotation in _SCALARS:
        return _SCALARS[annotation]
    return BaseTuple.from_types([*map(_type, annotation.__annotations__.values())], annotation)
