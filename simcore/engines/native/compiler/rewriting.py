"""Rewrites a function so that numba meets only variables, branches, loops and calls of operations."""

import ast
import collections
import copy
import inspect
import operator
import typing
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from itertools import count
from types import ModuleType
from typing import Any

from numba import types

from simcore.engines.native.compiler import containers, intrinsics, operators, records
from simcore.engines.native.compiler.code import Code, Names, Value
from simcore.engines.native.compiler.kinds import (
    BOOL,
    ELLIPSIS,
    NONE,
    Collection,
    Kind,
    Operation,
    Slot,
    fixed,
    kind_of,
)
from simcore.engines.native.compiler.source import Source
from simcore.engines.native.dialect import CannotCompile, Dialect
from simcore.engines.native.forms import form_of

_OPERATORS: dict[type, Callable[..., Any]] = {
    ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul, ast.Div: operator.truediv,
    ast.FloorDiv: operator.floordiv, ast.Mod: operator.mod, ast.Pow: operator.pow,
    ast.BitAnd: operator.and_, ast.BitOr: operator.or_, ast.BitXor: operator.xor,
    ast.LShift: operator.lshift, ast.RShift: operator.rshift,
    ast.Eq: operator.eq, ast.NotEq: operator.ne, ast.Is: operator.is_, ast.IsNot: operator.is_not,
    ast.Lt: operator.lt, ast.LtE: operator.le, ast.Gt: operator.gt, ast.GtE: operator.ge,
}  # fmt: skip
_LOOPS: dict[Any, tuple[str, str, str]] = {
    any: ("pass", "if ITEM: return True", "return False"),
    all: ("pass", "if not ITEM: return False", "return True"),
    sum: ("made_ = 0", "made_ = made_ + ITEM", "return made_"),
    next: ("pass", "return ITEM", "return OTHER"),
    list: ("made_ = []", "made_.append(ITEM)", "return made_"),
    set: ("made_ = EMPTY_SET", "made_.add(ITEM)", "return made_"),
    dict: ("made_ = {}", "made_[ITEM] = OTHER", "return made_"),
}
"""For each thing that a comprehension makes, what comes before its loop, in it, and after it."""
_WORDS = {
    "JoinedStr": "an f-string", "Try": "`try`", "With": "`with`", "Yield": "`yield`", "YieldFrom": "`yield`",
    "Global": "`global`", "Nonlocal": "`nonlocal`", "Starred": "`*`", "Match": "`match`",
    "Import": "`import` within a function", "ImportFrom": "`import` within a function",
}  # fmt: skip
_UNKNOWN = object()


class Constant:
    """Holds any value in an operation, which must be hashable."""

    def __init__(self, value: Any) -> None:
        self.value = value


def _constant(code: Code, held: Constant) -> Value:
    return containers.constant(code, held.value)


def _call(code: Code, target: Any, names: Names, *values: Value) -> Value:
    return code.call(target, *values, names=names)


def _invoke(code: Code, names: Names, function: Value, *values: Value) -> Value:
    return code.invoke(function, *values, names=names)


def _convert(code: Code, kind: Kind, value: Value) -> Value:
    return code.convert(value, kind)


def _cast(code: Code, kind: Kind, value: Value) -> Value:
    return Value(kind, code.present(value).code)


def _stored(nodes: Iterable[ast.AST]) -> list[str]:
    return [
        node.id if isinstance(node, ast.Name) else node.arg if isinstance(node, ast.arg) else node.name
        for top in nodes
        for node in ast.walk(top)
        if isinstance(node, ast.arg | ast.FunctionDef)
        or (isinstance(node, ast.Name) and type(node.ctx) is ast.Store)
    ]


def _name(name: str) -> ast.Name:
    return ast.Name(name, ast.Load())


def _assign(name: str, value: ast.expr) -> ast.stmt:
    return ast.Assign([ast.Name(name, ast.Store())], value)


def rewritten(source: Source, kinds: Mapping[str, Kind], result: Kind | None, dialect: Dialect) -> Any:
    """The function, for arguments of these kinds. The heap comes before them."""
    rewriter = _Rewriter(source, kinds, result, dialect)
    last = ast.Raise() if result not in (None, NONE) else ast.Return()
    body = rewriter.block([*source.body, ast.copy_location(last, source.body[-1])])
    arguments = ast.arguments([], [ast.arg(name) for name in ("heap_", *kinds)], None, [], [], None, [])
    function = ast.FunctionDef("function", arguments, body, [], lineno=source.line, end_lineno=source.line)
    exec(
        compile(ast.fix_missing_locations(ast.Module([function], [])), source.file, "exec"),
        rewriter.operations,
    )
    return rewriter.operations["function"]


