"""The functions and methods that a formula may call, and the arguments that each takes."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple, TypeAlias

from prym.actuarial.contract import QUANTITIES
from prym.formulas.tokens import Token, mistake, nearest
from prym.formulas.tree import Literal, Node, Operation, Valuation

Given: TypeAlias = Node | tuple[Node, Node] | str | bool | None

FUNCTIONS = {
    **dict.fromkeys(("exp", "ln", "log10", "sqrt", "abs", "E1", "Ei", "li", "gamma"), ("x",)),
    **dict.fromkeys(("min", "max"), ()),  # these take two numbers or more
    **dict.fromkeys(("phi", "Q"), ("xi", "alpha")),
    "En": ("n", "x"),
    "round": ("x", "decimals"),
}
PAIRS = ("JointLife", "LastSurvivor")
CHOICES: dict[str, tuple[str | bool, ...]] = {
    "timing": ("continuous", "due", "immediate"),
    "increasing": (False, True, "yearly"),
    "endowment": (False, True),
    "curtate": (False, True),
}
_OPTIONAL = ("term", "premium_term", "deferred", "guarantee", "growth")  # these may be None
_ADVICE = {
    "log": "write ln or log10",
    "pow": "write x^y",
    "φ": "write phi",
    "p": "write survival",
    "commutation": "each column is a method: l, d, D, N, S, C, M and R",
}
CONSTANTS = {"e": "write exp(1)", "pi": "write gamma(0.5)^2", "inf": "a term for life is None, or left out"}


class Argument(NamedTuple):
    keyword: str  # empty for one given by position
    value: Given
    place: int


def check_function(word: Token) -> None:
    if word.text not in FUNCTIONS:
        advice = _ADVICE.get(word.text) or nearest(word.text, [*FUNCTIONS, *PAIRS], "functions")
        raise mistake(word.place, f"unknown function {word}; {advice}")


def operation(function: Token, arguments: Sequence[Argument]) -> Operation:
    names = FUNCTIONS[function.text]
    if not names:
        if len(arguments) < 2 or any(argument.keyword for argument in arguments):
            raise mistake(function.place, f"{function.text} takes two numbers or more, without keywords")
        return Operation(function.text, tuple(_number(each, "each argument") for each in arguments), function.place)
    bound = _bind(function, arguments, names, (), required=1 if function.text == "round" else len(names))
    bound.setdefault("decimals", Argument("", Literal(Fraction(0)), function.place))
    return Operation(function.text, tuple(_number(bound[name], name) for name in names), function.place)


def check_method(method: Token, lives: tuple[str, ...]) -> None:
    if method.text not in QUANTITIES:
        advice = _ADVICE.get(method.text) or nearest(method.text, QUANTITIES, "methods")
        raise mistake(method.place, f"unknown method {method}; {advice}")
    if lives[1:] and QUANTITIES[method.text].one_life:
        raise mistake(method.place, f"{method.text} is for one life, not for a pair")


def valuation(method: Token, lives: tuple[str, ...], last_survivor: bool, arguments: Sequence[Argument]) -> Valuation:
    quantity = QUANTITIES[method.text]
    keywords = [name for name in quantity.keywords if name not in quantity.placed]
    bound = _bind(method, arguments, ("age", *quantity.placed), keywords, required=1 + len(quantity.required))
    age = bound.pop("age")
    if lives[1:] and not isinstance(age.value, tuple):
        raise mistake(age.place, "the age of two lives is a pair, such as (65, 62)")
    since = bound.pop("since_selection", Argument("", Literal(Fraction(0)), method.place))
    lifelong = [
        name for name in _OPTIONAL if name in bound and bound[name].value is None and name not in quantity.required
    ]
    given = {name: bound[name] for name in sorted(bound) if name not in lifelong}
    return Valuation(
        method.text,
        lives,
        last_survivor,
        _for_each_life(age, "age", len(lives)),
        _for_each_life(since, "since_selection", len(lives)),
        tuple((name, _number(argument, name)) for name, argument in given.items() if name not in CHOICES),
        tuple((name, _choice(argument, name)) for name, argument in given.items() if name in CHOICES),
        method.place,
    )


def _for_each_life(argument: Argument, name: str, count: int) -> tuple[Node, ...]:
    return argument.value if count == 2 and isinstance(argument.value, tuple) else (_number(argument, name),) * count


def _choice(argument: Argument, name: str) -> str | bool:
    if isinstance(argument.value, str | bool) and argument.value in CHOICES[name]:
        return argument.value
    *others, last = (f'"{choice}"' if isinstance(choice, str) else str(choice) for choice in CHOICES[name])
    given = f", not {argument.value!r:.40}" if isinstance(argument.value, str) else ""
    raise mistake(argument.place, f"{name} must be {', '.join(others)} or {last}{given}")


def _bind(
    call: Token, arguments: Sequence[Argument], positional: Sequence[str], keywords: Sequence[str], required: int
) -> dict[str, Argument]:
    """The arguments by name, as Python would bind them. The first `required` of `positional` must be there."""
    usage, known, bound = f"{call.text}({', '.join(positional)})", [*positional, *keywords], {}
    for position, argument in enumerate(arguments):
        name = argument.keyword
        if not name and position >= len(positional):
            others = f", and by keyword {', '.join(keywords)}" if keywords else ""
            raise mistake(argument.place, f"one argument too many; the call is {usage}{others}")
        if not name and position and arguments[position - 1].keyword:
            raise mistake(argument.place, "an argument without a keyword follows one with a keyword")
        name = name or positional[position]
        if name not in known:
            raise mistake(
                argument.place, f"{call.text} has no keyword {name[:40]!r}; {nearest(name, known, 'keywords')}"
            )
        if name in bound:
            raise mistake(argument.place, f"{name} is given twice")
        bound[name] = argument
    for name in positional[:required]:
        if name not in bound:
            raise mistake(call.place, f"{name} is missing; the call is {usage}")
    return bound


def _number(argument: Argument, name: str) -> Node:
    if not isinstance(argument.value, Node):
        given = "a pair" if isinstance(argument.value, tuple) else repr(argument.value)[:40]
        raise mistake(argument.place, f"{name} must be a number, not {given}")
    return argument.value
