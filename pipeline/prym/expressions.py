"""Exact constants, written as decimals or as expressions such as `10^0.04` and `1/1.006615`."""

import ast
import operator
import re
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from typing import Any

from prym.errors import InputError

_DECIMAL = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", re.ASCII)
_EXPRESSION = re.compile(r"(ln|exp|[-+*/(). \deE])+", re.ASCII)
_MAX_LENGTH = 2000
_MAX_EXPONENT = 1000
_OPERATORS = {ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul, ast.Div: operator.truediv}


def exact_decimal(text: str, name: str) -> Fraction:
    """The number that `text` writes; `name` is what a message calls it."""
    text = text.strip().replace("−", "-")
    if not _DECIMAL.fullmatch(text):
        hint = "; write a decimal point, not a comma" if _DECIMAL.fullmatch(text.replace(",", ".")) else ""
        raise InputError(f"{name}: {text[:40]!r} is not a decimal number{hint}")
    power = text.lower().partition("e")[2]
    if len(text) > _MAX_LENGTH or len(power) > 8 or abs(Decimal(text).adjusted()) > _MAX_EXPONENT:
        raise InputError(
            f"{name}: a number has at most {_MAX_LENGTH} characters and a power of ten within ±{_MAX_EXPONENT}"
        )
    return Fraction(Decimal(text))


def exact_ratio(text: str, name: str) -> Fraction:
    """A decimal, or the quotient of two such as `1/12`."""
    numerator, slash, denominator = text.partition("/")
    divisor = exact_decimal(denominator, name) if slash else 1
    if not divisor:
        raise InputError(f"{name}: {text[:40]!r} divides by zero")
    return exact_decimal(numerator, name) / divisor


def whole_number(text: str, name: str, low: int, high: int) -> int:
    if not re.fullmatch(r"[0-9]{1,9}", text.strip()) or not low <= int(text) <= high:
        raise InputError(f"{name} must be a whole number from {low} to {high}, not {text[:40]!r}")
    return int(text)


def as_text(value: object) -> str:
    """A user's number as exact text; a float counts as its shortest decimal."""
    return str(value).strip().replace("−", "-")


def evaluate(
    expression: str,
    number: Callable[[Fraction], Any],
    power: Callable[[Any, Any], Any],
    log: Callable[[Any], Any],
    exp: Callable[[Any], Any],
) -> Any:
    """The value of `expression` (decimals, + - * / ^, ln, exp) in the arithmetic of the given functions."""
    source = expression.strip().replace("^", "**").replace("−", "-")
    malformed = InputError(f"{expression[:60]!r} is not a number or an expression such as 10^0.04")

    def modest(exponent: Any) -> Any:
        if abs(exponent) > _MAX_EXPONENT:
            raise InputError(f"{expression[:60]!r} has an exponent beyond ±{_MAX_EXPONENT}")
        return exponent

    def positive(argument: Any) -> Any:
        if argument <= 0:
            raise InputError(f"{expression[:60]!r} takes a logarithm or a power of a number that is not positive")
        return argument

    def value(node: ast.expr) -> Any:
        match node:
            case ast.Constant(value=int() | float()):
                return number(exact_decimal(ast.get_source_segment(source, node) or "", expression[:60]))
            case ast.UnaryOp(op=ast.USub() | ast.UAdd()):
                return -value(node.operand) if isinstance(node.op, ast.USub) else value(node.operand)
            case ast.BinOp(op=ast.Pow()):
                return power(positive(value(node.left)), modest(value(node.right)))
            case ast.BinOp() if type(node.op) in _OPERATORS:
                return _OPERATORS[type(node.op)](value(node.left), value(node.right))
            case ast.Call(func=ast.Name(id="ln"), args=[argument], keywords=[]):
                return log(positive(value(argument)))
            case ast.Call(func=ast.Name(id="exp"), args=[argument], keywords=[]):
                return exp(modest(value(argument)))
        raise malformed

    if _DECIMAL.fullmatch(source):
        return number(exact_decimal(source, expression[:60]))
    if len(source) > _MAX_LENGTH or not _EXPRESSION.fullmatch(source):
        raise malformed
    try:
        return value(ast.parse(source, mode="eval").body)
    except InputError:
        raise
    except (SyntaxError, ValueError, RecursionError, ZeroDivisionError, MemoryError):
        raise malformed from None
