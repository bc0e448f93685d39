"""Market cases for tests and benchmarks."""

import csv
from dataclasses import replace

import numpy as np

from optim.market.case import Generator, Grid, Job, Level, Line, MarketCase, Turbine, Vessel
from optim.market.nine_cases import derive
from scenarios.documents import read_document
from scenarios.market.loading import load_case

OBJECTIVES = ("system-cost", "cooperative", "profit")
TINY_OPTIMA = {False: (8387, -6206, 1380), True: (8392.75, -6373.5, 1380)}


def tiny(**changes):
    """Three buses, two turbines and eight hours: 1,932 schedules."""
    load = np.array([[0] * 8, [10, 10, 20, 20, 30, 30, 20, 10], [40, 45, 46, 60, 70, 65, 52, 43]], float).T
    lines = Line(1, 2, 0.06, 60), Line(1, 3, 0.06, 45), Line(2, 3, 0.06, 60)
    generators = Generator("G1", 1, 50, 8.5, 2), Generator("G2", 2, 40, 21.5, 1), Generator("G3", 3, 90, 42.5)
    case = MarketCase(
        Grid((1, 2, 3), lines, generators, 1, load),
        (Turbine("WT1", 2), Turbine("WT2", 1, wake_mw=2)),
        (Vessel("boat", 1, 0.1, 1.5), Vessel("heli", 0, 0.8)),
        clock=np.arange(4.0, 12),
        wind_mw=np.array([4.0, 6, 9, 8, 5, 1, 7, 9]),
        wave_height_m=np.array([0.6, 0.8, 1.0, 1.2, 1.4, 1.8, 1.0, 0.7]),
        work_cost_per_h=50,
        farm_cost_per_mwh=10,
        shift="05:00-20:00",
        objective="cooperative",
        levels=(Level(-1, 0.25), Level(0, 0.5), Level(1, 0.25)),
        wind_sd_mw=1,
        wave_sd_m=0.15,
    )
    return replace(case, **changes)


def random_case(seed, hours=6, turbines=3):
    """Whole numbers, so that offers often fall on a curve's corners. Lines congest and costs tie."""
    rng = np.random.default_rng(seed)

    def whole(low, high, size=None):
        return rng.integers(low, high + 1, size) * 1.0

    lines = tuple(Line(*ends, 0.1, whole(8, 30)) for ends in ((1, 2), (1, 3), (2, 3)))
    generators = (
        Generator("G1", 1, whole(5, 15), 5 * whole(1, 3), int(rng.integers(1, 3))),
        Generator("G2", 2, whole(10, 25), 20, int(rng.integers(0, 2))),
        Generator("G3", 3, whole(20, 40), 45),
    )
    return MarketCase(
        Grid((1, 2, 3), lines, generators, 1, whole(0, 16, (hours, 3))),
        tuple(Turbine(f"T{i}", int(rng.choice([1, 1, 2])), whole(0, 1)) for i in range(turbines)),
        (Vessel("boat", 1, 0.1, 1.5), Vessel("heli", 0, 1.5)),
        clock=np.arange(4.0, 4 + hours),
        wind_mw=whole(0, 8, hours),
        wave_height_m=rng.choice([0.5, 0.5, 0.5, 1.4, 2], hours),
        work_cost_per_h=20,
        farm_cost_per_mwh=10,
        shift="05:00-20:00",
        objective=OBJECTIVES[rng.integers(3)],
        stochastic=bool(rng.integers(2)),
        levels=(Level(-1, 0.4), Level(1, 0.6)),
        wind_sd_mw=1,
        wave_sd_m=0.2,
        crews=int(rng.integers(1, 4)),
    )


def first_hours(case, hours, turbines, outage_h):
    """With a few of the turbines, and outages for the first two generators."""
    generators = tuple(unit._replace(outage_h=outage_h * (i < 2)) for i, unit in enumerate(case.generators))
    series = {name: getattr(case, name)[:hours] for name in ("clock", "wind_mw", "wave_height_m")}
    grid = replace(case.grid, generators=generators, load_mw=case.grid.load_mw[:hours])
    return replace(case, market=grid, turbines=case.turbines[:: len(case.turbines) // turbines], **series)


def known_optima(shared_data):
    """The name, case and optimum of each reference case."""
    folder = shared_data / "cases" / "market"
    document = read_document(folder).override({"forced_outages": str(folder / "forced_outages.csv")})
    base = load_case(document).case
    optima, plans = (
        list(csv.DictReader((folder / name).read_text().splitlines()))
        for name in ("optima.csv", "optimal-plans.csv")
    )
    for row in optima:
        earlier = {"I": [], "II": []}
        for job in plans:
            if job["stochastic"] == row["stochastic"] and job["objective"] in (
                "system-cost",
                row["objective"],
            ):
                earlier[job["case"]].append(Job(job["unit"], int(job["start_hour"]), job["vessel"] or None))
        stochastic = row["stochastic"] == "true"
        case = derive(replace(base, objective=row["objective"], stochastic=stochastic), row["case"], earlier)
        yield f"{row['case']}, {row['objective']}{', stochastic' * stochastic}", case, float(row["value"])
    base = load_case(read_document(shared_data / "cases" / "market-tiny")).case
    for stochastic, values in TINY_OPTIMA.items():
        for objective, value in zip(OBJECTIVES, values, strict=True):
            case = replace(base, objective=objective, stochastic=stochastic)
            yield f"tiny, {objective}{', stochastic' * stochastic}", case, value
