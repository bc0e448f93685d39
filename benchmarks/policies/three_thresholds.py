"""Three-threshold opportunistic maintenance."""

from pydantic import Field

from windkeep import Policy


class ThreeThresholds(Policy):
    """Replace worn parts; on the same turbine, replace or repair those that are nearly so."""

    name = "three-thresholds"

    replace_above: float = Field(0.9, gt=0)
    opportunity_above: float = Field(0.75, gt=0)
    repair_above: float = Field(0.5, gt=0)

    def on_inspection(self, farm):
        by_turbine = {}
        for c in farm.conditions():
            by_turbine.setdefault(c.turbine, []).append(c)
        for _, parts in sorted(by_turbine.items(), key=lambda item: item[0]):
            if not any(c.failure is not None or c.used_share >= self.replace_above for c in parts):
                continue
            parts.sort(key=lambda c: -c.used_share)
            for c in parts:
                if c.failure or c.ordered:
                    continue
                if c.used_share >= self.opportunity_above:
                    farm.maintain(c, "replace")
                elif c.used_share >= self.repair_above:
                    farm.maintain(c, action="repair", level=1)

    def priority(self, job, farm):
        return {"repair": 3, "alarm": 2}.get(job.kind, 1)
