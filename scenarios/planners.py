"""The one table of planners. Their modules are heavy, so each is found by the planner's name when needed."""

import pkgutil
from collections.abc import Container
from typing import Any, NamedTuple


class HowRead(str):
    """A note on how a case's file was read. It says nothing to one who gave a farm."""


class Planner(NamedTuple):
    name: str
    telling_key: str
    """A top-level key that only this planner's cases have."""
    case_file: str
    """The model of its case's keys, in `scenarios.NAME.schema`."""
    plan: str
    """What its plan is called."""
    chart: str
    """The method of its result that draws the plan."""
    hourly: bool = False
    """Whether its plan is told in hours, not days."""

    def part(self, address: str) -> Any:
        """The object at an address such as `scenarios.{name}.loading:load_case`."""
        return pkgutil.resolve_name(address.format(name=self.name))

    @property
    def schema(self) -> Any:
        return self.part(f"scenarios.{{name}}.schema:{self.case_file}")


PLANNERS = {
    planner.name: planner
    for planner in (
        Planner("schedule", "periods", "ScheduleFile", "A weekly schedule", "plot_gantt"),
        Planner("market", "work_cost_per_h", "MarketCaseFile", "An hourly plan", "plot_gantt", hourly=True),
        Planner("charter", "months", "CharterCaseFile", "A charter calendar", "plot_calendar"),
    )
}


def planner_of(keys: Container[str]) -> str | None:
    """The planner whose case has these top-level keys. None for a scenario."""
    found = (name for name, planner in PLANNERS.items() if planner.telling_key in keys)
    return None if "farm" in keys else next(found, None)


def command_for(keys: Container[str]) -> str:
    """The command that runs a file with these top-level keys."""
    planner = planner_of(keys)
    return f"windkeep plan {planner}" if planner else "windkeep run"
