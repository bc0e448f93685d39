"""Each provider's quirks, in a few invented lines; and the real samples, where they are at hand."""

import csv

import numpy as np
import pandas as pd
import pytest

import windkeep
from scenarios.inspection import InspectOptions, read_any
from scenarios.series.record import stamp
from simcore.errors import InputError
from tests.saving import zipped

KNOT = 1852 / 3600
NAN = np.nan

FORMATS = {
    "ndbc two-digit years": (
        "YY MM DD hh WD WSPD GST WVHT\n97 03 01 00 010 05.0 06.0 01.50\n97 03 01 01 999 99.0 99.0 99.00\n",
        "1997-03-01 00:00", {"wind_speed": [5, NAN], "wave_height": [1.5, NAN], "wind_direction": [10, NAN]},
    ),
    "ndbc column added in mid-year": (
        "YYYY MM DD hh WSPD WVHT VIS TIDE\n2000 03 01 00 5.0 1.5 99.0\n2000 03 01 01 6.0 1.6 99.0 99.00\n",
        "2000-03-01 00:00", {"wind_speed": [5, 6], "wave_height": [1.5, 1.6]},
    ),
    "ndbc with minutes": (
        "YYYY MM DD hh mm  WD WSPD WVHT\n2005 03 01 00 50 99 5.0 1.5\n",
        "2005-03-01 00:50", {"wind_speed": [5], "wave_height": [1.5], "wind_direction": [99]},
    ),
    "ndbc newest first": (
        "#YY  MM DD hh mm WSPD WVHT\n#yr  mo dy hr mn m/s     m\n2021 03 01 00 20  6.0   MM\n"
        "2021 03 01 00 10  5.0  1.5\n",
        "2021-03-01 00:10", {"wind_speed": [5, 6], "wave_height": [1.5, NAN]},
    ),
    "era5": (
        "valid_time,u10,v10,u100,v100,swh,latitude\n2021-03-01 00:00:00,1,1,-3,-4,1.5,55\n"
        "2021-03-01 01:00:00,1,1,9,0,,55\n",
        "2021-03-01 00:00", {"wind_speed": [5, 9], "wave_height": [1.5, NAN], "wind_direction": [36.87, 270]},
    ),
    "open-meteo": (
        "latitude,longitude,elevation,utc_offset_seconds,timezone,timezone_abbreviation\n"
        "54,7,0,-18000,America/New_York,GMT-5\n\n"
        "time,wind_speed_10m (km/h),wind_gusts_10m (km/h),wind_wave_height (m)\n2021-03-01T00:00,36,50,1\n\n"
        "time,wind_speed_10m_max (km/h)\n2021-03-01,72\n",
        "2021-03-01 05:00", {"wind_speed": [10]},
    ),
    "nora3": (
        "#Invented. LONGITUDE:1, LATITUDE:53\n"
        "time,wind_speed_10m,wind_direction_10m,wind_speed_100m,wind_direction_100m,hs_sea,hs,hs_swell\n"
        "2021-03-01 00:00:00,4,10,5,20,1,1.5,0.5\n",
        "2021-03-01 00:00", {"wind_speed": [5], "wave_height": [1.5], "wind_direction": [20]},
    ),
    "fino": (
        "# Station: X\n# Parameter: Signifikante_Wellenhoehe_Boje\n# Unit: cm\n\n"
        "Time\tValue\tMinimum\tQuality\n\n"
        "2021-03-01 00:00:00\t99\t.5\t2\n2021-03-01 00:30:00\t-999\t-999\t9\n",
        "2021-03-01 00:00", {"wave_height": [0.99, NAN]},
    ),
    "knmi": (
        "BRON: invented\nFH = Uurgemiddelde (in 0.1 m/s); hourly mean, in tenths\n\n"
        "# STN,YYYYMMDD,   HH,   DD,   FH,   FF,   FX\n\n"
        "  321,20210228,   24,  990,   99,   90,  120\n  321,20210301,    1,  200,     ,   90,  120\n",
        "2021-03-01 00:00", {"wind_speed": [9.9, NAN], "wind_direction": [NAN, 200]},
    ),
    "erddap": (
        "station_id,time,WindSpeed,WaveHeight\n,UTC,knots,meters\nM9,2021-03-01T00:00:00Z,10,NaN\n",
        "2021-03-01 00:00", {"wind_speed": [10 * KNOT], "wave_height": [NAN]},
    ),
    "plain, in other units": (
        "Date,Time (UTC+1),Wind Speed mph,Hs [ft],wind_max\n13/03/2021,01:00,10,10,50\n",
        "2021-03-13 00:00", {"wind_speed": [4.4704], "wave_height": [3.048]},
    ),
    "plain, with repeats": (
        "time,wind (0.1 m/s)\n2021-03-01 01:00,60\n2021-03-01 00:00,50\n2021-03-01 01:00,60\n",
        "2021-03-01 00:00", {"wind_speed": [5, 6]},
    ),
    "entso-e in spring": (
        '"MTU (CET/CEST)","Day-ahead Price [EUR/MWh]","Currency","BZN|XX"\n'
        '"28.03.2021 01:00 - 28.03.2021 02:00","-1.5","EUR"\n"28.03.2021 02:00 - 28.03.2021 03:00","",""\n'
        '"28.03.2021 03:00 - 28.03.2021 04:00","2.5","EUR"\n',
        "2021-03-28 00:00", {"price": [-1.5, 2.5]},
    ),
    "entso-e with areas and labels": (
        "MTU (CET/CEST),Area,Sequence,Day-ahead Price (EUR/MWh),Intraday Price (EUR/MWh)\n"
        "26/10/2025 02:45:00 (CEST) - 26/10/2025 02:00:00 (CET),BZN|A,Sequence 1,1,\n"
        "26/10/2025 02:45:00 (CEST) - 26/10/2025 02:00:00 (CET),BZN|A,Sequence 2,7,\n"
        "26/10/2025 02:00:00 (CET) - 26/10/2025 02:15:00 (CET),BZN|A,Sequence 1,2,\n"
        "26/10/2025 02:00:00 (CET) - 26/10/2025 02:15:00 (CET),BZN|B,Sequence 1,8,\n",
        "2025-10-26 00:45", {"price": [1, 2]},
    ),
    "smard in autumn": (
        "\ufeffDatum von;Datum bis;Nord [€/MWh] Originalauflösungen;Süd [€/MWh] Originalauflösungen\n"
        "31.10.2021 02:00;31.10.2021 03:00;1.001,5;-\n31.10.2021 02:00;31.10.2021 03:00;-2,5;3\n",
        "2021-10-31 00:00", {"price": [1001.5, -2.5]},
    ),
    "smard with the hour apart": (
        "Datum;Anfang;Ende;Nord [€/MWh] Berechnete Auflösungen\n01.07.2021;02:00;03:00;1,5\n",
        "2021-07-01 00:00", {"price": [1.5]},
    ),
    "smard in english": (
        "Start date;End date;North [€/MWh] Original resolutions\n"
        "Jul 1, 2021 12:00 AM;Jul 1, 2021 1:00 AM;1.5\n",
        "2021-06-30 22:00", {"price": [1.5]},
    ),
    "plain prices, newest first": (
        "time (Europe/London),price (p/kWh)\n2021-10-31 02:00,3\n2021-10-31 01:00,2\n2021-10-31 01:00,1\n",
        "2021-10-31 00:00", {"price": [10, 20, 30]},
    ),
    "a logger's statistics": (
        '"TOA5","mast","CR1000X","77","Std.05","CPU:a.CR1X","123","Ten"\n'
        '"TIMESTAMP","RECORD","WS_80","WS_80","Batt","Rain","Flux"\n'
        '"TS","RN","knots","knots","V","tips","umol"\n'
        '"","","Max","Avg","Min","Tot","Smp"\n"2021-03-01 00:00:00",0,30,10,12,0,1\n'
        '"2021-03-01 00:10:00",1,30,"NAN",12,0,1\n',
        "2021-03-01 00:00", {"wind_speed": [10 * KNOT, NAN]},
    ),
    "booms and their spreads": (
        "Created 10-05-2021 14:36 by a program\n\nCalm threshold = 0 m/s\nTime zone = (UTC+01:00) Berlin\n\n"
        "Date/Time\tSpd80mN\tSpd40mN\tSpd80mNStd\tSpd80mNMax\tDir78mSStd\tDir78mS\n"
        "13/03/2021 01:00\t8\t7\t1\t11\t6\t114\n",
        "2021-03-13 00:00", {"wind_speed": [8], "wind_direction": [114]},
    ),
    "a row of heights": (
        "variable_name,pressure,wind_speed,wind_speed\nheight,0,10,80\n"
        "2021-03-01 01:00:00+01:00,98405.7,5,7\n2021-03-01 02:00:00+01:00,98405.7,6,8\n",
        "2021-03-01 00:00", {"wind_speed": [7, 8]},
    ),
    "nora10 under a line of groups": (
        " NORA10 DATA\n LATITUDE: 60.0, LONGITUDE: 2.0\n      WIND SPEED   TOTAL SEA   SWELL\n"
        "YEAR  M  D  H  W10 W100 D100   HS   TP   HS   TP\n"
        "1990  3  1  0  4.0  5.0 349.  1.9  9.2  0.3  3.2\n",
        "1990-03-01 00:00",
        {"wind_speed": [5], "wind_direction": [349], "wave_height": [1.9], "wave_period": [9.2]},
    ),
    "facts wider than the table": (
        "Source,Location ID,City,Latitude,Longitude,Local Time Zone,Elevation,Time Zone\n"
        "X,1,-,40.5,-70.1,-5,0,0\n"
        "Year,Month,Day,Hour,Minute,Wind Speed\n2021,3,1,0,30,5\n2021,3,1,1,30,6\n",
        "2021-03-01 00:30", {"wind_speed": [5, 6]},
    ),
    "smhi, with remarks beside the rows": (
        "Stationsnamn;Stationsnummer;Mäthöjd\nÖ;1;10.0\n\nParameternamn;Beskrivning;Enhet\n"
        "Vindhastighet;medelvärde 10 min;meter per sekund\n\n"
        "Tidsperiod (fr.o.m);Tidsperiod (t.o.m);Höjd;Latitud\n"
        "1995-01-01 00:00:00;2021-04-01 00:00:00;2.0;57.1\n\n"
        "Datum;Tid (UTC);Vindhastighet;Kvalitet;;Tidsutsnitt:\n"
        "2021-03-01;05:00:00;5.0;G;;Kvalitetskontrollerade data\n2021-03-01;06:00:00;6.0;G\n"
        "2021-03-01;07:00:00;7.0;Y\n",
        "2021-03-01 05:00", {"wind_speed": [5, 6, 7]},
    ),
    "dwd": (
        "STATIONS_ID;MESS_DATUM;QN_3;   F;   D;eor\n   3;2021030107;    5;   2.1;  250;eor\n"
        "   3;2021030108;    5;  -999;  990;eor\n",
        "2021-03-01 07:00", {"wind_speed": [2.1, NAN], "wind_direction": [250, NAN]},
    ),
    "solar time": (
        "-BEGIN HEADER-\nDates (month/day/year): 03/01/2021 through 03/01/2021 in LST\n"
        "Location: Latitude  41.0   Longitude -71.2\nWS50M     Wind Speed at 50 Meters (m/s)\n-END HEADER-\n"
        "YEAR,MO,DY,HR,WS50M,WD50M\n2021,3,1,0,5.6,10\n",
        "2021-03-01 05:00", {"wind_speed": [5.6], "wind_direction": [10]},
    ),
    "meteostat": (
        "time,temp,wdir,wspd,wpgt\n2021-03-01 00:00:00,3,10,36,50\n",
        "2021-03-01 00:00", {"wind_speed": [10], "wind_direction": [10]},
    ),
    "names that only a legend explains": (
        "Station Name: A\nLatitude:53.1  ,Longitude: -9.9\n\ndate:  -  Date and Time (utc)\n"
        "mws:  -  Mean Wind Speed (knot)\nhgt:  -  Highest Gust, as wind speed (knot)\n\n"
        "date,ind,mws,ind,hgt\n01-mar-2021 00:00,2,10,2,20\n",
        "2021-03-01 00:00", {"wind_speed": [10 * KNOT]},
    ),
    "units in a title": (
        "Wind speed in knots at 10 m; wave height in feet\ntime,wind,hs\n20210301:0010,10,10\n",
        "2021-03-01 00:10", {"wind_speed": [10 * KNOT], "wave_height": [3.048]},
    ),
    "coastal buoy": (
        "Date/Time (GMT)\tLatitude\tFlag\tHs (Hm0)(m)\tHmax (m)\tTp (s)\tTz (Tm)(s)\tDirp (degrees)\n"
        "01-Mar-2021 00:00:00\t50.1\t0\t1.5\t2\t7\t4\t200\n"
        "01-Mar-2021 00:30:00\t50.1\t9\t9999\t2\t9999\t4\t9\n",
        "2021-03-01 00:00", {"wave_height": [1.5, NAN], "wave_period": [7, NAN]},
    ),
    "copernicus marine": (
        "# Product: invented\n"
        "time,latitude,longitude,VHM0_SW1,VHM0_WW,VHM0,VCMX,VTPK,eastward_wind,northward_wind\n"
        "2021-03-01T00:00:00.000Z,54,6,1,1,1.5,3,7,0,-5\n",
        "2021-03-01 00:00",
        {"wind_speed": [5], "wind_direction": [0], "wave_height": [1.5], "wave_period": [7]},
    ),
    "standard names": (
        "time,sea_surface_primary_swell_wave_significant_height,sea_surface_wind_wave_significant_height,"
        "sea_surface_wave_maximum_height,sea_surface_wave_significant_height,wind_speed_of_gust,wind_speed,"
        "wind_to_direction,sea_surface_wave_period_at_variance_spectral_density_maximum\n"
        "2021-03-01 00:00,1,1,3,1.5,9,5,10,7\n",
        "2021-03-01 00:00",
        {"wind_speed": [5], "wind_direction": [190], "wave_height": [1.5], "wave_period": [7]},
    ),
    "copernicus marine, a variable on each row": (
        "variable,platform_id,time,depth,value,value_qc\nVHM0,1,2021-03-01T00:00:00Z,0,1.5,1\n"
        "WSPD,1,2021-03-01T00:00:00Z,-4,5,1\nVHM0,1,2021-03-01T01:00:00Z,0,2,1\n"
        "TEMP,1,2021-03-01T01:00:00Z,1,9,1\n",
        "2021-03-01 00:00", {"wind_speed": [5, NAN], "wave_height": [1.5, 2]},
    ),
    "nord pool in autumn": (
        "Elspot Prices in EUR/MWh;;;\nData was last updated 31-12-2021;;;\n;Hours;SYS;Preis\n"
        "31-10-2021;01\xa0-\xa002;1;1,5\n31-10-2021;02\xa0-\xa003;1;2,5\n31-10-2021;02\xa0-\xa003;1;3,5\n",
        "2021-10-30 23:00", {"price": [1.5, 2.5, 3.5]},
    ),
    "a local date beside a time in UTC": (
        "SettlementDate,SettlementPeriod,StartTime,SystemSellPrice\n2021-07-01,1,2021-06-30T23:00:00Z,1\n"
        "2021-07-01,3,2021-07-01T00:00:00Z,2\n",
        "2021-06-30 23:00", {"price": [1, 2]},
    ),
    "hours by their ends": (
        "Delivery Date,Hour Ending,Settlement Point Price\n03/13/2021,01:00,1\n03/13/2021,02:00,2\n",
        "2021-03-13 00:00", {"price": [1, 2]},
    ),
    "intervals by their ends": (
        "REGION,SETTLEMENTDATE,TOTALDEMAND,RRP,PERIODTYPE\nA,2021/03/01 10:05:00,9,1,T\n"
        "A,2021/03/01 10:10:00,9,2,T\n",
        "2021-03-01 00:00", {"price": [1, 2]},
    ),
    "the unit under the name, in words": (
        'Datum (MEZ),Day Ahead Auktion (XX)\n,"Preis (EUR/MWh, EUR/tCO2)"\n2021-03-01T01:00+01:00,1\n',
        "2021-03-01 00:00", {"price": [1]},
    ),
}  # fmt: skip


