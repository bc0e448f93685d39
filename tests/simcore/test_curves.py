import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from simcore.inputs.curves import along_curve


@given(
    st.dictionaries(st.integers(0, 160), st.floats(0.001, 20) | st.just(0.0), min_size=2, max_size=12),
    st.sampled_from([1, 0.25, 0.1]),
)
def test_a_curve_is_read_as_numpy_reads_it_and_never_below_zero(points, step_m_s):
    speeds, values = zip(*sorted((step_m_s * place, value) for place, value in points.items()), strict=True)
    winds = np.concatenate([speeds, np.nextafter(speeds, 0), np.linspace(0, 200, 997)])
    found = along_curve(winds, speeds, values)
    np.testing.assert_allclose(found, np.interp(winds, speeds, values, left=0), atol=1e-10)
    assert found.min() >= 0
