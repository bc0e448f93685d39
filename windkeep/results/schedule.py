"""The result of `windkeep plan schedule`: a front of schedules, or one that was scored."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import pandas as pd

from scenarios.suggest import suggest
from simcore.errors import Fault, InputError
from windkeep.report import plans_charts
from windkeep.report import schedule_charts as charts
from windkeep.report.blocks import Headline, Item, Section, Table
from windkeep.report.charts import chart
from windkeep.report.numbers import Scale, count
from windkeep.results.base import Result
from windkeep.results.trials import OF_A_FARM, dated, in_trials
from windkeep.store.export import to_csv

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

STRATEGIES = ("cost_priority", "compromise", "reliability_priority")
MARKS = (*STRATEGIES, "least_total_cost", "break_even", "scored", "recommended")
MOST_VIOLATIONS_SHOWN = 100
_CHOSEN = {
    "scored": "",
    "recommended": "did best in the simulator",
    "least_total_cost": "has the least cost once failures are counted",
}
"""The marks that an answer prefers to the compromise, with their reasons."""
_SHARE = Scale(100, "%", 4)


def mark_or_number(which: str | int) -> str | int:
    text = str(which).replace("-", "_")
    if text.isdecimal() and len(text) < 10:
        return int(text)
    if text not in MARKS:
        raise InputError(
            Fault(f"{which} is neither a schedule's number nor a mark", suggestion=suggest(text, MARKS))
        )
    return text


class ScheduleResult(Result):
    """Tables: `front`, `schedules`, and for the marked schedules `periods` and `resources`.

    The method milp adds `bound`, and a scored schedule has `violations`.
    """

    kind = "schedule"
    title = "Maintenance schedule"

    @property
    def marks(self) -> dict[str, int]:
        """The number of the schedule that has each mark."""
        return self.facts["marks"]

    def schedule(self, which: str | int | None = None) -> pd.DataFrame:
        """Each job's periods, for a number or a mark. By default `recommended`, or else `compromise`."""
        return self._rows("schedules", which).drop(columns="schedule").reset_index(drop=True)

    @property
    def subtitle(self) -> str:
        facts = self.facts
        jobs, further = len(facts["turbines"]), facts.get("further_jobs", 0)
        size = f"{jobs:,} jobs on " * bool(further)
        size += f"{count(jobs - further, 'turbine')}, {count(facts['periods'], 'period')}"
        size += ", expected values of the fuzzy model" * facts["fuzzy"]
        size += f", planned from period {facts['first_period']}" * (facts["first_period"] > 1)
        return f"{size}." if "method" in facts else f"{size}. Your own schedule."

    def _json(self) -> dict[str, Any]:
        starts: dict[int, dict[str, int]] = {}
        for number, turbine, start, _ in self.schedules.itertuples(index=False):
            starts.setdefault(number, {}).setdefault(turbine, start)
        front = self.front.to_dict("records")
        for row in front:
            row["marks"] = row["marks"].split()
            row["starts"] = [starts.get(row["schedule"], {}).get(name) for name in self.facts["turbines"]]
        keys = ("name", "currency", "method", "evaluations", "seed", "status", "gap", "turbines", "notes")
        fields = {key: self.facts[key] for key in (*keys, *OF_A_FARM) if key in self.facts} | {"front": front}
        if "bound" in self.tables:
            fields["bound"] = self.bound.to_dict("records")
        if "violations" in self.tables:
            broken = self.violations.astype(object).where(self.violations.notna(), None)
            fields |= {"feasible": broken.empty, "violations": broken.to_dict("records")}
        return fields

    def answer(self) -> list[str]:
        mark = next(mark for mark in (*_CHOSEN, "compromise") if mark in self.marks)
        row, money = self.front.iloc[self.marks[mark] - 1], self._money._replace(decimals=2)
        money = money if money.factor < 1 else self._money
        figures = (
            f"costs {money.said(row['cost'])} at a reliability index of {100 * row['reliability']:.2f} %"
        )
        if mark == "scored":
            broken = len(self.violations)
            rules = f"It breaks {count(broken, 'constraint')}." if broken else "It meets every constraint."
            return [f"Your schedule {figures}.", rules]
        first = f"Of {count(len(self.front), 'schedule')} found, number {self.marks[mark]}"
        cheap, safe = self.front.iloc[0], self.front.iloc[-1]
        span = (
            f"They range from {money.show(cheap['cost'])} at {100 * cheap['reliability']:.2f} % to "
            f"{money.said(safe['cost'])} at {100 * safe['reliability']:.2f} %."
        )
        proven = self.facts.get("status") == "optimal"
        sure = "No better trade-off exists under these assumptions." if proven else "Better ones may exist."
        why = _CHOSEN.get(mark, "is the best compromise between cost and reliability")
        return [
            f"{first} {why}: it {figures}.",
            *[span] * (len(self.front) > 1),
            *(in_trials(self.facts) or [sure]),
        ]

    def method(self) -> list[str]:
        facts = self.facts
        index = "Reliability is an index of the reserve that maintenance leaves. It is no availability."
        if "method" not in facts:
            return [index]
        effort = count(facts["evaluations"], "solve" if facts["method"] == "milp" else "evaluation")
        found = " ".join(
            [f"{count(len(self.front), 'schedule')} by {facts['method']}, from {effort}.", *self._bounds()]
        )
        front = "They are those that no other beats in both objectives, and the compromise is their knee."
        return [found, f"{front} {index}"]

    def summary(self) -> Sequence[Item]:
        return [self._marked(), *self._broken(), *([self._weeks()] if "recommended" in self.marks else [])]

    def _weeks(self) -> Table:
        rows = [
            [
                f"{first}–{last}",
                *dated(self.facts, 7 * (first - 1)),
                *dated(self.facts, 7 * last - 1),
                str(len(jobs)),
                ", ".join(name.removeprefix("turbine ") for name in jobs["turbine"]),
            ]
            for (first, last), jobs in self.schedule().groupby(["start", "end"])
        ]
        title = (
            "The recommended schedule, which did best in the simulator"
            if "recommended" in self.marks
            else "The schedule"
        )
        dates = ["From", "To"] * ("first_day" in self.facts)
        return Table(title, ["Periods", *dates, "Jobs", "Turbines"], rows)

    def sections(self) -> Sequence[Section]:
        sections = [Section("Summary", [self._headlines(), *self.summary()])]
        if "method" in self.facts:
            costs = [self.plot_total_cost()] if "total_cost" in self.front else []
            sections.append(
                Section("Cost against reliability", [self.plot_front(), *costs, self.plot_periods()])
            )
        for number in dict.fromkeys(number for mark, number in self.marks.items() if mark != "break_even"):
            plots = [self.plot_gantt(number), self.plot_reserve(number), self.plot_resources(number)]
            labels = [charts.label(mark) for mark, marked in self.marks.items() if marked == number]
            sections.append(Section(f"{', '.join(labels).capitalize()}: schedule {number}", plots))
        return sections

    def _extra_files(self) -> dict[str, str]:
        return {f"{mark}.csv": to_csv(self.schedule(mark)) for mark in self.marks}

    @chart
    def plot_front(self) -> "Figure":
        """Every schedule's two objectives, with the marked ones and any bound."""
        marks = {
            mark: number
            for mark, number in self.marks.items()
            if mark in (*STRATEGIES, "scored", "recommended")
        }
        return charts.front(self.front, marks, self.tables.get("bound"), self.facts["objective"], self._money)

    @chart
    def plot_total_cost(self) -> "Figure":
        """Preventive, corrective and total cost against reliability."""
        if "total_cost" not in self.front:
            raise InputError("the total cost needs the case's `corrective` block")
        return charts.total_cost(self.front, self.marks, self._money)

    @chart
    def plot_periods(self) -> "Figure":
        """The cost, its running total and the reliability of the marked schedules, period by period."""
        marks = [mark for mark in self.marks if mark != "break_even"]
        rows = {charts.label(mark).capitalize(): self._rows("periods", mark) for mark in marks}
        return plans_charts.by_period(
            "The marked schedules, by period", rows, self._money, [*map(charts.colour_of, marks)]
        )

    @chart
    def plot_gantt(self, which: str | int | None = None) -> "Figure":
        return charts.gantt(
            self.schedule(which),
            self.facts["periods"],
            self.facts["closed_periods"],
            self.facts["first_period"],
        )

    @chart
    def plot_reserve(self, which: str | int | None = None) -> "Figure":
        """Of a marked schedule."""
        return charts.reserve(self._rows("periods", which), self.facts["power_unit"])

    @chart
    def plot_resources(self, which: str | int | None = None) -> "Figure":
        """Of a marked schedule."""
        return charts.resources(self._rows("resources", which))

    def _rows(self, table: str, which: str | int | None) -> pd.DataFrame:
        usual = next(mark for mark in ("scored", "recommended", "compromise") if mark in self.marks)
        key = mark_or_number(usual if which is None else which)
        if isinstance(key, str) and key not in self.marks:
            raise InputError(
                Fault(f"no schedule has the mark {key}", suggestion=f"There are {', '.join(self.marks)}")
            )
        number = self.marks[key] if isinstance(key, str) else key
        if not 1 <= number <= len(self.front):
            raise InputError(f"there is no schedule {number}: the front has {len(self.front)}")
        if table != "schedules" and number not in self.marks.values():
            raise InputError(
                Fault(f"only marked schedules have {table}", suggestion="Save this one and score it")
            )
        return self.tables[table][self.tables[table]["schedule"] == number]

    @property
    def _money(self) -> Scale:
        dearest = self.front["cost"].abs().max()
        if dearest >= 1e6:
            return Scale(1e-6, f"M {self.currency}", 4)
        return Scale(1, self.currency, 0 if dearest >= 1e4 else 2)

    def _marked(self) -> Table:
        scales = {name: self._money if name.endswith("cost") else _SHARE for name in self.front.columns[1:-1]}
        header = [f"{charts.label(name).capitalize()} ({scale.unit})" for name, scale in scales.items()]
        rows = [
            [charts.label(mark).capitalize(), str(number)]
            + [scale.show(self.front[name].iloc[number - 1]) for name, scale in scales.items()]
            for mark, number in self.marks.items()
        ]
        return Table("", ["Mark", "Schedule", *header], rows)

    def _headlines(self) -> list[Headline]:
        money, lines = self._money, []
        for mark, number in self.marks.items():
            row = self.front.iloc[number - 1]
            detail = f"reliability {100 * row['reliability']:.2f} %"
            if mark == "least_total_cost":
                lines.append(Headline("Least total cost", money.show(row["total_cost"]), money.unit, detail))
            elif mark != "break_even":
                lines.append(
                    Headline(charts.label(mark).capitalize(), money.show(row["cost"]), money.unit, detail)
                )
        return lines

    def _bounds(self) -> list[str]:
        if "bound" not in self.tables:
            return []
        objective, money = self.facts["objective"], self._money
        best = f"{charts.label(objective)} {'above' if objective == 'reliability' else 'below'}"
        extremes = (
            f"No schedule costs less than {money.show(self.bound['cost'].iloc[0])} {money.unit}, "
            f"and none has {best} {_SHARE.show(self.bound[objective].iloc[-1])} %."
        )
        if self.facts["status"] == "optimal":
            return [extremes, "This is proved to be the whole front."]
        return [
            extremes,
            f"The front lacks at most {100 * self.facts['gap']:.2f} % of the best one's hypervolume.",
        ]

    def _broken(self) -> list[Item]:
        if not len(self.tables.get("violations", ())):
            return []
        shown = self.violations.head(MOST_VIOLATIONS_SHOWN).astype("string").fillna("–")
        title = count(len(self.violations), "broken constraint")
        title += f", of which the first {len(shown)}" * (len(shown) < len(self.violations))
        return [Table(title, ["Family", "Turbine", "Period", "Detail"], shown.to_numpy().tolist())]
