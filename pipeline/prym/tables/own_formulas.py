"""Those of our own tables that are just formulas. Compute and proof both read them here, as they read a user's."""

LAGRANGE_POINTS = {"four": range(-1, 3), "six": range(-2, 4)}

FORMULAS = {
    "integral_logarithm": {"E1": "E1(x)", "Ei": "Ei(x)", "scaled_E1": "phi(x, 1)"},
    "lagrange": {
        f"{rule}_{place}": " * ".join(f"(p - {j}) / {k - j}" for j in points if j != k)
        for rule, points in LAGRANGE_POINTS.items()
        for place, k in enumerate(points, 1)
    },
}
