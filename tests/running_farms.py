"""Makes any random farm one that is already running, with monitoring, uncertain rates and a contract."""

from datetime import date, timedelta

from simcore.inputs.farm import Farm
from simcore.inputs.logistics import Forecast
from simcore.inputs.state import State
from simcore.inputs.tasks import EARLY_REPAIR, FailureMode
from simcore.lifetime.opening import Opening
from simcore.scenario import Scenario
from tests.random_farms import Dice, random_farm

_BONUSES = [
    {},
    {"bonus_per_point": 30},
    {"bonus_per_point": 30, "bonus_above": 0.98, "bonus_cap_per_year": 20},
    {"bonus_per_point": 30, "bonus_cap_per_year": 900},
]


def _contract(dice):
    return dice.choice(_BONUSES) | {
        "guarantee": dice.one(0.5, 0.97),
        "basis": dice.one("energy", "time"),
        "excluded_causes": dice.one(("weather", "work"), ()),
        "excluded_tasks": dice.one((), ("part",)),
        "cap_per_year": dice.one(None, 5000),
        dice.one("damages_per_point", "damages_revenue_share"): 2,
    }


def _watched(dice, mode):
    keys = dict(mode)
    if rate := mode.mean_rate_per_year:
        wear = {"rate_per_year": None, "weibull": {"scale_years": 1 / rate, "shape": 2.5}}
        keys |= dice.one({}, wear, {"rate_per_year": {"mean": rate, "sd": rate / 3}})
    repair = {key: keys[key] for key in ("technicians", "vessel", "spare_part", "stops_turbine")}
    detection = {
        "share": dice.one(0.7, 1),
        "warning_days": dice.one(20, 0.4, 3),
        "repair": repair | {"work_h": dice.one(3, 14, 0), "parts_cost": 5},
        "false_alarms_per_year": dice.one(4, 0),
        "false_alarm_visit": dice.one(None, repair | {"work_h": 5, "parts_cost": 1}),
        "cost_per_year": dice.one(700, 0),
        "cost_per_turbine_year": 50,
    }
    return type(mode)(**keys | {"detection": dice.maybe(0.6, detection)})


def _with_modes_changed(value, change):
    if isinstance(value, FailureMode):
        return change(value)
    if isinstance(value, dict):
        return {key: _with_modes_changed(item, change) for key, item in value.items()}
    if hasattr(value, "model_copy"):
        return value.model_copy(update=_with_modes_changed(dict(value), change))
    return value


def _some(dice, directory):
    """Assets, each with one thing that it has."""
    choices = {asset: sorted({at.name for at in found.values()}) for asset, found in directory.at.items()}
    return [(asset, dice.choice(names)) for asset, names in choices.items() if dice.one(True, False)]


def _state(dice, scenario):
    opening, days = Opening(scenario), [0, 0.3, 30, 400]
    jobs = [
        {
            "turbine": asset,
            "task": task,
            "days_open": 0.3 if task.endswith(EARLY_REPAIR) else dice.choice(days),
            "worked_h": dice.one(0, 1),
        }
        for asset, task in _some(dice, opening.tasks)
    ]
    return {
        "open_jobs": jobs,
        "components": [
            {"turbine": asset, "component": name, "age_days": dice.choice(days)}
            for asset, name in _some(dice, opening.components)
            if asset != "farm"
        ],
        "last_services": [
            {"turbine": asset, "service": name, "days_ago": dice.choice(days)}
            for asset, name in _some(dice, opening.services)
        ],
        "spare_parts": [
            {
                "part": part,
                "in_store": dice.randint(0, 2),
                "on_order": 1,
                "arrives_in_days": dice.choice(days),
            }
            for part in scenario.spare_parts
        ],
        "charters": [
            {"vessel": name, "arrives_in_days": dice.one(-2, 0, 25), "days": 5}
            for name, vessel in scenario.vessels.items()
            if vessel.charter and vessel.count and dice.one(True, False)
        ],
    }


def _dated(state, start):
    """The same state, with dates in place of whole days."""

    def row_dated(row):
        days = getattr(row, row.days_key)
        if days is None or days % 1:
            return row
        day = start + timedelta(-days if row.is_past else days)
        return type(row)(**dict(row) | {row.days_key: None, row.date_key: day})

    return State(**{key: tuple(map(row_dated, rows)) for key, rows in State(**state)})


def running_farm(seed):
    return running(random_farm(seed), seed)


def running(scenario, seed):
    dice = Dice(f"running {seed}")
    farm = _with_modes_changed(scenario.farm, lambda mode: _watched(dice, mode))
    keys = dict(scenario) | {
        "farm": Farm(**dict(farm) | {"age_years": dice.one(1.5, 8, None)}),
        "start": dice.one(date(2027, 7, 1), date(2028, 1, 31), None),
        "months": dice.one(5, 14, None),
        "contract": dice.maybe(0.6, _contract(dice)),
    }
    if dice.one(True, False):
        keys["forecast"] = Forecast(**dict(scenario.forecast or {}) | {"price_error_per_mwh": 15})
    state = dice.maybe(0.7, _state(dice, Scenario(**keys)))
    if state and keys["start"] and dice.one(True, False):
        state = _dated(state, keys["start"])
    return Scenario(**keys | {"state": state})
