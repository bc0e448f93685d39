"""Files that release 1.1.0 read wrongly, or refused, each with its right values."""

import csv
from pathlib import Path

import openpyxl
import pandas as pd
import pytest

import windkeep

FILES = Path(__file__).parent / "records"


def fit(name, **keys):
    result = windkeep.fit(sorted(FILES.glob(name)), overrides=keys)
    rows = result.to_json()["rows"]
    assert rows["read"] == sum(
        rows[each] for each in ("filtered", "repeated", "merged", "dropped", "counted")
    )
    return result


def read_as(result):
    return dict(zip(result.columns["read_as"], result.columns["column"], strict=True))


@pytest.mark.parametrize(
    ("name", "keys", "failures", "downtime_h"),
    [
        ("date_cells.xlsx", {}, {"pitch": 3, "yaw": 2}, 0),
        ("date_cells_same_as.csv", {}, {"pitch": 3, "yaw": 2}, 0),
        ("is_censored.csv", {"failed_column": "is_censored"}, {"all": 2}, 0),
        ("is_censored.csv", {}, {"all": 2}, 0),
        ("dates_and_hours.csv", {}, {"pitch": 4}, 24),
        ("dates_and_hours.csv", {"duration_column": "Downtime (h)"}, {"pitch": 4}, 24),
        ("monthly_counts.csv", {"count_column": "count"}, {"pitch": 10}, 0),
        ("monthly_counts.csv", {}, {"pitch": 10}, 0),
        ("two_parts_same_time.csv", {}, {"pitch": 3, "yaw": 2}, 0),
        ("unit_of_measure.csv", {}, {"pitch": 4}, 24),
        ("unit_of_measure.csv", {"time_unit": "hours"}, {"pitch": 4}, 24),
        ("equipment_orders.csv", {}, {"CORR": 5}, 0),
        ("status_changes.csv", {}, {"all": 2}, 10),
        ("alarm_on_off.csv", {}, {"all": 3}, 15),
        ("alarm_on_off.csv", {"group_by": "Alarm", "where.State": "ON"}, {"pitch": 2, "yaw": 1}, 15),
        ("maximo_names.csv", {}, {"PITCH.CM": 2}, 10),
        ("maximo_names.csv", {"where.WORKTYPE": "CM"}, {"PITCH.CM": 2}, 10),
        ("flag_two_decimals.csv", {}, {"all": 2}, 0),
        ("credit_note.csv", {}, {"pitch": 3, "yaw": 1}, 0),
        ("credit_note.csv", {"drop_faulty_rows": True}, {"pitch": 3, "yaw": 1}, 0),
        ("clocks_go_back.csv", {"time_zone": "Europe/Berlin"}, {"converter": 1, "pitch": 1}, 2.5),
        ("date_with_two_clocks.csv", {}, {"pitch": 3}, 13),
    ],
)
def test_failures_and_downtime(name, keys, failures, downtime_h):
    modes = fit(name, **keys).modes
    assert dict(zip(modes["name"], modes["events"], strict=True)) == failures
    assert modes["downtime_h"].sum() == pytest.approx(downtime_h)
    shown = windkeep.inspect(FILES / name, overrides=keys)
    assert shown.facts["holds"] in ("event_log", "life_table") and "refuse" not in " ".join(shown.notes)


def test_every_part_is_at_risk_of_every_mode():
    modes = fit("modes_share_parts.csv").modes
    assert list(modes["name"]) == ["bearing", "winding"]
    assert list(modes["rate_per_year"]) == pytest.approx([0.0595, 0.0397], abs=5e-5)


def test_a_flag_is_shown_with_the_values_that_mean_failed():
    assert "Failed: 'FALSE'; not failed: 'TRUE'" in list(fit("is_censored.csv").columns["meaning"])
    assert fit("flag_two_decimals.csv").turbine_years == pytest.approx(29.5)


