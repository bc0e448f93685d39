"""A gain that comes from skipping services is shown as such."""

import numpy as np
import pytest

import windkeep
from simcore.accounts.services import fit_to_recommend

SERVICE = {"every_days": 365, "spread_days": 0, "work_h": 192, "technicians": 2}
FARM = {
    "years": 1,
    "replications": 2,
    "farm": {"turbines": 60, "turbine": "v90-3mw", "services": {"annual": SERVICE}},
    "technicians": {"count": 6, "cost_per_person_year": 100_000},
}


def test_a_comparison_flags_missed_services_and_dropped_ones():
    variants = {
        "lean": {"technicians.count": 2},
        "enough": {"technicians.count": 4},
        "dropped": {"farm.services": None},
        "dear": {"technicians.count": 2, "technicians.cost_per_person_year": 1e6},
    }
    result = windkeep.compare(FARM, variants=variants, metrics="cost_per_year", workers=1)
    rows = {row[0]: (row[2], row[-1]) for row in result.summary()[-1].rows}
    # Work from shore never pauses, so one team does a service in 8 days: 45 of 60.
    assert rows["lean"] == ("75.0", "lower, with fewer services")
    assert (rows["enough"], rows["dear"]) == (("100.0", "lower"), ("75.0", "higher"))
    flags = {name: each["gains_with_fewer_services"] for name, each in result.to_json()["variants"].items()}
    assert flags["lean"] and flags["dropped"] and not flags["enough"]


@pytest.mark.parametrize("method", ["grid", "one-at-a-time"])
def test_a_sweep_flags_the_points_that_gain_so(method, tmp_path):
    result = windkeep.sweep(FARM, parameters={"technicians.count": [2, 4]}, method=method, workers=1)
    points = [each["parameters"] for each in result.to_json()["points"] if each["gains_with_fewer_services"]]
    assert points == [{"technicians.count": 2}]
    for shown in (repr(result), result.report(tmp_path / "r.html").read_text("utf-8")):
        assert "Services done" in shown and "75.0" in shown and "with fewer services" in shown


def test_only_those_that_do_their_services_are_fit_to_recommend_if_any_does():
    assert fit_to_recommend([0.5, 0.95, np.nan]).tolist() == [False, True, True]
    assert fit_to_recommend([0.5, 0.9]).all()


def test_a_longer_interval_is_fewer_services_though_a_larger_share_is_done():
    overrides = {
        "years": 2,
        "technicians.count": 2,
        "farm.turbines": 50,
        "farm.services.annual.parts_cost": 1000,
    }
    parameters = {"farm.services.annual.every_days": [365, 730]}
    points = windkeep.sweep(FARM, parameters=parameters, overrides=overrides, workers=1).to_json()["points"]
    assert [point["metrics"]["services_completed_share"]["mean"] < 1 for point in points] == [True, False]
    assert [point["gains_with_fewer_services"] for point in points] == [False, True]
