"""What holds down the output of the turbines behind an asset."""

from __future__ import annotations

from typing import TYPE_CHECKING

from simcore.engines.simpy.assets import Asset

if TYPE_CHECKING:
    from simcore.engines.simpy.orders import TaskType


class Hindrance:
    """A job, or a turbine's time off its moorings."""

    task: TaskType
    asset: Asset
    loss: float
    blame: int

    def show(self, loss: float, blame: int) -> None:
        """Tell the turbines behind the asset what it costs them now, and why."""
        before, blamed_before = self.loss, self.blame
        self.loss, self.blame = loss, blame
        if loss != before or (loss and blame != blamed_before):
            for turbine in self.asset.turbines:
                if not before:
                    turbine.hindrances.append(self)
                elif not loss:
                    turbine.hindrances.remove(self)
                turbine.refresh()
