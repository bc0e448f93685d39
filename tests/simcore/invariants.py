"""What must hold in any run, checked from its event log and its inputs alone."""

import math
from collections import defaultdict

import numpy as np
import pytest

from simcore.calendar import shift_hours
from simcore.inputs.farm import task_name
from simcore.lifetime.prepared import Lifetime
from simcore.lifetime.setting import Setting

SLACK_H = 1e-5


def most_at_once(events, amount=lambda event: 1):
    changes = sorted(
        change
        for event in events
        if event.end_h - event.start_h > SLACK_H
        for change in ((event.start_h + SLACK_H, amount(event)), (event.end_h, -amount(event)))
    )
    return max(np.cumsum([step for _, step in changes]), default=0)


def group(events, kind, field):
    groups = defaultdict(list)
    for event in events:
        if event.kind == kind:
            groups[getattr(event, field)].append(event)
    return groups


def inside(event, others):
    return any(o.start_h - SLACK_H <= event.start_h and event.end_h <= o.end_h + SLACK_H for o in others)


def hours(events):
    return sum(event.end_h - event.start_h for event in events)


def vessel_type(boat):
    return boat.rsplit(" ", 1)[0]


def assert_teams_fit_their_vessel(spec, teams, stints):
    assert all(inside(stint, teams) for stint in stints)
    assert most_at_once(teams) <= (spec.max_teams or math.inf)
    assert max(team.technicians for team in teams) <= spec.seats
    if spec.kind == "service":
        assert most_at_once(teams, lambda team: team.technicians) <= spec.seats


def assert_nothing_is_used_twice(scenario, events):
    trips, hires, work = (group(events, kind, "vessel") for kind in ("trip", "hire", "work"))
    teams = group(events, "team", "vessel")
    away = [trip for own in (*trips.values(), *teams.values()) for trip in own] + work.pop("", [])
    assert most_at_once(away, lambda event: event.technicians) <= scenario.technicians.everyone
    for boat, own in trips.items():
        seats = scenario.vessels[vessel_type(boat)].seats
        assert most_at_once(own) <= 1
        assert all(inside(trip, hires[boat]) and trip.technicians <= (seats or math.inf) for trip in own)
    for boat, stints in work.items():
        assert all(inside(stint, trips[boat]) for stint in stints)
        if boat in teams:
            assert_teams_fit_their_vessel(scenario.vessels[vessel_type(boat)], teams[boat], stints)
            continue
        for trip in trips[boat]:
            aboard = [stint for stint in stints if inside(stint, [trip])]
            assert most_at_once(aboard, lambda event: event.technicians) <= trip.technicians
    for stints in group(events, "work", "asset").values():
        assert most_at_once([stint for stint in stints if stint.vessel]) <= 1


def assert_trips_keep_to_windows(scenario, events):
    """A forecast can send a vessel out into rough weather, but no team is ever put to work in it."""
    weather = Lifetime(Setting(scenario), 0).sky.weather
    work = group(events, "work", "vessel")
    for boat, trips in group(events, "trip", "vessel").items():
        spec = scenario.vessels[vessel_type(boat)]
        opens_h, closes_h = shift_hours(spec.shift or scenario.technicians.shift)
        for event in work[boat] if scenario.forecast and not spec.tow else trips:
            at_sea = slice(int(event.start_h + SLACK_H), math.ceil(event.end_h - SLACK_H))
            assert (weather.wave_height_m[at_sea] <= (spec.max_wave_height_m or math.inf)).all()
            assert (weather.wind_speed_m_s[at_sea] <= (spec.max_wind_speed_m_s or math.inf)).all()
        for trip in trips:
            if spec.closed_season and trip.end_h > trip.start_h + 2 * SLACK_H:
                assert not any(
                    spec.closed_season.contains(time_h, scenario.calendar)
                    for time_h in (trip.start_h + SLACK_H, trip.end_h - SLACK_H)
                )
            if closes_h - opens_h < 24:
                into_shift_h = (trip.start_h + SLACK_H - opens_h) % 24
                assert into_shift_h + trip.end_h - trip.start_h <= closes_h - opens_h + 2 * SLACK_H


def assert_hours_and_money_add_up(scenario, events, tally):
    def booked(*key):
        return pytest.approx(tally.total(*key).sum(), rel=1e-6, abs=1e-2)

    assert min(values.min() for values in tally.series.values()) >= -1e-6
    assert (tally.total("downtime_h") <= tally.total("turbine_h") + 1e-6).all()
    stopped, work, done = (group(events, kind, "task") for kind in ("stopped", "work", "done"))
    parts = 0
    for key, task in scenario.farm.tasks_by_key().items():
        name = task_name(key)
        assert hours(stopped[name]) == booked("downtime_h", name)
        assert hours(work[name]) == booked("work_h", name)
        if isinstance(task.work_h, float):
            assert hours(work[name]) >= task.work_h * len(done[name]) - 1e-3
        parts += task.parts_cost * len(done[name])
    vessels = 0
    for boat, hires in group(events, "hire", "vessel").items():
        vessels += hours(hires) / 24 * scenario.vessels[vessel_type(boat)].day_rate
    for name, spec in scenario.vessels.items():
        vessels += tally.total("vessel_sailing_h", name).sum() * spec.cost_per_transit_h
        if spec.charter:
            vessels += tally.total("charters", name).sum() * spec.charter.mobilisation_cost
    for kind in ("port_call", "crew_change"):
        for boat, breaks in group(events, kind.replace("_", "-"), "vessel").items():
            vessels += len(breaks) * getattr(scenario.vessels[vessel_type(boat)], kind).cost
    vessels += hours(event for event in events if event.kind == "berth") / 24 * scenario.port.berth_day_rate
    for name, part in scenario.spare_parts.items():
        parts += tally.total("parts_stock_h", name).sum() / 8760 * part.holding_cost_per_part_year
        uses = [task for task in scenario.farm.tasks_by_key().values() if task.spare_part == name]
        parts += part.stock * max((task.parts_cost for task in uses), default=0)
    labour = scenario.years * scenario.technicians.count * scenario.technicians.cost_per_person_year
    assert parts + vessels + labour == booked("cost")
