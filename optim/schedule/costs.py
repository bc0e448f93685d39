"""The cost of a period of work from its seven parts (eqs. 8–10 of Zhong et al. 2018, eq. 11 of 2019)."""

from collections.abc import Mapping

import numpy as np

from optim.schedule.case import Integers, Needs
from simcore.calendar import Floats

STATED_PARTS = ("equipment", "infrastructure", "monitoring", "adjustment", "customers")


def cost_parts(rates: Mapping[str, Floats], needs: Needs, duration: Integers) -> dict[str, Floats]:
    """Rates and parts are by turbine and period."""

    def times(rate: str, need: Floats | float) -> Floats:
        return rates[rate] * np.reshape(need, (-1, 1))

    crew = (
        times("crew_vessel", needs.crew_vessel)
        + times("crew_helicopter", needs.crew_helicopter)
        + times("crew_onshore", needs.crew_onshore)
    )
    once_a_job = times("vessel_fixed", needs.vessels) + times("helicopter_fixed", needs.helicopters)
    running = times("vessel_running", needs.vessels) + times("helicopter_running", needs.helicopters)
    transport = once_a_job / duration[:, None] + running
    return {"crew": crew, "transport": transport, **{part: rates[part] for part in STATED_PARTS}}
