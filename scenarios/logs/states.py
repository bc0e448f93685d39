"""Logs of changes of state, and alarm lists with a row for on and a row for off.

Both have a column that says whether the turbine is running or the alarm is off. In a log of states the
next row ends a stop. In an alarm list, the next row that turns the same alarm off does.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from scenarios.logs.account import RowAccount
from scenarios.logs.cells import holds_words
from scenarios.logs.columns import MAX_LOOKED_AT, LogTable
from scenarios.logs.flags import meaning
from scenarios.logs.labels import Indices, Mask, distinct, labels_where_present, matcher
from scenarios.logs.names import NAMES, bare_name, named
from scenarios.logs.order import Timeline
from scenarios.tables.names import listed, normalise, shown, squash
from scenarios.tables.table import Column, as_flag

LEAST_PAIRED = 0.6
"""The share of rows that must alternate between stopped and running, where the words could mean otherwise."""
SAMPLED_ROWS = 20_000
_STATE = (
    "(turbine|wtg|operating|operational|operation|main|new|alarm|event)?(state|status|mode|zustand)"
    "(text|name|description|code|id)?"
)
_TEXT = "(alarm|event|fault|error)?(text|message|description|name|meldung)|event|alarm"
_CHANGE = "(alarm|event)?(action|transition|type|onoff|change|edge|condition|value)|(is|alarm)?active"
_FAULT_FLAG = "(is|has|in)?(fault|error|failure|alarm|stopped|down|storung)(msg|flag|active)?"
_RUNNING_FLAG = "(is)?(running|available|online|operating|producing)"
_RUNNING = re.compile(
    "(turbine_|wtg_|wec_|system_|anlage_)?(is_)?(run(ning)?|(in_|normal_)?(operation|production|betrieb)"
    "|operating|operational|producing|generating|on_?line|no_(errors?|faults?|alarms?))"
    "|(full|partial)_(performance|load|power)|(power|grid)_(production|operation)"
    "|(run(ning)?|operating|production|producing)_(at_|with_)?"
    "(ok|normal(ly)?|derated|degraded|curtailed|limited|(reduced|full|partial)(_power|_load)?|warnings?)"
    "|(turbine|wtg|system)_ok"
)
_PERHAPS_RUNNING = re.compile("ok|normal|available|up|0")
_ON, _OFF = "on|came|come|coming|kommt|gekommen", "off|went|gone|going|geht|gegangen"
_PERHAPS_ON = "raised?|set|active|activated?|start(ed)?|begin|in|alarm|alm|triggered|occurred|appeared"
_PERHAPS_OFF = (
    "clear(ed)?|reset|inactive|deactivated?|end(ed)?|stop(ped)?|out|rtn|return(ed)?(_to_normal)?|normal|ok"
    "|resolved|disappeared"
)
_ACKNOWLEDGED = "ack(ed|nowledged?)?|quittiert|"


@dataclass(frozen=True, eq=False)
class States:
    """Arrays by origin."""

    name: str
    """Of the column."""
    is_up: Mask
    """The rows that stop nothing."""
    ends_a_stop: Mask
    end_s: np.ndarray
    """Of the stops that a later row ends. NaN for other rows."""


@dataclass(frozen=True, eq=False)
class _Reading:
    """One way to take a column."""

    name: str
    labels: list[str]
    label: Indices
    up: Mask
    """By label, as `down` is. A label that is neither, such as an acknowledgement, changes nothing."""
    down: Mask
    is_sure: bool
    is_switch: bool
    """Whether it could turn single alarms on and off."""
    needs_a_code: bool = False
    """Whether it does so only for alarms that have codes. `Open` and `Closed` are also statuses of orders."""


@dataclass(frozen=True, eq=False)
class _Pairs:
    stops: Indices
    """Among the timeline's rows, as `enders` are."""
    enders: Indices
    alternating: float
    stopped_share: float


