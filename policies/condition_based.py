"""Condition-based maintenance, with no grouping."""

from typing import ClassVar, Self

from pydantic import model_validator

from policies.inspecting import Inspecting, Threshold, require_rising, treat
from simcore.policy import FarmView
from simcore.policy.rule import Rule


class ConditionBased(Inspecting):
    """At each inspection, treat just those components whose own predicted life calls for it."""

    name: ClassVar[str] = "condition-based"

    replace_above: Threshold = 0.9
    """Replace a component from this share of its predicted life."""
    repair_above: Threshold | None = None
    """Repair it from this share. By default nothing is repaired."""

    @model_validator(mode="after")
    def _thresholds_rise(self) -> Self:
        require_rising(self.repair_above, self.replace_above)
        return self

    def threshold_rule(self) -> Rule:
        return Rule(self.replace_above, self.repair_above)

    def on_inspection(self, farm: FarmView) -> None:
        self.replace_failed(farm)
        edges = self.threshold_rule().edges(farm.repair_levels)
        for condition in farm.conditions():
            treat(condition, edges, farm, care=False)