def test_a_turbine_whose_rows_begin_late_is_named():
    keys = {"where.IEC category": "Forced outage"}
    (warning,) = fit("late-turbine/*.csv", **keys).warnings[:1]
    assert "no records of Moor 01 from 2016-01-01 to 2016-06-06" in warning
    mended = fit(
        "late-turbine/*.csv", **keys, commissioned={"Moor 01": "2016-06-06", "Moor 02": "2016-01-01"}
    )
    assert mended.modes["rate_per_year"].item() == pytest.approx(38.5, abs=0.1)
    assert not any("no records" in each for each in mended.warnings)


@pytest.mark.parametrize(
    ("name", "column", "turbines"),
    [("unit_of_measure.csv", "Functional Location", 4), ("equipment_orders.csv", "Equipment", 3)],
)
def test_saps_turbine_is_found(name, column, turbines):
    result = fit(name)
    assert (read_as(result)["turbine"], len(result.turbines)) == (column, turbines)


def test_maximos_labour_and_parts_are_found():
    result = fit("maximo_names.csv")
    task = result.failures.iloc[0]
    assert (2 * task["technicians"] * task["work_h"], 2 * task["parts_cost"]) == (20, 1200)
    assert [read_as(result)[role] for role in ("start", "end")] == ["ACTSTART", "ACTFINISH"]
    assert list(result.rows["lines"]) == [f"maximo_names.csv:{lines}" for lines in (3, 5, "2, 4")]


def test_a_stop_in_the_repeated_hour_lasts_half_an_hour():
    assert list(fit("clocks_go_back.csv", time_zone="Europe/Berlin").modes["downtime_h"]) == [0.5, 2]


def inspect(name):
    return windkeep.inspect(FILES / name).to_json()


def test_the_winds_direction_is_not_a_wave_spectrums():
    assert inspect("spectral_direction.csv")["direction_column"] == "Wind Direction (deg)"


def test_days_of_prices_that_are_exactly_zero_get_a_warning():
    (warning,) = inspect("prices_padded_with_zero.csv")["warnings"]
    assert "stays at 0 for 192 hours from 2023-05-13" in warning


def test_meteostat_is_in_km_h_without_its_gusts_too():
    assert inspect("meteostat-nogust.csv")["series"]["wind_speed"]["unit"] == "km/h"


def test_a_wave_period_is_no_time_zone():
    assert inspect("tz_is_a_period.csv")["notes"] == []


def test_prices_with_a_column_for_each_hour():
    found, prices = inspect("hours_across.csv"), pd.read_csv(FILES / "hours_across.csv", index_col=0)
    assert (found["rows"], found["series"]["price"]["mean"]) == (72, pytest.approx(prices.stack().mean()))
    found = inspect("day_report.txt")
    assert (found["rows"], found["start"], found["series"]["price"]["mean"]) == (
        24,
        "2023-03-01T23:00:00",
        61.75,
    )


def test_a_windio_plant_in_feet_is_converted(cli, tmp_path):
    assert cli("import", "windio", FILES / "windio-feet.yaml", "--out", tmp_path / "farm").status == 0
    layout = pd.read_csv(tmp_path / "farm" / "layout.csv")
    assert list(layout["x_m"]) == pytest.approx([0, 274.32, 548.64], abs=0.05)


def test_a_market_case_takes_a_dated_forecast(cli):
    outcome = cli("plan", "market", FILES / "dated-forecast.yaml", "--json")
    assert outcome.status == 0 and "hour 1 is 2027-06-07 00:00" in outcome.err


def test_a_carriage_return_in_a_name_splits_no_row(tmp_path):
    windkeep.run(FILES / "cr-name.yaml", workers=1, out=tmp_path / "run")
    cells = []
    for file in windkeep.load(tmp_path / "run").export(tmp_path / "csv").iterdir():
        with file.open(newline="", encoding="utf-8-sig") as text:
            rows = list(csv.reader(text))
        assert len(set(map(len, rows))) == 1
        cells += [cell for row in rows for cell in row]
    assert "x\r=1+1.trip" in cells and not any(cell.startswith("=") for cell in cells)


def test_a_character_that_xml_lacks_leaves_a_workbook_that_opens(tmp_path):
    book = openpyxl.load_workbook(fit("uffff-log.csv").export(tmp_path / "fit.xlsx"))
    assert book["modes"]["A2"].value == "pitch\ufffd"
