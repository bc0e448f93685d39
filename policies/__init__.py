"""Maintenance policies, one strategy class a file."""

from policies.corrective import Corrective
from simcore.policy import Policy

BUILT_IN: dict[str, type[Policy]] = {
    Corrective.name: Corrective,
}
