"""A search's parameters together: what a point changes, and which of them a choice makes irrelevant."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from optim.search.space import Axis, Dimension, Options, Point
from scenarios.documents import Problem
from scenarios.documents.annotations import known_keys, types_at
from scenarios.documents.tree import Block, KeyPath, Place, adopt, join_key, place_of, split_key, value_at
from scenarios.loading import LoadedScenario
from scenarios.plugins import name_of
from scenarios.schema import DEFAULT_POLICY, ScenarioFile
from scenarios.studies.axes import is_number, read_axis, value_of
from scenarios.studies.searches import Bounds, Choices, Optimize
from scenarios.suggest import suggest
from simcore.accounts.metrics import METRICS
from simcore.policy import Policy

_NOT_SEARCHED = ("replications", "seed", "format", "extends", "currency", "optimize", "sweep", "variants")
_COLUMNS = "point marks verdict generation feasible replications metric mean ci95_low ci95_high"
"""What a search's tables hold beside its parameters and the metrics."""
_POLICY, _POLICY_NAME = ("policy",), ("policy", "name")


@dataclass
class Parameter:
    key: str
    at: KeyPath
    """Where the scenario states it."""
    stated: Bounds | list[Any]
    """Its bounds, its values, or the names of its bundles."""
    within: tuple[int, str] | None = None
    """The number of the parameter and the name of the bundle to which it belongs."""
    bundles: dict[str, Block] = field(default_factory=dict)
    """The changes of each, without those that are searched in their turn."""

    def changes(self, value: Any) -> Mapping[str, Any]:
        return self.bundles[value] if self.bundles else {self.key: value}

    def allows(self, value: Any) -> bool:
        if isinstance(self.stated, list):
            return value in self.stated
        return is_number(value) and self.stated.low <= value <= self.stated.high


