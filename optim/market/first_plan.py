"""A plan made job by job, so that a short time limit has something to return."""

import math
from collections.abc import Callable
from functools import cache

import numpy as np

from optim.market.case import Job, Turbine, Vessel
from optim.market.curves import Market
from optim.market.work import Outages, Visits


def first_plan(
    market: Market, visits: list[Visits], outages: list[Outages], in_time: Callable[[], bool]
) -> list[Job] | None:
    """Each job takes its best free hours. If that leaves one without any, they are packed more tightly."""
    for outage_rule in ("best", "in slots", "earliest"):
        if _Draft(market, in_time).place_outages(outages, outage_rule):
            for visit_rule in ("best", "earliest"):
                draft = _Draft(market, in_time)
                if draft.place_outages(outages, outage_rule) and draft.place_visits(visits, visit_rule):
                    return draft.jobs
    return None


class _Draft:
    def __init__(self, market: Market, in_time: Callable[[], bool]) -> None:
        self.market, self.case, self.in_time = market, market.case, in_time
        self.jobs: list[Job] = []
        self.out: list[int | None] = [None] * self.case.hours
        self.crews_away = [self.case.crews - self.case.free_crews(t) for t in range(self.case.hours)]
        self.lost_mw = np.zeros_like(self.case.farm_mw)
        self.gains: list[dict[bytes, float]] = [{} for _ in range(self.case.hours)]
        self.worked: set[tuple[str, int]] = set()

    def place_outages(self, outages: list[Outages], rule: str) -> bool:
        fixed = [(unit, [start]) for unit in outages for start in unit.fixed]
        free = [(unit, unit.starts) for unit in outages for _ in range(self.case.rounds - len(unit.fixed))]
        jobs = fixed + sorted(free, key=lambda job: len(job[1]))
        return all(self.in_time() and self._place_outage(*job, rule) for job in jobs)

    def place_visits(self, visits: list[Visits], rule: str) -> bool:
        jobs = []
        for group in visits:
            latest = math.inf if group.latest_first_start is None else group.latest_first_start
            rounds = [[trip] for trip in group.fixed]
            if all(start > latest for start, _ in group.fixed) and latest < math.inf:
                rounds.append([trip for trip in group.trips if trip[0] <= latest])
            rounds += [group.trips] * (group.rounds - len(rounds))
            jobs += [(turbine, trips) for turbine in group.turbines for trips in rounds]
        return all(
            self.in_time() and self._place_visit(*job, rule)
            for job in sorted(jobs, key=lambda job: len(job[1]))
        )

    def _place_outage(self, unit: Outages, starts: list[int], rule: str) -> bool:
        def hours(start: int) -> range:
            return range(max(start, self.case.from_hour - 1), start + unit.length_h)

        @cache
        def gain_in(hour: int) -> float:
            return self.market.expected_worth(hour, unit.generator) - self.market.expected_worth(hour, None)

        def gain(start: int) -> float:
            return sum(map(gain_in, hours(start)))

        free = [start for start in starts if all(self.out[hour] is None for hour in hours(start))]
        if not free:
            return False
        if rule == "in slots":
            free = [start for start in free if start % unit.length_h == 0] or free
        start = free[0] if rule == "earliest" else max(free, key=gain)
        self.out[start : start + unit.length_h] = [unit.generator] * unit.length_h
        self.jobs.append(Job(unit.name, start + 1))
        return True

    def _place_visit(self, turbine: Turbine, trips: list[tuple[int, Vessel]], rule: str) -> bool:
        case, offers = self.case, self.case.offers_mw[self.case.turbine_index[turbine.name]]
        now = case.from_hour - 1
        gains = [0.0] * now + [self._gain(turbine, hour, offers[hour]) for hour in range(now, case.hours)]
        choices = []
        for start, vessel in trips:
            transfer_h, end = case.transfer_h(turbine, vessel), start + turbine.work_h
            gain = sum(gains[start:end]) - case.trip_cost(turbine, vessel)
            if gain > -math.inf and max(self.crews_away[start - transfer_h : end + transfer_h]) < case.crews:
                choices.append(
                    (-end - transfer_h if rule == "earliest" else 0, gain, start, transfer_h, vessel.name)
                )
        if not choices:
            return False
        _, _, start, transfer_h, name = max(choices)
        for hour in range(start - transfer_h, start + turbine.work_h + transfer_h):
            self.crews_away[hour] += 1
        for hour in range(start, start + turbine.work_h):
            self.lost_mw[hour] += offers[hour]
            self.gains[hour].clear()
            self.worked.add((turbine.place, hour))
        self.jobs.append(Job(turbine.name, start + 1, name))
        return True

    def _gain(self, turbine: Turbine, hour: int, offer_mw: np.ndarray) -> float:
        if self.crews_away[hour] == self.case.crews or (turbine.place, hour) in self.worked:
            return -math.inf
        known, key = self.gains[hour], offer_mw.tobytes()
        if key not in known:
            worth, outage, lost = self.market.expected_worth, self.out[hour], self.lost_mw[hour]
            known[key] = worth(hour, outage, lost + offer_mw) - worth(hour, outage, lost)
        return known[key]
