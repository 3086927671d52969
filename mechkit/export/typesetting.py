"""A formula of a working as HTML: subscripts, powers, built-up fractions and roots.

Plain HTML needs no mathematics font, and unlike MathML it can break a long formula across lines.
"""

import ast
import re
from functools import cache
from html import escape
from typing import NamedTuple

from mechkit.export.arithmetic import FUNCTIONS, NUMBER

_TOKEN = re.compile(rf"{NUMBER}°?|[^\W\d][\w′]*")
_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_DEEPEST_FRACTION = 2
_RADICAL = (
    '<svg viewBox="0 0 10 20" preserveAspectRatio="none">'
    '<path d="M0 13L2 11.5L5 20L10 0" vector-effect="non-scaling-stroke"/></svg>'
)


class _Piece(NamedTuple):
    html: str
    binding: int
    is_tall: bool = False


def symbol_html(symbol: str) -> str:
    base, _, subscript = symbol.partition("_")
    lowered = f"<sub>{escape(subscript.replace('_', ','))}</sub>" if subscript else ""
    return f"<var>{escape(base)}</var>{lowered}" if symbol else ""


def number_html(number: str) -> str:
    digits, _, exponent = escape(number).replace("-", "−").partition("e")
    if not exponent:
        return digits
    return f"{digits}·10<sup>{exponent.removesuffix('°')}</sup>" + ("°" if exponent.endswith("°") else "")


@cache  # the chapters of a gearbox repeat their formulas
def formula_html(formula: str) -> str:
    """For a formula in symbols, or with its numbers put in."""
    tokens: list[str] = []

    def numbered(token: re.Match[str]) -> str:
        tokens.append(token[0])
        return f"t{len(tokens) - 1}"

    tree = ast.parse(_TOKEN.sub(numbered, formula).replace("^", "**").strip(), mode="eval")
    return _Setter(tokens).piece(tree.body, 0).html


class _Setter:
    def __init__(self, tokens: list[str]) -> None:
        self.tokens = tokens

    def piece(self, node: ast.expr, depth: int) -> _Piece:
        """`depth` counts the fractions that the node stands in."""
        match node:
            case ast.Name(id=name):
                return _atom(self.tokens[int(name[1:])])
            case ast.Call(func=ast.Name(id=name)):
                return _call(self.tokens[int(name[1:])], [self.piece(argument, depth) for argument in node.args])
            case ast.UnaryOp():
                operand = _bound(self.piece(node.operand, depth), _PRODUCT)
                return _Piece(("−" if isinstance(node.op, ast.USub) else "") + operand.html, _SUM, operand.is_tall)
            case ast.BinOp(op=ast.Pow()):
                base = _bound(self.piece(node.left, depth), _ATOM)
                power = self.piece(node.right, _DEEPEST_FRACTION)
                raised = '<sup class="high">' if base.is_tall else "<sup>"
                return _Piece(f"{base.html}{raised}{power.html}</sup>", _POWER, base.is_tall)
            case ast.BinOp(op=ast.Div()) if depth < _DEEPEST_FRACTION:
                above, below = (self.piece(side, depth + 1).html for side in (node.left, node.right))
                return _Piece(f'<span class="fraction"><span>{above}</span><span>{below}</span></span>', _POWER, True)
            case ast.BinOp():
                return _joined(self.piece(node.left, depth), node.op, self.piece(node.right, depth))
        raise ValueError(f"a formula cannot hold {ast.unparse(node)}")


def _atom(token: str) -> _Piece:
    if token[0].isdigit():
        return _Piece(number_html(token), _PRODUCT if "e" in token else _ATOM)
    return _Piece(token if token == "π" or token in FUNCTIONS else symbol_html(token), _ATOM)


def _joined(left: _Piece, operation: ast.operator, right: _Piece) -> _Piece:
    if isinstance(operation, ast.Add | ast.Sub):
        sign, binding = (" + " if isinstance(operation, ast.Add) else " − "), _SUM
    else:
        sign, binding = (" · " if isinstance(operation, ast.Mult) else "/"), _PRODUCT
    left = _bound(left, binding)
    right = _bound(right, _POWER if isinstance(operation, ast.Div) else _PRODUCT)
    return _Piece(left.html + sign + right.html, binding, left.is_tall or right.is_tall)


def _call(function: str, arguments: list[_Piece]) -> _Piece:
    inside = _Piece(", ".join(one.html for one in arguments), _SUM, any(one.is_tall for one in arguments))
    if function == "sqrt":
        return _Piece(f'<span class="root">{_RADICAL}{inside.html}</span>', _POWER, inside.is_tall)
    if function == "abs":
        return _Piece(f'<span class="size">{inside.html}</span>', _ATOM, inside.is_tall)
    return _Piece(function + _bound(inside, _ATOM).html, _ATOM, inside.is_tall)


def _bound(piece: _Piece, binding: int) -> _Piece:
    """In brackets, unless it binds at least that tightly."""
    if piece.binding >= binding:
        return piece
    html = f'<span class="brackets">{piece.html}</span>' if piece.is_tall else f"({piece.html})"
    return _Piece(html, _ATOM, piece.is_tall)
