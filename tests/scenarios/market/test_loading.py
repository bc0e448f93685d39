from dataclasses import fields

import numpy as np
import pytest

from optim.market.case import Generator, Job, Line, Turbine, sample_forced_outages
from scenarios.documents import read_document
from scenarios.documents.case_files import files_of
from scenarios.market.loading import load_case
from scenarios.market.writing import case_keys
from simcore.errors import InputError
from tests.markets import tiny

NO_GRID = {"lines": None, "generators": None, "load": None, "objective": "profit"}
MATPOWER = """function mpc = three
mpc.version = '2';
mpc.bus = [  % number, type, load, reactive load, shunt
    10 3 0 0 0;  20 1 30 0 2;
    30, 1, 50, 0, 0
    40 4 99 0 0;
];
mpc.gen = [
    10 0 0 0 0 1 100 1 50 0;
    20 0 0 0 0 1 100 0 40 0;  % switched off [2020]
    30 0 0 0 0 1 100 1 100 ...
        10;
    20 0 0 0 0 1 100 1 20 0;
];
mpc.branch = [
    10 20 0 0.1 0 60 0 0 0 0 1;
    20 30 0 0.1 0 0 0 0 0.5 0 1;
    10 30 0 0.1 0 45 0 0 0 0 0;
];
mpc.gencost = [
    2 0 0 2 8.5 100 0 0;
    2 0 0 2 20 0 0 0;
    2 0 0 3 0.1 30 7 0;
    1 0 0 2 0 5 20 305;
]
"""


def load(keys=None, **changes):
    return load_case(
        read_document((keys or case_keys(tiny())) | changes).override(
            {k: None for k, v in changes.items() if v is None}
        )
    )


def assert_same(first, second):
    for field in fields(first):
        if field.name == "market" and first.grid:
            assert_same(first.market, second.market)
        else:
            np.testing.assert_equal(getattr(first, field.name), getattr(second, field.name), field.name)


@pytest.mark.parametrize("market", [tiny().market, np.arange(8.0) - 2])
def test_a_case_written_inline_or_as_a_folder_loads_the_same(market, tmp_path):
    case = tiny(
        market=market,
        objective="profit",
        transfers_h={("WT2", "boat"): 2},
        alarms={"WT1": 5},
        forced_outages=frozenset({("WT2", 3)}),
        fixed=(Job("WT1", 2, "heli"),),
    )
    for name, text in files_of(case_keys(case)).items():
        (tmp_path / name).write_text(text)
    assert_same(case, load_case(read_document(tmp_path)).case)
    assert_same(case, load(case_keys(case)).case)


def test_the_reference_folder_is_the_tiny_case(shared_data):
    document = read_document(shared_data / "cases" / "market-tiny").override({"name": None, "currency": None})
    assert_same(tiny(), load_case(document).case)


@pytest.mark.parametrize(
    "changes, message",
    [
        ({"alarms": {"WT3": 4}}, "alarms.WT3: there is no turbine WT3"),
        ({"price_per_mwh": 50}, "cannot stand beside `price_per_mwh`"),
        (NO_GRID | {"price_per_mwh": 50, "objective": "cooperative"}, "cooperative needs a grid"),
        (NO_GRID, "Give `price_per_mwh`"),
        (
            NO_GRID | {"price_per_mwh": [{"hour": 1, "price_per_mwh": 5}]},
            "has 1 hours, but the weather has 8",
        ),
        ({"stochastic": True, "uncertainty": None}, "needs `uncertainty`"),
        ({"uncertainty": {"levels": {"z": [0, 1], "probability": [0.5, 0.4]}}}, "add up to 0.9"),
        ({"load": {"hour": [1, 2, 3, 4, 5, 6, 7, 7], "bus1": [1] * 8}}, "hour 7 where hour 8 is due"),
        ({"load": {"hour": [1], "bus9": [1]}}, "no line reaches bus 9"),
        ({"lines": [Line._fields, [1, 2, 1, 9], [3, 4, 1, 9]]}, "no path joins bus 3 to bus 1"),
        ({"turbines": [{"name": "G1", "work_h": 1}]}, "both a turbine and a generator"),
        ({"turbines": [{"name": "A", "work_h": 1.5}]}, "not a whole number"),
        ({"turbines": [{"name": "A", "work_h": 1, "wakes_mw": 1}]}, "Did you mean wake_mw"),
        ({"forced_outages": [{"turbine": "WT1", "hour": 9}]}, "is above 8"),
        ({"fixed": {"jobs": [{"unit": "WT1", "start_hour": 2}]}}, "WT1 needs a vessel"),
        ({"fixed": {"jobs": {"unit": ["G1", "G1"], "start_hour": [1, 4]}}}, "more jobs for G1"),
        ({"fixed": {"jobs": [{"unit": "G1", "start_hour": 2}], "free": "turbine"}}, "Did you mean turbines"),
    ],
)
def test_faults_are_named(changes, message):
    with pytest.raises(InputError, match=message):
        load(**changes)


