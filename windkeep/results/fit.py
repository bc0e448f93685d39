"""A failure model, fitted to a farm's records."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from scenarios.fitting.fitted_scenario import SCENARIO_FILE, TABLE_FILE
from scenarios.suggest import suggest
from simcore.calendar import DAYS_PER_YEAR
from simcore.errors import Fault, InputError
from simcore.words import some
from windkeep.report import fit_charts, fit_year_charts
from windkeep.report.blocks import Headline, Item, Section, Table
from windkeep.report.charts import chart
from windkeep.report.numbers import count, quoted, three_figures
from windkeep.results import fit_rows
from windkeep.results import fit_variability as variability
from windkeep.results.base import Result
from windkeep.store.export import to_csv

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

FEW_FAILURES = 5
MAX_SHOWN, MAX_PLOTS, MIN_POINTS = 200, 6, 3
_SOURCES = {
    "logged": "logged hours",
    "matched": "matched to downtime",
    "downtime": "all the downtime",
    "scenario": "the scenario",
    "none": "–",
}


def _between(low: float, high: float) -> str:
    return "–" if pd.isna(low) else f"{three_figures(low)} to {three_figures(high)}"


class FitResult(Result):
    """Its tables are `modes`, `failures` (what `farm.components` takes), `cumulative`, `lives`,
    `rows` (what became of each) and `columns`.

    An event log adds `events`, `years`, `turbines`, `definitions` and, if it was asked for, `backtest`.
    """

    kind = "fit"
    title = "Failure model"

    @property
    def turbine_years(self) -> float:
        """Calendar time observed."""
        return self.facts["turbine_years"]

    @property
    def subtitle(self) -> str:
        facts, failures = self.facts, count(int(self.modes["events"].sum()), "failure")
        if facts["turbines"] is None:
            return f"{failures} in a life table"
        observed = f"{count(facts['turbines'], 'turbine')} from {facts['start']} to {facts['end']}"
        return f"{failures} on {observed}: {three_figures(self.turbine_years)} turbine-years"

    def _json(self) -> dict[str, Any]:
        keys = ("turbine_years", "running_years", "turbines", "start", "end", "definition", "repeated_rows")
        backtest = self.facts.get("backtest")
        return {
            **{key: self.facts[key] for key in keys},
            **fit_rows.as_json(self.tables),
            "modes": [_mode_json(mode) for mode in self.modes.to_dict("records")],
            **variability.as_json(self.facts, self.tables),
            "backtest": backtest and backtest | {"rows": self.backtest.to_dict("records")},
            "notes": self.notes,
            "warnings": self.warnings,
        }

    def _extra_files(self) -> dict[str, str]:
        return {TABLE_FILE: to_csv(self.failures), **self.facts.get("scenario_files", {})}

    @chart
    def plot_rates(self) -> "Figure":
        """Each mode's rate, with its 95 % interval and any prior."""
        return fit_charts.rates(self.modes)

    @chart
    def plot_downtime(self) -> "Figure":
        """Logged downtime by component."""
        if self.modes["downtime_h"].isna().all():
            raise InputError("these records give no downtime")
        return fit_charts.downtime(self.modes, self.turbine_years)

    @chart
    def plot_cumulative(self) -> "Figure":
        """The mean cumulative count by age. A straight line is a constant rate."""
        return fit_charts.cumulative(self.cumulative, self.facts.get("ages_known", True))

    @chart
    def plot_lives(self, mode: str | None = None) -> "Figure":
        """A mode's lives on Weibull paper. By default the most frequent mode's."""
        names = list(dict.fromkeys(self.lives["name"]))
        if (mode := mode or next(iter(names), "any mode")) not in names:
            raise InputError(
                Fault(f"no life of {mode} is known to have ended", suggestion=suggest(mode, names))
            )
        row = self.modes[self.modes["name"] == mode].iloc[0]
        return fit_charts.lives(self.lives[self.lives["name"] == mode], row)

    @chart
    def plot_turbines(self) -> "Figure":
        """Each turbine's failures, beside its share of the farm's."""
        return fit_charts.turbines(self._table("turbines", "an event log"))

    @chart
    def plot_definitions(self) -> "Figure":
        """The total rate under other definitions of a failure."""
        return fit_charts.definitions(self._table("definitions", "an event log"))

    @chart
    def plot_years(self) -> "Figure":
        """Each year's rate, beside the range that chance alone would give, and any trend."""
        return fit_year_charts.years(self._table("years", "an event log"), variability.has_trend(self.facts))

    @chart
    def plot_long_stops(self) -> "Figure":
        """The share of the downtime that the longest stops make."""
        if not (hours := self._table("events", "an event log")["downtime_h"]).sum() > 0:
            raise InputError("these records give no downtime")
        return fit_year_charts.stops(hours)

    @chart
    def plot_backtest(self, quantity: str = "failures") -> "Figure":
        """What happened, against the range that the records before it predict.

        `quantity` is `failures` or `availability`.
        """
        table = self._table("backtest", "`backtest_from` or `backtest_each_year`")
        if quantity == "failures" and not variability.is_rolling(table):
            return fit_charts.backtest(table)
        totals = variability.totals(table.assign(**{} if "start" in table else self.facts["backtest"]))
        if quantity not in totals:
            raise InputError(Fault(f"this back-test has no {quantity}", suggestion=suggest(quantity, totals)))
        rows = totals[quantity]
        return fit_year_charts.rolling(rows, variability.period_names(rows), quantity == "availability")

    def _table(self, name: str, needs: str) -> pd.DataFrame:
        if name not in self.tables:
            raise InputError(f"this chart needs {needs}")
        return self.tables[name]

    def answer(self) -> list[str]:
        modes = self.modes
        if not (failures := int(modes["events"].sum())):
            return ["The records hold no failure, so they only set an upper limit on each rate."]
        unit = "part" if self.facts["turbines"] is None else "turbine"
        hours = modes.groupby("component")["downtime_h"].sum()
        first = (
            f"From {count(failures, 'failure')} in the records, a {unit} fails "
            f"{three_figures(modes['rate_per_year'].sum())} times a running year"
        )
        if len(hours) > 1 and hours.sum() > 0:
            share = 100 * hours.max() / hours.sum()
            first += f", and the largest source of downtime is {quoted(hours.idxmax())} ({share:.0f} %)"
        top, few = modes.loc[modes["rate_per_year"].idxmax()], int((modes["events"] < FEW_FAILURES).sum())
        interval = f"95 % interval {_between(top['rate_ci95_low'], top['rate_ci95_high'])}"
        second = f"That rate has a {interval}"
        if len(modes) > 1:
            rate = f"{three_figures(top['rate_per_year'])} ({interval})"
            have = "has" if few == 1 else "have"
            thin = f"; {few:,} of the {len(modes):,} modes {have} fewer than {FEW_FAILURES} failures"
            second = f"The most frequent mode is {quoted(top['name'])}, at {rate}{thin * bool(few)}"
        last = variability.of_backtest(self.facts, self.tables)
        if not last and variability.has_trend(self.facts):
            last = [variability.of_trend(self.facts)[0].partition(" The model")[0]]
        return [f"{first}.", f"{second}.", *last]

    def summary(self) -> Sequence[Item]:
        items = [self._rates(), self._definition(), *self._weibulls(), *self._repairs()]
        items += [*variability.of_long_stops(self.facts), *variability.years_table(self.tables)]
        items += variability.of_years(self.facts)
        if "definitions" in self.tables:
            items += [self._definitions(), self._outliers()]
        return [*items, *variability.backtest_table(self.facts, self.tables), *fit_rows.account(self.tables)]

    def sections(self) -> Sequence[Section]:
        has_downtime, has_failures = self.modes["downtime_h"].notna().any(), self.modes["events"].any()
        charts = [self.plot_rates(), *([self.plot_downtime()] if has_downtime else [])]
        sections = [
            Section("Headline figures", [self._headlines(), self._definition()]),
            Section("Failure rates", [self._rates(), *charts]),
        ]
        if backtest := variability.backtest_table(self.facts, self.tables):
            rolls = variability.is_rolling(self.backtest)
            quantities = variability.totals(self.backtest) if rolls else ["failures"]
            sections.append(Section("Back-test", [*map(self.plot_backtest, quantities), *backtest]))
        if years := variability.of_years(self.facts):
            table = variability.years_table(self.tables)
            sections.append(
                Section("Good and bad years", [*years, *([self.plot_years()] if table else []), *table])
            )
        if long_stops := variability.of_long_stops(self.facts):
            sections.append(Section("Long stops", [*long_stops, self.plot_long_stops()]))
        if has_failures:
            sections.append(Section("Age and wear", self._age_and_wear()))
        if "definitions" in self.tables:
            sections.append(
                Section("What counts as a failure", [self._definitions(), self.plot_definitions()])
            )
            sections.append(Section("Turbines", [self._outliers(), self.plot_turbines()]))
        use = (
            f"To use the model, run the {SCENARIO_FILE} that --out writes. The {TABLE_FILE} beside it, which "
            "farm.components can name, has the failure modes without the good and bad years."
        )
        sections.append(Section("Repairs", [*self._repairs(), use]))
        read = [*fit_rows.account(self.tables), *fit_rows.columns(self.tables)]
        return [*sections, Section("How the records were read", read)] if read else sections

    def _age_and_wear(self) -> list[Item]:
        with_lives = self.modes[self.modes["name"].map(self.lives["name"].value_counts()) >= MIN_POINTS]
        plotted = with_lives.sort_values("weibull_shape", key=pd.isna, kind="stable")["name"][:MAX_PLOTS]
        return [
            "A count that rises in a straight line is a constant rate. One that bends shows a trend in the "
            "repaired unit, which is not the same as wear of a renewed part. Wear shows in the lives below.",
            self.plot_cumulative(),
            *(self._weibulls() or ["The records support a Weibull life for no mode."]),
            *map(self.plot_lives, plotted),
        ]

    def _headlines(self) -> list[Headline]:
        modes = self.modes
        lines = [
            Headline("Failures", f"{modes['events'].sum():,}", "", f"in {count(len(modes), 'mode')}"),
            Headline(
                "Rate",
                three_figures(modes["rate_per_year"].sum()),
                "a year",
                "for each running turbine or part",
            ),
        ]
        if modes["downtime_h"].notna().any():
            hours = modes["downtime_h"].sum() / self.turbine_years
            lines.append(
                Headline(
                    "Downtime", three_figures(hours), "h a turbine-year", f"{hours / 87.6:.2f} % of the time"
                )
            )
        return lines

    def _definition(self) -> str:
        if not (stated := self.facts["definition"]):
            return "Rates are failures over the time for which the parts were observed."
        values = {name: each if isinstance(each, list) else [each] for name, each in stated["where"].items()}
        where = " and ".join(f"{name} is {' or '.join(map(str, each))}" for name, each in values.items())
        merge_h, least_h = stated["merge_within_h"], stated["min_duration_h"]
        return (
            f"A failure is a stop{f' whose {where}' if where else ''}, merged with any that "
            f"{f'follow within {merge_h:g} h' if merge_h else 'overlap it'}, and lasting "
            f"{f'{least_h:g} h or more' if least_h else 'any time'}."
        )

    def _shown(self, title: str, modes: pd.DataFrame, columns: dict[str, Any]) -> Table:
        """Without the columns that are empty."""
        cells = {"Mode": modes["name"]} | {name: list(each) for name, each in columns.items()}
        cells = {name: list(each)[:MAX_SHOWN] for name, each in cells.items() if set(each) != {"–"}}
        more = f" (the first {MAX_SHOWN} of {len(modes):,} modes)" if len(modes) > MAX_SHOWN else ""
        return Table(title + more, list(cells), list(zip(*cells.values(), strict=True)))

    def _rates(self) -> Table:
        modes = self.modes
        columns = {
            "Failures": [f"{events:,}" for events in modes["events"]],
            "Rate a year": [*map(three_figures, modes["rate_per_year"])],
            "95 % interval": [*map(_between, modes["rate_ci95_low"], modes["rate_ci95_high"])],
            "Prior": [*map(three_figures, modes["prior_rate_per_year"])],
            "Downtime (h)": [*map(three_figures, modes["downtime_h"])],
        }
        return self._shown("Rates", modes, columns)

    def _weibulls(self) -> list[Item]:
        modes = self.modes.dropna(subset="weibull_shape")
        scale, low, high = (
            modes[f"weibull_scale_days{end}"] / DAYS_PER_YEAR for end in ("", "_ci95_low", "_ci95_high")
        )
        columns = {
            "Shape": [*map(three_figures, modes["weibull_shape"])],
            "95 % interval": [
                *map(_between, modes["weibull_shape_ci95_low"], modes["weibull_shape_ci95_high"])
            ],
            "Scale (years)": [*map(three_figures, scale)],
            "Its interval": [*map(_between, low, high)],
            "p against a constant rate": [
                f"{max(p, 0.001):.3f}" + " or less" * (p < 0.001) for p in modes["weibull_p_value"]
            ],
        }
        return [self._shown("Weibull lives", modes, columns)] if len(modes) else []

    def _repairs(self) -> list[Item]:
        modes = self.modes[self.modes["work_source"] != "none"]
        columns = {
            "Downtime (h)": [*map(three_figures, modes["mean_downtime_h"])],
            "10 to 90 %": [*map(_between, modes["downtime_p10_h"], modes["downtime_p90_h"])],
            "Simulated": [*map(three_figures, modes["simulated_downtime_h"])],
            "Long above (h)": [*map(three_figures, modes.get("long_above_h", [np.nan] * len(modes)))],
            "Work (h)": [*map(three_figures, modes["work_h"])],
            "Its sd": [*map(three_figures, modes["work_sd_h"])],
            "Work from": [_SOURCES[source] for source in modes["work_source"]],
            "Team": [*map(three_figures, modes["technicians"])],
            f"Parts {self.currency}".strip(): [*map(three_figures, modes["parts_cost"])],
        }
        if not len(modes):
            return []
        return [self._shown("A mean repair", modes, columns), *variability.of_matching(modes)]

    def _definitions(self) -> Table:
        totals = self.definitions.groupby(["merge_within_h", "min_duration_h"])[["events", "used"]].sum()
        cells = totals.apply(
            lambda row: f"{row['events']:,}" + " (used)" * bool(row["used"]), axis=1
        ).unstack()
        header = [f"{hours:g} h or more" if hours else "Any length" for hours in cells.columns]
        rows = [[f"{hours:g} h" if hours else "Overlaps only", *row] for hours, row in cells.iterrows()]
        return Table("Failures under other definitions", ["Merged within", *header], rows)

    def _outliers(self) -> str:
        rows = self.turbines[self.turbines["stands_out"]]
        each = [
            f"{row.turbine} ({row.events:,} against {three_figures(row.expected_events)})"
            for row in rows.itertuples()
        ]
        if not each:
            return "No turbine has more or fewer failures than chance explains."
        return f"Turbines whose failures stand out from their share: {some(each, 10)}."


def _mode_json(mode: dict[Any, Any]) -> dict[str, Any]:
    def interval(name: str) -> list[float]:
        return [mode[f"{name}_ci95_low"], mode[f"{name}_ci95_high"]]

    weibull = {
        "shape": mode["weibull_shape"],
        "scale_days": mode["weibull_scale_days"],
        "shape_ci95": interval("weibull_shape"),
        "scale_days_ci95": interval("weibull_scale_days"),
    }
    plain = (
        "task",
        "prior_rate_per_year",
        "weibull_p_value",
        "work_h",
        "work_sd_h",
        "work_source",
        "technicians",
        "parts_cost",
    )
    return {
        **{key: mode[key] for key in ("name", "events", "downtime_h", "rate_per_year")},
        "rate_ci95": interval("rate"),
        **({"rate_steady_ci95": interval("rate_steady")} if "rate_steady_ci95_low" in mode else {}),
        "weibull": None if pd.isna(weibull["shape"]) else weibull,
        **{key: mode[key] for key in plain},
    }
