"""How near a search comes to the best of a space that is run in full, beside plain NSGA-II and random search.

So that thirty searches of a farm cost little more than the full run, a lifetime is simulated once and then
looked up. Each search seed draws its first 16 lifetimes from the full run, and its later and fresh ones from
a pool that is simulated on demand. The truth comes from a third seed. This takes about 15 CPU minutes.
"""

import argparse
import random
from ast import literal_eval
from functools import lru_cache, partial
from itertools import product
from pathlib import Path
from unittest.mock import patch

import numpy as np

import windkeep
from optim.nsga2 import Evolution, Score
from optim.search import ranking
from optim.search.bench import Bench
from optim.search.goals import LOSS_OF_PROFIT
from optim.search.racing import skips_services
from optim.search.space import describe
from scenarios.engines import choose_engine
from scenarios.loading import load_scenario
from scenarios.studies.search_design import candidates, design_search
from simcore.accounts.metrics import lifetime_metrics
from simcore.accounts.services import SHARE_DONE
from simcore.running.parallel import Pool
from simcore.running.replications import Batch, Runner
from validation import markdown_table

FULL_RUN, POOL, TRUTH = 24, 192, 256
"""Lifetimes for a setting."""
FULL_SEED, POOL_SEED, TRUTH_SEED = 1000, 2000, 3000
PLAIN = 16
"""Lifetimes for every candidate of the other two methods."""
CONTENDERS = 25
"""The best of the full run, among which and the methods' answers the true best is sought."""
NEAR = 0.005
METRICS = ["cost_per_year", "availability_energy", LOSS_OF_PROFIT, SHARE_DONE]
BLOCK = {
    "minimise": "cost_per_year",
    "maximise": "availability_energy",
    "population": 16,
    "generations": 18,
    "replications": 48,
    "final_replications": 80,
    "front_size": 6,
}
TASKS = "farm.components.turbine.failures"
LIGHTER = {f"{TASKS}.manual-reset": None, f"{TASKS}.minor-repair.rate_per_year": 1}
LIGHTER |= {"farm.services.annual-service.work_h": 16, "years": 8, "farm.life_years": 8}
"""Small jobs take most of the computer's time, and make little of the noise."""
POLICIES = {"corrective": {}, "value-first": {"policy": "value-first", "policy.calm_wind_speed_m_s": 11}}
BOATS = {"vessels.ctv.count": {"low": 1, "high": 3}}
FARMS = {
    "dinwoodie": (
        LIGHTER | {"farm.turbines": 60},
        {
            "vessels.ctv.count": {"low": 1, "high": 4},
            "technicians.count": {"low": 6, "high": 18, "step": 2},
            "vessels.hlv.charter.duration_days": [7, 10, 14, 18, 22, 28],
            "vessels.hlv.charter.call_at_backlog": {"low": 1, "high": 6},
            "policy": {"choices": POLICIES},
        },
    ),
    "far-shore": (
        LIGHTER | {"farm.turbines": 40, f"{TASKS}.remote-reset": None, "farm.layout": None},
        {
            "fleet": {
                "choices": {
                    "boats": BOATS,
                    "helicopter": BOATS | {"vessels.helicopter.count": 1},
                    "service-vessel": {
                        "vessels.ctv.count": 0,
                        "vessels.sov.count": 1,
                        "technicians.cost_per_person_year": 220_000,
                    },
                }
            },
            "technicians.count": {"low": 6, "high": 18, "step": 3},
            "vessels.jack-up.charter.duration_days": [3, 6, 10, 15],
            "vessels.jack-up.charter.call_at_backlog": {"low": 1, "high": 3},
            "spare_parts.main-component.stock": {"low": 0, "high": 4},
        },
    ),
    "floating": (
        LIGHTER | {"farm.turbines": 32},
        BOATS
        | {
            "technicians.count": {"low": 6, "high": 21, "step": 3},
            "spare_parts.main-component.stock": {"low": 0, "high": 6},
            "vessels.tugs.charter.duration_days": [2, 5, 8, 12],
            "vessels.tugs.charter.call_at_backlog": {"low": 1, "high": 4},
        },
    ),
}


