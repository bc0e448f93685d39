"""The market's problem for one hour: the cheapest DC dispatch within the lines' limits (eqs. 2y–2ad).

It is solved thousands of times, each from the last basis. Flows are written with shift factors, and a
line gets its row only once it has been overloaded, so the LP stays tiny on a large network.
"""

from typing import Any, NamedTuple

import highspy
import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from optim.market.case import Grid
from simcore.calendar import Floats
from simcore.errors import WindkeepError

_OVERLOAD_MW = 1e-7


class Dispatched(NamedTuple):
    farm_mw: float
    farm_price: float
    others_cost: float


class Dispatch:
    def __init__(self, grid: Grid) -> None:
        self._grid, self._farm = grid, len(grid.generators)
        self._costs = np.array([unit.cost_per_mwh for unit in grid.generators] + [0.0])
        self._limits = np.array([line.capacity_mw for line in grid.lines])
        self._watched: list[int] = []
        self._hour, self._outage = -1, self._farm
        self.highest_rent = 0.0
        """The most by which a price has exceeded a unit's cost in any solve."""

        place = {bus: index for index, bus in enumerate(grid.buses)}
        self._factorise(place)
        injections = np.zeros((len(place), self._farm + 1))
        for column, bus in enumerate([unit.bus for unit in grid.generators] + [grid.farm_bus]):
            injections[place[bus], column] = 1
        self._shifts, self._load_flows = self._flows(injections), self._flows(-grid.load_mw.T).T

        self._columns = np.arange(self._farm + 1, dtype=np.int32)
        self._lp: Any = highspy.Highs()
        self._lp.silent()
        self._lp.setOptionValue("presolve", "off")
        capacities = np.array([unit.capacity_mw for unit in grid.generators] + [0.0])
        self._lp.addVars(len(capacities), np.zeros_like(capacities), capacities)
        self._lp.changeColsCost(len(capacities), self._columns, self._costs)
        self._lp.addRow(0, 0, len(capacities), self._columns, np.ones_like(capacities))

    def select(self, hour: int, outage: int | None) -> None:
        """Chooses the hour, and the generator that is out."""
        if self._outage != self._farm:
            self._lp.changeColBounds(self._outage, 0, self._grid.generators[self._outage].capacity_mw)
        self._outage = self._farm if outage is None else outage
        self._lp.changeColBounds(self._outage, 0, 0)
        if hour != self._hour:
            self._hour, load = hour, self._grid.load_mw[hour].sum()
            self._lp.changeRowBounds(0, load, load)
            for row, line in enumerate(self._watched, 1):
                self._lp.changeRowBounds(row, *self._room(line))

    def solve(self, least_mw: float, most_mw: float, bid: float) -> Dispatched | None:
        """With the farm between two outputs, at its bid. None if the load cannot be served."""
        self._lp.changeColBounds(self._farm, least_mw, most_mw)
        self._lp.changeColCost(self._farm, bid)
        if (solution := self._run()) is None:
            return None
        outputs, reduced = solution.col_value, solution.col_dual
        self.highest_rent = max(self.highest_rent, -min(reduced))
        return Dispatched(outputs[-1], bid - reduced[-1], float(self._costs @ outputs))

    def least_farm_mw(self, most_mw: float) -> float:
        """The least that the farm must give for the load to be served."""
        self._lp.changeColBounds(self._farm, 0, most_mw)
        self._lp.changeColsCost(len(self._columns), self._columns, 1.0 * (self._columns == self._farm))
        solution = self._run()
        self._lp.changeColsCost(len(self._columns), self._columns, self._costs)
        return most_mw if solution is None else float(solution.col_value[-1])

    def bus_prices(self) -> Floats:
        """The nodal prices of the last solve (eq. 2b)."""
        energy, *congestion = self._lp.getSolution().row_dual
        prices = np.full(len(self._grid.buses), energy)
        if any(congestion):
            prices[1:] += self._angles.solve(self._angle_flows[self._watched].T @ np.array(congestion))
        return prices

    def _run(self) -> Any:
        states = highspy.HighsModelStatus
        while True:
            self._lp.run()
            if self._lp.getModelStatus() not in (states.kOptimal, states.kInfeasible):
                self._lp.clearSolver()
                self._lp.run()
            if self._lp.getModelStatus() == states.kInfeasible:
                return None
            if self._lp.getModelStatus() != states.kOptimal:
                raise WindkeepError(
                    f"The dispatch of hour {self._hour + 1} cannot be solved. Check the grid's units."
                )
            solution = self._lp.getSolution()
            excess = abs(self._shifts @ solution.col_value + self._load_flows[self._hour]) - self._limits
            excess[self._watched] = 0
            if excess.max(initial=0) <= _OVERLOAD_MW:
                return solution
            line = int(excess.argmax())
            self._watched.append(line)
            self._lp.addRow(*self._room(line), len(self._columns), self._columns, self._shifts[line])

    def _room(self, line: int) -> tuple[float, float]:
        taken = self._load_flows[self._hour, line]
        return -self._limits[line] - taken, self._limits[line] - taken

    def _factorise(self, place: dict[int, int]) -> None:
        """The first bus is the reference."""
        lines = self._grid.lines
        ends = sparse.lil_array((len(lines), len(place)))
        for row, line in enumerate(lines):
            ends[row, place[line.from_bus]], ends[row, place[line.to_bus]] = 1, -1
        if lines:
            incidence = ends.tocsr()[:, 1:]
            self._angle_flows = (
                sparse.diags_array([1 / line.reactance for line in lines]) @ incidence
            ).tocsr()
            self._angles = splu((incidence.T @ self._angle_flows).tocsc())

    def _flows(self, injections: Floats) -> Floats:
        if not self._grid.lines:
            return np.zeros((0, injections.shape[1]))
        return self._angle_flows @ self._angles.solve(injections[1:])
