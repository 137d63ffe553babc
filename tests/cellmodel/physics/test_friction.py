import numpy as np
import pytest

from cellmodel.physics.friction import friction_factor, step_loss


@pytest.mark.parametrize(("diameter_ratio", "product"), [(0.9999, 96), (0.96, 95.997), (0.94, 95.994), (0.5, 95.25)])
def test_laminar_friction_is_exact(diameter_ratio, product):
    assert 1000 * friction_factor(np.array(1000.0), np.array(diameter_ratio)) == pytest.approx(product, abs=1e-3)


def test_an_expansion_loses_the_borda_carnot_share():
    assert step_loss(1, 4) == pytest.approx((1 - 1 / 4) ** 2)


def test_a_contraction_runs_from_no_loss_to_that_of_a_sharp_inlet():
    assert step_loss(1, 0.9999) < 1e-3
    assert 0.5 < step_loss(1e6, 1) < 0.6
