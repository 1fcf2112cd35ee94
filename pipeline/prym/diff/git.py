"""ColumnSide git's objects, with plumbing commands that write nothing."""

import os
import subprocess

from prym.errors import InputError


def resolve(name: str) -> tuple[str, str] | None:
    """The type and id of the object that `name` stands for, or None."""
    if "\n" in name or "\0" in name:
        return None
    # On standard input a name cannot be taken for an option.
    words = _run("cat-file", "--batch-check", given=os.fsencode(name) + b"\n").split()
    if len(words) == 3 and words[2].isdigit():
        return words[1].decode(), words[0].decode()
    return None


def prefix() -> str:
    """The path from the top of the work tree to the current directory."""
    return os.fsdecode(_run("rev-parse", "--show-prefix")).removesuffix("\n")


def files(tree: str) -> dict[str, str]:
    """The ids of the files that stand directly in a tree, by name."""
    entries = (entry.split(b"\t", 1) for entry in _run("ls-tree", "-z", "--full-tree", tree).split(b"\0")[:-1])
    return {os.fsdecode(name): about.split()[2].decode() for about, name in entries if about.split()[1] == b"blob"}


def size(blob: str) -> int:
    return int(_run("cat-file", "-s", blob))


def content(blob: str) -> bytes:
    return _run("cat-file", "blob", blob)


def _run(*words: str, given: bytes = b"") -> bytes:
    try:
        done = subprocess.run(["git", *words], input=given, capture_output=True, check=False)
    except FileNotFoundError:
        raise InputError("git is not installed") from None
    if done.returncode:
        reason = done.stderr.decode(errors="replace").strip().partition("\n")[0].removeprefix("fatal: ")
        raise InputError(f"git says: {reason}")
    return done.stdout
