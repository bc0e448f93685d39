"""Dynamic programs over the number of waiting failures, one scenario at a time.

Every failure costs the same while it waits, so a state is dropped if another has fewer waiting and costs
no more. Few states are left. With one failure type the programs are exact, and the plan meets the bound.

`terms` is by month: the free hours, a charter's hours, its cost and the most charters, each by vessel type.
Past their `deadline`, by `time.monotonic`, the programs repair all that fits, and their bounds count nothing.
"""

import time

import numba
import numpy as np

from optim.charter.plan import HOURS_TOLERANCE
from simcore.compiling import compiled

FREE, HOURS, COST, MOST = range(4)
_STEPS_A_LOOK = 100_000


@compiled()
def _now() -> float:
    with numba.objmode(now="float64"):
        now = time.monotonic()
    return now  # noqa: RET504  (the block cannot return)


@compiled()
def _steps_left(steps: int, deadline: float) -> int:
    """Counts a step, and now and then reads the clock. It stays 0 once the deadline has passed."""
    if steps != 1:
        return max(steps - 1, 0)
    return _STEPS_A_LOOK if deadline == np.inf or _now() < deadline else 0


@compiled()
def _hire_cost(need: np.ndarray, terms: np.ndarray) -> float:
    cost = 0.0
    for vessel in range(len(need)):
        short = need[vessel] - terms[FREE, vessel] - HOURS_TOLERANCE
        if short > terms[MOST, vessel] * terms[HOURS, vessel]:
            return np.inf
        if short > 0:
            cost += np.ceil(short / terms[HOURS, vessel]) * terms[COST, vessel]
    return cost


@compiled()
def _fill(
    waiting: np.ndarray, hours: np.ndarray, terms: np.ndarray, done: np.ndarray, need: np.ndarray
) -> None:
    """Sets `done` to as many repairs as the vessels can hold, in type order, and `need` to their hours."""
    need[:] = 0.0
    for failure in range(len(waiting)):
        count = float(waiting[failure])
        for vessel in range(len(need)):
            if hours[failure, vessel] > 0:
                room = terms[FREE, vessel] + terms[MOST, vessel] * terms[HOURS, vessel] - need[vessel]
                count = min(count, np.floor((room + HOURS_TOLERANCE / 2) / hours[failure, vessel]))
        done[failure] = max(0, int(count))
        for vessel in range(len(need)):
            need[vessel] += done[failure] * hours[failure, vessel]


@compiled()
def _put_off_one(done: np.ndarray, hours: np.ndarray, terms: np.ndarray, need: np.ndarray) -> bool:
    """Takes back a repair of the last type that uses a chartered vessel, if there is one."""
    for failure in range(len(done) - 1, -1, -1):
        for vessel in range(len(need)):
            if done[failure] and hours[failure, vessel] > 0 and need[vessel] > terms[FREE, vessel]:
                done[failure] -= 1
                for each in range(len(need)):
                    need[each] -= hours[failure, each]
                return True
    return False


@compiled()
def _keep_undominated(costs: np.ndarray, low: int, high: int, kept: np.ndarray, spent: np.ndarray) -> int:
    """Moves the states worth keeping from `costs`, which it clears, to `kept` and `spent`. Counts them."""
    count = 0
    for state in range(low, high + 1):
        if costs[state] < (spent[count - 1] if count else np.inf):
            kept[count], spent[count] = state, costs[state]
            count += 1
        costs[state] = np.inf
    return count


