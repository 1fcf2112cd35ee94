"""Which cells a spreadsheet or a float can hold with every digit."""

_DIGITS = 15  # any decimal of so many digits comes back from the nearest double
_POWERS = range(-307, 308)  # of ten, within which a double has all those digits


def fits_a_double(cell: str) -> bool:
    if len(cell) <= _DIGITS and "e" not in cell:
        return True
    mantissa, _, exponent = cell.partition("e")
    whole, _, decimals = mantissa.lstrip("-").partition(".")
    figures = (whole + decimals).lstrip("0")
    leading_power = int(exponent or 0) + len(figures) - len(decimals) - 1
    return not figures or (len(figures) <= _DIGITS and leading_power in _POWERS)
