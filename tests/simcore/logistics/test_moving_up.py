import pytest

from simcore.engines.compiled.engine import COMPILED
from simcore.engines.simpy.engine import SIMPY
from simcore.inputs.farm import Farm
from simcore.inputs.layout import Place
from tests.farms import farm, service


@pytest.mark.parametrize("engine", [SIMPY, COMPILED], ids=["simpy", "compiled"])
def test_a_service_vessel_sails_overnight_to_a_job_that_fills_its_shift_and_pays_for_it(engine):
    """The turbines are an hour apart, and 11 hours of work with two transfers take all 12."""
    keys = {
        "turbines": 2,
        "turbine": {"power_curve_kw": {0: 0, 20: 2000}},
        "layout": [Place("t0", None, (0, 0), None, None), Place("t1", None, (18.52, 0), None, None)],
        "services": {"s": service(11, day=1, vessel="sov", unbroken_window=True)},
    }
    sov = {"kind": "service", "seats": 4, "speed_kn": 10, "transfer_minutes": 30, "cost_per_transit_h": 100}
    scenario = farm(vessels={"sov": sov | {"shift": "07:00-19:00"}}).model_copy(update={"farm": Farm(**keys)})
    work = [(event.start_h, event.end_h) for event in engine.events(scenario, 0) if event.kind == "work"]
    assert work == [(31.5, 42.5), (55.5, 66.5)]
    assert engine.run(scenario, range(1), False, 1).total("cost").sum() == pytest.approx(100)
