"""Steps: functions that numba compiles by their annotations, into the kernel that calls them.

With `njit`, each function would be made into machine code again for every function above it.
"""

from collections.abc import Callable, Sequence
from typing import Any, TypeVar, get_type_hints

from llvmlite import ir
from numba import types
from numba.core import cgutils, compiler
from numba.core.typing import signature
from numba.core.typing.templates import AbstractTemplate, infer_global
from numba.extending import lower_builtin, lower_cast

from simcore.engines.twin.native.kinds import WORD, Callback, kind_of

Function = TypeVar("Function", bound=Callable[..., Any])

_SHORT_LINES = 7
"""Shortcut for speed: a step of at most so many lines is copied into its callers."""
_RARE: set[Callable[..., Any]] = set()


def typed_as(key: Any, typer: Callable[..., Any]) -> None:
    """Have numba type the calls of `key` by `typer`, which is given the arguments' types."""

    def generic(self: Any, args: Sequence[types.Type], kws: dict[str, Any]) -> Any:
        return None if kws else typer(*args)

    infer_global(key, types.Function(type("Typer", (AbstractTemplate,), {"key": key, "generic": generic})))


def step(function: Function) -> Function:
    """It cannot be called from Python, and takes its arguments by position."""

    def typer(*args: types.Type) -> Any:
        declared = _signature(function)
        if len(args) != len(declared.args):
            raise TypeError(f"{function.__name__} takes {len(declared.args)} arguments")
        return declared

    def lower(context: Any, builder: ir.IRBuilder, sig: Any, args: Sequence[ir.Value]) -> ir.Value:
        return call_step(context, builder, function, args)

    typed_as(function, typer)
    lower_builtin(function, types.VarArg(types.Any))(lower)
    return function


def rare_step(function: Function) -> Function:
    """A step that is seldom taken, and so is not copied into its callers."""
    _RARE.add(function)
    return step(function)


def call_step(
    context: Any, builder: ir.IRBuilder, function: Callable[..., Any], args: Sequence[ir.Value]
) -> ir.Value:
    return _call(context, builder, _declare(context, builder.module, function), _signature(function), args)


@lower_cast(types.Function, Callback)
def _address_of_step(
    context: Any, builder: ir.IRBuilder, named: Any, callback: Callback, _: ir.Value
) -> ir.Value:
    return builder.ptrtoint(_declare(context, builder.module, named.templates[0].key), WORD)


@lower_builtin(Callback, Callback, types.VarArg(types.Any))
def _call_back(context: Any, builder: ir.IRBuilder, sig: Any, args: Sequence[ir.Value]) -> ir.Value:
    own = sig.args[0].signature
    pointer = context.call_conv.get_function_type(own.return_type, own.args).as_pointer()
    return _call(context, builder, builder.inttoptr(args[0], pointer), own, args[1:])


def _signature(function: Callable[..., Any]) -> Any:
    hints = get_type_hints(function)
    return signature(kind_of(hints.pop("return")), *map(kind_of, hints.values()))


def _call(
    context: Any, builder: ir.IRBuilder, callee: ir.Value, sig: Any, args: Sequence[ir.Value]
) -> ir.Value:
    status, result = context.call_conv.call_function(builder, callee, sig.return_type, sig.args, args)
    with cgutils.if_unlikely(builder, status.is_error):
        context.call_conv.return_status_propagate(builder, status)
    return result


def _name(function: Callable[..., Any]) -> str:
    return f"{function.__module__}.{function.__qualname__}"


def _declare(context: Any, module: ir.Module, function: Callable[..., Any]) -> ir.Function:
    """The first step that a kernel calls also compiles all that it leads to."""
    library, sig = context.active_code_library, _signature(function)
    if not hasattr(library, "steps"):
        library.steps = [function]
        _compile_all(context, library)
    elif function not in library.steps:
        library.steps.append(function)
    shape = context.call_conv.get_function_type(sig.return_type, sig.args)
    return cgutils.get_or_insert_function(module, shape, _name(function))


def _compile_all(context: Any, library: Any) -> None:
    own_names = [name for function in library.steps for name in _compile(context, library, function)]
    for name in own_names[1:]:  # so that LLVM may inline and drop all but the first
        library.get_function(name).linkage = "internal"


def _compile(context: Any, library: Any, function: Callable[..., Any]) -> tuple[str, str]:
    """Numba names a function only as it compiles it, so callers go through one that has the step's name."""
    flags: Any = compiler.Flags()
    sig = _signature(function)
    flags.no_compile = flags.no_cpython_wrapper = flags.no_cfunc_wrapper = True
    flags.error_model = "numpy"
    done = compiler.compile_extra(
        context.typing_context, context, function, sig.args, sig.return_type, flags, {}, library
    )
    module = library.create_ir_module(_name(function))
    body = context.declare_function(module, done.fndesc)
    named = ir.Function(module, body.function_type, _name(function))
    for attribute in ("noinline", "cold") if function in _RARE else ("alwaysinline",):
        named.attributes.add(attribute)
    builder = ir.IRBuilder(named.append_basic_block())
    builder.ret(builder.call(body, named.args))
    if function not in _RARE and len({line for *_, line in function.__code__.co_lines()}) <= _SHORT_LINES:
        library.get_function(body.name).add_function_attribute("alwaysinline")
    library.add_ir_module(module)
    return named.name, body.name
