"""How far the numbers of a formula may go (docs/formulas.md)."""

LARGEST = 10**6  # no value passes 10 to this power
SMALLEST = -(10**15)  # and none but 0 falls below 10 to this one
MAX_FIGURES = 1000  # before the point, in a cell that is given to decimals
ORDERS = (-50, 1000)  # of phi, Q and En
MAX_DECIMALS = 1000  # either way, in round
MAX_EXACT_BITS = 2**17  # a longer fraction goes on as an approximation
