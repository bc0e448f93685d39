"""Small farms whose components age."""

from scenarios.loading import load_scenario
from tests.farms import CTV, farm

DAY = 24


def lasting(days):
    """A life that is known exactly."""
    return {"distribution": "uniform", "low_days": days, "high_days": days}


def part(life, **keys):
    crew = {"technicians": 2, "vessel": "ctv"}
    return {
        "life": life,
        "failure_replacement": {"work_h": 12, "parts_cost": 1000, **crew},
        "preventive_replacement": {"work_h": 8, "parts_cost": 400, **crew},
        "basic_care": {"work_h": 1, "parts_cost": 10, **crew},
    } | keys


def ageing_farm(parts, policy, turbines=1, ageing=None, failures=None, **settings):
    """Inspected every 73 days, under ideal logistics. A turbine makes 1 MW."""
    charter = {"duration_days": 30, "mobilisation_cost": 5000}
    defaults = {
        "logistics": "ideal",
        "technicians": {"count": 8, "day_rate": 120},
        "vessels": {"ctv": CTV | {"day_rate": 1200, "charter": charter}},
    }
    plain = farm(turbines=turbines, policy=policy, **defaults | settings)
    keys = dict(plain.farm) | {
        "components": {name: {"ageing": spec, "failures": failures or {}} for name, spec in parts.items()},
        "ageing": {"inspections_per_year": 5} | (ageing or {}),
    }
    return plain.model_copy(update={"farm": type(plain.farm)(**keys)})


def small_li(example="li-2022", variant=None, **changes):
    """The paper's farm, cut down so that the simulator is quick."""
    overrides = {"farm.turbines": 5, "years": 8} | {k.replace("__", "."): v for k, v in changes.items()}
    if "policy" in overrides:
        return load_scenario(
            example, variant=variant, policy=overrides.pop("policy"), overrides=overrides
        ).scenario
    return load_scenario(example, variant=variant, overrides=overrides).scenario