def find_states(account: RowAccount, line: Timeline, notes: list[str], warnings: list[str]) -> States | None:
    """By the first column whose values, read as states, make sense of the log."""
    options, doubted = account.files[0].options, None
    is_stated = bool(options.state_column or options.running_values is not None)
    files = [log for log in account.files if is_stated or not log.roles.keys() & {"labour", "work", "cost"}]
    if options.running_values == [] or not files:
        return None
    for reading in _readings(account.files, files):
        if not is_stated and _is_contradicted(files[0], reading):
            continue
        is_up, is_down = (each[reading.label[line.origin]] for each in (reading.up, reading.down))
        keys = _alarm_keys(account.files, files, reading, line) if reading.is_switch else {}
        if reading.needs_a_code and not is_stated and not (keys and "code" in files[0].roles):
            continue
        if not keys and 2 * (line.has_end & is_down).sum() > is_down.sum():
            spans_s = line.end_s - line.start_s
            if is_stated or (reading.is_sure and spans_s[is_up].sum() > spans_s[is_down].sum()):
                return _described(account, reading, line, None, [], notes)
            continue
        pairs = _pair(line, reading, list(keys.values()))
        if reading.is_switch and keys and options.running_values is None and not reading.is_sure:
            turned = replace(reading, up=reading.down, down=reading.up)  # `Start` may be the turbine's
            other = _pair(line, turned, list(keys.values()))
            if other.alternating > pairs.alternating and other.stopped_share < pairs.stopped_share:
                reading, pairs = turned, other
        if reading.is_switch and not keys and pairs.alternating < 1:
            keys, pairs = _key_by_its_cells(account.files, files, reading, line, pairs)
        if reading.is_switch and not keys and pairs.stopped_share > 0.5 and options.running_values is None:
            # With no alarm named, `on` may as well be the turbine's, and turbines run most of the time.
            turned = replace(reading, up=reading.down, down=reading.up)
            if len((other := _pair(line, turned, [])).stops) and other.stopped_share < 0.5:
                reading, pairs = turned, other
        is_plain = reading.is_sure and (bool(keys) or pairs.stopped_share <= 0.5)
        if is_stated or (len(pairs.stops) and (is_plain or pairs.alternating >= LEAST_PAIRED)):
            return _described(account, reading, line, pairs, list(keys), notes)
        if not line.has_end.any() and not all(map(str.isdigit, filter(None, reading.labels))):
            doubted = doubted or reading
    if is_stated:
        raise _no_states(files[0])
    if doubted and not files[0].is_chosen_by(files[0].column(doubted.name), options.where, options.stops):
        running = [label for label, up in zip(doubted.labels, doubted.up, strict=True) if up]
        warnings.append(
            f"Rows whose {shown(doubted.name)} is {listed(running, 3)} count as failures too, as they seldom "
            "follow a stop that they could end. If they are ends, set `state_column`. If they are no "
            "failures, leave them out with `where`."
        )
    return None


def _no_states(log: LogTable) -> Exception:
    if not (name := log.options.state_column):
        advice = f"Set `state_column` to one of {log.table.listing}"
        return log.table.error("has no column of states with the `running_values`", suggestion=advice)
    values = listed(log.table.column(name).cells.unique()[:99].to_pylist())
    advice = f"Set `running_values` to some of {values}"
    return log.table.error("does not show both running and stopped", column=name, suggestion=advice)


def _readings(all_files: Sequence[LogTable], files: Sequence[LogTable]) -> Iterator[_Reading]:
    """The likeliest first: a flag of faults, then words for running, then on and off, then a code of 0."""
    options, longest = files[0].options, max(files, key=lambda log: len(log.table))
    patterns = [_FAULT_FLAG, _RUNNING_FLAG, _STATE, _TEXT, _CHANGE, *NAMES["category"], NAMES["code"][0]]
    columns = named(longest.table, *patterns)
    # Under any other name, only words can show that a column holds states.
    others = [each for each in longest.table.columns[:MAX_LOOKED_AT] if each.name and each not in columns]
    others = [each for each in others if each not in longest.roles.values() and holds_words(each)]
    if "end" in longest.roles:  # its rows have their ends, so only a state can show that one is no stop
        columns, others = named(longest.table, _STATE, _TEXT), []
    if options.state_column:
        columns, others = [longest.table.column(options.state_column)], []
    found: list[tuple[int, _Reading]] = []
    for column in columns + others:
        if len(column.cells) <= SAMPLED_ROWS or options.state_column or _may_be_states(column, files[0]):
            name = longest.table.key_for(column)
            labels, label = labels_where_present(all_files, name, files)
            ways = _ways_to_read(name, bare_name(column), labels, label, files[0])
            found += [(rank, each) for rank, each in ways if column in columns or rank in (0, 2, 3)]
    has_running = any(rank == 2 for rank, _ in found)
    for rank, reading in sorted(found, key=lambda each: each[0]):
        if reading.up.any() and reading.down.any():
            yield replace(reading, is_sure=True) if rank == 1 and has_running else reading


