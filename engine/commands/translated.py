"""argparse's own help and errors in the user's language."""

import argparse
from collections.abc import Iterator
from contextlib import contextmanager

from engine.text.language import N_, tr

_TEXTS = (
    N_("usage: "),
    N_("positional arguments"),
    N_("options"),
    N_("show this help message and exit"),
    N_("%(prog)s: error: %(message)s\n"),
    N_("argument %(argument_name)s: %(message)s"),
    N_("the following arguments are required: %s"),
    N_("unrecognized arguments: %s"),
    N_("expected one argument"),
    N_("expected at least one argument"),
    N_("ignored explicit argument %r"),
    N_("invalid choice: %(value)r (choose from %(choices)s)"),
    N_("invalid %(type)s value: %(value)r"),
)


@contextmanager
def translated_argparse() -> Iterator[None]:
    """argparse looks its texts up through its `_`, and offers no other way to change them."""
    names = vars(argparse)
    original = names["_"]
    names["_"] = lambda text: tr(text) if text in _TEXTS else text
    try:
        yield
    finally:
        names["_"] = original
