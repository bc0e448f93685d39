import numpy as np
import pytest

import windkeep
from scenarios.studies.sweeps import Axis, Design, Range, Sweep

DAY_RATE, PAY = "vessels.ctv.day_rate", "technicians.cost_per_person_year"


def test_shared_luck_cancels_in_a_difference(small_farm, cli):
    found = cli("compare", small_farm, "--workers", 1, "--json").json
    dearer = found["variants"]["dearer-boat"]
    assert dearer["difference"]["cost_per_year"]["ci95"] == pytest.approx([365_000, 365_000])
    assert dearer["difference"]["availability_time"] == {"mean": 0, "ci95": [0, 0], "within_noise": True}
    alone = cli("run", small_farm, "--variant", "better-boat", "--workers", 1, "--json").json
    assert found["variants"]["better-boat"]["metrics"] == alone["metrics"]


def test_the_interval_is_that_of_a_paired_t_test(small_farm):
    from scipy.stats import ttest_rel

    result = windkeep.compare(small_farm, variants={"slow": {"vessels.ctv.speed_kn": 8}}, workers=1)
    values = result.replications.pivot(index="replication", columns="variant", values="availability_energy")
    row = result.differences.set_index("metric").loc["availability_energy"]
    assert [row["ci95_low"], row["ci95_high"]] == pytest.approx(
        list(ttest_rel(values["slow"], values["base"]).confidence_interval())
    )


def test_files_are_compared_on_the_first_seed_and_noise_is_named(small_farm, cli):
    for name, change in {"seeded": "seed: 9", "bigger": "farm.turbines: 4", "euros": "currency: EUR"}.items():
        small_farm.with_stem(name).write_text(f"extends: farm.yaml\n{change}")
    files = [small_farm.with_stem(name) for name in ("farm", "seeded", "bigger")]
    shown = cli("compare", *files, "--metric", "availability_time", "--workers", 1).out
    verdicts = {line.split()[0]: line.rstrip() for line in shown.splitlines() if line}
    assert verdicts["seeded"].endswith("same") and verdicts["bigger"].endswith("within noise")
    assert "EUR cannot be compared with GBP" in cli("compare", small_farm, small_farm.with_stem("euros")).err


def test_a_grid_has_every_combination(small_farm, cli):
    vary = ("--vary", f"{DAY_RATE}=0,1000", "--vary", "technicians.count=6..8")
    points = cli("sweep", small_farm, *vary, "--replications", 1, "--workers", 1, "--json").json["points"]
    assert [tuple(point["parameters"].values()) for point in points] == [
        (r, n) for r in (0, 1000) for n in (6, 7, 8)
    ]
    labour = [point["metrics"]["labour_cost_per_year"]["mean"] for point in points]
    assert labour == pytest.approx([80_000 * n for n in (6, 7, 8)] * 2)


def test_one_at_a_time_measures_from_the_scenario(small_farm):
    parameters = {DAY_RATE: {"low": 750, "high": 3750}, PAY: [90_000]}
    result = windkeep.sweep(
        small_farm, parameters=parameters, method="one-at-a-time", replications=2, workers=1
    )
    changes = result.differences.query("metric == 'cost_per_year'")["mean"]
    assert list(changes) == pytest.approx([-365_000, 730_000, 60_000])


def test_morris_finds_the_slopes_of_a_linear_cost(small_farm):
    parameters = {DAY_RATE: {"low": 0, "high": 1000}, PAY: {"low": 0, "high": 10_000}}
    options = {"overrides": {"sweep.samples": 3}, "replications": 1, "workers": 1}
    indices = windkeep.sweep(small_farm, parameters=parameters, method="morris", **options).indices
    assert list(indices.query("metric == 'cost_per_year'")["mu_star"]) == pytest.approx([365_000, 60_000])


def test_sobol_indices_match_those_of_the_ishigami_function():
    span = Range(low=-np.pi, high=np.pi)
    sweep = Sweep(method="sobol", samples=1024, parameters=dict.fromkeys("abc", span))
    design = Design(sweep, [Axis(key, span, whole=False) for key in "abc"], seed=0)
    a, b, c = np.array([list(point.values()) for point in design.points()]).T
    found = design.indices(np.sin(a) + 7 * np.sin(b) ** 2 + 0.1 * c**4 * np.sin(a))
    assert found["first_order"] == pytest.approx([0.314, 0.442, 0], abs=0.04)
    assert found["total"] == pytest.approx([0.558, 0.442, 0.244], abs=0.04)
    assert not design.indices(np.ones(design.size))["total"].any()


def test_a_bad_point_is_refused_before_any_work_with_the_sweeps_line(small_farm, cli):
    small_farm.write_text(
        small_farm.read_text() + "sweep:\n  parameters:\n    vessels.ctv.speed_kn: [20, -1]\n"
    )
    for command in ("check", "sweep"):
        outcome = cli(command, small_farm)
        assert outcome.status == 2 and "farm.yaml:37: vessels.ctv.speed_kn: must be above 0" in outcome.err


@pytest.mark.parametrize("count", [1, 2, 3, 5, 8, 31])
@pytest.mark.parametrize("samples", [2, 10])
def test_morris_reaches_every_listed_value_and_scales_to_the_whole_range(count, samples):
    stated = {"a": [10 * step for step in range(count)], "b": Range(low=2, high=4), "c": Range(low=0, high=1)}
    axes = [Axis(key, values, whole=key == "b") for key, values in stated.items()]
    design = Design(Sweep(method="morris", samples=samples, parameters=stated), axes, seed=count)
    a, b, c = np.array([list(point.values()) for point in design.points()]).T
    assert set(a) == set(stated["a"]) and set(b) == {2, 3, 4} and len(a) == design.size
    assert design.indices(a - 5 * b + 7 * c)["mu"] == pytest.approx([10 * (count - 1), -10, 7])
