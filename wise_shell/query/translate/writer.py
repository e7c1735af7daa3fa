"""The one writer. Whatever differs between dialects is read from their descriptions."""

import re
from collections.abc import Mapping
from functools import partial
from itertools import groupby
from typing import NamedTuple

from msgspec.structs import replace

from wise_shell.model import fields
from wise_shell.query.description import Dialect
from wise_shell.query.registry import NATIVE
from wise_shell.query.syntax import Forms
from wise_shell.query.translate import sought
from wise_shell.query.translate.expressions import EVERYTHING, NOTHING, Atom, Composer, Expression, has_constant
from wise_shell.query.translate.losses import Drift, Losses, RecordsAtHand
from wise_shell.query.translate.sought import InFields, Sought, WholeValue
from wise_shell.query.translate.spelling import in_wildcards_of
from wise_shell.query.translate.type_words import as_whole_types
from wise_shell.query.translate.values import ValueWriter
from wise_shell.query.translate.wording import WordWriter
from wise_shell.text.folding import words
from wise_shell.text.languages import known_language

_SHORTEST_RANGE = 3
# As in `odds ratio, OR, 95% CI`, where its comma kept it from being one.
_OPERATOR = re.compile(r"(?i)\b(?:and|or|not|near|next|pre/)\b")
_LONE_SET = re.compile("S[0-9]+")
# A word, or several that are one to PubMed: 8-bromo, Crohn's, 1,25
_COMPOUND = re.compile(r"\w+(?:[-'./,:]\w+)*")


class TargetSet(NamedTuple):
    """The number that a set has in the translation, and how it differs from the original."""

    number: int
    drift: Drift


def _ranges(numbers: list[int]) -> list[tuple[int, int]]:
    """`[1, 2, 3, 7]` as `[(1, 3), (7, 7)]`."""
    runs = (list(run) for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0]))
    return [(run[0][1], run[-1][1]) for run in runs]


