"""Overdue services, undone work, crews, day rates, stock and the longest wait, each worked by hand.

A turbine earns 100 an hour. A boat takes an hour to the farm, and half an hour for each transfer.
"""

import pytest

import windkeep
from policies import Corrective, Planned
from simcore.engines.simpy.simulation import simulate
from tests.farms import CTV, HLV, events, failure_at, farm, mean, service, spans, total, weather
from tests.plants import with_grid

STORM_TO_DAY_50 = weather([(0, 50 * 24)])
ALL_HOURS = {"ctv": CTV | {"shift": "00:00-24:00"}}
NIGHT = {"count": 2, "shift": "19:00-07:00", "cost_per_person_year": 110_000}


def test_an_overdue_service_stops_its_turbine_until_it_is_done():
    scenario = farm(services={"s": service(4, overdue={"stop_after_days": 20})}, sea=STORM_TO_DAY_50)
    assert total(scenario, "downtime_h") == pytest.approx(30 * 24 + 8.5 + 4)
    assert total(scenario, "downtime_h", "s", "weather") == pytest.approx(30 * 24)


def test_an_overdue_service_multiplies_the_failure_rates_until_it_is_done():
    def failure_h(**overdue):
        services = {"s": service(0, overdue=overdue or None, stops_turbine="never")}
        return events(farm({"f": failure_at(5000, work_h=1)}, services, sea=STORM_TO_DAY_50), "failure")[
            0
        ].start_h

    late_h = 50 * 24 + 8.5 - 10 * 24
    assert failure_h(after_days=10, rate_factor=3) == pytest.approx(failure_h() - 2 * late_h)
    assert failure_h(after_days=60, rate_factor=3) == pytest.approx(failure_h())


def test_a_service_that_stops_its_turbine_does_not_wait_for_its_season():
    task = service(4, season={"start": "01-01", "end": "01-10"}, overdue={"stop_after_days": 100})
    assert spans(farm(services={"s": task}, sea=STORM_TO_DAY_50), "work") == [(2408.5, 2412.5)]


def test_a_plans_visit_settles_the_calendar():
    services = {"s": service(4, day=100, overdue={"stop_after_days": 10})}
    for week, stopped_h in ((2, 4), (20, (133 - 110) * 24 + 12.5)):
        scenario = farm(
            services=services, policy=Planned(jobs=[{"turbine": 1, "service": "s", "week": week}])
        )
        assert total(scenario, "downtime_h") == pytest.approx(stopped_h)
        assert total(scenario, "undone_work_cost") == 0


def test_missed_services_and_open_jobs_are_priced_at_parts_labour_and_stop():
    technicians = {"count": 2, "cost_per_person_year": 365 * 12 * 10}
    services = {"s": service(5, every_days=100, parts_cost=700)}
    scenario = farm(
        {"f": failure_at(900, work_h=3, parts_cost=50)},
        services,
        technicians=technicians,
        sea=weather([(0, 8760)]),
    )
    expected = 4 * (700 + 5 * (2 * 10 + 100)) + 50 + 3 * (2 * 10 + 100)
    assert mean(scenario, "undone_work_cost_per_year") == pytest.approx(expected)
    assert total(scenario, "cost") == pytest.approx(2 * technicians["cost_per_person_year"])


def test_without_crews_night_work_goes_on_and_is_counted_in_people():
    scenario = farm(services={"s": service(5)}, vessels=ALL_HOURS)
    assert spans(scenario, "trip") == [(0, 8)]
    assert mean(scenario, "technicians_needed_off_shift") == pytest.approx(2 * 7 / (365 * 12))


def test_each_crew_works_only_its_own_shift():
    def trips(**crews):
        return spans(
            farm(services={"s": service(20)}, technicians={"count": 2, "crews": crews}, vessels=ALL_HOURS),
            "trip",
        )

    assert trips(night=NIGHT) == [(0, 7), (7, 19), (19, 29)]
    assert trips(night=NIGHT | {"count": 0}) == [(7, 19), (31, 43), (55, 60)]


