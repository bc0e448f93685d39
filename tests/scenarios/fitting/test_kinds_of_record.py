"""Guesses about a log are checked against its cells, stated keys are used, and every row is accounted for."""

import io

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import windkeep


def fit(text, **keys):
    table = pd.read_csv(io.StringIO(text.replace(" | ", "\n")), dtype=str, keep_default_na=False)
    return windkeep.fit(table, overrides=keys)


def found(result):
    return int(result.modes["events"].sum()), round(result.modes["downtime_h"].sum(), 2)


def at(*rows):
    """Rows such as `A,5 08:00,x`, in which 5 is a day of March."""
    return " | ".join(rows[:1] + tuple(_dated(row) for row in rows[1:]))


def _dated(row):
    return ",".join(
        f"2023-03-0{cell}" if cell[1:2] == " " and ":" in cell else cell for cell in row.split(",")
    )


STATES = {
    "a turbine that runs derated has not failed": (
        at(
            "Time,State",
            "1 08:00,Fault",
            "1 10:00,Power production",
            "2 08:00,Running derated",
            "3 08:00,Fault",
            "3 09:00,Partial load",
            "5 08:00,Running",
        ),
        {},
        (2, 3),
    ),
    "the states of IEC 61400-26": (
        at(
            "Time,State",
            "1 08:00,Forced outage",
            "1 10:00,Full Performance",
            "2 08:00,Technical Standby",
            "2 09:00,Partial Performance",
            "3 08:00,Out of Environmental Specification",
            "4 08:00,Full Performance",
        ),
        {},
        (1, 2),
    ),
    "it is the turbine that starts, though a part is named": (
        at(
            "Time,Event,Component",
            "1 08:00,Stopped,a",
            "1 10:00,Started,a",
            "5 08:00,Stopped,a",
            "5 09:00,Started,a",
        ),
        {},
        (2, 3),
    ),
    "alarms that open and close": (
        at("Time,Code,Status", "1 08:00,5,Open", "1 10:00,5,Closed", "5 08:00,5,Open", "5 09:00,5,Closed"),
        {},
        (2, 3),
    ),
    "overlapping alarms in a column of any name": (
        at("Time,Signal,State", "1 08:00,11,ON", "1 09:00,12,ON", "1 10:00,12,OFF", "1 14:00,11,OFF"),
        {},
        (1, 6),
    ),
    "words": (
        at("WTG,Time,State", "A,1 08:00,Stop", "A,1 10:00,Run", "A,5 08:00,Fault", "A,5 09:00,Run"),
        {},
        (2, 3),
    ),
    "standby and service are no failures": (
        at(
            "Time,Status",
            "1 08:00,Standby",
            "1 10:00,Fault",
            "1 12:00,Service",
            "1 15:00,Running",
            "9 08:00,Running",
        ),
        {},
        (1, 2),
    ),
    "a code of 0": (at("Time,Status", "1 08:00,31", "1 10:00,0", "5 08:00,44", "5 09:00,0"), {}, (2, 3)),
    "stated values": (
        at("Time,S", "1 08:00,31", "1 10:00,7", "5 08:00,44", "5 09:00,8"),
        {"state_column": "S", "running_values": [7, 8]},
        (2, 3),
    ),
    "no states, as stated": (
        at("Time,State", "1 08:00,Fault", "1 10:00,Running"),
        {"running_values": []},
        (2, 0),
    ),
    "on is the turbine's": (
        at("Time,State", "1 00:00,ON", "3 08:00,OFF", "3 10:00,ON", "7 08:00,OFF", "7 09:00,ON"),
        {},
        (2, 3),
    ),
    "alarms that overlap, and one acknowledged": (
        at(
            "Time,Code,Event",
            "1 08:00,1,Raised",
            "1 09:00,2,Raised",
            "1 09:30,2,Ack",
            "1 10:00,2,Cleared",
            "1 13:00,1,Cleared",
        ),
        {},
        (1, 5),
    ),
    "on and off under any name": (
        at(
            "Time,Alarm,Flank",
            "1 08:00,a,Alarm on",
            "1 09:00,a,Alarm off",
            "5 08:00,a,Alarm on",
            "5 10:00,a,Alarm off",
        ),
        {},
        (2, 3),
    ),
    "plus and minus": (at("Time,Alarm,State", "1 08:00,a,+", "1 09:00,a,-", "5 08:00,a,+"), {}, (2, 1)),
    "a kind of fault is no state": (
        at(
            "Time,Category",
            "1 08:00,Grid",
            "2 08:00,Yaw",
            "3 08:00,Operational",
            "4 08:00,Yaw",
            "5 08:00,Grid",
        ),
        {},
        (5, 0),
    ),
    "an alarm that never goes off": (
        at("Time,Alarm,Active", "1 08:00,a,1", "1 10:00,a,0", "2 08:00,b,1", "2 09:00,b,0", "5 08:00,a,1"),
        {},
        (3, 3),
    ),
    "states with their own ends": (
        at(
            "Start,End,State",
            "1 00:00,3 08:00,Production",
            "3 08:00,3 10:00,Fault",
            "3 10:00,9 00:00,Production",
        ),
        {},
        (1, 2),
    ),
    "an alarm's status is not its end": (
        at(
            "Time,Code,Status",
            "1 08:00,1,Cleared",
            "2 08:00,1,Cleared",
            "3 08:00,2,Cleared",
            "4 08:00,2,Active",
        ),
        {},
        (4, 0),
    ),
    "an order in progress is not a running turbine": (
        at("Date,Status,Labour hours", "1 08:00,Closed,3", "2 08:00,Running,2"),
        {},
        (2, 0),
    ),
    "a flag among events": (
        at("Time,Fault", "1 08:00,no", "2 08:00,no", "3 08:00,no", "4 08:00,yes"),
        {},
        (1, 0),
    ),
    "in the hour that is repeated": (
        "Time,Alarm,State | 2023-10-01 00:00,a,OFF | 2023-10-29 02:40,a,ON | 2023-10-29 02:10,a,OFF",
        {"time_zone": "Europe/Berlin"},
        (1, 0.5),
    ),
}
TIMES = {
    "units by row": (
        "Equipment,Date,Breakdown dur.,Unit | A,2023-03-01,30,MIN | B,2023-03-05,2,H",
        {},
        (2, 2.5),
    ),
    "stops of one day add up": (
        "Date,Part,Downtime h | 2023-03-01,a,5 | 2023-03-01,b,7 | 2023-03-09,a,1",
        {},
        (3, 13),
    ),
    "a duration fills a blank end": (
        at("Start,End,Duration (h)", "1 08:00,1 10:00,2", "5 08:00,,3"),
        {},
        (2, 5),
    ),
    "a report's date fills a blank start": (
        at("REPORTDATE,ACTSTART,ACTFINISH", "1 06:00,1 08:00,1 10:00", "5 08:00,,"),
        {},
        (2, 2),
    ),
    "an end by the clock, over a change": (
        "Date,From,To | 2023-03-25,23:00,05:00 | 2023-05-01,10:00,11:00",
        {"time_zone": "Europe/Berlin"},
        (2, 6),
    ),
    "SAP's date that is not set": (
        "Malfunct. start,Malfunct.end | 01.03.2023,02.03.2023 | 15.03.2023,00.00.0000",
        {},
        (2, 24),
    ),
    "SAP's own fields": (
        "EQUNR,AUSVN,AUZTV,AUSBS,AUZTB | 7,20230301,080000,20230302,093000",
        {"end": "2024-01-01"},
        (1, 25.5),
    ),
    "a spreadsheet's days beside a clock": (
        "Date,Start,End | 44963,08:00,13:00 | 45000,22:00,03:00",
        {"end": "2024-01-01"},
        (2, 10),
    ),
    "a spreadsheet's days are no ages": (
        "Time,Status | 44963.25000,Stop | 44963.50000,Run | 44990.00000,Run",
        {},
        (1, 6),
    ),
    "a cost that cannot be read": ("Date,Total act.costs | 2023-03-01,n.k. | 2023-04-01,5", {}, (2, 0)),
    "dates under any name": ("BscStartDate,Asset | 2023-03-01,A | 2023-04-01,B", {}, (2, 0)),
    "unreadable cells are dropped on request": (
        at("Start,Cost", "1 08:00,TBD", "soon,5", "5 08:00,7"),
        {"drop_faulty_rows": True},
        (2, 0),
    ),
    "a location within a listed turbine": (
        "Functional Location,Date | W-A1-MDA,2023-03-01 | W-A1-MDK,2023-04-01 | W-A2,2023-05-01",
        {"turbines": ["A1", "A2"]},
        (3, 0),
    ),
}


