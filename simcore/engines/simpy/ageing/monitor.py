"""The inspections that predict each component's life, and the work that a policy orders from them."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

from simcore.calendar import Floats
from simcore.engines.simpy.ageing.parts import Part, PartType
from simcore.engines.simpy.assets import Asset
from simcore.engines.simpy.clock import Process
from simcore.errors import InputError
from simcore.lifetime.ageing import FIRST_REPAIR, REPLACEMENT, inspection_times_h
from simcore.lifetime.ageing_draws import prediction_errors
from simcore.lifetime.luck import BLOCK
from simcore.policy.condition import Action, Condition
from simcore.policy.jobs import Job

if TYPE_CHECKING:
    from simcore.engines.simpy.simulation import Simulation


class Monitor:
    def __init__(self, sim: Simulation) -> None:
        self._sim, self._settings = sim, sim.scenario.farm.ageing
        plant = sim.setting.plant
        self._types = [PartType(sim, *kind) for kind in zip(plant.ageing, plant.actions, strict=True)]
        self._parts = [part for kind in self._types for part in kind.parts]
        self._on: dict[Asset, dict[str, Part]] = {turbine: {} for turbine in sim.turbines}
        for part in self._parts:
            self._on[part.turbine][part.kind.spec.component] = part
        self._draws = [sim.lifetime.lives.predictions(kind.spec) for kind in self._types]
        self._predictions = 0
        if self._parts:
            if any(part.born_h < 0 for part in self._parts):  # a running farm has been inspected before
                self._predict(0)
            sim.clock.process(self._inspect())

    def conditions(self, turbine: int | None = None) -> list[Condition]:
        now_h = self._sim.clock.now
        parts = self._parts if turbine is None else self._on[self._sim.turbines[turbine]].values()
        return [part.condition(now_h) for part in parts]

    def order(self, condition: Condition, action: Action, level: int) -> Job | None:
        part = self._on[self._sim.turbines[condition.turbine]][condition.component]
        levels = len(self._settings.repair_age_factors)
        numbers = {"replace": REPLACEMENT, "repair": FIRST_REPAIR + level - 1, "care": part.kind.care}
        if action not in numbers:
            raise InputError(f"the policy ordered {action!r}, which is not one of: {', '.join(numbers)}")
        if action == "repair" and not 1 <= level <= levels:
            raise InputError(f"the policy ordered a repair of level {level}, but there are 1 to {levels}")
        order = part.failure if part.failure and action == "replace" else part.order(action, numbers[action])
        if order:
            self._sim.backlog.order(order)
        return order.job if order else None

    def renew(self, asset: Asset, component: str) -> None:
        if part := self._on.get(asset, {}).get(component):
            part.renew()

    def _inspect(self) -> Process:
        sim = self._sim
        for time_h in inspection_times_h(sim.scenario):
            yield sim.clock.until(time_h)
            self._predict(time_h)
            sim.policy.on_inspection(sim.view)

    def _predict(self, now_h: float) -> None:
        ledger, error = self._sim.ledger, self._settings.prediction_error
        working = np.array([part.failure is None for part in self._parts])
        ledger.add(("predictions",), now_h, int(working.sum()))
        lives_h = np.array([part.life_h for part in self._parts])
        if error:
            ages_h = now_h - np.array([part.born_h for part in self._parts])
            used = ages_h / lives_h
            errors = prediction_errors(error, 1 - used, *self._luck(error.persistent))
            ledger.add(("prediction_error",), now_h, float(np.abs(errors[working]).sum()))  # eq. 21
            seen = np.minimum(used - errors, 1)
            lives_h = np.divide(ages_h, seen, out=np.full_like(seen, math.inf), where=ages_h * seen > 0)
        for part, life_h in zip(self._parts, lives_h.tolist(), strict=True):
            part.predicted_life_h = life_h

    def _luck(self, persistent: bool) -> tuple[Floats, Floats]:
        """For each component, an even draw for the error's sign and a normal one for its size."""
        turn, self._predictions = self._predictions, self._predictions + 1
        pairs = list(zip(self._types, self._draws, strict=True))
        if persistent:
            lasting = [
                [each.at(part.turbine.index, part.number - 1) for each in draws]
                for kind, draws in pairs
                for part in kind.parts
            ]
            return np.array(lasting)[:, 0], np.array(lasting)[:, 1]
        block, column = divmod(turn, BLOCK)
        if not column:
            self._block = np.hstack(
                [[each.block(block)[kind.spec.turbines] for each in draws] for kind, draws in pairs]
            )
        return self._block[0, :, column], self._block[1, :, column]
