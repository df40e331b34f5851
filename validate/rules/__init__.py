"""The rules. Each function with `@tariff_rule` or `@document_rule` in a module of this folder is one."""

from collections.abc import Iterable
from importlib import import_module
from pkgutil import iter_modules

from ...support import TarifwerkError
from ..rule import Rule


def _discover() -> dict[str, Rule]:
    modules = [import_module(f"{__name__}.{module.name}") for module in iter_modules(__path__)]
    rules = [value for module in modules for value in vars(module).values() if isinstance(value, Rule)]
    return {rule.id: rule for rule in sorted(rules, key=lambda rule: rule.id)}


RULES = _discover()


def find_rule(identifier: str) -> Rule:
    if identifier not in RULES:
        raise TarifwerkError(f'there is no rule "{identifier}"; the rules are {", ".join(RULES)}')
    return RULES[identifier]


def chosen_rules(select: Iterable[str], ignore: Iterable[str]) -> list[Rule]:
    selected, ignored = _named(select), _named(ignore)
    rules = [rule for rule in RULES.values() if rule.id in (selected or RULES) and rule.id not in ignored]
    if not rules:
        raise TarifwerkError("every rule that is selected is also ignored")
    return rules


def _named(identifiers: Iterable[str]) -> set[str]:
    return {find_rule(one).id for one in ([identifiers] if isinstance(identifiers, str) else identifiers)}