@dataclass
class Parameters:
    loaded: LoadedScenario
    members: list[Parameter]
    axes: list[Dimension] = field(default_factory=list)
    _split: dict[str, KeyPath] = field(default_factory=dict)

    @property
    def keys(self) -> list[str]:
        return list(dict.fromkeys(member.key for member in self.members))

    @cached_property
    def bundled(self) -> dict[str, dict[str, Block]]:
        return {member.key: member.bundles for member in self.members if member.bundles}

    @cached_property
    def changed_keys(self) -> set[str]:
        """Those that a candidate may set to a number, or remove."""
        return {join_key(path) for path, value in self._all_stated() if value is None or is_number(value)}

    def changes(self, point: Point) -> Block:
        """The overrides that make a point's scenario. A fault in one is blamed on the line that gave it."""
        found: dict[str, tuple[Any, Place]] = {}
        for bundle in (self.bundled[key][name] for key, name in point.items() if key in self.bundled):
            found |= {key: (value, bundle.places[key]) for key, value in bundle.items()}
        found |= {key: (value, self._places[key]) for key, value in point.items() if key not in self.bundled}
        if "policy.name" in found and "policy" not in found:
            name, place = found["policy.name"]
            found = {f"policy.{key}": (None, place) for key in self._left_over(name)} | found
        changes = Block()
        for key in sorted(found, key=lambda key: sum(key.startswith(f"{outer}.") for outer in found)):
            changes.put(key, adopt(*found[key]), found[key][1])
        return changes

    def unused(self, values: Sequence[Any]) -> set[int]:
        """The parameters that are irrelevant, given a value for each.

        It is in a bundle that was not chosen, or a choice sets or removes its key, or takes a policy that
        lacks it, or it describes vessels or a crew of which there are none.
        """
        members = self.members
        unused = {
            n for n, each in enumerate(members) if each.within and values[each.within[0]] != each.within[1]
        }
        setters: dict[KeyPath, int] = {}
        stated: dict[KeyPath, Any] = {}
        for number in (number for number in self._weakest_first if number not in unused):
            for path, value in self._paths_in(members[number].changes(values[number])):
                setters[path], stated[path] = number, value
        for number, path in self._paths.items():
            if number not in unused and (setters[path] != number or self._is_void(path, stated)):
                unused.add(number)
        return unused

    def nearest_genes(self) -> list[int]:
        """Those of the scenario as it is, as far as the bounds and choices allow."""
        genes = []
        for member, axis in zip(self.members, self.axes, strict=True):
            value = self.as_it_is(member.key)
            if isinstance(axis, Axis):
                index = round((value - axis.low) / axis.step) if is_number(value) else axis.size // 2
                genes.append(min(max(index, 0), axis.size - 1))
            elif axis.ordered and is_number(value):
                genes.append(min(range(axis.size), key=lambda index: abs(axis.value(index) - value)))
            else:
                genes.append(axis.values.index(value) if value in axis.values else 0)
        return genes

    def is_numeric(self, key: str) -> bool:
        return all(axis.ordered for axis in self.axes if axis.key == key)

    def as_it_is(self, key: str) -> Any:
        if key in self.bundled:
            return self._bundle_as_it_is(key)
        match self._path(key):
            case ("vessels", str(name), "charter", "call_at_backlog"):
                vessel = self.loaded.scenario.vessels.get(name)
                if vessel and vessel.charter and vessel.charter.backlog == 1:  # stated, or by default
                    return 1
        is_policy = key in ("policy", "policy.name")
        return name_of(type(self.loaded.scenario.policy)) if is_policy else value_of(self.loaded, key)

    def _bundle_as_it_is(self, key: str) -> str | None:
        """The plainest that fixes nothing, and searches only keys whose present values it allows."""
        number = [member.key for member in self.members].index(key)
        nested = {
            name: [member for member in self.members if member.within == (number, name)]
            for name, fixed in self.bundled[key].items()
            if not fixed
        }
        fit = [name for name in nested if all(each.allows(self.as_it_is(each.key)) for each in nested[name])]
        return min(fit, key=lambda name: len(nested[name]), default=None)

    def each_choice(self) -> Iterator[dict[int, int]]:
        """The genes, by the number of their axis, with which a candidate has one choice."""
        for number, (member, axis) in enumerate(zip(self.members, self.axes, strict=True)):
            outer = {}
            if member.within:
                owner, name = member.within
                outer = {owner: list(self.members[owner].bundles).index(name)}
            if not axis.ordered:
                yield from (outer | {number: index} for index in range(axis.size))

    def policies(self) -> list[type[Policy]]:
        """The scenario's own, and those that a choice names."""
        names = [value for path, value in self._all_stated() if path in (_POLICY, _POLICY_NAME)]
        found = [self._policy(name) for name in names if isinstance(name, str)]
        return [type(self.loaded.scenario.policy), *filter(None, found)]

    @cached_property
    def _places(self) -> dict[str, Place]:
        document = self.loaded.document
        return {each.key: place_of(document.data, each.at, Place(document.file)) for each in self.members}

    @cached_property
    def _paths(self) -> dict[int, KeyPath]:
        return {n: self._path(each.key) for n, each in enumerate(self.members) if not each.bundles}

    @cached_property
    def _weakest_first(self) -> list[int]:
        """A choice overrules a number, and a bundle both."""
        members = self.members
        strengths = [2 if each.bundles or each.within else isinstance(each.stated, list) for each in members]
        return sorted(range(len(members)), key=strengths.__getitem__)

    def _path(self, key: str) -> KeyPath:
        if key not in self._split:
            self._split[key] = split_key(self.loaded.document.data, key)
        return self._split[key]

    def _paths_in(self, changes: Mapping[str, Any], above: KeyPath = ()) -> Iterator[tuple[KeyPath, Any]]:
        for key, value in changes.items():
            yield (path := (*above, key) if above else self._path(key)), value
            if isinstance(value, Mapping):
                yield from self._paths_in(value, path)

    def _all_stated(self) -> Iterator[tuple[KeyPath, Any]]:
        for member in self.members:
            for value in member.stated if isinstance(member.stated, list) else [member.stated.low]:
                yield from self._paths_in(member.changes(value))

    def _is_void(self, path: KeyPath, stated: Mapping[KeyPath, Any]) -> bool:
        if path[0] == "policy" and path not in (_POLICY, _POLICY_NAME):
            name = stated.get(_POLICY_NAME, stated.get(_POLICY, {}))
            own = type(self.loaded.scenario.policy)
            policy = own if isinstance(name, Mapping) else self._policy(name or DEFAULT_POLICY)
            return policy is not None and path[1] not in policy.model_fields
        if any(stated.get(path[:depth], True) is None for depth in range(1, len(path))):
            return True

        def searched_to(number: int, *other: str | int) -> bool:
            if other == path or (key := join_key(other)) not in self.changed_keys:
                return False
            return (stated[other] if other in stated else value_of(self.loaded, key)) == number

        if path[-1] == "max_wait_days" and searched_to(1, *path[:-1], "call_at_backlog"):
            return True
        return any(searched_to(0, *path[:depth], "count") for depth in range(2, len(path)))

    def _policy(self, name: Any) -> type[Policy] | None:
        return self.loaded.builder.policies.find(str(name))

    def _left_over(self, name: Any) -> list[str]:
        """The keys of the scenario's policy that the named one lacks."""
        stated, policy = self.loaded.document.data.get("policy"), self._policy(name)
        keys = stated if isinstance(stated, dict) and policy else ()
        return [key for key in keys if policy and key != "name" and key not in policy.model_fields]


def number_after(changes: Mapping[str, Any], key: str, value: Any) -> float | None:
    """The number at a key that held `value` before the changes, if it holds one."""
    for changed, new in changes.items():
        if key == changed:
            value = new
        elif key.startswith(f"{changed}."):
            inner = split_key(new, key[len(changed) + 1 :])
            value = value_at(new, inner, value) if isinstance(new, Mapping) else None
    return value if is_number(value) else None