@pytest.fixture
def read(tmp_path):
    def read_text(text, **options):
        (tmp_path / "f").write_text(text, "utf-8")
        return read_any(tmp_path / "f", InspectOptions(**options))[0]

    return read_text


@pytest.mark.parametrize("name", FORMATS)
def test_formats(read, name):
    text, start, expected = FORMATS[name]
    record = read(text)
    assert stamp(record.utc_s[0]) == start
    assert set(record.series) == set(expected)
    for kind, values in expected.items():
        np.testing.assert_allclose(record.series[kind].values, values, rtol=1e-4)


@pytest.mark.parametrize(
    "spelling",
    ["%Y-%m-%dT%H:%M:%S.000Z", "%Y/%m/%d %H:%M", "%d.%m.%Y %H:%M", "%d/%m/%Y %H:%M:%S", "%m/%d/%y %H:%M"]
    + ["%d-%m-%y %H:%M", "%y/%m/%d %H:%M", "%m/%d/%Y %I:%M %p", "%d-%b-%Y %H:%M", "%a, %d %B %Y %H:%M GMT"]
    + ["%b %d, %Y %I:%M:%S %p", "%Y%m%d%H%M", "%Y%m%d%H", "%Y%m%dT%H%M", "%Y%m%d %H:%M", "%Y-%m-%d %H"]
    + [
        "%d.%m.%Y %H.%M",
        "%Y-%m-%d;%H:%M",
        "%Y-%m-%d-%H",
        "%d/%m/%Y/%H",
        "%Y-%m-%d:%H",
        "%Y-%m-%dT%HZ",
        "%Y%m%d;%H%M",
        "unix",
        "milliseconds",
        "serial",
        "offset",
        "midnight",
    ],
)
def test_date_spellings(read, spelling):
    times = pd.date_range("2019-12-25", periods=300, freq="3h").as_unit("s")
    cells = {
        "unix": times.asi8,
        "milliseconds": times.asi8 * 1000,
        "serial": np.round(times.asi8 / 86400 + 25569, 5),
        "offset": times.tz_localize("UTC").tz_convert("Asia/Kolkata").strftime("%Y-%m-%d %H:%M%z"),
        "midnight": times.strftime("%d/%m/%Y %H:%M").str.removesuffix(" 00:00"),
    }.get(spelling, times.strftime(spelling))
    header = "date;time;wind\n" if ";" in spelling else "time;wind\n"
    assert read(header + "".join(f"{cell};5\n" for cell in cells)).utc_s.tolist() == times.asi8.tolist()


