"""A search, from its first generation to its front."""

import math
import sys
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from optim.search.bench import Bench
from optim.search.finals import Finalist, Finals, fresh_seed
from optim.search.racing import Race, ladder
from optim.search.sensitivity import moves_around
from optim.search.space import Point, describe
from optim.search.trials import Search, nothing_feasible
from scenarios.engines import choose_engine
from scenarios.loading import LoadedScenario, in_context
from scenarios.slips import SlipLog
from scenarios.studies.axes import is_number
from scenarios.studies.parameters import Parameters
from scenarios.studies.proposal import Proposal, propose
from scenarios.studies.search_design import SearchDesign, candidates, design_search
from simcore.engines.engine import Engine
from simcore.errors import InfeasibleError, InputError
from simcore.running.checkpoints import Checkpoints
from simcore.running.deadlines import out_of_time
from simcore.running.replications import Batch, Runner
from simcore.scenario import Scenario
from windkeep.api.finals import (
    Findings,
    Settings,
    finals_for,
    front_findings,
    over_judged_years,
    require_finalists,
    verdict_findings,
)
from windkeep.api.search_warnings import doubts, on_bounds
from windkeep.judge.evidence import ENOUGH_EVENTS, Evidence
from windkeep.judge.horizon import is_budget_period, months_left, to_the_end
from windkeep.judge.rounds import FIRST_LOOK, cap_of
from windkeep.judge.single import too_few_events
from windkeep.judge.verdicts import DOES_NOT_PAY
from windkeep.report.numbers import count, setting
from windkeep.results.optimize_best import sensitivity_table
from windkeep.results.optimize_tables import search_tables
from windkeep.terminal import say

SEARCH_SHARE = 0.8
"""Of a time limit. The rest is kept for running the front again."""
NEAR_TIES = 6
"""So many that the search could not tell from its best get fresh lifetimes too."""
MOST_FOR_RARE_EVENTS = 200
"""The most lifetimes that a candidate gets unasked."""
SURELY_MET = 3
"""If so many events are expected, one at least comes in 19 cases of 20."""
LOG_EVERY_S = 5


