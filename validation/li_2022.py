"""Writes docs/validation/li-2022.md: `python -m validation.li_2022`."""

import argparse
from functools import cache
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from scenarios.loading import LoadedScenario, load_scenario
from simcore.accounts.metrics import lifetime_metrics
from simcore.engines.engine import Engine
from simcore.engines.ideal.engine import IDEAL
from simcore.engines.simpy.engine import SIMPY
from simcore.scenario import Scenario
from validation import PAGES, PUBLISHED, markdown_table, renewal

PAGE = Path(__file__).with_suffix(".md.in")
COST, LOSS, ERROR = "cost_per_year", "lost_energy_mwh_per_year", "average_prediction_error"
REPLICATIONS = 5000
SMALL_FARM = 10
FLAT_WAIT_H, FLAT_MW = 30 * 24, 1.80
SOLUTIONS = list(pd.read_csv(PUBLISHED / "li-2022.csv").itertuples())
CERTAIN, UNCERTAIN = SOLUTIONS[:3], SOLUTIONS[3:]
BASE = "base"

Metrics = dict[str, np.ndarray]


def lifetimes(scenario: Scenario, count: int = REPLICATIONS, engine: Engine = IDEAL) -> Metrics:
    return lifetime_metrics(engine.run(scenario, range(count), monthly=False, threads=1))


def solved(solution: Any, variant: str | None = None) -> LoadedScenario:
    example = "li-2022-uncertain" if solution.uncertainty == "yes" else "li-2022"
    keys = ("replace_above", "repair_above", "aged_share")
    return load_scenario(
        example, variant=variant, overrides={f"policy.{key}": getattr(solution, key) for key in keys}
    )


@cache
def case(solution: Any, name: str = BASE) -> Metrics:
    return lifetimes(solved(solution, None if name == BASE else f"case-{name}").scenario)


def gaps(solution: Any, metrics: Metrics) -> tuple[float, float]:
    return (
        metrics[COST].mean() / 1000 / solution.cost_keur_per_year - 1,
        metrics[LOSS].mean() / solution.loss_mwh_per_year - 1,
    )


def half_width(values: np.ndarray) -> float:
    return 1.96 * values.std(ddof=1) / len(values) ** 0.5


def shown(values: np.ndarray) -> str:
    return f"{values.mean():,.0f} ± {half_width(values):,.0f}"


def solutions_table(solutions: list[Any]) -> str:
    rows = []
    for solution in solutions:
        metrics = case(solution)
        cost_gap, loss_gap = gaps(solution, metrics)
        cost, loss = metrics[COST] / 1000, metrics[LOSS]
        rows.append(
            [solution.solution, shown(cost), f"{solution.cost_keur_per_year:,.0f}", f"{cost_gap:+.1%}"]
            + [shown(loss), f"{solution.loss_mwh_per_year:,.0f}", f"{loss_gap:+.1%}"]
            + [f"{np.percentile(cost, 95):,.0f} ({solution.cost_p95:,.0f})"]
            + [f"{np.percentile(loss, 95):,.0f} ({solution.loss_p95:,.0f})"]
        )
    header = ["Solution", "k€ a year", "Paper", "Gap", "Lost MWh", "Paper", "Gap"]
    return markdown_table([*header, "Cost p95 (paper)", "Loss p95 (paper)"], rows)


def readings_table() -> str:
    rows = []
    for share, sign in ((0.5, "either way"), (1, "always too long"), (0, "always too short")):
        for persistent, drawn in ((False, "at each inspection"), (True, "once a life")):
            error = {"farm.ageing.prediction_error": {"optimistic_share": share, "persistent": persistent}}
            found = [gaps(one, lifetimes(solved(one).override(error).scenario, 1000)) for one in UNCERTAIN]
            rows.append([sign, drawn, *(f"{gap:+.1%}" for gap in np.mean(found, axis=0))])
    return markdown_table(["The predicted life is", "Its luck is drawn", "Cost", "Lost energy"], rows)


def flat_wait_gap(solution: Any, count: int = REPLICATIONS) -> float:
    """Lost energy against the paper's, if every failure waits half an interval, at one power."""
    tally = IDEAL.run(solved(solution).scenario, range(count), monthly=False, threads=1)
    hours = tally.total("downtime_h", detail="work") + FLAT_WAIT_H * tally.total("failures")
    return FLAT_MW * hours.sum() / tally.total("years").sum() / solution.loss_mwh_per_year - 1


def spread_gaps(solution: Any, sd: float, count: int = REPLICATIONS) -> tuple[float, float]:
    changes = {"farm.ageing.uncertain_repair": {"cost_exponent_sd": sd, "time_exponent_sd": sd}}
    return gaps(solution, lifetimes(solved(solution).override(changes).scenario, count))


def sensitivities_table() -> str:
    def cells(values: Any) -> str:
        return " / ".join(f"{value:+.1%}" for value in values)

    flat = f"Certain: each failure waits a flat {FLAT_WAIT_H / 24:.0f} days, at {FLAT_MW:.2f} MW a turbine"
    rows = [[flat, "unchanged", cells(map(flat_wait_gap, CERTAIN))]]
    for sd, reading in ((0.5, "that of Case 3-6"), (0.3**0.5, "0.3 read as a variance")):
        found = zip(*(spread_gaps(one, sd) for one in UNCERTAIN), strict=True)
        rows.append([f"Uncertain: the repair exponents' spread is {sd:.2g}, {reading}", *map(cells, found)])
    return markdown_table(["Reading", "Cost", "Lost energy"], rows)


