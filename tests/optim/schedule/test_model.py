"""The objectives and constraints against closed forms and the paper's own equations."""

import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import windkeep
from optim.schedule.attitudes import ATTITUDES, attitude_exponents
from optim.schedule.case import ScheduleCase
from optim.schedule.corrective import Corrective, break_even
from optim.schedule.explorer import Explorer
from optim.schedule.fuzzy import Triangles, WindEnergy
from optim.schedule.planning import Planner
from optim.schedule.reliability import period_reliability
from optim.schedule.scoring import Schedule, score
from scenarios.catalogue import FOLDER
from scenarios.documents import read_document
from scenarios.schedule.loading import load_case
from tests.schedule_oracle import Paper, read_rows, small_case


def triangle(*corners):
    return Triangles(*np.array(corners, float).reshape(3, 1))


def one_period(running, stopped, demand, exponent=1.0):
    power = Triangles(*np.array([running, stopped], float).T[:, :, None])
    case = ScheduleCase(
        ("a", "b"), np.ones(2, int), power, triangle(*demand), np.ones((2, 1)), np.array([exponent])
    )
    return period_reliability(case, 0, np.array([[False, True]]))[0]


@pytest.mark.parametrize(
    ("corners", "expected"), [((0, 1, 2), 3.194528049), ((0, 0.1, 0.3), 1.137574314), ((1, 1, 1), math.e)]
)
def test_expected_exponential(corners, expected):
    assert triangle(*corners).mean_exp() == pytest.approx(expected, abs=1e-9)


def test_quantile_and_mean():
    demand = triangle(90, 100, 120)
    assert (demand.quantile(0.9), demand.quantile(0.25), demand.mean()) == pytest.approx((116, 95, 102.5))


def test_energy_from_wind():
    energy = WindEnergy(triangle(6, 8, 10), 3 * 168, 3, 12, 25)
    assert (energy.mean(), energy.quantile(0.1)) == pytest.approx((210.311111, 119.317333), abs=1e-6)


@pytest.mark.parametrize(
    ("wind", "clipped", "as_printed"),
    [
        ((0, 8, 15), (0, 135), (-9, 216)),
        ((10, 14, 18), (91, 135), (135, 135)),
        ((1, 2, 4), (0, 7), (0, 0)),
        ((20, 26, 30), (0, 0), (0, 0)),
    ],
)
def test_the_power_curve_clipped_and_as_printed(wind, clipped, as_printed):
    energy, ends = WindEnergy(triangle(*wind), 135, 3, 12, 25), np.array([0.0, 1.0])
    assert energy.quantile(ends) == pytest.approx(clipped)
    assert replace(energy, clip=False).quantile(ends) == pytest.approx(as_printed)


def test_expected_reliability():
    assert one_period((8, 10, 12), (1, 2, 3), (4, 5, 6)) == pytest.approx(
        1.5 - 11 / 8 * math.log(1.8), abs=1e-10
    )
    assert one_period((4, 10, 16), (2, 2, 2), (6, 6, 6)) == pytest.approx(
        (10 - 2 * math.log(6)) / 12, abs=1e-10
    )


def test_a_reserve_that_is_only_rounding_is_none():
    assert one_period((0.3,) * 3, (0.1,) * 3, (0.3,) * 3, exponent=0.01) == 0


def test_triangles_of_no_width_give_the_crisp_front():
    crisp = small_case(1)
    fuzzy = crisp | {
        "power": dict.fromkeys(("low", "likely", "high"), crisp["power"]),
        "periods": [
            row | {"demand_low": row["demand"], "demand_high": row["demand"]} for row in crisp["periods"]
        ],
        "cost_exponents": {"all": {"low": 0, "likely": 0, "high": 0}},
    }
    # A hair's width takes the fuzzy model's own path, with its integrals.
    hair = crisp | {"periods": [row | {"demand_high": row["demand"] + 1e-9} for row in crisp["periods"]]}
    first, second, third = (windkeep.plan_schedule(case, evaluations=30_000) for case in (crisp, fuzzy, hair))
    assert first.to_json() == second.to_json()
    assert third.facts["fuzzy"] and third.schedules.equals(first.schedules)
    assert third.front["reliability"].tolist() == pytest.approx(first.front["reliability"].tolist(), abs=1e-9)


@settings(max_examples=30)
@given(st.integers(0, 10_000), st.booleans(), st.lists(st.integers(0, 4), min_size=4, max_size=4))
def test_any_schedule_is_judged_as_the_paper_judges_it(seed, fuzzy, starts):
    data, starts = small_case(seed, fuzzy), np.array(starts)
    case, paper = load_case(read_document(data)).case, Paper(data)
    schedule, broken = Schedule.of_starts(case, starts), paper.broken(starts + 1)
    assert {violation.family for violation in schedule.violations()} == broken
    cost, reliability, _ = score(case, schedule.stopped[None])
    assert (cost[0], reliability[0]) == pytest.approx(paper.objectives(starts + 1), abs=1e-7)
    quick_cost, loss, excess = Explorer(case).assess(starts[None])[0]
    assert (quick_cost, 1 - loss) == pytest.approx((cost[0], reliability[0]), abs=1e-2 if fuzzy else 1e-9)
    assert (excess > 0) == bool(broken - {"weather", "deadline"})


def test_a_case_needs_no_files():
    power, demand = Triangles.crisp([[4, 1], [6, 9]]), Triangles.crisp([0, 0])
    case = ScheduleCase(("a", "b"), np.ones(2, int), power, demand, np.array([[1.0, 2], [3, 3]]), np.ones(2))
    front = Planner().plan(case)
    assert front.starts.tolist() == [[0, 0], [1, 0]]
    assert front.scores.reliability == pytest.approx([0.5, (0.4 + 0.9) / 2])


@pytest.mark.parametrize("attitude", ATTITUDES)
def test_the_attitudes_are_the_published_ones_on_any_horizon(attitude):
    published = [row[attitude] for row in read_rows(FOLDER / "zhong-2018" / "exponents.csv")]
    assert attitude_exponents(attitude, 52).tolist() == published
    assert attitude_exponents(attitude, 104)[::2].tolist() == published


def test_corrective_cost_with_the_printed_constants():
    corrective = Corrective(failure_cost=39.3191e6, failures_per_horizon=2.17, undetected_share=0.89)
    assert corrective.cost(0.983211) == pytest.approx(1.2749e6, abs=50)


@pytest.mark.parametrize(
    ("totals", "expected"), [([5, 3, 6, 4, 5, 7], 4), ([5, 4, 3], None), ([5, 6], 1), ([5], None)]
)
def test_break_even_is_cumulative_from_the_cheapest(totals, expected):
    assert break_even(np.array(totals)) == expected
