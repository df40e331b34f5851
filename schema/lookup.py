"""Finds a tariff by what a person types."""

import re
import unicodedata

from ..support import TarifwerkError
from .catalogue import Catalogue, Tariff

_VERSION = re.compile(r"/\d{4}-\d\d-\d\d$")
_MOST_LISTED = 12


def product_id(tariff: Tariff) -> str:
    """What the ids of all versions of a product share."""
    return unversioned(tariff.id)


def unversioned(tariff_id: str) -> str:
    return _VERSION.sub("", tariff_id)


def find_versions(catalogue: Catalogue, query: str | None = None) -> list[Tariff]:
    """The matching versions of one product, oldest first. `query` is an id, a part of an id or name, or words
    of those and of the supplier's name.
    """
    matches = _matches(catalogue.tariffs, query)
    if len({product_id(tariff) for tariff in matches}) != 1:
        raise _no_single(catalogue, query, matches)
    return sorted(matches, key=lambda tariff: str(tariff.valid_from or ""))


def find_tariff(catalogue: Catalogue, query: str | None = None) -> Tariff:
    """The one tariff that `query` means. It may be left out where the catalogue has only one."""
    matches = _matches(catalogue.tariffs, query)
    if len(matches) != 1:
        raise _no_single(catalogue, query, matches)
    return matches[0]


def _plain(text: str) -> str:
    return " ".join(unicodedata.normalize("NFC", text).casefold().split())


def _matches(tariffs: list[Tariff], query: str | None) -> list[Tariff]:
    if query is None:
        return tariffs
    wanted = _plain(query)
    exact = [one for one in tariffs if wanted in (_plain(one.id), _plain(product_id(one)), _plain(one.name))]
    in_part = [one for one in tariffs if wanted in _plain(one.id) or wanted in _plain(one.name)]
    return exact or in_part or [one for one in tariffs if _has_all_words(one, wanted)]


def _has_all_words(tariff: Tariff, query: str) -> bool:
    names = _plain(f"{tariff.id} {tariff.name} {tariff.supplier.name or ''}")
    return all(word in names for word in query.split())


def _no_single(catalogue: Catalogue, query: str | None, matches: list[Tariff]) -> TarifwerkError:
    if not catalogue.tariffs:
        return TarifwerkError("the catalogue holds no tariff")
    if query is None:
        problem = "the catalogue holds several tariffs; choose one with --tariff"
    else:
        problem = f'"{query}" fits several tariffs' if matches else f'no tariff fits "{query}"; there are'
    listed = matches or catalogue.tariffs
    lines = [f"  {tariff.id}  ({tariff.name})" for tariff in listed[:_MOST_LISTED]]
    more = [f"  and {len(listed) - _MOST_LISTED} more"] if len(listed) > _MOST_LISTED else []
    return TarifwerkError("\n".join([f"{problem}:", *lines, *more]))
