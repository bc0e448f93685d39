"""Services in the forecast's cheapest workable days."""

import numpy as np
from pydantic import Field

from windkeep import Policy

CUT_IN, RATED = 3.0, 11.0


def power_share(wind):
    return np.minimum(np.maximum((wind**3 - CUT_IN**3) / (RATED**3 - CUT_IN**3), 0), 1)


class CheapWindows(Policy):
    """Repairs at once; services in season on the days of least forecast revenue."""

    name = "cheap-windows"

    horizon_days: int = Field(7, ge=1)
    max_wave_m: float = 1.75
    quantile: float = Field(0.4, ge=0, le=1)
    season: tuple[int, int] = (4, 9)
    patience_days: float = 150

    _good_day: bool = False

    def start(self, farm):
        self.look_ahead(farm)
        farm.every(24, lambda: self.look_ahead(farm))

    def look_ahead(self, farm):
        hours = 24 * self.horizon_days
        weather = farm.forecast(hours)
        revenue = power_share(weather.wind_speed_m_s) * np.maximum(farm.price_forecast(hours), 0)
        if len(revenue) < hours:
            self._good_day = True
            return
        daily = np.array([revenue[h + 7 : h + 19].sum() for h in range(0, hours, 24)])
        workable = np.all(weather.wave_height_m[7:19] < self.max_wave_m)
        self._good_day = bool(workable and daily[0] <= sorted(daily)[int(self.quantile * (len(daily) - 1))])

    def priority(self, job, farm):
        if job.kind != "service":
            return 100 + farm.revenue_per_h(job) / job.work_h
        first, last = self.season
        month = int(farm.now_h % 8760 / 730) + 1
        late_days = (farm.now_h - job.due_h) / 24
        if late_days > self.patience_days:
            return 2
        return 1 if self._good_day and first <= month <= last else None
