"""A column that says whether something failed, and which of its values mean that."""

import re
from collections.abc import Iterable

from scenarios.logs.labels import matcher
from scenarios.tables.names import listed, normalise
from scenarios.tables.table import Column, as_flag

_FAILED = re.compile(
    "f|fail(ed|ure)?|fault|replace(d|ment)|repair(ed)?|event|exact|observed|dead|died|broken|(un|not_)censored"
)
_WORKING = re.compile(
    "c|s|(right_?)?cens(or|ored)?|right|suspen(ded|sion)|(still_)?(running|working|alive|in_service|operating)"
    "|surviv(ed|or)|ok|(un|not_)failed|no_failure|none"
)
_MEANS_WORKING = re.compile("cens|suspen|surviv|alive|running|working|operating|service|intact|healthy|^c$")
_NEGATED = re.compile("(^|_)(un|not?_|non_?)(cens|fail|suspen)")


def says_working(column: Column) -> bool:
    """Whether a yes in this column means that the part did not fail, as in `is_censored`."""
    name = normalise(re.sub(r"(?<=[a-z])(?=[A-Z])|[(\[].*", " ", column.header))
    # Of a header such as `failed_or_censored`, the first word says what 1 means.
    first = re.search(f"fail|{_MEANS_WORKING.pattern}", name)
    return bool(first and first[0] != "fail") != bool(_NEGATED.search(name))


def has_failed(label: str, column: Column, working: str | bool | list[str] | None) -> bool | None:
    """None if the value does not say. `working` are the values that the user states to mean no failure."""
    if working is not None:
        return not matcher(working)(label)
    if legend := re.search(r"(?i)\b([01]) ?[=:] ?([a-z]+)", column.header):  # as in `Status (1 = censored)`
        meant = _by_word(legend[2])
        if meant is not None and as_flag(label) is not None:
            return meant == (as_flag(label) == as_flag(legend[1]))
    if (flag := as_flag(label)) is not None or label.lower() == "x":
        return (flag is not False) != says_working(column)
    return _by_word(label)


def _by_word(label: str) -> bool | None:
    word = normalise(label)
    return True if _FAILED.fullmatch(word) else False if _WORKING.fullmatch(word) else None


def names_no_mode(label: str) -> bool:
    """As the mode of a part that has not failed is written."""
    return not label.strip("-–0") or (len(label) > 1 and _by_word(label) is False)


def meaning(labels: Iterable[str], is_so: Iterable[bool], yes: str, no: str) -> str:
    """Such as "'1' means failed, and '0' still working"."""
    pairs = sorted(zip(labels, is_so, strict=True))
    sides = ([label for label, each in pairs if each == side] for side in (True, False))
    return "; ".join(f"{word}: {listed(own, 6)}" for word, own in zip((yes, no), sides, strict=True) if own)
