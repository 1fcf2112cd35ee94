"""Tauber 1929: his approximation of φ, Stránský's comparison, joint lives and superposed laws."""
