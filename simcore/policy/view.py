"""What a policy may see of a running farm, and what it may order."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING

import numpy as np

from simcore.calendar import HOURS_PER_YEAR, Calendar, Floats
from simcore.errors import InputError
from simcore.inputs.logistics import Vessel
from simcore.policy.condition import Action, Condition
from simcore.policy.jobs import Job
from simcore.weather.series import Weather

if TYPE_CHECKING:
    import simpy


class FarmView(ABC):
    """The farm, as its operator knows it."""

    @property
    @abstractmethod
    def now_h(self) -> float:
        """Hours since the start of the run."""

    @property
    @abstractmethod
    def end_h(self) -> float:
        """The length of the lifetime."""

    @property
    def calendar(self) -> Calendar:
        """The run's dates: `date_at(farm.now_h)` is today, and `next_h("04-01", farm.now_h)` is a time."""
        return Calendar.of_years(math.ceil(self.end_h / HOURS_PER_YEAR))

    @property
    def age_h(self) -> float:
        """The farm's age at the start."""
        return 0

    @property
    @abstractmethod
    def turbines(self) -> range:
        """The turbines' numbers."""

    @property
    @abstractmethod
    def vessels(self) -> Mapping[str, Vessel]:
        """The scenario's vessel types."""

    @property
    @abstractmethod
    def free_technicians(self) -> int:
        """How many are not out on a job."""

    @abstractmethod
    def is_stopped(self, turbine: int) -> bool:
        """Whether a turbine produces nothing, for a fault or for work."""

    @abstractmethod
    def open_jobs(self, turbine: int | None = None) -> list[Job]:
        """The unfinished jobs of the farm or of one turbine, ordered or not, oldest first."""

    def alarms(self, turbine: int | None = None) -> list[Job]:
        """The open jobs that monitoring has raised."""
        return [job for job in self.open_jobs(turbine) if job.kind == "alarm"]

    @abstractmethod
    def jobs_waiting_for(self, vessel: str) -> int:
        """How many ordered jobs are in the queue of a vessel type."""

    @abstractmethod
    def charter_is_due(self, vessel: str) -> bool:
        """Whether a vessel type's own `charter` terms would call it now."""

    @abstractmethod
    def forecast(self, hours: int) -> Weather:
        """Hourly wind and waves from the present hour on, with the scenario's forecast error."""

    def price_forecast(self, hours: int) -> Floats:
        """Hourly prices of a MWh from the present hour on, with the scenario's error and before inflation."""
        raise NotImplementedError

    @property
    @abstractmethod
    def output_loss(self) -> float:
        """The share of the farm's mean output that faults have taken. Stops for work do not count."""

    @abstractmethod
    def revenue_per_h(self, job: Job) -> float:
        """What the turbines that depend on an open job's asset earn in an average hour."""

    @abstractmethod
    def random(self, name: str) -> np.random.Generator:
        """A new random stream that the seed decides. Ask for it once, in `start`."""

    @abstractmethod
    def order(self, job: Job) -> None:
        """Release a job to the dispatcher. A job that is already ordered or done is left as it is."""

    @abstractmethod
    def order_service(self, turbine: int, service: str) -> Job:
        """Order one of the scenario's services now, whether or not it is due."""

    @abstractmethod
    def order_visit(
        self, turbine: int, service: str, vessel: str | None = None, work_h: float | None = None
    ) -> Job:
        """Order a service beside its calendar, in any season, or only `work_h` hours of it."""

    @abstractmethod
    def charter(
        self, vessel: str, count: int | None = None, arrival_h: float | None = None, days: float | None = None
    ) -> None:
        """Call vessels: by default all of the type, as soon as they can come, for one charter's length.

        A charter booked at the very start counts as booked earlier, and may arrive at any time.
        Vessels that would arrive after the end are not called.
        """

    @property
    @abstractmethod
    def repair_levels(self) -> int:
        """How many levels of imperfect repair there are."""

    @abstractmethod
    def conditions(self, turbine: int | None = None) -> list[Condition]:
        """The ageing components of the farm or of one turbine, with their ages and predicted lives."""

    @abstractmethod
    def maintain(self, condition: Condition, action: Action, level: int = 1) -> Job | None:
        """Order an ageing component's `replace`, its `repair` at a level from 1, or its basic `care`.

        The job takes the place of a weaker one that has not begun. If there is any other, none is ordered.
        A failed component can only be replaced.
        """

    @abstractmethod
    def reprioritise(self, turbine: int | None = None) -> None:
        """Rank the waiting jobs of the farm or of one turbine again now, not only at midnight."""

    @abstractmethod
    def at(self, time_h: float, action: Callable[[], object]) -> None:
        """Call `action` at a later time."""

    @property
    def env(self) -> "simpy.Environment":
        """The SimPy environment, in hours, for a policy's own processes. They run only on SimPy."""
        raise NotImplementedError

    def every(self, hours: float, action: Callable[[], object]) -> None:
        """Call `action` at this interval from now on."""
        if not 0 < hours < math.inf:
            raise InputError(f"the policy asked to be called every {hours} hours")
        if not callable(action):
            raise InputError(f"the policy gave {action!r} to be called later, which is not a function")

        def repeat() -> None:
            self.at(self.now_h + hours, repeat)
            action()

        self.at(self.now_h + hours, repeat)
