"""Checks between the keys of ageing components."""

from collections.abc import Iterator

from policies import BUILT_IN
from policies.inspecting import Inspecting
from scenarios.documents import Problem
from scenarios.schema import ScenarioFile
from simcore.calendar import DAYS_PER_YEAR
from simcore.inputs.ageing import Ageing
from simcore.inputs.farm import Component, task_name
from simcore.lifetime.ageing import actions

MAX_SHOCKS = 100_000


def _ageing(file: ScenarioFile) -> Iterator[tuple[tuple[str, ...], Component, Ageing]]:
    owners: dict[tuple[str, ...], dict[str, Component]] = {("farm",): file.farm.components}
    for block in ("turbine_types", "substations"):
        for name, owner in getattr(file.farm, block).items():
            owners["farm", block, name] = owner.components or {}
    for path, components in owners.items():
        for name, component in components.items():
            if component.ageing:
                yield (*path, "components", name), component, component.ageing


def ageing_task_names(file: ScenarioFile) -> Iterator[str]:
    """As results and policies know them."""
    for key, _, ageing in _ageing(file):
        yield from (task_name((*key[1:], "ageing", action)) for action in actions(ageing, file.farm.ageing))


def only_turbines_age(file: ScenarioFile) -> Iterator[Problem]:
    for key, _, _ in _ageing(file):
        if key[1] == "substations":
            cause = "only the components of turbines can age"
            yield Problem((*key, "ageing"), cause, "Give it a failure mode with `weibull` instead")


def policy_has_something_to_inspect(file: ScenarioFile) -> Iterator[Problem]:
    name = file.policy if isinstance(file.policy, str) else file.policy.name
    if issubclass(BUILT_IN.get(name, object), Inspecting) and not any(_ageing(file)):
        cause = f"the {name} policy is for components that age, and this farm has none"
        yield Problem(("policy",), cause, "Give a component `ageing`, as in the example li-2022")


def actions_keep_their_names(file: ScenarioFile) -> Iterator[Problem]:
    for key, component, ageing in _ageing(file):
        for name in actions(ageing, file.farm.ageing):
            if name in component.failures:
                cause = "results give this name to the work on an ageing component"
                yield Problem((*key, "failures", name), cause, "Rename it")


def shocks_make_sense(file: ScenarioFile) -> Iterator[Problem]:
    levels = len(file.farm.ageing.repair_age_factors) + 2
    for key, _, ageing in _ageing(file):
        if not (shocks := ageing.shocks):
            continue
        key = (*key, "ageing", "shocks")
        if isinstance(shocks.age_increase, tuple) and len(shocks.age_increase) != levels:
            cause = f"needs {levels} values: for replacement, for each level of repair, and for basic care"
            yield Problem((*key, "age_increase"), cause, "Or give one number, or a mapping by share of life")
        days = (file.years + (file.farm.age_years or 0)) * DAYS_PER_YEAR
        expected = shocks.harmful_share * (days / shocks.scale_days) ** shocks.shape
        if expected > MAX_SHOCKS:
            cause = f"each component would meet {expected:.3g} harmful shocks, and the most is {MAX_SHOCKS:,}"
            yield Problem(key, cause, "Check scale_days and shape")


AGEING_CHECKS = [
    only_turbines_age,
    policy_has_something_to_inspect,
    actions_keep_their_names,
    shocks_make_sense,
]
