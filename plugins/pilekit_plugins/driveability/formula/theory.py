"""The dynamic formulae. Energies are in kJ, sets in m and resistances in kN.

The first four are those of FHWA GEC-12, chapter 13, where E is in kip-ft, N in blows/in and R in kips.
"""

import math

KIP, KIP_FOOT, INCH = 4.4482216, 1.3558179, 0.0254


def gates(energy: float, set_: float) -> float:
    """FHWA's modified Gates: R = 1.75 √(1000 E) log10(10 N) − 100."""
    return KIP * (1.75 * math.sqrt(1000 * energy / KIP_FOOT) * math.log10(10 * INCH / set_) - 100)


def engineering_news(energy: float, set_: float, lost_set: float) -> float:
    """With no factor of safety: R = E / (s + c)."""
    return energy / (set_ + lost_set)


def engineering_news_lost_set(kind: str | None) -> float:
    """c, m: 0.1 in as in AASHTO's form, but Wellington's 1 in for a hammer that is stated to be a drop hammer."""
    return INCH if kind == "drop" else 0.1 * INCH


def wsdot(energy: float, set_: float, transfer: float) -> float:
    """R = 6.6 Feff E ln(10 N)."""
    return KIP * 6.6 * transfer * energy / KIP_FOOT * math.log(10 * INCH / set_)


def wsdot_transfer(hammer: str, material: str) -> float:
    """Feff, by the kind of hammer and the pile's material."""
    if hammer == "diesel":
        return 0.47 if material == "steel" else 0.37
    return {"air-steam": 0.55, "hydraulic": 0.58, "drop": 0.28}[hammer]


def mndot(energy: float, set_: float) -> float:
    """MPF12: R = 40 √E log10(10 / s)."""
    return KIP * 40 * math.sqrt(energy / KIP_FOOT) * math.log10(10 * INCH / set_)


def danish(energy: float, set_: float, flexibility: float) -> float:
    """R = E / (s + √(E L / 2AE)), with the energy at impact and the pile's flexibility L/AE in m/kN."""
    return energy / (set_ + math.sqrt(energy * flexibility / 2))


def hiley_efficiency(ram: float, driven: float, restitution: float) -> float:
    """The efficiency of the blow, from the masses of the ram and of the pile with its helmet."""
    found = (ram + driven * restitution**2) / (ram + driven)
    if ram < driven * restitution:
        found -= ((ram - driven * restitution) / (ram + driven)) ** 2
    return found


def hiley(energy: float, set_: float, efficiency: float, compression: float) -> float:
    """R = E n / (s + c/2), with the energy at impact and the temporary compression c."""
    return energy * efficiency / (set_ + compression / 2)
