"""The figures that the papers print, as read from scans, wrong ones included. None of them is ours.

An entry's `given` holds the rounded figures from which its author worked, as he prints them.
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class _Passage:
    source: str
    place: str

    def lists(
        self, quantity: str, label: str, keys: str, printed: str, given: Mapping[str, str] | None = None, **fixed: str
    ) -> Iterator[tuple[str, dict[str, Any]]]:
        """One entry for each of the `printed` figures. `keys` is such as "x: 25 50", or empty for a single figure."""
        variable, _, values = keys.partition(": ")
        for key, figure in zip(values.split() or [""], printed.split(), strict=True):
            at = fixed | ({variable: key} if key else {})
            name = re.sub(r"\W+", "_", " ".join([self.source.split()[0], quantity, *at.values()]).lower())
            entry = {"source": self.source, "place": self.place, "label": label.format(**at), "printed": figure}
            yield (
                name.replace("á", "a").replace("ý", "y"),
                entry | {"quantity": quantity, "at": at, "given": given or {}},
            )


def entries() -> dict[str, dict[str, Any]]:
    parts = (_integral_logarithm(), _lerch(), _de_moivre(), _blaschke(), _sensitivities(), _woolhouse(), _lah())
    return {name: entry for part in parts for name, entry in part}


_Entries = Iterator[tuple[str, dict[str, Any]]]
_AF = {"s": "0.9949930", "g": "0.9984400", "c": "1.0916817"}
# Friedli goes on from his ā and μ + δ as he prints them, so these may be off by the rounding of that many decimals.
_AF_ONWARD = _AF | {"annuity_error": "0.000", "force_error": "0.00000"}
_THREE_AGES, _FOUR_AGES = "x: 25 50 75", "x: 25 50 75 95"


def _integral_logarithm() -> _Entries:
    for passage, printed in (
        (_Passage("Bretschneider 1861", "in Stránský"), "0.0012114833 0.0002554914"),
        (_Passage("Stránský 1929", "note"), "0.0012914833 0.0002554714"),
    ):
        yield from passage.lists("E1", "E1({x})", "x: 4.9 6.3", printed)


def _lerch() -> _Entries:
    lerch, dormoy = _Passage("Lerch 1906", "Dormoy’s basis"), {"g": "0.999052", "c": "1.09648"}
    yield from lerch.lists("xi", "γ", "", "0.000948", dormoy, x="0")
    yield from lerch.lists("xi", "$γc^x$, x = {x}", "x: 30 50 75 100", "0.015002 0.0948 0.948 9.48", dormoy)
    yield from lerch.lists("age_of_unit_xi", "−ln γ/ln c", "", "75.58", dormoy)


def _de_moivre() -> _Entries:
    third, fifth, sixth, seventh = (_Passage("Friedli 1918", f"I §{section}") for section in (3, 5, 6, 7))
    quarters = "t: 0 0.25 0.5 0.75 1"
    yield from third.lists("least_force", "nλ1, t/n = {t}", quarters, "0.5858 0.6202 0.6667 0.7388 1.0000")
    least = "0.00000 0.20696 0.43750 0.68566 1.00000"
    yield from third.lists("least_reserve", "Least reserve, t/n = {t}", quarters, least)
    for term, printed in (
        ("20", "0.111 0.112 0.115"),
        ("25", "0.091 0.093 0.095"),
        ("30", "0.078 0.080 0.082"),
        ("40", "0.062 0.064 0.067"),
    ):
        yield from fifth.lists("pole", "Pole, n = {n}, i = {i}", "i: 0.03 0.035 0.04", printed, n=term)
    label, rates = "Reserve, n = {n}, t = {t}, λ = {force}, i = {i}", "i: 0 0.01 0.02 0.025 0.03 0.035 0.04"
    for force, printed in (
        ("0", "0.250 0.232 0.214 0.206 0.198 0.190 0.182"),
        ("0.025", "0.214 0.199 0.184 0.177 0.170 0.163 0.157"),
    ):
        yield from sixth.lists("reserve", label, rates, printed, n="20", force=force, t="5")
    years = "t: " + " ".join(map(str, range(1, 25)))
    for force, printed in (
        (
            "1/50",
            "0.03347 0.06722 0.10128 0.13565 0.17037 0.20545 0.24093 0.27683 0.31317 0.35000 0.38735 0.42526 "
            "0.46378 0.50296 0.54286 0.58353 0.62505 0.66750 0.71097 0.75556 0.80138 0.84857 0.89728 0.94769",
        ),
        (
            "1/30",
            "0.03527 0.07061 0.10603 0.14154 0.17714 0.21286 0.24870 0.28468 0.32082 0.35714 0.39368 0.43048 "
            "0.46756 0.50500 0.54286 0.58122 0.62022 0.66000 0.70078 0.74286 0.78667 0.83286 0.88245 0.93714",
        ),
    ):
        yield from seventh.lists("reserve", label, years, printed, n="25", force=force, i="0")


def _blaschke() -> _Entries:
    blaschke = _Passage("Blaschke 1902", "in Friedli, II §2")
    for table, printed in (
        ("R.F.", "-0.05865 -0.57013"),
        ("A.F.", "-0.05340 -0.61340"),
        ("H^M", "-0.06784 -0.60227"),
        ("30 American offices", "-0.06638 -0.57970"),
        ("Gotha", "-0.04494 -0.57992"),
        ("Carlisle", "-0.08949 -0.62979"),
        ("M^T", "-0.06055 -0.67743"),
    ):
        quantity, given = ("k", _AF) if table == "A.F." else ("unknown_k", None)
        yield from blaschke.lists(quantity, "k, {table}, i = {i}", "i: 0 0.05", printed, given, table=table)


def _sensitivities() -> _Entries:
    for place, quantity, label, ages, printed, given in (
        ("II §7", "k", "k", "", "-0.3941925", _AF),
        ("II §7", "gamma", "Γ(k)", "", "-3.71317", _AF),
        ("II §7", "digamma", "Ψ(k)", "", "1.01733", _AF),
        ("II §7", "annuity", "ā", _FOUR_AGES, "21.550 14.052 5.369 1.473", _AF),
        ("II §7", "xi", "λ", _FOUR_AGES, "0.01399 0.12539 1.12372 6.49499", _AF),
        ("II §7", "S", "S(λ,k)", _THREE_AGES, "14.7960 2.3343 0.0828", _AF),
        ("II §7", "by_g", "∂ā/∂g", _FOUR_AGES, "1669.58 2629.24 2085.20 803.30", _AF_ONWARD),
        ("II §7", "by_s", "∂ā/∂s", _THREE_AGES, "364.175 152.455 34.835", _AF),
        ("II §7", "by_c", "∂ā/∂c", _THREE_AGES, "-153.797 -279.673 -266.851", _AF_ONWARD),
        ("II §7", "variation_g", "Variation for g", _FOUR_AGES, "0.0775 0.1871 0.3884 0.5454", _AF_ONWARD),
        ("II §7", "variation_s", "Variation for s", _THREE_AGES, "0.0169 0.0108 0.0065", _AF_ONWARD),
        ("II §7", "variation_c", "Variation for c", _THREE_AGES, "-0.0071 -0.0199 -0.0497", _AF_ONWARD),
        ("II §8", "margin", "Bracket of eq. 48", _FOUR_AGES, "0.00028 0.00086 0.00124 0.00062", _AF_ONWARD),
    ):
        passage = _Passage("Friedli 1918", place)
        yield from passage.lists(quantity, label + ", x = {x}" * bool(ages), ages, printed, given, i="0.03")


def _woolhouse() -> _Entries:
    third = "0.000058 0.000065 0.000176 0.000851 0.001090 0.001278 0.003766 0.037794"
    for quantity, label, ages, printed in (
        ("bound_I", "Bound I", _FOUR_AGES, "0.000059 0.000066 0.000179 0.038434"),
        ("bound_II", "Bound II", _FOUR_AGES, "0.000058 0.000065 0.000176 0.037776"),
        ("bound_III", "Bound III", "x: 25 50 75 85 86 87 90 95", third),
        ("force", "μ", _FOUR_AGES, "0.00625 0.01602 0.10359 0.57476"),
        ("annuity_and_a_half", "a + ½", _FOUR_AGES, "21.553 14.056 5.380 1.523"),
    ):
        passage = _Passage("Friedli 1918", "appendix")
        yield from passage.lists(quantity, label + ", x = {x}", ages, printed, _AF, i="0.03")


def _lah() -> _Entries:
    """His life table is not printed. What he derives from its values is recomputed from those, as he prints them."""
    rates = "0 0.01 0.02 0.04 0.05 0.06"
    a, increasing = "28.948 24.433 20.907 15.879 14.062 12.570", "511.94 401.05 318.52 208.88 172.26 143.68"
    k0, k1 = "0.75216 4.0731 -27.257 17.358 1099.3 -7440.3", "0.80288 2.0656 -4.4850 -46.961 250.72"
    inverse, at_3 = "0.0551998 0.75821 2.0529 -9.1587", {"a": "18.116", "I": "256.32"}
    for place, quantity, label, keys, printed in (
        ("table 1", "k1", "k1, i = {i}", f"i: {rates}", "0.73831 0.76018 0.78182 0.82305 0.84207 0.85977"),
        ("table 2", "k0", "k0, i = {i}", f"i: {rates}", "0.60603 0.65987 0.70871 0.79023 0.82303 0.85103"),
        ("table 3", "a", "a, i = {i}", f"i: {rates}", a),
        ("eq. 39", "a", "a, i = {i}", "i: 0.03", at_3["a"]),
        ("table 4", "increasing", "(Ia), i = {i}", f"i: {rates}", increasing),
        ("eq. 49", "increasing", "(Ia), i = {i}", "i: 0.03", at_3["I"]),
        ("eq. 14", "k1_series", "Coefficient {order} of k1", "order: 0 1 2 3 4", k1),
        ("eq. 27", "k0_series", "Coefficient {order} of k0", "order: 0 1 2 3 4 5", k0),
    ):
        yield from _Passage("Lah 1953", place).lists(f"unknown_{quantity}", label, keys, printed)

    def named(name: str, series: str) -> dict[str, str]:
        return {f"{name}_{order}": figure for order, figure in enumerate(series.split()[:4])}

    passage, given = _Passage("Lah 1953", "eq. 54"), at_3 | named("k0", k0)
    yield from passage.lists(
        "inverse_series", "Coefficient {order} of 1/a", "order: 0 1 2 3", inverse, given, i0="0.03"
    )
    by_k1, by_inverse = at_3 | named("k1", k1), named("inverse", inverse)
    for table, quantity, label, given, exact, errors in (
        (3, "guettinger", "eq. 34", by_k1, a, "-0.157 -0.033 -0.002 0.002 0.011 0.030"),
        (4, "guettinger_increasing", "eq. 46", by_k1, increasing, "2.54 0.54 0.05 -0.03 -0.16 -0.42"),
        (5, "inverse_linear", "eq. 54, one term", by_inverse, a, "1.865 0.545 0.094 0.049 0.150 0.259"),
        (5, "inverse_quadratic", "eq. 54, two terms", by_inverse, a, "0.206 0.043 0.003 -0.003 -0.014 -0.038"),
    ):
        passage, label = _Passage("Lah 1953", f"table {table}"), f"Error of {label}, i = {{i}}"
        for rate, value, error in zip(rates.split(), exact.split(), errors.split(), strict=True):
            yield from passage.lists(quantity, label, f"i: {rate}", error, given | {"exact": value}, i0="0.03")
