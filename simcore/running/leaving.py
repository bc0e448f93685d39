"""A quick end to one of our own processes."""

import gc

from simcore.policy import Policy
from simcore.policy.blame import is_ours


def skip_the_last_collection() -> None:
    """Python's last search for garbage takes half a second. A user's policy may need it, to close a file."""
    if _all_are_ours(Policy):
        gc.freeze()


def _all_are_ours(policy: type[Policy]) -> bool:
    return is_ours(policy.__module__) and all(map(_all_are_ours, policy.__subclasses__()))
