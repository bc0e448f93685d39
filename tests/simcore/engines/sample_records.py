"""A class for `python_samples`, annotated as the rules are."""

from __future__ import annotations


class Vessel:
    def __init__(self, speed_kn: int) -> None:
        self.speed_kn = speed_kn
        self.tender: Vessel | None = None

    @property
    def reach(self) -> int:
        return 2 * self.speed_kn

    def sail(self, hours: int) -> None:
        self.speed_kn += hours
