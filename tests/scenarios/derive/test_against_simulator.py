"""The derived hours of work are those that the simulator's teams get, when there is always work to do."""

import numpy as np
import pytest

from scenarios.derive.derivation import Derivation
from scenarios.derive.work import Work
from scenarios.loading import load_scenario
from simcore.engines.simpy.simulation import simulate
from tests.hand_farm import hand_farm

SEASON = {"start": "03-01", "end": "05-31"}
BOATS = {
    "transfer": {},
    "nights": {"shift": "20:00-06:00"},
    "slow in spring": {"speed_limit": SEASON | {"speed_kn": 10}},
    "closed in spring": {"closed_season": SEASON, "min_work_window_h": 4},
    "daylight": {"daylight_only": True},
    "work": {"kind": "work", "shift": "00:00-24:00"},
    "service": {"kind": "service", "seats": 3, "port_call": {"every_days": 14, "duration_h": 12}},
    "helicopter": {"kind": "helicopter", "speed_kn": 120, "seats": 3},
}
MORE = {
    "a night crew": {
        "vessels.boat.shift": "00:00-24:00",
        "technicians.crews.night": {"count": 6, "shift": "19:00-07:00"},
    },
    "a summer crew": {"technicians": {"count": 0, "crews": {"summer": {"count": 6, "season": SEASON}}}},
    "limits for transit": {"vessels.boat.transit": {"max_wave_height_m": 1.9}},
    "the task's own limit": {
        "farm.services.yearly.max_wave_height_m": 1.2,
        "vessels.boat": {"kind": "work", "shift": "00:00-24:00"},
    },
}


@pytest.mark.parametrize("boat", [*BOATS, *MORE])
def test_hands_on_hours(boat, tmp_path):
    waves = np.repeat(np.random.default_rng(1).uniform(0.5, 2, 8760 // 5), 5).round(2)
    changes = {
        "years": 1,
        "site.latitude_deg": 55,
        "farm.services.yearly": {"work_h": 9000, "spread_days": 0},
        "vessels.boat": {"count": 1} | BOATS.get(boat, {}),
        "technicians.count": 3 if boat == "helicopter" else 6,
    }
    loaded = load_scenario(hand_farm(tmp_path, changes, waves=waves).override(MORE.get(boat)))
    work = Work(Derivation(loaded), loaded.scenario.farm.services["yearly"])
    events = simulate(loaded.scenario, 0, log=True).events
    worked_h = sum(event.end_h - event.start_h for event in events if event.kind == "work")
    assert work.teams_at_once * work.hours.sum() == pytest.approx(worked_h, rel=0.01)
