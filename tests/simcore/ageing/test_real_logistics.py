"""Ageing components beside weather, vessels, random failures and the rest of a farm."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import windkeep
from policies import AgeBased, ConditionBased, Corrective, Opportunistic, Periodic
from simcore.engines.simpy.simulation import simulate
from simcore.errors import InputError
from tests.ageing_farms import DAY, ageing_farm, lasting, part, small_li
from tests.farms import changeable_weather, events, failure_at, farm, service, total, weather


def days(scenario, kind):
    return [(int(event.start_h // DAY), event.task) for event in events(scenario, kind)]


def test_a_component_that_fails_while_its_replacement_waits_for_weather_is_replaced_once():
    storm = weather([(219 * DAY, 260 * DAY)])
    scenario = ageing_farm(
        {"part": part(lasting(230))}, ConditionBased(), logistics="real", sea=storm, ageing={}
    )
    assert days(scenario, "failure") == [(230, "part.failure-replacement")]
    assert days(scenario, "done") == [(293, "part.failure-replacement")]


@pytest.mark.parametrize(("life_days", "failures"), [(219.4, 0), (219.9, 1)])
def test_a_component_can_fail_until_it_is_replaced_but_not_under_the_teams_hands(life_days, failures):
    """The work begins at 08:30 on day 219. Of 8 h it is done that day, and of 40 h broken off that night."""
    work = {"work_h": 40 if failures else 8, "technicians": 2, "vessel": "ctv"}
    parts = {"part": part(lasting(life_days), preventive_replacement=work)}
    scenario = ageing_farm(parts, ConditionBased(), logistics="real")
    assert days(scenario, "done")[0][1] == f"part.{'failure' if failures else 'preventive'}-replacement"
    assert len(events(scenario, "failure")) == failures


@pytest.mark.parametrize("policy", [Corrective(), Opportunistic(failures_wait=False)])
def test_a_failure_need_not_wait_for_an_inspection(policy):
    assert days(ageing_farm({"part": part(lasting(200))}, policy), "done") == [
        (200, "part.failure-replacement")
    ]


def test_a_random_failure_that_renews_also_resets_the_age():
    failures = {"crack": failure_at(150 * DAY, work_h=1, renews=True)}
    scenario = ageing_farm({"part": part(lasting(200))}, Corrective(), failures=failures)
    assert {task for _, task in days(scenario, "failure")} == {"part.crack"}


def test_a_new_component_also_has_new_random_lives():
    failures = {"crack": failure_at(200 * DAY, work_h=1)}
    assert not events(
        ageing_farm({"part": part(lasting(900))}, Periodic(every_days=146), failures=failures), "failure"
    )


def test_technicians_are_paid_for_the_time_that_they_are_away():
    scenario = farm(services={"check": service(3)}, technicians={"count": 2, "day_rate": 120})
    assert total(scenario, "cost", "labour") == pytest.approx(2 * (1 + 0.5 + 3 + 0.5 + 1) * 10)


def test_ideal_logistics_also_serve_a_farm_that_does_not_age():
    scenario = farm(services={"check": service(6)}, turbines=3, sea=weather([(0, 8760)]), logistics="ideal")
    assert total(scenario, "downtime_h") == pytest.approx(3 * 12)


def test_a_policy_sees_predictions_and_cannot_average_them_by_asking_again():
    seen = []

    class Watcher(windkeep.Policy):
        def on_inspection(self, farm):
            assert farm.conditions() == farm.conditions()
            seen.extend(farm.conditions())

    error = {"prediction_error": {"mean": 0.05, "sd": 0.02}}
    simulate(ageing_farm({"part": part(lasting(400))}, Watcher(), ageing=error), 0)
    assert [condition.age_h / DAY for condition in seen] == [73, 146, 219, 292, 365]
    assert len({condition.predicted_life_h for condition in seen} - {400 * DAY}) == 5


@pytest.mark.parametrize("order, cause", [(("mend",), "not one of"), (("repair", 3), "level 3")])
def test_a_policy_is_told_of_an_order_that_does_not_exist(order, cause):
    class Muddled(windkeep.Policy):
        def on_inspection(self, farm):
            farm.maintain(farm.conditions()[0], *order)

    with pytest.raises(InputError, match=cause):
        simulate(ageing_farm({"part": part(lasting(400))}, Muddled()), 0)


@settings(max_examples=25)
@given(
    policy=st.sampled_from(
        [
            Opportunistic(replace_above=0.8, repair_above=0.2),
            Opportunistic(failures_wait=False),
            ConditionBased(repair_above=0.3),
            AgeBased(replace_at_days=20),
            Periodic(every_days=30),
        ]
    ),
    logistics=st.sampled_from(["real", "ideal"]),
    seed=st.integers(0, 1000),
)
def test_the_books_agree_with_the_log(policy, logistics, seed):
    shocks = {"scale_days": 30, "critical_share": 0.1, "influential_share": 0.5, "age_increase": 0.3}
    parts = {name: part({"mean_days": 60, "shape": 2}, shocks=shocks) for name in "ab"}
    ageing = {
        "inspections_per_year": 26,
        "prediction_error": {"mean": 0.1, "sd": 0.3, "persistent": bool(seed % 2)},
        "uncertain_repair": {"age_factor_sd": 0.3, "time_exponent_sd": 1},
    }
    failures = {
        "crack": {"rate_per_year": 4, "work_h": 15, "vessel": "ctv", "technicians": 2, "renews": True}
    }
    sea = changeable_weather(seed)
    run = simulate(
        ageing_farm(parts, policy, 3, ageing, failures, logistics=logistics, sea=sea, seed=seed), 0, True
    )
    stops = [event for event in run.events if event.kind == "stopped"]
    stopped_h = sum(min(stop.end_h, 8760) - stop.start_h for stop in stops)
    assert run.tally.total("downtime_h").sum() == pytest.approx(stopped_h, abs=0.01)
    assert all(np.all(values >= -1e-6) for values in run.tally.series.values())
    assert run.tally.total("completed", "a.failure-replacement").sum() <= run.tally.total("failures").sum()


def test_real_logistics_lose_more_than_ideal_ones():
    real, ideal = (total(small_li(name), "lost_energy_mwh") for name in ("li-2022-real", "li-2022"))
    assert real > ideal > 0


def test_a_type_of_turbine_may_age_in_its_own_way(tmp_path):
    (tmp_path / "layout.csv").write_text("name,type\nA,\nB,big\n")
    own = {"turbine": "generic-8mw", "components": {"blade": {"ageing": part(lasting(100))}}}
    changes = {"farm.layout": str(tmp_path / "layout.csv"), "farm.turbines": 2, "farm.turbine_types.big": own}
    result = windkeep.run("li-2022", overrides=changes | {"years": 1}, replications=1, workers=1)
    done = result.tasks.set_index("task")["completed_per_year"]
    assert result.facts["engine"] == "simpy"
    assert done["big.blade.failure-replacement"] == pytest.approx(3)
    assert done["bearing.basic-care"] == pytest.approx(2)  # the third cycle is at the end


@pytest.mark.parametrize("logistics", ["real", "ideal"])
def test_ageing_works_with_tugs_service_vessels_spares_and_finance(logistics):
    gearbox = "farm.components.gearbox.ageing."
    changes = {
        "logistics": logistics,
        "vessels.tug": {"speed_kn": 10, "tow": {"speed_kn": 3}, "charter": {"duration_days": 10}},
        "vessels.ctv": {"kind": "service", "seats": 20},
        "spare_parts.gearbox": {"stock": 1, "lead_time_days": 90},
        "finance": {"discount_rate_per_year": 0.05},
        "forecast": {"wave_error_m": 0.2},
        "farm.farm_wide.failures.grid": {"rate_per_year": 2, "work_h": 5},
        gearbox + "life.scale_days": 300,
        gearbox + "failure_replacement": {"vessel": "tug", "spare_part": "gearbox"},
        gearbox + "preventive_replacement.spare_part": "gearbox",
    }
    result = windkeep.run(
        "li-2022", overrides=changes | {"farm.turbines": 4, "years": 4}, replications=1, workers=1
    )
    done = result.tasks.set_index("task")["completed_per_year"]
    assert min(done["gearbox.failure-replacement"], done["farm.grid"], done["rotor.basic-care"]) > 0
    assert result.mean("net_present_value") > 0
