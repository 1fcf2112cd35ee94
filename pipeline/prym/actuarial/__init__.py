"""Laws of mortality, life tables, and the values of contracts on them."""
