import pickle

import pytest

from scenarios import loading
from scenarios.loading import load_scenario
from simcore.errors import InputError

REPAIR = "farm.components.drivetrain.failures.repair"


def faults_of(source, **options):
    with pytest.raises(InputError) as refusal:
        load_scenario(source, **options)
    return refusal.value.faults


@pytest.mark.parametrize(
    ("overrides", "key", "words"),
    [
        ({f"{REPAIR}.vessel": "ctw"}, f"{REPAIR}.vessel", "no vessel ctw"),
        ({f"{REPAIR}.technicians": 7}, f"{REPAIR}.technicians", "pool of 6"),
        ({"vessels.ctv.seats": 2}, "farm.services.service.technicians", "2 seats"),
        ({"vessels.hlv.count": 0}, "farm.components.drivetrain.failures.replacement.vessel", "count is 0"),
        ({"site.port_distance_km": 300}, "vessels.ctv", "shift of 12 h"),
        (
            {"vessels.hlv.charter.duration_days": 0.25, "vessels.hlv.min_work_window_h": 8},
            "vessels.hlv.charter.duration_days",
            "so short a charter",
        ),
        ({"vessels.ctv.max_wave_height_m": 0.001}, "vessels.ctv", "weather is never"),
        ({"farm.turbines": 10**6}, "farm.turbines", "at most 5,000"),
        ({"years": True}, "years", "not true"),
        ({"policy": "corective"}, "policy.name", "Did you mean corrective?"),
        ({"policy.frist": "oldest"}, "policy.frist", "Did you mean first?"),
        ({"site.weather": "generic-ofshore"}, "site.weather", "Did you mean generic-offshore?"),
    ],
)
def test_what_could_never_work_is_refused(small_farm, overrides, key, words):
    (fault,) = faults_of(small_farm, overrides=overrides)
    assert fault.key == key and words in str(fault)


def test_a_task_that_never_occurs_needs_no_vessel(small_farm):
    never = {"vessels.hlv.count": 0, "farm.components.drivetrain.failures.replacement.rate_per_year": 0}
    assert load_scenario(small_farm, overrides=never).scenario.vessels["hlv"].count == 0


def test_checks_between_keys_speak_beside_other_faults_and_add_no_false_ones(small_farm):
    text = small_farm.read_text().replace("turbines: 3", "turbines: -3").replace("{count: 6", "{cuont: 6")
    small_farm.write_text(
        text.replace("work_h: 52, vessel: hlv", "work_hr: 52, vessel: hvl").replace("seats: 12", "seats: 2")
    )
    assert [(fault.line, fault.key.split(".")[-1]) for fault in faults_of(small_farm)] == [
        (11, "turbines"),
        (18, "work_hr"),
        (18, "vessel"),
        (20, "technicians"),
        (22, "cuont"),
    ]


def test_no_wrong_value_anywhere_ends_in_a_traceback(small_farm):
    def keys(value, above=""):
        for key, item in value.items() if isinstance(value, dict) else ():
            yield above + key
            yield from keys(item, f"{above}{key}.")

    loaded = load_scenario(small_farm, overrides={"variants": None})
    for key in keys(loaded.document.data):
        for value in ([[]], {"x": None}):
            with pytest.raises(InputError):
                loaded.override({key: value})


def test_a_changed_scenario_reads_no_file_again(small_farm, monkeypatch):
    loaded = pickle.loads(pickle.dumps(load_scenario(small_farm)))
    monkeypatch.setattr(loading, "load_site", None)
    changed = loaded.override(
        {"site.port_distance_km": 5, "site.price_per_mwh": 7, "vessels.ctv.count": 2}
    ).scenario
    assert (changed.site.port_distance_km, changed.site.price_per_mwh, changed.vessels["ctv"].count) == (
        5,
        7,
        2,
    )
    assert changed.site.weather is loaded.scenario.site.weather
    assert loaded.scenario.site.port_distance_km == 20


def test_another_policy_does_not_inherit_the_parameters_of_the_first(small_farm):
    loaded = load_scenario(small_farm, overrides={"policy": {"name": "corrective", "first": "oldest"}})
    assert loaded.document.override({"policy": {"name": "other"}}).data["policy"] == {"name": "other"}


def test_a_policy_given_by_name_alone_takes_parameters(small_farm):
    loaded = load_scenario(small_farm, overrides=["policy=corrective", "policy.first=oldest"])
    assert loaded.scenario.policy.first == "oldest"
