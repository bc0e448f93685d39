"""Age replacement of one component, for which the renewal-reward theorem gives the cost."""

import math

from scipy import integrate

from scenarios.loading import load_scenario
from simcore.scenario import Scenario

SCALE_DAYS, SHAPE, PREVENTIVE_COST, FAILURE_COST = 100, 3, 1000, 5000


def renewal_farm(replace_at_days: float, years: int) -> Scenario:
    ageing = {
        "life": {"scale_days": SCALE_DAYS, "shape": SHAPE},
        "failure_replacement": {"work_h": 0, "parts_cost": FAILURE_COST},
        "preventive_replacement": {"work_h": 0, "parts_cost": PREVENTIVE_COST},
    }
    farm = {
        "turbines": 1,
        "turbine": "v90-3mw",
        "ageing": {"inspections_per_year": 365},
        "components": {"part": {"ageing": ageing}},
    }
    policy = {"name": "age-based", "replace_at_days": replace_at_days}
    return load_scenario({"years": years, "logistics": "ideal", "farm": farm, "policy": policy}).scenario


def cost_per_year(replace_at_days: float, wait_days: float = 0) -> float:
    """A cycle's mean cost over its mean length. A failure may wait, on average, for `wait_days`."""

    def survives(days: float) -> float:
        return math.exp(-((days / SCALE_DAYS) ** SHAPE))

    failed = 1 - survives(replace_at_days)
    cycle_days = integrate.quad(survives, 0, replace_at_days)[0] + failed * wait_days
    return 365 * (failed * FAILURE_COST + (1 - failed) * PREVENTIVE_COST) / cycle_days
