"""The farm with fitted modes in place of its own, over a part of the log's period."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from datetime import date
from typing import Any, NamedTuple

from scenarios.documents.tree import value_at
from scenarios.fitting.priors import ModeKey
from scenarios.loading import LoadedScenario
from simcore.accounts.events import Event
from simcore.accounts.tally import Tally
from simcore.scenario import Scenario

Tasks = Mapping[ModeKey, dict[str, Any]]

_OF_ANOTHER_TIME = ("state", "contract", "farm.age_years")


def as_components(tasks: Tasks, stated: Mapping[str, Any]) -> dict[str, Any]:
    """`farm.components` with these failure modes, and with the ageing of the stated ones."""
    components = {name: {"ageing": each["ageing"]} for name, each in stated.items() if each.get("ageing")}
    for (component, mode), task in tasks.items():
        components.setdefault(component, {}).setdefault("failures", {})[mode] = {"work_h": 0} | task
    return components


class Simulator(NamedTuple):
    tally: Callable[[Scenario], Tally]
    """All of a scenario's replications, each with one period."""
    events: Callable[[Scenario, int], list[Event]]
    """The event log of one."""


@dataclass(frozen=True)
class Trial:
    farm: LoadedScenario
    simulator: Simulator
    settings: dict[str, Any]

    def over(self, start: date, months: int, age_years: float) -> "Trial":
        age = {"farm.age_years": min(age_years, 100)} if age_years else {}
        return self.with_keys({"start": start.isoformat(), "months": months, **age})

    def with_keys(self, keys: Mapping[str, Any]) -> "Trial":
        return replace(self, settings={**self.settings, **keys})

    def run(self, tasks: Tasks) -> Tally:
        return self.simulator.tally(self._scenario(tasks))

    def stops_h(self, tasks: Tasks, lifetimes: int) -> dict[str, list[float]]:
        """By task, the hours from each simulated failure to the end of its repair."""
        scenario, hours = self._scenario(tasks), defaultdict(list)
        for replication in range(lifetimes):
            failed_h = {}
            for event in self.simulator.events(scenario, replication):
                if event.kind == "failure":
                    failed_h[event.asset, event.task] = event.start_h
                elif event.kind == "done" and (event.asset, event.task) in failed_h:
                    hours[event.task].append(event.end_h - failed_h.pop((event.asset, event.task)))
        return dict(hours)

    def _scenario(self, tasks: Tasks) -> Scenario:
        data = self.farm.document.data
        stated = value_at(data, ("farm", "components"), {})
        components = as_components(tasks, stated)
        dropped = [key for key in (*_OF_ANOTHER_TIME, "farm.components") if value_at(data, key.split("."))]
        document = self.farm.document.override(dict.fromkeys(dropped)).override(self.settings)
        document = document.override({"farm.components": components}, "the fitted table")
        return self.farm.builder.build(document).scenario
