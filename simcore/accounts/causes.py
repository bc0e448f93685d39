"""Why a stopped turbine is still stopped."""

from enum import IntEnum


class Cause(IntEnum):
    WEATHER = 0
    VESSEL = 1
    TECHNICIANS = 2
    OFF_SHIFT = 3
    TRAVEL = 4
    WORK = 5
    POLICY = 6
    PARTS = 7
    BERTH = 8
    DELAY = 9

    @property
    def label(self) -> str:
        return self.name.lower().replace("_", "-")


WEATHER, VESSEL, TECHNICIANS, OFF_SHIFT, TRAVEL, WORK, POLICY, PARTS, BERTH, DELAY = map(int, Cause)
"""As plain numbers, for the rules."""
CAUSES, CAUSE_LABELS = len(Cause), tuple(cause.label for cause in Cause)
CAUSES_OF_WAITS = (WEATHER, VESSEL, TECHNICIANS, OFF_SHIFT, BERTH)
"""Those for which a job can wait in a fleet's queue."""
TOO_LATE = -1
"""Too little is left of the window to set out. The cause is whatever closes the window."""
