import numpy as np
import pytest

from policies import ValueFirst
from policies.planned import Planned, PlannedOver
from scenarios.loading import load_scenario
from simcore.engines.simpy.replay import Replay
from simcore.engines.simpy.simulation import simulate
from tests.farms import farm, service, weather

SUMS = ("cost", "downtime_h", "lost_revenue", "failures", "completed", "work_h", "vessel_hired_h", "charters")


def replay(scenario, start_h, end_h):
    return Replay(start_h, end_h).run(scenario, range(1), False, 1)


@pytest.fixture(scope="module")
def busy():
    overrides = {
        "years": 3,
        "farm.turbines": 20,
        "vessels.hlv.charter.mobilisation_days": 0,
        "vessels.fsv.charter.mobilisation_days": 0,
    }
    return load_scenario("dinwoodie", overrides=overrides).scenario


def test_a_horizon_of_whole_months_has_the_accounts_of_those_months(busy):
    horizon, whole = replay(busy, 59 * 24, 8760 + 31 * 24), simulate(busy, 0).tally
    for quantity in SUMS:
        assert horizon.total(quantity).item() == pytest.approx(whole.total(quantity)[0, 2:13].sum()), quantity


def test_horizons_add_up_wherever_they_are_cut(busy):
    first, second, both = (replay(busy, *span) for span in ((100, 4333.3), (4333.3, 9000), (100, 9000)))
    for quantity in SUMS:
        assert first.total(quantity) + second.total(quantity) == pytest.approx(both.total(quantity)), quantity


def test_an_empty_plan_over_a_policy_is_that_policy(busy):
    own = busy.model_copy(update={"policy": ValueFirst()})
    over = busy.model_copy(update={"policy": PlannedOver(own=ValueFirst())})
    for quantity in SUMS:
        assert replay(own, 0, 8760).total(quantity) == replay(over, 0, 8760).total(quantity)


def test_waits_are_explained_and_a_late_job_is_followed_past_the_horizon():
    """A storm takes the first day's shift, and the one team then needs a day for each job."""
    jobs = [{"turbine": number, "service": "check", "week": 1} for number in (1, 2)]
    scenario = farm(
        services={"check": service(9)},
        turbines=2,
        technicians=2,
        years=2,
        sea=weather([(0, 24)]),
        policy=Planned(jobs=jobs),
    )
    tally = replay(scenario, 0, 48)
    assert [tally.total("job_end_h", job).item() for job in "01"] == [24 + 17.5, 48 + 17.5]
    waits = [
        [tally.total("job_wait_h", job, cause).item() for cause in ("weather", "technicians")] for job in "01"
    ]
    assert np.array(waits) == pytest.approx(np.array([[24, 0], [24, 12]]))
    assert tally.total("downtime_h").item() == 9


def test_one_lost_day_makes_one_visit_late_and_not_all_that_follow():
    jobs = [
        {"turbine": 1, "service": "check", "start_h": 24 * day + 7, "vessel": "ctv", "work_h": 9}
        for day in range(3)
    ]
    sea = weather([(0, 24)])
    scenario = farm(
        services={"check": service(27)}, technicians=2, years=2, sea=sea, policy=Planned(jobs=jobs)
    )
    tally = replay(scenario, 0, 96)
    assert [tally.total("job_end_h", job).item() for job in "012"] == [72 + 17.5, 24 + 17.5, 48 + 17.5]
