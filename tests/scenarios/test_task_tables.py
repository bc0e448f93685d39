"""Failure modes and services from tables, and mean teams."""

import pytest
import yaml

import windkeep
from scenarios.loading import load_scenario
from tests.saving import WAYS, rows_of, typed, workbook

FAILURES = """component,mode,rate_per_year,work_h,technicians,vessel,parts_cost,notes
drivetrain,repair,3,7.5,2,ctv,1000,from the log
drivetrain,replacement,0.2,52,,hlv,300000,
"""
SERVICES = "service,every_days,work_h,technicians,vessel\nservice,365,20,3,ctv\n"
REPAIR = "farm.components.drivetrain.failures.repair"


@pytest.fixture
def tabled(small_farm):
    """The small farm, with its tasks in two tables."""
    keys = yaml.safe_load(small_farm.read_text())
    keys["farm"] |= {"components": "failures.csv", "services": "services.csv"}
    small_farm.with_name("failures.csv").write_text(FAILURES)
    small_farm.with_name("services.csv").write_text(SERVICES)
    small_farm.with_name("tabled.yaml").write_text(yaml.safe_dump(keys))
    return small_farm.with_name("tabled.yaml")


def tasks(source, **options):
    return load_scenario(source, **options).scenario.farm.tasks_by_key()


def repair(source, **options):
    return tasks(source, **options)["components", "drivetrain", "failures", "repair"]


@pytest.mark.parametrize("way", WAYS)
def test_a_table_gives_the_farm_that_the_yaml_gives(way, tabled, small_farm):
    tabled.with_name("failures.csv").write_bytes(WAYS[way](FAILURES.replace("from the log", "logged")))
    assert tasks(tabled) == tasks(small_farm)


def test_one_workbook_holds_both_tables_and_replaces_the_yaml(small_farm):
    sheets = {"Failures": FAILURES.replace("drivetrain", "gearbox"), "Services": SERVICES}
    book = small_farm.with_name("book.xlsx")
    book.write_bytes(workbook({k: [[*map(typed, row)] for row in rows_of(v)] for k, v in sheets.items()}))
    changes = {"farm.components": {"file": book, "sheet": "Failures"}}
    changes |= {"farm": {"services": {"file": book, "sheet": "Services"}}}
    assert [key[1] for key in tasks(small_farm, overrides=changes)] == ["gearbox", "gearbox", "service"]


def test_columns_reach_nested_keys_lists_and_flags(tabled):
    tabled.with_name("failures.csv").write_text(
        "Component;Failure mode;Weibull shape;weibull.scale_years;Work (h);work_h.sd;Vessel;Renews;"
        "rate_factor_from_year;Parts cost (GBP)\n"
        "drivetrain;repair;2,5;8;7,5;2;[ctv, hlv];yes;{1: 2, 3: 1};900\n"
    )
    assert repair(tabled).model_dump(exclude_defaults=True) == {
        "weibull": {"shape": 2.5, "scale_years": 8},
        "work_h": {"distribution": "lognormal", "mean": 7.5, "sd": 2},
        "vessel": ("ctv", "hlv"),
        "renews": True,
        "rate_factor_from_year": {1: 2, 3: 1},
        "parts_cost": 900,
    }


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (",7.5,", ",soon,", "failures.csv:2: column 'work_h': 'soon' is not a number"),
        (",1000,", ",-1,", "failures.csv:2: column 'parts_cost': must be at least 0"),
        ("hlv", "hvl", "failures.csv:3: column 'vessel': there is no vessel hvl"),
        (",52,", ",,", r"failures.csv:3: .*replacement.work_h: this key is required"),
        ("replacement", "repair", "failures.csv:3: 'drivetrain.repair' is also on line 2"),
        ("parts_cost", "part_cost", "unknown column 'part_cost'. Did you mean parts_cost"),
        ("parts_cost", "parts_cost (kEUR)", "unknown column"),
        (",ctv,", ",[ctv,", "failures.csv:2: column 'vessel'"),
        (",2,ctv", ",0.5,ctv", "failures.csv:2: column 'technicians': must be a whole number"),
    ],
)
def test_a_fault_names_the_row_and_the_column(old, new, message, tabled):
    tabled.with_name("failures.csv").write_text(FAILURES.replace(old, new))
    with pytest.raises(windkeep.InputError, match=message):
        load_scenario(tabled)


