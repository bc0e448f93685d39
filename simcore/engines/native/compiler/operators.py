"""The code of Python's operators and of its functions on numbers. What Python would raise is an error."""

import operator
from collections.abc import Callable, Sequence
from functools import reduce
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils

from simcore.engines.native.compiler import containers
from simcore.engines.native.compiler.code import FLAG, Code, Value
from simcore.engines.native.compiler.kinds import (
    BOOL,
    FLOAT,
    INT,
    NONE,
    TEXT,
    WORD,
    Collection,
    Given,
    Operation,
    Record,
    describe,
    is_a,
    is_number,
)
from simcore.engines.native.dialect import CannotCompile
from simcore.engines.native.runtime import functions
from simcore.engines.native.runtime.methods import Dict, List, Text

_DOUBLE = ir.DoubleType()
_ORDERS = {operator.lt: "<", operator.le: "<=", operator.gt: ">", operator.ge: ">="}
_SUMS = {operator.add: "add", operator.sub: "sub", operator.mul: "mul"}
_BITS = {operator.and_: "and_", operator.or_: "or_", operator.xor: "xor"}
_SHIFTS = {operator.lshift: "shl", operator.rshift: "ashr"}
_INTRINSIC = ("sqrt", "floor", "ceil", "rint", "fabs")


def truth(code: Code, value: Value) -> Value:
    builder, (inner, is_there) = code.builder, code.split(value)
    kind = inner.kind
    if is_number(kind):
        test = builder.fcmp_unordered if kind == FLOAT else builder.icmp_signed
        return Value(BOOL, builder.and_(is_there, test("!=", inner.code, inner.code.type(0))))
    if kind == TEXT:
        return Value(
            BOOL, builder.and_(is_there, builder.not_(_equal(code, inner, containers.constant(code, ""))))
        )
    if is_a(kind, "array") or hasattr(getattr(kind, "cls", object), "__bool__"):
        raise CannotCompile(f"the truth of {describe(kind)} is not compiled")
    if not isinstance(kind, Collection | types.BaseTuple):
        return Value(BOOL, is_there)
    size = cgutils.alloca_once_value(builder, WORD(0))
    with builder.if_then(is_there):
        builder.store(containers.length(code, inner).code, size)
    return Value(BOOL, builder.icmp_signed("!=", builder.load(size), WORD(0)))


def if_true(code: Code, value: Value) -> Value:
    """What `value or other` gives when it is true: never None."""
    return code.split(value)[0]


def if_false(code: Code, value: Value) -> Value:
    """What `value and other` gives when it is false: of an object, None."""
    return code.none() if isinstance(code.split(value)[0].kind, Record | Given) else value


def binary(code: Code, operation: Callable[..., Any], left: Value, right: Value) -> Value:
    if operation in (operator.is_, operator.is_not):
        same = _same(code, left, right)
        return Value(BOOL, same if operation is operator.is_ else code.builder.not_(same))
    if is_a(left.kind, "array") or is_a(right.kind, "array"):
        return _on_arrays(code, Operation(binary, (operation,)), left, right)
    if operation in (operator.eq, operator.ne):
        equal = _equal(code, left, right)
        return Value(BOOL, equal if operation is operator.eq else code.builder.not_(equal))
    left, right = code.present(left), code.present(right)
    if is_number(left.kind) and is_number(right.kind):
        return _on_numbers(code, operation, left, right)
    if is_a(left.kind, "list") and operation in (operator.add, operator.mul):
        return code.call(List.__add__ if operation is operator.add else List.__mul__, left, right)
    if operation in _ORDERS and all(isinstance(each.kind, types.BaseTuple) for each in (left, right)):
        return _order_of_tuples(code, operation, code.parts(left), code.parts(right))
    if operation in _ORDERS and left.kind == right.kind == TEXT:
        first, second = (left, right) if operation in (operator.lt, operator.ge) else (right, left)
        precedes = code.call(Text.__lt__, first, second).code
        return Value(
            BOOL, precedes if operation in (operator.lt, operator.gt) else code.builder.not_(precedes)
        )
    raise CannotCompile(
        f"`{operation.__name__}` of {describe(left.kind)} and {describe(right.kind)} is not compiled"
    )


def _order_of_tuples(
    code: Code, operation: Callable[..., Any], left: Sequence[Value], right: Sequence[Value]
) -> Value:
    """A later part that has no order, as in a dict's items, is an error only if the earlier ones are tied."""
    builder, is_tied, holds = code.builder, FLAG(True), FLAG(False)
    for place, (one, other) in enumerate(zip(left, right, strict=False)):
        if place and isinstance(code.split(one)[0].kind, Collection | Record | Given):
            code.fail_if(is_tied)
            return Value(BOOL, holds)
        holds = builder.select(is_tied, binary(code, operation, one, other).code, holds)
        is_tied = builder.and_(is_tied, _equal(code, one, other))
    return Value(BOOL, builder.select(is_tied, FLAG(operation(len(left), len(right))), holds))


