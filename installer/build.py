"""Builds the self-contained application in dist/, and from it this system's installer."""

import io
import shutil
import subprocess
import sys
from pathlib import Path

from engine.version import VERSION
from installer import ROOT
from installer.debian import build_package
from resources import resource_path

WORK = ROOT / "build"
APPLICATION = ROOT / "dist" / "berma"
ICON = WORK / "berma.ico"
_ICON_PIXELS = 256


def draw_icon(target: Path) -> None:
    """Windows takes no SVG."""
    from PIL import Image
    from PySide6.QtCore import QBuffer, QSize
    from PySide6.QtGui import QImageReader, QImageWriter

    reader, buffer = QImageReader(str(resource_path("icons", "berma.svg"))), QBuffer()
    reader.setScaledSize(QSize(_ICON_PIXELS, _ICON_PIXELS))
    QImageWriter(buffer, b"png").write(reader.read())
    Image.open(io.BytesIO(buffer.data().data())).save(target)


def find_nsis() -> str | None:
    return shutil.which("makensis") or shutil.which("C:/Program Files (x86)/NSIS/makensis.exe")


def build_setup(nsis: str, application: Path, icon: Path) -> Path:
    """The Windows installer, beside the application's folder."""
    setup = application.with_name(f"Berma-{VERSION}-setup.exe")
    values = {"VERSION": VERSION, "APPLICATION": application, "ICON": icon, "SETUP": setup}
    definitions = [f"-D{name}={value}" for name, value in values.items()]
    script = ROOT / "installer" / "windows" / "berma.nsi"
    subprocess.run([nsis, "-V2", "-WX", "-INPUTCHARSET", "UTF8", *definitions, script], check=True)
    return setup


def _report(path: Path) -> None:
    size = sum(file.lstat().st_size for file in (path, *path.rglob("*")) if not file.is_dir())
    print(f"{path.relative_to(ROOT)}: {size / 1e6:.0f} MB")


def main() -> None:
    WORK.mkdir(exist_ok=True)
    draw_icon(ICON)
    freeze = [sys.executable, "-m", "PyInstaller", "--noconfirm", "--log-level=WARN"]
    subprocess.run([*freeze, "installer/berma.spec"], cwd=ROOT, check=True)
    _report(APPLICATION)
    if sys.platform == "win32":
        nsis = find_nsis() or sys.exit("The application is built. Its installer needs NSIS 3.")
        _report(build_setup(nsis, APPLICATION, ICON))
    elif shutil.which("dpkg-shlibdeps"):
        _report(build_package(APPLICATION, WORK))
    else:
        sys.exit("The application is built. Its Debian package needs the package dpkg-dev.")


if __name__ == "__main__":
    main()
