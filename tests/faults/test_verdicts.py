"""Farms on which release 1.1.0 gave the wrong advice. The right values are from long runs."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import windkeep
from scenarios.loading import load_scenario
from scenarios.studies.levers import derive_levers

FOLDER = Path(__file__).with_name("verdicts")
QUICK = {"workers": 1, "engine": "compiled"}
BACKLOG = "vessels.jack-up.charter.call_at_backlog"


def compared(name, **options):
    result = windkeep.compare(FOLDER / f"{name}.yaml", **QUICK, **options)
    return result.to_json(), " ".join(result.answer())


def holds(judged, truth, error=0):
    """`error` is that of the right value itself. The interval is narrow enough to tell right from wrong."""
    low, high = judged["gain_per_year"]["ci95"]
    return low - error <= truth <= high + error and high - low < abs(truth)


@pytest.mark.parametrize(("role", "gain"), [("operator", -389e3), ("contractor", 371e3), ("owner", 708e3)])
def test_damages_count_for_the_party_that_decides(role, gain):
    found, said = compared("damages-ignored", overrides={"contract.role": role})
    boat = found["variants"]["cheaper-boat"]
    assert boat["verdict"] == ("pays" if gain > 0 else "does_not_pay")
    assert boat["gain_per_year"]["mean"] == pytest.approx(gain, rel=0.06)
    assert boat["damages_change_per_year"] == pytest.approx(548e3, rel=0.1)
    assert "guarantee is missed" in said and "Damages rise" in said
    assert (found["judged_years"], found["replications"]) == (10, 20)  # settled at once, so no slower


def test_a_search_counts_damages():
    overrides = {"optimize.replications": 4, "optimize.final_replications": 6}
    result = windkeep.optimize(FOLDER / "damages-ignored.yaml", overrides=overrides, evaluations=8, **QUICK)
    assert result.front["boat"][result.marks["least_loss"] - 1] == "large"
    assert "guarantee" in " ".join(result.answer())


def test_a_spare_for_a_rare_fault_pays_and_too_few_replications_give_no_verdict():
    spare = compared("rare-cable", replications=40)[0]["variants"]["spare-cable"]
    assert spare["verdict"] == "pays" and holds(spare, 2.24e6, 0.13e6)
    found, said = compared("rare-cable", replications=20, overrides={"farm.life_years": 1})
    spare = found["variants"]["spare-cable"]
    low, high = spare["gain_per_year"]["ci95"]
    assert spare["gain_per_year"]["mean"] == pytest.approx(-150e3)  # no cable failed
    assert spare["verdict"] == "too_few_events" and low < 2e6 < high
    assert spare["replications_needed"] == 200 and "about 200" in said  # for ten faults, at 0.05 a year
    assert np.ptp(spare["difference"]["lost_revenue_per_year"]["ci95"]) > 2e6


def test_dropping_monitoring_saves_next_year_and_loses_after():
    found, said = compared("monitoring-short-run", replications=68)
    dropped = found["variants"]["no-monitoring"]
    assert (
        found["judged_years"] == 14 and dropped["verdict"] == "does_not_pay" and holds(dropped, -156e3, 8e3)
    )
    soon = dropped["period_gain_per_year"]["mean"]
    assert (
        soon == pytest.approx(-dropped["difference"]["cost_and_lost_revenue_per_year"]["mean"]) and soon > 5e5
    )
    assert "next year, but costs" in said and "over the 14 years that are left" in said


def test_running_to_failure_loses():
    found, _ = compared("preventive-short-run", replications=20, seed=5)
    judged = found["variants"]["run-to-failure"]
    assert judged["verdict"] == "does_not_pay" and holds(judged, -1.09e6, 0.03e6)
    assert judged["period_gain_per_year"]["mean"] == pytest.approx(2.85e6, rel=0.01)


def test_a_search_of_next_year_still_calls_the_jack_up():
    block = {"parameters": {BACKLOG: [1, 2, 3, 8]}, "final_replications": 40}
    block |= {"minimise": "cost_per_year", "maximise": "availability_energy"}
    overrides = {"optimize": block, "replications": 12}
    found = windkeep.optimize(
        FOLDER / "worn-gearboxes.yaml", overrides=overrides, evaluations=12, **QUICK
    ).to_json()
    points = {each["parameters"][BACKLOG]: each for each in found["front"]}
    losses = {key: each["difference"]["total_cost_per_year"]["mean"] for key, each in points.items()}
    assert found["judged_years"] == 14 and "least_loss" in points[2]["marks"] and found["verdict"] == "pays"
    assert losses == pytest.approx({1: 0, 2: -0.10e6, 3: 0.46e6, 8: 4.40e6}, rel=0.04, abs=7e4)


def test_halving_a_failure_halves_it_from_today():
    levers = {lever.name: lever for lever, _ in derive_levers(load_scenario(FOLDER / "worn-gearboxes.yaml"))}
    found, _ = compared(
        "worn-gearboxes", variants={"half": levers["Halve gearbox.exchange"].changes}, replications=30
    )
    assert holds(found["variants"]["half"], 1.53e6)


def test_a_proposed_search_of_a_running_farm_keeps_its_spares_and_its_jack_up():
    overrides = {"replications": 3, "optimize": {"population": 8, "front_size": 2, "final_replications": 4}}
    result = windkeep.optimize(FOLDER / "running.yaml", overrides=overrides, evaluations=24, **QUICK)
    best, found = result.parameters[result.marks["least_loss"] - 1], result.to_json()
    assert best["spare_parts.gearbox.stock"] > 0 and best[BACKLOG] <= 2
    assert (
        found["judged_years"] == 14 and found["verdict"] == "pays" and found["gain_per_year"]["mean"] > 0.5e6
    )


def test_a_third_spare_costs_next_year_and_pays_after():
    found, _ = compared("running", variants={"three": {"spare_parts.gearbox.stock": 3}}, replications=45)
    three = found["variants"]["three"]
    low, high = three["gain_per_year"]["ci95"]
    assert (
        three["verdict"] == "pays"
        and low < 59e3 + 25e3 < high
        and three["period_gain_per_year"]["mean"] < -3e5
    )


def test_no_lever_cuts_a_signed_charter():
    ends_with_the_run = {"farm.life_years": 1, "replications": 2}
    levers = windkeep.levers(FOLDER / "signed-charter.yaml", overrides=ends_with_the_run, **QUICK).to_json()[
        "levers"
    ]
    terms = [each for each in levers if each["name"].startswith(("Charter", "Mobilise"))]
    assert [each["gain_per_year"]["mean"] for each in terms] == [0] * 4


@pytest.mark.parametrize(
    ("cfd", "lost"),
    [
        (None, 519e3),
        ({"strike_per_mwh": 90}, 1001e3),
        ({"strike_per_mwh": 90, "unpaid_after_negative_h": 1}, 667e3),
    ],
)
def test_a_stop_at_a_negative_price_loses_nothing(cfd, lost):
    hours = np.arange(8760)
    times = pd.date_range("2021-01-01", periods=8760, freq="h", name="time")
    weather = pd.DataFrame(
        {"wind_speed_m_s": 9 + hours % 7 / 100, "wave_height_m": 0.5 + hours % 5 / 1000}, times
    )
    prices = pd.DataFrame({"price (EUR/MWh)": np.where(hours % 24 < 8, -20, 70)}, times)
    service = {"every_days": 365, "first_due_day": 0, "work_h": 8760}
    farm = {"years": 1, "replications": 1, "site": {"weather": weather, "price_per_mwh": prices}}
    farm |= {
        "farm": {"turbines": 1, "turbine": "v90-3mw", "services": {"long": service}},
        "finance": {"cfd": cfd},
    }
    assert windkeep.run(farm, workers=1).mean("lost_revenue_per_year") == pytest.approx(lost, abs=500)
