"""A series written with any mix of quirks reads back the same, or is refused. It is never different."""

import numpy as np
import pandas as pd
from hypothesis import event, given, settings
from hypothesis import strategies as st

from scenarios.inspection import InspectOptions, read_any
from simcore.errors import InputError
from tests.saving import joined

one_of = st.sampled_from
STARTS = ["2021-03-26", "2021-10-29", "2021-07-11", "2020-12-30"]
WINDS = {"m/s": 1, "knots": 1852 / 3600, "km/h": 1 / 3.6, "mph": 0.44704}
PRICES = {"EUR/MWh": 1, "ct/kWh": 10, "EUR/kWh": 1000}
LEGEND = [["SOURCE: an office"], ["Q = 0=good", "1=poor", "2=bad", "3=none", "4=lost", "5=late", "6=odd"], []]


def time_columns(style, local):
    """By header, the cells of the local times."""
    midnight = local.normalize()
    return {
        "iso": {"time": local.strftime("%Y-%m-%d %H:%M")},
        "offset": {"time": local.strftime("%Y-%m-%dT%H:%M:%S%z")},
        "dotted": {"Datum": local.strftime("%d.%m.%Y %H:%M")},
        "slashed": {"Date": local.strftime("%m/%d/%Y"), "Time": local.strftime("%H:%M")},
        "ends in an hour": {"time": local.strftime("%Y-%m-%d-%H")},
        "parts": {"Year": local.year, "Month": local.month, "Day": local.day, "Hour": local.hour},
        "spans": {
            "Date": local.strftime("%d-%b-%Y"),
            "Hours": [f"{h:02} - {(h + 1) % 24:02}" for h in local.hour],
        },
        "periods": {
            "Settlement Date": local.strftime("%Y-%m-%d"),
            "Settlement Period": (local - midnight) // (local[1] - local[0]) + 1,
        },
    }[style]


@st.composite
def files(draw):
    """The text, the keys that choose its first station, its UTC seconds and its values."""
    kind, zone = (
        draw(one_of(["wind_speed", "price"])),
        draw(one_of(["UTC", "Europe/London", "Europe/Berlin"])),
    )
    style = draw(
        one_of(["iso", "offset", "dotted", "slashed", "ends in an hour", "parts", "spans", "periods"])
    )
    step = draw(one_of(["h"] if style in ("ends in an hour", "parts", "spans") else ["h", "30min"]))
    start = pd.Timestamp(draw(one_of(STARTS)), tz=zone)
    local = pd.date_range(start, start + pd.DateOffset(days=4), freq=step, inclusive="left").as_unit("s")
    random = np.random.default_rng(draw(st.integers(0, 9)))
    written = np.round(6 + np.abs(np.cumsum(random.normal(0, 0.5, len(local)))), 2)
    unit, size = draw(one_of(list((WINDS if kind == "wind_speed" else PRICES).items())))
    word, unit_place = (
        kind.replace("_", " "),
        draw(one_of(["before", "after", "brackets", "row", "logger", "title"])),
    )
    name = {"before": f"{unit} {word}", "after": f"{word} {unit}", "brackets": f"{word} [{unit}]"}.get(
        unit_place, word
    )
    frame = pd.DataFrame({**time_columns(style, local), name: written})
    own, keys = np.ones(len(frame), bool), {}
    if other := draw(one_of([None, None, "same times", "in turn", "at random"])):
        label, labels = (
            draw(one_of(["station", "k", "Name", "wind_farm", "price_node"])),
            draw(one_of([("A", "B"), (10, 80)])),
        )
        if other != "same times":
            own = np.arange(len(own)) % 2 == 0 if other == "in turn" else random.random(len(own)) < 0.5
            own |= local.tz_localize(None).duplicated(
                keep=False
            )  # one half of a repeated hour cannot be placed
        second = frame.assign(**{name: np.round(written + 3, 2)})[own if other == "same times" else ~own]
        frame = pd.concat([frame[own].assign(**{label: labels[0]}), second.assign(**{label: labels[1]})])
        frame, keys = (
            frame.sort_index(kind="stable") if draw(st.booleans()) else frame,
            {"where": {label: labels[0]}},
        )
    if draw(st.booleans()):
        frame["quality"] = random.integers(0, 3, len(frame))
    frame = frame[::-1] if draw(st.booleans()) else frame
    header, body = list(frame), frame.astype(str).to_numpy().tolist()
    if kind == "wind_speed" and draw(
        st.booleans()
    ):  # a part of the sea, or a spare sensor, under the same name
        header, body = [*header, name], [[*row, "1.5"] for row in body]
    units = [unit * (cell == name) for cell in header]
    under = {"row": [units], "logger": [["TS", *units[1:]], ["Avg" * (cell == name) for cell in header]]}
    above = [[f"{word} in {unit}"]] * (unit_place == "title") + LEGEND * draw(st.booleans())
    above += (
        [["Site Timezone", "-5", "Data Timezone", zone]]
        if draw(st.booleans())
        else [[f"# Time zone: {zone}"]]
    )
    separator = draw(one_of([",", ";", "\t"]))
    if separator == ";" and draw(st.booleans()):
        body = [[cell.replace(".", ",") if cell.count(".") == 1 else cell for cell in row] for row in body]
    text = joined([*above, header, *under.get(unit_place, []), *body], separator)
    return text, keys, kind, local.asi8[own], written[own] * size


@settings(max_examples=120)
@given(file=files())
def test_the_same_or_refused(tmp_path, file):
    text, keys, kind, seconds, values = file
    (tmp_path / "f").write_text(text, "utf-8")
    for stated in [{}, keys] if keys else [{}]:
        try:
            (record,) = read_any(tmp_path / "f", InspectOptions(**stated))
        except InputError as error:
            # A refusal needs its reason: stations that are not chosen, or clocks that are in doubt.
            assert stated != keys or "clocks" in str(error), f"{error}\n{text[:600]}"
            event("refused")
            continue
        event("read")
        assert record.utc_s.tolist() == seconds.tolist(), text[:600]
        np.testing.assert_allclose(record.series[kind].values, values, err_msg=text[:600])
