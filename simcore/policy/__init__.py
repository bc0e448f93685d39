"""What a policy is, and what it sees."""

from simcore.policy.condition import Condition
from simcore.policy.jobs import Job
from simcore.policy.strategy import Policy
from simcore.policy.view import FarmView

__all__ = ["Condition", "FarmView", "Job", "Policy"]
