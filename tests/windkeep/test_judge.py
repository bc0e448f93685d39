"""The judge, on farms that are small enough to work out by hand."""

from copy import deepcopy

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import windkeep
from scenarios.loading import load_scenario
from scenarios.studies.levers import derive_levers
from simcore.accounts.statistics import interval
from simcore.engines.compiled.engine import COMPILED
from simcore.errors import InputError
from simcore.lifetime.earnings import earnings_of_run
from simcore.running.replications import Runner
from windkeep.judge import Judge, Verdict
from windkeep.judge.tables import effects_table, gains_table
from windkeep.judge.words import Speaker

QUICK = {"workers": 1, "engine": "compiled"}
PAY = 100_000
STEADY = {  # nothing fails, so only the wind is left to chance
    "start": "2027-01-01",
    "years": 1,
    "replications": 2,
    "site": {"price_per_mwh": 50},
    "farm": {"turbines": 2, "turbine": "v90-3mw", "age_years": 22},
    "technicians": {"count": 1, "cost_per_person_year": PAY},
}
RARE = {
    "years": 1,
    "site": {"price_per_mwh": 80},
    "farm": {
        "turbines": 10,
        "turbine": "generic-8mw",
        "life_years": 1,
        "farm_wide": {"failures": {"grid": {"rate_per_year": 0.2, "work_h": 500, "output_loss": 1}}},
    },
    "variants": {"quick": {"farm.farm_wide.failures.grid.work_h": 100}},
}
MODE = "farm.components.gearbox.failures.exchange"


def judged(farm, changes, overrides=None, **options):
    found = windkeep.compare(farm, variants={"x": changes}, overrides=overrides, **QUICK, **options).to_json()
    return found | found["variants"]["x"]


def worn(age_years=10, **keys):
    mode = {"weibull": {"scale_years": 14, "shape": 3}, "work_h": 1, "renews": True, "parts_cost": 1000}
    components = {"gearbox": {"failures": {"exchange": mode | keys}}}
    return {
        "years": 1,
        "farm": {"turbines": 400, "turbine": "v90-3mw", "age_years": age_years, "components": components},
    }


@pytest.mark.parametrize(
    ("overrides", "years"),
    [({}, 3), ({"farm.life_years": 23.5}, 1.5), ({"years": 4}, 4), ({"years": 10, "farm.age_years": 0}, 10)],
)
def test_a_budget_period_is_judged_over_the_years_that_are_left(overrides, years):
    found = judged(STEADY, {"technicians.cost_per_person_year": PAY - 7}, overrides)
    assert found["judged_years"] == years and found["years"] == overrides.get("years", 1)
    assert found["gain_per_year"]["ci95"] == pytest.approx([7, 7], rel=2e-3)  # certain, so of no width


def test_a_farm_that_has_outlived_its_stated_life_is_warned_of():
    assert any(
        "life_years" in each for each in judged(STEADY, {"name": "x"}, {"farm.age_years": 26})["warnings"]
    )


@pytest.mark.parametrize(("role", "verdict"), [("owner", "does_not_pay"), ("contractor", "other_earnings")])
def test_an_owner_can_weigh_a_contract_against_none(role, verdict):
    found = judged(STEADY, {"contract": {"guarantee": 0.97, "bonus_per_point": 1000, "role": role}})
    assert found["verdict"] == verdict and abs(found["gain_per_year"]["mean"]) == pytest.approx(3000)


def test_a_discounted_gain_is_the_level_sum_of_the_same_present_value():
    changes = {"technicians.count": 0, "finance.capital_cost": 250_000}
    found = judged(STEADY, changes, {"finance.discount_rate_per_year": 0.2, "start": None})
    assert found["gain_per_year"]["mean"] == pytest.approx(
        PAY - 250_000 / sum(1.2**-year for year in (1, 2, 3))
    )
    assert found["verdict"] == "does_not_pay"


