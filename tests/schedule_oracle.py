"""Zhong et al.'s equations as printed, in x and b, on plain lists. It shares no code with the planner."""

import csv
import itertools
import random
from functools import cache

from scipy.integrate import quad
from scipy.optimize import brentq

NO_LIMIT = float("inf")


class Paper:
    """`data` is a case whose tables are lists of rows. A cell of power or demand may be a triangle."""

    def __init__(self, data):
        self.data, self.turbines, self.periods = data, data["turbines"], data["periods"]
        self.m, self.n = len(self.turbines), len(self.periods)
        self.reliability_of = cache(self._reliability_of)

    def cell(self, table, i, t):
        return table[i][f"w{t + 1}"]

    def p(self, i, t, u=0.5):
        source = self.data.get("power") or self.data["wind_speed_m_s"]
        tables = (
            [source[key] for key in ("low", "likely", "high")] if isinstance(source, dict) else [source] * 3
        )
        a, b, c = (self.cell(table, i, t) for table in tables)
        if "power" in self.data:
            return inverse(a, b, c, u)
        curve = self.data["power_curve"]
        share = (inverse(a, b, c, u) ** 2 - curve["cut_in_m_s"] ** 2) / (
            curve["rated_m_s"] ** 2 - curve["cut_in_m_s"] ** 2
        )
        return 168 * curve["rated_mw"] * min(1, max(0, share))

    def d(self, t, u=0.5):
        row = self.periods[t]
        return inverse(
            row.get("demand_low", row["demand"]), row["demand"], row.get("demand_high", row["demand"]), u
        )

    def x_and_b(self, starts):
        b = [[int(t + 1 == start) for t in range(self.n)] for start in starts]
        x = [
            [int(start <= t + 1 < start + row["duration"]) for t in range(self.n)]
            for start, row in zip(starts, self.turbines, strict=True)
        ]
        return x, b

    def broken(self, starts):
        """The names of the families that a schedule breaks."""
        x, b = self.x_and_b(starts)
        checks = [*self._by_turbine(x, b), *self._by_period(x, b)]
        return {family for family, holds in checks if not holds} - set(self.data.get("ignore", ()))

    def _by_turbine(self, x, b):
        names = [str(row["turbine"]) for row in self.turbines]
        for i, row in enumerate(self.turbines):
            yield "necessity", sum(b[i]) == 1  # 13
            yield "duration", sum(x[i]) == row["duration"]  # 16
            if row.get("deadline"):
                yield "deadline", sum(b[i][: max(0, int(row["deadline"] - row["duration"] + 1))]) == 1  # 20
            for t in range(self.n):
                earlier = x[i][t - 1] if t else 0
                yield (
                    "continuity",
                    x[i][t] >= b[i][t] >= x[i][t] - earlier and x[i][t] + earlier + b[i][t] < 3,
                )  # 14, 15
                yield "weather", self.periods[t].get("allowed", 1) or not x[i][t]  # 21
                if row.get("after"):
                    first = names.index(str(row["after"]))
                    yield (
                        "priority",
                        sum(b[first][: t + 1]) >= b[i][t] and x[first][t] + x[i][t] <= 1,
                    )  # 18, 19

    def _by_period(self, x, b):
        for t, limits in enumerate(self.periods):
            alpha = limits.get("confidence", 0.9)
            supply = sum(self.p(i, t, 1 - alpha) * (1 - x[i][t]) for i in range(self.m))
            yield (
                "supply",
                supply - self.d(t, alpha) >= -1e-7 or not limits.get("allowed", 1),
            )  # 12, and 18 of 2019
            uses = [self._uses(row, x[i], b[i], t) for i, row in enumerate(self.turbines)]
            for family in uses[0]:
                yield family, sum(use[family] for use in uses) <= limits.get(family, NO_LIMIT) + 1e-7

    def _uses(self, row, x, b, t):
        gas = self.data["emissions"]
        began = t - int(row["duration"]) + 1
        journeys = b[t] + (b[began] if began >= 0 else 0)
        by_sea = gas["vessel_per_km"] * (gas["person_kg"] * row["crew_vessel"] + row["equipment_vessel_kg"])
        by_air = gas["helicopter_per_km"] * (
            gas["person_kg"] * row["crew_helicopter"] + row["equipment_helicopter_kg"]
        )
        return {
            "max_turbines": x[t],  # 17
            "crew": (row["crew_vessel"] + row["crew_helicopter"] + row["crew_onshore"]) * x[t],  # 22
            "vessels": row["vessels"] * x[t],  # 23
            "helicopters": row["helicopters"] * x[t],
            "ghg_kg": 2 * row["distance_km"] * b[t] * (by_sea + by_air),  # 24
            "moving_vessels": row["vessels"] * journeys,  # 25
            "moving_helicopters": row["helicopters"] * journeys,  # 26
        }

    def objectives(self, starts):
        x, _ = self.x_and_b(starts)
        cost = sum(
            self.cell(self.data["cost"], i, t) * x[i][t] for i in range(self.m) for t in range(self.n)
        )  # 11
        if self.data.get("objective") == "squared_reserves":  # 29
            net = [
                sum(self.p(i, t) * (1 - x[i][t]) for i in range(self.m)) - self.d(t) for t in range(self.n)
            ]
            gross = [sum(self.p(i, t) for i in range(self.m)) - self.d(t) for t in range(self.n)]
            return cost, sum(e**2 for e in net) / sum(e**2 for e in gross)
        return cost, sum(
            self.reliability_of(t, tuple(row[t] for row in x)) for t in range(self.n)
        ) / self.n  # 7

    def _reliability_of(self, t, x):
        s = self.data["exponents"][t][self.data["attitude"]]

        def net(u):
            return sum(self.p(i, t, u) for i in range(self.m) if not x[i]) - self.d(t, 1 - u)

        def r(u):  # 4, and 16 of 2019
            return (net(u) / (net(u) + sum(self.p(i, t, 1 - u) for i in range(self.m) if x[i]))) ** s

        if net(1) <= 1e-9:
            return 0.0**s
        if net(0) == net(1):
            return r(0.5)
        root = brentq(net, 0, 1, xtol=1e-14) + 1e-13 if net(0) <= 0 else 0
        return quad(r, root, 1, points=[0.5] if root < 0.5 else None, epsabs=1e-9, limit=200)[0]

    def every_schedule(self):
        return itertools.product(*(range(1, self.n - int(row["duration"]) + 2) for row in self.turbines))

    def front(self):
        """By brute force."""
        sign = 1 if self.data.get("objective") == "squared_reserves" else -1
        points = [self.objectives(starts) for starts in self.every_schedule() if not self.broken(starts)]
        front = []
        for cost, second in sorted(points, key=lambda point: (round(point[0], 6), sign * point[1])):
            if not front or sign * second < sign * front[-1][1] - 1e-9:
                front.append((cost, second))
        return front


