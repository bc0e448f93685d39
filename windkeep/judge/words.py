"""Verdicts in plain sentences."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

from simcore.accounts.services import ENOUGH_SHARE
from windkeep.judge.verdicts import (
    BEST_FIRST,
    DOES_NOT_PAY,
    OTHER_EARNINGS,
    PAYS,
    SKIPS_SERVICES,
    TOO_FEW_EVENTS,
    UNPAID_WORK,
    WITHIN_NOISE,
    Verdict,
)
from windkeep.report.numbers import Scale, count, listed, quoted, scale_for

POINTS = Scale(100, "points", 2)
NO_CHANGE = "no_change"
_LONGEST_NAMES = 100
_WORDS = {
    PAYS: ("pays", "also pays", "also pay"),
    WITHIN_NOISE: ("within noise", "is within noise", "are within noise"),
    NO_CHANGE: ("no change", "changes nothing", "change nothing"),
    TOO_FEW_EVENTS: ("too few simulations", "needs more simulations", "need more simulations"),
    DOES_NOT_PAY: ("does not pay", "does not pay", "do not pay"),
    SKIPS_SERVICES: ("saves, with fewer services", "saves with fewer services", "save with fewer services"),
    UNPAID_WORK: ("saves, with unpaid hours", "saves with unpaid hours", "save with unpaid hours"),
    OTHER_EARNINGS: (
        "other earnings",
        "earns otherwise, and is not ranked",
        "earn otherwise, and are not ranked",
    ),
}
"""In a table, and in a sentence about one choice or several."""
_BEARS = {
    None: "O&M cost plus lost revenue",
    "operator": "what the operator bears: O&M cost, lost revenue and damages, less any bonus",
    "contractor": "what the contractor bears: O&M cost and damages, less any bonus",
    "owner": "what the owner bears: O&M cost, lost revenue and any bonus, less the damages that it receives",
}


def _kind(verdict: Verdict) -> str:
    is_unmoved = verdict.verdict == WITHIN_NOISE and not (
        verdict.gain_per_year or verdict.cost_change_per_year
    )
    return NO_CHANGE if is_unmoved else verdict.verdict


def in_a_word(verdict: Verdict) -> str:
    return _WORDS[_kind(verdict)][0]


def unpaid_hours(people: float) -> str:
    number = f"{people:.1f}" if people >= 0.1 else f"{people:.1g}"
    return f"needs {number} more people outside the shift, whom the scenario does not pay"


def reached_the_cap(names: Sequence[str], cap: int) -> str:
    return (
        f"After {cap:,} simulations, the most that are run unasked, the verdict is still open for "
        f"{listed([quoted(name) for name in names], 3)}. State --replications to run more."
    )


def ranked(verdicts: Mapping[str, Verdict]) -> list[tuple[str, Verdict]]:
    return sorted(
        verdicts.items(), key=lambda pair: (pair[1].rank[0], _kind(pair[1]) == NO_CHANGE, pair[1].rank)
    )


class Speaker:
    """Says verdicts, given a result's facts: its currency, its run's length, and those of its `Judgement`."""

    def __init__(self, facts: Mapping[str, Any], base: str = "base") -> None:
        self._facts, self.currency = facts, facts["currency"]
        self.base = "the base case" if base == "base" else base

    def answer(
        self, verdicts: Mapping[str, Verdict], noun: str = "variant", names_others: bool = True
    ) -> list[str]:
        (name, first), *rest = ranked(verdicts)
        asked = f"Of {count(len(verdicts), noun)} set against {self.base}" if rest else f"Against {self.base}"
        if first.verdict == PAYS:
            best = " best" * any(each.verdict == PAYS for _, each in rest)
            sentences = [f"{asked}, {quoted(name)} pays{best}: it {self.effect(first)}."]
        else:
            doubtful = any(each.verdict != DOES_NOT_PAY for each in verdicts.values())
            outcome = f"{'none' if rest else f'no {noun}'} {'is shown to pay' if doubtful else 'pays'}"
            sentences = [f"{asked}, {outcome}.", f"{quoted(name)} {self.effect(first)}."]
        sentences += self.consequences(first)
        if (rest[1:] and not names_others) or sum(len(name) for name, _ in rest) > _LONGEST_NAMES:
            return [*sentences, f"Of the others, {', '.join(_counted(rest))}."]
        return sentences + [f"{'; '.join(self._others(rest))}."] * bool(rest)

    def money(self, size: float) -> Scale:
        return scale_for("{currency}/year", size, self.currency)

    @property
    def horizon(self) -> str:
        """As in "over the 14 years that are left"."""
        years = self._facts.get("judged_years")
        if years is None:
            return ""
        length = count(round(12 * years), "month") if years < 2 and years != 1 else f"{years:.3g} years"
        if not self._facts["judged_to_end_of_life"]:
            return "over 1 year" if years == 1 else f"over {length}"
        return "over the year that is left" if years == 1 else f"over the {length} that are left"

    @property
    def period(self) -> str:
        """The stated run, as in "next year"."""
        months = self._facts.get("months") or 12 * self._facts["years"]
        if months in (1, 12):
            return "next month" if months == 1 else "next year"
        return f"over the next {f'{months} months' if months % 12 else f'{months // 12} years'}"

    def effect(self, verdict: Verdict) -> str:
        """What follows the choice's name, or "it"."""
        gain, kind = verdict.gain_per_year, _kind(verdict)
        money = self.money(
            max(abs(gain), abs(verdict.period_gain_per_year or 0), verdict.margin / 10)
        ).rough()
        over = f" {self.horizon}" * bool(self._facts.get("judged_to_end_of_life"))
        ends = money.interval(verdict.ci95_low, verdict.ci95_high, signed=True)
        if kind == NO_CHANGE:
            return f"changed nothing in {count(verdict.replications, 'simulation')}"
        if kind == OTHER_EARNINGS:
            return (
                f"changes the total cost by {money.said(-gain, signed=True)}, but it also changes what "
                "the farm earns, how money is counted or what is taken as given, "
                "so that is no measure of profit"
            )
        if kind == TOO_FEW_EVENTS:
            met = f": they hold too few {verdict.rare_event}" if verdict.rare_event else ""
            needed = (
                f". It would take about {verdict.replications_needed:,}"
                if verdict.replications_needed
                else ""
            )
            if verdict.replications == 1:
                return f"cannot be judged from one simulation, whose outcome may be luck{needed}"
            return f"cannot be judged from {count(verdict.replications, 'simulation')}{met}{needed}"
        if kind == WITHIN_NOISE:
            more = verdict.replications_needed
            return (
                f"shows a gain of {money.said(gain, signed=True)}{over}, "
                f"which is within noise after {count(verdict.replications, 'simulation')} "
                f"(95 % interval {ends})"
            ) + (f". It would take about {more:,} to tell" if more else "")
        least, most = sorted(map(abs, (verdict.ci95_low, verdict.ci95_high)))
        sure = f"(95 % interval {money.interval(least, most)})"
        if verdict.present_value is not None:
            return f"{self._other_life(verdict)}, or {money.said(abs(gain))} {self.horizon} {sure}"
        main = f"{_verb(gain)} {money.said(abs(gain))}{over} {sure}"
        return self._with_period(main, verdict, money) + self._catch(verdict)

    def consequences(self, verdict: Verdict) -> list[str]:
        """What the choice does to availability, and to a guarantee."""
        moved, sentences = verdict.availability_change, []
        if verdict.moves_availability and abs(moved) >= 5e-5 and verdict.verdict != TOO_FEW_EVENTS:
            sentences.append(
                f"It {'raises' if moved > 0 else 'lowers'} availability by {POINTS.said(abs(moved))}."
            )
        missed, usually = verdict.guarantee_missed_share, verdict.base_guarantee_missed_share
        if missed is None:
            return sentences + ["It has no guarantee."] * (usually is not None)
        text = f"The guarantee is missed in {_percent(missed)} of years"
        if usually is None or _percent(usually) != _percent(missed):
            text += " with it" + ("" if usually is None else f", and in {_percent(usually)} without it")
        else:
            text = (
                f"{text if missed else 'The guarantee was met in every simulated year'}, with or without it"
            )
        payments = (
            (verdict.damages_change_per_year, "Damages", ""),
            (verdict.bonus_change_per_year, "The bonus", "s"),
        )
        for change, subject, ending in payments:
            if change and abs(change) >= max(1e-3 * abs(verdict.gain_per_year), 0.5):
                text += f". {subject} {'rise' if change > 0 else 'fall'}{ending} by "
                text += self.money(change).rough().said(abs(change))
        return [*sentences, f"{text}."]

    def guarantee_as_it_is(self, verdict: Verdict) -> list[str]:
        missed = verdict.base_guarantee_missed_share
        return [] if missed is None else [f"The guarantee is missed in {_percent(missed)} of years."]

    def meaning(self) -> str:
        """What a gain is."""
        held = self._facts.get("judged_at_same", [])
        if "judged_years" not in self._facts:
            return (
                "This result was stored by an earlier release, which judged O&M cost and lost revenue over "
                "the stated run alone. Run it again for a verdict over the remaining life, with damages."
            )
        borne = _BEARS[self._facts.get("contract", {}).get("role")]
        if "contract.role" in held:
            borne = "what the role bears"
        text = f"A gain is the fall in {borne}, {self.horizon}."
        if "finance.discount_rate_per_year" in held:
            text += " It is the level yearly sum with the same present value."
        elif (rate := self._facts.get("discount_rate_per_year")) is not None:
            text += f" It is the level yearly sum with the same present value, at {100 * rate:g} % a year."
        if self._facts["judged_to_end_of_life"]:
            text += " The farm closes at the age farm.life_years, which is 25 unless it is stated."
        if held:
            text += f" Each point is set against the scenario with the same {listed(held, len(held))}."
        return f"{text} A choice pays if the whole 95 % interval of its gain is above zero."

    def _other_life(self, verdict: Verdict) -> str:
        assert verdict.present_value is not None
        more = verdict.years - self._facts["judged_years"]
        length = f"{abs(more):.3g} year{'s' * (abs(more) != 1)} {'longer' if more > 0 else 'less'}"
        whole = scale_for("{currency}", verdict.present_value, self.currency).rough()
        plain = " (not discounted)" * ("discount_rate_per_year" not in self._facts)
        return (
            f"runs the farm {length}, and {'adds' if verdict.present_value > 0 else 'loses'} "
            f"{whole.said(abs(verdict.present_value))} of present value{plain}"
        )

    def _with_period(self, main: str, verdict: Verdict, money: Scale) -> str:
        soon = verdict.period_gain_per_year
        if soon is None:
            return main
        months = self._facts.get("months") or 12 * self._facts["years"]
        if months <= 12:
            amount = f"{money.show(abs(soon) * months / 12)} {money.unit.removesuffix('/year')}"
        else:
            amount = money.said(abs(soon))
        if not soon:
            return f"changes nothing {self.period}, but {main}"
        rest = (
            f"and {main.partition(' ')[2]}" if _verb(soon) == _verb(verdict.gain_per_year) else f"but {main}"
        )
        is_noise = verdict.is_period_within_noise
        return f"{_verb(soon)} {amount} {self.period}{' (within noise)' * is_noise}, {rest}"

    def _catch(self, verdict: Verdict) -> str:
        done = verdict.services_completed_share
        if verdict.verdict == UNPAID_WORK:
            return f", but {unpaid_hours(verdict.off_shift_change)}"
        if verdict.verdict == SKIPS_SERVICES and verdict.services_change_share < -0.01:
            return f", but does {-100 * verdict.services_change_share:.0f} % fewer services"
        if done is not None and (verdict.verdict == SKIPS_SERVICES or done < ENOUGH_SHARE):
            link = "but" if verdict.verdict == SKIPS_SERVICES else "and it"
            return f", {link} does only {100 * done:.1f} % of its services"
        return ", though it does more services" * (
            verdict.gain_per_year < 0 and verdict.services_change_share > 0.01
        )

    def _others(self, rest: Sequence[tuple[str, Verdict]]) -> list[str]:
        clauses = []
        for kind in (*BEST_FIRST[:2], NO_CHANGE, *BEST_FIRST[2:]):
            if like := [(name, each) for name, each in rest if _kind(each) == kind]:
                words = _WORDS[kind][1 + (len(like) > 1)]
                if like[0][1].is_tied_with_best:
                    rival = quoted(like[0][0]) if like[1:] else "it"
                    words += f", and {rival} is too close to the best to tell them apart"
                if kind == TOO_FEW_EVENTS and (
                    most := max(each.replications_needed or 0 for _, each in like)
                ):
                    words += f" (about {most:,})"
                clauses.append(f"{listed([quoted(name) for name, _ in like], 3)} {words}")
        return clauses


def _counted(rest: Sequence[tuple[str, Verdict]]) -> list[str]:
    """How many have each verdict, where their names would swamp the answer."""
    clauses = []
    for kind, number in Counter(_kind(each) for _, each in rest).items():
        clauses.append(f"{number:,} {_WORDS[kind][1 + (number > 1)]}")
        if kind == PAYS and (tied := sum(each.is_tied_with_best for _, each in rest)):
            clauses[-1] += f" ({tied:,} too close to the best to tell apart)"
        if kind == TOO_FEW_EVENTS:
            needed = max(each.replications_needed or 0 for _, each in rest if each.verdict == kind)
            clauses[-1] += f" (about {needed:,})" * bool(needed)
    return clauses


def _verb(gain: float) -> str:
    return "saves" if gain >= 0 else "costs"


def _percent(share: float) -> str:
    return f"{100 * share:.{1 if 0 < share < 0.1 else 0}f} %"
