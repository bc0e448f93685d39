"""How a file was understood."""

import calendar
from collections.abc import Sequence
from typing import Any

import pandas as pd

from windkeep.report.blocks import Item, Section, Table
from windkeep.report.numbers import count, listed
from windkeep.results.base import Result

_LABELS = {"wind_speed": "Wind speed (m/s)", "wave_height": "Wave height (m)", "price": "Price (per MWh)"}
_MEANS = {
    "wind_speed": "a mean wind of {:.1f} m/s",
    "wave_height": "a mean wave height of {:.2f} m",
    "price": "a mean price of {:,.1f} a MWh",
}
_CONDITION_UNITS = {"wave_period": "s", "visibility": "km"}
_SHARES = {
    "access_share": "Hours within the limit",
    "window_access_share": "Hours that start a 12-hour window",
}


def _cell(value: float, style: str) -> str:
    return "–" if pd.isna(value) else format(value, style)


class Inspection(Result):
    """Weather or prices. Its tables are `series`, `conditions`, `gaps` and `months`."""

    kind = "inspect"
    title = "File"

    @property
    def subtitle(self) -> str:
        facts = self.facts
        start, end = (facts[key][:16].replace("T", " ") for key in ("start", "end"))
        zone = (
            f"The file is in {facts['time_zone']}"
            if facts["time_zone"]
            else "No zone is stated: taken as UTC"
        )
        rows = f"{facts['rows']:,} rows, every {facts['step_minutes']:g} minutes"
        return f"{rows}, from {start} to {end} UTC. {zone}."

    def _json(self) -> dict[str, Any]:
        series = self.series.set_index("series").to_dict("index")
        for name, facts in series.items():
            hours = self.gaps.hours[self.gaps.series == name]
            facts |= {"gaps": len(hours), "longest_gap_h": max(hours, default=0)}
        facts = {key: value for key, value in self.facts.items() if key != "name"}
        conditions = self.conditions.set_index("series").to_dict("index")
        return {**facts, "series": series, "conditions": conditions, "months": self.months.to_dict("records")}

    def answer(self) -> list[str]:
        means = [_MEANS[str(row.series)].format(row.mean) for row in self.series.itertuples()]
        held = f"The file has {listed(means)}." if means else "The file has no wind, waves or prices."
        if self.gaps.empty:
            return [held, "Every hour has a value."]
        return [
            held,
            f"It has {count(len(self.gaps), 'gap')}, the longest of {self.gaps['hours'].max():,} h.",
        ]

    def summary(self) -> Sequence[Item]:
        direction = self.facts["direction_column"]
        return [
            self._series(),
            f"Wind direction: {direction}" if direction else "",
            self._gaps(),
            self._months(),
        ]

    def sections(self) -> Sequence[Section]:
        return [Section("As read", self.summary())]

    def _series(self) -> Table:
        conditions = self.conditions.assign(height_m=float("nan"))
        labels = _LABELS | {
            row.series: f"{row.meaning.capitalize()} ({_CONDITION_UNITS[row.series]})"
            for row in conditions.itertuples()
        }
        rows = [
            [
                labels[row.series],
                row.column,
                row.unit + " (assumed)" * row.unit_assumed,
                _cell(row.height_m, "g"),
            ]
            + [f"{row.missing:,}", *(_cell(value, ",.2f") for value in (row.mean, row.min, row.max))]
            for row in (*self.series.itertuples(), *conditions.itertuples())
        ]
        return Table(
            "", ["Series", "Column", "Unit in file", "Height (m)", "Missing", "Mean", "Min", "Max"], rows
        )

    def _gaps(self) -> Item:
        rows = []
        for name, gaps in self.gaps.groupby("series", sort=False):
            longest = gaps.loc[gaps.hours.idxmax()]
            counts = (len(gaps), gaps.hours.sum(), longest.hours)
            rows.append(
                [_LABELS[name], *(f"{count:,}" for count in counts), f"{longest.start:%Y-%m-%d %H:%M}"]
            )
        if not rows:
            return ""
        return Table(
            "Hours without a value", ["Series", "Gaps", "Hours", "Longest (h)", "Longest from"], rows
        )

    def _months(self) -> Table:
        names = list(self.months.columns[1:])
        rows = [
            [calendar.month_abbr[int(month["month"])]]
            + [_cell(month[name], ".0%" if name in _SHARES else ",.2f") for name in names]
            for month in self.months.to_dict("records")
        ]
        limit = f", and access in waves up to {self.facts['max_wave_height_m']:g} m" * (
            "access_share" in names
        )
        return Table(
            f"Means by month{limit}", ["Month", *((_LABELS | _SHARES)[name] for name in names)], rows
        )


class CurveInspection(Result):
    """A power curve. Its table is `curve`."""

    kind = "inspect-curve"
    title = "Power curve"

    @property
    def subtitle(self) -> str:
        facts = self.facts
        columns = f"{facts['wind_column']} and {facts['power_column']}, read as {facts['power_unit']}"
        return f"A power curve of {len(self.curve):,} points, from the columns {columns}."

    def _json(self) -> dict[str, Any]:
        speeds, powers = self.curve.wind_speed_m_s, self.curve.power_kw
        curve = {
            key: self.facts[key] for key in ("wind_column", "power_column", "power_unit", "hub_height_m")
        } | {
            "rated_mw": powers.max() / 1000,
            "cut_in_m_s": speeds[powers > 0].min(),
            "rated_m_s": speeds[powers >= 0.99 * powers.max()].min(),
            "cut_out_m_s": speeds[powers > 0].max(),
        }
        return {
            "rows": len(self.curve),
            "start": None,
            "end": None,
            "series": {},
            "power_curve": curve,
            "notes": self.notes,
        }

    def answer(self) -> list[str]:
        curve = self._json()["power_curve"]
        return [
            f"The turbine makes up to {curve['rated_mw']:.3g} MW, in winds from {curve['cut_in_m_s']:g} to "
            f"{curve['cut_out_m_s']:g} m/s."
        ]

    def summary(self) -> Sequence[Item]:
        curve = self._json()["power_curve"]
        labels = {
            "rated_mw": "Rated power (MW)",
            "cut_in_m_s": "First power at (m/s)",
            "rated_m_s": "99 % of rated at (m/s)",
            "cut_out_m_s": "Last power at (m/s)",
        } | ({"hub_height_m": "Hub height (m)"} if curve["hub_height_m"] else {})
        return [Table("", ["", ""], [[label, f"{curve[key]:.2f}"] for key, label in labels.items()])]

    def sections(self) -> Sequence[Section]:
        return [Section("As read", self.summary())]


class LogInspection(Result):
    """An event log or a life table. Its table is `columns`."""

    kind = "inspect-log"
    title = "File"

    @property
    def subtitle(self) -> str:
        holds = "A life table" if self.facts["holds"] == "life_table" else "An event log"
        return f"{holds} of {self.facts['rows']:,} rows."

    def _json(self) -> dict[str, Any]:
        facts = {key: value for key, value in self.facts.items() if key != "name"}
        return {**facts, "columns": self.columns.to_dict("records")}

    def answer(self) -> list[str]:
        return [f"For failure rates from it: {self.facts['command']}"]

    def summary(self) -> Sequence[Item]:
        rows = [[name, role, f"{count:,}", values] for name, role, count, values in self.columns.to_numpy()]
        return [Table("", ["Column", "Read as", "Distinct", "Values"], rows)]

    def sections(self) -> Sequence[Section]:
        return [Section("As read", self.summary())]
