from scenarios.loading import load_scenario
from validation import RECORDS
from validation.iea_task_26 import difference, simulated


def test_availability_and_cost_agree_with_the_published_models(shared_data):
    figures = simulated(shared_data / "weather" / RECORDS["US east coast"], 1, workers=1)
    for name in ("availability_time", "availability_energy", "direct_om_cost", "repair_cost", "vessel_cost"):
        assert not difference(name, figures[name])
    assert difference("availability_time", 91) == "-2.3 points"


def test_the_dispatch_rules_are_those_of_dinwoodie():
    def rules(example):
        scenario = load_scenario(example).scenario
        keys = {"transfer_minutes", "min_work_window_h", "second_job", "max_teams"}
        return scenario.policy, scenario.vessels["ctv"].model_dump(include=keys)

    assert rules("iea-task-26") == rules("dinwoodie")
