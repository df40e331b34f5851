from ...law.provisions import Provision, provisions
from ..cases import TariffCase
from ..rule import Answers, Fault, Skip, tariff_rule
from ..wording import listed

_FEWEST_CLAUSES = 10
"""Terms with fewer are taken to be an extract."""
_SAME_WAY_TO_PAY = {"standing_order": "transfer"}
_SHOWN_BY_TERMS = {
    "contract_duration": "initial_term",
    "termination": "notice",
    "price_adjustment": "price_change_notice",
    "withdrawal_right": "withdrawal_period",
}


@tariff_rule
def mandatory_content(case: TariffCase) -> Answers:
    """A contract that lacks something that § 41 EnWG requires.

    It is judged only where the order form and the terms are both present, in one file or joined with `--join`. The
    list grew on 2021-07-27 and on 2025-12-23. At least two ways to pay must be offered.

    A topic is looked for by its usual words, so what was not found gives a warning. Only a consumer's contract that
    never names the Schlichtungsstelle is an error.

    Example: Terms that do not name the Schlichtungsstelle Energie.

    Basis: § 41(1), (2) EnWG; § 36 VSBG
    """
    if reason := _reason_not_to_judge(case):
        yield Skip(reason)
        return
    missing = {topic: one.title for topic, one in provisions("content").items() if _is_missing(case, topic, one)}
    if board := missing.get("arbitration_board"):
        missing = {topic: title for topic, title in missing.items() if not topic.startswith("arbitration")}
        is_read = not any(doubt.kind in ("unread", "ocr") and not doubt.about for doubt in case.tariff.doubts)
        message = f"The contract does not name {board}, with its address and website."
        yield Fault("error" if is_read else "warning", "arbitration_board", message, None, board)
    if missing:
        titles = list(missing.values())
        yield Fault("warning", "topics", f"Nothing was found on {listed(titles)}.", None, "; ".join(titles))
    methods = case.mentions("payment_method")
    ways = {_SAME_WAY_TO_PAY.get(one.value or "", one.value or "") for one in methods}
    if len(ways) == 1:
        way, basis = ways.pop().replace("_", " "), "§ 41(2) EnWG; BGH 2019-04-10, VIII ZR 56/18"
        message = f"Only one way to pay was found ({way}); several must be offered."
        yield Fault("warning", "payment", message, way, "at least two ways", basis, evidence=methods[0].evidence)


def _reason_not_to_judge(case: TariffCase) -> str | None:
    terms = [part for document in case.documents for part in document.parts if part.kind == "terms"]
    if case.tariff.contract in ("basic", "substitute"):
        return "the contents of basic and substitute supply are set by regulation"
    if not terms or not case.has_part("order_form"):
        return "the whole contract, order form and terms, is not among the documents"
    if sum(len(part.clauses) for part in terms) < _FEWEST_CLAUSES:
        return "the terms are so short that they seem to be an extract"
    if case.is_business and not provisions()["content_for_businesses"].holds_on(case.days.offered):
        return f"on {case.days.offered} the rule protected only households"
    return None


def _is_missing(case: TariffCase, topic: str, content: Provision) -> bool:
    if not content.holds_on(case.days.offered) or (content.consumers_only and case.is_business):
        return False
    is_in_annex = content.in_gvv and (case.mentions("statute_applies") or case.has_part("statute"))
    return not (is_in_annex or case.mentions(topic) or _SHOWN_BY_TERMS.get(topic) in case.tariff.terms)
