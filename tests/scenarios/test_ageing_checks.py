import pytest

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