class LineWriter:
    """Writes one set, whose first line will be number `next_number`. `sets` are by their original numbers."""

    def __init__(
        self,
        source: Dialect,
        target: Dialect,
        sets: Mapping[int, TargetSet],
        next_number: int,
        records: RecordsAtHand | None,
    ) -> None:
        self._target, self._writing, self._sets, self._next_number = target, target.writing, sets, next_number
        self.losses = Losses(partial(in_wildcards_of, source.writing))
        self._compose = Composer(target.writing)
        self._words = WordWriter(target, self.losses, records)
        self._values = ValueWriter(source, target, self.losses, records, self._expression)

    def lines(self, wanted: Sought) -> list[str]:
        """One line; or more, where limits need lines of their own."""
        writing = self._writing
        if isinstance(wanted, sought.OnePerWork) and writing.deduplication:
            return [writing.deduplication.format(self._number(wanted.number))]
        if listed := self._set_list(wanted):
            return [listed]
        if isinstance(wanted, sought.Conjunction) and writing.limit_line and (limited := self._limited(wanted)):
            return limited
        return [self._text(wanted)]

    def _text(self, wanted: Sought) -> str:
        found = self._expression(wanted)
        if has_constant(found) and not self._writing.has_every_record:
            self.losses.add(
                f"{self._target.title} has no search for every record, so any year was asked for.", Drift.LOSES
            )
        text = self._compose.text(found)
        # Alone on a line, S1 looks like the label of a printed history.
        return f"({text})" if self._writing.set_form[0].isalpha() and _LONE_SET.fullmatch(text) else text

    def _number(self, original: int) -> int:
        number, drift = self._sets[original]
        if self.losses.is_subtracting and drift & Drift.GAINS:
            self.losses.add("This subtracts set {}, whose translation is broader.", Drift.GAINS, str(original))
        self.losses.inherit(drift)
        return number

    def _set_list(self, wanted: Sought) -> str | None:
        if not (self._writing.set_list and isinstance(wanted, sought.Disjunction)):
            return None
        originals = [each.number for each in wanted.operands if isinstance(each, sought.SetNumber)]
        if len(originals) < max(len(wanted.operands), _SHORTEST_RANGE):
            return None
        marked = self._writing.set_form.format
        ranges = _ranges(sorted({self._number(number) for number in originals}))
        return self._writing.set_list.format(
            ",".join(marked(a) if a == b else f"{marked(a)}-{marked(b)}" for a, b in ranges)
        )

    def _named_limit(self, wanted: Sought) -> str | None:
        """How the target writes a limit that has the very same definition."""
        definition = wanted.definition.line if isinstance(wanted, sought.DefinedBy) else None
        if isinstance(wanted, WholeValue) and wanted.field is fields.TYPE and not wanted.exploded:
            definition = f'TYPE("{wanted.value.lower()}")'
        for name, text in self._writing.limits.items():
            if (theirs := self._target.limits(name)) and theirs.line == definition:
                return text
        return None

    def _in_limit_line(self, wanted: Sought) -> str | None:
        if named := self._named_limit(wanted):
            return named
        match wanted.meaning if isinstance(wanted, sought.DefinedBy) else wanted:
            case WholeValue(fields.LANGUAGE, language) if self._writing.limit_language:
                return self._writing.limit_language(known) if (known := known_language(language)) else None
            case sought.Dates() as dates:
                with self.losses.tentatively() as keep:
                    dates = self._values.in_targets_field(dates)
                    if code := self._values.date_code(dates.field):
                        keep()
                        return self._writing.limit_period(code, dates.low, dates.high)
        return None

    def _limited(self, wanted: sought.Conjunction) -> list[str] | None:
        limits = {operand: text for operand in wanted.operands if (text := self._in_limit_line(operand))}
        others = [operand for operand in wanted.operands if operand not in limits]
        if not (limits and others):
            return None
        base = sought.all_of(others, wanted.without)
        before = [] if isinstance(base, sought.SetNumber) else [self._text(base)]
        number = self._number(base.number) if isinstance(base, sought.SetNumber) else self._next_number
        texts = list(limits.values())
        if self._writing.limits_combine and len(texts) > 1:
            texts = [f"({f' {self._writing.operators[0]} '.join(texts)})"]
        first_limit = self._next_number + len(before)
        numbers = [number, *range(first_limit, first_limit + len(texts) - 1)]
        return [*before, *map(self._writing.limit_line.format, numbers, texts)]

    def _expression(self, wanted: Sought) -> Expression:
        compose, title = self._compose, self._target.title
        match wanted:
            case InFields() if types := as_whole_types(wanted, self._target, self.losses):
                return self._expression(types)
            case InFields():
                return self._words.written(wanted)
            case sought.Disjunction(operands):
                return compose.any_of([self._expression(operand) for operand in _gathered(operands)])
            case sought.Conjunction(operands, without):
                kept = [self._expression(operand) for operand in operands]
                with self.losses.while_subtracting():
                    return compose.all_of(kept, [self._expression(operand) for operand in without])
            case sought.SetNumber(number):
                return Atom(self._writing.set_form.format(self._number(number)))
            case sought.OnePerWork(number):
                self.losses.add(f"{title} cannot remove duplicates.", Drift.GAINS)
                return self._expression(sought.SetNumber(number))
            case WholeValue():
                named = None if self._writing.limit_line else self._named_limit(wanted)
                return Atom(named) if named else self._values.value(wanted)
            case sought.SubjectHeading():
                return self._values.heading(wanted)
            case sought.Dates():
                return self._values.dates(wanted)
            case sought.DefinedBy(_, meaning, text):
                if not self._writing.has_index_terms and sought.needs_headings(meaning):
                    return self._expression(sought.Unsayable(text))
                named = None if self._writing.limit_line else self._named_limit(wanted)
                return Atom(named) if named else self._expression(self._sayable(meaning, text))
            case sought.MappedWords(text):
                return self._mapped(text)
            case sought.DrugsWith(action):
                return self._drugs(action)
            case sought.InOwnWords(text) if self._target is NATIVE:
                return Atom(text)
            case sought.Unsayable(text) | sought.InOwnWords(text):
                drift = Drift.LOSES if self.losses.is_subtracting else Drift.GAINS
                self.losses.add(f"{{}} cannot be said in {title}'s syntax, and was left out.", drift, text)
                return NOTHING if self.losses.is_subtracting else EVERYTHING
        return EVERYTHING

    def _sayable(self, meaning: Sought, text: str) -> Sought:
        """A limit may be what one vendor's records state, or else a type or a number. Others have only the latter."""
        if self._target is NATIVE or not isinstance(meaning, sought.Disjunction):
            return meaning
        usual = [each for each in meaning.operands if not _is_property(each)]
        if len(usual) in (0, len(meaning.operands)):
            return meaning
        self.losses.add(f"{self._target.title} has only the nearest thing to {{}}.", Drift.EITHER, text)
        return sought.any_of([_without_properties(each) for each in usual])

    def _mapped(self, text: str) -> Expression:
        if form := self._writing.mapped:
            # R&D is a phrase, as R-D is.
            safe = " ".join(filter(None, ("-".join(_COMPOUND.findall(word)) for word in text.split())))
            return Atom(form.format(f'"{safe}"' if self._target is NATIVE and _OPERATOR.search(safe) else safe))
        self.losses.add("{} may be mapped to headings, which must be looked up and added.", Drift.LOSES, text)
        forms = Forms.PLURALS | Forms.SPELLINGS | Forms.GREEK
        each = [
            InFields(frozenset(fields.ALL_WORDS), sought.Wording(word, forms)) for word in text.split() if words(word)
        ]
        return self._expression(sought.all_of(each))

    def _drugs(self, action: str) -> Expression:
        if form := self._writing.drug_action:
            return Atom(form.format(" ".join(words(action))))
        self.losses.add("The drugs that have the action {} must be looked up and added.", Drift.LOSES, action)
        return self._expression(sought.SubjectHeading(action, explode=True, major=False))


def _is_property(wanted: Sought) -> bool:
    return isinstance(wanted, WholeValue) and wanted.field is fields.PROPERTY


def _without_properties(wanted: Sought) -> Sought:
    if not isinstance(wanted, sought.Conjunction):
        return wanted
    return sought.all_of(wanted.operands, [each for each in wanted.without if not _is_property(each)])


def _gathered(operands: tuple[Sought, ...]) -> list[Sought]:
    """Alternatives in the same fields are one search for words, so that they get the same codes."""
    groups: dict[object, list[Sought]] = {}
    for each in operands:
        groups.setdefault(each.fields if isinstance(each, InFields) and each.times == 1 else each, []).append(each)
    found = []
    for first, *others in groups.values():
        matches = tuple(each.match for each in (first, *others) if isinstance(each, InFields))
        is_shared = isinstance(first, InFields) and first.times == 1 and others
        found.append(replace(first, match=sought.Alternatives(matches)) if is_shared else first)
    return found
