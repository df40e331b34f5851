"""What one decision does to a tariff."""

from typing import Any

from ..catalogue import Tariff
from ..doubts import Candidate
from ..review import Decision, Subject
from ..values import Value, fields_of, fingerprint, values_of
from .editing import with_fields, without
from .locating import NotApplicable, find_doubt, find_value, is_alike, value_by_id

_CHANGED = "the value is no longer what the reviewer saw"
_ESSENTIAL = ("kind", "role", "net", "gross", "unit", "value")


def applied(decision: Decision, tariff: Tariff, as_read: Tariff) -> Tariff:
    """`tariff` is what the earlier decisions made of `as_read`. Raises NotApplicable rather than guess."""
    match decision.action, decision.subject:
        case "approve", "tariff":
            _check_approval(decision, tariff)
            return tariff
        case "accept", "finding":
            if not decision.reason.strip():
                raise NotApplicable("a reason is needed to accept a finding")
            return tariff
        case "answer", "doubt":
            return _answered(decision, tariff, as_read)
        case "add", "component" | "fee" | "term":
            return _added(decision, tariff)
        case "confirm" | "correct" | "remove", "component" | "fee" | "term" | "tariff":
            return _changed(decision, tariff)
    raise NotApplicable(f"there is no way to {decision.action} a {decision.subject} here")


def _check_approval(decision: Decision, tariff: Tariff) -> None:
    if decision.old.get("fingerprint") != fingerprint(tariff):
        raise NotApplicable("the values are no longer those that the reviewer saw")
    if tariff.doubts:
        raise NotApplicable("the tariff has open doubts")


def _changed(decision: Decision, tariff: Tariff) -> Tariff:
    value = find_value(tariff, decision)
    if decision.action == "correct":
        if decision.subject == "tariff" and decision.new.keys() != {decision.id}:
            raise NotApplicable("a correction to the tariff sets the one field that its id names")
        # A value that has come to be read as the reviewer wanted it needs no correcting, and is no conflict.
        for name in ("kind", "unit", *decision.new):
            if value.fields.get(name) not in (decision.old.get(name), decision.new.get(name, decision.old.get(name))):
                raise NotApplicable(_CHANGED)
        return with_fields(tariff, value.subject, value.id, decision.new)
    compared = _ESSENTIAL if decision.action == "remove" else (*value.fields, *decision.old)
    if any(value.fields.get(name) != decision.old.get(name) for name in compared):
        raise NotApplicable(_CHANGED)
    return without(tariff, value.subject, value.id) if decision.action == "remove" else tariff


def _added(decision: Decision, tariff: Tariff) -> Tariff:
    others = [value for value in values_of(tariff) if value.subject == decision.subject]
    if any(value.id == decision.id for value in others):
        raise NotApplicable("the tariff has this value already; correct that one instead")
    result = with_fields(tariff, decision.subject, decision.id, decision.new)
    new = value_by_id(result, decision.subject, decision.id)
    if decision.subject != "term" and any(_would_double(new, other) for other in others):
        raise NotApplicable("the tariff has this value already, under the same conditions; correct that one instead")
    return result


def _would_double(new: Value, other: Value) -> bool:
    """Also guards against a later version that reads by itself what a reviewer once had to add."""
    if not is_alike(new.fields, other.fields):
        return False
    if new.kind in ("other", "bonus"):
        return any(side in new.fields and new.fields[side] == other.fields.get(side) for side in ("net", "gross"))
    return all(new.fields.get(name) == other.fields.get(name) for name in ("role", "limit", "replaces"))


def _answered(decision: Decision, tariff: Tariff, as_read: Tariff) -> Tariff:
    doubt = find_doubt(tariff, decision)
    tariff = tariff.model_copy(update={"doubts": [one for one in tariff.doubts if one is not doubt]})
    if "answer" not in decision.new:
        if not decision.reason.strip():
            raise NotApplicable("pick one of the answers, or give a reason")
        return tariff
    for candidate in doubt.candidates:
        if candidate.label == decision.new["answer"]:
            return _with_candidate(candidate, tariff, as_read)
    raise NotApplicable("this answer is no longer offered")


def _with_candidate(candidate: Candidate, tariff: Tariff, as_read: Tariff) -> Tariff:
    for identifier in candidate.removes:
        tariff = without(without(tariff, "component", identifier), "fee", identifier)
    for component in candidate.components:
        if any(one.id == component.id for one in as_read.components):
            tariff = _merged(tariff, as_read, "component", component.id, fields_of(component))
        else:
            others = [one for one in tariff.components if one.id != component.id]
            tariff = tariff.model_copy(update={"components": [*others, component]})
    for fee in candidate.fees:
        if any(one.id == fee.id for one in as_read.fees):
            tariff = _merged(tariff, as_read, "fee", fee.id, fields_of(fee))
        else:
            tariff = tariff.model_copy(update={"fees": [*(one for one in tariff.fees if one.id != fee.id), fee]})
    tariff = tariff.model_copy(update={"terms": tariff.terms | candidate.terms})
    return with_fields(tariff, "tariff", "", {str(name): content for name, content in candidate.fields.items()})


def _merged(tariff: Tariff, as_read: Tariff, subject: Subject, identifier: str, wanted: dict[str, Any]) -> Tariff:
    """A candidate is a whole value. Only what it changes is taken, so that it undoes no earlier decision."""
    read, now = value_by_id(as_read, subject, identifier).fields, value_by_id(tariff, subject, identifier).fields
    changes = {name: wanted.get(name) for name in read | wanted if wanted.get(name) != read.get(name)}
    if any(now.get(name) not in (read.get(name), content) for name, content in changes.items()):
        raise NotApplicable("this answer would undo a correction; settle the doubt with a reason instead")
    return with_fields(tariff, subject, identifier, changes)
