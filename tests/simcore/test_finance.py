"""Money and fuel, on a turbine that earns 876,000 a year."""

import pytest

from simcore.accounts.metrics import compute_metrics
from simcore.engines.simpy.simulation import simulate
from tests.farms import CTV, farm, mean, service

INSURED = {"fixed_costs": {"insurance": {"per_year": 36_000, "per_kw_year": 20}}}


def test_fixed_costs_go_by_the_farm_and_by_rated_power():
    scenario = farm(turbines=3, years=2, finance=INSURED)
    assert mean(scenario, "fixed_cost_per_year") == pytest.approx(36_000 + 20 * 6000)
    assert mean(scenario, "cost_per_mwh") == pytest.approx(156_000 / (3 * 8760))


def test_inflation_raises_every_cost_from_the_second_year_and_prices_have_their_own():
    finance = INSURED | {"cost_inflation_per_year": 0.1, "price_inflation_per_year": 0.5}
    scenario = farm(services={"s": service(2, parts_cost=4000)}, years=3, finance=finance)
    years = compute_metrics(simulate(scenario, 0).tally.by_year())
    assert years["cost_per_year"][0] == pytest.approx([80_000, 88_000, 96_800])
    assert years["lost_revenue_per_year"][0] == pytest.approx([200, 300, 450])


def test_net_present_value_is_an_annuity_in_whole_money_at_a_yearly_rate():
    scenario = farm(years=10, finance=INSURED | {"discount_rate_per_year": 0.08, "capital_cost": 3e6})
    annuity = (1 - 1.08**-10) / 0.08
    assert mean(scenario, "net_present_value") == pytest.approx(800_000 * annuity - 3e6)
    assert mean(scenario, "levelised_cost_per_mwh") == pytest.approx(76_000 / 8760)


def test_lost_revenue_and_inflation_enter_the_present_value():
    finance = INSURED | {"discount_rate_per_year": 0.25, "cost_inflation_per_year": 0.25}
    scenario = farm(services={"s": service(5)}, years=2, finance=finance)
    assert mean(scenario, "net_present_value") == pytest.approx(875_500 * (0.8 + 0.64) - 76_000 * 0.8 * 2)


def test_fuel_goes_by_hours_sailing_on_site_and_idle():
    fuel = {"transit_l_per_h": 300, "on_site_l_per_h": 50, "idle_l_per_h": 1, "price_per_l": 2}
    scenario = farm(services={"s": service(3)}, vessels={"ctv": CTV | {"fuel": fuel}})
    litres = 2 * 300 + (3 + 1) * 50 + (8760 - 6)
    assert mean(scenario, "fuel_l_per_year") == pytest.approx(litres)
    assert mean(scenario, "co2_t_per_year") == pytest.approx(litres * 2.76e-3)
    assert mean(scenario, "vessel_cost_per_year") == pytest.approx(2 * litres)


def test_a_scenario_without_them_has_no_such_metrics():
    metrics = compute_metrics(simulate(farm(), 0).tally)
    assert not {"net_present_value", "fixed_cost_per_year", "co2_t_per_year"} & set(metrics)
