"""The attainment exponents of the four attitudes, from Table 3 of Zhong et al. 2018."""

import numpy as np

from simcore.calendar import Floats

ATTITUDES = {
    "rational": (
        "0.21 0.29 0.7 0.71 0.72 0.23 0.84 0.93 0.41 0.69 0.25 0.79 0.96 0.53 0.95 0.01 0.12 0.4 1.0 1.0 "
        "1.0 1.0 1.0 1.0 1.0 1.0 1.0 1.0 1.0 1.0 1.0 1.0 1.0 1.0 14.04 40.11 23.7 19.45 49.97 39.96 3.63 "
        "45.28 46.61 23.06 36.72 28.96 36.9 15.47 9.09 6.96 42.39 21.46 "
    ),
    "optimistic": (
        "0.58 0.12 0.41 0.67 0.68 0.01 0.81 0.7 0.17 0.61 0.29 0.37 0.72 0.27 0.11 0.06 0.06 0.04 0.06 "
        "0.16 0.78 0.19 0.17 0.44 0.97 0.69 0.03 0.24 0.97 0.15 0.84 0.48 0.07 0.4 0.66 0.78 0.33 0.74 "
        "0.44 0.02 0.23 0.86 0.79 0.07 0.48 0.91 0.82 0.6 0.48 0.07 0.87 0.56 "
    ),
    "wait_and_see": "1",
    "pessimistic": (
        "47.5 19.21 9.78 15.47 4.85 3.44 10.17 32.29 35.85 27.68 38.26 4.26 6.63 11.81 24.01 18.02 18.6 "
        "47.53 16.15 20.32 14.56 40.26 1.45 29.57 10.37 47.58 2.06 17.95 23.91 2.22 7.84 39.87 8.92 5.05 "
        "40.52 27.84 22.65 28.53 43.74 22.35 27.27 40.59 5.31 7.99 4.51 40.4 9.9 35.7 4.38 35.08 30.01 "
        "46.84 "
    ),
}


def attitude_exponents(attitude: str, periods: int) -> Floats:
    """The 52 published values, stretched over a horizon of any length."""
    weekly = np.array(ATTITUDES[attitude].split(), float)
    return weekly[((np.arange(periods) + 0.5) * len(weekly) / periods).astype(int)]
