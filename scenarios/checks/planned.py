"""Checks of a `planned` policy against the farm that is to follow it."""

from collections.abc import Iterator

from policies.planned import Planned, PlannedJob
from scenarios.documents import Problem
from scenarios.suggest import suggest
from simcore.inputs.layout import Place
from simcore.inputs.tasks import Service
from simcore.scenario import Scenario


def plan_fits_the_farm(scenario: Scenario) -> Iterator[Problem]:
    plan = scenario.policy
    if not isinstance(plan, Planned):
        return
    places = scenario.farm.turbine_places()
    for index, job in enumerate(plan.jobs):
        for key, cause, advice in _job_faults(scenario, places, job):
            yield Problem(("policy", "jobs", index, key), cause, advice)
    for name, charters in plan.charters.items():
        at, vessel = ("policy", "charters", name), scenario.vessels.get(name)
        if vessel is None:
            yield Problem(at, f"there is no vessel {name}", suggest(name, scenario.vessels))
        elif vessel.charter is None:
            yield Problem(at, f"{name} is always on hire", f"Give it terms in vessels.{name}.charter")
        elif vessel.charter.arrives_on:
            yield Problem(at, f"{name} has a calendar already", f"Remove vessels.{name}.charter.arrives_on")
        else:
            for index, charter in enumerate(charters):
                if (charter.count or 1) > vessel.count:
                    yield Problem((*at, index), f"vessels.{name}.count is only {vessel.count}", "Raise it")


def _job_faults(
    scenario: Scenario, places: list[Place], job: PlannedJob
) -> Iterator[tuple[str, str, str | None]]:
    if job.turbine > len(places):
        yield "turbine", f"there is no turbine {job.turbine}", f"The farm has {len(places)}"
        return
    place = places[job.turbine - 1]
    services = _services_of(scenario, place)
    if job.service not in services:
        yield "service", f"{place.name} has no service {job.service}", suggest(job.service, services)
    elif job.vessel is not None:
        vessel, team = scenario.vessels.get(job.vessel), services[job.service].technicians
        if vessel is None:
            yield "vessel", f"there is no vessel {job.vessel}", suggest(job.vessel, scenario.vessels)
        elif not vessel.count or team > (vessel.seats or team):
            yield "vessel", f"no {job.vessel} can take a team of {team}", "Check its count and seats"


def _services_of(scenario: Scenario, place: Place) -> dict[str, Service]:
    own = scenario.farm.turbine_types[place.type].services if place.type else None
    if own is None:
        return scenario.farm.services
    return {f"{place.type}.{name}": service for name, service in own.items()}
