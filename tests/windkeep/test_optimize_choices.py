"""Choices and bundles, what is told about the best point, and the search that is proposed."""

import json
from datetime import date

import pytest
import yaml

import windkeep

LOSS = "cost_and_lost_revenue_per_year"
CREW, CALM, DAYS = "technicians.count", "policy.calm_wind_speed_m_s", "vessels.hlv.charter.duration_days"
EFFORT = {"minimise": LOSS, "population": 6, "generations": 4, "replications": 1, "final_replications": 2}
SOV = {"kind": "service", "day_rate": 900, "speed_kn": 11, "seats": 12, "count": 0}
EITHER = {
    "vessels.sov": SOV,
    "farm.components.drivetrain.failures.repair.vessel": ["sov", "ctv"],
    "farm.services.service.vessel": ["sov", "ctv"],
}
FLEET = {"choices": {"boats": {}, "ship": {"vessels.ctv.count": 0, "vessels.sov.count": 1}}}


def search(farm, parameters, block=None, overrides=None, **options):
    overrides = {
        "years": 1,
        "farm.life_years": 1,
        "optimize": {"parameters": parameters} | EFFORT | (block or {}),
    } | (overrides or {})
    return windkeep.optimize(farm, overrides=overrides, workers=1, **options)


def tried(result):
    rows = result.candidates[result.facts["parameters"]]
    return sorted(map(tuple, rows.astype(object).where(rows.notna(), "-").to_numpy().tolist()), key=str)


@pytest.mark.parametrize(
    ("parameters", "overrides", "expected"),
    [
        (
            {"policy.first": ["repairs", "oldest"], "vessels.ctv.second_job": {"choices": [True, False]}},
            {},
            [("oldest", "false"), ("oldest", "true"), ("repairs", "false"), ("repairs", "true")],
        ),
        ({"start": [date(2027, 4, 1), "2027-10-01"]}, {}, [("2027-04-01",), ("2027-10-01",)]),
        ({"vessels.hlv.charter.arrives_on": [["05-01"], []]}, {}, [('["05-01"]',), ("[]",)]),
        # A key of one policy only, stated beside the choice or within it.
        (
            {"policy": ["corrective", "value-first"], CALM: {"low": 8, "high": 9, "step": 1}},
            {},
            [("corrective", "-"), ("value-first", 8), ("value-first", 9)],
        ),
        (
            {"policy.name": ["corrective", "value-first"], CALM: [8, 9]},
            {"policy": {"first": "oldest"}},
            [("corrective", "-"), ("value-first", 8), ("value-first", 9)],
        ),
        (
            {
                "way": {
                    "choices": {
                        "a": {},
                        "b": {"policy": {"name": "value-first", "calm_wind_speed_m_s": {"choices": [8, 9]}}},
                    }
                }
            },
            {},
            [("a", "-"), ("b", 8), ("b", 9)],
        ),
        # Keys of vessels of which there are none.
        (
            {"fleet": FLEET, "vessels.ctv.speed_kn": [20, 25], "vessels.sov.seats": [6, 8]},
            EITHER,
            [("boats", 20, "-"), ("boats", 25, "-"), ("ship", "-", 6), ("ship", "-", 8)],
        ),
        # A key that a bundle sets, and one whose mapping it removes.
        (
            {
                "hire": {
                    "choices": {"on-call": {}, "summer": {DAYS: 30}, "own": {"vessels.hlv.charter": None}}
                },
                DAYS: [7, 14],
            },
            {},
            [("on-call", 14), ("on-call", 7), ("own", "-"), ("summer", 30)],
        ),
        (
            {"vessels.hlv.charter.call_at_backlog": [1, 2], "vessels.hlv.charter.max_wait_days": [30, 60]},
            {},
            [(1, "-"), (2, 30), (2, 60)],
        ),
    ],
)
def test_every_choice_is_tried_once_and_an_irrelevant_key_multiplies_nothing(
    small_farm, parameters, overrides, expected
):
    assert tried(search(small_farm, parameters, overrides=overrides)) == expected


