"""From a case to its best plan, by either method."""

import math
import os
import time
from dataclasses import dataclass, replace

from optim.market.case import Job, MarketCase
from optim.market.curve_model import CurveModel
from optim.market.curves import Market
from optim.market.first_plan import first_plan
from optim.market.history import set_apart
from optim.market.kkt import KktModel
from optim.market.schedule import Schedule
from optim.market.settlement import Settlement, past_worth, settle
from optim.market.work import generator_outages, possible_outages, turbine_visits
from optim.milp import Outcome, Solver, Status, export_model, relative_gap
from simcore.errors import Fault, InfeasibleError, InputError
from simcore.words import some

METHODS = ("price-curve", "kkt")
SAME_MONEY = 0.01
_NO_TIME = Outcome(Status.OUT_OF_TIME)


@dataclass(frozen=True)
class Plan:
    settlement: Settlement
    status: Status
    bound: float
    notes: tuple[str, ...] = ()

    @property
    def gap(self) -> float:
        return relative_gap(self.settlement.objective, self.bound)


def check_method(case: MarketCase, method: str) -> None:
    if method not in METHODS:
        raise InputError(Fault(f"must be {' or '.join(METHODS)}, not {method!r}", "--method"))
    if method == "kkt" and (case.grid is None or case.prices == "pessimistic"):
        cause = "kkt needs a grid, and can only plan for optimistic prices"
        raise InputError(Fault(cause, "--method", suggestion="Use price-curve"))


def plan_market(
    case: MarketCase,
    solver: Solver,
    method: str = METHODS[0],
    write_model: str | os.PathLike[str] | None = None,
    big_m: float | None = None,
) -> Plan:
    """The best plan that the solver finds in its time. `big_m` replaces the bound that the curves give."""
    check_method(case, method)
    history = set_apart(case)
    plan = _plan_ahead(history.ahead, replace(solver, absolute_gap=SAME_MONEY), method, write_model, big_m)
    settlement, notes = history.added_to(plan.settlement), (*history.notes, *plan.notes)
    return Plan(settlement, plan.status, plan.bound + history.worth, notes)


def _plan_ahead(
    case: MarketCase,
    solver: Solver,
    method: str,
    write_model: str | os.PathLike[str] | None,
    big_m: float | None,
) -> Plan:
    visits = turbine_visits(case, merge=method != "kkt")
    market = _traced_market(case, solver)
    outages = generator_outages(market)
    settlements: list[Settlement] = []
    if math.isfinite(solver.deadline):
        jobs = first_plan(market, visits, outages, lambda: solver.seconds_left > 0)
        settlements, solver = _settle_in_time(market, jobs, solver)

    schedule, rent = Schedule(case, visits, outages), market.dispatch.highest_rent if market.dispatch else 0
    big_m = big_m or 1.1 * rent + 1
    link = (
        KktModel(schedule, case.grid, big_m)
        if case.grid and method == "kkt"
        else CurveModel(schedule, market)
    )
    outcome = _solve(schedule, link, past_worth(market), solver, write_model)
    if outcome.status is Status.INFEASIBLE and not settlements:
        raise InfeasibleError(_why_infeasible(schedule, solver))
    if outcome.found or not settlements:
        outcome.require()
        settlements.insert(0, settle(market, schedule.jobs()))

    sign = -1 if case.objective == "system-cost" else 1
    best = max(settlements, key=lambda settlement: sign * settlement.objective)
    notes = []
    if isinstance(link, KktModel) and case.objective != "system-cost":
        notes = _big_m_doubts(big_m, rent, outcome, settlements[0])
    bound = sign * math.inf if notes or math.isnan(outcome.bound) else outcome.bound
    status = solver.status_of(best.objective, bound)
    return Plan(
        best, Status.TIME_LIMIT if outcome.status is Status.OUT_OF_TIME else status, bound, tuple(notes)
    )


def _settle_in_time(
    market: Market, jobs: list[Job] | None, solver: Solver
) -> tuple[list[Settlement], Solver]:
    """The first plan's settlement, and a solver that stops early enough for its own plan's."""
    started = time.monotonic()
    settlements = [] if jobs is None else [settle(market, jobs)]
    return settlements, replace(solver, deadline=solver.deadline - (time.monotonic() - started))


def _traced_market(case: MarketCase, solver: Solver) -> Market:
    market = Market(case)
    for hour in range(case.from_hour - 1, case.hours):
        if not solver.seconds_left:
            _NO_TIME.require()
        if market.expected_worth(hour, None) == -math.inf:
            raise InfeasibleError(_why_unserved(case, hour))
        for outage in possible_outages(case, hour):
            market.curve(hour, outage)
    return market


def _solve(
    schedule: Schedule,
    link: CurveModel | KktModel,
    past: float,
    solver: Solver,
    path: str | os.PathLike[str] | None,
) -> Outcome:
    worth, started = [float(past)], time.monotonic()
    for hour in range(schedule.case.from_hour - 1, schedule.case.hours):
        # Handing the model to the solver cannot be cut short, and takes about as long as building it.
        if solver.seconds_left <= time.monotonic() - started and path is None:
            return _NO_TIME
        worth.append(link.add_hour(hour))
    schedule.set_objective(sum(worth))
    if path is not None:
        export_model(schedule.model, path)
    # Half of the tolerance is kept for the difference between the solver's sums and the settlement's.
    return replace(solver, absolute_gap=SAME_MONEY / 2).solve(schedule.model)


def _big_m_doubts(big_m: float, rent: float, outcome: Outcome, settlement: Settlement) -> list[str]:
    """Too small a big-M cuts off plans. Too large a one lets the solver's tolerances invent income."""
    if big_m < rent:
        return [f"The big-M of {big_m:g} is below a rent of {rent:g} that can occur, so nothing is proven."]
    if outcome.found and outcome.objective > settlement.objective + SAME_MONEY + 1e-7 * abs(
        outcome.objective
    ):
        return [
            f"With a big-M of {big_m:g} the KKT model claims {outcome.objective:,.2f} for a plan worth "
            f"{settlement.objective:,.2f}, so nothing is proven. Use the price-curve method."
        ]
    return []


def _why_unserved(case: MarketCase, hour: int) -> str:
    assert case.grid is not None
    load = case.grid.load_mw[hour].sum()
    supply = sum(unit.capacity_mw for unit in case.generators) + case.farm_mw[hour].min()
    why = f"all units together offer {supply:,.1f} MW" if supply < load else "the lines cannot carry it"
    return f"The load of hour {hour + 1}, {load:,.1f} MW, cannot be served even with no maintenance: {why}."


def _why_infeasible(schedule: Schedule, solver: Solver) -> str:
    schedule.allow_skipping()
    names = schedule.skipped() if solver.within(30).solve(schedule.model).found else []
    if not names:
        return "The jobs cannot all be done together."
    return (
        f"The jobs cannot all be done together: the others leave no room for the work on {some(names, 10)}. "
        "Add crews or hours, or ease the shift, the alarms or the fixed jobs."
    )
