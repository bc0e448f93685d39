"""Layouts and turbines as the field keeps them."""

import json

import numpy as np
import pytest

import windkeep
from scenarios.farm.layouts import read_layout
from scenarios.farm.turbines import TurbineFile, load_turbine
from scenarios.loading import load_scenario
from simcore.errors import InputError


def geojson(points, crs=None):
    features = [
        {
            "type": "Feature",
            "properties": {"Name": name, "x": 0},
            "geometry": {"type": "Point", "coordinates": point},
        }
        for name, point in zip("ab", points, strict=True)
    ]
    features.append({"type": "Feature", "geometry": {"type": "LineString", "coordinates": points}})
    named = {"crs": {"type": "name", "properties": {"name": f"urn:ogc:def:crs:EPSG::{crs}"}}} if crs else {}
    return json.dumps({"type": "FeatureCollection", **named, "features": features}, indent=1)


@pytest.fixture
def layout(tmp_path):
    def read(text):
        (tmp_path / "l").write_text(text, "utf-8")
        return read_layout("l", tmp_path, (), (), ())

    return read


@pytest.mark.parametrize(
    "text",
    [
        "Name,Latitude,Longitude,Remarks\na,60,-6.03,new blades\nb,60.01,-6,",
        "Turbine ID;Lat (WGS84);Long (WGS84);Easting;Northing\na;60;-6,03;1;1\nb;60,01;-6;2;2",
        "WTG\tLatitude\tLongitude\na\t60°00'00\"N\t6°01'48\"W\nb\t60° 00.600' N\t006° 00.000' W",
        "ID,Easting [m],Northing [m],Water depth\na,500000,6000000,30\nb,501668,6001112,31",
        "label,Easting,Northing\na,500000,6000000\nb,501668,6001112",
        "name,X,Y\na,0,0\nb,1.668,1.112",
        "WTG,Easting ETRS89 UTM32N,Northing ETRS89 UTM32N\na,500000,6000000\nb,501668,6001112",
        "Name,Ref,POINT_X,POINT_Y,lat\nBank,a,500000,6000000,54\nBank,b,501668,6001112,54",
        "Title,Type,ylat,xlong\na,M-8.0,60,-6.03\nb,M-8.0,60.01,-6",
        "name,Latitude (N),Longitude (W)\na,60,6.03\nb,60.01,6",
        "name,lat,lon\na,60-00.0N,006-01.8W\nb,60-00.6N,006-00.0W",
        geojson([[32500000, 6000000], [32501668, 6001112]], 4647),
        geojson([[-6.03, 60], [-6, 60.01]], 4258).replace(
            '"properties": {', '"id": 1, "properties": {"@id": 1,'
        ),
        geojson([[-6.03, 60, 0], [-6, 60.01, 0]]),
        geojson([[500000, 6000000], [501668, 6001112]], 25832),
        geojson([[0, 8399738], [3339.6, 8401965]], 3857),
    ],
)
def test_the_same_two_turbines(layout, text):
    (a, b), _ = layout(text)
    assert (a.name, b.name) == ("a", "b")
    np.testing.assert_allclose(np.subtract(b.position_km, a.position_km), [1.668, 1.112], atol=0.002)


def test_what_is_left_out_or_assumed_is_noted(layout):
    places, notes = layout("x,y,kind\n0,0,Substation\n900,0,WTG\n1800,0,WTG")
    assert [place.name for place in places] == ["turbine 1", "turbine 2", "turbine 3"]
    assert all(
        words in str(notes)
        for words in ("as in m", "numbered", "columns 'kind'", "'Substation' as a turbine")
    )


@pytest.mark.parametrize(
    "text, message",
    [
        ("name,x,y\na,6.01,54\nb,6.02,54", "state no unit.*longitude and latitude"),
        ("name,Latitude\na,54", "not the other half"),
        ("name,lat,lon\na,54°61'N,6°E", ":2: .*not an angle"),
        (geojson([[500000, 6000000], [501668, 6001112]]), "not in degrees.*Export it in WGS 84"),
        ('{"type": "FeatureCollection", "features": [', "cannot be read as GeoJSON"),
    ],
)
def test_refused_layouts(layout, text, message):
    with pytest.raises(InputError, match=message):
        layout(text)


def test_a_layout_whose_positions_are_not_found_says_so(layout):
    assert "no travel inside the farm" in str(layout("name,where\na,north\nb,south")[1])


def test_a_substation_among_the_names_is_noted(layout):
    assert "'BANK_OSS' as a turbine" in str(layout("name,x_km,y_km\nBANK_OSS,0,0\na,1,0\nb,2,0")[1])


def wtg_table(density, rated_w):
    points = "".join(f'<DataPoint WindSpeed="{v}" PowerOutput="{p}"/>' for v, p in ((3, 1e5), (12, rated_w)))
    limits = '<StartStopStrategy LowSpeedCutIn="3" HighSpeedCutOut="25"/>'
    return (
        f'<PerformanceTable AirDensity="{density}">{limits}<DataTable>{points}</DataTable></PerformanceTable>'
    )


WTG = (
    '<?xml version="1.0" encoding="UTF-8"?>\n<WindTurbineGenerator Description="Ø">'
    f"<SuggestedHeights><Height>90</Height></SuggestedHeights>{wtg_table(1, 4e6)}{wtg_table(1.225, 5e6)}"
    "</WindTurbineGenerator>"
)


