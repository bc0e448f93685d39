"""The points of a sweep, which may be thousands, judged a group at a time so that memory stays level."""

from collections.abc import Callable, Iterator, Sequence
from itertools import compress
from typing import Any

from scenarios.loading import LoadedScenario
from simcore.accounts.statistics import Unseen
from simcore.accounts.tally import Tally
from simcore.engines.engine import Engine
from simcore.running.deadlines import out_of_time
from simcore.running.replications import Batch, Runner
from simcore.scenario import Scenario
from windkeep.judge.changes import Changes
from windkeep.judge.evidence import Evidence, Shortfall
from windkeep.judge.horizon import looks_to_the_end
from windkeep.judge.rounds import Judge
from windkeep.judge.verdicts import Verdict
from windkeep.terminal import say

_MOST_LIFETIMES_KEPT, _LARGEST_GROUP = 200_000, 500


class ManyChoices:
    """It is handed each choice's stated run, and judges it against the scenario as it is."""

    def __init__(
        self,
        base: LoadedScenario,
        choices: Sequence[Scenario],
        runner: Runner,
        engine: Engine,
        may_change: bool,
        prefix: str = "",
    ) -> None:
        """`may_change` says whether work that grows may move to the compiled engine.

        `prefix` keeps its checkpoints apart from those of another base.
        """
        self._prefix = prefix
        self._stated, self._runner, self._engine = base.stated_replications, runner, engine
        self._is_over_life, self._may_change = looks_to_the_end(base.scenario, choices), may_change
        wanted = range(base.scenario.replications)
        (tally,) = runner.tallies([Batch(f"{prefix}base", base.scenario, wanted, engine)])
        self._base = Evidence.none_yet(base.scenario).with_more(tally)
        self._base_tally = tally
        self._size = max(1, min(_MOST_LIFETIMES_KEPT // tally.replications, _LARGEST_GROUP))
        self._group: dict[str, Evidence] = {}
        self._verdicts: dict[str, Verdict] = {}
        self.facts: dict[str, Any] = {}

    def tallies(self, batches: Sequence[Batch]) -> Iterator[Tally]:
        """The choices' stated runs. One that is the scenario as it is has been run already."""
        is_new = [bool(Changes.between(self._base.scenario, each.scenario).keys) for each in batches]
        new = self._runner.tallies(compress(batches, is_new))
        yield from (next(new) if each else self._base_tally for each in is_new)
        next(new, None)  # lets the pool see that nothing is left

    def add(self, name: str, choice: Scenario, tally: Tally) -> tuple[Callable[[str], Unseen], ...]:
        """It returns what rare events may add to the choice's metrics, and to their differences."""
        if len(self._group) == self._size:
            self._judge_group()
        own = self._group[name] = Evidence.none_yet(choice).with_more(tally)
        changes = Changes.between(self._base.scenario, choice)
        return Shortfall(own).unseen, Shortfall(own, self._base, changes).unseen

    def verdicts(self) -> dict[str, Verdict]:
        is_one_group = not self._verdicts
        self._judge_group()
        if is_one_group:
            return self._verdicts
        return {name: each._replace(is_tied_with_best=False) for name, each in self._verdicts.items()}

    def _judge_group(self) -> None:
        scenarios = {name: each.scenario for name, each in self._group.items()}
        judge = Judge(self._base.scenario, scenarios, self._stated, is_over_life=self._is_over_life)
        judge.may_change_engine, judge.prefix = self._may_change, self._prefix
        judge.seeks_best = True
        judge.take(self._base, self._group)
        judgement = judge.judge(self._runner, self._engine, say)
        if judgement.cut_short_by == "time limit":
            raise out_of_time()
        self._verdicts |= judgement.verdicts
        self.facts, self._group = judgement.facts, {}