@dataclass(frozen=True)
class Searching:
    loaded: LoadedScenario
    design: SearchDesign
    engine: Engine
    evaluations: int
    replications: int
    proposal: Proposal | None
    stated: int | None
    """The replications that the user has stated, for the search or else for the scenario."""
    is_effort_stated: bool
    """Whether they are stated for the search itself, so that it may not take more."""

    @classmethod
    def of(
        cls,
        loaded: LoadedScenario,
        engine: str | None,
        evaluations: int | None,
        replications: int | None,
        progress: bool,
    ) -> "Searching":
        proposal, block = None, loaded.file.optimize
        for_search = replications or (block and block.replications)
        stated, usual = for_search or loaded.stated_replications, _usual_replications(loaded.scenario)
        if not (loaded.file.optimize and loaded.file.optimize.parameters):
            proposal = propose(loaded, usual)
            loaded = loaded.override({"optimize": proposal.block}, "the proposed search")
            if progress:
                say(f"# The scenario gives nothing to search, so this is proposed:\n{proposal.text}")
        design = design_search(loaded)
        evaluations = evaluations or design.block.population * design.block.generations
        replications = replications or design.block.replications or usual
        scenarios = [loaded.scenario, *design.probes]
        if is_budget_period(loaded.scenario):
            scenarios += [to_the_end(each, loaded.scenario) for each in scenarios]
        lifetimes = evaluations * replications / (1 + len(design.probes))
        chosen = choose_engine(*scenarios, name=engine, lifetimes=lifetimes, repeatable=True)
        return cls(loaded, design, chosen, evaluations, replications, proposal, stated, bool(for_search))

    @property
    def options(self) -> dict[str, Any]:
        return {"evaluations": self.evaluations, "replications": self.replications}

    def run(self, runner: Runner, checkpoints: Checkpoints, progress: bool) -> Findings:
        block, goals, parameters = self.design.block, self.design.goals, self.design.parameters
        search, finished = self._search(runner, checkpoints, progress)
        replications = search.race.rungs[-1]
        _require_a_feasible_trial(search, finished)
        bench = Bench(runner, self.engine, checkpoints, search.bench.lifetimes)
        as_stated = self._builder(seed=fresh_seed(self.loaded.scenario.seed))
        build = over_judged_years(as_stated, parameters.changed_keys)
        finals = finals_for(goals, build, bench, block.final_replications or 4 * replications)
        finalists = require_finalists(finals.confirm(search.trials, search.front_size))
        near = search.race.near_ties(search.trials, min(NEAR_TIES, search.front_size))
        challengers = finals.challenge(finalists, [trial.point for trial in near])
        best = _require_a_best(finals, finalists + challengers)
        if best in challengers:
            challengers.remove(best)
            finalists.append(best)
        genes = search.genes_of(best.point)
        moves = moves_around(search.space, genes, finals, finalists + challengers, best)

        settings = Settings(parameters.changes, partial(_cells, parameters), parameters.bundled)
        facts, tables = front_findings(self.loaded, block, settings, finals, finalists, challengers)
        if not finals.cut_short:
            tables["sensitivity"] = sensitivity_table(best, moves, goals)
        facts |= {"evaluations": search.spent[-1], "search_replications": replications}
        facts["search_years"] = block.years or build({}).years
        most = block.final_replications or self.stated
        judged, verdicts = verdict_findings(finals, finalists, as_stated, most)
        facts, tables = facts | judged, tables | verdicts
        facts["notes"][:0] = self._notes(search, finished)
        if self.proposal:
            facts["proposed"] = self.proposal.block
        slips = SlipLog()
        slips.add(build({}), finals.tally({}), "as it is")
        slips.add(build(best.point), finals.tally(best.point), "at the best point")
        facts["warnings"] = slips.warnings()
        is_loser = "verdicts" in tables and (tables["verdicts"]["verdict"] == DOES_NOT_PAY).all()
        if is_loser and facts["search_years"] < facts["judged_years"]:  # a wider search would only lose more
            facts["warnings"].append(
                "optimize.years: the best point over so few years does not pay. Remove it"
            )
        else:
            facts["warnings"] += on_bounds(search.space, genes, build, self.loaded.scenario)
            facts["warnings"] += doubts(best, finalists, moves, goals)
        if not finished:
            facts["status"] = "time_limit"
        return facts, tables | search_tables(search, settings.cells)

    def _notes(self, search: Search, finished: bool) -> Iterator[str]:
        if self.proposal:
            yield "The search was proposed from the scenario."
            yield from self.proposal.left_out
        if not finished:
            spent = f"{search.spent[-1]:,} of {self.evaluations:,}"
            yield f"The time limit ended the search after {spent} evaluations."
        for point, error in search.refusals[:1]:
            yield (
                f"{count(len(search.refusals), 'candidate')} could not be run, such as {describe(point)}: "
                f"{error.faults[0].cause.rstrip('.')}. A constraint would keep the search away from them."
            )

    def _search(self, runner: Runner, checkpoints: Checkpoints, progress: bool) -> tuple[Search, bool]:
        design, block = self.design, self.design.block
        if runner.deadline is not None:
            left = runner.deadline - time.monotonic()
            runner = replace(runner, deadline=runner.deadline - (1 - SEARCH_SHARE) * left)
        if block.years:
            build = self._builder(years=block.years, months=None)
        else:
            build = over_judged_years(self._builder(), design.parameters.changed_keys)
        bench = Bench(runner, self.engine, checkpoints)
        race = Race(design.goals, self._rungs(replace(runner, checkpoints=checkpoints), build({})))
        search = Search(design.space, race, build, bench, block.front_size or block.population)
        log = _log_now_and_then(progress)

        def show_progress() -> None:
            spent = search.spent[-1] if search.spent else 0
            each = bench.lifetimes / spent if spent else 2 * race.rungs[0]
            runner.advance(0, round(each * self.evaluations))
            log(f"Searching: {spent:,} of {self.evaluations:,} evaluations.")

        show_progress()
        return search, search.run(self.loaded.scenario.seed, self.evaluations, [design.start], show_progress)

    def _rungs(self, runner: Runner, base: Scenario) -> list[int]:
        """No candidate is left behind before it can have met the farm's rare and costly events."""
        goals, most = self.design.goals, self.replications
        usual, pilot = ladder(most, goals), Evidence.none_yet(base)
        rarest = min((event.per_lifetime * usual[0] for event in pilot.events.values()), default=math.inf)
        if rarest >= ENOUGH_EVENTS or (self.is_effort_stated and (len(usual) == 1 or rarest >= SURELY_MET)):
            return usual
        (tally,) = runner.tallies([Batch("pilot", base, range(usual[0]), self.engine)])
        if (few := too_few_events(pilot.with_more(tally))) is None:
            return usual
        if not self.is_effort_stated:
            most = max(most, min(few.needed, self.stated or min(MOST_FOR_RARE_EVENTS, cap_of(base))))
        return ladder(most, goals, fewest=few.needed // 2)

    def _builder(self, **settings: Any) -> Callable[[Point], Scenario]:
        make = candidates(self.loaded, self.design.parameters.changes, **settings)

        def build(point: Point) -> Scenario:
            if reason := self.engine.refusal(scenario := make(point)):
                raise InputError(f"the {self.engine.name} engine cannot run it: {reason}")
            return scenario

        return build


def _usual_replications(scenario: Scenario) -> int:
    """The years that are left hold more events than a short run, so fewer lifetimes tell as much."""
    if not is_budget_period(scenario):
        return scenario.replications
    as_many_years = math.ceil(scenario.replications * scenario.calendar.months / months_left(scenario))
    return min(scenario.replications, max(as_many_years, FIRST_LOOK))


def _cells(parameters: Parameters, point: Point) -> dict[str, Any]:
    """A column holds numbers or text. It is empty where its parameter is irrelevant and not set."""
    values = parameters.changes(point) | point if point else {}
    cells = {}
    for key in parameters.keys:
        value = values.get(key) if point else parameters.as_it_is(key)
        if parameters.is_numeric(key):
            cells[key] = value if is_number(value) else math.nan
        else:
            cells[key] = None if value is None and key not in values else setting(value)
    return cells


def _require_a_best(finals: Finals, finalists: list[Finalist]) -> Finalist:
    if best := finals.best(finalists):
        return best
    nearest = max(
        (each for each in finalists if each.point), key=lambda each: finals.goals.metric_slack(each.values)
    )
    opening = "no feasible answer: the best candidates kept the constraints only on the search's seeds"
    raise nothing_feasible(opening, finals.goals, nearest.point, nearest.values)


def _require_a_feasible_trial(search: Search, finished: bool) -> None:
    if any(trial.slack >= 0 for trial in search.trials):
        return
    if not finished:
        raise out_of_time()
    if search.trials:
        best = max(search.trials, key=lambda trial: trial.slack)
        opening = f"no feasible answer among {count(len(search.trials), 'candidate')}"
        raise nothing_feasible(opening, search.goals, best.point, best.values)
    if search.refusals:
        point, error = search.refusals[0]
        raise InputError(*(in_context(fault, f"at {describe(point)}") for fault in error.faults))
    texts = dict.fromkeys(each.text for each in search.goals.constraints if not each.statistics)
    raise InfeasibleError(
        f"no feasible answer: no values were found within the bounds that keep {'; '.join(texts)}"
    )


def _log_now_and_then(enabled: bool) -> Callable[[str], None]:
    """A log file gets no progress bar, so it gets a line every few seconds."""
    last = -float("inf")

    def log(line: str) -> None:
        nonlocal last
        if enabled and not sys.stderr.isatty() and time.monotonic() - last >= LOG_EVERY_S:
            last = time.monotonic()
            say(line)

    return log
