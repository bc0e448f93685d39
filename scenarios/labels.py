"""A scenario's keys in plain words: `vessels.ctv.max_wave_height_m` is the "Wave limit" of "ctv", in m."""

from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any, NamedTuple, get_args, get_origin

from pydantic import BaseModel

from policies import BUILT_IN
from scenarios.documents.annotations import alternatives, is_model, marks_of
from scenarios.documents.tree import KeyPath, split_key
from scenarios.schema import ScenarioFile
from simcore.inputs.labels import CURRENCY, PERCENT, Label, Topic

_UNITS = {
    "m_s": "m/s",
    "kn": "knots",
    "kw": "kW",
    "mw": "MW",
    "mwh": "MWh",
    "deg": "degrees",
    **{unit: unit for unit in ("m", "km", "s", "minutes", "h", "days", "years", "l", "kg")},
}
"""By the ending of a key's name."""
_WORDS = {"max": "highest", "min": "lowest", "sd": "standard deviation", "cfd": "contract for difference"}
_WHOLE_FARM = ("farm", "site", "technicians", "policy", "finance", "contract")
"""There is only one of each, so their keys need no owner."""


class KeyLabel(NamedTuple):
    text: str
    owner: str = ""
    """The vessel, task or other block that has the key, such as "jack-up, charter"."""
    unit: str = ""
    """With `{currency}` for the scenario's. A unit that starts with % is that of a fraction."""
    topic: Topic | None = None

    def __str__(self) -> str:
        return f"{self.text} ({self.owner})" if self.owner else self.text

    @property
    def is_share(self) -> bool:
        return self.unit.startswith(PERCENT)

    def unit_in(self, currency: str) -> str:
        return self.unit.replace(CURRENCY, currency)

    def said(self, value: float, currency: str) -> str:
        """A number with its unit."""
        return f"{value * (100 if self.is_share else 1):,.10g} {self.unit_in(currency)}".rstrip()


def label_of(key: str | KeyPath, keys: Any = None, policy: type[BaseModel] | None = None) -> KeyLabel:
    """Any key gets a label, even one that no model has.

    Args:
        keys: The scenario's keys, which tell a name that holds a dot from two names.
        policy: The class of the scenario's policy, if it may be a user's own.
    """
    path = split_key(keys, key) if isinstance(key, str) else key
    kinds: list[Any] = [ScenarioFile]
    owners: list[str] = []
    label, is_named = KeyLabel(""), False
    for depth, step in enumerate(path):
        if model := next((kind for kind in kinds if is_model(kind) and step in kind.model_fields), None):
            if label.text and not is_named and not (depth == 1 and path[0] in _WHOLE_FARM):
                owners.append(_lower(label.text))
            label, is_named = field_label(model, str(step)), False
            kinds = list(alternatives(model.model_fields[str(step)].annotation))
        elif entries := [entry for kind in kinds for entry in _entries(kind)]:
            owners.append(str(step))
            kinds, is_named = entries, True
        else:
            label, is_named, kinds = _from_name(str(step), ""), False, []
        if path[: depth + 1] == ("policy",):
            kinds += [policy] if policy else BUILT_IN.values()
    return label._replace(owner=", ".join(owners))


@cache
def field_label(model: type[BaseModel], name: str) -> KeyLabel:
    """A field that a subclass states again keeps the label that it had."""
    fields = [
        each.model_fields[name] for each in model.__mro__ if is_model(each) and name in each.model_fields
    ]
    marks = [mark for field in reversed(fields) for mark in (*marks_of(field.annotation), *field.metadata)]
    stated = [mark for mark in reversed(marks) if isinstance(mark, Label)]
    text, unit, topic = (
        next(filter(None, (getattr(each, part) for each in stated)), None)
        for part in ("text", "unit", "topic")
    )
    label = _from_name(name, unit or "")
    return label._replace(text=text or label.text, topic=topic)


def _from_name(name: str, unit: str) -> KeyLabel:
    """A key's name ends in its unit: `lead_time_days`, `holding_cost_per_part_year`."""
    stem, _, per = f"_{name}".partition("_per_")
    ending = next((ending for ending in _UNITS if stem[1:].endswith(f"_{ending}")), "")
    words = stem.removesuffix(f"_{ending}").replace("_", " ").split() or name.split("_")
    text = " ".join(_WORDS.get(word, word) for word in words)
    per = "-".join(_UNITS.get(word, word) for word in per.split("_")) or "day" * ("day_rate" in name)
    if unit in ("", CURRENCY, PERCENT):
        unit = unit or _UNITS.get(ending, "")
        unit += f"{'/' if unit else 'per '}{per}" * bool(per)
    return KeyLabel(text[:1].upper() + text[1:], unit=unit)


def _entries(kind: Any) -> Iterator[Any]:
    """The types of what a mapping or a list holds."""
    if get_origin(kind) in (dict, Mapping, list, tuple):
        yield from alternatives(get_args(kind)[get_origin(kind) in (dict, Mapping)])


def _lower(text: str) -> str:
    return text if text.startswith("Weibull") else text[:1].lower() + text[1:]
