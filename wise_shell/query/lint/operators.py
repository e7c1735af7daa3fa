"""Rules on operators: mixed without brackets, left out, in lower case, or where a proximity cannot take them."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from wise_shell.query import ordering, syntax
from wise_shell.query.description import LEFT_TO_RIGHT, Order
from wise_shell.query.lint.findings import Finding, abridged, finding_at, finding_on, shown
from wise_shell.query.lint.outline import AllOf, Search, SoughtHeading, Together, within
from wise_shell.query.lint.strategy import Strategy
from wise_shell.query.ordering import OperatorRun
from wise_shell.query.syntax import Node, Operator, Quoting, Span
from wise_shell.text.listing import some_of

_LONGEST_OPERAND = 30
_MOST_OPERANDS = 4
_LONGEST_READING = 240


def _rank(name: str, order: Order) -> int:
    return next(at for at, rank in enumerate(order) if name in rank)


def _is_word(node: Node) -> bool:
    return isinstance(node, syntax.SearchTerm) and node.quoting is Quoting.BARE


def _is_limit(node: Node) -> bool:
    return isinstance(node.operand if isinstance(node, syntax.Fielded) else node, syntax.NamedLimit | syntax.Period)


def _loose_phrases(run: OperatorRun) -> dict[Operator, Span]:
    """Each AND that is implied between unquoted words, with all the words that stand together there."""
    found: dict[Operator, Span] = {}

    def parts_words(at: int) -> bool:
        before, after = run.operands[at : at + 2]
        # In `heart attack:ti` the code is the last word's.
        if isinstance(after, syntax.Fielded) and after.span.start == after.operand.span.start:
            after = after.operand
        return not run.operators[at].span.text and _is_word(before) and _is_word(after)

    for are_words, group in groupby(range(len(run.operators)), parts_words):
        if are_words:
            places = list(group)
            phrase = run.operands[places[0]].span.to(run.operands[places[-1] + 1].span)
            found |= {run.operators[at]: phrase for at in places}
    return found


def _as_grouped(run: OperatorRun, order: Order) -> str:
    """A run with the brackets that its platform supplies: `(a OR b) AND c`. Long lists lose their middles."""
    typed = {operator.name: operator.span.text for operator in run.operators if operator.span.text}

    groups: set[str] = set()

    def bracketed(first: str, following: list[tuple[str, str]]) -> str:
        last = len(following) - 1
        first_group = next((at for at, (_, operand) in enumerate(following) if operand in groups), last)
        kept = range(last + 1) if last + 1 < _MOST_OPERANDS else (first_group, last)
        rest = (f"{typed.get(name, name)} {each if at in kept else '...'}" for at, (name, each) in enumerate(following))
        groups.add(text := f"({' '.join([first, *(each for each, _ in groupby(rest))])})")
        return text

    operands, operators = ordering.with_proximity_ranked(run, order)
    texts = [shown(each.span, _LONGEST_OPERAND) for each in operands]
    grouped = ordering.grouped(texts, [each.name for each in operators], order, bracketed)
    return abridged(grouped[1:-1] if operators else grouped, _LONGEST_READING)


def _first_doubtful(operators: Sequence[Operator], order: Order) -> Operator | None:
    """The operator at which the order starts to matter. AND and NOT alone mean the same in most orders."""
    names = [operator.name for operator in operators]
    if "OR" in names:
        return next((each for each in operators if (each.name == "OR") != (names[0] == "OR")), None)
    if "NOT" in names and _rank("NOT", order) < _rank("AND", order):
        return next((each for each in operators[names.index("NOT") :] if each.name == "AND"), None)
    return None


def _authors_operators(run: OperatorRun, order: Order) -> list[Operator]:
    """Without those that a clause or an unquoted phrase implies, or that a platform writes itself."""
    phrases = _loose_phrases(run)
    operators = [each for each in run.operators if each.is_written and each not in phrases]
    # A platform that goes from left to right puts a limit after a list itself, with no brackets.
    for operand in reversed(run.operands) if order == LEFT_TO_RIGHT else ():
        if not (operators and operators[-1].name == "AND" and _is_limit(operand)):
            break
        operators.pop()
    return operators


def _mixed(search: Search, run: OperatorRun) -> Iterator[Finding]:
    dialect = search.dialect
    operators = _authors_operators(run, dialect.order)
    has_or, doubtful = any(each.name == "OR" for each in operators), _first_doubtful(operators, dialect.order)
    near = next((each for each in run.operands if isinstance(each, syntax.Proximity)), None)
    if doubtful and (implied := next((each for each in operators if not each.span.text), None)):
        before = run.operands[run.operators.index(implied)]
        message = (
            f"No operator follows {shown(before.span)}, so {dialect.title} uses AND, in a list that also has "
            f"{'OR' if has_or else 'NOT'}. Add the operator that you mean."
        )
        yield finding_at(search.step, implied.span.column, "missing-operator", message)
    elif doubtful:
        names = some_of(list(dict.fromkeys(each.name for each in operators)))
        is_unconfirmed = any(doubt.attribute == "order" for doubt in dialect.doubts)
        message = (
            f"{names} are mixed without brackets. {dialect.title} {'probably reads' if is_unconfirmed else 'reads'} "
            f"this as {_as_grouped(run, dialect.order)}. Add brackets that say what you mean."
        )
        yield finding_at(search.step, doubtful.span.column, "mixed-operators", message)
    elif near and has_or and ("NEAR",) in dialect.order:
        message = (
            f"OR and a proximity are mixed without brackets. {dialect.title} may apply OR first, and so take the "
            f"terms around {shown(near.span)} into it. Put the proximity in brackets."
        )
        yield finding_at(search.step, near.span.column, "mixed-operators", message)


def mixed_operators(strategy: Strategy) -> Iterator[Finding]:
    for search in strategy.searches:
        for run in search.runs:
            yield from _mixed(search, run)


def unquoted_phrases(strategy: Strategy) -> Iterator[Finding]:
    """Words side by side in a list of alternatives are nearly always meant as a phrase."""
    for search in strategy.searches:
        lists = [run for run in search.runs if any(each.name == "OR" for each in run.operators)]
        phrases = sorted({span for run in lists for span in _loose_phrases(run).values()}, key=lambda span: span.start)
        if not phrases:
            continue
        dialect = search.dialect
        cuts_list = _rank("AND", dialect.order) <= _rank("OR", dialect.order)
        harm = "That AND cuts the list of alternatives in two" if cuts_list else "They may then be far apart"
        message = (
            f"{dialect.title} puts AND between the unquoted words of {some_of([*map(shown, phrases)], 3)}. {harm}. "
            f"Put each phrase in quotes, or join its words with {dialect.proximity}."
        )
        yield finding_at(search.step, phrases[0].column, "unquoted-phrase", message)


def lower_case_operators(strategy: Strategy) -> Iterator[Finding]:
    for search in (each for each in strategy.searches if each.dialect.capital_operators):
        spans = [operator.span for run in search.runs for operator in run.operators if operator.is_written]
        if lower := [span for span in spans if span.text.isalpha() and not span.text.isupper()]:
            first = min(lower, key=lambda span: span.start)
            message = (
                f"{search.dialect.title} asks for operators in capitals, and may take '{first.text}' for a word. "
                f"Write {first.text.upper()}, or quote the phrase that it is part of."
            )
            yield finding_at(search.step, first.column, "lower-case-operator", message)


def proximity_operands(strategy: Strategy) -> Iterator[Finding]:
    for together in (each for each in strategy.elements if isinstance(each, Together)):
        if misfit := next((each for each in within(together) if isinstance(each, AllOf | SoughtHeading)), None):
            what = "a heading" if isinstance(misfit, SoughtHeading) else "AND or NOT"
            message = (
                f"{shown(misfit.span)} has {what}, which has no place in a text and so cannot stand beside "
                f"{misfit.search.dialect.proximity}. Use only words, phrases and OR there."
            )
            yield finding_on(misfit, "syntax", message)
