"""The figures that the sample documents share, and German ways to print them."""

from decimal import ROUND_HALF_UP, Decimal

INVENTED = "Erfundenes Beispiel: Diesen Versorger und seine Angebote gibt es nicht."
CREDITOR_ID = "DE98ZZZ09999999999"  # The Bundesbank's test number.
LEVIES_2026 = {
    "Stromsteuer": "2,050",
    "KWKG-Umlage": "0,446",
    "Aufschlag für besondere Netznutzung": "1,559",
    "Offshore-Netzumlage": "0,941",
}


def number(printed: str) -> Decimal:
    return Decimal(printed.replace(",", "."))


def german(amount: Decimal, places: int) -> str:
    return str(amount.quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP)).replace(".", ",")


def gross(net: str) -> str:
    return german(number(net) * Decimal("1.19"), 2)


def total(amounts: list[str], places: int) -> str:
    return german(sum(map(number, amounts), Decimal(0)), places)


def pair(net: str, unit: str = "") -> list[str]:
    """The net and the gross cell of a price."""
    return [f"{amount} {unit}".strip() for amount in (net, gross(net))]
