"""What the records say of each failure mode, in one form for event logs and life tables."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from scenarios.fitting.stops import Failures, Stops
from scenarios.logs.labels import Indices, Mask, ModeName
from scenarios.logs.times import DAY_S
from simcore.calendar import DAYS_PER_YEAR, Floats


class Spells(NamedTuple):
    """Stretches of age, in days, over which something was observed."""

    entry: Floats
    exit: Floats
    failed: Mask
    """Whether it ended in a failure."""
    count: Floats  # type: ignore[assignment]

    def only(self, kept: Mask) -> "Spells":
        if kept.all():
            return self
        rows = np.flatnonzero(kept)  # several times faster than a mask for each array
        return Spells(self.entry[rows], self.exit[rows], self.failed[rows], self.count[rows])

    @property
    def failures(self) -> int:
        return int(self.count[self.failed].sum())

    @property
    def years(self) -> float:
        return float(self.count @ (self.exit - self.entry)) / DAYS_PER_YEAR


@dataclass(frozen=True, eq=False)
class Evidence:
    parts: ModeName
    running_years: float
    lives: Spells
    """Running time from new or from the last failure."""
    unproven: Mask
    """The lives that began before the records, so that an earlier repair would not be known."""
    watched: Spells
    """The ages at which each turbine or part was observed."""
    ages: Spells
    """Its failures: `exit` is the age at each."""
    ages_known: bool = True
    downtime_h: Floats | None = None
    """Of each failure that has an end."""
    amounts: dict[str, Floats] = field(default_factory=dict)
    is_cut_off: Mask = field(default_factory=lambda: np.zeros(0, bool))
    """For each of `downtime_h`: whether the stop went on beyond the period."""

    @property
    def name(self) -> str:
        return ".".join(self.parts)

    @property
    def events(self) -> int:
        return self.ages.failures


def moments(ages: Floats) -> Spells:
    return Spells(np.zeros(len(ages)), ages, np.ones(len(ages), bool), np.ones(len(ages)))


def lives_between(unit: Indices, failed_at: Floats, entry: Floats, until: Floats) -> tuple[Spells, Mask]:
    """Each unit's lives, and which are its first. Failures are in order of unit, and then of time."""
    follows = np.concatenate([[False], unit[1:] == unit[:-1]])[: len(unit)]
    began = np.where(follows, np.roll(failed_at, 1), 0)
    last, has_failed = np.zeros(len(until)), np.bincount(unit, minlength=len(until)) > 0
    last[unit] = failed_at
    is_first = np.concatenate([~follows, ~has_failed])
    entries = np.where(is_first, np.concatenate([entry[unit], entry]), 0)
    exits = np.concatenate([failed_at - began, until - last])
    failed = np.arange(len(exits)) < len(unit)
    # Two failures at one reading of the clock lie closer than it can tell, which is not no time at all.
    least = np.min(exits - entries, initial=1, where=failed & (exits > entries)) / 2
    exits = np.maximum(exits, entries + least * failed)
    return Spells(entries, exits, failed, np.ones(len(exits))), is_first


def gather(stops: Stops, failures: Failures, modes: list[ModeName]) -> list[Evidence]:
    exposure, running_days = stops.exposure, stops.running_s / DAY_S
    ages_known = exposure.new_s is not None
    new_s = np.full(len(running_days), exposure.span_s[0]) if exposure.new_s is None else exposure.new_s
    entry, exit_ = (np.maximum(each - new_s, 0) / DAY_S for each in (exposure.begin_s, exposure.until_s))
    watched = Spells(entry, exit_, np.zeros(len(entry), bool), np.ones(len(entry)))
    # Before the records began, a turbine is taken to have run as much of the time as it has since.
    run_at_entry = entry * stops.running_s.sum() / exposure.seconds.sum()
    order = np.argsort(failures.mode.astype(np.int16), kind="stable")
    edges = np.searchsorted(failures.mode[order], np.arange(len(modes) + 1))
    run_before_days = stops.run_before_s(failures.first) / DAY_S
    has_ends, found = stops.log.has_ends, []
    for mode, parts in enumerate(modes):
        kept = order[edges[mode] : edges[mode + 1]]
        own = failures[kept]
        turbine = stops.chosen.turbine[own.first]
        run_days = run_at_entry[turbine] + run_before_days[kept]
        lives, is_first = lives_between(turbine, run_days, run_at_entry, run_at_entry + running_days)
        if "count" in own.amounts:  # their times are not known, so they show no lives
            lives, is_first = moments(np.zeros(0)), is_first[:0]
        found.append(
            Evidence(
                parts,
                running_days.sum() / DAYS_PER_YEAR,
                lives,
                is_first & (lives.entry > 0) if ages_known else is_first,
                watched,
                moments((stops.chosen.start_s[own.first] + 0.5 - new_s[turbine]) / DAY_S),
                ages_known,
                own.downtime_h[np.isfinite(own.duration_h)] if has_ends else None,
                own.amounts,
                (own.duration_h > own.downtime_h + 1e-6)[np.isfinite(own.duration_h)],
            )
        )
    return found