@pytest.mark.parametrize("changes", [{"farm.life_years": 27}, {"years": 5}])
def test_more_years_are_ranked_by_present_value(changes):
    hours = pd.date_range("2021-01-01", periods=8760, freq="h", name="time")
    full_power = pd.DataFrame(
        {"wind_speed_m_s": 18 + hours.hour / 100, "wave_height_m": 1 + hours.hour / 100}, hours
    )
    overrides = {"finance.discount_rate_per_year": 0.1, "start": None, "site.weather": full_power}
    found = judged(
        STEADY, changes | {"finance.capital_cost": 1e6}, overrides | {"years": 3 if "years" in changes else 1}
    )
    worth = (2 * 3 * 8760 * 50 - PAY) * (1.1**-4 + 1.1**-5) - 1e6
    assert found["verdict"] == "pays" and found["present_value"] == pytest.approx(worth)
    assert found["gain_per_year"]["mean"] == pytest.approx(worth / sum(1.1**-year for year in (1, 2, 3)))


@pytest.mark.parametrize(
    ("role", "lost", "paid"), [("operator", 1, 1), ("contractor", 0, 1), ("owner", 1, -1)]
)
def test_total_cost_is_what_the_role_bears(small_farm, role, lost, paid):
    contract = {"guarantee": 0.97, "damages_per_point": 1e5, "bonus_per_point": 3e4, "role": role}
    rows = windkeep.run(small_farm, overrides={"contract": contract}, **QUICK).replications
    assert rows["damages_per_year"].any() and rows["bonus_per_year"].any()
    payments = rows["damages_per_year"] - rows["bonus_per_year"]
    expected = rows["cost_per_year"] + lost * rows["lost_revenue_per_year"] + paid * payments
    assert rows["total_cost_per_year"].tolist() == pytest.approx(expected.tolist())


@settings(max_examples=25)
@given(
    st.lists(st.sampled_from([-5.0, 0.0, 30.0]), min_size=1, max_size=12),
    st.integers(1, 4),
    st.integers(0, 3),
)
def test_a_contract_for_difference_pays_hour_by_hour(pattern, least_h, last_day):
    cfd = {"strike_per_mwh": 90, "until": f"2027-01-0{last_day + 1}", "unpaid_after_negative_h": least_h}
    prices = np.resize([*pattern, 1.0], 8760)
    earned = earnings_of_run(load_scenario(STEADY | {"finance": {"cfd": cfd}}).scenario, prices)
    for hour, price in enumerate(prices[:120]):
        spans = (prices[start : start + least_h] for start in range(max(hour - least_h + 1, 0), hour + 1))
        supported = 0 if any((span < 0).all() for span in spans) else 90
        assert earned[hour] == (supported if hour < 24 * (last_day + 1) else max(price, 0))


def test_both_engines_count_a_strike_price_that_ends_in_the_run(small_farm):
    overrides = {"start": "2027-01-01", "finance.cfd": {"strike_per_mwh": 180, "until": "2027-12-31"}}
    plain = windkeep.run(small_farm, overrides={"start": "2027-01-01"}, **QUICK).replications_by_year
    for engine in ("simpy", "compiled"):
        rows = windkeep.run(small_farm, overrides=overrides, engine=engine, workers=1).replications_by_year
        assert rows["lost_revenue"].tolist() == pytest.approx(
            (plain["lost_revenue"] * (3 - plain["year"])).tolist()
        )
    with pytest.raises(InputError, match=r"finance\.cfd\.until: a date needs"):
        windkeep.run(small_farm, overrides=overrides | {"start": None})


