"""Reading a running farm's state, and refusing one that contradicts the farm."""

from datetime import date

import pandas as pd
import pytest

import windkeep
from scenarios.loading import load_scenario
from simcore.errors import InputError
from simcore.lifetime.opening import Opening


def load(**changes):
    return load_scenario(
        "operating-farm", overrides={key.replace("__", "."): v for key, v in changes.items()}
    )


def fault_of(tmp_path, text):
    file = tmp_path / "farm.yaml"
    file.write_text(f"extends: operating-farm\n{text}\n")
    with pytest.raises(InputError) as caught:
        load_scenario(file)
    (fault,) = caught.value.faults
    return fault


GEARBOX = "turbine: 1, component: gearbox"
JOB = "turbine: 1, task: gearbox.replacement"


@pytest.mark.parametrize(
    "key, row, words",
    [
        ("open_jobs", "turbine: 51, task: gearbox.replacement", "there is no turbine 51"),
        ("open_jobs", "turbine: 0, task: gearbox.replacement", "from 1 to 50"),
        ("open_jobs", "turbine: 1, task: gearbox.replacment", "Did you mean gearbox.replacement"),
        ("open_jobs", "task: gearbox.replacement", "names no turbine"),
        ("open_jobs", f"{JOB}, since: 2027-04-02", "is after the start"),
        ("open_jobs", f"{JOB}, since: 2027-02-30", "there is no date"),
        ("open_jobs", f"{JOB}, since: 01/02/2027", "year-month-day"),
        ("open_jobs", f"{JOB}, worked_h: 40", "leaves nothing"),
        ("open_jobs", f"{JOB}}}, {{{JOB}", "stated twice"),
        ("open_jobs", "turbine: 6, task: gearbox.replacement, since: 2024-08-13", "was installed"),
        ("open_jobs", "turbine: 12, task: annual-service, since: 2025-09-19", "was last done"),
        ("components", f"{GEARBOX}, installed: 2018-04-01", "older than the farm"),
        ("components", f"{GEARBOX}, age_days: 3100", "older than the farm"),
        ("components", GEARBOX, "give either installed or age_days"),
        ("components", "turbine: 1, component: blade, age_days: 1", "has no component blade"),
        ("last_services", "turbine: 1, service: annual, days_ago: 1", "has no service annual"),
        ("spare_parts", "part: blade, in_store: 1", "there is no spare part"),
        ("spare_parts", "part: gearbox, on_order: 1", "give either arrives"),
        ("spare_parts", "part: gearbox, on_order: 1, arrives: 2027-03-01", "before the start"),
        ("charters", "vessel: ctv, arrives_in_days: 1", "always on hire"),
        ("charters", "vessel: jack-up, arrives: 2027-01-01", "ended before the start"),
        ("charters", "vessel: jack-up, arrives_in_days: 1, count: 2", "puts 2 on hire"),
    ],
)
def test_a_row_that_contradicts_the_farm_is_refused_with_its_line(tmp_path, key, row, words):
    fault = fault_of(tmp_path, f"state:\n  {key}:\n    [{{{row}}}]")
    assert words in str(fault)
    assert (fault.file, fault.line) == (str(tmp_path / "farm.yaml"), 4)


@pytest.mark.parametrize(
    "row, words",
    [
        ("99,gearbox,2020-01-01", "no turbine 99"),
        ("2,gearbox,2028-01-01", "after the start"),
        ("2,gearbox,2001-01-01", "older than the farm"),
        ("2,gearbox,soon", "is not a date"),
        ("2,gearbox,", "give either"),
        ("2,,2020-01-01", "required"),
    ],
)
def test_a_tables_fault_names_its_own_line(tmp_path, row, words):
    (tmp_path / "ages.csv").write_text(f"turbine,component,installed\n1,gearbox,2020-01-01\n{row}\n")
    fault = fault_of(tmp_path, "state: {components: ages.csv}")
    assert words in fault.cause
    assert (fault.file, fault.line) == (str(tmp_path / "ages.csv"), 3)


def test_a_table_gives_what_its_rows_would(tmp_path):
    rows = [
        {"turbine": 2, "component": "gearbox", "installed": date(2026, 3, 31)},
        {"turbine": "turbine 7", "component": "gearbox", "age_days": 10.5},
    ]
    file = tmp_path / "ages.csv"
    file.write_text(
        "Turbine;Component;Installed;Age (days);Notes\n2;gearbox;31.03.2026;;x\nturbine 7;gearbox;;10,5;\n"
    )
    for stated in (rows, file, pd.DataFrame(rows)):
        assert Opening(load(state__components=stated).scenario).ages_h == {"gearbox": {1: 366 * 24, 6: 252}}