def _may_be_states(column: Column, log: LogTable) -> bool:
    """Shortcut for speed: in a long log, some of its rows show whether enough of them end a stop."""
    rows = np.random.default_rng(0).integers(len(column.cells), size=SAMPLED_ROWS)
    some = column.holding(column.cells.take(rows))
    if len(some.encoded.dictionary) > SAMPLED_ROWS / 4:
        return False
    readings = (each for _, each in _ways_to_read("", bare_name(column), *distinct(some), log))
    return any(each.up[each.label].mean() > (0 if each.is_sure else LEAST_PAIRED / 3) for each in readings)


def _ways_to_read(
    name: str, bare: str, labels: list[str], label: Indices, log: LogTable
) -> Iterator[tuple[int, _Reading]]:
    words = [re.sub("^(alarm|fault|error|event)_(?=.)", "", normalise(each)) for each in labels]
    flags = [as_flag(each) for each in labels]
    if set(labels) == {"+", ""}:  # a minus has been read as a blank
        labels, words = [each or "-" for each in labels], ["on" if each else "off" for each in labels]
    is_filled = np.array([bool(each) for each in labels])

    def fitting(pattern: str | re.Pattern[str]) -> Mask:
        return np.array([bool(re.fullmatch(pattern, word)) for word in words])

    def reading(up: Mask, is_sure: bool, down: Mask | None = None, is_switch: bool = False) -> _Reading:
        return _Reading(
            name, labels, label, up, is_filled & ~up if down is None else down, is_sure, is_switch
        )

    acknowledged = fitting(_ACKNOWLEDGED)
    if (stated := log.options.running_values) is not None:
        up = np.array([*map(matcher(stated), labels)])
        down = is_filled & ~up & (~acknowledged | ~fitting(".+"))
        yield 0, reading(up, True, down, is_switch=down.sum() == 1)
    elif all(flag is not None for flag, filled in zip(flags, is_filled, strict=True) if filled):
        up = np.array([flag is bool(re.fullmatch(_RUNNING_FLAG, bare)) for flag in flags])
        yield 1 if re.fullmatch(_FAULT_FLAG, bare) else 4, reading(up, False, is_switch=True)
    else:
        on, off = fitting(f"{_ON}|{_PERHAPS_ON}"), fitting(f"{_OFF}|{_PERHAPS_OFF}")
        opened, closed = fitting("open(ed)?"), fitting("closed?")
        if (running := fitting(_RUNNING)).any():
            yield 2, reading(running | fitting(_PERHAPS_RUNNING), True)
        elif (on | off | acknowledged).all():
            yield 3, reading(off, bool(fitting(_ON).any() and fitting(_OFF).any()), on, is_switch=True)
        elif (opened | closed | acknowledged).all():
            yield 3, replace(reading(closed, False, opened, is_switch=True), needs_a_code=True)
        elif re.fullmatch(f"{_STATE}|{_TEXT}|{NAMES['code'][0]}", bare) or log.options.state_column:
            yield 5, reading(fitting(_PERHAPS_RUNNING), False)


def _is_contradicted(log: LogTable, reading: _Reading) -> bool:
    """Whether the user picks as failures or stops only values that this reading takes for running."""
    return reading.name in log.table and any(
        log.column(name) is log.column(reading.name)
        and not (reading.down & [*map(matcher(wanted), reading.labels)]).any()
        for name, wanted in [*log.options.where.items(), *(log.options.stops or {}).items()]
    )


def _alarm_keys(
    all_files: Sequence[LogTable], files: Sequence[LogTable], reading: _Reading, line: Timeline
) -> dict[str, Indices]:
    """The columns in which a row that is off repeats what a row that is on has said."""
    log, keys = files[0], {}
    is_up, is_down = (each[reading.label[line.origin]] for each in (reading.up, reading.down))
    own = [log.roles[role] for role in ("code", "component") if role in log.roles]
    for column in dict.fromkeys([*own, *named(log.table, _TEXT, "fault|error|tag(name)?|source")]):
        labels, label = labels_where_present(all_files, name := log.table.key_for(column), files)
        label, is_raised = label[line.origin], np.zeros(len(labels), bool)
        is_raised[label[is_down]] = True
        is_raised &= [bool(each) for each in labels]
        if is_up.any() and is_raised[label[is_up]].mean() >= LEAST_PAIRED:
            keys[name] = label
    return keys


