"""What a choice changes in a scenario."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fnmatch import fnmatchcase

import numpy as np
from pydantic import BaseModel

from simcore.inputs.farm import TaskKey
from simcore.scenario import Scenario

_NO_PART_OF_THE_FARM = (("name",), ("replications",), ("site", "notes"))
_STANDING_COSTS = (
    "finance.fixed_costs*",
    "finance.capital_cost",
    "technicians.*cost_per_person_year",
    "farm.*.detection.cost_per_year",
    "farm.*.detection.cost_per_turbine_year",
)
_MEASURES_OF_MONEY = (
    ("site", "price_per_mwh"),
    ("finance", "cfd"),
    ("finance", "price_inflation_per_year"),
    ("finance", "cost_inflation_per_year"),
    ("finance", "discount_rate_per_year"),
    ("contract", "role"),
    ("logistics",),
)
_POSSIBLE_OUTPUT = (
    ("site", "weather"),
    *(("farm", key) for key in ("turbines", "turbine", "layout", "wake_loss", "electrical_loss")),
)


def sets_earnings(key: str) -> bool:
    """Whether a dotted key says what the farm could earn, or how money is counted."""
    return tuple(key.split(".")[:2]) in (*_MEASURES_OF_MONEY, *_POSSIBLE_OUTPUT)


@dataclass(frozen=True)
class Changes:
    keys: tuple[TaskKey, ...]
    uncertain: tuple[TaskKey, ...]
    """Those that are more than the price of something that is paid for whatever happens."""

    @classmethod
    def between(cls, base: Scenario, choice: Scenario) -> "Changes":
        keys = tuple(key for key in _differing(base, choice, ()) if key not in _NO_PART_OF_THE_FARM)
        roles = {each.contract.role for each in (base, choice) if each.contract}
        if len(roles) == 1 and roles != {
            "contractor"
        }:  # without a contract, an owner bears what an operator does
            keys = tuple(key for key in keys if key != ("contract", "role"))
        return cls(keys, tuple(key for key in keys if not _is_standing_cost(key, base)))

    @property
    def is_certain(self) -> bool:
        """Whether no luck can alter what the choice costs."""
        return not self.uncertain

    @property
    def measure_money_otherwise(self) -> bool:
        """At another price, discount rate or such an assumption, less is lost without any gain."""
        return any(key[:2] in _MEASURES_OF_MONEY for key in self.keys)

    def reach(self, *blocks: TaskKey) -> bool:
        """Whether an uncertain change lies within one of these blocks, or replaces one."""
        return any(key[: len(block)] == block[: len(key)] for key in self.uncertain for block in blocks)


def _is_standing_cost(key: TaskKey, base: Scenario) -> bool:
    if key[0] == "vessels" and len(key) > 2 and key[2] in ("day_rate", "day_rate_by_month"):
        return base.logistics == "real" and not base.vessels[key[1]].charter
    return any(fnmatchcase(".".join(key), pattern) for pattern in _STANDING_COSTS)


def _differing(one: object, other: object, path: TaskKey) -> Iterator[TaskKey]:
    if one is other:
        return
    if path in (("finance",), ("contract",)):  # a block that is left out has its defaults
        one, other = _fields(one, other), _fields(other, one)
    if isinstance(one, BaseModel) and type(one) is type(other):
        one, other = vars(one), vars(other)
    if isinstance(one, Mapping) and isinstance(other, Mapping):
        for key in dict.fromkeys([*one, *other]):
            yield from _differing(one.get(key), other.get(key), (*path, str(key)))
    elif not _is_equal(one, other):
        yield path


def _fields(block: object, like: object) -> dict[str, object]:
    if block is None and isinstance(like, BaseModel):
        return {name: field.default for name, field in type(like).model_fields.items()}
    return vars(block)


def _is_equal(one: object, other: object) -> bool:
    if isinstance(one, np.ndarray) or isinstance(other, np.ndarray):
        return np.array_equal(one, other)  # type: ignore[arg-type]
    try:
        return bool(one == other)
    except ValueError:  # it holds arrays, and was made anew because its keys changed
        return False
