"""The first lives of a failure mode whose monitoring was installed before the run."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from simcore.calendar import HOURS_PER_DAY, Floats
from simcore.inputs.tasks import FailureMode
from simcore.lifetime.failures import Pace
from simcore.lifetime.upkeep import fitted_components
from simcore.scenario import Scenario

_MOST_ROUNDS = 1000


class Installed(NamedTuple):
    """Monitoring as it was before the start."""

    mode: FailureMode
    share: float
    warning_h: float
    """As life, at the pace at which the mode's lives are used up."""


def installed_monitoring(scenario: Scenario) -> dict[str, Installed]:
    """By the name of the failure mode."""
    rows = {row.task: row for row in scenario.state.monitoring} if scenario.state else {}
    found = {}
    for fitted in fitted_components(scenario.farm) if rows else ():
        for name, mode in fitted.spec.failures.items():
            if row := rows.get(f"{fitted.name}.{name}"):
                share, days = row.terms(mode.detection)
                if share and days:
                    found[row.task] = Installed(
                        mode, share, HOURS_PER_DAY * days * float(Pace(scenario, mode).usual[0])
                    )
    return found


def after_past_alarms(
    installed: Installed,
    lives_h: Floats,
    chances: Floats,
    draw_lives_h: Callable[[np.random.Generator, tuple[int, ...]], Floats],
    random: np.random.Generator,
) -> tuple[Floats, Floats]:
    """What is left of each asset's life, and the even draw that says whether its end is detected.

    A fault whose alarm came before the start has been repaired, and the next life begins when its own would
    have ended. Alarms that are still open are stated among the open jobs.
    """
    for _ in range(_MOST_ROUNDS):
        is_repaired = (chances < installed.share) & (lives_h < installed.warning_h)
        if not is_repaired.any():
            break
        lives_h = np.where(is_repaired, lives_h + draw_lives_h(random, lives_h.shape), lives_h)
        chances = np.where(is_repaired, random.random(chances.shape), chances)
    return lives_h, chances
