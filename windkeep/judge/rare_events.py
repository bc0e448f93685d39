"""Events that a few simulations may never meet. The scenario knows how often each comes, and what it stops.

The sizes here are rough, and are never added to a result. They only say how far off a result may still be.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from scenarios.farm.exposure import expected_failures
from simcore.accounts.contract import borne, damages_per_point
from simcore.accounts.tally import Key, Tally
from simcore.calendar import HOURS_PER_DAY, HOURS_PER_YEAR, shift_hours
from simcore.inputs.farm import TaskKey, task_name
from simcore.inputs.tasks import Task, UncertainRate
from simcore.lifetime.ageing import FAILURE
from simcore.lifetime.plant import Chore, Plant
from simcore.scenario import Scenario

MISSED_GUARANTEE = "years in which the guarantee is missed"
_WEATHER_DELAY = 2
"""Work at sea takes about this many times its working days."""
_OF_EVERY_JOB: list[TaskKey] = [
    (name,) for name in ("policy", "site", "logistics", "forecast", "port", "contract", "finance")
]
_OF_EVERY_JOB += [
    ("farm", name) for name in ("turbines", "turbine", "layout", "wake_loss", "electrical_loss")
]


class RareEvent(NamedTuple):
    name: str
    """In the plural, as a sentence has it."""
    per_lifetime: float
    counted_in: tuple[Key, ...]
    depends_on: tuple[TaskKey, ...]
    """The blocks of the scenario that bear on what one of them costs."""
    stopped_h: float = 0
    """In turbine-hours."""
    parts_cost: float = 0
    hire_cost: float = 0
    task: str = ""
    bunching: float = 1
    """The variance of their number in a lifetime, over its mean."""


def rare_events(scenario: Scenario) -> dict[str, RareEvent]:
    """Every kind that could be rare: each failure, each wait for a spare part, and a missed guarantee."""
    plant, farm, years = Plant(scenario), scenario.farm, scenario.calendar.months / 12
    age, factors = farm.age_years or 0, farm.rate_factor_from_year
    owners = {task_name(key): ("farm", *key[:-2]) for key in farm.tasks_by_key()}
    failures = []
    for fault in plant.faults:
        mode, repair = fault.spec, fault.repair
        each = expected_failures(mode, factors, age + years) - expected_failures(mode, factors, age)
        unwarned = 1 - mode.detection.share if mode.detection else 1
        event = _failure(scenario, plant, repair, each, mode.output_loss, unwarned, owners[repair.name])
        if isinstance(rate := mode.rate_per_year, UncertainRate):
            event = event._replace(bunching=1 + event.per_lifetime * (rate.sd / rate.mean) ** 2)
        failures.append((event, repair, mode.output_loss))
    for kind, actions in zip(plant.ageing, plant.actions, strict=True):
        each, repair = years * HOURS_PER_YEAR / kind.law.mean_h, actions[FAILURE]
        failures.append((_failure(scenario, plant, repair, each, 1, 1, ("farm",)), repair, 1))
    events = [event for event, _, _ in failures]
    events += _waits_for_parts(scenario, plant, failures, years)
    if scenario.contract and any(event.per_lifetime for event in events):
        events.append(RareEvent(MISSED_GUARANTEE, math.inf, (Key("guarantee_missed"),), ((),)))
    return {event.name: event for event in events if event.per_lifetime > 0}


def _failure(
    scenario: Scenario, plant: Plant, repair: Chore, each: float, loss: float, unwarned: float, owner: TaskKey
) -> RareEvent:
    """`each` is how many an asset has in a lifetime, and `unwarned` the share that no alarm comes before."""
    task = repair.spec
    wait_h, work_h, hire = _response(scenario, task)
    stop_h = max(unwarned * loss * (wait_h + work_h), task.expected_work_h * (task.stops_turbine != "never"))
    depends_on = [owner, *_OF_EVERY_JOB, *(("vessels", name) for name in task.vessels)]
    return RareEvent(
        f"failures of {repair.name}",
        each * len(repair.sites),
        (Key("failures", repair.name), Key("alarms", repair.name)),
        (*depends_on, *[("technicians",)] * bool(task.technicians)),
        _turbines_behind(plant, repair) * min(stop_h, scenario.calendar.end_h / 2),
        task.parts_cost,
        hire,
        repair.name,
    )


def _turbines_behind(plant: Plant, repair: Chore) -> float:
    """The root of the mean square, because the largest faults set the spread."""
    return math.sqrt(np.mean([len(plant.sites[site].behind) ** 2 for site in repair.sites]))


def _response(scenario: Scenario, task: Task) -> tuple[float, float, float]:
    """The hours until the work can start, the hours that it then takes, and the cost of a charter for it."""
    vessels = [scenario.vessels[name] for name in task.vessels if name in scenario.vessels]
    vessel = next((each for each in vessels if each.count), None)
    if vessel is None:
        return task.expected_wait_h, task.expected_work_h, 0
    terms = vessel.charter
    if scenario.logistics == "ideal":
        wait_h, work_h, hired_days = 0.0, task.expected_work_h, task.expected_work_h / HOURS_PER_DAY
    else:
        opens_h, closes_h = shift_hours(vessel.shift or scenario.technicians.shift)
        work_h = _WEATHER_DELAY * task.expected_work_h * HOURS_PER_DAY / (closes_h - opens_h)
        wait_h = task.expected_wait_h + HOURS_PER_DAY * (terms.mobilisation_days if terms else 1)
        hired_days = max(terms.duration_days, work_h / HOURS_PER_DAY) if terms else 0
    return wait_h, work_h, hired_days * vessel.day_rate + (terms.mobilisation_cost if terms else 0)


def _waits_for_parts(
    scenario: Scenario, plant: Plant, failures: list[tuple[RareEvent, Chore, float]], years: float
) -> Iterator[RareEvent]:
    """A job finds the store empty if as many others as it holds came within the lead time before it."""
    from scipy.special import pdtrc

    for name, part in scenario.spare_parts.items() if scenario.logistics == "real" else ():
        users = [each for each in failures if each[1].spec.spare_part == name]
        demand = sum(event.per_lifetime for event, _, _ in users)
        lead_h = part.lead_time_days * HOURS_PER_DAY
        held = part.stock if part.reorder_point is None else part.reorder_point + 1
        is_empty = pdtrc(held - 1, demand / years * lead_h / HOURS_PER_YEAR) if held else 1
        for event, repair, loss in users:
            wait_h = min(lead_h / (held + 1), scenario.calendar.end_h / 2)
            yield RareEvent(
                f"{event.name} that find no spare {name}",
                float(event.per_lifetime * is_empty),
                (Key("parts_out_of_stock", name),),
                (("spare_parts", name), ("state", "spare_parts")),
                _turbines_behind(plant, repair) * loss * wait_h,
                0,
                0,
                repair.name,
                event.bunching,
            )


def entries_of(event: RareEvent, scenario: Scenario, lifetime: Tally) -> dict[Key, float]:
    """What one such event adds to the accounts of a mean lifetime."""

    def total(quantity: str) -> float:
        return lifetime.total(quantity).item()

    share, years = event.stopped_h / total("turbine_h"), total("years")
    lost_revenue = share * total("potential_revenue")
    entries = {
        Key("downtime_h"): event.stopped_h,
        Key("lost_energy_mwh"): share * total("potential_energy_mwh"),
        Key("lost_revenue"): lost_revenue,
        Key("cost", "parts"): event.parts_cost,
        Key("cost", "vessel"): event.hire_cost,
    }
    cost = event.parts_cost + event.hire_cost
    all_money = cost + lost_revenue
    if contract := scenario.contract:
        is_missed = event.name == MISSED_GUARANTEE
        counted = 0 if contract.excludes(event.task) else share
        points = 1 if is_missed else 100 * counted * years
        damages = points * damages_per_point(contract, total("potential_revenue") / years)
        damages = min(damages, math.inf if contract.cap_per_year is None else contract.cap_per_year)
        entries[Key("contract_lost")] = counted * total("contract_whole")
        entries |= {Key("damages"): damages, Key("guarantee_missed"): is_missed}
        entries[Key("borne_under_contract")] = under_contract = borne(contract, damages, lost_revenue)
        all_money += under_contract
    if Key("present_years") in lifetime.series:
        worth = total("present_years") / years
        entries |= {Key("present_cost"): worth * cost, Key("present_revenue"): -worth * lost_revenue}
        entries[Key("present_total_cost")] = worth * all_money
    return entries
