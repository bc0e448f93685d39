"""What an edited case must still share with its farm, if its plan is to be replayed there."""

from collections.abc import Collection, Iterable, Iterator
from typing import TYPE_CHECKING

import numpy as np

from scenarios.derive.derivation import Derived
from simcore.calendar import HOURS_PER_DAY
from simcore.inputs.farm import task_name

if TYPE_CHECKING:
    from optim.charter.case import CharterCase
    from optim.market.case import MarketCase
    from optim.schedule.case import ScheduleCase

Faults = Iterator[tuple[str, str]]
"""Each one's key and cause."""


def of_schedule(derived: Derived, case: "ScheduleCase") -> Faults:
    yield from _horizon("periods", case.periods, derived)
    known = {*derived.services, *derived.lost_revenue}
    yield from _unknown("turbines", case.turbines, known, "turbine with the service")


def of_market(derived: Derived, case: "MarketCase") -> Faults:
    yield from _horizon("weather", case.hours, derived)
    planned = [turbine.name for turbine in case.turbines if turbine.work_h]
    yield from _unknown("turbines", planned, derived.services, "turbine with the service")
    if derived.vessel:
        present = [name for name, vessel in derived.farm.scenario.vessels.items() if vessel.count]
        yield from _unknown("vessels", (vessel.name for vessel in case.vessels), present, "vessel")


def of_charter(derived: Derived, case: "CharterCase") -> Faults:
    scenario, days = derived.farm.scenario, np.diff(derived.edges_h) / HOURS_PER_DAY
    yield from (faults := list(_horizon("months", case.months, derived)))
    if case.turbines[-1] != scenario.farm.turbines:
        yield (
            "last_serviced",
            f"gives {case.turbines[-1]} turbines, and the farm has {scenario.farm.turbines}",
        )
    if case.planned and not derived.services:
        yield "planned", "the farm has no service"
    tasks = [task_name(key) for key in scenario.farm.tasks_by_key()]
    yield from _unknown("failures", (failure.name for failure in case.failures), tasks, "failure")
    chartered = [name for name, vessel in scenario.vessels.items() if vessel.charter]
    for vessel in (each for each in case.vessels if each.available.any()):
        yield from _unknown("vessels", [vessel.name], chartered, "chartered vessel")
        if not faults and (vessel.available * np.minimum(vessel.charter_days or days, days) > days).any():
            yield "vessels", f"{vessel.name} has more charters available than follow one another in a month"


def _horizon(key: str, length: int, derived: Derived) -> Faults:
    if length != len(derived.edges_h) - 1:
        yield key, f"has a horizon of {length}, and the farm's plan block gives {len(derived.edges_h) - 1}"


def _unknown(key: str, names: Iterable[str], known: Collection[str], noun: str) -> Faults:
    yield from [(key, f"{name} is no {noun} of the farm") for name in names if name not in known][:3]
