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
_MEANS_FAILED = re.compile("fail|fault|alarm|error|defect|broken|ausf")
_MEANS_WORKING = re.compile(
    "cens|zensiert|suspen|surviv|alive|running|working|operating|operational|intact|healthy"
    "|serviceable|^c$|(?<![a-z])(ok|(in)?active|(in)?service)(?![a-z])"
)
_NEGATED_BEFORE = re.compile("(^|_)(un|(not?|non|never|without|out_of|from)_?)(yet_|in_)?$")
_NEGATED_AFTER = re.compile("[a-z]*_?free")


def says_working(column: Column) -> bool:
    """Whether a yes in this column means that the part did not fail, as in `is_censored` or `no_fault`."""
    name = normalise(re.sub(r"(?<=[a-z])(?=[A-Z])|[(\[].*", " ", column.header))
    failed, working = _MEANS_FAILED.search(name), _MEANS_WORKING.search(name)
    # Of `failed_or_censored`, the first word says what 1 means. `in_service_failure` is a kind of failure.
    if (
        failed
        and working
        and (failed.start() < working.start() or working[0].endswith(("service", "active")))
    ):
        working = None
    if not (word := working or failed):
        return False
    is_negated = _NEGATED_BEFORE.search(name[: word.start()]) or _NEGATED_AFTER.match(name, word.end())
    return bool(working) != bool(is_negated or word[0] == "inactive")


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
