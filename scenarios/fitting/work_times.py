"""The work times at which the simulator's downtime equals the logged.

Downtime holds waits for weather, boats and parts, which the simulator adds again. Modes share those boats,
so all are moved together, on the same random numbers.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from scenarios.farm.teams import scaled_work
from scenarios.fitting.modes import LEAST_WORK_H, FittedMode
from scenarios.fitting.trial import Tasks, Trial
from simcore.inputs.tasks import Task

MAX_ROUNDS = 12
CLOSE, FAR = 0.01, 0.05
"""Shares of the logged downtime: near enough to stop, and too far to call a match."""
_USUAL_SLOPE = 2.5
"""Hours of downtime for an hour of work, which goes on only in shifts and in calm weather."""
_JUMP_SLOPE, _JUMP_SPREAD = 12, 0.25
"""Downtime jumps where a fixed work time needs one more day. Spreading it by this share bridges the jump."""


def mean_work_h(work_h: Any) -> float:
    return Task(work_h=work_h).expected_work_h


@dataclass
class _Search:
    """For one mode's work time."""

    mode: FittedMode
    stated: Any
    tried: list[tuple[float, float]] = field(default_factory=list)
    """Work times, each with its simulated downtime less the logged."""
    least_downtime_h: float | None = None
    """Set if waiting alone takes longer than the logged downtime."""

    def __post_init__(self) -> None:
        hours = self.mode.repair_downtime_h
        self.logged_h = float(hours.mean())
        self.error_h = hours.std() / math.sqrt(len(hours))
        self.set(min(mean_work_h(self.stated), self.logged_h / 2))

    def set(self, work_h: float) -> None:
        self.work_h, stated_h = max(work_h, LEAST_WORK_H), mean_work_h(self.stated)
        self.mode.task["work_h"] = (
            scaled_work(self.stated, self.work_h / stated_h) if stated_h else self.work_h
        )

    def add_error(self) -> None:
        """That of the logged mean downtime, over what an hour of work adds to it."""
        task, tried = (
            self.mode.task,
            [*self.tried, (self.work_h, self.mode.simulated_downtime_h - self.logged_h)],
        )
        if self.mode.work_source != "matched" or task.get("unbroken_window") or self.error_h < 1e-9:
            return
        (low_h, low_miss_h), (high_h, high_miss_h) = min(tried), max(tried)
        is_measured = high_h - low_h > 0.1 * self.work_h
        slope = max((high_miss_h - low_miss_h) / (high_h - low_h), 1) if is_measured else _USUAL_SLOPE
        work = task["work_h"]
        if not isinstance(work, dict):
            work = {"distribution": "lognormal", "mean": work, "sd": 0}
        if work["distribution"] != "pareto":
            task["work_h"] = work | {"mean_cv": min(float(self.error_h / slope / self.work_h), 1)}

    def is_within(self, share: float) -> bool:
        miss_h = abs(self.mode.simulated_downtime_h - self.logged_h)
        return not miss_h > max(share * self.logged_h, share / FAR * self.error_h)

    def step(self) -> bool:
        """Between the latest misses on either side, or else onwards. False if there is nothing to move."""
        miss_h = self.mode.simulated_downtime_h - self.logged_h
        if self.least_downtime_h is not None or self.is_within(CLOSE):
            return False
        if miss_h > 0 and self.work_h == LEAST_WORK_H:
            self.least_downtime_h = self.mode.simulated_downtime_h
            self.mode.task["work_h"], self.mode.work_source = self.stated, "scenario"
            return True
        across = [
            each for each in self.tried if each[1] * miss_h < 0 and (each[0] - self.work_h) * miss_h < 0
        ]
        other_h, other_miss_h = (across or self.tried or [(self.work_h, 0)])[-1]
        slope = (miss_h - other_miss_h) / (self.work_h - other_h) if other_h != self.work_h else _USUAL_SLOPE
        self.tried.append((self.work_h, miss_h))
        is_fixed = not (isinstance(self.stated, dict) or self.mode.task.get("unbroken_window"))
        if across and slope > _JUMP_SLOPE and is_fixed:
            self.stated = {"distribution": "lognormal", "mean": self.work_h, "sd": _JUMP_SPREAD * self.work_h}
            self.tried.clear()
        self.set(min(self.work_h - miss_h / max(slope, 1), self.logged_h))
        return True


def match_downtime(modes: Sequence[FittedMode], tasks: Tasks, trial: Trial) -> list[str]:
    """Sets the work time of each mode that is to be matched, and returns warnings. `tasks` holds theirs."""
    searches = [_Search(mode, mode.task["work_h"]) for mode in modes if mode.work_source == "matched"]
    for rounds in range(1, MAX_ROUNDS + 1):
        tally = trial.run(at_best_estimates(tasks))
        for mode in modes:
            downtime_h, failures = (
                tally.total(each, mode.task_name).sum() for each in ("downtime_h", "failures")
            )
            mode.simulated_downtime_h = downtime_h / failures if failures else np.nan
        if rounds == MAX_ROUNDS or not sum(search.step() for search in searches):
            break
    warnings = [warning for search in searches if (warning := _warning(search))]
    for search in searches:
        search.add_error()
    return warnings


def at_best_estimates(tasks: Tasks) -> Tasks:
    """Without the errors, which would only add noise."""

    def exact(key: str, value: Any) -> Any:
        if not isinstance(value, dict):
            return value
        if key == "rate_per_year":
            return value["mean"]
        return {name: each for name, each in value.items() if not str(name).endswith("_cv")}

    return {name: {key: exact(key, value) for key, value in task.items()} for name, task in tasks.items()}


def _warning(search: _Search) -> str | None:
    mode = search.mode
    missed = (
        f"{mode.evidence.name}: no work time gives the logged downtime of {search.logged_h:,.1f} h a failure."
    )
    if search.least_downtime_h is not None:
        return (
            f"{missed} The scenario's waits and travel alone take {search.least_downtime_h:,.1f} h, so "
            "its own work time is kept. Check the vessel and shift, and whether these are reset from shore."
        )
    if np.isnan(mode.simulated_downtime_h):
        mode.task["work_h"], mode.work_source = search.stated, "scenario"
        return f"{mode.evidence.name}: never failed in the simulation, so its work time is the scenario's."
    if not search.is_within(FAR):
        return f"{missed} {search.work_h:,.1f} h of work gives {mode.simulated_downtime_h:,.1f} h."
    return None
