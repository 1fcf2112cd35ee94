"""The public names and flags of the prym that is installed, as plain data."""

import argparse
import dataclasses
import inspect
from importlib import import_module


def parameters(function):
    found = inspect.signature(function).parameters.values()
    return [[each.name, each.kind.name, None if each.default is each.empty else repr(each.default)] for each in found]


def members(owner):
    fields = [field.name for field in dataclasses.fields(owner)] if dataclasses.is_dataclass(owner) else []
    annotated = [name for base in owner.__mro__ for name in vars(base).get("__annotations__", {})]
    return sorted({name for name in [*dir(owner), *fields, *annotated] if not name.startswith("_")})


def names(module):
    """For each public name and each member of a public class, its parameters; None if it is not called."""
    found = {}
    for name in import_module(module).__all__:
        offered = getattr(import_module(module), name)
        if inspect.isclass(offered) and issubclass(offered, Exception):
            found[name] = None
            continue
        found[name] = parameters(offered)
        for member in members(offered) if inspect.isclass(offered) else []:
            value = getattr(offered, member, None)
            found[f"{name}.{member}"] = (
                parameters(value) if inspect.isfunction(value) or inspect.ismethod(value) else None
            )
    return found


def flags(command):
    """Each option of a command, with its choices."""
    parser = argparse.ArgumentParser()
    import_module(f"prym.cli.{command}").add_arguments(parser)
    return {
        flag: sorted(map(str, action.choices or [])) for action in parser._actions for flag in action.option_strings
    }
