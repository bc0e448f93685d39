"""How near a search comes to the best of a space that is run in full, beside plain NSGA-II and random search.

Each search is a call of `windkeep.optimize`, whose lifetimes are all counted. The other two methods get as
many: they look up theirs in the full run, and then run their front on fresh seeds as the search does.
The truth comes from lifetimes that no method has seen. This takes about 20 CPU minutes.
"""

import argparse
import random
from itertools import product
from pathlib import Path

import numpy as np

import windkeep
from optim.nsga2 import Evolution, Score
from optim.search import ranking
from optim.search.bench import Bench, Run
from optim.search.goals import LOSS_OF_PROFIT
from optim.search.racing import skips_services
from scenarios.engines import choose_engine
from scenarios.loading import load_scenario
from scenarios.studies.search_design import candidates, design_search
from simcore.accounts.services import SHARE_DONE
from simcore.running.parallel import Pool
from simcore.running.replications import Runner
from validation import markdown_table

FULL_RUN, PLAIN, TRUTH = 32, 16, 256
"""Lifetimes for each setting: in the full run, in the other two methods, and for the truth."""
FULL_SEED, TRUTH_SEED = 1000, 2000
CONTENDERS = 30
"""The best of the full run, among which and the methods' answers the true best is sought."""
NEAR = 0.005
METRICS = ["cost_per_year", "availability_energy", LOSS_OF_PROFIT, SHARE_DONE]
BLOCK = {
    "minimise": "cost_per_year",
    "maximise": "availability_energy",
    "population": 16,
    "generations": 14,
    "replications": 48,
    "final_replications": 96,
    "front_size": 6,
}
POLICIES = {
    "corrective": {},
    "value-first": {"policy": "value-first", "policy.calm_wind_speed_m_s": {"choices": [9, 12]}},
}
BOATS = {"vessels.ctv.count": {"low": 1, "high": 3}}
FARMS = {
    "dinwoodie": (
        {"farm.turbines": 40, "years": 8},
        {
            "vessels.ctv.count": {"low": 1, "high": 4},
            "technicians.count": {"low": 12, "high": 30, "step": 3},
            "vessels.hlv.charter.duration_days": [7, 10, 14, 21, 28],
            "vessels.hlv.charter.call_at_backlog": {"low": 1, "high": 5},
            "policy": {"choices": POLICIES},
        },
    ),
    "far-shore": (
        {"farm.turbines": 32, "years": 8},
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
            "technicians.count": {"low": 8, "high": 24, "step": 4},
            "vessels.jack-up.charter.duration_days": [3, 6, 10, 15],
            "vessels.jack-up.charter.call_at_backlog": {"low": 1, "high": 3},
            "spare_parts.main-component.stock": {"low": 0, "high": 4},
        },
    ),
    "floating": (
        {"farm.turbines": 24, "years": 10},
        BOATS
        | {
            "technicians.count": {"low": 9, "high": 21, "step": 3},
            "spare_parts.main-component.stock": {"low": 0, "high": 4},
            "vessels.tugs.charter.duration_days": [3, 5, 8],
            "vessels.tugs.charter.call_at_backlog": {"low": 1, "high": 3},
            "policy": {"choices": POLICIES},
        },
    ),
}


