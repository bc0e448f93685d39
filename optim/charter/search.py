"""Solving a case: a quick plan and bound for each group, then the MILP while the gap is too wide."""

import itertools
import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from optim.charter import model as milp
from optim.charter.bookings import campaigns, improve_bookings, useful_charters
from optim.charter.case import CharterCase
from optim.charter.groups import join, loosen, split
from optim.charter.plan import Plan, Solution, broken_rules, solution_of
from optim.charter.recourse import Commitment, Recourse, charters_for
from optim.charter.visits import cheapest_visits, most_visits
from optim.milp import Solver
from simcore.errors import InfeasibleError

_MOST_BOOKING_CHOICES = 500  # in a month; beyond it, months are priced as if nothing were booked
_GROUP_SHARE = 0.7  # of the time that is left, for the quick plan of any group but the last
_BUILD_S = 1e-4  # for each scenario, month and type. Building a model cannot be interrupted


def solve(
    case: CharterCase, solver: Solver, starts: Sequence[Commitment] = (), finish: bool = True
) -> Solution:
    """The best plan found, no worse than any of `starts`. Without `finish`, no MILP is solved."""
    groups = split(case)
    found = []
    for group in groups:
        share = solver.within(solver.seconds_left * _GROUP_SHARE) if group is not groups[-1] else solver
        found.append(_quick(group.case, share, [group.part_of(each) for each in starts]))
    widest_last = sorted(range(len(groups)), key=lambda index: found[index].cost - found[index].bound)
    for place, index in enumerate(widest_last if finish else []):
        gaps = [each.cost - each.bound for each in found]
        allowed = max(solver.gap * sum(each.bound for each in found), solver.absolute_gap)
        if sum(gaps) > allowed:
            # The groups still to come share what the others leave of the gap, and the time.
            rest = widest_last[place:]
            open_gap = sum(gaps[each] for each in rest)
            target = max(0.0, allowed - sum(gaps) + open_gap) * gaps[index] / max(open_gap, allowed)
            share = solver.within(solver.seconds_left / len(rest))
            found[index] = _finish(groups[index].case, found[index], share, target)
    return join(case, groups, found)


def carry_out(case: CharterCase, commitment: Commitment, solver: Solver, finish: bool) -> Solution:
    """The best repairs and charters found under fixed visits and bookings."""
    groups, found = split(case), []
    for group in groups:
        recourse, part = Recourse(group.case, solver.deadline), group.part_of(commitment)
        quick = solution_of(group.case, recourse.plan(part), recourse.bound(part))
        found.append(_finish(group.case, quick, solver, 0.0, part) if finish else quick)
    return join(case, groups, found)


def _quick(case: CharterCase, solver: Solver, starts: Sequence[Commitment]) -> Solution:
    if (looser := loosen(case)) is None:
        return _search(case, solver, starts)
    try:
        relaxed = solve(looser, solver.within(solver.seconds_left / 2), finish=False)
    except InfeasibleError:
        return _search(case, solver, starts)  # which fails too, and names the right month and vessels
    visits, bookings = Commitment.of(case, relaxed.plan)
    if (visits <= most_visits(case)).all():
        needed = charters_for(case, np.outer(visits, case.visit_hours)) * case.booked
        starts = [*starts, Commitment(visits, np.maximum(bookings, needed))]
    found = _search(case, solver, starts)
    return solution_of(case, found.plan, max(found.bound, relaxed.bound))


def _search(case: CharterCase, solver: Solver, starts: Sequence[Commitment]) -> Solution:
    recourse, nothing = Recourse(case, solver.deadline), Commitment.empty(case)
    if not (case.planned or case.booked.any()):
        return solution_of(case, recourse.plan(nothing), recourse.bound(nothing))
    by_month, bound = _month_by_month(case, solver)
    tries = [*starts, by_month]
    early = solver.within(solver.seconds_left / 4).deadline
    without_visits = Recourse(case.with_booking(False), early).bound(nothing)
    if case.failures and case.booked.tolist() == [True]:
        bookings, campaigns_bound = campaigns(case)
        needed = charters_for(case, np.outer(by_month.visits, case.visit_hours))
        tries.append(Commitment(by_month.visits, np.maximum(bookings, needed)))
        without_visits = max(without_visits, campaigns_bound)
    best = min(tries, key=recourse.cost) if len(tries) > 1 else by_month
    if case.booked.any():  # a tenth of the time is kept, in which to work the best one out
        best = improve_bookings(recourse, best, solver.within(0.9 * solver.seconds_left))
    return solution_of(case, recourse.plan(best), max(bound, without_visits))


