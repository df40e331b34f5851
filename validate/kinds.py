"""What the catalogue's kinds and units mean in the law's rates."""

from datetime import date

from ..law import Rate
from .cases import TariffCase

LEVIES = {
    "electricity_tax": "electricity_tax",
    "energy_tax": "energy_tax",
    "eeg_levy": "eeg_levy",
    "chp_levy": "chp_levy",
    "offshore_levy": "offshore_levy",
    "interruptible_loads_levy": "interruptible_loads_levy",
    "special_grid_use_levy": "special_grid_use_levy",
    "co2_price": "co2_certificate",
    "gas_storage_levy": "gas_storage_levy",
    "balancing_levy": "balancing_levy",
}
"""The law's item for each kind of component."""
TIMES_A_YEAR = {"EUR/year": 1, "EUR/month": 12, "EUR/day": 365}
ORDINARY_BANDS = ("", "ncg", "gaspool")


def lawful_rates(case: TariffCase, kind: str, day: date) -> list[Rate]:
    """One rate, or one for each market area of the time."""
    rates = (case.rate(LEVIES[kind], day, band) for band in ORDINARY_BANDS if kind in LEVIES)
    return [rate for rate in rates if rate]
