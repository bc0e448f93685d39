"""Service equipment, tugs and the port."""

from collections import defaultdict
from collections.abc import Iterator
from copy import deepcopy
from pathlib import Path
from typing import Any

from scenarios.importers.conversion import short_name
from scenarios.importers.wombat.dates import month_day, season, shift, workday
from scenarios.importers.wombat.library import Library, Settings, tidy
from simcore.calendar import DAYS_PER_YEAR, HOURS_PER_DAY, day_of_year
from simcore.inputs.logistics import KM_PER_NAUTICAL_MILE

Keys = dict[str, Any]
TOW, REMOTE = "TOW", "RMT"
ROUND_THE_CLOCK = (0, 24)
_NO_LIMIT = 99
"""What WOMBAT's libraries write for a weather limit that is never reached."""
_SCHEDULE = ("start_month", "start_day", "start_year", "end_month", "end_day", "end_year")


class Fleet:
    """A project's vessels and port, as the keys of a scenario."""

    def __init__(self, library: Library, years: range) -> None:
        self._library, self._years = library, years
        self.workday = workday(library.config)
        self.distance_km = library.config.number("port_distance", 0)
        self.vessels: dict[str, Keys] = {}
        self.by_capability: dict[str, list[str]] = defaultdict(list)
        self.has_remote_desk = False
        self._kinds: dict[str, tuple[Keys, list[str]]] = {}
        self.port = library.block("port", "port")
        for name, settings, count in self._listed(library.config, "service_equipment"):
            self._add(name, settings, count, None)
        for name, settings, count in self._listed(self.port, "tugboats") if self.port else ():
            self._add(name, settings, count, self.port)
        for name, vessel in list(self.vessels.items()):
            if vessel["count"] > 1 and "call_at_backlog" in vessel.get("charter", ()):
                self._call_one_at_a_time(name)
            elif vessel["count"] > 1 and "call_at_output_loss" in vessel.get("charter", ()):
                text = f"A call brings all {vessel['count']} of {name}, where WOMBAT calls one at a time."
                library.note("assumed", text)

    def _call_one_at_a_time(self, name: str) -> None:
        """A call brings all the vessels of a type, and pays for each, so every one becomes a type."""
        vessel, names = self.vessels[name], [name]
        count, terms = vessel["count"], vessel["charter"]
        vessel["count"] = 1
        for earlier in range(1, count):
            names.append(short_name(f"{name}-{earlier + 1}", self.vessels))
            charter = terms | {"call_at_backlog": terms["call_at_backlog"] + earlier}
            self.vessels[names[-1]] = deepcopy(vessel | {"charter": charter})
        for able in self.by_capability.values():
            able += names[1:] if name in able else []
        text = (
            f"WOMBAT calls the {count} of {name} one at a time, so each is a type of its own, which is "
            "called when one more job waits."
        )
        self._library.note("assumed", text)

    def port_keys(self) -> Keys:
        assert self.port
        port, hours = self.port, workday(self.port, self.workday)
        berths = port.whole("max_operations", 1, low=1)
        port.skip("name", "site_distance")
        if (crews := port.whole("n_crews", 1)) != berths:
            port.note("dropped", "n_crews", f"Each of the {berths} berths has one crew, not {crews} in all.")
        rate = port.number("daily_use_fee", 0) + _crew_day_rate(port, hours)
        return {"berths": berths, "berth_day_rate": tidy(rate), "shift": shift(hours)}

    def _listed(self, owner: Settings, key: str) -> Iterator[tuple[str, Settings, int]]:
        entries = owner.need(key)
        for entry in entries if isinstance(entries, list) else [entries]:
            parts = entry if isinstance(entry, list) else [entry, 1]
            references = [part for part in parts if isinstance(part, str)]
            counts = [part for part in parts if isinstance(part, int) and 0 <= part <= 1000]
            if len(parts) != 2 or len(references) != 1 or len(counts) != 1:
                raise owner.error(key, f"{str(entry)[:60]} is not a vessel, or a vessel and its count")
            settings = self._library.definition("vessels", references[0], owner.error(key, "").faults[0])
            if counts[0]:
                yield Path(references[0]).stem, settings, counts[0]

    def _add(self, name: str, settings: Settings, count: int, port: Settings | None) -> None:
        codes = settings.codes("capability")
        keys = self._shared_keys(settings, port)
        if codes == [REMOTE] and not (keys["day_rate"] or "charter" in keys):
            settings.skip(*settings.data)
            settings.note(
                "assumed", "capability", "Remote jobs are done from shore, at once and at any hour."
            )
            self.has_remote_desk = True
            return
        if TOW in codes:
            self._join(name, keys | _tug_keys(settings, keys), [TOW], count)
            codes = [code for code in codes if code != TOW]
            if codes:
                name += "-on-site"
                text = f"A tug only tows, so {'/'.join(codes)} jobs go to a vessel of the same terms."
                settings.note("assumed", "capability", text)
        if codes:
            self._join(name, keys | self._working_keys(settings, keys), codes, count)

    def _join(self, stated_name: str, keys: Keys, codes: list[str], count: int) -> None:
        """Vessels that differ only in name become one type with a count."""
        for name, kind in self._kinds.items():
            if kind == (keys, codes):
                self.vessels[name]["count"] += count
                return
        name = short_name(stated_name.rstrip("0123456789_- ") or stated_name, self.vessels)
        self._kinds[name], self.vessels[name] = (keys, codes), {"count": count, **keys}
        for code in codes:
            self.by_capability[code].append(name)

    def _shared_keys(self, settings: Settings, port: Settings | None) -> Keys:
        settings.skip("name", "n_crews", "tow_speed", "unmoor_hours", "reconnection_hours")
        hours = workday(settings, self.workday)
        keys: Keys = {
            "day_rate": tidy(settings.number("equipment_rate") + _crew_day_rate(settings, hours)),
            "speed_kn": _knots(settings, "speed"),
            **_weather_limits(settings),
        }
        distance_km = settings.number("port_distance", 0) or (port.number("site_distance", 0) if port else 0)
        if distance_km and distance_km != self.distance_km:
            keys["port_distance_km"] = distance_km
        sources = [settings, self._library.config, *([port] if port else [])]
        if closed := season("non_operational", *sources):
            keys["closed_season"] = closed
        speeds = [_knots(one, "reduced_speed") for one in sources if one.number("reduced_speed", 0)]
        if (slow := season("reduced_speed", *sources)) and speeds:
            keys["speed_limit"] = slow | {"speed_kn": min(speeds)}
        if settings.choice("method", ("severity", "turbine"), "severity") == "turbine":
            settings.note("dropped", "method", "Jobs are taken by level, not turbine by turbine.")
        if settings.whole("n_crews", 1) > 1:
            text = "WOMBAT never uses this, so the vessel takes one team. Set seats and max_teams for more."
            settings.note("warning", "n_crews", text)
        charter = self._charter(settings)
        return keys | ({"charter": charter} if charter else {})

    def _working_keys(self, settings: Settings, shared: Keys) -> Keys:
        """One job at a time. A vessel that is always there sails from port each day."""
        hours = workday(settings, self.workday)
        keys: Keys = {"transfer_minutes": tidy(60 * settings.number("crew_transfer_time", 0))}
        if hours != self.workday:
            keys["shift"] = shift(hours)
        distance_km = shared.get("port_distance_km", self.distance_km)
        if not distance_km:
            self._library.config.note(
                "warning", "port_distance", "The port is 0 km away, so no time goes on sailing."
            )
        elif hours != ROUND_THE_CLOCK:
            if "charter" not in shared:
                return keys | {"seats": 1, "max_teams": 1}
            settings.note("assumed", "strategy", "It stays on site overnight, where WOMBAT sails it to port.")
        return keys

    def _charter(self, settings: Settings) -> Keys | None:
        strategy = settings.choice("strategy", ("scheduled", "requests", "downtime"))
        onsite = settings.flag("onsite")
        terms = {
            "mobilisation_days": settings.number("mobilization_days", 0),
            "mobilisation_cost": settings.number("mobilization_cost", 0),
        }
        if strategy == "scheduled":
            return self._schedule(settings, terms, onsite)
        settings.skip(*_SCHEDULE)
        terms = {"duration_days": settings.number("charter_days", low=0.25), **terms}
        if strategy == "requests":
            return terms | {"call_at_backlog": settings.whole("strategy_threshold", low=1)}
        return terms | {"call_at_output_loss": tidy(1 - settings.number("strategy_threshold", high=0.9999))}

    def _schedule(self, settings: Settings, terms: Keys, onsite: bool) -> Keys | None:
        first, last = (
            month_day(settings, f"{end}_day", settings.whole(f"{end}_month"), settings.whole(f"{end}_day"))
            for end in ("start", "end")
        )
        first_year, last_year = settings.whole("start_year"), settings.whole("end_year")
        start, end = (self._years[0], "01-01"), (self._years[-1], "12-31")
        covered = first_year <= start[0] and last_year >= end[0]
        if onsite:
            covered = (first_year, first) <= start and (last_year, last) >= end
        if not covered:
            text = f"It is hired in every year, not only from {first_year}-{first} to {last_year}-{last}."
            settings.note("warning", "start_year", text)
        days = (day_of_year(last) - day_of_year(first)) % DAYS_PER_YEAR + 1
        if onsite or (days == DAYS_PER_YEAR and not terms["mobilisation_cost"]):
            return None
        return {"arrives_on": [first], "duration_days": days, **terms}


