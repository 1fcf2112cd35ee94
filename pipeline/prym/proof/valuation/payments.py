"""The present value of any stream of payments on independent lives."""

from prym.actuarial.contract import CONTINUOUS
from prym.proof import Undecided
from prym.proof.mortality.interface import ONE, ZERO
from prym.proof.numbers import Real, log, power
from prym.proof.valuation import integrals, sums
from prym.proof.valuation.streams import Divergent, Flow, Group, all_alive


def present_value(group: Group, stream: Flow, v: Real) -> Real:
    if stream.end is None and all(life.constant_force for life in group):
        return _perpetuity(group, stream, v)
    return (integrals if stream.per_year == CONTINUOUS else sums).total(group, stream, v)


def _perpetuity(group: Group, stream: Flow, v: Real) -> Real:
    """Under a constant force each year repeats the first, scaled by one ratio: the binomial series."""
    ratio, t = v * stream.growth * all_alive(group, ONE), stream.start
    if ratio >= 1:
        raise Divergent
    if not ratio < 1:
        raise Undecided
    if stream.per_year == CONTINUOUS and stream.growth == 1:  # in this form a rational stays one
        force = sum((life.force(ZERO) for life in group), ZERO)
        rate = force - log(v)
        level = power(v, t) * all_alive(group, t) * (force if stream.on_death else 1) / rate
        return level / (rate if stream.increasing else 1) / power(1 - ratio, stream.order)
    year = stream._replace(end=t + 1)
    first = present_value(group, year, v)
    if stream.increasing:  # each later year pays 1 more
        first += present_value(group, year._replace(increasing=False), v) * ratio / (1 - ratio)
    return first / (1 - ratio) ** (stream.order + 1)
