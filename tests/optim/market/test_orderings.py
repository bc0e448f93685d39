"""What holds by construction: a case with more freedom is never worth less."""

import math
from dataclasses import replace

from hypothesis import assume, given, settings
from hypothesis import strategies as st

from optim.market.nine_cases import derive
from optim.market.planner import plan_market
from optim.milp import Solver
from simcore.errors import InfeasibleError
from tests.markets import random_case

cases = st.builds(
    lambda seed, objective: replace(random_case(seed, hours=8), objective=objective),
    st.integers(0, 10**6),
    st.sampled_from(["cooperative", "profit"]),
)


def best(case):
    try:
        return plan_market(case, Solver()).settlement
    except InfeasibleError:
        return None


def descends(*plans):
    worth = [plan.objective if plan else -math.inf for plan in plans]
    return all(more >= less - 0.02 for more, less in zip(worth, worth[1:], strict=False))


@settings(max_examples=8)
@given(cases, st.integers(3, 8))
def test_the_papers_cases_are_ordered(base, deadline):
    base = replace(base, alarms={"T0": deadline})
    plans = {name: best(derive(base, name, {})) for name in ("I", "II", "VII")}
    assume(plans["I"])
    earlier = {name: plan.jobs for name, plan in plans.items()}
    plans |= {name: best(derive(base, name, earlier)) for name in ("III", "IV", "V")}
    plan_of_i = best(replace(derive(base, "II", {}), fixed=tuple(earlier["I"])))
    assert plan_of_i and descends(plans["VII"], plans["II"], plans["III"], plan_of_i)
    assert descends(plans["II"], plans["IV"], plans["V"])
    cost_of_ii = best(replace(derive(base, "I", {}), fixed=tuple(earlier["II"])))
    assert descends(cost_of_ii, plans["I"])


@settings(max_examples=6)
@given(cases)
def test_crews_vessels_and_optimism_never_hurt(case):
    plan = best(case)
    assert descends(best(replace(case, crews=case.crews + 1)), plan)
    assert descends(plan, best(replace(case, vessels=case.vessels[1:])))
    assert descends(plan, best(replace(case, prices="pessimistic")))
