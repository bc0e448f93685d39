"""Guarantees and operators' figures, worked by hand."""

import numpy as np
import pytest

from simcore.accounts.metrics import compute_metrics
from simcore.engines.simpy.simulation import simulate
from simcore.weather.series import MeasuredWeather, Weather
from tests.farms import CTV, farm, mean, service, weather

TERMS = {"guarantee": 0.97, "damages_per_point": 100_000}
FAULT = {"f": {"rate_per_year": 0, "work_h": 1, "technicians": 2, "vessel": "ctv"}}
DOWN = {"open_jobs": [{"turbine": 1, "task": "part.f"}]}


def standing(share, contract, **settings):
    """A farm that stands for a share of its first year, and never again."""
    stop = service(share * 8760, every_days=9999, technicians=0, vessel=None)
    return farm(services={"s": stop}, contract=contract, **settings)


def test_a_year_at_95_percent_owes_200_000_before_the_cap_and_150_000_after():
    assert mean(standing(0.05, TERMS), "availability_contract") == pytest.approx(0.95)
    assert mean(standing(0.05, TERMS), "damages_per_year") == pytest.approx(200_000)
    capped = standing(0.05, TERMS | {"cap_per_year": 150_000})
    assert mean(capped, "damages_per_year") == pytest.approx(150_000)
    assert mean(capped, "cost_per_year") == 0


def test_each_year_is_settled_alone():
    scenario = standing(0.05, TERMS | {"bonus_per_point": 10, "bonus_above": 0.98}, years=4)
    years = compute_metrics(simulate(scenario, 0).tally.by_year())
    assert years["damages_per_year"][0] == pytest.approx([200_000, 0, 0, 0])
    assert years["bonus_per_year"][0] == pytest.approx([0, 20, 20, 20])
    assert mean(scenario, "availability_contract") > 0.97
    assert mean(scenario, "guarantee_missed_share") == pytest.approx(0.25)


def test_exactly_the_guarantee_is_no_miss():
    assert mean(standing(0.03, TERMS), "guarantee_missed_share") == 0


def test_a_part_of_a_year_pays_its_part():
    tally = simulate(standing(0.05, TERMS | {"cap_per_year": 365}, months=2), 0).tally
    assert tally.total("damages").sum() == pytest.approx(59)


def test_damages_may_be_the_revenue_lost_below_the_guarantee():
    scenario = standing(0.05, {"guarantee": 0.97, "basis": "energy", "damages_revenue_share": 0.5})
    assert mean(scenario, "damages_per_year") == pytest.approx(0.5 * 0.02 * 8760 * 100)


@pytest.mark.parametrize(
    "terms, counted",
    [
        ({}, 57.5),
        ({"excluded_tasks": ["part"]}, 0),
        ({"excluded_tasks": ["part.f"]}, 0),
        ({"excluded_causes": ["weather", "off-shift"]}, 2.5),
        ({"basis": "energy"}, 24 * 2 + 33.5),
        ({"basis": "energy", "excluded_causes": ["weather", "off-shift"]}, 2.5),
        ({"basis": "energy", "excluded_causes": ["travel", "work"]}, 24 * 2 + 31),
    ],
)
def test_what_is_excluded_counts_as_available(terms, counted):
    """Two days of storm, the first at 2 MW. The boat leaves at 55 h, and the work ends at 57.5 h."""
    calm = weather([(0, 48)]).record
    sea = MeasuredWeather(Weather(np.where(np.arange(8760) < 24, 20.0, 10), calm.wave_height_m))
    scenario = farm(FAULT, state=DOWN, sea=sea, contract=TERMS | terms)
    whole = 8784 if terms.get("basis") else 8760
    assert mean(scenario, "availability_contract") == pytest.approx(1 - counted / whole, abs=1e-12)


def test_a_derating_counts_by_energy_but_not_by_time():
    derated = {"f": FAULT["f"] | {"output_loss": 0.5, "stops_turbine": "never"}}
    by_time, by_energy = (
        mean(farm(derated, state=DOWN, contract=TERMS | terms), "availability_contract")
        for terms in ({}, {"basis": "energy", "excluded_causes": ["work"]})
    )
    assert (by_time, by_energy) == pytest.approx((1, 1 - 0.5 * 8.5 / 8760))


def test_the_figures_by_which_operators_compare_farms():
    long = {"f": FAULT["f"] | {"work_h": 10}}  # nine hours fit in a day
    scenario = farm(long, turbines=4, state=DOWN, sea=weather([(0, 72), (1000, 1003)]))
    assert mean(scenario, "transfers_per_turbine_year") == pytest.approx(2 / 4)
    assert mean(scenario, "days_without_access_per_year") == pytest.approx(3)
    assert mean(scenario, "mean_time_to_repair_h") == pytest.approx(4 * 24 + 9.5)
    tougher = {"ctv": CTV, "big": CTV | {"max_wave_height_m": 5}}
    for used, days in ((["ctv", "big"], 0), ("ctv", 3)):
        scenario = farm({"f": FAULT["f"] | {"vessel": used}}, sea=weather([(0, 72)]), vessels=tougher)
        assert mean(scenario, "days_without_access_per_year") == pytest.approx(days)


def test_a_repair_that_is_never_done_counts_until_the_end():
    assert mean(farm(FAULT, state=DOWN, sea=weather([(0, 8760)])), "mean_time_to_repair_h") == 8760
