"""One module for each table, with the table's name (docs/proof.md).

Its `define(parameters)` is called once for each precision. It returns a function from a row's keys (Fractions, or str
for names) to its values by column name: an arb, an fmpq where a tie can occur, a str, or None for an empty cell.
"""
