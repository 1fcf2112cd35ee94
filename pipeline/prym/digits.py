"""How many digits a number is given to, and the one way in which it is written."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Digits:
    count: int
    significant: bool = False  # otherwise `count` is the number of decimals
    scientific: bool = False  # always with a power of ten; for significant digits only

    def __str__(self) -> str:
        if self.significant:
            return f"{self.count} significant digit{'s' * (self.count != 1)}"
        return f"{self.count} decimal{'s' * (self.count != 1)}"

    def write(self, units: int, place: int) -> str:
        """The text of units × 10^place, where `place` is that of the last digit."""
        if self.significant and not units:
            return "0"
        sign, figures = "-" * (units < 0), str(abs(units))
        leading = place + len(figures) - 1
        if self.significant and (self.scientific or place > 0 or leading < -6):
            return f"{sign}{figures[0]}{'.' * (len(figures) > 1)}{figures[1:]}e{leading}"
        if not place:
            return sign + figures
        figures = figures.zfill(1 - place)
        return f"{sign}{figures[:place]}.{figures[place:]}"


def decimals(count: int) -> Digits:
    return Digits(count)


def significant(count: int, scientific: bool = False) -> Digits:
    return Digits(count, True, scientific)
