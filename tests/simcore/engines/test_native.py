"""The layer over numba, against Python itself: the same value, or else an error in both."""

import inspect

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from simcore.engines.native import machine
from simcore.engines.native.dialect import Dialect, Failure
from simcore.engines.native.machine import Machine, Program
from simcore.engines.native.packing import unpacked
from tests.simcore.engines import python_samples as samples

SAMPLES = [
    each
    for name, each in vars(samples).items()
    if inspect.isfunction(each) and each.__module__ == samples.__name__ and not name.startswith("_")
]
ONLY_PYTHON_CAN = samples.beyond_64_bits, samples.endless
small = st.integers(-14, 14)


@pytest.fixture(scope="module")
def compiled():
    dialect = Dialect(annotated=(samples.Vessel.__module__,), is_guarded=True)
    program, runner = Program(dict.fromkeys(SAMPLES, [("int",), ("int",)]), dialect), Machine()
    program.load()

    def call(function, *numbers):
        runner.clear()
        return unpacked(["float"], runner.call(program, function, *numbers))

    return call


@pytest.mark.parametrize("function", [each for each in SAMPLES if each not in ONLY_PYTHON_CAN])
@settings(max_examples=150)
@given(a=small, b=small)
def test_it_gives_what_python_gives(compiled, function, a, b):
    try:
        expected = function(a, b)
    except (ArithmeticError, LookupError, ValueError, TypeError, AttributeError, RuntimeError):
        with pytest.raises(Failure):
            compiled(function, a, b)
    else:
        assert np.float64(expected) == compiled(function, a, b)


def test_a_whole_number_that_overflows_is_an_error(compiled):
    assert compiled(samples.beyond_64_bits, 1, 0) == 2**62
    with pytest.raises(Failure):
        compiled(samples.beyond_64_bits, 2, 0)


def test_a_loop_that_never_ends_hands_control_back(compiled, monkeypatch):
    monkeypatch.setattr(machine, "_MOST_TURNS", 1000)
    assert compiled(samples.endless, 1, -1) == 0
    with pytest.raises(Failure):
        compiled(samples.endless, 1, 2)
