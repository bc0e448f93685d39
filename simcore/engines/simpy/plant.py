"""The assets of a running farm, with the failures of each."""

from __future__ import annotations

from typing import TYPE_CHECKING

from simcore.engines.simpy.assets import Asset, Turbine
from simcore.engines.simpy.failures import FailureClock, Mode

if TYPE_CHECKING:
    from simcore.engines.simpy.simulation import Simulation


def build_assets(sim: Simulation) -> tuple[list[Turbine], list[Asset]]:
    """The turbines, and then all the assets, in the order of the plant's sites."""
    plant = sim.setting.plant
    turbines = [Turbine(sim, site) for site in plant.sites[: plant.turbines]]
    assets: list[Asset] = [*turbines]
    for site in plant.sites[plant.turbines :]:
        assets.append(Asset(site))
        assets[-1].turbines = [turbines[number] for number in site.behind]
    return turbines, assets


def start_failures(sim: Simulation) -> list[FailureClock]:
    """One clock for each asset. A turbine's counts running hours, and the others count every hour."""
    plant = sim.setting.plant
    modes: list[list[Mode]] = [[] for _ in sim.assets]
    for fault in plant.faults:
        mode = Mode(sim, fault)
        for place in fault.repair.sites:
            modes[place].append(mode)
    clocks = [FailureClock(sim, asset, own) for asset, own in zip(sim.assets, modes, strict=True)]
    for turbine, clock in zip(sim.turbines, clocks, strict=False):
        turbine.on_start_or_stop.append(clock.set_running)
    for site, asset, clock in zip(plant.sites, sim.assets, clocks, strict=True):
        asset.failure_clocks = clocks[: plant.turbines] if site.is_whole_farm else [clock]
    return clocks
