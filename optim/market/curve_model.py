"""The price-curve method: the market enters the schedule as each hour's worth, read from its curves.

An hour is worth what it would be with every turbine running, plus the change that stopping some brings.
"""

import math
from collections import defaultdict
from itertools import groupby
from typing import Any, NamedTuple

import numpy as np
import pyomo.environ as pyo

from optim.market.curves import Market
from optim.market.schedule import Schedule
from simcore.calendar import Floats

_MOST_LOSSES = 2000
_BESIDE_MW = 1e-4


class Stretch(NamedTuple):
    """Losses from `least_mw` up to `width_mw` more change an hour's worth by `change`, then at `slope`."""

    least_mw: float
    width_mw: float
    change: float
    slope: float


class Stops(NamedTuple):
    """Turbines that offer the same in an hour."""

    offer_mw: Floats  # by scenario
    count: Any
    most: int


class CurveModel:
    def __init__(self, schedule: Schedule, market: Market) -> None:
        self.schedule, self.market, self.case = schedule, market, schedule.case
        self.model = model = schedule.model
        model.share = pyo.VarList(bounds=(0, 1))
        model.stretch = pyo.VarList(domain=pyo.Binary)
        model.further_mw = pyo.VarList(domain=pyo.NonNegativeReals)
        model.market_follows_outage = pyo.ConstraintList()
        model.market_follows_stops = pyo.ConstraintList()
        model.loss_stays_in_stretch = pyo.ConstraintList()

    def add_hour(self, hour: int) -> Any:
        """Adds an hour's rows, and returns its worth."""
        out = self.schedule.out[hour]
        states: dict[int | None, Any] = {None: 1 - sum(out.values())}
        states.update(out.items())
        running = {outage: self.market.expected_worth(hour, outage) for outage in states}
        worth = [running[None], *((running[outage] - running[None]) * out[outage] for outage in out)]
        stops = self._stops(hour)
        if min(self.case.crews, sum(stop.most for stop in stops)) == 1:
            worth += self._one_stop(hour, states, running, stops)
        elif stops:
            for scenario, probability in enumerate(self.case.probabilities.tolist()):
                worth.append(probability * self._several_stops(hour, scenario, states, stops))
        return pyo.quicksum(worth)

    def _stops(self, hour: int) -> list[Stops]:
        stops: dict[bytes, Stops] = {}
        for group, count in self.schedule.stopped[hour].items():
            turbines = self.schedule.visits[group].turbines
            offer = self.case.offers_mw[self.case.turbine_index[turbines[0].name], hour]
            if offer.any():
                known = stops.get(offer.tobytes(), Stops(offer, 0, 0))
                stops[offer.tobytes()] = Stops(offer, known.count + count, known.most + len(turbines))
        return list(stops.values())

    def _one_stop(
        self, hour: int, states: dict[int | None, Any], running: dict[int | None, float], stops: list[Stops]
    ) -> list[Any]:
        """Every pair of an outage and a stopped turbine is priced outright, in all scenarios at once."""
        alike = defaultdict(list)
        for outage, state in states.items():
            changes = (
                self.market.expected_worth(hour, outage, stop.offer_mw) - running[outage] for stop in stops
            )
            alike[tuple(round(change, 7) for change in changes)].append(state)
        if len(alike) == 1 and -math.inf not in (only := next(iter(alike))):
            return [change * stop.count for change, stop in zip(only, stops, strict=True)]
        worth, shares = [], defaultdict(list)
        for row, members in alike.items():
            pairs = {i: self.model.share.add() for i, change in enumerate(row) if change > -math.inf}
            if pairs:
                self.model.market_follows_outage.add(sum(pairs.values()) <= sum(members))
            for i, share in pairs.items():
                worth.append(row[i] * share)
                shares[i].append(share)
        for i, stop in enumerate(stops):
            self.model.market_follows_stops.add(sum(shares[i]) == stop.count)
        return worth

    def _several_stops(
        self, hour: int, scenario: int, states: dict[int | None, Any], stops: list[Stops]
    ) -> Any:
        """The model picks the stretch of the curve in which the lost power falls."""
        offers = [(float(stop.offer_mw[scenario]), stop) for stop in stops if stop.offer_mw[scenario]]
        if not offers:
            return 0
        lost = sum(offer * stop.count for offer, stop in offers)
        losses, listed = _possible_losses([(offer, stop.most) for offer, stop in offers], self.case.crews)
        alike = defaultdict(list)
        for outage, state in states.items():
            alike[self._stretches(hour, scenario, outage, losses, listed)].append(state)
        first, *others = (stretch for stretches in alike for stretch in stretches)
        if not others and first.width_mw >= round(losses[-1], 7):
            return first.slope * lost
        worth, parts = [], []
        for stretches, members in alike.items():
            # The system's cost is convex, so its stretches need no binaries.
            convex = len(stretches) == 1 or self.case.objective == "system-cost"
            chosen = [(self.model.share if convex else self.model.stretch).add() for _ in stretches]
            self.model.market_follows_outage.add(sum(chosen) == sum(members))
            for stretch, choice in zip(stretches, chosen, strict=True):
                further = self.model.further_mw.add() if stretch.width_mw else 0
                if stretch.width_mw:
                    self.model.loss_stays_in_stretch.add(further <= stretch.width_mw * choice)
                parts.append(stretch.least_mw * choice + further)
                worth.append(stretch.change * choice + stretch.slope * further)
        self.model.market_follows_stops.add(pyo.quicksum(parts) == lost)
        return pyo.quicksum(worth)

    def _stretches(
        self, hour: int, scenario: int, outage: int | None, losses: Floats, listed: bool
    ) -> tuple[Stretch, ...]:
        """Each piece of the curve, cut down to the losses that can occur. So no corner is in doubt."""
        curve, full = self.market.curve(hour, outage), float(self.case.farm_mw[hour, scenario])
        corners = full - np.array(curve.corners_mw)
        if listed:
            places = np.add.outer(np.searchsorted(losses, corners), np.arange(-2, 2)).ravel()
            near = losses[np.clip(places, 0, len(losses) - 1)]
        else:
            near = np.clip(np.add.outer(corners, [-_BESIDE_MW, 0, _BESIDE_MW]).ravel(), 0, losses[-1])
        ends = sorted({0.0, float(losses[-1]), *near.tolist()})
        stretches, running = [], None
        for piece, group in groupby(ends, lambda loss: curve.at(full - loss)):
            if piece is not None:
                inside = list(group)
                first, last = (self.market.worth(piece, full - loss) for loss in (inside[0], inside[-1]))
                running, width = first if running is None else running, inside[-1] - inside[0]
                slope = (last - first) / width if width else 0.0
                stretches.append(Stretch(*(round(x, 7) for x in (inside[0], width, first - running, slope))))
        return tuple(stretches)


def _possible_losses(offers: list[tuple[float, int]], crews: int) -> tuple[Floats, bool]:
    """The power that up to `crews` stops can lose, and whether that is every value or only the two ends."""
    turbines = [offer for offer, most in offers for _ in range(min(most, crews))]
    sums: list[set[float]] = [{0.0}] + [set() for _ in range(min(crews, len(turbines)))]
    for offer in turbines:
        for count in range(len(sums) - 1, 0, -1):
            sums[count] |= {round(total + offer, 9) for total in sums[count - 1]}
        if sum(map(len, sums)) > _MOST_LOSSES:
            return np.array([0, sum(sorted(turbines)[-crews:])]), False
    return np.array(sorted(set().union(*sums))), True
