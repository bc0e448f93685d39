"""The compiled functions that Python calls to run one lifetime, in the order in which it calls them."""

import math
from copy import deepcopy
from typing import Any, cast

from simcore.accounts.events import Event
from simcore.calendar import INSTANT_H
from simcore.engines.compiled.clock import CalendarQueue
from simcore.engines.native.runtime.intrinsics import move, words_of
from simcore.engines.native.runtime.memory import WORD
from simcore.engines.prepared.scenario import PreparedLifetime, PreparedScenario
from simcore.engines.rules.ledger import Ledger
from simcore.engines.rules.simulation import Simulation
from simcore.engines.rules.view import LiveView, consult
from simcore.lifetime.prepared import Lifetime
from simcore.policy.jobs import Job


def begin(scenario: PreparedScenario, lifetime: PreparedLifetime, keeps_log: int) -> Simulation:
    clock = CalendarQueue(scenario.calendar.end_h, scenario.turbines)
    return Simulation(
        scenario, lifetime, clock, Ledger(clock, scenario.calendar.month_edges_h, keeps_log != 0)
    )


def start_policy(
    sim: Simulation, policy: Any, scenario: PreparedScenario, lifetime: Lifetime, drifts: int
) -> None:
    """The one that is compiled for each class of policy."""
    consult(deepcopy(policy), LiveView(sim, scenario, lifetime), lambda: drifts != 0)


def checked(priority: float | None, policy: Any, job: Job) -> float | None:
    """In place of `view.checked`."""
    assert priority is None or not math.isnan(priority)
    return priority


def open_jobs(sim: Simulation) -> None:
    sim.open_jobs()


def advance(sim: Simulation, most_actions: int) -> bool:
    """Whether the lifetime is over. It runs a moment past the end, so that work which ends with it counts."""
    if not cast(CalendarQueue, sim.clock).run_to(sim.clock.end_h + INSTANT_H, most_actions):
        return False
    sim.close()
    return True


def account_keys(sim: Simulation) -> list[str]:
    return [word for key in sim.ledger.accounts for word in key]


def copy_accounts(sim: Simulation, address: int, accounts: int) -> None:
    assert len(sim.ledger.accounts) == accounts  # or one was opened during a lifetime
    for account in sim.ledger.accounts.values():
        move(address, words_of(account.months).buffer + WORD, len(account.months))
        address += WORD * len(account.months)


def events(sim: Simulation) -> list[Event]:
    return sim.ledger.events
