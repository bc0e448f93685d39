"""Where the spread of a budget's first year comes from.

The year is simulated again with all its luck redrawn, and then with one more kind of luck kept each time.
What keeping a kind adds to the covariance with the original is the variance that knowing it would remove.
These are Sobol's indices, by the pick-and-freeze method. What acts only together with chance is chance.
"""

from typing import get_args

import numpy as np
import pandas as pd

from simcore.accounts.metrics import compute_metrics
from simcore.accounts.tally import Tally
from simcore.calendar import Floats
from simcore.engines.engine import Engine
from simcore.errors import OutOfTimeError
from simcore.lifetime.estimates import has_estimates
from simcore.running.replications import Batch, Runner
from simcore.scenario import Scenario, Source
from windkeep.results.budget import sums_of

LEAST_REPLICATIONS, USUAL_REPLICATIONS = 20, 400
_FOR_A_SMALL_SHARE = 200
"""With fewer, the estimates' share often reads as nothing, and records then seem worthless."""
_SOURCES: tuple[Source, ...] = get_args(Source)
_ITEMS = ("cost", "availability_time", "energy_mwh")


def is_budget(scenario: Scenario) -> bool:
    return bool(scenario.start or scenario.contract)


def lifetimes_to_split(scenario: Scenario) -> float:
    """About how many of the scenario's whole lifetimes the split costs."""
    runs = len(_sources(scenario)) + 1 if is_budget(scenario) else 0
    return runs * _replications(scenario.replications) / scenario.years


def split_spread(
    runner: Runner, engine: Engine, scenario: Scenario, replications: int, may_add: bool
) -> tuple[dict[str, pd.DataFrame], str | None]:
    """The table `spread`, if the run is a budget with replications enough, and what cut it short, if any.

    `may_add` lets it use more replications than the run had, where the user stated none.
    """
    if not (is_budget(scenario) and (count := _replications(replications))):
        return {}, None
    sources = _sources(scenario)
    if may_add and "estimates" in sources:
        count = max(count, _FOR_A_SMALL_SHARE)
    year = scenario.model_copy(update={"years": 1, "months": min(scenario.calendar.months, 12)})
    batches = [
        Batch(
            f"spread {kept}",
            year.model_copy(update={"redrawn": frozenset(sources[kept:])}),
            range(count),
            engine,
        )
        for kept in range(len(sources) + 1)
    ]
    runner.advance(0, total=replications + count * len(batches))
    try:
        runs = [_figures(tally.lifetime()) for tally in runner.tallies(batches)]
    except OutOfTimeError:
        return {}, "The time limit left no time to find what drives the budget's spread."
    rows = [
        (item, source, *figures)
        for item in _ITEMS
        for source, figures in zip(sources, shares(np.array([run[item] for run in runs])), strict=False)
    ]
    return {"spread": pd.DataFrame(rows, columns=["item", "source", "share", "ci95_low", "ci95_high"])}, None


def shares(runs: Floats) -> list[tuple[float, float, float]]:
    """Each source's share of the variance, with its 95 % interval. None if nothing varies.

    The rows are runs that keep ever more of the last one's luck.
    """
    original = runs[-1] - runs.mean()
    parts = original * np.diff(runs, axis=0)
    if not (variance := parts.sum(axis=0).mean()) > (1e-9 * np.abs(runs).max()) ** 2:
        return []
    raw = parts.mean(axis=1) / variance
    errors = (
        1.96
        * (parts - raw[:, None] * parts.sum(axis=0)).std(axis=1, ddof=1)
        / variance
        / len(original) ** 0.5
    )
    best = np.maximum(raw, 0) / np.maximum(raw, 0).sum()
    low, high = np.clip(raw - errors, 0, best), np.clip(raw + errors, best, 1)
    return list(zip(best.tolist(), low.tolist(), high.tolist(), strict=True))


def _replications(of_the_run: int) -> int:
    """A long run gives a tenth of its own, so that the split never takes most of its time."""
    return min(of_the_run, max(USUAL_REPLICATIONS, of_the_run // 10)) * (of_the_run >= LEAST_REPLICATIONS)


def _sources(scenario: Scenario) -> list[Source]:
    stated = {"estimates": has_estimates(scenario.farm), "years": bool(scenario.farm.year_to_year_cv)}
    return [source for source in _SOURCES if stated.get(source, True)]


def _figures(tally: Tally) -> dict[str, Floats]:
    figures = sums_of(tally) | {"availability_time": compute_metrics(tally)["availability_time"]}
    return {item: figures[item].ravel() for item in _ITEMS}
