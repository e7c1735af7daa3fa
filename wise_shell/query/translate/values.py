"""Writing what is sought whole: headings, names, dates and other values."""

import re
from collections.abc import Callable

from msgspec.structs import replace

from wise_shell.model import fields, subheadings
from wise_shell.model.fields import KeyField
from wise_shell.query import description, filters, headings
from wise_shell.query.codes import meaning_of_key, text_fields
from wise_shell.query.description import Dialect, Identifier, Meaning
from wise_shell.query.registry import NATIVE
from wise_shell.query.syntax import Quoting
from wise_shell.query.translate.expressions import NOTHING, Atom, Composer, Expression
from wise_shell.query.translate.identifiers import is_isbn, kind_of_number
from wise_shell.query.translate.losses import Drift, Losses, RecordsAtHand
from wise_shell.query.translate.sought import (
    Dates,
    InFields,
    Sought,
    SubjectHeading,
    Unsayable,
    WholeValue,
    Wording,
    any_of,
)
from wise_shell.query.translate.spelling import Speller, in_wildcards_of
from wise_shell.query.translate.wording import is_reserved
from wise_shell.text.folding import ANY, WILDCARD, keyword_term, one_line
from wise_shell.text.languages import known_language
from wise_shell.text.names import name_term

# Where a value's words are, for a target that cannot ask for it whole.
_BY_WORD = {
    fields.HEADING: fields.HEADING_WORDS,
    fields.AUTHOR_KEYWORD: fields.AUTHOR_KEYWORD_WORDS,
    fields.SUBHEADING: fields.SUBHEADING_WORDS,
    fields.SUBSTANCE: fields.SUBSTANCE_WORDS,
    fields.REGISTRY: fields.SUBSTANCE_WORDS,
    fields.SOURCE: fields.SOURCE_WORDS,
    fields.TYPE: fields.TYPE_WORDS,
}
# A field that has all the values of another.
_WIDER = {
    fields.FIRST_AUTHOR: fields.AUTHOR,
    fields.LAST_AUTHOR: fields.AUTHOR,
}
_NAMING_ONE_RECORD = (fields.ID, fields.PUBMED_ID, fields.DOI)
# Of a language. MEDLINE has `eng` where other platforms take only `English`.
_LONGEST_CODE = 3
_TRUNCATED_SUBHEADING = description.Subheading(explode=False, wildcards=True)
_PUBLICATION_DATES = (fields.PUBLISHED, fields.YEAR, fields.PRINTED)
# The publication types that have others under them in MeSH.
_BROAD_TYPE_NAMES = """
address; bibliography; biography; clinical study; clinical trial; clinical trial, veterinary; collected work; congress;
consensus development conference; controlled clinical trial; dictionary; electronic supplementary materials; guideline;
historical article; journal article; meta-analysis; observational study; personal narrative;
randomized controlled trial; review; study characteristics; support of research; video-audio media
"""
_BROAD_TYPES = frozenset(map(filters.squashed, _BROAD_TYPE_NAMES.split(";")))
# What some platform takes for syntax, and a quotation mark that is no apostrophe as those of Crohn's and nurses' are.
_NOT_IN_A_VALUE = re.compile(r"""["{}\[\]*$?#~]|(?<!\w)'|(?<!s)'(?!\w)""")
# `Orlen, M. T.` and `Orlen, Maya`.
_WITH_INITIALS = re.compile(r"([^,]+), ?((?:[A-Z]\.?[ -]?){1,2})")
_WITH_GIVEN_NAME = re.compile(r"[^,]+, ?(?:[A-Z][a-z]|[^\W\d_]{4})")
# A letter, and then only words, commas and inner hyphens:  Phobia, Social   meta-analys$
_PLAIN_VALUE = re.compile(rf"(?:[^\W\d_]|{WILDCARD.pattern})(?:\w|[ ,]|(?<=\w)-(?=\w)|{WILDCARD.pattern})*")


