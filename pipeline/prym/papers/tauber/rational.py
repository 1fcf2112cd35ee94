"""Tauber's rational approximation of φ."""

from typing import Any


def three_terms(x: Any, alpha: Any, sigma1: Any, sigma2: Any) -> Any:
    """Tauber 1929, eq. 21, for x ≥ 1, in the arithmetic of its arguments."""
    tau = sigma1 - alpha * alpha + alpha + 2
    T1 = x * x + (2 * alpha + 2) * x + sigma1
    T2 = x * x + (2 * alpha + 2) * (1 + 4 / tau) * x + sigma2
    return (1 + alpha / T1 + alpha * tau / (T1 * T2)) / (x + alpha)
