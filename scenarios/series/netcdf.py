"""One point of a NetCDF file, as a table."""

import contextlib
import io
import subprocess
import sys
import warnings
from typing import Any

import numpy as np
import pyarrow as pa

from scenarios.series.options import WeatherOptions
from scenarios.series.rows import distance_deg
from scenarios.tables import limits
from scenarios.tables.parquet import typed_column
from scenarios.tables.table import Column, Table
from scenarios.tables.unpack import Content, damaged
from simcore.errors import Fault, InputError

_POSITIONS = (("latitude", "longitude"), ("lat", "lon"), ("LATITUDE", "LONGITUDE"))
TRIAL_LIMIT_S = 20.0
_TRIAL = """
import io, sys, h5netcdf
with h5netcdf.File(io.BytesIO(sys.stdin.buffer.read()), "r") as file:
    dict(file.attrs)
    for variable in file.variables.values():
        dict(variable.attrs), variable.dimensions
        if variable.dtype in (str, object) and variable.shape and variable.shape[0] <= 10_000_000:
            variable[(slice(None),) + (0,) * (variable.ndim - 1)]
"""


def read_netcdf(content: Content, options: WeatherOptions) -> Table:
    file, is_hdf = content.file, content.data.startswith(b"\x89HDF")
    try:
        import h5netcdf  # noqa: F401
        import xarray
    except ImportError:
        hint = "Install it with: pip install 'windkeep[netcdf]'"
        raise InputError(Fault("is NetCDF, which needs an extra package", file, suggestion=hint)) from None
    if is_hdf:
        _try_apart(content)
    with damaged(file, "NetCDF"), warnings.catch_warnings():
        warnings.simplefilter("ignore")
        # Without indexes nothing is unpacked until its size has been checked.
        with xarray.open_dataset(
            io.BytesIO(content.data), engine="h5netcdf" if is_hdf else "scipy", create_default_indexes=False
        ) as grid:
            for name, variable in grid.variables.items():
                chunk = np.prod(variable.encoding.get("chunksizes") or 1, dtype=float)
                limits.check(file, chunk * variable.dtype.itemsize, limits.MAX_BYTES, "bytes when unpacked")
                if name in grid.coords:
                    limits.check(file, variable.size, limits.MAX_ROWS, "times or points")
            point, notes = _point(file, grid, options)
            limits.check(file, point.nbytes, limits.MAX_BYTES, "bytes when unpacked")
            times = _times(file, point)
            columns = [
                typed_column(file, "time", "UTC", pa.chunked_array([times.values.astype("datetime64[s]")]))
            ]
            for name, variable in point.data_vars.items():
                columns += _columns(file, str(name), variable, times.dims[0])
            legend = [
                [str(name), str(one.attrs.get("standard_name", ""))] for name, one in point.data_vars.items()
            ]
            return Table(file, columns, np.arange(1, times.size + 1), "point", preamble=legend, notes=notes)


def _try_apart(content: Content) -> None:
    """The HDF5 library can loop for ever in a damaged file, so another process opens it first."""
    command = [sys.executable, "-P", "-c", _TRIAL]
    with contextlib.suppress(subprocess.TimeoutExpired):
        trial = subprocess.run(
            command, input=content.data, capture_output=True, timeout=TRIAL_LIMIT_S, check=False
        )
        if trial.returncode == 0:
            return
    raise InputError(Fault("cannot be read as NetCDF", content.file, suggestion="Download it again"))


def _times(file: str, point: Any) -> Any:
    found = [
        array
        for array in map(point.__getitem__, point.variables)
        if array.dtype.kind == "M" and array.ndim == 1
    ]
    if not found:
        raise InputError(Fault("has no series of dates in the standard calendar", file))
    return max(found, key=lambda times: (times.name == "valid_time", times.size))


def _point(file: str, grid: Any, options: WeatherOptions) -> tuple[Any, list[str]]:
    names = next(
        (pair for pair in _POSITIONS if set(pair) <= set(grid.variables)),
        None,
    )
    if names is None:
        return grid, []
    sizes = {**grid[names[0]].sizes, **grid[names[1]].sizes}
    sizes = {name: size for name, size in sizes.items() if "time" not in str(name).lower()}
    limits.check(file, np.prod(list(sizes.values()), dtype=float), limits.MAX_ROWS, "points")
    if not sizes:
        return grid, []
    latitudes, longitudes = (grid[name].variable.set_dims(sizes).values for name in names)
    if options.latitude_deg is None or options.longitude_deg is None:
        place = tuple(size // 2 for size in latitudes.shape)
        how = "the middle of its grid. Set `latitude_deg` and `longitude_deg` for another"
    else:
        distance = distance_deg(file, latitudes, longitudes, options.latitude_deg, options.longitude_deg)
        place, how = tuple(map(int, np.unravel_index(np.nanargmin(distance), distance.shape))), "the nearest"
    note = f"took the point at {latitudes[place]:.4g} N, {longitudes[place]:.4g} E, {how}"
    return grid.isel(dict(zip(sizes, place, strict=True))), [note] if latitudes.size > 1 else []


def _columns(file: str, name: str, variable: Any, time: str) -> list[Column]:
    """One column, or one for each height."""
    if time not in variable.dims or variable.dtype.kind not in "fiu":
        return []
    if "expver" in variable.dims:  # ERA5's final and preliminary data, which do not overlap
        variable = variable.max("expver")
    if "DEPTH" in variable.dims and (variable.count("DEPTH") <= 1).all():  # Copernicus: each at its own level
        variable = variable.max("DEPTH", keep_attrs=True)
    others = [dim for dim in variable.dims if dim != time and variable.sizes[dim] > 1]
    if others and (
        len(others) > 1 or others[0] not in ("height", "altitude", "z") or variable.sizes[others[0]] > 99
    ):
        return []
    heights = variable.coords.get(others[0] if others else "height")
    layers = variable.transpose(time, ...).values.reshape(variable.sizes[time], -1).T
    is_layered = heights is not None and heights.size == len(layers) and not any(map(str.isdigit, name))
    labels = [f"{name}_{height:g}m" for height in np.ravel(heights.values)] if is_layered else [name]
    unit = str(variable.attrs.get("units", ""))
    return [
        typed_column(file, label, unit, pa.chunked_array([values.astype(values.dtype.newbyteorder("="))]))
        for label, values in zip(labels, layers, strict=False)
    ]
