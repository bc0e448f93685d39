import numpy as np
import pytest

import windkeep
from scenarios.loading import load_scenario
from simcore.engines.simpy.simulation import simulate


@pytest.fixture
def result(small_farm):
    return windkeep.run(small_farm, workers=1, events=True)


def test_each_replication_is_the_simulators(small_farm, result):
    tally = simulate(load_scenario(small_farm).scenario, 2).tally
    row = result.replications.iloc[2]
    assert row["cost_per_year"] == pytest.approx(tally.total("cost").sum() / 2)
    assert row["availability_time"] == pytest.approx(1 - tally.total("downtime_h").sum() / (3 * 2 * 8760))


def test_the_breakdowns_add_up_to_the_metrics(result):
    assert result.downtime["availability_lost"].sum() == pytest.approx(1 - result.mean("availability_time"))
    assert result.costs["cost_per_year"].sum() == pytest.approx(result.mean("cost_per_year"))
    assert result.vessels["cost_per_year"].sum() == pytest.approx(result.mean("vessel_cost_per_year"))
    assert result.tasks["lost_revenue_per_year"].sum() == pytest.approx(result.mean("lost_revenue_per_year"))
    assert result.vessels.set_index("vessel").loc["ctv", "cost_per_year"] == pytest.approx(1750 * 365)


def test_years_and_months_add_up_to_the_lifetime(result):
    days = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]
    for period, weights in (("year", [1, 1]), ("month", days)):
        means = result.tables[f"by_{period}"].query("metric == 'cost_per_year'")["mean"]
        costs = result.tables[f"costs_by_{period}"].groupby(period)["cost_per_year"].sum()
        assert list(costs.index) == list(range(1, len(weights) + 1))
        assert list(costs) == pytest.approx(list(means))
        assert np.average(means, weights=weights) == pytest.approx(result.mean("cost_per_year"))


def test_the_event_log_is_of_the_first_replication(result):
    stopped = result.events.query("kind == 'stopped'")
    share = (stopped["end_h"] - stopped["start_h"]).sum() / (3 * 2 * 8760)
    assert 1 - share == pytest.approx(result.replications["availability_time"][0])


def test_a_run_goes_on_until_it_is_precise(small_farm, cli):
    flags = "--workers", 1, "--engine", "simpy", "--json"
    found = cli("run", small_farm, "--precision", "availability_time=0.7%", *flags).json
    metric = found["metrics"]["availability_time"]
    assert found["replications"] > 10 and metric["ci95"][1] - metric["mean"] <= 0.007 * metric["mean"]
    fixed = cli("run", small_farm, "--replications", found["replications"], *flags).json
    assert fixed["metrics"] == found["metrics"]


def test_one_replication_gives_valid_json_with_no_interval(small_farm, cli):
    assert (
        cli("run", small_farm, "--replications", 1, "--json").json["metrics"]["cost_per_year"]["ci95"]
        == [None] * 2
    )


def test_a_farm_with_no_work_has_a_summary_and_a_report(tmp_path):
    result = windkeep.run(
        {"years": 1, "replications": 2, "farm": {"turbines": 1, "turbine": "v90-3mw"}}, out=tmp_path
    )
    assert result.mean("availability_time") == 1 and "100.00" in repr(windkeep.load(tmp_path))
