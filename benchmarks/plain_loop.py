"""Li et al. (2022) as one would first compile it: every component at every decision point.

It shares only its inputs with the engines. It adds up just cost and lost energy, and no breakdowns.
"""

import math

import numpy as np
from numba import njit

from simcore.calendar import HOURS_PER_YEAR, Floats
from simcore.engines.ideal.yields import yields
from simcore.lifetime.ageing import component_types
from simcore.lifetime.ideal_terms import ideal_terms
from simcore.scenario import Scenario


def arguments(scenario: Scenario) -> tuple:
    """For the examples li-2022 and li-2022-uncertain, whose shocks strike the first component."""
    kinds, settings, rule = component_types(scenario), scenario.farm.ageing, scenario.policy.threshold_rule()
    error, spread, shocks = settings.prediction_error, settings.uncertain_repair, kinds[0].shocks
    assert rule

    def row(task) -> list[float]:
        terms = ideal_terms(scenario, task)
        per_h = terms.labour_per_h + terms.vessel_accounts()["cost", "vessel", terms.vessel]
        return [task.work_h, task.parts_cost, per_h, terms.stop_per_h]

    factors = settings.repair_age_factors
    return (
        (scenario.farm.turbines, scenario.years, settings.inspections_per_year),
        np.array([[kind.law.mean_h, *kind.law.shapes] for kind in kinds]),
        np.array([[row(task) for task in kind.tasks.values()] for kind in kinds], float),
        (shocks.weight, shocks.scale_h, shocks.shape, shocks.critical_share),
        np.array(shocks.increases),
        np.array(rule.edges(len(factors))),
        rule.aged_count(len(kinds) * scenario.farm.turbines),
        np.array([[factor, *(spread.beta_shapes(factor) if spread else (0, 0))] for factor in factors]),
        np.array([error.mean, error.mean_slope, error.sd, error.sd_slope] if error else [], float),
        np.array(
            [settings.repair_cost_exponent, spread.cost_exponent_sd]
            + [settings.repair_time_exponent, spread.time_exponent_sd]
            if spread
            else [],
            float,
        ),
        yields(scenario)[0][:, :, 0].copy(),
        float(scenario.vessels["hlv"].charter.mobilisation_cost),
    )


@njit(error_model="numpy", inline="always")
def energy_at(since_new_year_mwh: Floats, time_h: float) -> float:
    year, hour = divmod(int(time_h + 0.5), HOURS_PER_YEAR)
    return year * since_new_year_mwh[HOURS_PER_YEAR] + since_new_year_mwh[hour]


@njit(error_model="numpy")
def lifetimes(
    count,
    random,
    size,
    laws,
    tasks,
    shocks,
    increases,
    edges,
    aged_count,
    repairs,
    error,
    powers,
    mwh,
    call_cost,
) -> Floats:
    """The cost and the lost energy in a year, for each lifetime."""
    (turbines, years, per_year), kinds = size, len(laws)
    weight, shock_scale_h, shock_shape, critical_share = shocks
    step_h, results = HOURS_PER_YEAR / per_year, np.zeros((count, 2))
    age, life, seen = np.empty((kinds, turbines)), np.empty((kinds, turbines)), np.empty((kinds, turbines))
    shape, scale = np.empty(kinds), np.empty(kinds)
    wait, stop = np.empty(turbines), np.empty(turbines)
    for number in range(count):
        cost = lost_mwh = 0.0
        for kind in range(kinds):
            shape[kind] = random.uniform(laws[kind, 1], laws[kind, 2])
            scale[kind] = laws[kind, 0] / math.gamma(1 + 1 / shape[kind])
            for turbine in range(turbines):
                age[kind, turbine] = 0
                life[kind, turbine] = scale[kind] * random.standard_exponential() ** (1 / shape[kind])
        expected = random.standard_exponential() / weight
        shock_h = shock_scale_h * expected ** (1 / shock_shape)
        for point in range(years * per_year):
            while shock_h <= (point + 1) * step_h:
                turbine = int(random.random() * turbines)
                struck_at, level = age[0, turbine] + shock_h - point * step_h, 0
                while level < len(edges) and struck_at < edges[level] * life[0, turbine]:
                    level += 1
                added = np.inf if random.random() < critical_share else increases[level] * struck_at
                age[0, turbine] += max(min(added, life[0, turbine] - struck_at), 0)
                expected += random.standard_exponential() / weight
                shock_h = shock_scale_h * expected ** (1 / shock_shape)
            failed = aged = 0
            for kind in range(kinds):
                for turbine in range(turbines):
                    age[kind, turbine] += step_h
                    used = age[kind, turbine] / life[kind, turbine]
                    failed += used >= 1
                    if len(error):
                        left = 1 - used
                        miss = random.normal(error[0] + error[1] * left, error[2] + error[3] * left)
                        used += miss if random.random() < 0.5 else -miss
                    seen[kind, turbine] = used
                    aged += used >= edges[0]
            if not failed and aged < aged_count:
                continue
            wait[:], stop[:], replaced = 0, 0, False
            for kind in range(kinds):
                for turbine in range(turbines):
                    action = 1
                    while action <= len(edges) and seen[kind, turbine] < edges[action - 1]:
                        action += 1
                    if age[kind, turbine] >= life[kind, turbine]:
                        action = 0
                        wait[turbine] = max(wait[turbine], age[kind, turbine] - life[kind, turbine])
                    work_h, parts = tasks[kind, action, 0], tasks[kind, action, 1]
                    if action < 2:
                        replaced, age[kind, turbine] = True, 0
                        life[kind, turbine] = scale[kind] * random.standard_exponential() ** (1 / shape[kind])
                    elif action <= len(edges):
                        factor = repairs[action - 2, 0]
                        if len(powers):
                            factor = random.beta(repairs[action - 2, 1], repairs[action - 2, 2])
                            parts = tasks[kind, 1, 1] * (1 - factor) ** random.normal(powers[0], powers[1])
                            work_h = tasks[kind, 1, 0] * (1 - factor) ** random.normal(powers[2], powers[3])
                        age[kind, turbine] *= factor
                    cost += parts + work_h * tasks[kind, action, 2]
                    stop[turbine] += (point + 1 < years * per_year) * work_h * tasks[kind, action, 3]
            cost += replaced * call_cost
            now_h, weather = (point + 1) * step_h, mwh[int(random.random() * len(mwh))]
            for turbine in range(turbines):
                lost_mwh += energy_at(weather, now_h + stop[turbine]) - energy_at(
                    weather, now_h - wait[turbine]
                )
        results[number, 0], results[number, 1] = cost / years, lost_mwh / years
    return results
