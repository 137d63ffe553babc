import numpy as np
import pytest
from foamlib import FoamFieldFile, FoamFile

from cfd.case import write_case
from cfd.errors import CfdError
from cfd.fields import Fields
from cfd.measure import Balance, balance
from cfd.options import WEDGE, Options
from cfd.resolution import resolution_for
from cfd.solve import checkpoint, solve
from kilnheat.config import load_config
from kilnheat.designing import sized
from meshes.section import Section
from meshes.wedge import write_wedge
from tests.support import small_kiln


@pytest.fixture
def written(tmp_path):
    design = sized(load_config(small_kiln(jacket={"insulation": {"thickness_m": 0.01}})))
    section = Section(design.geometry, resolution_for(design, 0.5))
    write_wedge(section, tmp_path / "mesh.msh")

    options = Options(section.wall_cell, 3000)

    def write(name):
        write_case(tmp_path / name, design, tmp_path / "mesh.msh", options)
        return tmp_path / name

    return design, options, write


@pytest.mark.openfoam
def test_the_answer_owes_nothing_to_the_models_starting_guess(written):
    design, options, write = written
    guessed, cold = write("guessed"), write("cold")
    temperature = FoamFieldFile(cold / "0/T")
    temperature.internal_field = 300.0
    for index in range(len(design.geometry.diameters)):
        temperature.boundary_field[f"jacket_{index + 1}"].value = 300.0
    one, other = (
        balance(design, Fields.read(case, solve(case, design, options, print)[-1].iteration))
        for case in (guessed, cold)
    )
    assert one.segment_heat == pytest.approx(other.segment_heat, rel=1e-3)
    assert one.loss > 0.03 * one.segment_heat.sum()


@pytest.mark.openfoam
def test_divergence_is_an_error_with_the_end_of_the_log(written):
    design, options, write = written
    case = write("case")
    FoamFile(case / "system/fvSolution")["relaxationFactors", "equations", "U"] = 3.0
    with pytest.raises(CfdError, match=r"(?s)diverged.*log\.rhoSimpleFoam:.*Solving for"):
        solve(case, design, options, print)


@pytest.mark.openfoam
def test_a_folder_that_is_not_ours_is_left_alone(written, tmp_path):
    (tmp_path / "mine").mkdir()
    (tmp_path / "mine/notes.txt").write_text("keep")
    with pytest.raises(CfdError, match="in the way"):
        written[2]("mine")
    assert (tmp_path / "mine/notes.txt").read_text() == "keep"


def state(heats=(100, 100), gain=200, pressure=50):
    return Balance(np.array(heats, dtype=float), 0, gain, 400, np.array([pressure]), 0, np.ones(2), 0)


@pytest.mark.parametrize(
    ("states", "converged"),
    [
        ([state()] * 3, True),
        ([state()] * 2, False),
        ([state(heats=(101, 99)), state(), state()], False),
        ([state(), state(pressure=51), state()], False),
        ([state(gain=198)] * 3, False),
    ],
    ids=["still", "too early", "heat shifts between segments", "pressure swings", "energy open"],
)
def test_converged_means_still_heats_still_pressure_and_closed_energy(states, converged):
    assert checkpoint(150, states).meets(WEDGE) is converged
