"""The keys of a scenario file."""

from typing import Annotated, Any, Literal

from pydantic import ConfigDict, Field

from scenarios.farm.keys import FarmFile
from scenarios.farm.state import StateFile
from scenarios.plans import Plan
from scenarios.site import SiteFile
from scenarios.studies.searches import Optimize
from scenarios.studies.sweeps import Sweep
from simcore.inputs.base import Input
from simcore.inputs.labels import Label, Topic
from simcore.scenario import ScenarioSettings

DEFAULT_POLICY = "corrective"


class PolicyChoice(Input):
    """A policy by name. The other keys are its parameters."""

    model_config = ConfigDict(extra="allow")

    name: Annotated[str, Label("Maintenance policy", Topic.POLICY)] = DEFAULT_POLICY
    """A built-in policy, one from `--plugin`, or one from an installed package."""


class ScenarioFile(ScenarioSettings):
    """A farm, its site, its fleet and its maintenance policy."""

    format: Literal[1] = 1
    """The version of this file format."""
    extends: str | None = None
    """Another scenario file, or a bundled example. This file then states only what differs."""
    site: SiteFile = Field(default_factory=SiteFile)
    """Where the farm stands."""
    farm: FarmFile
    """The turbines, and the work that they need."""
    state: StateFile | None = None
    """What is open, worn, in store and signed on the day that the run starts."""
    policy: Annotated[str | PolicyChoice, Label("Maintenance policy")] = DEFAULT_POLICY
    """The maintenance policy: its name, or a mapping of its name and parameters."""
    variants: dict[str, dict[str, Any]] = {}
    """What-ifs by name. Each gives new values by dotted key, and `null` removes a key."""
    sweep: Sweep | None = None
    """What `windkeep sweep` varies."""
    optimize: Optimize | None = None
    """What `windkeep optimize` searches."""
    plan: Plan | None = None
    """What `windkeep plan` needs beside the farm."""
