"""Numbers as people write and read them."""

import math
import re

from engine.text.language import decimal_mark

SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", re.ASCII)
_POWER_OF_TEN = re.compile("·10([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)$")
_PLAIN_DIGITS = {superscript: plain for plain, superscript in SUPERSCRIPTS.items()}


def format_number(value: float, decimals: int | None = None, digits: int = 4) -> str:
    """A number with fixed decimals or, without them, up to `digits` significant ones (7·10⁻⁶ if tiny)."""
    if not math.isfinite(value):
        return "—" if math.isnan(value) else "∞" if value > 0 else "−∞"
    if decimals is not None:
        text = f"{value:z.{decimals}f}"
    elif value == 0:
        text = "0"
    elif 1e-3 <= abs(value) < 1e9:
        text = _trimmed(f"{value:.{max(0, digits - 1 - math.floor(math.log10(abs(value))))}f}")
    else:
        mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
        text = f"{_trimmed(mantissa)}·10{str(int(exponent)).translate(SUPERSCRIPTS)}"
    return text.replace(".", decimal_mark()).replace("-", "−")


def _trimmed(text: str) -> str:
    return text.rstrip("0").rstrip(".") if "." in text else text


def parse_number(text: str) -> float | None:
    """The finite number in a text, with a decimal comma or point; None if there is none."""
    cleaned = text.strip().replace(",", ".").replace("−", "-").replace("–", "-")
    cleaned = re.sub(r"(?<=\d)\s(?=\d{3}(\D|$))", "", cleaned)
    cleaned = _POWER_OF_TEN.sub(lambda match: "e" + match[1].translate(_PLAIN_DIGITS), cleaned)
    if not _NUMBER.fullmatch(cleaned):
        return None
    value = float(cleaned)
    return value if math.isfinite(value) else None
