"""Faults that users of other O&M simulators have met."""

from itertools import pairwise

from tests.farms import CTV, HLV, changeable_weather, events, failure_at, farm, mean, service, spans, total

BUSY = {"fault": {"rate_per_year": 25, "work_h": 8, "technicians": 2, "vessel": "ctv"}}


def test_a_failure_that_stops_and_renews_happens_again():
    scenario = farm({"fault": failure_at(2000, work_h=4, renews=True)})
    assert total(scenario, "failures") == 4


def test_renewal_restarts_the_components_other_modes_and_a_repair_does_not():
    def late_failures(renews):
        modes = {"early": failure_at(2000, work_h=1, renews=renews), "late": failure_at(3000, work_h=1)}
        return total(farm(modes), "failures", "part.late")

    assert (late_failures(renews=True), late_failures(renews=False)) == (0, 2)


def test_renewal_clears_a_derating_that_waits_for_another_vessel():
    modes = {
        "derating": failure_at(3000, work_h=1, output_loss=0.5, vessel="hlv"),
        "break": failure_at(6000, work_h=1, renews=True),
    }
    vessels = {"ctv": CTV, "hlv": HLV | {"charter": {"duration_days": 1, "mobilisation_days": 200}}}
    scenario = farm(modes, vessels=vessels)
    assert max(end for _, end in spans(scenario, "derated")) < 6200
    assert total(scenario, "completed", "part.derating") == 0


def test_more_vessels_or_more_teams_on_a_vessel_raise_availability():
    def availability(**vessel):
        scenario = farm(BUSY, turbines=20, vessels={"ctv": CTV | vessel}, sea=changeable_weather(1))
        return mean(scenario, "availability_time", replications=2)

    for key in ("count", "max_teams"):
        results = [availability(**{"max_teams": 1, key: number}) for number in (1, 2, 4)]
        assert all(fewer + 0.01 < more for fewer, more in pairwise(results))


def test_two_vessels_do_not_sail_to_one_turbine():
    scenario = farm(
        services={"a": service(9), "b": service(9)}, vessels={"ctv": CTV | {"count": 2, "seats": 2}}
    )
    assert spans(scenario, "work")[0] == (8.5, 17.5)
    assert spans(scenario, "trip")[0] == (7, 19)
    assert spans(scenario, "trip")[1][0] >= 17.5


def test_a_transfer_vessel_does_not_do_a_crane_job():
    vessels = {"ctv": CTV, "hlv": HLV | {"charter": {"duration_days": 5, "mobilisation_days": 30}}}
    scenario = farm(services={"small": service(1), "crane": service(1, vessel="hlv")}, vessels=vessels)
    assert {(event.task, event.vessel) for event in events(scenario, "work")} == {
        ("small", "ctv 1"),
        ("crane", "hlv 1"),
    }


def test_no_vessel_is_mobilised_when_no_job_is_left():
    vessels = {"hlv": HLV | {"charter": {"duration_days": 5, "mobilisation_days": 30}}}
    scenario = farm(services={"s": service(10, vessel="hlv", spread_days=20)}, turbines=4, vessels=vessels)
    assert (total(scenario, "charters"), total(scenario, "completed")) == (1, 4)
