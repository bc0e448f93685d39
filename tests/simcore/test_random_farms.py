"""What must hold on any farm, whatever parts it mixes."""

from functools import partial

import numpy as np
import pytest
from hypothesis import example, given

from policies import Corrective
from simcore.accounts.metrics import lifetime_metrics
from simcore.calendar import shift_hours
from simcore.engines.compiled.engine import COMPILED
from simcore.engines.simpy.simulation import SimpySimulation
from simcore.inputs.farm import FarmWide, task_name
from simcore.inputs.logistics import Vessel
from simcore.inputs.tasks import Task
from tests.random_farms import KINDS, Dice, random_farm, sea, seeds, so_many, with_tasks_changed
from tests.simcore import invariants
from tests.simcore.invariants import SLACK_H, group, vessel_type

YEAR_H = 8760


def changed(scenario, tasks=lambda task: {}, farm=None, weather=None, **keys):
    own = {"farm": with_tasks_changed(scenario.farm, tasks).model_copy(update=farm)}
    own["site"] = scenario.site.model_copy(update={"weather": weather or scenario.site.weather})
    return scenario.model_copy(update={"logistics": "real"} | own | keys)


def with_charters(scenario, **terms):
    return {
        name: vessel.model_copy(
            update={"charter": vessel.charter and vessel.charter.model_copy(update=terms)}
        )
        for name, vessel in scenario.vessels.items()
    }


def busy_only_at_first(task, years=1):
    if hasattr(task, "rate_factor_from_year"):
        return {"rate_factor_from_year": {years + 1: 0}}
    return (
        {"every_days": 9999, "spread_days": 300 * years, "first_due_day": 0 if years else 9999}
        if hasattr(task, "every_days")
        else {}
    )


def could_be_done(scenario, task):
    """Whether any one of its vessel types does it, on the same farm with nothing else to do."""
    keys = {name: getattr(task, name) for name in Task.model_fields} | {
        "every_days": 9999,
        "first_due_day": 365,
        "season": getattr(task, "season", None),
    }
    for vessel in task.vessels or [None]:
        wide = FarmWide(services={"probe": keys | {"vessel": vessel}})
        quiet = with_tasks_changed(scenario.farm, lambda task: busy_only_at_first(task, years=0))
        failures = quiet.farm_wide.failures
        farm = quiet.model_copy(
            update={
                "farm_wide": wide.model_copy(
                    update={"failures": failures, "services": quiet.farm_wide.services | wide.services}
                )
            }
        )
        if (
            COMPILED.run(scenario.model_copy(update={"farm": farm}), range(1), False, 1)
            .total("completed", "farm.probe")
            .sum()
        ):
            return True
    return False


@so_many(15)
@given(seeds)
@example(1503055793)  # an unbroken job that fills a service vessel's whole shift
@example(11895907)  # and a `min_work_window_h` that does
def test_every_job_that_some_vessel_could_do_gets_done(seed):
    """After a busy first year come three of calm, in which only ageing raises new jobs."""
    plain = random_farm(seed)
    keys = {
        "years": 4,
        "vessels": with_charters(plain, max_wait_days=20),
        "policy": Corrective(),
        "forecast": None,
    }
    scenario = changed(plain, busy_only_at_first, weather=sea(seed, calm_years=3), **keys)
    sim = SimpySimulation(scenario, 0, log=True)
    events = sim.run().events
    left = {order.task.name: order.task.spec for order in sim.book.open_orders() if order.job.due_h < YEAR_H}
    # A vessel with minutes of work a day is slow, but starves nothing.
    in_hand = {event.task for event in events if event.kind == "work" and event.start_h > 3 * YEAR_H}
    in_hand &= {order.task.name for order in sim.book.open_orders() if order.job.worked_h}
    assert not [name for name, task in left.items() if name not in in_hand and could_be_done(scenario, task)]
    towed, back = ([event for event in events if event.kind == kind] for kind in ("berth", "away"))
    assert len([event for event in towed if event.start_h < YEAR_H]) <= len(back)


