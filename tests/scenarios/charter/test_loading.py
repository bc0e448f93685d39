import numpy as np
import pytest

from scenarios.charter.loading import load_case
from scenarios.documents import read_document
from simcore.errors import InputError
from tests.charter_oracle import TINY

SAMPLED = {
    "months": 14,
    "start_month": 11,
    "commissioned": [10, 0, 30],
    "turbine_output_mw": list(range(1, 13)),
    "price_per_mwh": 2,
    "vessels": {"boat": {"hours_per_charter": 10, "charter_cost": list(range(14)), "available": 2}},
    "failures": {"fault": {"vessel_hours": {"boat": 6}, "rate_per_year": 3}},
}


def load(keys, overrides=None):
    return load_case(read_document(keys).override(overrides))


def test_monthly_values_are_one_number_twelve_from_january_or_one_a_month():
    case = load(SAMPLED).case
    assert case.revenue_per_turbine_h.tolist() == [22, 24, *range(2, 25, 2)]
    assert case.hours[:4].tolist() == [720, 744, 744, 672]
    assert case.charter_cost.ravel().tolist() == list(range(14))
    assert case.turbines.tolist() == [10, 10, *[40] * 12]


def test_a_horizon_of_twelve_months_keeps_the_seasons_and_says_so():
    dated = {"charter_cost": 1, "used_by_installation": [1, *[0] * 11]}
    loaded = load(SAMPLED, {"months": 12, "vessels.boat": dated})
    assert loaded.case.revenue_per_turbine_h[:3].tolist() == [22, 24, 2]
    assert loaded.case.most_charters[:2, 0].tolist() == [1, 2]
    assert "twelve months" in loaded.notes[0]


def test_failures_are_poisson_in_the_running_turbines():
    failed = load(SAMPLED, {"scenarios": 10_000}).case.failed[:, :3, 0]
    expected = 3 * np.array([10 * 30, 10 * 31, 40 * 31]) / 365
    assert failed.mean(axis=0) == pytest.approx(expected, rel=0.03)
    assert failed.var(axis=0) == pytest.approx(expected, rel=0.06)


def test_only_the_seed_changes_a_sampled_scenario():
    first = load(SAMPLED).case.failed[:, :, 0]
    more = load(SAMPLED, {"scenarios": 150, "failures.other": SAMPLED["failures"]["fault"]}).case.failed
    assert (more[:100, :, 0] == first).all()
    assert (more[:100, :, 1] != first).any()
    assert (load(SAMPLED, {"seed": 2}).case.failed[:, :, 0] != first).any()


@pytest.mark.parametrize(
    ("key", "value", "message"),
    [
        ("turbine_output_mw", [1, 2, 3], "turbine_output_mw: has 3 values"),
        ("failures.fault.scenarios", [[1, 0, 0, 0], [1]], "has 1 values"),
        ("failures.fault.scenarios", [[0.5, 0, 0, 0]], "failures.fault.scenarios"),
        ("failures.fault.scenarios", None, "needs rate_per_year or scenarios"),
        ("scenarios", 3, "has 2, but the case has 3"),
        ("planned.vessel_hours.baot", 1, "Did you mean boat?"),
        ("planned.min_gap_months", 3, "is below min_gap_months"),
        ("planned.min_gap_months", 0, "planned.min_gap_months"),
        ("failures.fault.backlog", 3, "have a backlog of 3, and the first month has 2 turbines"),
        ("commissioned", 0, "from 1 to 10,000 turbines"),
        ("commissioned", [1, 0, 0, 0, 1], "after the last month"),
        ("turbine_output_mw", -1, "turbine_output_mw"),
    ],
)
def test_bad_input_names_the_key_and_the_cause(key, value, message):
    with pytest.raises(InputError) as raised:
        load(TINY, {key: value})
    assert message in str(raised.value)
