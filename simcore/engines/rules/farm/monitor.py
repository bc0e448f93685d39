"""The inspections that predict the life of each ageing component."""

import math

from simcore.engines.prepared.scenario import PreparedScenario
from simcore.engines.rules.farm.parts import Part, PartType
from simcore.engines.rules.orders import Asset, OrderBook
from simcore.inputs.ageing import PredictionError


class Monitor:
    def __init__(self, scenario: PreparedScenario, book: OrderBook) -> None:
        self._clock, self._policy, self._error = book.clock, book.policy, scenario.ageing.prediction_error
        self._times_h, self._inspections, self._rounds = scenario.tasks.inspections_h, 0, 0
        self.parts: list[Part] = []
        self.parts_on: list[list[Part]] = [[] for _ in scenario.sites]
        """By the place of the asset."""
        self._predictions, self._errors = (
            book.ledger.account("predictions"),
            book.ledger.account("prediction_error"),
        )

    def watch(self, kind: PartType) -> None:
        for part in kind.parts:
            self.parts.append(part)
            self.parts_on[part.turbine.place].append(part)

    def start(self) -> None:
        if any(part.born_h < 0 for part in self.parts):  # a running farm has been inspected before
            self._predict()
        self._clock.first(self._await_inspection)

    def part(self, place: int, component: str) -> Part | None:
        for part in self.parts_on[place]:
            if part.kind.component == component:
                return part
        return None

    def renew(self, asset: Asset, component: str) -> None:
        if part := self.part(asset.place, component):
            part.renew()

    def _await_inspection(self) -> None:
        if self._inspections < len(self._times_h):
            self._clock.when(self._times_h[self._inspections], self._inspect)

    def _inspect(self) -> None:
        self._predict()
        self._policy.on_inspection()
        self._inspections += 1
        self._await_inspection()

    def _predict(self) -> None:
        working, errors, terms, now_h = 0, 0.0, self._error, self._clock.now
        for part in self.parts:
            working += part.failure is None
            if terms is None:
                part.predicted_life_h = part.life_h
            else:
                age_h = now_h - part.born_h
                error = self._error_of(part, 1 - age_h / part.life_h, terms)
                errors += 0.0 if part.failure else abs(error)  # eq. 21
                seen = min(age_h / part.life_h - error, 1)
                part.predicted_life_h = age_h / seen if age_h * seen > 0 else math.inf
        self._predictions.add(working)
        self._errors.add(errors)
        self._rounds += 1

    def _error_of(self, part: Part, left: float, terms: PredictionError) -> float:
        """What a prediction adds to the true share of life that is left (eq. 22)."""
        signs, sizes = part.kind.errors
        turbine, turn = part.turbine.number, part.number - 1 if terms.persistent else self._rounds
        size = (
            terms.mean
            + terms.mean_slope * left
            + sizes.at(turbine, turn) * (terms.sd + terms.sd_slope * left)
        )
        return size if signs.at(turbine, turn) < terms.optimistic_share else -size
