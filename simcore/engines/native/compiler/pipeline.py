"""Numba's stages for one rewritten function: its flow, the kinds of its variables, and its code."""

import re
from collections.abc import Callable, Sequence
from typing import Any

from llvmlite import ir as llvm
from numba.core import bytecode, errors, funcdesc, interpreter, ir, lowering, postproc, typeinfer, typing
from numba.core.imputils import lower_constant
from numba.core.registry import cpu_target

from simcore.engines.native.compiler import operators
from simcore.engines.native.compiler.code import STATUS, Code, Value
from simcore.engines.native.compiler.kinds import INT, NONE, WORD, Kind, Known, Operation
from simcore.engines.native.dialect import CannotCompile

Trial = Callable[[Operation, tuple[Kind, ...]], Kind]

lower_constant(Known)(lambda context, builder, kind, constant: WORD(0))


class Flow:
    """A function in numba's form."""

    def __init__(self, function: Callable[..., Any], kinds: Sequence[Kind]) -> None:
        identity = bytecode.FunctionIdentity.from_function(function)
        self.ir, self.kinds = _Interpreter(identity).interpret(bytecode.ByteCode(identity)), (INT, *kinds)
        postproc.PostProcessor(self.ir).run()
        blocks = self.ir.blocks
        for statement in (each for block in blocks.values() for each in block.find_insts(ir.Assign)):
            if isinstance(statement.value, ir.Global) and statement.value.value is bool:  # a branch's test
                statement.value.value = Operation(operators.truth)
        for name in sorted(self.ir.variable_lifetime.livemap[min(blocks)]):
            uses = [
                each for block in blocks.values() for each in block.body if name in map(str, each.list_vars())
            ]
            raise _at(uses[-1].loc, CannotCompile(f"`{name}` may be used before it is set"))

    def infer(self, trial: Trial) -> Kind:
        """The kind of its result. `trial` gives that of each operation's."""
        inferer = _Inferer(self.ir, trial)
        for index, (name, kind) in enumerate(zip(self.ir.arg_names, self.kinds, strict=True)):
            inferer.seed_argument(name, index, kind)
        inferer.build_constraint()
        if faults := inferer.propagate(raise_errors=False):
            raise min(map(inferer.explain, faults), key=lambda refusal: refusal.is_early)
        try:
            self._kinds, result, self._calls = inferer.unify()
        except errors.TypingError as error:
            raise _at(
                self.ir.loc, CannotCompile("this function returns values of different types")
            ) from error
        return result

    def write(
        self, module: llvm.Module, name: str, result: Kind, context: Any, writer: Callable[..., Code]
    ) -> None:
        described = funcdesc.PythonFunctionDescriptor.from_specialized_function(
            self.ir,
            self._kinds,
            NONE,
            self._calls,
            mangler=lambda *_, **__: name,
            inline=False,
            noalias=False,
            abi_tags=(),
        )
        lower = _Lower(context, Library(module), described, self.ir)
        lower.writer, lower.result = writer, result
        lower.lower_normal_function(described)


def _at(place: Any, refusal: CannotCompile) -> CannotCompile:
    refusal.line = refusal.line or place.line
    return refusal


class _Interpreter(interpreter.Interpreter):
    def _remove_unused_temporaries(self) -> None:
        """Numba's takes a value for unused that `:=` has left on the stack."""
        if not any(step.opname == "COPY" for _, step in self.bytecode.table.items()):
            super()._remove_unused_temporaries()


class _Inferer(typeinfer.TypeInferer):
    def __init__(self, flow: Any, trial: Trial) -> None:
        warnings = errors.WarningsFixer(errors.NumbaWarning)  # type: ignore[attr-defined]
        super().__init__(cpu_target.typing_context, flow, warnings)
        self._trial, self._refusals = trial, list[CannotCompile]()

    def constrain_statement(self, statement: Any) -> None:
        if not isinstance(statement, ir.Raise):
            super().constrain_statement(statement)

    def typeof_const(self, statement: Any, target: Any, value: Any) -> None:
        self.add_type(target.name, self.resolve_value_type(statement, value), loc=statement.loc)

    def typeof_global(self, statement: Any, target: Any, value: Any) -> None:
        self.lock_type(target.name, Known(value.value), loc=statement.loc)

    def resolve_call(self, function: Known, arguments: Sequence[Kind], keywords: Any) -> Any:
        kinds = tuple(arguments)
        try:
            return typing.signature(self._trial(function.meaning, kinds), *kinds)
        except CannotCompile as refusal:
            self._refusals.append(refusal)
            raise errors.TypingError(f"refusal {len(self._refusals) - 1};") from None

    def explain(self, error: Any) -> CannotCompile:
        """Numba keeps only the text of an error, and adds its line."""
        if found := re.search(r"refusal (\d+);", str(error)):
            refusal = self._refusals[int(found[1])]
            copy = CannotCompile(refusal.cause, refusal.is_early)
            vars(copy).update(vars(refusal))
            copy.called_at = error.loc.line
            return copy
        variable = re.search(r"for '([A-Za-z_]\w*[^_\W])['.]", str(error))
        cause = f"`{variable[1]}` holds" if variable else "this gives"
        return _at(error.loc, CannotCompile(f"{cause} values of different types"))


class Library:
    """Every function goes into one module, which is optimised once."""

    def __init__(self, module: llvm.Module) -> None:
        self._module = module

    def create_ir_module(self, name: str) -> llvm.Module:
        return self._module

    def add_linking_library(self, library: object) -> None:
        raise CannotCompile("numba would need its own runtime for this")


class _Lower(lowering.Lower):
    writer: Callable[..., Code]
    result: Kind

    def _value(self, variable: Any) -> Value:
        return Value(self.typeof(variable.name), self.loadvar(variable.name))

    def lower_call(self, result: Kind, call: Any) -> Any:
        code = self.writer(self.builder)
        function, constants = self.typeof(call.func.name).meaning
        return code.convert(function(code, *constants, *map(self._value, call.args)), result).code

    def lower_inst(self, statement: Any) -> None:
        if isinstance(statement, ir.Raise):
            self.builder.ret(STATUS(1))
        elif isinstance(statement, ir.Return):
            code = self.writer(self.builder)
            code.give_back(code.convert(self._value(statement.value), self.result))
        else:
            super().lower_inst(statement)
