"""What a policy decides, and what it cannot."""

import pytest

from policies import Corrective
from simcore.errors import InputError
from simcore.policy import Policy
from tests.farms import HLV, events, failure_at, farm, service, spans, total, weather


@pytest.mark.parametrize(
    ("policy", "first"),
    [
        (Corrective(), "part.fault"),
        (Corrective(first="services"), "s"),
        (Corrective(first="oldest"), "s"),
        (Corrective(service_overdue_days=100), "s"),
        (Corrective(service_overdue_days=300), "part.fault"),
    ],
)
def test_corrective_ranks_repairs_and_services(policy, first):
    scenario = farm(
        {"fault": failure_at(5000, work_h=1)}, {"s": service(1)}, sea=weather([(0, 6000)]), policy=policy
    )
    assert events(scenario, "work")[0].task == first


def test_a_subclass_that_holds_jobs_back_is_asked_again_each_midnight():
    class NotBeforeDayThree(Corrective):
        def priority(self, job, farm):
            return None if farm.now_h < 72 else 0

    assert spans(farm(services={"s": service(1)}, policy=NotBeforeDayThree()), "work") == [(80.5, 81.5)]


def test_a_job_that_is_not_ordered_waits_on_the_policy():
    class Slow(Policy):
        def on_failure(self, job, farm):
            farm.at(farm.now_h + 100, lambda: farm.order(job))

    scenario = farm({"fault": failure_at(5000, work_h=2, vessel=None)}, policy=Slow())
    assert total(scenario, "downtime_h", None, "policy") == pytest.approx(100)


def test_a_policy_can_order_services_and_charters_of_its_own_accord():
    class Campaign(Policy):
        def start(self, farm):
            farm.charter("hlv", arrival_h=48, days=1)
            farm.every(5000, lambda: farm.order_service(0, "s"))
            farm.order_service(0, "s")

        def wants_charter(self, vessel, farm):
            return False

    vessels = {"hlv": HLV | {"charter": {"duration_days": 9, "mobilisation_days": 60}}}
    scenario = farm(services={"s": service(2, day=400, vessel="hlv")}, vessels=vessels, policy=Campaign())
    assert (spans(scenario, "hire"), spans(scenario, "work")) == ([(48, 72)], [(49, 51)])


def test_state_does_not_leak_between_replications_and_jobs_cannot_be_shortened():
    class Cheat(Policy):
        def on_service_due(self, job, farm):
            assert not hasattr(self, "_seen")
            self._seen = True
            job.work_h = 0
            farm.order(job)

    scenario = farm(services={"s": service(5)}, policy=Cheat())
    assert total(scenario, "work_h") == total(scenario, "work_h") == 5


def test_an_order_for_something_undefined_is_an_input_error():
    class Lost(Policy):
        def start(self, farm):
            farm.charter("barge")

    with pytest.raises(InputError, match="barge"):
        total(farm(policy=Lost()), "years")