@pytest.mark.parametrize("case", STATES | TIMES)
def test_failures_and_downtime(case):
    text, keys, expected = (STATES | TIMES)[case]
    assert found(fit(text, **keys)) == expected


DISAGREEING = at("Start,End,Duration (h)", "1 08:00,1 10:00,2", "5 08:00,5 09:00,6")


def test_where_an_end_and_a_duration_disagree_the_stated_one_holds():
    for keys, hours, used in (({}, 3, "'End'"), ({"duration_column": "Duration"}, 8, "'Duration (h)'")):
        result = fit(DISAGREEING, **keys)
        assert found(result) == (2, hours)
        assert "disagree in 1 of 2 rows" in result.warnings[0] and f"{used} was used" in result.warnings[0]


@pytest.mark.parametrize(
    ("text", "keys", "warning"),
    [
        ("Turbine,Date | A,2023-03-01 | A,2023-05-01", {"turbines": 3}, "names 1 of the 3 turbines"),
        ("Location,Equipment,Date | F,A,2023-03-01 | F,B,2023-05-01", {}, "perhaps to 'Equipment'"),
        ("Start,End | 2023-03-01,2023-03-01 | 2023-05-01,2023-05-01", {}, "No failure has any downtime"),
        ("Start,Restarted | 2023-03-01,2023-03-02 | 2023-05-01,2023-05-03", {}, "perhaps to 'Restarted'"),
        ("Start,End | 2023-03-01,2023-04-25 | 2023-05-01,2023-05-02", {}, "stopped for 90 % of the time"),
        (
            "Asset,Location,Date | 1,A,2023-03-01 | 2,A,2023-04-01 | 3,B,2023-05-01",
            {},
            "values of 'Location'",
        ),
        (at("Time,State", "1 08:00,3", "5 08:00,7"), {}, "If each row is a change of 'State'"),
        ("Date,Stop,Start | 2023-03-01,08:00,10:00 | 2023-04-01,08:00,11:00", {}, "last over 12 hours"),
        ("Date,count | 2023-03-01,2 | 2023-04-01,", {}, "Each row counts once"),
        (at("Time,Count", "1 08:00,3", "5 08:00,5"), {}, "Each row counts once"),
        ("age_days,failed | 5,1 | 9,0", {"time_zone": "UTC"}, "time_zone: has no effect"),
        ("Date,Code | 2023-03-01,7", {"code_column": "Code"}, "code_column: has no effect"),
    ],
)
def test_what_does_not_make_sense_gets_a_warning(text, keys, warning):
    assert warning in " ".join(fit(text, **keys).warnings)


