"""Small random farms that mix every part of the simulator. A seed gives a farm."""

import os
from random import Random

import numpy as np
from hypothesis import Phase, settings
from hypothesis import strategies as st

from policies import AgeBased, ByLevel, ConditionBased, Corrective, Opportunistic, Periodic, ValueFirst
from simcore.inputs.layout import Place
from simcore.inputs.yield_losses import LossTable
from simcore.scenario import Scenario
from simcore.weather.series import MeasuredWeather, Weather

SHIFTS = ["07:00-19:00", "07:00-19:00", "06:30-16:10", "00:00-24:00", "20:00-06:00"]
SEASONS = [
    {"start": "11-01", "end": "03-01"},
    {"start": "04-10", "end": "06-30"},
    {"start": "12-20", "end": "01-20"},
]
CURVE = {"power_curve_kw": {3: 0, 12: 3000, 25: 3000}}
KINDS = {
    "ctv": "transfer",
    "boat": "transfer",
    "hlv": "work",
    "barge": "work",
    "sov": "service",
    "air": "helicopter",
    "tug": "tug",
}

seeds = st.integers(0, 2**32)


def so_many(farms):
    """`FARMS=2000 pytest …` asks for more."""
    return settings(max_examples=int(os.environ.get("FARMS", farms)), phases=[Phase.generate])


