"""A section's notes: the defaults taken, the keys that could not be used, and what could have meant otherwise.

Each table here maps keys to the words of a note, or to something false where the note does not apply.
"""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping

import numpy as np

from xlcolumn.model.bars import Ties
from xlcolumn.model.layout import Counted, EndZones, Spaced, distinct_sizes
from xlcolumn.model.notes import Note, NoteKind
from xlcolumn.model.section import MIN_LEGS, Section
from xlcolumn.notation.bar_sizes import SERIES, mark_of, numbers_in
from xlcolumn.notation.dialects import CODE_KEYS, DIALECTS
from xlcolumn.notation.grades import system_of
from xlcolumn.notation.layering import COVERS
from xlcolumn.notation.numbers import is_bare, measure
from xlcolumn.units import MKS, SI, US, Quantity

Table = Mapping[str, object]

_NONLINEAR_KEYS = (
    "restrained clear_gaps fl ke rho_s steel fsu esh esu Ey C1 eco espall esm ecu core_curve cover_curve steel_curve "
    "bending ductility temperature strain_penetration ec_service es_service ec_damage es_damage p_delta "
    "core_outline core_voids"
)
_THICKEST_USUAL = 38.0  # mm. A #8 or a 25 mm bar, read as 8 in² or 25 cm², is thicker.
_SLIGHT_VOID = 0.1  # of the least side
_LEAST_USUAL_STEEL = 0.002
_STRONGEST_USUAL = 120.0  # MPa
_CLOSEST_USUAL = 50.0  # mm, between ties; 45 may be in cm, and 1.5 in feet
_STEELS_OF_CUBE_CODES = (415.0, 460.0)  # IS 456's and BS 8110's
NONLINEAR_ONLY = "only moment-curvature and member response need it"


def section_notes(section: Section, pairs: Mapping[str, str]) -> tuple[Note, ...]:
    dialect = DIALECTS[section.code]
    unused = {_NONLINEAR_KEYS: NONLINEAR_ONLY}, _unused(section, pairs), dialect.unused(section)
    own = dialect.doubts(section, pairs.get("code", ""))
    doubts = *(doubt for doubt in _doubts(section, pairs) if doubt[0] != "fyh" or not own.get("fyh")), *own.items()
    return (
        *(Note(NoteKind.READ_AS, name, str(text)) for name, text in doubts if text),
        *not_used(section, pairs, unused),
        *assumed(pairs, _defaults(section, pairs)),
        *[Note(NoteKind.ASSUMED, "fc", "fc is a cylinder strength, and not a cube strength.")]
        * (section.is_metric and not section.concrete.cube and is_bare(pairs["fc"].lower().removesuffix("mpa"))),
    )


def _defaults(section: Section, pairs: Mapping[str, str]) -> Table:
    units, shape, ties, faces = section.units, section.shape, section.ties, section.faces
    has_legs = shape.kind == "rectangle" and ties and not ties.legs
    is_chosen = faces and isinstance(section.layout, Counted) and len(section.bars.x) > 4 and "nh" not in pairs
    # ACI 318's commentary, R10.7.3.1, gives the number, which is from memory.
    turning = " With fewer than 8 bars, the strength depends on how the cage is turned." * (len(section.bars.x) < 8)
    return {
        "code": f"The code is {section.code}.",
        "units": f"The units are {units.in_words}.",
        "nb": is_chosen
        and faces
        and f"Each b face has {faces[0]} bars and each h face {faces[1]}, including the corner bars.",
        "bar_angle": shape.kind == "circle" and "bars" in pairs and f"The circle's first bar is at -y.{turning}",
        "ring_spacing": "inner_bars" in pairs
        and "The inner ring has the same cover from the void as the outer ring has from the outside face.",
        "tie_type": shape.kind == "circle" and "The circle has ties, not a spiral.",
        "legs_x": has_legs and "The ties have 2 legs along x.",
        "legs_y": has_legs and "The ties have 2 legs along y.",
        "fyh": ties and f"The ties have the main bars' fy, {units.show(section.fy, Quantity.STRESS)}.",
        "Es": f"Es is {units.show(section.es, Quantity.STRESS)}.",
        **DIALECTS[section.code].defaults(section),
    }


