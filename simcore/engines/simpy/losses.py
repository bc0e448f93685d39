"""Downtime and lost production, by task and cause."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from simcore.accounts.causes import Cause, Waits, hours_so_far
from simcore.accounts.chart import Account
from simcore.calendar import Floats
from simcore.engines.simpy.ledger import Ledger
from simcore.inputs.contract import Contract
from simcore.lifetime.production import Production, RunningTotal

_SPELL = np.dtype(
    [("start", float), ("end", float), ("loss", float), ("production", int), ("task", int), ("blame", int)]
)


class Losses:
    """Collects the spells in which a turbine is held back, and values a year of them at a time.

    A spell's blame is a `Cause`, or the number that `add_waits` gave to the fleet for which it waits.
    """

    def __init__(self, ledger: Ledger, productions: Sequence[Production], contract: Contract | None) -> None:
        self.spells: list[tuple[float, float, float, int, int, int]] = []
        self._ledger, self._productions = ledger, productions
        self._splits_energy = bool(contract and contract.needs_energy_by_cause)
        self._tasks: list[str] = []
        self._waits: dict[int, Waits] = {}

    def add_task(self, name: str) -> int:
        self._tasks.append(name)
        return len(self._tasks) - 1

    def add_waits(self, waits: Waits) -> int:
        blame = len(Cause) + len(self._waits)
        self._waits[blame] = waits
        return blame

    def close_year(self, year: int) -> None:
        start_h, end_h = self._ledger.calendar.year_edges_h[year : year + 2]
        edges_h = self._ledger.month_edges_h[12 * year : 12 * year + 13] - start_h
        spells, months = _split_by_month(np.array(self.spells, _SPELL), start_h, edges_h)
        self.spells.clear()
        cells = spells["task"] * 12 + months
        for index, production in enumerate(self._productions):
            own = spells["production"] == index
            for name, total in production.totals(start_h, end_h).items():
                potential = production.turbines * total.between(edges_h[:-1], edges_h[1:])
                self._ledger.add_months((f"potential_{name}",), potential, 12 * year)
                lost = spells["loss"][own] * total.between(spells["start"][own], spells["end"][own])
                self._book(year, f"lost_{name}", (), cells[own], lost)
                if name == "energy_mwh" and self._splits_energy:
                    by_cause = spells["loss"][own] * self._energy_by_cause(spells[own], start_h, end_h, total)
                    for cause, energy in zip(Cause, by_cause, strict=True):
                        self._book(year, "lost_energy_by_cause_mwh", (cause.label,), cells[own], energy)
        stopped = spells["loss"] == 1
        for cause, hours in zip(Cause, self._hours_by_cause(spells[stopped], start_h, end_h), strict=True):
            self._book(year, "downtime_h", (cause.label,), cells[stopped], hours)

    def _hours_by_cause(self, spells: np.ndarray, start_h: float, end_h: float) -> Floats:
        starts, ends, blames = spells["start"], spells["end"], spells["blame"]
        hours = (blames == np.arange(len(Cause))[:, None]) * (ends - starts)
        for blame, waits in self._waits.items():
            own = np.flatnonzero(blames == blame)
            if not len(own):
                continue
            edges, causes = waits.timeline(start_h, end_h)
            edges -= start_h
            for cause in np.unique(causes):
                so_far = hours_so_far(edges, causes, cause)
                hours[cause, own] = np.interp(ends[own], edges, so_far) - np.interp(
                    starts[own], edges, so_far
                )
        return hours

    def _energy_by_cause(
        self, spells: np.ndarray, start_h: float, end_h: float, total: RunningTotal
    ) -> Floats:
        starts, ends, blames = spells["start"], spells["end"], spells["blame"]
        energy = (blames == np.arange(len(Cause))[:, None]) * total.between(starts, ends)
        for blame, waits in self._waits.items():
            own = np.flatnonzero(blames == blame)
            if len(own):
                edges, causes = waits.timeline(start_h, end_h)
                knots = np.unique(np.concatenate([edges - start_h, starts[own], ends[own]]))
                causes = causes[np.searchsorted(edges[:-1] - start_h, knots[:-1], "right") - 1]
                pieces = total.between(knots[:-1], knots[1:])
                first, last = np.searchsorted(knots, starts[own]), np.searchsorted(knots, ends[own])
                for cause in np.unique(causes):
                    so_far = np.append(0, np.cumsum(pieces * (causes == cause)))
                    energy[cause, own] = so_far[last] - so_far[first]
        return energy

    def _book(
        self, year: int, quantity: str, detail: Account, cells: NDArray[np.int_], amounts: Floats
    ) -> None:
        table = np.bincount(cells, amounts, minlength=12 * len(self._tasks)).reshape(-1, 12)
        table = table[:, : self._ledger.calendar.months - 12 * year]
        for task in np.flatnonzero(table.any(axis=1)):
            self._ledger.add_months((quantity, self._tasks[task], *detail), table[task], 12 * year)


def _split_by_month(
    spells: np.ndarray, start_h: float, edges_h: Floats
) -> tuple[np.ndarray, NDArray[np.int_]]:
    """The spells cut at the ends of months and timed from the year's start, and the month of each piece."""
    for end in ("start", "end"):
        spells[end] -= start_h
    first, last = (np.searchsorted(edges_h[1:-1], spells[end], "right") for end in ("start", "end"))
    counts = last - first + 1
    pieces = np.repeat(spells, counts)
    months = np.repeat(last + 1 - np.cumsum(counts), counts) + np.arange(len(pieces))
    for end in ("start", "end"):
        pieces[end] = np.clip(pieces[end], edges_h[months], edges_h[months + 1])
    return pieces, months
