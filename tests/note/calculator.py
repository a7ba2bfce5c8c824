"""A checker's calculator: reads a printed line of numbers, knowing nothing of how it was made."""

import math
import re

_RAISED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
_TOKEN = re.compile(r"\d+(?:[.,]\d+)?|³√|[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+|[a-z]+|\S")
_FUNCTIONS = {
    name: function
    for names, function in {
        "√": math.sqrt,
        "³√": math.cbrt,
        "exp": math.exp,
        "ln": math.log,
        "lg": math.log10,
        "max": max,
        "min": min,
        "th tanh": math.tanh,
        "sh sinh": math.sinh,
        "sin": lambda angle: math.sin(math.radians(angle)),
        "cos": lambda angle: math.cos(math.radians(angle)),
        "tg tan": lambda angle: math.tan(math.radians(angle)),
        "ctg cot": lambda angle: 1 / math.tan(math.radians(angle)),
        "arctg arctan": lambda ratio: math.degrees(math.atan(ratio)),
    }.items()
    for name in names.split()
}


class _Reader:
    def __init__(self, line):
        self.tokens = [*_TOKEN.findall(line), ""]

    def took(self, *options):
        return self.tokens.pop(0) if self.tokens[0] in options else None

    def expect(self, token):
        assert self.tokens.pop(0) == token, f"expected {token!r} before {self.tokens}"

    def sum(self):
        value = -self.product() if self.took("−") else self.product()
        while sign := self.took("+", "−"):
            value += self.product() if sign == "+" else -self.product()
        return value

    def product(self):
        value = self.power()
        while sign := self.took("·", "/"):
            value = value * self.power() if sign == "·" else value / self.power()
        return value

    def power(self):
        value = self.atom()
        self.took("°")
        if self.took("^"):
            return value ** self.atom()
        if re.fullmatch("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+", self.tokens[0]):
            return value ** int(self.tokens.pop(0).translate(_RAISED))
        return value

    def atom(self):
        token = self.tokens.pop(0)
        if token in ("(", "|"):
            value = self.sum()
            self.expect(")" if token == "(" else "|")
            return value if token == "(" else abs(value)
        if token in _FUNCTIONS:
            power = int((self.took(*"²³⁴⁵⁶⁷⁸⁹") or "1").translate(_RAISED))
            self.expect("(")
            arguments = [self.sum()]
            while self.took(";"):
                arguments.append(self.sum())
            self.expect(")")
            return _FUNCTIONS[token](*arguments) ** power
        return math.pi if token == "π" else float(token.replace(",", "."))


def calculate(line):
    reader = _Reader(line)
    value = reader.sum()
    reader.expect("")
    return value


def agrees(formula):
    """Whether a formula's numbers give its printed result, to half a unit of the last printed digit."""
    sign, whole, decimals, power = re.match(
        r"(−?)(\d+)(?:[.,](\d+))?(?:·10([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+))?", formula.result
    ).groups("")
    scale = 10.0 ** int(power.translate(_RAISED) or 0)
    printed = float(f"{sign and '-'}{whole}.{decimals}") * scale
    return abs(calculate(formula.numbers) - printed) <= 0.500001 * 10.0 ** -len(decimals) * scale