def test_a_bundle_is_stored_written_and_scored_again_as_the_changes_that_it_stands_for(small_farm, tmp_path):
    constraint = f"{CREW} <= 4 * vessels.ctv.count + 12 * vessels.sov.count"
    parameters = {"fleet": FLEET, CREW: [3, 6], "policy.first": ["repairs", "oldest"]}
    result = search(small_farm, parameters, {"constraints": constraint}, EITHER, out=tmp_path / "out")
    assert {row[:2] for row in tried(result)} == {("boats", 3), ("ship", 3), ("ship", 6)}
    (best,) = windkeep.load(tmp_path / "out").to_json()["front"]
    assert best["choices"] == {"fleet": "ship"} and best["parameters"] == result.parameters[0]
    assert best["parameters"]["vessels.sov.count"] == 1 and "fleet" not in best["parameters"]
    options = {"seed": 2, "replications": 2, "workers": 1}
    written = windkeep.run(result.write_scenario(tmp_path / "best.yaml"), **options)
    assert written.mean(LOSS) == pytest.approx(best["objectives"][LOSS], rel=1e-12)
    dearer = EITHER | {"years": 1, "farm.life_years": 1, "vessels.sov.day_rate": 1900}
    (again,) = windkeep.optimize(
        small_farm, front=tmp_path / "out", overrides=dearer, workers=1, replications=2
    ).to_json()["front"]
    assert again["choices"] == best["choices"]
    assert again["objectives"][LOSS] == pytest.approx(best["objectives"][LOSS] + 365_000)


def test_a_file_among_the_choices_is_found_from_its_scenarios_folder(small_farm, tmp_path, monkeypatch):
    for name, kw in (("small.csv", 1000), ("large.csv", 3000)):
        (tmp_path / name).write_text(f"wind_speed_m_s,power_kw\n3,0\n12,{kw}\n25,{kw}\n")
    block = EFFORT | {"parameters": {"farm.turbine": ["small.csv", "large.csv"]}}
    small_farm.write_text(small_farm.read_text() + yaml.safe_dump({"optimize": block}))
    monkeypatch.chdir(tmp_path.parent)
    assert windkeep.optimize(small_farm, workers=1).parameters == [
        {"farm.turbine": str(tmp_path / "small.csv")}
    ]


@pytest.mark.parametrize(
    ("parameter", "said"),
    [
        ("policy.first: [repairs, olderst]", "Did you mean oldest?"),
        ("policy: [corrective, valuefirst]", "Did you mean value-first?"),
        ("policy.first: [oldest, oldest]", "same choice twice"),
        ("policy.first: {choices: []}", "at least 1"),
        ("policy.first: {choises: [oldest]}", "Did you mean choices?"),
        ("policy.first: [oldest, repairs]\n  constraints: [policy.first > 1]", "is no number"),
        ("policy.frist: [oldest, repairs]", "Did you mean first?"),
        ("policy.calm_wind_speed_m_s: [6, 8]", "only keys of the policy corrective"),
        ("policy: [corrective, value-first]\n    policy.calm_wind: [6, 8]", "mean calm_wind_speed_m_s?"),
        ("technicians.count: {low: 3, high: 6, choices: [4]}", "choices: does not go with the keys"),
        ("generation: {choices: {a: {}, b: {years: 2}}}", "name of a column"),
        ("cost_per_year: {choices: {a: {}, b: {years: 2}}}", "name of a column"),
        ("years: {choices: {a: {}, b: {years: {low: 1, high: 2}}}}", "also the name of bundles"),
        ("seed: [1, 2]", "cannot be searched"),
        ("way: {choices: {a: {}, b: {name: value-first}}}", "Give whole dotted keys"),
        ("way: {choices: {a: {}, b: {vessels.ctv.cuont: 2}}}", "Did you mean count?"),
        ("way: {choices: {a: {vessels.ctv.count: {low: 2}}}}", "high: this key is required"),
        ("way: {choices: {a: {policy: {choices: {b: {}}}}}}", "cannot hold bundles"),
    ],
)
def test_a_faulty_choice_is_refused_with_its_line(small_farm, cli, parameter, said):
    text = f"{small_farm.read_text()}optimize:\n  minimise: {LOSS}\n  parameters:\n    {parameter}\n"
    small_farm.write_text(text)
    outcome = cli("check", small_farm)
    assert outcome.status == 2 and said in outcome.err
    assert f":{len(text.splitlines())}" in outcome.err


