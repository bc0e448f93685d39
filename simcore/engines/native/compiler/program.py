"""Compiles some functions, and all that they lead to, into one piece of machine code."""

import inspect
import sys
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import partial
from typing import Any, get_type_hints

import llvmlite.binding as binding
from llvmlite import ir
from numba.core import callconv, cgutils, compiler, targetconfig
from numba.core.compiler_lock import global_compiler_lock
from numba.core.registry import cpu_target

from simcore.engines.native.compiler import records
from simcore.engines.native.compiler.code import STATUS, Code, Findings, Names, Value
from simcore.engines.native.compiler.intrinsics import OPERATIONS
from simcore.engines.native.compiler.kinds import NONE, WORD, Given, Kind, Operation, Record, Slot, kind_of
from simcore.engines.native.compiler.pipeline import Flow, Library
from simcore.engines.native.compiler.rewriting import rewritten
from simcore.engines.native.compiler.source import Source, source_of
from simcore.engines.native.dialect import RUNTIME, CannotCompile, Dialect
from simcore.engines.native.fingerprint import is_library
from simcore.engines.native.forms import Form, form_of, form_of_attribute, spelled
from simcore.engines.native.machine_code import MachineCode, symbol_of, target_machine
from simcore.engines.native.runtime import functions, methods

_SHORT_STATEMENTS = 4
"""Shortcut for speed: a function of at most so many lines of code is copied into its callers."""


def compile_program(
    entries: Mapping[Callable[..., Any], Sequence[Form]], dialect: Dialect, key: str, base_key: str
) -> MachineCode:
    """Each entry has the forms of the arguments that it does not annotate. `base_key` names the symbols."""
    with global_compiler_lock, targetconfig.ConfigStack().enter(compiler.Flags()):
        program = _Program(dialect, key, base_key)
        with program.context.push_code_library(Library(program.module)):
            for function, forms in entries.items():
                program.export(function, [kind_of(form) for form in forms])
            program.write_all()
        found = program.findings
        reads = {
            spelled(cls): [[name, spelled(form)] for name, form in own.items()]
            for cls, own in found.reads.items()
        }
        return MachineCode(_optimised(program.module), reads, list(found.asks.items()), list(found.texts))


def _optimised(module: ir.Module) -> bytes:
    machine, parsed = target_machine(), binding.parse_assembly(str(module))
    parsed.data_layout = str(machine.target_data)
    parsed.verify()
    options = binding.create_pipeline_tuning_options(speed_level=3)
    # Most lists hold a few items, so longer code for long loops would only slow it.
    options.loop_unrolling = options.loop_vectorization = options.loop_interleaving = False
    passes = binding.create_pass_builder(machine, options)
    passes.getModulePassManager().run(parsed, passes)
    return machine.emit_object(parsed)


class _Instance:
    """A function, for arguments of certain kinds."""

    def __init__(self, source: Source, kinds: tuple[Kind, ...], result: Kind | None, name: str) -> None:
        self.source, self.kinds, self.result, self.name = source, kinds, result, name
        self.stated_result = result
        self.is_annotated = self.is_busy = self.is_exported = False
        self.typed_at = -1
        self.flow: Flow | None = None
        self.refusal: CannotCompile | None = None


