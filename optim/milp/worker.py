"""The script that the solver's process runs. It imports nothing of Windkeep, so that it starts quickly.

Requests arrive pickled on standard input. News goes back as it happens, so that a solve that is
killed has already handed over its best answer.
"""

import math
import os
import pickle
import queue
import signal
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import highspy
import numpy as np

Request = dict[str, Any]
Tell = Callable[..., None]

# Each solver's names for the time limit, the relative gap and the absolute gap.
_OPTION_NAMES = {
    "cbc": ("seconds", "ratioGap", "allowableGap"),
    "cplex": ("timelimit", "mip_tolerances_mipgap", "mip_tolerances_absmipgap"),
    "glpk": ("tmlim", "mipgap", None),
    "gurobi": ("TimeLimit", "MIPGap", "MIPGapAbs"),
    "highs": ("time_limit", "mip_rel_gap", "mip_abs_gap"),
    "scip": ("limits/time", "limits/gap", "limits/absgap"),
    "xpress": ("maxtime", "miprelstop", "mipabsstop"),
}


def _load_highs(request: Request) -> Any:
    highs: Any = highspy.Highs()
    limits = (max(request["stop_at"] - time.time(), 0.0), request["gap"], request["absolute_gap"])
    options = {"output_flag": False, "threads": 1} | dict(zip(_OPTION_NAMES["highs"], limits, strict=True))
    for name, value in (options | request["options"]).items():
        if highs.setOptionValue(name, value) == highspy.HighsStatus.kError:
            raise ValueError(f"HiGHS refuses the option {name}={value}")
    sizes = (len(request["cost"]), len(request["row_low"]), len(request["entries"]))
    sense = highspy.ObjSense.kMaximize if request["maximise"] else highspy.ObjSense.kMinimize
    keys = ("offset", "cost", "low", "high", "row_low", "row_high", "starts", "columns", "entries")
    form = (int(highspy.MatrixFormat.kRowwise), int(sense))
    loaded = highs.passModel(*sizes, *form, *map(request.get, keys), request["integer"].astype(np.int32))
    if loaded == highspy.HighsStatus.kError:
        raise ValueError("HiGHS refuses the model, in which some number is too large")
    if request["start"] is not None:
        known = np.flatnonzero(~np.isnan(request["start"])).astype(np.int32)
        highs.setSolution(len(known), known, request["start"][known])
    return highs


def _solve_with_highs(request: Request, tell: Tell) -> None:
    highs = _load_highs(request)
    told = [math.nan]

    def tell_bound(event: Any) -> None:
        bound = event.data_out.mip_dual_bound
        if bound != told[0] and math.isfinite(bound):
            told[0] = bound
            tell(bound=bound)

    if math.isfinite(request["stop_at"]):
        highs.cbMipImprovingSolution.subscribe(
            lambda event: tell(values=np.array(event.data_out.mip_solution))
        )
        # While HiGHS completes a partial start, its bounds hold only for that start.
        if request["start"] is None or not np.isnan(request["start"]).any():
            highs.cbMipInterrupt.subscribe(tell_bound)
    highs.run()
    status, info, states = highs.getModelStatus(), highs.getInfo(), highspy.HighsModelStatus
    ends = {states.kInfeasible: "infeasible", states.kUnboundedOrInfeasible: "infeasible"}
    news = {"end": (ends | {states.kTimeLimit: "stopped"}).get(status, highs.modelStatusToString(status))}
    if info.primal_solution_status == highspy.kSolutionStatusFeasible and status != states.kUnbounded:
        news["values"] = np.array(highs.getSolution().col_value)
    if request["integer"].any():
        if math.isfinite(info.mip_dual_bound) and status in (states.kOptimal, states.kTimeLimit):
            news["bound"] = info.mip_dual_bound
    elif status == states.kOptimal:
        news["bound"] = info.objective_function_value
    tell(**news)


