"""Opening a stored result. A folder may come from anyone, so nothing in it is trusted."""

import io
import json
import os
import pkgutil
from pathlib import Path
from typing import Any

import pandas as pd

from simcore.errors import Fault, InputError
from windkeep.results.base import Result
from windkeep.results.kinds import KINDS
from windkeep.store.files import damaged, read_with_care, read_within
from windkeep.store.manifest import MANIFEST, read_manifest, unfinished
from windkeep.store.seals import figures_hold, fits_its_name, seal, seal_of_facts

TABLES = "tables"
JSON = "result.json"


def load(folder: str | os.PathLike[str]) -> Result:
    """The result that `--out` stored in a folder."""
    path = Path(folder).expanduser()
    manifest = read_manifest(path)
    if manifest is None:
        cause = "holds no Windkeep result" if os.path.isdir(path) else "there is no such folder"
        cause = "is a file" if os.path.isfile(path) else cause
        raise InputError(Fault(cause, str(path), suggestion="Give the folder that --out wrote"))
    if manifest["status"] == "started":
        raise unfinished(path, manifest)
    kind, seals = manifest["windkeep_result"], manifest.get("seals")
    if kind not in KINDS:
        raise InputError(
            Fault(f"holds an unknown kind of result, {kind}", str(path), None, None, "Upgrade Windkeep")
        )
    if seals and seals["facts"] != seal_of_facts(manifest["facts"]):
        raise damaged(path / MANIFEST, "a fact was added or lost")
    if seals and seals["tables"].keys() != set(manifest["tables"]):
        raise damaged(path / MANIFEST, "its list of tables was changed")
    tables = {name: _read_table(path, name, manifest) for name in manifest["tables"]}
    result_type = pkgutil.resolve_name(KINDS[kind])
    with read_with_care(path):
        result: Result = result_type(manifest["facts"], tables)
        figures, *_ = result.to_json(), result.subtitle, result.answer(), result.summary(), result.method()
        if not seals and (path / JSON).exists():
            stored = json.loads(read_within(path, JSON))
            if not figures_hold(figures, stored):
                raise damaged(path, f"its tables and facts do not give the figures of its {JSON}")
    result.manifest, result._stored_in = manifest, path
    return result


def _read_table(folder: Path, name: str, manifest: dict[str, Any]) -> pd.DataFrame:
    file, seals = f"{TABLES}/{name}.parquet", manifest.get("seals")
    content = read_within(folder, file)
    if not seals or seals["tables"][name] == seal(content):
        with read_with_care(folder / file):
            table = pd.read_parquet(io.BytesIO(content))
        if seals or fits_its_name(table, name, manifest["windkeep_result"], manifest["facts"]):
            return table
    raise damaged(folder / file, "it is not the table that was stored")
