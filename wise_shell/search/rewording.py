"""Using the words of a plan again: in another field, or as an operand of a proximity."""

from msgspec.structs import replace

from wise_shell.model.fields import TextField
from wise_shell.search import plan
from wise_shell.search.scope import Scope


class NotWordsError(Exception):
    """The plan has something other than words, such as a heading or a date."""


def in_fields(query: plan.Query, chosen: tuple[TextField, ...], scope: Scope) -> plan.Query:
    """A plan's words, looked for in other fields. What it subtracts is left as it is."""
    origin = query.span or query.origin
    match query:
        case plan.Text(_, match, times):
            return plan.Text(chosen, match, times, origin=origin)
        case plan.SetReference(number):
            return in_fields(scope.query_of(number), chosen, scope)
        case plan.Or(operands):
            return plan.Or(tuple([in_fields(operand, chosen, scope) for operand in operands]), origin=origin)
        case plan.And(operands, without):
            return plan.And(tuple([in_fields(operand, chosen, scope) for operand in operands]), without, origin=origin)
    raise NotWordsError


def as_one_match(query: plan.Query, scope: Scope) -> plan.Text:
    """A plan that is words, or any of several in the same fields."""
    origin = query.span or query.origin
    match query:
        case plan.Text(times=1):
            return replace(query, match=replace(query.match, origin=origin))
        case plan.SetReference(number):
            return as_one_match(scope.query_of(number), scope)
        case plan.Narrowed((_, moved)):
            return as_one_match(moved, scope)
        case plan.Or(operands):
            first, *others = options = [as_one_match(operand, scope) for operand in operands]
            if all(set(other.fields) == set(first.fields) for other in others):
                return plan.Text(first.fields, plan.Either(tuple(option.match for option in options), origin=origin))
    raise NotWordsError
