"""What an operator has at hand in a scenario, and whether the scenario puts a price on it."""

from simcore.inputs.logistics import Charter, Vessel
from simcore.inputs.tasks import Task
from simcore.scenario import Scenario


def tasks_of(scenario: Scenario) -> list[Task]:
    """Those that wait for vessels, teams and parts. Under ideal logistics none does."""
    tasks = scenario.farm.tasks_by_key().values() if scenario.logistics == "real" else ()
    return [task for task in tasks if task.can_occur]


def vessels_of(scenario: Scenario) -> dict[str, Vessel]:
    """The types that some task may call for, also those of which there are none yet."""
    wanted = {name for task in tasks_of(scenario) for name in task.vessels}
    return {name: vessel for name, vessel in scenario.vessels.items() if name in wanted}


def team_of(scenario: Scenario) -> int:
    """The largest team that a job takes from the pool."""
    return max((task.technicians for task in tasks_of(scenario)), default=0)


def spares_of(scenario: Scenario) -> dict[str, bool]:
    """The spare parts that some task needs, and whether one more in stock costs anything."""
    priced: dict[str, bool] = {}
    for task in tasks_of(scenario):
        if name := task.spare_part:
            part = scenario.spare_parts[name]
            price = task.parts_cost if part.part_cost is None else part.part_cost
            priced[name] = priced.get(name) or bool(price or part.holding_cost_per_part_year)
    return priced


def has_day_rate(vessel: Vessel) -> bool:
    return bool(vessel.day_rate or any(vessel.day_rate_by_month.values()))


def calls_are_free(terms: Charter) -> bool:
    """In money and in time. The shortest charter then pays for working hours alone."""
    return terms.backlog < float("inf") and not (terms.mobilisation_cost or terms.mobilisation_days)


def rounded(value: float) -> float:
    """As a person would write it."""
    short = float(f"{value:.6g}")
    return int(short) if short.is_integer() else short
