"""Worksheet functions, each declared once, and the rules by which cells reach them."""
