"""Reads the file in which findings are accepted, each with a reason."""

import re
from os import PathLike
from pathlib import Path

from ..support import InputError
from ..support.toml import read_toml

_KEY = re.compile(r"[a-z-]+:[0-9a-f]{12}")
_FORM = 'each entry is [[accepted]] with key = "rule:0123456789ab" and reason = "..."'
_FIELDS = {"key", "reason", "rule", "by", "at"}


def load_accepted(path: str | PathLike[str]) -> dict[str, str]:
    """The reason for each accepted key."""
    file = Path(path)
    data = read_toml(file)
    entries = data.get("accepted", [])
    if data.keys() - {"accepted"} or not isinstance(entries, list):
        raise InputError(file, f"not a list of accepted findings; {_FORM}")
    reasons = {}
    for number, entry in enumerate(entries, start=1):
        if not isinstance(entry, dict) or entry.keys() - _FIELDS:
            raise InputError(file, f"entry {number} has an unknown field; {_FORM}")
        key, reason = entry.get("key"), entry.get("reason")
        if not isinstance(key, str) or not _KEY.fullmatch(key.strip().lower()):
            raise InputError(file, f"entry {number} has no key as the report prints it; {_FORM}")
        if not isinstance(reason, str) or not reason.strip():
            raise InputError(file, f"entry {number} ({key}) gives no reason")
        reasons[key.strip().lower()] = reason.strip()
    return reasons
