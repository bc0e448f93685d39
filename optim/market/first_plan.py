"""A plan made job by job, so that a short time limit has something to return."""

import math
from collections.abc import Callable

import numpy as np

from optim.market.case import Job, Turbine, Vessel
from optim.market.curves import Market
from optim.market.work import Outages, Visits


def first_plan(
    market: Market, visits: list[Visits], outages: list[Outages], in_time: Callable[[], bool]
) -> list[Job] | None:
    """Each job takes its best free hours, or if that leaves one without any, its earliest."""
    for packed in (False, True):
        draft = _Draft(market, packed, in_time)
        if draft.place_outages(outages) and draft.place_visits(visits):
            return draft.jobs
    return None


class _Draft:
    def __init__(self, market: Market, packed: bool, in_time: Callable[[], bool]) -> None:
        self.market, self.case, self.packed, self.in_time = market, market.case, packed, in_time
        self.jobs: list[Job] = []
        self.out: list[int | None] = [None] * self.case.hours
        self.crews_away = [0] * self.case.hours
        self.lost_mw = np.zeros_like(self.case.farm_mw)
        self.worked: set[tuple[str, int]] = set()

    def place_outages(self, outages: list[Outages]) -> bool:
        fixed = [(unit, [start]) for unit in outages for start in unit.fixed]
        free = [(unit, unit.starts) for unit in outages for _ in range(self.case.rounds - len(unit.fixed))]
        return all(self._place_outage(*job) for job in fixed + sorted(free, key=lambda job: len(job[1])))

    def place_visits(self, visits: list[Visits]) -> bool:
        jobs = []
        for group in visits:
            latest = math.inf if group.latest_first_start is None else group.latest_first_start
            rounds = [[trip] for trip in group.fixed]
            if all(start > latest for start, _ in group.fixed) and latest < math.inf:
                rounds.append([trip for trip in group.trips if trip[0] <= latest])
            rounds += [group.trips] * (self.case.rounds - len(rounds))
            jobs += [(turbine, trips) for turbine in group.turbines for trips in rounds]
        return all(
            self.in_time() and self._place_visit(*job) for job in sorted(jobs, key=lambda job: len(job[1]))
        )

    def _place_outage(self, unit: Outages, starts: list[int]) -> bool:
        def hours(start: int) -> range:
            return range(start, start + unit.length_h)

        def gain(start: int) -> float:
            worth = self.market.expected_worth
            return sum(worth(hour, unit.generator) - worth(hour, None) for hour in hours(start))

        free = [start for start in starts if all(self.out[hour] is None for hour in hours(start))]
        if not free:
            return False
        start = free[0] if self.packed else max(free, key=gain)
        self.out[start : start + unit.length_h] = [unit.generator] * unit.length_h
        self.jobs.append(Job(unit.name, start + 1))
        return True

    def _place_visit(self, turbine: Turbine, trips: list[tuple[int, Vessel]]) -> bool:
        case, offers = self.case, self.case.offers_mw[self.case.turbine_index[turbine.name]]
        gains = [self._gain(turbine, hour, offers[hour]) for hour in range(case.hours)]
        choices = []
        for start, vessel in trips:
            transfer_h, end = case.transfer_h(turbine, vessel), start + turbine.work_h
            gain = sum(gains[start:end]) - case.trip_cost(turbine, vessel)
            if gain > -math.inf and max(self.crews_away[start - transfer_h : end + transfer_h]) < case.crews:
                choices.append(
                    (-end - transfer_h if self.packed else 0, gain, start, transfer_h, vessel.name)
                )
        if not choices:
            return False
        _, _, start, transfer_h, name = max(choices)
        for hour in range(start - transfer_h, start + turbine.work_h + transfer_h):
            self.crews_away[hour] += 1
        for hour in range(start, start + turbine.work_h):
            self.lost_mw[hour] += offers[hour]
            self.worked.add((turbine.name, hour))
        self.jobs.append(Job(turbine.name, start + 1, name))
        return True

    def _gain(self, turbine: Turbine, hour: int, offer_mw: np.ndarray) -> float:
        if self.crews_away[hour] == self.case.crews or (turbine.name, hour) in self.worked:
            return -math.inf
        worth, outage, lost = self.market.expected_worth, self.out[hour], self.lost_mw[hour]
        return worth(hour, outage, lost + offer_mw) - worth(hour, outage, lost)
