"""Logistics that could never work are refused, and the examples that use them run."""

import pytest

import windkeep
from scenarios.loading import load_scenario
from simcore.errors import InputError

EXCHANGE = "farm.components.main-component.failures.exchange"
SMALL = {"years": 1, "farm.turbines": 8, "replications": 1}


@pytest.mark.parametrize(
    ("example", "overrides", "message"),
    [
        ("far-shore", {"site.latitude_deg": None}, "only in daylight"),
        ("far-shore", {f"{EXCHANGE}.spare_part": "main-componnet"}, "Did you mean main-component"),
        ("far-shore", {f"{EXCHANGE}.vessel": ["jack-up", "jackup"]}, "there is no vessel jackup"),
        ("far-shore", {f"{EXCHANGE}.vessel": "ctv"}, "30 h in one go"),
        ("far-shore", {f"{EXCHANGE}.work_h": 5000}, "in one go"),
        ("far-shore", {f"{EXCHANGE}.work_h": {"distribution": "exponential", "mean": 9}}, "no upper bound"),
        ("far-shore", {"vessels.sov.count": 1, f"{EXCHANGE}.technicians": 2}, "24 live at sea"),
        (
            "far-shore",
            {"vessels.sov.port_call.duration_h": 700, "vessels.sov.port_call.every_days": 1},
            "never",
        ),
        ("far-shore", {"vessels.ctv.closed_season": {"start": "01-01", "end": "12-31"}}, "never free"),
        ("far-shore", {"vessels.ctv.port_call": {"every_days": 9, "duration_h": 1}}, "only for a vessel"),
        ("far-shore", {"vessels.helicopter.seats": None}, "needs seats"),
        ("far-shore", {"spare_parts.main-component.reorder_point": 2}, "must be below stock"),
        ("floating", {"vessels.tugs.shift": "07:00-19:00"}, "for one tow"),
        ("floating", {"vessels.tugs.max_wave_height_m": 0.1}, "never within its limits"),
        ("floating", {"vessels.ctv.kind": "tug"}, "a tug needs tow"),
    ],
)
def test_logistics_that_could_never_work_are_refused(example, overrides, message):
    with pytest.raises(InputError, match=message):
        load_scenario(example, overrides=overrides)


@pytest.mark.parametrize("example", ["far-shore", "floating"])
def test_every_variant_of_an_example_runs_and_gives_another_answer(example):
    overrides = SMALL | {f"{EXCHANGE}.rate_per_year": 0.6}
    result = windkeep.compare(example, overrides=overrides, workers=1)
    costs = result.replications["cost_and_lost_revenue_per_year"]
    assert costs.nunique() >= 4


def test_parts_tows_and_forecasts_have_their_tables():
    changes = {f"{EXCHANGE}.rate_per_year": 0.6, "forecast.wave_error_m": 0.3}
    result = windkeep.run("floating", overrides=SMALL | changes, workers=1)
    exchanges = result.tasks.set_index("task").loc["main-component.exchange"]
    assert result.spare_parts["needed_per_year"].item() == exchanges["failures_per_year"]
    assert result.tows["tows_per_year"].item() == pytest.approx(exchanges["completed_per_year"], abs=0.5)
    assert result.forecasts.set_index("vessel").loc["ctv"].min() > 0
    assert result.costs["cost_per_year"].sum() == pytest.approx(result.mean("cost_per_year"))
    titles = [item.title for item in result.summary()]
    assert {"Spare parts, each year", "Tows to port, each year", "Wrong forecasts, each year"} <= set(titles)
