"""The opportunistic policy of Li et al. (2022)."""

from typing import Annotated, ClassVar, Self

from pydantic import model_validator

from policies.inspecting import Inspecting, Threshold, require_rising, treat
from simcore.inputs.base import Share
from simcore.inputs.labels import Label
from simcore.policy import FarmView
from simcore.policy.rule import Rule


class Opportunistic(Inspecting):
    """When a component has failed or enough have aged, treat every component of the farm in one cycle."""

    name: ClassVar[str] = "opportunistic"

    replace_above: Threshold = 0.95
    """From this share of its predicted life a component is aged, and a cycle replaces it."""
    repair_above: Threshold = 0.55
    """From this share a cycle repairs it. Below, it gets basic care."""
    aged_share: Annotated[Share, Label("Aged components that start a cycle")] = 0
    """The share of all components that must be aged to start a cycle. It is always at least one of them."""

    @model_validator(mode="after")
    def _thresholds_rise(self) -> Self:
        require_rising(self.repair_above, self.replace_above)
        return self

    def threshold_rule(self) -> Rule:
        return Rule(self.replace_above, self.repair_above, self.aged_share)

    def on_inspection(self, farm: FarmView) -> None:
        conditions = farm.conditions()
        aged = sum(
            condition.used_share >= self.replace_above
            for condition in conditions
            if condition.ordered != "replace" and not condition.failure
        )
        if self._failed or aged >= self.threshold_rule().aged_count(len(conditions)):
            self.start_cycle(farm)

    def on_sudden_failure(self, farm: FarmView) -> None:
        self.start_cycle(farm)

    def start_cycle(self, farm: FarmView) -> None:
        self.replace_failed(farm)
        edges = self.threshold_rule().edges(farm.repair_levels)
        for condition in farm.conditions():
            treat(condition, edges, farm, care=True)
