"""φ, Q, E1, Ei and li, in doubles and to any precision."""
