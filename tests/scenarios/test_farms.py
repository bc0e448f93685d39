"""Layouts and loss tables, from users' files."""

from pathlib import Path

import pytest

import windkeep
from scenarios.loading import load_scenario
from simcore.errors import InputError
from simcore.inputs.layout import Place
from tests.guides import blocks
from tests.saving import WAYS

LAYOUT = (
    "name,type,x_km,y_km,connects_to,cable\nhub,station,0,0,shore,\na,,1.5,0,hub,array\nb,big,2.5,0,a,array\n"
)
FARM = {
    "turbine": "v90-3mw",
    "layout": "layout.csv",
    "turbine_types": {"big": {"turbine": "generic-15mw"}},
    "substations": {"station": {}},
    "cables": {"array": {"failures": {"cut": {"rate_per_year": 1, "work_h": 1}}}},
}


@pytest.fixture
def load(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def load(layout=LAYOUT, loss=None, **overrides):
        Path("layout.csv").write_bytes(layout.encode() if isinstance(layout, str) else layout)
        if loss:
            Path("loss.csv").write_text(loss)
        return load_scenario(
            {"farm": FARM | ({"wake_loss": "loss.csv"} if loss else {})}, overrides=overrides
        ).scenario.farm

    return load


@pytest.mark.parametrize("way", WAYS)
def test_a_layout_reads_the_same_however_it_is_saved(load, way):
    farm = load(WAYS[way](LAYOUT))
    assert farm.layout == (
        Place("hub", "station", (0, 0)),
        Place("a", None, (1.5, 0), "hub", "array"),
        Place("b", "big", (2.5, 0), "a", "array"),
    )
    assert (farm.turbines, farm.rated_mw) == (2, 18)


def test_a_taller_type_stands_in_more_wind(load):
    assert load().turbine_types["big"].wind_factor == pytest.approx((150 / 80) ** 0.11)


def test_degrees_become_kilometres_even_across_the_date_line(load):
    text = "name,type,latitude_deg,longitude_deg,cable\n"
    text += "h,station,60,179.95,\na,,60,-179.95,array\nb,big,60.01,179.95,\n"
    _, east, north = (place.position_km for place in load(text).layout)
    assert (*east, *north) == pytest.approx((5.56, 0, 0, 1.11), abs=0.01)


def test_strings_lead_to_the_substation(load):
    strings = {"turbines_per_string": 2, "spacing_km": 2, "substation": "station", "array_cable": "array"}
    farm = load(**{"farm.layout": strings, "farm.turbines": 3, "farm.turbine_types": None})
    assert [place.connects_to for place in farm.layout] == [None, "substation", "turbine 1", "substation"]
    assert [place.position_km for place in farm.layout] == [(0, 1), (2, 0), (4, 0), (2, 2)]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("b,big", "b,bigg", r"layout.csv:4: .*bigg is not in farm.turbine_types.*Did you mean big"),
        ("0,a,array", "0,z,array", r"layout.csv:4: .*z is not the name of a row"),
        ("0,a,array", "0,a,aray", r"layout.csv:4: .*aray is not in farm.cables"),
        ("shore", "b", "run in a loop"),
        ("b,big", "a,big", "is repeated"),
        ("2.5,0", "2500,0", "layout.csv:4: lies 2,498 km"),
        ("2.5,0", ",0", "layout.csv:4: .*gives no number"),
        ("x_km", "x_m", "are in different units"),
        ("x_km,y_km", "x_m,y_m", "puts the turbines 1 m apart"),
        ("connects_to", "conects_to", "unknown column 'conects_to'. Did you mean connects_to"),
        ("b,big", "b,", "farm.turbine_types.big: is nowhere in the layout"),
    ],
)
def test_a_faulty_layout_is_refused_with_its_place(load, old, new, message):
    with pytest.raises(InputError, match=message):
        load(LAYOUT.replace(old, new))


@pytest.mark.parametrize(
    ("overrides", "message"),
    [
        ({"farm.turbines": 3}, "is 3, but the layout has 2"),
        ({"farm.layout": None}, "farm.turbines: is missing"),
        ({"farm.components.array.failures.cut": {"rate_per_year": 1, "work_h": 1}}, "would call both"),
        ({"farm.cables.array.failures.cut.vessel": "barge"}, "there is no vessel barge"),
        ({"farm.wake_loss": 8}, "farm.wake_loss"),
        ({"finance.discount_rate_per_year": 7}, "finance.discount_rate_per_year"),
        ({"finance.capital_cost": 1e9}, "needs a discount rate"),
        ({"policy": {"name": "by-level", "levels": {"array.cat": 1}}}, "Did you mean array.cut"),
    ],
)
def test_keys_that_disagree_are_refused(load, overrides, message):
    with pytest.raises(InputError, match=message):
        load(**overrides)


def test_a_loss_by_speed_is_the_same_in_a_table_and_inline(load):
    inline = load(**{"farm.wake_loss": {12: 0.05, 4: 0.2}}).wake_loss
    assert inline == load(loss="wind_speed_m_s,loss\n4,0.2\n12,0.05\n").wake_loss
    assert (inline.speeds_m_s, inline.shares) == ((4, 12), ((0.2, 0.05),))


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("4,0,0.1\n4,180,0.2", "the weather has none"),
        ("4,0,0.1\n8,180,0.2", "has no loss for 8 m/s from 0°"),
        ("4,0,0.1\n4,360,0.2", "loss.csv:3: .*a second loss"),
        ("4,0,12", "is above 1"),
    ],
)
def test_a_faulty_loss_table_is_refused(load, rows, message):
    with pytest.raises(InputError, match=message):
        load(loss=f"wind_speed_m_s,wind_direction_deg,loss\n{rows}\n")


def test_the_guides_farm_runs_and_its_report_shows_money_and_fuel(tmp_path, open_report):
    (tmp_path / "layout.csv").write_text(blocks("guides/farms.md", "csv")[0])
    (tmp_path / "farm.yaml").write_text("".join(blocks("guides/farms.md", "yaml")))
    result = windkeep.run(tmp_path / "farm.yaml", replications=1, workers=1, out=tmp_path / "out")
    assert result.cash_flow_by_year["present_value_per_year"].sum() == pytest.approx(
        result.mean("net_present_value")
    )
    assert result.fuel["co2_t_per_year"].sum() == pytest.approx(result.mean("co2_t_per_year"))
    assert result.costs["cost_per_year"].sum() == pytest.approx(result.mean("cost_per_year"))
    text = open_report(tmp_path / "out" / "report.html").inner_text("body")
    assert all(words in text for words in ("Net present value", "Cash flow", "CO2 (t)"))


def test_a_substation_with_nothing_behind_it_is_noted(load):
    load(LAYOUT.replace("0,hub,array", "0,shore,array"))
    assert "connects to the substation hub" in windkeep.check({"farm": FARM})["notes"][0]


def test_what_was_assumed_in_reading_a_loss_table_is_told(tmp_path):
    (tmp_path / "loss.txt").write_text("wind_speed_m_s\tloss\n4.000\t0\n12.000\t0\n")
    farm = {"turbines": 1, "turbine": "v90-3mw", "wake_loss": str(tmp_path / "loss.txt")}
    notes = load_scenario({"farm": farm}).scenario.site.notes
    assert any(note.startswith("loss.txt: took the point") for note in notes)