def _key_by_its_cells(
    all_files: Sequence[LogTable], files: Sequence[LogTable], reading: _Reading, line: Timeline, pairs: _Pairs
) -> tuple[dict[str, Indices], _Pairs]:
    """Under any other name, the alarm is the column within whose values on and off alternate best."""
    log, keys = files[0], {}
    if not (
        reading.is_sure
        or log.options.state_column
        or re.fullmatch(f"{_STATE}|{_CHANGE}", squash(reading.name))
    ):
        return {}, pairs
    for column in log.table.columns[:MAX_LOOKED_AT]:
        if (
            column.name
            and column not in log.roles.values()
            and 1 < len(column.cells.unique()) <= len(log.table) / 2
        ):
            label = labels_where_present(all_files, name := log.table.key_for(column), files)[1][line.origin]
            if (own := _pair(line, reading, [label])).alternating > max(pairs.alternating, LEAST_PAIRED):
                keys, pairs = {name: label}, own
    return keys, pairs


def _pair(line: Timeline, reading: _Reading, keys: list[Indices]) -> _Pairs:
    lane, label = line.turbine, reading.label[line.origin]
    for key in keys:
        lane = pd.factorize(lane * (key.max() + 1) + key)[0]
    rows = np.flatnonzero((reading.up | reading.down)[label])
    rows = rows[np.argsort(lane[rows], kind="stable")] if keys else rows
    if line.is_shuffled:
        rows = rows[_ties_in_order(lane[rows], line.start_s[rows], reading.up[label[rows]])]
    lane, is_up, places = lane[rows], reading.up[label[rows]], np.arange(len(rows))
    follows = np.append(False, lane[1:] == lane[:-1])[: len(rows)]
    ender = np.minimum.accumulate(np.where(is_up, places, len(rows))[::-1])[::-1] if keys else places + 1
    is_ended = ~is_up & (np.append(lane, -1)[ender] == lane)
    stops, enders = rows[is_ended], rows[ender[is_ended]]
    changes = (follows & is_up & ~np.roll(is_up, 1)).sum()
    ups = is_up.sum() if keys else (is_up & follows).sum()
    elapsed_s = np.diff(line.start_s[rows])[follows[1:]].sum()
    stopped_s = (line.start_s[enders] - line.start_s[stops]).sum()
    return _Pairs(stops, enders, changes / max(ups, (~is_up).sum(), 1), stopped_s / max(elapsed_s, 1))


def _ties_in_order(lane: Indices, start_s: Indices, is_up: Mask) -> Indices:
    """Where a second has both kinds of row, the one that changes the state is taken to come first."""
    firsts = np.flatnonzero(np.diff(lane, prepend=-1) | np.diff(start_s, prepend=0))
    sizes = np.diff(firsts, append=len(lane))
    if len(firsts) == len(lane):
        return firsts
    ups = np.add.reduceat(is_up.astype(int), firsts)
    leaves_up = pd.Series(np.where((ups == 0) | (ups == sizes), ups > 0, np.nan))
    was_up = leaves_up.groupby(lane[firsts]).ffill().fillna(1).to_numpy(bool)
    return np.lexsort((is_up == np.repeat(was_up, sizes), np.repeat(firsts, sizes)))


def _described(
    account: RowAccount,
    reading: _Reading,
    line: Timeline,
    pairs: _Pairs | None,
    keys: list[str],
    notes: list[str],
) -> States:
    end_s, ends_a_stop = np.full(account.read, np.nan), np.zeros(account.read, bool)
    is_used, name = reading.up | reading.down, shown(reading.name)
    labels = [label for label, used in zip(reading.labels, is_used, strict=True) if used]
    values = meaning(labels, reading.down[is_used], *(("On", "off") if keys else ("Not running", "running")))
    account.readings["state"] = reading.name, values
    if pairs is None:
        rule = f"Each row is a state, by its {name}"
    elif keys:
        rule = (
            f"An alarm lasts until {name} turns it off, in a row of the same {' and '.join(map(shown, keys))}"
        )
    else:
        rule = f"Each row is a change of {name}, and a state lasts until the turbine's next row"
    notes.append(f"{rule}. {values}. `state_column` and `running_values` change that.")
    if pairs is not None:
        end_s[line.origin[pairs.stops]] = line.start_s[pairs.enders]
        ends_a_stop[line.origin[pairs.enders]] = True
    is_up = (~reading.down & [bool(each) for each in reading.labels])[reading.label]
    return States(reading.name, is_up, ends_a_stop & is_up, end_s)