@so_many(25)
@given(seeds)
@example(2785487144)  # a speed limit leaves a day's hire too short
def test_no_charter_does_nothing_while_its_job_waits(seed):
    """In fair weather, with technicians to spare, a vessel that comes sets out unless others did its jobs."""
    plain = random_farm(seed)
    technicians = plain.technicians.model_copy(update={"count": 200})
    keys = {"vessels": with_charters(plain, arrives_on=()), "technicians": technicians, "forecast": None}
    scenario = changed(plain, weather=sea(seed, 0, 1), policy=Corrective(), **keys)
    sim, calls, seen = SimpySimulation(scenario, 0, log=True), [], []
    fleets, takers = sim.fleets.vessels, sim.operations.waiting.takers

    def waiting(name):
        """Jobs that are out of season wait too, but not those on a turbine that a team or a tug has."""
        berths = fleets[name].has_room_for_work()
        orders = (
            order for order in sim.book.open_orders() if fleets[name] in takers[order.task.number].fleets
        )
        return {order for order in orders if berths and not (order.assigned or order.asset.occupied)}

    def call(fleet, charter, *terms):
        if fleet.is_uncalled() and fleet.queue.length:
            calls.append(
                (fleet.name, sim.clock.now, {job for line in fleet.queue.lines for job in line.orders})
            )
        charter(*terms)

    for fleet in fleets.values():
        fleet.charter = partial(call, fleet, fleet.charter)
    sim.view.every(6, lambda: seen.extend((name, sim.clock.now, waiting(name)) for name in fleets))
    trips = [event for event in sim.run().events if event.kind == "trip"]
    for name, called_h, jobs in calls:
        terms = scenario.vessels[name].charter
        leaves_h = called_h + 24 * (terms.mobilisation_days + terms.duration_days)
        looks = [orders for own, time_h, orders in seen if own == name and called_h < time_h <= leaves_h + 6]
        all_waited = all(jobs <= orders for orders in looks) and leaves_h + 24 * 30 < sim.clock.end_h
        set_out = any(
            vessel_type(trip.vessel) == name and called_h <= trip.start_h <= leaves_h for trip in trips
        )
        assert set_out or not all_waited, (name, called_h)


@so_many(20)
@given(seeds)
def test_an_unused_or_absent_vessel_changes_nothing(seed):
    scenario, dice = random_farm(seed), Dice(seed + 1)
    absent, unused = (dice.vessel(dice.choice(list(KINDS.values()))) for _ in range(2))
    free = {
        "day_rate": 0,
        "day_rate_by_month": {},
        "fuel": None,
        "charter": None,
        "port_call": None,
        "crew_change": None,
    }
    vessels = {
        "absent": Vessel(**absent | {"count": 0}),
        "unused": Vessel(**unused | free),
        **scenario.vessels,
    }

    def prefer_the_absent(task):
        names = (task.vessel,) if isinstance(task.vessel, str) else task.vessel or ()
        return {"vessel": ("absent", *names)} if any(scenario.vessels[name].count for name in names) else {}

    other = changed(scenario, prefer_the_absent, vessels=vessels, logistics=scenario.logistics)
    expected, found = (lifetime_metrics(COMPILED.run(each, range(1), False, 1)) for each in (scenario, other))
    for name, values in expected.items():
        assert found[name] == pytest.approx(values, rel=1e-9), name


def on_duty(technicians, time_h, calendar):
    crews = [(technicians.count, technicians.shift, None)]
    crews += [
        (crew.count, crew.shift or technicians.shift, crew.season) for crew in technicians.crews.values()
    ]
    people = 0
    for count, shift, season in crews:
        opens_h, closes_h = shift_hours(shift)
        began_h = time_h - (time_h - opens_h) % 24
        people += count * (
            time_h - began_h < closes_h - opens_h and (not season or season.contains(began_h, calendar))
        )
    return people


@so_many(25)
@given(seeds)
def test_nobody_works_beyond_their_shift_their_season_or_the_weathers_limits(seed):
    scenario = changed(random_farm(seed))
    events, weather = COMPILED.events(scenario, 0), scenario.site.weather.record
    invariants.assert_nothing_is_used_twice(scenario, events)
    tasks = {task_name(key): task for key, task in scenario.farm.tasks_by_key().items()}
    work = [event for event in events if event.kind == "work" and event.end_h > event.start_h + 2 * SLACK_H]
    for stint in (stint for stint in work if stint.vessel):
        hours = np.arange(int(stint.start_h + SLACK_H), np.ceil(stint.end_h - SLACK_H), dtype=int) % YEAR_H
        for limits in (scenario.vessels[vessel_type(stint.vessel)], tasks.get(stint.task, Task(work_h=0))):
            assert limits.allow(weather)[hours].all(), stint
    for boat, trips in group(events, "trip", "vessel").items():
        vessel = scenario.vessels[vessel_type(boat)]
        if vessel.transit and vessel.behaviour != "work" and not scenario.forecast:
            for trip in trips:
                hours = (
                    np.arange(int(trip.start_h + SLACK_H), np.ceil(trip.end_h - SLACK_H), dtype=int) % YEAR_H
                )
                assert vessel.transit.allow(weather)[hours].all(), trip
    for stint in work if scenario.technicians.crews else ():
        for time_h in (stint.start_h + SLACK_H, stint.end_h - SLACK_H):
            at_work = sum(other.technicians for other in work if other.start_h < time_h < other.end_h)
            assert at_work <= on_duty(scenario.technicians, time_h, scenario.calendar), stint