class Farm:
    def __init__(self, example, pool):
        smaller, parameters = FARMS[example]
        self.example = example
        self.overrides = [{"optimize": None}, smaller | {"optimize": BLOCK | {"parameters": parameters}}]
        self.loaded = load_scenario(example).override(self.overrides[0]).override(self.overrides[1])
        self.design = design_search(self.loaded)
        space = self.design.space
        self.genomes = sorted(
            {space.settle(genes) for genes in product(*(range(axis.size) for axis in space.axes))}
        )
        self.bench = Bench(Runner(pool), choose_engine(*self.design.probes, name="compiled"))
        self.bench.engine.prepare(self.loaded.scenario, lambda notice: None)

    def changes(self, genome):
        return self.design.parameters.changes(self.design.space.point(genome))

    def lifetimes(self, genomes, seed, replications):
        """Settings × metrics × lifetimes."""
        build = candidates(self.loaded, self.changes, seed=seed)
        scenarios = list(map(build, genomes))
        parts = []
        for start in range(0, replications, FULL_RUN):  # so that the prepared lifetimes stay in their cache
            runs = [Run("", each, range(start, min(start + FULL_RUN, replications))) for each in scenarios]
            parts.append([[sample[name] for name in METRICS] for sample in self.bench.samples(runs)])
        return np.concatenate(parts, axis=2)

    def full_run(self, cache):
        file = cache and Path(cache, f"{self.example}.npy")
        table = np.load(file) if file and file.exists() else self.lifetimes(self.genomes, FULL_SEED, FULL_RUN)
        if file:
            np.save(file, table)
        return dict(zip(self.genomes, table, strict=True))

    def search(self, seed, workers):
        """The `least_loss` setting, and the lifetimes that it took."""
        scenario = self.loaded.document.resolved()[0]
        result = windkeep.optimize(scenario, seed=seed, engine="compiled", workers=workers)
        best = result.parameters[result.marks["least_loss"] - 1]
        return next(each for each in self.genomes if self.changes(each) == best), result.facts["lifetimes"]

    def plainly(self, table, seed, budget, evolves):
        """Every candidate gets the same lifetimes, and only the front is run again."""
        space, goals = self.design.space, self.design.goals
        size, final = BLOCK["front_size"], BLOCK["final_replications"]
        room = (budget - size * final) // PLAIN
        columns, seen = random.Random(seed).sample(range(FULL_RUN), PLAIN), {}

        def evaluate(genomes):
            for genome in genomes:
                if len(seen) < room:
                    seen[genome] = means(table[genome][:, columns])
                yield (
                    Score((*goals.costs(seen[genome]), skips_services(seen[genome])))
                    if genome in seen
                    else Score((), 1)
                )

        if evolves:
            evolution = Evolution(
                space.create, space.breed, evaluate, population_size=BLOCK["population"], seed=seed
            )
            while len(seen) < room and evolution.nfe < 100 * room:  # a repeated candidate costs nothing
                evolution.search(evolution.nfe + BLOCK["population"])
        else:
            list(evaluate(random.Random(seed).sample(self.genomes, room)))
        front = [list(seen)[row] for row in ranking.shortlist(goals, list(seen.values()), size)]
        return front[ranking.best(goals, list(map(means, self.lifetimes(front, seed + 1, final))))]

    def excesses(self, table, answers):
        """Each answer's loss over the true best's, as a share. It is infinite if it skips services."""
        sound = [genome for genome in self.genomes if table[genome][-1].mean() >= 0.94]
        sound.sort(key=lambda genome: means(table[genome])[LOSS_OF_PROFIT])
        genomes = list(dict.fromkeys([*sound[:CONTENDERS], *answers]))
        truth = map(means, self.lifetimes(genomes, TRUTH_SEED, TRUTH))
        losses = [np.inf if skips_services(each) else each[LOSS_OF_PROFIT] for each in truth]
        return {genome: loss / min(losses) - 1 for genome, loss in zip(genomes, losses, strict=True)}


def means(lifetimes):
    return dict(zip(METRICS, lifetimes.mean(axis=1).tolist(), strict=True))


def rows_of(farm, seeds, workers, cache):
    table, answers, spent = farm.full_run(cache), {}, []
    for seed in range(10, 10 + 10 * seeds, 10):
        best, lifetimes = farm.search(seed, workers)
        spent.append(lifetimes)
        answers.setdefault("`windkeep optimize`", []).append(best)
        for method, evolves in (("Plain NSGA-II", True), ("Random search", False)):
            answers.setdefault(method, []).append(farm.plainly(table, seed, lifetimes, evolves))
    excess = farm.excesses(table, [genome for each in answers.values() for genome in each])
    opening = [f"`{farm.example}`", f"{len(table):,}", f"{100 * max(spent) / (len(table) * FULL_RUN):.1f}"]
    for method, found in answers.items():
        shares = np.array([excess[genome] for genome in found])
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
    parser.add_argument("--workers", type=int)
    parser.add_argument("--cache", help="a folder in which to keep the full runs")
    options = parser.parse_args(arguments)
    with Pool(options.workers) as pool:
        farms = (Farm(example, pool) for example in options.farm or FARMS)
        rows = [row for farm in farms for row in rows_of(farm, options.seeds, options.workers, options.cache)]
    header = ["Farm", "Settings", "Most lifetimes, % of the full run", "Method", "Within 0.5 %"]
    print(markdown_table([*header, "Median excess, %", "Worst, %"], rows))


if __name__ == "__main__":
    main()
