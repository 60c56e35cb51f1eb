"""Finds the cells in a worksheet's XML, and reads those that hold only a number or a shared string's index.

It knows the plain form that programs write, such as <c r="B7" s="2"><v>1.5</v></c>, and stops at any other markup.
"""

from xlcolumn.arrays import Bytes, Table
from xlcolumn.engine.compiler import entry, inlined, kernel

# Columns of the table of cells. From START to END is all of a cell's XML that follows its address, or a LONG_NUMBER.
ROW, COLUMN, KIND, STYLE, VALUE, START, END = range(7)
# Kinds. One division gives a NUMBER exactly as a full parser would, and a LONG_NUMBER needs that parser.
NUMBER, LONG_NUMBER, SHARED_STRING, OTHER, _BLANK, _UNKNOWN = range(6)

_OPEN, _CLOSE, _SLASH, _COLON, _QUOTE, _SPACE, _POINT, _MINUS, _ZERO, _NINE, _A, _Z = b'<>/:" .-09AZ'
_LOWER_A, _LOWER_Z, _C, _V = b"azcv"
_ROW, _ADDRESS, _STYLE = tuple(b"row"), tuple(b'c r="'), tuple(b' s="')
_IS_SHARED, _IS_NUMBER = tuple(b' t="s"'), tuple(b' t="n"')
_IN_A_NUMBER, _NOT_A_TAG = tuple(b".+-eE"), tuple(b"!?")
_LARGEST_INDEX = 1 << 24  # of a row, a column, a style or a string
_EXACT_INTEGER, _EXACT_POWER = 1 << 53, 1e22


@entry
def scan_cells(xml: Bytes, cells: Table) -> tuple[int, int]:
    """Fill a row for each cell that has content. Gives their count, and where the rows and cells that it knows end."""
    at = count = 0
    while count < len(cells):
        while 0 < _byte(xml, at) <= _SPACE:
            at += 1
        if _byte(xml, at) != _OPEN:
            break
        is_closing = _byte(xml, at + 1) == _SLASH
        name = _past_prefix(xml, at + 2 if is_closing else at + 1)
        if not is_closing and _spells(xml, name, _ADDRESS):
            kind, end = _cell(xml, name + len(_ADDRESS), cells, count)
            if kind == _UNKNOWN:
                break
            count += kind != _BLANK
        elif _spells(xml, name, _ROW) and _byte(xml, name + len(_ROW)) in (_SPACE, _CLOSE, _SLASH):
            end = _past_tag(xml, name)
        else:
            break
        if not end:
            break
        at = end
    return count, at


@inlined
def _cell(xml: Bytes, at: int, cells: Table, count: int) -> tuple[int, int]:
    """The kind of the cell whose address starts here, and where it ends."""
    column = style = 0
    while _A <= _byte(xml, at) <= _Z and column < _LARGEST_INDEX:
        column, at = 26 * column + _byte(xml, at) - _A + 1, at + 1
    row, at = _index(xml, at)
    if column == 0 or row <= 0 or _byte(xml, at) != _QUOTE:
        return _UNKNOWN, 0
    start = at = at + 1
    if _spells(xml, at, _STYLE):
        style, at = _index(xml, at + len(_STYLE))
        at = at + 1 if style >= 0 and _byte(xml, at) == _QUOTE else start
    is_shared = _spells(xml, at, _IS_SHARED)
    if is_shared or _spells(xml, at, _IS_NUMBER):
        at += len(_IS_SHARED)

    kind, value, end = OTHER, 0.0, 0
    first = last = _past_element(xml, at + 1, _V, False) if _byte(xml, at) == _CLOSE else 0
    if first and is_shared:
        index, last = _index(xml, first)
        kind, value = SHARED_STRING if index >= 0 else OTHER, float(index)
    elif first:
        kind, value, last = _number(xml, first)
    if kind != OTHER:
        end = _past_element(xml, last, _V, True)
        end = _past_element(xml, end, _C, True) if end else 0
    if not end:
        kind, end = _other_cell(xml, start)
        first, last = start, end
    cells[count, ROW], cells[count, COLUMN], cells[count, KIND], cells[count, STYLE] = row - 1, column - 1, kind, style
    cells[count, VALUE], cells[count, START], cells[count, END] = value, first, last
    return kind, end


