"""Fits the weather generator to a file and compares the two. With --write, this refits a built-in climate."""

import argparse
import time
from pathlib import Path

import numpy as np

import simcore.weather
from scenarios.series.load import load_weather
from scenarios.series.options import WeatherFile
from simcore.calendar import MONTH_OF_HOUR, Floats
from simcore.weather.climate import BUILT_IN_CLIMATES
from simcore.weather.fitting import fit, mean_wait_h
from simcore.weather.series import MeasuredWeather, Weather
from validation import markdown_table

DECADES = 100


def monthly_means(values: Floats) -> Floats:
    return np.bincount(MONTH_OF_HOUR, values.reshape(-1, len(MONTH_OF_HOUR)).mean(axis=0)) / np.bincount(
        MONTH_OF_HOUR
    )


def measures(weather: Weather) -> dict[str, float]:
    wind, waves = weather.wind_speed_m_s, weather.wave_height_m
    return {
        "Mean wind (m/s)": wind.mean(),
        "Mean wave height (m)": waves.mean(),
        "Hours at or under 1.5 m (%)": 100 * (waves <= 1.5).mean(),
        **{
            f"Mean wait for 12 hours under {limit} m (h)": mean_wait_h(waves <= limit)
            for limit in (1, 1.5, 2)
        },
        "Correlation of wind and waves": np.corrcoef(wind, waves)[0, 1],
        **{
            f"Standard deviation of a year's mean {name} (%)": 100
            * series.reshape(weather.years, -1).mean(axis=1).std(ddof=1)
            / series.mean()
            for name, series in (("wind", wind), ("wave height", waves))
        },
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path)
    parser.add_argument("--write", choices=BUILT_IN_CLIMATES, help="store the fit under this name")
    arguments = parser.parse_args()
    if not arguments.file.is_file():
        parser.error(f"there is no file {arguments.file}")
    source = load_weather(WeatherFile(file=str(arguments.file)), Path(), 100, None).source
    assert isinstance(source, MeasuredWeather)
    climate = fit(source.record)
    if arguments.write:
        Path(simcore.weather.__file__).with_name(f"{arguments.write}.json").write_text(climate.to_json())

    random, start = np.random.default_rng(1), time.process_time()
    samples = [climate.sample(10, random) for _ in range(DECADES)]
    each_ms = 1000 * (time.process_time() - start) / DECADES
    generated = Weather(*np.hstack([(one.wind_speed_m_s, one.wave_height_m) for one in samples]))
    measured, made = measures(source.record), measures(generated)
    rows = [[name, f"{measured[name]:.2f}", f"{made[name]:.2f}"] for name in measured]
    for name in ("wind_speed_m_s", "wave_height_m"):
        made_means, means = (monthly_means(getattr(weather, name)) for weather in (generated, source.record))
        rows.append(
            [f"Worst month of `{name}` (% off)", "", f"{100 * np.abs(made_means / means - 1).max():.1f}"]
        )
    print(markdown_table(["Measure", "Record", f"Generator, {generated.years:,} years"], rows))
    print(f"\nTen years take {each_ms:.1f} ms of CPU time.")


if __name__ == "__main__":
    main()
