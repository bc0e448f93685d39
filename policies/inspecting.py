"""What the policies for ageing components share."""

from typing import Annotated

from pydantic import Field, PrivateAttr

from policies.corrective import Corrective
from simcore.inputs.labels import PERCENT, Label
from simcore.policy import Condition, FarmView, Job
from simcore.policy.rule import level_of

Threshold = Annotated[float, Field(gt=0, le=1), Label(unit=f"{PERCENT} of life")]


class Inspecting(Corrective):
    """Decides at inspections. Random failures and services are dealt with as in `corrective`."""

    failures_wait: Annotated[bool, Label("Failures wait for the next inspection")] = True
    """Whether a failed ageing component waits for the next inspection. If not, it is dealt with at once."""

    _failed: list[Job] = PrivateAttr(default_factory=list)

    def on_failure(self, job: Job, farm: FarmView) -> None:
        if job.turbine is None or not any(
            condition.failure is job for condition in farm.conditions(job.turbine)
        ):
            farm.order(job)
            return
        self._failed.append(job)
        if not self.failures_wait:
            self.on_sudden_failure(farm)

    def on_sudden_failure(self, farm: FarmView) -> None:
        self.replace_failed(farm)

    def replace_failed(self, farm: FarmView) -> None:
        while self._failed:
            farm.order(self._failed.pop(0))


def treat(condition: Condition, edges: list[float], farm: FarmView, care: bool) -> None:
    """Replace a component from the first edge up, and repair it between the edges."""
    level = level_of(condition.used_share, edges)
    if level == 0:
        farm.maintain(condition, "replace")
    elif level < len(edges):
        farm.maintain(condition, "repair", level)
    elif care:
        farm.maintain(condition, "care")


def require_rising(repair_above: float | None, replace_above: float) -> None:
    if repair_above is not None and repair_above > replace_above:
        raise ValueError(f"repair_above ({repair_above}) must not be above replace_above ({replace_above})")
