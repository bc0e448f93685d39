"""The simulator against reliability and queueing formulas."""

import math

import numpy as np
import pytest
from scipy import stats

from simcore.accounts.metrics import compute_metrics
from simcore.inputs.durations import RandomHours
from tests.farms import HLV, events, farm, lifetimes, mean


def assert_within_sampling_error(samples, expected):
    error = 4 * samples.std(ddof=1) / math.sqrt(samples.size)
    assert error < 0.02 * expected, "too few samples to tell"
    assert samples.mean() == pytest.approx(expected, abs=error)


@pytest.mark.parametrize(
    ("law", "mean_life_h"),
    [
        ({"rate_per_year": 40}, 8760 / 40),
        ({"weibull": {"scale_years": 0.03, "shape": 2.5}}, 8760 * 0.03 * math.gamma(1.4)),
    ],
)
@pytest.mark.parametrize("work_h", [50, {"distribution": "lognormal", "mean": 50, "sd": 30}])
def test_availability_of_an_alternating_renewal_process(law, mean_life_h, work_h):
    scenario = farm({"fault": law | {"work_h": work_h}}, turbines=2, years=10)
    availability = compute_metrics(lifetimes(scenario, 8))["availability_time"]
    assert_within_sampling_error(availability, mean_life_h / (mean_life_h + 50))


@pytest.mark.parametrize(
    ("repairers", "task", "technicians", "vessels"),
    [
        (2, {"technicians": 3}, 7, {}),
        (1, {"vessel": "hlv"}, 0, {"hlv": HLV}),
        (2, {"vessel": "hlv"}, 0, {"hlv": HLV | {"count": 2}}),
    ],
)
def test_finite_source_repair_queue(repairers, task, technicians, vessels):
    turbines, load = 6, 40 * 30 / 8760
    weights = np.cumprod(
        [1] + [(turbines - down) * load / min(down + 1, repairers) for down in range(turbines)]
    )
    mean_down = weights @ np.arange(turbines + 1) / weights.sum()
    fault = {"rate_per_year": 40, "work_h": {"distribution": "exponential", "mean": 30}} | task
    scenario = farm({"fault": fault}, turbines=turbines, technicians=technicians, vessels=vessels, years=10)
    tally = lifetimes(scenario, 8)
    assert_within_sampling_error(compute_metrics(tally)["availability_time"], 1 - mean_down / turbines)
    queueing = tally.total("downtime_h", None, "technicians" if technicians else "vessel").mean() / 87600
    expected = weights @ np.maximum(np.arange(turbines + 1) - repairers, 0) / weights.sum()
    assert queueing == pytest.approx(expected, rel=0.15)


def test_rates_count_running_hours_so_modes_in_series_add_their_down_ratios():
    modes = {"a": {"rate_per_year": 30, "work_h": 100}, "b": {"rate_per_year": 10, "work_h": 200}}
    availability = compute_metrics(lifetimes(farm(modes, turbines=5, years=10), 8))["availability_time"]
    assert_within_sampling_error(availability, 1 / (1 + (30 * 100 + 10 * 200) / 8760))


def test_deratings_multiply_and_leave_the_turbine_available():
    modes = {
        name: {"rate_per_year": 20, "work_h": 438, "output_loss": loss, "stops_turbine": "never"}
        for name, loss in (("a", 0.5), ("b", 0.2))
    }
    scenario = farm(modes, turbines=10, years=10)
    energy = compute_metrics(lifetimes(scenario, 6))["availability_energy"]
    assert_within_sampling_error(energy, (1 - 0.5 / 2) * (1 - 0.2 / 2))
    assert mean(scenario, "availability_time") == 1


@pytest.mark.parametrize(
    ("spec", "reference"),
    [
        ({"distribution": "exponential", "mean": 5}, stats.expon(scale=5)),
        ({"distribution": "uniform", "low": 2, "high": 6}, stats.uniform(2, 4)),
        ({"distribution": "triangular", "low": 1, "mode": 2, "high": 5}, stats.triang(0.25, 1, 4)),
        ({"distribution": "lognormal", "mean": 2**0.5, "sd": 2**0.5}, stats.lognorm(math.log(2) ** 0.5)),
    ],
)
def test_work_times_follow_their_distribution(spec, reference):
    scenario = farm({"fault": {"rate_per_year": 1000, "work_h": spec}})
    hours = [event.end_h - event.start_h for event in events(scenario, "work")[:-1]]
    assert stats.kstest(hours, reference.cdf).pvalue > 0.001
    assert RandomHours(**spec).expected_h == pytest.approx(reference.mean())
