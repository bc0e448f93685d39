"""What the planners share: one way to load a case, to write it out and to store its result."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from scenarios.derive import Derived
from scenarios.documents import Document, Overrides, Source, read_document
from scenarios.documents.case_files import files_of
from scenarios.loading import LoadedScenario, load_scenario
from scenarios.planners import PLANNERS, planner_of
from scenarios.plugins import Plugin
from simcore.errors import Fault, InputError
from windkeep.store.files import require_vacant, write_atomically
from windkeep.store.folder import Folder, Kind, Store, open_store
from windkeep.store.manifest import Inputs


@dataclass(frozen=True)
class OpenCase:
    planner: str
    document: Document
    loaded: Any
    """The planner's own `LoadedCase`: its case, its file and the notes."""
    derived: Derived | None = None
    write_to: Path | None = None

    @contextmanager
    def store(
        self, out: Folder | None, kind: type[Kind], files: Iterable[str] = (), **options: Any
    ) -> Iterator[Store[Kind]]:
        """Also writes the case: once `out` is accepted, but before planning, which may find no answer."""
        if self.derived:
            inputs = Inputs.of_scenario(self.derived.farm, **options)
        else:
            inputs = Inputs.of_case(self.document, self.loaded.file, **options)
        with open_store(out, kind, replace(inputs, files=[*inputs.files, *files])) as store:
            if self.write_to:
                require_vacant(self.write_to)
                for name, text in files_of(self._keys()).items():
                    write_atomically(self.write_to / name, text)
            yield store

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
) -> OpenCase:
    """The planner's case from a file, an example or a dict, which is derived if that holds a farm."""
    document = read_document(source)
    write_to = None if write_case is None else Path(write_case).expanduser()
    if "farm" in document.data:
        if write_to:
            require_vacant(write_to)
        farm = load_scenario(document, variant=variant, overrides=overrides, plugins=plugins, seed=seed)
        return replace(derive_case(planner, farm), write_to=write_to)
    if (own := planner_of(document.data)) not in (planner, None):
        raise InputError(document.fault((), f"this is not a {planner} case", f"Use `windkeep plan {own}`"))
    if write_to:
        cause = "writes the case that is derived from a farm scenario, and this is a case already"
        raise InputError(Fault(cause, "--write-case", suggestion="`windkeep new` copies a bundled example"))
    document = document.variant(variant).override(overrides).with_options(seed=seed)
    return OpenCase(planner, document, _load(planner, document, document.notes))


def derive_case(planner: str, farm: LoadedScenario) -> OpenCase:
    derived = PLANNERS[planner].part("scenarios.derive.{name}:derive")(farm)
    return OpenCase(planner, derived.document, _load(planner, derived.document, derived.notes), derived)


def check_plan(farm: LoadedScenario) -> None:
    """Derives the case of each planner that the `plan:` block names."""
    stated = farm.file.plan.model_fields_set if farm.file.plan else set()
    for planner in PLANNERS:
        if planner in stated:
            derive_case(planner, farm)
    if "service" in stated:
        from scenarios.derive.derivation import Derivation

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
