"""Logs as their systems export them, and what is wrong with them."""

import io
import re

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import windkeep
from scenarios.fitting.event_logs import read_stops
from scenarios.logs.account import RowAccount
from scenarios.logs.columns import LogTable
from scenarios.logs.options import FitOptions
from scenarios.tables import read_table
from tests.saving import WAYS, zipped

LOG = """turbine,start,end,code,component,category
A1,2023-01-13 08:00,2023-01-13 12:00,110,pitch,forced
A1,2023-01-13 08:01,2023-01-13 14:00,205,converter,forced
A2,2023-02-20 00:00,2023-02-21 00:00,900,none,service
A2,2023-03-15 10:00,2023-03-15 10:30,210,converter,forced
A2,2023-03-15 11:00,2023-03-15 13:00,210,converter,forced
A1,2023-12-31 22:00,2024-01-01 06:00,120,pitch,forced
"""
FACTS = {
    "turbines": 3,
    "start": "2023-01-01",
    "end": "2024-01-01",
    "where.category": "forced",
    "group_by": "component",
}
FOUND = {"converter": (2, 2.5), "pitch": (2, 8.0)}
GREENBYTE = """# Exported for a test, with invented rows.
#
# Turbine: {name}
# Time zone: UTC
# Time interval: {year}-01-01 00:00:00 - {next}-01-01 00:00:00 (365 days)
#
Timestamp start,Timestamp end,Duration,Status,Code,Message,IEC category
{year}-02-01 10:00:00,-,-,Informational,0,System OK,Full Performance
{year}-03-01 10:00:00,{year}-03-01 12:00:00,02:00:00,Stop,31,Pitch fault,Forced outage
{year}-04-01 10:00:00,{year}-04-09 10:00:00,192:00:00,Warning,32,Warm bearing,Forced outage
"""


@pytest.fixture
def fit(tmp_path):
    def run(content=LOG, **changes):
        (tmp_path / "log.csv").write_bytes(content.encode() if isinstance(content, str) else content)
        facts = {key: value for key, value in (FACTS | changes).items() if value is not None}
        return windkeep.fit(tmp_path / "log.csv", overrides=facts)

    return run


def found(result):
    return {mode.name: (mode.events, round(mode.downtime_h, 6)) for mode in result.modes.itertuples()}


def frame():
    return pd.read_csv(io.StringIO(LOG), parse_dates=["start", "end"])


def test_a_shower_belongs_to_its_first_alarm_and_all_downtime_comes_off_the_running_time(fit):
    result = fit()
    assert found(result) == FOUND and result.turbine_years == 3
    assert list(result.modes["rate_per_year"]) == pytest.approx([2 / (3 - (10.5 + 24) / 8760)] * 2)
    assert found(fit(merge_within_h=0.5))["converter"] == (1, 2.5)
    assert found(fit(min_duration_h=2))["converter"] == (1, 2)


@pytest.mark.parametrize("way", WAYS)
def test_however_it_is_saved_the_fit_is_the_same(way, fit):
    result = fit(WAYS[way](LOG if way != "aligned" else re.sub(r"(\d) (\d)", r"\1T\2", LOG)))
    pd.testing.assert_frame_equal(result.modes, fit().modes)


def durations(table, name, values):
    return table.drop(columns="end").assign(**{name: values(table["end"] - table["start"])})


