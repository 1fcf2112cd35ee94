"""Those of our own tables that are just formulas. Compute and proof both read them here, as they read a user's."""

LAGRANGE_POINTS = {"four": range(-1, 3), "six": range(-2, 4)}
TERMS = (10, 20)

# `basis` is the table's parameter of that name.
FORMULAS = {
    "life_table": {name: f"basis.{name}(age)" for name in ("l", "d", "q", "expectation")},
    "commutation": {name: f"basis.{name}(age, interest)" for name in "DNSCMR"},
    "single_life": {
        "annuity_due": 'basis.annuity(age, interest, timing="due")',
        "annuity_continuous": "basis.annuity(age, interest)",
        **{f"annuity_due_{n}": f'basis.annuity(age, interest, timing="due", term={n})' for n in TERMS},
        "insurance": 'basis.insurance(age, interest, timing="due")',
        **{f"pure_endowment_{n}": f"basis.pure_endowment(age, interest, {n})" for n in TERMS},
        "premium": "insurance / annuity_due",
    },
    "integral_logarithm": {"E1": "E1(x)", "Ei": "Ei(x)", "scaled_E1": "phi(x, 1)"},
    "lagrange": {
        f"{rule}_{place}": " * ".join(f"(p - {j}) / {k - j}" for j in points if j != k)
        for rule, points in LAGRANGE_POINTS.items()
        for place, k in enumerate(points, 1)
    },
}
