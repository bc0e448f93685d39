"""The upper level, which both methods share: when each job starts, and by which vessel (eqs. 1b–1w).

A variable for each start stands in for the paper's hourly variables and their continuity rows.
"""

from collections import Counter, defaultdict
from typing import Any

import pyomo.environ as pyo

from optim.market.case import Job, MarketCase, Turbine, Vessel
from optim.market.work import Outages, Visits

# Turbines with the same work and transfers share their trips' variables: a start and a vessel.
Route = tuple[int, tuple[int, ...]]


class Schedule:
    def __init__(self, case: MarketCase, visits: list[Visits], outages: list[Outages]) -> None:
        self.case, self.visits, self.outages = case, visits, outages
        self.stopped: list[dict[int, Any]] = [defaultdict(int) for _ in range(case.hours)]
        """By hour and group of visits: how many of its turbines are being worked on."""
        self.out: list[dict[int, Any]] = [defaultdict(int) for _ in range(case.hours)]
        """By hour and generator: whether it is out."""
        routes: dict[Route, int] = {}
        self._route = [routes.setdefault(self._route_of(group.turbine), len(routes)) for group in visits]
        self._sample = {route: group.turbine for route, group in zip(self._route, visits, strict=True)}
        self.model = pyo.ConcreteModel("market")
        self._add_variables()
        self._add_turbine_rules()
        self._add_generator_rules()

    @property
    def maintenance_cost(self) -> Any:
        """As far as the objective counts it."""
        case = self.case
        trips = pyo.quicksum(
            case.trip_cost(self._sample[route], case.vessels[vessel]) * count
            for (route, _, vessel), count in self.model.trips.items()
        )
        return trips + (0 if case.objective == "profit" else case.outage_cost)

    def set_objective(self, worth: Any) -> None:
        """Eq. 1a, eq. 2a or the farm's own profit, given what the market's hours are worth."""
        net = worth - self.maintenance_cost
        if self.case.objective == "system-cost":
            self.model.objective = pyo.Objective(expr=-net, sense=pyo.minimize)
        else:
            self.model.objective = pyo.Objective(expr=net, sense=pyo.maximize)

    def jobs(self) -> list[Job]:
        """The plan that the variables hold."""
        model, case = self.model, self.case
        spare = Counter({key: round(count.value) for key, count in model.trips.items()})
        spare.subtract(self._fixed_trips())
        vessels = defaultdict(list)
        for route, start, vessel in spare.elements():
            vessels[route, start].append(case.vessels[vessel])
        starts = Counter({key: round(count.value) for key, count in model.work.items()})
        jobs, turns = [], [0] * len(self.visits)
        for group, start in sorted(starts.elements()):
            # Taken in turn, each turbine gets all its rounds, and never two jobs at once.
            turbines = self.visits[group].turbines
            turbine, turns[group] = turbines[turns[group] % len(turbines)], turns[group] + 1
            chosen = dict(self.visits[group].fixed).get(start) or vessels[self._route[group], start].pop()
            jobs.append(Job(turbine.name, start + 1, chosen.name))
        taken = (key for key, starts_now in model.outage.items() if starts_now.value > 0.5)
        return jobs + [Job(self.outages[unit].name, start + 1) for unit, start in taken]

    def allow_skipping(self) -> None:
        """Turns the model into the search for the fewest jobs that cannot be placed."""
        model = self.model
        model.skipped_visits.unfix()
        model.skipped_outages.unfix()
        model.objective.deactivate()
        skipped = [*model.skipped_visits.values(), *model.skipped_outages.values()]
        model.fewest_skipped = pyo.Objective(expr=pyo.quicksum(skipped))

    def skipped(self) -> list[str]:
        names = []
        for group, count in zip(self.visits, self.model.skipped_visits.values(), strict=True):
            names += [turbine.name for turbine in group.turbines[::-1][: round(count.value)]][::-1]
        counts = self.model.skipped_outages.values()
        return names + [
            unit.name for unit, count in zip(self.outages, counts, strict=True) if count.value > 0.5
        ]

    def _route_of(self, turbine: Turbine) -> Route:
        return turbine.work_h, tuple(self.case.transfer_h(turbine, vessel) for vessel in self.case.vessels)

    def _trip(self, group: int, start: int, vessel: Vessel) -> tuple[int, int, int]:
        return self._route[group], start, self.case.vessels.index(vessel)

    def _fixed_trips(self) -> Counter[tuple[int, int, int]]:
        return Counter(self._trip(i, *trip) for i, group in enumerate(self.visits) for trip in group.fixed)

    def _add_variables(self) -> None:
        model, crews, whole = self.model, self.case.crews, pyo.NonNegativeIntegers
        work = sorted({(i, start) for i, group in enumerate(self.visits) for start, _ in group.trips})
        trips = sorted({self._trip(i, *trip) for i, group in enumerate(self.visits) for trip in group.trips})
        outage = [(i, start) for i, unit in enumerate(self.outages) for start in unit.starts]
        model.work = pyo.Var(
            work, domain=whole, bounds=lambda _, i, __: (0, min(crews, len(self.visits[i].turbines)))
        )
        model.trips = pyo.Var(trips, domain=whole, bounds=(0, crews))
        model.outage = pyo.Var(outage, domain=pyo.Binary)
        model.skipped_visits = pyo.Var(range(len(self.visits)), domain=whole)
        model.skipped_outages = pyo.Var(range(len(self.outages)), domain=whole)
        model.skipped_visits.fix(0)
        model.skipped_outages.fix(0)
        for (i, start), count in model.work.items():
            for hour in range(start, start + self.visits[i].turbine.work_h):
                self.stopped[hour][i] += count
        for (i, start), starts_now in model.outage.items():
            for hour in range(start, start + self.outages[i].length_h):
                self.out[hour][self.outages[i].generator] += starts_now

    def _add_turbine_rules(self) -> None:
        model, case = self.model, self.case
        starts, arrivals, away, skipped = (defaultdict[Any, list[Any]](list) for _ in range(4))
        for (i, start), count in model.work.items():
            starts[i].append((start, count))
            arrivals[self._route[i], start].append(-count)
        for (route, start, vessel), count in model.trips.items():
            turbine = self._sample[route]
            transfer_h = case.transfer_h(turbine, case.vessels[vessel])
            arrivals[route, start].append(count)
            for hour in range(start - transfer_h, start + turbine.work_h + transfer_h):
                away[hour].append(count)
        for i, group in enumerate(self.visits):
            for trip in group.fixed:
                skipped[self._trip(i, *trip)].append(model.skipped_visits[i])

        @model.Constraint(range(len(self.visits)))
        def every_turbine_is_visited(model: Any, i: int) -> Any:  # eq. 1e
            jobs = len(self.visits[i].turbines) * self.visits[i].rounds
            return sum(count for _, count in starts[i]) + model.skipped_visits[i] == jobs

        @model.Constraint([(hour, i) for hour, groups in enumerate(self.stopped) for i in groups])
        def one_job_on_a_turbine(model: Any, hour: int, i: int) -> Any:  # eq. 1g
            turbines = len(self.visits[i].turbines)
            if self.visits[i].rounds == 1 or case.crews <= turbines:
                return pyo.Constraint.Skip
            return self.stopped[hour][i] <= turbines

        sharing = defaultdict(list)
        for hour, groups in enumerate(self.stopped):
            for i, count in groups.items():
                sharing[hour, case.places[self.visits[i].turbine.place][0]].append(count)

        @model.Constraint([key for key, counts in sharing.items() if len(counts) > 1])
        def different_jobs_take_turns(model: Any, hour: int, turbine: int) -> Any:
            return sum(sharing[hour, turbine]) <= 1

        @model.Constraint(sorted(away))
        def crews_are_limited(model: Any, hour: int) -> Any:  # eqs. 1f, 1h
            return sum(away[hour]) <= case.free_crews(hour)

        @model.Constraint(sorted(arrivals))
        def work_needs_a_trip(model: Any, route: int, start: int) -> Any:  # eqs. 1m–1t
            return sum(arrivals[route, start]) == 0

        @model.Constraint([i for i, group in enumerate(self.visits) if group.latest_first_start is not None])
        def alarms_are_met(model: Any, i: int) -> Any:  # eq. 1v
            in_time = sum(count for start, count in starts[i] if start <= self.visits[i].latest_first_start)
            return in_time + model.skipped_visits[i] >= len(self.visits[i].turbines)

        @model.Constraint(
            sorted({(i, start) for i, group in enumerate(self.visits) for start, _ in group.fixed})
        )
        def fixed_work_stays(model: Any, i: int, start: int) -> Any:
            return model.work[i, start] + model.skipped_visits[i] >= 1

        @model.Constraint(sorted(skipped))
        def fixed_trips_stay(model: Any, *trip: int) -> Any:
            return model.trips[trip] + sum(skipped[trip]) >= len(skipped[trip])

    def _add_generator_rules(self) -> None:
        model = self.model

        @model.Constraint(range(len(self.outages)))
        def every_outage_is_taken(model: Any, i: int) -> Any:  # eq. 1b
            taken = sum(model.outage[i, start] for start in self.outages[i].starts)
            return taken + model.skipped_outages[i] == self.case.rounds

        @model.Constraint(
            [hour for hour in range(self.case.from_hour - 1, self.case.hours) if self.out[hour]]
        )
        def one_outage_at_a_time(model: Any, hour: int) -> Any:  # eq. 1c
            return sum(self.out[hour].values()) <= 1

        @model.Constraint(sorted({(i, start) for i, unit in enumerate(self.outages) for start in unit.fixed}))
        def fixed_outages_stay(model: Any, i: int, start: int) -> Any:
            return model.outage[i, start] + model.skipped_outages[i] >= 1
