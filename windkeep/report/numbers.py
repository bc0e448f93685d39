"""Numbers as an engineer would write them."""

import json
import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from simcore.accounts.metrics import METRICS
from simcore.words import some

_STOPPED = {
    "within_gap": "Within the gap asked for",
    "time_limit": "The best plan when time ran out",
    "feasible": "A feasible plan",
}


class Scale(NamedTuple):
    """How to show values of one size and unit."""

    factor: float
    unit: str
    decimals: int

    def show(self, value: float | None, signed: bool = False) -> str:
        if value is None or math.isnan(value):
            return "–"
        rounded = round(value * self.factor, self.decimals) + 0.0  # no minus zero
        return f"{rounded:{'+' if signed and rounded else ''},.{self.decimals}f}"

    def interval(self, low: float, high: float, signed: bool = False) -> str:
        return "–" if math.isnan(low) else f"{self.show(low, signed)} to {self.show(high, signed)}"

    def with_margin(self, value: float, margin: float) -> str:
        return self.show(value) if math.isnan(margin) else f"{self.show(value)} ± {self.show(margin)}"

    def within(self, value: float, low: float, high: float) -> str:
        """With a margin, unless the interval is lopsided, as one that is cut off at 100 % is."""
        if math.isnan(low) or abs(high + low - 2 * value) * self.factor < 0.1**self.decimals:
            return self.with_margin(value, (high - low) / 2)
        return f"{self.show(value)} ({self.interval(low, high)})"

    def rough(self) -> "Scale":
        """With a figure fewer, for a sentence."""
        return self._replace(decimals=max(self.decimals - 1, 0))

    def said(self, value: float, signed: bool = False) -> str:
        """With its unit, as in a sentence."""
        return f"{self.show(value, signed)} {self.words}".strip()

    @property
    def words(self) -> str:
        return self.unit.replace("/year", " a year")

    @property
    def difference_unit(self) -> str:
        return "points" if self.unit == "%" else self.unit


def scale_for(unit: str, size: float, currency: str = "") -> Scale:
    """About four figures of a value near `size`. `unit` is as in the metrics."""
    if unit == "share":
        return Scale(100, "%", 2)
    factor, size = 1.0, abs(size) if math.isfinite(size) else 0
    if unit.startswith("{currency}") and size >= 1e6:
        factor, unit = 1e-6, f"M {unit}"
    elif unit.startswith("MWh") and size >= 1e4:
        factor, unit = 1e-3, unit.replace("MWh", "GWh", 1)
    decimals = min(6, max(0, 3 - math.floor(math.log10(size * factor)))) if size else 0
    return Scale(factor, unit.replace("{currency}", currency), decimals)


def metric_scale(metric: str, size: float, currency: str) -> Scale:
    return scale_for(METRICS[metric].unit, size, currency)


def count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def listed(names: Sequence[str], most: int = 4) -> str:
    """As in "a, b and c"."""
    if len(names) > most:
        return some(names, most - 1)
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))


def quoted(name: str) -> str:
    """A user's name within a sentence."""
    return f'"{name}"'


def noun(label: str) -> str:
    """A label within a sentence."""
    return label[0].lower() + label[1:] if label[1].islower() else label


def horizon(facts: Mapping[str, Any]) -> str:
    """How long a run lasts, and from when."""
    length = count(facts["months"], "month") if facts.get("months") else count(facts["years"], "year")
    return f"{length} from {facts['start']}" if facts.get("start") else length


def proof(status: str, gap: float | None) -> str:
    """What a solver proved of its plan."""
    if status == "optimal":
        return "Proven optimal"
    distance = "with no bound" if gap is None else f"{100 * gap:.2g} % from the bound"
    return f"{_STOPPED[status]}, {distance}"


def how_good(status: str, gap: float | None) -> str:
    """The same, as a plain sentence."""
    if status == "optimal":
        return "No plan is better under these assumptions."
    ran_out = "Time ran out, and a" if status == "time_limit" else "A"
    return f"{ran_out} better plan may exist" + ("." if gap is None else f", by at most {100 * gap:.2g} %.")


def setting(value: Any) -> str:
    """The value of a scenario key."""
    if isinstance(value, float):
        return f"{value:.0f}" if 1e6 <= abs(value) < 1e15 else f"{value:.6g}"
    return value if isinstance(value, str) else json.dumps(value, default=str, ensure_ascii=False)


def higher_is_better(metric: str) -> bool:
    return metric.startswith(("availability_", "energy_", "services_", "net_present_value", "bonus_"))


def three_figures(value: float) -> str:
    """Or all the whole ones. A dash stands for no value."""
    return "–" if value is None or math.isnan(value) else f"{value:,.0f}" if value >= 100 else f"{value:.3g}"
