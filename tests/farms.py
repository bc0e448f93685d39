"""Small farms whose answers can be worked out by hand, built without any file."""

import numpy as np

from policies import Corrective
from simcore.accounts.metrics import compute_metrics
from simcore.accounts.tally import Tally
from simcore.engines.simpy.simulation import simulate
from simcore.scenario import Scenario
from simcore.weather.series import MeasuredWeather, Weather

ONE_HOUR_AWAY_KM = 18.52  # at 10 knots
CTV = {"speed_kn": 10, "seats": 12, "max_wave_height_m": 1.5, "transfer_minutes": 30}
HLV = {"speed_kn": 10, "max_wave_height_m": 2, "shift": "00:00-24:00", "transfer_minutes": 0}


def weather(storms=(), wind=10.0):
    """A calm year, but for the (start, end) hours of `storms`."""
    waves = np.full(8760, 0.5)
    for start, end in storms:
        waves[start:end] = 4
    return MeasuredWeather(Weather(np.full(8760, wind), waves))


def changeable_weather(seed):
    random = np.random.default_rng(seed)
    waves = np.repeat(random.gamma(3, 0.5, 8760 // 6), 6)
    return MeasuredWeather(Weather(random.weibull(2, 8760) * 10, waves))


def farm(failures=None, services=None, turbines=1, technicians=20, sea=None, site=None, **settings):
    """Turbines that make 1 MW in the default wind, an hour from port, earning 100 a MWh."""
    defaults = {"years": 1, "policy": Corrective(), "vessels": {"ctv": CTV}}
    return Scenario(
        site={"port_distance_km": ONE_HOUR_AWAY_KM, "weather": sea or weather(), "price_per_mwh": 100}
        | (site or {}),
        farm={
            "turbines": turbines,
            "turbine": {"power_curve_kw": {0: 0, 20: 2000}},
            "components": {"part": {"failures": failures or {}}},
            "services": services or {},
        },
        technicians={"count": technicians} if isinstance(technicians, int) else technicians,
        **defaults | settings,
    )


def service(work_h, day=0, **task):
    """A job that falls due on every turbine at one known time."""
    defaults = {"every_days": 365, "spread_days": 0, "technicians": 2, "vessel": "ctv"}
    return defaults | {"work_h": work_h, "first_due_day": day} | task


def failure_at(hours, **task):
    """A failure within about 5 % of so many running hours."""
    return {"weibull": {"scale_years": hours / 8760, "shape": 100}, "technicians": 2, "vessel": "ctv"} | task


def events(scenario, kind, replication=0):
    return [event for event in simulate(scenario, replication, log=True).events if event.kind == kind]


def spans(scenario, kind):
    return [(round(event.start_h, 6), round(event.end_h, 6)) for event in events(scenario, kind)]


def lifetimes(scenario, replications=1):
    return Tally.stack([simulate(scenario, number).tally for number in range(replications)]).lifetime()


def mean(scenario, metric, replications=1):
    return compute_metrics(lifetimes(scenario, replications))[metric].mean()


def total(scenario, *key):
    return lifetimes(scenario).total(*key).item()
