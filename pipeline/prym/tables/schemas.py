"""Pieces of the JSON Schema of a config, and one line for what fails it."""

from collections.abc import Mapping, Sequence
from difflib import get_close_matches
from typing import Any, TypeAlias

from jsonschema import Draft202012Validator, ValidationError

from prym.errors import InputError

Schema: TypeAlias = dict[str, Any]

FLAG = {"type": "boolean", "description": "true or false"}
_COMMAS = "between { and } a comma ends a value, so put one that has commas in quotes"


def text(called: str, most: int) -> Schema:
    return {"type": "string", "maxLength": most, "description": f"{called} of at most {most} characters"}


def closed(properties: Mapping[str, Any], description: str, required: Sequence[str] = ()) -> Schema:
    """A mapping with no keys but these."""
    schema = {"type": "object", "properties": properties, "additionalProperties": False, "description": description}
    return schema | {"required": list(required)}


def named(each: Mapping[str, Any], description: str, most: int) -> Schema:
    """A mapping whose keys the user chooses."""
    sizes = {"minProperties": 1, "maxProperties": most, "propertyNames": {"type": "string", "description": "a name"}}
    return {"type": "object", "additionalProperties": each, "description": description, **sizes}


def validate(instance: Any, schema: Schema) -> None:
    for error in Draft202012Validator(schema).iter_errors(instance):
        raise InputError(_explain(error))


def _explain(error: ValidationError) -> str:
    path, schema = [str(step)[:60] for step in error.absolute_path], error.schema
    assert isinstance(schema, Mapping)
    if error.instance is None and len(path) > 2 and not path[-1].isidentifier():
        return f"{'.'.join(path)}: it has no value; {_COMMAS}"
    if error.validator not in ("required", "additionalProperties"):
        return f"{'.'.join(path)}: expected {schema.get('description', 'a number')}, not {repr(error.instance)[:60]}"
    assert isinstance(error.instance, Mapping)
    known = list(schema["properties"])
    if error.validator == "required":
        key = next(key for key in schema["required"] if key not in error.instance)
        hint = "; it lists the tables of the edition" if key == "tables" else ""
        return f"{'.'.join([*path, key])}: this key is missing{hint}"
    key = next(str(key) for key in error.instance if key not in known)
    close = get_close_matches(key.lower(), known, n=1)
    hint = f"did you mean {close[0]}?" if close else f"the keys here are {', '.join(known)}"
    if error.instance.get(key, "") is None and not key.isidentifier():
        hint = _COMMAS
    return f"{'.'.join([*path, key[:60]])}: unknown key; {hint}"
