"""A seeded corpus with the shape of real abstracts."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from pathlib import Path
from xml.sax.saxutils import escape

import msgspec
import numpy as np
from numpy.typing import NDArray

from wise_shell import Record

SEED = 1976
_STEMS = 400_000
_ENDINGS = ("", "s", "ed", "ing", "ion")
_SYLLABLES = [consonant + vowel for consonant in "bcdfghklmnprstvw" for vowel in "aeiou"]
_PHRASES = 20_000
_HEADINGS = 25_000
_NAMES = 300_000
_JOURNALS = 5_000
_TITLE, _ABSTRACT = 12, 150
_BATCH = 10_000


def stem(rank: int) -> str:
    """Frequent words are short, and no stem starts another, since each ends in its only x."""
    rank, digit = divmod(rank, len(_SYLLABLES))
    return _SYLLABLES[digit] + (stem(rank - 1) if rank else "x")


def heading(rank: int) -> str:
    return f"{stem(rank + 100).title()} {stem(rank * 7 % 900).title()}"


def _zipf(size: int, shift: float) -> NDArray[np.float64]:
    weights = np.cumsum((np.arange(size) + shift) ** -1.1)
    return weights / weights[-1]


@cache
def phrases() -> NDArray[np.int64]:
    """Three stems each. The most frequent come first."""
    return np.searchsorted(_zipf(3000, 8), np.random.default_rng(SEED).random((_PHRASES, 3)))


def records(count: int, first: int = 1) -> Iterator[Record]:
    """Word frequencies follow Zipf's law over two million forms. A fifth of the text is recurring phrases."""
    chance = np.random.default_rng([SEED, first])
    stems = [stem(rank) for rank in range(_STEMS)]
    forms = np.array([each + ending for each in stems for ending in _ENDINGS], object)
    headings = np.array([heading(rank) for rank in range(_HEADINGS)], object)
    names = np.array([f"{stems[n + 500].title()}, {stems[n % 400].title()}" for n in range(_NAMES)], object)
    # For each size of vocabulary, how far its commonest entries are evened out.
    shifts = {_STEMS: 2, _PHRASES: 5, _HEADINGS: 6, _NAMES: 3000, _JOURNALS: 20}
    tables = {vocabulary: _zipf(vocabulary, shift) for vocabulary, shift in shifts.items()}

    def drawn(vocabulary: int, *shape: int) -> NDArray[np.int64]:
        return np.searchsorted(tables[vocabulary], chance.random(shape))

    for start in range(first, first + count, _BATCH):
        size, triples = min(_BATCH, first + count - start), (_TITLE + _ABSTRACT) // 3
        ranks = drawn(_STEMS, size, triples, 3)
        inflected = (ranks > 30) & (chance.random(ranks.shape) < 0.45)
        words = ranks * len(_ENDINGS) + inflected * chance.integers(1, len(_ENDINGS), ranks.shape)
        recurring = chance.random((size, triples)) < 0.2
        words[recurring] = phrases()[drawn(_PHRASES, int(recurring.sum()))] * len(_ENDINGS)
        columns = (
            forms[words.reshape(size, -1)],
            headings[drawn(_HEADINGS, size, 12)],
            names[drawn(_NAMES, size, 4)],
            drawn(_JOURNALS, size),
        )
        for number, (text, subjects, authors, journal) in enumerate(
            zip(*(c.tolist() for c in columns), strict=True), start
        ):
            yield Record(
                id=str(number),
                scheme="pmid",
                title=" ".join(text[:_TITLE]).capitalize(),
                abstract=" ".join(text[_TITLE:]).capitalize() + ".",
                keywords=tuple(dict.fromkeys(subjects)),
                authors=tuple(authors),
                year=1975 + number * 7 % 51,
                source=f"Journal of {stems[journal + 200].title()}",
            )


def crowded(count: int, stems: Sequence[str]) -> Iterator[Record]:
    """Records in whose abstracts some stems take the place of other words, each four times on average."""
    chance = np.random.default_rng([SEED, count])
    for record in records(count):
        words = record.abstract.split()
        added = [each + chance.choice(_ENDINGS) for each in stems for _ in range(chance.poisson(4))]
        for place, word in zip(chance.permutation(len(words)), added, strict=False):
            words[place] = word
        yield msgspec.structs.replace(record, abstract=" ".join(words))


def write_jsonl(path: Path, written: Iterable[Record]) -> None:
    with path.open("wb") as stream:
        stream.writelines(msgspec.json.encode(record) + b"\n" for record in written)


def _article(record: Record) -> str:
    names = (name.split(", ") for name in record.authors)
    authors = "".join(
        f"<Author><LastName>{family}</LastName><ForeName>{given}</ForeName></Author>" for family, given in names
    )
    subjects = "".join(
        f"<MeshHeading><DescriptorName>{name}</DescriptorName></MeshHeading>" for name in record.keywords
    )
    return (
        f"<PubmedArticle><MedlineCitation><PMID>{record.id}</PMID><Article><Journal><JournalIssue><PubDate><Year>"
        f"{record.year}</Year></PubDate></JournalIssue><Title>{record.source}</Title></Journal><ArticleTitle>"
        f"{escape(record.title)}</ArticleTitle><Abstract><AbstractText>{escape(record.abstract)}</AbstractText>"
        f"</Abstract><AuthorList>{authors}</AuthorList></Article><MeshHeadingList>{subjects}</MeshHeadingList>"
        "</MedlineCitation></PubmedArticle>\n"
    )


def write_pubmed_xml(path: Path, count: int) -> None:
    with path.open("w", encoding="utf-8") as stream:
        stream.write("<PubmedArticleSet>\n")
        stream.writelines(map(_article, records(count)))
        stream.write("</PubmedArticleSet>\n")
