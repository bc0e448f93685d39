"""The farm with fitted modes in place of its own, over a part of the log's period."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from datetime import date
from typing import Any

from scenarios.documents.tree import value_at
from scenarios.fitting.priors import ModeKey
from scenarios.loading import LoadedScenario
from simcore.accounts.tally import Tally
from simcore.scenario import Scenario

Simulate = Callable[[Scenario], Tally]
"""All of a scenario's replications, each with one period."""
Tasks = Mapping[ModeKey, dict[str, Any]]

_OF_ANOTHER_TIME = ("state", "contract", "farm.age_years")


@dataclass(frozen=True)
class Trial:
    farm: LoadedScenario
    simulate: Simulate
    settings: dict[str, Any]

    def over(self, start: date, months: int, age_years: float) -> "Trial":
        age = {"farm.age_years": min(age_years, 100)} if age_years else {}
        return self.with_keys({"start": start.isoformat(), "months": months, **age})

    def with_keys(self, keys: dict[str, Any]) -> "Trial":
        return replace(self, settings=self.settings | keys)

    def run(self, tasks: Tasks) -> Tally:
        data = self.farm.document.data
        stated = value_at(data, ("farm", "components"), {})
        components = {name: {"ageing": each["ageing"]} for name, each in stated.items() if each.get("ageing")}
        for (component, mode), task in tasks.items():
            components.setdefault(component, {}).setdefault("failures", {})[mode] = {"work_h": 0} | task
        dropped = [key for key in (*_OF_ANOTHER_TIME, "farm.components") if value_at(data, key.split("."))]
        document = self.farm.document.override(dict.fromkeys(dropped)).override(self.settings)
        document = document.override({"farm.components": components}, "the fitted table")
        return self.simulate(self.farm.builder.build(document).scenario)
