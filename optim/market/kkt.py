"""The paper's method: the dispatch joins the schedule through its optimality conditions (eq. 23).

Corrected in four ways. The products of eqs. 12–19 have lower bounds, a scenario's probability is counted
once, there is a reference bus, and a line is limited in both directions.
"""

import math
from typing import Any

import pyomo.environ as pyo

from optim.market.case import Grid
from optim.market.schedule import Schedule


class KktModel:
    """Needs a schedule in which every turbine is a group of its own, so that its stops are binary."""

    def __init__(self, schedule: Schedule, grid: Grid, big_m: float) -> None:
        self.schedule, self.case, self.grid, self.big_m = schedule, schedule.case, grid, big_m
        self._farm = len(grid.generators)
        self._costs = [unit.cost_per_mwh for unit in grid.generators] + [self.case.farm_cost_per_mwh]
        self._buses = [unit.bus for unit in grid.generators] + [grid.farm_bus]
        self._limited = [i for i, line in enumerate(grid.lines) if math.isfinite(line.capacity_mw)]
        self._lines_at: dict[int, list[tuple[int, int]]] = {bus: [] for bus in grid.buses}
        for i, line in enumerate(grid.lines):
            self._lines_at[line.from_bus].append((i, 1))
            self._lines_at[line.to_bus].append((i, -1))
        schedule.model.market = pyo.Block(pyo.Any)

    def add_hour(self, hour: int) -> Any:
        """Adds an hour's rows, and returns its worth (eq. 23a)."""
        worth = []
        for scenario, probability in enumerate(self.case.probabilities.tolist()):
            block = self.schedule.model.market[hour, scenario]
            load = dict(zip(self.grid.buses, self.grid.load_mw[hour].tolist(), strict=True))
            capacities = self._capacities(hour, scenario)
            cost = self._add_dispatch(block, load, capacities)
            if self.case.objective == "system-cost":  # the two levels agree, so no duals are needed
                worth.append(-probability * cost)
                continue
            self._add_duals(block)
            margin = self._add_strong_duality(block, load, capacities, cost)
            others_cost = cost - self._costs[self._farm] * block.output[self._farm]
            worth.append(probability * (margin if self.case.objective == "profit" else margin - others_cost))
        return pyo.quicksum(worth)

    def _capacities(self, hour: int, scenario: int) -> list[tuple[float, list[tuple[float, Any]]]]:
        """Each unit's full capacity, and each part of it that a job can take away."""
        case, out = self.case, self.schedule.out[hour]
        capacities = [
            (unit.capacity_mw, [(unit.capacity_mw, out[i])] if i in out else [])
            for i, unit in enumerate(self.grid.generators)
        ]
        offers = case.offers_mw[:, hour, scenario].tolist()
        stops = [
            (offers[case.turbine_index[self.schedule.visits[group].turbine.name]], stopped)
            for group, stopped in self.schedule.stopped[hour].items()
        ]
        return [*capacities, (float(case.farm_mw[hour, scenario]), stops)]

    def _add_dispatch(self, block: Any, load: dict[int, float], capacities: list[Any]) -> Any:
        grid, units = self.grid, range(len(self._costs))
        block.output = pyo.Var(units, domain=pyo.NonNegativeReals)  # eq. 23ac
        block.angle = pyo.Var(grid.buses)
        block.angle[grid.buses[0]].fix(0)
        flows = [
            (block.angle[line.from_bus] - block.angle[line.to_bus]) / line.reactance for line in grid.lines
        ]

        @block.Constraint(grid.buses)
        def load_is_served(block: Any, bus: int) -> Any:  # eq. 23y
            made = sum(block.output[unit] for unit in units if self._buses[unit] == bus)
            return made - sum(sign * flows[i] for i, sign in self._lines_at[bus]) == load[bus]

        @block.Constraint(self._limited)
        def lines_are_limited(block: Any, i: int) -> Any:  # eq. 23z
            return -grid.lines[i].capacity_mw, flows[i], grid.lines[i].capacity_mw

        @block.Constraint(units)
        def output_is_limited(block: Any, unit: int) -> Any:  # eqs. 23aa, 23ab
            full, parts = capacities[unit]
            return block.output[unit] <= full - sum(size * taken for size, taken in parts)

        return sum(cost * block.output[unit] for unit, cost in enumerate(self._costs))

    def _add_duals(self, block: Any) -> None:
        grid, units = self.grid, range(len(self._costs))
        block.price = pyo.Var(grid.buses)
        block.rent = pyo.Var(units, bounds=(0, self.big_m))
        block.toll = pyo.Var(self._limited, (1, -1), domain=pyo.NonNegativeReals)

        def pull(i: int) -> Any:
            line = grid.lines[i]
            toll = block.toll[i, 1] - block.toll[i, -1] if (i, 1) in block.toll else 0
            return (block.price[line.from_bus] - block.price[line.to_bus] + toll) / line.reactance

        @block.Constraint(units)
        def output_is_stationary(block: Any, unit: int) -> Any:  # eqs. 23ad, 23ae
            return block.price[self._buses[unit]] - block.rent[unit] <= self._costs[unit]

        @block.Constraint(grid.buses[1:])
        def angle_is_stationary(block: Any, bus: int) -> Any:  # eq. 23af
            return sum(sign * pull(i) for i, sign in self._lines_at[bus]) == 0

    def _add_strong_duality(
        self, block: Any, load: dict[int, float], capacities: list[Any], cost: Any
    ) -> Any:
        """Returns the farm's margin, which is its rent on what it offers (eq. 22)."""
        block.forgone = pyo.VarList(domain=pyo.NonNegativeReals)  # a rent, times whether its part is taken
        block.products_are_exact = pyo.ConstraintList()  # eqs. 23ah–23am
        rents = []
        for rent, (full, parts) in zip(block.rent.values(), capacities, strict=True):
            earned = full * rent
            for size, taken in parts:
                forgone = block.forgone.add()
                block.products_are_exact.add(forgone <= self.big_m * taken)
                block.products_are_exact.add(forgone <= rent)
                block.products_are_exact.add(forgone >= rent - self.big_m * (1 - taken))
                earned = earned - size * forgone
            rents.append(earned)
        paid = sum(load[bus] * block.price[bus] for bus in self.grid.buses)
        tolls = sum(self.grid.lines[i].capacity_mw * toll for (i, _), toll in block.toll.items())
        block.strong_duality = pyo.Constraint(expr=cost <= paid - tolls - sum(rents))  # eq. 23ag
        return rents[self._farm]
