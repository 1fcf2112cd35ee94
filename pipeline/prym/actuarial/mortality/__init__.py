"""Laws, life tables and pairs of lives."""
