"""Reads a constraint such as `technicians.count <= 12 * vessels.ctv.count`. It is never run as code."""

import re
from collections.abc import Callable
from itertools import pairwise

from optim.search.goals import Constraint, Statistic, Term

Meaning = float | str | Statistic
"""What a name stands for: a fixed number, a searched key, or a statistic."""

_COMPARISON = re.compile(r"(<=|>=|==|[<>≤≥=])")
# Names hold hyphens, so a minus needs a space before it. The plus of 1e+6 belongs to its number.
_SIGN = re.compile(r"((?<![0-9.][eE])\+|(?<=\s)-)")
_NUMBER = re.compile(r"([0-9]+(_[0-9]+)*\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?")
_EXAMPLE = "Write a comparison, as in availability_time >= 0.95, with only + - * / and no brackets"


def read_constraint(text: str, look_up: Callable[[str], Meaning]) -> list[Constraint]:
    """One constraint for each comparison of a chain, and two for an equality. Raises ValueError."""
    parts = _COMPARISON.split(text)
    if len(parts) < 3 or re.search(r"[()!^]|\*\*", text):
        raise ValueError(f"cannot read {text!r}. {_EXAMPLE}")
    sides = [_Side(part, look_up) for part in parts[::2]]
    if not any(term.times or term.over for side in sides for term in side.terms):
        raise ValueError(f"{text} names no searched key and no metric")
    constraints = []
    for (left, right), sign in zip(pairwise(sides), parts[1::2], strict=True):
        statistics, strict = (*left.statistics, *right.statistics), sign in ("<", ">")
        if sign[0] in "<≤=":
            constraints.append(Constraint(text, tuple(left.terms), tuple(right.terms), strict, statistics))
        if sign[0] in ">≥=":
            constraints.append(Constraint(text, tuple(right.terms), tuple(left.terms), strict, statistics))
    return constraints


class _Side:
    """A sum of products."""

    def __init__(self, text: str, look_up: Callable[[str], Meaning]) -> None:
        self._look_up = look_up
        self.statistics: list[Statistic] = []
        parts = ["+", *_SIGN.split(f" {text}")]
        if len(parts) > 2 and not parts[1].strip():  # a leading sign
            del parts[:2]
        self.terms = [self._term(*pair) for pair in zip(parts[::2], parts[1::2], strict=True)]

    def _term(self, sign: str, text: str) -> Term:
        factor = -1.0 if sign == "-" else 1.0
        names: dict[str, list[str]] = {"*": [], "/": []}
        parts = ["*", *re.split(r"([*/])", text)]
        for operator, word in zip(parts[::2], map(str.strip, parts[1::2]), strict=True):
            if not word:
                raise ValueError(f"a number or a name is missing beside a sign. {_EXAMPLE}")
            meaning = float(word) if _NUMBER.fullmatch(word) else self._look_up(word)
            if isinstance(meaning, Statistic):
                self.statistics.append(meaning)
                meaning = meaning.name
            if isinstance(meaning, str):
                names[operator].append(meaning)
            elif operator == "*":
                factor *= meaning
            elif meaning:
                factor /= meaning
            else:
                raise ValueError(f"divides by {word}, which is zero")
        return Term(factor, tuple(names["*"]), tuple(names["/"]))