def test_crews_on_one_shift_make_up_teams_together_in_their_season():
    summer = {"count": 1, "season": {"start": "04-01", "end": "09-30"}, "day_rate": 650}
    technicians = {"count": 1, "cost_per_person_year": 80_000, "crews": {"summer": summer, "night": NIGHT}}
    scenario = farm(services={"s": service(5)}, technicians=technicians)
    assert spans(scenario, "trip") == [(90 * 24 + 7, 90 * 24 + 15)]
    assert total(scenario, "cost", "labour") == pytest.approx(80_000 + 183 * 650 + 2 * 110_000)
    assert total(scenario, "technician_shift_h") == pytest.approx(12 * (365 + 183 + 2 * 365))


def test_a_crew_on_the_pools_shift_is_a_larger_pool():
    def lifetime(technicians):
        fault = {"rate_per_year": 30, "work_h": 7, "technicians": 3, "vessel": "ctv"}
        return simulate(farm({"f": fault}, turbines=12, technicians=technicians), 0, log=True).events

    assert lifetime({"count": 4, "crews": {"more": {"count": 2}}}) == lifetime(6) != lifetime(4)


def test_a_job_that_no_crew_could_do_is_refused(small_farm):
    changes = {"technicians.crews.night": NIGHT | {"count": 1}, "vessels.ctv.shift": "19:00-07:00"}
    with pytest.raises(windkeep.InputError, match="no crew has a team of"):
        windkeep.check(small_farm, overrides=changes)


def test_day_rates_go_by_the_month():
    terms = {"duration_days": 10, "arrives_on": ["06-25"]}
    vessels = {"hlv": HLV | {"day_rate": 100, "day_rate_by_month": {7: 250}, "charter": terms}}
    assert total(farm(vessels=vessels), "cost") == pytest.approx(6 * 100 + 4 * 250)


@pytest.mark.parametrize(("stated", "each"), [({}, 900), ({"part_cost": 40}, 40)])
def test_the_first_stock_is_paid_for(stated, each):
    parts = {"gearbox": {"stock": 50, "lead_time_days": 1} | stated}
    scenario = farm(services={"s": service(1, spare_part="gearbox", parts_cost=900)}, spare_parts=parts)
    assert total(scenario, "cost") == pytest.approx(50 * each + 900)


def called_h(scenario):
    return [start_h for start_h, _ in spans(scenario, "mobilisation")]


def test_a_vessel_is_called_after_the_longest_wait():
    terms = {"duration_days": 2, "call_at_backlog": 2}
    services = {"s": service(1, day=3, vessel="hlv"), "t": service(1, day=400, vessel="hlv")}
    assert called_h(farm(services=services, vessels={"hlv": HLV | {"charter": terms}})) == []
    assert called_h(
        farm(services=services, vessels={"hlv": HLV | {"charter": terms | {"max_wait_days": 10.5}}})
    ) == [13.5 * 24]


def test_a_vessel_is_called_once_no_more_jobs_can_come():
    scenario = farm(vessels={"hlv": HLV | {"charter": {"duration_days": 2, "call_at_backlog": 99}}})
    derating = failure_at(6000, work_h=1, vessel="hlv", output_loss=0.1)
    scenario = with_grid(scenario, station={"components": {"transformer": {"failures": {"f": derating}}}})
    assert called_h(scenario) == [start_h for start_h, _ in spans(scenario, "failure")] != []


def test_a_work_vessel_hands_on_a_job_when_its_season_closes():
    vessels = {"hlv": HLV | {"closed_season": {"start": "01-03", "end": "12-31"}}, "ctv": CTV}
    scenario = farm(services={"s": service(50, vessel=["hlv", "ctv"])}, vessels=vessels, policy=Corrective())
    assert spans(scenario, "work") == [(1, 48), (56.5, 59.5)]


def test_no_vessel_is_called_for_a_service_whose_season_is_over_when_it_comes():
    services = {"s": service(1, vessel="hlv", season={"start": "01-01", "end": "01-20"})}
    for days, calls in ((19, [0]), (20, [])):
        vessels = {"hlv": HLV | {"charter": {"duration_days": 2, "mobilisation_days": days}}}
        assert called_h(farm(services=services, vessels=vessels)) == calls
