"""The Linux libraries that Qt's wheels leave to the system, and installing packages that are missing."""

import ctypes
import os
import shlex
import shutil
import subprocess
import sys
from collections.abc import Sequence

from installer.messages import Text, tell, worded

QT_LIBRARIES = {
    "libEGL.so.1": ("libegl1", "libglvnd"),
    "libGL.so.1": ("libgl1", "libglvnd"),
    "libX11-xcb.so.1": ("libx11-xcb1", "libx11"),
    "libX11.so.6": ("libx11-6", "libx11"),
    "libcups.so.2": ("libcups2", "libcups"),
    "libdbus-1.so.3": ("libdbus-1-3", "dbus"),
    "libfontconfig.so.1": ("libfontconfig1", "fontconfig"),
    "libfreetype.so.6": ("libfreetype6", "freetype2"),
    "libglib-2.0.so.0": ("libglib2.0-0", "glib2"),
    "libgthread-2.0.so.0": ("libglib2.0-0", "glib2"),
    "libwayland-client.so.0": ("libwayland-client0", "wayland"),
    "libwayland-cursor.so.0": ("libwayland-cursor0", "wayland"),
    "libxcb-cursor.so.0": ("libxcb-cursor0", "xcb-util-cursor"),
    "libxcb-icccm.so.4": ("libxcb-icccm4", "xcb-util-wm"),
    "libxcb-image.so.0": ("libxcb-image0", "xcb-util-image"),
    "libxcb-keysyms.so.1": ("libxcb-keysyms1", "xcb-util-keysyms"),
    "libxcb-randr.so.0": ("libxcb-randr0", "libxcb"),
    "libxcb-render-util.so.0": ("libxcb-render-util0", "xcb-util-renderutil"),
    "libxcb-render.so.0": ("libxcb-render0", "libxcb"),
    "libxcb-shape.so.0": ("libxcb-shape0", "libxcb"),
    "libxcb-shm.so.0": ("libxcb-shm0", "libxcb"),
    "libxcb-sync.so.1": ("libxcb-sync1", "libxcb"),
    "libxcb-util.so.1": ("libxcb-util1", "xcb-util"),
    "libxcb-xfixes.so.0": ("libxcb-xfixes0", "libxcb"),
    "libxcb-xkb.so.1": ("libxcb-xkb1", "libxcb"),
    "libxcb.so.1": ("libxcb1", "libxcb"),
    "libxkbcommon-x11.so.0": ("libxkbcommon-x11-0", "libxkbcommon-x11"),
    "libxkbcommon.so.0": ("libxkbcommon0", "libxkbcommon"),
    "libzstd.so.1": ("libzstd1", "zstd"),
}
"""Each library with its package in Debian and in Arch. dnf and zypper find a package by its library."""

_INSTALL = {
    "apt-get": ("install", "-y", "--no-install-recommends"),
    "dnf": ("install", "-y"),
    "pacman": ("-S", "--needed", "--noconfirm"),
    "zypper": ("--non-interactive", "install"),
}
_YES = ("", "y", "yes", "д", "да", "т", "так")


def package_manager() -> str | None:
    return next((name for name in _INSTALL if shutil.which(name)), None)


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def _package_of(library: str, manager: str | None) -> str:
    debian, arch = QT_LIBRARIES[library]
    return debian if manager == "apt-get" else arch if manager == "pacman" else f"{library}()(64bit)"


def provide_qt_libraries() -> None:
    """A failure is only reported: Berma then names the library itself, and its commands need none."""
    missing = [library for library in QT_LIBRARIES if sys.platform == "linux" and not _loads(library)]
    if missing:
        tell(worded(Text.NO_LIBRARIES, names=", ".join(missing)))
        manager = package_manager()
        install(manager, sorted({_package_of(library, manager) for library in missing}))


def install(manager: str | None, packages: Sequence[str]) -> bool:
    """Install as root, or through sudo if the user agrees. Otherwise say what to run, and return False."""
    if manager is None:
        tell(worded(Text.INSTALL_BY_HAND))
        return False
    command = [manager, *_INSTALL[manager], *packages]
    prefix = _way_to_root(command)
    if prefix is not None:
        if manager == "apt-get":  # A new system has no package lists yet. One dead source is no obstacle.
            _run([*prefix, manager, "update", "-qq"])
        if _run([*prefix, *command]):
            return True
    tell(worded(Text.RUN_AS_ROOT, command=shlex.join(command)))
    return False


def _way_to_root(command: Sequence[str]) -> list[str] | None:
    """What to put before a command so that it runs as root; None if it cannot or may not."""
    if sys.platform != "win32" and os.geteuid() == 0:
        return []
    if not (shutil.which("sudo") and sys.stdin and sys.stdin.isatty() and sys.stderr.isatty()):
        return None
    tell(worded(Text.OFFER, command=shlex.join(["sudo", *command])), end="")
    answer = sys.stdin.readline()
    return ["sudo"] if answer and answer.strip().lower() in _YES else None


def _run(command: Sequence[str]) -> bool:
    quiet = os.environ | {"DEBIAN_FRONTEND": "noninteractive"}
    return subprocess.call(command, stdin=subprocess.DEVNULL, stdout=sys.stderr, env=quiet) == 0
