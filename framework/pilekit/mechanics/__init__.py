"""Mechanics that analyses share: the beam and the rod on springs, the checks of a section, scour and drainage.

The names here are public, and the modules behind them are private. Each is imported on first use, so that a check
with no beam does not wait for scipy.
"""

import importlib
import typing

if typing.TYPE_CHECKING:
    from pilekit.mechanics.arrays import sorted_distinct
    from pilekit.mechanics.axial_check import axial_limit_states
    from pilekit.mechanics.batches import Depths, in_each_case
    from pilekit.mechanics.beam import Beam
    from pilekit.mechanics.beam_stack import head_response
    from pilekit.mechanics.buckling_load import (
        BOW_WIDTHS,
        about_weak_axis,
        buckling_stiffness,
        cautious_mesh,
        critical_load,
        secant_moduli,
    )
    from pilekit.mechanics.buckling_states import buckling_limit_state
    from pilekit.mechanics.cracked_beam import CrackedBeam, cracked_equilibrium
    from pilekit.mechanics.cracked_section import as_it_cracks_across, bending_stiffness, cracks
    from pilekit.mechanics.curve_range import curve_warnings, curves_outside_range, resistance_doubt
    from pilekit.mechanics.design_section import about_other_axis
    from pilekit.mechanics.drainage import is_undrained
    from pilekit.mechanics.load_path import Pushover, load_at_limit, pushover
    from pilekit.mechanics.mesh import BeamMesh
    from pilekit.mechanics.newton import BeamState, BeamSystem, equilibrium
    from pilekit.mechanics.plug_force import PlugForce
    from pilekit.mechanics.rod import LoadSettlement, Rod, RodState
    from pilekit.mechanics.scour import LoweredGround, as_tested, remove_top, stress_share_left
    from pilekit.mechanics.section_check import SECTION_KINDS, SectionCheck, check_section
    from pilekit.mechanics.section_forces import SectionForces
    from pilekit.mechanics.section_notes import section_omissions
    from pilekit.mechanics.section_stress import carrier_in_compression, carrier_in_tension
    from pilekit.mechanics.soft_ground import may_buckle
    from pilekit.mechanics.stiffness_range import deflection_doubt, stiffness_outside_range
    from pilekit.mechanics.strata import (
        FAILURE_WIDTHS,
        Stratum,
        curve_faults,
        movement_limit,
        pile_mesh,
        py_strata,
        usual_elements,
    )
else:
    _ON_DEMAND = {
        "arrays": ("sorted_distinct",),
        "axial_check": ("axial_limit_states",),
        "batches": ("Depths", "in_each_case"),
        "beam": ("Beam",),
        "beam_stack": ("head_response",),
        "buckling_load": (
            "BOW_WIDTHS",
            "about_weak_axis",
            "buckling_stiffness",
            "cautious_mesh",
            "critical_load",
            "secant_moduli",
        ),
        "buckling_states": ("buckling_limit_state",),
        "cracked_beam": ("CrackedBeam", "cracked_equilibrium"),
        "curve_range": ("curve_warnings", "curves_outside_range", "resistance_doubt"),
        "stiffness_range": ("deflection_doubt", "stiffness_outside_range"),
        "soft_ground": ("may_buckle",),
        "strata": (
            "FAILURE_WIDTHS",
            "Stratum",
            "curve_faults",
            "movement_limit",
            "pile_mesh",
            "py_strata",
            "usual_elements",
        ),
        "design_section": ("about_other_axis",),
        "drainage": ("is_undrained",),
        "load_path": ("Pushover", "load_at_limit", "pushover"),
        "mesh": ("BeamMesh",),
        "newton": ("BeamState", "BeamSystem", "equilibrium"),
        "plug_force": ("PlugForce",),
        "rod": ("LoadSettlement", "Rod", "RodState"),
        "scour": ("LoweredGround", "as_tested", "remove_top", "stress_share_left"),
        "cracked_section": ("as_it_cracks_across", "bending_stiffness", "cracks"),
        "section_check": ("SECTION_KINDS", "SectionCheck", "check_section"),
        "section_forces": ("SectionForces",),
        "section_notes": ("section_omissions",),
        "section_stress": ("carrier_in_compression", "carrier_in_tension"),
    }

    def __getattr__(name: str) -> object:
        for module, names in _ON_DEMAND.items():
            if name in names:
                value = getattr(importlib.import_module(f"{__name__}.{module}"), name)
                globals()[name] = value
                return value
        raise AttributeError(f"module '{__name__}' has no attribute '{name}'")

    def __dir__() -> list[str]:
        return __all__


__all__ = [
    "BOW_WIDTHS",
    "FAILURE_WIDTHS",
    "SECTION_KINDS",
    "Beam",
    "BeamMesh",
    "BeamState",
    "BeamSystem",
    "CrackedBeam",
    "Depths",
    "LoadSettlement",
    "LoweredGround",
    "PlugForce",
    "Pushover",
    "Rod",
    "RodState",
    "SectionCheck",
    "SectionForces",
    "Stratum",
    "about_other_axis",
    "about_weak_axis",
    "as_it_cracks_across",
    "as_tested",
    "axial_limit_states",
    "bending_stiffness",
    "buckling_limit_state",
    "buckling_stiffness",
    "carrier_in_compression",
    "carrier_in_tension",
    "cautious_mesh",
    "check_section",
    "cracked_equilibrium",
    "cracks",
    "critical_load",
    "curve_faults",
    "curve_warnings",
    "curves_outside_range",
    "deflection_doubt",
    "equilibrium",
    "head_response",
    "in_each_case",
    "is_undrained",
    "load_at_limit",
    "may_buckle",
    "movement_limit",
    "pile_mesh",
    "pushover",
    "py_strata",
    "remove_top",
    "resistance_doubt",
    "secant_moduli",
    "section_omissions",
    "sorted_distinct",
    "stiffness_outside_range",
    "stress_share_left",
    "usual_elements",
]
