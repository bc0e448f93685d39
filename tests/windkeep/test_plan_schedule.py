import io
import math
import re

import pandas as pd
import pytest
import yaml

import windkeep

QUICK = ("--evaluations", 5000)
HOSTILE = "=1+1 <b>"


def two_turbines(**changes):
    return {
        "turbines": [
            {"turbine": "A", "duration": 2, "crew_vessel": 3, "crew_onshore": 1, "vessels": 2},
            {"turbine": HOSTILE, "duration": 1, "crew_helicopter": 2, "helicopters": 1},
        ],
        "periods": {"period": [1, 2, 3, 4], "demand": [1, 8, 5, 2]},
        "power": 10,
        "cost": {"period": [4, 3, 2, 1], "cost": [40, 30, 20, 25]},
    } | changes


def with_periods(**columns):
    return two_turbines()["periods"] | columns


def with_turbines(first=(), second=()):
    return [
        row | dict(changes) for row, changes in zip(two_turbines()["turbines"], (first, second), strict=True)
    ]


@pytest.fixture
def plan(cli, tmp_path):
    def run(*arguments, **changes):
        (tmp_path / "case.yaml").write_text(yaml.safe_dump(two_turbines(**changes)))
        return cli("plan", "schedule", tmp_path / "case.yaml", *arguments)

    return run


@pytest.fixture
def judge(plan, tmp_path):
    def run(rows, **changes):
        (tmp_path / "mine.csv").write_text("turbine,start,end\n" + rows.replace("B", HOSTILE))
        return plan("--score", tmp_path / "mine.csv", "--json", **changes)

    return run


def test_the_json_has_the_front_worked_by_hand(plan):
    front = plan("--json", *QUICK).json["front"]
    assert [(point["cost"], point["starts"]) for point in front] == [(75, [1, 3]), (85, [1, 4]), (95, [3, 1])]
    assert front[0]["reliability"] == pytest.approx((9 / 19 + 2 / 12 + 5 / 15 + 1) / 4)
    assert [point["marks"] for point in front] == [
        ["cost_priority"],
        ["compromise"],
        ["reliability_priority"],
    ]


def test_a_schedule_saved_as_csv_scores_the_same(plan, tmp_path):
    text = plan("--csv", "2", *QUICK).out
    assert pd.read_csv(io.StringIO(text)).to_numpy().tolist() == [["A", 1, 2], [f"'{HOSTILE}", 4, 4]]
    (tmp_path / "mine.csv").write_text(text)
    scored = plan("--score", tmp_path / "mine.csv", "--json").json
    assert scored["feasible"] and scored["front"][0]["cost"] == 85


@pytest.mark.parametrize(
    ("rows", "changes", "expected"),
    [
        ("A,1,2\n", {}, [("necessity", HOSTILE, None)]),
        ("A,1,1\nA,3,3\nB,4,\n", {}, [("continuity", "A", None)]),
        ("A,4,\nB,1,\n", {}, [("duration", "A", None)]),
        ("A,1,\nB,2,\n", {}, [("supply", None, 2)]),
        ("A,1,\nB,3,\n", {"periods": with_periods(allowed=[1, 1, 0, 1])}, [("weather", HOSTILE, 3)]),
        ("A,1,\nB,3,\n", {"turbines": with_turbines({"after": HOSTILE})}, [("priority", "A", 1)]),
        ("A,1,\nB,3,\n", {"turbines": with_turbines({"fixed_start": 2})}, [("fixed", "A", 1)]),
        (
            "A,1,\nB,3,\n",
            {"periods": with_periods(moving_helicopters=[1] * 4)},
            [("moving_helicopters", None, 3)],
        ),
        ("A,1,\nB,2,\n", {"ignore": ["supply"]}, []),
    ],
)
def test_each_broken_constraint_is_named(judge, rows, changes, expected):
    scored = judge(rows, **changes).json
    assert [(each["family"], each["turbine"], each["period"]) for each in scored["violations"]] == expected
    assert scored["feasible"] == (not expected)


def test_cost_from_its_seven_parts(judge):
    parts = {
        "crew_vessel": 10,
        "crew_helicopter": 20,
        "crew_onshore": 5,
        "vessel_fixed": 100,
        "helicopter_fixed": 300,
    }
    parts |= {
        "vessel_running": 7,
        "helicopter_running": 9,
        "infrastructure": 1,
        "monitoring": 2,
        "adjustment": 3,
    }
    parts |= {"customers": 4, "equipment": {"turbine": [HOSTILE, "A"], "price": [2000, 1000]}}
    crew, transport, rest = 2 * 35 + 40, 200 + 2 * 14 + 309, 4000 + 3 * 10

    def cost(**more):
        return judge("A,1,\nB,3,\n", cost=None, cost_parts=parts, **more).json["front"][0]["cost"]

    assert cost() == pytest.approx(crew + transport + rest)
    exponents = {"crew": {"low": 0, "likely": 1, "high": 2}, "transport": 0, "all": 1}
    assert cost(cost_exponents=exponents) == pytest.approx(crew * 3.194528049 + transport + rest * math.e)


def test_planning_again_keeps_what_has_begun_and_does_not_judge_the_past(plan):
    replan = {"from_period": 2, "schedule": {"turbine": ["A", HOSTILE], "start": [1, 4]}}
    periods = with_periods(allowed=[0, 1, 1, 1], crew=[0, 4, 4, 4])
    front = plan("--json", *QUICK, replan=replan, periods=periods).json["front"]
    assert [point["starts"] for point in front] == [[1, 3], [1, 4]]


