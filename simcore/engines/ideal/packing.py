"""From a scenario to the kernel's arrays."""

import math
from collections.abc import Sequence
from itertools import pairwise
from statistics import NormalDist
from typing import NamedTuple

import numpy as np

from simcore.calendar import Floats
from simcore.engines.ideal import layout
from simcore.engines.ideal.layout import Model
from simcore.engines.ideal.tables import normal_scores, repair_outcomes, weibull_quantiles
from simcore.engines.ideal.yields import yields
from simcore.inputs.ageing import PredictionError
from simcore.lifetime.ageing import FAILURE, ComponentType, component_types, inspection_times_h
from simcore.lifetime.ideal_terms import Terms, ideal_terms
from simcore.policy.rule import Rule
from simcore.scenario import Scenario

_FAMILIES = {"weibull": layout.WEIBULL, "uniform": layout.UNIFORM, "normal": layout.NORMAL}


class Column(NamedTuple):
    """A task's place in the kernel's books."""

    number: int
    name: str
    is_failure: bool
    terms: Terms


class Packed(NamedTuple):
    model: Model
    columns: list[Column]
    charters: dict[str, float]
    """The mobilisation cost of each chartered vessel, in the order of their columns."""


def pack(scenario: Scenario, monthly: bool) -> Packed:
    types, rule, settings = component_types(scenario), scenario.policy.threshold_rule(), scenario.farm.ageing
    assert rule
    tasks, columns, charters = _tasks(scenario, types, rule)
    times_h, months_h = inspection_times_h(scenario), scenario.calendar.month_edges_h
    by_prediction = math.isfinite(rule.replace_above)
    by_calendar = math.isfinite(rule.block_h)
    edges = (rule if by_prediction else Rule(replace_above=1)).edges(len(settings.repair_age_factors))
    grouped = rule.aged_share is not None
    trigger = edges[0] if grouped else edges[-1]
    error = settings.prediction_error or PredictionError()
    blocks = [by_calendar and rule.ends_block(*span) for span in pairwise([0.0, *times_h[:-1]])]
    totals, weather_years, draws_years = yields(scenario)
    model = Model(
        turbines=scenario.farm.turbines,
        types=np.array([_type_record(kind, rule, by_prediction) for kind in types], layout.TYPE),
        weibull_quantiles=np.array([weibull_quantiles(kind.law) for kind in types]),
        count_bits=scenario.farm.turbines.bit_length(),
        actions=len(edges) + 2,
        tasks=tasks,
        shocked=np.flatnonzero([kind.shocks.weight for kind in types]).astype(np.uint64),
        shock_edges=_padded([kind.shocks.edges for kind in types]),
        shock_increases=_padded([kind.shocks.increases for kind in types]),
        inspections_h=np.array(times_h),
        period_edges_h=months_h if monthly else months_h[[0, -1]],
        basis=layout.BY_PREDICTION if by_prediction else layout.BY_CALENDAR if by_calendar else layout.BY_AGE,
        replace_above=float(edges[0]),
        levels_per_share=1 / max(edges[0] - edges[1], 1e-100),
        trigger=float(trigger),
        aged_count=rule.aged_count(len(types) * scenario.farm.turbines),
        reach=_reach(trigger, error) if by_prediction else 1.0,
        ends_block=np.array([*blocks, False]),
        errs=settings.prediction_error is not None,
        error=(float(error.mean), float(error.mean_slope), float(error.sd), float(error.sd_slope)),
        optimistic_share=float(error.optimistic_share),
        persistent=error.persistent,
        scores=normal_scores(),
        repairs_vary=settings.uncertain_repair is not None,
        outcomes=repair_outcomes(settings),
        totals=totals,
        weather_years=weather_years,
        draws_years=draws_years,
    )
    return Packed(model, columns, charters)


def _tasks(
    scenario: Scenario, types: Sequence[ComponentType], rule: Rule
) -> tuple[np.ndarray, list[Column], dict[str, float]]:
    factors = (0, 0, *scenario.farm.ageing.repair_age_factors, 1)
    records = np.zeros(len(types) * len(factors), layout.TASK)
    columns: list[Column] = []
    charters: dict[str, float] = {}
    for index, kind in enumerate(types):
        for action, (name, task) in enumerate(kind.tasks.items()):
            number, terms, charter = index * len(factors) + action, ideal_terms(scenario, task), 0
            columns.append(Column(number, name, action == FAILURE, terms))
            if terms.vessel and terms.mobilisation_cost is not None:
                charters[terms.vessel] = terms.mobilisation_cost
                charter = 1 << list(charters).index(terms.vessel)
            if action < len(factors) - 1 or rule.aged_share is not None:  # only a cycle gives basic care
                work = (task.expected_work_h, task.parts_cost, task.expected_work_h * terms.stop_per_h)
                records[number] = (1, *work, 0, charter, 0, 0)
    bits = scenario.farm.turbines.bit_length()
    ones = [1 << (bits * action) if bits * (action + 1) < 64 else 0 for action in range(len(factors))]
    records["age_factor"], records["count_one"] = factors * len(types), ones * len(types)
    return records, columns, charters


def _type_record(kind: ComponentType, rule: Rule, by_prediction: bool) -> tuple[float, ...]:
    law, shocks = kind.law, kind.shocks
    below_zero = NormalDist(law.mean_h, law.width_h).cdf(0) if law.family == "normal" else 0
    limit_h = 0 if by_prediction else rule.age_limit_h(law.mean_h)
    life = (_FAMILIES[law.family], law.mean_h, law.width_h, *law.shapes, below_zero, limit_h)
    return (*life, shocks.weight, shocks.scale_h, 1 / shocks.shape, shocks.critical_share)


def _padded(rows: Sequence[Sequence[float]]) -> Floats:
    width = max(1, *map(len, rows))
    return np.array([[*row, *[-math.inf] * (width - len(row))] for row in rows], float)


def _reach(trigger: float, error: PredictionError) -> float:
    """The most life that can be left when the largest error makes a component seem to be at `trigger`."""
    score = float(normal_scores()[-1])
    slack = 1 - error.mean_slope - score * error.sd_slope
    return min((1 - trigger + error.mean + score * error.sd) / slack, 1.0) if slack > 0 else 1.0