class _Program:
    def __init__(self, dialect: Dialect, key: str, base_key: str) -> None:
        cpu_target.typing_context.refresh()
        cpu_target.target_context.refresh()
        self.context = cpu_target.target_context.subtarget(enable_nrt=False)
        self.context.error_model = callconv.create_error_model("numpy", self.context)
        self.findings, self._dialect, self._key = Findings(dialect, key), dialect, base_key
        self.module = self._new_module()
        self._instances: dict[tuple[Source, tuple[Kind, ...]], _Instance] = {}
        self._annotations: dict[Source, dict[str, Kind]] = {}
        self._wanted: dict[_Instance, None] = {}
        self._trials: dict[tuple[Operation, tuple[Kind, ...]], tuple[int, Kind | CannotCompile]] = {}
        self._overridden: dict[tuple[type, str], ir.Function] = {}

    def export(self, function: Callable[..., Any], others: list[Kind]) -> None:
        source = source_of(function)
        stated = self.annotations(source)
        instance = self.instance(
            source, [stated.get(name) or others.pop(0) for name in source.shape.parameters]
        )
        instance.name, instance.is_exported = symbol_of(function, self._key), True
        self._wanted[instance] = None

    def write_all(self) -> None:
        written: set[_Instance] = set()
        while waiting := [instance for instance in self._wanted if instance not in written]:
            for instance in waiting:
                self._write(instance)
                written.add(instance)
            for cls, name in list(self._overridden):
                self._wanted |= dict.fromkeys(self._overrides(cls, name))
        for (cls, name), function in self._overridden.items():
            self._write_choice(cls, name, function)

    # Kinds

    def annotations(self, source: Source) -> dict[str, Kind]:
        """Those that fix a kind. `Any`, or one that has no compiled form, leaves it to the call."""
        if source not in self._annotations:
            kinds = self._annotations[source] = {}
            if source.function and self._dialect.is_annotated(source.module):
                hints, (owner, dot, _) = get_type_hints(source.function), source.name.rpartition(".")
                if dot:
                    hints.setdefault(
                        next(iter(source.shape.parameters)), getattr(sys.modules[source.module], owner)
                    )
                for name, hint in hints.items():
                    with suppress(CannotCompile):
                        kinds[name] = kind_of(form_of(hint, self._dialect))
        return self._annotations[source]

    def instance(self, source: Source, kinds: Sequence[Kind]) -> _Instance:
        if (key := (source, tuple(kinds))) not in self._instances:
            stated, name = self.annotations(source), f"{source.name} {len(self._instances)}"
            instance = self._instances[key] = _Instance(*key, stated.get("return"), name)
            instance.is_annotated = all(name in stated for name in (*source.shape.parameters, "return"))
            if source.function and source.function in self._dialect.imports:
                instance.name = symbol_of(source.function, self._key)
        return self._instances[key]

    def instance_of(self, function: Callable[..., Any]) -> _Instance:
        """Of one that annotates everything."""
        source = source_of(function)
        if missing := [name for name in source.shape.parameters if name not in self.annotations(source)]:
            raise CannotCompile(f"`{missing[0]}` of {source.name} needs an annotation that can be compiled")
        return self.instance(source, [self.annotations(source)[name] for name in source.shape.parameters])

    def infer(self, instance: _Instance) -> Kind:
        """Again and again, until no slot has widened meanwhile."""
        if instance.is_busy and instance.stated_result is None:
            raise CannotCompile(f"`{instance.source.name}` calls itself, which is not compiled")
        is_final = instance.is_annotated and instance.typed_at >= 0 and not instance.refusal
        while instance.typed_at != Slot.changes and not (instance.is_busy or is_final):
            instance.typed_at, instance.is_busy, instance.refusal = Slot.changes, True, None
            try:
                if not instance.flow:
                    kinds = dict(zip(instance.source.shape.parameters, instance.kinds, strict=True))
                    function = rewritten(instance.source, kinds, instance.stated_result, self._dialect)
                    instance.flow = Flow(function, instance.kinds)
                result = instance.flow.infer(self._trial)
                instance.result = result if instance.stated_result is None else instance.stated_result
            except CannotCompile as refusal:
                instance.refusal = self._placed(refusal, instance.source)
            finally:
                instance.is_busy = False
        if instance.refusal:
            raise instance.refusal
        return instance.result

    def _placed(self, refusal: CannotCompile, source: Source) -> CannotCompile:
        """In the innermost function that a user wrote, or else in the innermost that is not the runtime's."""
        is_annotated = self._dialect.is_annotated(source.module)
        is_outside = refusal.is_in_annotated_code and not is_annotated
        if refusal.file is None or is_outside or RUNTIME.replace(".", "/") in refusal.file.replace("\\", "/"):
            refusal.file, refusal.line = source.file, refusal.called_at or refusal.line or source.line
            refusal.is_in_annotated_code = is_annotated
        return refusal

    def _trial(self, operation: Operation, kinds: tuple[Kind, ...]) -> Kind:
        when, outcome = self._trials.get((operation, kinds), (-1, NONE))
        if when != Slot.changes:
            when, function = Slot.changes, ir.Function(self._new_module(), self.shape([]), "trial")
            code = _Code(self, ir.IRBuilder(function.append_basic_block()), is_trial=True)
            values = [Value(kind, self.context.get_value_type(kind)(ir.Undefined)) for kind in kinds]
            try:
                outcome = operation.function(code, *operation.constants, *values).kind
            except CannotCompile as refusal:
                outcome = refusal
            self._trials[operation, kinds] = when, outcome
        if isinstance(outcome, CannotCompile):
            raise outcome
        return outcome

    # Code

    def shape(self, arguments: Sequence[Kind]) -> ir.FunctionType:
        return self.context.call_conv.get_function_type(NONE, [kind_of(("int",)), *arguments])

    def declare(self, instance: _Instance, code: Code) -> ir.Function:
        if not (code.is_trial or instance.source.function in self._dialect.imports):
            self._wanted[instance] = None
        return cgutils.get_or_insert_function(code.builder.module, self.shape(instance.kinds), instance.name)

    def declare_choice(self, cls: type, name: str, kinds: Sequence[Kind], code: Code) -> ir.Function:
        """Its body is written last, when it is known of which classes objects are made."""
        function = cgutils.get_or_insert_function(
            code.builder.module, self.shape(kinds), f"any {spelled(cls)}.{name}"
        )
        return function if code.is_trial else self._overridden.setdefault((cls, name), function)

    def _new_module(self) -> ir.Module:
        module = ir.Module()
        module.triple = binding.get_process_triple()
        return module

    def _write(self, instance: _Instance) -> None:
        result, source = self.infer(instance), instance.source
        assert instance.flow
        instance.flow.write(self.module, instance.name, result, self.context, partial(_Code, self))
        function = self.module.get_global(instance.name)
        function.linkage = "" if instance.is_exported else "internal"
        lines = {getattr(each, "lineno", 0) for statement in source.body for each in _statements(statement)}
        if getattr(source.function, "is_rare", False):
            function.attributes.add("noinline")
            function.attributes.add("cold")
        elif len(lines) <= _SHORT_STATEMENTS:
            function.attributes.add("alwaysinline")

    def _overrides(self, cls: type, name: str) -> dict[_Instance, list[type]]:
        found: dict[_Instance, list[type]] = {}
        for each in self.findings.made:
            if issubclass(each, cls):
                found.setdefault(self.instance_of(records.function_of(each, name)), []).append(each)
        return found

    def _write_choice(self, cls: type, name: str, function: ir.Function) -> None:
        base, overrides = self.instance_of(records.function_of(cls, name)), self._overrides(cls, name)
        code, values = _begin(self, function, [Record(cls), *base.kinds[1:]], is_trial=False)
        blocks = [function.append_basic_block() for _ in range(max(len(overrides), 1))]
        switch = code.builder.switch(records.class_of(code, values[0]), blocks[0])
        if not overrides:
            ir.IRBuilder(blocks[0]).ret(STATUS(1))
        for block, (instance, classes) in zip(blocks, overrides.items(), strict=False):
            for each in classes:
                switch.add_case(WORD(records.class_number(each)), block)
            code.builder.position_at_end(block)
            result = code.call(instance.source, Value(instance.kinds[0], values[0].code), *values[1:])
            code.give_back(code.convert(result, base.result))
        function.attributes.add("alwaysinline")


