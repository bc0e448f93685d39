import highspy
import pytest

import windkeep
from optim.market.case import Turbine
from scenarios.documents.case_files import files_of
from scenarios.market.writing import case_keys
from tests.markets import tiny


@pytest.fixture
def case(tmp_path):
    turbines = Turbine("=WT1", 2), Turbine("<b>WT2", 1, wake_mw=2, forced_outage_rate=0.5)
    for name, text in files_of(case_keys(tiny(turbines=turbines))).items():
        (tmp_path / name).write_text(text)
    return tmp_path / "case.yaml"


def test_json_store_report_and_model(cli, case, tmp_path, open_report):
    out, model = tmp_path / "out", tmp_path / "model.mps"
    found = cli("plan", "market", case, "--json", "--out", out, "--write-model", model).json
    assert (found["status"], found["objective"], found["farm_profit"]) == ("optimal", -6206, 1281)
    assert found["gap"] < 1e-6 and found["system_cost"] > 0 and found["mean_price"] > 0
    assert {job["unit"]: job["vessel"] is None for job in found["jobs"]} == {
        "=WT1": False, "<b>WT2": False, "G1": True, "G2": True,
    }  # fmt: skip
    stored = windkeep.load(out)
    assert stored.to_json() == found and stored.prices["price_per_mwh"].mean() == pytest.approx(
        found["mean_price"]
    )
    assert "<b>WT2" in open_report(out / "report.html").locator(".chart").first.inner_text()

    highs = highspy.Highs()
    highs.silent()
    highs.readModel(str(model))
    highs.run()
    assert highs.getObjectiveValue() == pytest.approx(-6206)
    assert cli("plan", "market", case, "--write-model", model).status == 2

    again = windkeep.plan_market(
        case, overrides={"fixed.jobs": str(out / "jobs.csv"), "prices": "pessimistic"}
    )
    assert again.to_json()["jobs"] == found["jobs"] and again.facts["farm_profit"] == pytest.approx(761)


def test_another_solver_and_the_papers_method(cli, case):
    found = cli("plan", "market", case, "--json", "--solver", "appsi_highs", "--method", "kkt").json
    assert (found["status"], found["objective"]) == ("optimal", pytest.approx(-6206))


@pytest.mark.parametrize(
    "arguments, status, message",
    [
        (["--set", "alarms={=WT1: 1}"], 3, "alarm on =WT1"),
        (["--time-limit", "1e-9"], 4, "time limit"),
        (["--method", "kkt", "--set", "prices=pessimistic"], 2, "optimistic"),
        (["--method", "guess"], 2, "price-curve or kkt"),
        (["--gap", "2"], 2, "gap"),
    ],
)
def test_exit_statuses(cli, case, arguments, status, message):
    outcome = cli("plan", "market", case, *arguments)
    assert (outcome.status, outcome.out) == (status, "") and message in outcome.err


def test_the_nine_cases(cli, case, tmp_path, open_report):
    arguments = "plan", "market", case, "--nine-cases", "--set", "alarms={=WT1: 1}"
    outcome = cli(*arguments, "--out", tmp_path / "out")
    assert (
        all(f"Table {number}" in outcome.out for number in (4, 5, 6)) and "Case IV: The alarm" in outcome.err
    )
    cases = {
        (row["case"], row["stochastic"]): row for row in windkeep.load(tmp_path / "out").to_json()["cases"]
    }
    assert len(cases) == 16 and cases["V", True]["status"] == "infeasible"
    assert [cases[name, True]["objective"] for name in ("I", "II")] == pytest.approx([8392.75, -6373.5])
    outages = [
        [job for job in cases[name, False]["jobs"] if not job["vessel"]] for name in ("I", "III", "VIII")
    ]
    assert outages[0] == outages[1] == outages[2] and len(cases["IX", False]["jobs"]) == 8
    open_report(tmp_path / "out" / "report.html")


def test_the_example_as_a_price_taker(cli):
    assert cli("check", "mazidi-2017").status == 0
    result = windkeep.plan_market("mazidi-2017", variant="price-taker")
    assert result.to_json()["system_cost"] is None and len(result.jobs) == 12
    assert result.facts["objective"] == pytest.approx(
        result.hours["farm_margin"].sum() - result.jobs["cost"].sum()
    )
    assert "Proven optimal" in repr(result) and result.sections()
