"""The errors that reach a user as one plain message."""

import io
import os
import sys
from collections.abc import Callable

_NO_ROOM_TO_LOAD = "failed to map segment"  # how the loader of a compiled module says that memory has run out


class InputError(ValueError):
    """Bad input. The message names the cause and the place."""


def complain(error: InputError | OSError) -> None:
    message = str(error)
    if isinstance(error, OSError) and error.strerror:
        message = f"{error.filename}: {error.strerror}" if error.filename else error.strerror
    print(f"prym: {message}", file=sys.stderr)


def reporting(action: Callable[[], int]) -> int:
    """Run `action`, turning what a user can mend into one line and exit status 2."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        return action()
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except (InputError, OSError) as error:
        complain(error)
    except (MemoryError, ImportError) as error:
        if isinstance(error, ImportError) and _NO_ROOM_TO_LOAD not in str(error):
            raise
        print("prym: out of memory before the work was done", file=sys.stderr)
    except KeyboardInterrupt:
        return 130
    return 2
