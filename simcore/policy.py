"""The strategy interface."""

from typing import ClassVar

from simcore.inputs.base import Input


class Policy(Input):
    """A maintenance strategy. Its fields are its parameters in YAML."""

    name: ClassVar[str]
