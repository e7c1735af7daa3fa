"""Having Lark compile a grammar into the tables that `parsing` follows."""

from pathlib import Path
from typing import Any

from lark import GrammarError, Lark
from lark.parsers.lalr_analysis import Shift

from wise_shell.query.dialects.parsing import Production, State, Tables


def lark_parser(text: str, parts: Path, *, strict: bool = False) -> Lark:
    """`parts` is the file that the grammar imports from."""
    return Lark(text, source_path=str(parts), parser="lalr", strict=strict)


def _production(rule: Any) -> Production:
    if not rule.expansion or any(each.is_term and each.filter_out != (each.name[0] == "_") for each in rule.expansion):
        raise GrammarError(f"The rule {rule.origin.name} may not match nothing, and its terminals need names.")
    symbol = str(rule.origin.name)
    name = str(rule.alias or ("" if symbol.startswith("_") else symbol))
    return Production(symbol, len(rule.expansion), name, only_if_several=rule.options.expand1 and not rule.alias)


def _tried(lexer: Any) -> list[str]:
    return [str(terminal.name) for terminal in lexer.scanner.terminals]


def _in_order(table: Any) -> list[int]:
    """Lark numbers its states differently in each run. This is the order in which they are first reached."""
    found = [table.start_states["start"]]
    for state in found:
        for _, (action, target) in sorted(table.states[state].items()):
            if action is Shift and target not in found:
                found.append(target)
    return found


def tables_of(parser: Lark, checksum: int) -> Tables:
    frontend: Any = parser.parser
    table, lexers = frontend.parser.parser.parse_table, frontend.lexer.lexers
    order = _in_order(table)

    def state(number: int) -> State:
        terminals, actions = _tried(lexers[number]), sorted(table.states[number].items())
        if also_matching := list(lexers[number].callback):
            raise GrammarError(f"{also_matching[0]} matches a fixed terminal too. Give one of them a priority.")
        return State(
            terminals,
            moves={str(symbol): order.index(to) for symbol, (action, to) in actions if action is Shift},
            reductions={str(symbol): parser.rules.index(by) for symbol, (action, by) in actions if action is not Shift},
        )

    return Tables(
        checksum,
        patterns={str(terminal.name): terminal.pattern.to_regexp() for terminal in parser.terminals},
        ignored=[str(name) for name in parser.ignore_tokens],
        any_terminal=_tried(frontend.lexer.root_lexer),
        productions=[_production(rule) for rule in parser.rules],
        states=[state(number) for number in order],
        final_state=order.index(table.end_states["start"]),
    )
