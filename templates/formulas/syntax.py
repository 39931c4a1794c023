"""A formula's text as a tree."""

from dataclasses import dataclass
from typing import TypeAlias

from spanlife.templates.formulas.values import Error, Unsupported

_PRECEDENCE = {
    **dict.fromkeys(("=", "<>", "<", ">", "<=", ">="), 1),
    **{"&": 2, "+": 3, "-": 3, "*": 4, "/": 4, "^": 5},
}


@dataclass(frozen=True)
class Reference:
    """A cell, a range or a defined name."""

    text: str


@dataclass(frozen=True)
class Call:
    """A function or an operator."""

    name: str
    arguments: tuple["Node", ...]


Node: TypeAlias = Reference | Call | float | str | bool | None


def parse(formula: str) -> Node:
    """The tree of a formula that starts with "="."""
    from openpyxl.formula.tokenizer import Tokenizer, TokenizerError

    try:
        tokens = [t for t in Tokenizer(formula).items if t.type != "WHITE-SPACE"]
        parser = _Parser([(t.type, t.subtype, t.value) for t in tokens])
        tree = parser.expression()
        if parser.peek()[0] == "END":
            return tree
    except (TokenizerError, IndexError, ValueError):
        pass
    raise Unsupported("a formula of a kind")


class _Parser:
    def __init__(self, tokens: list[tuple[str, str, str]]) -> None:
        self._tokens = [("END", "", ""), *reversed(tokens)]

    def peek(self) -> tuple[str, str, str]:
        return self._tokens[-1]

    def expression(self, floor: int = 1) -> Node:
        left = self._operand()
        while self.peek()[0] == "OPERATOR-INFIX" and _PRECEDENCE.get(self.peek()[2], 0) >= floor:
            operator = self._tokens.pop()[2]
            left = Call(operator, (left, self.expression(_PRECEDENCE[operator] + 1)))
        return left

    def _operand(self) -> Node:
        kind, subtype, value = self._tokens.pop()
        node: Node
        if kind == "OPERATOR-PREFIX":  # binds tighter than ^, so −2^2 is 4, as in Excel
            return Call("-", (0.0, self._operand())) if value == "-" else self._operand()
        if kind == "OPERAND":
            node = _literal(subtype, value)
        elif (kind, subtype) == ("PAREN", "OPEN"):
            node = self.expression()
            self._close("PAREN")
        elif (kind, subtype) == ("FUNC", "OPEN"):
            node = Call(_function_name(value), self._arguments())
        else:
            raise ValueError(value)
        while self.peek()[0] == "OPERATOR-POSTFIX":
            self._tokens.pop()
            node = Call("/", (node, 100.0))
        return node

    def _arguments(self) -> tuple[Node, ...]:
        arguments: list[Node] = []
        while self.peek()[:2] != ("FUNC", "CLOSE") or arguments:
            omitted = self.peek()[0] == "SEP" or self.peek()[:2] == ("FUNC", "CLOSE")
            arguments.append(None if omitted else self.expression())
            if self.peek()[0] != "SEP":
                break
            self._tokens.pop()
        self._close("FUNC")
        return tuple(arguments)

    def _close(self, kind: str) -> None:
        if self._tokens.pop()[:2] != (kind, "CLOSE"):
            raise ValueError(kind)


def _literal(subtype: str, value: str) -> Node:
    match subtype:
        case "NUMBER":
            return float(value)
        case "TEXT":
            return value[1:-1].replace('""', '"')
        case "LOGICAL":
            return value == "TRUE"
        case "ERROR":
            return Error(value)
    return Reference(value)


def _function_name(token: str) -> str:
    """Excel saves an add-in's function with a link or a prefix: [1]!FIB_BETA, _xludf.FIB_BETA."""
    name = token.removesuffix("(").rpartition("!")[2].upper()
    return name.partition(".")[2] if name.startswith("_XL") else name