def _unused(section: Section, pairs: Mapping[str, str]) -> Table:
    steel, core, is_rectangle = section.steel, section.core, section.shape.kind == "rectangle"
    return {
        "legs_x legs_y fyh": not section.ties and "no ties are given",
        "legs_x legs_y": section.shape.kind == "circle" and "a circular tie has no legs",
        "legs_y legs_x": section.shape.kind == "polygon"
        and section.ties
        and not section.ties.spacing
        and "shear is not checked without the ties' spacing",
        "restrained clear_gaps": (not is_rectangle and "it applies only to a solid rectangle")
        or (core.core_outline and "the confinement of a core_outline is not calculated from the ties"),
        "restrained": core.clear_gaps and "clear_gaps gives the gaps",
        "fy2": (section.bars.own_fy is None or "bars" not in pairs) and "bars has no second size",
        "ring_spacing": "inner_bars" not in pairs and "inner_bars is not given",
        "existing": section.existing
        and not DIALECTS[section.code].waived(section)
        and "the materials are within the code's limits",
        "bar_set": not numbers_in(pairs) and "no size is written with # or No.",
        "Ey": steel.model not in ("raynor", "bilinear") and "only steel=raynor and steel=bilinear have that slope",
        "C1": steel.model != "raynor" and "only steel=raynor has that exponent",
        "esh fsu": steel.model == "bilinear" and "steel=bilinear hardens by Ey from yield",
        "steel esh Ey C1": steel.curve and "steel_curve gives the curve",
        "espall": section.concrete.cover_curve and "cover_curve gives the curve",
        "esm": core.core_curve and "core_curve gives the curve",
    }


def _doubts(section: Section, pairs: Mapping[str, str]) -> Iterator[tuple[str, str]]:
    units, ties, cover = section.units, section.ties, section.cover_bars
    cube = section.concrete.cube
    for name, value in (("fc", section.specified_fc), ("fy", section.fy), ("fyh", section.fyh)):
        kind = "a cube strength of " * bool(cube and name == "fc")
        if name in pairs and (kind or not measure(pairs[name])):
            yield name, f"{name}={pairs[name]} is read as {kind}{units.show(value, Quantity.STRESS)}."
    goes_with_cubes = pairs["fy"].lower().startswith("fe") or section.fy in _STEELS_OF_CUBE_CODES
    if goes_with_cubes and not cube and measure(pairs["fc"]):
        yield "fc", "fc is read as a cylinder strength, although drawings with this steel often give a cube strength."
    if "code" not in pairs and (home := _code_of_steel(section, pairs["fy"])):
        yield "code", f"The steel is named as for {home}, but with no code the column is checked to {section.code}."
    if units is SI and is_bare(pairs["fc"]) and section.specified_fc > _STRONGEST_USUAL:
        yield "fc", f"fc={pairs['fc']} is read in MPa. If it is in kgf/cm², write {pairs['fc']}kg/cm2."
    systems = {name: system_of(pairs.get(name, "")) for name in ("b", "d", "fc", "fy")}
    if units is SI and (US in systems.values() or MKS in (systems["fc"], systems["fy"])):
        yield "units", "Some values are in other units, but loads with no unit of their own are read in kN and kN·m."
    if units is US and not any(is_bare(pairs[name]) or systems[name] is US for name in ("fc", "fy")):
        yield "units", "The strengths are metric, but loads with no unit of their own are read in kip and kip·ft."
    if section.bar_set and "bar_set" not in pairs:
        meaning = "those of ASTM A615M" if section.bar_set == "a615m" else "diameters in mm"
        yield "bar_set", f"The sizes written with # are read as {meaning}."
    elif not section.bar_set and section.is_metric and numbers_in(pairs) & {6, 8, 10, 14, 18}:
        yield "bar_set", "The sizes written with # are read as US sizes. If they are diameters, add bar_set=mm."
    if section.centroid == "plastic":
        yield (
            "centroid",
            ("Moments are read about the plastic centroid. An analysis gives them about the gross centroid."),
        )
    if section.existing and (limit := DIALECTS[section.code].waived(section)):
        yield "existing", f"{limit}. It is accepted for an existing column."
    if section.overstrength:
        yield (
            "overstrength",
            "Every strength is an overstrength, with φ = 1, so no check can pass. Bars are chosen by design strength.",
        )
    if section.phi and "phi" in DIALECTS[section.code].key_names:
        yield "phi", f"φ is fixed at {section.phi:g}, in place of the code's."
    if section.rho < _LEAST_USUAL_STEEL:
        sides = " by ".join(units.show(side, Quantity.LENGTH) for side in (section.shape.b, section.shape.h))
        yield "b", f"The section is read as {sides}, with only {section.rho:.2%} of steel. Check the units."
    if "bar_xy" in pairs and (thickest := section.bars.diameter.max()) > _THICKEST_USUAL and units is not SI:
        across = units.show(thickest, Quantity.LENGTH)
        yield "bar_xy", f"The third number in bar_xy is read as an area, not a size, which makes a bar {across} across."
    if name := slight_void(section, pairs):
        yield name, f"{name} is read in {units.label(Quantity.LENGTH)}, which leaves the section almost solid."
    if "n" in pairs and "n" in DIALECTS[section.code].key_names:
        yield "n", f"n={pairs['n']} is read as the exponent of the concrete's stress-strain curve."
    if "bar_area" in pairs:
        yield "bar_area", f"bar_area is read as the area of each bar, which makes {section.rho:.2%} of steel."
    if cover is not None and cover - (ties.diameter if ties else 0) < 10:
        yield next(name for name in COVERS if name in pairs), "The cover to the outermost steel is under 10 mm."
    for name, where in (("inner_bars", "in an inner ring"), ("end_bars", "at each free end of the wall")):
        if name in pairs:
            yield name, (f"{name} is read as additional bars {where}, which makes {len(section.bars.x)} bars in all.")
            yield "fy2", f"fy2 is read as the grade of {name}." * ("fy2" in pairs)
    if isinstance(section.layout, Counted):
        sizes = section.layout.sizes
        if 4 < sizes.count(sizes[0]) < len(sizes):
            yield "bars", "The two bar sizes are taken as evenly mixed along the faces."
        elif section.faces and sizes[0].diameter < sizes[-1].diameter:
            yield "bars", "The corners have the first size, which is the smaller. To change that, write it last."
        if mark_of(sizes[0]) == "r" and section.fy > 300:
            yield "bars", ("The R bars use the given fy, although that mark usually means mild steel.")
    if len(marks := {mark_of(size).upper() for size in distinct_sizes(section.layout) if not size.fy} - {""}) > 1:
        yield "bars", (f"The bars marked {' and '.join(sorted(marks))} all use fy. If their grades differ, give fy2.")
    if section.bundle > 1 and isinstance(section.layout, Spaced | EndZones):
        yield (
            "bundle",
            (
                f"Each position at the given spacing has {section.bundle} bars, which makes {len(section.bars.x)} "
                "bars in all."
            ),
        )
    if ties:
        yield from _doubts_on_ties(section, ties, pairs)


