"""Scenarios on which release 1.0.0 was wrong, with the right values. Each file says what it holds."""

import shutil
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from scenarios.engines import choose_engine
from scenarios.loading import load_scenario
from simcore.accounts.metrics import lifetime_metrics


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """With a calm year, and one that is rough from midnight to 02:00 until day 180."""
    folder = shutil.copytree(Path(__file__).with_name("faults"), tmp_path_factory.mktemp("x") / "faults")
    hours = np.arange(8760)
    for name, rough in (("calm", False), ("choppy", (hours % 24 < 2) & (hours < 180 * 24))):
        columns = {
            "wind_speed_m_s": 9 + hours % 7 / 100,
            "wave_height_m": 0.5 + 2.5 * rough + hours % 5 / 1000,
        }
        times = pd.date_range("2021", periods=8760, freq="h", name="time")
        pd.DataFrame(columns, times).to_csv(folder / f"{name}.csv")
    return folder


@pytest.fixture
def run(folder):
    def tally(name, variant=None, engine="simpy", **overrides):
        scenario = load_scenario(folder / f"{name}.yaml", variant=variant, overrides=overrides).scenario
        return choose_engine(scenario, name=engine).run(scenario, range(scenario.replications), False, 1)

    return tally


def availability(tally):
    return lifetime_metrics(tally)["availability_time"]


def test_a_vessel_is_released_when_its_season_closes_and_is_called_again(run):
    tally = run("paid-through-closed-season")
    assert (tally.total("charters"), tally.total("completed")) == (2, 1)
    assert tally.total("cost") == pytest.approx((1 + 3) * 150_000)


def test_a_vessel_that_could_never_do_a_job_is_never_called_for_it(run):
    tally = run("wrong-vessel-holds-job")
    assert availability(tally) == pytest.approx(1 - (240 + 20.25) / 8760)
    assert tally.total("charters", "barge") == 0
    assert not run("charter-too-small-for-the-team").total("charters").any()


def test_a_job_that_waits_for_a_long_window_holds_up_no_other(run):
    tally = run("unbroken-job-blocks-others")
    assert tally.total("downtime_h", "pitch.failure-replacement") < 6.5 * tally.total("failures")
    assert tally.total("completed", "farm.survey") == 1


def test_no_turbine_is_towed_to_a_quay_with_no_staff(run):
    assert availability(run("stranded-at-quay")) == availability(run("stranded-at-quay", "no-tug")) > 0.998


def test_a_backlog_threshold_leaves_no_farm_standing(run):
    lifetimes = availability(run("export-cable-never-repaired"))
    assert lifetimes.mean() == pytest.approx(0.935, abs=0.005) and lifetimes.min() > 0.9


def test_a_component_fails_while_its_replacement_is_broken_off(run):
    tally = run("immortal-component")
    assert tally.total("failures") == 1 and tally.total("cost") == 1_000_000
    assert availability(tally) == pytest.approx(0.81, abs=0.005)


def test_ideal_logistics_pay_for_no_absent_vessel(run):
    assert run("ideal-pays-absent-vessel").total("cost") == pytest.approx(1000)


@pytest.mark.parametrize("engine", ["simpy", "compiled"])
@pytest.mark.parametrize("variant", [None, "periodic"])
def test_nothing_is_replaced_at_the_last_instant(run, engine, variant):
    assert run("replaced-at-the-last-instant", variant, engine).total("cost") == pytest.approx(20 * 50_000)


def test_no_vessel_is_called_for_after_the_end_and_the_repair_is_undone_work(run):
    tally = run("mobilised-after-the-end")
    assert tally.total("cost") == 0
    stop = 30 * tally.total("potential_revenue") / 8760
    assert lifetime_metrics(tally)["undone_work_cost_per_year"] == pytest.approx(300_000 + stop[0])


def test_what_stops_most_turbines_goes_first(run):
    tally = run("substation-waits-its-turn", years=2)
    trip_h, reset_h = (
        tally.total("fault_h", task).sum() / tally.total("faults", task).sum()
        for task in ("oss.switchgear.trip", "turbine.manual-reset")
    )
    assert trip_h < 80 and trip_h < reset_h / 3


def test_causes_rank_as_the_gains_from_removing_them_do(run):
    base, no_waves, all_hours = (
        run("nights-in-a-storm", name) for name in (None, "no-wave-limit", "all-hours")
    )
    weather_h, night_h = (base.total("downtime_h", None, cause).sum() for cause in ("weather", "off-shift"))
    won_by_waves, won_by_hours = (
        base.total("downtime_h").sum() - each.total("downtime_h").sum() for each in (no_waves, all_hours)
    )
    assert weather_h > night_h and won_by_waves > won_by_hours
    assert weather_h == pytest.approx(won_by_waves, rel=0.2)
