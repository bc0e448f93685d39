"""The months of a charter case, and the planned visits that must fit into them."""

import math
from collections import Counter
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from scenarios.derive.caution import MOST_RELIEF, levels
from scenarios.derive.derivation import Derivation, day_means, tidy
from scenarios.derive.due import dates_matter
from scenarios.derive.room import people
from scenarios.derive.work import Work
from scenarios.derive.workload import room_by_day, yearly_overload
from simcore.calendar import ANY_YEAR, DAYS_PER_YEAR, HOURS_PER_DAY, HOURS_PER_YEAR, Calendar, Floats
from simcore.inputs.tasks import Service, Task
from simcore.lifetime.hours import hours_in

GAP_LEEWAY = 0.25
SHORE = "shore"
_MONTH_H = HOURS_PER_YEAR / 12


class Months:
    def __init__(self, farm: Derivation, count: int) -> None:
        self._farm, self.count, self._calendar = farm, count, Calendar(count, farm.scenario.start)
        self.edges_h = self._calendar.month_edges_h
        self.hours = np.diff(self.edges_h)

    def sums(self, daily: Floats) -> Floats:
        return self._farm.sums(daily, self.edges_h)

    def listed(self, values: np.ndarray, exact: bool = False) -> Any:
        """As a case reads a monthly value: one number, twelve from January, or one for each month."""
        plain = values.tolist() if exact else tidy(values)
        if len(set(plain)) == 1:
            return plain[0]
        if self.count < 12 or plain[12:] != plain[:-12]:
            return plain
        return [plain[(month - self._calendar.first_month) % 12] for month in range(12)]

    def dated(self, values: np.ndarray) -> Any:
        """For the keys whose twelve values in a horizon of twelve months count from its first."""
        return tidy(values) if self.count == 12 else self.listed(values)

    def calendar_keys(self) -> dict[str, Any]:
        if self._calendar.start is None:
            return {}
        return {"start_month": self._calendar.first_month + 1, "hours_per_month": self.listed(self.hours)}


class PlannedVisits(NamedTuple):
    keys: dict[str, Any]
    vessels: dict[str, Any]
    """An owned type, whose hours are the room for the service."""
    overload: str | None = None


def planned_visits(
    farm: Derivation, months: Months, hours_of: Callable[[Task], dict[str, float]]
) -> PlannedVisits:
    """One visit stands for the mean over the turbines. `hours_of` is for a chartered vessel."""
    services = [each.spec for each in farm.services.values()]
    kinds = {each.spec: count / len(services) for each, count in Counter(farm.services.values()).items()}
    interval, least, most = _gaps(farm)
    vessel = farm.vessel
    is_chartered = bool(vessel and farm.scenario.vessels[vessel].charter)
    if overload := None if is_chartered else yearly_overload(farm):
        return PlannedVisits({}, {}, overload)
    if farm.caution.relief == MOST_RELIEF:
        return PlannedVisits({}, {}, "The services that fall due fit into no months within their gaps.")
    if is_chartered and _in_season(farm).min() < 1:
        farm.notes.append(
            "the plan does not keep to the service's season, which it can do only with an owned vessel"
        )
    if vessel and is_chartered:
        hours, fleet = sum(share * hours_of(spec)[vessel] for spec, share in kinds.items()), {}
        weights = Work(farm, services[0]).hours * _in_season(farm)
    else:
        team = np.mean([people(spec) for spec in services])
        hours = sum(share * people(spec) * spec.expected_work_h for spec, share in kinds.items()) / team
        weights = _room(farm, max(kinds, key=lambda spec: spec.expected_work_h)) / team
        spare = {"spare_installation_hours": months.dated(months.sums(weights))}
        fleet = {vessel or SHORE: {"hours_per_charter": 0, "charter_cost": 0, "available": 0} | spare}
    planned = {
        "downtime_h": tidy(sum(share * _downtime_h(farm, spec) for spec, share in kinds.items())),
        "vessel_hours": {vessel or SHORE: tidy(hours)},
        "min_gap_months": least,
        "max_gap_months": most,
        "min_visits": _min_visits(farm, months, interval),
    }
    last_serviced = _last_serviced(farm, weights, min(max(1, round(interval)), most))
    return PlannedVisits({"last_serviced": last_serviced, "planned": planned}, fleet)