def slight_void(section: Section, pairs: Mapping[str, str]) -> str:
    """The key of voids that have no unit, and are so small that they may have been meant in a larger one."""
    shape, name = section.shape, "voids" if "voids" in pairs else "d_void"
    if name not in pairs or re.search(r"[a-z'\"]", pairs[name].lower()):
        return ""
    across = shape.void_diameter or max((float(np.ptp(ring, axis=0).max()) for ring in shape.rings[1:]), default=0)
    return name * (0 < across < _SLIGHT_VOID * min(shape.b, shape.h))


def _code_of_steel(section: Section, grade: str) -> str:
    """The code whose drawings name their bars or their grade in this way, if there is just one."""
    grade, sizes = grade.lower(), distinct_sizes(section.layout)
    if grade.startswith("fe") and not grade.startswith("fee"):  # FeE500 is French.
        return "IS 456"
    if grade.endswith("n") or any(mark_of(size) == "n" for size in sizes):
        return "AS 3600"
    return "CSA A23.3" * any(size.name.upper() in SERIES["canadian"] for size in sizes)


def _doubts_on_ties(section: Section, ties: Ties, pairs: Mapping[str, str]) -> Iterator[tuple[str, str]]:
    if mark_of(ties) == "r" and "fyh" not in pairs:
        yield "fyh", ("The R ties use the main bars' fy. If they are mild steel, give fyh.")
    if not section.is_metric and not section.bar_set and max(numbers_in(pairs, "ties"), default=0) > 6:
        yield "ties", f"The ties are read as US bars, {ties.diameter:.0f} mm across. If not, add bar_set=mm."
    if ties.sets > 1 and not (section.legs_x and section.legs_y):
        yield "ties", f"The {ties.sets} before the ties' size does not say how the legs run. Give legs_x and legs_y."
    if not section.spiral and not ties.may_be_in_cm and (ties.spacing or _CLOSEST_USUAL) < _CLOSEST_USUAL:
        yield "ties", f"The ties are read as only {section.units.show(ties.spacing or 0, Quantity.LENGTH)} apart."
    if ties.may_be_in_cm or ties.spacing != ties.end_spacing:
        ends, middle = (section.units.show(each or 0, Quantity.LENGTH) for each in (ties.end_spacing, ties.spacing))
        zones = f" at the ends and {middle} in the middle" * (ends != middle)
        yield "ties", f"The ties are read as {ends} apart{zones}." + " If not, give the unit." * ties.may_be_in_cm
    if ties.legs and ties.legs > MIN_LEGS and not {"legs_x", "legs_y"} <= pairs.keys():
        yield "ties", f"The ties' {ties.legs} legs are read as {section.legs_x} along x and {section.legs_y} along y."
    for way, bars in zip("yx", section.faces or (), strict=False):
        if section.legs(way) > bars:
            yield f"legs_{way}", f"{section.legs(way)} legs run along {way}, but the faces they join have {bars} bars."


