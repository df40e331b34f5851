"""Billing's data files, and what they say of each component kind."""

import tomllib
from dataclasses import dataclass
from importlib.resources import files
from typing import Any


def read_data(name: str) -> dict[str, Any]:
    return tomllib.loads(files(__package__).joinpath("data", f"{name}.toml").read_text(encoding="utf-8"))


@dataclass(frozen=True)
class Kind:
    position: int
    label: str
    unit: str
    law: str | None = None
    commodity: str | None = None


KINDS = {name: Kind(position, **fields) for position, (name, fields) in enumerate(read_data("kinds").items())}
SUMS = ("total", "supplier_share")
"""Printed figures that repeat other components."""
TIERED = ("energy_price", "base_price")
"""What Bestabrechnung, an average-price limit and a percentage bonus look at."""
GRID = ("grid_energy_price", "grid_base_price")
