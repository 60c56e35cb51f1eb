"""Compiled kernels: from a strain plane to forces, and the solvers around that."""
