"""Many short annealing runs, each on its own weighting of cost and loss, that all feed one archive."""

import math
import time
from collections.abc import Callable, Iterator
from itertools import count
from typing import NamedTuple

import numpy as np

from optim.schedule.case import Integers
from optim.schedule.explorer import Explorer
from simcore.calendar import Floats

MOVES_A_CALL = 20_000
"""The clock is read between calls of the kernel."""
HEAT, COLD = (0.02, 0.3), 0.005
"""The range of a run's first temperature, and its last, in units of a typical move."""
LONGEST = 40
"""The moves of a run, for each allowed start. Early runs are shorter, so that a front comes at once."""


class Run(NamedTuple):
    starts: Integers
    slope: float
    """The weight of cost against loss, both in units of a typical move."""
    heat: float
    moves: int


class Annealing:
    """The runs never depend on the clock or on the budget, which only cut their sequence short."""

    def __init__(self, explorer: Explorer, seed: int) -> None:
        self.explorer = explorer
        self.nfe = 0
        """The moves tried, under the name that Platypus gives its count."""
        self._rng = np.random.default_rng(seed)
        self._choices = max(int(explorer.land.option_count.sum()), 100)
        self._cost_step, self._loss_step = self._typical_steps()
        self._calls, self._left = self._walk(), MOVES_A_CALL

    def search(
        self, evaluations: int | None, deadline: float, after_call: Callable[[], object] = lambda: None
    ) -> bool:
        """Goes on until `evaluations` in all are spent. False if the deadline came first."""
        while evaluations is None or self.nfe < evaluations:
            if self.nfe and time.monotonic() >= deadline:
                return False
            self._left = MOVES_A_CALL if evaluations is None else evaluations - self.nfe
            self.nfe += next(self._calls)
            after_call()
        return True

    def _walk(self) -> Iterator[int]:
        """Yields the moves of each call."""
        for number in count():
            run, done, penalty = self._plan(number), 0, 1.0
            share = run.slope / (1 + run.slope)
            weights = (share / self._cost_step, (1 - share) / self._loss_step)
            while done < run.moves:
                moves = min(MOVES_A_CALL, run.moves - done, self._left)
                temperature = run.heat * (COLD / run.heat) ** (np.arange(done, done + moves) / run.moves)
                allowances = temperature * self._rng.standard_exponential(moves)
                penalty = self.explorer.walk(
                    run.starts, self._rng.random((moves, 3)), allowances, weights, penalty
                )
                done += moves
                yield moves

    def _plan(self, number: int) -> Run:
        rng, front = self._rng, self.explorer.points / (self._cost_step, self._loss_step)
        moves = int(self._choices * min(LONGEST, 4 + number / 4))
        heat = math.exp(rng.uniform(*np.log(HEAT)))
        if not len(front):
            return Run(self._random_starts(), 1.0, 1.0, moves)
        if number % 10 == 1:
            return Run(self.explorer.schedules(0), 1e4, heat, moves)
        if number % 30 == 2:  # no single move gains by leaving a period whose reliability is already spent
            return Run(self.explorer.gentlest.copy(), 1e-4, HEAT[1], 4 * moves)
        if number % 10 == 2:
            return Run(self.explorer.schedules(-1), 1e-4, heat, moves)
        if number % 10 == 3:  # hot enough to leave the known schedules altogether
            return Run(self._random_starts(), 10 ** rng.uniform(-1.5, 1.5), 10 ** rng.uniform(0.3, 2), moves)
        place = self._place_along(front)
        reach = int(rng.integers(1, 2 + len(front) // 8))
        dearer, less_loss = np.abs(front[min(place + reach, len(front) - 1)] - front[max(place - reach, 0)])
        slope = less_loss / dearer if dearer else 1.0
        return Run(self.explorer.schedules(place), slope * math.exp(rng.normal(0, 0.3)), heat, moves)

    def _place_along(self, front: Floats) -> int:
        """A schedule drawn evenly by distance along the front, so that the gaps get their turn."""
        steps = np.diff(front, axis=0) / np.maximum(np.ptp(front, axis=0), 1e-300)
        way = np.concatenate([[0], np.hypot(*steps.T).cumsum()])
        return int(np.abs(way - self._rng.uniform(0, way[-1])).argmin())

    def _random_starts(self) -> Integers:
        land = self.explorer.land
        return land.options[np.arange(len(land.duration)), self._rng.integers(land.option_count)]

    def _typical_steps(self) -> tuple[float, float]:
        """How much cost and loss change when one turbine moves."""
        movable, changes = np.flatnonzero(self.explorer.land.option_count > 1), [np.zeros(2)]
        for turbine in self._rng.choice(movable, 200) if len(movable) else ():
            pair = np.array([self._random_starts()] * 2)
            pair[1, turbine] = self._random_starts()[turbine]
            changes.append(np.abs(np.diff(self.explorer.assess(pair)[:, :2], axis=0))[0])
        cost, loss = (column[column > 1e-9 * column.max()] for column in np.transpose(changes))
        cost_step = float(np.median(cost)) if len(cost) else 1.0
        loss_step = float(np.quantile(loss, 0.3)) if len(loss) else 1.0
        return cost_step, loss_step