@pytest.mark.parametrize(
    "changes",
    [
        {"day_rate": 1},
        {"day_rate_by_month": {1: 5, 2: 7}},
        {"charter": {"duration_days": 1, "mobilisation_cost": 0, "mobilisation_days": 1}},
        {"count": 1},
    ],
)
def test_no_change_of_terms_reaches_a_signed_charter(changes):
    terms = {"duration_days": 30, "mobilisation_cost": 4e5, "mobilisation_days": 30}
    farm = STEADY | {"vessels": {"ship": {"day_rate": 9e4, "speed_kn": 9, "count": 2, "charter": terms}}}
    farm["state"] = {"charters": [{"vessel": "ship", "arrives": "2027-01-20"}]}
    found = judged(farm, {"vessels.ship": changes})
    assert found["metrics"]["vessel_cost_per_year"]["mean"] == pytest.approx(2 * (30 * 9e4 + 4e5))
    assert found["gain_per_year"]["mean"] == pytest.approx(0, abs=1e-6)


def test_installed_monitoring_has_no_burst_of_alarms_and_the_same_past_under_every_choice():
    farm = worn(
        weibull=None,
        rate_per_year=0.5,
        detection={"share": 0.8, "warning_days": 365, "repair": {"work_h": 1}},
    )
    farm |= {"replications": 4, "variants": {"none": {f"{MODE}.detection": None}}}
    farm["farm"]["life_years"] = 11
    new = windkeep.run(farm, **QUICK).mean("alarms_per_year")
    farm["state"] = {"monitoring": [{"task": "gearbox.exchange"}]}
    found = windkeep.compare(farm, **QUICK).to_json()
    steady = found["base"]["metrics"]["alarms_per_year"]["mean"]
    assert steady == pytest.approx(400 * 0.5 * 0.8, rel=0.1) and new > 1.4 * steady
    assert windkeep.run(farm, engine="simpy", workers=1).mean("alarms_per_year") == pytest.approx(steady)
    # The faults of this year that were caught last year stay repaired when monitoring is given up.
    assert found["variants"]["none"]["metrics"]["failures_per_turbine_year"]["mean"] < 0.2
    with pytest.raises(InputError, match=r"there is no failure mode gearbox\.exchang\b"):
        windkeep.check(farm | {"state": {"monitoring": [{"task": "gearbox.exchang"}]}})


@pytest.mark.parametrize("age_years", [0, 8.5])
def test_halving_halves_the_failures_to_come_and_leaves_the_past(age_years):
    loaded = load_scenario(worn(age_years), overrides={"years": 12})
    (half,) = (each for lever, each in derive_levers(loaded) if lever.name == "Halve gearbox.exchange")
    before, after = (
        COMPILED.run(each, range(4), False, 1).total("failures").sum() for each in (loaded.scenario, half)
    )
    factors = half.farm.components["gearbox"].failures["exchange"].rate_factor_from_year
    assert after / before == pytest.approx(0.5, abs=0.06)
    assert all((factor == 1) == (year < 1 + age_years) for year, factor in factors.items())


def test_one_more_service_vessel_brings_its_people(small_farm):
    overrides = {"vessels.ctv": {"kind": "service", "seats": 5}}
    levers = {
        lever.name: lever.changes
        for lever, _ in derive_levers(load_scenario(small_farm, overrides=overrides))
    }
    assert levers["One more ctv"] == {"vessels.ctv.count": 2, "technicians.count": 6 + 5}


def test_an_open_alarm_is_still_repaired_without_monitoring():
    farm = worn(detection={"share": 0.8, "warning_days": 90, "repair": {"work_h": 1}, "cost_per_year": 9})
    farm["state"] = {"open_jobs": [{"turbine": 1, "task": "gearbox.exchange.early-repair"}]}
    (without,) = (each for lever, each in derive_levers(load_scenario(farm)) if "No monitoring" in lever.name)
    tally = COMPILED.run(without, range(1), False, 1)
    assert tally.total("completed", "gearbox.exchange.early-repair") == 1 and not tally.total(
        "cost", "monitoring"
    )


