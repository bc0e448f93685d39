"""A user's policy is compiled as it is written, or else runs on SimPy. It is never silently different."""

import pickle
import runpy
from copy import deepcopy
from dataclasses import astuple

import pytest

import windkeep
from scenarios import engines
from simcore.engines.compiled import programs
from simcore.engines.compiled.engine import CompiledEngine, needs_simpy
from tests.farms import farm, service, spans
from tests.guide_policies import PAGES, policy_of_guide
from tests.running_farms import running_farm
from tests.simcore.engines.test_equality import assert_same_lifetime

SMALL = {"overrides": {"years": 1, "farm.turbines": 6}, "replications": 2, "workers": 1}
LATE_H = 100


@pytest.fixture(autouse=True)
def even_short_jobs_are_compiled(monkeypatch):
    monkeypatch.setattr(engines, "_is_worth_starting", lambda *_: True)


class UsesMostOfTheFarm(windkeep.Corrective):
    weights: dict[str, float] = {"repair": 2.5}
    quiet_months: tuple[int, ...] = (12, 1)

    def priorities_drift(self):
        return True

    def start(self, farm):
        self._luck, self._faults, self._held = farm.random("mine"), {}, []
        farm.every(24 * 7, lambda: self._each_week(farm))

    def on_failure(self, job, farm):
        self._faults[job.turbine] = self._faults.get(job.turbine, 0) + 1
        if job.output_loss < 1 and self._luck.random() < 0.5:
            self._held.append(job)
        else:
            super().on_failure(job, farm)

    def _each_week(self, farm):
        for job in sorted(self._held, key=lambda job: -job.work_h):
            farm.order(job)
        self._held = []
        for condition in farm.conditions():
            if condition.used_share > 0.9 and not condition.ordered:
                farm.maintain(condition, "replace")

    def priority(self, job, farm):
        today = farm.calendar.date_at(farm.now_h)
        is_quiet = today is not None and today.month in self.quiet_months
        if job.kind == "service" and is_quiet and farm.now_h - job.due_h < LATE_H:
            return None
        others = sum(1 for other in farm.open_jobs(job.turbine) if other.task.endswith("a"))
        return self.weights.get(job.kind, 1) * self._faults.get(job.turbine, 0) - others

    def wants_charter(self, vessel, farm):
        return farm.jobs_waiting_for(vessel) >= farm.vessels[vessel].count or farm.output_loss > 0.2


@pytest.mark.parametrize("name", PAGES)
def test_the_guides_policies_compile_unchanged(tmp_path, name):
    policy = policy_of_guide(name, tmp_path)()
    for seed in range(8):
        assert_same_lifetime(running_farm(seed).model_copy(update={"policy": policy}))


@pytest.mark.parametrize("seed", range(12))
def test_state_timers_dates_texts_and_luck_compile(seed):
    assert_same_lifetime(running_farm(seed).model_copy(update={"policy": UsesMostOfTheFarm()}))


def test_it_is_chosen_by_itself_and_other_values_need_no_new_compile():
    facts = windkeep.run("dinwoodie", policy=UsesMostOfTheFarm(), **SMALL).facts
    assert facts["engine_name"] == "compiled"
    said, scenario = [], farm(policy=UsesMostOfTheFarm(weights={"alarm": 1, "service": 3}, quiet_months=()))
    CompiledEngine().prepare(scenario, said.append)
    assert not said and not needs_simpy(scenario)


def test_a_constant_that_changes_is_compiled_anew(monkeypatch):
    key = programs.policy_program(UsesMostOfTheFarm).key
    monkeypatch.setitem(globals(), "LATE_H", 5)
    assert programs.policy_program(UsesMostOfTheFarm).key != key


@pytest.mark.parametrize("name", ["limit_h", "model_limit_h", "_limit_h"])
def test_any_method_that_changes_is_compiled_anew(name):
    def key(method):
        return programs.policy_program(
            type("Mine", (windkeep.Corrective,), {name: method, "__module__": "mine"})
        ).key

    assert key(lambda self: 1) == key(lambda self: 1) != key(lambda self: 2)


def test_whether_priorities_drift_may_depend_on_what_start_has_set():
    class Mine(windkeep.Policy):
        def start(self, farm):
            self._is_large = len(farm.turbines) > 3

        def is_large(self):
            return self._is_large

        def priorities_drift(self):
            return self.is_large()

    assert "`priorities_drift`" in windkeep.run("dinwoodie", policy=Mine(), **SMALL).notes[-1]


