"""An axis of a plot: where a value lies along it, and which values it marks."""

import math
from collections.abc import Iterable
from decimal import Decimal

from prym.book.plots import PlotAxis

_MARGIN = 0.05  # of the range, at an end that the plot leaves open
_PLAIN_POWERS = range(-3, 5)  # of ten, that need no factor
_FORWARD = {"even": float, "log": math.log10, "signed log": lambda value: math.asinh(2 * value) / math.log(10)}


class Ruler:
    def __init__(self, scale: PlotAxis, values: Iterable[float], most_ticks: int) -> None:
        self._kind = scale.kind
        stretched = [at for at in map(self._stretch, values) if math.isfinite(at)] or [0.0]
        low = min(stretched) if scale.low is None else self._stretch(scale.low)
        high = max(stretched) if scale.high is None else self._stretch(scale.high)
        flat = high - low <= 1e-9 * max(abs(low), abs(high))
        margin = (0.1 * abs(high) or 1 if scale.kind == "even" else 1) if flat else _MARGIN * (high - low)
        self._low = low - margin * (scale.low is None)
        self._high = high + margin * (scale.high is None or flat)
        self.label = [scale.label]
        self.ticks = self._even_ticks(most_ticks) if scale.kind == "even" else self._powers(most_ticks)

    def place(self, value: float) -> float:
        """From 0 to 1 within the scale, and NaN for a value that it cannot show."""
        return (self._stretch(value) - self._low) / (self._high - self._low)

    def _stretch(self, value: float) -> float:
        usable = math.isfinite(value) and (value > 0 or self._kind != "log")
        return _FORWARD[self._kind](value) if usable else math.nan

    def _even_ticks(self, most: int) -> dict[float, str]:
        least = (self._high - self._low) / most
        power = math.floor(math.log10(least))
        step = next(
            step for step in (Decimal(f"{lead}e{power}") for lead in (1, 2, 5, 10)) if step >= least
        ).normalize()
        counts = range(math.ceil(self._low / float(step) - 1e-9), math.floor(self._high / float(step) + 1e-9) + 1)
        factor = max(abs(count * step) for count in counts).adjusted()
        if factor in _PLAIN_POWERS:
            factor = 0
        else:
            self.label += [", in units of ", f"$10^{{{factor}}}$"]
        return {float(count * step): _written((count * step).scaleb(-factor)) for count in counts}

    def _powers(self, most: int) -> dict[float, str]:
        if self._kind == "signed log":
            values = [sign * 10.0**power for power in range(300) for sign in (-1, 1)]
            inside = [value for value in values if 0 <= self.place(value) <= 1]
            step = math.ceil(len(inside) / most) or 1
            chosen = (value for value in inside if round(math.log10(abs(value))) % step == step - 1)
            return {0.0: "0"} | {value: f"${'-' * (value < 0)}10^{{{math.log10(abs(value)):.0f}}}$" for value in chosen}
        powers = range(math.ceil(self._low), math.floor(self._high) + 1)
        if self._high - self._low < 2.5:
            leads = (1, 2, 5) if self._high - self._low > 0.8 else range(1, 10)
            near = ((lead, power) for power in range(powers.start - 1, powers.stop) for lead in leads)
            return {float(f"{lead}e{power}"): _round_number(lead, power) for lead, power in near}
        step = math.ceil(len(powers) / most)
        return {float(f"1e{power}"): f"$10^{{{power}}}$" for power in powers if power % step == 0}


def _round_number(lead: int, power: int) -> str:
    if power in _PLAIN_POWERS:
        return _written(Decimal(f"{lead}e{power}"))
    return "$" + rf"{lead}\times" * (lead > 1) + f" 10^{{{power}}}$"


def _written(value: Decimal) -> str:
    return format(value, "f").replace("-", "−")
