"""Reading with a size limit, and writing that never leaves half a file."""

import os
import secrets
from pathlib import Path

from .errors import InputError

MEGABYTE = 1024 * 1024


def read_bytes(path: Path, limit: int) -> bytes:
    """The content of a file that is neither empty nor larger than `limit` bytes."""
    try:
        with path.open("rb") as file:
            too_large = os.fstat(file.fileno()).st_size > limit
            content = b"" if too_large else file.read(limit + 1)
    except FileNotFoundError:
        raise InputError(path, "no such file") from None
    except OSError as error:
        raise InputError(path, f"cannot be read ({error.strerror})") from None
    if too_large or len(content) > limit:
        raise InputError(path, f"larger than the limit of {limit // MEGABYTE} MB")
    if not content:
        raise InputError(path, "the file is empty")
    return content


def write_atomically(path: Path, content: bytes) -> None:
    """Replace `path` in one step, so that a crash or a full disk leaves the old content."""
    scratch = path.with_name(f".{path.name}.{secrets.token_hex(4)}.tmp")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            with scratch.open("wb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            scratch.replace(path)
        finally:
            scratch.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(path, f"cannot be written ({error.strerror})") from None
