"""What providers fix by convention, and so leave unsaid in their files."""

from dataclasses import dataclass

from scenarios.series.zones import CENTRAL_EUROPE
from scenarios.tables.table import Table


@dataclass(frozen=True)
class Provider:
    marks: str
    """The columns that tell its files, any one of them. Those joined by `+` stand together."""
    zone: str | None = "UTC"
    winds: tuple[str, ...] = ()
    """Its own names for the wind speed, the best first."""
    directions: tuple[str, ...] = ()
    wind_unit: str | None = None
    wind_height_m: float | None = None
    wave_unit: str | None = None
    visibility_unit: str | None = None
    stamps_end: bool = False
    """Whether a price stands at the end of its interval."""


PROVIDERS = {
    "KNMI": Provider(
        "stn qup", winds=("fh", "ff", "up"), directions=("dd",), wind_unit="0.1 m/s", wind_height_m=10
    ),
    "DWD": Provider("mess_datum", winds=("f", "ff_10"), directions=("d", "dd_10"), wind_unit="m/s"),
    "Meteostat": Provider("wspd+wpgt wspd+rhum wspd+dwpt wspd+coco wspd+tsun wspd+prcp", wind_unit="km/h"),
    "NDBC": Provider(
        "wspd+gst wspd+wvht wspd+atmp wspd+dpd wspd+mm", wind_unit="m/s", visibility_unit="miles"
    ),
    "ASOS": Provider("sknt", None, ("sknt",), ("drct",), "knots", visibility_unit="miles"),
    "Met Éireann": Provider("wdsp+wddir", winds=("wdsp",), directions=("wddir",), wind_unit="knots"),
    "ERA5": Provider("valid_time"),
    "NORA": Provider("hs_swell w10+hs+tp", wind_unit="m/s", wave_unit="m"),
    "Nord Pool": Provider("hours+sys", CENTRAL_EUROPE),
    "AEMO": Provider("settlementdate+rrp", "UTC+10", stamps_end=True),
}
_UNKNOWN = Provider("", None)


def provider_of(table: Table) -> Provider:
    for provider in PROVIDERS.values():
        if any(all(name in table for name in mark.split("+")) for mark in provider.marks.split()):
            return provider
    return _UNKNOWN
