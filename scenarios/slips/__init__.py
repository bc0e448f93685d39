"""Warnings of costly slips: what is valid, but seldom meant.

To add one, write a function of a scenario and its tally that yields problems, and list it in `SLIPS`.
The tally is None where nothing has been run, as in `check`.
"""

from collections.abc import Callable, Iterator

from scenarios.documents import Problem
from scenarios.documents.tree import KeyPath, join_key
from scenarios.slips import ageing, crews, fleet, money, running_farm, workload
from simcore.accounts.tally import Tally
from simcore.scenario import Scenario

SLIPS: list[Callable[[Scenario, Tally | None], Iterator[Problem]]] = [
    money.no_price,
    money.days_without_a_price,
    money.overdue_costs_nothing,
    fleet.job_without_a_vessel,
    fleet.vessel_without_seats,
    fleet.vessel_without_a_task,
    fleet.booked_out_of_season,
    fleet.heights_and_periods_swapped,
    fleet.vessel_without_a_trip,
    crews.vessel_without_a_crew,
    crews.work_off_shift,
    crews.shift_without_rest,
    workload.falls_behind,
    ageing.error_is_redrawn,
    ageing.failures_wait_unasked,
    ageing.level_goes_by_a_key,
    ageing.wear_knows_no_bad_years,
    running_farm.state_of_a_new_farm,
    running_farm.older_than_its_life,
    running_farm.monitoring_without_detection,
    running_farm.campaign_counts_as_done,
    running_farm.store_is_bought_again,
]
_LONGEST_LIST = 70


class SlipLog:
    """The slips of a scenario, or of the alternatives of a study. What several share is said once."""

    def __init__(self) -> None:
        self._labels: list[str] = []
        self._found: dict[tuple[object, KeyPath], dict[str, Problem]] = {}
        self._by_waiting: dict[bool, str] = {}

    def add(self, scenario: Scenario, tally: Tally | None = None, label: str = "") -> None:
        """`label` says which alternative it is, as `in variant lean` does."""
        self._labels.append(label)
        for slip in SLIPS:
            for problem in slip(scenario, tally):
                self._found.setdefault((slip, problem.key), {}).setdefault(label, problem)
        if (waits := ageing.failures_wait(scenario)) is not None:
            self._by_waiting.setdefault(waits, label or "in the base")

    def warnings(self) -> list[str]:
        """Each starts with the key to look at."""
        if len(self._by_waiting) < 2:
            return [self._gathered(found) for found in self._found.values()]
        others = [
            found for (slip, _), found in self._found.items() if slip is not ageing.failures_wait_unasked
        ]
        unlike = ageing.failures_wait_differs(self._by_waiting[True], self._by_waiting[False])
        return [*map(self._gathered, others), _sentence(unlike)]

    def _gathered(self, found: dict[str, Problem]) -> str:
        first, *others = [label or "in the base" for label in found]
        problem = next(iter(found.values()))
        if len(found) == len(set(self._labels)) and len({each.cause for each in found.values()}) == 1:
            return _sentence(problem)
        also = " and ".join(others)
        if len(also) > _LONGEST_LIST:
            also = f"in {len(others):,} more"
        return _sentence(problem, f" ({first}{f'; likewise {also}' if others else ''})")


def warnings_of(scenario: Scenario, tally: Tally | None = None) -> list[str]:
    log = SlipLog()
    log.add(scenario, tally)
    return log.warnings()


def _sentence(problem: Problem, where: str = "") -> str:
    advice = f". {problem.suggestion}" if problem.suggestion else ""
    return f"{join_key(problem.key)}: {problem.cause}{where}{advice}"
