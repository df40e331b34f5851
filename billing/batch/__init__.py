"""Bills many meters from one CSV or Parquet file, streamed and in parallel."""

from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from ...law import Law
from ...schema import Tariff
from ...support import InputError, TarifwerkError
from ...support.workers import Lost, Workers
from ..customer import Customer
from ..engine import Biller
from ..model import Bill
from ..readers import naming_the_file
from ..readers.layout import LoadLayout, Unclear
from ..remarks import CannotBill
from ..series import Prices

if TYPE_CHECKING:
    from .chunks import Chunk

_SECONDS_PER_CHUNK = 600
_SCATTERED = "its rows stand in several places, so its earlier result is void too; sort the file by meter"


@dataclass(frozen=True, slots=True)
class MeterResult:
    """Either the totals or an error."""

    meter: str
    kwh: Decimal | None = None
    net: Decimal | None = None
    vat: Decimal | None = None
    gross: Decimal | None = None
    warnings: tuple[str, ...] = ()
    error: str | None = None
    bill: Bill | None = None
    """Only where full bills were asked for."""


@dataclass(frozen=True)
class _Job:
    biller: Biller
    layout: LoadLayout
    full: bool

    def __call__(self, chunk: "Chunk") -> list[MeterResult]:
        from .meters import ChunkMeters

        meters, results = ChunkMeters(chunk, self.layout), []
        for meter in meters.rows:
            try:
                consumption, annual = meters.consumption(meter), meters.annual_kwh(meter)
                if self.full:
                    bill = self.biller.bill(consumption, annual)
                    results.append(
                        MeterResult(meter, bill.kwh, bill.net, bill.vat, bill.gross, tuple(bill.warnings), bill=bill)
                    )
                else:
                    results.append(MeterResult(meter, *self.biller.totals(consumption, annual)))
            except TarifwerkError as error:
                results.append(MeterResult(meter, error=_in_one_line(error)))
        return results


def _in_one_line(error: TarifwerkError) -> str:
    if isinstance(error, CannotBill):
        return " | ".join(map(str, error.missing))
    return error.with_flag if isinstance(error, Unclear) else str(error)


def bill_batch(
    tariff: Tariff | Sequence[Tariff],
    first: date,
    last: date,
    path: str | PathLike[str],
    customer: Customer | None = None,
    *,
    prices: Prices | None = None,
    law: Law | None = None,
    layout: LoadLayout | None = None,
    full: bool = False,
    jobs: int | None = None,
    scheduler: str | None = None,
) -> Iterator[MeterResult]:
    """One result for each meter, in the order of the file, in which a meter's rows stand together."""
    import pyarrow

    from .chunks import chunks

    biller = Biller(tariff, first, last, customer or Customer(), prices, law or Law.load())
    biller.check()
    job = _Job(biller, layout or LoadLayout(), full)
    workers = Workers(jobs, scheduler, None if jobs == 1 else _SECONDS_PER_CHUNK)
    try:
        with Path(path).open("rb") as file, naming_the_file(path):
            pieces = chunks(file, job.layout)
            yield from _each_once(_results(job, pieces, workers))
    except FileNotFoundError:
        raise InputError(path, "no such file") from None
    except (OSError, pyarrow.ArrowException) as error:
        raise InputError(path, f"cannot be read ({getattr(error, 'strerror', None) or error})") from None


def _results(job: _Job, pieces: Iterator["Chunk"], workers: Workers) -> Iterator[MeterResult]:
    from .meters import rows_by_meter

    under_way: deque[Chunk] = deque()

    def handed_out() -> Iterator["Chunk"]:
        for chunk in pieces:
            under_way.append(chunk)
            yield chunk

    for results in workers.map(job, handed_out()):
        chunk = under_way.popleft()
        if isinstance(results, Lost):
            results = [MeterResult(meter, error=results.cause) for meter in rows_by_meter(chunk, chunk.parse()[0])]
        yield from results


def _each_once(results: Iterator[MeterResult]) -> Iterator[MeterResult]:
    seen: set[str] = set()
    for result in results:
        yield MeterResult(result.meter, error=_SCATTERED) if result.meter and result.meter in seen else result
        seen.add(result.meter)
