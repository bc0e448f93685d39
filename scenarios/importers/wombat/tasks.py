"""Failures and maintenance."""

import math
from dataclasses import dataclass

from scenarios.importers.conversion import short_name
from scenarios.importers.wombat.dates import days_after_start
from scenarios.importers.wombat.library import Settings, tidy
from scenarios.importers.wombat.vessels import REMOTE, TOW, Fleet, Keys
from simcore.calendar import DAYS_PER_YEAR

LEVEL = "level"
"""Kept with each task until the whole farm is named, and then moved to the policy."""
_DAYS = {"days": 1, "months": DAYS_PER_YEAR / 12, "years": DAYS_PER_YEAR}
_BASES = (*_DAYS, *(f"date-{unit}" for unit in _DAYS))


def asset_value(asset: Settings) -> float:
    return asset.number("capacity_kw", 0) * asset.number("capex_kw", 0)


@dataclass(frozen=True)
class TaskReader:
    fleet: Fleet
    first_year: int

    def upkeep(self, asset: Settings) -> Keys:
        """The components and services of a turbine or substation."""
        components: Keys = {}
        services: Keys = {}
        value = asset_value(asset)
        for key, stated in asset.data.items():
            if isinstance(stated, dict) and key != "power_curve":
                tasks = self.subassembly(asset.part(key), value)
                if "failures" in tasks:
                    components[short_name(key, components)] = {"failures": tasks["failures"]}
                for name, service in tasks.get("services", {}).items():
                    services[short_name(name, services)] = service
        return {"components": components, "services": services}

    def subassembly(self, part: Settings, value: float) -> Keys:
        """Its failures and services. `value` is what a `materials` of up to 1 is a share of."""
        part.skip("name")
        found: Keys = {}
        for theirs, ours, read in (
            ("failures", "failures", self._failure),
            ("maintenance", "services", self._service),
        ):
            for task in part.entries(theirs):
                name = str(task.get("description") or ours[:-1])
                if keys := read(task, value):
                    found.setdefault(ours, {})[short_name(name, found.get(ours, ()))] = keys
                else:
                    task.skip(*task.data)
        return found

    def _failure(self, task: Settings, value: float) -> Keys | None:
        scale, shape = task.number("scale"), task.number("shape")
        if not scale and not shape:
            return None
        scale, shape = task.number("scale", low=1e-4), task.number("shape", low=0.1, high=100)
        loss = task.number("operation_reduction", high=1)
        if not (job := self._job(task, value, loss)):
            return None
        if not loss:
            text = "With operation_reduction: 0, a failed turbine runs on at full power until a team comes."
            task.library.note("warning", text)
        law: Keys = {"weibull": {"scale_years": scale, "shape": shape}}
        if shape == 1:
            law = {"rate_per_year": tidy(float(f"{1 / scale:.6g}"))}
        return law | job | {"output_loss": loss} | ({"renews": True} if task.flag("replacement") else {})

    def _service(self, task: Settings, value: float) -> Keys | None:
        frequency = task.whole("frequency")
        if not frequency or not (job := self._job(task, value, 0)):
            return None
        if task.number("operation_reduction", 0, high=1):
            task.note("dropped", "operation_reduction", "A service takes no output while it is only due.")
        basis = task.choice("frequency_basis", _BASES, "days")
        every_days = frequency * _DAYS[basis.removeprefix("date-")]
        first_day, config = every_days, task.library.config
        for settings, key in ((config, "maintenance_start"), (task, "start_date")):
            if key in settings:
                first_day = days_after_start(settings, key, self.first_year)
        if first_day <= 0:
            intervals = math.floor(-first_day / every_days) + 1
            first_day = first_day + intervals * every_days if basis.startswith("date-") else every_days
        if not basis.startswith("date-"):
            text = "Services fall due by the calendar. In WOMBAT downtime and replacements put them back."
            task.library.note("assumed", text)
        return {"every_days": tidy(every_days), "first_due_day": tidy(first_day), "spread_days": 0} | job

    def _job(self, task: Settings, value: float, loss: float) -> Keys | None:
        codes = task.codes("service_equipment")
        codes = [TOW] if TOW in codes else codes
        vessels = list(
            dict.fromkeys(name for code in codes for name in self.fleet.by_capability.get(code, ()))
        )
        if REMOTE in codes and self.fleet.has_remote_desk:
            vessels = []
        elif not vessels:
            cause = f"no vessel has the capability {' or '.join(codes)}"
            if loss:
                advice = "Add such a vessel, or remove the failure"
                raise task.error(
                    "service_equipment", f"{cause}, so this failure would never be repaired", advice
                )
            task.note(
                "warning",
                "service_equipment",
                f"The task is left out, because {cause}. WOMBAT never does it.",
            )
            return None
        materials = task.number("materials")
        if materials == 1:
            task.note("warning", "materials", f"1 means the whole asset, which costs {value:,.0f}.")
        return {
            "work_h": task.number("time"),
            **({"vessel": vessels[0] if len(vessels) == 1 else vessels} if vessels else {}),
            "parts_cost": tidy(materials * value if materials <= 1 else materials),
            "stops_turbine": "until-done",
            LEVEL: task.whole("level", 0, low=-1e6),
        }
