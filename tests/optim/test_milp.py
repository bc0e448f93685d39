import itertools
import math
import time

import highspy
import numpy as np
import pyomo.environ as pyo
import pytest

from optim.milp import Solver, Status, export_model, process
from simcore.errors import InfeasibleError, InputError, OutOfTimeError

WORTH, WEIGHT = [9, 11, 13, 15, 4, 7], [6, 5, 9, 7, 3, 4]
BEST = 100 + max(np.dot(WORTH, x) for x in itertools.product((0, 1), repeat=6) if np.dot(WEIGHT, x) <= 20)


def knapsack():
    model = pyo.ConcreteModel()
    model.take = pyo.Var(range(6), domain=pyo.Binary, initialize=0)
    model.unused = pyo.Var(bounds=(2, 5))
    model.room = pyo.Constraint(expr=sum(w * model.take[i] for i, w in enumerate(WEIGHT)) <= 20)
    model.worth = pyo.Objective(
        expr=100 + sum(w * model.take[i] for i, w in enumerate(WORTH)), sense="maximize"
    )
    return model


@pytest.mark.parametrize("name", ["highs", "appsi_highs"])
def test_solvers_equal_brute_force_in_silence(name, capfd, caplog):
    model = knapsack()
    outcome = Solver.start(name).solve(model, warm_start=True)
    assert (outcome.status, outcome.objective, outcome.bound) == ("optimal", *[pytest.approx(BEST)] * 2)
    assert (pyo.value(model.worth), model.unused.value) == (BEST, 2)
    assert Solver(name).solve(model, relax=True).objective > BEST
    model.too_many = pyo.Constraint(expr=sum(model.take.values()) >= 5)
    with pytest.raises(InfeasibleError, match="why"):
        Solver(name).solve(model).require("why")
    assert capfd.readouterr() == ("", "")
    assert not caplog.records  # outside pytest, Pyomo logs to standard output


def test_a_model_with_nothing_left_to_choose():
    model = knapsack()
    model.take.fix(0)
    assert Solver().solve(model).objective == 100
    model.take.fix(1)
    assert Solver().solve(model).status == "infeasible"


def test_past_the_deadline_only_a_feasible_start_is_returned():
    late, model = Solver(deadline=time.monotonic()), knapsack()
    outcome = late.solve(model, warm_start=True)
    assert (outcome.status, outcome.objective, outcome.gap) == ("time_limit", 100, math.inf)
    model.take.set_values(dict.fromkeys(range(6), 1))
    with pytest.raises(OutOfTimeError):
        late.solve(model, warm_start=True).require()


def test_a_solver_that_overruns_is_killed_and_its_best_answer_kept(tmp_path, monkeypatch):
    script = tmp_path / "overrun.py"
    script.write_text(
        "import pickle, sys, time\n"
        "for news in {'end': 'available'}, {'values': [1], 'bound': 3}:\n"
        "    pickle.dump(news, sys.stdout.buffer)\n"
        "sys.stdout.flush()\n"
        "time.sleep(600)"
    )
    monkeypatch.setattr(process, "_WORKER", script)
    stuck = process.SolverProcess()
    stuck.ask({}, math.inf)
    assert stuck.ask({}, time.monotonic() + 0.3) == {"values": [1], "bound": 3, "end": "stopped"}
    assert not stuck.alive


def test_only_a_closed_gap_is_called_optimal():
    solver = Solver(gap=0.01, absolute_gap=0.5)
    statuses = [solver.status_of(1000, bound) for bound in (1000.4, 1005, 1020, math.inf)]
    assert statuses == [Status.OPTIMAL, Status.WITHIN_GAP, Status.FEASIBLE, Status.FEASIBLE]


@pytest.mark.parametrize("choice", [{"name": "nothing"}, {"gap": 5}, {"gap": math.nan}, {"time_limit": 0}])
def test_bad_choices_are_refused(choice):
    with pytest.raises(InputError):
        Solver.start(**choice)


@pytest.mark.parametrize("name", ["model.lp", "model.mps"])
def test_an_exported_model_has_the_same_optimum_and_overwrites_nothing(tmp_path, name):
    export_model(knapsack(), tmp_path / name)
    highs = highspy.Highs()
    highs.silent()
    highs.readModel(str(tmp_path / name))
    highs.run()
    assert highs.getObjectiveValue() == pytest.approx(BEST)
    with pytest.raises(InputError, match="already exists"):
        export_model(knapsack(), tmp_path / name)
