"""A farm whose planning cases can be worked out by hand.

Each of its four turbines gives 1 MW, worth 100 an hour. The boat sails for 1 h and transfers a team in
0.5 h, so of the 12 h shift a lone team works 9 h, and each of two teams 8.5 h.
The sea is calm but for 8 to 14 January.
"""

import numpy as np
import pandas as pd

from scenarios.documents import read_document

HOUR = np.arange(8760)
STORM = (HOUR >= 7 * 24) & (HOUR < 14 * 24)


def hourly_file(path, **columns):
    times = pd.date_range("2021-01-01", periods=len(HOUR), freq="h")
    pd.DataFrame({"time": times, **columns}).to_csv(path, index=False)
    return str(path)


def hand_farm(folder, changes=None, wind=5.0, waves=None):
    waves = np.where(STORM, 3.0, 1.0) if waves is None else waves
    weather = hourly_file(folder / "weather.csv", wind_speed_m_s=wind, wave_height_m=waves)
    service = {"every_days": 365, "work_h": 70, "technicians": 3, "vessel": "boat", "parts_cost": 1000}
    boat = {"count": 2, "day_rate": 2000, "speed_kn": 20, "seats": 6, "transfer_minutes": 30}
    keys = {
        "years": 2,
        "site": {"port_distance_km": 37.04, "price_per_mwh": 100, "weather": weather},
        "farm": {
            "turbines": 4,
            "turbine": {"power_curve_kw": {0: 0, 10: 2000, 25: 2000}},
            "services": {"yearly": service},
        },
        "technicians": {"count": 13},
        "plan": {"trials": 2},
        "vessels": {"boat": boat | {"max_wave_height_m": 1.5}},
    }
    return read_document(keys).override(changes)
