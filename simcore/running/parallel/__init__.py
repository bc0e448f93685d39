"""The one worker pool: this process, this machine's cores, or a Dask cluster."""

from simcore.running.parallel.pool import Pool

__all__ = ["Pool"]
