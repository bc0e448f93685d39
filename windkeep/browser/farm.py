"""The scenario that is served, and what any changes make of it. Its file is read once and never written."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from policies import BUILT_IN
from scenarios.checks.size import expected_events
from scenarios.documents import Document
from scenarios.documents.tree import KeyPath, join_key
from scenarios.engines import choose_engine
from scenarios.loading import LoadedScenario, load_scenario
from simcore.errors import Fault, InputError
from simcore.policy.blame import is_ours
from simcore.scenario import Scenario
from windkeep.browser.settings import POLICY, REPLICATIONS, Setting, settings_of

Changes = dict[str, Any]
"""New values by dotted key, as in a variant."""

MOST_REPLICATIONS = 10_000
MOST_JOBS, MOST_GROWTH = 2_000_000, 3
"""A what-if may have so many jobs in a lifetime, or so many times those of the farm as it is."""


@dataclass(frozen=True)
class Farm:
    loaded: LoadedScenario
    workers: int | None = None

    @property
    def document(self) -> Document:
        return self.loaded.document

    @property
    def variants(self) -> dict[str, Changes]:
        return {name: dict(self.document.data["variants"][name]) for name in self.document.variants}

    def with_variants(self, variants: Mapping[str, Changes]) -> Document:
        """In place of its own."""
        return self.document.override({"variants": {}}).override({"variants": variants})

    @cached_property
    def settings(self) -> dict[str, Setting]:
        return self.settings_with({})

    def settings_with(self, changes: Changes) -> dict[str, Setting]:
        return settings_of(self.document.override(changes).data, self.loaded.builder.policies.classes)

    @cached_property
    def options(self) -> dict[str, Any]:
        """The arguments of any public function."""
        return {"scenario": self.document, "plugins": self._plugins, "workers": self.workers}

    def engine_for(self, *variants: Changes) -> str | None:
        """The compiled one wherever it can run, also for a small job, since the server stays warm."""
        scenarios = [self.loaded.scenario]
        with suppress(InputError):  # the comparison reports it, with the variant's name
            scenarios += [self.changed(changes).loaded.scenario for changes in variants]
        if not all(is_ours(type(each.policy).__module__) for each in scenarios):
            return None  # asked for by name, the engine would refuse a user's policy that does not compile
        chosen = choose_engine(*scenarios).name
        return chosen if chosen == "compiled" else None

    @property
    def _plugins(self) -> list[Any]:
        return [
            each for each in self.loaded.builder.policies.classes.values() if each not in BUILT_IN.values()
        ]

    def changed(self, changes: Changes) -> "Farm":
        """Checked as the command line would check it, and against the page's limits of work."""
        loaded = load_scenario(self.document, overrides=changes, plugins=self._plugins)
        if loaded.scenario.replications > max(MOST_REPLICATIONS, self.loaded.scenario.replications):
            cause = f"the page runs at most {MOST_REPLICATIONS:,} simulations"
            raise InputError(Fault(cause, key=REPLICATIONS, suggestion="The command line runs more"))
        if (jobs := _jobs(loaded.scenario)) > max(MOST_JOBS, MOST_GROWTH * _jobs(self.loaded.scenario)):
            raise InputError(f"this makes about {jobs:,.0f} jobs in one simulation, too many for the page")
        return replace(self, loaded=loaded)

    def key_by_key(self, changes: Changes) -> Changes:
        """The same changes with one for each setting, so that each can be altered or undone alone."""
        changed = self.document.override(changes).with_tables()
        changed.refuse([])
        return dict(_differences(self.document.data, changed.data, ()))


def _jobs(scenario: Scenario) -> float:
    return sum(expected_events(scenario.farm, scenario.years).values())


def _differences(old: Any, new: Any, path: KeyPath) -> Iterator[tuple[str, Any]]:
    if path == (POLICY,):
        old, new = (each if isinstance(each, Mapping) else {"name": each} for each in (old, new))
        if old.get("name") != new.get("name"):
            yield POLICY, new.get("name")
            old = {"name": new.get("name")}
    if old == new:
        return
    known = old if isinstance(old, Mapping) else {}
    if not (isinstance(new, Mapping) and all(_is_a_name(key) or key in known for key in new)) or _is_table(
        new
    ):
        yield join_key(path), new
        return
    if not isinstance(old, Mapping):
        yield join_key(path), {}
    for key in {**known, **new}:
        yield from _differences(known.get(key), new.get(key), (*path, key))


def _is_a_name(key: str) -> bool:
    """A new name with a dot would be read as two."""
    return "." not in key


def _is_table(keys: Mapping[str, Any]) -> bool:
    return bool(keys) and all(key.replace(".", "").isdigit() for key in keys)