def in_place(code: Code, operation: Callable[..., Any], left: Value, right: Value) -> Value:
    """`left += right`"""
    if not isinstance(left.kind, Collection):
        return binary(code, operation, left, right)
    if (left.kind.flavour, operation) != ("list", operator.add):
        raise CannotCompile(f"`{operation.__name__}` in place is not compiled for {describe(left.kind)}")
    code.call(List.extend, left, right)
    return left


def _on_arrays(code: Code, operation: Operation, left: Value, right: Value) -> Value:
    each = functions.each_pair if is_a(right.kind, "array") else functions.each_with
    function = each if is_a(left.kind, "array") else functions.with_each
    return code.call(function, code.bind(operation, ()), left, right)


def _on_numbers(code: Code, operation: Callable[..., Any], left: Value, right: Value) -> Value:
    builder, kinds = code.builder, (left.kind, right.kind)
    if operation in _BITS and kinds == (BOOL, BOOL):
        return Value(BOOL, getattr(builder, _BITS[operation])(left.code, right.code))
    if operation in (operator.add, operator.sub) and kinds == (BOOL, BOOL):
        raise CannotCompile("NumPy and Python add True and False differently. Put `int()` around one of them")
    kind = FLOAT if FLOAT in kinds or operation is operator.truediv else INT
    left, right = code.convert(left, kind), code.convert(right, kind)
    if operation in _ORDERS:
        compare = builder.fcmp_ordered if kind == FLOAT else builder.icmp_signed
        return Value(BOOL, compare(_ORDERS[operation], left.code, right.code))
    if operation is operator.pow:
        return (
            code.call(functions.whole_power, left, right) if kind == INT else of_c(code, "pow", left, right)
        )
    if operation in (operator.truediv, operator.floordiv, operator.mod):
        code.fail_if(builder.not_(truth(code, right).code))
        if operation is operator.truediv:
            return Value(kind, builder.fdiv(left.code, right.code))
        function = code.context.typing_context.resolve_value_type(operation)
        shape = code.context.typing_context.resolve_function_type(function, (kind, kind), {})
        divide = code.context.get_function(function, shape)
        return Value(kind, divide(builder, [left.code, right.code]))
    if kind == FLOAT:
        if operation not in _SUMS:
            raise CannotCompile(f"`{operation.__name__}` of floats is not compiled")
        return Value(kind, getattr(builder, f"f{_SUMS[operation]}")(left.code, right.code))
    return code.integer(_on_integers(code, operation, left.code, right.code))


def _on_integers(code: Code, operation: Callable[..., Any], left: ir.Value, right: ir.Value) -> ir.Value:
    """Python's never overflow, so where that could matter an overflow is an error."""
    builder = code.builder
    if code.dialect.is_guarded and operation in _SUMS:
        pair = getattr(builder, f"s{_SUMS[operation]}_with_overflow")(left, right)
        code.fail_if(builder.extract_value(pair, 1))
        return builder.extract_value(pair, 0)
    result = getattr(builder, {**_SUMS, **_BITS, **_SHIFTS}[operation])(left, right)
    if code.dialect.is_guarded and operation in _SHIFTS:
        code.fail_if(builder.icmp_unsigned(">", right, WORD(63)))
        if operation is operator.lshift:
            code.fail_if(builder.icmp_signed("!=", builder.ashr(result, right), left))
    return result


def _same(code: Code, left: Value, right: Value) -> ir.Value:
    (one, has_one), (other, has_other) = code.split(left), code.split(right)
    if NONE in (one.kind, other.kind):
        return code.builder.not_(code.builder.or_(has_one, has_other))
    if one.kind == other.kind == BOOL:
        return _equal(code, left, right)
    if all(isinstance(each.kind, Record | Collection) for each in (one, other)):
        return code.builder.icmp_unsigned("==", code.to_item(left), code.to_item(right))
    raise CannotCompile(f"`is` is not compiled for {describe(left.kind)} and {describe(right.kind)}")


