"""The search against what is known: a formula's optimum, and the solutions of Li et al. (2022)."""

import math

import pytest
from scipy.integrate import quad
from scipy.optimize import minimize_scalar

import windkeep
from validation.fronts import FAR_OFF, nearest_points


def test_the_search_finds_the_renewal_reward_optimum():
    shape, failure_cost = 3, 5000

    def survival(days):
        return math.exp(-((days / 1000) ** shape))

    def cost_per_year(days):
        return (
            365 * (1000 * survival(days) + failure_cost * (1 - survival(days))) / quad(survival, 0, days)[0]
        )

    optimum = minimize_scalar(cost_per_year, bounds=(50, 2000))
    ageing = {
        "life": {"distribution": "weibull", "scale_days": 1000, "shape": shape},
        "failure_replacement": {"work_h": 0, "parts_cost": failure_cost},
        "preventive_replacement": {"work_h": 0, "parts_cost": 1000},
    }
    scenario = {
        "years": 200,
        "replications": 200,
        "logistics": "ideal",
        "farm": {
            "turbines": 1,
            "turbine": "v90-3mw",
            "components": {"gearbox": {"ageing": ageing}},
            "ageing": {"inspections_per_year": 365},
        },
        "policy": {"name": "age-based", "replace_at_days": 1500},
        "optimize": {
            "parameters": {"policy.replace_at_days": {"low": 50, "high": 2000}},
            "minimise": "cost_per_year",
            "population": 8,
            "generations": 6,
        },
    }
    (point,) = windkeep.optimize(scenario, workers=1).to_json()["front"]
    days = point["parameters"]["policy.replace_at_days"]
    assert days == pytest.approx(optimum.x, rel=0.1)
    assert cost_per_year(days) < 1.005 * optimum.fun
    assert point["objectives"]["cost_per_year"] == pytest.approx(optimum.fun, rel=0.015)


def test_a_small_search_comes_near_the_papers_solutions_in_whole_components():
    """The examples' own, longer searches are in `python -m validation.fronts`."""
    block = {"replications": 60, "final_replications": 100, "generations": 10}
    result = windkeep.optimize("li-2022", overrides=FAR_OFF | {"optimize": block}, workers=1)
    assert result.facts["engine"] == "compiled"
    assert set(result.candidates["policy.aged_share"]) == {0.004, 0.008, 0.012, 0.016, 0.02}
    excesses = [excess.max() for _, _, excess in nearest_points("li-2022", result, 400, workers=1)]
    assert len(excesses) == 3 and max(excesses) < 0.02
