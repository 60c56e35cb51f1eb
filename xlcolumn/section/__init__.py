"""Sections and the text that describes them."""

from xlcolumn.section.model import Section
from xlcolumn.section.reader import read_section
from xlcolumn.section.text import overlay

__all__ = ["Section", "overlay", "read_section"]
