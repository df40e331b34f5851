"""From documents that have been read to tariffs."""

from collections.abc import Sequence

from ..schema import SourceDocument, Tariff
from ..support import InputError
from . import profile
from .assembly.accounting import set_aside
from .assembly.source import Source, read_source
from .assembly.tariffs import build_tariffs
from .document import Document
from .drafting import describe
from .structure import analyse

_NOTHING_FOUND = "it states no price, fee or term of a supply contract"


def interpret(sources: Sequence[tuple[SourceDocument, Document]]) -> tuple[list[SourceDocument], list[Tariff]]:
    """One document, or several that are joined. Returns the documents' records filled in, and their tariffs."""
    records: dict[str, SourceDocument] = {}
    group: list[Source] = []
    for record, document in sources:
        if not document.text.strip():
            raise InputError(record.file, "no legible text was found")
        if not profile.is_german(document.text):
            raise InputError(record.file, "the text is not German")
        structure = analyse(document)
        reason = profile.reason_to_turn_away(document, structure)
        if not reason:
            group.append(read_source(document, structure))
        fields = {"format": document.format, "pages": document.pages, "turned_away": reason}
        records[document.id] = record.model_copy(update=describe(document, structure) | fields)
    is_empty = not any(source.terms or source.homeless or source.products for source in group)
    tariffs = [] if is_empty else build_tariffs(group)
    for source in group:
        update = {"set_aside": set_aside(source, tariffs), "turned_away": _NOTHING_FOUND if is_empty else None}
        records[source.document.id] = records[source.document.id].model_copy(update=update)
    return list(records.values()), tariffs
