"""An ageing component, as a policy sees it."""

from typing import Literal, NamedTuple

from simcore.policy.jobs import Job

Action = Literal["replace", "repair", "care"]


class Condition(NamedTuple):
    """What is known of one component. Its true life is not."""

    turbine: int
    component: str
    age_h: float
    """Its virtual age: shocks add to it, and repairs take from it."""
    predicted_life_h: float
    """From its last inspection. Before its first, the mean life."""
    mean_life_h: float
    """Of all components of its type."""
    failure: Job | None
    """If it has failed, the job that replaces it."""
    ordered: Action | None
    """The preventive work that is on order for it."""

    @property
    def used_share(self) -> float:
        """Its age as a share of its predicted life."""
        return self.age_h / self.predicted_life_h
