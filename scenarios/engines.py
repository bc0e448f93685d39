"""Which engine runs a scenario."""

from scenarios.suggest import suggest
from simcore.engines.compiled.engine import COMPILED
from simcore.engines.engine import Engine
from simcore.engines.simpy.engine import SIMPY
from simcore.errors import Fault, InputError
from simcore.scenario import Scenario

ENGINES: tuple[Engine, ...] = (COMPILED, SIMPY)
"""Fastest first. The last runs anything."""


def choose_engine(*scenarios: Scenario, name: str | None = None) -> Engine:
    """The named engine, or else the fastest that can run all the scenarios."""
    if name in (None, "auto"):
        return next(engine for engine in ENGINES if not any(map(engine.refusal, scenarios)))
    engines = {engine.name: engine for engine in ENGINES}
    if name not in engines:
        raise InputError(Fault(f"there is no engine {name}", "--engine", suggestion=suggest(name, engines)))
    for scenario in scenarios:
        if reason := engines[name].refusal(scenario):
            cause = f"the {name} engine cannot run this scenario: {reason}"
            raise InputError(Fault(cause, "--engine", suggestion="Leave --engine out"))
    return engines[name]
