"""`windkeep compare` on planners' cases, and the charts that the papers compare by."""

import numpy as np
import pytest
import yaml

import windkeep
from tests.charter_oracle import TINY
from tests.schedule_oracle import Paper, small_case
from tools.samples import FIXTURES

MARKET = FIXTURES / "inputs" / "market.yaml"


def test_each_variant_of_a_schedule_has_its_own_front_in_one_chart(cli, tmp_path, open_report):
    bold = [{"period": t + 1, "own": 0.2} for t in range(6)]
    variants = {"<b>": {"exponents": bold}, "contrast": {"objective": "squared_reserves"}}
    (file := tmp_path / "case.yaml").write_text(yaml.safe_dump(small_case(1) | {"variants": variants}))
    printed = cli("compare", file, "--evaluations", 30_000, "--out", tmp_path / "out", "--json").json
    result = windkeep.load(tmp_path / "out")
    assert result.to_json() == printed
    for trace, changes in zip(result.plot_fronts().data, [{}, *variants.values()], strict=True):
        known = np.array(Paper(small_case(1) | changes).front())
        assert np.column_stack([trace.x, np.array(trace.y) / 100]) == pytest.approx(known)
        assert trace.yaxis == ("y2" if "objective" in changes else "y")
    so_far = [trace.y[-1] for trace in result.plot_periods("cost-priority").data if trace.yaxis == "y2"]
    assert so_far == pytest.approx([row["least_cost"] for row in printed["plans"]])
    open_report(tmp_path / "out" / "report.html")


def test_one_front_shows_its_marked_schedules_by_period():
    result = windkeep.plan_schedule(small_case(1), evaluations=5000)
    so_far = [trace.y[-1] for trace in result.plot_periods().data if trace.yaxis == "y2"]
    assert so_far == pytest.approx([result.front["cost"][number - 1] for number in result.marks.values()])


def test_a_variant_without_a_plan_is_named_and_the_others_stand():
    variants = {"free": {"vessels.boat.charter_cost": 0}, "none": {"vessels.boat.available": 0}}
    result = windkeep.compare(TINY, variants=variants)
    assert result.plans["status"].tolist() == ["optimal", "optimal", "infeasible"]
    assert (result.plans["objective"][0], result.plans["charter_cost"][1]) == (435, 0)
    assert any(note.startswith("none: In month 2") for note in result.notes)
    assert result.plot_charters().data[0].y == ("boat: base", "boat: free")
    assert "infeasible" in repr(result)


def test_hourly_prices_are_drawn_for_variants_and_for_the_nine_cases():
    alone = windkeep.plan_market(MARKET)
    lines = windkeep.compare(MARKET, variants={"system": {"objective": "system-cost"}}).plot_prices().data
    assert [line.name for line in lines] == ["base", "system"]
    assert list(lines[0].y) == alone.hours["farm_price_per_mwh"].tolist()
    nine = windkeep.plan_market(MARKET, nine_cases=True)
    planned = nine.cases[~nine.cases["stochastic"]].dropna(subset="objective")
    assert [line.name for line in nine.plot_prices().data] == planned["case"].tolist()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("zhong-2018", "--replications", 5), "--replications: is for scenarios"),
        (("zhong-2018", "mazidi-2017"), "this is not a schedule case"),
        (("zhong-2018", "dinwoodie"), "is a scenario"),
        (("zhong-2018", "--variant", "tigth"), "Did you mean tight"),
        (("dinwoodie", "--evaluations", 5), "--evaluations: is for the cases of"),
    ],
)
def test_bad_input_is_explained(cli, arguments, message):
    outcome = cli("compare", *arguments)
    assert outcome.status == 2 and message in outcome.err


def test_lifetimes_are_drawn_jointly_and_overlaid(small_farm):
    result = windkeep.compare(small_farm, variants={"same": {"seed": 1}}, replications=12, workers=1)
    base = result.replications[result.replications["variant"] == "base"]
    points = result.plot_joint("availability_time", "availability_energy").data[0]
    assert list(points.y) == pytest.approx((100 * base["availability_energy"]).tolist())
    for line in result.plot_distributions("availability_time").data:
        assert sum(line.y) == pytest.approx(100)
        mean = np.dot(line.x, line.y) / 100
        assert mean == pytest.approx(100 * base["availability_time"].mean(), abs=(line.x[1] - line.x[0]) / 2)
    assert sum(result.plot_distributions("services_completed_share").data[0].y) == pytest.approx(100)
