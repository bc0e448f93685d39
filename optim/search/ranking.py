"""Which candidates are worth showing, and which one to recommend. Each is given as its values by name."""

from collections.abc import Mapping, Sequence

import numpy as np

from optim.pareto import crowding, knee, non_dominated, ranks
from optim.search.goals import Goals
from simcore.accounts.services import SHARE_DONE, fit_to_recommend

Rows = Sequence[Mapping[str, float]]

KNEE, LEAST_LOSS = "knee", "least_loss"


def serviced(rows: Rows) -> list[int]:
    """Those that do enough of their services, or all if none does."""
    return np.flatnonzero(fit_to_recommend([row.get(SHARE_DONE, np.nan) for row in rows])).tolist()


def best(goals: Goals, rows: Rows) -> int:
    return min(serviced(rows), key=lambda row: goals.merit.cost(rows[row]))


def front(goals: Goals, rows: Rows, keep_ties: bool = False) -> list[int]:
    """The best, and those that no other beats, in the order of their objectives.

    One that skips services never beats one that does them: it would win with work that is only put off.
    """
    if not rows:
        return []
    costs, kept = np.array([goals.costs(row) for row in rows]), {best(goals, rows)}
    for group in map(np.array, (range(len(rows)), serviced(rows))):
        kept.update(group[ranks(costs[group]) == 0 if keep_ties else non_dominated(costs[group])].tolist())
    return sorted(kept, key=lambda row: (*costs[row], row))


def marks(goals: Goals, rows: Rows) -> dict[str, int]:
    """Of a front: the best in each objective, the knee, and the one that loses least profit."""
    if not rows:
        return {}
    costs, sound = np.array([goals.costs(row) for row in rows]), serviced(rows)
    names = [objective.statistic.name for objective in goals.objectives]
    found = dict(zip(names, costs.argmin(axis=0).tolist(), strict=True))
    if len(names) > 1:
        unbeaten = np.array(sound)[non_dominated(costs[sound])]
        found[KNEE] = int(unbeaten[knee(costs[unbeaten])])
    return found | {LEAST_LOSS: min(sound, key=lambda row: rows[row][goals.money])}


def shortlist(goals: Goals, rows: Rows, size: int) -> list[int]:
    """The front, thinned where it is most crowded. The marked points stay and come first, the best ahead.

    Points that skip services get at most a quarter of the places, unless no others want them.
    """
    kept = front(goals, rows)
    on_front = [rows[row] for row in kept]
    marked = list(dict.fromkeys(reversed(marks(goals, on_front).values())))
    costs, sound = np.array([goals.costs(row) for row in on_front]), serviced(on_front) if kept else []
    left = np.arange(len(kept))
    while len(left) > max(size, len(marked)):
        spare, skips = ~np.isin(left, marked), ~np.isin(left, sound)
        if skips.sum() > size // 4 and (spare & skips).any():
            spare &= skips
        left = np.delete(left, np.flatnonzero(spare)[np.argmin(crowding(costs[left])[spare])])
    return [kept[place] for place in dict.fromkeys([*marked, *left.tolist()])]