def nonlinear_defaults(section: Section, pairs: Mapping[str, str]) -> list[Note]:
    steel, concrete, show = section.steel, section.concrete, section.units.show
    hardens = not steel.curve and steel.model != "bilinear"
    defaults = {
        "steel": not steel.curve and "the bars follow King's curve",
        "fsu": hardens and f"fsu is {show(steel.fsu, Quantity.STRESS)}",
        "esh": hardens and f"hardening starts at a strain of {steel.esh:.4g}",
        "esu": not steel.curve and f"the bars fracture at a strain of {steel.esu:.4g}",
        "Ec": "Ec is 5000·√fc, in MPa",
        "eco": f"unconfined concrete peaks at a strain of {concrete.eco:g}",
        "espall": not concrete.cover_curve and f"the cover has spalled at a strain of {concrete.espall:g}",
        "ecu": not section.core.core_curve and "the core crushes at 1.5 times Mander's ultimate strain, as in CUMBIA",
        "restrained": section.shape.kind == "rectangle"
        and not section.core.clear_gaps
        and "only bars at a tie's leg are laterally supported",
        "fl": (section.shape.void_diameter or len(section.shape.rings) > 1)
        and not pairs.keys() & {"ke", "rho_s", "core_curve"}
        and "a hollow circle is confined by its outer hoop alone, and a box is unconfined",
        "bending": "the member is a cantilever",
        "ductility": "the demand for ductility is uniaxial",
        "p_delta": "P-Δ does not reduce the lateral force",
    }
    notes = assumed(pairs, {name: text and f"In nonlinear analysis, {text}." for name, text in defaults.items()})
    cylinder = f"Nonlinear analysis and King's design take a cylinder strength of {show(section.fc, Quantity.STRESS)}."
    return [*[Note(NoteKind.ASSUMED, "fc", cylinder)] * bool(concrete.cube), *notes]


def not_used(section: Section, given: Collection[str], tables: Iterable[Table]) -> Iterator[Note]:
    reasons = {name: why for table in tables for names, why in table.items() if why for name in names.split()}
    foreign = CODE_KEYS.intersection([*given, *(name[:-2] for name in given)]) - DIALECTS[section.code].key_names
    reasons |= dict.fromkeys(foreign, f"it is not a key of {section.code}")
    for name in given:
        if why := reasons.get(name) or (
            name.endswith(("_x", "_y")) and name[:-2] not in given and reasons.get(name[:-2])
        ):
            where = " for strength or the checks" * (why == NONLINEAR_ONLY)
            if where and name in ("Ec", "lightweight"):
                why = "only service stresses, moment-curvature and member response need it"
            yield Note(NoteKind.NOT_USED, name, f"{name} is not used{where}, since {str(why).rstrip('.')}.")


def assumed(given: Collection[str], defaults: Table) -> Iterator[Note]:
    return (Note(NoteKind.ASSUMED, name, str(text)) for name, text in defaults.items() if text and name not in given)
