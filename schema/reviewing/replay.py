"""Applies the decisions of review files to what was read. Each is either applied or listed as stale."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ..catalogue import Catalogue, Tariff
from ..lookup import product_id, unversioned
from ..review import AcceptedFinding, Action, Decision, RemovedTariff, Review, StaleDecision
from ..values import fingerprint
from .applying import applied
from .editing import with_fields
from .files import Section
from .locating import NotApplicable, find_value, stands_at

_DOCUMENT_CHANGED = "the document has changed"


@dataclass
class Outcome:
    """One tariff, before and after its decisions."""

    as_read: Tariff
    tariff: Tariff
    decisions: list[Decision] = field(default_factory=list)
    stale: list[StaleDecision] = field(default_factory=list)
    removal: Decision | None = None
    touched: dict[tuple[str, str], Action] = field(default_factory=dict)
    """What was done to a value, by its subject and present id. A correction outranks a later confirmation."""

    def take(self, decision: Decision) -> None:
        if self.removal:
            raise NotApplicable("the tariff was removed")
        if (decision.action, decision.subject, decision.id) == ("remove", "tariff", ""):
            if decision.old.get("name") != self.tariff.name:
                raise NotApplicable("the tariff is no longer the one that the reviewer saw")
            self.removal = decision
        else:
            before, self.tariff = self.tariff, applied(decision, self.tariff, self.as_read)
            if decision.action == "confirm":
                self.touched.setdefault((decision.subject, find_value(before, decision).id), "confirm")
            elif decision.action == "correct":
                self.touched[decision.subject, find_value(before, decision).id] = "correct"
            elif decision.action == "add":
                self.touched[decision.subject, decision.id] = "add"
        self.decisions.append(decision)


@dataclass(frozen=True)
class Reviewed:
    catalogue: Catalogue
    outcomes: dict[str, Outcome]
    """By the tariff's id. Removed tariffs are among them."""


def replay(as_read: Catalogue, sections: Mapping[str, list[Section]]) -> Reviewed:
    """`as_read` holds one document or one joined group, and `sections` their decisions by the document's id."""
    outcomes = {tariff.id: Outcome(tariff, tariff) for tariff in as_read.tariffs}
    homeless: dict[str, list[StaleDecision]] = {document.id: [] for document in as_read.documents}
    hashes = {document.sha256 for document in as_read.documents}
    filed = [(document, section) for document, found in sections.items() for section in found]
    # Sections that apply come first, since one of them may add the tariff that a stale one speaks of.
    for document, section in sorted(filed, key=lambda pair: not hashes.issuperset(pair[1].sha256)):
        if not hashes.issuperset(section.sha256):
            cause = _DOCUMENT_CHANGED
        elif not (cause := _apply(section, outcomes, list(homeless))):
            continue
        stale = [StaleDecision(tariff=section.tariff, cause=cause, decision=one) for one in section.decisions]
        heir = outcomes.get(section.tariff) or _other_version(section, outcomes)
        (heir.stale if heir else homeless[document]).extend(stale)
    for outcome in outcomes.values():
        if outcome.decisions or outcome.stale:
            outcome.tariff = outcome.tariff.model_copy(update={"review": _review(outcome)})
    return Reviewed(_catalogue(as_read, outcomes, homeless), outcomes)


def _apply(section: Section, outcomes: dict[str, Outcome], documents: list[str]) -> str:
    """Returns why none of the section applies, or nothing."""
    decisions = list(section.decisions)
    outcome = outcomes.get(section.tariff) or _renamed(section, outcomes)
    if decisions and (decisions[0].action, decisions[0].subject) == ("add", "tariff"):
        if outcome:
            return "a tariff of this id is there already"
        try:
            new = with_fields(Tariff(id=section.tariff, name="", documents=documents), "tariff", "", decisions[0].new)
        except NotApplicable as error:
            return str(error)
        outcome = outcomes[new.id] = Outcome(new, new, [decisions.pop(0)])
    if outcome is None:
        return "the tariff is no longer read"
    for decision in decisions:
        try:
            outcome.take(decision)
        except NotApplicable as error:
            outcome.stale.append(StaleDecision(tariff=section.tariff, cause=str(error), decision=decision))
    return ""


def _renamed(section: Section, outcomes: dict[str, Outcome]) -> Outcome | None:
    found = [
        outcome
        for outcome in outcomes.values()
        if section.place and any(stands_at(one.evidence, section.place) for one in outcome.as_read.components)
    ]
    return found[0] if len(found) == 1 else None


def _other_version(section: Section, outcomes: dict[str, Outcome]) -> Outcome | None:
    versions = [one for one in outcomes.values() if product_id(one.as_read) == unversioned(section.tariff)]
    return max(versions, key=lambda one: one.as_read.id, default=None)


def _review(outcome: Outcome) -> Review:
    approved = {one.old["fingerprint"] for one in outcome.decisions if one.action == "approve"}
    is_approved = bool(approved) and fingerprint(outcome.tariff) in approved
    accepted = {
        one.id: AcceptedFinding(key=one.id, rule=str(one.old.get("rule", "")), reason=one.reason, by=one.by, at=one.at)
        for one in outcome.decisions
        if one.action == "accept"
    }
    return Review(
        state="approved" if is_approved else "stale" if outcome.stale else "open",
        decisions=outcome.decisions,
        accepted=list(accepted.values()),
        stale=outcome.stale,
    )


def _catalogue(as_read: Catalogue, outcomes: dict[str, Outcome], homeless: dict[str, list[StaleDecision]]) -> Catalogue:
    documents = []
    for document in as_read.documents:
        gone = [one for one in outcomes.values() if one.removal and one.tariff.documents[:1] == [document.id]]
        removed = [RemovedTariff(tariff=one.tariff.id, decision=one.removal) for one in gone if one.removal]
        stale = homeless[document.id] + [decision for one in gone for decision in one.stale]
        update: dict[str, object] = {"removed_tariffs": removed, "stale_decisions": stale}
        if outcomes and not as_read.tariffs:
            update["turned_away"] = None
        documents.append(document.model_copy(update=update))
    return Catalogue(documents=documents, tariffs=[one.tariff for one in outcomes.values() if not one.removal])
