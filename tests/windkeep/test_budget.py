"""A budget with real dates, and the three questions of a running farm."""

from typing import get_args

import numpy as np
import pandas as pd
import pytest
from openpyxl import load_workbook

import windkeep
from policies import BUILT_IN
from simcore.accounts.causes import Cause
from simcore.inputs.contract import CauseName

FEW = {"replications": 5, "workers": 1}


@pytest.fixture(scope="module")
def result(tmp_path_factory):
    out = tmp_path_factory.mktemp("budget") / "result"
    windkeep.run("operating-farm", overrides={"months": 18}, events=True, out=out, **FEW)
    return windkeep.load(out)


def test_months_are_sums_that_add_up_to_their_years(result):
    months, budget = result.budget_by_month, result.budget.set_index(["year", "item"])
    january = months[months["first_day"] == "2028-01-01"].iloc[0]
    assert january["fixed_cost"] == pytest.approx(5_300_000 * 31 / 366)
    assert january["last_day"] == pd.Timestamp("2028-01-31")
    assert months.filter(regex="_cost$").sum(axis=1).tolist() == pytest.approx(months["cost"].tolist())
    for (year, item), mean in budget["mean"].items():
        assert months.loc[months["year"] == year, item].sum() == pytest.approx(mean)
    assert budget.loc[2, "last_day"].iloc[0] == pd.Timestamp("2028-09-30")
    assert months["cost"].sum() == pytest.approx(result.mean("cost_per_year") * (1 + 183 / 365))


def test_percentiles_are_those_of_the_table_by_replication_and_year(result):
    first = result.replications_by_year.query("year == 1")
    cost = result.budget.query("year == 1 and item == 'cost'").iloc[0]
    assert cost[["p10", "p50", "p90"]].tolist() == pytest.approx(np.percentile(first["cost"], [10, 50, 90]))
    owed = (600_000 * (97 - 100 * first["availability_contract"])).clip(0, 1_500_000)
    assert first["damages"].tolist() == pytest.approx(owed.tolist())
    assert first["guarantee_missed"].tolist() == (owed > 0).tolist()


def test_dates_reach_the_events_the_json_and_the_workbook(result, tmp_path):
    hire = result.events.query("kind == 'hire' and vessel == 'jack-up 1'")
    assert hire["start"].iloc[0] == pd.Timestamp("2027-04-20")
    assert (result.to_json()["start"], result.to_json()["budget"][0]["last_day"]) == (
        "2027-04-01",
        "2028-03-31",
    )
    assert "18 months from 2027-04-01" in repr(result)
    sheet = load_workbook(result.export(tmp_path / "budget.xlsx"), read_only=True)["budget"]
    assert sheet["B2"].value == pd.Timestamp("2027-04-01")


def test_the_report_leads_with_the_budget_and_the_risk(result):
    first = result.sections()[0]
    assert "1 Apr 2027 to 31 Mar 2028" in first.title
    assert {"O&M cost", "Chance of missing the guarantee", "Damages"} <= {
        each.label for each in first.items[0]
    }
    assert sum(sum(bars.y) for bars in result.plot_contract(2).data) == pytest.approx(100)


def test_a_month_that_begins_late_is_not_named_as_if_it_were_whole():
    changes = {"start": "2027-03-28", "months": 2, "state": None}
    bars = windkeep.run("operating-farm", overrides=changes, replications=1, workers=1).plot_budget().data
    assert list(bars[0].x) == ["from 28 Mar", "from 28 Apr"]


def test_a_short_run_has_only_its_own_months():
    short = windkeep.run("operating-farm", overrides={"months": 2}, **FEW)
    assert set(short.by_month["month"]) == {4, 5}
    assert list(short.plot_by_month().data[-1].x) == ["Apr", "May"]


@pytest.mark.parametrize("weather_years", [(2023, 2024, 2025), (2001, 2002, 2003)])
def test_a_run_from_july_meets_its_own_hours_across_a_leap_day_and_both_clock_changes(weather_years):
    """Files in UTC. Wind blows only from 12:00 to 13:00 local time, and a price tells its year and month."""

    def hours(first, last):
        local = pd.date_range(f"{first}-01-01", f"{last}-12-31 23:00", freq="h", tz="Europe/Berlin")
        return local, local.tz_convert("UTC").rename("time")

    local, utc = hours(weather_years[0], weather_years[-1])
    rough = np.random.default_rng(0).uniform(0, 0.1, len(local))
    wind = np.where(local.hour == 12, 20, 1) + rough
    waves = np.where(local.month == 7, 4, 0.5) + rough
    weather = pd.DataFrame({"wind_speed_m_s": wind, "wave_height_m": waves}, utc)
    local, utc = hours(2022, 2025)
    prices = pd.DataFrame({"price": 20 * (local.year - 2022) + local.month + (local.hour != 12) * 50}, utc)
    site = {
        "time_zone": "Europe/Berlin",
        "weather": {"file": weather, "sampling": "cycle"},
        "price_per_mwh": prices,
    }
    farm = {"turbines": 1, "turbine": {"power_curve_kw": {3: 0, 10: 1000, 30: 1000}}}
    never = {"rate_per_year": 0, "work_h": 1, "technicians": 2, "vessel": "ctv"}
    farm["components"] = {"part": {"failures": {"never": never}}}
    vessels = {"ctv": {"speed_kn": 20, "seats": 4, "max_wave_height_m": 2}}
    scenario = {
        "technicians": {"count": 2},
        "start": "2023-07-01",
        "months": 13,
        "site": site,
        "farm": farm,
        "vessels": vessels,
    }
    run = windkeep.run(scenario, replications=1, workers=1)
    months = run.budget_by_month
    first_days = pd.date_range("2023-07-01", periods=13, freq="MS")
    assert months["first_day"].tolist() == first_days.tolist()
    assert months["energy_mwh"].tolist() == pytest.approx(first_days.days_in_month.tolist())
    expected = (20 * (first_days.year - 2022) + first_days.month) * first_days.days_in_month
    assert months["revenue"].tolist() == pytest.approx(expected.tolist())
    closed = run.by_month.query("metric == 'days_without_access_per_year' and mean > 0")
    assert closed["month"].tolist() == [7]


def test_a_search_can_use_the_contract():
    search = {
        "parameters": {"vessels.ctv.count": {"low": 1, "high": 2}},
        "minimise": ["cost_per_year", "damages_per_year"],
        "constraints": ["guarantee_missed_share <= 1"],
        "population": 4,
        "generations": 1,
        "replications": 2,
        "final_replications": 2,
    }
    changes = {"optimize": search, "months": 3, "contract.cap_per_year": None}
    front = windkeep.optimize("operating-farm", overrides=changes, workers=1).front
    assert front["damages_per_year"].max() > 0


def test_a_contract_can_exclude_every_cause():
    assert set(get_args(CauseName)) == {cause.label for cause in Cause}


def test_every_built_in_policy_can_be_subclassed():
    assert all(getattr(windkeep, policy.__name__) is policy for policy in BUILT_IN.values())

    class Deaf(windkeep.Corrective):
        def on_alarm(self, job, farm):
            """Never orders the job."""

    monitored = {"variant": "monitoring", "overrides": {"months": 6}, **FEW}
    deaf, usual = (
        windkeep.run("operating-farm", policy=each, **monitored) for each in (Deaf, windkeep.Corrective)
    )
    visits = "task == 'gearbox.replacement.false-alarm'"
    assert deaf.tasks.query(visits)["completed_per_year"].item() == 0
    assert usual.tasks.query(visits)["completed_per_year"].item() > 0
