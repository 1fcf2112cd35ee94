"""`prym init`: list the examples that come with prym, or write one out as a config to edit."""

import argparse
import shlex
from pathlib import Path

from prym.errors import InputError
from prym.formulas.tokens import nearest
from prym.resources import PACKAGE
from prym.wording import aligned

EXAMPLES = PACKAGE / "examples"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("name", nargs="?", metavar="NAME", help="the example; leave it out for the list")
    parser.add_argument("directory", nargs="?", default=".", metavar="DIR", help="where config.yaml goes (here)")


def run(arguments: argparse.Namespace) -> int:
    examples = {path.stem: path.read_bytes() for path in sorted(EXAMPLES.glob("*.yaml"))}
    if arguments.name is None:
        print(*aligned(((name, _summary(content)) for name, content in examples.items()), "<<"), sep="\n")
        return 0
    if arguments.name.lower() not in examples:
        raise InputError(
            f"there is no example {arguments.name[:40]!r}; {nearest(arguments.name, examples, 'examples')}"
        )
    directory = Path(arguments.directory)
    _write_new(directory / "config.yaml", examples[arguments.name.lower()])
    change = "" if directory == Path() else f"cd {shlex.quote(str(directory))} && "
    print(f"Wrote {directory / 'config.yaml'}. Edit it as you like, then run: {change}prym build")
    return 0


def _summary(content: bytes) -> str:
    """An example's first line is a comment that says what it is."""
    return content.decode().partition("\n")[0].removeprefix("# ")


def _write_new(path: Path, content: bytes) -> None:
    if path.parent.exists() and not path.parent.is_dir():
        raise InputError(f"{path.parent} is a file; name a directory, in which config.yaml is then written")
    path.parent.mkdir(parents=True, exist_ok=True)
    try:
        with open(path, "xb") as stream:
            stream.write(content)
    except FileExistsError:
        raise InputError(f"{path} is there already, and is left as it is; name another directory") from None
