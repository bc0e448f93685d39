import numpy as np
import pytest

from simcore.accounts.statistics import estimate
from simcore.running.precision import Precision


def test_the_interval_is_students():
    found = estimate(np.array([1.0, 2, 3, 4, 5]))
    assert (found.mean, found.p50, found.p5) == pytest.approx((3, 3, 1.2))
    assert found.ci95_high - 3 == pytest.approx(2.776 * (2.5 / 5) ** 0.5, rel=1e-3)  # t from a printed table


def test_one_replication_claims_no_interval():
    assert np.isnan(estimate(np.array([1.0])).ci95_low)


def test_precision_is_reached_just_when_the_interval_is_narrow_enough():
    values, precision = np.random.default_rng(1).normal(1e7, 1e6, 300), Precision({"cost": 0.02})
    reached, narrow = [], []
    for count in range(3, 301, 3):
        precision.add({"cost": values[count - 3 : count]})
        found = estimate(values[:count])
        reached.append(precision.replications_needed() <= count)
        narrow.append(count >= 10 and found.ci95_high - found.mean <= 0.02 * found.mean)
    assert reached == narrow and any(reached) and not all(reached)
