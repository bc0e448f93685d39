"""Public logs and life tables, against values that were worked out elsewhere."""

import numpy as np
import pandas as pd
import pytest

import windkeep
from validation.fitting import KELMARSH, kelmarsh_backtest
from validation.real_farms import rolling


@pytest.fixture
def logs(shared_data):
    return shared_data / "logs"


def by_name(result):
    return {mode["name"]: mode for mode in result.to_json()["modes"]}


def test_kelmarshs_stops_and_hours(logs):
    result = windkeep.fit(logs / "kelmarsh-2019-stops.csv", overrides=KELMARSH | {"where": {}})
    found = {name: (mode["events"], mode["downtime_h"]) for name, mode in by_name(result).items()}
    assert found["Forced outage"] == pytest.approx((76, 123.68), abs=0.005)
    assert found["Scheduled Maintenance"] == pytest.approx((64, 122.305))  # published as 122.30
    assert result.turbine_years == 6


@pytest.mark.parametrize(("merge_h", "least_h", "events"), [(0, 0, 76), (1, 0, 48), (0, 1, 14)])
def test_kelmarsh_under_each_definition(merge_h, least_h, events, logs):
    definition = {"merge_within_h": merge_h, "min_duration_h": least_h}
    result = windkeep.fit(logs / "kelmarsh-2019-stops.csv", overrides=KELMARSH | definition)
    assert by_name(result)["Forced outage"]["events"] == events
    others = result.definitions.set_index(["merge_within_h", "min_duration_h"])["events"]
    assert [others[0, 0], others[1, 0], others[0, 1]] == [76, 48, 14]


def test_kelmarshs_back_test_keeps_the_later_stops_out_of_the_forecast(logs):
    failures = kelmarsh_backtest(logs / "kelmarsh-2019-stops.csv").iloc[0]
    assert failures["actual"] == 38  # and 38 came before September
    assert failures["mean"] == pytest.approx(38 * 122 / 243, rel=0.07)


def test_the_ranges_hold_on_ten_real_farm_years_without_being_wide(logs):
    """Release 1.1.0 held 4 of each, with scores of 4.0 and 7.0."""
    rows = rolling(logs, replications=300).groupby("quantity")
    assert list(rows.size()) == [10, 10] and rows["inside"].sum().min() >= 8
    assert rows["score"].mean()["failures"] <= 2.4 and rows["score"].mean()["availability"] <= 5.2


def test_a_greenbyte_export_names_its_turbine_and_period(logs):
    result = windkeep.fit(logs / "greenbyte-status-excerpt.csv")
    assert list(result.turbines["turbine"]) == ["Kelmarsh 1"]
    assert result.turbine_years == pytest.approx(366 / 365)
    rows = pd.read_csv(logs / "greenbyte-status-excerpt.csv", skiprows=9).query("Status == 'Stop'")
    assert len(result.events) == len(rows)
    assert result.events["downtime_h"].sum() == pytest.approx(
        pd.to_timedelta(rows["Duration"]).sum().seconds / 3600
    )


def test_ends_that_cannot_be_trusted_are_told_and_not_used(logs, cli):
    outcome = cli("fit", logs / "wtphm-events.csv", "--set", "where.stop_cat=fault_*", "--json")
    assert "46,827 h, or 8,195 h merged, in 2,928 observed hours" in outcome.err
    assert "cannot be trusted" in outcome.json["warnings"][0] and outcome.json["repeated_rows"] == 181
    assert {mode["downtime_h"] for mode in outcome.json["modes"]} == {None}


def test_edps_logbook_has_no_ends(logs):
    events = {name: mode["events"] for name, mode in by_name(windkeep.fit(logs / "edp-2016.xlsx")).items()}
    assert events == {
        "GENERATOR": 6,
        "GENERATOR_BEARING": 4,
        "GEARBOX": 2,
        "HYDRAULIC_GROUP": 2,
        "TRANSFORMER": 2,
    }


def test_the_bearing_cages_life_is_survregs(logs):
    life = by_name(windkeep.fit(logs / "bearing-cage.csv"))["all"]["weibull"]
    assert (life["shape"], 24 * life["scale_days"]) == pytest.approx((2.035319, 11_792.18), rel=1e-6)


def test_the_transformers_life_allows_for_late_entry(logs):
    file, years = logs / "power-transformers.csv", {"time_unit": "years"}
    life = by_name(windkeep.fit(file, overrides=years))["all"]["weibull"]
    assert (life["shape"], life["scale_days"] / 365) == pytest.approx((3.465972, 81.443), rel=1e-5)
    without = windkeep.fit(pd.read_csv(file).drop(columns="entry"), overrides=years)
    assert without.modes["weibull_shape"].item() == pytest.approx(4.119, abs=5e-4)


def test_the_valve_seats_mean_cumulative_count(logs):
    curve = windkeep.fit(logs / "valve-seats.csv").cumulative
    assert np.interp([377, 653], curve["age_days"], curve["mean_count"]) == pytest.approx(
        [0.659, 1.543], abs=5e-4
    )


def test_inspect_points_every_one_to_fit(logs, cli):
    for file in [*logs.glob("*.csv"), *logs.glob("*.xlsx")]:
        is_log = not file.name.startswith("samso")  # monthly output
        assert ("windkeep fit" in cli("inspect", file).out) == is_log, file.name
