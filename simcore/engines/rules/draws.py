"""Each asset's next random number."""

from simcore.engines.native.dialect import rare
from simcore.engines.prepared.streams import Drawn, Stream


class Draws:
    """An asset's k-th number does not depend on who drew first, so two policies meet the same luck."""

    def __init__(self, stream: Stream) -> None:
        self._stream = stream
        self._values: list[float] = stream.values.tolist()
        self._turns = len(self._values) // stream.assets
        self._used = [0] * stream.assets

    def next(self, asset: int) -> float:
        self._used[asset] += 1
        return self.at(asset, self._used[asset] - 1)

    def at(self, asset: int, turn: int) -> float:
        if turn >= self._turns:
            self._lengthen(2 * turn)
        return self._values[asset * self._turns + turn]

    @rare
    def _lengthen(self, turns: int) -> None:
        self._values = self._stream.first(turns).tolist()
        self._turns = len(self._values) // self._stream.assets


def draws_of(drawn: Drawn, stream: int | None) -> Draws | None:
    return None if stream is None else Draws(drawn.streams[stream])
