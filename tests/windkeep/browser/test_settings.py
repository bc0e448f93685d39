"""The page's settings come from the inputs' definitions, and mean what the same keys mean in a file."""

from functools import cache
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from policies import Corrective
from scenarios.loading import load_scenario
from scenarios.studies.levers import derive_levers
from simcore.inputs.base import Share
from windkeep.browser.farm import Farm
from windkeep.browser.form import form
from windkeep.browser.values import as_text, is_number, plain, read_value, slider_for
from windkeep.browser.what_if import WhatIf

EXAMPLES = ("far-shore", "operating-farm", "floating", "li-2022-uncertain", "carroll-2016")
GEARBOX = "farm.components.gearbox.failures.replacement"


@cache
def farm_of(name):
    return Farm(load_scenario(name))


def typed(name, *entries):
    what_if = WhatIf(farm_of(name))
    for key, text in entries:
        what_if = what_if.typing(key, text)
    return what_if


def fields(what_if, query="", lost=None):
    groups = form(what_if, query, lost or {})["groups"]
    return {group["title"]: {field["key"]: field for field in group["fields"]} for group in groups}


def test_the_main_settings_are_those_of_this_farm():
    main = fields(typed("operating-farm"), lost={"gearbox.replacement": 9, "converter.repair": 5})
    assert list(main["Fleet"]) == [
        f"vessels.{name}.{key}" for name in ("ctv", "jack-up") for key in ("count", "day_rate")
    ]
    assert {key.split(".")[1] for key in main["Charter terms"]} == {"jack-up"}
    guarantee = main["Price and guarantee"]["contract.guarantee"]
    assert (guarantee["text"], guarantee["unit"], guarantee["slider"]["max"]) == ("97", "%", 100)
    first, second, *_ = main["Largest failure rates"]
    assert first == f"{GEARBOX}.weibull.scale_years" and "converter" in second
    assert "contract.guarantee" not in fields(typed("far-shore"))["Price and guarantee"]
    ideal = fields(typed("li-2022-uncertain"))
    assert "Charter terms" not in ideal and all(".life." in key for key in ideal["Largest failure rates"])


def test_a_search_finds_other_keys_by_their_words_or_their_name():
    what_if = typed("far-shore")
    for query, key in {
        "ctv speed": "vessels.ctv.speed_kn",
        "guarantee": "contract.guarantee",
        "monitoring exchange": "farm.components.main-component.failures.exchange.detection",
        "site.weather.mean_wave_height_m": "site.weather.mean_wave_height_m",
        "night": "technicians.crews",
    }.items():
        assert key in list(fields(what_if, query)["Found"])[:3], query
    assert not fields(what_if, "no such words")


def test_a_new_key_needs_no_new_form_but_free_text_of_a_users_own_is_left_out():
    class Careful(Corrective):
        max_risk: Share = 0.1
        """The risk that is borne."""
        notes_file: str = ""
        table: Path | None = None

    what_if = WhatIf(Farm(load_scenario("far-shore", plugins=[Careful]))).typing("policy", "Careful")
    shown = fields(what_if)["Maintenance policy"]
    assert [shown["policy.max_risk"][part] for part in ("label", "text", "unit")] == [
        "Highest risk",
        "10",
        "%",
    ]
    assert not {"policy.notes_file", "policy.table"} & what_if.settings.keys()
    assert what_if.typing("policy.max_risk", "25").changed_farm.loaded.scenario.policy.max_risk == 0.25


@pytest.mark.parametrize("name", EXAMPLES)
def test_each_field_reads_back_as_its_value_and_its_slider_passes_through_it(name):
    for key, setting in farm_of(name).settings.items():
        if setting.kind not in ("new", "block") and (text := as_text(setting, setting.value)):
            value = plain(setting.value)
            assert plain(read_value(setting, text)) == (
                pytest.approx(value) if is_number(value) else value
            ), key
        if slider := slider_for(setting, setting.value):
            steps = (float("".join(text.split())) - slider["min"]) / slider["step"]
            assert steps == pytest.approx(round(steps), abs=1e-6) and slider["min"] < slider["max"], key
            assert (
                read_value(setting, str(slider["min"]))
                <= setting.value
                <= read_value(setting, str(slider["max"]))
            )


