"""Reading a user's YAML file: numbers stay the text that was written, and errors name the file and the line."""

import logging
import re
from pathlib import Path
from typing import Any

import yaml

from prym.errors import InputError
from prym.reading import encodings

_LOG = logging.getLogger(__name__)
_MAX_BYTES = 1_000_000
_MAX_VALUES = 100_000  # with aliases expanded
_MAX_DEPTH = 20
_WORDS = {"true": True, "yes": True, "false": False, "no": False, "null": None, "~": None, "": None}


def load(path: str | Path) -> dict[str, Any]:
    """The mapping in a YAML file, as dicts, lists and strings; only true, false, yes, no and null are not text."""
    try:
        with open(path, "rb") as stream:
            content = stream.read(_MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror or error}") from None
    if len(content) > _MAX_BYTES:
        raise InputError(f"{path}: the file is larger than {_MAX_BYTES // 10**6} MB")
    encoding = encodings.encoding(content)
    text = _tidied(content.decode(encoding, "replace"))
    root = _compose(text, path)
    if root is None:
        return {}
    if not isinstance(root, yaml.MappingNode):
        raise InputError(f"{path}, line {root.start_mark.line + 1}: expected lines of the form `key: value`")
    if not encoding.startswith("utf"):
        _check_letters(text, encoding, path)
    return _plain(root, path)


def _check_letters(text: str, encoding: str, path: str | Path) -> None:
    """A legacy code page cannot be told for certain: refuse letters that look wrong, and show those that look right."""
    for token in yaml.scan(text, yaml.BaseLoader):
        if not isinstance(token, yaml.ScalarToken) or token.value.isascii():
            continue
        place = f"{path}, line {token.start_mark.line + 1}"
        if not encodings.is_familiar(token.value, encoding):
            raise InputError(f"{place}: the encoding of {token.value[:40]!r} is in doubt; save the file as UTF-8")
        _LOG.warning("prym: %s: read as %r; if that is wrong, save the file as UTF-8", place, token.value[:60])


def _tidied(text: str) -> str:
    text = re.sub("\r\n?", "\n", text).removesuffix("\x1a").replace("\xa0", " ")
    # PyYAML refuses a tab wherever it stands, although only one that indents is ambiguous.
    text = re.sub(r"(?<=:)\t+|\t+(?=#)", " ", text)
    return "\n".join(line.rstrip(" \t") for line in text.split("\n"))


def _compose(text: str, path: str | Path) -> yaml.Node | None:
    try:
        depth = 0
        for event in yaml.parse(text, yaml.BaseLoader):  # lazily: deep nesting is slow to scan and overflows the stack
            depth += isinstance(event, yaml.CollectionStartEvent) - isinstance(event, yaml.CollectionEndEvent)
            if depth > _MAX_DEPTH:
                raise InputError(f"{path}: values are nested more than {_MAX_DEPTH} deep")
        return yaml.compose(text, yaml.BaseLoader)
    except yaml.reader.ReaderError as error:
        line = text.count("\n", 0, error.position) + 1
        raise InputError(f"{path}, line {line}: a control character; is this a text file?") from None
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        problem = ", ".join(part for part in (error.context, error.problem) if part)
        if "'\\t'" in problem:
            problem = "a tab; YAML is indented with spaces"
        raise InputError(f"{path}, line {line}: {problem}") from None


def _plain(root: yaml.Node, path: str | Path) -> Any:
    count = 0

    def refuse(node: yaml.Node, problem: str) -> InputError:
        return InputError(f"{path}, line {node.start_mark.line + 1}: {problem}")

    def value(node: yaml.Node, depth: int) -> Any:
        nonlocal count
        count += 1
        if count > _MAX_VALUES or depth > _MAX_DEPTH:
            raise refuse(node, f"more than {_MAX_VALUES} values, or an alias that holds itself")
        if isinstance(node, yaml.ScalarNode):
            return node.value if node.style else _WORDS.get(node.value.lower(), node.value)
        if isinstance(node, yaml.SequenceNode):
            return [value(item, depth + 1) for item in node.value]
        mapping: dict[str, Any] = {}
        for key, item in node.value:
            if not isinstance(key, yaml.ScalarNode):
                raise refuse(key, "a key must be a single word or number")
            if key.value in mapping:
                raise refuse(key, f"the key {key.value[:40]!r} is given twice")
            mapping[key.value] = value(item, depth + 1)
        return mapping

    return value(root, 0)