def test_the_least_total_cost_and_the_break_even_point(plan):
    found = plan("--json", *QUICK, corrective={"failure_cost": 200, "failures_per_horizon": 2}).json["front"]
    totals = [point["cost"] + 400 * (1 - point["reliability"]) for point in found]
    assert [point["total_cost"] for point in found] == pytest.approx(totals)
    assert "least_total_cost" in found[totals.index(min(totals))]["marks"]
    assert not any("break_even" in point["marks"] for point in found)


@pytest.mark.parametrize(
    ("changes", "lines"),
    [
        ({"periods": with_periods(crew=[9, 3, 3, 9], vessels=[5] * 4)}, ["crew: periods 2-3"]),
        (
            {"periods": with_periods(allowed=[1, 0, 1, 1]), "turbines": with_turbines({"deadline": 3})},
            ["deadline: turbine A by period 3", "weather: period 2"],
        ),
        ({"replan": {"from_period": 4}}, ["fixed: turbine A starts from period 4"]),
        ({"periods": with_periods(demand_high=[1, 30, 5, 2])}, ["supply: period 2"]),
        (
            {"turbines": with_turbines({"after": HOSTILE}, {"after": "A"})},
            [f"priority: turbine {HOSTILE} before A, turbine A before {HOSTILE}"],
        ),
    ],
)
def test_an_infeasible_case_names_the_conflict_and_nothing_else(plan, changes, lines):
    outcome = plan(*QUICK, **changes)
    assert outcome.status == 3
    assert re.findall("^  (.*)", outcome.err, re.MULTILINE) == lines


@pytest.mark.parametrize(
    ("arguments", "changes", "message"),
    [
        (
            (),
            {"periods": with_periods(demand=[1, 20, 5, 2])},
            "periods, row 2: period 2 has no gross reserve",
        ),
        ((), {"periods": with_periods(period=[1, 2, 2, 4])}, "period 2 is repeated"),
        ((), {"periods": with_periods(vesels=[1] * 4)}, "Did you mean vessels"),
        ((), {"periods": with_periods(ghg_kg=[1] * 4)}, "emissions: this key is required"),
        (
            (),
            {"periods": with_periods(demand_low=[2] * 4)},
            "row 1: demand_low, demand and demand_high must rise",
        ),
        ((), {"turbines": with_turbines({"after": "C"})}, "there is no turbine .C"),
        ((), {"turbines": with_turbines({"duration": 5})}, "is above 4"),
        ((), {"power": {"turbine": ["A"], "mw": [1]}}, "has no row for turbine"),
        ((), {"power": [["turbine", "w1"], ["A", 9], [HOSTILE, 9]]}, "has no column for period 2"),
        ((), {"power": {"low": 11, "likely": 10, "high": 12}}, "must rise, but they are 11, 10, 12"),
        ((), {"power": {"low": 9, "likely": 10}}, "power.high: this key is required"),
        ((), {"power": "absent.csv"}, "power: there is no file"),
        ((), {"power": -1}, "power: must be from 0"),
        ((), {"cost_parts": {}}, "cannot stand beside cost"),
        ((), {"attitude": "rationale"}, "Did you mean rational"),
        ((), {"replan": {"from_period": 5}}, "must be at most 4"),
        (("--method", "milp"), {"power": {"low": 9, "likely": 10, "high": 12}}, "only for crisp"),
        (("--method", "nsga"), {}, "Did you mean nsga2"),
        (("--gap", "0.1"), {}, "needs --method milp"),
        (("--evaluations", "0"), {}, "above 0"),
        (("--csv", "9", *QUICK), {}, "the front has 3"),
        (("--csv", "compromize"), {}, "Did you mean compromise"),
    ],
)
def test_bad_input_is_explained(plan, arguments, changes, message):
    outcome = plan(*arguments, **changes)
    assert outcome.status == 2
    assert re.search(message, outcome.err), outcome.err


def test_the_fuzzy_example_runs(cli):
    assert cli("check", "zhong-2019").status == 0
    front = cli("plan", "schedule", "zhong-2019", "--evaluations", 20_000, "--json").json["front"]
    assert len(front) > 5 and all(0.5 < point["reliability"] < 1 for point in front)


def test_a_scored_schedule_is_stored(plan, tmp_path):
    (tmp_path / "mine.csv").write_text("turbine,start\nA,4\n")
    printed = plan("--score", tmp_path / "mine.csv", "--out", tmp_path / "out", "--json").json
    assert windkeep.load(tmp_path / "out").to_json() == printed


def test_the_stored_result_and_its_report(plan, tmp_path, open_report):
    out, corrective = tmp_path / "out", {"failure_cost": 200, "failures_per_horizon": 1}
    printed = plan(
        "--method", "milp", "--evaluations", 30, "--out", out, "--json", corrective=corrective
    ).json
    assert (printed["status"], printed["gap"]) == ("optimal", 0)
    assert windkeep.load(out).to_json() == printed
    assert pd.read_csv(out / "cost_priority.csv")["start"].tolist() == [1, 3]
    page = open_report(out / "report.html")
    assert page.locator(".chart").count() == 3 + 3 * 3
    assert HOSTILE in page.locator(".chart").nth(3).text_content()


@pytest.mark.parametrize("method", ["annealing", "nsga2", "milp"])
@pytest.mark.parametrize(
    "changes",
    [
        {"turbines": [{"turbine": 1, "duration": 1}], "periods": {"period": [1]}, "cost": 5},
        {"turbines": with_turbines({"fixed_start": 1}, {"fixed_start": 4})},
        {"cost": 0},
        {"exponents": {"period": [1, 2, 3, 4], "none": [0] * 4}},
    ],
)
def test_a_case_with_nothing_to_trade_has_one_schedule(plan, method, changes):
    (only,) = plan("--json", "--method", method, "--evaluations", 300, **changes).json["front"]
    assert only["marks"] == ["cost_priority", "compromise", "reliability_priority"]
