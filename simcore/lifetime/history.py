"""The past of a running farm's components. Those of unknown age were replaced at once at each failure."""

from collections.abc import Callable, Mapping
from functools import partial

import numpy as np
from numpy.typing import NDArray

from simcore.calendar import Floats
from simcore.inputs.farm import FARM_WIDE
from simcore.inputs.tasks import Weibull
from simcore.lifetime.ageing import ComponentType, component_types
from simcore.lifetime.ageing_draws import draw_shape, lives_given_survival_h
from simcore.lifetime.estimates import drawn_law
from simcore.lifetime.failures import Pace, draw_lives_h, weibull_given_survival
from simcore.lifetime.luck import Luck
from simcore.lifetime.upkeep import Fitted, fitted_components
from simcore.scenario import Scenario

Indices = NDArray[np.int_]


class Past:
    """What is known of one type of component before the start, in every lifetime."""

    def __init__(
        self,
        scenario: Scenario,
        fitted: Fitted,
        ageing: ComponentType | None,
        known_ages_h: Mapping[int, float],
    ) -> None:
        self.ageing, self.size, self.farm_age_h = ageing, fitted.size, float(scenario.age_h)
        self.modes = {f"{fitted.name}.{name}": mode for name, mode in fitted.spec.failures.items()}
        self.paces = {name: Pace(scenario, mode) for name, mode in self.modes.items()}
        self.name = next(iter(self.modes)) if fitted.name == FARM_WIDE and self.modes else fitted.name
        self.known, self.known_ages_h = np.array(list(known_ages_h), int), list(known_ages_h.values())
        self.unknown = np.setdiff1d(list(fitted.places.values()), self.known)


def pasts(scenario: Scenario, known_ages_h: Mapping[str, Mapping[int, float]]) -> list[Past]:
    """Of the components that wear. A constant rate has no memory, and a new farm no past."""
    if not (scenario.farm.age_years or known_ages_h):
        return []
    ageing = {kind.name: kind for kind in component_types(scenario)}
    return [
        Past(
            scenario,
            fitted,
            ageing[fitted.name] if fitted.spec.ageing else None,
            known_ages_h.get(fitted.name, {}),
        )
        for fitted in fitted_components(scenario.farm)
        if fitted.spec.ageing or any(mode.weibull for mode in fitted.spec.failures.values())
    ]


class History:
    """One lifetime's draw of a past. Times are negative, and arrays go by the assets' indices."""

    def __init__(self, past: Past, luck: Luck) -> None:
        self._past, self._luck, self._ageing, self._modes = past, luck, past.ageing, past.modes
        self._laws = {name: drawn_law(name, mode, luck) for name, mode in past.modes.items()}
        self._random = luck.stream("renewals", past.name)
        self.ages_h = np.zeros(past.size)
        """The virtual age of each, if it is an ageing component."""
        self.lives_h = np.ones(past.size)
        """And its whole life."""
        self._new_h = np.full(past.size, -past.farm_age_h)
        self._renew(self._new_h, self._next_renewal_h)
        self.ages_h[past.known] = past.known_ages_h
        self._new_h[past.known] = -self.ages_h[past.known]
        if past.ageing:
            self.lives_h[past.known] = self._draw_lives_h(self.ages_h[past.known])

    def lives_left_h(self, name: str, new_lives_h: Floats) -> Floats:
        """What is left of a Weibull mode's present lives, given the lives that new components would have."""
        mode, life, since_h = self._modes[name], self._laws[name], self._new_h.copy()
        assert isinstance(life, Weibull)
        if not mode.renews:
            self._renew(since_h, partial(self._next_failure_h, name, self._luck.stream("history", name)))
        used_h = np.zeros(len(new_lives_h))
        used_h[: len(since_h)] = self._past.paces[name].used_h(since_h)
        return np.maximum(weibull_given_survival(life.shape, used_h, new_lives_h) - used_h, 0)

    def _renew(self, since_h: Floats, next_h: Callable[[Floats, Indices], Floats]) -> None:
        """Move each unknown time on to the last renewal before the start."""
        assets = self._past.unknown
        while len(assets):
            ends_h = next_h(since_h[assets], assets)
            assets = assets[ends_h < 0]
            since_h[assets] = ends_h[ends_h < 0]

    def _next_renewal_h(self, since_h: Floats, assets: Indices) -> Floats:
        """Wearing out, and each mode that `renews`, compete to make the whole component new."""
        ends_h = self._wear_h(since_h, assets) if self._ageing else np.zeros(len(assets))
        for name, mode in self._modes.items():
            if mode.renews:
                ends_h = np.minimum(ends_h, self._next_failure_h(name, self._random, since_h, assets))
        return ends_h

    def _next_failure_h(self, name: str, random: np.random.Generator, since_h: Floats, _: Indices) -> Floats:
        lives_h = draw_lives_h(self._laws[name], random, since_h.shape)
        return self._past.paces[name].ends_h(since_h, lives_h)

    def _wear_h(self, since_h: Floats, assets: Indices) -> Floats:
        """When ageing components fail, with the shocks that they meet before the start."""
        assert self._ageing
        shocks, age_h = self._ageing.shocks, self._past.farm_age_h
        lives_h, born_h, now_h = self._draw_lives_h(np.zeros(len(assets))), since_h.copy(), since_h.copy()
        hit = np.arange(len(assets) if shocks.weight else 0)
        while len(hit):
            expected = (np.maximum(now_h[hit] + age_h, 0) / shocks.scale_h) ** shocks.shape
            expected += self._random.exponential(len(self._ageing.turbines) / shocks.weight, len(hit))
            now_h[hit] = shocks.scale_h * np.minimum(expected, 1e20) ** (1 / shocks.shape) - age_h
            hit = hit[now_h[hit] < np.minimum(born_h[hit] + lives_h[hit], 0)]
            used = (now_h[hit] - born_h[hit]) / lives_h[hit]
            used *= 1 + np.take(shocks.increases, (used[:, None] < np.array(shocks.edges)).sum(axis=1))
            used[self._random.random(len(hit)) < shocks.critical_share] = 1
            born_h[hit] = now_h[hit] - np.minimum(used, 1) * lives_h[hit]
        self.ages_h[assets], self.lives_h[assets] = -born_h, lives_h
        return born_h + lives_h

    def _draw_lives_h(self, ages_h: Floats) -> Floats:
        assert self._ageing
        shape = draw_shape(self._ageing, self._luck)
        return lives_given_survival_h(self._ageing.law, shape, ages_h, self._random)
