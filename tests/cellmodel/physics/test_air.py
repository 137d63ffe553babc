import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI

from cellmodel.physics import ATMOSPHERE, air

TEMPERATURES = np.linspace(*air.TEMPERATURE_RANGE, 47)


@pytest.mark.parametrize(
    ("name", "key", "tolerance"),
    [("heat_capacity", "C", 4e-4), ("viscosity", "V", 4e-4), ("conductivity", "L", 4e-4), ("density", "D", 3e-3)],
)
def test_properties_match_coolprop(name, key, tolerance):
    expected = PropsSI(key, "T", TEMPERATURES, "P", ATMOSPHERE, "Air")
    assert getattr(air.at(TEMPERATURES, ATMOSPHERE), name) == pytest.approx(expected, rel=tolerance)


def test_enthalpy_differences_match_coolprop():
    expected = np.diff(PropsSI("H", "T", TEMPERATURES, "P", ATMOSPHERE, "Air"))
    assert np.diff(air.enthalpy(TEMPERATURES)) == pytest.approx(expected, rel=4e-4)


def test_temperature_inverts_enthalpy():
    assert [air.temperature_at(value) for value in air.enthalpy(TEMPERATURES)] == pytest.approx(TEMPERATURES, abs=1e-9)
