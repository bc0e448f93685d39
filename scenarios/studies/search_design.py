"""From a scenario's `optimize` block to the space and the goals of its search."""

import random
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from optim.search.goals import LOSS_OF_PROFIT, Constraint, Goals
from optim.search.space import Genome, Point, Space, describe
from scenarios.catalogue import bundled_examples
from scenarios.documents import Problem
from scenarios.documents.tree import Block
from scenarios.loading import LoadedScenario, in_context
from scenarios.studies.axes import is_number, value_of
from scenarios.studies.commitments import keeping_commitments
from scenarios.studies.constraints import Meaning, read_constraint
from scenarios.studies.parameters import Parameters, number_after, read_parameters
from scenarios.studies.searches import Aims, Optimize, read_statistic
from scenarios.suggest import suggest
from simcore.accounts.metrics import LEVELISED_TOTAL_COST, METRICS, TOTAL_COST
from simcore.errors import Fault, InputError
from simcore.scenario import Scenario

PROBES = 40
Changes = Callable[[Point], Mapping[str, Any]]
"""Gives the overrides that make a point's scenario."""


@dataclass(frozen=True)
class SearchDesign:
    block: Optimize
    parameters: Parameters
    space: Space
    goals: Goals
    start: Genome
    """The nearest to the scenario as it is."""
    probes: list[Scenario]
    """A few valid candidates, with every choice among them, by which to choose an engine."""


def check_search(loaded: LoadedScenario) -> None:
    """A block that is all inherited from a bundled example is no fault of a file that has outgrown it."""
    document = loaded.document
    if loaded.file.optimize and loaded.file.optimize.parameters:
        examples = {str(example.file) for example in bundled_examples().values()} - {document.file}
        if not examples.issuperset(_files_that_state(document.data["optimize"])):
            design_search(loaded)


def _files_that_state(block: Block) -> Iterator[str | None]:
    for key, value in block.items():
        yield block.places[key].file
        if isinstance(value, Block):
            yield from _files_that_state(value)


def design_search(loaded: LoadedScenario) -> SearchDesign:
    block = loaded.file.optimize
    assert block is not None
    parameters, problems = read_parameters(loaded, block)
    if block.years and "years" in block.parameters:
        problems.append(Problem(("optimize", "years"), "cannot be fixed, because years is searched"))
    goals = read_goals(loaded, block, parameters.changed_keys, parameters.changes, problems)
    space = Space(parameters.axes, block, lambda point: not goals.key_violation(point), parameters.unused)
    genes = parameters.nearest_genes()
    probes = _probes(candidates(loaded, parameters.changes), parameters, space, genes)
    return SearchDesign(block, parameters, space, goals, space.settle(genes), probes)


def read_goals(
    loaded: LoadedScenario,
    aims: Aims,
    searched: Collection[str],
    changes: Changes,
    problems: Collection[Problem] = (),
) -> Goals:
    """`searched` are the keys that `changes` may set. It raises its faults together with the `problems`."""
    named: dict[str, Any] = {}

    def look_up(name: str) -> Meaning:
        if name in searched:
            named[name] = value_of(loaded, name)
            return name
        if name.partition(".")[0] in METRICS:
            return read_statistic(name)
        if not is_number(value := value_of(loaded, name)):
            advice = suggest(name, [*searched, *METRICS])
            raise ValueError(f"{name} is no number, metric or numeric key of this scenario. {advice}")
        return value

    def numbers(point: Mapping[str, Any]) -> dict[str, float]:
        made = changes(dict(point)) if named else {}
        values = {key: number_after(made, key, stated) for key, stated in named.items()}
        return {key: value for key, value in values.items() if value is not None}

    constraints: list[Constraint] = []
    found = list(problems)
    for number, text in enumerate(aims.constraints):
        try:
            constraints += read_constraint(text, look_up)
        except ValueError as error:
            found.append(Problem(("optimize", "constraints", number), str(error)))
    loaded.document.refuse(found)
    return Goals(aims.objectives, tuple(constraints), numbers, _money(loaded.scenario, searched))


def _money(scenario: Scenario, searched: Collection[str]) -> str:
    """Without a contract or a discount rate, all three are the same."""
    if scenario.finance and scenario.finance.discount_rate_per_year is not None:
        return LEVELISED_TOTAL_COST
    has_contract = scenario.contract or any(key.partition(".")[0] == "contract" for key in searched)
    return TOTAL_COST if has_contract else LOSS_OF_PROFIT


def candidates(loaded: LoadedScenario, changes: Changes, **settings: Any) -> Callable[[Point], Scenario]:
    """Makes each point's scenario, with these top-level settings. The studies are not validated each time."""
    bare = loaded.override(
        {key: None for key in ("optimize", "sweep", "variants") if key in loaded.document.data} | settings
    )

    def build(point: Point) -> Scenario:
        return keeping_commitments(
            bare.override(changes(point), "optimize.parameters").scenario, bare.scenario
        )

    return build


def _probes(
    build: Callable[[Point], Scenario], parameters: Parameters, space: Space, start: Sequence[int]
) -> list[Scenario]:
    """The block is at fault if all candidates that are tried are, or all those with some choice."""
    draw = random.Random(0).randrange

    def points(fixed: Mapping[int, int]) -> Iterator[Point]:
        for turn in range(PROBES):
            genes = start if fixed and not turn else space.filled(space.create(draw))
            genome = space.settle([fixed.get(number, gene) for number, gene in enumerate(genes)])
            if space.allows(point := space.point(genome)) and all(genome[n] == fixed[n] for n in fixed):
                yield point

    valid = partial(_first_valid, build)
    return valid(points({}), 5) + [
        each for fixed in parameters.each_choice() for each in valid(points(fixed), 1)
    ]


def _first_valid(build: Callable[[Point], Scenario], points: Iterator[Point], wanted: int) -> list[Scenario]:
    valid: list[Scenario] = []
    faults: list[Fault] = []
    for point in points:
        try:
            valid.append(build(point))
        except InputError as error:
            faults = faults or [in_context(fault, f"at {describe(point)}") for fault in error.faults]
        if len(valid) == wanted:
            break
    if faults and not valid:
        raise InputError(*faults)
    return valid
