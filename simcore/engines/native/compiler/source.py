"""Finds a function's source, and makes sure that it is what is running."""

import ast
import inspect
import linecache
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache, lru_cache
from types import CodeType
from typing import Any

from simcore.engines.native.dialect import CannotCompile
from simcore.engines.native.fingerprint import file_of, names_seen_by, within


@dataclass(frozen=True, eq=False)
class Source:
    """A function, or a part of one that has been lifted out of it, such as a lambda or a comprehension."""

    name: str
    shape: inspect.Signature
    body: list[ast.stmt]
    names: Mapping[str, Any]
    """What the names mean that are not its own."""
    module: str
    file: str
    line: int
    function: Callable[..., Any] | None = None


@cache
def source_of(function: Callable[..., Any]) -> Source:
    code, file = function.__code__, file_of(function)
    nodes, codes = _parsed("".join(linecache.getlines(file, function.__globals__)))
    place = code.co_name, code.co_firstlineno
    if place not in nodes or not any(
        _is_same(code, other) for other in codes if other.co_name == code.co_name
    ):
        raise CannotCompile(
            f"the source of `{code.co_name}` cannot be found, or has changed since it was loaded"
        )
    shape = inspect.signature(function, follow_wrapped=False)
    if any(each.kind in (each.VAR_POSITIONAL, each.VAR_KEYWORD) for each in shape.parameters.values()):
        raise CannotCompile(f"`{code.co_name}` takes `*` or `**` arguments, which are not compiled")
    node = nodes[place]
    body: list[ast.stmt] = (
        node.body if isinstance(node, ast.FunctionDef) else [ast.copy_location(ast.Return(node.body), node)]
    )
    module = function.__globals__.get("__name__", "")
    return Source(code.co_qualname, shape, body, names_seen_by(function), module, file, place[1], function)


@lru_cache(maxsize=128)
def _parsed(text: str) -> tuple[dict[tuple[str, int], ast.FunctionDef | ast.Lambda], list[CodeType]]:
    """By name and first line. Of two lambdas on one line, neither is known."""
    try:
        tree = ast.parse(text)
        codes = list(within(compile(tree, "", "exec", dont_inherit=True)))
    except SyntaxError:
        return {}, []
    found: dict[tuple[str, int], list[ast.FunctionDef | ast.Lambda]] = {}
    for node in ast.walk(tree):
        if isinstance(node, ast.FunctionDef | ast.Lambda):
            line = min(each.lineno for each in [node, *getattr(node, "decorator_list", [])])
            found.setdefault((getattr(node, "name", "<lambda>"), line), []).append(node)
    return {place: nodes[0] for place, nodes in found.items() if len(nodes) == 1}, codes


def _is_same(one: CodeType, other: CodeType) -> bool:
    def essence(code: CodeType) -> list[object]:
        return [
            (
                each.co_firstlineno,
                each.co_code,
                each.co_names,
                [c for c in each.co_consts if type(c) is not CodeType],
            )
            for each in within(code)
        ]

    return essence(one) == essence(other)