def read_parameters(loaded: LoadedScenario, block: Optimize) -> tuple[Parameters, list[Problem]]:
    reader = _Reader(loaded)
    for key, stated in block.parameters.items():
        reader.add(key, ("optimize", "parameters", key), stated)
    parameters, problems = Parameters(loaded, reader.members), reader.problems
    policies = parameters.policies()
    for member in parameters.members:
        if member.within and member.key in parameters.bundled:
            problems.append(Problem(member.at, "is also the name of bundles", "Give those another name"))
        if isinstance(member.stated, list):
            if not member.bundles:
                problems += _of_no_policy(loaded, member, policies)
            ordered = all(map(is_number, member.stated))
            parameters.axes.append(Options(member.key, (sorted if ordered else list)(member.stated), ordered))
            continue
        try:
            parameters.axes.append(read_axis(loaded, member.key, member.stated, policies, parameters.keys))
        except ValueError as error:
            problems.append(Problem(member.at, str(error), _advice(loaded, member.key, policies)))
    return parameters, problems


def _of_no_policy(
    loaded: LoadedScenario, member: Parameter, policies: Sequence[type[Policy]]
) -> Iterator[Problem]:
    """Such a key would be irrelevant to every candidate, so no candidate would show the slip."""
    path = split_key(loaded.document.data, member.key)
    known = dict.fromkeys(["name", *(key for policy in policies for key in policy.model_fields)])
    if path[0] == "policy" and path[1:] and path[1] not in known:
        cause = f"there is no key {path[1]} here. {suggest(path[1], known)}"
        yield Problem(member.at, cause, _advice(loaded, member.key, policies))


def _advice(loaded: LoadedScenario, key: str, policies: Sequence[type[Policy]]) -> str | None:
    """A block that came with a copied scenario outlives the policy that it was written for."""
    path = split_key(loaded.document.data, key)
    if path[0] != "policy" or any(list(types_at(policy, path[1:])) for policy in policies):
        return None
    return (
        f"Search only keys of the policy {' or '.join(dict.fromkeys(map(name_of, policies)))}, or have a "
        "search proposed: delete the optimize block, or set optimize to null"
    )


class _Reader:
    """Lists the block's parameters, each followed by those within its bundles."""

    def __init__(self, loaded: LoadedScenario) -> None:
        self.document = loaded.document
        self.members: list[Parameter] = []
        self.problems: list[Problem] = []

    def add(
        self,
        key: str,
        at: KeyPath,
        stated: Bounds | Choices | list[Any],
        within: tuple[int, str] | None = None,
    ) -> None:
        # The document's own values know their lines, and the folder from which a file is named.
        values = value_at(self.document.data, (*at, "choices") if isinstance(stated, Choices) else at)
        if isinstance(stated, Choices) and isinstance(values, Block):
            if within:
                self.problems.append(Problem(at, "a bundle cannot hold bundles", "Give a list of values"))
            else:
                self._add_bundles(key, at, values)
        elif key.split(".")[0] in _NOT_SEARCHED:
            self.problems.append(Problem(at, "cannot be searched"))
        elif isinstance(stated, Bounds):
            self.members.append(Parameter(key, at, stated, within))
        elif any(value in values[:index] for index, value in enumerate(values)):
            self.problems.append(Problem(at, "has the same choice twice"))
        else:
            self.members.append(Parameter(key, at, values, within))

    def _add_bundles(self, key: str, at: KeyPath, bundles: Block) -> None:
        number, keys = len(self.members), set(known_keys(ScenarioFile, ())) - {"name", *_NOT_SEARCHED}
        if key.partition(".")[0].partition("_ci95_")[0] in METRICS or key in _COLUMNS.split():
            self.problems.append(Problem(at, "is the name of a column of the results", "Choose another"))
        self.members.append(owner := Parameter(key, at, list(bundles)))
        for name, bundle in bundles.items():
            for changed in bundle:
                if (first := changed.split(".")[0]) not in keys:
                    advice = f"Give whole dotted keys, as in a variant. {suggest(first, sorted(keys))}"
                    self.problems.append(
                        Problem((*at, "choices", name, changed), "cannot be set here", advice)
                    )
            owner.bundles[name] = self._fixed_part(bundle, (*at, "choices", name), "", (number, name))

    def _fixed_part(self, changes: Block, at: KeyPath, prefix: str, within: tuple[int, str]) -> Block:
        """What is searched in its turn becomes a parameter."""
        fixed = Block()
        for key, value in changes.items():
            if isinstance(value, Block) and (
                "choices" in value or (value and value.keys() <= {"low", "high", "step"})
            ):
                stated, problems = self.document.attempt(
                    Choices if "choices" in value else Bounds, value, (*at, key)
                )
                self.problems += problems
                if isinstance(stated, Bounds | Choices):
                    self.add(prefix + key, (*at, key), stated, within)
            elif not (isinstance(value, Block) and value):
                fixed.put(key, value, changes.places[key])
            elif rest := self._fixed_part(value, (*at, key), f"{prefix}{key}.", within):
                fixed.put(key, rest, changes.places[key])
        return fixed
