"""What drives a budget's spread, against the law of total variance."""

import numpy as np
import pytest

import windkeep
from windkeep.api.spread import shares

MODE = {"rate_per_year": 2, "work_h": 0, "parts_cost": 1000}
FARM = {
    "start": "2027-01-01",
    "years": 1,
    "farm": {"turbines": 10, "turbine": "v90-3mw", "components": {"part": {"failures": {"f": MODE}}}},
}


def run(replications=20, **changes):
    return windkeep.run(FARM, overrides=changes, replications=replications, workers=1)


def test_the_shares_of_a_sum_and_their_intervals():
    scales, hits = np.array([[1], [2], [0], [3]]), []
    for seed in range(200):
        own, other = scales * np.random.default_rng(seed).standard_normal((2, 4, 300))
        found = shares(np.array([own[:kept].sum(axis=0) + other[kept:].sum(axis=0) for kept in range(5)]))
        hits.append(
            [
                low <= true <= high
                for (_, low, high), true in zip(found, scales.ravel() ** 2 / 14, strict=True)
            ]
        )
    assert np.mean(hits, axis=0) == pytest.approx([0.95, 0.95, 1, 0.95], abs=0.045)


def test_the_cost_of_parts_splits_as_the_law_of_total_variance_says():
    """20 failures are expected. The rate's error gives them a variance of 16, the years 37, and chance 20."""
    rate = {"farm.components.part.failures.f.rate_per_year": {"mean": 2, "sd": 0.4}}
    result = run(400, **rate, **{"farm.year_to_year_cv": 0.3})
    spread = result.spread.set_index(["item", "source"])["share"]
    variances = {"estimates": 16, "years": 416 * 0.09, "weather": 0, "chance": 20}
    expected = {source: each / sum(variances.values()) for source, each in variances.items()}
    assert spread["cost"].to_dict() == pytest.approx(expected, abs=0.08)
    assert spread["energy_mwh", "weather"] == pytest.approx(1) and "availability_time" not in spread
    assert "steady" not in repr(result) and len(result.plot_spread().data) == 4


def test_a_run_of_unstated_replications_finds_the_estimates_share_from_200(monkeypatch):
    counts = []
    monkeypatch.setattr("windkeep.api.spread.shares", lambda runs: counts.append(runs.shape[1]) or [])
    rate = {"farm.components.part.failures.f.rate_per_year": {"mean": 20, "sd": 1}}
    assert run(None, **rate).facts["replications"] < 200
    run(20, **rate)
    assert counts == [200] * 3 + [20] * 3


def test_a_budget_with_steady_known_rates_says_so():
    result = run(years=2)
    assert set(result.spread["source"]) == {"weather", "chance"} and result.to_json()["steady_rates"]
    assert "assumes steady failure rates" in repr(result) and "taken as known" in repr(result)
    assert "spread" not in run(5).tables


def test_good_and_bad_years_with_nothing_to_act_on_get_a_warning():
    warnings = windkeep.check("li-2022", overrides={"farm.year_to_year_cv": 0.3})["warnings"]
    assert not any("year_to_year_cv" in each for each in warnings), "its shocks follow the years"
    changes = {"farm.year_to_year_cv": 0.3, "farm.components": None}
    assert any("year_to_year_cv" in each for each in windkeep.check(FARM, overrides=changes)["warnings"])
