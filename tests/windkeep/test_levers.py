import json
import shlex

import pytest

import windkeep
from scenarios.loading import load_scenario
from scenarios.studies.levers import derive_levers

LOSS = "cost_and_lost_revenue_per_year"


def farm(task=None, boat=None, **keys):
    """Three like failure modes and ample means, so that nothing holds it back until a test says so."""
    repair = {"rate_per_year": 1, "work_h": 4, "technicians": 2, "vessel": "boat"} | (task or {})
    return {
        "years": 1,
        "replications": 4,
        "site": {"port_distance_km": 10, "price_per_mwh": 100},
        "farm": {
            "turbines": 6,
            "life_years": keys.get("years", 1),
            "turbine": "generic-15mw",
            "components": {"all": {"failures": dict.fromkeys("abc", repair)}},
        },
        "technicians": {"count": 8, "cost_per_person_year": 20_000},
        "vessels": {"boat": {"day_rate": 200, "speed_kn": 20, "seats": 12} | (boat or {})},
    } | keys


BOTTLENECKS = {
    "vessels.boat.max_wave_height_m": farm(boat={"max_wave_height_m": 0.6}),
    "technicians.count": farm(
        {"work_h": 150, "rate_per_year": 1.5},
        technicians={"count": 2, "cost_per_person_year": 20_000},
        replications=24,
    ),
    "vessels.boat.charter.mobilisation_days": farm(
        boat={"charter": {"mobilisation_days": 60, "duration_days": 2}}
    ),
    "spare_parts.box.stock": farm(
        {"spare_part": "box", "rate_per_year": 0.1, "parts_cost": 1000},
        spare_parts={"box": {"lead_time_days": 100}},
        years=3,
    ),
}


@pytest.mark.parametrize("key", BOTTLENECKS)
def test_the_one_bottleneck_comes_first(key):
    levers = windkeep.levers(BOTTLENECKS[key], workers=1).to_json()["levers"]
    assert list(levers[0]["changes"]) == [key]
    means = [lever["difference"][LOSS]["mean"] for lever in levers]
    assert means == sorted(means) and means[0] < 0


def test_a_levers_changes_give_its_figures_and_the_result_is_stored(small_farm, cli, tmp_path, open_report):
    options = ["--set", "years=2", "--set", "name=<b>Farm</b>", "--replications", 2, "--workers", 1, "--json"]
    printed = cli("levers", small_farm, *options, "--out", tmp_path / "out").json
    result, levers = windkeep.load(tmp_path / "out"), {lever["name"]: lever for lever in printed["levers"]}
    assert result.to_json() == printed and result.changes == {
        name: levers[name]["changes"] for name in levers
    }
    typed = {row[0]: row[1] for row in result.sections()[-1].items[0].rows}
    for name in ("Policy value-first", "Shift 2 h longer, paid pro rata", "Halve drivetrain.repair"):
        metrics = cli("run", small_farm, *options, *shlex.split(typed[name])).json["metrics"]
        for metric in (LOSS, "availability_time"):
            change = metrics[metric]["mean"] - printed["base"]["metrics"][metric]["mean"]
            assert levers[name]["difference"][metric]["mean"] == pytest.approx(change)

    assert levers["One more ctv"]["break_even_per_year"] is None
    assert levers["One more ctv"]["difference"]["vessel_cost_per_year"]["mean"] == pytest.approx(365 * 1750)
    assert levers["Shift 2 h longer, paid pro rata"]["difference"]["labour_cost_per_year"][
        "mean"
    ] == pytest.approx(6 * 80_000 * 2 / 12, rel=1e-4)
    waves = levers["Wave limit of ctv 0.5 m higher"]
    dearer = waves["changes"] | {"vessels.ctv.day_rate": 1750 + waves["break_even_per_year"] / 365}
    even = cli(
        "run", small_farm, *options, *(f"--set={key}={json.dumps(value)}" for key, value in dearer.items())
    )
    assert even.json["metrics"][LOSS]["mean"] == pytest.approx(printed["base"]["metrics"][LOSS]["mean"])
    assert "<b>Farm</b>" in open_report(tmp_path / "out" / "report.html").locator("h1").inner_text()


