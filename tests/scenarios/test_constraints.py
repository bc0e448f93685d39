from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from scenarios.studies.constraints import read_constraint

VALUES = {"a": 2, "minor-repair.work_h": 6, "size": 3, "zero": 0}


def look_up(name):
    if name not in VALUES:
        raise ValueError(name)
    return name


def holds(text):
    return all(constraint.slack(VALUES) >= 0 for constraint in read_constraint(text, look_up))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a <= 2", True),
        ("a < 2", False),
        ("zero < 0", False),
        ("zero >= 0", True),
        ("a>=2.1", False),
        ("0 < a < size <= 3", True),
        ("0 < size < a < 9", False),
        ("minor-repair.work_h == a * size", True),
        ("minor-repair.work_h = a + size", False),
        ("minor-repair.work_h / a - size ≥ 0", True),
        ("-a + 1e+1 > 7.5", True),
        ("a > -3", True),
        ("size+a <= 4", False),
        ("0.1 * size <= 0.3", True),
        ("a / zero < 1", False),
        ("1_000 * a > 1999", True),
    ],
)
def test_a_constraint_means_what_it_says(text, expected):
    assert holds(text) is expected


@pytest.mark.parametrize(
    "text", ["a", "a != 2", "a ** 2 < 5", "a < ", "1 < 2", "a / 0 < 1", "(a) < 3", "a =< 3", "a.real < 3"]
)
def test_anything_else_is_refused(text):
    with pytest.raises(ValueError):
        holds(text)


@settings(max_examples=200)
@given(st.lists(st.sampled_from([*VALUES, *"+-*/<>= .e", "1", "0", "1e999", " - "]), max_size=9))
def test_any_text_is_refused_or_gives_a_finite_slack(words):
    constraints = []
    with suppress(ValueError):
        constraints = read_constraint("".join(words), look_up)
    assert all(abs(constraint.slack(VALUES)) <= 1.001 for constraint in constraints)