def test_changes_reach_the_rows_by_name(tabled, small_farm):
    assert repair(tabled, overrides=[f"{REPAIR}.work_h=9"]).work_h == 9
    table = tabled.with_name("failures.csv")
    assert repair(small_farm, overrides={"farm.components": table, f"{REPAIR}.work_h": 9}).work_h == 9
    assert len(tasks(tabled, overrides=[f"{REPAIR}=null", "farm.services.service=null"])) == 1
    child = tabled.with_name("child.yaml")
    child.write_text(
        "extends: tabled.yaml\nfarm: {components: {drivetrain: {failures: {repair: {work_h: 4}}}}}\n"
        f"variants: {{rare: {{{REPAIR}.rate_per_year: 1}}}}\n"
    )
    changed = repair(child, variant="rare")
    assert (changed.work_h, changed.rate_per_year, changed.parts_cost) == (4, 1, 1000)
    table.unlink()
    assert len(tasks(tabled, overrides=["farm.components=null"])) == 1


def test_sweeps_and_searches_reach_the_rows_by_name(tabled, small_farm):
    study = {
        "years": 1,
        "sweep": {"parameters": {f"{REPAIR}.rate_per_year": [1, 9]}},
        "optimize": {
            "parameters": {"farm.services.service.every_days": {"low": 100, "high": 300, "step": 100}},
            "minimise": "cost_per_year",
        },
    }
    swept = [windkeep.sweep(each, overrides=study, workers=1).to_json() for each in (tabled, small_farm)]
    assert swept[0] == swept[1]
    assert windkeep.check(tabled, overrides=study)["tasks"] == 3


def test_a_stored_result_knows_its_tables(tabled, tmp_path, monkeypatch):
    monkeypatch.setattr("windkeep.report.page.render", lambda result: "")
    result = windkeep.run(tabled, replications=1, workers=1, out=tmp_path / "out")
    assert str(tabled.with_name("failures.csv")) in result.manifest["files"]


@pytest.mark.parametrize("team", [1.5, 2.3, 2.99, 3.0])
def test_a_mean_team_keeps_its_labour_and_is_never_quicker(team, small_farm):
    spread = {"distribution": "triangular", "low": 3, "mode": 6, "high": 12}
    task = repair(small_farm, overrides={f"{REPAIR}.technicians": team, f"{REPAIR}.work_h": spread})
    assert task.technicians * task.expected_work_h == pytest.approx(7 * team)
    assert task.technicians == int(team) and task.expected_work_h >= 7


def test_a_mean_team_is_noted_once_however_often_it_is_changed(small_farm):
    loaded = load_scenario(small_farm, overrides={f"{REPAIR}.technicians": 2.3})
    scenario = loaded.override({f"{REPAIR}.work_h": 10}).scenario
    assert scenario.farm.components["drivetrain"].failures["repair"].work_h == pytest.approx(11.5)
    assert sum("drivetrain.repair sends 2 for 1.15 times" in note for note in scenario.site.notes) == 1


@pytest.mark.parametrize("key", ["technicians.count", "vessels.ctv.seats", "technicians.crews.day.count"])
def test_a_mean_team_needs_room_for_its_larger_size(key, small_farm):
    changes = {f"{REPAIR}.technicians": 2.3, "farm.services": None}
    if "crews" in key:
        night = {"count": 2, "shift": "19:00-07:00"}
        changes |= {"technicians.count": 0, "technicians.crews.night": night}
    assert repair(small_farm, overrides=changes | {key: 3}).technicians == 2
    with pytest.raises(windkeep.InputError, match=r"repair.technicians: .*team of 3 .*mean team"):
        load_scenario(small_farm, overrides=changes | {key: 2})


def test_a_mean_team_in_a_task_with_no_name_is_a_plain_fault(small_farm):
    with pytest.raises(windkeep.InputError, match=r"farm\.services\.technicians"):
        load_scenario(small_farm, overrides={"farm.services": {"work_h": 3, "technicians": 2.5}})


def test_a_tables_money_is_in_the_scenarios_currency(tabled):
    tabled.with_name("failures.csv").write_text(FAILURES.replace("parts_cost", "Parts cost (EUR)"))
    with pytest.raises(windkeep.InputError, match=r"failures.csv:2: .*is in EUR, and `currency` is GBP"):
        load_scenario(tabled)
    assert repair(tabled, overrides=[f"{REPAIR}.work_h=9", "currency=EUR"]).parts_cost == 1000