def test_a_gain_by_skipping_services_is_flagged_and_is_not_the_answer():
    scenario = farm(technicians={"count": 4, "cost_per_person_year": 1e6}, replications=2, years=2)
    service = {"every_days": 365, "work_h": 1200, "technicians": 2, "vessel": "boat", "parts_cost": 1e6}
    scenario["farm"] |= {
        "components": {},
        "services": {"big": service | {"stops_turbine": "never", "spread_days": 0}},
    }
    result = windkeep.levers(scenario, workers=1)
    first = result.to_json()["levers"][0]
    assert first["changes"] == {"technicians.count": 2} and first["gains_with_fewer_services"]
    assert first["verdict"] == "skips_services"
    assert result.answer()[0].startswith("No lever is shown to pay") and "with fewer services" in repr(result)


def test_levers_reach_crews_monitoring_uncertain_rates_and_limits_by_step():
    detection = {"share": 0.5, "warning_days": 30, "repair": {"work_h": 1, "vessel": "boat"}}
    task = {"rate_per_year": {"mean": 1, "sd": 0.4}, "detection": detection, "max_wind_speed_m_s": 12}
    boat = {
        "max_wave_height_m": 1.5,
        "transit": {"max_wave_height_m": 2.5},
        "charter": {"duration_days": 9, "call_at_backlog": 3},
    }
    crews = {"count": 4, "day_rate": 600, "shift": "23:30-11:30", "crews": {"late": {"count": 2}}}
    found = {
        lever.name: changed
        for lever, changed in derive_levers(load_scenario(farm(task, boat, technicians=crews)))
    }

    def mode(name):
        return found[name].farm.components["all"].failures["a"]

    assert (mode("Halve all.a").rate_per_year.mean, mode("Halve all.a").rate_per_year.sd) == (0.5, 0.2)
    assert (
        mode("Detect 75 % of all.a").detection.share == 0.75 and not mode("No monitoring of all.a").detection
    )
    assert mode("Wind limit of all.a 3 m/s higher").max_wind_speed_m_s == 15
    assert found["Wave limit of boat 0.5 m higher"].vessels["boat"].transit.max_wave_height_m == 3
    assert found["Call boat after 60 days at most"].vessels["boat"].charter.max_wait_days == 60
    assert found["One more team of 2 in the crew late"].technicians.everyone == 8
    longer = found["Shift 2 h longer, paid pro rata"].technicians
    assert (longer.shift, longer.pay_per_h) == ("22:30-12:30", pytest.approx(50))
    assert "One boat fewer" not in found


@pytest.mark.parametrize(("stock", "point", "fewer"), [(3, 2, (2, 1)), (3, 0, (2, 0)), (1, 0, (0, None))])
def test_a_spare_fewer_is_tried_whatever_the_reorder_point(stock, point, fewer):
    box = {"stock": stock, "reorder_point": point, "lead_time_days": 9}
    levers = derive_levers(load_scenario(farm({"spare_part": "box"}, spare_parts={"box": box})))
    (part,) = (each.spare_parts["box"] for lever, each in levers if lever.name == "One spare box fewer")
    assert (part.stock, part.reorder_point) == fewer


def test_a_failure_is_large_by_its_charters_too_and_free_calls_are_not_a_price():
    scenario = farm(replications=2)
    blade = {"rate_per_year": 1, "work_h": 1, "vessel": "crane", "output_loss": 0, "stops_turbine": "never"}
    scenario["farm"]["components"]["blade"] = {"failures": {"crack": blade}}
    scenario["vessels"]["crane"] = {"day_rate": 1e5, "speed_kn": 9, "charter": {"duration_days": 10}}
    levers = {each["name"]: each for each in windkeep.levers(scenario, workers=1).to_json()["levers"]}
    assert levers["Halve blade.crack"]["break_even_per_year"] > 1e6
    assert (
        levers["Charter crane for 5 days"]["unpriced"] and not levers["Charter crane for 15 days"]["unpriced"]
    )


def test_an_ideal_farms_levers_stay_on_its_engine():
    result = windkeep.levers("li-2022", replications=40, workers=1)
    assert result.facts["engine"] == "compiled" and "Policy corrective" in result.notes[-1]
    assert result.changes["Double the life of gearbox"] == {
        "farm.components.gearbox.ageing.life.scale_days": 4800
    }
    assert not any(key.startswith("vessels") for changes in result.changes.values() for key in changes)
