"""Scoring the front of an earlier search under another scenario."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from optim.search.bench import Bench
from optim.search.finals import fresh_seed
from scenarios.engines import choose_engine
from scenarios.loading import LoadedScenario, in_context
from scenarios.studies.axes import is_number, value_of
from scenarios.studies.search_design import candidates, read_goals
from scenarios.studies.searches import Aims
from simcore.engines.engine import Engine
from simcore.errors import Fault, InputError
from simcore.running.checkpoints import Checkpoints
from simcore.running.replications import Runner
from windkeep.api.finals import (
    Findings,
    Settings,
    finals_for,
    front_findings,
    over_judged_years,
    require_finalists,
    verdict_findings,
)
from windkeep.judge.horizon import is_budget_period, to_the_end
from windkeep.results.optimize import OptimizeResult
from windkeep.store.folder import Folder
from windkeep.store.loading import load


@dataclass(frozen=True)
class Rescoring:
    loaded: LoadedScenario
    earlier: OptimizeResult
    engine: Engine

    @classmethod
    def of(cls, loaded: LoadedScenario, engine: str | None, front: OptimizeResult | Folder) -> "Rescoring":
        earlier = front if isinstance(front, OptimizeResult) else load(front)
        if not isinstance(earlier, OptimizeResult):
            cause = f"holds the result of {earlier.kind}, not of a search"
            raise InputError(Fault(cause, str(front), suggestion="Give the --out of windkeep optimize"))
        scenarios = []
        for number, point in enumerate(earlier.parameters, 1):
            try:
                scenarios.append(loaded.override(point, "--front").scenario)
            except InputError as error:
                raise InputError(*(in_context(each, f"at point {number}") for each in error.faults)) from None
        if is_budget_period(loaded.scenario):
            scenarios = [to_the_end(each, loaded.scenario) for each in (loaded.scenario, *scenarios)]
        lifetimes = loaded.scenario.replications
        return cls(
            loaded, earlier, choose_engine(loaded.scenario, *scenarios, name=engine, lifetimes=lifetimes)
        )

    @property
    def options(self) -> dict[str, Any]:
        return {"front": [self.earlier.parameters, self.earlier.facts["aims"]]}

    def run(self, runner: Runner, checkpoints: Checkpoints, progress: bool) -> Findings:
        earlier, loaded = self.earlier, self.loaded
        aims, settings = Aims(**earlier.facts["aims"]), self._settings()
        searched = {
            *earlier.facts["parameters"],
            *(key for point in earlier.parameters for key in _keys_of(point)),
        }
        goals = read_goals(loaded, aims, searched, settings.changes)
        as_stated = candidates(loaded, settings.changes, seed=fresh_seed(loaded.scenario.seed))
        build = over_judged_years(as_stated, searched)
        finals = finals_for(
            goals, build, Bench(runner, self.engine, checkpoints), loaded.scenario.replications
        )
        finalists = require_finalists(finals.run([*({"row": row} for row in range(len(earlier.front))), {}]))
        facts, tables = front_findings(loaded, aims, settings, finals, finalists, keep_all=True)
        judged, verdicts = verdict_findings(finals, finalists, as_stated, loaded.stated_replications)
        facts, tables = facts | judged, tables | verdicts
        variant = earlier.facts["variant"]
        facts["earlier"] = {"name": earlier.name + (f", {variant}" if variant else "")}
        facts["earlier"]["currency"] = earlier.currency
        return facts, tables | {"earlier": earlier.front}

    def _settings(self) -> Settings:
        """A point is a row of the earlier front."""
        keys, overrides = self.earlier.facts["parameters"], self.earlier.parameters
        rows = self.earlier.front[keys].to_dict("records")
        as_it_is = {
            key: value if is_number(value := value_of(self.loaded, key)) else math.nan for key in keys
        }
        return Settings(
            lambda point: overrides[point["row"]] if point else {},
            lambda point: rows[point["row"]] if point else as_it_is,
            self.earlier.facts.get("bundled", []),
        )


def _keys_of(changes: Mapping[str, Any]) -> Iterator[str]:
    for key, value in changes.items():
        yield from (f"{key}.{inner}" for inner in _keys_of(value)) if isinstance(value, Mapping) else [key]
