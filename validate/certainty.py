"""An error needs facts that were read without doubt."""

from dataclasses import replace

from ..schema import Tariff
from .rule import Fault

# That net and gross do not fit is the finding itself, and no reason to distrust it.
_NO_REASON_TO_DISTRUST = ("arithmetic",)
_ABOUT_EVERYTHING = ("validity",)


def weighed(fault: Fault, tariffs: list[Tariff]) -> Fault:
    if fault.severity != "error":
        return fault
    is_approved = bool(tariffs) and all(tariff.review and tariff.review.state == "approved" for tariff in tariffs)
    if any(evidence.ocr for evidence in fault.evidence) and not is_approved:
        return lowered(fault, "This was read by character recognition: compare it with the page.")
    doubts = (doubt for tariff in tariffs for doubt in tariff.doubts if doubt.kind not in _NO_REASON_TO_DISTRUST)
    for doubt in doubts:
        if fault.about and (set(doubt.about) & set(fault.about) or doubt.kind in _ABOUT_EVERYTHING):
            return lowered(fault, "The reading is in doubt: compare it with the document.")
    return fault


def lowered(fault: Fault, why: str) -> Fault:
    return replace(fault, severity="warning", message=f"{fault.message} {why}")
