"""Simulate a farm whose failure model is known, log its stops, and fit the log."""

from typing import Any, NamedTuple

import pandas as pd

import windkeep
from scenarios.loading import load_scenario
from simcore.calendar import DAYS_PER_YEAR
from simcore.engines.simpy.simulation import simulate

RATES = {"converter.trip": 4.0, "pitch.repair": 1.5}
WEARING, SHAPE, SCALE_YEARS = "gearbox.wear", 2.2, 1.5
WORK_H = {"converter.trip": 3.0, "pitch.repair": 9.0, WEARING: 20.0}
START, YEARS, TURBINES = "2015-01-01", 10, 12
FACTS = {
    "turbines": TURBINES,
    "start": START,
    "end": "2025-01-01",
    "commissioned": START,
    "where": {"category": "corrective"},
    "group_by": "component",
}
_LAWS = {name: {"rate_per_year": rate} for name, rate in RATES.items()}
_LAWS[WEARING] = {"weibull": {"shape": SHAPE, "scale_years": SCALE_YEARS}}


def farm(laws: dict[str, dict[str, Any]], work_h: dict[str, float]) -> dict[str, Any]:
    components = {}
    for name, law in laws.items():
        component, mode = name.split(".")
        hours = {"distribution": "lognormal", "mean": work_h[name], "sd": 0.4 * work_h[name]}
        components[component] = {
            "failures": {mode: law | {"work_h": hours, "technicians": 2, "vessel": "ctv"}}
        }
    service = {"every_days": 365, "work_h": 24, "technicians": 2, "vessel": "ctv"}
    return {
        "start": START,
        "years": YEARS,
        "site": {"port_distance_km": 25},
        "farm": {
            "turbines": TURBINES,
            "turbine": "v90-3mw",
            "components": components,
            "services": {"annual": service},
        },
        "technicians": {"count": 8},
        "vessels": {"ctv": {"speed_kn": 20, "seats": 12, "max_wave_height_m": 2}},
    }


TRUTH = farm(_LAWS, WORK_H)
GUESS = farm({name: {"rate_per_year": 1} for name in _LAWS}, dict.fromkeys(_LAWS, 6.0))
"""The right fleet, with wrong rates and work times, and no wear."""


def log_of(seed: int) -> pd.DataFrame:
    """A row for each spell in which a turbine stood. One failure has many: it waits, is worked on, waits."""
    events = pd.DataFrame(simulate(load_scenario(TRUTH, seed=seed).scenario, 0, log=True).events)
    stops = events[events["kind"] == "stopped"]
    times = {
        end: (pd.Timestamp(START) + pd.to_timedelta(stops[f"{end}_h"], "h")).dt.round("s")
        for end in ("start", "end")
    }
    category = stops["task"].map(lambda task: "corrective" if task in _LAWS else "scheduled")
    return pd.DataFrame(
        {"turbine": stops["asset"], **times, "component": stops["task"], "category": category}
    )


def covered(log: pd.DataFrame) -> dict[str, bool]:
    """Whether each 95 % interval holds the truth. One whose Weibull was not found does not."""
    modes = windkeep.fit(log, overrides=FACTS).modes.set_index("name")
    truths = [(name, "rate", rate) for name, rate in RATES.items()]
    truths += [
        (WEARING, "weibull_shape", SHAPE),
        (WEARING, "weibull_scale_days", SCALE_YEARS * DAYS_PER_YEAR),
    ]
    return {
        f"{name}: {what}": bool(modes[f"{what}_ci95_low"][name] <= truth <= modes[f"{what}_ci95_high"][name])
        for name, what, truth in truths
    }


def availability(table: pd.DataFrame | None = None, replications: int = 8) -> float:
    """In %, of the true farm or of one with a fitted table, always on the same random numbers."""
    changes = {} if table is None else {"farm.components": table}
    run = windkeep.run(TRUTH, overrides=changes, replications=replications, seed=0, workers=1)
    return 100 * run.mean("availability_time")


class Refit(NamedTuple):
    table: pd.DataFrame
    downtime_as_work: pd.DataFrame
    """The same table, with the slip that the fit exists to avoid."""
    work_h: dict[str, float]


def refit(log: pd.DataFrame, seed: int) -> Refit:
    result = windkeep.fit(log, overrides=FACTS, scenario=GUESS, seed=seed, workers=1)
    table, modes = result.failures, result.modes
    slip = table.assign(work_h=modes["mean_downtime_h"], **{"work_h.sd": 0.4 * modes["mean_downtime_h"]})
    return Refit(table, slip, dict(zip(modes["name"], modes["work_h"], strict=True)))
