"""From a formula's text to its tree, by recursive descent. Nothing in the text is ever run."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from fractions import Fraction

from prym.expressions import exact_decimal
from prym.formulas import calls
from prym.formulas.tokens import Token, mistake, nearest, tokens
from prym.formulas.tree import Literal, Name, Node, Operation

MAX_DEPTH = 50
COMPARISONS = ("<", "<=", ">", ">=", "==", "!=")
_CHOICES = {"True": True, "true": True, "False": False, "false": False, "None": None}
RESERVED = ("and", "or", "not", *_CHOICES)


@dataclass(frozen=True)
class Scope:
    """The names that a formula may use."""

    names: Collection[str] | None  # None lets any name stand free
    bases: Collection[str] = ()
    later: Collection[str] = ()  # the formula's own column, and those after it


def parse(text: str, scope: Scope) -> Node:
    """The tree of a formula whose value is a number."""
    parser = _Parser(text, scope)
    return parser.whole(parser.sum)


def parse_condition(text: str, scope: Scope) -> Node:
    """The tree of comparisons joined by and, or and not."""
    parser = _Parser(text, scope)
    return parser.whole(parser.either)


class _Parser:
    """One method for each level of precedence, the loosest first."""

    def __init__(self, text: str, scope: Scope) -> None:
        self._tokens, self._at, self._depth, self._scope = list(tokens(text)), 0, 0, scope

    def whole(self, read: Callable[[], Node]) -> Node:
        node, left_over = read(), self._peek()
        if left_over.kind != "end":
            hint = {")": "; no bracket is open", ",": "; decimals take a point"}.get(left_over.text, "")
            raise mistake(left_over.place, f"expected one of + - * / ^, not {left_over}{hint}")
        return node

    def either(self) -> Node:
        return self._chain("or", self._both, {"or": ""})

    def _both(self) -> Node:
        return self._chain("and", self._condition, {"and": ""})

    def _condition(self) -> Node:
        if word := self._take("not"):
            return Operation("not", (self._nested(self._condition),), word.place)
        if self._opens_condition():
            self._next()
            return self._closed(self._nested(self.either))
        left, links = self.sum(), []
        while sign := self._take(*COMPARISONS):  # a < b <= c is a < b and b <= c
            right = self.sum()
            links.append(Operation(sign.text, (left, right), sign.place))
            left = right
        if not links:
            raise mistake(self._peek().place, f"expected one of {' '.join(COMPARISONS)}, not {self._peek()}")
        return Operation("and", tuple(links))

    def _opens_condition(self) -> bool:
        """Whether a bracket opens here that holds a comparison, and not a number."""
        depth = 0
        for token in self._tokens[self._at :]:
            depth += (token.text == "(") - (token.text == ")")
            if depth <= 0 or token.text in COMPARISONS:
                break
        return depth > 0

    def sum(self) -> Node:
        return self._chain("sum", self._product, {"+": "", "-": "negative"})

    def _product(self) -> Node:
        return self._chain("product", self._signed, {"*": "", "/": "reciprocal"})

    def _signed(self) -> Node:
        if sign := self._take("+", "-"):
            operand = self._nested(self._signed)
            return Operation("negative", (operand,), sign.place) if sign.text == "-" else operand
        base = self._atom()
        if sign := self._take("^"):  # −x^2 is −(x^2), and 2^3^2 is 2^(3^2)
            return Operation("power", (base, self._nested(self._signed)), sign.place)
        return base

    def _atom(self) -> Node:
        token = self._next()
        if token.kind == "number":
            return _number(token.text, token.place)
        if token.text == "(":
            return self._closed(self._nested(self.sum))
        if token.kind != "word" or token.text in RESERVED:
            raise mistake(token.place, f"expected a number, a name or a bracket, not {token}")
        if token.text in calls.PAIRS:
            return self._pair(token)
        if self._peek().text == ".":
            return self._method((self._basis(token),), last_survivor=False)
        if self._take("("):
            calls.check_function(token)
            return calls.operation(token, self._arguments())
        return self._name(token)

    def _name(self, word: Token) -> Name:
        name, known = word.text, self._scope.names
        if name.isidentifier() if known is None else name in known:
            return Name(name)
        if name in self._scope.later:
            problem = f"{name} is not an earlier column; a formula uses only those, so that none is circular"
        elif name in self._scope.bases:
            problem = f"{name} is a basis, and needs a method, as in {name}.annuity(65, 0.05)"
        elif name in calls.FUNCTIONS:
            problem = f"{name} is a function, and needs its arguments in brackets"
        elif any(name in choices for choices in calls.CHOICES.values()):
            problem = f'unknown name {word}; write it in quotes, as "{name}"'
        elif not name.isidentifier():
            problem = f"{word} is neither a number nor a name; a product needs its *"
        else:
            problem = f"unknown name {word}; {calls.CONSTANTS.get(name) or nearest(name, known or (), 'names')}"
        raise mistake(word.place, problem)

    def _basis(self, word: Token) -> str:
        if not self._scope.bases:
            raise mistake(word.place, f"{word} is used as a basis, but only the axes may be named here")
        if word.text not in self._scope.bases:
            raise mistake(word.place, f"unknown basis {word}; {nearest(word.text, self._scope.bases, 'bases')}")
        return word.text

    def _pair(self, pair: Token) -> Node:
        self._expect("(")
        first = self._life("first")
        self._expect(",", "a comma and a second basis")
        second = self._life("second")
        self._take(",")
        self._expect(")")
        return self._method((first, second), last_survivor=pair.text == "LastSurvivor")

    def _life(self, keyword: str) -> str:
        if (self._peek().text, self._peek(1).text) == (keyword, "="):
            self._at += 2
        if self._peek().text in calls.PAIRS:
            raise mistake(self._peek().place, "a pair is of two bases, and cannot hold another pair")
        return self._basis(self._next())

    def _method(self, lives: tuple[str, ...], last_survivor: bool) -> Node:
        self._expect(".")
        method = self._next()
        calls.check_method(method, lives)
        self._expect("(")
        return calls.valuation(method, lives, last_survivor, self._arguments())

    def _arguments(self) -> list[calls.Argument]:
        """Those after an opening bracket, up to the closing one."""
        found = []
        while not self._take(")"):
            start = self._peek()
            keyword = start.text if start.kind == "word" and self._peek(1).text == "=" else ""
            self._at += 2 * bool(keyword)
            found.append(calls.Argument(keyword, self._argument(), start.place))
            if self._peek().text != ")":
                self._expect(",", "a comma or a closing bracket")
        return found

    def _argument(self) -> calls.Given:
        token = self._peek()
        if token.kind == "text":
            text = self._next().text[1:-1]
            return _number(text, token.place) if text.endswith("%") else text
        if token.text in _CHOICES:
            return _CHOICES[self._next().text]
        if self._opens_pair():
            self._next()
            first = self._nested(self.sum)
            self._expect(",")
            return first, self._closed(self._nested(self.sum))
        return self._nested(self.sum)

    def _opens_pair(self) -> bool:
        """Whether a bracket opens here that holds a comma of its own."""
        depth = 0
        for token in self._tokens[self._at :]:
            depth += (token.text == "(") - (token.text == ")")
            if depth <= 0 or (depth == 1 and token.text == ","):
                break
        return depth == 1 and token.text == ","

    def _chain(self, function: str, read: Callable[[], Node], inverses: dict[str, str]) -> Node:
        """Operands joined by the signs of `inverses`, each of which may name a function for the operand after it."""
        place, operands = self._peek().place, [read()]
        while sign := self._take(*inverses):
            inverse, operand = inverses[sign.text], read()
            operands.append(Operation(inverse, (operand,), sign.place) if inverse else operand)
        return Operation(function, tuple(operands), place) if operands[1:] else operands[0]

    def _nested(self, read: Callable[[], Node]) -> Node:
        self._depth += 1
        if self._depth > MAX_DEPTH:
            raise mistake(self._peek().place, f"a formula is nested at most {MAX_DEPTH} deep")
        node = read()
        self._depth -= 1
        return node

    def _closed(self, node: Node) -> Node:
        self._expect(")", "a closing bracket")
        return node

    def _expect(self, sign: str, called: str = "") -> None:
        if not self._take(sign):
            raise mistake(self._peek().place, f"expected {called or repr(sign)}, not {self._peek()}")

    def _take(self, *texts: str) -> Token | None:
        return self._next() if self._peek().text in texts else None

    def _next(self) -> Token:
        self._at += 1
        return self._peek(-1)

    def _peek(self, ahead: int = 0) -> Token:
        return self._tokens[min(self._at + ahead, len(self._tokens) - 1)]


def _number(text: str, place: int) -> Literal:
    scale = Fraction(1, 100) if text.endswith("%") else 1
    return Literal(exact_decimal(text.removesuffix("%"), f"character {place}") * scale)
