"""With crews, nobody works outside their shift, so a job may never find a team."""

from collections.abc import Iterator

from scenarios.documents import Problem
from simcore.calendar import INSTANT_H
from simcore.lifetime.means import Means
from simcore.scenario import Scenario


def crews_can_do_each_task(scenario: Scenario) -> Iterator[Problem]:
    if not scenario.technicians.crews or scenario.logistics == "ideal":
        return
    # A crew's season may lie outside a short run, which is no fault.
    means = Means(scenario.model_copy(update={"years": 2, "months": None}))
    for key, task in scenario.farm.tasks_by_key().items():
        needs_h = task.longest_work_h if task.unbroken_window else INSTANT_H
        ashore = any(spans.longest_h >= needs_h for spans in means.staffed(None, task.technicians))
        if task.can_occur and task.technicians and not (means.able(task) if task.vessels else ashore):
            cause = f"no crew has a team of {task.technicians} on duty for long enough to do this job"
            advice = "Check the counts and shifts of technicians.crews against the vessel's shift and seats"
            yield Problem(("farm", *key, "technicians"), cause, advice)
