"""What a line would find if the keywords that an export does not sort were the authors'.

RIS has one tag for subject headings and authors' keywords, and WISE takes what it cannot tell for headings. So
`.ti,ab,kf.` passes them over, and `Asthma/` finds them. A note says what depends on that.
"""

from collections.abc import Callable, Iterator

from msgspec.structs import replace
from pyroaring import BitMap

from wise_shell.model import fields
from wise_shell.search import plan
from wise_shell.text.listing import counted

_NOTHING = plan.Or(())


def _as_authors_keywords(query: plan.Query) -> plan.Query:
    """A query as it would run on records whose headings are really their authors' keywords."""
    match query:
        case plan.And(operands, without):
            return plan.And(tuple(map(_as_authors_keywords, operands)), tuple(map(_as_authors_keywords, without)))
        case plan.Or(operands):
            return plan.Or(tuple(map(_as_authors_keywords, operands)))
        case plan.Text(chosen) if fields.AUTHOR_KEYWORD_WORDS in chosen:
            return replace(query, fields=tuple(dict.fromkeys((*chosen, fields.HEADING_WORDS))))
        case plan.Text(chosen):
            return replace(query, fields=tuple(field for field in chosen if field is not fields.HEADING_WORDS))
        case plan.Key(fields.AUTHOR_KEYWORD, value):
            return plan.Or((query, plan.Key(fields.HEADING, value)))
        case plan.Key(fields.HEADING) | plan.Indexed(fields.HEADING, subheadings=()):
            return _NOTHING
    return query


def _tells_them_apart(query: plan.Query) -> bool:
    if isinstance(query, plan.Text):
        return (fields.AUTHOR_KEYWORD_WORDS in query.fields) != (fields.HEADING_WORDS in query.fields)
    return isinstance(query, plan.Key | plan.Indexed) and query.field in (fields.HEADING, fields.AUTHOR_KEYWORD)


def notes(query: plan.Query, found: BitMap, mixed: BitMap, run: Callable[[plan.Query], BitMap]) -> Iterator[str]:
    """`found` is what the query finds, and `mixed` are the records with such keywords."""
    if not any(map(_tells_them_apart, plan.walk(query))):
        return
    otherwise = run(_as_authors_keywords(query))
    gained, lost = (otherwise - found) & mixed, (found - otherwise) & mixed
    changes = [f"{verb} {counted(len(each), 'record')}" for verb, each in (("gain", gained), ("lose", lost)) if each]
    if changes:
        yield (
            "Some exports do not tell subject headings from authors' keywords, and theirs were taken for headings. "
            f"If they are the authors', this set would {' and '.join(changes)}."
        )
