"""Judging the digits of anyone's table of φ, Q, E1, Ei or li (docs/audit.md)."""
