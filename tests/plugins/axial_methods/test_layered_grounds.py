"""Every method, alone and mixed, in random layers of clay, silt and sand."""

import attrs
import numpy as np
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

import pilekit
from pilekit.extension.registry import Registry
from pilekit_plugins.axial.analysis import AXIAL
from support import PIPE, pile, project

REGISTRY = Registry()
METHODS = REGISTRY.names("axial_methods")
SOILS = {"clay": (300, 0.05), "silt": (800, 0.02), "sand-silt": (1500, 0.01), "sand": (3000, 0.005)}  # qc, fs/qc
CONCRETE = {
    "section": {"shape": "circle", "diameter": 0.6},
    "material": {"kind": "concrete", "modulus": "30 GPa", "strength": "35 MPa"},
}
SHAPES = {"open": {"section": PIPE}, "driven": CONCRETE, "bored": CONCRETE | {"installation": "bored"}}
PILES = pilekit.load(project(piles={name: pile(**shape) for name, shape in SHAPES.items()}, analyses=[])).piles


def covers(method, soil):
    if method == "api":
        return soil != "silt"
    if method == "alpha":
        return soil in ("clay", "silt")
    soils = REGISTRY.axial_method(method).soils
    return not soils or soil in soils


def layer_of(method, soil, size, bottom):
    properties = {"axial_method": method, "density": "dense", "unit_shaft": 10 * size, "unit_base": 500 * size}
    properties |= {"alpha": 0.5, "beta": 0.3, "bearing_factor": 10 * size}
    strengths = {"friction_angle": 29 + size}
    if soil in ("clay", "silt"):
        strengths["undrained_strength"] = 20 * size
    return pilekit.Layer(bottom=bottom, soil=soil, unit_weight=19.0, properties=properties, **strengths)


@st.composite
def grounds(draw, method):
    """The method has two layers in three, if it covers their soil. The readings vary, and the counts jump."""
    layers, top = [], 0.0
    cpt, spt = {"depth": [], "qc": [], "fs": []}, {"depth": [], "n": []}
    for thickness in [*draw(st.lists(st.floats(0.3, 5), min_size=2, max_size=4)), 20]:
        soil, size, growth = draw(st.sampled_from(list(SOILS))), draw(st.floats(1, 10)), draw(st.floats(0.7, 1.4))
        own = method
        if not covers(method, soil) or draw(st.integers(0, 2)) == 2:
            own = draw(st.sampled_from([each for each in METHODS if covers(each, soil)]))
        layers.append(layer_of(own, soil, size, top + thickness))
        qc, ratio = SOILS[soil]
        cpt["depth"] += [top, top + thickness - 0.01]
        cpt["qc"] += [qc * size, qc * size * growth]
        cpt["fs"] += [qc * size * ratio, qc * size * growth * ratio]
        spt["depth"] += np.arange(top + 0.1, top + thickness - 0.1, 1.5).tolist()
        top += thickness
    spt["n"] = [draw(st.integers(2, 60)) for _ in spt["depth"]]
    return pilekit.Ground(water_table=1.0, layers=tuple(layers), cpt=pilekit.Cpt(**cpt), spt=pilekit.Spt(**spt))


def resistance(ground, shape, length, points=1):
    placed = attrs.evolve(PILES[shape], length=float(length))
    context = pilekit.Context(
        ground=ground,
        pile=placed,
        axial_methods=REGISTRY.axial_method,
        wants=lambda output: output == "profile" and points > 1,
    )
    return AXIAL.run(AXIAL.inputs(method="api", points=points), context).outputs


@pytest.mark.parametrize("method", METHODS)
@settings(derandomize=True, max_examples=5, deadline=None, phases=[Phase.generate])
@given(data=st.data(), shape=st.sampled_from(list(SHAPES)))
def test_capacity_has_no_step_against_length(method, data, shape):
    ground = data.draw(grounds(method))
    for boundary in ground.boundaries[1:-1]:
        near = [resistance(ground, shape, boundary + offset).compression for offset in (-0.002, 0, 0.002)]
        assert np.ptp(near) < 40  # kN; a step in the bearing would be hundreds
    outputs = resistance(ground, shape, ground.bottom - 14, points=200)
    profile = outputs.profile
    assert (profile.compression[-1], profile.tension[-1]) == pytest.approx((outputs.compression, outputs.tension))
    assert np.all(np.abs(np.diff(profile.compression)) <= 15_000 * np.diff(profile.depth) + 0.1)


@pytest.mark.parametrize("method", METHODS)
@settings(derandomize=True, max_examples=8, deadline=None)
@given(data=st.data(), shape=st.sampled_from(list(SHAPES)), share=st.floats(0.05, 0.95), offset=st.floats(-2, 2))
def test_splitting_a_layer_changes_nothing(method, data, shape, share, offset):
    ground = data.draw(grounds(method))
    cut = share * (ground.bottom - 16)
    if np.abs(ground.boundaries - cut).min() < 0.01:
        cut += 0.05
    index = int(ground.layer_index(cut))
    upper = attrs.evolve(ground.layers[index], bottom=cut, name="Upper part")
    split = attrs.evolve(ground, layers=(*ground.layers[:index], upper, *ground.layers[index:]))
    length = max(cut + offset, 0.5)
    whole, parts = resistance(ground, shape, length), resistance(split, shape, length)
    assert (parts.compression, parts.tension) == pytest.approx((whole.compression, whole.tension), rel=3e-3, abs=0.5)
