"""A farm that is already running, against renewal theory and against running it from new."""

import math
from datetime import date

import numpy as np
import pytest
from scipy import stats

from simcore.accounts.tally import Tally
from simcore.engines.simpy.simulation import simulate
from simcore.lifetime.ageing import component_types
from simcore.lifetime.prepared import Lifetime
from simcore.lifetime.setting import Setting
from simcore.scenario import Scenario
from tests.farms import CTV, HLV, events, farm, lifetimes, service, spans, total

WEAR = {"weibull": {"scale_years": 6, "shape": 3}, "work_h": 0}
APRIL = date(2027, 4, 1)


def aged(scenario, age_years=None, **changes):
    keys = dict(scenario.farm) | {"age_years": age_years} | changes
    return Scenario(**dict(scenario) | {"farm": keys})


def ageing(life, **more):
    return {"part": {"ageing": {"life": life, "failure_replacement": {"work_h": 0}, **more}}}


def ages(days, turbines):
    return [{"turbine": number + 1, "component": "part", "age_days": days} for number in range(turbines)]


def renewal_function(years, step=0.002):
    """M = F + M * dF, on a grid."""
    failed = stats.weibull_min(3, scale=6).cdf(np.arange(0, years + step / 2, step))
    renewals, rises = np.zeros_like(failed), np.diff(failed)
    for at in range(1, len(failed)):
        renewals[at] = failed[at] + renewals[:at][::-1] @ rises[:at]
    return renewals[-1]


@pytest.mark.parametrize("kind", ["mode", "renewing mode", "ageing"])
def test_failures_in_the_year_after_age_8_match_the_renewal_function(kind):
    scenario = farm({"f": WEAR | {"renews": kind != "mode"}}, turbines=4000, vessels={})
    parts = {"components": ageing({"scale_days": 6 * 365, "shape": 3})} if kind == "ageing" else {}
    found = lifetimes(aged(scenario, 8, **parts), 2).total("failures").mean() / 4000
    expected = renewal_function(9) - renewal_function(8)
    assert found == pytest.approx(expected, abs=3.5 * math.sqrt(expected / 8000))
    assert abs(expected - renewal_function(1)) > 0.1  # a new farm would not pass


@pytest.mark.parametrize("parts", [{}, {"components": ageing({"scale_days": 6 * 365, "shape": 3})}])
def test_known_ages_give_the_conditional_hazard(parts):
    scenario = farm({"f": WEAR}, turbines=4000, vessels={}, state={"components": ages(7 * 365, 4000)})
    failed = {event.asset for event in events(aged(scenario, 8, **parts), "failure")}
    chance = 1 - math.exp((7 / 6) ** 3 - (8 / 6) ** 3)
    assert len(failed) / 4000 == pytest.approx(chance, abs=3.5 * math.sqrt(chance * (1 - chance) / 4000))


@pytest.mark.parametrize(
    "life, law",
    [
        ({"distribution": "normal", "mean_days": 900, "sd_days": 50}, stats.norm(900, 50)),
        ({"distribution": "normal", "mean_days": 100, "sd_days": 30}, stats.norm(100, 30)),
        ({"distribution": "uniform", "low_days": 500, "high_days": 1500}, stats.uniform(500, 1000)),
        ({"distribution": "exponential", "mean_days": 400}, stats.expon(scale=400)),
    ],
)
def test_every_law_is_drawn_given_survival(life, law):
    scenario = farm(turbines=500, state={"components": ages(1000, 500)})
    scenario = aged(scenario, components=ageing(life))
    draws = Lifetime(Setting(scenario), 0).lives.of_ageing(component_types(scenario)[0])
    days = draws.block(0)[:, 0] / 24
    assert stats.kstest(np.exp(law.logsf(days) - law.logsf(1000)), "uniform").pvalue > 0.005


def test_eight_years_and_then_two_are_an_age_of_eight_and_two():
    shocks = {"scale_days": 1500, "shape": 2, "critical_share": 0.1, "influential_share": 0.6}
    watched = {"share": 0.7, "warning_days": 200, "repair": {"work_h": 0}}
    components = {
        "shocked": ageing({"mean_days": 2500, "shape": 4}, shocks=shocks | {"age_increase": 0.2})["part"],
        "linked": {
            "failures": {
                "whole": WEAR | {"renews": True},
                "seal": WEAR | {"weibull": {"scale_years": 4, "shape": 5}},
            }
        },
        "paced": {"failures": {"f": WEAR | {"rate_factor_from_year": {1: 0.5, 5: 1, 10: 2}}}},
        "watched": {"failures": {"f": {"rate_per_year": 0.3, "work_h": 0, "detection": watched}}},
    }
    services = {"big": service(0, 100, every_days=1100, spread_days=900, technicians=0, vessel=None)}

    def last_two_years(years, age_years):
        scenario = farm(turbines=1500, services=services, vessels={}, years=years)
        tally = simulate(aged(scenario, age_years, components=components), 0).tally.by_year()
        return {key.item: done[0, -2:] for key, done in tally.series.items() if key.quantity == "completed"}

    long, short, new = last_two_years(10, None), last_two_years(2, 8), last_two_years(2, None)
    short["watched.f.early-repair"][0] -= 1500 * 0.3 * 0.7 * 200 / 365  # found when the system is switched on
    assert short["big"].tolist() == long["big"].tolist() != new["big"].tolist()
    for task, done in long.items():
        assert (abs(short[task] - done) <= 3.5 * np.sqrt(short[task] + done)).all(), task
    assert sum(abs(new[task] - done).max() > 5 * np.sqrt(2 * done.max()) for task, done in long.items()) >= 5


