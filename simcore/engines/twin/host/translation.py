"""One scenario, made ready for the kernel, which then runs any of its lifetimes."""

import threading
from collections.abc import Sequence
from contextlib import nullcontext
from itertools import cycle, pairwise
from typing import NamedTuple

import numpy as np

from simcore.accounts.chart import standing_charges
from simcore.accounts.events import Event
from simcore.calendar import HOURS_PER_DAY, Floats
from simcore.engines.engine import stop_if_abandoned
from simcore.engines.twin import specs
from simcore.engines.twin.host import logistics
from simcore.engines.twin.host.books import Books
from simcore.engines.twin.host.farm import FarmTranslator, hours_or_never
from simcore.engines.twin.host.streams import Drawn, Streams
from simcore.engines.twin.host.weather import Weathers, Windows, Yields, stretches
from simcore.engines.twin.kernel import advance
from simcore.engines.twin.native import ArenaFull
from simcore.engines.twin.native.packing import address, start_of
from simcore.engines.twin.scope import POLICIES
from simcore.lifetime.kept import NOTHING_KEPT, Kept
from simcore.lifetime.means import LONGEST_HOLD_H
from simcore.lifetime.prepared import Lifetime
from simcore.lifetime.setting import Setting
from simcore.lifetime.windows import ALWAYS, NO_SPANS
from simcore.policy.rule import Rule
from simcore.scenario import Scenario

_YEARS_AT_ONCE, _SHORT_YEARS = 30, 3
_DIRECTIONS = cycle((1, -1))
"""Two threads that meet the same lifetimes begin at opposite ends, so that each prepares half."""
_TURN = threading.Lock()
"""Short lifetimes are prepared by one thread at a time: two would trade Python's lock at each step."""


class _Arena(threading.local):
    """Each thread's working memory. Its first two words are the `Arena` record."""

    def __init__(self) -> None:
        self.words = np.empty(1 << 17, np.int64)

    def cleared(self) -> int:
        start = start_of(self.words)
        self.words[:2] = start + 16, start + self.words.nbytes
        return start


_ARENA = _Arena()
# Shortcut for speed: once a large block has been freed, glibc keeps smaller ones for the next lifetime,
# where it would hand them back to the system, which clears them again (the dynamic threshold of mallopt(3)).
np.empty(31_000_000, np.uint8)


class _Prepared(NamedTuple):
    lifetime: Lifetime
    yields: Yields
    windows: Windows
    drawn: Drawn


