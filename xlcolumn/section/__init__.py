"""Sections and the text that describes them."""

from xlcolumn.section.model import Section


def read_section(text: str) -> Section:
    raise NotImplementedError


def overlay(*texts: str) -> str:
    raise NotImplementedError


__all__ = ["Section", "overlay", "read_section"]
