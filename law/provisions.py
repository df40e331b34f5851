"""Duties and institutions that have no figure, by date."""

import tomllib
from dataclasses import dataclass
from datetime import date
from functools import cache
from importlib.resources import files
from typing import Literal


@dataclass(frozen=True)
class Provision:
    title: str
    basis: str
    first_day: date
    last_day: date
    consumers_only: bool
    in_gvv: bool

    def holds_on(self, day: date) -> bool:
        return self.first_day <= day <= self.last_day


@cache
def provisions(table: Literal["provision", "content"] = "provision") -> dict[str, Provision]:
    entries = tomllib.loads(files(__package__).joinpath("provisions.toml").read_text(encoding="utf-8"))[table]
    return {
        name: Provision(
            title=entry["title"],
            basis=entry.get("basis", "§ 41(1) EnWG"),
            first_day=entry.get("from", date.min),
            last_day=entry.get("until", date.max),
            consumers_only=entry.get("consumers", False),
            in_gvv=entry.get("in_gvv", False),
        )
        for name, entry in entries.items()
    }
