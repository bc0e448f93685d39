"""Writes the reference pages that come from the code: keys, metrics and commands."""

import json
from collections.abc import Iterator
from pathlib import Path

from typer.main import get_command

from policies import BUILT_IN
from scenarios.farm.state import DatedTable
from scenarios.logs.options import FitOptions
from scenarios.planners import PLANNERS, Planner
from scenarios.schema import ScenarioFile
from scenarios.tables import TableFile
from simcore.accounts.metrics import METRICS
from validation import markdown_table
from windkeep.cli import app

FOLDER = Path(__file__).parents[1] / "docs" / "reference"
GENERATED = "<!-- Made by `make reference`. Change the code, not this page. -->"
_WORDS = {"integer": "whole number", "number": "number", "string": "text", "boolean": "true or false"}
_TABLE = "TABLE"
_BOUNDS = {"minimum": "≥", "exclusiveMinimum": ">", "maximum": "≤", "exclusiveMaximum": "<"}


def _cell(text: str) -> str:
    return " ".join(text.split()).replace("|", "\\|")


def _name(reference: dict) -> str:
    return reference["$ref"].rpartition("/")[2]


class KeyTables:
    """A section for each mapping in a schema, headed by the first key at which it stands."""

    def __init__(self, model: type, root: str) -> None:
        self.schema = model.model_json_schema()
        self.paths: dict[str, str] = {}
        self.root = root

    def sections(self, heading: str, schema: dict | None = None, path: str | None = None) -> Iterator[str]:
        schema, path = schema or self.schema, self.root if path is None else path
        known = set(self.paths)
        rows = [
            (
                f"`{key}`",
                self._value(spec, f"{path}.{key}".lstrip(".")),
                _default(key, spec, schema),
                _meaning(spec),
            )
            for key, spec in schema["properties"].items()
        ]
        table = markdown_table(["Key", "Value", "Default", "Meaning"], rows) if rows else "It has no keys."
        yield "\n\n".join(filter(None, [heading, schema.get("description"), table]))
        for name, inner in [item for item in self.paths.items() if item[0] not in known]:
            yield from self.sections(f"### `{inner}`", self.schema["$defs"][name], inner)

    def _value(self, spec: dict, path: str) -> str:
        if "$ref" in spec:
            target = self.schema["$defs"][_name(spec)]
            if "properties" not in target:
                return self._value(target, path)
            path = {TableFile.__name__: _TABLE, DatedTable.__name__: f"DATED-{_TABLE}"}.get(_name(spec), path)
            return f"keys of `{self.paths.setdefault(_name(spec), path)}`"
        if members := spec.get("anyOf") or spec.get("oneOf"):
            values = (self._value(member, path) for member in members if member.get("type") != "null")
            return _with_short_tables(", or ".join(dict.fromkeys(values)))
        if "enum" in spec or "const" in spec:
            return ", ".join(f"`{value}`" for value in spec.get("enum") or [spec["const"]])
        if spec.get("type") == "array":
            return f"list of {self._value(spec['items'], path)}" if spec.get("items") else "list"
        if spec.get("type") == "object":
            entry = spec.get("additionalProperties")
            return (
                f"mapping to {self._value(entry, f'{path}.NAME')}" if isinstance(entry, dict) else "mapping"
            )
        if spec.get("format") == "date":
            return "year-month-day"
        bounds = ", ".join(
            f"{sign} {spec[key]:,g}" for key, sign in _BOUNDS.items() if abs(spec.get(key, 1e9)) < 1e9
        )
        return f"{_WORDS.get(spec.get('type'), 'any')} {bounds}".replace("1e+07", "10,000,000").strip()


def _with_short_tables(forms: str) -> str:
    file, inline = f"text, or keys of `{_TABLE}`", "list of mapping, or list of list, or mapping to list"
    forms = forms.replace(f"{file}, or {inline}", "[table](#table)")
    return forms.replace(file, "[table file](#table)").replace(inline, "inline table")


def _meaning(spec: dict) -> str:
    return _cell(spec.get("description", ""))


def _default(key: str, spec: dict, schema: dict) -> str:
    if key in schema.get("required", ()):
        return "required"
    value = spec.get("default")
    if value is None or isinstance(value, dict) or value in ([], ""):
        return ""
    return f"`{value if isinstance(value, str) else json.dumps(value)}`"


def keys_page() -> Iterator[str]:
    yield "# Scenario keys"
    yield (
        "A key's name carries its unit. Money is in `currency`, and shares are fractions. `NAME` is a name "
        "of your own. [Scenario files](files.md) has the rules for paths, variants and `--set`."
    )
    yield from KeyTables(ScenarioFile, "").sections("## Top level")
    for name, policy in BUILT_IN.items():
        yield from KeyTables(policy, "policy").sections(f"## The policy `{name}`")
    fit_keys = KeyTables(FitOptions, "")
    fit_keys.paths[TableFile.__name__] = _TABLE  # it has its section above
    yield from fit_keys.sections("## The keys of `windkeep fit`")


def case_page(planner: Planner) -> Iterator[str]:
    guide = f"../guides/plan-{planner.name}.md"
    title = (FOLDER / guide).read_text(encoding="utf-8").partition("\n")[0].lstrip("# ")
    yield f"# {planner.name.title()} case keys"
    yield f"[{title}]({guide}) has the rules and the tables' columns. A table is a file, or is inline."
    yield from KeyTables(planner.schema, "").sections("## Top level")


def metrics_page() -> Iterator[str]:
    yield "# Metrics"
    yield "Each is worked out for every replication. It is reported if the scenario has what it measures."
    rows = [
        (f"`{name}`", m.unit.replace("{currency}", "money"), _cell(m.meaning)) for name, m in METRICS.items()
    ]
    yield markdown_table(["Metric", "Unit", "Meaning"], rows)


def _commands(group, words: str) -> Iterator[str]:
    for name, command in group.commands.items():
        if hasattr(command, "commands"):
            yield from _commands(command, f"{words} {name}")
            continue
        options = [each for each in command.params if each.param_type_name == "option"]
        arguments = [each.metavar or each.name.upper() for each in command.params if each not in options]
        yield f"## `{' '.join([words, name, *arguments])}`"
        yield command.help
        rows = [
            (_cell(f"`{' '.join([each.opts[0], each.metavar or '']).strip()}`"), _cell(each.help or ""))
            for each in options
        ]
        yield markdown_table(["Option", "Meaning"], rows) if rows else "It has no options."


def commands_page() -> Iterator[str]:
    yield "# Commands"
    yield (
        "SCENARIO and CASE are a file, a folder that `windkeep new` wrote, or the name of a bundled example. "
        "Tables and JSON go to standard output; progress, notes, warnings and errors go to standard error."
    )
    statuses = {
        "0": "Done",
        "1": "The machine failed the work: a full disk, a dying worker or a lost scheduler",
        "2": "Bad input",
        "3": "No feasible answer",
        "4": "Out of time, with no answer yet",
        "130": "Interrupted",
    }
    yield markdown_table(["Exit status", "Meaning"], list(statuses.items()))
    yield from _commands(get_command(app), "windkeep")


def pages() -> dict[Path, str]:
    made = {"keys": keys_page(), "metrics": metrics_page(), "commands": commands_page()}
    made |= {f"{name}-case": case_page(planner) for name, planner in PLANNERS.items()}
    return {FOLDER / f"{name}.md": "\n\n".join([GENERATED, *parts]) + "\n" for name, parts in made.items()}


if __name__ == "__main__":
    for file, text in pages().items():
        file.write_text(text, encoding="utf-8", newline="\n")
