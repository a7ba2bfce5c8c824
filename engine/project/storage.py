"""Reading bytes within the limits, and writing files so that a failure leaves the old one whole."""

import codecs
import errno
import os
import shutil
import time
import uuid
from pathlib import Path

from engine.project import limits
from engine.text.errors import BermaError, InputError
from engine.text.language import N_, Message

_CAUSES = {
    errno.ENOENT: N_("no such file or folder"),
    errno.ENOTDIR: N_("no such file or folder"),
    errno.EISDIR: N_("this is a folder"),
    errno.ENOSPC: N_("the disk is full"),
    errno.EACCES: N_("it is open in another program, or access is denied"),
    errno.EPERM: N_("it is open in another program, or access is denied"),
    errno.EROFS: N_("the disk is read-only"),
}
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_PAUSES_SECONDS = (0.02, 0.1, 0.3)


def _cause(error: OSError, path: Path) -> Message | str:
    # Windows reports a folder as a denial of access.
    code = errno.EISDIR if os.path.isdir(path) else error.errno  # noqa: PTH112
    return Message(_CAUSES[code]) if code in _CAUSES else error.strerror or str(error)


def read_bytes(path: Path) -> bytes:
    """A file's content; raises `InputError` if it cannot be read or is too large."""
    try:
        with path.open("rb") as stream:
            too_large = os.fstat(stream.fileno()).st_size > limits.FILE_BYTES
            data = b"" if too_large else stream.read(limits.FILE_BYTES + 1)
    except OSError as error:
        raise InputError(Message("cannot be read: {cause}", cause=_cause(error, path)), str(path)) from None
    if too_large or len(data) > limits.FILE_BYTES:
        raise InputError(
            Message("the file is larger than {limit} MB", limit=limits.FILE_BYTES >> 20), str(path)
        )
    return data


def unicode_text(data: bytes) -> str | None:
    """Bytes as UTF-8, UTF-16 or UTF-32, with or without a mark; None if they are none of these."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if encoding is None:
        even, odd = data[0:400:2].count(0), data[1:400:2].count(0)
        stray = abs(even - odd) <= len(data[:400]) // 50
        encoding = "utf-8" if stray else "utf-16-be" if even > odd else "utf-16-le"
    try:
        return data.decode(encoding)
    except UnicodeDecodeError:
        return None


def _replace(draft: Path, target: Path) -> None:
    """On Windows, a virus scanner or the indexer holds a file for a moment after it is written."""
    for pause in _PAUSES_SECONDS:
        try:
            draft.replace(target)
            return
        except PermissionError:
            time.sleep(pause)
    draft.replace(target)


def write_atomically(path: Path, data: bytes) -> None:
    """Replace a file in one step; raises `BermaError` and leaves the old file whole if that fails."""
    target = Path(os.path.realpath(path))
    draft = target.parent / f".berma-{uuid.uuid4().hex[:12]}.tmp"
    try:
        try:
            with draft.open("xb") as stream:
                stream.write(data)
                stream.flush()
                os.fsync(stream.fileno())
            if target.is_file():
                if not os.access(target, os.W_OK):
                    raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
                shutil.copymode(target, draft)
            _replace(draft, target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise BermaError(
            Message("{path} cannot be written: {cause}", path=str(path), cause=_cause(error, path))
        ) from None
