"""Block replacement."""

from typing import Annotated, ClassVar

from policies.inspecting import Inspecting
from simcore.calendar import HOURS_PER_DAY
from simcore.inputs.base import Positive
from simcore.inputs.labels import Label
from simcore.policy import FarmView
from simcore.policy.rule import Rule


class Periodic(Inspecting):
    """Replace every component at fixed dates, whatever its age, and any that fails in between."""

    name: ClassVar[str] = "periodic"

    every_days: Annotated[Positive, Label("Replacement interval")]
    """The interval, from commissioning. Each block is ordered at the first inspection from its date on."""

    _inspected_h: float = 0

    def threshold_rule(self) -> Rule:
        return Rule(block_h=HOURS_PER_DAY * self.every_days)

    def on_inspection(self, farm: FarmView) -> None:
        self.replace_failed(farm)
        last_age_h, age_h = farm.age_h + self._inspected_h, farm.age_h + farm.now_h
        if self.threshold_rule().ends_block(last_age_h, age_h) and farm.now_h < farm.end_h:
            for condition in farm.conditions():
                farm.maintain(condition, "replace")
        self._inspected_h = farm.now_h
