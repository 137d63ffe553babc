import numpy as np
import pytest
from scipy.constants import Stefan_Boltzmann
from scipy.integrate import quad

from cellmodel.physics.radiation import concentric_exchange, slot_view_factor


def test_exchange_solves_the_radiosity_equations():
    emissivity, ratio = np.array([0.7, 0.3]), 0.6
    view = np.array([[0, 1], [ratio, 1 - ratio]])
    emitted = emissivity * Stefan_Boltzmann * np.array([600.0, 400.0]) ** 4
    leaving = np.linalg.solve(np.eye(2) - (1 - emissivity)[:, None] * view, emitted)
    assert concentric_exchange(*emissivity, ratio) * (600**4 - 400**4) == pytest.approx(leaving[0] - leaving[1])


def test_a_deep_slots_walls_catch_all_that_enters_its_mouth():
    assert 2 * quad(slot_view_factor, 0, np.inf, args=(0.06,))[0] == pytest.approx(0.06)
