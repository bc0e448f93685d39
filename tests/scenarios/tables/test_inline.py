import pytest

from scenarios.tables import read_table
from simcore.errors import Fault, InputError

PLACE = Fault("", "case.yaml", 7, "turbines")


@pytest.mark.parametrize(
    "source",
    [
        [{"name": 1, "mass": 1.234}, {"name": "b"}],
        [["name", "mass"], [1, 1.234], ["b", None]],
        {"name": [1, "b"], "mass": [1.234, None]},
    ],
)
def test_each_form_gives_the_same_table(source):
    table = read_table(source, place=PLACE)
    assert table.texts("name") == ["1", "b"]
    assert table.numbers("mass", blank=0).tolist() == [1.234, 0]


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ([], "turbines: has no rows"),
        ({"mass": [1, 2], "name": [1]}, "mass has 2, name has 1"),
        ([["mass"], [1, 2]], "row 1: has 2 cells for 1 columns"),
        ([{"mass": [1]}], "must be one value"),
        ({"mass": [1, "heavy"]}, "turbines, row 2, column .mass.: .heavy."),
    ],
)
def test_a_fault_names_the_file_the_key_and_the_row(source, message):
    with pytest.raises(InputError, match=f"^case.yaml:7: .*{message}"):
        read_table(source, place=PLACE).numbers("mass")
