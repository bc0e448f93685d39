"""What holds for any farm that is already running."""

from collections import Counter

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from simcore.accounts.metrics import compute_metrics
from simcore.engines.simpy.simulation import SimpySimulation
from tests.random_farms import seeds
from tests.running_farms import running
from tests.simcore import invariants, test_properties
from tests.simcore.logistics import test_all_parts


def check(scenario):
    sim = SimpySimulation(scenario, 0, log=True)
    run = sim.run()
    invariants.assert_nothing_is_used_twice(scenario, run.events)
    invariants.assert_trips_keep_to_windows(scenario, run.events)
    test_all_parts.assert_towed_turbines_are_left_alone(scenario, run.events)
    total = run.tally.lifetime().total
    negative = {key[0] for key, values in run.tally.series.items() if values.min() < -1e-6}
    assert negative <= {"borne_under_contract"}
    stopped = [event for event in run.events if event.kind == "stopped"]
    assert invariants.hours(stopped) == pytest.approx(total("downtime_h").item(), abs=1e-2)
    still_open = Counter((order.task.name, order.asset.name) for order in sim.book.open_orders())
    assert max(still_open.values(), default=1) == 1 or any(
        each.ageing for each in scenario.farm.components.values()
    )
    carried = Counter(job.task for job in sim.scenario.open_jobs)
    for key in run.tally.series:
        if key.quantity == "faults":  # every fault is timed once, however it ends
            assert total(*key[:2]) == total("failures", key.item) + carried[key.item]
        if key.quantity == "alarms":
            early = f"{key.item}.early-repair"
            assert total("completed", early) <= total(*key[:2]) + carried[early]
            assert total("completed", f"{key.item}.false-alarm") <= total("false_alarms", key.item)
    assert total("services_completed") <= total("services_due")
    if contract := scenario.contract:
        years = compute_metrics(run.tally.by_year())
        assert (years["availability_contract"] >= years[f"availability_{contract.basis}"] - 1e-9).all()
        assert (years["damages_per_year"] <= (contract.cap_per_year or 1e99) + 1e-6).all()
        if contract.needs_energy_by_cause:
            by_cause = run.tally.total("lost_energy_by_cause_mwh")
            assert by_cause == pytest.approx(run.tally.total("lost_energy_mwh"), abs=1e-6)


@settings(max_examples=15, phases=[Phase.generate])
@given(st.builds(running, st.one_of(test_properties.farms, test_all_parts.farms), seeds))
def test_resources_and_books_hold_in_a_running_farm(scenario):
    check(scenario)
