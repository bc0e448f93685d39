"""The jobs that wait for one fleet, in the policy's order."""

from __future__ import annotations

from bisect import bisect_left, insort
from collections import defaultdict
from collections.abc import Callable, Iterator
from itertools import chain
from operator import attrgetter
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from simcore.engines.simpy.orders import WorkOrder

_rank = attrgetter("rank")


class JobQueue:
    """Shortcut for speed: a list for each size of team, so the best job that fits is at a list's head."""

    def __init__(self) -> None:
        self.length = 0
        self._by_team: dict[int, list[WorkOrder]] = defaultdict(list)

    def __iter__(self) -> Iterator[WorkOrder]:
        return chain.from_iterable(self._by_team.values())

    def add(self, order: WorkOrder) -> None:
        insort(self._by_team[order.technicians], order, key=_rank)
        self.length += 1

    def remove(self, order: WorkOrder) -> None:
        orders = self._by_team[order.technicians]
        del orders[bisect_left(orders, order.rank, key=_rank)]
        self.length -= 1

    def first(
        self, technicians: int, fits: Callable[[WorkOrder], object] | None = None, needs_access: bool = True
    ) -> WorkOrder | None:
        """The best job for at most so many technicians, on an asset to which no team has been sent.

        A job that needs an unbroken window, or weather of its own, is passed over unless it `fits`.
        """
        best = None
        for team, orders in self._by_team.items():
            if team <= technicians:
                for order in orders:
                    if needs_access and order.asset.occupied:
                        continue
                    if fits and (order.unbroken_h or order.task.is_choosy) and not fits(order):
                        continue
                    if best is None or order.rank < best.rank:
                        best = order
                    break
        return best

    def needs_more_than(self, technicians: int) -> bool:
        """Whether some job needs a larger team."""
        return any(orders for team, orders in self._by_team.items() if team > technicians)
