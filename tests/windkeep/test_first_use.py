"""What a new user meets: examples, advice in messages, and figures that make sense."""

import numpy as np
import pytest

import windkeep
from optim.milp import Solver
from optim.search.goals import Statistic
from simcore.errors import InputError
from windkeep.report.blocks import Table
from windkeep.report.numbers import scale_for
from windkeep.results.estimates import differences_table, estimates_table


def test_each_example_is_listed_with_its_command(cli):
    commands = {each["name"]: each["command"] for each in cli("examples", "--json").json["examples"]}
    assert commands["li-2022-real"] == "windkeep run li-2022-real"
    assert commands["zhong-2019"] == "windkeep plan schedule zhong-2019"
    assert commands["mazidi-2017"] == "windkeep plan market mazidi-2017"
    assert "windkeep plan charter vessel-charter " in cli("examples").out


def test_ideal_logistics_show_no_access_trips_or_vessel_use(small_farm):
    result = windkeep.run(small_farm, overrides={"logistics": "ideal"}, workers=1)
    items = [item for section in result.sections() for item in section.items]
    headers = {name for item in items if isinstance(item, Table) for name in item.header}
    titles = {item.layout.title.text for item in items if hasattr(item, "layout")}
    assert "Days on hire" in headers and not {"Trips", "In use"} & headers
    assert "Where money goes" in titles and not {"Weather access", "Vessel use"} & titles
    assert result.to_json()["vessels"][0]["utilisation"] is None
    for plot in (result.plot_access, result.plot_vessels):
        with pytest.raises(InputError, match="ideal logistics"):
            plot()


def test_an_interval_stops_where_its_metric_does():
    values = dict.fromkeys(("availability_time", "cost_per_year", "net_present_value"), np.array([0.5, 1]))
    half = 12.7062 * 0.25  # Student's factor for two values, and their standard error
    expected = [[0, 1], [0, 0.75 + half], [0.75 - half, 0.75 + half]]
    assert np.allclose(estimates_table(values)[["ci95_low", "ci95_high"]], expected)
    assert Statistic("availability_time").interval(values) == (0, 1)
    differences = differences_table(values, {"availability_time": np.zeros(2)})
    assert np.allclose(differences[["ci95_low", "ci95_high"]], expected[2]) and differences["within_noise"][0]
    share = scale_for("share", 1)
    assert share.within(0.99, 0.95, 1) == "99.00 (95.00 to 100.00)"
    assert share.within(0.9, 0.85, 0.95) == "90.00 ± 5.00"


def test_a_search_left_from_another_policy_says_how_to_mend_it(cli):
    check = ("check", "li-2022", "--variant", "case-1-1", "--set", "policy={name: corrective}")
    refused = cli(*check)
    assert refused.status == 2 and "policy corrective" in refused.err and "optimize to null" in refused.err
    assert cli(*check, "--set", "optimize=null").status == 0


def test_a_case_given_to_the_simulator_names_its_planner(cli):
    refused = cli("run", "vessel-charter")
    assert refused.status == 2 and refused.err.count("\n") == 1 and "windkeep plan charter" in refused.err


def test_the_table_of_metrics_has_one_unit_of_money_and_no_empty_ranges(small_farm):
    changes = {"vessels.ctv.day_rate": 10_000}
    result = windkeep.run(small_farm, overrides=changes, replications=3, workers=1)
    table, caution = result.sections()[-1].items[0], result.summary()[1]
    rows = {row[0]: row[1:] for row in table.rows}
    assert rows["Parts cost"][1] == rows["O&M cost"][1] and rows["O&M cost"][1].startswith("M ")
    assert rows["Labour cost"][2:] == ["–", "–"] and " to " in rows["Time availability"][2]
    assert "only 3 lifetimes" in caution


def test_a_slip_gets_the_next_step(cli, small_farm, tmp_path):
    assert "`windkeep check`" in cli("inspect", small_farm).err
    assert f"such as {small_farm}" in cli("run", tmp_path).err
    assert cli("run", small_farm, "--replications", 0).err.count("replications") == 1
    assert "`windkeep plan schedule`" in cli("new", "zhong-2018", tmp_path / "mine").out


@pytest.mark.parametrize("group", [(), ("plan",), ("import",)])
def test_no_line_of_help_is_cut_short(cli, group):
    assert "..." not in cli(*group, "--help").out.partition("Commands:")[2]


def test_every_stuck_stretch_is_counted(cli, tmp_path):
    waves = 1 + np.arange(1000) % 7 / 10
    waves[100:200], waves[500:580] = 4.5, 0.5
    times = np.datetime64("2021-01-01T00:00") + np.arange(1000) * np.timedelta64(1, "h")
    (tmp_path / "sea.csv").write_text("time,hs\n" + "".join(map("{},{:.1f}\n".format, times, waves)))
    note = "4.5 for 100 hours from 2021-01-05 04:00, the longest of 2 such stretches"
    assert note in cli("inspect", tmp_path / "sea.csv").err


def test_the_time_limit_also_ends_a_charter_plans_fresh_scenarios(monkeypatch):
    def run_out(comparer):
        monkeypatch.setattr(Solver, "seconds_left", 0.0)

    changes = {"scenarios": 5, "fresh_scenarios": 250}
    monkeypatch.setattr("optim.charter.planner._Comparer.compare", lambda comparer: None)
    whole = windkeep.plan_charter("vessel-charter", overrides=changes, gap=0.5)
    monkeypatch.setattr("optim.charter.planner._Comparer.compare", run_out)
    short = windkeep.plan_charter("vessel-charter", overrides=changes, gap=0.5, time_limit=1e4)
    assert (whole.to_json()["fresh_scenarios"]["count"], short.to_json()["fresh_scenarios"]) == (250, None)
    assert "after 0 of the 250 fresh" in short.notes[-1]


def test_a_change_of_policy_by_name_says_how_to_make_it(cli, small_farm):
    assert '"policy={name: corrective}"' in cli("check", "li-2022", "--set", "policy.name=corrective").err
    with pytest.raises(InputError, match='overrides={"policy": {"name": "value-first"}}'):
        windkeep.run(small_farm, policy="value-first")


def test_a_report_is_never_written_over_an_input(small_farm):
    before = small_farm.read_text()
    with pytest.raises(InputError, match=r"End it with \.html"):
        windkeep.run(small_farm, workers=1).report(small_farm)
    assert small_farm.read_text() == before
    with pytest.raises(InputError, match="is a file"):
        windkeep.load(small_farm)


def test_power_in_the_wrong_unit_is_one_fault(cli):
    refused = cli("check", "zhong-2018", "--variant", "tight", "--set", "power=1")
    assert refused.err.count("\n") == 1 and "the first of 49 such periods" in refused.err
