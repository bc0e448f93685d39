"""Each turbine's monthly loss against its neighbours: at Samsø, and in `carroll-2016` by the same method."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd

import windkeep
from scenarios.loading import load_scenario
from simcore.calendar import Floats
from simcore.lifetime.prepared import Lifetime
from simcore.lifetime.setting import Setting
from validation import markdown_table

FILE, LAST_MONTH = "samso-monthly-kwh-2015-2020.csv", "2020-11"
MONTHS, TURBINES = 71, 9
THRESHOLDS = (0.1, 0.25, 0.5, 0.95)
WINTER, SUMMER = (9, 10, 11, 0, 1, 2), (3, 4, 5, 6, 7, 8)


def figures(energy: Floats) -> list[float]:
    """In %, from the output by month and turbine. The first month is a January."""
    scaled = energy / np.percentile(energy / np.median(energy, axis=1, keepdims=True), 60, axis=0)
    loss = np.maximum(1 - scaled / np.percentile(scaled, 75, axis=1, keepdims=True), 0)
    winter, summer = (loss[np.isin(np.arange(len(loss)) % 12, each)].mean() for each in (WINTER, SUMMER))
    return [
        100 * each for each in (loss.mean(), *((loss > each).mean() for each in THRESHOLDS), winter - summer)
    ]


def real(folder: Path) -> Floats:
    """Of the turbines that stood throughout. The whole farm stood still in the month after the last."""
    table = pd.read_csv(folder / FILE).pivot(index="month", columns="gsrn", values="kwh")
    return table.loc[:LAST_MONTH].dropna(axis=1).to_numpy()


def simulated(seed: int) -> Iterator[Floats]:
    """One lifetime's turbines, in groups of nine."""
    changes = {"months": MONTHS, "years": None, "seed": seed, "replications": 1}
    scenario = load_scenario("carroll-2016", overrides=changes).scenario
    wind_m_s, edges_h = (
        Lifetime(Setting(scenario), 0).sky.weather.wind_speed_m_s,
        scenario.calendar.month_edges_h,
    )
    so_far_mwh = np.append(0, np.cumsum(scenario.farm.turbine.power_mw(wind_m_s)))

    def by_month_mwh(times_h: Floats) -> Floats:
        return np.diff(np.interp(times_h, np.arange(len(so_far_mwh)), so_far_mwh))

    stops = windkeep.run("carroll-2016", overrides=changes, events=True, workers=1).events.query(
        "kind == 'stopped'"
    )
    lost_mwh = [
        by_month_mwh(np.clip(edges_h, *own[["start_h", "end_h"]].to_numpy().T[:, :, None])).sum(axis=0)
        for _, own in stops.groupby("asset")
    ]
    energy = (by_month_mwh(edges_h) - np.array(lost_mwh)).T
    return (energy[:, first : first + TURBINES] for first in range(0, len(lost_mwh) - TURBINES + 1, TURBINES))


def table(folder: Path, lifetimes: int) -> str:
    groups = [figures(group) for seed in range(1, lifetimes + 1) for group in simulated(seed)]
    ranges = np.percentile(groups, [5, 95], axis=0).T
    measured = [
        f"{value:.1f}" if low <= value <= high else f"**{value:.1f}**"
        for value, (low, high) in zip(figures(real(folder)), ranges, strict=True)
    ]
    header = ["%", "Mean loss", "Turbine-months that lose over 10 %", "Over 25 %", "Over 50 %", "Over 95 %"]
    predicted = [f"{low:.1f} to {high:.1f}" for low, high in ranges]
    rows = [["Samsø", *measured], [f"`carroll-2016`: 90 % of {len(groups)} groups of nine", *predicted]]
    return markdown_table([*header, "Winter less summer, points"], rows)