@kernel
def _other_cell(xml: Bytes, at: int) -> tuple[int, int]:
    at = _past_tag(xml, at)
    if at and _byte(xml, at - 2) == _SLASH:
        return _BLANK, at
    end = 0
    # A comment or CDATA may hold what looks like the cell's end.
    while 0 < at < len(xml) and not end and not (_byte(xml, at) == _OPEN and _byte(xml, at + 1) in _NOT_A_TAG):
        end, at = _past_element(xml, at, _C, True), at + 1
    return OTHER if end else _UNKNOWN, end


@inlined
def _number(xml: Bytes, start: int) -> tuple[int, float, int]:
    is_negative = _byte(xml, start) == _MINUS
    at = first = start + 1 if is_negative else start
    digits, scale = 0, 1.0
    while _is_digit(xml, at) and digits < _EXACT_INTEGER:
        digits, at = 10 * digits + _byte(xml, at) - _ZERO, at + 1
    if at == first:
        return OTHER, 0.0, at
    if _byte(xml, at) == _POINT:
        at += 1
        while _is_digit(xml, at) and digits < _EXACT_INTEGER:
            digits, scale, at = 10 * digits + _byte(xml, at) - _ZERO, 10 * scale, at + 1
    if _byte(xml, at) == _OPEN and digits < _EXACT_INTEGER and scale <= _EXACT_POWER:
        return NUMBER, -(digits / scale) if is_negative else digits / scale, at
    while _is_digit(xml, at) or _byte(xml, at) in _IN_A_NUMBER:
        at += 1
    return LONG_NUMBER, 0.0, at


@inlined
def _index(xml: Bytes, start: int) -> tuple[int, int]:
    """A whole number, or -1 if there is none or it is too large; and where its digits end."""
    index, at = 0, start
    while _is_digit(xml, at) and index < _LARGEST_INDEX:
        index, at = 10 * index + _byte(xml, at) - _ZERO, at + 1
    return index if at > start and index < _LARGEST_INDEX else -1, at


@inlined
def _past_element(xml: Bytes, at: int, letter: int, is_closing: bool) -> int:
    """The end of a tag such as <v> or </x:c> that starts here, or 0."""
    if _byte(xml, at) != _OPEN or (_byte(xml, at + 1) == _SLASH) != is_closing:
        return 0
    name = _past_prefix(xml, at + 2 if is_closing else at + 1)
    return name + 2 if _byte(xml, name) == letter and _byte(xml, name + 1) == _CLOSE else 0


@inlined
def _past_tag(xml: Bytes, at: int) -> int:
    """The end of the tag that this is in, outside any of its attributes, or 0."""
    is_quoted = False
    while at < len(xml) and _byte(xml, at) != _OPEN and (is_quoted or _byte(xml, at) != _CLOSE):
        is_quoted, at = is_quoted != (_byte(xml, at) == _QUOTE), at + 1
    return at + 1 if _byte(xml, at) == _CLOSE else 0


@inlined
def _past_prefix(xml: Bytes, at: int) -> int:
    """Some programs write x:c for c."""
    return at + 2 if _byte(xml, at + 1) == _COLON and _LOWER_A <= _byte(xml, at) <= _LOWER_Z else at


@inlined
def _spells(xml: Bytes, at: int, letters: tuple[int, ...]) -> bool:
    matched = 0
    while matched < len(letters) and _byte(xml, at + matched) == letters[matched]:
        matched += 1
    return matched == len(letters)


@inlined
def _is_digit(xml: Bytes, at: int) -> bool:
    return _ZERO <= _byte(xml, at) <= _NINE


@inlined
def _byte(xml: Bytes, at: int) -> int:
    """Machine code does not check an index, so every byte is read through this."""
    return int(xml[at]) if 0 <= at < len(xml) else 0