@pytest.mark.parametrize(
    ("text", "keys", "message"),
    [
        ("age_days,failed,c | 5,1,3", {"state_column": "c"}, "state_column: applies to event logs"),
        ("Asset,Location,Date | 1,A,2023-03-01 | ,B,2023-04-01", {}, "perhaps to 'Location'"),
        ("Date | 2023-03-01", {"count_column": "n"}, "has no column 'n'"),
        ("Date,S | 2023-03-01,5 | 2023-03-02,6", {"state_column": "S"}, "Set `running_values`"),
        ("Kilocycles,Mode | 5,Surge | 9,Suspended", {}, "has no column for the ages"),
        ("Date,count | 2023-03-01,2.5", {"count_column": "count"}, "has no whole number of failures"),
        ("hours,event | 5,Left-censored | 9,Censored", {}, "'Left-censored' does not say"),
    ],
)
def test_a_refusal_names_the_true_cause(text, keys, message):
    with pytest.raises(windkeep.InputError, match=message):
        fit(text, **keys)


def test_turbines_that_fail_at_random_are_seldom_called_silent():
    random, warned = np.random.default_rng(1), 0
    for rows in (10, 30, 100, 300) * 5:
        days = pd.Timestamp("2020") + pd.to_timedelta(random.integers(1500, size=rows), "D")
        log = pd.DataFrame({"turbine": random.integers(6, size=rows), "start": days})
        warned += any("no records" in each for each in windkeep.fit(log).warnings)
    assert not warned


def test_counts_by_month_cover_whole_months():
    result = fit("turbine,month,failures | A,2023-01,2 | A,2023-02,0 | A,2023-03,1 | A,2023-04,0")
    assert (found(result), result.facts["end"]) == ((3, 0), "2023-05-01")


