"""What a bill lacks, and what its reader should know."""

from dataclasses import dataclass, field

from ..schema.base import Model
from ..support import TarifwerkError
from .kinds import KINDS


class Missing(Model):
    """Something without which there is no bill."""

    field: str
    """What supplies it: a field of `Customer`, or `consumption`, `load`, `prices`, `law` or `tariff`."""
    key: str | None = None
    """The key in `amounts`, or the register of the consumption."""
    unit: str | None = None
    """The unit of the net amount that is wanted."""
    problem: str
    """What is lacking, in words."""
    flag: str | None = None
    """The flag that supplies it."""

    def __str__(self) -> str:
        return f"{self.problem}; give {self.flag}" if self.flag else self.problem


class CannotBill(TarifwerkError):
    """No price, no bill. `missing` lists all that is lacking."""

    def __init__(self, tariff: str, missing: list[Missing]) -> None:
        super().__init__(tariff, missing)
        self.tariff = tariff
        self.missing = missing

    def __str__(self) -> str:
        return "\n".join([f"{self.tariff} cannot be billed:", *(f"  - {one}" for one in self.missing)])


@dataclass
class Remarks:
    """Collected while a bill is worked out, so that one refusal names everything."""

    missing: list[Missing] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def lack(self, field: str, problem: str, flag: str | None = None, key: str | None = None) -> None:
        self.missing.append(Missing(field=field, problem=problem, flag=flag, key=key))

    def lack_amount(self, kind: str, problem: str, register: str | None = None) -> None:
        key, unit = f"{kind}.{register}" if register and KINDS[kind].unit == "ct/kWh" else kind, KINDS[kind].unit
        flag = f"--set {key}={unit}"
        self.missing.append(Missing(field="amounts", key=key, unit=unit, problem=f"{key}: {problem}", flag=flag))

    def __add__(self, other: "Remarks") -> "Remarks":
        return Remarks(self.missing + other.missing, self.warnings + other.warnings, self.notes + other.notes)

    def refuse_if_lacking(self, tariff: str) -> None:
        if self.missing:
            raise CannotBill(tariff, list(dict.fromkeys(self.missing)))
