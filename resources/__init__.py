"""Fonts, icons, translations, reference tables and example projects."""

from pathlib import Path


def resource_path(*parts: str) -> Path:
    """A bundled file or folder, whether run from a checkout, a wheel or a frozen build."""
    return Path(__file__).parent.joinpath(*parts)
