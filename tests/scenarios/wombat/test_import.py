import pytest

import windkeep
from simcore.errors import InputError
from validation.wombat import WOMBAT_RESULTS, run_imported

PLAN, SEA = "project/plant/plan.csv", "weather/sea.csv"


def test_tasks_keep_their_laws_costs_and_levels(project):
    scenario = project.load()
    trip, gearbox = scenario.farm.components["drive-train"].failures.values()
    assert (trip.rate_per_year, trip.work_h, trip.parts_cost, trip.vessel, trip.renews) == (
        2,
        4,
        900,
        "boat",
        False,
    )
    assert (gearbox.weibull.scale_years, gearbox.weibull.shape, gearbox.renews) == (9, 2, True)
    assert gearbox.parts_cost == 0.1 * 5000 * 1000
    oil = scenario.farm.services["oil-change"]
    assert (oil.every_days, oil.first_due_day, oil.spread_days, oil.stops_turbine) == (
        100,
        100,
        0,
        "until-done",
    )
    assert scenario.policy.levels["drive-train.gearbox"] == 5


def test_strings_follow_their_order_and_a_cables_parts_follow_the_asset_at_its_shore_end(project):
    farm = project.load().farm
    assert {place.name: place.connects_to for place in farm.layout} == {
        "S": None,
        "A1": "S",
        "A2": "A1",
        "B1": "S",
    }
    parts = {place.name: farm.cables[place.cable].failures["failure"].parts_cost for place in farm.layout}
    assert parts == {"S": 15_000, "A1": 15_000, "A2": 50_000, "B1": 15_000}
    assert farm.layout[1].position_km == pytest.approx((0, 2.224), abs=1e-3)


def test_vessels_weather_and_money_carry_over(project):
    scenario = project.load()
    boat, crane = scenario.vessels.values()
    assert (boat.count, boat.day_rate, boat.speed_kn, boat.transfer_minutes) == (2, 2600, 20, 30)
    assert (boat.max_wave_height_m, boat.max_wind_speed_m_s, boat.max_teams, boat.charter) == (
        2,
        None,
        1,
        None,
    )
    assert (crane.charter.call_at_backlog, crane.charter.duration_days, crane.charter.mobilisation_days) == (
        2,
        9,
        5,
    )
    assert (scenario.years, scenario.technicians.shift) == (1, "06:00-18:00")
    assert scenario.site.weather.record.wind_speed_m_s.tolist() == [6 + hour % 7 for hour in range(8760)]
    assert scenario.site.weather.order == "cycle"
    fixed = {name: cost.per_year for name, cost in scenario.finance.fixed_costs.items()}
    assert fixed == {"marine-management": 30_000, "insurance": 150_000}
    assert scenario.finance.cost_inflation_per_year == 0.02
    assert "dropped bay.yaml fixed_costs.brokers_fee" in project.notes


def test_strategies_and_seasons(project):
    project.boat |= {"onsite": False, "start_month": 5, "end_month": 6, "end_day": 10}
    project.boat |= {"non_operational_start": "11/1", "non_operational_end": "2/29"}
    project.config |= {"non_operational_start": "12/1", "non_operational_end": "3/15"}
    project.crane |= {"strategy": "downtime", "strategy_threshold": 0.9, "reduced_speed": 9.26}
    project.crane |= {"reduced_speed_start": "6/1", "reduced_speed_end": "8/31"}
    boat, crane = project.load().vessels.values()
    assert (boat.charter.arrives_on, boat.charter.duration_days) == (("05-01",), 41)
    assert (boat.closed_season.start, boat.closed_season.end) == ("11-01", "03-15")
    assert (crane.charter.call_at_output_loss, crane.speed_limit.speed_kn) == (0.1, 5)


@pytest.mark.parametrize(
    ("keys", "every_days", "first_due_day"),
    [
        ({"start_date": "2/1/2021"}, 100, 31),
        ({"start_date": "12/1/2020"}, 100, 100),
        ({"start_date": "2020-12-01", "frequency_basis": "date-days"}, 100, 69),
        ({"start_date": "4/1", "frequency_basis": "date-years", "frequency": 2}, 730, 90),
    ],
)
def test_when_a_service_falls_due(project, keys, every_days, first_due_day):
    project.turbine["drive_train"]["maintenance"][0] |= keys
    oil = project.load().farm.services["oil-change"]
    assert (oil.every_days, oil.first_due_day) == (every_days, first_due_day)


def test_like_vessels_on_request_are_called_one_at_a_time(project):
    project.config["service_equipment"] = [["boat.yaml", 2], ["crane.yaml", 3]]
    scenario = project.load()
    cranes = {name: each for name, each in scenario.vessels.items() if each.charter}
    assert [(each.count, each.charter.call_at_backlog) for each in cranes.values()] == [
        (1, 2),
        (1, 3),
        (1, 4),
    ]
    assert scenario.farm.components["drive-train"].failures["gearbox"].vessels == tuple(cranes)


