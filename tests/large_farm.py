"""A farm with as much in it as a real one: 50 failure modes in 17 components, a layout, and long names."""

import numpy as np
import pandas as pd

COMPONENTS = [
    "pitch-and-hydraulics",
    "generator",
    "gearbox",
    "blades",
    "grease-oil-and-cooling-liquid",
    "electrical-components",
    "contactor-circuit-breaker-relay",
    "controls",
    "safety",
    "sensors",
    "pumps-and-motors",
    "hub",
    "heaters-and-coolers",
    "yaw-system",
    "tower-and-foundation",
    "power-converter",
    "transformer",
]
_MODES = {
    "minor-repair": (0.9, {"work_h": 7, "technicians": 2, "vessel": "ctv", "parts_cost": 500}),
    "major-repair": (0.12, {"work_h": 22, "technicians": 3, "vessel": "ctv", "parts_cost": 12_000}),
    "replacement": (0.015, {"work_h": 50, "vessel": "jack-up", "parts_cost": 250_000}),
}


def large_farm(turbines=48, **keys):
    components = {
        name: {
            "failures": {
                mode: {"rate_per_year": round(rate * 0.87**number, 4), **task}
                for mode, (rate, task) in _MODES.items()
                if (name, mode) != ("sensors", "replacement")
            }
        }
        for number, name in enumerate(COMPONENTS)
    }
    service = {"every_days": 365, "work_h": 30, "technicians": 3, "vessel": "ctv", "parts_cost": 9000}
    cable = {"failures": {"break": {"rate_per_year": 0.004, "work_h": 40, "vessel": "jack-up"}}}
    charter = {"mobilisation_days": 30, "mobilisation_cost": 400_000, "duration_days": 7}
    return {
        "name": "Outer Bank",
        "years": 10,
        "site": {"port_distance_km": 45, "price_per_mwh": 85},
        "farm": {
            "turbines": turbines,
            "turbine": "generic-8mw",
            "layout": {
                "turbines_per_string": 6,
                "spacing_km": 1.2,
                "substation": "oss",
                "array_cable": "array",
            },
            "substations": {"oss": {}},
            "cables": {"array": cable},
            "components": components,
            "services": {"annual-service": service},
        },
        "technicians": {"count": 15, "cost_per_person_year": 90_000},
        "vessels": {
            "ctv": {"count": 2, "day_rate": 3000, "speed_kn": 22, "seats": 12, "max_wave_height_m": 1.5},
            "jack-up": {"day_rate": 140_000, "speed_kn": 10, "max_wave_height_m": 2, "charter": charter}
            | {"shift": "00:00-24:00"},
        },
        "variants": {
            "boats-for-two-metre-waves": {"vessels.ctv.max_wave_height_m": 2, "vessels.ctv.day_rate": 3600},
            "third-boat": {"vessels.ctv.count": 3},
            "service-every-other-year": {"farm.services.annual-service.every_days": 730},
            "jack-up-all-year": {"vessels.jack-up.charter": None},
        },
    } | keys


def log_of(scenario, years):
    """Stops at a scenario's rates, from 2021 on."""
    turbines = scenario["farm"]["turbines"]
    random, rows = np.random.default_rng(1), []
    for name, component in scenario["farm"]["components"].items():
        for mode, task in component["failures"].items():
            for _ in range(random.poisson(task["rate_per_year"] * turbines * years)):
                start = pd.Timestamp("2021-01-01") + pd.Timedelta(hours=int(random.integers(8760 * years)))
                end = start + pd.Timedelta(hours=int(task["work_h"] * random.uniform(1, 7)))
                rows.append((f"T{random.integers(turbines) + 1}", start, end, name, mode))
    return pd.DataFrame(rows, columns=["turbine", "start", "end", "component", "category"])
