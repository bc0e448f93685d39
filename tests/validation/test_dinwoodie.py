import pytest

import windkeep
from validation import RECORDS
from validation.dinwoodie import compare_case, published_ranges


@pytest.mark.parametrize("case", ["base", "fewer-technicians", "manual-resets-only", "annual-service-only"])
def test_a_case_agrees_with_the_published_range(case, shared_data):
    assert compare_case(case, shared_data / "weather" / RECORDS["German Bight"], 3, workers=1).agrees


def test_the_built_in_climate_gives_a_like_answer():
    availability, _ = published_ranges()["base"]
    result = windkeep.run("dinwoodie", replications=3, workers=1)
    assert abs(availability.miss(100 * result.mean("availability_time"))) < 3
