"""Loads gathered into cases, each with its end moments."""

from dataclasses import dataclass

import numpy as np

from xlcolumn.arrays import Floats
from xlcolumn.engine.cases import divide_into_cases, find_ends, find_extremes
from xlcolumn.model.loads import Flags, Indices, Loads


@dataclass(frozen=True, eq=False)
class Ends:
    """A value for each case."""

    larger: Floats  # M2, with its sign; or the moment between the ends, where that is larger still
    ratio: Floats  # M1/M2, positive in single curvature; 1 where the curvature is unknown or a transverse load acts
    row: Indices  # of the loads, that has M2

    @property
    def sign(self) -> Floats:
        return np.where(self.larger < 0, -1.0, 1.0)


class LoadCases:
    """A row whose place along the column is unknown is a case of its own, under a uniform moment."""

    def __init__(self, loads: Loads) -> None:
        count = len(loads.p)
        if loads.case is None or loads.station is None:
            case, station, alone = np.zeros(count, np.intp), np.zeros(count), np.ones(count, bool)
        else:
            case, station = np.asarray(loads.case, np.intp), loads.station
            alone = np.zeros(count, bool) if loads.envelope is None else np.asarray(loads.envelope, bool)
        if not self._gather(case, station, alone):
            self._gather(case, station, alone | (self._along < 0))
        self.heaviest, self.lightest = np.empty((2, len(self._first) - 1), np.intp)
        find_extremes(self._order, self._first, loads.p, self.heaviest, self.lightest)
        self.p = loads.p[self.heaviest]

    def _gather(self, case: Indices, station: Floats, alone: Flags) -> bool:
        """False if some cases' ends are not known."""
        key = np.where(alone, case.max() + 1 + np.arange(len(case)), case)
        self._order: Indices = np.lexsort((station, key))
        first, self._case, self._along = np.empty(len(key) + 1, np.intp), np.empty_like(key), np.empty(len(key))
        count, all_known = divide_into_cases(self._order, key, station, first, self._case, self._along)
        self._first = first[: count + 1]
        return all_known

    def case_of(self, row: int) -> int:
        return int(self._case[row])

    def by_row(self, values: Floats) -> Floats:
        """Each case's value, at each of its rows."""
        return values[self._case]

    def peak(self, moments: Floats) -> Floats:
        """The size of each case's largest moment."""
        return np.maximum.reduceat(np.abs(moments[self._order]), self._first[:-1])

    def least(self, moments: Floats, sign: Floats) -> Floats:
        """Each case's least moment, in the sense of its `sign`."""
        return np.minimum.reduceat((moments * sign[self._case])[self._order], self._first[:-1])

    def ends(self, moments: Floats, transverse_load: bool) -> Ends:
        row, ratio = np.empty(len(self.p), np.intp), np.empty(len(self.p))
        find_ends(self._order, self._first, self._along, moments, row, ratio)
        return Ends(moments[row], np.ones(len(row)) if transverse_load else ratio, row)
