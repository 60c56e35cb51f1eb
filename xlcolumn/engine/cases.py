"""Passes over a column's loads, a case at a time.

`order` lists the rows by case and then by station. A case has its places in that from `first[case]` to the next case's.
"""

from xlcolumn.arrays import Integers, Vector
from xlcolumn.engine.compiler import entry

# A moment this far from the line between the end moments, as a share of the largest, shows a transverse load.
_BOWED = 0.05


@entry
def divide_into_cases(
    order: Integers, key: Integers, station: Vector, first: Integers, case: Integers, along: Vector
) -> tuple[int, bool]:
    """Fill `first`, and each row's case and share of the length. Gives the number of cases, and if all ends are known.

    A row's share is -1 if its case's ends are not.
    """
    start, count, all_known = 0, 0, True
    while start < len(order):
        end = start + 1
        while end < len(order) and key[order[end]] == key[order[start]]:
            end += 1
        bottom, top, at_ends = station[order[start]], station[order[end - 1]], 0
        for row in order[start:end]:
            case[row], along[row] = count, (station[row] - bottom) / (top - bottom) if top > bottom else 0.0
            at_ends += 1 if along[row] == 0 or along[row] == 1 else 0
        # Two rows at one end are steps of a case, and which goes with which at the other end is unknown.
        is_stepped = end - start > 1 and (at_ends != 2 or top == bottom)
        # The middle and one end, as 0.5 and either 0 or 1, leave the other end unknown.
        if is_stepped or (bottom == 0 and top == 0.5) or (bottom == 0.5 and top == 1):
            all_known = False
            for row in order[start:end]:
                along[row] = -1.0
        first[count], count, start = start, count + 1, end
    first[count] = len(order)
    return count, all_known


@entry
def find_extremes(order: Integers, first: Integers, p: Vector, heaviest: Integers, lightest: Integers) -> None:
    """The rows of each case's greatest and least P; of several, the one nearest to its last station."""
    for case in range(len(heaviest)):
        most = least = order[first[case]]
        for row in order[first[case] : first[case + 1]]:
            most, least = row if p[row] >= p[most] else most, row if p[row] <= p[least] else least
        heaviest[case], lightest[case] = most, least


@entry
def find_ends(order: Integers, first: Integers, along: Vector, moments: Vector, rows: Integers, ratios: Vector) -> None:
    """The last row that has each case's largest moment; and M1/M2, or 1 if the moments do not lie on a line."""
    for case in range(len(rows)):
        own = order[first[case] : first[case + 1]]
        start, end, largest = moments[own[0]], moments[own[-1]], own[0]
        for row in own:
            largest = row if abs(moments[row]) >= abs(moments[largest]) else largest
        is_straight = True
        for row in own:
            off_line = moments[row] - (start + along[row] * (end - start))
            is_straight = is_straight and abs(off_line) < _BOWED * abs(moments[largest])
        rows[case], ratios[case] = largest, start * end / max(start * start, end * end) if is_straight else 1.0
