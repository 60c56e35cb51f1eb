"""Concrete after Mander, Priestley and Park (1988), with the cover's spalling branch of King (1986)."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from xlcolumn.arrays import Floats
from xlcolumn.engine.laws import LINEAR, MANDER, stress
from xlcolumn.errors import InputError
from xlcolumn.units import Quantity, UnitSystem

_FAR_STRAIN = 1e15


@dataclass(frozen=True)
class Concrete:
    fc: float
    modulus: float
    peak_strain: float
    spalling_strain: float
    lightweight: bool

    def confined_strength(self, fl: float) -> float:
        """f'cc for an effective confining stress (CUMBIA manual, equation 7; for lightweight, the program's rule)."""
        if self.lightweight:
            return self.fc + fl / 2
        return self.fc * (2.254 * math.sqrt(1 + 7.94 * fl / self.fc) - 2 * fl / self.fc - 1.254)

    def core_law(self, fl: float) -> Floats:
        """The confined curve, with no end: the analysis stops at the ultimate strain."""
        return np.array(self._curve(self.confined_strength(fl), _FAR_STRAIN))

    def cover_law(self) -> Floats:
        """The unconfined curve to twice its peak strain, then a straight line to spalling (King, equation 2.23)."""
        knee = 2 * self.peak_strain
        if self.spalling_strain <= knee:
            raise InputError(f"espall is {self.spalling_strain:g}, not above 2·eco = {knee:g}. Give a larger espall.")
        pieces = self._curve(self.fc, knee)
        slope = -stress(np.array(pieces), knee) / (self.spalling_strain - knee)
        return np.array([*pieces, (LINEAR, knee, self.spalling_strain, -slope * self.spalling_strain, slope, 0)])

    def _curve(self, strength: float, end: float) -> list[tuple[float, ...]]:
        """Equations 1 to 5, cut into pieces that Gauss points integrate closely."""
        peak = self.peak_strain * (1 + 5 * (strength / self.fc - 1))
        r = self.modulus / (self.modulus - strength / peak)
        cuts = [1.0, 2.0, 6.0] if r > 1.3 else [0.2, 1.0, 2.0, 6.0]
        if r > 3:  # A strong concrete has a sharp peak.
            cuts += [x for x in (1 - 2.5 / r, 1 + 2.5 / r, 1 + 6 / r) if x < 1.9]
        strains = [0.0, *(x * peak for x in sorted(cuts) if x * peak < end), end]
        return [(MANDER, start, stop, strength, peak, r) for start, stop in pairwise(strains)]


def concrete_of(given: Mapping[str, Any], units: UnitSystem) -> Concrete:
    fc, eco = given["fc"], given.get("eco", 0.002)
    modulus = given.get("Ec", 5000 * math.sqrt(fc))
    if modulus < 1.005 * fc / eco:
        ec, secant = (units.show(value, Quantity.STRESS) for value in (modulus, fc / eco))
        raise InputError(f"Ec is {ec}, and Mander's curve needs it clearly above fc/eco = {secant}. Raise Ec or eco.")
    return Concrete(fc, modulus, eco, given.get("espall", 0.0064), given.get("lightweight", False))
