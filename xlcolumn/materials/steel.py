"""Strain-hardening steel: King's curve and Raynor's (CUMBIA manual, equations 15 to 17b)."""

import numpy as np

from xlcolumn.arrays import Floats
from xlcolumn.engine import hardening
from xlcolumn.errors import InputError
from xlcolumn.section import Section
from xlcolumn.units import Quantity


def steel_of(section: Section) -> Floats:
    """The constants of the section's steel, as the engine takes them."""
    given, fy = section.given, section.fy
    fsu, esh, esu = given.get("fsu", 1.35 * fy), given.get("esh", 0.008), given.get("esu", 0.12)
    if not fy / section.es <= esh < esu:
        strains = f"fy/Es = {fy / section.es:.4g}, esh = {esh:g} and esu = {esu:g}"
        raise InputError(f"The steel's strains are out of order: {strains}. Make each larger than the last.")
    raynor = given.get("steel") == "raynor"
    plateau = given.get("Ey", 350.0) if raynor else 0.0
    least = fy + plateau * (esh - fy / section.es)
    if fsu < least:
        shown, needed = (section.units.show(value, Quantity.STRESS) for value in (fsu, least))
        raise InputError(f"fsu is {shown}, below the {needed} at which hardening starts. Raise fsu.")
    steel = np.zeros(hardening.SIZE)
    steel[[hardening.FY, hardening.ES, hardening.FSU, hardening.ESH, hardening.ESU]] = fy, section.es, fsu, esh, esu
    steel[[hardening.PLATEAU, hardening.EXPONENT]] = plateau, given.get("C1", 3.5) if raynor else 0.0
    return steel
