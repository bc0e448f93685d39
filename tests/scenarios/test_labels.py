"""Every key has a plain label, stated or made from its name."""

from typing import Annotated

import pytest

from policies import Corrective
from scenarios.catalogue import bundled_examples
from scenarios.documents import read_document
from scenarios.labels import label_of
from simcore.inputs.base import Money, Share
from simcore.inputs.labels import Label
from windkeep.results.assumed import dotted

GEARBOX = "farm.components.gearbox.failures.replacement"


@pytest.mark.parametrize(
    "key, said, unit",
    [
        ("vessels.ctv.count", "Number of vessels (ctv)", ""),
        ("vessels.ctv.day_rate", "Day rate (ctv)", "GBP/day"),
        ("vessels.ctv.transit.max_wave_height_m", "Wave limit (ctv, transit limits)", "m"),
        ("vessels.jack-up.charter.mobilisation_days", "Mobilisation time (jack-up, charter)", "days"),
        ("vessels.ctv.fuel.transit_l_per_h", "Fuel use in transit (ctv, fuel)", "l/h"),
        ("technicians.crews.night.count", "Number of technicians (night)", ""),
        ("spare_parts.gearbox.lead_time_days", "Lead time (gearbox)", "days"),
        ("site.price_per_mwh", "Price of electricity", "GBP/MWh"),
        ("contract.guarantee", "Availability guarantee", "%"),
        ("policy.replace_above", "Replace above", "% of life"),
        (f"{GEARBOX}.rate_per_year", "Failure rate (gearbox, replacement)", "per year"),
        (f"{GEARBOX}.detection", "Condition monitoring (gearbox, replacement)", ""),
        ("farm.farm_wide.failures.storm.output_loss", "Output loss (farm-wide work, storm)", "%"),
        ("no_such.wait_time_h", "Wait time", "h"),
    ],
)
def test_a_key_is_said_in_plain_words_with_its_unit(key, said, unit):
    assert (str(label_of(key)), label_of(key).unit_in("GBP")) == (said, unit)


def test_a_name_with_a_dot_stays_whole():
    assert label_of("vessels.no.2.count", {"vessels": {"no.2": {}}}).owner == "no.2"


def test_the_keys_of_a_users_policy_get_labels_from_their_names_or_annotations():
    class Own(Corrective):
        retainer_per_year: Money = 0
        max_risk: Share = 0.1
        k: Annotated[float, Label("Patience", unit="weeks")] = 1

    said = {
        key: (label.text, label.said(0.5, "EUR"))
        for key in ("retainer_per_year", "max_risk", "k")
        if (label := label_of(f"policy.{key}", policy=Own))
    }
    assert said == {
        "retainer_per_year": ("Retainer", "0.5 EUR/year"),
        "max_risk": ("Highest risk", "50 %"),
        "k": ("Patience", "0.5 weeks"),
    }


def test_no_two_keys_of_an_example_are_said_alike():
    for example in bundled_examples().values():
        keys = read_document(example.file).data
        own = {key: keys[key] for key in keys if key not in ("variants", "sweep", "optimize", "plan")}
        labels = [label_of(key, keys) for key in dotted(own)] if "farm" in keys and "site" in keys else []
        assert len(set(labels)) == len(labels), example.name
        assert not any("_" in label.text for label in labels)
