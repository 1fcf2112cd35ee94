"""Computing a user's formulas: in doubles under an error bound, and otherwise in fractions and mpmath."""
