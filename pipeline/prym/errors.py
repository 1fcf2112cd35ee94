"""The errors that reach a user as one plain message."""

import sys


class InputError(ValueError):
    """Bad input. The message names the cause and the place."""


def complain(error: InputError | OSError) -> None:
    message = str(error)
    if isinstance(error, OSError) and error.strerror:
        message = f"{error.filename}: {error.strerror}" if error.filename else error.strerror
    print(f"prym: {message}", file=sys.stderr)