def inverse(a, b, c, u):
    """Eq. A.5."""
    return a + 2 * (b - a) * u if u < 0.5 else 2 * b - c + 2 * (c - b) * u


def read_rows(path):
    with open(path, encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    return [
        {key: text if key in ("turbine", "after") else float(text) for key, text in row.items() if text}
        for row in rows
    ]


def small_case(seed, fuzzy=False, turbines=4, periods=6):
    """Real-valued, with every family in play."""
    rng = random.Random(seed)

    def table(value):
        return [
            {"turbine": i + 1, **{f"w{t + 1}": value(i, t) for t in range(periods)}} for i in range(turbines)
        ]

    def turbine(i):
        whole = {"duration": (1, 2), "crew_vessel": (1, 3), "crew_helicopter": (0, 2), "crew_onshore": (0, 2)}
        whole |= {"vessels": (1, 2), "helicopters": (0, 1)}
        real = {
            "distance_km": (20, 80),
            "equipment_vessel_kg": (1e3, 3e3),
            "equipment_helicopter_kg": (300, 1200),
        }
        row = {key: rng.randint(*span) for key, span in whole.items()}
        return {"turbine": i + 1, **row, **{key: rng.uniform(*span) for key, span in real.items()}}

    def period(t):
        whole = {"max_turbines": (1, 3), "crew": (6, 11), "vessels": (2, 5), "helicopters": (1, 2)}
        whole |= {"moving_vessels": (3, 6), "moving_helicopters": (2, 3)}
        row = {key: rng.randint(*span) for key, span in whole.items()}
        demand = rng.uniform(0.3, 0.6) * turbines * (280 if fuzzy else 7)
        if fuzzy:
            row |= {
                "demand_low": 0.8 * demand,
                "demand_high": 1.3 * demand,
                "confidence": rng.uniform(0.5, 0.8),
            }
        return {"period": t + 1, "demand": demand, "ghg_kg": rng.uniform(30, 60), "allowed": 1, **row}

    case = {
        "turbines": [turbine(i) for i in range(turbines)],
        "periods": [period(t) for t in range(periods)],
        "cost": table(lambda i, t: rng.uniform(100, 500) + 100 * t),
        "exponents": [
            {"period": t + 1, "own": rng.uniform(0.5, 1.5) * (6, 3, 1, 0.6, 0.3, 0.1)[t % 6]}
            for t in range(periods)
        ],
        "attitude": "own",
        "emissions": {"vessel_per_km": 1e-5, "helicopter_per_km": 2e-4, "person_kg": 65},
    }
    case["turbines"][1]["after"], case["turbines"][2]["deadline"] = 1, periods - 1
    case["periods"][rng.choice((0, periods - 1))]["allowed"] = seed % 2
    if not fuzzy:
        return case | {"power": table(lambda i, t: rng.uniform(5, 10))}
    spans = {"low": (2, 8.5), "likely": (9, 11), "high": (11, 14)}
    wind = {key: table(lambda i, t, span=span: rng.uniform(*span)) for key, span in spans.items()}
    return case | {
        "wind_speed_m_s": wind,
        "power_curve": {"rated_mw": 3, "cut_in_m_s": 3, "rated_m_s": 12, "cut_out_m_s": 25},
    }
