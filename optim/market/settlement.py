"""What a plan earns and costs, worked out from its jobs alone and not from the solver's variables."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from optim.market.case import Job, MarketCase
from optim.market.curves import Market
from simcore.calendar import Floats
from simcore.errors import WindkeepError


class Booking(NamedTuple):
    """A job in full. Each hour is the first or last of its span."""

    unit: str
    start_hour: int
    end_hour: int
    vessel: str | None
    departure_hour: int
    return_hour: int
    cost: float


@dataclass(frozen=True, eq=False)
class Settlement:
    """The arrays are by hour, as means over the scenarios."""

    bookings: list[Booking]
    objective: float
    farm_profit: float
    offer_mw: Floats
    output_mw: Floats
    farm_margin: Floats
    system_cost: Floats
    farm_price: Floats
    bus_prices: Floats  # by hour and bus

    @property
    def jobs(self) -> list[Job]:
        return [Job(booking.unit, booking.start_hour, booking.vessel) for booking in self.bookings]


def book(case: MarketCase, job: Job) -> Booking:
    if job.vessel is None:
        length_h = next(unit.outage_h for unit in case.generators if unit.name == job.unit)
        transfer_h, cost = 0, case.work_cost_per_h * length_h
    else:
        turbine = case.turbine(job.unit)
        turbine = turbine._replace(work_h=job.work_h or turbine.work_h)
        vessel = next(vessel for vessel in case.vessels if vessel.name == job.vessel)
        length_h, transfer_h, cost = (
            turbine.work_h,
            case.transfer_h(turbine, vessel),
            case.trip_cost(turbine, vessel),
        )
    start, end = job.start_hour, job.start_hour + length_h - 1
    return Booking(job.unit, start, end, job.vessel, start - transfer_h, end + transfer_h, cost)


def settle(market: Market, jobs: list[Job]) -> Settlement:
    case = market.case
    bookings, offers = _booked(case, jobs), case.farm_mw.copy()
    out = _outages(case, bookings)
    for booking in bookings:
        if booking.vessel is not None:
            hours = range(booking.start_hour - 1, booking.end_hour)
            offers[hours] -= case.offers_mw[case.turbine_index[booking.unit], hours]
    offers = np.maximum(offers, 0)
    rows = [_settle_hour(market, hour, out.get(hour), offers[hour]) for hour in range(case.hours)]
    worth, output, margin, system_cost, price = np.array([figures for figures, _ in rows]).T
    trips_cost = sum(booking.cost for booking in bookings if booking.vessel is not None)
    net = worth.sum() - trips_cost - (0 if case.objective == "profit" else case.outage_cost)
    return Settlement(
        bookings,
        objective=float(-net if case.objective == "system-cost" else net),
        farm_profit=float(margin.sum() - trips_cost),
        offer_mw=offers @ case.probabilities,
        output_mw=output,
        farm_margin=margin,
        system_cost=system_cost if case.grid else np.full(case.hours, np.nan),
        farm_price=price,
        bus_prices=np.array([prices for _, prices in rows]),
    )


def past_worth(market: Market) -> float:
    """Of the hours before the present, in a case whose `history` is set apart."""
    case = market.case
    out = _outages(case, _booked(case, case.fixed))
    return sum(_settle_hour(market, t, out.get(t), case.farm_mw[t])[0][0] for t in range(case.from_hour - 1))


def _booked(case: MarketCase, jobs: Iterable[Job]) -> list[Booking]:
    return [book(case, job) for job in sorted(jobs, key=lambda job: (job.start_hour, job.unit))]


def _outages(case: MarketCase, bookings: list[Booking]) -> dict[int, int]:
    """By hour from 0: the generator that is out."""
    generators = {unit.name: index for index, unit in enumerate(case.generators)}
    taken = (booking for booking in bookings if booking.vessel is None)
    return {t: generators[each.unit] for each in taken for t in range(each.start_hour - 1, each.end_hour)}


def _settle_hour(market: Market, hour: int, outage: int | None, offers: Floats) -> tuple[Floats, Floats]:
    cost, figures, prices, known = market.case.farm_cost_per_mwh, [], [], {}
    for offer in offers.tolist():
        if (piece := market.curve(hour, outage).at(offer)) is None:
            if hour + 1 < market.case.from_hour and (grid := market.case.grid):  # over, so it is not judged
                return np.array([0, 0, 0, 0, np.nan]), np.full(len(grid.buses), np.nan)
            raise WindkeepError(
                f"The solver's plan leaves load unserved in hour {hour + 1}, by a rounding error."
            )
        money = piece.margin(offer, cost), piece.system_cost(offer, cost), piece.price
        figures.append((market.worth(piece, offer), piece.output_mw(offer), *money))
        if piece not in known:
            known[piece] = market.bus_prices(hour, outage, piece)
        prices.append(known[piece])
    return market.case.probabilities @ np.array(figures), market.case.probabilities @ np.array(prices)
