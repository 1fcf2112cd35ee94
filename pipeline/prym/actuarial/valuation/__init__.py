"""The value of a contract on a mortality."""
