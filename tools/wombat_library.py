"""A small, invented WOMBAT library, for the samples and the tests."""

from collections.abc import Mapping
from pathlib import Path

import pandas as pd

from scenarios.documents import dump_yaml

CREW = {"day_rate": 200, "n_day_rate": 3, "hourly_rate": 0, "n_hourly_rate": 0}
LIMITS = {"max_windspeed_transport": 99, "max_windspeed_repair": 99, "max_waveheight_repair": 2}
FAULT = {
    "scale": 0.5,
    "shape": 1,
    "time": 4,
    "materials": 900,
    "service_equipment": "CTV",
    "operation_reduction": 1,
    "level": 2,
}
FILES = {
    "project/config/bay.yaml": {
        "name": "Invented Bay",
        "weather": "sea.csv",
        "layout": "plan.csv",
        "service_equipment": [["boat.yaml", 2], "crane.yaml"],
        "workday_start": 6,
        "workday_end": 18,
        "inflation_rate": 0.02,
        "project_capacity": 15,
        "port_distance": 20,
        "fixed_costs": {"insurance": 10, "brokers_fee": 1, "marine_management": 2},
    },
    "vessels/boat.yaml": {
        "name": "Boat",
        "equipment_rate": "2e3",
        "capability": "ctv",
        "speed": 37.04,
        "crew": CREW,
        **LIMITS,
        "strategy": "scheduled",
        "onsite": True,
        "crew_transfer_time": 0.5,
        "n_crews": 1,
        "start_month": 1,
        "start_day": 1,
        "start_year": 2021,
        "end_month": 12,
        "end_day": 31,
        "end_year": 2021,
    },
    "vessels/crane.yaml": {
        "name": "Crane",
        "equipment_rate": 9e4,
        "capability": ["LCN", "CAB"],
        "speed": 18.52,
        **LIMITS,
        "strategy": "requests",
        "strategy_threshold": 2,
        "charter_days": 9,
        "mobilization_days": 5,
    },
    "turbines/five.yaml": {
        "capacity_kw": 5000,
        "capex_kw": 1000,
        "power_curve": {"file": "curve.csv"},
        "drive_train": {
            "name": "drive train",
            "maintenance": [
                {
                    "description": "Oil change",
                    "time": 6,
                    "materials": 50,
                    "service_equipment": "CTV",
                    "frequency": 100,
                }
            ],
            "failures": [
                FAULT | {"description": "trip"},
                FAULT
                | {
                    "description": "gearbox",
                    "scale": 9,
                    "shape": 2,
                    "materials": 0.1,
                    "service_equipment": "LCN",
                    "replacement": True,
                    "level": 5,
                },
                FAULT | {"scale": 0, "shape": 0},
            ],
        },
    },
    "substations/hub.yaml": {
        "capacity_kw": 15000,
        "capex_kw": 100,
        "switch": {"name": "switch", "failures": [FAULT]},
    },
    "cables/line.yaml": {
        "name": "line",
        "failures": [FAULT | {"materials": 0.01, "service_equipment": "CAB"}],
    },
    "turbines/curve.csv": "windspeed_ms,power_kw\n2,0\n4,500\n12,5000\n25,5000\n26,0\n",
    "project/plant/plan.csv": "id,substation_id,name,type,latitude,longitude,"
    "string,order,subassembly,upstream_cable\n"
    "S,S,S,substation,55,3,,,hub.yaml,line.yaml\n"
    "A2,S,A2,turbine,55.02,3,0,2,five.yaml,line.yaml\n"
    "A1,S,A1,turbine,55.01,3,0,1,five.yaml,line.yaml\n"
    "B1,S,B1,turbine,54.99,3,1,1,five.yaml,line.yaml\n",
    "weather/sea.csv": "datetime,windspeed,waveheight,pressure\n"
    + "".join(
        f"{time.month}/{time.day}/21 {time.hour}:00,{6 + number % 7},{1 + number % 5 / 10},1000\n"
        for number, time in enumerate(pd.date_range("2021-01-01", periods=8760, freq="h"))
    ),
}


def write_library(folder: Path, files: Mapping[str, object] = FILES) -> Path:
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(content if isinstance(content, str) else dump_yaml(content))
    return folder
