"""Each refusal's advice is taken from its own words and followed, until the file is read."""

import re

import pandas as pd
import pytest
import yaml

import windkeep
from simcore.errors import InputError
from tests.saving import workbook, zipped

STATED = {
    "date_order": "day-first",
    "decimal": "point",
    "time_zone": "Europe/Berlin",
    "wind_unit": "km/h",
    "header_line": 2,
    "missing_values": [-3],
    "hub_height_m": 100,
}
"""What the user knows, where the advice names only the key."""


def rows(header, *cells, hours=4):
    return header + "\n" + "".join(f"2021-03-13 0{hour}:00,{row}\n" for hour in range(hours) for row in cells)


def periods(counts):
    days = "".join(f"{day},{number},5\n" for day, count in counts.items() for number in range(1, count + 1))
    return "date,settlement period,price\n" + days


LONG = "mean_wind_speed_of_the_anemometer_on_the_boom_that_points_towards_the_"
FILES = {
    "stations": rows("time,who,wind", "a,5", "b,6"),
    "stations and heights": rows("time,who,z,wind", "a,10,5", "b,10,6", "a,80,7", "b,80,8"),
    "a grid": rows("time,lat,lon,wind", "54,6,5", "54,7,6", "55,6,7", "55,7,8"),
    "a name with a comma": rows("time,Who (id),price", '"a, b",5', "c,6"),
    "two anemometers": rows("time,ws_a,ws_b", "5,6"),
    "long names": rows(f"time,{LONG}north,{LONG}south", "5,6"),
    "two buoys": rows("time,hs_a,hs_b", "1,2"),
    "unknown names": rows("time,a,b", "5,6"),
    "unknown units": rows("time,wind (furlongs),hs (fathoms)", "5,1"),
    "unknown price unit": rows("time,price (p/therm)", "5"),
    "zones": "Prices\n" + rows("time,north,south", "5,6"),
    "unknown time": "a,b,c,when,wind\n1,1,1,2021-03-13,5\n",
    "date order": "time,wind\n01/02/2021 00:00,5\n",
    "decimal mark": "time;wind\n2021-03-13 00:00;5.123\n2021-03-13 01:00;5\n",
    "autumn": "time,price\n2021-10-31 02:00,5\n2021-10-31 02:00,6\n",
    "spring": "time (CET),price\n2021-03-28 02:00,5\n",
    "some offsets": "time,price\n2021-03-13 00:00Z,5\n2021-03-13 02:00,5\n",
    "periods on a fixed clock": periods({"2021-03-27": 48, "2021-03-28": 48}),
    "25 hours": periods({"2021-10-30": 24, "2021-10-31": 25}),
    "sheets": workbook({name: [["wind", "power"], [3, 0], [12, 3000]] for name in "AB"}),
    "a curve on each row": "name,3,8,12\nA,0,900,3000\nB,0,1000,4000\n",
    "a curve in each column": "wind,A,B\n3,0,0\n8,900,1000\n12,3000,4000\n",
    "stacked curves": "model,wind,power\nA,3,0\nA,12,3000\nA,20,3000\nB,3,0\nB,12,4000\nB,20,4000\n",
    "a curve in km/h": "wind,power\n10,0\n90,3000\n",
    "a curve in shares": "wind,power\n3,0\n12,1\n",
    "a stray file": zipped({"a.csv": rows("time,wind", "5"), "b.txt": "1,2\n3,4"}),
}


def keys_advised(fault):
    advice = fault.suggestion or ""
    if whole := re.search(r"`(\w+: [^`]+)`", advice):
        return yaml.safe_load(whole[1])
    key = re.search(r"[Ss]et `([\w.]+)`", advice)[1]
    choice = re.search(r"(?:one of|such as) (?:'([^']+)'|([\w/+ ]+))", advice)
    if key == "power_unit":
        return {key: "MW"}
    return {key: choice[1] or choice[2] if choice else STATED[key.rpartition(".")[2]]}


def follow(read, prefix=""):
    """The keys that it took. Advice that leads to the same fault again fails."""
    keys, seen = {}, set()
    while True:
        try:
            read(keys)
        except InputError as error:
            fault = error.faults[0]
            assert (fault.cause, fault.key, fault.suggestion) not in seen and len(seen) < 5, str(error)
            seen.add((fault.cause, fault.key, fault.suggestion))
            for key, value in keys_advised(fault).items():
                name = key if "." in key or key == "currency" else prefix + key
                keys[name] = keys.get(name, {}) | value if isinstance(value, dict) else value
        else:
            return keys


@pytest.mark.parametrize("name", FILES)
def test_advice_on_a_file(tmp_path, name):
    (tmp_path / "f").write_bytes(FILES[name].encode() if isinstance(FILES[name], str) else FILES[name])
    assert follow(lambda keys: windkeep.inspect(tmp_path / "f", overrides=keys))


def test_advice_in_a_scenario_that_names_a_bare_path(tmp_path, small_farm):
    year = pd.date_range("2021", "2022", freq="h", inclusive="left")
    pd.DataFrame({"ws_10m_a": 5, "ws_10m_b": 6, "hs": 1}, year).drop(year[50:60]).to_csv(tmp_path / "w.csv")
    pd.DataFrame({"price (DKK/MWh)": 400}, year).drop(year[50:60]).to_csv(tmp_path / "p.csv")
    (tmp_path / "c.csv").write_text("wind,power\n3,0\n12,3000\n")
    weather = {"site.weather": tmp_path / "w.csv", "farm.turbine": tmp_path / "c.csv"}
    assert follow(lambda keys: windkeep.check(small_farm, overrides=weather | keys), "site.weather.") == {
        "site.weather.wind_column": "ws_10m_a",
        "farm.turbine.hub_height_m": 100,
        "site.weather.fill_gaps": "copy",
    }
    priced = {"site.price_per_mwh": tmp_path / "p.csv"}
    keys = follow(lambda keys: windkeep.check(small_farm, overrides=priced | keys), "site.price_per_mwh.")
    assert keys == {"currency": "DKK", "site.price_per_mwh.fill_gaps": "copy"}


@pytest.mark.parametrize(
    "content, kind",
    [
        (b'{ "hourly": {"time": []}}', "JSON"),
        (b"<?xml version='1.0'?><Publication_MarketDocument/>", "XML"),
        (b"<?xml version='1.0'?><kml/>", "a KML map"),
        (b"\x00\x00\x27\x0a\x00", "a shapefile"),
        (b"GRIB\x00", "a GRIB file"),
        (b"name: x\nassembly:\n  hub_height: 150\n", "a windIO turbine design"),
        (b"power_thrust_table:\n  power_thrust_data_file: a.csv\n", "a curve for each sea state"),
        (rows("time,wind (Bft)", "5").encode(), "Beaufort"),
    ],
)
def test_a_format_that_is_not_supported_is_named(tmp_path, content, kind):
    (tmp_path / "f").write_bytes(content)
    with pytest.raises(InputError, match=f"{kind}.*not supported"):
        windkeep.inspect(tmp_path / "f")
