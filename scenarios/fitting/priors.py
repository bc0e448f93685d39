"""Which of a scenario's failure modes the records speak of, and what the scenario believes of them."""

import numpy as np

from scenarios.documents.task_tables import ONLY_MODE
from scenarios.fitting.evidence import Spells
from scenarios.fitting.rates import Belief
from scenarios.logs.labels import ModeName
from scenarios.tables.names import normalise, squash
from simcore.calendar import DAYS_PER_YEAR
from simcore.inputs.farm import Farm
from simcore.inputs.tasks import AgeFactors, FailureMode, UncertainRate

ModeKey = tuple[str, str]
"""A component, and one of its failures."""


def modes_of(farm: Farm | None) -> dict[ModeKey, FailureMode]:
    components = farm.components if farm else {}
    return {(name, mode): spec for name, each in components.items() for mode, spec in each.failures.items()}


def keys_for(names: list[ModeName], known: dict[ModeKey, FailureMode]) -> list[ModeKey]:
    """The scenario's key where a name fits exactly one, and otherwise a new key that is easy to type."""
    spellings: dict[str, set[ModeKey]] = {}
    for key in known:
        for spelling in ("".join(key), *key):
            spellings.setdefault(squash(spelling), set()).add(key)
    components = {squash(component): component for component, _ in known}
    keys: dict[ModeKey, None] = {}
    for parts in names:
        fitting = spellings.get(squash("".join(parts)), set()) - keys.keys()
        if len(fitting) == 1 == len(spellings[squash("".join(parts))]):
            keys[fitting.pop()] = None
            continue
        component = components.get(squash(parts[0])) or _slug(parts[0])
        key = first = component, _slug(" ".join(parts[1:])) if parts[1:] else ONLY_MODE
        copies = 1
        while key in keys or key in known:
            copies += 1
            key = component, f"{first[1]}-{copies}"
        keys[key] = None
    return list(keys)


def _slug(text: str) -> str:
    return normalise(text).replace("_", "-") or "unnamed"


def unlogged(names: list[ModeName], known: dict[ModeKey, FailureMode]) -> list[ModeKey]:
    """The scenario's modes that stand beside the log's. If they share no name, the log's replace them all."""
    keys = keys_for(names, known)
    if not {component for component, _ in known} & {component for component, _ in keys}:
        return []
    as_a_whole = {
        key[0] for key, parts in zip(keys, names, strict=True) if len(parts) == 1 and key not in known
    }
    return [key for key in known if key not in keys and key[0] not in as_a_whole]


def nearest(key: ModeKey, known: dict[ModeKey, FailureMode]) -> ModeKey | None:
    """The mode whose vessel and team a new one borrows: of its name, its component, or the usual visit."""

    def likeness(other: ModeKey) -> tuple[float, ...]:
        by_name = squash(other[1]) == squash(key[1]), other[0] == key[0]
        return *by_name, bool(known[other].vessels), known[other].mean_rate_per_year or 0

    return max(known, key=likeness, default=None)


def prior_of(mode: FailureMode | None, factor: float) -> Belief | None:
    """A rate that states no uncertainty is worth one failure."""
    if mode is None or not (mean := (mode.mean_rate_per_year or 0) * factor):
        return None
    rate = mode.rate_per_year
    return Belief.of(mean, rate.sd * factor if isinstance(rate, UncertainRate) and rate.sd else mean)


def mean_factor(factors: AgeFactors | None, watched: Spells) -> float:
    """What `rate_factor_from_year` came to over the ages that were observed."""
    if not factors:
        return 1
    years, values = zip(*sorted(({1: 1.0} | factors).items()), strict=True)
    edges = DAYS_PER_YEAR * np.append(np.array(years) - 1, np.inf)
    days = np.diff(np.clip(edges, watched.entry[:, None], watched.exit[:, None]))
    return float(watched.count @ days @ values / (watched.count @ days).sum()) or 1