class ValueWriter:
    """`write` is the whole writer, for what must be said in another way."""

    def __init__(
        self,
        source: Dialect,
        target: Dialect,
        losses: Losses,
        records: RecordsAtHand | None,
        write: Callable[[Sought], Expression],
    ) -> None:
        self._source, self._target, self._writing = source, target, target.writing
        self._losses, self._records, self._write = losses, records, write
        self._compose, self._speller = Composer(target.writing), Speller(target, losses)

    def _lose(self, reason: str, drift: Drift, subject: str = "") -> None:
        self._losses.add(f"{self._target.title} {reason}", drift, subject)

    def _code(self, fits: Callable[[Meaning], bool]) -> str | None:
        """The first of the target's codes that has just one meaning, and one that fits."""
        target = self._target
        own = {name: meaning_of_key(key) for name, key in fields.KEY_FUNCTIONS.items()}
        meanings = {**(own if target.database_keys else {}), **target.fields}
        fitting = (code for code, each in meanings.items() if not isinstance(each, tuple) and fits(each))
        return next((code for code in fitting if code not in self._writing.unwritten_codes), None)

    def _code_for(self, field: KeyField, *kinds: type) -> str | None:
        return self._code(lambda meaning: isinstance(meaning, kinds) and getattr(meaning, "field", None) == field)

    def _spellings(self, value: str, *, always_quoted: bool = False) -> list[str]:
        """A value with nothing in it that could be syntax, in the target's wildcards."""
        kept = "#" if self._target is NATIVE else ""
        pattern = _NOT_IN_A_VALUE.sub(lambda mark: kept if mark[0] == kept else " ", value.replace("`", "'"))
        pattern = one_line(pattern).replace("'", self._writing.apostrophe)
        if keyword_term(pattern) != keyword_term(value):
            self._lose("cannot ask for the # in {}.", Drift.EITHER, value)
        notation = self._target.notation
        is_quoted = always_quoted or " " in pattern
        if notation and not notation.wildcards_in_phrases and is_quoted and WILDCARD.search(pattern):
            self._lose("takes no wildcard within quotes, so what {} stands for must be listed.", Drift.EITHER, value)
        if ANY in pattern and ANY not in self._writing.wildcards:
            self._lose("has no truncation that runs on into further words, as in {}.", Drift.LOSES, value)
        return [in_wildcards_of(self._writing, each) for each in self._speller.patterns(pattern, None)]

    def _quoted(self, text: str, value: str, *, always: bool = False) -> str:
        is_plain = (
            _PLAIN_VALUE.fullmatch(value)
            and not is_reserved(value)
            and (" " not in value or self._writing.bare_phrases)
        )
        return text if is_plain and not always else f"{self._writing.quote}{text}{self._writing.quote}"

    def _coded(self, code: str, value: str, *, always_quoted: bool = False, mark: str = "") -> Expression:
        always_quoted |= code.startswith("/")
        each = (Atom(self._quoted(mark + text, mark + value, always=always_quoted)) for text in self._spellings(value))
        if code.startswith("/"):
            return self._compose.any_of(Atom(atom.text + code) for atom in each)
        return self._compose.coded("" if code == "KEYWORD" else code, self._compose.any_of(each))

    def value(self, wanted: WholeValue) -> Expression:
        field, value, target = wanted.field, wanted.value, self._target
        if field.term is name_term:
            return self._name(wanted)
        if field is fields.SUBHEADING and not WILDCARD.search(value):
            return self._subheading(wanted)
        if field is fields.TYPE and filters.squashed(value) in self._writing.lacks_types:
            self._lose("has no document type {}, so look for its nearest.", Drift.LOSES, value)
        if wanted.exploded:
            return self._exploded(wanted)
        if target is not NATIVE and (numbered := self._identifier(wanted)):
            return numbered
        if field is fields.LANGUAGE and target is not NATIVE and len(value) <= _LONGEST_CODE:
            value = known_language(value) or value
        loses_abbreviations = self._source.writing.finds_abbreviations and not self._writing.finds_abbreviations
        if field is fields.SOURCE and loses_abbreviations:
            self._lose("needs a journal's full title, so check that of {}.", Drift.NONE, value)
        if (
            field is fields.HEADING
            and target is not NATIVE
            and (self._writing.heading or not self._writing.has_index_terms)
        ):
            return self.heading(SubjectHeading(value, explode=False, major=False, mapping=headings.EXACTLY))
        if code := self._code_for(field, description.Whole, description.Assigned):
            return self._coded(code, value)
        if field is fields.SUBHEADING and (code := self._code(lambda each: each == _TRUNCATED_SUBHEADING)):
            return self._coded(code, value)
        if field is fields.KEYWORD:
            return self._write(any_of([WholeValue(fields.HEADING, value), WholeValue(fields.AUTHOR_KEYWORD, value)]))
        if field is fields.MAJOR:
            return self.heading(SubjectHeading(value, explode=False, major=True))
        if field is fields.TYPE and (code := self._writing.type_code):
            self._lose("has its own document types, in which {} must be looked up.", Drift.EITHER, value)
            return self._coded(code, value)
        if field in _WIDER:
            self._lose(f"has no field for just the {field.name}.", Drift.GAINS)
            return self.value(replace(wanted, field=_WIDER[field]))
        if field in _BY_WORD:
            self._lose(f"cannot ask for a whole {field.name}, so {{}} was searched as words.", Drift.GAINS, value)
            return self._write(InFields(frozenset({_BY_WORD[field]}), Wording(value)))
        if target is NATIVE and field.function:
            return self._coded(field.function, value)
        if field in _NAMING_ONE_RECORD:
            return self._unknown_number(f"the {field.name} {value}")
        return self._write(Unsayable(f"the {field.name} {value}"))

    def _unknown_number(self, text: str) -> Expression:
        """A number stands for one record. To ask for every record instead would empty any set that subtracts it."""
        self._lose("has no field for {}, so that part finds nothing.", Drift.LOSES, text)
        return NOTHING

    def _identifier(self, wanted: WholeValue) -> Expression | None:
        """Nothing, if the first code for its field takes it."""
        field, number, codes = wanted.field, wanted.value, self._writing.identifier_codes
        if field is fields.STANDARD_NUMBER and Identifier.ISBN in codes and is_isbn(number):
            return self._coded(codes[Identifier.ISBN], number)
        if field is fields.PUBMED_ID and Identifier.PMID in codes:
            drift = Drift.GAINS if self._writing.vocabulary == "MeSH" else Drift.EITHER
            self._lose("has PMIDs only among other accession numbers, and only for records from MEDLINE.", drift)
            return self._coded(codes[Identifier.PMID], number)
        if field is not fields.ID:
            return None
        if self._source is self._target:
            return self._coded(codes[Identifier.PMID], number) if wanted.is_pmid else None
        if (kind := kind_of_number(number)) is Identifier.PMID:
            drift = Drift.NONE if wanted.is_pmid else Drift.EITHER
            self._losses.add("Taken for PMIDs, which only MEDLINE's accession numbers are: {}.", drift, number)
            return self.value(WholeValue(fields.PUBMED_ID, number))
        if kind and kind in codes:
            return self._coded(codes[kind], number)
        return self._unknown_number(f"the accession number {number}")

    def _exploded(self, wanted: WholeValue) -> Expression:
        field, value = wanted.field, wanted.value
        if code := self._code_for(field, description.Exploded):
            return self._coded(code, value)
        if field is fields.KEYWORD:
            self._lose("does not explode the authors' keywords, as it would have to for {}.", Drift.LOSES, value)
            return self._write(
                any_of([SubjectHeading(value, explode=True, major=False), WholeValue(fields.AUTHOR_KEYWORD, value)])
            )
        if filters.squashed(value) not in _BROAD_TYPES:
            return self._write(replace(wanted, exploded=False))
        if self._target.headings.finds_types:
            return self.heading(SubjectHeading(value, explode=True, major=False, finds_types=True))
        self._lose("cannot explode the publication type {}.", Drift.LOSES, value)
        return self._write(replace(wanted, exploded=False))

    def _subheading(self, wanted: WholeValue) -> Expression:
        """A code stays a code, since MeSH and Emtree each have a subheading for it."""
        name = subheadings.subheading_name(wanted.value)
        family = (
            subheadings.exploded(name)
            if name and wanted.exploded
            else (name or subheadings.emtree_name(wanted.value) or subheadings.cinahl_name(wanted.value) or "",)
        )
        explodes = len(family) > 1
        code = self._code(lambda meaning: isinstance(meaning, description.Subheading) and meaning.explode == explodes)
        if code in self._writing.subheading_codes and self._writing.has_subheading(family[0]):
            is_spelled_out = self._writing.vocabulary == "Emtree"
            return self._coded(code, (family[0] if is_spelled_out else wanted.value).replace("&", "and"))
        self._lose("cannot ask for the subheading {} as such, so it was searched as words.", Drift.GAINS, family[0])
        names = filter(None, (*family, subheadings.emtree_name(wanted.value)))
        return self._write(any_of([InFields(frozenset({fields.SUBHEADING_WORDS}), Wording(each)) for each in names]))

    def _name(self, wanted: WholeValue) -> Expression:
        field, name, is_exact = wanted.field, wanted.value, wanted.no_further_initials
        kind = (
            description.Whole
            if self._source is self._target is NATIVE and field is fields.AUTHOR
            else description.Person
        )
        if not (code := self._code_for(field, kind)):
            if field not in _WIDER:
                return self._write(Unsayable(f"the {field.name} {name}"))
            self._lose(f"has no field for just the {field.name}.", Drift.GAINS)
            return self._name(replace(wanted, field=_WIDER[field]))
        if self._target is NATIVE:
            return self._coded(code, name.lstrip("~"), mark="~" if is_exact or name.startswith("~") else "")
        if name.startswith("="):
            self._lose("cannot ask for a name just as it is written, as with {}.", Drift.GAINS, name[1:])
        if _WITH_GIVEN_NAME.match(name):
            code = self._code(lambda meaning: meaning == description.Person(field)) or code
        is_exact, meaning = is_exact or name.startswith(("~", "=")), self._target.meanings(code)[0]
        exact_ways = meaning.exact if isinstance(meaning, description.Person) else ()
        name = name.lstrip("~=").rstrip(".")
        if exact_ways and (inverted := _WITH_INITIALS.fullmatch(name)):
            name = f"{inverted[1]} {''.join(filter(str.isalpha, inverted[2]))}"
        needs_truncation = Quoting.BARE in exact_ways or self._writing.truncates_initials
        if is_exact and not exact_ways:
            self._lose("also finds {} with further initials.", Drift.GAINS, name)
        if is_exact or not (exact_ways or needs_truncation) or not re.search(r"[ ,]\w\.?\w?$", name):
            return self._coded(code, name, always_quoted=is_exact and Quoting.BARE not in exact_ways)
        if needs_truncation:
            return self._coded(code, name + ANY)
        return self._compose.coded(code, Atom(one_line(re.sub(r"[^\w\s,'-]", " ", name))))

    def dates(self, wanted: Dates) -> Expression:
        wanted = self.in_targets_field(wanted)
        if not (self._writing.period and (code := self.date_code(wanted.field))):
            return self._write(Unsayable(f"the {wanted.field.name}"))
        return Atom(self._writing.period(code, wanted.low, wanted.high))

    def date_code(self, field: KeyField) -> str | None:
        is_own = self._target is NATIVE and field.function
        return field.function if is_own else self._code_for(field, description.Dated)

    def in_targets_field(self, wanted: Dates) -> Dates:
        """One date of publication stands in for another."""
        field, low, high = wanted.field, wanted.low, wanted.high
        is_usual = field is not fields.PRINTED or self._target is NATIVE
        if (self.date_code(field) and is_usual) or field not in _PUBLICATION_DATES:
            return wanted
        if self.date_code(fields.PUBLISHED):
            self._lose("also counts the date of publication online.", Drift.GAINS)
            return Dates(fields.PUBLISHED, low, high)
        if field is fields.PUBLISHED:
            self._lose("has only the year in print, and not the date online.", Drift.EITHER if high else Drift.GAINS)
        elif "-" in low + high:
            self._lose("has only the year of publication.", Drift.GAINS)
        return Dates(fields.YEAR, low[:4], high[:4])

    def _subheading_codes(self, wanted: SubjectHeading) -> list[str]:
        """None at all, if the target lacks any of them."""
        target, names = self._target, wanted.subheadings
        if target is not NATIVE and (retired := subheadings.RETIRED.intersection(names[1:])):
            self._lose("no longer has the subheadings {}.", Drift.LOSES, ", ".join(sorted(retired)))
            names = tuple(name for name in names if name not in retired)
        if not all(map(self._writing.has_subheading, names)):
            self._lose("lacks the subheadings of {}, so they were left off.", Drift.GAINS, wanted.name)
            return []
        return [subheadings.code_of(name) for name in names]

    def _is_type(self, wanted: SubjectHeading) -> bool:
        if wanted.major:
            return False
        is_usual = filters.squashed(wanted.name) in filters.TYPES.keys() | _BROAD_TYPES
        return is_usual or bool(self._records and self._records.is_type(wanted.name))

    def _as_type_too(self, wanted: SubjectHeading) -> Expression:
        """For a heading that finds a publication type on its own platform, and would not on the target."""
        as_type = self.value(WholeValue(fields.TYPE, wanted.name, exploded=wanted.explode))
        # In MeSH a publication type is no heading.
        if self._writing.vocabulary == self._source.writing.vocabulary == "MeSH":
            return as_type
        return self._compose.any_of([self.heading(replace(wanted, finds_types=False)), as_type])

    def _names(self, wanted: SubjectHeading) -> list[str]:
        """With records at hand: the thesaurus's own name, and the narrower ones if the target cannot explode."""
        is_as_written = self._target is NATIVE or wanted.mapping == headings.EXACTLY or WILDCARD.search(wanted.name)
        if not self._records or is_as_written:
            return [wanted.name]
        loosely, listed = wanted.mapping == headings.LOOSELY, wanted.explode and not self._writing.heading
        return self._records.headings(wanted.name, explode=listed, loosely=loosely) or [wanted.name]

    def heading(self, wanted: SubjectHeading) -> Expression:
        target, writing = self._target, self._writing
        if wanted.finds_types != target.headings.finds_types and self._is_type(wanted):
            if not wanted.finds_types:
                self._lose("also finds {} as a publication type.", Drift.GAINS, wanted.name)
            elif not wanted.subheadings:
                return self._as_type_too(wanted)
        names = self._names(wanted)
        if not writing.heading:
            return self._as_words(wanted, names)
        if writing.vocabulary and writing.vocabulary != (self._source.writing.vocabulary or "MeSH"):
            self._losses.add(f"{{}} must be looked up in {writing.vocabulary}.", Drift.EITHER, wanted.name)
        elif wanted.mapping == headings.LOOSELY and not (self._records or target in (NATIVE, self._source)):
            self._lose("maps no heading as PubMed does, so check that MeSH spells {} just so.", Drift.NONE, wanted.name)
        codes, mark = self._subheading_codes(wanted), wanted.mapping if target is NATIVE else ""
        if wanted.explode and writing.explodes_subheadings:
            codes = self._heads_of_families(codes)
        if wanted.explode and WILDCARD.search(wanted.name) and writing.explodes_subheadings:
            self._lose("does not explode the truncated heading {}.", Drift.LOSES, wanted.name)
        spelled = (mark + text for name in names for text in self._spellings(name, always_quoted=True))
        found = (text for name in spelled for text in writing.heading(name, wanted.explode, wanted.major, codes))
        return self._compose.any_of(map(Atom, found))

    def _heads_of_families(self, codes: list[str]) -> list[str]:
        """For a target that explodes a subheading with its heading."""
        names = [subheadings.subheading_name(code) or "" for code in codes]
        heads = [name for name in names if not any(name in subheadings.exploded(other)[1:] for other in names)]
        if {each for name in heads for each in subheadings.exploded(name)} - {*names} - subheadings.RETIRED:
            self._lose("also explodes the subheadings {}.", Drift.GAINS, ", ".join(heads))
        return [subheadings.code_of(name) for name in heads]

    def _as_words(self, wanted: SubjectHeading, names: list[str]) -> Expression:
        """`Phobia, Social` is also sought as `Social Phobia`, unless it is subtracted."""
        drift = Drift.GAINS if self._writing.has_index_terms else Drift.EITHER
        self._lose("has no subject headings as such, so {} was searched as words.", drift, wanted.name)
        if wanted.explode:
            how = ", so those that these records have were listed." if len(names) > 1 else "."
            self._lose(f"cannot add the headings under {{}}{how}", Drift.LOSES, wanted.name)
        where = frozenset({fields.HEADING_WORDS})
        if not self._losses.is_subtracting:
            where = frozenset(text_fields(self._target.meanings(self._writing.heading_code)))
            names = [each for name in names for each in (name, " ".join(reversed(name.split(", "))))]
        return self._write(any_of([InFields(where, Wording(name)) for name in names]))
