"""Analyses of a section. Each works in N, mm and MPa and returns a frozen result."""
