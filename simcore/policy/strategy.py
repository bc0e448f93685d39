"""The strategy interface: what to order, in what priority, and when to charter."""

from functools import partial
from typing import ClassVar

from simcore.calendar import HOURS_PER_DAY
from simcore.inputs.base import Input
from simcore.policy.jobs import Job
from simcore.policy.rule import Rule
from simcore.policy.view import FarmView


class Policy(Input):
    """A maintenance strategy. Its fields are its parameters in YAML.

    Each replication gets a fresh copy, which may keep state in attributes that start with an underscore.
    As it stands, it orders every job at once and does them first come, first served.
    """

    name: ClassVar[str]

    def start(self, farm: FarmView) -> None:
        """Called once, at hour 0."""

    def on_failure(self, job: Job, farm: FarmView) -> None:
        """A failure has raised a repair job. It waits until it is ordered."""
        farm.order(job)

    def on_alarm(self, job: Job, farm: FarmView) -> None:
        """Monitoring warns of a failure, which the job would prevent. It waits until it is ordered."""
        farm.order(job)

    def on_service_due(self, job: Job, farm: FarmView) -> None:
        """A service has fallen due. It waits until it is ordered."""
        farm.order(job)

    def on_inspection(self, farm: FarmView) -> None:
        """The lives of the ageing components have just been predicted: see `farm.conditions`."""

    def threshold_rule(self) -> Rule | None:
        """The thresholds of a built-in policy for ageing components. Leave it as it is in your own."""
        return None

    def on_done(self, job: Job, farm: FarmView) -> None:
        """A job has been finished."""

    def priority(self, job: Job, farm: FarmView) -> float | None:
        """Higher goes first, then what stops several turbines, then the older. None holds the job back.

        Asked when a job is ordered, when it comes back unfinished, and each midnight while it waits.
        """
        return 0

    def priorities_drift(self) -> bool:
        """Whether a waiting job's priority can change. If not, the simulator saves asking each midnight."""
        return True

    def wants_charter(self, vessel: str, farm: FarmView) -> bool:
        """Whether to call a chartered vessel now. Asked while it could do a waiting job on arrival."""
        return farm.charter_is_due(vessel)

    def book_charters(self, farm: FarmView) -> None:
        """Called once, at hour 0, to book the charters that go by the calendar."""
        for name, vessel in farm.vessels.items():
            if terms := vessel.charter:
                for day in terms.arrives_on:
                    for arrival_h in farm.calendar.each_h(day):
                        call_h = arrival_h - terms.mobilisation_days * HOURS_PER_DAY
                        farm.at(call_h, partial(farm.charter, name, arrival_h=arrival_h))