class Translation:
    def __init__(self, scenario: Scenario) -> None:
        self.setting = setting = Setting(scenario)
        self.books = books = Books(setting)
        self._streams, self._weathers = Streams(setting), Weathers(setting)
        farm = FarmTranslator(setting, books, self._streams, self._weathers)
        self._spec = specs.ScenarioSpec(
            month_edges_h=setting.calendar.month_edges_h,
            is_ideal=setting.is_ideal,
            splits_energy=bool(scenario.contract and scenario.contract.needs_energy_by_cause),
            turbines=setting.plant.turbines,
            sites=farm.sites,
            tasks=farm.tasks,
            modes=farm.modes,
            services=farm.services,
            ageing=farm.ageing,
            monitor=farm.monitor(),
            vessels=[logistics.vessel(setting, books, name) for name in setting.vessels],
            vessel_types=len(scenario.vessels),
            longest_hold_h=LONGEST_HOLD_H,
            port=logistics.port(setting, books),
            always=stretches(ALWAYS),
            never=stretches(NO_SPANS),
            roster=logistics.roster(setting, books),
            stores=[logistics.store(setting, books, name) for name in scenario.spare_parts],
            policy=_policy(setting, farm.inspections_h),
            bookings=logistics.bookings(setting),
            carried=farm.carried(),
            charges=[
                specs.ChargeSpec(books.row(*account), *terms) for account, *terms in standing_charges(setting)
            ],
            transfers=books.row("transfers"),
            potential_energy_mwh=books.row("potential_energy_mwh"),
            potential_revenue=books.row("potential_revenue"),
        )
        books.finish()
        self.nbytes = books.opening.nbytes + 1000 * len(farm.sites) + 30 * setting.calendar.end_h

    def run(self, replications: range, kept: Kept) -> Floats:
        """The books, by replication, month and row."""
        books = np.empty((len(replications), *self.books.opening.shape))
        at_once = max(1, _YEARS_AT_ONCE // self.setting.calendar.years)
        for first in range(0, len(replications), at_once)[:: next(_DIRECTIONS)]:
            part = slice(first, first + at_once)
            for prepared, own in zip(self._prepare(replications[part], kept), books[part], strict=True):
                self._simulate(prepared, own)
        return books

    def events(self, replication: int) -> list[Event]:
        (prepared,) = self._prepare([replication], NOTHING_KEPT)
        return self.books.events(self._simulate(prepared, self.books.opening.copy(), log=True))

    def _prepare(self, replications: Sequence[int], kept: Kept) -> list[_Prepared]:
        """Shortcut for speed: each stage is done for all in turn, which suits the processor's caches."""
        lifetimes = [Lifetime(self.setting, replication, kept) for replication in replications]
        stages = self._weathers.yields, self._weathers.windows, self._streams.draw
        with _TURN if self.setting.calendar.years <= _SHORT_YEARS else nullcontext():
            return list(map(_Prepared, lifetimes, *[list(map(stage, lifetimes)) for stage in stages]))

    def _simulate(self, prepared: _Prepared, books: Floats, log: bool = False) -> int:
        """Fill `books`, and return the log's address. Out of memory or random numbers, it starts again."""
        lifetime, yields, windows, drawn = prepared
        wind_m_s = lifetime.forecast_wind_m_s if self._spec.policy.kind == specs.VALUE_FIRST else np.empty(0)
        while True:
            books[:] = self.books.opening
            for account, amounts in windows.months.items():
                books[:, self.books.row(*account)] = amounts
            spec = specs.LifetimeSpec(
                yields.productions,
                windows.access,
                windows.choices,
                drawn.streams,
                drawn.ageing,
                drawn.paces,
                wind_m_s,
            )
            report = np.zeros(specs.REPORT_LENGTH, np.int64)
            run = specs.Run(self._spec, spec, log, books.reshape(-1), _ARENA.cleared(), report)
            try:
                stop_if_abandoned()
                while not advance(address(run)):
                    stop_if_abandoned()
                return int(report[specs.LOG])
            except ArenaFull:
                _ARENA.words = np.empty(4 * len(_ARENA.words), np.int64)
            except specs.OutOfLuck:
                self._streams.lengthen(int(report[specs.SHORT_STREAM]), drawn)
                drawn = self._streams.draw(lifetime)


def _policy(setting: Setting, inspections_h: list[float]) -> specs.PolicySpec:
    policy, age_h = setting.scenario.policy, setting.opening.age_h
    keys, rule = dict(policy), policy.threshold_rule() or Rule()
    blocks = [
        rule.ends_block(age_h + since_h, age_h + now_h) for since_h, now_h in pairwise([0, *inspections_h])
    ]
    return specs.PolicySpec(
        kind=list(POLICIES).index(policy.name),
        prefers_repairs=keys.get("first") == "repairs",
        prefers_services=keys.get("first") == "services",
        service_overdue_h=hours_or_never(keys.get("service_overdue_days")),
        calm_wind_speed_m_s=keys.get("calm_wind_speed_m_s", 0),
        service_patience_h=keys.get("service_patience_days", 0) * HOURS_PER_DAY,
        failures_wait=keys.get("failures_wait", False),
        edges=rule.edges(len(setting.scenario.farm.ageing.repair_age_factors)),
        aged_count=rule.aged_count(sum(len(kind.turbines) for kind in setting.plant.ageing)),
        ends_block=list(map(int, blocks)),
        priorities_drift=policy.priorities_drift(),
    )
