"""One invented history, as four systems would log it, in every file format and in any order."""

import random

import openpyxl
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import windkeep

ZERO = pd.Timestamp("2023-01-01")
PERIOD = {"turbines": 3, "start": "2023-01-01", "end": "2024-01-01"}
STOPS = st.tuples(
    st.integers(1, 40_000), st.integers(1, 4000), st.sampled_from(["pitch", "yaw", "converter"])
)
"""The minutes of running before it, the minutes that it lasts, and what failed."""


def history(by_turbine):
    stops = []
    for number, own in enumerate(by_turbine):
        end = ZERO + pd.Timedelta(hours=5)
        for running, lasting, component in own:
            start = end + pd.Timedelta(minutes=running)
            end = start + pd.Timedelta(minutes=lasting)
            stops.append((f"A0{number}", start, end, component))
    return stops


def event_log(stops):
    return pd.DataFrame(stops, columns=["turbine", "start", "end", "component"])


def log_of_durations(stops):
    rows = [(turbine, start, end - start, what) for turbine, start, end, what in stops]
    return pd.DataFrame(rows, columns=["WTG", "Time on", "Duration", "Subsystem"])


def log_of_states(stops):
    rows = [(turbine, ZERO, "Running", None) for turbine in sorted({stop[0] for stop in stops})]
    for turbine, start, end, what in stops:
        rows += [(turbine, start, "Fault", what), (turbine, end, "Running", None)]
    return pd.DataFrame(rows, columns=["Turbine", "Time", "State", "Component"])


def on_off_list(stops):
    rows = [
        (stop[0], stop[place], stop[3], word) for stop in stops for place, word in ((1, "ON"), (2, "OFF"))
    ]
    return pd.DataFrame(rows, columns=["Unit", "Timestamp", "Component", "Event"])


def work_orders(stops):
    """As SAP lists them, with dates apart from times, and with an order that was cancelled."""
    stated = [(*stop, "TECO CNF") for stop in stops] + [(*stops[0][:3], "gearbox", "CRTD DLFL")]
    rows = [
        (
            4000 + order,
            turbine,
            start.normalize(),
            start.time(),
            end.normalize(),
            end.time(),
            what,
            status,
            3.5,
            "H",
        )
        for order, (turbine, start, end, what, status) in enumerate(stated)
    ]
    names = "Order,Functional Loc.,Malfunct. start,Start Malfn (T),Malfunct.end,MalfunctEnd (T),Assembly"
    return pd.DataFrame(rows, columns=[*names.split(","), "System status", "Actual work", "Unit"])


def saved(table, form, folder):
    path = folder / f"log.{form}"
    if form == "xlsx":  # with cells of times and durations, where pandas would write text and numbers
        book = openpyxl.Workbook()
        for row in [list(table), *table.astype(object).where(table.notna(), None).to_numpy().tolist()]:
            book.active.append(row)
        book.save(path)
    elif form != "frame":
        getattr(table, f"to_{form}")(path, index=False)
    return table if form == "frame" else path


@pytest.mark.parametrize("layout", [event_log, log_of_durations, log_of_states, on_off_list, work_orders])
@settings(max_examples=8)
@given(
    st.lists(st.lists(STOPS, min_size=1, max_size=6), min_size=1, max_size=3),
    st.integers(0, 2),
    st.integers(),
)
def test_every_form_gives_the_same_failures_and_downtime(layout, tmp_path_factory, by_turbine, repeats, seed):
    stops, folder = history(by_turbine), tmp_path_factory.mktemp("log")
    table = layout(stops)
    rows = [*range(len(table)), *[0] * repeats]
    random.Random(seed).shuffle(rows)
    table = table.iloc[rows].reset_index(drop=True)
    truth = sorted(
        (turbine, start, what, (end - start).total_seconds()) for turbine, start, end, what in stops
    )
    ends = len(stops) * (layout in (log_of_states, on_off_list))
    for form in ("frame", "csv", "parquet", "xlsx"):
        result = windkeep.fit(saved(table, form, folder), overrides=PERIOD)
        found = [(*row[:3], round(3600 * row[3])) for row in result.events.to_numpy()]
        assert sorted(found) == truth, form
        fates = result.to_json()["rows"]
        others = len(table) - repeats - len(stops) - ends
        expected = {"read": len(table), "counted": len(stops), "merged": ends, "repeated": repeats}
        assert fates == fates | expected | {"filtered": others, "dropped": 0}, form
