"""What is compiled in place of the functions of Python and NumPy that take a collection."""

import bisect
import builtins
import math
from collections.abc import Callable
from typing import Any

import numpy as np

from simcore.engines.native.runtime.intrinsics import as_array, iterable, words_of


def listed(items: Any) -> Any:
    return [item for item in items]  # noqa: C416


def any_of(items: Any) -> bool:
    return any(item for item in items)


def all_of(items: Any) -> bool:
    return all(item for item in items)


def sum_of(items: Any, start: Any = 0) -> Any:
    for item in items:
        start = start + item
    return start


def product(items: Any) -> Any:
    total = 1
    for item in items:
        total = total * item
    return total


def _key_of(item: Any, key: Any) -> Any:
    if key is None:
        return item
    return key(item)


def _first(items: Any, key: Any, default: Any, is_greatest: bool) -> Any:
    items_ = iterable(items)
    if default is not ...:  # noqa: SIM102
        if not len(items_):
            return default
    best, best_key = items_[0], _key_of(items_[0], key)
    for place in range(1, len(items_)):
        item = items_[place]
        item_key = _key_of(item, key)
        if item_key > best_key if is_greatest else item_key < best_key:
            best, best_key = item, item_key
    return best


def least(items: Any, key: Any = None, default: Any = ...) -> Any:
    return _first(items, key, default, False)


def greatest(items: Any, key: Any = None, default: Any = ...) -> Any:
    return _first(items, key, default, True)


def in_order(items: Any, key: Any = None, reverse: bool = False) -> Any:
    """A merge sort, which keeps equal items in their order as Python's does."""
    items_ = list(items)
    keys = [_key_of(item, key) for item in items_]
    places, width = list(range(len(keys))), 1
    while width < len(keys):
        merged = []
        for start in range(0, len(keys), 2 * width):
            middle, end = min(start + width, len(keys)), min(start + 2 * width, len(keys))
            left, right = start, middle
            while left < middle and right < end:
                one, other = keys[places[left]], keys[places[right]]
                if one < other if reverse else other < one:
                    merged.append(places[right])
                    right += 1
                else:
                    merged.append(places[left])
                    left += 1
            merged.extend(places[left:middle])
            merged.extend(places[right:end])
        places, width = merged, 2 * width
    return [items_[place] for place in places]


def count_up_to(numbers: Any, number: float) -> int:
    low, high = 0, len(numbers)
    while low < high:
        middle = (low + high) >> 1
        if number < numbers[middle]:
            high = middle
        else:
            low = middle + 1
    return low


def count_below(numbers: Any, number: float) -> int:
    low, high = 0, len(numbers)
    while low < high:
        middle = (low + high) >> 1
        if numbers[middle] < number:
            low = middle + 1
        else:
            high = middle
    return low


def quotient_and_rest(number: Any, divisor: Any) -> Any:
    return number // divisor, number % divisor


def whole_power(base: int, exponent: int) -> int:
    assert 0 <= exponent < 64
    return product([base] * exponent)


def each_of(function: Any, numbers: Any) -> Any:
    results = []  # type: ignore[var-annotated]
    words_of(results).reserve(len(numbers))
    for number in numbers:
        results.append(function(number))
    return as_array(results)


def each_with(function: Any, numbers: Any, other: Any) -> Any:
    return each_of(lambda number: function(number, other), numbers)


def with_each(function: Any, other: Any, numbers: Any) -> Any:
    return each_of(lambda number: function(other, number), numbers)


def each_pair(function: Any, numbers: Any, others: Any) -> Any:
    return each_of(lambda pair: function(pair[0], pair[1]), zip(numbers, others, strict=True))


def those_where(numbers: Any, wanted: Any) -> Any:
    return as_array([number for number, is_wanted in zip(numbers, wanted, strict=True) if is_wanted])


def array(numbers: Any) -> Any:
    return as_array(list(numbers))


def array_of_range(start: int, stop: int) -> Any:
    return each_of(int, range(start, stop))


def array_sum(numbers: Any) -> Any:
    return array(numbers).sum()


def array_mean(numbers: Any) -> float:
    return array(numbers).mean()


def clipped(numbers: Any, low: float, high: float) -> Any:
    return np.minimum(np.maximum(numbers, low), high)


def quantile(numbers: Any, share: float) -> float:
    """NumPy's linear method, which starts from the nearer of the two neighbours."""
    assert 0 <= share <= 1
    ordered = sorted(numbers)
    place = (len(ordered) - 1) * share
    low, high, part = ordered[int(place)], ordered[min(int(place) + 1, len(ordered) - 1)], place - int(place)
    return low + (high - low) * part if part < 0.5 else high - (high - low) * (1 - part)


def percentile(numbers: Any, percent: float) -> float:
    return quantile(numbers, percent / 100)


def median(numbers: Any) -> float:
    ordered = sorted(numbers)
    return (ordered[(len(ordered) - 1) // 2] + ordered[len(ordered) // 2]) / 2


def count_true(items: Any) -> int:
    return sum(bool(item) for item in items)


SUBSTITUTES: dict[Any, Callable[..., Any]] = {
    builtins.list: listed,
    builtins.any: any_of,
    builtins.all: all_of,
    builtins.sum: sum_of,
    builtins.sorted: in_order,
    builtins.divmod: quotient_and_rest,
    bisect.bisect_right: count_up_to,
    bisect.bisect_left: count_below,
    math.prod: product,
    np.array: array,
    np.asarray: array,
    np.arange: array_of_range,
    np.sum: array_sum,
    np.count_nonzero: count_true,
    np.mean: array_mean,
    np.median: median,
    np.quantile: quantile,
    np.percentile: percentile,
    np.clip: clipped,
    np.max: greatest,
    np.min: least,
    np.any: any_of,
    np.all: all_of,
}
