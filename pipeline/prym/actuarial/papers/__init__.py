"""The formulas of Friedli, Lah and Lerch, unchecked and in the arithmetic that they are given.

The tables call them directly. Users reach them through the public modules one level up, which check the arguments
and run on arrays.
"""
