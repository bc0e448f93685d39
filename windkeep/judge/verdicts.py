"""From the evidence on a base and a choice to the gain, its interval and the verdict."""

import math
from typing import NamedTuple

import numpy as np

from scenarios.studies.commitments import drops_commitments
from simcore.accounts.metrics import TOTAL_COST
from simcore.accounts.services import NUMBER_DONE, SHARE_DONE, does_fewer_services
from simcore.accounts.statistics import Unseen, carrying, interval, paired
from simcore.calendar import Floats
from windkeep.judge.changes import Changes
from windkeep.judge.evidence import ENOUGH_EVENTS, Evidence, Shortfall
from windkeep.judge.horizon import years_of
from windkeep.judge.hours import opens_unpaid_hours, unpaid_people

PAYS, DOES_NOT_PAY, WITHIN_NOISE, TOO_FEW_EVENTS = "pays", "does_not_pay", "within_noise", "too_few_events"
SKIPS_SERVICES, UNPAID_WORK, OTHER_EARNINGS = "skips_services", "unpaid_work", "other_earnings"
NO_TRUE_GAIN = SKIPS_SERVICES, UNPAID_WORK, OTHER_EARNINGS
"""Gains that are not what they seem."""
BEST_FIRST = (PAYS, WITHIN_NOISE, TOO_FEW_EVENTS, DOES_NOT_PAY, *NO_TRUE_GAIN)

NEGLIGIBLE = 1e-3
"""A sum of less than this share of the base's total cost is not worth more simulations."""
CLEAR = 2 / 3
"""A margin of this share of the gain is about three standard errors, which is safe to stop on."""
OFF_SHIFT, TELLING_PEOPLE = "technicians_needed_off_shift", 0.5
_FEWEST_PEOPLE = 1e-3
"""Where the choice itself is longer hours, any work in them counts, since a small farm has little."""
_HIDDEN_SHARE = 0.25
"""No verdict is given while events that were too rarely met could be worth this share of the gain."""
_FEWEST_CARRYING = 4
_FEWEST_WORTH_ASKING = 10


class Verdict(NamedTuple):
    """Money is a year's, for the party that decides. A gain is positive, and a change is from the base."""

    verdict: str
    gain_per_year: float
    ci95_low: float
    ci95_high: float
    replications: int
    years: float
    """How long the choice's own lifetimes are."""
    replications_needed: int | None = None
    """About how many it would take to settle a verdict that is open."""
    rare_event: str | None = None
    """The event of which too few were met."""
    present_value: float | None = None
    """Of the whole gain, if the choice changes how long the farm lives."""
    is_tied_with_best: bool = False
    """Whether it pays, and cannot be told from another that pays more."""
    period_gain_per_year: float | None = None
    """Over the stated run, if that is not what is judged."""
    period_ci95_low: float | None = None
    period_ci95_high: float | None = None
    availability_change: float = 0
    """Of time availability."""
    moves_availability: bool = False
    """Whether that is beyond noise."""
    cost_change_per_year: float = 0
    lost_revenue_change_per_year: float = 0
    damages_change_per_year: float | None = None
    bonus_change_per_year: float | None = None
    guarantee_missed_share: float | None = None
    base_guarantee_missed_share: float | None = None
    services_completed_share: float | None = None
    services_change_share: float = 0
    """In the number of services that are done, as a share of the base's."""
    off_shift_change: float = 0
    """In the people that work outside the pool's shift would take, or a longer shift at the same pay."""

    @property
    def margin(self) -> float:
        """The longer side of the interval."""
        return max(self.ci95_high - self.gain_per_year, self.gain_per_year - self.ci95_low)

    @property
    def guarantee_missed_change(self) -> float | None:
        """On the same lifetimes. Levels do not compare between choices, whose replications differ."""
        if self.guarantee_missed_share is None:
            return None
        return self.guarantee_missed_share - (self.base_guarantee_missed_share or 0)

    @property
    def is_period_within_noise(self) -> bool:
        return (self.period_ci95_low or 0) < 0 < (self.period_ci95_high or 0)

    @property
    def rank(self) -> tuple[int, float]:
        return BEST_FIRST.index(self.verdict), -self.gain_per_year


def gains(base: Evidence, choice: Evidence) -> Floats:
    """In each replication that both have, as a level yearly sum over the base's years."""
    count = min(base.replications, choice.replications)
    if years_of(base.scenario) == years_of(choice.scenario):
        return 0.0 - paired(choice.values[choice.money][:count], base.values[base.money][:count])
    return (_present_value(choice)[:count] - _present_value(base)[:count]) / _annuity(base)


def _annuity(evidence: Evidence) -> float:
    """The present value of 1 a year."""
    return evidence.mean_lifetime.total("years" if evidence.money == TOTAL_COST else "present_years").item()


def _present_value(evidence: Evidence) -> Floats:
    return np.concatenate(evidence.revenues) - _annuity(evidence) * evidence.values[evidence.money]


