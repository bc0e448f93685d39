"""The opening sentences are true. The figures are by hand, or from the replications by another route."""

import json
import re
import shutil

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import windkeep
from scenarios.loading import load_scenario
from simcore.accounts.tally import Key, Tally
from simcore.engines.simpy.engine import SIMPY
from tools.samples import FIXTURES
from windkeep.judge import Judgement
from windkeep.judge.changes import Changes
from windkeep.judge.evidence import Evidence
from windkeep.judge.rounds import Cases
from windkeep.results.estimates import estimates_table, headlines

SERVICE = {"every_days": 365, "spread_days": 0, "work_h": 192, "technicians": 2}
FARM = {  # nothing is random: work from shore never pauses, so a team does 45 services in a year
    "years": 1,
    "replications": 2,
    "farm": {"turbines": 60, "turbine": "v90-3mw", "life_years": 1, "services": {"annual": SERVICE}},
    "technicians": {"count": 6, "cost_per_person_year": 100_000},
}
QUICK = {"workers": 1, "engine": "simpy"}
LOSS = "cost_and_lost_revenue_per_year"


def said(variants, farm=FARM, **options):
    return " ".join(windkeep.compare(farm, variants=variants, **QUICK, **options).answer())


def figures(text):
    return [float(number.replace(",", "")) for number in re.findall(r"(?<![\w.])[-+]?\d[\d,]*\.?\d*", text)]


def test_a_variant_that_pays():
    assert said({"four": {"technicians.count": 4}}) == (
        'Against the base case, "four" pays: it saves 200,000 EUR a year (95 % interval 200,000 to 200,000).'
    )


def test_one_that_raises_availability_and_does_not_pay():
    """96 h less of 8,760 is 1.10 points, which is worth about 0.1 M at this price."""
    quick = {"farm.services.annual.work_h": 96, "technicians.cost_per_person_year": 1_100_000}
    result = windkeep.compare(FARM, variants={"quick": quick}, overrides={"site.price_per_mwh": 10}, **QUICK)
    won_back = -np.diff(result.replications.groupby("variant", sort=False)["lost_revenue_per_year"].mean())[0]
    verdict, effect, moved = result.answer()
    assert verdict == "Against the base case, no variant pays." and won_back > 10_000
    assert effect.startswith(f'"quick" costs {6 - won_back / 1e6:.2f} M EUR a year')
    assert moved == "It raises availability by 1.10 points."


def test_one_that_gains_only_by_skipping_services_is_never_the_answer():
    lean, four = {"technicians.count": 2}, {"technicians.count": 4}
    alone = said({"lean": lean})
    assert "no variant is shown to pay" in alone
    assert '"lean" saves 400,000 EUR a year' in alone and "but does 25 % fewer services." in alone
    both = said({"lean": lean, "four": four, "eight": {"technicians.count": 8}})
    assert '"four" pays: it saves 200,000' in both
    assert both.endswith('"eight" does not pay; "lean" saves with fewer services.')


def invented(**changes):
    """A comparison whose variants add these amounts to each replication's cost."""
    luck = np.linspace(4e6, 6e6, len(next(iter(changes.values()))))
    others = ("availability_time", "energy_mwh_per_year", "lost_energy_mwh_per_year", "lost_revenue_per_year")
    values = {
        name: dict.fromkeys(others, 0 * luck)
        | dict.fromkeys(("total_cost_per_year", "cost_per_year"), luck + change)
        for name, change in {"base": 0, **changes}.items()
    }
    scenario, pooled = load_scenario(FARM).scenario, Tally({Key("years"): np.ones((1, 1))})
    found = {name: Evidence.of(scenario, each, pooled) for name, each in values.items()}
    cases = Cases(found.pop("base"), found, dict.fromkeys(changes, Changes((), ())))
    return Judgement(cases, cases, SIMPY, is_over_life=False)


@pytest.mark.parametrize("seed", range(30))
def test_a_variant_is_within_noise_exactly_when_a_t_test_says_so(seed):
    random = np.random.default_rng(seed)
    change = random.normal(random.choice([-5e4, 0, 5e4]), 5e4, 8)
    text, test = " ".join(invented(x=change).answer()), stats.ttest_1samp(change, 0)
    is_clear = test.pvalue < 0.05
    assert ("within noise" in text) == ("is shown to pay" in text) == (not is_clear)
    assert ('"x" pays' in text) == (is_clear and change.mean() < 0)
    assert ("no variant pays" in text) == (is_clear and change.mean() > 0)
    mean, _, *ends = figures(text.replace("after 8 simulations", ""))[:4]
    expected = np.array([-change.mean(), *-np.flip(test.confidence_interval())])
    expected = np.array([abs(expected[0]), *sorted(abs(expected[1:]))]) if is_clear else expected
    assert [mean, *ends] == pytest.approx(expected, abs=0.51)


