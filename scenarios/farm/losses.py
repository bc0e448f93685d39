"""Wake and electrical losses: a number, shares by wind speed, or a table."""

from pathlib import Path
from typing import Annotated

import numpy as np
from pydantic import Field

from scenarios.files.paths import FilePath
from scenarios.tables import Table, TableFile, read_table
from simcore.errors import Fault, InputError
from simcore.inputs.base import NonNegative
from simcore.inputs.yield_losses import LossTable
from simcore.scenario import Site
from simcore.weather.series import MeasuredWeather

LossShare = Annotated[float, Field(ge=0, lt=1)]
LossBySpeed = Annotated[dict[NonNegative, LossShare], Field(min_length=1)]
StatedLoss = LossShare | FilePath | TableFile | LossBySpeed
LOSSES = ("wake_loss", "electrical_loss")


def load_loss(
    stated: float | str | TableFile | dict[float, float], folder: Path
) -> tuple[float | LossTable, list[str]]:
    """The loss, and notes on its reading."""
    if isinstance(stated, int | float):
        return stated, []
    if isinstance(stated, dict):
        speeds, shares = zip(*sorted(stated.items()), strict=True)
        return LossTable(speeds, (0,), (shares,)), []
    table = read_table(stated, folder)
    return _read_loss(table), table.named_notes()


def refuse_without_direction(key: str, loss: float | LossTable, site: Site) -> None:
    has_direction = (
        isinstance(site.weather, MeasuredWeather) and site.weather.record.wind_direction_deg is not None
    )
    if isinstance(loss, LossTable) and loss.needs_direction and not has_direction:
        advice = "Use a weather file that has one, or give the loss by wind speed alone"
        raise InputError(
            Fault("goes by wind direction, and the weather has none", key=f"farm.{key}", suggestion=advice)
        )


def _read_loss(table: Table) -> LossTable:
    table.require("loss", optional=("wind_speed_m_s", "wind_direction_deg"))
    if not len(table):
        raise table.error("has a header but no data")
    losses = table.numbers("loss", low=0, high=1)

    def axis(name: str, high: float) -> np.ndarray:
        return table.numbers(name, low=0, high=high) if name in table else np.zeros(len(table))

    speeds, columns = np.unique(axis("wind_speed_m_s", 100), return_inverse=True)
    directions, rows = np.unique(axis("wind_direction_deg", 360) % 360, return_inverse=True)
    shares: dict[tuple[int, int], float] = {}
    for line, cell in enumerate(zip(rows.tolist(), columns.tolist(), strict=True)):
        if shares.setdefault(cell, float(losses[line])) != losses[line]:
            raise table.error("gives a second loss for the same wind", line, "loss")
    for row, column in np.ndindex(len(directions), len(speeds)):
        if (row, column) not in shares:
            cause = f"has no loss for {speeds[column]:g} m/s from {directions[row]:g}°"
            raise table.error(cause, suggestion="Give every speed for every direction")
    grid = tuple(
        tuple(shares[row, column] for column in range(len(speeds))) for row in range(len(directions))
    )
    return LossTable(tuple(speeds.tolist()), tuple(directions.tolist()), grid)
