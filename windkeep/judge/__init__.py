"""Whether a choice pays: over the farm's remaining life, with all the money, and with its rare events.

Comparisons, levers, sweeps, searches and simple rules all ask the `Judge`. Its stages are:

- `horizon`: the years over which to look.
- `changes`: what a choice changes, and so what it leaves certain.
- `hours`: longer shifts that it does not pay for.
- `evidence` and `rare_events`: what the simulations have shown, and what they have yet to meet.
- `verdicts`: the gain, its interval and the verdict.
- `rounds`: more simulations, until each verdict is settled.
- `words` and `tables`: the same, for people.
"""

from windkeep.judge.rounds import Judge, Judgement
from windkeep.judge.verdicts import Verdict

__all__ = ["Judge", "Judgement", "Verdict"]
