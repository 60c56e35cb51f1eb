"""Stress resultants of a region under a strain plane, by Green's theorem along its boundary.

The strain is `centre + curvature·v`, where v is the distance from the origin along the unit vector (ux, uy), and w is
the distance across it. Edges are cut where the law has a kink. Constant pieces have closed forms, the others take
Gauss points, and circles are true arcs.
"""

import math

import numpy as np

from xlcolumn.arrays import Floats
from xlcolumn.engine.compiler import checkpoint, inlined, kernel
from xlcolumn.engine.laws import CONSTANT, END, KIND, POWER, START, A, four_stresses, piece_stress

_nodes, _weights = np.polynomial.legendre.leggauss(8)
_NODES, _WEIGHTS = (_nodes + 1) / 2, _weights / 2
_FAR = 1e300


@inlined
def reach(edges: Floats, circles: Floats, ux: float, uy: float) -> tuple[float, float]:
    """The least and greatest v of a region."""
    bottom, top = _FAR, -_FAR
    for i in range(len(edges)):
        v = edges[i, 0] * ux + edges[i, 1] * uy
        bottom, top = min(bottom, v), max(top, v)
    for i in range(len(circles)):
        v = circles[i, 0] * ux + circles[i, 1] * uy
        bottom, top = min(bottom, v - abs(circles[i, 2])), max(top, v + abs(circles[i, 2]))
    return bottom, top


@kernel
def resultants(
    edges: Floats, circles: Floats, law: Floats, ux: float, uy: float, centre: float, curvature: float
) -> tuple[float, float, float]:
    """The integrals of σ, σ·y and σ·x, which are P, Mx and My. The curvature may not be negative."""
    checkpoint()  # Every solver comes this way often.
    force = along = across = 0.0
    for piece in range(len(law)):
        if curvature > 0:
            low, high = (law[piece, START] - centre) / curvature, (law[piece, END] - centre) / curvature
        elif law[piece, START] < centre <= law[piece, END]:
            low, high = -_FAR, _FAR
        else:
            continue
        for i in range(len(edges)):
            v1, v2 = edges[i, 0] * ux + edges[i, 1] * uy, edges[i, 2] * ux + edges[i, 3] * uy
            start, end = min(max(v1, low), high), min(max(v2, low), high)
            if start == end:
                continue
            w1, w2 = edges[i, 0] * uy - edges[i, 1] * ux, edges[i, 2] * uy - edges[i, 3] * ux
            slope = (w2 - w1) / (v2 - v1)
            w_start, w_end = w1 + slope * (start - v1), w1 + slope * (end - v1)
            if law[piece, KIND] == CONSTANT:
                n, mv, mw = _uniform_edge(law[piece, A], start, w_start, end, w_end)
            else:
                n, mv, mw = _edge(law, piece, centre, curvature, start, w_start, end, w_end)
            force, along, across = force + n, along + mv, across + mw
        for i in range(len(circles)):
            v, w = circles[i, 0] * ux + circles[i, 1] * uy, circles[i, 0] * uy - circles[i, 1] * ux
            radius = abs(circles[i, 2])
            start, end = max((low - v) / radius, -1.0), min((high - v) / radius, 1.0)
            if start < end:
                n, mv = _disc(law, piece, centre + curvature * v, curvature * radius, start, end)
                scale = radius * circles[i, 2]
                force, along, across = force + scale * n, along + scale * (n * v + mv * radius), across + scale * n * w
    return force, along * uy - across * ux, along * ux + across * uy


@kernel
def _uniform_edge(stress: float, v1: float, w1: float, v2: float, w2: float) -> tuple[float, float, float]:
    share = stress * (v2 - v1) / 6
    return 3 * share * (w1 + w2), share * (w1 * (2 * v1 + v2) + w2 * (v1 + 2 * v2)), share * (w1 * (w1 + w2) + w2 * w2)


@kernel
def _node(i: int, crowded: bool) -> tuple[float, float]:
    """A Gauss point and its weight. A fractional power is not smooth at its peak, so its points crowd towards 0."""
    return (_NODES[i] * _NODES[i], 2 * _NODES[i] * _WEIGHTS[i]) if crowded else (_NODES[i], _WEIGHTS[i])


@kernel
def _edge(
    law: Floats, piece: int, centre: float, curvature: float, v1: float, w1: float, v2: float, w2: float
) -> tuple[float, float, float]:
    rise, power = v2 - v1, law[piece, KIND] == POWER
    if rise > 0:
        v1, w1, v2, w2 = v2, w2, v1, w1
    force = along = across = 0.0
    for i in range(len(_NODES)):
        share, weight = _node(i, power)
        v, w = v1 + share * (v2 - v1), w1 + share * (w2 - w1)
        strip = weight * w * piece_stress(law, piece, centre + curvature * v)
        force, along, across = force + strip, along + strip * v, across + strip * w
    return force * rise, along * rise, across * rise / 2


@inlined
def _disc(law: Floats, piece: int, centre: float, swing: float, low: float, high: float) -> tuple[float, float]:
    """Force and moment of the part of a unit disc between two heights."""
    power = law[piece, KIND] == POWER
    if not power and law[piece, KIND] != CONSTANT:
        return _smooth_disc(law, piece, centre, swing, low, high)
    first, last = math.acos(high), math.acos(low)
    # A parabola is its peak in closed form, less a shortfall, so that a uniform strain leaves no spurious moment.
    peak = law[piece, A]
    half_low, half_high = math.sqrt((1 - low) * (1 + low)), math.sqrt((1 - high) * (1 + high))
    force = peak * (last - first - low * half_low + high * half_high)
    moment = peak * 2 / 3 * (half_low**3 - half_high**3)
    arcs = 3 if power else 0
    for arc in range(arcs):
        span = (last - first) / arcs
        for i in range(len(_NODES)):
            share, weight = _node(i, arc == 0)
            v = math.cos(first + span * (arc + share))
            strip = 2 * span * weight * (1 - v * v) * (piece_stress(law, piece, centre + swing * v) - peak)
            force, moment = force + strip, moment + strip * v
    return force, moment


@inlined
def _smooth_disc(law: Floats, piece: int, centre: float, swing: float, low: float, high: float) -> tuple[float, float]:
    """With v = (3u - u³)/2 the width is smooth at the disc's top and bottom, and Gauss points need no cosines."""
    first = 2 * math.sin(math.asin(low) / 3) if low > -1 else low
    span = (2 * math.sin(math.asin(high) / 3) if high < 1 else high) - first
    force = moment = 0.0
    for i in range(0, len(_NODES), 4):
        (v1, a1), (v2, a2) = _strip(first, span, i), _strip(first, span, i + 1)
        (v3, a3), (v4, a4) = _strip(first, span, i + 2), _strip(first, span, i + 3)
        strains = centre + swing * v1, centre + swing * v2, centre + swing * v3, centre + swing * v4
        s1, s2, s3, s4 = four_stresses(law, piece, strains)
        force += a1 * s1 + a2 * s2 + a3 * s3 + a4 * s4
        moment += a1 * s1 * v1 + a2 * s2 * v2 + a3 * s3 * v3 + a4 * s4 * v4
    return 1.5 * span * force, 1.5 * span * moment


@inlined
def _strip(first: float, span: float, node: int) -> tuple[float, float]:
    """The v of a Gauss point of `_smooth_disc`, and its area over 1.5·span."""
    u = first + span * _NODES[node]
    taper = 1 - u * u
    return u * (1.5 - 0.5 * u * u), _WEIGHTS[node] * taper * taper * math.sqrt(3 + taper)
