"""Properties and correlations, as plain functions on arrays."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

GRAVITY = 9.80665
STEFAN_BOLTZMANN = 5.670374419e-8
ZERO_CELSIUS = 273.15
ATMOSPHERE = 101325.0
