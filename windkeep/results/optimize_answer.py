"""The opening sentences of a search."""

from optim.search.ranking import LEAST_LOSS
from simcore.accounts.metrics import TOTAL_COST
from windkeep.judge.verdicts import DOES_NOT_PAY, TOO_FEW_EVENTS, WITHIN_NOISE
from windkeep.judge.words import Speaker
from windkeep.report.numbers import count, listed
from windkeep.results.optimize_front import Front
from windkeep.results.services import FLAG, gains_with_fewer_services, have_services, services_cell


def answer(front: Front) -> list[str]:
    lifetimes = count(front.facts["replications"], "fresh lifetime")
    if LEAST_LOSS not in front.marks:
        return [f"On {lifetimes}, none of the {count(len(front.points), 'point')} can be recommended."]
    best, merit = front.best, front.merit
    tried = (
        count(len(front.tables["candidates"]), "candidate")
        if "candidates" in front.tables
        else count(len(front.points), "point")
    )
    stated_first = sorted(front.best_settings(), key=lambda row: row[1] == "–")
    moved = [f"{key} to {new}" for key, old, new in stated_first if old != new]
    more = [count(len(moved) - 3, "other key")] * (len(moved) > 3)
    keys = f"it sets {listed(moved[:3] + more)}" if moved else "it is the scenario as it is"
    doubt = ", but is not shown to beat the scenario as it is" * (bool(moved) and _gains_nothing(front))
    ties = len(front.tables["ties"]) if "ties" in front.tables else None
    rivals = (
        f"{count(ties, 'other')} cannot be told from it"
        if ties
        else "its sound rivals from the search do clearly worse"
    )
    if moved and front.verdict and front.verdict.verdict == DOES_NOT_PAY:
        return [*_of_a_loser(front, tried, keys), *_gain(front), f"That is from {lifetimes}."]
    return [
        f"Of {tried}, point {best['point']} comes out best in {merit.noun}{doubt}: {keys}.",
        *_gain(front),
        f"That is from {lifetimes}" + ("." if ties is None else f", on which {rivals}."),
    ]


def _of_a_loser(front: Front, tried: str, keys: str) -> list[str]:
    """A search can win by its own aim, or over its own few years, with a point that loses money."""
    point, searched = f"point {front.best['point']}", front.facts.get("search_years")
    if front.merit.name not in (front.money, TOTAL_COST):
        first = f"Of {tried}, {point} comes out best in {front.merit.noun}, but it does not pay: {keys}."
    else:
        first = (
            f"Keep the scenario as it is. Of {tried}, the search chose {point}, which does not pay: {keys}."
        )
    if not searched or searched >= front.facts["judged_years"]:
        return [first]
    return [
        first,
        f"The search saw only {count(searched, 'year')}, which rewards putting work off. "
        "Remove optimize.years to search the whole time.",
    ]


def _gains_nothing(front: Front) -> bool:
    """Whether the best point's merit is worse than the scenario's, or within noise of it."""
    if front.verdict and front.merit.name == front.money:
        return front.verdict.verdict in (DOES_NOT_PAY, TOO_FEW_EVENTS, WITHIN_NOISE)
    rows = front.tables.get("differences")
    if rows is None:
        return False
    rows = rows[(rows["point"] == front.best["point"]) & (rows["metric"] == front.merit.name)]
    sign = -1 if front.merit.name in front.facts["aims"]["maximise"] else 1
    return bool((rows["within_noise"] | (sign * rows["mean"] > 0)).any())


def _gain(front: Front) -> list[str]:
    """A result of an earlier release has no verdict, and gives the difference as it was stored."""
    point, column = front.best["point"], front.column(front.money)
    means, money = front.means[point], column.scale
    assert money is not None
    level = f"Its {column.noun} is {money.said(means[front.money])}"
    services = f", and it does {services_cell(means)} % of its services" * have_services([means])
    if verdict := front.verdict:
        speaker = Speaker(front.facts)
        effect = f"Against the scenario as it is, it {speaker.effect(verdict)}."
        return [effect, *speaker.consequences(verdict), f"{level}{services}."]
    if "differences" in front.tables:
        change = front.tables["differences"].set_index(["point", "metric"]).loc[point, front.money]
        amount = money.with_margin(abs(change["mean"]), change.ci95_high - change["mean"])
        side = f"{amount} {'above' if change['mean'] > 0 else 'below'}"
        noise = " (within noise)" * bool(change["within_noise"])
        level += f", which is {side} the scenario's{noise}" * bool(change["mean"])
        level += f", {FLAG}" * gains_with_fewer_services(means, front.means[0], [front.money])
    return [f"{level}{services}."]
