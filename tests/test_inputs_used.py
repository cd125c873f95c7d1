"""An input that is accepted is used. The keys come from the declarations, so a new one is tried with no edit here."""

import functools

import attrs
import pytest

import pilekit
from pilekit.api.perturbation import Probe
from pilekit.extension.registry import Registry
from pilekit.project.loader import load_plan
from pilekit.schema.derive import shape_of
from support import ROOT

REGISTRY = Registry()
BUILT_IN = [plugin for plugin in REGISTRY.plugins if plugin.distribution == "pilekit"]
ANALYSES = [name for plugin in BUILT_IN for name in plugin.provides.get("analyses", ())]
FILES = [ROOT / "tests" / "data" / "quick-inputs.yaml", *sorted((ROOT / "projects").glob("*.yaml"))]

# Inputs that rightly change nothing in the project where they are tried, each with the reason.
EXEMPT = {
    (
        "bearing_graph",
        "hammer.housing_mass",
    ): "a fact of the hammer that `driveability` reads, for sinking under weight",
    ("bearing_graph", "hammer.blow_rate"): "a fact of the hammer that `driveability` reads, for the driving time",
}
for wall_input in ("wall_friction", "seepage"):
    EXEMPT["column_wall", wall_input] = "it acts in layers with friction, and this wall stands in clay"
for wall_input in ("gaps_sealed", "lagging", "earth_pressure_coefficient", "heave"):
    EXEMPT["staged_wall", wall_input] = "it is for gaps or for clay, and this wall has neither"
EXEMPT["staged_wall", "supports.kind"] = "the kinds differ only when the wall moves back, and this one does not"
EXEMPT["staged_wall", "stages.name"] = "it is a label"
for driving in ("bearing_graph", "driveability"):
    EXEMPT[driving, "hammer.kind"] = "all kinds but a diesel strike alike, once the stroke and efficiency are given"
    EXEMPT[driving, "hammer.rated_stroke"] = "beside a stroke it is only a bound, which refuses a greater one"
    EXEMPT[driving, "hammer_cushion.material"] = "it gives defaults, which a given stiffness and restitution replace"
for bending in ("lateral_py", "pile_group"):
    EXEMPT[bending, "share_below_cage"] = "it is refused where the cage reaches the toe, and is tried in its own test"
EXEMPT["axial", "weight_in_uplift"] = "it acts only on a pile that is pulled"
for fact in ("kind", "rated_stroke"):
    EXEMPT["driving_formula", f"hammer.{fact}"] = "a fact of the hammer that another formula reads"
EXEMPT_EVERYWHERE = {
    "grounds.layers.py_curve": "a name that plugins add to, so its declaration offers no other valid value",
    "grounds.layers.axial_method": "a name that plugins add to, likewise",
    "piles.section.insert.material.modulus": "every material has one; a wall's insert is checked for strength alone",
    "piles.section.insert.material.unit_weight": "every material has one; a wall carries no vertical load",
}
METHOD_OPTIONS = "toe_friction_angle adhesion strength_test socket joints sound_rock cased cpt_after_installation"
for option in METHOD_OPTIONS.split():
    EXEMPT_EVERYWHERE[f"grounds.layers.{option}"] = "it is for one method, pile and soil, and is tried in their tests"
SLOW = ("bearing_graph", "driveability", "case_method", "signal_matching")  # tried last


@functools.cache
def plan_of(path):
    return load_plan(path, REGISTRY)


@functools.cache
def uses(name):
    """Each use of the analysis in the examples, those that draw on no other analysis first."""
    found = [(plan_of(path), job) for path in FILES for job in plan_of(path).jobs.values() if job.analysis.name == name]
    return sorted(found, key=lambda use: len(use[1].links) + len(use[1].passed_loads))


def with_method(plan, job, method):
    """The same use under another method; None if its project does not suit that method."""
    tasks = list(plan.document.data["analyses"])
    task = tasks[job.path[-1]]
    tasks[job.path[-1]] = {**task, "with": {**task["with"], "method": method}}
    document = attrs.evolve(plan.document, data={**plan.document.data, "analyses": tasks})
    try:
        return Probe(attrs.evolve(plan, document=document), job)
    except pilekit.InputError:
        return None


@functools.cache
def probes(name):
    """A use of the analysis under each of its methods that some example suits."""
    assert uses(name), f"no example uses {name}"
    member = shape_of(REGISTRY.analysis(name)[1].inputs).members.get("method")
    if member is None:
        return {None: Probe(*uses(name)[0])}
    found = {}
    for method in ("alpha-beta", *REGISTRY.names("axial_methods")) if name == "axial" else member.shape.words:
        if probe := next(filter(None, (with_method(plan, job, method) for plan, job in uses(name))), None):
            found[method] = probe
    assert found
    return found


@pytest.mark.parametrize("name", ANALYSES)
def test_each_input_has_an_effect_under_each_method(name):
    ignored = [
        (method, key)
        for method, probe in probes(name).items()
        for key in probe.ignored("with.")
        if (name, key.removeprefix("with.")) not in EXEMPT
    ]
    assert not ignored


@pytest.mark.parametrize("name", ANALYSES)
def test_each_component_of_a_load_has_an_effect(name):
    for probe in probes(name).values():
        for component in REGISTRY.analysis(name)[1].loads:
            if f"loads.{component}" in probe.changes:
                assert probe.effect(f"loads.{component}") is not False, component


def is_used(key, names):
    """Whether the key has an effect in one of these analyses, or every change to it is refused."""
    if key in EXEMPT_EVERYWHERE:
        return True
    accepted = False
    for name in sorted(names, key=SLOW.__contains__):
        for probe in probes(name).values():
            effect = probe.effect(key) if key in probe.changes else None
            if effect:
                return True
            accepted = accepted or effect is False
    return not accepted


def keys_of(names, prefix):
    return {key for name in names for probe in probes(name).values() for key in probe.changes if key.startswith(prefix)}


@pytest.mark.parametrize("plugin", [p for p in BUILT_IN if p.provides.get("layer_properties")], ids=lambda p: p.name)
def test_each_layer_property_has_an_effect_in_its_own_plugin(plugin):
    names = plugin.provides.get("analyses", ["axial"])  # a plugin of axial methods has no analysis of its own
    for name in plugin.provides["layer_properties"]:
        if "analyses" not in plugin.provides and name in ("compressive_strength", "rqd"):
            continue  # no example has a rock socket; the method's own tests do
        assert any(is_used(key, names) for key in sorted(keys_of(names, f"grounds.layers.{name}"))), name


def test_each_key_of_a_pile_has_an_effect_in_some_analysis():
    assert not [key for key in sorted(keys_of(ANALYSES, "piles.")) if not is_used(key, ANALYSES)]