def test_the_best_is_not_claimed_over_one_that_noise_hides():
    noise = np.array([1e4, -1e4, 1e4, -1e4])
    assert "too close to the best" in invented(a=noise - 1e5, b=-noise - 9.9e4).answer()[1]
    assert invented(a=noise - 1e5, b=noise - 9.9e4).answer()[1] == '"b" also pays.'
    assert "may be luck" in invented(a=np.array([-1e5])).answer()[1]


@pytest.mark.parametrize("change", [{"site.price_per_mwh": 5}, {"farm.turbines": 30}])
def test_losing_less_because_there_is_less_to_lose_does_not_pay(change):
    text = said({"x": change}, overrides={"site.price_per_mwh": 50})
    assert "no variant is shown to pay" in text and "no measure of profit" in text


def test_nor_does_it_in_a_folder_of_the_first_release(tmp_path):
    folder = shutil.copytree(FIXTURES / "results" / "compare", tmp_path / "old")
    assert "no measure of profit" not in " ".join(windkeep.load(folder).answer())
    stated = folder / "resolved.yaml"
    stated.write_text(stated.read_text().replace("better-boat: {", "better-boat: {site.price_per_mwh: 5, "))
    assert "no measure of profit" in " ".join(windkeep.load(folder).answer())


@pytest.mark.parametrize(("counts", "is_better"), [([4, 5], True), ([7, 8], False)])
@pytest.mark.parametrize("aims", [{}, {"maximise": "availability_time"}])
def test_a_search_says_if_its_best_does_not_beat_the_scenario(counts, is_better, aims):
    """The scenario has 6 technicians, and 4 are enough."""
    effort = {"population": 4, "generations": 1, "replications": 2, "final_replications": 2}
    block = {"parameters": {"technicians.count": {"choices": counts}}, "minimise": "cost_per_year"}
    first = windkeep.optimize(FARM, overrides={"optimize": block | effort | aims}, **QUICK).answer()[0]
    assert f"technicians.count to {counts[0]}" in first
    assert ("does not pay" in first) != is_better


def test_cost_and_lost_revenue_stand_in_one_unit():
    means = {"availability_time": 0.9, "availability_energy": 0.9}
    means |= {"cost_per_year": 1_273_000, "lost_revenue_per_year": 608_431}
    shown = headlines(estimates_table({name: np.full(2, mean) for name, mean in means.items()}), "GBP")
    assert [line[1:3] for line in shown[1:]] == [
        ("90.00", "%"),
        ("1.273", "M GBP/year"),
        ("0.608", "M GBP/year"),
    ]


def test_a_run_by_hand():
    outcome, cause, sure = windkeep.run(FARM, **QUICK).answer()
    assert (
        f"available {100 * (1 - 192 / 8760):.1f} % of the time, and O&M costs 600,000 EUR a year" in outcome
    )
    assert cause == "The largest cause of downtime is the work itself (100 %)."
    assert sure.startswith("From 2 simulated lifetimes")


def test_a_budget_by_hand():
    changes = {"start": "2027-01-01", "contract": {"guarantee": 0.99, "damages_per_point": 1e5}}
    first, _, last = windkeep.run(FARM, overrides=changes, **QUICK).answer()
    assert first.startswith("For 1 Jan 2027 to 31 Dec 2027, expect O&M to cost 600,000 EUR")
    assert last.endswith(f"in 2 of them (100 %), and mean damages are {1e7 * (192 / 8760 - 0.01):,.0f} EUR.")


def test_a_sweep_names_the_best_point_that_does_its_services():
    parameters = {"technicians.count": [2, 4, 8]}
    first, *_, last = windkeep.sweep(FARM, parameters=parameters, **QUICK).answer()
    assert '"number of technicians 4" pays: it saves 200,000 EUR a year' in first
    assert last == "Of the others, 1 does not pay, 1 saves with fewer services."
    alone = " ".join(windkeep.sweep(FARM, parameters=parameters, method="one-at-a-time", **QUICK).answer())
    assert first in alone and "at 2 it is 400,000 EUR a year lower, with fewer services" in alone


def test_a_large_grid_names_its_best_point_and_counts_the_others():
    parameters = {"technicians.count": [2, 4, 5, 8], "technicians.cost_per_person_year": [100_000, 110_000]}
    answer = windkeep.sweep(FARM, parameters=parameters, **QUICK).answer()
    assert answer[-1] == "Of the others, 3 also pay, 2 do not pay, 2 save with fewer services."