class Farm:
    def __init__(self, example, pool, cache=None):
        lighter, parameters = FARMS[example]
        self.example, self.file = example, cache and Path(cache, f"{example}.npz")
        self.loaded = load_scenario(example, overrides={"optimize": None})
        self.loaded = self.loaded.override(lighter | {"optimize": BLOCK | {"parameters": parameters}})
        self.design = design_search(self.loaded)
        space = self.design.space
        genomes = sorted(
            {space.settle(genes) for genes in product(*(range(axis.size) for axis in space.axes))}
        )
        self.rows = {genome: row for row, genome in enumerate(genomes)}
        self.points = list(map(space.point, genomes))
        self._runner, self._engine = Runner(pool), choose_engine(*self.design.probes, name="compiled")
        sizes = {FULL_SEED: FULL_RUN, POOL_SEED: POOL, TRUTH_SEED: TRUTH}
        self.tables = {
            seed: np.full((len(genomes), len(METRICS), size), np.nan) for seed, size in sizes.items()
        }
        if self.file and self.file.exists():
            self.tables = {int(seed): table for seed, table in np.load(self.file).items()}
        build = candidates(self.loaded, self.design.parameters.changes)
        self._scenario = lru_cache(200)(
            lambda row, seed: build(self.points[row]).model_copy(update={"seed": seed})
        )

    def keep(self):
        if self.file:
            np.savez_compressed(self.file, **{str(seed): table for seed, table in self.tables.items()})

    def lifetimes(self, row, seed, replications):
        """Metrics × lifetimes of a setting. They are simulated in runs of eight."""
        table = self.tables[seed][row]
        for start in sorted({each // 8 * 8 for each in replications if np.isnan(table[0, each])}):
            stop = FULL_RUN if seed == FULL_SEED else start + 8
            if np.isnan(table[0, start]):
                (tally,) = self._runner.tallies(
                    [Batch("", self._scenario(row, seed), range(start, stop), self._engine)]
                )
                sample = lifetime_metrics(tally)
                table[:, start:stop] = [sample[name] for name in METRICS]
        return table[:, replications]

    def met(self, row, seed, fresh, replications):
        """The lifetimes that a search's seed stands for. Its fresh ones are none of its own."""
        draw = random.Random(seed)
        first = [(FULL_SEED, each) for each in draw.sample(range(FULL_RUN), PLAIN)]
        pool = [
            (POOL_SEED, 8 * run + each)
            for run in draw.sample(range(POOL // 8), POOL // 8)
            for each in range(8)
        ]
        order = pool[::-1] if fresh else first + pool
        return np.hstack([self.lifetimes(row, order[each][0], [order[each][1]]) for each in replications])

    def search(self, seed):
        """The product's own search, up to its result: the `least_loss` setting and the lifetimes it took."""
        rows = {describe(point): row for row, point in enumerate(self.points)}

        def look_up(bench, runs, digest=dict):
            for run in runs:
                kind, _, name = run.name.partition(" ")
                fresh = kind != "candidate"
                row = rows.get(name, self.rows[self.design.start]) if fresh else self.rows[literal_eval(name)]
                bench.lifetimes += len(run.replications)
                yield digest(dict(zip(METRICS, self.met(row, seed, fresh, run.replications), strict=True)))

        with patch.object(Bench, "samples", look_up):
            result = windkeep.optimize(self.loaded.document, seed=seed, engine="compiled", workers=1)
        best = result.parameters[result.marks["least_loss"] - 1]
        row = next(
            row for row, point in enumerate(self.points) if self.design.parameters.changes(point) == best
        )
        return row, result.facts["lifetimes"]

    def plainly(self, seed, budget, evolves):
        """Every candidate gets the same lifetimes, and only the front is run again."""
        space, goals = self.design.space, self.design.goals
        size, final = BLOCK["front_size"], BLOCK["final_replications"]
        room, seen = (budget - size * final) // PLAIN, {}

        def score(genome):
            if (row := self.rows[genome]) not in seen and len(seen) == room:
                return Score((), 1)
            found = seen.setdefault(row, means(self.met(row, seed, False, range(PLAIN))))
            return Score((*goals.costs(found), skips_services(found)))

        if evolves:
            population = BLOCK["population"]
            evolution = Evolution(
                space.create, space.breed, partial(map, score), population_size=population, seed=seed
            )
            while len(seen) < room and evolution.nfe < 100 * room:  # a repeated candidate costs nothing
                evolution.search(evolution.nfe + population)
        else:
            for genome in random.Random(seed).sample(list(self.rows), room):
                score(genome)
        front = [list(seen)[place] for place in ranking.shortlist(goals, list(seen.values()), size)]
        return front[ranking.best(goals, [means(self.met(row, seed, True, range(final))) for row in front])]

    def excesses(self, answers):
        """Each answer's loss over the true best's, as a share. It is infinite if it skips services."""
        full = [means(lifetimes) for lifetimes in self.tables[FULL_SEED]]
        sound = [row for row, found in enumerate(full) if found[SHARE_DONE] >= 0.94]
        rows = list({*sorted(sound, key=lambda row: full[row][LOSS_OF_PROFIT])[:CONTENDERS], *answers})
        for start, row in product(
            range(0, TRUTH, 64), rows
        ):  # so that prepared lifetimes stay in their cache
            self.lifetimes(row, TRUTH_SEED, range(start, start + 64))
        truth = [means(self.tables[TRUTH_SEED][row]) for row in rows]
        losses = [np.inf if skips_services(each) else each[LOSS_OF_PROFIT] for each in truth]
        return {row: loss / min(losses) - 1 for row, loss in zip(rows, losses, strict=True)}


def means(lifetimes):
    return dict(zip(METRICS, lifetimes.mean(axis=1).tolist(), strict=True))


def rows_of(farm, seeds):
    settings, answers, spent = len(farm.points), {}, []
    for row in range(settings):
        farm.lifetimes(row, FULL_SEED, range(FULL_RUN))
    farm.keep()
    for seed in range(1, seeds + 1):
        best, lifetimes = farm.search(seed)
        spent.append(lifetimes)
        answers.setdefault("`windkeep optimize`", []).append(best)
        for method, evolves in (("Plain NSGA-II", True), ("Random search", False)):
            answers.setdefault(method, []).append(farm.plainly(seed, lifetimes, evolves))
    excess = farm.excesses([row for each in answers.values() for row in each])
    farm.keep()
    opening = [f"`{farm.example}`", f"{settings:,}", f"{100 * max(spent) / (settings * FULL_RUN):.1f}"]
    for method, found in answers.items():
        shares = np.array([excess[row] for row in found])
        worst = "skips services" if np.isinf(shares.max()) else f"{100 * shares.max():.2f}"
        yield [
            *opening,
            method,
            f"{(shares <= NEAR).sum()} of {seeds}",
            f"{100 * np.median(shares):.2f}",
            worst,
        ]
        opening = [""] * len(opening)


def main(arguments=None):
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--farm", choices=FARMS, action="append")
    parser.add_argument("--seeds", type=int, default=10)
    parser.add_argument("--cache", help="a folder in which to keep the lifetimes")
    options = parser.parse_args(arguments)
    with Pool(1) as pool:
        farms = (Farm(example, pool, options.cache) for example in options.farm or FARMS)
        rows = [row for farm in farms for row in rows_of(farm, options.seeds)]
    header = ["Farm", "Settings", "Most lifetimes, % of the full run", "Method", "Within 0.5 %"]
    print(markdown_table([*header, "Median excess, %", "Worst, %"], rows))


if __name__ == "__main__":
    main()
