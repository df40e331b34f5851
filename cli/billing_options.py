"""The options that bill, compare and batch share. Each group is declared once, as the parameters of a function."""

import inspect
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal

import typer

from ..support import TarifwerkError
from . import typed

if TYPE_CHECKING:
    from ..billing import Consumption, Customer, LoadLayout, Prices


def option(*names: str, metavar: str | None = None, help: str) -> Any:
    return typer.Option(*names, metavar=metavar, help=help, show_default=False)


FirstDay = Annotated[str, option("--from", metavar="DAY", help="The first day, as 01.01.2026 or 2026-01-01.")]
LastDay = Annotated[str, option("--to", metavar="DAY", help="The last day, included.")]
State = Annotated[
    str | None, option("--state", metavar="XX", help="The federal state whose holidays count, such as BY.")
]


def with_groups(**groups: Callable[..., object]) -> Callable[[Callable[..., None]], Callable[..., None]]:
    """Puts each group's options in the place of the command's parameter of that name, which gets the group's result."""

    def decorate(command: Callable[..., None]) -> Callable[..., None]:
        @wraps(command)
        def run(**given: Any) -> None:
            for name, group in groups.items():
                given[name] = group(**{key: given.pop(key) for key in inspect.signature(group).parameters})
            command(**given)

        parameters = [
            one.replace(kind=inspect.Parameter.KEYWORD_ONLY)
            for name, own in inspect.signature(command).parameters.items()
            for one in (inspect.signature(groups[name]).parameters.values() if name in groups else [own])
        ]
        run.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
        run.__annotations__ = {one.name: one.annotation for one in parameters}
        return run

    return decorate


def layout_options(
    load_stamps: Annotated[
        Literal["start", "end"] | None, option(help="Which end of its interval a time marks.")
    ] = None,
    load_unit: Annotated[
        Literal["kWh", "Wh", "MWh", "kW", "W", "MW"] | None, option(help="The unit of the meter file's values.")
    ] = None,
    load_values: Annotated[
        Literal["interval", "register"] | None, option(help="Values are per interval, or the meter's readings.")
    ] = None,
    load_zone: Annotated[Literal["local", "utc", "cet"] | None, option(help="The zone of unmarked times.")] = None,
    load_column: Annotated[str | None, option(metavar="NAME", help="The column or MSCONS series to read.")] = None,
    load_decimal: Annotated[Literal["comma", "point"] | None, option(help="The decimal mark.")] = None,
    load_factor: Annotated[int | None, option(metavar="N", help="Multiply the values by a transformer factor.")] = None,
) -> "LoadLayout":
    from ..billing import LoadLayout

    return LoadLayout(
        stamps=load_stamps,
        unit=load_unit,
        values=load_values,
        zone=load_zone,
        column=load_column,
        decimal=load_decimal,
        factor=load_factor,
    )


def consumption_options(
    kwh: Annotated[list[str] | None, option(metavar="N", help="The consumption; or ht=N and nt=N.")] = None,
    load: Annotated[Path | None, option(metavar="FILE", help="A meter file: CSV, XLSX or MSCONS.")] = None,
    m3: Annotated[str | None, option("--m3", metavar="N", help="Gas in cubic metres.")] = None,
    brennwert: Annotated[str | None, option(metavar="N", help="The calorific value of the gas, in kWh/m³.")] = None,
    zustandszahl: Annotated[str | None, option(metavar="N", help="The state number of the gas.")] = None,
) -> Callable[["LoadLayout"], "Consumption"]:
    from ..billing import GasVolume, read_load

    if [bool(kwh), bool(load), bool(m3)].count(True) != 1:
        raise TarifwerkError("give the consumption by exactly one of --kwh, --load and --m3")
    if load:
        return lambda layout: read_load(load, layout)
    if kwh:
        return lambda _: typed.kwh(kwh)
    if not (m3 and brennwert and zustandszahl):
        raise TarifwerkError("--m3 needs --brennwert and --zustandszahl, which stand on the last gas bill")
    factors = (
        typed.number("--brennwert", brennwert, small=True),
        typed.number("--zustandszahl", zustandszahl, small=True),
    )
    return lambda _: GasVolume(typed.number("--m3", m3), *factors)


def price_options(
    price_files: Annotated[
        list[Path] | None, option("--prices", metavar="FILE", help="Day-ahead prices; may be given several times.")
    ] = None,
) -> "Prices | None":
    from ..billing import merge_prices, read_prices

    return merge_prices([read_prices(file) for file in price_files]) if price_files else None


def customer_options(
    meter: Annotated[
        Literal["conventional", "modern", "smart"] | None,
        option(help="By default smart with --load, else conventional."),
    ] = None,
    annual_kwh: Annotated[str | None, option(metavar="N", help="The yearly consumption that chooses bands.")] = None,
    inhabitants: Annotated[str | None, option(metavar="N", help="The size of the town.")] = None,
    amounts: Annotated[
        list[str] | None, option("--set", metavar="KIND=NET", help="A net amount, in ct/kWh or EUR/year by its kind.")
    ] = None,
    options: Annotated[list[str] | None, option("--option", metavar="NAME", help="An add-on of the tariff.")] = None,
    module: Annotated[int | None, typer.Option(min=1, max=3, metavar="N", help="The module of § 14a EnWG.")] = None,
    controllable_device: Annotated[bool, option("--controllable-device", help="There is one under § 14a.")] = False,
    heat_pump_meter: Annotated[bool, option("--heat-pump-meter", help="Claim the levy relief of § 22 EnFG.")] = False,
    concession_class: Annotated[
        Literal["special_contract", "cooking", "heating"] | None, option(help="The class of § 2 KAV.")
    ] = None,
    commodity: Annotated[Literal["electricity", "gas"] | None, option(help="What is supplied.")] = None,
    windows: Annotated[
        list[str] | None, option("--window", metavar="SPAN", help="The hours of a register: nt=22:00-06:00.")
    ] = None,
    state: State = None,
    peak_kw: Annotated[str | None, option(metavar="N", help="The power that a capacity price counts.")] = None,
    delivery_start: Annotated[str | None, option(metavar="DAY", help="The first day of delivery, for bonuses.")] = None,
    returning: Annotated[bool, option("--returning", help="Not a new customer.")] = False,
    ignore_validity: Annotated[bool, option("--ignore-validity", help="Use prices outside their dates.")] = False,
) -> "Customer":
    from ..billing import Customer

    return Customer(
        meter=meter,
        annual_kwh=typed.number("--annual-kwh", annual_kwh) if annual_kwh else None,
        inhabitants=typed.count("--inhabitants", inhabitants) if inhabitants else None,
        amounts=typed.amounts(amounts or []),
        options=tuple(options or ()),
        module=module,  # type: ignore[arg-type]
        controllable_device=controllable_device,
        heat_pump_meter=heat_pump_meter,
        concession_class=concession_class,
        commodity=commodity,
        windows=[typed.window(text) for text in windows or []],
        state=state and state.upper(),
        peak_kw=typed.number("--peak-kw", peak_kw) if peak_kw else None,
        delivery_start=typed.day("--delivery-start", delivery_start) if delivery_start else None,
        returning=returning,
        ignore_validity=ignore_validity,
    )
