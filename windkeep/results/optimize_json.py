"""A search as `--json` prints it."""

from typing import Any

import pandas as pd

from optim.search.goals import LOSS_OF_PROFIT
from windkeep.judge.tables import verdict_json
from windkeep.results.estimates import estimates_json
from windkeep.results.optimize_front import Front

_HIDDEN_FACTS = ("scenario", "aims", "earlier", "changes", "bundled", "commitments", "ties_loss")
_AS_ROWS = ("sensitivity", "convergence")


def search_json(front: Front, parameters: list[dict[str, Any]]) -> dict[str, Any]:
    facts = {key: value for key, value in front.facts.items() if key not in _HIDDEN_FACTS}
    found: dict[str, Any] = {
        "front": [_point_json(front, row, parameters) for row in front.points.to_dict("records")]
    }
    if "baseline" in front.tables:
        found["baseline"] = _point_json(front, front.tables["baseline"].to_dict("records")[0], parameters)
    if "ties" in front.tables:
        rows = zip(front.tables["ties"].to_dict("records"), front.facts["changes"]["ties"], strict=True)
        found["ties"] = [_tie_json(front, *pair) for pair in rows]
        for tie, loss in zip(found["ties"], front.facts.get("ties_loss", ()), strict=False):
            tie["difference"].setdefault(LOSS_OF_PROFIT, loss)
    if front.verdict:
        found |= verdict_json(front.verdict)
    found |= {name: front.tables[name].to_dict("records") for name in _AS_ROWS if name in front.tables}
    return {**facts, **front.facts["aims"], **found}


def _tie_json(front: Front, row: dict[str, Any], changes: dict[str, Any]) -> dict[str, Any]:
    difference = {"mean": row["mean"], "ci95": [row["ci95_low"], row["ci95_high"]]}
    point = None if pd.isna(row["point"]) else row["point"]
    choices = _choices(front, row)
    return {
        "point": point,
        "parameters": changes,
        "choices": choices,
        "difference": {row["metric"]: difference},
    }


def _choices(front: Front, row: dict[str, Any]) -> dict[str, str]:
    return {name: row[name] for name in front.facts.get("bundled", ()) if not pd.isna(row[name])}


def _point_json(front: Front, row: dict[str, Any], parameters: list[dict[str, Any]]) -> dict[str, Any]:
    def rows(table: str) -> pd.DataFrame:
        return front.tables[table][front.tables[table]["point"] == row["point"]].drop(columns="point")

    names = [column.name for column in front.objectives]
    keys = [key for key in front.facts["parameters"] if key not in front.facts.get("bundled", ())]
    entry = {
        "point": row["point"],
        "parameters": parameters[row["point"] - 1] if row["point"] else {key: row[key] for key in keys},
        "choices": _choices(front, row),
        "objectives": {name: row[name] for name in names},
        "ci95": {name: [row[f"{name}_ci95_low"], row[f"{name}_ci95_high"]] for name in names},
        "marks": row.get("marks", "").split(),
        "risk": rows("risk").set_index("metric").to_dict("index"),
        "metrics": estimates_json(rows("metrics")),
        "gains_with_fewer_services": row["point"] in front.flagged,
    }
    if row["point"] and "differences" in front.tables:
        entry["difference"] = estimates_json(rows("differences"))
    return entry | ({"verdict": row["verdict"]} if "verdict" in row else {})
