"""What the rules tell a policy, and ask of it."""

from collections.abc import Callable

from simcore.policy.jobs import Job


class Decisions:
    """A policy's methods, each with its view of the farm bound in. `view.consult` fills them in.

    The rules know a policy only by these, so that a policy is compiled by itself.
    """

    on_failure: Callable[[Job], object]
    on_alarm: Callable[[Job], object]
    on_service_due: Callable[[Job], object]
    on_done: Callable[[Job], object]
    on_inspection: Callable[[], object]
    priority: Callable[[Job], float | None]
    priorities_drift: Callable[[], bool]
    wants_charter: Callable[[str], bool]
