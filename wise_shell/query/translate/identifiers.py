"""Telling whose number an identifier is, by its form. One platform's accession number means nothing to another."""

import re

from wise_shell.query.description import Identifier
from wise_shell.text.folding import ANY

_ACCESSION_NUMBERS = {
    # Embase's and CINAHL's newer numbers are longer.
    Identifier.PMID: "[1-9][0-9]{0,7}",
    Identifier.PMCID: "PMC[0-9]+",
    Identifier.SCOPUS: r"2-s2\.0-[0-9]+",
    Identifier.WEB_OF_SCIENCE: r"(?:WOS|MEDLINE|BCI|BIOSIS|CABI|CCC|INSPEC|KJD|PPRN|PQDT|SCIELO|ZOOREC):\S+",
    Identifier.COCHRANE: r"CN-[0-9]+|(?:CD|MR)[0-9]{6}(?:\.pub[0-9]+)?",
    # 2020-00001-001   EJ1000001
    Identifier.HOSTED: "[0-9]{4}-[0-9]{5}-[0-9]{3}|E[DJ][0-9]+",
}
_ISBN = re.compile(rf"(?i)(?:97[89])?[0-9]{{9}}[0-9X]|97[89][0-9]*{ANY}")


def kind_of_number(number: str) -> Identifier | None:
    """A truncated number is of the kind that it would be with one more digit."""
    whole = number.replace(ANY, "0")
    return next((kind for kind, form in _ACCESSION_NUMBERS.items() if re.fullmatch(form, whole, re.IGNORECASE)), None)


def is_isbn(number: str) -> bool:
    return bool(_ISBN.fullmatch(re.sub("[- ]", "", number)))
