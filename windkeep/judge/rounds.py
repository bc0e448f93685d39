"""The judge simulates a base and its choices in rounds, until each verdict is settled.

When to stop depends on counts alone, never on the clock or the workers, so a seed always gives the same.
"""

import math
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice
from typing import Any

from scenarios.engines import choose_engine
from scenarios.loading import LoadedScenario
from scenarios.studies.commitments import keeping_commitments
from simcore.accounts.statistics import interval
from simcore.engines.compiled.engine import needs_simpy
from simcore.engines.engine import Engine
from simcore.engines.simpy.engine import SIMPY
from simcore.errors import OutOfTimeError
from simcore.running.memory import room_for
from simcore.running.replications import Batch, Runner
from simcore.scenario import Scenario
from windkeep.judge import words
from windkeep.judge.changes import Changes
from windkeep.judge.evidence import Evidence, Shortfall
from windkeep.judge.horizon import horizon_facts, looks_to_the_end, to_the_end
from windkeep.judge.verdicts import (
    CLEAR,
    OTHER_EARNINGS,
    PAYS,
    TOO_FEW_EVENTS,
    WITHIN_NOISE,
    Verdict,
    gains,
    negligible,
    weigh,
)

FIRST_LOOK = 20
GROWTH = 1.5
"""Each round ends with so many times the replications of the last."""
PRECISE, MOST_FOR_PRECISION = 0.05, 200
"""A clear verdict goes on until its margin is this share of its gain, or to so many replications."""
MOST_REPLICATIONS, MOST_YEARS = 2000, 20_000
"""The cap on each choice. A scenario that cannot be compiled gets a tenth."""


