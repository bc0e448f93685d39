"""The event log, which is kept only on request."""

from typing import NamedTuple


class Event(NamedTuple):
    """Something that happened from `start_h` to `end_h`.

    Kinds: `failure`, `alarm`, `false-alarm`, `due` and `done` (moments);
    `stopped` and `derated` (a turbine); `work` (a team on an
    asset); `trip` (a vessel and the technicians on board); `mobilisation` and `hire` (a vessel); `team`
    (away from a service vessel or a helicopter's base); `port-call` and `crew-change` (a service vessel);
    `away` and `berth` (a towed turbine).
    """

    start_h: float
    end_h: float
    kind: str
    asset: str = ""
    task: str = ""
    vessel: str = ""
    technicians: int = 0