LAYOUTS = {
    "newest first": lambda table: table[::-1],
    "exported twice": lambda table: pd.concat([table, table[1:4]]),
    "another system's names": lambda table: table.rename(
        columns={"turbine": "WTG No.", "start": "TimeOn", "end": "TimeOff"}
    ),
    "hours": lambda table: durations(table, "Downtime (h)", lambda span: span / pd.Timedelta("1h")),
    "minutes": lambda table: durations(table, "duration_min", lambda span: span / pd.Timedelta("1min")),
    "spans": lambda table: durations(table, "Duration", lambda span: span),
    "dates and times apart": lambda table: table.drop(columns=["start", "end"]).assign(
        **{
            f"{end} {part}": table[end].dt.strftime(form)
            for end in ("start", "end")
            for part, form in (("date", "%d.%m.%Y"), ("time", "%H:%M"))
        }
    ),
    "offsets": lambda table: table.assign(
        **{end: table[end].dt.strftime("%Y-%m-%dT%H:%M:%S.120+01:00") for end in ("start", "end")}
    ),
    "a spreadsheet's days": lambda table: table.assign(
        **{end: (table[end] - pd.Timestamp("1899-12-30")) / pd.Timedelta("1D") for end in ("start", "end")}
    ),
    "mixed case": lambda table: table.assign(turbine=["Å1", "a\u030a1", "A2", "a2", "A2", "Å1"]),
    "with ages and states": lambda table: table.assign(age_days=400, status="closed"),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_however_it_is_laid_out_the_fit_is_the_same(layout, fit):
    assert found(fit(LAYOUTS[layout](frame()).to_csv(index=False))) == FOUND


def test_data_frames_are_logs():
    assert found(windkeep.fit(frame(), overrides=FACTS)) == FOUND
    assert found(windkeep.fit([frame()[:3], frame()[2:]], overrides=FACTS)) == FOUND


def test_a_stop_across_a_change_of_the_clocks_lasts_its_true_time(fit):
    log = "turbine,start,end,component,category\n1,2023-03-26 00:30,2023-03-26 04:30,pitch,forced\n"
    assert found(fit(log, time_zone="Europe/Berlin")) == {"pitch": (1, 3)}


def test_greenbyte_files_come_one_a_turbine_and_year(tmp_path):
    texts = {
        f"{name}{year}.csv": GREENBYTE.format(name=name, year=year, next=year + 1)
        for name, year in [("A", 2021), ("B", 2021), ("B", 2022)]
    }
    texts["C.csv"] = "".join(GREENBYTE.format(name="C", year=2021, next=2022).splitlines(True)[:7])
    (tmp_path / "logs.zip").write_bytes(zipped(texts | {"scada.csv": "time,power\n2021-01-01 00:00,3\n"}))
    result = windkeep.fit(tmp_path / "logs.zip")
    assert found(result) == {"Forced outage": (3, 6)} and result.turbine_years == 4
    assert any("scada.csv" in note for note in result.notes)
    texts["B2024.csv"] = GREENBYTE.format(name="B", year=2024, next=2025)
    (tmp_path / "logs.zip").write_bytes(zipped(texts))
    assert "no records of B from 2023-01-01 to 2024-01-01" in " ".join(
        windkeep.fit(tmp_path / "logs.zip").warnings
    )


def test_codes_are_mapped_to_components(fit, tmp_path):
    result = fit(group_by=None, components={"blades": "100-199", "electrics": ["2*"], "gearbox": 300})
    assert found(result) == {"blades": (2, 8), "electrics": (2, 2.5), "gearbox": (0, 0)}
    assert list(result.failures["component"]) == ["blades", "electrics"]
    (tmp_path / "codes.csv").write_text("code,component\n110,blades\n120,blades\n")
    result = fit(group_by=None, components=tmp_path / "codes.csv")
    assert found(result) == {"blades": (2, 8), "other": (2, 2.5)} and "205, 210" in " ".join(result.notes)


def test_work_orders_give_labour_team_and_parts():
    orders = pd.DataFrame(
        {
            "Asset": ["A1", "A1", "A2", "A2"],
            "Date": ["2023-01-13", "2023-01-13", "2023-05-14", "2023-06-15"],
            "Component": ["pitch", "yaw", "pitch", "pitch"],
            "Man-hours": [8, 4, 18, 0],
            "Technicians": [2, 2, 3, 2],
            "Material cost (EUR)": [100, 50, 500, None],
        }
    )
    result = windkeep.fit(orders)
    assert list(result.modes["events"]) == [3, 1] and result.modes["technicians"][0] == pytest.approx(7 / 3)
    pitch = result.failures.iloc[0]
    assert (pitch["technicians"] * pitch["work_h"], pitch["parts_cost"]) == (13, 300)
    assert pitch["work_h.sd"] / pitch["work_h"] == pytest.approx(np.std([4, 6], ddof=1) / 5, rel=1e-5)


@pytest.mark.parametrize(
    ("log", "changes", "message"),
    [
        (LOG.replace("15 13:00", "15 09:00"), {}, "log.csv:6: column 'end': ends before it starts"),
        (LOG.replace("A2,2023-02", ",2023-02"), {}, "log.csv:4: column 'turbine': names no turbine"),
        (LOG.replace("2023-02-20", "2023-02-30"), {}, "log.csv:4: column 'start'.* is not a date"),
        (LOG, {"turbines": ["A1", "B2"]}, "log.csv:4: column 'turbine': 'A2' is not one of `turbines`"),
        (
            LOG.replace("A2,2023-02", "AA2,2023-02"),
            {"turbines": 2},
            "log.csv:4: .*'AA2' is one of 3 turbines",
        ),
        (
            LOG,
            {"where.category": "forsed"},
            "no row has 'forsed', as `where` asks. It has 'forced', 'service'",
        ),
        (LOG, {"where.component": "none"}, "no row that is left has 'none'"),
        (
            LOG,
            {"start": "2020-01-01", "end": "2021-01-01"},
            "log.csv:2: has no records from 2020-01-01 to 2021",
        ),
        (LOG, {"end": "2022-01-01"}, "end: leaves a period with no records"),
        (LOG, {"start": 2023}, "start: must be a date"),
        (LOG, {"group_by": "componnent"}, "Is it 'component'"),
        (LOG, {"commissioned": {"A1": "2020-01-01"}}, "commissioned: has no date for A2"),
        (LOG, {"backtest_from": "2023-12-15"}, "backtest_from: must lie between"),
        (LOG, {"group_by": None, "components": {"a": "1*", "b": 110}}, "'110' belongs to both a and b"),
        (LOG.replace("start,end,", "when,then,"), {}, "Set `start_column`"),
        (LOG.replace("end,", "x,"), {"min_duration_h": 1}, "needs a log with ends"),
        (LOG.replace("code", "Labour (days)"), {}, "gives work in days"),
        ("time,wind_speed\n2023-01-01 00:00,8\n", {}, "holds weather or prices"),
        (LOG.partition("\n")[0], {}, "has a header but no data"),
        ("age_days,failed\n10,1\n20,0\n", {}, "turbines: applies to event logs"),
    ],
)
def test_a_fault_is_named_with_its_line(log, changes, message, fit):
    with pytest.raises(windkeep.InputError, match=message):
        fit(log, **changes)


def test_faulty_rows_can_be_left_out(fit):
    log = LOG.replace("15 13:00", "15 09:00").replace("A2,2023-02", ",2023-02")
    result = fit(log, drop_faulty_rows=True)
    assert found(result)["converter"] == (1, 0.5) and result.turbine_years == 3
    assert "Left out each row that ends before it starts: log.csv:6." in result.notes


def test_more_downtime_than_time_is_named_with_its_lines(fit):
    result = fit(LOG.replace("2023-03-15 13:00", "2032-03-15 13:00"))
    assert "The longest are log.csv:6" in result.warnings[0] and result.modes["downtime_h"].isna().all()
    result = fit(LOG.replace("2023-02-21", "2032-02-21"))
    assert "only failures were taken off" in result.warnings[0] and found(result) == FOUND


def test_a_stretch_with_no_records_is_named_with_its_lines(fit):
    days = pd.date_range("2023-01-01", "2023-12-31", freq="2D")
    log = pd.DataFrame({"turbine": "A1", "start": days, "component": "pitch", "category": "forced"})
    assert not any("no records" in each for each in fit(log.to_csv(index=False)).warnings)
    warning = fit(log[~days.month.isin([6, 7])].to_csv(index=False), turbines=1).warnings[0]
    assert "no records from 2023-06-01 to 2023-08-01 (61 days, next to log.csv:77, 78)" in warning


def test_what_the_log_cannot_give_is_listed_as_assumed(fit):
    notes = " ".join(fit(turbines=None, start=None, end=None).notes)
    assert "were observed: 2" in notes and "Assumed the period 2023-01-13 to 2024-01-01" in notes
    assert "Downtime was taken as the work time" in notes and "Assumed" not in " ".join(fit().notes)


ROWS = st.tuples(st.integers(0, 2), st.integers(-5, 55), st.integers(0, 9), st.booleans())


@settings(max_examples=40)
@given(st.lists(ROWS, max_size=14), st.integers(0, 3))
def test_merging_agrees_with_a_count_hour_by_hour(rows, gap_h):
    rows = [(0, 0, 1, True), *rows]
    zero = pd.Timestamp("2023-01-01")
    table = [
        (t, zero + pd.Timedelta(hours=at), zero + pd.Timedelta(hours=at + h), "yes" if f else "no")
        for t, at, h, f in rows
    ]
    facts = {
        "turbines": 3,
        "start": "2023-01-01",
        "end": "2023-01-03",
        "where.forced": "yes",
        "merge_within_h": gap_h,
    }
    result = windkeep.fit(pd.DataFrame(table, columns=["turbine", "start", "end", "forced"]), overrides=facts)
    forced = {(t, at, at + h) for t, at, h, f in rows if f}
    firsts = {(t, at) for t, at, _ in forced if not any(u == t and a < at <= b + gap_h for u, a, b in forced)}
    stopped = {(t, hour) for t, at, h, _ in rows for hour in range(max(at, 0), min(at + h, 48))}
    assert len(result.events) == sum(0 <= at < 48 for _, at in firsts)
    assert 8760 * result.facts["running_years"] == pytest.approx(3 * 48 - len(stopped))


def orders(**columns):
    days = ["2023-02-01", "2023-05-01", "2023-09-01"]
    return pd.DataFrame({"Asset": ["A1", "A2", "A1"], "Start": days, "Labour hours": 12, **columns})


@pytest.mark.parametrize(
    ("header", "factor"),
    [
        *(
            (name, 1e3)
            for name in ("Cost (kEUR)", "parts_cost_keur", "Cost [k€]", "Cost (£k)", "Cost (TEUR)")
        ),
        *((name, 1e3) for name in ("Cost (EUR '000)", "Cost (thousand USD)", "Cost (1,000 DKK)")),
        *((name, 1e6) for name in ("Cost (MEUR)", "Cost (£m)", "Cost (Mio. EUR)")),
        *(
            (name, 1)
            for name in ("Cost (EUR)", "Material cost", "Cost (TWD)", "Part cost €", "Cost (2000 EUR)")
        ),
    ],
)
def test_costs_in_thousands_are_multiplied_out(header, factor):
    result = windkeep.fit(orders(**{header: [1, 2, 6]}))
    assert result.failures["parts_cost"][0] == 3 * factor
    assert any(note.startswith("Multiplied") for note in result.notes) == (factor != 1)


def test_costs_in_another_currency_than_the_scenarios_are_refused(small_farm):
    with pytest.raises(windkeep.InputError, match=r"'Cost \(€\)': has costs in EUR, and .* is GBP"):
        windkeep.fit(orders(**{"Cost (€)": 5}), scenario=small_farm)
    assert windkeep.fit(orders(**{"Cost (£)": 5}), scenario=small_farm).modes["parts_cost"][0] == 5


@pytest.mark.parametrize(
    ("costs", "mean", "is_noted"), [([90, None, 30], 60, True), ([90, 0, 30], 40, False)]
)
def test_a_blank_cost_is_unknown_and_is_noted(costs, mean, is_noted):
    result = windkeep.fit(orders(Cost=costs))
    assert result.failures["parts_cost"][0] == mean
    assert any("have no cost" in note for note in result.notes) == is_noted


def test_the_names_of_technicians_are_not_their_number():
    result = windkeep.fit(orders(Technicians=["Tech 1; Tech 2", "", "Tech 3"], **{"Crew size": 3}))
    assert result.failures[["technicians", "work_h"]].values.tolist() == [[3, 4]]


def test_system_is_the_component_unless_nothing_else_names_the_turbine():
    log = orders(System=["yaw", "pitch", "pitch"])
    assert list(windkeep.fit(log).modes["name"]) == ["pitch", "yaw"]
    alone = windkeep.fit(log.drop(columns="Asset"))
    assert (list(alone.modes["name"]), list(alone.turbines["turbine"])) == (["all"], ["pitch", "yaw"])


def test_a_failure_that_begins_during_another_kind_of_stop_is_named(fit):
    def named(result):
        return [note.split(": ")[1].split(". ")[0] for note in result.notes if "count all the same" in note]

    assert named(fit()) == []
    assert named(fit(LOG + "A2,2023-02-20 09:00,2023-02-20 09:10,110,pitch,forced\n")) == ["log.csv:8"]
    assert named(fit(**{"where.component": "converter"})) == ["log.csv:3"]


def test_a_turbines_file_with_no_rows_is_named(tmp_path):
    for name, lines in (("A1", None), ("A2", -3)):
        text = GREENBYTE.format(name=name, year=2023, next=2024)
        (tmp_path / f"{name}.csv").write_text("\n".join(text.splitlines()[:lines]))
    result = windkeep.fit(sorted(tmp_path.glob("A?.csv")))
    assert result.turbine_years == 2
    assert "Files with no records count as free of failures: A2.csv." in result.notes


@settings(max_examples=25)
@given(st.lists(st.tuples(st.integers(0, 2), st.integers(-5, 55), st.integers(0, 9)), max_size=14))
def test_running_time_up_to_any_hour_agrees_with_a_count_hour_by_hour(rows):
    rows, zero, hour = [(0, 0, 1), *rows], pd.Timestamp("2023-01-01"), pd.Timedelta("1h")
    table = [(t, zero + (at + 0.5) * hour, zero + (at + h + 0.5) * hour) for t, at, h in rows]
    options = FitOptions(turbines=3, start="2023-01-01 00:30", end="2023-01-03 00:30")
    log = LogTable(read_table(pd.DataFrame(table, columns=["turbine", "start", "end"])), options)
    stops = read_stops(RowAccount([log]), options, None, [], [])
    stopped = {(t, each) for t, at, h in rows for each in range(max(at, 0), at + h)}
    for until in (0, 7, 30, 48):
        running_s = stops.running_by_s(int((zero + (until + 0.5) * hour).timestamp()))
        assert running_s.sum() / 3600 == 3 * until - sum(each < until for _, each in stopped)