def test_dates_that_read_two_ways_need_their_order(tmp_path):
    file = tmp_path / "jobs.csv"
    file.write_text("turbine,task,since\n1,converter.repair,01/03/2027\n")
    with pytest.raises(InputError, match="date_order"):
        load(state__open_jobs=file)
    scenario = load(state__open_jobs={"file": file, "date_order": "day-first"}).scenario
    assert scenario.state.open_jobs[0].since == date(2027, 3, 1)


def test_a_table_with_no_rows_is_no_open_job(tmp_path):
    (tmp_path / "jobs.csv").write_text("turbine,task,since\n")
    assert load(state__open_jobs=tmp_path / "jobs.csv").scenario.state.open_jobs == ()


def test_a_name_goes_before_a_number_and_a_cable_can_be_down():
    layout = pd.DataFrame({"name": ["2", "1", "A3"], "cable": "array", "connects_to": [None, "2", "1"]})
    cut = {"array": {"failures": {"cut": {"rate_per_year": 0, "work_h": 24}}}}
    jobs = [{"turbine": turbine, "task": "converter.repair"} for turbine in (1, 3)]
    state = {"open_jobs": [*jobs, {"turbine": "A3 cable", "task": "array.cut"}]}
    loaded = load(state=None, farm__turbines=None, farm__layout=layout, farm__cables=cut).override(
        {"state": state}
    )
    found = [job[:2] for job in Opening(loaded.scenario).jobs]
    assert found == [("converter.repair", 1), ("converter.repair", 2), ("array.cut", 2)]


@pytest.mark.parametrize(
    "changes, words",
    [
        ({"start": None}, "a date needs the scenario's `start`"),
        ({"start": 2027}, "not a date"),
        ({"contract__excluded_tasks": ["gear"]}, "no task or component gear"),
        ({"contract__damages_per_point": None}, "a cap needs damages_per_point"),
        ({"contract__guarantee": 97}, "97 % is 0.97"),
        (
            {"vessels__jack-up__count": 0, "farm__components__gearbox__failures__replacement__vessel": "ctv"},
            "puts 1",
        ),
        (
            {"farm__components__converter__failures__repair": {"rate_per_year": 0, "technicians": 99}},
            "a team of 99",
        ),
    ],
)
def test_keys_that_do_not_fit_together_are_refused(changes, words):
    with pytest.raises(InputError, match=words):
        load(**changes)


def test_a_job_may_be_older_than_another_turbines_component_or_another_component():
    jobs = [(5, "gearbox.replacement", "2024-08-13"), (6, "converter.repair", "2024-08-13")]
    jobs += [(6, "gearbox.replacement", "2024-08-14"), (12, "annual-service", "2025-09-20")]
    rows = [dict(zip(("turbine", "task", "since"), job, strict=True)) for job in jobs]
    ages = [{"turbine": 6, "component": "gearbox", "installed": "2024-08-14"}]
    assert len(Opening(load(state__open_jobs=rows, state__components=ages).scenario).jobs) == 4


def test_a_state_without_an_age_is_warned_of():
    assert not windkeep.check("operating-farm")["warnings"]
    warnings = windkeep.check("operating-farm", overrides={"farm.age_years": None})["warnings"]
    assert [warning.split(":")[0] for warning in warnings] == ["farm.age_years"]


def warned(**changes):
    changes = {key.replace("__", "."): value for key, value in changes.items()}
    return windkeep.check("operating-farm", overrides=changes)["warnings"]


@pytest.mark.parametrize(
    "start, is_lost",
    [("2027-04-01", False), ("2027-04-02", True), ("2027-05-20", True), ("2027-06-10", False)],
)
def test_a_round_of_services_that_the_start_has_just_missed_is_warned_of(start, is_lost):
    at_once = {"farm.services.annual-service.spread_days": 0, "start": start, "farm.age_years": 9}
    found = warned(**at_once, state__charters=[], state__open_jobs=[])
    assert [each.split(" shortly")[0] for each in found] == [
        "farm.services.annual-service: fell due on 49 of 50"  # the state names one
    ] * is_lost
    jobs = [{"turbine": number, "task": "annual-service"} for number in range(1, 51)]
    assert not warned(**at_once, state__charters=[], state__open_jobs=jobs)


def test_services_that_are_spread_out_are_not():
    spread = {"farm.services.annual-service": {"season": None, "spread_days": None}}
    assert not warned(**spread)


def test_a_store_that_an_old_farm_would_buy_again_is_warned_of():
    assert [each.split(":")[0] for each in warned(state__spare_parts=[])] == ["spare_parts.gearbox.stock"]
    assert not warned(state=None, farm__age_years=None)
