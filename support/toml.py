"""A user's TOML file, however it was saved."""

import tomllib
from decimal import Decimal
from pathlib import Path
from typing import Any

from .decoding import decode, plain
from .errors import InputError
from .files import MEGABYTE, read_bytes


def read_toml(path: Path) -> dict[str, Any]:
    try:
        return tomllib.loads(plain(decode(read_bytes(path, 5 * MEGABYTE), path)), parse_float=Decimal)
    except (ValueError, RecursionError) as error:
        raise InputError(path, f"not valid TOML: {error}") from None
