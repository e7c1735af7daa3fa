"""The fields that a node of the syntax tree stands in. Binding, translation and the linter all hand them down."""

from collections.abc import Callable
from typing import NamedTuple, Self

from wise_shell.model.fields import TextField
from wise_shell.query import codes, syntax
from wise_shell.query.description import Dialect, Meaning, Words
from wise_shell.query.syntax import Fielded, FieldName, Forms, Numeral, SearchTerm


def terms_under(fielded: Fielded) -> list[SearchTerm | Numeral]:
    return [node for node in syntax.walk(fielded.operand) if isinstance(node, SearchTerm | Numeral)]


class FieldContext(NamedTuple):
    """Outside any field there are no codes. `forms` are those that the line has asked for."""

    codes: tuple[str, ...]
    meanings: tuple[Meaning, ...]
    forms: Forms = Forms.NONE
    numerals_are_sets: bool = False

    @classmethod
    def unfielded(cls, dialect: Dialect) -> Self:
        return cls((), dialect.unfielded)

    @property
    def text_fields(self) -> tuple[TextField, ...]:
        return codes.text_fields(self.meanings)

    def inside(
        self, fielded: Fielded, meanings_of: Callable[[FieldName], tuple[Meaning, ...]], has_set: Callable[[int], bool]
    ) -> "FieldContext":
        """`(1 or 2).ti.` is the words of two sets in titles, but in `(1 or one).ti.` and `1.ti,sh.` the 1 is a word."""
        by_name = [meanings_of(name) for name in fielded.names]
        are_words = all(meant and isinstance(meant[0], Words) for meant in by_name)
        are_sets = are_words and all(
            isinstance(term, Numeral) and has_set(term.as_set.number) for term in terms_under(fielded)
        )
        meanings = tuple(meaning for meant in by_name for meaning in meant)
        return FieldContext(tuple(name.code for name in fielded.names), meanings, self.forms, are_sets)

    def with_forms(self, forms: Forms) -> Self:
        return self._replace(forms=self.forms | forms)

    def forms_of(self, term: SearchTerm, dialect: Dialect) -> Forms:
        """Those that were asked for, and those that the platform adds unasked."""
        added = dialect.forms.get(term.quoting, Forms.NONE)
        return added | self.forms if self.forms else added

    def for_proximity(self, dialect: Dialect) -> Self:
        """With a code of words in place of each that is indexed by whole value, as Ovid's `kf` for `kw`."""
        if dialect.proximity_codes.keys().isdisjoint(self.codes):
            return self
        by_word = tuple(dialect.proximity_codes.get(code, code) for code in self.codes)
        return self._replace(codes=by_word, meanings=tuple(each for code in by_word for each in dialect.meanings(code)))
