"""A formula as a small tree, from which both the typeset form and Word's equation are made."""

import html
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto
from functools import lru_cache
from xml.etree.ElementTree import Element

from engine.document.formulas import function_name
from engine.document.layout.lettering import NO_BREAK


class Kind(Enum):
    """Decides a sign's slant and the space around it."""

    LETTER = auto()
    UPRIGHT = auto()
    WORD = auto()
    """A function's name or a piece of text."""
    BINARY = auto()
    RELATION = auto()
    PUNCTUATION = auto()
    OPENING = auto()
    CLOSING = auto()
    LARGE = auto()


@dataclass(frozen=True)
class Sign:
    text: str
    kind: Kind


@dataclass(frozen=True)
class Space:
    ems: float


@dataclass(frozen=True)
class Fraction:
    above: "Row"
    below: "Row"


@dataclass(frozen=True)
class Root:
    body: "Row"
    degree: "Row" = ()


@dataclass(frozen=True)
class Scripts:
    base: "Row"
    lower: "Row" = ()
    upper: "Row" = ()


@dataclass(frozen=True)
class Accent:
    body: "Row"
    mark: str


@dataclass(frozen=True)
class Fenced:
    opening: str
    body: "Row"
    closing: str


@dataclass(frozen=True)
class Grid:
    rows: tuple[tuple["Row", ...], ...]


Node = Sign | Space | Fraction | Root | Scripts | Accent | Fenced | Grid
Row = tuple[Node, ...]

BAR = "¯"
_KINDS = {
    sign: kind
    for kind, signs in {
        Kind.BINARY: "+−·×±∓÷",
        Kind.RELATION: "=<>≤≥≈≠≡→⇒≪≫⩽⩾∼",
        Kind.PUNCTUATION: ",;",
        Kind.OPENING: "([{",
        Kind.CLOSING: ")]}",
        Kind.LARGE: "∑∏∫",
    }.items()
    for sign in signs
}
_SAME_SIGNS = str.maketrans({"-": "−", "⋅": "·", "'": "′", "∘": "°", "―": BAR, "‾": BAR, NO_BREAK: " "})
_NAMED_SPACES = {"negativethinmathspace": -0.17}
_ACCENTS = f"{BAR}^~˙→"


@lru_cache(maxsize=2048)
def parse(latex: str) -> Row:
    from latex2mathml.converter import convert_to_element

    return _row(list(convert_to_element(latex)))


def signs_in(item: object) -> Iterator[Sign]:
    """Every sign of a row or a node, in reading order."""
    if isinstance(item, Sign):
        yield item
    elif isinstance(item, tuple | Node):
        for part in item if isinstance(item, tuple) else vars(item).values():
            yield from signs_in(part)


def large_sign(node: Node) -> Sign | None:
    """The sum, product or integral that a node is, with or without limits."""
    sign = node.base[0] if isinstance(node, Scripts) and len(node.base) == 1 else node
    return sign if isinstance(sign, Sign) and sign.kind is Kind.LARGE else None


def _text(element: Element) -> str:
    return html.unescape(element.text or "").translate(_SAME_SIGNS)


def _is_fence(element: Element, form: str) -> bool:
    return element.tag == "mo" and element.get("fence") == "true" and element.get("form") == form


def _row(elements: list[Element]) -> Row:
    if elements and _is_fence(elements[0], "prefix"):
        closed = _is_fence(elements[-1], "postfix")
        body = _row(elements[1 : -1 if closed else None])
        return (Fenced(_text(elements[0]), body, _text(elements[-1]) if closed else ""),)
    nodes: list[Node] = []
    for element in elements:
        # A comma in braces is a decimal mark, and takes no space after it.
        decimal = element.tag == "mrow" and [_text(child) for child in element] == [","]
        for node in [Sign(",", Kind.UPRIGHT)] if decimal else _nodes(element):
            last = nodes[-1] if nodes else None
            if isinstance(node, Sign) and isinstance(last, Sign) and node.kind is last.kind is Kind.UPRIGHT:
                nodes[-1] = Sign(last.text + node.text, Kind.UPRIGHT)
            else:
                nodes.append(node)
    return tuple(nodes)


def _nodes(element: Element) -> Row:
    if element.tag in ("mi", "mn", "mo", "mtext"):
        return (_sign(element),) if _text(element) else ()
    if element.tag == "mspace":
        width = element.get("width", "0em")
        return (Space(float(width[:-2]) if width.endswith("em") else _NAMED_SPACES.get(width, 0.3)),)
    if element.tag == "mtable":
        return (Grid(tuple(tuple(_row(list(cell)) for cell in line) for line in element)),)
    if element.tag == "msqrt":
        return (Root(_row(list(element))),)
    if element.tag in ("mfrac", "mroot"):
        first, second = (_row([child]) for child in element)
        return (Fraction(first, second) if element.tag == "mfrac" else Root(first, second),)
    if element.tag in ("msub", "munder", "msup", "mover", "msubsup", "munderover"):
        return _scripted(element)
    return _row(list(element))


def _scripted(element: Element) -> Row:
    base, *scripts = (_row([child]) for child in element)
    lower, upper = [(), *scripts] if element.tag in ("msup", "mover") else [*scripts, ()][:2]
    mark = upper[0].text if len(upper) == 1 and isinstance(upper[0], Sign) else None
    if mark and element.tag == "mover" and mark in _ACCENTS:
        return (Accent(base, mark),)
    if mark and mark in "′″°":
        base, upper = (*base, Sign(mark, Kind.UPRIGHT)), ()
    inner = base[0] if len(base) == 1 else None
    if upper and not lower and isinstance(inner, Scripts) and not inner.upper:
        base, lower = inner.base, inner.lower
    return (Scripts(base, lower, upper),) if lower or upper else base


def _sign(element: Element) -> Sign:
    """Latin letters are italic; Greek and Cyrillic ones are upright, as in Russian technical print."""
    text = _text(element)
    if element.tag != "mtext" and text in _KINDS:
        return Sign(text, _KINDS[text])
    if element.tag == "mtext":
        return Sign(text, Kind.WORD)
    if len(text) > 1 and text.isalpha():
        return Sign(function_name(text), Kind.WORD)
    text = unicodedata.normalize("NFKC", text) if text > "\uffff" else text
    italic = text.isascii() and text.isalpha() and element.get("mathvariant") != "normal"
    return Sign(text, Kind.LETTER if italic else Kind.UPRIGHT)