def test_the_best_point_has_its_ties_its_sensitivity_and_a_warning_at_a_bound(small_farm, cli):
    """A day rate moves the loss one for one, and a boat's unused seats do not move it at all."""
    rate, seats, boats = (f"vessels.ctv.{key}" for key in ("day_rate", "seats", "count"))
    parameters = {
        rate: {"low": 1000, "high": 4000, "step": 1000},
        seats: [12, 13],
        boats: {"low": 1, "high": 2},
    }
    effort = {"replications": 6, "final_replications": 12, "generations": 5}
    result = search(small_farm, parameters, effort, {"years": 2})
    (best,) = result.parameters
    assert (best[rate], best[boats]) == (1000, 1)
    assert set(result.candidates["replications"]) == {3, 6}
    (tie,) = result.to_json()["ties"]
    assert tie["parameters"] == best | {seats: 25 - best[seats]} and tie["difference"][LOSS]["mean"] == 0

    moves = result.sensitivity.set_index(["parameter", "value"])
    assert moves.loc[rate, "mean"].to_dict() == pytest.approx({"2000": 365_000, "4000": 3 * 365_000})
    assert moves.loc[seats, "within_noise"].all() and not moves.loc[rate, "within_noise"].any()
    second = moves.loc[boats, "2"]
    options = {"seed": 2, "replications": int(second["replications"]), "workers": 1}
    one, two = (windkeep.run(small_farm, overrides=best | {"years": 2, boats: n}, **options) for n in (1, 2))
    assert second["mean"] == pytest.approx(two.mean(LOSS) - one.mean(LOSS))

    on_bounds = " ".join(warning for warning in result.warnings if "bound" in warning)
    assert f"{rate}: the best point lies on the lower bound, 1000" in on_bounds
    assert boats not in on_bounds  # there can be no fewer
    assert "no effect" in repr(result) and len(result.plot_sensitivity().data)


def test_a_search_that_races_is_the_same_on_two_workers_and_after_a_resume(small_farm, tmp_path, monkeypatch):
    block = {"parameters": {CREW: {"low": 3, "high": 8}, "policy": ["corrective", "value-first"]}} | EFFORT
    overrides = {
        "years": 1,
        "optimize": block | {"replications": 12, "final_replications": 6, "generations": 2},
    }
    alone = windkeep.optimize(small_farm, overrides=overrides, workers=1)
    assert alone.candidates["replications"].nunique() > 1
    assert windkeep.optimize(small_farm, overrides=overrides, workers=2).to_json() == alone.to_json()

    saves, options = [], {"overrides": overrides, "workers": 1, "out": tmp_path / "out"}
    from windkeep.store.checkpoints import StoredCheckpoints

    def save(self, name, value, real=StoredCheckpoints.save):
        saves.append(name)
        if len(saves) == len(alone.candidates) + 2:
            raise KeyboardInterrupt
        real(self, name, value)

    monkeypatch.setattr(StoredCheckpoints, "save", save)
    with pytest.raises(KeyboardInterrupt):
        windkeep.optimize(small_farm, **options)
    assert windkeep.optimize(small_farm, resume=True, **options).to_json() == alone.to_json()
    assert len(saves) == len(set(saves)) + 1


def test_without_a_block_one_is_proposed_printed_and_run(small_farm, cli):
    spare = [
        "--set",
        "spare_parts.box={lead_time_days: 90}",
        "--set",
        "farm.components.drivetrain.failures.replacement.spare_part=box",
    ]
    command = [
        "optimize",
        small_farm,
        *spare,
        "--set",
        "years=1",
        "--replications",
        1,
        "--evaluations",
        6,
        "--workers",
        1,
        "--json",
    ]
    outcome = cli(*command, "--set", "optimize.final_replications=2")
    block = yaml.safe_load(outcome.err[: outcome.err.index("Searching")])["optimize"]
    assert block == outcome.json["proposed"] and block["final_replications"] == 2
    keys = {
        "vessels.ctv.count",
        CREW,
        DAYS,
        "vessels.hlv.charter.call_at_backlog",
        "spare_parts.box.stock",
        "policy",
    }
    assert set(block["parameters"]) == keys
    assert cli(*command, "--set", f"optimize={json.dumps(block)}").json["front"] == outcome.json["front"]


