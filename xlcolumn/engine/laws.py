"""Stress-strain laws as tables of smooth pieces, compression positive.

A law is an array with a row for each piece, in rising order of strain: kind, first strain, last strain, and three
constants. The stress is zero outside the pieces.
"""

import math

from xlcolumn.arrays import Floats
from xlcolumn.engine.compiler import inlined

KIND, START, END, A, B, C = range(6)

CONSTANT = 0  # A
LINEAR = 1  # A + B·ε
MANDER = 2  # A·x·C / (C - 1 + x^C), with x = ε/B
POWER = 3  # A·(1 - (1 - ε/B)^C), up to ε = B

_BITS = 1 / math.log(2)  # A power of 2 is quicker than one of e, or of x.
_TINY = 1e-300

Four = tuple[float, float, float, float]


@inlined
def piece_stress(law: Floats, piece: int, strain: float) -> float:
    kind = law[piece, KIND]
    a: float = law[piece, A]
    b: float = law[piece, B]
    c: float = law[piece, C]
    if kind == CONSTANT:
        return a
    if kind == LINEAR:
        return a + b * strain
    x = strain / b
    if kind == POWER:
        rest = max(1 - x, 0.0)
        return a * (1 - (rest * rest if c == 2 else math.pow(rest, c)))
    return _mander(a, c, x, math.log(x)) if x > 0 else 0.0


@inlined
def four_stresses(law: Floats, piece: int, strains: Four) -> Four:
    """On a LINEAR or a MANDER piece. With their logarithms taken first, the processor overlaps the four powers."""
    a, b, c, (e1, e2, e3, e4) = law[piece, A], law[piece, B], law[piece, C], strains
    if law[piece, KIND] == LINEAR:
        return a + b * e1, a + b * e2, a + b * e3, a + b * e4
    x1, x2, x3, x4 = max(e1 / b, _TINY), max(e2 / b, _TINY), max(e3 / b, _TINY), max(e4 / b, _TINY)
    log1, log2, log3, log4 = math.log(x1), math.log(x2), math.log(x3), math.log(x4)
    return _mander(a, c, x1, log1), _mander(a, c, x2, log2), _mander(a, c, x3, log3), _mander(a, c, x4, log4)


@inlined
def _mander(peak: float, r: float, x: float, log_x: float) -> float:
    power: float = 2.0 ** min(r * _BITS * log_x, 1000.0)
    return peak * x * r / (r - 1 + power)


@inlined
def stress(law: Floats, strain: float) -> float:
    for piece in range(len(law)):
        if strain <= law[piece, END]:
            return piece_stress(law, piece, strain) if strain > law[piece, START] else 0.0
    return 0.0
