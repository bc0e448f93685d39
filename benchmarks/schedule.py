"""The schedule planner's methods beside stock Platypus, and its harder cases. Run it on one core."""

import random
import time
from collections.abc import Callable
from dataclasses import fields, replace
from functools import partial

import numpy as np
from platypus import NSGAII, PM, SBX, Constraint, GAOperator, Problem, Real

from optim.milp.process import close_processes
from optim.pareto import hypervolume, non_dominated
from optim.schedule.case import Needs, ScheduleCase
from optim.schedule.explorer import Explorer
from optim.schedule.fuzzy import Triangles
from optim.schedule.genetic import GeneticSettings
from optim.schedule.planning import Planner
from scenarios.documents import read_document
from scenarios.schedule.loading import load_case
from simcore.calendar import Floats
from validation import markdown_table

SECONDS = 10
REFERENCE = (10e6, 1 - 0.60)


def example(name: str, variant: str | None = None) -> ScheduleCase:
    return load_case(read_document(name).variant(variant)).case


def real_valued(case: ScheduleCase, copies: int = 1) -> ScheduleCase:
    """`copies` of each turbine, with power and cost up to 5 % off, and demand and limits to match."""
    rng, count = np.random.default_rng(1), len(case.turbines) * copies

    def jittered(grid: Floats) -> Floats:
        return np.tile(grid, (copies, 1)) * rng.uniform(0.95, 1.05, (count, case.periods))

    return replace(
        case,
        turbines=tuple(map(str, range(count))),
        duration=np.tile(case.duration, copies),
        power=Triangles.crisp(jittered(case.mean_power)),
        demand=Triangles.crisp(case.demand.likely * copies),
        cost=jittered(case.cost),
        needs=Needs(*(np.tile(getattr(case.needs, need.name), copies) for need in fields(Needs))),
        capacity={name: ceiling * copies for name, ceiling in case.capacity.items()},
    )


def stock_platypus(case: ScheduleCase) -> Floats:
    """Its own NSGA-II with the paper's settings. It is given our compiled objectives."""
    explorer = Explorer(case)
    land, turbines = explorer.land, np.arange(len(case.turbines))

    def evaluate(variables: list[float]) -> tuple[list[float], list[float]]:
        places = np.minimum(np.array(variables[:], int), land.option_count - 1)
        cost, loss, excess = explorer.assess(land.options[turbines, places][None])[0]
        return [cost, loss], [excess]

    problem = Problem(len(turbines), 2, 1, evaluate)
    problem.types[:] = [Real(0, count) for count in land.option_count]
    problem.constraints[:] = Constraint("<=0")
    random.seed(1)
    search = NSGAII(problem, 100, variator=GAOperator(SBX(0.54, 20), PM(0.06, 20)))
    deadline = time.monotonic() + SECONDS
    search.run(lambda _: time.monotonic() > deadline)
    points = np.array([solution.objectives[:] for solution in search.result if solution.feasible])
    return points[non_dominated(points)]


def planned(case: ScheduleCase, planner: Planner, bounds: list[Floats] | None = None) -> Floats:
    front = planner.plan(case)
    if bounds is not None and front.bounds:
        bounds.append(front.bounds.points)
    return np.column_stack([front.scores.cost, front.scores.loss(case)])


def row(label: str, search: Callable[[], Floats], with_hypervolume: bool = True) -> list[str]:
    began = time.perf_counter()
    points = search()
    close_processes()
    cells = [label, f"{time.perf_counter() - began:.1f}"]
    cells += [str(len(points)), f"{points[0, 0]:,.0f}", f"{1 - points[-1, 1]:.6f}"]
    cells.append(f"{hypervolume(points, REFERENCE) / 1e6:.4f}" if with_hypervolume else "")
    return cells


def main() -> None:
    case, bounds = example("zhong-2018"), list[Floats]()
    Explorer(case).compile(lambda _: None)
    nsga2 = Planner("nsga2", time_limit=SECONDS)
    papers = replace(nsga2, genetic=GeneticSettings(operators="paper"))
    rows = [
        row("annealing", lambda: planned(case, Planner(time_limit=SECONDS))),
        row("nsga2", lambda: planned(case, nsga2)),
        row("nsga2, the paper's operators", lambda: planned(case, papers)),
        row("stock Platypus, the paper's settings", lambda: stock_platypus(case)),
        row("milp", lambda: planned(case, Planner("milp"), bounds)),
        row("milp's bound", lambda: bounds[0]),
    ]
    tight = example("zhong-2018", "tight")
    harder = {
        "tight, real-valued": real_valued(tight),
        "tight, real-valued, 500 turbines": real_valued(tight, 10),
        "zhong-2019, fuzzy": example("zhong-2019"),
    }
    for label, each in harder.items():
        rows.append(row(label, partial(planned, each, Planner()), with_hypervolume=False))
    print(
        markdown_table(["Run", "Seconds", "Schedules", "Least EUR", "Best reliability", "Hypervolume"], rows)
    )


if __name__ == "__main__":
    main()
