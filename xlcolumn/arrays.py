"""Array types shared by every layer."""

from dataclasses import dataclass, field
from typing import Annotated

import numpy as np
from numpy.typing import NDArray

from xlcolumn.errors import XlColumnError

Floats = NDArray[np.float64]
# The compiler must be told the type and dimensions of an array that Python passes to a kernel.
Vector = Annotated[Floats, np.float64, 1]
Table = Annotated[Floats, np.float64, 2]
Integers = Annotated[NDArray[np.intp], np.intp, 1]
Bytes = Annotated[NDArray[np.uint8], np.uint8, 1]
Load = tuple[float, float, float]  # P, Mx and My


def greatest(values: Floats) -> float:
    """As `values.max()`, in a fraction of the time for a column's few loads."""
    return values.item(values.argmax())


def first_greatest(ratios: Floats) -> int:
    """Where the greatest is. Of mirror-image loads it is the first, and not the one that rounding lifts."""
    return int((ratios >= greatest(ratios) * (1 - 1e-10)).argmax())


@dataclass(frozen=True)
class Answers:
    """One value for each row of a batch. A row listed in `errors` has no value."""

    values: Floats
    errors: dict[int, XlColumnError] = field(default_factory=dict)

    def checked(self) -> Floats:
        """The values, or the error of the first row that has none."""
        if self.errors:
            raise self.errors[min(self.errors)]
        return self.values