def _as_pyomo(request: Request) -> Any:
    import pyomo.environ as pyo

    def finite(*limits: float) -> list[float | None]:
        return [float(limit) if math.isfinite(limit) else None for limit in limits]

    def row(model: Any, index: int) -> Any:
        span = slice(*request["starts"][index : index + 2])
        terms = zip(request["entries"][span].tolist(), request["columns"][span].tolist(), strict=True)
        low, high = finite(request["row_low"][index], request["row_high"][index])
        return low, pyo.quicksum(entry * model.x[column] for entry, column in terms), high

    model = pyo.ConcreteModel()
    model.x = pyo.Var(
        range(len(request["cost"])),
        domain=lambda _, column: pyo.Integers if request["integer"][column] else pyo.Reals,
        bounds=lambda _, column: tuple(finite(request["low"][column], request["high"][column])),
    )
    model.rows = pyo.Constraint(range(len(request["row_low"])), rule=row)
    # Always a minimum, with the offset on a variable: solvers differ in how they report the others.
    sign = -1 if request["maximise"] else 1
    model.one = pyo.Var(bounds=(1, 1))
    total = pyo.quicksum(cost * model.x[column] for column, cost in enumerate(request["cost"].tolist()))
    model.objective = pyo.Objective(expr=sign * (total + request["offset"] * model.one))
    if request["start"] is not None:
        for column in np.flatnonzero(~np.isnan(request["start"])).tolist():
            model.x[column].set_value(float(request["start"][column]), skip_validation=True)
    return model


def _solve_with_pyomo(request: Request, tell: Tell) -> None:
    import pyomo.environ as pyo

    model, solver = _as_pyomo(request), pyo.SolverFactory(request["solver"])
    # These solvers hand over nothing until they end, so they are asked to end early.
    seconds = 0.9 * (request["stop_at"] - time.time())
    limits = (
        max(1, int(seconds)) if math.isfinite(seconds) else None,
        request["gap"],
        request["absolute_gap"],
    )
    for family, names in _OPTION_NAMES.items():
        if family in request["solver"]:
            for name, limit in zip(names, limits, strict=True):
                if name and limit is not None:
                    solver.options[name] = limit
    warm = request["start"] is not None and getattr(solver, "warm_start_capable", bool)()
    results = solver.solve(model, load_solutions=False, **({"warmstart": True} if warm else {}))
    end = str(results.solver.termination_condition)
    ends = {
        "infeasibleOrUnbounded": "infeasible",
        "maxTimeLimit": "stopped",
        "intermediateNonInteger": "stopped",
    }
    if len(results.solution) and end in ("optimal", "feasible", "maxTimeLimit"):
        model.solutions.load_from(results)
        values = np.array([variable.value for variable in model.x.values()], dtype=float)
        tell(values=np.where(np.isnan(values), np.clip(0, request["low"], request["high"]), values))
        bound = results.problem.lower_bound
        if isinstance(bound, int | float) and math.isfinite(bound):
            if end == "optimal" and request["gap"]:  # some report the answer itself as the bound
                bound = min(
                    bound, pyo.value(model.objective) - request["gap"] * abs(pyo.value(model.objective))
                )
            if end == "optimal" or bound < pyo.value(model.objective):
                tell(bound=-bound if request["maximise"] else bound)
    tell(end=ends.get(end, end))


def _is_available(name: str) -> bool:
    if name == "highs":
        return True
    import pyomo.environ as pyo

    return name in pyo.SolverFactory and bool(pyo.SolverFactory(name).available(exception_flag=False))


def _listen(requests: "queue.SimpleQueue[Request]") -> None:
    """Passes requests on, and ends everything when the parent has gone."""
    with suppress(EOFError, pickle.UnpicklingError):
        while True:
            requests.put(pickle.load(sys.stdin.buffer))
    if os.name == "posix":
        os.killpg(os.getpid(), signal.SIGKILL)
    os._exit(0)


def main() -> None:
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # whatever a solver prints must not mix with the replies

    def tell(**news: Any) -> None:
        pickle.dump(news, replies)
        replies.flush()

    requests: queue.SimpleQueue[Request] = queue.SimpleQueue()
    threading.Thread(target=_listen, args=(requests,), daemon=True).start()
    while request := requests.get():
        try:
            if "cost" not in request:
                tell(end="available" if _is_available(request["solver"]) else "missing")
            elif request["solver"] == "highs":
                _solve_with_highs(request, tell)
            else:
                _solve_with_pyomo(request, tell)
        except Exception as error:
            tell(end=f"{type(error).__name__}: {error}")


if __name__ == "__main__":
    main()
