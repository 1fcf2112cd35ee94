"""The errors that reach a user as one plain message."""


class InputError(ValueError):
    """Bad input. The message names the cause and the place."""