def _is_method_of(cls: type, function: Any) -> bool:
    """Called as `Class.method(given)`, it is left to Python even if it has a substitute."""
    return inspect.isfunction(function) and getattr(cls, function.__name__, None) is function


def _can_compile(function: Any) -> bool:
    return inspect.isfunction(function) and not is_library(function.__module__)


def _statements(node: Any) -> list[Any]:
    """With those within it, and without docstrings."""
    inner = [each for field in ("body", "orelse") for each in getattr(node, field, [])]
    is_text = type(getattr(node, "value", None)).__name__ == "Constant" and type(node).__name__ == "Expr"
    return [] if is_text else [node, *(each for statement in inner for each in _statements(statement))]


def _begin(
    program: _Program, function: ir.Function, kinds: Sequence[Kind], is_trial: bool
) -> tuple["_Code", list[Value]]:
    function.linkage = "internal"
    code = _Code(program, ir.IRBuilder(function.append_basic_block()), is_trial)
    arguments = program.context.get_arg_packer(kinds).from_arguments(code.builder, function.args[3:])
    return code, list(map(Value, kinds, arguments))


class _Code(Code):
    def __init__(self, program: _Program, builder: ir.IRBuilder, is_trial: bool = False) -> None:
        super().__init__(program.findings, program.context, builder, is_trial)
        self._program = program

    def call(self, target: Any, *values: Value, names: Names = ()) -> Value:
        names = names or (None,) * len(values)
        if isinstance(target, str):
            return records.method(self, target, names, values)
        if values and isinstance(values[0].kind, Given) and _is_method_of(values[0].kind.cls, target):
            form = form_of_attribute(values[0].kind.cls, target.__name__, self.dialect)
            return records.ask_python(self, target.__name__, form, names, values)
        target = self.dialect.substitutes.get(target) or functions.SUBSTITUTES.get(target, target)
        if isinstance(operation := OPERATIONS.get(target, target), Operation):
            return self._operate(operation, getattr(target, "__name__", "it"), names, values)
        if isinstance(target, type):
            return records.construct(self, target, names, values)
        if target in methods.IN_PYTHON.values():
            form = form_of(get_type_hints(target)["return"], self.dialect)
            return records.ask_python(self, target.__name__, form, names, values)
        if not isinstance(target, Source) and not _can_compile(target):
            raise CannotCompile(f"`{getattr(target, '__name__', target)}` is not compiled")
        source = target if isinstance(target, Source) else source_of(target)
        values = self._arguments(source, names, values)
        instance = self._program.instance(source, [value.kind for value in values])
        result = instance.result if instance.is_annotated else self._program.infer(instance)
        return self.jump(self._program.declare(instance, self), result, values)

    def call_override(self, cls: type, name: str, values: Sequence[Value], names: Names) -> Value:
        base = self._program.instance_of(records.function_of(cls, name))
        values = [values[0], *self._arguments(base.source, names, values)[1:]]
        function = self._program.declare_choice(cls, name, [value.kind for value in values], self)
        return self.jump(function, base.result, values)

    def find_fields(self, initialiser: Callable[..., None]) -> None:
        self._program.infer(self._program.instance_of(initialiser))

    def define(self, result: Kind, arguments: Sequence[Kind], body: Callable[..., Value]) -> ir.Function:
        module = self.builder.module
        function = ir.Function(module, self.shape(arguments), module.get_unique_name("callback"))
        code, values = _begin(self._program, function, arguments, self.is_trial)
        code.give_back(code.convert(body(code, *values), result))
        return function

    def _arguments(self, source: Source, names: Names, values: Sequence[Value]) -> tuple[Value, ...]:
        stated = self._program.annotations(source)
        return tuple(
            self.convert(value, stated[name]) if name in stated else value
            for name, value in records.arguments_of(self, source.shape, names, values).items()
        )

    def _operate(self, operation: Operation, name: str, names: Names, values: Sequence[Value]) -> Value:
        arguments = self, *operation.constants, *records.positional(names, values)
        keywords = records.keywords(names, values)
        try:
            inspect.signature(operation.function).bind(*arguments, **keywords)
        except TypeError:
            raise CannotCompile(f"`{name}` is not compiled with these arguments") from None
        return operation.function(*arguments, **keywords)
