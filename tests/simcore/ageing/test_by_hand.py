"""Lifetimes that can be worked out on paper, on both engines."""

import pytest

from policies import AgeBased, ConditionBased, Opportunistic, Periodic
from simcore.engines.ideal.engine import IDEAL
from simcore.engines.simpy.engine import SIMPY
from tests.ageing_farms import DAY, ageing_farm, lasting, part


@pytest.fixture(params=[SIMPY, IDEAL], ids=lambda engine: engine.name)
def books(request):
    def run(scenario, monthly=False):
        assert request.param.refusal(scenario) is None
        tally = request.param.run(scenario, range(1), monthly, threads=1)
        return lambda *key: pytest.approx(
            tally.total(*key)[0] if monthly else tally.total(*key).item(), abs=0.1
        )

    return run


def test_a_failure_waits_for_the_inspection_and_starts_a_cycle_for_all(books):
    # On day 219, `short` has been down for 19 days, and the others have used 0.84, 0.61 and 0.22 of a life.
    parts = {
        name: part(lasting(days))
        for name, days in {"short": 200, "old": 260, "mature": 360, "young": 1000}.items()
    }
    total = books(ageing_farm(parts, Opportunistic(replace_above=0.99, repair_above=0.6)))
    for task in ("short.failure-replacement", "old.repair-1", "mature.repair-2", "young.basic-care"):
        assert total("completed", task) == 1
    work_h = 12 + 8 * 0.5**2 + 8 * 0.3**2 + 1
    assert total("completed") == 4
    assert total("failures") == 1
    assert total("cost", "parts") == 1000 + 400 * 0.5**2 + 400 * 0.3**2 + 10
    assert total("cost", "vessel") == work_h / 12 * 1200
    assert total("cost", "labour") == work_h / 12 * 2 * 120
    assert total("cost", "mobilisation") == 5000
    assert total("downtime_h", "short.failure-replacement", "policy") == 19 * DAY
    assert total("downtime_h") == 19 * DAY + 2 * work_h
    assert total("lost_energy_mwh") == 19 * DAY + 2 * work_h
    assert total("lost_revenue") == 100 * (19 * DAY + 2 * work_h)


def test_a_wait_is_booked_to_its_months_and_counted_once_a_turbine(books):
    parts = {"first": part(lasting(200)), "second": part(lasting(210))}
    total = books(ageing_farm(parts, ConditionBased(replace_above=1)), monthly=True)
    assert total("downtime_h", None, "policy") == [0] * 6 + [12 * DAY, 7 * DAY] + [0] * 4
    assert total("failures") == [0] * 6 + [2] + [0] * 5


def test_stops_that_outlast_the_next_inspection_queue_up(books):
    slow = part(lasting(1000), preventive_replacement={"work_h": 100 * DAY})
    assert books(ageing_farm({"part": slow}, Periodic(every_days=73)))("downtime_h") == (365 - 73) * DAY


@pytest.mark.parametrize("aged_share, replaced", [(0, 3), (0.5, 3), (0.51, 0)])
def test_a_cycle_needs_the_aged_share_in_whole_components(books, aged_share, replaced):
    parts = {"aged": part(lasting(400)), "young": part(lasting(4000))}
    scenario = ageing_farm(parts, Opportunistic(replace_above=0.7, aged_share=aged_share), turbines=3)
    assert books(scenario)("completed", "aged.preventive-replacement") == replaced


def test_a_repair_multiplies_the_age_and_keeps_the_life(books):
    # Repaired at 219 days to 109.5 and at 182.5 to 91.25, it is 164.25 days old at the end: below 0.7.
    policy = ConditionBased(replace_above=1, repair_above=0.7)
    total = books(ageing_farm({"part": part(lasting(250))}, policy, ageing={"repair_age_factors": [0.5]}))
    assert total("completed", "part.repair-1") == 2
    assert total("completed") == 2


@pytest.mark.parametrize("level", range(1, 13))
def test_there_may_be_any_number_of_levels(books, level):
    used = 0.99 - 0.01 * (level - 0.5)
    parts, policy = {"part": part(lasting(292 / used))}, ConditionBased(replace_above=0.99, repair_above=0.87)
    total = books(ageing_farm(parts, policy, turbines=17, ageing={"repair_age_factors": [0.5] * 12}))
    assert total("completed", f"part.repair-{level}") == 17
    assert total("completed") == 17


@pytest.mark.parametrize("policy", [AgeBased(replace_at_days=146), AgeBased(replace_at_mean_lives=0.1)])
def test_age_replacement_falls_on_the_first_inspection_at_that_age(books, policy):
    total = books(ageing_farm({"part": part(lasting(1000))}, policy), monthly=True)
    assert total("completed") == [0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0]


@pytest.mark.parametrize(
    "policy", [ConditionBased(replace_above=1), Opportunistic(replace_above=1, repair_above=1)]
)
@pytest.mark.parametrize("ageing", [{}, {"uncertain_repair": {"age_factor_sd": 0.1}}])
def test_work_on_one_component_leaves_the_age_of_the_others(books, policy, ageing):
    parts = {"short": part(lasting(200)), "long": part(lasting(300), basic_care=None)}
    assert books(ageing_farm(parts, policy, ageing=ageing))("failures", "long.failure-replacement") == 1


def test_a_block_ignores_age(books):
    total = books(ageing_farm({"part": part(lasting(200))}, Periodic(every_days=280)))
    assert total("completed", "part.failure-replacement") == 1  # on day 219
    assert total("completed", "part.preventive-replacement") == 1  # on day 292


@pytest.mark.parametrize("optimistic_share, failures", [(1, 1), (0, 0)])
def test_a_policy_acts_on_the_prediction(books, optimistic_share, failures):
    error = {"prediction_error": {"mean": 0.2, "optimistic_share": optimistic_share}}
    total = books(ageing_farm({"part": part(lasting(300))}, ConditionBased(replace_above=0.9), ageing=error))
    assert total("failures") == failures
    assert total("prediction_error") == 0.2 * (5 - failures)
