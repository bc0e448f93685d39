"""The work to be placed, and the hours at which each piece of it may start. Here hours count from 0."""

import math
from collections import defaultdict
from dataclasses import dataclass
from typing import Any

import numpy as np

from optim.market.case import Job, MarketCase, Turbine, Vessel
from optim.market.curves import Market
from simcore.calendar import HOURS_PER_DAY, shift_hours
from simcore.errors import InfeasibleError


@dataclass(frozen=True)
class Visits:
    """The jobs of turbines that nothing tells apart, which the model counts and does not name."""

    turbines: list[Turbine]
    trips: list[tuple[int, Vessel]]  # each start of work, with a vessel that can make it
    latest_first_start: int | None
    fixed: list[tuple[int, Vessel]]
    rounds: int

    @property
    def turbine(self) -> Turbine:
        return self.turbines[0]


@dataclass(frozen=True)
class Outages:
    generator: int
    name: str
    length_h: int
    starts: list[int]
    fixed: list[int]


def in_shift(case: MarketCase) -> np.ndarray:
    start, end = shift_hours(case.shift)
    return ((case.clock - start) % HOURS_PER_DAY + 1 <= end - start) | (end - start == HOURS_PER_DAY)


def _runs(allowed: np.ndarray, length: int) -> list[int]:
    """The starts of `length` allowed hours in a row."""
    before = np.concatenate([[0], np.cumsum(allowed)])
    return np.flatnonzero(before[length:] - before[:-length] == length).tolist()


def _trips(case: MarketCase, turbine: Turbine) -> list[tuple[int, Vessel]]:
    """Work lies in the shift (eq. 1u), and the trip in the horizon (1k, 1l) and in safe waves (1w)."""
    is_free = [(turbine.place, hour + 1) not in case.at_work for hour in range(case.hours)]
    workable = set(_runs(in_shift(case) & is_free, turbine.work_h))
    trips = []
    for vessel in case.vessels:
        transfer_h = case.transfer_h(turbine, vessel)
        safe = case.highest_waves_m <= vessel.max_wave_height_m + 1e-9
        safe[: case.from_hour - 1] = False
        starts = (departure + transfer_h for departure in _runs(safe, turbine.work_h + 2 * transfer_h))
        trips += [(start, vessel) for start in starts if start in workable]
    return trips


def _fixed_jobs(case: MarketCase) -> dict[str, list[Job]]:
    jobs = defaultdict(list)
    for job in case.fixed:
        jobs[job.unit].append(job)
    return jobs


def turbine_visits(case: MarketCase, merge: bool) -> list[Visits]:
    fixed, alike = _fixed_jobs(case), defaultdict(list)
    under_way = {place for place, hour in case.at_work if hour >= case.from_hour}
    for turbine, offers in zip(case.turbines, case.offers_mw, strict=True):
        if turbine.work_h:
            transfers = tuple(case.transfer_h(turbine, vessel) for vessel in case.vessels)
            traits: Any = (turbine.work_h, transfers, case.alarms.get(turbine.name), offers.tobytes())
            is_plain = len(case.places[turbine.place]) == 1 and turbine.place not in under_way
            has_likes = merge and is_plain and not fixed[turbine.name]
            alike[(*traits, turbine.rounds) if has_likes else turbine.name].append(turbine)
    return [_visits(case, turbines, fixed[turbines[0].name]) for turbines in alike.values()]


def _visits(case: MarketCase, turbines: list[Turbine], jobs: list[Job]) -> Visits:
    turbine, vessels = turbines[0], {vessel.name: vessel for vessel in case.vessels}
    trips, fixed = _trips(case, turbine), [(job.start_hour - 1, vessels[str(job.vessel)]) for job in jobs]
    for start, vessel in fixed:
        if (start, vessel) not in trips:
            raise InfeasibleError(
                f"The fixed job on {turbine.name} at hour {start + 1} by {vessel.name} cannot be done: "
                "it does not fit the shift, the waves and the horizon."
            )
    if not trips:
        why = "no vessel has waves low enough, inside the horizon, for a whole trip to work in the shift"
        if not _runs(in_shift(case), turbine.work_h):
            why = f"its {turbine.work_h} h of work fit into no shift of {case.shift} inside the horizon"
        since = f" from hour {case.from_hour} on" * (case.from_hour > 1)
        raise InfeasibleError(f"The job on {turbine.name} cannot be done{since}: {why}.")
    rounds = case.rounds_of(turbine)
    trips = fixed if len(fixed) >= rounds else trips
    deadline = case.alarms.get(turbine.name)
    if deadline is None:
        return Visits(turbines, trips, None, fixed, rounds)
    if (soonest := min(start for start, _ in trips) + turbine.work_h) > deadline:
        raise InfeasibleError(
            f"The alarm on {turbine.name} cannot be met by hour {deadline}: "
            f"its {'fixed ' if trips is fixed else ''}job can end no sooner than hour {soonest}."
        )
    latest = deadline - turbine.work_h
    return Visits(
        turbines, [trip for trip in trips if trip[0] <= latest or rounds > 1], latest, fixed, rounds
    )


def possible_outages(case: MarketCase, hour: int) -> list[int]:
    """The generators that could be out in an hour, were the load no object."""
    fixed = _fixed_jobs(case)
    return [
        index
        for index, unit in enumerate(case.generators)
        if unit.outage_h
        and (
            (len(fixed[unit.name]) < case.rounds and hour + 1 >= case.from_hour)
            or any(0 <= hour + 1 - job.start_hour < unit.outage_h for job in fixed[unit.name])
        )
    ]


def generator_outages(market: Market) -> list[Outages]:
    case, found, now = market.case, [], market.case.from_hour - 1
    spared = np.zeros((len(case.generators), case.hours), dtype=bool)
    for hour in range(case.hours):
        for index in possible_outages(case, hour):
            spared[index, hour] = hour < now or market.expected_worth(hour, index) > -math.inf
    for index, unit in enumerate(case.generators):
        if not unit.outage_h:
            continue
        starts = _runs(spared[index], unit.outage_h)
        fixed = [job.start_hour - 1 for job in case.fixed if job.unit == unit.name]
        starts = [start for start in starts if start >= now or start in fixed]
        for start in sorted(set(fixed) - set(starts)):
            raise InfeasibleError(
                f"The fixed outage of {unit.name} from hour {start + 1} cannot be taken: "
                "it runs past the horizon, or the load cannot then be served."
            )
        if not starts:
            raise InfeasibleError(
                f"The outage of {unit.name} cannot be taken: "
                f"the horizon has no {unit.outage_h} h in a row in which the load can be served without it."
            )
        starts = sorted(set(fixed)) if len(fixed) >= case.rounds else starts
        found.append(Outages(index, unit.name, unit.outage_h, starts, fixed))
    return found
