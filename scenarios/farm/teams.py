"""A mean team, such as the 2.3 technicians that a paper gives, as whole people."""

import math
from collections.abc import Callable
from typing import Any

from simcore.inputs.durations import IN_HOURS
from simcore.inputs.farm import task_name
from simcore.words import some

MAX_NAMED = 5


def with_whole_teams(
    content: dict[str, Any], rounded: Callable[[float], int] = math.floor
) -> tuple[dict[str, Any], list[str]]:
    """A scenario's keys with each mean team rounded down, and its work lengthened to the same labour.

    Rounding up would shorten the stop, so that a team of 2.1 would beat one of 2 and one of 3.
    """
    changes: list[str] = []

    def settle(value: Any, path: tuple[str, ...]) -> Any:
        if not isinstance(value, dict):
            return value
        settled = {key: settle(item, (*path, key)) for key, item in value.items()}
        team = value.get("technicians")
        if isinstance(team, float) and 1 < team < math.inf and team % 1 and "work_h" in value and path[1:]:
            whole = rounded(team)
            settled |= {"technicians": whole, "work_h": scaled_work(value["work_h"], team / whole)}
            changes.append(f"{task_name(path)} sends {whole} for {team / whole:.3g} times as long")
        return settled

    farm = settle(content.get("farm"), ())
    if not changes:
        return content, []
    note = f"mean teams are rounded down, and keep their labour: {some(changes, MAX_NAMED)}"
    return content | {"farm": farm}, [note]


def scaled_work(work_h: Any, factor: float) -> Any:
    """A stated work time, or every parameter of its distribution that is in hours, times a factor."""
    if isinstance(work_h, dict):
        return {
            key: scaled_work(value, factor) if key in IN_HOURS else value for key, value in work_h.items()
        }
    return work_h * factor if isinstance(work_h, int | float) and not isinstance(work_h, bool) else work_h
