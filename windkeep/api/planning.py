"""What the planners share: one way to load a case or derive it from a farm, and to write it out."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from scenarios.derive.caution import Caution
from scenarios.derive.derivation import Derivation, Derived
from scenarios.documents import Document, Overrides, Source, dump_yaml, read_document
from scenarios.documents.case_files import files_of
from scenarios.files.frames import held_among
from scenarios.loading import LoadedScenario, load_scenario
from scenarios.planners import PLANNERS, HowRead, planner_of
from scenarios.plugins import Plugin
from simcore.errors import Fault, InputError
from windkeep.results.base import Result
from windkeep.results.promises import Promise
from windkeep.store.files import require_vacant, write_atomically
from windkeep.store.folder import Folder, Kind, Store, open_store
from windkeep.store.manifest import Inputs

FARM_FILE = "farm.yaml"
_NOT_THE_FARMS = ("variants", "sweep", "optimize")


@dataclass(frozen=True)
class OpenCase:
    planner: str
    document: Document
    loaded: Any
    """The planner's own `LoadedCase`: its case, its file and the notes."""
    source: tuple[Derivation, Derived] | None = None
    """Its farm, and what was derived from that."""
    is_edited: bool = False
    """Whether it was read from a file that only names its farm."""
    write_to: Path | None = None

    @property
    def is_derived_anew(self) -> bool:
        """Whether its case is derived again as the plan is made to hold, so that only the last counts."""
        return self.source is not None and not self.is_edited

    @property
    def farm(self) -> Derivation:
        assert self.source
        return self.source[0]

    @property
    def derived(self) -> Derived:
        assert self.source
        return self.source[1]

    def under(self, caution: Caution) -> "OpenCase":
        """Derived again."""
        return replace(derive_case(self.planner, self.farm, caution), write_to=self.write_to)

    def promise(self, plan: Result, **choice: Any) -> Promise:
        promise_of = PLANNERS[self.planner].part("windkeep.results.promises:of_{name}")
        return promise_of(self.derived, self.loaded.case, plan, **choice)

    @contextmanager
    def store(
        self, out: Folder | None, kind: type[Kind], files: Iterable[str] = (), **options: Any
    ) -> Iterator[Store[Kind]]:
        if self.is_derived_anew:
            inputs = Inputs.of_scenario(self.farm.loaded, **options)
        else:
            inputs = Inputs.of_case(self.document, self.loaded.file, **options)
        if self.is_edited:
            files = [*files, *Inputs.of_scenario(self.farm.loaded).files]
        with open_store(out, kind, replace(inputs, files=[*inputs.files, *files])) as store:
            yield store

    def write(self) -> None:
        """The case, and beside it the farm in which it can be replayed."""
        if self.write_to is None:
            return
        require_vacant(self.write_to)
        inputs = Inputs.of_scenario(self.farm.loaded)
        farm = {key: value for key, value in inputs.resolved.items() if key not in _NOT_THE_FARMS}
        files: dict[str, str | bytes] = {frame: frame.data for frame in held_among(inputs.files)}
        files |= {FARM_FILE: dump_yaml(farm), **files_of(self._keys() | {"farm_file": FARM_FILE})}
        for name, content in files.items():
            write_atomically(self.write_to / name, content)

    def _keys(self) -> dict[str, Any]:
        if self.planner == "market":  # from the typed case, so that a grid's files come too
            from scenarios.market.writing import case_keys

            return case_keys(self.loaded.case) | {"seed": self.loaded.file.seed}
        return _plain(self.document.data)


def open_case(
    planner: str,
    source: Source | Document,
    *,
    variant: str | None = None,
    overrides: Overrides | None = None,
    plugins: Iterable[Plugin] = (),
    seed: int | None = None,
    write_case: Folder | None = None,
    replay: bool = False,
    replications: int | None = None,
) -> OpenCase:
    """The planner's case from a file, an example or a dict. A farm's room is not yet measured in it."""
    if replications is not None and not replay:
        raise InputError(Fault("needs --replay", "--replications"))
    document = read_document(source)
    write_to = None if write_case is None else Path(write_case).expanduser()
    luck: dict[str, Any] = {"plugins": plugins, "seed": seed, "replications": replications}
    if "farm" in document.data:
        if write_to:
            require_vacant(write_to)
        farm = Derivation(load_scenario(document, variant=variant, overrides=overrides, **luck))
        return replace(derive_case(planner, farm), write_to=write_to)
    if (own := planner_of(document.data)) not in (planner, None):
        raise InputError(document.fault((), f"this is not a {planner} case", f"Use `windkeep plan {own}`"))
    if write_to:
        cause = "writes the case that is derived from a farm scenario, and this is a case already"
        raise InputError(Fault(cause, "--write-case", suggestion="`windkeep new` copies a bundled example"))
    document = document.variant(variant).override(overrides).with_options(seed=seed)
    opened = OpenCase(planner, document, _load(planner, document, document.notes))
    if not replay:
        return opened
    if opened.loaded.file.farm_file is None:
        cause = "needs a farm to simulate, and this case names none"
        raise InputError(Fault(cause, "--replay", suggestion="Give a scenario, or set the case's farm_file"))
    mapped = derive_case(planner, Derivation(load_scenario(opened.loaded.file.farm_file, **luck)))
    faults = PLANNERS[planner].part("scenarios.derive.edits:of_{name}")(mapped.derived, opened.loaded.case)
    document.refuse(
        [document.fault(key, cause, "A replay needs a case that fits its farm_file") for key, cause in faults]
    )
    return replace(opened, source=mapped.source, is_edited=True)


def derive_case(planner: str, farm: Derivation, caution: Caution | None = None) -> OpenCase:
    derived = PLANNERS[planner].part("scenarios.derive.{name}:derive")(farm.afresh(caution or Caution()))
    loaded = _load(planner, derived.document, derived.notes)
    notes = [note for note in loaded.notes if not isinstance(note, HowRead)]
    return OpenCase(planner, derived.document, loaded._replace(notes=notes), (farm, derived))


def check_plan(farm: LoadedScenario) -> None:
    """Derives the case of each planner that the `plan:` block names."""
    stated = farm.file.plan.model_fields_set if farm.file.plan else set()
    for planner in PLANNERS:
        if planner in stated:
            derive_case(planner, Derivation(farm))
    if "service" in stated:
        Derivation(farm).require_service()


def _load(planner: str, document: Document, notes: Iterable[str]) -> Any:
    loaded = PLANNERS[planner].part("scenarios.{name}.loading:load_case")(document)
    return loaded._replace(notes=list(dict.fromkeys([*notes, *loaded.notes])))


def _plain(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_plain(item) for item in value]
    return str(value) if isinstance(value, str) else value
