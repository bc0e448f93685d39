"""Functions of two whole numbers that use the Python which compiles. Python itself says what is right."""

import math
from bisect import bisect_left, bisect_right
from functools import partial

import numpy as np

from tests.simcore.engines.sample_records import Vessel

SEASONS = {"winter": 0.5, "summer": 2.0}
STEPS = (3, 1, 4, 1, 5)


def _digest(numbers):
    """Any change to them, or to their order, changes it."""
    total = 0.0
    for number in numbers:
        total = total * 0.7 + number
    return total + len(numbers)


def _mixed(a, b):
    return [(a * turn + b) % 11 - 5 for turn in range(abs(a) % 13)]


def whole_division(a, b):
    return _digest([a // b, a % b, a / b, *divmod(b, 7), a >> 1, a & b, a | b, -a])


def division_of_floats(a, b):
    x, y = a / 4, b / 3
    return _digest([x // y, x % y, round(x), int(x), math.floor(x), math.ceil(y), x**2])


def roots_and_logarithms(a, b):
    return math.sqrt(a) + math.log(b) + math.exp(-a) + (a + 0.5) ** 0.3


def comparisons(a, b):
    flags = [a < b <= 3, a == b / 1, not a, a > 0 and b > 0, a in STEPS, b not in (0, 2), (a, b) < (b, 1)]
    return _digest(flags) + (a or b) + min(a, b, 2) + max(a, 0.5)


def indices(a, b):
    items = _mixed(a, b)
    return float(items[b] + STEPS[a % 7 - 5])


def slices(a, b):
    items = _mixed(a + 20, b)
    return _digest(items[a:b] + items[:a] + items[b:] + [1, 2] * b)


def changes_to_a_list(a, b):
    items = _mixed(a, b)
    items.insert(b, 99)
    items.extend(items[:2])
    items[0] += items.count(b)
    last = items.pop()
    items.remove(99 if a % 3 else b)
    return _digest(items) + last


def stable_sorting(a, b):
    pairs = list(enumerate(_mixed(a, b)))
    ranked = sorted(pairs, key=lambda pair: abs(pair[1]), reverse=b > 0)
    first, _ = max(pairs, key=lambda pair: pair[1])
    ordered = sorted(_mixed(a, b))
    return (
        _digest([place for place, _ in ranked]) + first + bisect_left(ordered, b) * bisect_right(ordered, 0)
    )


def dicts_keep_their_order(a, b):
    counts = {}
    for turn in range(60):
        key = (a * turn) % 37, turn % 2
        counts[key] = counts.get(key, 0) + turn
        if turn % 5 == b % 5:
            counts.pop(((a * (turn - 2)) % 37, turn % 2), 0)
    return _digest([key[0] * count for key, count in counts.items()]) + counts[b % 37, 0]


def a_dict_keeps_its_size_in_a_loop(a, b):
    counts = {number: abs(number) for number in _mixed(a, b)}
    for key, count in counts.items():
        counts[key] = count + 1
        if key == b:
            counts.pop(key)
    return float(sum(counts.values()))


def sets(a, b):
    seen = set()
    for number in _mixed(a, b):
        seen.add(number)
    seen.discard(b)
    return float(len(seen) + 20 * (a in seen))


def texts(a, b):
    season = "winter" if a % 2 else "summer" if b else "spring"
    return SEASONS[season] + season.startswith("win") + 2 * ("mm" in season) + 4 * (season == "summer")


def loops(a, b):
    total = 0
    for turn, (x, y) in enumerate(zip(range(a, b, 2), reversed(STEPS), strict=False), 1):
        if x == 3:
            continue
        total += turn * x * y
        if total > 40:
            break
    else:
        total -= 100
    while (b := b - 3) > 0:
        total += b
    return float(total + sum(x for x in range(b, a, -3) if x % 2) + any(x > a for x in STEPS))


def arrays(a, b):
    winds = np.array([float(each) for each in _mixed(a, b)] + [0.25])
    calm = winds[winds < b]
    return (winds * 2 + 1).mean() + winds.max() + calm.sum() + winds.argmin() + winds[1:].cumsum().sum()


def quantiles(a, b):
    winds = np.clip(np.array([each / 3 for each in _mixed(a, b)]), -1.0, 1.2)
    return np.quantile(winds, b / 13) + np.percentile(winds, 90) + np.median(winds)


def order_of_texts_and_tuples(a, b):
    groups = {}
    for number in _mixed(a, b):
        groups.setdefault(("spring", "autumn", "summer")[number % 3], []).append(number)
    firsts = [numbers[0] for _, numbers in sorted(groups.items())]
    name = "summer" if b else "a"
    return _digest(firsts + [name <= "spring", name > "a", name >= "summer", (a, name) < (b, "b")])


def comprehensions_have_their_own_variables(a, b):
    pairs = [(a, b) for a in _mixed(a, b) for b in range(a) if b != 1]
    return _digest([a * b for a, b in pairs]) + a + sum(b for b in range(b))


def none_is_no_number(a, b):
    found = a if a > b else None
    return found + 1.0


def records(a, b):
    vessel = Vessel(a)
    later = [partial(vessel.sail, hours) for hours in _mixed(a, b)]
    for action in later:
        action()
    return float(vessel.reach)


def a_null_record_is_an_error(a, b):
    vessel = Vessel(a)
    if b > 0:
        vessel.tender = Vessel(b)
    return float(vessel.tender.reach)


def beyond_64_bits(a, b):
    return float(a * 2**62 + b)


def endless(a, b):
    while a != b:
        a = -a
    return 0.0