@compiled()
def plan_repairs(
    arrivals: np.ndarray, hours: np.ndarray, terms: np.ndarray, wait_cost: np.ndarray, deadline: float
) -> tuple[np.ndarray, float]:
    """Repairs by scenario, month and type, and their mean cost. List the types from short to long."""
    scenarios, months, types = arrivals.shape
    size = 1 + max([arrivals[scenario].sum() for scenario in range(scenarios)])
    costs, spent, kept = np.full(size, np.inf), np.zeros(size), np.zeros(size, np.int64)
    found = np.zeros((size, types + 1), np.int64)  # a state's failures by type, then the state before it
    waiting, done, need = np.zeros(types, np.int64), np.zeros(types, np.int64), np.zeros(hours.shape[1])
    repairs, total, steps = np.zeros_like(arrivals), 0.0, _STEPS_A_LOOK
    for scenario in range(scenarios):
        trail = [np.zeros((1, types + 1), np.int64)]
        spent[0] = 0.0
        for month in range(months):
            states, low, high = trail[-1], size, 0
            for state in range(len(states)):
                if state and not steps:
                    break
                for failure in range(types):
                    waiting[failure] = states[state, failure] + arrivals[scenario, month, failure]
                _fill(waiting, hours, terms[month], done, need)
                left, best = int(waiting.sum() - done.sum()), np.inf
                while left * wait_cost[month] < best:
                    cost = _hire_cost(need, terms[month]) + left * wait_cost[month]
                    best = min(best, cost)
                    if spent[state] + cost < costs[left]:
                        costs[left], found[left, types] = spent[state] + cost, state
                        low, high = min(low, left), max(high, left)
                        for failure in range(types):
                            found[left, failure] = waiting[failure] - done[failure]
                    steps = _steps_left(steps, deadline)
                    if not steps or not _put_off_one(done, hours, terms[month], need):
                        break
                    left += 1
            states = np.empty((_keep_undominated(costs, low, high, kept, spent), types + 1), np.int64)
            for state in range(len(states)):
                for column in range(types + 1):
                    states[state, column] = found[kept[state], column]
            trail.append(states)
        state = len(trail[-1]) - 1
        total += spent[state]
        for month in range(months - 1, -1, -1):
            after = trail[month + 1][state]
            state = after[types]
            for failure in range(types):
                had = trail[month][state, failure] + arrivals[scenario, month, failure]
                repairs[scenario, month, failure] = had - after[failure]
    return repairs, total / scenarios


@compiled()
def _least_hours(arrivals: np.ndarray, hours: np.ndarray, order: np.ndarray) -> np.ndarray:
    """The fewest hours that any 0, 1, 2... of the arrivals take. `order` sorts the types for each vessel."""
    least = np.zeros((arrivals.sum() + 1, hours.shape[1]))
    for vessel in range(hours.shape[1]):
        count = 0
        for failure in order[:, vessel]:
            for _ in range(arrivals[failure]):
                least[count + 1, vessel] = least[count, vessel] + hours[failure, vessel]
                count += 1
    return least


@compiled()
def bound_repairs(
    arrivals: np.ndarray,
    hours: np.ndarray,
    order: np.ndarray,
    terms: np.ndarray,
    wait_cost: np.ndarray,
    deadline: float,
) -> np.ndarray:
    """A bound on each scenario's cost, in which a failure that has waited becomes the shortest type."""
    scenarios, months, _ = arrivals.shape
    size = 1 + max([arrivals[scenario].sum() for scenario in range(scenarios)])
    costs, spent, kept = np.full(size, np.inf), np.zeros(size), np.zeros(size, np.int64)
    need, bounds = np.zeros(hours.shape[1]), np.zeros(scenarios)
    steps = _STEPS_A_LOOK
    for scenario in range(scenarios):
        count, kept[0], spent[0] = 1, 0, 0.0
        for month in range(months):
            least, low, high = _least_hours(arrivals[scenario, month], hours, order), size, 0
            for state in range(count):
                waiting, best = kept[state] + len(least) - 1, np.inf
                for left in range(waiting + 1):
                    if left * wait_cost[month] >= best:
                        break
                    steps = _steps_left(steps, deadline)
                    if not steps:
                        return bounds
                    old = min(kept[state], waiting - left)
                    for vessel in range(len(need)):
                        shortest = hours[order[0, vessel], vessel] if old else 0.0
                        need[vessel] = old * shortest + least[waiting - left - old, vessel]
                    cost = _hire_cost(need, terms[month]) + left * wait_cost[month]
                    if cost < best:
                        best, low, high = cost, min(low, left), max(high, left)
                        costs[left] = min(costs[left], spent[state] + cost)
            count = _keep_undominated(costs, low, high, kept, spent)
        bounds[scenario] = spent[count - 1]
    return bounds


@compiled()
def bound_month(
    arrivals: np.ndarray,
    hours: np.ndarray,
    order: np.ndarray,
    choices: np.ndarray,
    wait_cost: float,
    deadline: float,
) -> np.ndarray:
    """A bound on one month's mean cost under each choice of terms: it starts with nothing waiting."""
    bounds, steps = np.zeros(len(choices)), _STEPS_A_LOOK
    for scenario in range(len(arrivals)):
        least = _least_hours(arrivals[scenario], hours, order)
        for choice in range(len(choices)):
            best = np.inf
            for left in range(len(least)):
                if left * wait_cost >= best:
                    break
                steps = _steps_left(steps, deadline)
                if not steps:
                    return bounds[:0]
                best = min(best, _hire_cost(least[len(least) - 1 - left], choices[choice]) + left * wait_cost)
            bounds[choice] += best / len(arrivals)
    return bounds