class _Rewriter:
    """Each method is called after the node that it rewrites. The nodes that it is given stay as they are."""

    def __init__(
        self, source: Source, kinds: Mapping[str, Kind], result: Kind | None, dialect: Dialect
    ) -> None:
        self._source, self._result, self._dialect = source, result, dialect
        self._is_annotated = dialect.is_annotated(source.module)
        self._stores = collections.Counter([*kinds, *_stored(source.body)])
        self._settled = {name: kind for name, kind in kinds.items() if not self._is_set_again(name)}
        self._numbers = count()
        self.operations: dict[str, Any] = {}

    def block(self, statements: list[ast.stmt]) -> list[ast.stmt]:
        return [new for statement in statements for new in self.visit(statement)] or [ast.Pass()]

    def visit(self, node: Any) -> Any:
        kind = type(node).__name__
        try:
            if not hasattr(self, kind):
                raise CannotCompile(f"{_WORDS.get(kind, kind)} is not compiled")
            new = getattr(self, kind)(node)
        except CannotCompile as refusal:
            refusal.line = refusal.line or node.lineno
            raise
        for each in new if isinstance(new, list) else [new]:
            ast.copy_location(each, node)
        return new

    def test(self, node: ast.expr) -> ast.expr:
        """Where only its truth matters, the parts of `and` and `or` may be of any kinds."""
        if isinstance(node, ast.BoolOp):
            return ast.BoolOp(node.op, list(map(self.test, node.values)))
        if isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.Not):
            return ast.UnaryOp(node.op, self.test(node.operand))
        return self.visit(node)

    def do(self, function: Callable[..., Value], constants: tuple[Any, ...], *values: ast.expr) -> ast.expr:
        name = f"operation_{next(self._numbers)}_"
        self.operations[name] = Operation(function, constants)
        return ast.Call(_name(name), list(values), [])

    def fresh(self) -> str:
        self._stores[name := f"value_{next(self._numbers)}_"] = 1
        return name

    def meaning(self, node: ast.expr) -> Any:
        """Of a name that is not the function's own, such as `LIMIT` or `math.inf`."""
        if isinstance(node, ast.Name) and node.id not in self._stores:
            if node.id not in self._source.names:
                raise CannotCompile(f"`{node.id}` is not defined")
            return self._source.names[node.id]
        if isinstance(node, ast.Attribute) and isinstance(
            owner := self.meaning(node.value), ModuleType | type
        ):
            return getattr(owner, node.attr, _UNKNOWN)
        return _UNKNOWN

    def value(self, value: Any) -> ast.expr:
        if value is None or type(value) in (bool, float):
            return ast.Constant(value)
        return self.do(_constant, (Constant(value),))

    def kind(self, annotation: ast.expr) -> Kind:
        stated = eval(compile(ast.Expression(annotation), "", "eval"), dict(self._source.names))
        return kind_of(form_of(stated, self._dialect))

    def _is_set_again(self, name: str) -> bool:
        """Leaving aside lambdas and comprehensions, whose names are their own."""
        inner = [
            node
            for top in self._source.body
            for node in ast.walk(top)
            if isinstance(node, ast.comprehension | ast.arguments)
        ]
        return self._stores[name] - _stored(inner).count(name) > 1

    # Statements

    def Pass(self, node: ast.stmt) -> list[ast.stmt]:
        return [copy.copy(node)]

    Break = Continue = Pass

    def Expr(self, node: ast.Expr) -> list[ast.stmt]:
        return [] if isinstance(node.value, ast.Constant) else [ast.Expr(self.visit(node.value))]

    def Return(self, node: ast.Return) -> list[ast.stmt]:
        value = self.visit(node.value) if node.value else ast.Constant(None)
        return [ast.Return(value if self._result is None else self.do(_convert, (self._result,), value))]

    def Raise(self, node: ast.Raise) -> list[ast.stmt]:
        return [ast.Raise()]

    def Assert(self, node: ast.Assert) -> list[ast.stmt]:
        return [ast.If(self.test(node.test), [ast.Pass()], [ast.Raise()])]

    def If(self, node: ast.If) -> list[ast.stmt]:
        return [ast.If(self.test(node.test), self.block(node.body), self.block(node.orelse))]

    def While(self, node: ast.While) -> list[ast.stmt]:
        turn = [] if self._is_annotated else [ast.Expr(self.do(intrinsics.count_turn, ()))]
        return [ast.While(self.test(node.test), turn + self.block(node.body), self.block(node.orelse))]

    def For(self, node: ast.For) -> list[ast.stmt]:
        items, index = self.fresh(), self.fresh()
        body = self.store(node.target, self.do(containers.item, (), _name(items), _name(index)))
        body += [_assign(index, self.do(containers.successor, (), _name(index))), *self.block(node.body)]
        start = [
            _assign(items, self.do(containers.iterable, (), self.visit(node.iter))),
            _assign(index, self.value(0)),
        ]
        goes_on = self.do(containers.has_more, (), _name(items), _name(index))
        if self._dialect.is_guarded and (owner := _possible_dict(node.iter)):
            kept, size = self.fresh(), self.fresh()
            start += [
                _assign(kept, self.visit(owner)),
                _assign(size, self.do(containers.keys_in, (), _name(kept))),
            ]
            goes_on = self.do(containers.unless_resized, (), goes_on, _name(kept), _name(size))
        return [*start, ast.While(goes_on, body, self.block(node.orelse))]

    def Assign(self, node: ast.Assign) -> list[ast.stmt]:
        target, value = node.targets[0], node.value
        if len(node.targets) > 1:
            values, targets = [value], node.targets
        elif (
            isinstance(target, ast.Tuple)
            and isinstance(value, ast.Tuple)
            and len(target.elts) == len(value.elts)
        ):
            values, targets = value.elts, target.elts
        else:
            return self.store(target, self.visit(value))
        names = [self.fresh() for _ in values]
        statements = [_assign(name, self.visit(each)) for name, each in zip(names, values, strict=True)]
        for turn, each in enumerate(targets):
            statements += self.store(each, _name(names[turn % len(names)]))
        return statements

    def AnnAssign(self, node: ast.AnnAssign) -> list[ast.stmt]:
        if node.value is None:
            return []
        value = self.visit(node.value)
        if self._is_annotated:
            value = self.do(_convert, (self.kind(node.annotation),), value)
        return self.store(node.target, value)

    def AugAssign(self, node: ast.AugAssign) -> list[ast.stmt]:
        target, before = copy.copy(node.target), []
        for field in ("value", "slice"):  # each is worked out once
            if isinstance(part := getattr(target, field, None), ast.expr) and not isinstance(part, ast.Name):
                before.append(_assign(name := self.fresh(), self.visit(part)))
                setattr(target, field, ast.copy_location(_name(name), part))
        change = (self.operator(node.op),)
        return before + self.store(
            target, self.do(operators.in_place, change, *map(self.visit, (target, node.value)))
        )

    def Delete(self, node: ast.Delete) -> list[ast.stmt]:
        if not all(isinstance(target, ast.Subscript) for target in node.targets):
            raise CannotCompile("`del` is compiled only for an item")
        pairs = [(self.visit(each.value), self.visit(each.slice)) for each in node.targets]  # type: ignore[attr-defined]
        return [ast.Expr(self.do(_call, ("pop", (None, None)), *pair)) for pair in pairs]

    def FunctionDef(self, node: ast.FunctionDef) -> list[ast.stmt]:
        if node.decorator_list:
            raise CannotCompile("a decorator is not compiled")
        return [_assign(node.name, self.closure(node, node.body))]

    def store(self, target: ast.expr, value: ast.expr) -> list[ast.stmt]:
        if isinstance(target, ast.Name):
            return [_assign(target.id, value)]
        first, held = _assign(name := self.fresh(), value), _name(name)
        if isinstance(target, ast.Attribute):
            return [
                first,
                ast.Expr(self.do(records.set_attribute, (target.attr,), self.visit(target.value), held)),
            ]
        if isinstance(target, ast.Subscript):
            owner, key = self.visit(target.value), self.visit(target.slice)
            return [first, ast.Expr(self.do(containers.set_item, (), owner, key, held))]
        if not isinstance(target, ast.Tuple | ast.List):
            raise CannotCompile("`*` is not compiled")
        parts = [self.do(records.part, (at, len(target.elts)), held) for at in range(len(target.elts))]
        return [first, *(new for pair in zip(target.elts, parts, strict=True) for new in self.store(*pair))]

    # Expressions

    def Constant(self, node: ast.Constant) -> ast.expr:
        return self.value(node.value)

    def Name(self, node: ast.Name) -> ast.expr:
        return _name(node.id) if node.id in self._stores else self.value(self.meaning(node))

    def NamedExpr(self, node: ast.NamedExpr) -> ast.expr:
        return ast.NamedExpr(ast.Name(node.target.id, ast.Store()), self.visit(node.value))

    def Attribute(self, node: ast.Attribute) -> ast.expr:
        if (meaning := self.meaning(node)) is not _UNKNOWN:
            return self.value(meaning)
        if self._is_super(node.value):
            return self.do(records.inherited, (self._source.names["__class__"], node.attr), self._self())
        return self.do(records.attribute, (node.attr,), self.visit(node.value))

    def Subscript(self, node: ast.Subscript) -> ast.expr:
        owner, key = self.visit(node.value), node.slice
        if any(isinstance(each, ast.Slice) for each in getattr(key, "elts", [])) or getattr(
            key, "step", None
        ):
            raise CannotCompile("a slice is compiled only in one dimension, and without a step")
        if isinstance(key, ast.Slice):
            bounds = [self.visit(each) if each else ast.Constant(None) for each in (key.lower, key.upper)]
            return self.do(_call, ("cut", (None,) * 3), owner, *bounds)
        if (text := ast.unparse(key)).removeprefix("-").isdecimal():
            return self.do(records.part, (int(text), None), owner)
        return self.do(containers.get_item, (), owner, self.visit(key))

    def operator(self, node: ast.AST) -> Callable[..., Any]:
        if type(node) not in _OPERATORS:
            raise CannotCompile("this operator is not compiled")
        return _OPERATORS[type(node)]

    def BinOp(self, node: ast.BinOp) -> ast.expr:
        return self.do(operators.binary, (self.operator(node.op),), *map(self.visit, (node.left, node.right)))

    def UnaryOp(self, node: ast.UnaryOp) -> ast.expr:
        if isinstance(node.op, ast.Not):
            return ast.IfExp(self.test(node.operand), ast.Constant(False), ast.Constant(True))
        if isinstance(node.op, ast.Invert):
            raise CannotCompile("`~` is not compiled")
        operand = self.visit(node.operand)
        return self.do(operators.negative, (), operand) if isinstance(node.op, ast.USub) else operand

    def BoolOp(self, node: ast.BoolOp) -> ast.expr:
        *firsts, result = map(self.visit, node.values)
        is_or = isinstance(node.op, ast.Or)
        for first in reversed(firsts):
            if isinstance(first, ast.Constant):
                result = first if bool(first.value) == is_or else result
            else:
                held = ast.NamedExpr(ast.Name(name := self.fresh(), ast.Store()), first)
                own = self.do(operators.if_true if is_or else operators.if_false, (), _name(name))
                result = ast.IfExp(held, own, result) if is_or else ast.IfExp(held, result, own)
        return result

    def IfExp(self, node: ast.IfExp) -> ast.expr:
        return ast.IfExp(self.test(node.test), self.visit(node.body), self.visit(node.orelse))

    def Compare(self, node: ast.Compare) -> ast.expr:
        if (settled := self._settled_by_kind(node)) is not None:
            return ast.Constant(settled)
        left, tests = self.visit(node.left), list[ast.expr]()
        for comparison, each in zip(node.ops, node.comparators, strict=True):
            is_listed = isinstance(each, ast.List | ast.Set) and isinstance(comparison, ast.In | ast.NotIn)
            right = self.Tuple(each) if is_listed else self.visit(each)  # type: ignore[arg-type]
            if each is not node.comparators[-1]:
                right = ast.NamedExpr(ast.Name(self.fresh(), ast.Store()), right)
            if isinstance(comparison, ast.In | ast.NotIn):
                found = self.do(operators.contains, (), left, right)
                is_in = isinstance(comparison, ast.In)
                tests.append(found if is_in else ast.IfExp(found, ast.Constant(False), ast.Constant(True)))
            else:
                tests.append(self.do(operators.binary, (self.operator(comparison),), left, right))
            left = _name(right.target.id) if isinstance(right, ast.NamedExpr) else right
        return ast.BoolOp(ast.And(), tests) if len(tests) > 1 else tests[0]

    def _settled_by_kind(self, node: ast.Compare) -> bool | None:
        """`argument is None`. Python then leaves out the branch in which its kind would make no sense."""
        kind, right = self._settled.get(getattr(node.left, "id", "")), node.comparators[0]
        is_identity = len(node.ops) == 1 and isinstance(node.ops[0], ast.Is | ast.IsNot)
        if kind is None or not (
            is_identity and isinstance(right, ast.Constant) and right.value in (None, ...)
        ):
            return None
        if right.value is None and isinstance(kind, types.Optional):
            return None
        return (kind == (NONE if right.value is None else ELLIPSIS)) == isinstance(node.ops[0], ast.Is)

    def Tuple(self, node: ast.Tuple) -> ast.expr:
        return self.do(Code.joined, (), *map(self.visit, node.elts))

    def List(self, node: ast.List) -> ast.expr:
        if not any(isinstance(each, ast.Starred) for each in node.elts):
            return self.do(containers.display, (Collection("list", Slot()),), *map(self.visit, node.elts))
        made = self.List(ast.List([], ast.Load()))
        for each in node.elts:
            more = (
                self.visit(each.value)
                if isinstance(each, ast.Starred)
                else self.List(ast.List([each], ast.Load()))
            )
            made = self.do(operators.in_place, (operator.add,), made, more)
        return made

    def Set(self, node: ast.Set) -> ast.expr:
        return self.do(
            containers.display, (Collection("set", Slot(), fixed(BOOL)),), *map(self.visit, node.elts)
        )

    def Dict(self, node: ast.Dict, default: Any = None) -> ast.expr:
        if None in node.keys:
            raise CannotCompile("`**` is not compiled")
        items = [self.visit(each) for pair in zip(node.keys, node.values, strict=True) for each in pair]
        return self.do(containers.display, (Collection("dict", Slot(), Slot(), default=default),), *items)

    def Call(self, node: ast.Call) -> ast.expr:
        target = self.meaning(node.func)
        if target is not _UNKNOWN and (special := self._special_call(target, node)):
            return special
        if any(keyword.arg is None for keyword in node.keywords):
            raise CannotCompile("`**` is not compiled")
        names = (*[None] * len(node.args), *(keyword.arg for keyword in node.keywords))
        values = list(map(self.visit, node.args))
        for keyword in node.keywords:
            if keyword.arg == "key" and isinstance(keyword.value, ast.Lambda):
                values.append(self.Lambda(keyword.value, is_called_at_once=True))
            else:
                values.append(self.visit(keyword.value))
        if target is not _UNKNOWN:
            return self.do(_call, (target, names), *values)
        if isinstance(node.func, ast.Attribute) and not self._is_super(node.func.value):
            return self.do(_call, (node.func.attr, (None, *names)), self.visit(node.func.value), *values)
        return self.do(_invoke, (names,), self.visit(node.func), *values)

    def _special_call(self, target: Any, node: ast.Call) -> ast.expr | None:
        """Those that need to see their arguments as they are written."""
        first, second = [*node.args, None, None][:2]
        if node.keywords or not callable(target):
            return None
        if isinstance(first, ast.GeneratorExp) and target in _LOOPS and target is not dict:  # noqa: SIM102
            if second is None or target is next:
                return self.loop(target, first, first.elt, second)
        if target is typing.cast and first and second and self._is_annotated:
            return self.do(_cast, (self.kind(first),), self.visit(second))
        if target is hasattr and isinstance(second, ast.Constant):
            return self.do(records.has_attribute, (second.value,), self.visit(first))
        if target is float and isinstance(first, ast.Constant):
            return ast.Constant(float(first.value))  # type: ignore[arg-type]
        if target is set and first:
            item = ast.comprehension(ast.Name("item_", ast.Store()), first, [], 0)
            return self.loop(
                set, ast.copy_location(ast.SetComp(_name("item_"), [item]), node), _name("item_")
            )
        if target is collections.defaultdict and first and self.meaning(first) in (int, float) and not second:
            return self.Dict(ast.Dict([], []), self.meaning(first))
        empty = {list: ast.List([], ast.Load()), set: ast.Set([]), dict: ast.Dict([], [])}
        return self.visit(ast.copy_location(empty[target], node)) if not first and target in empty else None

    def _is_super(self, node: ast.expr) -> bool:
        return isinstance(node, ast.Call) and self.meaning(node.func) is super and not node.args

    def _self(self) -> ast.expr:
        return _name(next(iter(self._source.shape.parameters)))

    # Functions within the function

    def Lambda(self, node: ast.Lambda, is_called_at_once: bool = False) -> ast.expr:
        return self.closure(node, [ast.copy_location(ast.Return(node.body), node)], is_called_at_once)

    def ListComp(self, node: ast.ListComp) -> ast.expr:
        return self.loop(list, node, node.elt)

    GeneratorExp = ListComp

    def SetComp(self, node: ast.SetComp) -> ast.expr:
        return self.loop(set, node, node.elt)

    def DictComp(self, node: ast.DictComp) -> ast.expr:
        return self.loop(dict, node, node.key, node.value)

    def loop(self, made: Any, node: Any, item: ast.expr, other: ast.expr | None = None) -> ast.expr:
        holes = {"ITEM": item, "OTHER": other, "EMPTY_SET": ast.Set([])}
        before, within, after = (_filled(text, holes, node) for text in _LOOPS[made])
        if made is next and other is None:
            after = [ast.copy_location(ast.Raise(), node)]
        first, *later = node.generators  # what the first goes over is worked out outside the comprehension
        outside = ast.comprehension(first.target, _name(source := self.fresh() + "_outside"), first.ifs, 0)
        for clause in reversed([outside, *later]):
            for condition in reversed(clause.ifs):
                within = [ast.copy_location(ast.If(condition, within, []), node)]
            within = [ast.copy_location(ast.For(clause.target, clause.iter, within, []), node)]
        body = [ast.fix_missing_locations(each) for each in before + within + after]
        captured = self._captured(body, [source])
        lifted = self._lifted(node, body, [source, *captured])
        values = [self.visit(first.iter), *map(_name, captured)]
        return self.do(_call, (lifted, (None,) * len(values)), *values)

    def closure(
        self, node: ast.FunctionDef | ast.Lambda, body: list[ast.stmt], is_called_at_once: bool = False
    ) -> ast.expr:
        """It keeps the values that its variables have now. An argument with a default is such a variable."""
        shape = node.args
        if shape.vararg or shape.kwarg or shape.kwonlyargs or shape.posonlyargs:
            raise CannotCompile("an inner function is compiled only with plain arguments")
        own = [argument.arg for argument in shape.args]
        stated, preset = own[: len(own) - len(shape.defaults)], own[len(own) - len(shape.defaults) :]
        captured = self._captured(body, own)
        loops = [
            each
            for top in self._source.body
            for each in ast.walk(top)
            if isinstance(each, ast.For | ast.While)
        ]
        for name in () if is_called_at_once else captured:
            if self._is_set_again(name) or name in _stored(loops):
                raise CannotCompile(f"this function uses `{name}`, which may change before it is called")
        lifted = self._lifted(node, body, [*captured, *preset, *stated])
        values = [*map(_name, captured), *map(self.visit, shape.defaults)]
        return self.do(Code.bind, (lifted, (None,) * len(values)), *values)

    def _captured(self, body: list[ast.stmt], own: list[str]) -> list[str]:
        used = [node.id for top in body for node in ast.walk(top) if isinstance(node, ast.Name)]
        inner = {*own, *_stored(body)}
        return [name for name in dict.fromkeys(used) if name in self._stores and name not in inner]

    def _lifted(self, node: Any, body: list[ast.stmt], names: list[str]) -> Source:
        shape = inspect.Signature(
            [inspect.Parameter(name, inspect.Parameter.POSITIONAL_OR_KEYWORD) for name in names]
        )
        name = f"{self._source.name}.{node.lineno}"
        return replace(self._source, name=name, shape=shape, body=body, line=node.lineno, function=None)


def _possible_dict(looped_over: ast.expr) -> ast.expr | None:
    """The variable or attribute that a loop goes over, itself or by its keys, values or items."""
    match looped_over:
        case ast.Call(ast.Attribute(owner, "keys" | "values" | "items")):
            return _possible_dict(owner)
        case ast.Name() | ast.Attribute(ast.Name()):
            return looped_over
    return None


def _filled(text: str, holes: Mapping[str, ast.expr | None], place: ast.AST) -> list[ast.stmt]:
    class Filler(ast.NodeTransformer):
        def visit_Name(self, node: ast.Name) -> ast.expr:
            return holes.get(node.id) or node

    statements = ast.parse(text).body
    for node in (node for statement in statements for node in ast.walk(statement)):
        ast.copy_location(node, place)
    return [Filler().visit(statement) for statement in statements]