def sea(seed, rough_years=1, calm_years=0):
    random, hours = np.random.default_rng(seed), 8760 * rough_years
    waves = np.repeat(random.gamma(3, 0.45, hours // 6), 6)
    wind = np.repeat(random.weibull(2, hours // 3) * 10, 3)
    rough = (
        wind,
        waves,
        random.uniform(0, 360, hours),
        4 + 3 * waves,
        np.repeat(random.exponential(30, hours // 4), 4),
    )
    calm = (np.full(8760 * calm_years, value) for value in (5.0, 0.3, 0.0, 7.0, 50.0))
    return MeasuredWeather(Weather(*map(np.append, rough, calm)))


class Dice(Random):
    def one(self, *choices):
        return self.choice(choices)

    def maybe(self, chance, value, otherwise=None):
        return value if self.random() < chance else otherwise

    def limits(self, chance):
        return {
            "max_wave_height_m": self.maybe(chance, self.one(1.2, 2, 3)),
            "max_wind_speed_m_s": self.maybe(chance / 2, self.one(11, 16)),
            "max_wave_height_m_by_period_s": self.maybe(chance / 4, {5: 1.4, 10: 1.9}),
            "min_visibility_km": self.maybe(chance / 4, 3),
        }

    def charter(self):
        return {
            "duration_days": self.one(1, 3, self.uniform(1, 20)),
            "mobilisation_days": self.one(0, 5, self.uniform(0, 30)),
            "mobilisation_cost": 1000,
            "call_at_backlog": self.one(None, None, 2, 9),
            "call_at_output_loss": self.maybe(0.15, 0.3),
            "max_wait_days": self.maybe(0.3, 12.3),
            "arrives_on": self.maybe(0.15, ("01-01", "01-10", "12-28"), ()),
            "finish_job": self.one(True, False),
        }

    def vessel(self, kind):
        keys = self.limits(0.8) | {
            "kind": kind,
            "count": self.one(0, 1, 1, 1, 1, 2, 2, 3),
            "day_rate": 240,
            "day_rate_by_month": self.maybe(0.2, {1: 100, 7: 900}, {}),
            "cost_per_transit_h": self.one(0, 3),
            "speed_kn": self.uniform(20, 120) if kind == "helicopter" else self.one(10, self.uniform(6, 25)),
            "fuel": self.maybe(
                0.3, {"transit_l_per_h": 9, "on_site_l_per_h": 2, "idle_l_per_h": 1, "price_per_l": 2}
            ),
            "port_distance_km": self.one(None, None, 0, 25),
            "shift": self.one(None, "00:00-24:00", *SHIFTS),
            "daylight_only": self.random() < 0.15,
            "closed_season": self.maybe(0.25, self.choice(SEASONS)),
            "speed_limit": self.maybe(0.2, self.choice(SEASONS) | {"speed_kn": 7}),
            "charter": self.maybe(0.5, self.charter()),
            "transfer_minutes": self.one(0, 15, 20, 50),
            "min_work_window_h": self.one(1, self.uniform(0.1, 3)),
        }
        if kind == "tug":
            return keys | {"tow": {"speed_kn": 5, "disconnect_h": self.one(0, 1), "reconnect_h": 2}}
        keys |= {"transit": self.maybe(0.25, self.limits(0.7)), "seats": self.randint(2, 9)}
        if kind == "service":
            pause = {"every_days": self.randint(2, 20), "duration_h": self.uniform(0, 30), "cost": 11}
            keys |= {
                "port_call": self.maybe(0.5, pause),
                "crew_change": self.maybe(0.5, pause | {"every_days": 7}),
            }
        if kind == "work":
            return keys | {"seats": self.maybe(0.2, 3)}
        return keys | {"second_job": self.one(True, False), "max_teams": self.one(None, None, 2)}

    def technicians(self):
        def crew():
            pay = self.one({}, {"day_rate": 60}, {"cost_per_person_year": 7000})
            return pay | {
                "count": self.randint(0, 6),
                "shift": self.one(None, "19:00-07:00", "12:00-23:00", *SHIFTS),
                "season": self.maybe(0.5, self.choice(SEASONS)),
            }

        crews = {name: crew() for name in self.one("", "", "", "a", "ab")}
        pay = {"cost_per_person_year": 5000, "day_rate": self.one(0, 40)}
        return pay | {"count": self.randint(3, 18), "shift": self.choice(SHIFTS), "crews": crews}

    def task(self):
        vessels = self.maybe(0.88, self.sample(self.fleet, self.randint(1, min(3, len(self.fleet)))))
        hours = [4, 8, self.uniform(0, 30), self.one(0, 1), {"distribution": "uniform", "low": 1, "high": 9}]
        is_unbroken = self.random() < 0.2
        return (self.limits(0.7) if vessels and self.random() < 0.2 else {}) | {
            "work_h": self.choice(
                hours if is_unbroken else [*hours, {"distribution": "exponential", "mean": 6}]
            ),
            "technicians": self.randint(0, 4),
            "vessel": vessels,
            "unbroken_window": is_unbroken,
            "spare_part": self.maybe(0.2, "box"),
            "parts_cost": 17,
            "stops_turbine": self.one("during-work", "during-work", "until-done", "never"),
        }

    def failures(self, most, rate=8):
        def mode():
            law = self.maybe(
                0.3,
                {"weibull": {"scale_years": 2 / rate, "shape": 2}},
                {"rate_per_year": self.uniform(0.2, 1) * rate},
            )
            own = {"output_loss": self.one(1, 1, 0.4, 0), "renews": self.random() < 0.3}
            return self.task() | law | own | {"rate_factor_from_year": self.maybe(0.1, {1: 0.5, 2: 2})}

        return {f"f{number}": mode() for number in range(self.randint(1, most))}

    def services(self):
        def service():
            overdue = {
                "after_days": self.one(0, 3),
                "rate_factor": self.one(1, 3),
                "stop_after_days": self.one(None, 0, 9.5),
            }
            own = {
                "every_days": self.one(73, self.uniform(30, 300)),
                "season": self.maybe(0.3, self.choice(SEASONS)),
            }
            return self.task() | own | {"overdue": self.maybe(0.4, overdue), "spread_days": self.one(None, 0)}

        return {name: service() for name in self.one("", "s", "s", "st")}

    def ageing(self):
        lives = [
            {"mean_days": 200, "shape": self.one(3, (2, 3))},
            {"distribution": "uniform", "mean_days": 146, "spread_share": self.one(0, 0.5)},
        ]
        shocks = {
            "scale_days": 40,
            "critical_share": 0.1,
            "influential_share": 0.5,
            "age_increase": self.one(0.2, (0.3, 0.2, 0.1, 0.05)),
        }
        return {
            "life": self.choice(lives),
            "shocks": self.maybe(0.4, shocks),
            "failure_replacement": self.task(),
            "preventive_replacement": self.maybe(0.6, self.task()),
            "repair": self.maybe(0.4, {"technicians": 2, "vessel": self.choice(self.fleet)}),
            "basic_care": self.maybe(0.4, self.task()),
        }

    def components(self):
        return {
            name: {
                "failures": self.failures(2),
                "ageing": self.ageing() if self.ages and self.random() < 0.7 else None,
            }
            for name in self.one(["part"], ["part", "other"])
        }

    def grid(self, turbines):
        spacing_km, names = self.one(0.7, 4), [f"t{number}" for number in range(turbines)]
        has_types = self.random() < 0.4
        places = [
            Place(
                name,
                "big" if has_types and turn % 2 else None,
                (spacing_km * (turn // 2), spacing_km * (turn % 2)),
                self.one("hub", last),
                self.one(None, "array"),
            )
            for turn, (name, last) in enumerate(zip(names, ["hub", *names], strict=False))
        ]
        big = {"turbine": {"power_curve_kw": {3: 0, 11: 8000, 25: 8000}}, "wind_factor": 1.1}
        big |= {
            "components": self.maybe(0.5, self.components()),
            "services": self.maybe(0.5, self.services()),
        }
        return {
            "layout": (Place("hub", "platform", (-spacing_km, 0), None, "export"), *places),
            "turbine_types": {"big": big} if has_types else {},
            "substations": {
                "platform": {
                    "components": {"part": {"failures": self.failures(1, 3)}},
                    "services": self.services(),
                }
            },
            "cables": {name: {"failures": self.failures(1, 1)} for name in ("array", "export")},
        }

    def farm(self):
        turbines = self.randint(2, 6)
        error = {
            "mean": 0.02,
            "sd": 0.03,
            "mean_slope": 0.1,
            "sd_slope": 0.1,
            "persistent": self.one(True, False),
        }
        spread = {"age_factor_sd": self.one(0, 0.05), "cost_exponent_sd": 0.3, "time_exponent_sd": 0.3}
        return self.maybe(0.5, self.grid(turbines), {}) | {
            "turbines": turbines,
            "turbine": CURVE,
            "components": self.components(),
            "services": self.services(),
            "farm_wide": self.maybe(0.3, {"failures": self.failures(1, 3), "services": self.services()}, {}),
            "rate_factor_from_year": self.maybe(0.3, {1: 1.5, 2: 0.7}),
            "ageing": {
                "inspections_per_year": self.one(5, 12),
                "prediction_error": self.maybe(0.5, error),
                "uncertain_repair": self.maybe(0.4, spread),
            },
            "wake_loss": self.one(0, 0.1, LossTable((4, 14), (0, 180), ((0.2, 0), (0.1, 0.05)))),
        }

    def policy(self):
        order = {
            "first": self.one("repairs", "services", "oldest"),
            "service_overdue_days": self.one(None, 5),
        }
        if not self.ages or self.random() < 0.2:
            levels = {"part.f0": 2, "s": self.one(-1, 3)}
            return self.one(
                Corrective(**order), ByLevel(levels=levels), ValueFirst(service_patience_days=self.one(60, 4))
            )
        order["failures_wait"] = self.one(True, False)
        return self.one(
            Opportunistic(replace_above=0.85, repair_above=0.5, aged_share=self.one(0, 0.3), **order),
            ConditionBased(replace_above=0.8, repair_above=self.one(None, 0.4), **order),
            AgeBased(**self.one({"replace_at_days": 100}, {"replace_at_mean_lives": 0.7}), **order),
            Periodic(every_days=self.one(146, 100), **order),
        )


def random_farm(seed):
    dice = Dice(seed)
    dice.fleet, dice.ages = dice.sample(list(KINDS), dice.randint(1, 5)), dice.random() < 0.5
    finance = {
        "fixed_costs": {"insurance": {"per_kw_year": 2}},
        "cost_inflation_per_year": 0.02,
        "discount_rate_per_year": 0.06,
    }
    prices = dice.maybe(0.3, np.random.default_rng(seed).normal(60, 50, 8760), 80)
    store = dice.one({"stock": 0}, {"stock": 1}, {"stock": 4, "reorder_point": 1, "part_cost": 30})
    return Scenario(
        seed=seed,
        years=dice.one(1, 1, 1, 2),
        logistics=dice.maybe(0.08, "ideal", "real"),
        site={
            "weather": sea(seed),
            "price_per_mwh": prices,
            "port_distance_km": dice.one(18.52, 7.7),
            "latitude_deg": dice.one(-30, 55, 75),
        },
        farm=dice.farm(),
        technicians=dice.technicians(),
        vessels={name: dice.vessel(KINDS[name]) for name in dice.fleet},
        port={"berths": dice.one(1, 2), "berth_day_rate": 48, "shift": dice.one(None, "00:00-24:00")},
        spare_parts={"box": store | {"lead_time_days": dice.one(0, 6.5), "holding_cost_per_part_year": 90}},
        forecast=dice.maybe(0.35, {"wave_error_m": 0.4, "wind_error_m_s": 2}),
        finance=dice.maybe(0.3, finance),
        policy=dice.policy(),
    )


def with_tasks_changed(value, change):
    """A farm, or any part of one, with `change(task)` in place of each task and of each repair's crew."""
    if isinstance(value, dict):
        return {key: with_tasks_changed(item, change) for key, item in value.items()}
    if not hasattr(value, "model_copy"):
        return value
    value = value.model_copy(update=with_tasks_changed(dict(value), change))
    return value.model_copy(update=change(value)) if hasattr(value, "vessel") else value