def test_unstated_replications_go_on_to_the_same_count_with_any_workers_and_after_a_resume(tmp_path):
    one = windkeep.compare(RARE, **QUICK, out=tmp_path / "out").to_json()
    two = windkeep.compare(tmp_path / "out" / "resolved.yaml", workers=2, engine="compiled").to_json()
    assert one["variants"] == two["variants"] and one["replications"] == two["replications"] >= 10 / 0.2
    assert one["variants"]["quick"]["verdict"] == "pays"


def test_a_run_goes_on_until_it_has_met_its_rare_events_or_says_that_it_has_not():
    assert windkeep.run(RARE, **QUICK).to_json()["replications"] >= 10 / 0.2
    few = windkeep.run(
        RARE, overrides={"farm.farm_wide.failures.grid.rate_per_year": 0.01}, replications=5, **QUICK
    )
    found = few.to_json()
    lost, truth = (
        found["metrics"]["lost_revenue_per_year"],
        0.01 * 500 * found["metrics"]["energy_mwh_per_year"]["mean"] * 80 / 8760,
    )
    assert lost["mean"] == 0 and lost["ci95"][1] > truth and found["replications_needed"] == 1000
    assert "too few failures of farm.grid" in few.answer()[-1]


def test_a_budget_has_enough_years_for_its_p90_or_says_so():
    farm = deepcopy(RARE) | {"start": "2027-01-01"}
    farm["farm"]["farm_wide"]["failures"]["grid"] |= {"rate_per_year": 40, "work_h": 1, "parts_cost": 1000}
    assert windkeep.run(farm, replications=20, **QUICK).to_json()["replications_needed"] == 36
    result = windkeep.run(farm, **QUICK)
    assert result.facts["replications"] > 36 and result.facts["replications_needed"] is None
    assert result.budget.set_index("item")["p90"]["cost"] == pytest.approx(48_000, rel=0.06)  # Poisson's


def test_an_interval_of_a_lopsided_sample_holds_its_mean_more_often_than_students():
    samples = np.random.default_rng(1).random((600, 100)) < 0.06
    ends = np.array([interval(each.astype(float)) for each in samples])
    halves = 1.984 * samples.std(axis=1, ddof=1) / 10
    plain = np.mean(np.abs(samples.mean(axis=1) - 0.06) <= halves)
    assert np.mean((ends[:, 0] <= 0.06) & (ends[:, 1] >= 0.06)) > max(plain + 0.02, 0.95)


def test_the_judge_gives_its_verdict_so_far_and_can_be_stopped():
    loaded, done = load_scenario(RARE), []
    judge = Judge.of(loaded, {"quick": loaded.variants(["quick"])["quick"].scenario})
    rounds = judge.rounds(Runner(advance=lambda count, total=None: done.append(count)), COMPILED)
    first = next(rounds)
    rounds.close()
    assert not first.is_final and sum(done) == 2 * first.verdicts["quick"].replications == 40
    assert first.verdicts["quick"].verdict == "too_few_events" and "about 50" in first.answer()[1]


def test_a_search_does_not_drop_the_spare_before_it_has_met_the_fault():
    farm = deepcopy(RARE) | {
        "spare_parts": {"box": {"lead_time_days": 150, "holding_cost_per_part_year": 2e5}}
    }
    farm["farm"]["farm_wide"]["failures"]["grid"] |= {"spare_part": "box", "work_h": 5, "rate_per_year": 0.1}
    farm["optimize"] = {"parameters": {"spare_parts.box.stock": [0, 1]}, "minimise": "total_cost_per_year"}
    result = windkeep.optimize(farm, overrides={"optimize.final_replications": 120}, evaluations=4, **QUICK)
    assert result.parameters == [{"spare_parts.box.stock": 1}] and result.to_json()["verdict"] == "pays"
    assert result.candidates["replications"].min() >= 50


