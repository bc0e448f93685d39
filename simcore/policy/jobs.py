"""A job, as a policy sees it."""

from dataclasses import dataclass


@dataclass(slots=True, eq=False)
class Job:
    """One piece of work on one asset. Changing it changes nothing in the farm."""

    task: str
    """A service's name, or `component.failure`."""
    kind: str
    """`repair` of a failure, `service`, the early repair for an `alarm`, or `preventive` work on an ageing
    component. A false alarm looks like a true one."""
    turbine: int | None
    """The turbine's number, from 0. None for a substation, a cable or the farm as a whole."""
    due_h: float
    """When the failure or the alarm happened, or the service fell due. It is negative before the start."""
    output_loss: float
    """The share of the turbine's output that is lost until the job is done."""
    work_h: float
    """The expected hands-on hours. The true ones are not known beforehand."""
    technicians: int
    vessels: tuple[str, ...]
    """The vessel types that can do it; none for work from shore."""
    needs_charter: bool
    """Whether only a chartered vessel can do it."""
    worked_h: float = 0.0
    warning_h: float = 0.0
    """For an alarm, the most running hours from it to the failure."""
    turbines_behind: int = 1
    """How many turbines' output depends on its asset."""

    @property
    def turbines_lost(self) -> float:
        """How many turbines' output is lost until it is done."""
        return self.output_loss * self.turbines_behind
