"""Packs the built application as a Debian package."""

import shutil
import subprocess
from pathlib import Path

from engine.version import VERSION
from installer import ROOT

_FILES = {
    "usr/share/applications/berma.desktop": "installer/linux/berma.desktop",
    "usr/share/mime/packages/berma.xml": "installer/linux/berma.xml",
    "usr/share/icons/hicolor/scalable/apps/berma.svg": "resources/icons/berma.svg",
    "usr/share/icons/hicolor/scalable/mimetypes/application-x-berma.svg": "resources/icons/berma.svg",
    "usr/share/doc/berma/copyright": "LICENSE",
}
_LINKS = {"usr/bin/berma": "/opt/berma/berma", "usr/share/doc/berma/licences": "/opt/berma/licences"}
_CONTROL = """\
Package: berma
Version: {version}
Architecture: {architecture}
Maintainer: The Berma project
Installed-Size: {kibibytes}
Depends: {depends}
Recommends: desktop-file-utils, hicolor-icon-theme, shared-mime-info
Section: science
Priority: optional
Description: design of railway and road embankments and cuts
 Slope stability, density, settlement, drainage and slope protection, with a
 calculation note in Russian, Ukrainian or English.
"""


def build_package(application: Path, work: Path) -> Path:
    """The package, beside the application's folder. The menu and file types refresh by dpkg's triggers."""
    tree = work / "debian" / "berma"
    shutil.rmtree(tree.parent, ignore_errors=True)
    shutil.copytree(application, tree / "opt" / "berma", symlinks=True)
    for place in (*_FILES, *_LINKS, "DEBIAN/control"):
        (tree / place).parent.mkdir(parents=True, exist_ok=True)
    for place, source in _FILES.items():
        shutil.copyfile(ROOT / source, tree / place)
    files = [path for path in tree.rglob("*") if path.is_file() and not path.is_symlink()]
    architecture = _output("dpkg", "--print-architecture")
    control = _CONTROL.format(
        version=VERSION,
        architecture=architecture,
        kibibytes=sum(path.stat().st_size for path in files) >> 10,
        depends=_depends([path for path in files if _is_binary(path)], work),
    )
    (tree / "DEBIAN" / "control").write_text(control, encoding="utf-8")
    for path in (tree, *tree.rglob("*")):
        if not path.is_symlink():  # Whatever the builder's umask, every user must be able to read it.
            path.chmod(0o755 if path.is_dir() or path == tree / "opt/berma/berma" else 0o644)
    for place, target in _LINKS.items():
        (tree / place).symlink_to(target)
    package = application.with_name(f"berma_{VERSION}_{architecture}.deb")
    _output("dpkg-deb", "--root-owner-group", "-Zxz", "--build", tree, package)
    return package


def _is_binary(path: Path) -> bool:
    with path.open("rb") as stream:
        return stream.read(4) == b"\x7fELF"


def _depends(binaries: list[Path], work: Path) -> str:
    """The packages, with their least versions, of the libraries that are linked to but not bundled."""
    (work / "debian" / "control").write_text("Source: berma\n\nPackage: berma\nArchitecture: any\n")
    bundled = sorted({f"-l{path.parent}" for path in binaries if path.name.startswith("lib")})
    options = ("-O", "--warnings=0", "--ignore-missing-info", "-xberma")
    return _output("dpkg-shlibdeps", *options, *bundled, *binaries, folder=work).partition("=")[2]


def _output(*command: str | Path, folder: Path | None = None) -> str:
    return subprocess.check_output(command, cwd=folder, text=True).strip()