@pytest.mark.parametrize("name", EXAMPLES[1:4])
def test_a_loaded_variant_or_lever_is_the_same_scenario_key_by_key(name):
    farm = farm_of(name)
    levers = {lever.name: lever.changes for lever, *_ in derive_levers(farm.loaded)}
    for title, changes in (farm.variants | levers).items():
        loaded = WhatIf(farm).loading(title, changes)
        own, stated = (dict(farm.document.override(each).data) for each in (loaded.own_changes, changes))
        for keys in (own, stated):
            policy = keys.get("policy", "corrective")
            keys["policy"] = policy if isinstance(policy, dict) else {"name": policy}
        assert own == stated, title


@pytest.mark.parametrize(
    "key, text, words",
    [
        ("vessels.ctv.count", "many", "must be a number"),
        ("vessels.ctv.count", "2.5", "whole number"),
        ("vessels.ctv.count", "-1", "at least 0"),
        ("vessels.ctv.count", "1e99", "too large"),
        ("vessels.ctv.day_rate", "4,500", "no commas"),
        ("vessels.ctv.day_rate", "4 5", "must be a number"),
        ("vessels.ctv.day_rate", "nan", "must be a number"),
        ("contract.guarantee", "101", "at most 100 %"),
        ("technicians.shift", "7 to 7", "07:00-19:00"),
        ("technicians.count", "1", "Team size"),
        ("vessels.ctv.speed_kn", "", "needs a value"),
        ("vessels.ctv.day_rate_by_month", "{13: 1}", "at most 12"),
        ("policy", "my.py", "Choose one of"),
    ],
)
def test_a_bad_value_has_its_message_at_its_own_field(key, text, words):
    what_if = typed("operating-farm", ("site.port_distance_km", "31"), (key, text))
    assert what_if.changed_farm is None and list(what_if.messages) == [key]
    assert words in what_if.messages[key]
    assert what_if.without(key).changed_farm


def test_a_block_that_is_added_asks_for_what_it_needs():
    night = "technicians.crews.night"
    what_if = typed("far-shore", ("technicians.crews", "night"))
    assert what_if.messages == {f"{night}.count": "This needs a value."}
    assert f"{night}.count" in fields(what_if, "fuel")["Other changes"]
    what_if = what_if.typing(f"{night}.count", "4")
    assert what_if.own_changes == {f"{night}.count": 4} and what_if.changed_farm
    assert (
        f"{night}.count" in fields(what_if, "fuel")["Other changes"]
    )  # so it does not vanish while typed in
    assert not what_if.typing(night, "false").changes
    assert typed("operating-farm", ("contract", "false")).changed_farm.loaded.scenario.contract is None


def test_a_field_shows_the_value_that_the_simulator_takes():
    daylight = "vessels.helicopter.daylight_only"
    assert typed("far-shore").settings[daylight].value is True
    assert typed("far-shore", (daylight, "false")).changes == {daylight: False}
    unstated = typed("far-shore", ("replications", ""))
    assert fields(unstated)["Simulations"]["replications"]["text"] == ""
    assert unstated.changed_farm.loaded.stated_replications is None


def test_another_policy_drops_the_keys_of_the_one_before():
    what_if = typed("far-shore", ("policy.first", "oldest"), ("policy", "value-first"))
    assert what_if.changes == {"policy": "value-first"} and "policy.calm_wind_speed_m_s" in what_if.settings
    assert not what_if.typing("policy.calm_wind_speed_m_s", "7").typing("policy", "corrective").changes


@settings(max_examples=12)
@given(st.sampled_from(EXAMPLES[:2]), st.data())
def test_whatever_is_typed_gives_a_farm_or_a_message_beside_a_field(name, data):
    what_if = typed(name)
    texts = st.sampled_from(
        ["", "0", "1", "3", "0.5", "true", "false", "x", "[]", "{}", "[ctv]", "{1: 2}", "[{}]"]
    )
    for _ in range(3):
        key = data.draw(st.sampled_from(list(what_if.settings)))
        what_if = what_if.typing(
            key, data.draw(texts | st.sampled_from(what_if.settings[key].definition.choices or ["2"]))
        )
        beside = [field for group in fields(what_if).values() for field in group.values() if field["message"]]
        assert bool(beside) != bool(what_if.changed_farm)
