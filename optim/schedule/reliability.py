"""A period's reliability, crisp (eq. 4 of Zhong et al. 2018) and expected (eq. 16 of 2019)."""

import numpy as np

from optim.schedule.case import TOLERANCE, Flags, ScheduleCase
from optim.schedule.fuzzy import gauss_levels
from simcore.calendar import Floats

MOST_KINKS = 24
"""Beyond this many, each kink is slight, and equal panels take their place."""


def attained(net: Floats, stopped: Floats, exponent: float) -> Floats:
    """(net reserve ÷ gross reserve) ^ exponent, with the ratio held between 0 and 1.

    A reserve that is only rounding counts as none, since a small exponent would make much of it.
    """
    gross = net + np.maximum(stopped, 0)
    return np.divide(net, gross, out=np.zeros_like(net), where=net > TOLERANCE * abs(gross)) ** exponent


def period_reliability(case: ScheduleCase, period: int, stopped: Flags) -> Floats:
    """For each row of `stopped`, which marks the turbines that are down as `case.standing` does."""
    if case.power[:, period].is_crisp and case.demand[period].is_crisp:
        lost = stopped @ case.mean_power[:, period]
        return attained(case.gross_reserve[period] - lost, lost, case.attainment[period])
    stopped = stopped[:, case.is_first_job]
    _, firsts, rows = np.unique(np.packbits(stopped, axis=1), axis=0, return_index=True, return_inverse=True)
    return _expected(case, period, stopped[firsts])[rows.ravel()]


def _expected(case: ScheduleCase, period: int, stopped: Flags) -> Floats:
    """The integral over the credibility level, on panels within which both reserves are parabolas."""
    power, exponent = case.power[case.is_first_job, period], case.attainment[period]
    if exponent == 0:
        return np.ones(len(stopped))
    kinks = np.unique(power.kinks())
    kinks = kinks if len(kinks) <= MOST_KINKS else np.linspace(0, 1, 2 * MOST_KINKS + 1)
    edges = np.unique(np.concatenate([np.linspace(0, 1, 9), kinks, 1 - kinks]).round(14))
    levels = np.array([edges[:-1], (edges[:-1] + edges[1:]) / 2, edges[1:]])[:, None, :]
    by_turbine = power[:, None]
    net = _parabola(~stopped @ by_turbine.quantile(levels) - case.demand[period].quantile(1 - levels))
    lost = _parabola(stopped @ by_turbine.quantile(1 - levels))
    root = _root(net)
    total = np.zeros(root.shape)
    for node, weight in zip(*gauss_levels(1, 24), strict=True):
        # The fourth power crowds the nodes at the root, where a fractional power has no derivative.
        place = root + (1 - root) * node**4
        total += weight * 4 * node**3 * attained(_at(net, place), _at(lost, place), exponent)
    return (total * (1 - root)) @ np.diff(edges)


def _parabola(values: Floats) -> Floats:
    """The coefficients, from the values at 0, ½ and 1."""
    left, middle, right = values
    return np.array([left, 4 * middle - 3 * left - right, 2 * (left + right) - 4 * middle])


def _at(parabola: Floats, place: Floats) -> Floats:
    return parabola[0] + place * (parabola[1] + place * parabola[2])


def _root(rising: Floats) -> Floats:
    """Where in each panel, from 0 to 1, the net reserve turns positive."""
    constant, slope, bend = rising
    divisor = slope + np.sqrt(np.maximum(slope**2 - 4 * bend * constant, 0))
    crossing = np.divide(-2 * constant, divisor, out=np.zeros_like(slope), where=divisor > 0)
    return np.where(constant >= 0, 0, crossing.clip(0, 1))
