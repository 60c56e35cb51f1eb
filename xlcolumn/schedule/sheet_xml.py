"""A sheet's XML in an .xlsx or .xlsm file, for what calamine does not tell."""

import re
import zipfile
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

CELL = re.compile(rb"<(?:\w+:)?c\s([^>]*[^/])>(.*?)</(?:\w+:)?c>", re.DOTALL)  # its attributes and its content
BLOCK = 1 << 22  # bytes


def sheet_part(path: Path, name: str) -> zipfile.ZipInfo | None:
    """None for any other kind of workbook."""
    if not zipfile.is_zipfile(path):
        return None
    with zipfile.ZipFile(path) as archive:
        parts = {part.filename.casefold(): part for part in archive.infolist()}
        if not {"xl/workbook.xml", "xl/_rels/workbook.xml.rels"} <= parts.keys():
            return None
        sheets = ElementTree.fromstring(archive.read(parts["xl/workbook.xml"])).iterfind(".//{*}sheet")
        about = next((sheet.attrib for sheet in sheets if sheet.get("name") == name), {})
        ids = [value for attribute, value in about.items() if attribute.endswith("}id")]
        links = ElementTree.fromstring(archive.read(parts["xl/_rels/workbook.xml.rels"]))
    target = next((link.attrib["Target"] for link in links if link.get("Id") in ids), "")
    return parts.get((target[1:] if target.startswith("/") else f"xl/{target}").casefold())


def sheet_blocks(path: Path, name: str, size: int = BLOCK) -> Iterator[bytes]:
    """Blocks of whole rows, and then what follows the last row."""
    if part := sheet_part(path, name):
        with zipfile.ZipFile(path) as archive, archive.open(part) as xml:
            rest = b""
            while block := xml.read(size):
                whole, end, rest = (rest + block).rpartition(b"row>")
                # A row that is only formatted has no closing tag, and there may be a million of them.
                start = max(rest.rfind(b"<row "), rest.rfind(b"<x:row "), 0)
                yield whole + end + rest[:start]
                rest = rest[start:]
            yield rest


def error_in(attributes: bytes, content: bytes) -> str | None:
    """A cell's error, or words for a formula with no stored value. calamine reads both as blanks."""
    value = re.search(rb"v>([^<]+)<", content)
    if b't="e"' in attributes or (not value and re.match(rb"<(\w+:)?f\b", content) and b'tr"' not in attributes):
        return value[1].decode(errors="replace") if value else "# a formula that was never calculated"
    return None
