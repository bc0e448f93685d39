"""Maintenance policies, one strategy class a file."""

from policies.age_based import AgeBased
from policies.by_level import ByLevel
from policies.condition_based import ConditionBased
from policies.corrective import Corrective
from policies.opportunistic import Opportunistic
from policies.periodic import Periodic
from policies.planned import Planned
from policies.value_first import ValueFirst
from simcore.policy import Policy

BUILT_IN: dict[str, type[Policy]] = {
    Corrective.name: Corrective,
    ByLevel.name: ByLevel,
    Opportunistic.name: Opportunistic,
    ConditionBased.name: ConditionBased,
    AgeBased.name: AgeBased,
    Periodic.name: Periodic,
    ValueFirst.name: ValueFirst,
    Planned.name: Planned,
}