def test_an_uncertain_rate_is_drawn_once_for_all_turbines():
    scenario = farm({"f": {"rate_per_year": {"mean": 2, "sd": 0.8}, "work_h": 0}}, turbines=20, vessels={})
    counts = lifetimes(scenario, 150).total("failures")[:, 0]
    assert counts.mean() == pytest.approx(40, rel=0.07)
    assert counts.var() == pytest.approx(40 + (20 * 0.8) ** 2, rel=0.25)  # negative binomial; Poisson has 40


def test_a_rate_that_is_certain_meets_the_luck_of_a_plain_one():
    one, other = (farm({"f": {"rate_per_year": rate, "work_h": 0}}) for rate in (5, {"mean": 5, "sd": 0}))
    assert spans(one, "failure") == spans(other, "failure") != []


def test_an_open_failure_stops_its_turbine_until_the_rest_of_its_work_is_done():
    repair = {"rate_per_year": 0, "work_h": 10, "technicians": 2, "vessel": "ctv", "parts_cost": 7}
    job = {"turbine": 2, "task": "part.f", "since": "2027-03-30", "worked_h": 6}
    scenario = farm({"f": repair}, turbines=2, start=APRIL, state={"open_jobs": [job]})
    assert [(event.asset, event.start_h, event.end_h) for event in events(scenario, "work")] == [
        ("turbine 2", 8.5, 12.5)
    ]
    found = [total(scenario, *key) for key in (["downtime_h"], ["failures"], ["cost", "parts"], ["fault_h"])]
    assert found == pytest.approx([12.5, 0, 7, 48 + 12.5])


def test_the_next_service_follows_the_last():
    last = [
        {"turbine": 1, "service": "s", "done": "2026-05-01"},
        {"turbine": 2, "service": "s", "days_ago": 400},
    ]
    scenario = farm(services={"s": service(1, 50)}, turbines=3, start=APRIL, state={"last_services": last})
    days = [(event.asset, event.start_h // 24) for event in events(scenario, "work")]
    assert days == [("turbine 2", 0), ("turbine 1", 30), ("turbine 3", 50), ("turbine 2", 330)]
    assert total(scenario, "services_due") == total(scenario, "services_completed") == 4


def test_an_open_job_waits_for_the_part_that_is_on_order():
    repair = {"rate_per_year": 0, "work_h": 1, "spare_part": "box"}
    state = {
        "open_jobs": [{"turbine": turbine, "task": "part.f", "days_open": turbine} for turbine in (1, 2, 3)],
        "spare_parts": [{"part": "box", "in_store": 1, "on_order": 1, "arrives": "2027-04-11"}],
    }
    box = {"box": {"stock": 2, "lead_time_days": 100}}
    scenario = farm({"f": repair}, turbines=3, start=APRIL, spare_parts=box, state=state)
    starts = [(event.asset, event.start_h) for event in events(scenario, "work")]
    assert starts == [("turbine 3", 0), ("turbine 2", 240), ("turbine 1", 2400)]
    assert total(scenario, "parts_ordered") == 3


def test_signed_charters_come_and_are_paid_for_from_the_start_on():
    terms = {"duration_days": 10, "mobilisation_days": 60, "mobilisation_cost": 1000}
    signed = [
        {"vessel": "hlv", "arrives": "2027-03-28"},
        {"vessel": "hlv", "arrives": "2027-05-01", "days": 3},
    ]
    vessels = {"ctv": CTV, "hlv": HLV | {"day_rate": 10, "charter": terms}}
    scenario = farm(vessels=vessels, start=APRIL, state={"charters": signed})
    assert spans(scenario, "hire") == [(0, 144), (0, 8784), (720, 792)]
    assert total(scenario, "cost") == pytest.approx(1000 + 9 * 10)


def test_a_signed_charter_serves_the_open_job_and_no_other_is_called():
    terms = {"duration_days": 10, "mobilisation_days": 60}
    state = {
        "open_jobs": [{"turbine": 1, "task": "part.f"}],
        "charters": [{"vessel": "hlv", "arrives_in_days": 20}],
    }
    repair = {"rate_per_year": 0, "work_h": 5, "vessel": "hlv"}
    scenario = farm({"f": repair}, vessels={"hlv": HLV | {"charter": terms}}, state=state)
    assert total(scenario, "charters") == 1
    assert 480 < total(scenario, "downtime_h") < 490


def test_an_empty_state_and_no_age_change_nothing():
    scenario = farm(
        {"f": WEAR | {"weibull": {"scale_years": 0.2, "shape": 2}}}, {"s": service(3)}, turbines=4
    )
    same = aged(Scenario(**dict(scenario) | {"state": {}}), 0)
    both = Tally.stack([simulate(each, 0).tally for each in (scenario, same)])
    assert all(np.array_equal(*values) for values in both.series.values())