def cases_table() -> str:
    names = [f"{group}-{number}" for group, last in ((1, 7), (2, 6), (3, 6)) for number in range(1, last + 1)]
    rows = []
    for name in (BASE, *names):
        run = case(CERTAIN[0], name)
        rows.append(
            [name, f"{run[COST].mean() / 1000:,.0f}", f"{run[LOSS].mean():,.0f}", f"{run[ERROR].mean():.1%}"]
        )
    return markdown_table(["Case", "Cost, k€ a year", "Lost MWh a year", "Average prediction error"], rows)


def verdict(rises: list[np.ndarray]) -> str:
    """Whether paired differences are all above zero."""
    if all(rise.mean() > half_width(rise) for rise in rises):
        return "yes"
    return "**no**" if any(rise.mean() < -half_width(rise) for rise in rises) else "too small to tell"


def rising(metric: str, *chains: str) -> str:
    steps = [step for chain in chains for step in pairwise(chain.split())]
    return verdict(
        [case(one, high)[metric] - case(one, low)[metric] for one in CERTAIN for low, high in steps]
    )


def directions_table() -> str:
    claims = {
        "Both fall as the Weibull shape rises": ["1-4 1-2 1-1", "1-4 1-3 1-1"],
        "Both rise with a normal life's spread": ["1-6 1-7"],
        "Uniform and normal lives give less than the base": ["1-5 base", "1-6 base", "1-7 base"],
        "Both rise with the prediction error": ["base 2-1 2-2 2-3 2-4 2-6", "2-3 2-5 2-6"],
        "Both rise as the quality of repairs varies more": ["3-1 3-2 3-3"],
        "Both rise as the cost and time of repairs vary more": ["base 3-4 3-5 3-6"],
    }
    rows = [[claim, rising(COST, *chains), rising(LOSS, *chains)] for claim, chains in claims.items()]
    first, _, third = CERTAIN

    def lead(metric: str, name: str, other: Any = third) -> np.ndarray:
        return case(other, name)[metric] - case(first, name)[metric]

    def growth(metric: str, one: Any) -> np.ndarray:
        return (case(one, "2-6")[metric] - case(one)[metric]) / case(one)[metric].mean()

    cheapest = verdict([lead(COST, f"2-{number}", other) for number in range(1, 7) for other in CERTAIN[1:]])
    worst = verdict([case(third, "2-6")[LOSS] - case(other, "2-6")[LOSS] for other in CERTAIN[:2]])
    sensitive = verdict([growth(LOSS, one) - growth(COST, one) for one in CERTAIN])
    rows += [
        ["Cost priority stays the cheapest under every prediction error", cheapest, ""],
        ["The largest error widens its lead", verdict([lead(COST, "2-6") - lead(COST, BASE)]), ""],
        ["The largest error makes production priority lose the most", "", worst],
        ["Lost energy is more sensitive to the error than cost is", "", sensitive],
    ]
    return markdown_table(["The paper finds", "Cost", "Lost energy"], rows)


def largest_score(count: int) -> float:
    """The greatest difference between the two engines, in standard errors."""
    scores = []
    for seed, loaded in enumerate(map(solved, SOLUTIONS)):
        aged_share = (
            loaded.scenario.policy.threshold_rule().aged_share * loaded.scenario.farm.turbines / SMALL_FARM
        )
        changes = {"farm.turbines": SMALL_FARM, "policy.aged_share": aged_share, "seed": seed}
        scenario = loaded.override(changes).scenario
        slow, fast = lifetimes(scenario, count, SIMPY), lifetimes(scenario)
        for metric in (COST, LOSS):
            error = np.hypot(half_width(slow[metric]), half_width(fast[metric])) / 1.96
            scores.append((slow[metric].mean() - fast[metric].mean()) / error)
    return max(map(abs, scores))


def renewal_gap(days: int) -> float:
    found = lifetimes(renewal.renewal_farm(days, years=200), 300)[COST]
    return abs(found.mean() / renewal.cost_per_year(days, wait_days=0.5) - 1)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--simpy-replications", type=int, default=50)
    count = parser.parse_args().simpy_replications
    base, farm = case(CERTAIN[0]), solved(CERTAIN[0]).scenario.farm
    page = PAGE.read_text(encoding="utf-8").format(
        replications=REPLICATIONS,
        mean_mw=(base["energy_mwh_per_year"] + base[LOSS]).mean() / 8760 / farm.turbines,
        certain=solutions_table(CERTAIN),
        uncertain=solutions_table(UNCERTAIN),
        readings=readings_table(),
        sensitivities=sensitivities_table(),
        cases=cases_table(),
        directions=directions_table(),
        small_farm=SMALL_FARM,
        simpy_replications=count,
        largest_score=largest_score(count),
        renewal_gap=max(map(renewal_gap, (30, 40, 50, 60, 80, 120))),
        component=renewal,
    )
    (PAGES / "li-2022.md").write_text(page, encoding="utf-8")
    print(page)


if __name__ == "__main__":
    main()
