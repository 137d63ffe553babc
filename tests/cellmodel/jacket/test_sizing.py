import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from hypothesis import given, reject
from hypothesis import strategies as st

import kilnheat
from cellmodel.physics import air
from kilnheat.config import load_config
from kilnheat.designing import sized
from tests.support import ROOT, as_rating, column, example, small_kiln, table


def test_published_preset_gives_table_12():
    result, published = kilnheat.size(ROOT / "configs/dolomite_published.yaml"), table("stojic_table_12")
    assert column(result, "diameter_m") == pytest.approx(published["diameter_m"], abs=0.003)
    assert column(result, "air_out_c") == pytest.approx(published["air_out_c"], abs=3)
    assert column(result, "jacket_temperature_c") == pytest.approx(published["jacket_c"], abs=3)
    assert result.air_flow_kg_s == pytest.approx(2 * 3.08, rel=0.02)
    assert column(result, "end_m") - column(result, "start_m") == pytest.approx(published["length_m"], abs=0.005)


@pytest.mark.parametrize(
    ("jacket", "outlet"),
    [
        ({"min_diameter_m": 2.84}, 211),
        ({"min_diameter_m": 2.83}, 239),
        ({"min_diameter_m": None, "air_flow_kg_s": 2 * 2.41}, 211),
    ],
)
def test_published_preset_gives_the_other_published_points(jacket, outlet):
    assert kilnheat.size(example(model="published", jacket=jacket)).outlet_temperature_c == pytest.approx(outlet, abs=3)


@pytest.mark.parametrize("model", ["default", "published"])
@pytest.mark.parametrize("insulation", [{"loss_fraction": 0.03}, {"thickness_m": 0.05}])
@pytest.mark.parametrize("key", ["air_flow_kg_s", "outlet_temperature_c"])
def test_the_three_ways_to_ask_give_one_jacket(model, insulation, key):
    first = kilnheat.size(example(model=model, jacket={"insulation": insulation}))
    jacket = {"insulation": insulation, "min_diameter_m": None, key: getattr(first, key)}
    again = kilnheat.size(example(model=model, jacket=jacket))
    assert column(first, "diameter_m").min() == pytest.approx(2.86, abs=1e-8)
    assert column(again, "diameter_m") == pytest.approx(column(first, "diameter_m"), abs=1e-7)


def test_the_hood_has_equal_heat_on_both_sides():
    result = kilnheat.size(example())
    before = column(result, "end_m") <= result.hood_m
    assert column(result, "heat_kw")[before].sum() == pytest.approx(column(result, "heat_kw")[~before].sum())


def test_recovered_heat_is_coolprops_enthalpy_rise():
    result = kilnheat.size(example())
    inlet, outlet = PropsSI("H", "T", np.array([8, result.outlet_temperature_c]) + 273.15, "P", 101325, "Air")
    assert result.recovered_heat_kw == pytest.approx(result.air_flow_kg_s * (outlet - inlet) / 1e3, rel=4e-4)


def test_slivers_at_the_ends_join_their_neighbours():
    result = kilnheat.size(example(jacket={"start_m": 3.89, "end_m": 19.37}))
    assert (column(result, "end_m") - column(result, "start_m")).min() > 0.9


def test_points_are_joined_by_straight_lines():
    points = [{"position_m": x, "temperature_c": t} for x, t in ((14, 250), (10, 250), (12, 330))]
    steps = [{"length_m": 0.02, "temperature_c": 330 - 40 * abs(x - 2)} for x in np.arange(0.01, 4, 0.02)]
    smooth, stepped = (kilnheat.size(small_kiln(kiln={"shell": shell})) for shell in (points, steps))
    assert smooth.hood_m == pytest.approx(12)
    assert smooth.recovered_heat_kw == pytest.approx(stepped.recovered_heat_kw, rel=1e-4)


@st.composite
def kilns(draw):
    def number(low, high):
        return draw(st.floats(low, high))

    diameter, count = number(0.5, 6), draw(st.integers(1, 7))
    shell = [{"length_m": number(0.3, 4), "temperature_c": number(150, 420)} for _ in range(count)]
    insulation = draw(st.sampled_from([{"loss_fraction": number(0, 0.1)}, {"thickness_m": number(0, 0.15)}]))
    return {
        "model": draw(st.sampled_from(["default", "published"])),
        "ambient": {"temperature_c": number(-20, 45), "wind_m_s": number(0, 6)},
        "kiln": {"diameter_m": diameter, "emissivity": number(0.2, 1), "shell": shell},
        "jacket": {
            "emissivity": number(0.1, 1),
            "insulation": insulation,
            "min_diameter_m": diameter + number(0.02, 0.2),
        },
    }


@given(kilns())
def test_any_kiln_meets_the_design_rule_closes_energy_and_rates_back(config):
    try:
        design = sized(load_config(config))
    except kilnheat.InputError:
        reject()
    state, cells, found = design.state, design.cells, design.state.temperatures
    assert design.segment_heat == pytest.approx(design.bare_loss, rel=1e-6)
    assert design.recovered_heat + state.loss.sum() == pytest.approx(design.segment_heat.sum(), rel=1e-6)
    gain = design.flows[cells.side] * (air.enthalpy(found.air_out) - air.enthalpy(found.air_in))
    assert gain == pytest.approx(state.shell_convection + state.jacket_convection, rel=1e-6)
    assert state.radiation == pytest.approx(state.jacket_convection + state.loss, abs=1e-6 * state.shell_heat.max())
    assert found.air_out.max() < cells.shell_temperature.max()

    result = kilnheat.size(config)
    rated = kilnheat.rate(as_rating(result))
    for name in ("air_out_c", "jacket_temperature_c", "heat_kw", "suction_pa"):
        assert column(rated, name) == pytest.approx(column(result, name), rel=1e-5, abs=1e-4)
