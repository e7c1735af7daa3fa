"""Automatic Term Mapping: what PubMed makes of words without a tag, as far as a thesaurus and the records can tell.

The longest run of words that is a heading or an entry term, or else a journal or an author, is mapped first:

    child rearing costs
    ("child rearing"[MeSH Terms] OR ("child"[All Fields] AND "rearing"[All Fields])) AND ("costs"[All Fields] OR ...)
"""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from wise_shell.index.database import Database
from wise_shell.index.terms import matching
from wise_shell.model import fields, subheadings
from wise_shell.model.term import Term
from wise_shell.query import headings
from wise_shell.query.description import HeadingRules
from wise_shell.query.syntax import Forms, SearchTerm
from wise_shell.query.word_rules import forms_of
from wise_shell.search import phrases, plan, subjects
from wise_shell.text.folding import keyword_term, words

_LONGEST_RUN = 6
_MOST_INITIALS = 2
_IGNORED = """
a about again all almost also although always among an and another any are as at be because been before being between
both but by can could did do does done due during each either enough especially etc for found from further had has have
having here how however i if in into is it its itself just kg km made mainly make may mg might ml mm most mostly must
nearly neither no nor obtained of often on our overall perhaps pmid quite rather really regarding seem seen several
should show showed shown shows significantly since so some such than that the their theirs them then there therefore
these they this those through thus to upon various very was we were what when which while with within without would
"""
_STOP_WORDS = frozenset(_IGNORED.split())
_WITHOUT_ENTRY_TERMS = (
    "Words without a tag were searched in all fields, with their plurals. PubMed's Automatic Term Mapping also adds "
    "headings by their entry terms, which {lack}, and related words. So PubMed may find more."
)
_RELATED_WORDS = "PubMed's Automatic Term Mapping also adds related words and drug names, so it may find more."


class _Mapped(NamedTuple):
    """A plan, and how PubMed's search details would show it."""

    query: plan.Query
    shown: str


def _joined(parts: Sequence[_Mapped], operator: str) -> _Mapped:
    parts = list({part.shown: part for part in parts}.values())
    if len(parts) == 1:
        return parts[0]
    combine = plan.any_of if operator == "OR" else plan.all_of
    return _Mapped(combine([part.query for part in parts]), f"({f' {operator} '.join(part.shown for part in parts)})")


class TermMapper:
    def __init__(self, database: Database, note: Callable[[str], None]) -> None:
        self._database, self._note = database, note

    def mapped(self, terms: Sequence[SearchTerm]) -> plan.Query:
        """For unquoted words without wildcards, side by side."""
        texts = [word for term in terms for word in term.pattern.split() if words(word)]
        parts, is_any_mapped = [], False
        for run, found in self._longest_runs(texts):
            is_any_mapped |= found is not None
            if found or keyword_term(run[0]) not in _STOP_WORDS:
                parts.append(found or self._in_all_fields(run[0]))
        whole = _joined(parts or [self._in_all_fields(text) for text in texts], "AND")
        drops_stop_words = 0 < len(parts) < len(texts)
        if is_any_mapped or drops_stop_words:
            self._note(f"{' '.join(texts)} was searched as {whole.shown}")
        self._note(self._shortfall())
        return whole.query

    def _longest_runs(self, texts: Sequence[str]) -> Iterator[tuple[Sequence[str], _Mapped | None]]:
        """From the left, the longest run of words that maps, or else one word that does not."""
        at = 0
        while at < len(texts):
            runs = (texts[at:stop] for stop in range(min(at + _LONGEST_RUN, len(texts)), at, -1))
            mapping = ((run, found) for run in runs if (found := self._run(run)))
            run, found = next(mapping, (texts[at : at + 1], None))
            yield run, found
            at += len(run)

    def _shortfall(self) -> str:
        thesaurus = self._database.thesaurus
        if thesaurus.name and thesaurus.has_entry_terms():
            return _RELATED_WORDS
        return _WITHOUT_ENTRY_TERMS.format(lack=f"{thesaurus.name} lacks" if thesaurus.name else "need a thesaurus")

    def _is_in_text(self, word: str) -> bool:
        return any(self._database.postings(field, [matching(word)]) for field in fields.TEXT_FUNCTIONS["TEXT"])

    def _in_all_fields(self, text: str) -> _Mapped:
        """A word with its other forms, of which those are shown that some record has; or a phrase."""
        found = words(text)
        shown = [" ".join(found)]
        if len(found) == 1:
            shown += filter(self._is_in_text, forms_of(found[0], subjects.LOOSE_FORMS)[1:])
        listed = " OR ".join(f'"{each}"[All Fields]' for each in shown)
        match = phrases.phrase(found, subjects.LOOSE_FORMS if len(found) == 1 else Forms.GREEK)
        return _Mapped(plan.Text(fields.ALL_WORDS, match), f"({listed})" if len(shown) > 1 else listed)

    def _as_words(self, text: str) -> _Mapped:
        """Each of its words anywhere, unless one is a number or a letter, as in Protein C."""
        found = words(text)
        if any(word.isdigit() or len(word) == 1 for word in found):
            return self._in_all_fields(text)
        return _joined(
            [self._in_all_fields(word) for word in found if word not in _STOP_WORDS or len(found) == 1], "AND"
        )

    def _heading(self, entry: Term) -> _Mapped:
        is_type = subjects.is_publication_type(entry)
        field, tag = (fields.TYPE, "Publication Type") if is_type else (fields.HEADING, "MeSH Terms")
        query = subjects.indexed_with(self._database, field, entry.name, [entry], explode=True)
        return _Mapped(query, f'"{entry.name.lower()}"[{tag}]')

    def _subjects(self, text: str) -> list[_Mapped]:
        database, term = self._database, keyword_term(text)
        entries = subjects.entries_for(database, term, loosely=True) if database.thesaurus.name else []
        found = [each for entry in entries for each in (self._heading(entry), self._as_words(entry.name))]
        # A subheading's code, such as `su`, is not mapped.
        if len(term) > len("su") and (name := subheadings.subheading_name(term)):
            family = headings.subheading_names(name, HeadingRules(), explode=True, column=0)
            query = plan.any_of([subjects.as_assigned(fields.SUBHEADING, each) for each in family])
            found.append(_Mapped(query, f'"{name}"[MeSH Subheading]'))
        return found

    def _run(self, run: Sequence[str]) -> _Mapped | None:
        """The first of PubMed's tables that has a run of words decides: subjects, journals, then authors."""
        text, database = " ".join(run), self._database
        if _STOP_WORDS.issuperset(words(text)):
            return None
        if found := self._subjects(text):
            return _joined([*found, self._as_words(text)], "OR")
        if len(run) > 1 and database.spelling(fields.SOURCE, text) is not None:
            journal = _Mapped(plan.Key(fields.SOURCE, text), f'"{text}"[Journal]')
            return _joined([journal, self._as_words(text)], "OR")
        has_initials = len(run) > 1 and run[-1].isalpha() and len(run[-1]) <= _MOST_INITIALS
        if has_initials and database.lookup(fields.AUTHOR, text):
            return _Mapped(plan.Key(fields.AUTHOR, text), f"{text}[Author]")
        return None
