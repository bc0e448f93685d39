"""The arrays that the kernel reads and writes.

A place is one component on one turbine, numbered `type × turbines + turbine`. A task is one action on one
type, numbered `type × actions + action`.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from simcore.calendar import Floats

WEIBULL, UNIFORM, NORMAL = 0, 1, 2
BY_PREDICTION, BY_AGE, BY_CALENDAR = 0, 1, 2
SCORE_BITS, OUTCOME_BITS = 16, 11
"""Normal scores and uncertain repairs are looked up among this many bits of equally likely values."""
WEIBULL_STEPS = 1024
SHOCKS_AHEAD = 16

# The rows of the books. Their columns are tasks, but for the last two rows.
DONE, WORK_H, PARTS, STOP_H, STOP_MWH, STOP_REVENUE = range(6)
FAILURES, WAIT_H, WAIT_MWH, WAIT_REVENUE = range(6, 10)
CHARTERS, FARM, ROWS = 10, 11, 12
POTENTIAL_MWH, POTENTIAL_REVENUE, PREDICTIONS, PREDICTION_ERROR = range(4)

TYPE = np.dtype(
    [("family", np.int64)]
    + [(name, float) for name in ("mean_h", "width_h", "low_shape", "high_shape", "below_zero", "limit_h")]
    + [(name, float) for name in ("shock_weight", "shock_scale_h", "shock_power", "critical_share")]
)
TASK = np.dtype(
    [(name, float) for name in ("exists", "work_h", "parts_cost", "stop_h", "age_factor")]
    + [("charter", np.int64), ("count_one", np.int64), ("padding", np.int64)]
)


class Model(NamedTuple):
    turbines: int
    types: np.ndarray
    weibull_quantiles: NDArray[np.float32]
    """By type. For an uncertain shape they are the logarithms of those of shape 1."""
    actions: int
    count_bits: int
    """A word of counts gives so many bits to each action. A task's `count_one` adds one to its own."""
    tasks: np.ndarray
    shocked: NDArray[np.uint64]
    """The types that meet shocks."""
    shock_edges: Floats
    """By type, padded with minus infinity."""
    shock_increases: Floats
    inspections_h: Floats
    period_edges_h: Floats

    basis: int
    """What the thresholds apply to. By age or calendar, a component is seen as 1 if it is due, or else 0."""
    replace_above: float
    levels_per_share: float
    trigger: float
    """A cycle starts when `aged_count` components are seen to have reached this."""
    aged_count: int
    reach: float
    """With more than this share of its life left, no error can make a component seem to have reached it."""
    ends_block: NDArray[np.bool_]

    errs: bool
    error: tuple[float, float, float, float]
    """The mean and its slope, and the standard deviation and its slope."""
    optimistic_share: float
    persistent: bool
    scores: NDArray[np.float32]

    repairs_vary: bool
    outcomes: NDArray[np.float32]
    """By action and draw: the age factor, and the shares of the stated parts and hours."""

    totals: NDArray[np.float32]
    """By weather year and hour: one turbine's energy and revenue since New Year."""
    weather_years: NDArray[np.int64]
    """For each year of the lifetime, the rows of `totals` of which it meets one."""
    draws_years: bool
    """Whether that one is drawn each year. Otherwise the replications take the columns in turn."""


class State(NamedTuple):
    """One thread's working memory. The kernel allocates nothing."""

    books: Floats
    """By period, row and column."""
    life_h: Floats
    fails_h: Floats
    """When each place fails, if nothing is done."""
    notice_h: Floats
    """How long before that it might start a cycle."""
    seen: Floats
    factor: Floats
    lives: NDArray[np.uint64]
    """The components that each place has had."""
    action: NDArray[np.int32]
    chosen: NDArray[np.uint64]
    scale_h: Floats
    power: Floats
    shock_h: Floats
    shocks_expected: Floats
    coming_h: Floats
    coming_place: NDArray[np.uint64]
    shocks: NDArray[np.uint64]
    stop_h: Floats
    """By turbine: the stop that this cycle adds."""
    stopped_until_h: Floats
    whole_h: NDArray[np.int32]
    part_h: NDArray[np.float32]
    """By turbine: a time at which the totals are read, as its hour of the year and the rest."""
    jobs: NDArray[np.int64]
    """By task, in this cycle."""
    time_shares: Floats
    """The same jobs, each counted by its share of the stated hours."""
    parts_shares: Floats
    task_stop_h: Floats
    """The hours for which they stop turbines."""
    year_rows: NDArray[np.int64]
    year_totals: Floats

    @staticmethod
    def of(model: Model) -> "State":
        types, tasks, years = len(model.types), len(model.tasks), len(model.weather_years)
        places = types * model.turbines
        return State(
            books=np.zeros((len(model.period_edges_h) - 1, ROWS, tasks)),
            life_h=np.zeros(places),
            fails_h=np.zeros(places),
            notice_h=np.zeros(places),
            factor=np.zeros(places),
            seen=np.zeros(places),
            lives=np.zeros(places, np.uint64),
            action=np.zeros(places, np.int32),
            chosen=np.zeros(places + 1, np.uint64),
            scale_h=np.zeros(types),
            power=np.zeros(types),
            shock_h=np.zeros(types),
            shocks_expected=np.zeros(types),
            coming_h=np.zeros((types, SHOCKS_AHEAD)),
            coming_place=np.zeros((types, SHOCKS_AHEAD), np.uint64),
            shocks=np.zeros(types, np.uint64),
            stop_h=np.zeros(model.turbines),
            stopped_until_h=np.zeros(model.turbines),
            whole_h=np.zeros(model.turbines, np.int32),
            part_h=np.zeros(model.turbines, np.float32),
            jobs=np.zeros(tasks, np.int64),
            time_shares=np.zeros(tasks),
            parts_shares=np.zeros(tasks),
            task_stop_h=np.zeros(tasks),
            year_rows=np.zeros(years + 1, np.int64),
            year_totals=np.zeros((years + 1, 2)),
        )
