"""What people call a key. It is stated once, in the key's annotation, for reports and the browser alike."""

from dataclasses import dataclass
from enum import StrEnum

CURRENCY, PERCENT = "{currency}", "%"
"""Units: the scenario's currency, and a fraction that people read as a percentage."""


class Topic(StrEnum):
    """The groups of a farm's main settings, in the order in which they are shown."""

    FLEET = "Fleet"
    CREW = "Crew and shifts"
    WEATHER = "Weather limits"
    CHARTERS = "Charter terms"
    SPARES = "Spare parts"
    POLICY = "Maintenance policy"
    MONEY = "Price and guarantee"
    FAILURES = "Largest failure rates"


@dataclass(frozen=True)
class Label:
    """As in `day_rate: Annotated[Money, Label("Day rate")]`. What it leaves out comes from the key's name."""

    text: str | None = None
    """Without the unit, and without the name of the vessel or task that has the key."""
    topic: Topic | None = None
    """Makes the key one of the main settings, which the browser page shows without a search."""
    unit: str | None = None