def test_each_row_has_one_fate():
    rows = ["A,1 08:00,1 10:00,f"] * 2 + ["A,1 09:00,1 11:00,f", "A,2 08:00,2 08:10,f", "A,3 08:00,3 07:00,f"]
    text = at("Turbine,Start,End,Kind", *rows, "A,4 08:00,4 12:00,s", "A,9 08:00,9 12:00,f")
    keys = {"where.Kind": "f", "min_duration_h": 1, "end": "2023-03-08", "drop_faulty_rows": True}
    fates = fit(text, **keys).rows
    lines = [
        (fate, line.rpartition(":")[2]) for fate, line in zip(fates["fate"], fates["lines"], strict=True)
    ]
    expected = [("filtered", "6"), ("filtered", "7"), ("filtered", "4"), ("repeated", "2"), ("merged", "3")]
    assert lines == [*expected, ("dropped", "5"), ("counted", "1")]


@pytest.mark.parametrize(
    ("header", "failed", "working", "keys"),
    [
        *(
            (name, "0", "1", {})
            for name in ("Censoring", "isCensored", "right_censored", "Suspension", "survived")
        ),
        *((name, "1", "0", {}) for name in ("failed", "uncensored", "status", "Censor (1 = failed)")),
        ("Status (1=censored)", "0", "1", {}),
        ("Censoring", "F", "C", {}),
        ("Censored", "", "X", {}),
        ("not_failed", "no", "yes", {"failed_column": "not_failed"}),
        ("status", "2", "1", {"running_values": 1}),
    ],
)
def test_a_flag_is_read_the_way_round_that_its_name_says(header, failed, working, keys):
    assert found(fit(f"hours,{header} | 5,{failed} | 7,{working} | 9,{working}", **keys))[0] == 1


PARTS = st.tuples(st.sampled_from("GP"), st.integers(1, 999), st.sampled_from(["wear", "crack", None]))


@settings(max_examples=25)
@given(st.lists(PARTS, max_size=12), st.sampled_from(["", "none", "censored"]), st.booleans())
def test_competing_modes_share_the_time_of_their_own_kind_of_part(parts, no_mode, has_flag):
    parts = [("G", 50, "wear"), ("G", 70, None), ("P", 90, None), *parts]
    rows = [(kind, days, mode or no_mode, int(bool(mode))) for kind, days, mode in parts]
    table = pd.DataFrame(rows, columns=["component", "age_days", "failure_mode", "failed"])
    table = table if has_flag else table.drop(columns="failed")
    for only in ("wear", "*"):
        modes = windkeep.fit(table, overrides={"where.failure_mode": only}).modes.set_index("name")
        for kind, mode in {(kind, mode) for kind, _, mode in parts if mode and only in (mode, "*")}:
            years = sum(days for own, days, _ in parts if own == kind) / 365
            failures = sum((own, how) == (kind, mode) for own, _, how in parts)
            assert modes["rate_per_year"][f"{kind}.{mode}"] == pytest.approx(failures / years)


def test_a_table_that_lists_each_part_once_for_each_mode_counts_its_time_once():
    result = fit("age_years,mode,failed | 4,a,1 | 6,a,0 | 4,b,0 | 6,b,1")
    assert list(result.modes["rate_per_year"]) == pytest.approx([0.1, 0.1])


@pytest.mark.parametrize(
    ("name", "one_means_failed"),
    [
        *((each, False) for each in ("no_fault", "never_failed", "failure_free", "OK", "Active", "Zensiert")),
        *((each, False) for each in ("NotFailed", "In service", "serviceable", "censored_or_failed")),
        *(
            (each, True)
            for each in ("out_of_service", "removed_from_service", "not_working", "not_ok", "inactive")
        ),
        *(
            (each, True)
            for each in ("in_service_failure", "active_fault", "uncensored", "failed_or_censored")
        ),
    ],
)
def test_a_flag_is_read_the_way_round_that_its_name_says_with_its_negations(name, one_means_failed):
    result = fit(f"age_days,{name} | 5,1 | 6,0 | 7,0", failed_column=name)
    assert found(result)[0] == (1 if one_means_failed else 2)


def test_modes_compete_however_many_words_there_are_for_survivors():
    modes = fit("age_days,failed,category | 100,1,a | 200,0,In service | 300,1,b | 130,0,Sold").modes
    assert list(modes["name"]) == ["a", "b"] and list(modes["running_years"]) == pytest.approx([2, 2])