@pytest.mark.parametrize(
    "text, message",
    [
        ("time,wind\n01/02/2021 00:00,5\n02/02/2021 00:00,5", ":2: .*day-first or month-first.*`date_order`"),
        ("time,wind\n2021-02-28 00:00,5\n2021-02-30 00:00,5", ":3: .*not a date"),
        ("time,wind\n13/02/2021 00:00,5\n14/02/2021 00:00,5\n02/15/2021 00:00,5", ":4: .*not a date"),
        ("time,wind\n2021-02-28 25:00,5", ":2: .*not a date"),
        ("time,wind\n2021-02-28 00:00,5\n,5", ":3: .*no valid date"),
        ("time,wind\n1,5\n2,5", "not a date"),
        ("time,u100,v10\n2021-03-01 00:00,1,1", "'u100' and 'v10' are at different heights"),
        ("time,wind (Bft)\n2021-03-01 00:00,5", "'Bft' is not a known unit"),
        ("time,ws_a,ws_b\n2021-03-01 00:00,5,6", "several columns of wind speed"),
        ("time (CET),price\n2021-03-28 02:00,5", ":2: .*clocks skip it"),
        ("time,price\n2021-10-31 02:00,5\n2021-10-31 02:00,6", ":3: .*clocks seem to go back"),
        (
            "time,wind\n2021-03-01,5\n2021-03-02,5\n2021-03-01,6\n2021-03-02,6",
            "`where`",
        ),
    ],
)
def test_refusals(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_everything_can_be_stated(read):
    text = "id,when,a,b\nX,01/02/2021 01:00,10,150\nY,01/02/2021 01:00,1,1\nX,01/02/2021 02:00,77,150\n"
    record = read(
        text, time_column="when", date_order="month-first", time_zone="Europe/Berlin", where={"id": "x"},
        wind_column="a", wind_unit="knots", wind_height_m=4, wave_column="b", wave_unit="cm",
        missing_values=[77],
    )  # fmt: skip
    assert stamp(record.utc_s[0]) == "2021-01-02 00:00"
    np.testing.assert_allclose(record.series["wind_speed"].values, [10 * KNOT, NAN])
    assert (record.series["wind_speed"].height_m, record.series["wave_height"].values[0]) == (4, 1.5)


def test_it_says_which_zone_it_took(read):
    text = FORMATS["smard in autumn"][0]
    assert "took 'Nord" in read(text).notes[0]
    assert read(text, price_column="süd").series["price"].values[1] == 3
    assert "took the rows of 'BZN|A'" in read(FORMATS["entso-e with areas and labels"][0]).notes[0]


@pytest.mark.parametrize("engine", ["h5netcdf", "scipy"])
def test_netcdf_grids_in_an_archive(tmp_path, engine):
    xarray = pytest.importorskip("xarray")
    place = {"valid_time": pd.date_range("2021-03-01", periods=2, freq="h"), "latitude": [55, 54.75]}
    place["longitude"] = [359.0, 359.25, 359.5]
    scale = np.arange(1.0, 13).reshape(2, 2, 3)
    wind = {"u100": (tuple(place), 3 * scale, {"units": "m s**-1"}), "v100": (tuple(place), 4 * scale)}
    files = {"wind.nc": wind, "waves.nc": {"swh": (tuple(place), scale / 10)}}
    packed = {
        name: bytes(xarray.Dataset(data, place).to_netcdf(engine=engine)) for name, data in files.items()
    }
    (tmp_path / "era5.zip").write_bytes(zipped(packed))

    result = windkeep.inspect(tmp_path / "era5.zip", overrides={"latitude_deg": 55.1, "longitude_deg": -0.5})
    assert result.series["mean"].tolist() == pytest.approx([5 * (3 + 9) / 2, (3 + 9) / 20])
    assert "55 N, 359.5 E" in result.notes[0]
    with pytest.raises(InputError, match="no point within a degree"):
        windkeep.inspect(tmp_path / "era5.zip", overrides={"latitude_deg": 5, "longitude_deg": 55})


def test_real_downloads(shared_data):
    means = {"wind_speed": ("wind", "mean_wind_ms"), "wave_height": ("hs", "mean_hs_m")}
    means["price"] = ("price", "mean_price_eur_mwh")
    rows = list(csv.DictReader((shared_data / "files/expected.csv").read_text("utf-8").splitlines()))
    assert len(rows) >= 15
    for row in rows:
        path = shared_data / "files" / row["file"]
        if "u100 is paired with v10" in row["note"]:
            with pytest.raises(InputError, match="'u100' and 'v10' are at different heights"):
                windkeep.inspect(path)
            continue
        found = windkeep.inspect(path).to_json()
        assert (found["rows"], found["start"], found["end"]) == (int(row["rows"]), row["first"], row["last"])
        assert {
            kind: (one["column"], one["missing"], one["mean"]) for kind, one in found["series"].items()
        } == {
            kind: (
                row[f"{short}_column"].removesuffix(" (knots)"),
                int(row[f"{short}_missing"]),
                pytest.approx(float(row[mean]), rel=2e-4),
            )
            for kind, (short, mean) in means.items()
            if row[mean]
        }


@pytest.mark.parametrize(
    "header, unit, height_m",
    [
        ("wind (1/10 m/s)", "0.1 m/s", None),
        ("Wind speed (100m km/h)", "km/h", 100),
        ("Wind speed (mean, at 80 m) [kn]", "knots", 80),
        ("wind_speed_10min_kts", "knots", None),
        ("WS100 (m s-1)", "m/s", 100),
        ("wind_speed_2", "m/s", None),
        ("km/h Wind Speed 80m", "km/h", 80),
        ("WindSpeedKmph", "km/h", None),
        ("windspeedmph", "mph", None),
        ("wind speed at 50 meters (kn)", "knots", 50),
        ("Windgeschwindigkeit 33 m in km/h", "km/h", 33),
    ],
)
def test_units_and_heights_in_a_header(read, header, unit, height_m):
    wind = read(f"time;{header}\n2021-03-01 00:00;5").series["wind_speed"]
    assert (wind.unit, wind.height_m) == (unit, height_m)
