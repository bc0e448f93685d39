"""Policies by name: built in, from a user's file, or from an installed package."""

import hashlib
import importlib.machinery
import importlib.util
import os
import sys
import traceback
from collections.abc import Iterable
from importlib.metadata import entry_points
from pathlib import Path
from types import ModuleType

import cloudpickle

from policies import BUILT_IN
from simcore.errors import Fault, InputError
from simcore.policy import Policy
from simcore.policy.blame import is_ours

ENTRY_POINT_GROUP = "windkeep.policies"
Plugin = str | os.PathLike[str] | type[Policy]
"""A Python file, or a policy class."""


def name_of(policy: type[Policy]) -> str:
    return vars(policy).get("name") or policy.__name__


class PolicyCatalogue:
    def __init__(self, plugins: Iterable[Plugin] | Plugin = ()) -> None:
        self.classes: dict[str, type[Policy]] = dict(BUILT_IN)
        self.files: list[str] = []
        """The source of users' policies, which is as much an input as the weather."""
        for plugin in [plugins] if isinstance(plugins, str | os.PathLike | type) else plugins:
            if isinstance(plugin, type):
                self.add(plugin)
            else:
                self._add_file(Path(plugin).expanduser())

    def names(self) -> list[str]:
        return sorted({*self.classes, *entry_points(group=ENTRY_POINT_GROUP).names})

    def find(self, name: str) -> type[Policy] | None:
        if name not in self.classes:
            for entry in entry_points(group=ENTRY_POINT_GROUP, name=name):
                try:
                    self.classes[name] = _checked(entry.load())
                except Exception as error:
                    raise InputError(
                        f"the installed policy {name} ({entry.value}) failed: {error}"
                    ) from error
        return self.classes.get(name)

    def add(self, policy: type[Policy], file: str | None = None) -> None:
        name = name_of(_checked(policy))
        if self.classes.setdefault(name, policy) is not policy:
            suggestion = f'Give {policy.__name__} a name of its own: name = "my-policy"'
            raise InputError(Fault(f"there is already a policy named {name}", file, suggestion=suggestion))
        module = sys.modules.get(policy.__module__)
        if module and policy not in BUILT_IN.values():
            self._send_by_value(module)

    def _add_file(self, path: Path) -> None:
        if str(path.absolute()) in self.files:
            return
        module = self._import(path)
        own = [item for item in vars(module).values() if getattr(item, "__module__", "") == module.__name__]
        found = [item for item in own if isinstance(item, type) and issubclass(item, Policy)]
        if not found:
            raise InputError(Fault("defines no subclass of windkeep.Policy", str(path)))
        for policy in found:
            self.add(policy, str(path))

    def _import(self, path: Path) -> ModuleType:
        if not (os.path.isfile(path) and path.suffix == ".py"):
            raise InputError(Fault("there is no such Python file", str(path), key="--plugin"))
        file = path.absolute()
        name = f"windkeep_plugin_{hashlib.sha256(os.fsencode(file)).hexdigest()[:12]}"
        module = sys.modules[name] = importlib.util.module_from_spec(
            importlib.machinery.ModuleSpec(name, None)
        )
        module.__file__ = str(file)
        known = set(sys.modules)
        sys.path.append(str(file.parent))  # last, so that its neighbours hide nothing
        try:
            exec(compile(file.read_bytes(), file, "exec", dont_inherit=True), vars(module))
        except Exception as error:
            lines = [
                at.lineno for at in traceback.extract_tb(error.__traceback__) if at.filename == str(file)
            ]
            line = lines[-1] if lines else getattr(error, "lineno", None)
            raise InputError(Fault(f"{type(error).__name__}: {error}", str(path), line)) from error
        finally:
            sys.path.pop()
        for imported in [sys.modules[new] for new in sys.modules.keys() - known]:
            top = file.parent / getattr(imported, "__name__", "").partition(".")[0]
            source = Path(getattr(imported, "__file__", None) or "")
            if source == Path(f"{top}.py") or top in source.parents:
                self._send_by_value(imported)
        return module

    def _send_by_value(self, module: ModuleType) -> None:
        """Workers cannot import a user's own module, so its code travels with the work."""
        file = getattr(module, "__file__", None)
        is_installed = is_ours(module.__name__) or "site-packages" in Path(file or "").parts
        if file and os.path.isfile(file) and not is_installed:
            cloudpickle.register_pickle_by_value(module)
            if file not in self.files:
                self.files.append(file)


def _checked(policy: object) -> type[Policy]:
    if not (isinstance(policy, type) and issubclass(policy, Policy)):
        by_name = f'Choose one by name with overrides={{"policy": {{"name": "{policy}"}}}}'
        cause = f"{policy!r} is not a subclass of windkeep.Policy"
        raise InputError(Fault(cause, suggestion=by_name if isinstance(policy, str) else None))
    return policy
