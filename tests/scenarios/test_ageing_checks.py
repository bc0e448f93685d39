import pytest

import windkeep
from scenarios.loading import load_scenario
from simcore.errors import InputError

ROTOR = "farm.components.rotor."
AGEING = {"life": {"mean_days": 100, "shape": 2}, "failure_replacement": {"work_h": 1}}


@pytest.mark.parametrize(
    "changes, cause",
    [
        ({ROTOR + "ageing.life.mean_days": 100}, "takes mean_days and shape, or scale_days and shape"),
        ({ROTOR + "ageing.life.shape": [3, 2]}, "lower shape first"),
        ({ROTOR + "ageing.shocks.critical_share": 0.99}, "more than 1"),
        ({ROTOR + "ageing.shocks.scale_days": 0.1}, "harmful shocks"),
        ({ROTOR + "ageing.repair.vessel": "fvs"}, "there is no vessel fvs"),
        ({ROTOR + "failures.basic-care": {"rate_per_year": 1, "work_h": 1}}, "Rename"),
        ({"farm.ageing.repair_age_factors": [0.5]}, "needs 3 values"),
        ({"farm.ageing.uncertain_repair.age_factor_sd": 0.48}, "must be below 0.458"),
        ({"farm.substations.hub.components.transformer.ageing": AGEING}, "only the components of turbines"),
        ({"farm.components": None}, "this farm has none"),
        ({"policy.repair_above": 0.99}, "must not be above replace_above"),
        ({"logistics": "real", "technicians.count": 4}, "can never be found"),
    ],
)
def test_a_fault_is_named(changes, cause):
    with pytest.raises(InputError, match=cause):
        load_scenario("li-2022", overrides=changes)


def test_ideal_logistics_need_no_pool_and_no_fair_weather():
    changes = {"technicians.count": 0, "vessels.ctv.max_wave_height_m": 0.001}
    assert load_scenario("li-2022", overrides=changes).scenario.technicians.count == 0


def test_a_level_for_an_ageing_component_goes_by_its_name_in_results():
    """The two wear out together and share one team, so the level decides which is done first."""
    ageing = {
        "life": {"distribution": "uniform", "low_days": 300, "high_days": 300},
        "failure_replacement": {"work_h": 10, "technicians": 1},
    }
    parts = {"a": {"ageing": ageing}, "b": {"ageing": ageing}}
    farm = {
        "years": 1,
        "replications": 1,
        "site": {"price_per_mwh": 1},
        "technicians": {"count": 1},
        "farm": {"turbines": 1, "turbine": "v90-3mw", "components": parts},
    }

    def run(task):
        policy = {"name": "by-level", "levels": {task: 1}}
        return windkeep.run(farm | {"policy": policy}, events=True, engine="simpy", workers=1)

    for task in ("a.failure-replacement", "b.failure-replacement"):
        assert run(task).events.query("kind == 'done'").task.iloc[0] == task
    assert "changes nothing. Did you mean b.failure-replacement" in str(run("b.failure_replacement").warnings)