def cap_of(*scenarios: Scenario) -> int:
    most = min(MOST_REPLICATIONS, MOST_YEARS // max(each.years for each in scenarios))
    return max(most // 10 if any(map(needs_simpy, scenarios)) else most, 2 * FIRST_LOOK)


def next_look(count: int, most: int) -> int:
    return min(max(math.ceil(GROWTH * count), FIRST_LOOK), most)


def faster_engine(
    engine: Engine, scenarios: Sequence[Scenario], lifetimes: int, runner: Runner, say: Callable[[str], None]
) -> Engine:
    """SimPy starts a short job at once. If it grows, the compiled engine goes on with the same lifetimes."""
    if (
        engine is not SIMPY
        or (faster := choose_engine(*scenarios, lifetimes=lifetimes)).family != SIMPY.family
    ):
        return engine
    started = time.monotonic()
    faster.prepare(scenarios[0], say)
    if runner.deadline is not None:
        runner.deadline += time.monotonic() - started
    return faster


@dataclass(frozen=True)
class Cases:
    """A base and its choices over one horizon, with the evidence on each so far."""

    base: Evidence
    choices: Mapping[str, Evidence]
    changes: Mapping[str, Changes]
    _verdicts: dict[tuple[str, int], Verdict] = field(default_factory=dict, repr=False)

    @classmethod
    def of(cls, base: Scenario, choices: Mapping[str, Scenario]) -> "Cases":
        return cls(
            Evidence.none_yet(base),
            {name: Evidence.none_yet(each) for name, each in choices.items()},
            {name: Changes.between(base, each) for name, each in choices.items()},
        )

    @property
    def scenarios(self) -> list[Scenario]:
        return [each.scenario for each in (self.base, *self.choices.values())]

    def verdict(self, name: str) -> Verdict:
        """Worked out once for each count, so a choice that has stopped keeps the verdict that stopped it."""
        if (key := (name, self.choices[name].replications)) not in self._verdicts:
            self._verdicts[key] = weigh(self.base, self.choices[name], self.changes[name])
        return self._verdicts[key]

    def shortfall(self, name: str) -> Shortfall:
        return Shortfall(self.choices[name], self.base, self.changes[name])


@dataclass(frozen=True)
class Judgement:
    """What is known after some round."""

    judged: Cases
    period: Cases
    """Over the stated run. It is `judged` itself, unless the judge looks beyond that run."""
    engine: Engine
    is_over_life: bool
    is_final: bool = False
    cut_short_by: str | None = None
    """`time limit` or `memory`."""
    cap: int | None = None
    """The most replications that a choice gets, if their number was left to the judge."""

    @cached_property
    def verdicts(self) -> dict[str, Verdict]:
        found = {name: self._with_period(name) for name in self.judged.choices}
        paying = [name for name in found if found[name].verdict == PAYS]
        if len(paying) > 1:
            best, *others = sorted(paying, key=lambda name: found[name].rank)
            found |= {
                name: found[name]._replace(is_tied_with_best=self._is_tie(name, best)) for name in others
            }
        return found

    @property
    def facts(self) -> dict[str, Any]:
        return horizon_facts(self.judged.base.scenario, self.is_over_life)

    @property
    def notes(self) -> list[str]:
        """Which verdicts are still open at the cap."""
        still_open = [
            name
            for name, each in self.verdicts.items()
            if each.replications_needed and self.cap and each.replications >= self.cap
        ]
        return [words.reached_the_cap(still_open, self.cap or 0)] if still_open else []

    def answer(self, base: str = "base") -> list[str]:
        return self.speaker(base).answer(self.verdicts)

    def speaker(self, base: str = "base") -> words.Speaker:
        stated = self.period.base.scenario
        facts = {"currency": stated.currency, "years": stated.years, "months": stated.months}
        return words.Speaker(self.facts | facts, base)

    def _with_period(self, name: str) -> Verdict:
        verdict = self.judged.verdict(name)
        if self.period is self.judged or not self.period.choices[name].replications:
            return verdict
        if (period := self.period.verdict(name)).present_value is not None:
            return verdict
        return verdict._replace(
            period_gain_per_year=period.gain_per_year,
            period_ci95_low=period.ci95_low,
            period_ci95_high=period.ci95_high,
        )

    def _is_tie(self, *names: str) -> bool:
        one, other = (gains(self.judged.base, self.judged.choices[name]) for name in names)
        low, high = interval(one[: len(other)] - other[: len(one)])
        return low <= 0 <= high


class Judge:
    """Judges choices against a base, on the base's seed. What is signed or installed is the same in all.

    `replications` is the number that the user stated, if any. The stated run then gets exactly so many, and a
    remaining life gets at most so many.
    """

    def __init__(
        self,
        base: Scenario,
        choices: Mapping[str, Scenario],
        replications: int | None = None,
        with_period: bool = True,
        is_over_life: bool = False,
    ) -> None:
        """Without `with_period`, a budget period is not simulated, and only the remaining life is.

        `is_over_life` fixes the horizon, for choices that are judged a few at a time.
        """
        luck = {"seed": base.seed, "replications": base.replications}
        choices = {
            name: keeping_commitments(each, base).model_copy(update=luck) for name, each in choices.items()
        }
        self._stated, self._first_look = replications, FIRST_LOOK
        self._is_over_life = is_over_life or looks_to_the_end(base, choices.values())
        self._cases = {"judged": Cases.of(base, choices)}
        if self._is_over_life:
            period = {"period": self._cases["judged"]} if with_period else {}
            lives = {name: to_the_end(each, base) for name, each in choices.items()}
            self._cases = period | {"judged": Cases.of(to_the_end(base, base), lives)}
        self._stated_run = "period" if self._is_over_life else "judged"
        self.may_change_engine = False
        """Whether work that grows may move from SimPy to the compiled engine."""
        self.seeks_best = False
        """Whether a choice that cannot be the best stops as soon as its verdict is clear."""
        self.prefix = ""
        """Keeps its checkpoints apart from those of a judge with another base."""

    @classmethod
    def of(cls, base: LoadedScenario, choices: Mapping[str, Scenario]) -> "Judge":
        return cls(base.scenario, choices, base.stated_replications)

    @property
    def scenarios(self) -> list[Scenario]:
        """All that it will simulate."""
        return [scenario for cases in self._cases.values() for scenario in cases.scenarios]

    def choose_engine(self, name: str | None = None) -> Engine:
        self.may_change_engine = name in (None, "auto")
        return choose_engine(*self.scenarios, name=name, lifetimes=self._stated or FIRST_LOOK)

    def take(self, base: Evidence, choices: Mapping[str, Evidence]) -> None:
        """Start from simulations that were run elsewhere, all equally many, over one of the two horizons."""
        months = base.scenario.calendar.months
        for horizon, cases in self._cases.items():
            if months == cases.base.scenario.calendar.months and all(
                each.scenario.calendar.months == choices[name].scenario.calendar.months
                for name, each in cases.choices.items()
            ):
                self._cases[horizon] = replace(cases, base=base, choices=choices)
                self._first_look = max(base.replications, FIRST_LOOK)

    def judge(self, runner: Runner, engine: Engine, say: Callable[[str], None] = lambda _: None) -> Judgement:
        """The last of the `rounds`."""
        for judgement in self.rounds(runner, engine, say):
            if judgement.is_final:
                break
        return judgement

    def rounds(
        self, runner: Runner, engine: Engine, say: Callable[[str], None] = lambda _: None
    ) -> Iterator[Judgement]:
        """The judgement so far, after every few lifetimes, and then the final one. Close it to stop.

        If the runner's deadline passes before there is any, it raises OutOfTimeError.
        """
        first_engine, cut_short_by, done = engine, None, 0
        try:
            while work := self._next_round():
                done += sum((stop - self._count(at, names)) * (1 + len(names)) for at, names, stop in work)
                runner.advance(0, done)
                for horizon, names, stop in work:
                    if self.may_change_engine and not self._stated and stop > FIRST_LOOK:
                        engine = faster_engine(engine, self.scenarios, 2 * stop, runner, say)
                    for _ in self._simulate(runner, engine, horizon, names, stop):
                        if self._cases["judged"].base.replications:
                            yield self._judgement(engine)
        except OutOfTimeError:
            if not self._cases["judged"].base.replications:
                raise
            cut_short_by = "time limit"
        except _OutOfRoomError:
            cut_short_by = "memory"
        finally:
            if engine is not first_engine:
                engine.release()
        yield replace(self._judgement(engine), is_final=True, cut_short_by=cut_short_by)

    def _judgement(self, engine: Engine) -> Judgement:
        judged, cap = self._cases["judged"], None if self._stated else self._most("judged")
        return Judgement(judged, self._cases.get("period", judged), engine, self._is_over_life, cap=cap)

    def _count(self, horizon: str, names: Sequence[str]) -> int:
        return self._cases[horizon].choices[names[0]].replications

    def _most(self, horizon: str) -> int:
        return self._stated or self._caps[horizon]

    @cached_property
    def _caps(self) -> dict[str, int]:
        return {horizon: cap_of(*cases.scenarios) for horizon, cases in self._cases.items()}

    def _next_round(self) -> list[tuple[str, list[str], int]]:
        """For each horizon with work left: the choices that go on, and the count at which to look again."""
        work = []
        for horizon, cases in self._cases.items():
            count, most = cases.base.replications, self._most(horizon)
            running = [name for name, each in cases.choices.items() if each.replications == count < most]
            if names := [name for name in running if not (count and self._is_settled(horizon, name))]:
                is_all_at_once = self._stated and not self._is_over_life
                work.append((horizon, names, most if is_all_at_once else next_look(count, most)))
        return work

    def _is_settled(self, horizon: str, name: str) -> bool:
        if self._stated and horizon == self._stated_run:
            return False
        cases = self._cases[horizon]
        verdict = cases.verdict(name)
        if verdict.verdict == TOO_FEW_EVENTS:
            return False
        if (
            horizon == "period"
            or verdict.verdict == OTHER_EARNINGS
            or verdict.margin <= negligible(cases.base)
        ):
            return True
        if verdict.verdict == WITHIN_NOISE:
            return verdict.replications_needed is None
        is_first_look = horizon == self._stated_run and verdict.replications <= self._first_look
        may_be_rough = is_first_look or (not self._stated and verdict.replications >= MOST_FOR_PRECISION)
        if self.seeks_best and not may_be_rough:
            paying = (each for each in map(cases.verdict, cases.choices) if each.verdict == PAYS)
            may_be_rough = verdict.ci95_high < 0 or any(verdict.ci95_high < each.ci95_low for each in paying)
        return verdict.margin <= (CLEAR if may_be_rough else PRECISE) * abs(verdict.gain_per_year)

    def _simulate(
        self, runner: Runner, engine: Engine, horizon: str, names: Sequence[str], stop: int
    ) -> Iterator[None]:
        """Every case runs a few replications before any runs more, so a time limit leaves them all paired."""
        cases, room = self._cases[horizon], None
        scenarios = [cases.base.scenario, *(cases.choices[name].scenario for name in names)]
        labels = [horizon, *(f"{horizon} {name}" for name in names)]
        size = min(engine.batch_size(scenario, False) for scenario in scenarios)
        tallies = runner.tallies(
            Batch(self.prefix + label, scenario, range(start, min(start + size, stop)), engine)
            for start in range(cases.base.replications, stop, size)
            for label, scenario in zip(labels, scenarios, strict=True)
        )
        while each := list(islice(tallies, len(scenarios))):
            more = {
                name: cases.choices[name].with_more(tally)
                for name, tally in zip(names, each[1:], strict=True)
            }
            cases = replace(cases, base=cases.base.with_more(each[0]), choices={**cases.choices, **more})
            self._cases[horizon] = cases
            bytes_each = len(scenarios) * sum(values.itemsize for values in cases.base.parts[0].values())
            room = room or room_for(self._stated or stop, bytes_each, runner.deadline is not None)
            yield
            if room <= cases.base.replications < stop and self._cases["judged"].base.replications:
                raise _OutOfRoomError


class _OutOfRoomError(Exception):
    pass
