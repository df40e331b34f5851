"""What changed between two catalogues or two tariffs, in tariff terms."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from typing import Literal, TypeVar

from .catalogue import Catalogue, Tariff
from .document import SourceDocument
from .lookup import product_id
from .values import Value, values_of
from .wording import Spelling, counted, described, named, qualifiers, title

Item = TypeVar("Item")


@dataclass(frozen=True)
class ValueChange:
    """A value that was added has no `old`, and one that was removed no `new`."""

    old: Value | None
    new: Value | None

    @property
    def either(self) -> Value:
        return next(value for value in (self.new, self.old) if value)

    @property
    def differs(self) -> bool:
        return not (self.old and self.new and self.old.fields == self.new.fields)

    def in_words(self, spell: Spelling = str) -> tuple[str, str, str]:
        """What it is, the old side and the new. Conditions that both share go with the first."""
        conditions = {qualifiers(value, spell) for value in (self.old, self.new) if value}
        shared = conditions.pop() if len(conditions) == 1 else ""
        old, new = (described(one, spell).removesuffix(f", {shared}") if one else "" for one in (self.old, self.new))
        return ", ".join(filter(None, [title(self.either), shared])), old, new


@dataclass(frozen=True)
class TariffChange:
    status: Literal["added", "removed", "changed", "new_version"]
    """`new_version`: `old` is still there, and `new` follows it."""
    id: str
    old: Tariff | None
    new: Tariff | None
    values: list[ValueChange]
    notes: list[str]
    """Changes that are no values: doubts, the review, places."""


@dataclass(frozen=True)
class Changes:
    tariffs: list[TariffChange]
    documents: list[str]
    """A line for each document that differs."""

    def __bool__(self) -> bool:
        return bool(self.tariffs or self.documents)


def diff_catalogues(old: Catalogue, new: Catalogue) -> Changes:
    keys: list[Callable[[Tariff], Hashable]] = [
        lambda tariff: tariff.id,
        product_id,
        lambda tariff: (tuple(tariff.documents), tariff.name),
    ]
    changes = []
    for before, after in _paired(old.tariffs, new.tariffs, keys):
        if before and after:
            if before.model_dump(mode="json") != after.model_dump(mode="json"):
                changes.append(diff_tariffs(before, after))
        elif before:
            changes.append(TariffChange("removed", before.id, before, None, [], []))
        elif after:
            changes.append(_newcomer(after, old))
    return Changes(sorted(changes, key=lambda change: change.id), _document_changes(old, new))


def diff_tariffs(old: Tariff, new: Tariff) -> TariffChange:
    values = [change for change in side_by_side(old, new) if change.differs]
    return TariffChange("changed", new.id, old, new, values, _notes(old, new, bool(values)))


def side_by_side(old: Tariff, new: Tariff) -> list[ValueChange]:
    """All values of two tariffs, each beside its counterpart, whether they differ or not."""
    keys: list[Callable[[Value], Hashable]] = [
        lambda value: (value.subject, value.kind, repr(value.fields)),
        _by("role", "when", "variant", "unit", "limit"),
        _by("role", "when", "variant"),
        _by("when", "variant"),
        _by("role"),
    ]
    before, after = ([value for value in values_of(tariff) if value.fields] for tariff in (old, new))
    return [ValueChange(*pair) for pair in _paired(before, after, keys)]


def _by(*names: str) -> Callable[[Value], Hashable]:
    return lambda value: (value.subject, value.kind, *(repr(value.fields.get(name)) for name in names))


def _paired(
    old: Sequence[Item], new: Sequence[Item], keys: Sequence[Callable[[Item], Hashable]]
) -> list[tuple[Item | None, Item | None]]:
    """Pairs items by the first key that they share. In the order of `new`; what is left of `old` comes last."""
    partners: dict[int, int] = {}
    for key in keys:
        free: dict[Hashable, list[int]] = defaultdict(list)
        for index in sorted(set(range(len(old))) - set(partners.values())):
            free[key(old[index])].append(index)
        for index, item in enumerate(new):
            if index not in partners and (found := free.get(key(item))):
                partners[index] = found.pop(0)
    taken = set(partners.values())
    pairs: list[tuple[Item | None, Item | None]] = [
        (old[partners[index]] if index in partners else None, item) for index, item in enumerate(new)
    ]
    return pairs + [(item, None) for index, item in enumerate(old) if index not in taken]


def _newcomer(tariff: Tariff, old: Catalogue) -> TariffChange:
    earlier = [one for one in old.tariffs if one.id < tariff.id and product_id(one) == product_id(tariff)]
    if not earlier:
        return TariffChange("added", tariff.id, None, tariff, [], [])
    change = diff_tariffs(max(earlier, key=lambda one: one.id), tariff)
    return TariffChange("new_version", tariff.id, change.old, tariff, change.values, change.notes)


def _notes(old: Tariff, new: Tariff, values_differ: bool) -> list[str]:
    asked, asks = ([doubt.question for doubt in tariff.doubts] for tariff in (old, new))
    notes = [f"Compared with {old.id}"] if old.id != new.id else []
    notes += [f"New doubt: {question}" for question in asks if question not in asked]
    notes += [f"Doubt gone: {question}" for question in asked if question not in asks]
    if _review_state(old) != _review_state(new):
        notes.append(f"Review: {_review_state(old)} → {_review_state(new)}")
    if not notes and not values_differ and (differing := _differing(old, new)):
        notes.append(f"The values are the same; places or records differ in: {differing}")
    return notes


def _review_state(tariff: Tariff) -> str:
    if not tariff.review:
        return "none"
    stale = f", {len(tariff.review.stale)} stale" if tariff.review.stale else ""
    return f"{tariff.review.state} ({counted(len(tariff.review.decisions), 'decision')}{stale})"


def _differing(old: Tariff | SourceDocument, new: Tariff | SourceDocument) -> str:
    before, after = old.model_dump(mode="json"), new.model_dump(mode="json")
    return ", ".join(named(name) for name in after if before[name] != after[name])


def _document_changes(old: Catalogue, new: Catalogue) -> list[str]:
    lines = []
    for before, after in _paired(old.documents, new.documents, [lambda one: one.file, lambda one: one.sha256]):
        if before is None or after is None:
            lines += [f"{one.file}: {'added' if after else 'removed'}" for one in (before, after) if one]
        elif before.file != after.file:
            lines.append(f"{after.file}: renamed from {before.file}")
        elif before.sha256 != after.sha256:
            lines.append(f"{after.file}: the file has changed")
        elif before != after:
            lines.append(f"{after.file}: the same file, with other records of: {_differing(before, after)}")
    return sorted(lines)