def negligible(base: Evidence) -> float:
    return NEGLIGIBLE * abs(float(base.values[TOTAL_COST].mean()))


def weigh(base: Evidence, choice: Evidence, changes: Changes) -> Verdict:
    sample, shortfall = gains(base, choice), Shortfall(choice, base, changes)
    count, gain, unseen = len(sample), float(sample.mean()), shortfall.unseen(choice.money)
    low, high = interval(sample, Unseen(unseen.above, unseen.below, unseen.least))  # less cost is more gain
    means, base_means = (
        {metric: float(values[:count].mean()) for metric, values in each.values.items()}
        for each in (choice, base)
    )
    found = Verdict(WITHIN_NOISE, gain, low, high, count, years_of(choice.scenario))
    found = with_effects(found, means, base_means)._replace(
        moves_availability=_moves_availability(base, choice)
    )
    unpaid = unpaid_people(base.scenario.technicians, choice.scenario.technicians)
    found = found._replace(off_shift_change=found.off_shift_change + unpaid)
    if found.years != years_of(base.scenario):
        found = found._replace(present_value=gain * _annuity(base))
    if _earns_otherwise(base, choice, changes):
        return found._replace(verdict=OTHER_EARNINGS)
    least = negligible(base)
    if short := shortfall.needed(choice.money, max(_HIDDEN_SHARE * abs(gain), least)):
        return _too_few(found, *short)
    if count == 1:
        return _too_few(found, _FEWEST_WORTH_ASKING)
    if high < 0:
        return found._replace(verdict=DOES_NOT_PAY)
    if low > 0:
        if does_fewer_services(means, base_means):
            return found._replace(verdict=SKIPS_SERVICES)
        is_longer = unpaid or opens_unpaid_hours(base.scenario, choice.scenario)
        is_unpaid = found.off_shift_change >= (_FEWEST_PEOPLE if is_longer else TELLING_PEOPLE)
        return found._replace(verdict=UNPAID_WORK if is_unpaid else PAYS)
    if found.margin <= least or not sample.any():
        return found
    if (few := carrying(sample)) < _FEWEST_CARRYING:
        return _too_few(found, count * ENOUGH_EVENTS / few)
    wanted = max(CLEAR * abs(gain), least)
    return found._replace(
        replications_needed=round_up(count * (found.margin / wanted) ** 2) if wanted else None
    )


def _too_few(found: Verdict, needed: float, event: str | None = None) -> Verdict:
    needed = round_up(max(needed, _FEWEST_WORTH_ASKING))
    return found._replace(verdict=TOO_FEW_EVENTS, replications_needed=needed, rare_event=event)


def round_up(count: float) -> int:
    """To two figures."""
    step = 10 ** max(math.floor(math.log10(count)) - 1, 0)
    return math.ceil(count / step) * step


def with_effects(found: Verdict, means: dict[str, float], base: dict[str, float]) -> Verdict:
    def change(metric: str) -> float:
        return means.get(metric, 0) - base.get(metric, 0)

    def change_if_any(metric: str) -> float | None:
        return change(metric) if metric in means or metric in base else None

    return found._replace(
        availability_change=change("availability_time"),
        cost_change_per_year=change("cost_per_year"),
        lost_revenue_change_per_year=change("lost_revenue_per_year"),
        damages_change_per_year=change_if_any("damages_per_year"),
        bonus_change_per_year=change_if_any("bonus_per_year"),
        guarantee_missed_share=means.get("guarantee_missed_share"),
        base_guarantee_missed_share=base.get("guarantee_missed_share"),
        services_completed_share=means.get(SHARE_DONE),
        services_change_share=change(NUMBER_DONE) / base[NUMBER_DONE] if base.get(NUMBER_DONE) else 0,
        off_shift_change=change(OFF_SHIFT) if OFF_SHIFT in base else 0,
    )


def _moves_availability(base: Evidence, choice: Evidence) -> bool:
    count = min(base.replications, choice.replications)
    low, high = interval(paired(*(each.values["availability_time"][:count] for each in (choice, base))))
    return low > 0 or high < 0


def _earns_otherwise(base: Evidence, choice: Evidence, changes: Changes) -> bool:
    """A smaller farm, less wind or a lower price loses less revenue, and that is no gain."""
    if changes.measure_money_otherwise or drops_commitments(choice.scenario, base.scenario):
        return True
    if years_of(base.scenario) != years_of(choice.scenario):
        # More years earn more revenue, but not for a contractor, whose fee is not in the scenario.
        contract = base.scenario.contract
        has_other_output = changes.reach(("site", "weather"), ("farm", "turbines"), ("farm", "turbine"))
        return has_other_output or bool(contract and contract.role == "contractor")
    count = min(base.replications, choice.replications)
    own, usual = (
        (each.values["energy_mwh_per_year"] + each.values["lost_energy_mwh_per_year"])[:count].mean()
        for each in (choice, base)
    )
    return bool(abs(own - usual) > 1e-3 * usual)
