"""The lives and alarms that one lifetime's components will have, with those under way at the start first."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial

import numpy as np

from simcore.calendar import HOURS_PER_DAY, HOURS_PER_YEAR, Floats
from simcore.inputs.durations import RandomHours, RandomWait
from simcore.inputs.tasks import Detection, FailureMode
from simcore.lifetime import ageing_draws
from simcore.lifetime.ageing import ComponentType
from simcore.lifetime.estimates import drawn_hours, drawn_law, year_factors
from simcore.lifetime.failures import Pace, draw_lives_h
from simcore.lifetime.history import History, Past
from simcore.lifetime.luck import Draws, Luck, Sampler
from simcore.lifetime.monitored import Installed, after_past_alarms
from simcore.scenario import Scenario


class Lives:
    def __init__(
        self, scenario: Scenario, luck: Luck, pasts: Sequence[Past], monitored: Mapping[str, Installed]
    ) -> None:
        self._monitored = monitored
        self._luck, self._turbines, self._ageing = luck, scenario.farm.turbines, scenario.farm.ageing
        self._scenario, self._year_factors = scenario, year_factors(scenario, luck)
        self._is_steady = bool((self._year_factors == 1).all())
        self._of_modes: dict[str, History] = {}
        self._of_ageing: dict[str, History] = {}
        for past in pasts:
            history = History(past, luck)
            self._of_modes |= {name: history for name, mode in past.modes.items() if mode.weibull}
            self._of_ageing |= {past.ageing.name: history} if past.ageing else {}

    def of_mode(self, name: str, mode: FailureMode, assets: int) -> Draws:
        """Running hours to each failure, at a pace of 1. The first is what is left at the start."""
        history = self._of_modes.get(name)
        sampler = partial(draw_lives_h, drawn_law(name, mode, self._luck))
        first: Callable[[Floats], Floats] | None = partial(history.lives_left_h, name) if history else None
        if name in self._monitored:
            first = lambda _: self._monitored_start(name, assets)[0]  # noqa: E731
        return Draws(self._luck, ("life", name), assets, sampler, first)

    def paces(self, pace: Pace) -> Floats:
        """How fast a mode's lives are used up from the start, and after each of `pace.changes_h`."""
        return pace.usual if self._is_steady else pace.in_years(self._year_factors)

    def shocks(self, kind: ComponentType) -> Iterator[tuple[float, int, bool]]:
        """Without end, each one's time, the component that it strikes, and whether it is critical."""
        ages_h = self._scenario.age_h + np.array(self._scenario.calendar.year_edges_h, float)
        return ageing_draws.draw_shocks(kind, ages_h, self._year_factors, self._luck)

    def of_ageing(self, kind: ComponentType) -> Draws:
        """Whole lives, for every turbine. The first is longer than the component's age."""
        history = self._of_ageing.get(kind.name)
        sampler = partial(ageing_draws.draw_lives_h, kind.law, ageing_draws.draw_shape(kind, self._luck))
        first = (lambda _: self._for_all(history.lives_h)) if history else None
        return Draws(self._luck, ("ageing", kind.name), self._turbines, sampler, first)

    def ages_h(self, kind: ComponentType) -> Floats:
        """Of an ageing component at the start, for every turbine."""
        history = self._of_ageing.get(kind.name)
        return self._for_all(history.ages_h if history else np.zeros(0))

    def work_h(self, name: str, hours: RandomHours, assets: int) -> Draws:
        return Draws(self._luck, ("work", name), assets, drawn_hours(("work", name), hours, self._luck).draw)

    def waits_h(self, name: str, hours: RandomWait | float, assets: int) -> Draws:
        """From when each job of a task arises until it can go ahead."""
        if not isinstance(hours, RandomWait):
            return Draws(self._luck, ("wait", name), assets, lambda _, size: np.full(size, float(hours)))
        return Draws(self._luck, ("wait", name), assets, drawn_hours(("wait", name), hours, self._luck).draw)

    def repairs(self, kind: ComponentType, level: int) -> list[Draws]:
        """Of uncertain repairs at a level from 0: the age factors, and the shares of parts and of hours."""

        def draw(outcome: int, random: np.random.Generator, size: tuple[int, int]) -> Floats:
            return ageing_draws.draw_repairs(self._ageing, level, random, size)[outcome]

        name = "repairs", kind.name, str(level)
        return [Draws(self._luck, name, self._turbines, partial(draw, outcome)) for outcome in range(3)]

    def predictions(self, kind: ComponentType) -> list[Draws]:
        """An even draw for an error's sign and a normal one for its size, by inspection or else by life."""
        samplers: dict[str, Sampler] = {
            "sign": lambda random, size: random.random(size),
            "size": lambda random, size: random.standard_normal(size),
        }
        return [
            Draws(self._luck, ("predictions", kind.name, name), self._turbines, sampler)
            for name, sampler in samplers.items()
        ]

    def warnings_h(self, name: str, detection: Detection, assets: int) -> Draws:
        """For each life of a mode, the running hours from its alarm to its end, or 0 if it has none."""
        warning_h = HOURS_PER_DAY * detection.warning_days

        def warnings(chances: Floats) -> Floats:
            return np.where(chances < detection.share, warning_h, 0.0)

        def first(drawn: Floats) -> Floats:
            return warnings(self._monitored_start(name, assets)[1]) if name in self._monitored else drawn

        return Draws(
            self._luck, ("detection", name), assets, lambda random, size: warnings(random.random(size)), first
        )

    def false_alarms_h(self, name: str, detection: Detection, assets: int) -> Draws:
        """The hours from one false alarm to the next, for a system that has some."""
        mean_h = HOURS_PER_YEAR / detection.false_alarms_per_year
        return Draws(
            self._luck, ("false alarm", name), assets, lambda random, size: random.exponential(mean_h, size)
        )

    def _monitored_start(self, name: str, assets: int) -> tuple[Floats, Floats]:
        """Each asset's first life, and the draw that decides its detection, after past alarms."""
        installed, luck = self._monitored[name], self._luck
        sampler = partial(draw_lives_h, drawn_law(name, installed.mode, luck))
        lives_h = Draws(luck, ("life", name), assets, sampler).block(0)[:, 0]
        if history := self._of_modes.get(name):
            lives_h = history.lives_left_h(name, lives_h)
        chances = Draws(luck, ("detection", name), assets, lambda random, size: random.random(size)).block(0)
        return after_past_alarms(installed, lives_h, chances[:, 0], sampler, luck.stream("past alarms", name))

    def _for_all(self, values: Floats) -> Floats:
        return np.pad(values, (0, self._turbines - len(values)))
