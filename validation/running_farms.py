"""Random running farms, and the advice that Windkeep gives on them.

It uses only what release 1.1.0 has too, so that release's Python can run it. It reads a farm number a line.
"""

import json
import random
import sys

import windkeep

LIFE_YEARS, SEARCH_EVALUATIONS = 25, 30
GEARBOX = "farm.components.gearbox.failures.exchange"


def random_farm(number):
    """A budget of one to three years, with a contract, spares, monitoring and a rare cable fault."""
    dice = random.Random(number)

    def between(low, high):
        return float(f"{dice.uniform(low, high):.3g}")

    def ship(day_rate, days):
        terms = {"mobilisation_days": dice.choice([20, 40, 60]), "mobilisation_cost": 4 * day_rate}
        keys = {"day_rate": day_rate, "speed_kn": 9, "max_wave_height_m": 2, "shift": "00:00-24:00"}
        return keys | {"charter": terms | {"duration_days": days}}

    turbines, stock, boat_rate = dice.randint(10, 24), dice.randint(0, 2), between(1500, 4000)
    exchange = {"work_h": 40, "vessel": "jack-up", "spare_part": "gearbox"}
    detection = {"share": between(0.4, 0.9), "warning_days": dice.choice([90, 180, 270])}
    detection |= {"repair": exchange | {"parts_cost": 250_000}, "cost_per_turbine_year": between(1000, 9000)}
    life = {"scale_years": between(12, 24), "shape": between(1.5, 3)}
    minor = {
        "rate_per_year": between(1, 3),
        "work_h": 6,
        "technicians": 2,
        "vessel": "ctv",
        "parts_cost": 2500,
    }
    fault = {
        "rate_per_year": between(0.03, 0.1),
        "work_h": 120,
        "vessel": "cable-ship",
        "spare_part": "cable",
    }
    worn = exchange | {"weibull": life, "parts_cost": 400_000, "renews": True, "detection": detection}
    return {
        "start": f"2027-{dice.randint(1, 12):02}-01",
        "years": dice.randint(1, 3),
        "seed": number,
        **dice.choice([{}, {"replications": 20}, {"replications": 50}]),
        "site": {"port_distance_km": dice.randint(20, 50), "price_per_mwh": between(40, 100)},
        "farm": {
            "turbines": turbines,
            "turbine": dice.choice(["generic-4mw", "generic-8mw"]),
            "age_years": dice.randint(15, 20),
            "layout": {"turbines_per_string": 8, "substation": "oss", "export_cable": "export"},
            "substations": {"oss": {}},
            "cables": {"export": {"failures": {"fault": fault | {"parts_cost": 1_000_000}}}},
            "components": {
                "turbine": {"failures": {"minor": minor}},
                "gearbox": {"failures": {"exchange": worn}},
            },
        },
        "state": {"spare_parts": [{"part": "gearbox", "in_store": stock}]},
        "contract": {"guarantee": between(0.94, 0.98), "damages_per_point": turbines * between(3000, 15_000)},
        "technicians": {"count": 6, "cost_per_person_year": 85_000},
        "spare_parts": {
            "gearbox": {"stock": stock, "lead_time_days": dice.choice([60, 120, 200])}
            | {"holding_cost_per_part_year": between(10_000, 40_000)},
            "cable": {"stock": (cables := dice.randint(0, 1)), "lead_time_days": 180, "part_cost": 0}
            | {"holding_cost_per_part_year": between(50_000, 300_000)},
        },
        "vessels": {
            "ctv": {"day_rate": boat_rate, "speed_kn": 22, "seats": 12, "max_wave_height_m": 1.75},
            "jack-up": ship(between(60_000, 130_000), 5),
            "cable-ship": ship(100_000, 10),
        },
        "optimize": {"population": 10, "front_size": 3, "final_replications": 40},
        "variants": {
            "no monitoring": {f"{GEARBOX}.detection": None},
            "other gearbox stock": {"spare_parts.gearbox.stock": 0 if stock else 1},
            "other cable stock": {"spare_parts.cable.stock": 1 - cables},
            "later jack-up": {"vessels.jack-up.charter.call_at_backlog": dice.randint(2, 4)},
            "cheaper boat": {
                "vessels.ctv": {"day_rate": between(0.5, 0.9) * boat_rate, "max_wave_height_m": 1.25}
            },
        },
    }


def advice(number):
    """The changes of each variant that is said to pay, and of the proposed search's best point."""
    farm = random_farm(number)
    compared = windkeep.compare(farm, workers=1, engine="compiled")
    said = {row[0]: row[1] for row in compared.summary()[0].rows}
    searched = windkeep.optimize(farm, evaluations=SEARCH_EVALUATIONS, workers=1, engine="compiled")
    return {
        "pays": {name: changes for name, changes in farm["variants"].items() if said[name] == "pays"},
        "best": searched.parameters[searched.marks["least_loss"] - 1],
    }


if __name__ == "__main__":
    for line in sys.stdin:
        print(json.dumps(advice(int(line))), flush=True)