def _month_by_month(case: CharterCase, solver: Solver) -> tuple[Commitment, float]:
    """The best commitment if a failure that waits a month were then forgotten, and so a bound."""
    recourse, most = Recourse(case, solver.within(solver.seconds_left / 4).deadline), most_visits(case)
    useful = useful_charters(case, most) * case.booked
    if max(math.prod(row) for row in (useful + 1).tolist()) > _MOST_BOOKING_CHOICES and case.booked.sum() > 1:
        unbooked = Recourse(case.with_booking(False), solver.deadline)
        commitment, bound = _month_by_month(unbooked.case, solver)
        typical = np.ceil(unbooked.plan(commitment).charters.mean(axis=0)).astype(np.int64)
        return Commitment(commitment.visits, typical * case.booked), bound
    costs, bookings = [], []
    for month in range(case.months):
        choices = np.array(list(itertools.product(*map(range, useful[month] + 1))), np.int64)
        counts = np.arange(most[month] + 1)
        pairs = np.repeat(counts, len(choices)), np.tile(choices, (len(counts), 1))
        bounds = recourse.month_bounds(month, *pairs).reshape(len(counts), len(choices))
        costs.append(bounds.min(axis=1))
        bookings.append(choices[bounds.argmin(axis=1)])
    visits, bound = most, float(sum(cost[0] for cost in costs))
    if case.planned:
        visits, bound = cheapest_visits(case, costs, solver)
    chosen = np.array([each[count] for each, count in zip(bookings, visits, strict=True)])
    return Commitment(visits, chosen), case.constant + bound


def _finish(
    case: CharterCase, found: Solution, solver: Solver, target: float, fixed: Commitment | None = None
) -> Solution:
    """Narrows the distance between cost and bound to `target`, as far as time allows."""
    if found.cost - found.bound <= max(target, solver.absolute_gap / 10) or not solver.seconds_left:
        return found
    if case.scenarios > 1 and (fixed or not (case.planned or case.booked.any())):
        return _finish_each_scenario(case, found, solver, target)
    if solver.seconds_left < _BUILD_S * (case.failed.size + found.plan.charters.size):
        return found
    model = milp.build_model(case)
    milp.start_from(model, case, found.plan)
    if fixed:
        milp.fix(model, case, fixed)
    outcome = replace(solver, gap=0.0, absolute_gap=target).solve(model, warm_start=True)
    if not outcome.found:
        return found
    plans, bound = [found.plan], max(found.bound, outcome.bound)
    if not broken_rules(case, plan := milp.read_plan(model, case)):  # a solver's tolerance is wider than ours
        plans += [Recourse(case, solver.deadline).plan(Commitment.of(case, plan)), plan]
    return min((solution_of(case, each, bound) for each in plans), key=lambda each: each.cost)


def _finish_each_scenario(case: CharterCase, found: Solution, solver: Solver, target: float) -> Solution:
    plan, commitment, parts = found.plan, Commitment.of(case, found.plan), []
    for scenario in range(case.scenarios):
        one = slice(scenario, scenario + 1)
        alone = case.with_failures(case.failed[one])
        own = Plan(plan.visits, plan.charters[one], plan.repairs[one])
        quick = solution_of(
            alone, own, Recourse(alone, solver.deadline).bound(commitment) if solver.seconds_left else 0
        )
        parts.append(_finish(alone, quick, solver, target, commitment))
    charters = np.concatenate([part.plan.charters for part in parts])
    repairs = np.concatenate([part.plan.repairs for part in parts])
    bound = float(np.mean([part.bound for part in parts]))
    bound = max(bound, found.bound)
    return solution_of(case, Plan(plan.visits, charters, repairs), bound)
