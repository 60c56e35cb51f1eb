"""The values of keys, and the typed models that they fill."""

from collections.abc import Hashable, Mapping
from copy import copy
from functools import cache, lru_cache
from typing import Any, TypeVar, cast

from xlcolumn.errors import InputError
from xlcolumn.notation.bar_sizes import in_bar_set
from xlcolumn.notation.keys import Key, Vocabulary
from xlcolumn.notation.numbers import measure, number
from xlcolumn.notation.unit_names import USUAL_UNITS
from xlcolumn.notation.vocabulary import SECTION_KEYS
from xlcolumn.units import MKS, SI, US, Quantity, UnitSystem

Model = TypeVar("Model")

_MEANINGS = {"yes": True, "no": False, "none": None}
# Drawings use these words for other things.
_OTHER_KEYS = {"steel": ". Call the grade of the bars fy", "ductility": ". Call a class such as DCM ductility_class"}
_SHORT = 40  # characters
_SYSTEMS = {"si": SI, "us": US, "mks": MKS}


def read_value(key: Key, text: str, units: UnitSystem) -> Any:
    return _read_short(key, text, units) if len(text) < _SHORT else _read(key, text, units)


@lru_cache(maxsize=4096)
def _read_short(key: Key, text: str, units: UnitSystem) -> Any:
    """A schedule's columns repeat a few values."""
    return _read(key, text, units)


def _read(key: Key, text: str, units: UnitSystem) -> Any:
    words = _words(key.words)
    if text.lower() in words:
        word = words[text.lower()]
        return _SYSTEMS[word] if key.name == "units" else _MEANINGS.get(word, word)
    if key.kind == "text":
        return key.parse(key.name, text, units) if key.parse else text
    if key.kind == "word":
        known = ", ".join(dict.fromkeys(words.values())) + _OTHER_KEYS.get(key.name, "")
        raise InputError(f"{key.name}={text[:40]} is not known. Use one of: {known}.")
    graded = key.grade(key.name, text) if key.grade else None
    value = graded or number(key.name, text, key.quantity, units, key.minimum)
    if not key.minimum <= value <= key.maximum:
        span = f"{units.show(key.minimum, key.quantity)} to {units.show(key.maximum, key.quantity)}"
        raise InputError(f"{key.name}={text} is outside {span}. {_cure(key, text, units)}")
    if key.kind == "count" and value != int(value):
        raise InputError(f"{key.name}={text} is not a whole number. Give a count.")
    return int(value) if key.kind == "count" else value


def read_units(text: str | None) -> UnitSystem:
    units: UnitSystem = read_value(SECTION_KEYS["units"], text, SI) if text else SI
    return units


class Given(dict[str, Any]):
    """The values of the keys that were typed. It never leaves this package, except as the models that it fills."""

    def __init__(self, pairs: Mapping[str, str], vocabulary: Vocabulary, units: UnitSystem) -> None:
        # The strengths come first, because they show wrong units most plainly.
        names = sorted(pairs, key=lambda name: name not in ("fc", "fy"))
        super().__init__((name, read_value(vocabulary[name], pairs[name], units)) for name in names)

    def overlaid(self, values: Mapping[str, object]) -> "Given":
        both = copy(self)
        both.update(values)
        return both

    def fill(self, model: type[Model], **others: object) -> Model:
        """A dataclass, whose fields take the keys of the same names. Its own defaults stand for the rest."""
        fields = _fields_among(cast(Hashable, model), tuple(self))
        return model(**{field: self[name] for name, field in fields} | others)


def read_as(
    model: type[Model], pairs: Mapping[str, str], vocabulary: Vocabulary, units: UnitSystem, bar_set: str | None = None
) -> Model:
    """The model that a vocabulary's keys fill. Other pairs are left to their own readers."""
    own = {name: text for name, text in pairs.items() if name in vocabulary.by_name}
    return Given(in_bar_set(own, bar_set), vocabulary, units).fill(model)


@cache
def _words(listed: str) -> dict[str, str]:
    return {word.partition(":")[0]: word.rpartition(":")[2] for word in listed.split()}


@lru_cache(maxsize=1024)
def _fields_among(model: Any, names: tuple[str, ...]) -> list[tuple[str, str]]:
    """Each key that fills a field of a dataclass, with that field."""
    return [(name, name.lower()) for name in names if name.lower() in model.__dataclass_fields__]


def _cure(key: Key, text: str, units: UnitSystem) -> str:
    """Suggests other units only for a bare number, and those of the section's own system first."""
    found = measure(text)
    if found is None or found.unit or key.quantity is Quantity.NONE:
        return "Check the value."
    typed = found.value

    def fits(size: float) -> bool:
        return key.minimum <= typed * size <= key.maximum

    systems = [other for other in _SYSTEMS.values() if fits(other.size(key.quantity))]
    cures = [f"set units={' or '.join(other.name for other in systems)}"] if systems else []
    fitting = [unit for unit in USUAL_UNITS.get(key.quantity, {}).values() if fits(unit.size)]
    fitting.sort(key=lambda unit: ((unit.system is US) != (units is US), unit.name != "m" or typed >= 3))
    if fitting:
        cures.insert(0, f"give its unit, as in {key.name}={typed:g}{fitting[0].name}")
    return f"If it is in other units, {', or '.join(cures)}." if cures else "Check the value."
