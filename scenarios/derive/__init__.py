"""From a farm scenario to a case for each planner."""

from scenarios.derive.derivation import Derived

__all__ = ["Derived"]
