"""The technicians."""

from copy import copy

from simcore.engines.simpy.clock import Clock
from simcore.engines.simpy.ledger import Ledger
from simcore.inputs.logistics import Technicians
from simcore.lifetime.windows import Spans


class TechnicianPool:
    def __init__(self, spec: Technicians, clock: Clock, ledger: Ledger, ideal: bool) -> None:
        self.size = self.free = spec.count
        self._pay_per_h = spec.pay_per_h
        self._clock, self._ledger = clock, ledger
        ledger.spread_yearly(("cost", "labour"), spec.count * spec.cost_per_person_year)
        if spec.count and not ideal:
            shift_h = Spans.daily(spec.shift, clock.end_h).hours_between(ledger.month_edges_h)
            ledger.add_months(("technician_shift_h",), spec.count * shift_h)
            ledger.open(("technician_busy_h",))

    def branch(self) -> "TechnicianPool":
        """An empty pool on the same payroll."""
        branch = copy(self)
        branch.size = branch.free = 0
        return branch

    def move_to(self, other: "TechnicianPool", technicians: int) -> None:
        for pool, change in ((self, -technicians), (other, technicians)):
            pool.size += change
            pool.free += change

    def take(self, technicians: int) -> None:
        self.free -= technicians

    def give_back(self, technicians: int, since_h: float) -> None:
        if technicians:
            self.free += technicians
            self._ledger.spread(("technician_busy_h",), since_h, self._clock.now, technicians)
            if self._pay_per_h:
                self._ledger.spread(
                    ("cost", "labour"), since_h, self._clock.now, technicians * self._pay_per_h
                )
