"""The value of a contract, enclosed from its defining sum or integral."""
