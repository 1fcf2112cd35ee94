"""φ, Q, E1, Ei and li, in doubles and to any precision."""

MAX_ALPHA = 50  # φ and Q are offered for |α| up to this