def test_a_screening_gives_each_effect_its_unit_and_its_range():
    pay, shift = "technicians.cost_per_person_year", "technicians.shift"
    parameters = {pay: [50_000, 60_000], shift: ["07:00-19:00", "06:00-18:00"]}
    result = windkeep.sweep(
        FARM, parameters=parameters, method="morris", overrides={"sweep.samples": 2}, **QUICK
    )
    leaders, varied = result.sections()[-1].items
    assert leaders[-1][1:] == ("60,000 ± 0", "EUR/year (μ*)", pay)  # 6 people
    assert varied.rows[0] == [pay, "50000 to 60000"]
    assert set(varied.rows[1][1].split("; ")) == set(parameters[shift])


def test_a_charter_plans_two_costs_are_those_of_its_json():
    result = windkeep.load(FIXTURES / "results" / "charter")
    stored = json.loads((FIXTURES / "results" / "charter" / "result.json").read_text())
    planned, fresh, _, *ends = figures(result.answer()[1])
    expected = [stored["objective"], stored["fresh_scenarios"]["mean"], *stored["fresh_scenarios"]["ci95"]]
    assert [planned, fresh, *ends] == pytest.approx(np.array(expected) / 1e6, abs=0.005)


WEEKS = {
    "turbines": {"turbine": ["A", "B"], "duration": [2, 1]},
    "periods": {"period": [1, 2, 3, 4], "demand": [1, 8, 5, 2]},
    "power": 10,
    "cost": {"period": [1, 2, 3, 4], "cost": [25, 20, 30, 40]},
}


def by_hand(a, b, factor=1):
    """The cost and the reliability in percent, if A and B start in these periods."""
    out = np.bincount([a - 1, a, b - 1], minlength=4)
    gross = 20 - np.array(WEEKS["periods"]["demand"])
    return [factor * out @ WEEKS["cost"]["cost"], 100 * np.mean((gross - 10 * out) / gross)]


@pytest.mark.parametrize(
    ("factor", "corrective", "number", "why"),
    [
        (1, None, 2, "the best compromise"),
        (100_000, None, 2, "the best compromise"),
        (1, {"failure_cost": 1e6, "failures_per_horizon": 1}, 3, "the least cost once failures are counted"),
    ],
)
def test_a_schedules_figures_are_those_of_its_front(factor, corrective, number, why):
    changes = {"cost.cost": [factor * each for each in WEEKS["cost"]["cost"]], "corrective": corrective}
    result = windkeep.plan_schedule(WEEKS, overrides=changes, method="milp")
    unit = 1e6 if factor > 1 else 1
    front = [by_hand(a, b, factor / unit) for a, b in ((1, 3), (1, 4), (3, 1))]
    assert result.front[["cost", "reliability"]].to_numpy() * [1 / unit, 100] == pytest.approx(
        np.array(front)
    )
    chosen, span, sure = result.answer()
    assert why in chosen and (" M " in chosen) == (" M " in span) == (factor > 1)
    assert figures(chosen) == pytest.approx([3, number, *front[number - 1]], abs=0.005)
    assert figures(span) == pytest.approx(front[0] + front[-1], abs=0.005)
    assert sure.startswith("No better trade-off exists")


def test_a_scored_schedules_figures_are_its_own():
    def score(b, **options):
        own = pd.DataFrame({"turbine": ["A", "B"], "start": [2, b]})
        return windkeep.plan_schedule(WEEKS, score=own, **options)

    first, rules = score(4).answer()
    assert figures(first) == pytest.approx(by_hand(2, 4), abs=0.005) and rules == "It meets every constraint."
    late = score(4, overrides={"turbines.deadline": [2, 3]})
    assert figures(late.answer()[1]) == [len(late.violations)] == [2]


def test_a_market_plans_figures_are_those_of_its_tables():
    result = windkeep.plan_market(FIXTURES / "inputs" / "market.yaml")
    first, sure = result.answer()
    trips = result.jobs[result.jobs["unit"].isin(["WT1", "WT2"])]
    assert len(trips) < len(result.jobs)  # a generator's outage is no turbine job
    assert (
        sorted(trips["vessel"]) == ["boat", "helicopter"]
        and "1 by boat" in first
        and "1 by helicopter" in first
    )
    margin = result.hours["output_mw"] @ (result.hours["farm_price_per_mwh"] - 10)  # its variable cost
    cost = trips["cost"].sum()
    assert cost > 0 and figures(first) == pytest.approx([2, 1, 1, 8, cost, margin - cost], abs=0.5)
    assert sure == "No plan is better under these assumptions."


def test_the_terminal_has_the_answer_then_the_warnings_then_the_table():
    result = windkeep.run(FARM, overrides={"technicians.count": 2}, **QUICK)
    parts = (result.answer()[0], "Warning:", "Time availability", "Other means", "engine")
    places = [repr(result).index(part) for part in parts]
    assert places == sorted(places) and len(result.summary()[0].rows) <= 8