def _gaps(farm: Derivation) -> tuple[float, int, int]:
    """The interval in months, and the least and greatest gap. By default no service becomes overdue."""
    services = list(dict.fromkeys(farm.services.values()))
    if len(farm.services) < len(farm.types) or len({each.spec.every_days for each in services}) > 1:
        cause = "the charter planner needs a service that every turbine has, at one interval"
        raise farm.error("plan.service", cause, "Name such a service")
    interval = services[0].spec.every_days * 12 / DAYS_PER_YEAR
    if interval < 1 - GAP_LEEWAY:
        cause = "the charter planner visits a turbine once a month at most"
        raise farm.error((*services[0].key, "every_days"), cause, "Name another service in plan.service")
    leeway = interval * GAP_LEEWAY
    for terms in filter(None, (each.spec.overdue for each in services)):
        grace_days = [terms.after_days] * (terms.rate_factor > 1 and not farm.caution.relief)
        grace_days += [] if terms.stop_after_days is None else [terms.stop_after_days]
        leeway = min([leeway, *(days * HOURS_PER_DAY // _MONTH_H for days in grace_days)])
    least = farm.setting("charter", "min_gap_months", max(1, round(interval * (1 - GAP_LEEWAY))))
    most = farm.setting("charter", "max_gap_months", max(least, round(interval + leeway)))
    if most < least:
        raise farm.error("plan.charter.max_gap_months", f"is below min_gap_months, {least}")
    return interval, least, most


def _in_season(farm: Derivation) -> Floats:
    """The share of each day of the year on which the planned service may be started."""
    seasons = filter(None, {service.spec.season for service in farm.services.values()})
    hours = np.all([np.ones(HOURS_PER_YEAR, bool), *(hours_in(each, ANY_YEAR) for each in seasons)], axis=0)
    return day_means(hours) / HOURS_PER_DAY


def _room(farm: Derivation, longest: Service) -> Floats:
    """By day of the year. A month has none if its weather too often leaves a team no time for a visit."""
    level, year = levels(farm.plan.confidence)[farm.caution.relief], Calendar(12, farm.scenario.start)
    room = room_by_day(farm, level) * _in_season(farm)
    if level is None:
        return room
    hours = farm.sums_by_year(Work(farm, longest).hours_by_year, year.month_edges_h)
    in_time = np.mean(farm.caution.room_share * hours >= longest.expected_work_h - 1e-9, axis=0) >= level
    is_open = np.zeros(DAYS_PER_YEAR, bool)
    is_open[year.days_of_year] = np.repeat(
        in_time, (np.diff(year.month_edges_h) // HOURS_PER_DAY).astype(int)
    )
    return farm.caution.room_share * room * is_open


def _min_visits(farm: Derivation, months: Months, interval: float) -> dict[int, int]:
    """Each year has the visits that fall due in it, with a month in reserve if the room allows."""
    calendar, needed = farm.scenario.calendar, {}
    for month in sorted({*range(12, months.count, 12), months.count}):
        most = math.ceil(month / interval - 1e-9)
        count = sum(min(due.dates_before(months.edges_h[month], calendar), most) for due in farm.due.values())
        needed[month - (not farm.caution.relief and month % 12 == 0)] = count
    carried = (due for due in farm.due.values() if due.open_since_h is not None)
    if extra := sum(due.dates_before(months.edges_h[-1], calendar) > most for due in carried):
        farm.warnings.append(
            f"plan: services that are open at the start, {extra} in all, each leave their turbine one visit "
            "short of its calendar. A replay prices those as undone"
        )
    return needed


def _downtime_h(farm: Derivation, service: Service) -> float:
    if service.stops_turbine != "until-done":
        return service.expected_work_h if service.stops_turbine == "during-work" else 0
    work = Work(farm, service)
    if service.expected_work_h <= work.calm_hours.max():
        return service.expected_work_h
    return service.expected_work_h * HOURS_PER_DAY / float(work.hours.mean())


def _last_serviced(farm: Derivation, daily_room: Floats, interval: int) -> list[int]:
    """An interval before each one's date. If dates do not matter, in step with the last interval's room."""
    if dates_matter(farm.scenario, farm.due):
        edges_h = Calendar(12 * math.ceil(interval / 12), farm.scenario.start).month_edges_h
        ahead = [
            due.next_h // _MONTH_H if due.next_h < 0 else np.searchsorted(edges_h, due.next_h, "right") - 1
            for due in farm.due.values()
        ]
        return np.bincount([max(int(interval - month), 1) - 1 for month in ahead]).tolist()
    shares = farm.sums(daily_room, Calendar(12, farm.scenario.start).month_edges_h)[
        (-1 - np.arange(interval)) % 12
    ]
    shares = shares if shares.any() else np.ones(interval)
    return (
        np.diff(np.round(len(farm.types) * np.cumsum(shares) / shares.sum()), prepend=0).astype(int).tolist()
    )