def test_a_backlog_that_is_one_by_default_is_not_called_changed(small_farm):
    key = "vessels.hlv.charter.call_at_backlog"
    result = search(small_farm, {key: [1]}, overrides={key: None})
    assert result.baseline[key].tolist() == [1] and "it is the scenario as it is" in result.answer()[0]


def test_the_scenario_as_it_is_has_the_bundle_that_allows_its_values(small_farm):
    bundles = {"large": {CREW: {"low": 7, "high": 8}}, "small": {CREW: {"low": 5, "high": 6}}}
    result = search(small_farm, {"crew": {"choices": bundles}}, evaluations=1)
    assert result.to_json()["baseline"]["choices"] == {"crew": "small"} and tried(result) == [("small", 6)]


def test_no_name_of_bundles_that_is_allowed_is_a_column_of_the_results(small_farm):
    result = search(small_farm, {"way": {"choices": {"a": {}, "b": {"vessels.ctv.seats": 13}}}})
    columns = {name for table in result.tables.values() if "way" in table for name in table} - {"way"}
    assert {"point", "generation", "mean", LOSS} <= columns
    with pytest.raises(windkeep.InputError) as raised:
        search(small_farm, {name: {"choices": {"a": {}}} for name in columns})
    assert len(raised.value.faults) == len(columns)


def test_a_proposal_counts_chartered_boats_and_does_not_shorten_a_charter_that_is_free_to_call(small_farm):
    from scenarios.loading import load_scenario
    from scenarios.studies.proposal import propose

    proposal = propose(load_scenario(small_farm, overrides={"vessels.ctv.charter": {"duration_days": 30}}))
    assert {"vessels.ctv.count", DAYS} <= proposal.parameters.keys()
    (note,) = proposal.left_out
    assert note.split()[0] == "vessels.ctv.charter.duration_days" not in proposal.parameters


def test_a_proposal_leaves_out_what_would_be_free(small_farm, cli):
    from scenarios.loading import load_scenario
    from scenarios.studies.proposal import propose

    free = EITHER | {"vessels.ctv.day_rate": 0, "technicians.cost_per_person_year": 0}
    proposal = propose(load_scenario(small_farm, overrides=free))
    assert [note.split()[0] for note in proposal.left_out] == ["vessels.ctv", "vessels.sov", CREW]
    assert not {"vessels.ctv.count", "vessels.sov.count", CREW} & proposal.parameters.keys()
    assert (
        "no optimize block"
        in cli("optimize", small_farm, "--set", "farm.components=null", "--set", "farm.services=null").err
    )


@pytest.mark.parametrize(
    "example", ["dinwoodie", "far-shore", "floating", "iea-task-26", "li-2022", "li-2022-real"]
)
def test_a_proposal_is_valid_and_starts_from_the_scenario(example):
    from scenarios.loading import load_scenario
    from scenarios.studies.proposal import propose
    from scenarios.studies.search_design import design_search

    loaded = load_scenario(example, overrides={"optimize": None})
    design = design_search(loaded.override({"optimize": propose(loaded).block}))
    start = loaded.override(design.parameters.changes(design.space.point(design.start))).scenario
    assert start.technicians == loaded.scenario.technicians
    assert {name: each.count for name, each in start.vessels.items()} == {
        name: each.count for name, each in loaded.scenario.vessels.items()
    }


def test_a_file_that_outgrew_the_search_of_the_example_that_it_extends_is_sound(tmp_path, cli):
    file = tmp_path / "mine.yaml"
    file.write_text("extends: li-2022\npolicy: corrective\nvariants: null\n")
    assert cli("check", file).status == 0
    assert "set optimize to null" in cli("optimize", file).err
    assert cli("check", file, "--set", "optimize.parameters.policy.repair_above.low=0.3").status == 2
