"""Groups services with repairs, and calls the heavy-lift vessel when waiting costs more than it does."""

from collections import defaultdict

from pydantic import Field

from windkeep import Policy


class CampaignCharter(Policy):
    """Bundle work by turbine; charter on accumulated lost revenue."""

    name = "campaign-charter"

    trigger_loss: dict[str, float] = {"hlv": 600_000.0, "fsv": 30_000.0}
    max_wait_days: float = Field(120, ge=0)
    service_patience_days: float = Field(60, ge=0)
    winter_months: tuple[int, ...] = (11, 12, 1)

    def start(self, farm):
        self._visits = defaultdict(int)
        self._last_call = {}

    def on_failure(self, job, farm):
        farm.order(job)
        self._visits[job.turbine] += 1
        farm.reprioritise(job.turbine)

    def priority(self, job, farm):
        others = [j for j in farm.open_jobs(job.turbine) if j is not job]
        if job.kind == "repair":
            remaining = max(job.work_h - job.worked_h, 1)
            return 10 + farm.revenue_per_h(job) / remaining + 0.1 * self._visits[job.turbine]
        if any(j.kind == "repair" for j in others):
            return 5
        if job.worked_h > 0 or (farm.now_h - job.due_h) / 24 > self.service_patience_days:
            return 1
        return None

    def wants_charter(self, vessel, farm):
        waiting = [j for j in farm.open_jobs() if vessel in j.vessels]
        if not waiting:
            return False
        oldest = min(waiting, key=lambda j: j.due_h)
        if farm.now_h - oldest.due_h > 24 * self.max_wait_days:
            return True
        lost = sum(farm.revenue_per_h(j) * (farm.now_h - j.due_h) for j in waiting)
        threshold = self.trigger_loss.get(vessel, 0)
        if int(farm.now_h % 8760 / 730) + 1 in self.winter_months:
            threshold *= 2
        if lost >= threshold:
            self._last_call[vessel] = farm.now_h
            return True
        return False