def _equal(code: Code, left: Value, right: Value) -> ir.Value:
    builder, (one, has_one), (other, has_other) = code.builder, code.split(left), code.split(right)
    kinds = one.kind, other.kind
    if NONE in kinds or all(isinstance(kind, Record) and kind.cls.__eq__ is object.__eq__ for kind in kinds):
        return _same(code, left, right)
    if all(map(is_number, kinds)):
        kind = FLOAT if FLOAT in kinds else INT
        compare = builder.fcmp_ordered if kind == FLOAT else builder.icmp_signed
        equal = compare("==", code.convert(one, kind).code, code.convert(other, kind).code)
    elif kinds == (TEXT, TEXT):
        equal = builder.icmp_signed("==", one.code, other.code)
    elif all(isinstance(kind, types.BaseTuple) for kind in kinds):
        pairs = zip(code.parts(one), code.parts(other), strict=False)
        equal = reduce(
            builder.and_, [_equal(code, *pair) for pair in pairs], FLAG(len(kinds[0]) == len(kinds[1]))
        )
    else:
        raise CannotCompile(f"`==` is not compiled for {describe(left.kind)} and {describe(right.kind)}")
    return builder.select(
        builder.and_(has_one, has_other), equal, builder.not_(builder.or_(has_one, has_other))
    )


def contains(code: Code, wanted: Value, among: Value) -> Value:
    among = code.present(among)
    if isinstance(among.kind, types.BaseTuple) and not containers.view_of(among):
        tests = [_equal(code, wanted, each) for each in code.parts(among)]
        return Value(BOOL, reduce(code.builder.or_, tests, FLAG(False)))
    owner: Any = Text if among.kind == TEXT else Dict if is_a(among.kind, "dict", "set") else List
    return code.call(owner.__contains__, among, wanted)


def negative(code: Code, value: Value) -> Value:
    if code.split(value)[0].kind == FLOAT:
        return Value(FLOAT, code.builder.fneg(code.present(value).code))
    return binary(code, operator.mul, code.integer(-1), value)


def extreme(code: Code, beats: Callable[..., Any], *values: Value, **keywords: Value) -> Value:
    """`min` and `max`. Of equals, the first."""
    if len(values) == 1 or keywords:
        function = functions.least if beats is operator.lt else functions.greatest
        items = values[0] if len(values) == 1 else code.joined(*values)
        return code.call(function, items, *keywords.values(), names=(None, *keywords))
    present = [code.present(value) for value in values]
    kind = containers.common_kind(present)
    best, *others = [code.convert(value, kind) for value in present]
    for other in others:
        best = Value(kind, code.builder.select(binary(code, beats, other, best).code, other.code, best.code))
    return best


def elementwise(code: Code, operation: Operation, *values: Value) -> Value:
    """NumPy's form of a function of one number or two."""
    if not any(is_a(value.kind, "array") for value in values):
        return code.call(operation, *values)
    if len(values) == 2:
        return _on_arrays(code, operation, *values)
    return code.call(functions.each_of, code.bind(operation, ()), *values)


def absolute(code: Code, value: Value) -> Value:
    if code.split(value)[0].kind == FLOAT:
        return of_c(code, "fabs", value)
    return extreme(code, operator.gt, code.convert(value, INT), negative(code, value))


def to_float(code: Code, value: Value | None = None) -> Value:
    return code.convert(value or code.integer(0), FLOAT)


def to_integer(code: Code, rounding: str | None, value: Value | None = None) -> Value:
    value = code.present(value or code.integer(0))
    if value.kind != FLOAT:
        return code.convert(value, INT)
    number = of_c(code, rounding, value) if rounding else value
    code.fail_if(code.builder.fcmp_unordered(">=", of_c(code, "fabs", number).code, _DOUBLE(2.0**63)))
    return code.integer(code.builder.fptosi(number.code, WORD))


def classify(code: Code, comparison: str, value: Value) -> Value:
    """Compares a number's size with infinity: `==` for `isinf`, `<` for `isfinite`, and `uno` for `isnan`."""
    size = of_c(code, "fabs", value).code
    return Value(BOOL, code.builder.fcmp_ordered(comparison, size, _DOUBLE(float("inf"))))


def of_c(code: Code, name: str, *values: Value) -> Value:
    """A function of C's mathematical library."""
    builder, numbers = code.builder, [code.convert(value, FLOAT) for value in values]
    shape = ir.FunctionType(_DOUBLE, [_DOUBLE] * len(numbers))
    function = cgutils.get_or_insert_function(
        builder.module, shape, f"llvm.{name}.f64" if name in _INTRINSIC else name
    )
    result = Value(FLOAT, builder.call(function, [number.code for number in numbers]))
    if name not in _INTRINSIC[1:]:
        are_finite = reduce(builder.and_, [classify(code, "<", number).code for number in numbers])
        code.fail_if(builder.and_(are_finite, builder.not_(classify(code, "<", result).code)))
    return result
