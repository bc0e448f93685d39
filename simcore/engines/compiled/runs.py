"""Runs the lifetimes of one scenario as machine code."""

import math
import threading
import time
from contextlib import nullcontext
from itertools import cycle

import numpy as np

from simcore.accounts.events import Event
from simcore.accounts.tally import Key, Tally
from simcore.engines.compiled import entries
from simcore.engines.compiled.programs import policy_program, rules_program
from simcore.engines.engine import stop_if_abandoned
from simcore.engines.native.dialect import Failure
from simcore.engines.native.forms import TEXTS
from simcore.engines.native.machine import HeapFull, Machine
from simcore.engines.native.packing import start_of
from simcore.engines.prepared.books import Books
from simcore.engines.prepared.scenario import PreparedLifetime, PreparedScenario
from simcore.lifetime.kept import Kept
from simcore.scenario import Scenario

_YEARS_AT_ONCE, _SHORT_YEARS = 30, 3
_FIRST_ACTIONS, _CALL_S = 2000, 0.05
"""Compiled code cannot be interrupted, so it returns to Python after about this long."""
_DIRECTIONS = cycle((1, -1))
"""Two threads that meet the same lifetimes begin at opposite ends, so that each prepares half."""
_TURN = threading.Lock()
"""Short lifetimes are prepared by one thread at a time: two would trade Python's lock at each step."""
_MACHINE = Machine()
# Shortcut for speed: once a large block has been freed, glibc keeps smaller ones for the next lifetime,
# where it would hand them back to the system, which clears them again (the dynamic threshold of mallopt(3)).
np.empty(31_000_000, np.uint8)


class CompiledScenario:
    """It raises `CannotCompile` when it is made, and `Failure` where Python would raise an error."""

    def __init__(self, scenario: Scenario) -> None:
        self._rules, self._policy = rules_program(), policy_program(type(scenario.policy))
        self._policy.load()
        self._scenario, self._prepared = scenario, PreparedScenario(scenario)
        try:
            self._drifts = bool(scenario.policy.model_copy(deep=True).priorities_drift())
        except Exception as error:  # SimPy will name its line, or find that it works once the run has begun
            raise Failure from error
        self._books: Books | None = None
        self.nbytes = 2000 * len(self._prepared.sites) + 30 * scenario.calendar.end_h + 100_000

    def tally(self, replications: range, kept: Kept) -> Tally:
        """By month, before it is settled."""
        years, pages = self._scenario.calendar.years, None
        at_once = max(1, _YEARS_AT_ONCE // years)
        for first in range(0, len(replications), at_once)[:: next(_DIRECTIONS)]:
            with _TURN if years <= _SHORT_YEARS else nullcontext():
                lifetimes = self._prepared.lifetimes(replications[first : first + at_once], kept)
            for turn, lifetime in enumerate(lifetimes, first):
                self._simulate(lifetime, keeps_log=False)
                books = self._books = self._books or Books(self._prepared.setting, self._keys())
                pages = books.blank(len(replications)) if pages is None else pages
                page = start_of(pages[turn]), books.booked
                _MACHINE.call(self._rules, entries.copy_accounts, _MACHINE.root, *page)
                books.complete(pages[turn], lifetime)
        assert pages is not None
        return books.tally(pages)

    def events(self, replication: int, most_actions: float = math.inf) -> list[Event]:
        """It fails if the lifetime takes more than so many actions."""
        self._simulate(self._prepared.lifetimes([replication])[0], True, most_actions)
        lines = _MACHINE.fields(_MACHINE.call(self._rules, entries.events, _MACHINE.root), len(Event._fields))
        times_h = np.ascontiguousarray(lines[:, :2]).view(float).tolist()
        return sorted(
            Event(start_h, end_h, TEXTS[kind], TEXTS[asset], TEXTS[task], TEXTS[vessel], technicians)
            for (start_h, end_h), (kind, asset, task, vessel, technicians) in zip(
                times_h, lines[:, 2:].tolist(), strict=True
            )
        )

    def _keys(self) -> list[Key]:
        words = _MACHINE.words(_MACHINE.call(self._rules, entries.account_keys, _MACHINE.root))
        return [Key(*map(TEXTS.__getitem__, key)) for key in words.reshape(-1, 3).tolist()]

    def _simulate(self, lifetime: PreparedLifetime, keeps_log: bool, most_actions: float = math.inf) -> None:
        while True:
            try:
                self._begin(lifetime, keeps_log)
                return self._run_to_end(most_actions)
            except HeapFull:
                pass

    def _begin(self, lifetime: PreparedLifetime, keeps_log: bool) -> None:
        machine, rules, policy = _MACHINE, self._rules, self._policy
        machine.clear()
        given = [rules.pack(each, machine.kept) for each in (self._prepared, lifetime)]
        machine.root = machine.call(rules, entries.begin, *given, keeps_log)
        given = [
            policy.pack(each, machine.kept)
            for each in (self._scenario.policy, self._prepared, lifetime.source)
        ]
        machine.call(policy, entries.start_policy, machine.root, *given, self._drifts)
        machine.call(rules, entries.open_jobs, machine.root)

    def _run_to_end(self, most_actions: float) -> None:
        actions, is_over = _FIRST_ACTIONS, False
        while not is_over:
            stop_if_abandoned()
            if (most_actions := most_actions - actions) < 0:
                raise Failure
            _MACHINE.collect_if_crowded(self._rules)
            start = time.perf_counter()
            is_over = bool(_MACHINE.call(self._rules, entries.advance, _MACHINE.root, actions))
            actions = max(
                1, min(int(actions * _CALL_S / (time.perf_counter() - start + 1e-6)), 16 * actions, 500_000)
            )