@pytest.fixture
def turbine(tmp_path):
    def load(text, encoding="utf-8", **keys):
        (tmp_path / "t").write_text(text, encoding)
        return load_turbine(TurbineFile(file=str(tmp_path / "t"), **keys), tmp_path)

    return load


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
@pytest.mark.parametrize(
    "text",
    [
        WTG,
        "hub_height: 90\nperformance:\n  cutin_wind_speed: 3\n  cutout_wind_speed: 25\n  rated_power: 5e6\n"
        "  power_curve: {power_wind_speeds: [0, 3, 12], power_values: [0, 1e5, 5000000.4]}\n",
        "hub_height: 90\npower_thrust_table:\n  wind_speed: [3, 12, 25, 25.01, 50]\n"
        "  power: [100, 5000, 5000, 0, 0]\n",
    ],
    ids=["wasp", "windio", "floris"],
)
def test_turbine_files(turbine, text, encoding):
    read = turbine(text, encoding)
    np.testing.assert_allclose(read.power_mw(np.array([2.9, 7.5, 24.9, 25.1])), [0, 2.55, 5, 0])
    assert (read.hub_height_m, turbine(text, hub_height_m=70).hub_height_m) == (90, 70)


@pytest.mark.parametrize(
    "text",
    [
        "generator_efficiency: 0.9\npower_thrust_table: {wind_speed: [4, 10], power: [0.4, 0.4]}",
        "performance:\n  generator_efficiency: 0.9\n"
        "  Cp_curve: {Cp_wind_speeds: [4, 10], Cp_values: [0.4, 0.4]}",
    ],
)
def test_power_from_its_coefficient(turbine, text):
    wind = np.array([4.0, 7, 10])
    expected_mw = 0.9 * 0.4 * 0.5 * 1.225 * np.pi * 50**2 * wind**3 / 1e6
    np.testing.assert_allclose(turbine(f"rotor_diameter: 100\n{text}").power_mw(wind), expected_mw, rtol=1e-5)


@pytest.mark.parametrize(
    "text",
    [
        "turbine_type,2.5,3,7.5,12,25\nA,0,1,2,3,3\nB,,100000,,5000000,5000000",
        "Turbine ID;Type;kW at 3 m/s;kW at 12 m/s;kW at 25 m/s\n1;A;1;2000;2000\n2;B;100;5000;5000",
    ],
)
def test_a_turbine_on_each_row(turbine, text):
    where = {"turbine_type" if "," in text else "type": "B"}
    np.testing.assert_allclose(turbine(text, where=where).power_mw(np.array([2.9, 7.5, 25])), [0, 2.55, 5])


@pytest.mark.parametrize("entity", ['"90"', 'SYSTEM "height.txt"'])
def test_xml_expands_no_entities(turbine, tmp_path, entity):
    (tmp_path / "height.txt").write_text("90")
    text = WTG.replace("\n", f"\n<!DOCTYPE a [<!ENTITY h {entity}>]>").replace(">90<", ">&h;<")
    with pytest.raises(InputError, match=":2: .*never expanded"):
        turbine(text)


def test_a_built_in_turbine_at_another_rating(small_farm):
    wind = np.linspace(0, 30, 61)
    built_in = load_scenario(small_farm).scenario.farm.turbine
    scaled = load_scenario(small_farm, overrides=["farm.turbine.rated_mw=4.5"]).scenario.farm
    np.testing.assert_allclose(scaled.turbine.power_mw(wind), 1.5 * built_in.power_mw(wind))
    assert scaled.rated_mw == 13.5


def test_inspect_points_a_scenario_to_check(small_farm):
    with pytest.raises(InputError, match="windkeep check"):
        windkeep.inspect(small_farm)


@pytest.mark.parametrize(
    "text",
    [
        "Name,Wind Class,Wind Speed Array,Power Curve Array\nA,I,3|8|12,0|1|2\nB,I,3|8|12,0|900|3000",
        "name,power_curve_wind_speeds,power_curve_values,power_coefficient_curve_values\n"
        'A,,,\nB,"[3.0, 8.0, 12.0]","[0.0, 900.0, 3000.0]","[0, 0.4, 0.3]"',
    ],
)
def test_a_curve_listed_in_two_cells_of_each_row(turbine, text):
    with pytest.raises(InputError, match=r"(?i)`where: {name: 'A'}`, or 'B'"):
        turbine(text)
    assert turbine(text, where={"name": "B"}).power_curve_kw == {3: 0, 8: 900, 12: 3000}


@pytest.mark.parametrize("rated", ["5e6", "5000"])
def test_power_from_a_flat_coefficient_stops_at_the_rating(turbine, rated):
    curve = "{Cp_wind_speeds: [4, 25], Cp_values: [0.45, 0.45]}"
    read = turbine(f"rotor_diameter: 120\nperformance:\n  rated_power: {rated}\n  Cp_curve: {curve}")
    assert max(read.power_curve_kw.values()) == 5000


def test_a_curve_in_shares_takes_the_rating_that_its_refusal_asks_for(turbine):
    text = "wind,power\n3,0\n8,0.4\n12,1"
    with pytest.raises(InputError, match="MW, with `rated_mw`"):
        turbine(text)
    assert turbine(text, power_unit="MW", rated_mw=7).power_curve_kw == {3: 0, 8: 2800, 12: 7000}
