# coding: utf-8  # noqa: UP009
"""Sets Berma up in `.venv` and starts it. Needs only Python; see docs/installing.md.

    python installer/bootstrap.py [ARGUMENT ...]      the same as `berma [ARGUMENT ...]`
    python installer/bootstrap.py test [ARGUMENT ...] runs pytest on all cores
    python installer/bootstrap.py build               builds the application and its installer
    python installer/bootstrap.py setup [EXTRA ...]   only installs, with extras of pyproject.toml

Any Python must be able to read this file, so that an old one is told so in words.
"""

import os
import sys

TOO_OLD = """\
Для Berma нужен Python 3.11 или новее. Установите его и повторите эту команду с ним.
Для Berma потрібен Python 3.11 або новіший. Установіть його та повторіть цю команду з ним.
Berma needs Python 3.11 or newer. Install it and repeat this command with it.
Python: """

if __name__ == "__main__":
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit(TOO_OLD + sys.version.split()[0])
    sys.path.insert(0, os.path.dirname(os.path.dirname(os.path.realpath(__file__))))  # noqa: PTH120

    from installer.launch import main

    sys.exit(main(sys.argv[1:]))