def test_wind_speeds_pass_through_a_power_curve():
    weather = {"hour": [2, 1], "clock": [9, 8], "wind_speed_m_s": [15, 1], "wave_height_m": [1, 1]}
    case = load(**NO_GRID, price_per_mwh=50, weather=weather, turbine="generic-8mw").case
    assert case.wind_mw.tolist() == [0, 8]


def test_dated_prices_are_cut_to_the_horizon_and_averaged_by_hour(tmp_path):
    file = tmp_path / "prices.csv"
    rows = (f"2026-06-01 {half // 2:02}:{30 * (half % 2):02},{half}\n" for half in range(24))
    file.write_text("time,price\n" + "".join(rows))
    dated = {"file": str(file), "start": "2026-06-01 02:00", "time_zone": "Europe/Berlin"}
    assert load(**NO_GRID, price_per_mwh=dated).case.market.tolist() == [4.5 + 2 * hour for hour in range(8)]
    with pytest.raises(InputError, match="no price for hour 7"):
        load(**NO_GRID, price_per_mwh=dated | {"start": "2026-06-01 06:00"})
    with pytest.raises(InputError, match="start: June is not a time"):
        load(**NO_GRID, price_per_mwh=dated | {"start": "June"})
    with pytest.raises(InputError, match="time_zone is for a file of times and prices"):
        load(**NO_GRID, price_per_mwh=dated | {"start": None})


def test_sampled_outages_follow_each_rate_and_the_seed():
    turbines = Turbine("A", 1, forced_outage_rate=0.1), Turbine("B", 1)
    outages = sample_forced_outages(turbines, 10_000, seed=1)
    assert {name for name, _ in outages} == {"A"} and len(outages) == pytest.approx(1000, abs=100)
    assert outages == sample_forced_outages(turbines, 10_000, 1) != sample_forced_outages(turbines, 10_000, 2)


def load_network(folder, text):
    (folder / "three.m").write_text(text)
    network = {"file": str(folder / "three.m"), "farm_bus": 20, "outage_h": {"G1": 2}}
    factors = {"hour": list(range(1, 9)), "load_factor": [0.5] * 8}
    return load(**NO_GRID | {"load": factors}, network=network)


def test_a_matpower_case_becomes_a_linear_market(tmp_path):
    case, _, notes = load_network(tmp_path, MATPOWER)
    assert case.grid.buses == (10, 20, 30) and case.grid.load_mw[0].tolist() == [0, 16, 25]
    assert case.grid.lines == (Line(10, 20, 0.1, 60), Line(20, 30, 0.05, np.inf))
    assert case.generators == (Generator("G1", 10, 50, 8.5, 2), ("G3", 30, 100, 40, 0), ("G4", 20, 20, 15, 0))
    assert "curved cost" in notes[0] and "least outputs" in notes[1]


@pytest.mark.parametrize(
    "text, message",
    [
        ("hello", "has no mpc.bus"),
        (MATPOWER + "mpc.bus(:, 3) = mpc.bus(:, 3) / 1e3;", "three.m:26: changes its tables by code"),
        (MATPOWER.replace("10 20 0 0.1", "10 77 0 0.1"), "no bus 77"),
        (MATPOWER.replace("10 20 0 0.1", "10 20 0 0"), "needs a reactance"),
        (MATPOWER.replace("8.5", "cheap"), "mpc.gencost: row 1"),
    ],
)
def test_a_faulty_matpower_case_is_refused(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        load_network(tmp_path, text)


@pytest.mark.parametrize(
    ("curve", "mean"),
    [
        ("3 0 0 20 200 60 3000", 10),
        ("3 0 0 10 100 60 1600", (100 + 300) / 20),
        ("3 0 0 5 50 10 150", (150 + 200) / 20),
        ("3 -10 -900 0 0 40 400", 10),
        ("2 30 0 40 70", 7),
    ],
)
def test_a_piecewise_cost_is_its_mean_up_to_full_output(tmp_path, curve, mean):
    case, _, _ = load_network(tmp_path, MATPOWER.replace("2 0 5 20 305", curve))
    assert case.generators[-1] == ("G4", 20, 20, pytest.approx(mean), 0)


@pytest.mark.parametrize(("limits", "noted"), [("-1 1", True), ("-360 360", False), ("0 0", False)])
def test_angle_limits_are_named_in_a_note(tmp_path, limits, noted):
    _, _, notes = load_network(tmp_path, MATPOWER.replace("60 0 0 0 0 1;", f"60 0 0 0 0 1 {limits};"))
    assert any("angles" in note for note in notes) == noted
