"""Scoring the front of an earlier search under another scenario."""

from dataclasses import dataclass
from typing import Any

from optim.search.trials import Bench
from scenarios.engines import choose_engine
from scenarios.loading import LoadedScenario, in_context
from scenarios.studies.search_design import read_goals
from scenarios.studies.searches import Aims
from simcore.engines.engine import Engine
from simcore.errors import Fault, InputError
from simcore.running.checkpoints import Checkpoints
from simcore.running.replications import Runner
from windkeep.api.finals import Findings, finals_for, front_findings, require_finalists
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
        return cls(loaded, earlier, choose_engine(loaded.scenario, *scenarios, name=engine))

    @property
    def options(self) -> dict[str, Any]:
        return {"front": [self.earlier.parameters, self.earlier.facts["aims"]]}

    def run(self, runner: Runner, checkpoints: Checkpoints, progress: bool) -> Findings:
        earlier, loaded = self.earlier, self.loaded
        aims = Aims(**earlier.facts["aims"])
        goals = read_goals(loaded, aims, earlier.facts["parameters"])
        finals = finals_for(
            loaded, goals, Bench(runner, self.engine), loaded.scenario.replications, checkpoints
        )
        facts, tables = front_findings(
            loaded, aims, finals, require_finalists(finals.run([*earlier.parameters, {}])), keep_all=True
        )
        variant = earlier.facts["variant"]
        facts["earlier"] = {"name": earlier.name + (f", {variant}" if variant else "")}
        facts["earlier"]["currency"] = earlier.currency
        return facts, tables | {"earlier": earlier.front}
