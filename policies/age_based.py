"""Age replacement."""

import math
from typing import Annotated, ClassVar, Self

from pydantic import model_validator

from policies.inspecting import Inspecting
from simcore.calendar import HOURS_PER_DAY
from simcore.inputs.base import Positive
from simcore.inputs.labels import Label
from simcore.policy import FarmView
from simcore.policy.rule import Rule


class AgeBased(Inspecting):
    """Replace a component when it fails, or at the first inspection at which it has reached an age."""

    name: ClassVar[str] = "age-based"

    replace_at_days: Annotated[Positive | None, Label("Replace at an age of")] = None
    """The age, for all components alike. Give this or `replace_at_mean_lives`."""
    replace_at_mean_lives: Annotated[Positive | None, Label("Replace at an age of", unit="mean lives")] = None
    """The age, as a multiple of each component's mean life."""

    @model_validator(mode="after")
    def _has_one_age(self) -> Self:
        if (self.replace_at_days is None) == (self.replace_at_mean_lives is None):
            raise ValueError("give either replace_at_days or replace_at_mean_lives")
        return self

    def threshold_rule(self) -> Rule:
        return Rule(
            replace_at_h=HOURS_PER_DAY * (self.replace_at_days or math.inf),
            replace_at_mean_lives=self.replace_at_mean_lives or math.inf,
        )

    def on_inspection(self, farm: FarmView) -> None:
        self.replace_failed(farm)
        rule = self.threshold_rule()
        for condition in farm.conditions():
            if condition.age_h >= rule.age_limit_h(condition.mean_life_h):
                farm.maintain(condition, "replace")