def test_a_job_can_be_copied_and_pickled():
    class Mine(windkeep.Policy):
        def on_service_due(self, job, farm):
            assert astuple(pickle.loads(pickle.dumps(job))) == astuple(deepcopy(job)) == astuple(job)
            farm.order(job)

    assert spans(farm(services={"s": service(3, vessel=None, technicians=0)}, policy=Mine()), "work") == [
        (0, 3)
    ]


def test_lifetimes_that_only_python_can_finish_are_left_to_it_with_a_note(tmp_path, monkeypatch):
    monkeypatch.setattr("simcore.engines.compiled.engine._TRIAL_TURBINE_YEARS", 1)
    policy = written(tmp_path, "return int(farm.now_h // 9000) * 2**62 * 4 * job.turbine % 7")
    keys = SMALL | {"policy": policy, "overrides": {"years": 2, "farm.turbines": 6}}
    found, expected = (windkeep.run("dinwoodie", engine=name, **keys) for name in ("compiled", "simpy"))
    assert "Some lifetimes ran on SimPy" in found.notes[-1]
    assert found.replications.equals(expected.replications)


def test_workers_give_the_same_result(monkeypatch):
    monkeypatch.setattr(engines, "_MANY_LIFETIMES", 1)
    keys = SMALL | {"policy": UsesMostOfTheFarm(), "replications": 120}
    one, two = (windkeep.run("dinwoodie", **keys | {"workers": count}) for count in (1, 2))
    assert one.to_json() == two.to_json()


def written(folder, *body):
    """A policy whose `priority` begins on line 8 of its file."""
    head = "import math\nimport windkeep\n\nCALLS = []\n\nclass Mine(windkeep.Policy):\n"
    lines = "".join(f"        {line}\n" for line in body)
    (file := folder / "mine.py").write_text(f"{head}    def priority(self, job, farm):\n{lines}")
    return runpy.run_path(str(file), run_name="mine")["Mine"]()


@pytest.mark.parametrize(
    "line",
    [
        "print(end='')",
        "CALLS.append(1)",
        "label = f'{job.task}!'",
        "import os",
        "mixed = [job, 1]",
        "now = farm.env.now",
        "both = (farm.forecast(2).wind_speed_m_s > 5) + (farm.forecast(2).wave_height_m > 1)",
        "(farm.forecast(2).wind_speed_m_s * 2)[:1][0] = 1",
    ],
)
def test_what_cannot_be_compiled_runs_on_simpy_with_a_note_of_the_line(tmp_path, line):
    policy = written(tmp_path, "rank = job.work_h", line, "return rank")
    result = windkeep.run("dinwoodie", policy=policy, **SMALL)
    assert result.facts["engine_name"] == "simpy" and needs_simpy(farm(policy=policy))
    assert any("mine.py:9" in note and "times as long" in note for note in result.notes)
    with pytest.raises(windkeep.InputError, match=r"mine.py:9.*cannot be compiled"):
        windkeep.run("dinwoodie", policy=policy, engine="compiled", **SMALL)


@pytest.mark.parametrize("after_h", [0, 8760])
def test_an_error_names_the_users_file_and_line(tmp_path, monkeypatch, after_h):
    """The later one comes after the trial, so it is compiled code that meets it."""
    monkeypatch.setattr("simcore.engines.compiled.engine._TRIAL_TURBINE_YEARS", 1)
    policy = written(
        tmp_path, f"if farm.now_h > {after_h + 100}:", "    return 1 / (job.due_h * 0)", "return 0"
    )
    with pytest.raises(windkeep.InputError, match=r"mine.py:9.*ZeroDivisionError"):
        windkeep.run("dinwoodie", policy=policy, **SMALL | {"overrides": {"years": 2, "farm.turbines": 6}})


def test_a_policy_that_decides_differently_when_compiled_is_left_to_simpy(tmp_path, monkeypatch):
    """Python gets another `math.cos` than machine code has."""
    policy = written(tmp_path, "return math.cos(job.due_h)")
    programs.policy_program(type(policy)).load()
    monkeypatch.setattr("math.cos", abs)
    result = windkeep.run("dinwoodie", policy=policy, **SMALL | {"overrides": {"years": 1}})
    assert result.facts["engine_name"] == "simpy" and "decided differently" in result.notes[-1]


def test_a_policy_can_wait_in_a_simpy_process_of_its_own():
    class Waits(windkeep.Policy):
        def on_service_due(self, job, farm):
            farm.env.process(self.later(job, farm))

        def later(self, job, farm):
            yield farm.env.timeout(48) | farm.env.timeout(100)
            farm.order(job)

    task = service(3, vessel=None, technicians=0)
    assert spans(farm(services={"s": task}, policy=Waits()), "work") == [(48, 51)]