def _knots(settings: Settings, key: str) -> float:
    return tidy(round(settings.number(key, low=0.01) / KM_PER_NAUTICAL_MILE, 3))


def _tug_keys(settings: Settings, shared: Keys) -> Keys:
    tow = {
        "speed_kn": _knots(settings, "tow_speed" if "tow_speed" in settings else "speed"),
        "disconnect_h": settings.number("unmoor_hours", 0),
        "reconnect_h": settings.number("reconnection_hours", 0),
    }
    settings.skip("crew_transfer_time")
    settings.note(
        "assumed", "capability", "A tug works round the clock, and a tow needs one unbroken window."
    )
    charter = {"charter": shared["charter"] | {"finish_job": False}} if "charter" in shared else {}
    return {"tow": tow, **charter}


def _weather_limits(settings: Settings) -> Keys:
    keys, slowing = {}, settings.number("speed_reduction_factor", 0, high=1)
    for theirs, ours in (("waveheight", "max_wave_height_m"), ("windspeed", "max_wind_speed_m_s")):
        at_work = settings.number(f"max_{theirs}_repair", _NO_LIMIT, low=0.01)
        if at_work < _NO_LIMIT:
            keys[ours] = at_work
        in_transit = settings.number(f"max_{theirs}_transport", at_work)
        if in_transit != at_work:
            text = f"The repair limit of {at_work:g} holds in transit too."
            settings.note("dropped", f"max_{theirs}_transport", text)
    if slowing:
        settings.note("dropped", "speed_reduction_factor", "Beyond its limits a vessel does not sail at all.")
    return keys


def _crew_day_rate(owner: Settings, hours: tuple[int, int]) -> float:
    if "crew" not in owner:
        return 0
    crew = owner.part("crew")
    hourly = crew.number("hourly_rate", 0) * crew.number("n_hourly_rate", 0)
    if hourly:
        crew.note("assumed", "hourly_rate", "Hourly crew are paid for every shift, whatever the weather.")
    salaried = crew.number("day_rate", 0) * crew.number("n_day_rate", 0)
    if hourly or salaried:
        owner.library.note("assumed", "Crews' pay is part of the day rates, so it counts as vessel cost.")
    return salaried + hourly * min(hours[1] - hours[0], HOURS_PER_DAY)
