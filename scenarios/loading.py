"""From a scenario file to the simulator's input."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel

from policies import BUILT_IN
from scenarios.checks.access import typical_weather, weather_ever_allows_work
from scenarios.checks.crews import crews_can_do_each_task
from scenarios.checks.money import tables_are_in_the_currency
from scenarios.checks.planned import plan_fits_the_farm
from scenarios.checks.size import events_are_few_enough
from scenarios.checks.state import contract_names_tasks, state_fits_the_farm
from scenarios.checks.work import cross_check
from scenarios.documents import Document, Overrides, Problem, Source, read_document
from scenarios.documents.salvage import salvage
from scenarios.farm.keys import load_layout, other_turbines
from scenarios.farm.losses import LOSSES, load_loss, refuse_without_direction
from scenarios.farm.state import ROWS, read_rows, with_rows
from scenarios.farm.teams import with_whole_teams
from scenarios.farm.turbines import curve_notes, load_turbine
from scenarios.planners import command_for, planner_of
from scenarios.plugins import Plugin, PolicyCatalogue, name_of
from scenarios.schema import DEFAULT_POLICY, ScenarioFile
from scenarios.series.options import SHEAR_EXPONENT
from scenarios.site import load_site
from scenarios.suggest import suggest
from simcore.errors import Fault, InputError
from simcore.inputs.farm import Farm, FarmSettings, TurbineType
from simcore.inputs.state import State
from simcore.policy import Policy
from simcore.policy.blame import blaming_the_policy
from simcore.scenario import Scenario, ScenarioSettings, Site, SiteSettings

Part = TypeVar("Part")


@dataclass(frozen=True, eq=False)
class LoadedScenario:
    """A scenario with the document that it came from, so that it can be made again with changes."""

    scenario: Scenario
    file: ScenarioFile
    document: Document
    builder: "ScenarioBuilder"

    @property
    def stated_replications(self) -> int | None:
        """None if neither the file nor a flag states them, so that their number is left to the work."""
        return self.scenario.replications if "replications" in self.file.model_fields_set else None

    def override(self, overrides: Overrides, origin: str = "overrides") -> "LoadedScenario":
        """Validated and checked in full, but no file is read twice."""
        return self.builder.build(self.document.override(overrides, origin))

    def variants(self, names: Iterable[str]) -> dict[str, "LoadedScenario"]:
        return load_variants(self.document, names, self.builder.build)


def load_variants(
    document: Document, names: Iterable[str], load: Callable[[Document], Part]
) -> dict[str, Part]:
    """The named variants of a scenario or a case, or the faults of all of them at once."""
    variants, faults = {}, []
    for name in names:
        try:
            variants[name] = load(document.variant(name))
        except InputError as error:
            known = name in document.variants
            faults += [in_context(fault, f"in variant {name}") if known else fault for fault in error.faults]
    document.refuse(faults)
    return variants


def in_context(fault: Fault, context: str) -> Fault:
    return replace(fault, cause=f"{fault.cause.rstrip('.')} ({context})")


def load_scenario(
    source: Source | Document,
    *,
    variant: str | None = None,
    overrides: Overrides | None = None,
    plugins: Iterable[Plugin] = (),
    policy: Policy | type[Policy] | None = None,
    replications: int | None = None,
    seed: int | None = None,
) -> LoadedScenario:
    """Later changes win: the file, its variant, the policy given from Python, the overrides, the options."""
    catalogue = PolicyCatalogue(plugins)
    document = read_document(source).variant(variant)
    if planner_of(document.data):
        advice = f"Run it with `{command_for(document.data)}`"
        raise InputError(Fault("this is a planner's case, not a scenario", document.file, suggestion=advice))
    if isinstance(policy, Policy):
        catalogue.add(type(policy))
        parameters = {key: getattr(policy, key) for key in sorted(policy.model_fields_set)}
        document = document.override({"policy": None})
        document = document.override({"policy": {"name": name_of(type(policy)), **parameters}}, "policy")
    elif policy is not None:
        catalogue.add(policy)
        document = document.override({"policy": {"name": name_of(policy)}}, "policy")
    document = document.override(overrides).with_options(replications=replications, seed=seed)
    return ScenarioBuilder(catalogue).build(document)


def _fields(model: BaseModel, of: type[BaseModel]) -> dict[str, Any]:
    return {name: getattr(model, name) for name in of.model_fields}


@dataclass
class ScenarioBuilder:
    """Builds scenarios, and keeps what it has read from other files for the next one."""

    policies: PolicyCatalogue
    _kept: dict[tuple[Any, ...], Any] = field(default_factory=dict)

    def build(self, document: Document) -> LoadedScenario:
        document = document.with_tables()
        content, team_notes = with_whole_teams(document.content(ScenarioFile))
        file, problems = document.attempt(ScenarioFile, content)
        policy, policy_problems = self._policy(document)
        problems += cross_check(file) if file else cross_check(salvage(ScenarioFile, content), salvaged=True)
        document.refuse(problems + policy_problems)
        assert file is not None
        document.refuse(tables_are_in_the_currency(document, file))

        site, farm = self._site_and_farm(replace(document, notes=(*document.notes, *team_notes)), file)
        with_state, state, notes = self._state(document, file)
        if file.months and "years" in document.data and document.data["years"] != file.years:
            notes.append(f"the run lasts {file.months} months, since `months` goes before `years`")
        site = site.model_copy(update={"notes": (*notes, *site.notes)})
        parts = _fields(file, ScenarioSettings) | {
            "site": site,
            "farm": farm,
            "policy": policy,
            "state": state,
        }
        scenario, problems = document.attempt(Scenario, parts)
        weather = self._keep(("weather", id(site.weather)), lambda: typical_weather(site.weather))
        document.refuse([*problems, *weather_ever_allows_work(file, weather)])
        assert scenario is not None
        document.refuse(events_are_few_enough(scenario))
        with_state.refuse(
            [
                *crews_can_do_each_task(scenario),
                *plan_fits_the_farm(scenario),
                *state_fits_the_farm(scenario, file),
                *contract_names_tasks(scenario),
            ]
        )
        if team_notes:
            document.refuse(self._larger_teams_fit(document, scenario))
        return LoadedScenario(scenario, file, document, self)

    def _larger_teams_fit(self, document: Document, scenario: Scenario) -> list[Problem]:
        """A mean of 2.3 is 3 at times. Rounded down, it would let a search keep 2 people, or 2 seats."""
        file, _ = document.attempt(
            ScenarioFile, with_whole_teams(document.content(ScenarioFile), math.ceil)[0]
        )
        if file is None:
            return []
        problems = cross_check(file)
        if not problems and file.technicians.crews:
            _, farm = self._site_and_farm(document, file)
            problems += crews_can_do_each_task(scenario.model_copy(update={"farm": farm}))
        return [
            each._replace(cause=f"{each.cause} (the mean team is that large at times)") for each in problems
        ]

    def _state(self, document: Document, file: ScenarioFile) -> tuple[Document, State | None, list[str]]:
        """The state, with a document that has its tables' rows in place of their files, and notes."""
        if file.state is None:
            return document, None, []
        notes: list[str] = []
        for key, stated in file.state:
            if not isinstance(stated, tuple):
                rows, read = self._keep(("state", key, repr(stated)), partial(read_rows, stated, ROWS[key]))
                document, notes = with_rows(document, key, rows), notes + read
        state = self._keep(("state", repr(file.state)), lambda: document.validate(State, at=("state",)))
        if state.charters and file.logistics == "ideal":
            notes.append(
                "under ideal logistics vessels are paid by the hour, so signed charters are left out"
            )
        return document, state, notes

    def _policy(self, document: Document) -> tuple[Policy | None, list[Problem]]:
        stated = document.data.get("policy", {})
        parameters = dict(stated) if isinstance(stated, dict) else {"name": stated}
        name = parameters.pop("name", DEFAULT_POLICY)
        if not isinstance(name, str | int | float):
            return None, []  # the schema reports it
        if policy := self.policies.find(str(name)):
            with blaming_the_policy():
                valid, problems = document.attempt(policy, parameters, at=("policy",))
            return valid, [self._if_left_over(problem, policy) for problem in problems]
        advice = f"{suggest(name, self.policies.names())} (a policy of your own needs --plugin FILE.py)"
        return None, [Problem(("policy", "name"), f"there is no policy {name}", advice)]

    def _if_left_over(self, problem: Problem, policy: type[Policy]) -> Problem:
        """A change of `policy.name` alone keeps the parameters of the policy before it."""
        key = problem.key[-1]
        if len(problem.key) != 2 or key in policy.model_fields:
            return problem
        if not any(key in other.model_fields for other in BUILT_IN.values()):
            return problem
        whole = f'--set "policy={{name: {name_of(policy)}}}"'
        advice = f"It is another policy's. Remove it, or replace the whole policy, as in {whole}"
        return problem._replace(suggestion=advice)

    def _site_and_farm(self, document: Document, file: ScenarioFile) -> tuple[Site, Farm]:
        try:
            turbine = self._keep(
                ("turbine", repr(file.farm.turbine)), lambda: load_turbine(file.farm.turbine, document.folder)
            )
            plain = _fields(file.site, SiteSettings)
            if isinstance(file.site.price_per_mwh, int | float):
                plain["price_per_mwh"] = file.site.price_per_mwh
            from_files = repr([item for item in file.site if item[0] not in plain])
            first_year = file.start.year if file.start else 0
            site = self._keep(
                ("site", from_files, turbine.hub_height_m, file.currency, first_year),
                lambda: load_site(
                    file.site, document.folder, turbine.hub_height_m, file.currency, first_year
                ),
            )
            parts, notes = self._farm_parts(file, document.folder, turbine, site)
        except InputError as error:
            raise InputError(*(_placed(fault, document) for fault in error.faults)) from None
        settings = _fields(file.farm, FarmSettings)
        if "life_years" not in file.farm.model_fields_set:  # a warning needs to know that it is assumed
            del settings["life_years"]
        farm, problems = document.attempt(Farm, settings | parts, ("farm",))
        document.refuse(problems)
        assert farm is not None
        return site.model_copy(update=plain | {"notes": (*document.notes, *notes, *site.notes)}), farm

    def _farm_parts(
        self, file: ScenarioFile, folder: Path, turbine: TurbineType, site: Site
    ) -> tuple[dict[str, Any], list[str]]:
        """What the farm takes from other files, and notes on their reading."""
        spec = file.farm
        names = repr(
            [spec.layout, spec.turbines, *map(list, (spec.turbine_types, spec.substations, spec.cables))]
        )
        layout, notes = self._keep(("layout", names), lambda: load_layout(spec, folder))
        shear = getattr(file.site.weather, "shear_exponent", SHEAR_EXPONENT)
        parts = layout | {"turbine": turbine, "turbine_types": other_turbines(spec, folder, turbine, shear)}
        for key in LOSSES:
            stated = getattr(spec, key)
            loss, loss_notes = self._keep(("loss", repr(stated)), partial(load_loss, stated, folder))
            refuse_without_direction(key, loss, site)
            parts[key] = loss
            notes = [*notes, *loss_notes]
        turbines = (spec.turbine, *(other.turbine for other in spec.turbine_types.values()))
        return parts, [*notes, *(note for turbine in turbines for note in curve_notes(turbine, folder))]

    def _keep(self, key: tuple[Any, ...], make: Callable[[], Part]) -> Part:
        if key not in self._kept:
            self._kept[key] = make()
        return self._kept[key]


def _placed(fault: Fault, document: Document) -> Fault:
    """A reader that blames a key does not know its line."""
    if fault.file or not fault.key:
        return fault
    return replace(document.fault(fault.key, fault.cause), suggestion=fault.suggestion)
