"""The shift is 07:00 to 19:00, the farm is an hour from port, and a transfer takes half an hour."""

import pytest

import windkeep
from policies.planned import Planned, PlannedOver
from scenarios.loading import load_scenario
from simcore.lifetime.ageing import component_types
from tests.farms import CTV, HLV, events, failure_at, farm, service, spans, total, weather

CRANE = HLV | {
    "day_rate": 1000,
    "charter": {"duration_days": 5, "mobilisation_days": 40, "mobilisation_cost": 7},
}


def plan(*jobs, **keys):
    return Planned(jobs=[{"turbine": 1, "service": "check"} | job for job in jobs], **keys)


def test_a_weeks_job_is_done_in_its_week_and_not_when_it_falls_due():
    scenario = farm(services={"check": service(12)}, policy=plan({"week": 3}))
    assert spans(scenario, "work") == [(336 + 8.5, 336 + 17.5), (360 + 8.5, 360 + 11.5)]


def test_a_storm_of_two_days_makes_it_two_days_late():
    scenario = farm(services={"check": service(4)}, policy=plan({"week": 3}), sea=weather([(336, 384)]))
    assert spans(scenario, "work") == [(384 + 8.5, 384 + 12.5)]


def test_a_job_slips_until_the_one_team_is_moved_on_to_it():
    jobs = plan({"start_h": 31, "vessel": "ctv"}, {"turbine": 2, "start_h": 32, "vessel": "ctv"})
    scenario = farm(
        services={"check": service(2)},
        turbines=2,
        technicians=2,
        policy=jobs,
        vessels={"ctv": CTV | {"count": 2}},
    )
    assert spans(scenario, "work") == [(32.5, 34.5), (35.5, 37.5)]


def test_jobs_of_one_hour_each_have_the_vessel_that_is_named():
    jobs = plan(*({"turbine": number, "start_h": 33, "vessel": "fast"} for number in (1, 2)))
    vessels = {"ctv": CTV, "fast": CTV | {"speed_kn": 20, "count": 2}}
    scenario = farm(services={"check": service(2)}, turbines=2, policy=jobs, vessels=vessels)
    assert [(work.start_h, work.vessel) for work in events(scenario, "work")] == [
        (34, "fast 1"),
        (34, "fast 2"),
    ]


def test_the_parts_of_a_service_add_up_to_one():
    jobs = plan({"week": 1, "work_h": 6}, {"week": 2, "work_h": 2})
    scenario = farm(services={"check": service(8, parts_cost=100)}, policy=jobs)
    assert spans(scenario, "work") == [(8.5, 14.5), (176.5, 178.5)]
    assert (total(scenario, "cost", "parts"), total(scenario, "services_completed")) == (100, 1)


def test_a_plan_repeats_and_a_turbine_outside_it_keeps_its_calendar():
    scenario = farm(services={"check": service(1, day=1)}, turbines=2, years=2, policy=plan({"month": 2}))
    days = [(work.asset, work.start_h // 24) for work in events(scenario, "work")]
    assert days == [("turbine 2", 1), ("turbine 1", 31), ("turbine 2", 366), ("turbine 1", 396)]


def test_a_failure_waits_for_the_calendars_charter():
    failures = {"big": failure_at(2000, work_h=10, vessel="hlv")}
    policy = plan(charters={"hlv": [{"month": 1, "days": 2}, {"month": 11}]})
    scenario = farm(failures, policy=policy, vessels={"hlv": CRANE})
    assert spans(scenario, "hire") == [(0, 48), (304 * 24, 334 * 24)]
    assert spans(scenario, "work") == [(304 * 24 + 1, 304 * 24 + 11)]
    assert total(scenario, "cost") == 32 * 1000 + 2 * 7


JOB = {"turbine": 1, "service": "annual-service", "week": 20}


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"jobs": [JOB | {"turbine": 81}]}, "no turbine 81"),
        ({"jobs": [JOB | {"service": "anual-service"}]}, "Did you mean annual-service"),
        ({"jobs": [JOB | {"vessel": "boat"}]}, "no vessel boat"),
        ({"jobs": [JOB | {"month": 2}]}, "one of week, month and start_h"),
        ({"charters": {"ctv": []}}, "always on hire"),
        ({"charters": {"boat": []}}, "no vessel boat"),
        ({"charters": {"hlv": [{"month": 2, "count": 2}]}}, "count is only 1"),
    ],
)
def test_a_plan_that_does_not_fit_the_farm_is_refused(keys, message):
    with pytest.raises(windkeep.InputError, match=message):
        windkeep.run("dinwoodie", overrides={"policy": {"name": "planned", **keys}})


def test_shocks_do_the_same_harm_under_a_plan_as_under_the_policy_beneath_it():
    scenario = load_scenario("li-2022").scenario
    planned = scenario.model_copy(update={"policy": PlannedOver(own=scenario.policy)})
    shocks = [[kind.shocks for kind in component_types(each)] for each in (scenario, planned)]
    assert shocks[0] == shocks[1] and any(law.edges for law in shocks[0])
