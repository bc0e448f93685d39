"""What the market pays, as a curve in the power that the farm offers.

For one hour and one generator outage, the other generators' cost is convex and piecewise linear in the
farm's output, and its slope is the farm's price. A few LPs trace it exactly.
"""

import math
from bisect import bisect_left, bisect_right
from typing import NamedTuple

import numpy as np

from optim.market.case import MarketCase
from optim.market.dispatch import Dispatch, Dispatched
from simcore.calendar import Floats

SAME_MW = 1e-6
_BEYOND_MW = 1e-3  # traced past each end, since a corner may lie exactly there
_TIE_BREAK = 1e-5  # on the farm's bid, against a generator of the same cost


class Piece(NamedTuple):
    """Offers from `start_mw` to `end_mw` get one price, and the others then cost `base - price * output`."""

    start_mw: float
    end_mw: float
    price: float
    base: float
    cap_mw: float = math.inf  # the market takes no more than this

    def output_mw(self, offer_mw: float) -> float:
        return min(offer_mw, self.cap_mw)

    def margin(self, offer_mw: float, farm_cost: float) -> float:
        return (self.price - farm_cost) * self.output_mw(offer_mw)

    def system_cost(self, offer_mw: float, farm_cost: float) -> float:
        return self.base - self.margin(offer_mw, farm_cost)


class Curve:
    def __init__(self, pieces: list[Piece], optimistic: bool) -> None:
        self.pieces, self._optimistic = pieces, optimistic
        self.corners_mw = [piece.start_mw for piece in pieces]

    def at(self, offer_mw: float) -> Piece | None:
        """None if the load cannot be served. At a corner the higher price is on the left."""
        if not self.pieces or offer_mw < self.corners_mw[0] - SAME_MW:
            return None
        if self._optimistic:
            return self.pieces[max(0, bisect_left(self.corners_mw, offer_mw - SAME_MW) - 1)]
        return self.pieces[bisect_right(self.corners_mw, offer_mw + SAME_MW) - 1]


class Market:
    """A case's curves, each traced when first needed, over the offers that the crews can bring about."""

    def __init__(self, case: MarketCase) -> None:
        self.case = case
        self.dispatch = Dispatch(case.grid) if case.grid else None
        self._curves: dict[tuple[int, int | None], Curve] = {}
        self._optimistic = case.prices == "optimistic"
        self._weights = case.probabilities.tolist()
        most_lost = np.sort(case.offers_mw, axis=0)[-case.crews :].sum(axis=0)
        self._lowest_mw = np.maximum(0, (case.farm_mw - most_lost).min(axis=1) - _BEYOND_MW)
        self._highest_mw = case.farm_mw.max(axis=1) + _BEYOND_MW

    def curve(self, hour: int, outage: int | None) -> Curve:
        if (hour, outage) not in self._curves:
            self._curves[hour, outage] = Curve(self._pieces(hour, outage), self._optimistic)
        return self._curves[hour, outage]

    def worth(self, piece: Piece, offer_mw: float) -> float:
        """An hour's part of the objective, signed so that more is better."""
        cost = self.case.farm_cost_per_mwh
        if self.case.objective == "profit":
            return piece.margin(offer_mw, cost)
        revenue = piece.price * piece.output_mw(offer_mw) if self.case.objective == "cooperative" else 0.0
        return revenue - piece.system_cost(offer_mw, cost)

    def expected_worth(self, hour: int, outage: int | None, lost_mw: Floats | float = 0.0) -> float:
        """Over the scenarios. Minus infinity if in any of them the load cannot be served."""
        curve, total = self.curve(hour, outage), 0.0
        for weight, offer in zip(self._weights, (self.case.farm_mw[hour] - lost_mw).tolist(), strict=True):
            if (piece := curve.at(offer)) is None:
                return -math.inf
            total += weight * self.worth(piece, offer)
        return total

    def bus_prices(self, hour: int, outage: int | None, piece: Piece) -> Floats:
        """Inside a piece the farm's price is unique, and the duals there also hold at its ends."""
        if self.dispatch is None:
            return np.array([piece.price])
        self.dispatch.select(hour, outage)
        self.dispatch.solve(0, (piece.start_mw + piece.end_mw) / 2, self.case.farm_cost_per_mwh)
        return self.dispatch.bus_prices()

    def _pieces(self, hour: int, outage: int | None) -> list[Piece]:
        cost, low, high = self.case.farm_cost_per_mwh, self._lowest_mw[hour], self._highest_mw[hour]
        if self.dispatch is None:
            price = float(np.asarray(self.case.market)[hour])
            return [Piece(0, high, price, 0, math.inf if price >= cost else 0)]
        self.dispatch.select(hour, outage)
        top = self.dispatch.solve(0, high, cost + (-_TIE_BREAK if self._optimistic else _TIE_BREAK))
        if top is None:
            return []
        pieces = []
        if top.farm_mw > low + SAME_MW:
            if (bottom := self.dispatch.solve(low, low, cost)) is None:
                least = self.dispatch.least_farm_mw(high)
                bottom = self.dispatch.solve(least, least, cost) or top
            pieces = _between(self.dispatch, bottom, top, cost)
        if top.farm_mw < high - SAME_MW or not pieces:
            pieces.append(Piece(top.farm_mw, high, cost, top.others_cost + cost * top.farm_mw, top.farm_mw))
        return pieces


def _base(point: Dispatched) -> float:
    return point.others_cost + point.farm_price * point.farm_mw


def _between(dispatch: Dispatch, left: Dispatched, right: Dispatched, bid: float) -> list[Piece]:
    """Where the tangents at two points cross, there is either a corner or another tangent to be found."""

    def along(point: Dispatched, start: float, end: float) -> list[Piece]:
        return [Piece(start, end, point.farm_price, _base(point))] if end - start > SAME_MW else []

    fall = left.farm_price - right.farm_price
    if fall < 1e-7:
        return along(left, left.farm_mw, right.farm_mw)
    cross = min(max((_base(left) - _base(right)) / fall, left.farm_mw), right.farm_mw)
    if left.farm_mw + SAME_MW < cross < right.farm_mw - SAME_MW:
        middle = dispatch.solve(cross, cross, bid)
        if middle and left.farm_price - 1e-7 > middle.farm_price > right.farm_price + 1e-7:
            return _between(dispatch, left, middle, bid) + _between(dispatch, middle, right, bid)
    return along(left, left.farm_mw, cross) + along(right, cross, right.farm_mw)