@pytest.mark.parametrize(
    "axis",
    [
        {"site.price_per_mwh": [40, 90]},
        {"farm.turbines": [1, 3]},
        {"finance.discount_rate_per_year": [0.05, 0.1]},
    ],
)
def test_a_grid_judges_its_choices_at_each_price_or_size(axis):
    result = windkeep.sweep(STEADY, parameters={"technicians.count": [0, 2]} | axis, **QUICK)
    found = result.to_json()
    assert found["judged_years"] == 3 and found["judged_at_same"] == list(axis)
    assert [each["verdict"] for each in found["points"]] == ["pays"] * 2 + ["does_not_pay"] * 2
    gains = [each["gain_per_year"]["mean"] for each in found["points"]]
    assert gains == pytest.approx([PAY, PAY, -PAY, -PAY], rel=2e-3)
    assert sum('"number of technicians 0" pays' in each for each in result.answer()) == 2


def test_a_stored_grid_with_prices_gives_the_gains_of_a_comparison_at_each(tmp_path):
    key, options = "farm.farm_wide.failures.grid.work_h", QUICK | {"replications": 60}
    parameters = {key: [100], "site.price_per_mwh": [40, 120]}
    result = windkeep.sweep(RARE, parameters=parameters, out=tmp_path / "out", **options)
    cheap, dear = (each["gain_per_year"]["mean"] for each in result.to_json()["points"])
    alone = judged(RARE, {key: 100}, {"site.price_per_mwh": 120}, replications=60)
    assert dear == pytest.approx(3 * cheap) == alone["gain_per_year"]["mean"]
    assert windkeep.load(tmp_path / "out").answer()[0].startswith("With price of electricity 40 EUR/MWh: ")


@pytest.mark.parametrize(
    ("changes", "people"),
    [
        ({"shift": "00:00-24:00"}, 6),
        ({"shift": "00:00-24:00", "cost_per_person_year": 1.5 * PAY}, 3),
        ({"shift": "00:00-24:00", "cost_per_person_year": 2 * PAY}, 0),
        ({"shift": "06:00-18:00", "cost_per_person_year": PAY / 2}, 0),
        ({"count": 0, "crews": {"all": {"count": 4, "shift": "04:00-22:00"}}}, 2),
    ],
)
def test_a_longer_shift_pays_only_if_its_hours_are_paid_for(changes, people):
    farm = STEADY | {"vessels": {"boat": {"day_rate": 9000, "speed_kn": 20}}}
    choice = {"technicians": changes, "vessels.boat.day_rate": 1}
    result = windkeep.compare(farm, variants={"x": choice}, overrides={"technicians.count": 6}, **QUICK)
    (row,) = result.verdicts.itertuples()
    assert (row.verdict, row.off_shift_change) == ("unpaid_work" if people else "pays", pytest.approx(people))


def test_levers_do_not_count_a_verdict_that_none_has():
    last = windkeep.levers(RARE, replications=2, **QUICK).answer()[-1]
    assert "cannot be judged" in last and " 0 " not in last


SHIP = {"day_rate": 9e4, "speed_kn": 9, "charter": {"duration_days": 5, "call_at_output_loss": 0.4}}
BROKEN = STEADY | {  # one turbine stands until the ship is called, which costs more than a year of its output
    "vessels": {"ship": SHIP | {"day_rate": 1.6e5, "shift": "00:00-24:00"}},
    "farm": STEADY["farm"]
    | {
        "components": {"hub": {"failures": {"crack": {"rate_per_year": 1e-6, "work_h": 5, "vessel": "ship"}}}}
    },
    "state": {"open_jobs": [{"turbine": 1, "task": "hub.crack"}]},
    "replications": 20,
}
CALL = "vessels.ship.charter.call_at_output_loss"