def test_a_port_and_its_tugs_tow_turbines(project):
    project.files["vessels/tug.yaml"] = project.crane | {
        "capability": "TOW",
        "tow_speed": 9.26,
        "unmoor_hours": 3,
        "strategy_threshold": 1,
    }
    project.config["port"] = {
        "name": "Quay",
        "tugboats": ["tug.yaml"],
        "max_operations": 2,
        "site_distance": 30,
        "monthly_fee": 10,
    }
    project.turbine["drive_train"]["failures"][0]["service_equipment"] = "TOW"
    scenario = project.load()
    tug = scenario.vessels["tug"]
    assert (tug.tow.speed_kn, tug.tow.disconnect_h, tug.port_distance_km, scenario.port.berths) == (
        5,
        3,
        30,
        2,
    )
    assert scenario.finance.fixed_costs["port-fee"].per_year == 120
    tasks = windkeep.run(project.out, replications=2, workers=1).tasks.set_index("task")
    assert tasks.loc["drive-train.trip", "completed_per_year"] > 0


def test_a_second_type_of_turbine_may_be_defined_in_the_configuration(project):
    project.config["turbines"] = {"plain": project.turbine | {"drive_train": {"name": "sound"}}}
    project.edit(PLAN, "1,1,five.yaml", "1,1,plain")
    farm = project.load().farm
    assert farm.turbine_counts() == {None: 2, "plain": 1}
    assert (farm.turbine_types["plain"].components, farm.turbine_types["plain"].services) == ({}, {})


def test_an_old_library_imports_the_same(project, tmp_path):
    today = project.load()
    part = project.turbine["drive_train"]
    part["failures"] = dict(enumerate(part["failures"], 1))
    for old, new in (("name,type,", "name,"), (",turbine,", ","), (",substation,", ",")):
        project.edit(PLAN, old, new)
    folders = {"project/config": "config", "vessels": "repair/transport", "weather": "weather"}
    places = {name: name.rsplit("/", 1) for name in project.files}
    project.files = {
        f"{folders.get(folder, 'windfarm')}/{file}": project.files[name]
        for name, (folder, file) in places.items()
    }
    project.library, project.out = tmp_path / "old", tmp_path / "old-out"
    assert project.load().farm == today.farm


def test_what_is_lost_or_suspicious_is_listed(project):
    del project.config["port_distance"]
    project.turbine["model"] = "V90"
    project.boat |= {"n_crews": 4, "mobilisation_days": 3}
    project.turbine["drive_train"]["maintenance"][0]["service_equipment"] = "DRN"
    project.edit(SEA, "\n1/1/21 1:00,7,1.1,", "\n1/1/21 1:00,,,")
    scenario = project.load()
    for words in (
        "port is 0 km away",
        "dropped five.yaml model",
        "warning boat.yaml n_crews",
        "dropped boat.yaml mobilisation_days",
        "capability DRN",
        "Has gaps",
    ):
        assert words in project.notes
    assert scenario.site.weather.record.wind_speed_m_s[1] == pytest.approx(7)


def test_weather_without_waves_is_calm_with_a_warning(project):
    project.edit(SEA, "waveheight", "swell")
    assert not project.load().site.weather.record.wave_height_m.any()
    assert "Has no waveheight column" in project.notes


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (
            lambda project: project.config.update(port="quay.yaml"),
            r"bay.yaml:\d+: port: there is no file quay.yaml",
        ),
        (lambda project: project.config.update(start_year=1999), "the weather allows 2021 to 2021"),
        (
            lambda project: project.config.update(service_equipment=["boat.yaml"]),
            "no vessel has the capability LCN",
        ),
        (lambda project: project.config.update(service_equipment=[["boat.yaml"]]), "a vessel and its count"),
        (
            lambda project: project.config.update(port_distance=900),
            "cannot run(.|\n)*can never work in a shift",
        ),
        (lambda project: project.boat.update(speed="fast"), r"boat.yaml:\d+: speed: must be a number"),
        (lambda project: project.crane.pop("charter_days"), "charter_days: is missing"),
        (lambda project: project.edit(PLAN, "B1,turbine", "B1,electrolyzer"), "plan.csv:5: .*electrolyzers"),
        (lambda project: project.edit(PLAN, "B1,S", "B1,A1"), "A1 is not a substation"),
        (lambda project: project.edit(PLAN, "3,1,1", "3,0,1"), "same string and order as A1"),
        (lambda project: project.files.update({"cables/line.yaml": "- 1"}), "line.yaml: must be a mapping"),
    ],
)
def test_a_project_that_cannot_run_is_refused_and_nothing_is_written(project, change, message):
    change(project)
    with pytest.raises(InputError, match=message):
        project.load()
    assert not project.out.exists()


def test_the_command_takes_a_path_and_never_overwrites(project, cli):
    arguments = (
        "import",
        "wombat",
        project.write(),
        project.library / "project/config/bay.yaml",
        "--out",
        project.out,
    )
    first = cli(*arguments, "--json")
    assert first.json["scenario"] == str(project.out / "scenario.yaml")
    assert len(first.json["notes"]) == len(first.err.splitlines()) > 0
    assert cli("run", project.out, "--workers", 1, "--replications", 1).status == 0
    again = cli(*arguments)
    assert again.status == 2 and "never overwritten" in again.err


def test_wombats_dinwoodie_gives_its_availability(wombat_libraries):
    case = "code_comparison/dinwoodie/base"
    result = run_imported(wombat_libraries, case, replications=1)
    assert 100 * result.mean("availability_time") == pytest.approx(WOMBAT_RESULTS[case][0], abs=1.5)
