"""Cases with no plan, and solves that are cut short."""

import time
from dataclasses import replace

import numpy as np
import pytest

from optim.market.case import Job, Turbine
from optim.market.planner import METHODS, plan_market
from optim.milp import Outcome, Solver, Status
from simcore.errors import InfeasibleError, OutOfTimeError
from tests.market_oracle import check_plan
from tests.markets import tiny


def loaded(extra_mw):
    return replace(tiny().grid, load_mw=tiny().grid.load_mw + extra_mw)


def in_hour_5(mw):
    return loaded(np.outer(np.arange(8) == 4, mw))


@pytest.mark.parametrize(
    "changes, named",
    [
        ({"market": in_hour_5([0, 0, 200])}, "hour 5.*all units together offer 188.0 MW"),
        ({"market": in_hour_5([0, 0, 87]), "wind_mw": np.full(8, 4.0)}, "hour 5"),
        ({"market": loaded([0, 0, 100]), "wind_mw": np.full(8, 50.0)}, "hour 5.*the lines"),
        (
            {"market": loaded(np.outer(145 - tiny().grid.load_mw.sum(axis=1), [0, 0.5, 0.5]) + 3)},
            "outage of G1",
        ),
        ({"shift": "05:00-06:00"}, "WT1.*no shift"),
        ({"vessels": tiny().vessels[:1], "wave_height_m": np.full(8, 2.0)}, "WT1.*waves"),
        ({"alarms": {"WT1": 2}}, "alarm on WT1.*no sooner than hour 3"),
        ({"alarms": {"WT1": 3, "WT2": 3}}, "no room for the work on WT[12]\\."),
        ({"fixed": (Job("WT1", 5, "boat"),)}, "fixed job on WT1 at hour 5"),
        ({"fixed": (Job("G1", 8),)}, "fixed outage of G1"),
        ({"fixed": (Job("G1", 2), Job("G2", 3))}, "no room for the work on G[12]\\."),
        ({"turbines": tuple(Turbine(f"T{i}", 2) for i in range(5))}, "work on T3, T4\\."),
    ],
)
def test_an_infeasible_case_names_its_job_or_hour(changes, named):
    with pytest.raises(InfeasibleError, match=named):
        plan_market(tiny(**changes), Solver())


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    "changes",
    [{}, {"rounds": 2, "crews": 2, "alarms": {"WT2": 2}}, {"fixed": (Job("WT2", 3, "boat"), Job("G2", 1))}],
)
def test_a_solver_with_nothing_yet_leaves_a_first_plan_that_is_not_called_optimal(
    method, changes, monkeypatch
):
    monkeypatch.setattr(Solver, "solve", lambda *_: Outcome(Status.OUT_OF_TIME))
    plan = plan_market(tiny(**changes), Solver(deadline=time.monotonic() + 1e6), method)
    assert plan.status != "optimal" and plan.gap == np.inf
    check_plan(tiny(**changes), plan)


def test_no_time_at_all_gives_no_plan():
    with pytest.raises(OutOfTimeError):
        plan_market(tiny(), Solver(deadline=0))
