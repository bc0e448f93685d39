import math

import pytest

from tests.farms import events, failure_at, farm, lifetimes, service, spans, total


def stocked(turbines, **part):
    task = service(1, vessel=None, technicians=0, spare_part="box")
    return farm(services={"s": task}, turbines=turbines, spare_parts={"box": {"lead_time_days": 10} | part})


def test_jobs_beyond_the_stock_wait_for_the_lead_time():
    scenario = stocked(3, stock=2, holding_cost_per_part_year=365)
    assert spans(scenario, "work") == [(0, 1), (0, 1), (240, 241)]
    assert total(scenario, "cost", "holding") == pytest.approx(2 * 355)
    assert [total(scenario, f"parts_{name}") for name in ("needed", "out_of_stock", "wait_h")] == [3, 1, 240]


@pytest.mark.parametrize(("turbines", "ordered"), [(2, 0), (3, 3), (4, 3), (6, 6)])
def test_the_store_is_filled_up_at_the_reorder_point(turbines, ordered):
    assert total(stocked(turbines, stock=4, reorder_point=1), "parts_ordered") == ordered


def test_waiting_for_parts_is_a_cause_of_downtime():
    fault = failure_at(5000, work_h=2, vessel=None, technicians=0, spare_part="box")
    scenario = farm({"f": fault}, spare_parts={"box": {"lead_time_days": 10}})
    assert total(scenario, "downtime_h", "part.f", "parts") == pytest.approx(240)
    assert total(scenario, "downtime_h") == pytest.approx(242)


def test_a_job_that_is_no_longer_needed_gives_its_part_back():
    failures = {
        "slow": failure_at(3000, work_h=1, output_loss=0.1, spare_part="box"),
        "renewal": failure_at(7000, work_h=1, vessel=None, renews=True),
    }
    never = {"ctv": {"speed_kn": 1, "seats": 2, "closed_season": {"start": "01-01", "end": "12-31"}}}
    scenario = farm(failures, vessels=never, spare_parts={"box": {"stock": 1, "lead_time_days": 900}})
    taken, (renewed,) = events(scenario, "failure")[0], events(scenario, "done")
    assert total(scenario, "parts_stock_h") == pytest.approx(taken.start_h + 8760 - renewed.start_h)


def test_the_share_of_jobs_that_find_no_part_follows_palms_theorem():
    """With Poisson demand and one-for-one orders, the parts on order are Poisson too."""
    fault = {"rate_per_year": 0.1, "work_h": 0, "spare_part": "box"}
    parts = {"box": {"stock": 3, "lead_time_days": 7.3}}
    tally = lifetimes(farm({"f": fault}, turbines=1000, years=40, vessels={}, spare_parts=parts))
    on_order = 100 * 7.3 / 365
    expected = 1 - sum(math.exp(-on_order) * on_order**n / math.factorial(n) for n in range(3))
    short = tally.total("parts_out_of_stock") / tally.total("parts_needed")
    assert short.item() == pytest.approx(expected, abs=0.035)
