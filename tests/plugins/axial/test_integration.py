"""Friction is integrated on a mesh of the ground's own."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import pilekit
from pilekit_plugins.axial.integration import ground_mesh, integral

LAYERS = tuple(pilekit.Layer(bottom=bottom, soil="clay", unit_weight=18.0) for bottom in (7.3, 60.0))
MESH = ground_mesh(pilekit.Ground(water_table=2.0, layers=LAYERS), None)


def friction(depth):
    """It grows as in clay from the surface, and steps at the boundary."""
    return depth**0.25 + 30 * (depth > 7.3)


@given(st.lists(st.floats(0.05, 60), min_size=1, max_size=6).map(sorted))
def test_each_integral_is_the_closed_form_whatever_is_asked_for_with_it(stops):
    found = integral(friction, MESH, 0.0, np.array(stops)).tolist()
    assert found == pytest.approx([stop**1.25 / 1.25 + 30 * max(stop - 7.3, 0) for stop in stops], rel=1e-6)
    assert found == [integral(friction, MESH, 0.0, np.array([stop]))[0] for stop in stops]
