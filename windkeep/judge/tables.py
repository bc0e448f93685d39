"""Verdicts as a result keeps and shows them: a tidy table, JSON, tables to read, and a chart."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import pandas as pd

from simcore.accounts.metrics import TOTAL_COST
from windkeep.judge.verdicts import DOES_NOT_PAY, PAYS, Verdict
from windkeep.judge.words import POINTS, Speaker, in_a_word
from windkeep.report import study_charts
from windkeep.report.blocks import Table
from windkeep.report.numbers import Scale

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

PERCENT = Scale(100, "%", 1)
_TYPES = {"verdict": "str", "rare_event": "string", "replications": "int64", "replications_needed": "Int64"}
_TYPES |= {"is_tied_with_best": "bool", "moves_availability": "bool"}


def verdicts_table(verdicts: Mapping[Any, Verdict], column: str) -> pd.DataFrame:
    """A row for each choice, which `column` names."""
    table = pd.DataFrame(list(verdicts.values()), columns=Verdict._fields)
    table = table.astype({name: _TYPES.get(name, "float64") for name in Verdict._fields})
    table.insert(0, column, list(verdicts))
    return table


def read_verdicts(table: pd.DataFrame) -> dict[Any, Verdict]:
    def read(row: Mapping[Any, Any]) -> Verdict:
        stated = {name: row[name] for name in Verdict._fields if name in row}
        fields = {name: None if pd.isna(value) else value for name, value in stated.items()}
        return Verdict(**fields | {end: stated[end] for end in ("ci95_low", "ci95_high")})  # type: ignore[arg-type]

    return {row[table.columns[0]]: read(row) for row in table.to_dict("records")}


def verdict_json(verdict: Verdict) -> dict[str, Any]:
    period = None
    if verdict.period_gain_per_year is not None:
        period = {
            "mean": verdict.period_gain_per_year,
            "ci95": [verdict.period_ci95_low, verdict.period_ci95_high],
        }
    return {
        "verdict": verdict.verdict,
        "gain_per_year": {"mean": verdict.gain_per_year, "ci95": [verdict.ci95_low, verdict.ci95_high]},
        "period_gain_per_year": period,
        "present_value": verdict.present_value,
        "judged_replications": verdict.replications,
        "replications_needed": verdict.replications_needed,
        "damages_change_per_year": verdict.damages_change_per_year,
        "guarantee_missed_share": verdict.guarantee_missed_share,
    }


def money_of(verdicts: Mapping[Any, Verdict], speaker: Speaker) -> Scale:
    return speaker.money(max(abs(each.gain_per_year) for each in verdicts.values()))


def gains_table(verdicts: Mapping[str, Verdict], speaker: Speaker, noun: str) -> Table:
    money, rows = money_of(verdicts, speaker), list(verdicts.values())
    columns = {
        noun: list(verdicts),
        "Verdict": list(map(in_a_word, rows)),
        "Gain": [money.show(each.gain_per_year, signed=True) for each in rows],
        "95 % interval": [money.interval(each.ci95_low, each.ci95_high, signed=True) for each in rows],
        **period_column(rows, speaker, money),
        "Simulations": [f"{each.replications:,}" for each in rows],
    }
    return table_of(" ".join(filter(None, ["Gain", speaker.horizon])) + f", in {money.unit}", columns)


def period_column(rows: list[Verdict], speaker: Speaker, money: Scale) -> dict[str, list[str]]:
    if all(each.period_gain_per_year is None for each in rows):
        return {}
    cells = [
        money.show(each.period_gain_per_year, signed=True) + " (noise)" * each.is_period_within_noise
        for each in rows
    ]
    return {f"Gain {speaker.period}": cells}


def effects_table(verdicts: Mapping[str, Verdict], speaker: Speaker, noun: str) -> Table:
    money, rows = money_of(verdicts, speaker), list(verdicts.values())
    fields = {
        "Availability (points)": ("availability_change", POINTS),
        "O&M cost": ("cost_change_per_year", money),
        "Lost revenue": ("lost_revenue_change_per_year", money),
        "Damages": ("damages_change_per_year", money),
        "Bonus": ("bonus_change_per_year", money),
        "Guarantee missed (points)": ("guarantee_missed_change", PERCENT),
        "Services done (%)": ("services_completed_share", PERCENT),
    }
    columns = {noun: list(verdicts)} | optional_columns(rows, fields)
    return table_of(f"Change from {speaker.base} {speaker.horizon}".strip() + f", in {money.unit}", columns)


def optional_columns(rows: list[Verdict], fields: Mapping[str, tuple[str, Scale]]) -> dict[str, list[str]]:
    """By heading, those of the fields that some verdict has."""
    return {
        heading: [scale.show(getattr(each, name), signed="change" in name) for each in rows]
        for heading, (name, scale) in fields.items()
        if any(getattr(each, name) is not None for each in rows)
    }


def table_of(title: str, columns: Mapping[str, list[str]]) -> Table:
    return Table(title, list(columns), list(zip(*columns.values(), strict=True)))


def gains_chart(verdicts: Mapping[str, Verdict], speaker: Speaker) -> "Figure":
    """A gain that is open, or not what it seems, is grey."""
    table = verdicts_table(verdicts, "variant")
    rows = table.assign(
        metric=TOTAL_COST,
        mean=table["gain_per_year"],
        within_noise=~table["verdict"].isin([PAYS, DOES_NOT_PAY]),
    )
    title = " ".join(filter(None, ["Gain", speaker.horizon])) + ", with 95 % intervals"
    return study_charts.gains(rows, title, speaker.currency)
