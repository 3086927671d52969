"""Evaluates a formula of a working once its numbers are put in, as a checker's calculator would."""

import ast
import math
import operator
import re
from collections.abc import Callable

FUNCTIONS: dict[str, Callable[..., float]] = {
    **{name: getattr(math, name) for name in ("sqrt", "exp", "hypot", "floor", "ceil", "atan2")},
    **{name: getattr(math, name) for name in ("sin", "cos", "tan", "asin", "acos", "atan")},
    "ln": math.log,
    "lg": math.log10,
    "inv": lambda angle: math.tan(angle) - angle,
    "sign": lambda value: math.copysign(bool(value), value),
    "abs": abs,
    "min": min,
    "max": max,
}
_OPERATORS: dict[type, Callable[..., float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
}
NUMBER = r"\d+\.?\d*(?:e[-+]?\d+)?"


def evaluate(numbers: str) -> float:
    """NaN where the arithmetic has no answer. `20°` is an angle, in radians."""
    text = re.sub(f"({NUMBER})°", r"(\1 * π / 180)", numbers).replace("^", "**")
    try:
        return float(_value(ast.parse(text, mode="eval").body))
    except (ArithmeticError, ValueError):
        return math.nan


def _value(node: ast.expr) -> float:
    match node:
        case ast.Constant(value=int(number) | float(number)):
            return float(number)
        case ast.Name(id="π"):
            return math.pi
        case ast.UnaryOp():
            return _OPERATORS[type(node.op)](_value(node.operand))
        case ast.BinOp():
            return _OPERATORS[type(node.op)](_value(node.left), _value(node.right))
        case ast.Call(func=ast.Name(id=name)) if name in FUNCTIONS:
            return FUNCTIONS[name](*map(_value, node.args))
    raise ValueError(ast.unparse(node))
