"""Words that are sought in document types, for a platform that takes a type only whole."""

from wise_shell.model import fields
from wise_shell.query import codes, description, filters
from wise_shell.query.description import Dialect
from wise_shell.query.translate.losses import Drift, Losses
from wise_shell.query.translate.sought import Alternatives, InFields, Sought, WholeValue, Wording, WordMatch, any_of
from wise_shell.query.translate.sought import wordings as wordings_in
from wise_shell.text.folding import pattern_regex, words

# With more fields than this, as in [tw], the search is for words anywhere and not for a type.
_FEW_FIELDS = 5


def _is_plain(match: WordMatch) -> bool:
    return all(map(_is_plain, match.options)) if isinstance(match, Alternatives) else isinstance(match, Wording)


def _searches_type_words(target: Dialect) -> bool:
    return any(codes.text_fields(target.meanings(code)) == (fields.TYPE_WORDS,) for code in target.fields)


def _types_for(phrase: str) -> list[str]:
    """`letter` is a type. `conference` is none, and stands for the known types that have the word."""
    if filters.squashed(phrase) in {*filters.TYPES, "article"}:
        return [phrase]
    parts = [pattern_regex(word).fullmatch for word in words(phrase)]

    def has_phrase(name: str) -> bool:
        own = words(name)
        runs = (own[at : at + len(parts)] for at in range(len(own) - len(parts) + 1))
        return any(all(fits(word) for fits, word in zip(parts, run, strict=True)) for run in runs)

    return list(filter(has_phrase, filters.TYPES.values())) or [phrase]


def as_whole_types(wanted: InFields, target: Dialect, losses: Losses) -> Sought | None:
    """Nothing, if the words are not for types, or the target can search for them as they are."""
    is_for_types = fields.TYPE_WORDS in wanted.fields and len(wanted.fields) <= _FEW_FIELDS
    if not is_for_types or wanted.times > 1 or not _is_plain(wanted.match) or _searches_type_words(target):
        return None
    # Where a type is exploded by default, that is how a searcher writes it.
    explodes = any(isinstance(each, description.Exploded) for each in target.fields.values())
    found: list[Sought] = []
    for wording in wordings_in(wanted.match):
        reason = f"{target.title} takes a document type only whole, so check that it has the types meant by {{}}."
        losses.add(reason, Drift.EITHER, wording.pattern)
        found += [WholeValue(fields.TYPE, name, exploded=explodes) for name in _types_for(wording.pattern)]
    if others := wanted.fields - {fields.TYPE_WORDS}:
        found.insert(0, InFields(others, wanted.match))
    return any_of(found)
