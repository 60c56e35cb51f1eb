"""Detailing rules, each a value against its limit."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from xlcolumn.codes.common.references import SYMBOLS
from xlcolumn.model.steps import Bounded, Clause, Step, Symbol, Working
from xlcolumn.model.verdicts import Check
from xlcolumn.units import ROUNDING, UnitSystem


class _Rule(NamedTuple):
    ratio: float
    symbol: str
    value: float
    bound: str
    limit: float
    clause: str
    limit_symbol: str
    is_usually_met_exactly: bool = False


@cache
def _limit_on(symbol: str, meaning: Symbol, bound: str, tag: str) -> tuple[str, Symbol]:
    (description, quantity, name), suffix = meaning, "_".join(filter(None, (bound[:3], tag)))
    return f"{symbol},{suffix.replace('_', ',')}", Symbol(f"{bound} {description}", quantity, f"{name}_{suffix}")


class Requirements(Working):
    """A working whose values can be held to limits. A limit's formula may be empty, if the clause gives a number."""

    def __init__(self, units: UnitSystem, cite: Callable[[str], Clause], pu: float | None = None) -> None:
        super().__init__("Detailing", SYMBOLS, cite)
        self.units = units
        self.pu = pu  # the greatest factored load, if it is known; see `Code.detailing_follows_load`
        self.omitted: list[str] = []
        self.lacking = ""  # what was asked for and cannot be checked, with why
        self._rules: list[_Rule] = []

    def at_least(self, measure: str, value: float, formula: str, limit: float, clause: str, tag: str = "") -> None:
        """`measure` is a symbol, with its formula if it has one. `tag` tells a second limit on it from the first."""
        self._add(limit / value if value > 0 else math.inf, measure, value, "minimum", formula, limit, clause, tag)

    def at_most(self, measure: str, value: float, formula: str, limit: float, clause: str, tag: str = "") -> None:
        self._add(value / limit, measure, value, "maximum", formula, limit, clause, tag)

    def cover_of_at_least(self, measure: str, value: float, formula: str, limit: float, clause: str) -> None:
        """Most columns have just the minimum cover, and that ratio of 1 would hide every other rule's."""
        self.at_least(measure, value, formula, limit, clause)
        self._rules[-1] = self._rules[-1]._replace(is_usually_met_exactly=True)

    def limit(self, symbol: str, bound: str, formula: str, limit: float, clause: str, tag: str = "") -> str:
        """The step of a limit alone. Returns its symbol."""
        own, meaning = _limit_on(symbol, self.symbols[symbol], bound, tag)
        self.symbols[own] = meaning
        self.step(f"{own} = {formula}", limit, clause)
        return own

    def _add(
        self, ratio: float, measure: str, value: float, bound: str, formula: str, limit: float, clause: str, tag: str
    ) -> None:
        symbol = measure.partition(" = ")[0]
        if symbol not in [rule.symbol for rule in self._rules]:
            self.step(measure, value, clause)
        own = self.limit(symbol, bound, formula, limit, clause, tag)
        self._rules.append(_Rule(ratio, symbol, value, bound, limit, clause, own))

    def steps(self, suffix: str = "") -> list[Step]:
        held = {
            (own, limit): Bounded(symbol, value, bound == "minimum", bool(ratio <= 1 + ROUNDING))
            for ratio, symbol, value, bound, limit, _, own, _ in self._rules
        }
        return [replace(step, bounds=held.get((step.symbol, step.result))) for step in super().steps(suffix)]

    def lack(self, part: str) -> None:
        """Adds to what was asked for and cannot be checked."""
        self.lacking = "; ".join(filter(None, (self.lacking, part)))

    def verdict(self) -> Check:
        """Names every rule that is broken, worst first, or else the one that is nearest to its limit."""
        telling = (rule for rule in self._rules if rule.ratio > 1 + ROUNDING or not rule.is_usually_met_exactly)
        rules = sorted(telling, key=lambda rule: -rule.ratio)
        named = [rule for rule in rules if rule.ratio > 1 + ROUNDING] or rules[:1]
        check = Check.of(rules[0].ratio, "; ".join(map(self._in_words, named)), self.steps).omitting(self.omitted)
        return check.lacking(self.lacking) if self.lacking else check

    def _in_words(self, rule: _Rule) -> str:
        description, quantity, _ = self.symbols[rule.symbol]
        size, unit = self.units.size(quantity), self.units.label(quantity)
        value, limit = (f"{each / size:.4g} {unit}".strip() for each in (rule.value, rule.limit))
        return f"the {description} is {value}, and the {rule.bound} is {limit} ({self.cite(rule.clause).number})"
