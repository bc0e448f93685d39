"""What a turbine would have produced and earned if nothing held it back."""

from simcore.engines.prepared.weather import Potential


class Production:
    """Of one type of turbine. Its totals run from the start, so a period's is a subtraction."""

    def __init__(self, number: int, potential: Potential) -> None:
        self.number, self.mean_mw, self.mean_revenue_per_h = (
            number,
            potential.mean_mw,
            potential.mean_revenue_per_h,
        )
        self._energy_mwh: list[float] = potential.energy_mwh.tolist()
        self._revenue: list[float] = potential.revenue.tolist()
        self._price_per_mwh = potential.price_per_mwh

    def energy_mwh(self, time_h: float) -> float:
        return _total_at(self._energy_mwh, time_h)

    def revenue(self, time_h: float, energy_mwh: float) -> float:
        """`energy_mwh` is that at the same time."""
        return _total_at(self._revenue, time_h) if self._revenue else self._price_per_mwh * energy_mwh


def _total_at(totals: list[float], time_h: float) -> float:
    """They are known at the start of each hour."""
    hour = int(time_h)
    before = totals[hour]
    return before + (time_h - hour) * (totals[hour + 1] - before) if time_h > hour else before
