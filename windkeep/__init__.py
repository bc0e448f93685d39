"""Windkeep: simulate, optimize and plan offshore wind operations and maintenance."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from windkeep.shadowing import hidden_package

# Each name is imported when it is first used, so that the command line starts at once.
_HOMES = {
    "Condition": "simcore.policy",
    "FarmView": "simcore.policy",
    "InfeasibleError": "simcore.errors",
    "InputError": "simcore.errors",
    "Job": "simcore.policy",
    "OutOfTimeError": "simcore.errors",
    "Policy": "simcore.policy",
    "WindkeepError": "simcore.errors",
    "AgeBased": "policies",
    "ByLevel": "policies",
    "ConditionBased": "policies",
    "Corrective": "policies",
    "Opportunistic": "policies",
    "Periodic": "policies",
    "Planned": "policies",
    "ValueFirst": "policies",
    "check": "windkeep.api.check",
    "compare": "windkeep.api.compare",
    "examples": "windkeep.api.starting",
    "fit": "windkeep.api.fit",
    "import_windio": "windkeep.api.importing",
    "import_wombat": "windkeep.api.importing",
    "inspect": "windkeep.api.inspection",
    "levers": "windkeep.api.levers",
    "load": "windkeep.store.loading",
    "new": "windkeep.api.starting",
    "optimize": "windkeep.api.optimize",
    "plan_charter": "windkeep.api.plan_charter",
    "plan_schedule": "windkeep.api.plan_schedule",
    "plan_market": "windkeep.api.plan_market",
    "run": "windkeep.api.run",
    "schema": "windkeep.api.starting",
    "serve": "windkeep.browser.server",
    "sweep": "windkeep.api.sweep",
}
__all__ = sorted(_HOMES)

if TYPE_CHECKING:
    from policies import AgeBased as AgeBased
    from policies import ByLevel as ByLevel
    from policies import ConditionBased as ConditionBased
    from policies import Corrective as Corrective
    from policies import Opportunistic as Opportunistic
    from policies import Periodic as Periodic
    from policies import Planned as Planned
    from policies import ValueFirst as ValueFirst
    from simcore.errors import InfeasibleError as InfeasibleError
    from simcore.errors import InputError as InputError
    from simcore.errors import OutOfTimeError as OutOfTimeError
    from simcore.errors import WindkeepError as WindkeepError
    from simcore.policy import Condition as Condition
    from simcore.policy import FarmView as FarmView
    from simcore.policy import Job as Job
    from simcore.policy import Policy as Policy
    from windkeep.api.check import check as check
    from windkeep.api.compare import compare as compare
    from windkeep.api.fit import fit as fit
    from windkeep.api.importing import import_windio as import_windio
    from windkeep.api.importing import import_wombat as import_wombat
    from windkeep.api.inspection import inspect as inspect
    from windkeep.api.levers import levers as levers
    from windkeep.api.optimize import optimize as optimize
    from windkeep.api.plan_charter import plan_charter as plan_charter
    from windkeep.api.plan_market import plan_market as plan_market
    from windkeep.api.plan_schedule import plan_schedule as plan_schedule
    from windkeep.api.run import run as run
    from windkeep.api.starting import examples as examples
    from windkeep.api.starting import new as new
    from windkeep.api.starting import schema as schema
    from windkeep.api.sweep import sweep as sweep
    from windkeep.browser.server import serve as serve
    from windkeep.store.loading import load as load


def __getattr__(name: str) -> Any:
    if name == "__version__":
        return import_module("windkeep.versions").VERSION
    if name not in _HOMES:
        raise AttributeError(f"module 'windkeep' has no attribute {name!r}")
    if sentence := hidden_package():
        raise ImportError(sentence)
    globals()[name] = getattr(import_module(_HOMES[name]), name)
    return globals()[name]


def __dir__() -> list[str]:
    return __all__
