"""A formula as an equation that Word can edit (OMML)."""

from engine.note import math_tree as tree
from engine.note.math_tree import Kind, Node, Row, Sign
from engine.note.word.xml import TYPEFACE, escaped, text_element

_COMBINING = {tree.BAR: "\u0305", "^": "\u0302", "~": "\u0303", "˙": "\u0307", "→": "\u20d7"}
_OPERATORS = (Kind.BINARY, Kind.RELATION)


def equation(row: Row) -> str:
    return f"<m:oMathPara><m:oMath>{_row(row)}</m:oMath></m:oMathPara>"


def _row(row: Row) -> str:
    parts = []
    index = 0
    while index < len(row):
        node, end = row[index], index + 1
        if sign := tree.large_sign(node):
            end = _operand_end(row, end)
            parts.append(_large(sign, node, row[index + 1 : end]))
        elif (
            isinstance(node, Sign)
            and node.kind in _OPERATORS
            and index in (0, len(row) - 1)
            and node.text != "−"
        ):
            # LibreOffice marks an operator that lacks an operand as an error, unless it is plain text.
            parts.append(_text(f"\u2009{node.text}\u2009"))
        else:
            parts.append(_node(node))
        index = end
    return "".join(parts)


def _operand_end(row: Row, start: int) -> int:
    """Where the operand of a sum or an integral ends: at the first sign outside brackets that is not ×."""
    depth = 0
    for index, node in enumerate(row[start:], start):
        if isinstance(node, Sign):
            depth += (node.kind is Kind.OPENING) - (node.kind is Kind.CLOSING)
            parts = node.kind in (*_OPERATORS, Kind.PUNCTUATION) and (
                node.text not in "·×" or index == len(row) - 1
            )
            if depth < 0 or (parts and not depth):
                return index
    return len(row)


def _part(tag: str, row: Row) -> str:
    return f"<m:{tag}>{_row(row)}</m:{tag}>"


def _large(sign: Sign, node: Node, operand: Row) -> str:
    lower, upper = (node.lower, node.upper) if isinstance(node, tree.Scripts) else ((), ())
    settings = (
        f'<m:chr m:val="{sign.text}"/><m:limLoc m:val="{"subSup" if sign.text == "∫" else "undOvr"}"/>'
        f'<m:subHide m:val="{int(not lower)}"/><m:supHide m:val="{int(not upper)}"/>'
    )
    parts = _part("sub", lower) + _part("sup", upper) + _part("e", operand)
    return f"<m:nary><m:naryPr>{settings}</m:naryPr>{parts}</m:nary>"


def _run(text: str, settings: str = "", typeface: str = "Cambria Math") -> str:
    font = f'<w:rPr><w:rFonts w:ascii="{typeface}" w:hAnsi="{typeface}"/></w:rPr>'
    style = settings and f"<m:rPr>{settings}</m:rPr>"
    return f"<m:r>{style}{font}{text_element('m:t', text)}</m:r>"


def _text(text: str) -> str:
    return _run(text, "<m:nor/>", TYPEFACE)


def _sign(sign: Sign) -> str:
    if sign.kind in (Kind.WORD, Kind.UPRIGHT) and not sign.text.isdigit():
        return _text(sign.text)
    return _run(sign.text)


def _node(node: Node) -> str:
    match node:
        case Sign():
            return _sign(node)
        case tree.Space():
            return _text("\u2003" * round(node.ems) or "\u2009") if node.ems > 0 else ""
        case tree.Fraction():
            return f"<m:f>{_part('num', node.above)}{_part('den', node.below)}</m:f>"
        case tree.Root():
            settings = f'<m:radPr><m:degHide m:val="{int(not node.degree)}"/></m:radPr>'
            return f"<m:rad>{settings}{_part('deg', node.degree)}{_part('e', node.body)}</m:rad>"
        case tree.Scripts():
            tag = "s" + "Sub" * bool(node.lower) + "Sup" * bool(node.upper)
            scripts = [_part(name, row) for name, row in (("sub", node.lower), ("sup", node.upper)) if row]
            return f"<m:{tag}>{_part('e', node.base)}{''.join(scripts)}</m:{tag}>"
        case tree.Accent():
            mark = f'<m:accPr><m:chr m:val="{_COMBINING[node.mark]}"/></m:accPr>'
            return f"<m:acc>{mark}{_part('e', node.body)}</m:acc>"
        case tree.Fenced():
            ends = f'<m:begChr m:val="{escaped(node.opening)}"/><m:endChr m:val="{escaped(node.closing)}"/>'
            return f"<m:d><m:dPr>{ends}</m:dPr>{_part('e', node.body)}</m:d>"
    lines = ("".join(_part("e", cell) for cell in line) for line in node.rows)
    return f"<m:m>{''.join(f'<m:mr>{line}</m:mr>' for line in lines)}</m:m>"
