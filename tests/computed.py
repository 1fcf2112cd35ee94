"""Rows of a table, to hold against values from mpmath."""

from decimal import Decimal

from mpmath import mpf

from prym.tables import compute, config


def rows(name, **settings):
    table = config.declare(name, settings)
    return [dict(zip(table.header, row, strict=True)) for row in compute.rows(table)]


def rounds_to(value, cell):
    return abs(value - mpf(cell)) <= mpf(10) ** Decimal(cell).as_tuple().exponent / 2


def living(s, g, c):
    return lambda x: mpf(s) ** x * mpf(g) ** (mpf(c) ** x)