def test_saps_times_of_day_are_found_beside_their_dates():
    header = "Malfunct. start,Start of malfunctn (time),Malfunct.end,End of malfunctn (time)"
    rows = " | 13.03.2023,10:00:00,13.03.2023,12:30:00 | 15.03.2023,10:00:00,16.03.2023,09:00:00"
    assert found(fit(header + rows, end="2023-04-01")) == (2, 25.5)
    assert found(fit("Start,Went (time),End,Came (time)" + rows, end="2023-04-01")) == (2, 25.5)
    assert "'a', 'b' was not taken for a time of day" in fit("Start,a,End,b" + rows).warnings[0]


ORDERS = at("Equipment,Start", "A,1 08:00", ",2 08:00", "B,3 08:00", "C,4 08:00")
READ_BY_RELEASE_1_1 = [
    ("age_days,failed,c | 5,1,3", {"cost_column": "c"}, (1, 0), "cost_column: has no effect"),
    ("age_days,failed | 5,1", {"duration_column": "absent"}, (1, 0), "duration_column: has no effect"),
    ("Date,e | 2023-03-01,3", {"entry_column": "e"}, (1, 0), "entry_column: has no effect"),
    (at("Start,Duration (h)", "1 08:00,2"), {"time_unit": "days"}, (1, 2), "is in hours, and was read so"),
    (at("Start,Duration", "1 08:00,2:30"), {"time_unit": "days"}, (1, 2.5), "is in hours and minutes"),
    (at("Start,Duration,UoM", "1 08:00,2,MIN"), {"time_unit": "hours"}, (1, 2), "'UoM' gives another unit"),
    ("Date,FaultMsg | 2023-03-01,FALSE", {}, (0, 0), "No row is a failure"),
    (ORDERS, {}, (3, 0), "Left out each row that names no turbine"),
    (ORDERS, {"turbines": 3}, (4, 0), "read without 'Equipment'"),
    (ORDERS.replace("| ,", "| A,"), {"turbines": 2}, (4, 0), "read without 'Equipment'"),
    (at("Start,ACTFINISH", "1 08:00,1 09:00", "2 08:00,open"), {}, (2, 0), "read without 'ACTFINISH'"),
    (at("Start,Breakdown dur.", "1 08:00,2"), {}, (1, 0), "Set `time_unit`"),
    (at("Start,Breakdown dur.,Actual work (days)", "1 08:00,2,1"), {}, (1, 0), "'Breakdown dur.', 'Actual"),
    ("age_days,failed,frequency | 5,1,49.9 | 9,0,50.1", {}, (1, 0), "read without 'frequency'"),
    ("Start,End,Duration (h) | 2023-03-01,2023-03-02,-1 | 2023-03-05,2023-03-06,3", {}, (2, 27), "disagree"),
    (
        at("WTG,Time,State", "A,1 08:00,Stop", "A,1 10:00,Run", ",2 08:00,Run", "A,5 08:00,Run"),
        {},
        (1, 2),
        "no turbine",
    ),
]


@pytest.mark.parametrize(("text", "keys", "right", "warning"), READ_BY_RELEASE_1_1)
def test_what_an_earlier_release_read_is_read_with_a_warning(text, keys, right, warning):
    result = fit(text, **keys)
    assert found(result) == right and warning in " ".join(result.warnings)
    assert result.rows["rows"].sum() == text.count("|")


def test_equipment_is_a_part_in_a_file_that_names_its_turbine(tmp_path):
    (tmp_path / "log.csv").write_text("# Turbine: A01\n" + ORDERS.replace(" | ", "\n"))
    result = windkeep.fit(tmp_path / "log.csv")
    assert found(result)[0] == 4 and result.facts["turbines"] == 1


def test_a_log_with_no_failure_is_stored_and_reported(tmp_path):
    table = pd.DataFrame(
        {"Start": ["2023-03-01 08:00", "2023-09-01 08:00"], "Duration (h)": 1, "Fault": False}
    )
    result = windkeep.fit(table, out=tmp_path / "fitted")
    assert found(result) == (0, 0) and list(result.rows["fate"]) == ["filtered"]
    assert "No row is a failure" in str(result)


def test_open_and_closed_faults_of_different_codes_are_each_a_failure():
    result = fit(at("Time,Code,Status", "1 08:00,5,Open", "1 10:00,6,Closed", "5 08:00,7,Closed"))
    assert found(result) == (3, 0) and not result.warnings


def test_inspect_shows_counts_by_month():
    shown = windkeep.inspect(pd.DataFrame({"month": ["2023-01", "2023-02"], "count": [4, 6]}))
    assert list(shown.columns["read_as"]) == ["start", "count"]
