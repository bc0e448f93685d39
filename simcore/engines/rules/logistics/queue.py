"""The jobs that wait for one fleet, in the policy's order."""

from collections.abc import Callable

from simcore.engines.rules.orders import WorkOrder


class Line:
    """The jobs that need teams of one size. The best is last, where it is quickest to take."""

    def __init__(self, technicians: int) -> None:
        self.technicians = technicians
        self.orders: list[WorkOrder] = []

    def place_of(self, order: WorkOrder) -> int:
        orders, rank = self.orders, order.rank
        low, high = 0, len(orders)
        if high and rank <= orders[-1].rank:
            return high - (orders[-1] is order)
        while low < high:
            middle = (low + high) >> 1
            if rank < orders[middle].rank:
                low = middle + 1
            else:
                high = middle
        return low


class JobQueue:
    """It has a line for each size of team, so that the best job that fits is at the head of one."""

    def __init__(self) -> None:
        self.length = 0
        self.lines: list[Line] = []

    def add(self, order: WorkOrder) -> None:
        line = self._line(order.technicians)
        line.orders.insert(line.place_of(order), order)
        self.length += 1

    def remove(self, order: WorkOrder) -> None:
        line = self._line(order.technicians)
        line.orders.pop(line.place_of(order))
        self.length -= 1

    def first(
        self, technicians: int, fits: Callable[[WorkOrder], bool] | None = None, needs_access: bool = True
    ) -> WorkOrder | None:
        """The best job for at most so many technicians, on an asset to which no team has been sent.

        A job that needs an unbroken window, or weather of its own, is passed over unless it `fits`.
        """
        best = None
        for line in self.lines:
            if line.technicians <= technicians:
                for order in reversed(line.orders):
                    if needs_access and order.asset.occupied:
                        continue
                    if fits and (order.unbroken_h or order.task.has_own_weather) and not fits(order):
                        continue
                    if best is None or order.rank < best.rank:
                        best = order
                    break
        return best

    def needs_more_than(self, technicians: int) -> bool:
        """Whether some job needs a larger team."""
        return any(line.technicians > technicians and len(line.orders) > 0 for line in self.lines)

    def _line(self, technicians: int) -> Line:
        for line in self.lines:
            if line.technicians == technicians:
                return line
        self.lines.append(Line(technicians))
        return self.lines[-1]
