"""Makes any random farm one that is already running, with monitoring, uncertain rates and a contract."""

from datetime import date, timedelta

from hypothesis import strategies as st

from simcore.inputs.farm import Farm
from simcore.inputs.logistics import Forecast
from simcore.inputs.state import State
from simcore.inputs.tasks import EARLY_REPAIR, FailureMode
from simcore.lifetime.opening import Opening
from simcore.scenario import Scenario

_BONUSES = [
    {},
    {"bonus_per_point": 30},
    {"bonus_per_point": 30, "bonus_above": 0.98, "bonus_cap_per_year": 20},
    {"bonus_per_point": 30, "bonus_cap_per_year": 900},
]
contracts = st.fixed_dictionaries(
    {
        "guarantee": st.sampled_from([0.5, 0.97]),
        "basis": st.sampled_from(["energy", "time"]),
        "excluded_causes": st.sampled_from([("weather", "work"), ()]),
        "excluded_tasks": st.sampled_from([(), ("part",)]),
        "cap_per_year": st.sampled_from([None, 5000]),
    }
).flatmap(
    lambda terms: st.sampled_from(
        [
            terms | {key: 2} | bonus
            for key in ("damages_per_point", "damages_revenue_share")
            for bonus in _BONUSES
        ]
    )
)


@st.composite
def _watched(draw, mode):
    keys = dict(mode)
    if rate := mode.mean_rate_per_year:
        wear = {"rate_per_year": None, "weibull": {"scale_years": 1 / rate, "shape": 2.5}}
        keys |= draw(st.sampled_from([{}, wear, {"rate_per_year": {"mean": rate, "sd": rate / 3}}]))
    repair = {key: keys[key] for key in ("technicians", "vessel", "spare_part", "stops_turbine")}
    detection = st.fixed_dictionaries(
        {
            "share": st.sampled_from([0.7, 1]),
            "warning_days": st.sampled_from([20, 0.4, 3]),
            "repair": st.sampled_from([3, 14, 0]).map(
                lambda hours: repair | {"work_h": hours, "parts_cost": 5}
            ),
            "false_alarms_per_year": st.sampled_from([4, 0]),
            "false_alarm_visit": st.sampled_from([None, repair | {"work_h": 5, "parts_cost": 1}]),
            "cost_per_year": st.sampled_from([700, 0]),
            "cost_per_turbine_year": st.just(50),
        }
    )
    return type(mode)(**keys | {"detection": draw(detection | st.none())})


def _with_modes_changed(value, change):
    if isinstance(value, FailureMode):
        return change(value)
    if isinstance(value, dict):
        return {key: _with_modes_changed(item, change) for key, item in value.items()}
    if hasattr(value, "model_copy"):
        return value.model_copy(update=_with_modes_changed(dict(value), change))
    return value


def _some(draw, directory):
    """Assets, each with one thing that it has."""
    choices = {asset: sorted({at.name for at in found.values()}) for asset, found in directory.at.items()}
    return [(asset, draw(st.sampled_from(names))) for asset, names in choices.items() if draw(st.booleans())]


@st.composite
def _state(draw, scenario):
    opening, days = Opening(scenario), st.sampled_from([0, 0.3, 30, 400])
    jobs = [
        {
            "turbine": asset,
            "task": task,
            "days_open": 0.3 if task.endswith(EARLY_REPAIR) else draw(days),
            "worked_h": draw(st.sampled_from([0, 1])),
        }
        for asset, task in _some(draw, opening.tasks)
    ]
    return {
        "open_jobs": jobs,
        "components": [
            {"turbine": asset, "component": name, "age_days": draw(days)}
            for asset, name in _some(draw, opening.components)
            if asset != "farm"
        ],
        "last_services": [
            {"turbine": asset, "service": name, "days_ago": draw(days)}
            for asset, name in _some(draw, opening.services)
        ],
        "spare_parts": [
            {"part": part, "in_store": draw(st.integers(0, 2)), "on_order": 1, "arrives_in_days": draw(days)}
            for part in scenario.spare_parts
        ],
        "charters": [
            {"vessel": name, "arrives_in_days": draw(st.sampled_from([-2, 0, 25])), "days": 5}
            for name, vessel in scenario.vessels.items()
            if vessel.charter and vessel.count and draw(st.booleans())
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


@st.composite
def running(draw, farms):
    scenario = draw(farms)
    farm = _with_modes_changed(scenario.farm, lambda mode: draw(_watched(mode)))
    keys = dict(scenario) | {
        "farm": Farm(**dict(farm) | {"age_years": draw(st.sampled_from([1.5, 8, None]))}),
        "start": draw(st.sampled_from([date(2027, 7, 1), date(2028, 1, 31), None])),
        "months": draw(st.sampled_from([5, 14, None])),
        "contract": draw(contracts | st.none()),
    }
    if draw(st.booleans()):
        keys["forecast"] = Forecast(**dict(scenario.forecast or {}) | {"price_error_per_mwh": 15})
    state = draw(_state(Scenario(**keys)) | st.none())
    if state and keys["start"] and draw(st.booleans()):
        state = _dated(state, keys["start"])
    return Scenario(**keys | {"state": state})