def test_a_vessels_longer_day_is_unpaid_work_on_however_small_a_farm():
    mode = {"rate_per_year": 12, "work_h": 3, "technicians": 1, "vessel": "boat"}
    farm = STEADY | {"vessels": {"boat": {"day_rate": 1, "speed_kn": 20}}, "replications": 20}
    farm["farm"] = STEADY["farm"] | {"components": {"hub": {"failures": {"trip": mode}}}}
    variants = {"x": {"vessels.boat.shift": "00:00-24:00"}}
    (row,) = windkeep.compare(farm, variants=variants, **QUICK).verdicts.itertuples()
    assert row.verdict == "unpaid_work" and 0 < row.off_shift_change < 0.5


@pytest.mark.parametrize(
    "changes",
    [
        {"finance.cost_inflation_per_year": 0},
        {"logistics": "ideal"},
        {"state.open_jobs": []},
        {"state.charters": []},
    ],
)
def test_another_assumption_is_not_said_to_pay(changes):
    overrides = {
        "finance.cost_inflation_per_year": 0.1,
        "state.charters": [{"vessel": "ship", "arrives": "2027-06-01"}],
    }
    assert judged(BROKEN, changes, overrides, replications=2)["verdict"] == "other_earnings"


@pytest.mark.parametrize(
    ("overrides", "is_warned"),
    [
        ({}, False),
        ({"years": 3}, True),
        ({"farm.age_years": 24}, True),
        ({"years": 3, "farm.life_years": 25}, False),
    ],
)
def test_a_run_that_reaches_an_unstated_end_of_life_is_warned_of(overrides, is_warned):
    warnings = judged(STEADY, {"name": "x"}, overrides)["warnings"]
    assert any("taken to close at 25 years" in each for each in warnings) == is_warned


def test_a_short_search_that_puts_work_off_says_to_keep_the_scenario():
    block = {"parameters": {CALL: {"choices": [0.4, 0.9]}}, "years": 1, "minimise": "total_cost_per_year"}
    result = windkeep.optimize(BROKEN | {"optimize": block}, evaluations=4, **QUICK)
    said = " ".join(result.answer())
    assert (
        said.startswith("Keep the scenario as it is.") and "optimize.years" in said and "rivals" not in said
    )
    assert not any("widen" in each.lower() for each in result.warnings)


@pytest.mark.parametrize("method", ["grid", "one-at-a-time"])
def test_a_sweep_never_gives_next_years_saving_alone(method):
    parameters = {CALL: [0.4, 0.9], "technicians.cost_per_person_year": [PAY, PAY + 9]}
    result = windkeep.sweep(BROKEN, parameters=parameters, method=method, **QUICK)
    first, *others = result.answer()
    assert first.endswith("none beats the scenario as it is.") and "lower (" not in " ".join(others)
    assert ("next year, but costs" in others[-1]) == (method != "grid")


def test_a_sweep_spends_its_lifetimes_on_the_points_that_could_be_best():
    farm, key = deepcopy(RARE) | {"start": "2027-01-01"}, "farm.farm_wide.failures.grid.work_h"
    farm["farm"] |= {
        "life_years": 2,
        "farm_wide": {"failures": {"grid": {"rate_per_year": 2, "work_h": 50, "output_loss": 1}}},
    }
    rows = windkeep.sweep(farm, parameters={key: [10, 45, 90]}, **QUICK).verdicts
    assert rows["verdict"].tolist() == ["pays", "pays", "does_not_pay"]
    assert rows["replications"][0] > 100 and rows["replications"][1:].max() <= 30


def test_tables_show_a_guarantees_paired_change_and_mark_noise_in_next_years_gain():
    verdict = Verdict("pays", 9, 8, 10, 20, 3, period_gain_per_year=2, period_ci95_low=-1, period_ci95_high=5)
    verdict = verdict._replace(guarantee_missed_share=0.25, base_guarantee_missed_share=0.3)
    speaker = Speaker({"currency": "EUR", "years": 1})
    assert "-5.0" in effects_table({"x": verdict}, speaker, "Variant").rows[0]
    assert gains_table({"x": verdict}, speaker, "Variant").rows[0][4].endswith("(noise)")
