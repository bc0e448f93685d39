"""A setting's value as the text in its field, and back. People type shares as percentages."""

import json
import math
import operator
import os
import re
from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import Any

from scenarios.documents.parsing import parse_yaml, read_scalar
from scenarios.documents.tree import stated_text
from simcore.errors import InputError
from windkeep.browser.settings import Setting

_GAP = "\N{NARROW NO-BREAK SPACE}"
_NUMBER = re.compile(r"[+-]?(\d+|\d{1,3}(\s\d{3})+|(?=\.\d))(\.\d*)?([eE][+-]?\d{1,2})?", re.ASCII)
_BOUNDS = {
    "ge": (operator.ge, "at least"),
    "gt": (operator.gt, "above"),
    "le": (operator.le, "at most"),
    "lt": (operator.lt, "below"),
}
_NOWHERE = os.devnull
"""The folder of typed text. A result records any text that names a file in its folder, and this has none."""
_MOST_DIGITS = 19


def is_number(value: Any) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


def as_text(setting: Setting, value: Any) -> str:
    if is_number(value):
        return number_text(_shown(setting, value))
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, list | tuple | Mapping):
        return _in_one_line(plain(value)) if value else ""
    is_a_path = (
        isinstance(value, str) and str not in setting.definition.takes and not setting.definition.choices
    )
    return "" if value is None or is_a_path else str(value)


def _in_one_line(value: Any) -> str:
    if isinstance(value, Mapping):
        pairs = (f"{_in_one_line(key)}: {_in_one_line(item)}" for key, item in value.items())
        return f"{{{', '.join(pairs)}}}"
    if isinstance(value, list):
        return f"[{', '.join(map(_in_one_line, value))}]"
    is_bare = isinstance(value, str) and re.fullmatch(r"\w[\w.-]*", value) and read_scalar(value) == value
    return value if is_bare else json.dumps(value, ensure_ascii=False)


def number_text(number: float) -> str:
    """Thousands are parted by a space, which reads the same in every country."""
    text = f"{number:,}" if isinstance(number, int) else f"{number:,.12g}"
    return text.replace(",", _GAP)


def plain(value: Any) -> Any:
    if isinstance(value, Mapping):
        return {read_scalar(str(key)): plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    return str(value) if isinstance(value, str) else value


def in_sentences(*parts: str | None) -> str:
    """A fault's cause and advice, as the page shows them."""
    return " ".join(part[0].upper() + part[1:] + "." * (part[-1] not in ".?") for part in parts if part)


def _shown(setting: Setting, number: float) -> float:
    return float(Decimal(str(number)) * 100) if setting.label.is_share else number


def read_value(setting: Setting, text: str) -> Any:
    """None for an empty field. What cannot be read raises ValueError, with the message for the field."""
    text, definition = text.strip(), setting.definition
    if not text:
        return None
    if setting.kind in ("switch", "block", "choice"):
        words = definition.choices if setting.kind == "choice" else ("true", "false")
        if text not in words:
            raise ValueError(f"Choose one of: {', '.join(words)}.")
        return text if setting.kind == "choice" else text == "true"
    if text[0] in "[{" or not definition.takes & {int, float, str}:
        value = _read_several(text, definition.takes)
    elif setting.kind == "number":
        return _read_number(setting, text)
    else:
        value = stated_text(text, _NOWHERE)
    if any(re.search(r"^[/~]|^[A-Za-z]:|\\|\.\.", each) for each in _texts_in(value)):
        raise ValueError("This looks like a path. The page cannot name files.")
    return value


def _read_number(setting: Setting, text: str) -> float:
    spaced = re.sub(r"\s", " ", text.removesuffix("%").strip() if setting.label.is_share else text)
    if not _NUMBER.fullmatch(spaced := spaced.replace("\N{MINUS SIGN}", "-")):
        advice = "Write a number with a decimal point and no commas, such as 1.5 or 4500."
        raise ValueError(advice if "," in text else "This must be a number.")
    exact = Decimal(spaced.replace(" ", "")) / (100 if setting.label.is_share else 1)
    if exact.adjusted() >= _MOST_DIGITS:
        raise ValueError("This number is too large.")
    number = int(exact) if exact == int(exact) else float(exact)
    if isinstance(number, float) and float not in setting.definition.takes:
        raise ValueError("This must be a whole number.")
    for side, bound in setting.definition.bounds.items():
        holds, words = _BOUNDS[side]
        if not holds(number, bound):
            percent = " %" * setting.label.is_share
            raise ValueError(f"This must be {words} {number_text(_shown(setting, bound))}{percent}.")
    return number


def _read_several(text: str, takes: frozenset[type]) -> Any:
    if text[0] not in "[{":
        text = f"[{text}]" if list in takes else f"{{{text}}}"
    try:
        value, faults = parse_yaml(text, "", _NOWHERE, numbered=False)
    except InputError as error:
        value, faults = None, list(error.faults)
    if faults or not any(isinstance(value, kind) for kind in takes & {list, dict}):
        forms = {list: "a list, such as [a, b]", dict: "a table, such as {1: 2, 3: 1}", float: "a number"}
        wanted = " or ".join(words for kind, words in forms.items() if kind in takes)
        raise ValueError(f"This must be {wanted or 'a single value'}.")
    return value


def _texts_in(value: Any) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, list | Mapping):
        for item in value.values() if isinstance(value, Mapping) else value:
            yield from _texts_in(item)


def slider_for(setting: Setting, centre: Any) -> dict[str, float] | None:
    """From about nothing to twice the farm's own value, in round steps that pass through it."""
    if setting.kind != "number" or not is_number(centre) or centre < 0:
        return None
    bounds = {side: _shown(setting, bound) for side, bound in setting.definition.bounds.items()}
    centre, is_whole = _shown(setting, centre), float not in setting.definition.takes
    reach = max(centre, 3) if is_whole else centre
    if setting.label.is_share and centre >= 90:  # an availability, of which only the last points matter
        reach = max(2 * (100 - centre), 5)
    if not reach:
        return None
    power = 10.0 ** math.floor(math.log10(reach / 15))
    step = next(power * factor for factor in (5, 2, 1) if power * factor <= reach / 14.99)
    step = max(1, round(step)) if is_whole else step

    def steps(sign: int) -> int:
        def fits(count: int) -> bool:
            value = round(centre + sign * count * step, 12)
            return value >= 0 and all(_BOUNDS[side][0](value, bound) for side, bound in bounds.items())

        return max(filter(fits, range(round(reach / step) + 1)), default=0)

    ends = {"min": centre - steps(-1) * step, "max": centre + steps(1) * step, "step": step}
    return {name: float(f"{round(value, 12):.12g}") for name, value in ends.items()}
