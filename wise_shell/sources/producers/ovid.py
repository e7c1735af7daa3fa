"""Ovid and its databases. One export may mix several, so each record says which it is from."""

import re
from collections.abc import Iterator
from functools import lru_cache

from wise_shell.model.records import find_doi
from wise_shell.sources.producers.changing import COVERAGE
from wise_shell.sources.producers.clues import Clues, Place, Sign, sole, together, without
from wise_shell.sources.producers.description import Claim, HostedDatabase, Producer, headings_in, unlisted_database
from wise_shell.sources.producers.links import decoded, parameter
from wise_shell.text.patterns import on_demand

# A code in a link names a segment, such as some years of a database. Its closing digits are taken off first.
DATABASES = (
    HostedDatabase(
        "MEDLINE",
        "MEDLINE",
        "med|med[lpc]|medall|mes[xzd]|prem|prmz|pmnm|ppezv?",
        r"(?:Ovid )?(?:OLD)?MEDLINE\b.*",
        "[1-9][0-9]{0,8}",
    ),
    HostedDatabase("EMBASE", "Embase", "emed|emex[a-z]?|o?emezd?|emcl|emczd?|empp", r"Embase\b.*", "[1-9][0-9]*"),
    HostedDatabase("PSYCINFO", "PsycInfo", "psyc|psyh", r"(?:APA )?PsycInfo\b.*", "[0-9]{4}-[0-9]{5}-[0-9]{3,4}"),
    HostedDatabase("ERIC", "ERIC", "eric", "ERIC", "E[DJ][0-9]+"),
    HostedDatabase("CENTRAL", "CENTRAL", "cctr|cctz", ".*Cochrane Central Register.*", "CN-[0-9]+"),
    HostedDatabase("CDSR", "CDSR", "coch", ".*Cochrane Database of Systematic Reviews"),
    HostedDatabase("DARE", "DARE", "dare", ".*Database of Abstracts of Reviews of Effects"),
    HostedDatabase("HTA", "HTA", "clhta", "EBM Reviews - Health Technology Assessment"),
    HostedDatabase("NHSEED", "NHS EED", "cleed", ".*NHS Economic Evaluation Database"),
    HostedDatabase("AMED", "AMED", "amed", r"AMED\b.*"),
    HostedDatabase("CAB", "CAB Abstracts", "caba", "CAB Abstracts"),
    HostedDatabase("GLOBALHEALTH", "Global Health", "cagh", "Global Health"),
    HostedDatabase("ECONLIT", "EconLit", "econ", "EconLit"),
    HostedDatabase("EMCARE", "Emcare", "emcr", "(?:Ovid )?Emcare"),
    HostedDatabase("HMIC", "HMIC", "hmic", r"HMIC\b.*"),
    HostedDatabase("IPA", "International Pharmaceutical Abstracts", "ipab", "International Pharmaceutical Abstracts"),
    HostedDatabase("JBI", "JBI", "jbi", r"(?:The )?(?:JBI|Joanna Briggs Institute) EBP Database.*"),
    HostedDatabase("MIDIRS", "MIDIRS", "mwic", "Maternity (?:&|and) Infant Care.*"),
    HostedDatabase("SPP", "Social Policy and Practice", "sopp", "Social Policy and Practice"),
    HostedDatabase("JOURNALS", "Journals", "y?r?ovft[a-z]?", "(?:Your )?Journals@Ovid.*"),
)

_PAGE = "ovidweb.cgi?"
_ROW = Place("vn", "^Ovid Technologies")
_ROW_YEAR = Place("yr", "^[0-9]{4}")
# An ID that a reference manager's count of its entries could not be.
_UNLIKE_A_COUNT = on_demand(
    r"""(?x)
      [0-9]{7,}                     # MEDLINE, Embase
    | E[DJ][0-9]{6,}                # ERIC
    | CN-[0-9]{8}                   # CENTRAL
    | [0-9]{4,} (?:-[0-9]+){2}      # PsycInfo, CDSR, journals
    """
)
# `Embase <1974 to 2024 March 04>`, `Ovid MEDLINE(R)`, `EBM Reviews - ...`: no other platform writes these.
_OWN_NAME = Place("db", r"^Ovid |^EBM Reviews|<[^<>]*[0-9]{4}[^<>]*>$")
_MEDLINE_NAME = Place("db", "(?i)^Ovid MEDLINE")
# What may stand round an accession number: `Peer Reviewed Journal: 2020-00000-001.`, `CN-90000001 NEW`, `L600000001`
_DRESSING = on_demand(r"^.*: |^L(?=[0-9]+$)|\.$| (?:NEW|UPDATE)$")
# Versions of one work share an accession number, and differ at the end of their DOIs.
_LATER_VERSION = {
    "CDSR": re.compile(r"(?i)10\.1002/14651858\.\w+(\.pub[0-9]+)"),
    "MEDLINE": re.compile(r"10\.12688/\w+\.[0-9-]+(\.(?!1$)[0-9]+)"),  # F1000Research and its kin
}
_LAST_YEAR_OF_OLD_EMBASE_NUMBERS = 2015
# PMIDs under a million went to papers of the late 1970s.
_LAST_YEAR_OF_SHORT_PMIDS = 1985
_END_OF_NAME = on_demand("[.:] ")
_LEADING_AUTHORS = on_demand(r"\([^\W\d][^()]*\) ")


@lru_cache(maxsize=256)
def _coded(segment: str) -> HostedDatabase | None:
    code = segment.lower().rstrip("0123456789")
    return next((d for d in DATABASES if re.fullmatch(d.codes, code)), None) or unlisted_database(code)


@lru_cache(maxsize=256)
def _named(name: str) -> HostedDatabase | None:
    return next((d for d in DATABASES if re.fullmatch(d.names, name, re.IGNORECASE)), None)


def _database_name(clues: Clues) -> str:
    return sole(COVERAGE.sub("", name) for name in clues.values("db"))


@lru_cache(maxsize=16)
def _linked(link: str) -> tuple[HostedDatabase, str] | None:
    database = _coded(parameter(link, "D"))
    return (database, parameter(link, "AN")) if database else None


def _links(clues: Clues) -> list[tuple[HostedDatabase, str]]:
    """The database and accession number (if any) in each of a record's links to Ovid."""
    links = (*clues.values(".links"), *map(decoded, clues.values("fturl")))
    return [found for link in links if _PAGE in link and (found := _linked(link))]


def _stated(clues: Clues, *keys: str) -> list[str]:
    return [value if value.isdigit() else _DRESSING.sub("", value) for value in clues.values(*keys)]


def linked_pmids(clues: Clues) -> list[str]:
    return [pmid for database, number in _links(clues) if (pmid := database.claim("Ovid", number).pmid)]


def has_label_for_pmid(clues: Clues, from_tool: bool) -> bool:
    """Whether a record's PMID is only its label.

    The RIS reader takes Ovid MEDLINE's ID for the PMID, but a reference manager puts its own count in ID.
    """
    record = clues.record
    if not (record.pmid and record.pmid == record.label and _MEDLINE_NAME.holds(clues)):
        return False
    elsewhere = [*linked_pmids(clues), *filter(str.isdigit, record.other_ids)]
    if elsewhere:
        return record.pmid not in elsewhere
    is_too_small = not _UNLIKE_A_COUNT.fullmatch(record.pmid) and (record.year or 0) > _LAST_YEAR_OF_SHORT_PMIDS
    return from_tool or is_too_small


def _link_repeats_the_number(clues: Clues) -> bool:
    return any(number in _stated(clues, ".label", ".ids") for _, number in _links(clues))


def _has_listed_name_and_number(clues: Clues) -> bool:
    """A bare `MEDLINE` is another platform's name for it, and a label beside that must not become a PMID."""
    database = _named(_database_name(clues))
    return bool(database and database.key != "MEDLINE" and _UNLIKE_A_COUNT.fullmatch(clues.record.label))


def _number(clues: Clues, database: HostedDatabase) -> str:
    """A spreadsheet has the number in UI or AN. RIS has it in ID, and in the link if that was asked for."""
    if _ROW.holds(clues):
        return next((cell for cell in _stated(clues, "ui", "an") if re.fullmatch(database.numbers, cell)), "")
    stated = _stated(clues, ".label", ".ids")
    if linked := [number for _, number in _links(clues) if number]:
        if confirmed := [number for number in linked if number in stated]:
            return sole(confirmed)
        # An ID that is a mere label leaves the link to decide. One that may be an accession number disputes it.
        return sole([*linked, *filter(_UNLIKE_A_COUNT.fullmatch, stated)])
    number = sole(stated)
    return number if clues.record.label and _UNLIKE_A_COUNT.fullmatch(number) else ""


def _distinguished(number: str, database: HostedDatabase, clues: Clues) -> str:
    """An accession number, with what tells apart two records that have had it."""
    # The reader of spreadsheets leaves Ovid's DO and YR among the other tags.
    doi = clues.record.doi or find_doi(sole(clues.values("do")))
    if database.key in _LATER_VERSION and (version := _LATER_VERSION[database.key].fullmatch(doi)):
        return number + version[1].lower()
    # Embase's numbers once began with the year of entry. Those of today have run through the same range.
    if database.key == "EMBASE" and re.fullmatch("[0-9]{10}", number):
        published, entered = clues.record.year or int(sole(_ROW_YEAR.find(clues)) or 0), int(number[:4])
        if published - 1 <= entered <= min(published + 2, _LAST_YEAR_OF_OLD_EMBASE_NUMBERS):
            return f"{number[:4]}-{number[4:]}"
    return number


def _affiliations(clues: Clues) -> Iterator[str]:
    """Each follows its authors: `Reed, Ann. PLACE` or `Reed, Ann: PLACE` in M2, and `(Reed, Orlen) PLACE` in M1."""
    lines = [line for cell in clues.values("in") for line in cell.split("\n") if line]
    # M1 is also MEDLINE's journal code, and PsycInfo's references.
    lines += [*clues.values("m2"), *filter(_LEADING_AUTHORS.match, clues.values("m1"))]
    authors = (*clues.record.authors, *(name for cell in clues.values("fa") for name in cell.split("\n")))
    # A last initial may have its full stop in one place and not in the other.
    names = {name.rstrip(".") for name in authors}
    for line in lines:
        yield _after_authors(" ".join(line.split()), names)


def _after_authors(line: str, names: set[str]) -> str:
    for end in _END_OF_NAME.finditer(line):
        if line[: end.start()].rstrip(".") in names:
            return line[end.end() :]
    return line[authors.end() :] if (authors := _LEADING_AUTHORS.match(line)) else line


class _Ovid(Producer):
    def describe(self, clues: Clues) -> Claim:
        name = _database_name(clues)
        named = _named(name)
        linked: set[HostedDatabase | None] = {database for database, _ in _links(clues)}
        # A segment that is not listed is taken for a part of the listed database that the record names.
        candidates = {named, *linked.intersection(DATABASES)} if named else linked or {unlisted_database(name)}
        if len(candidates) > 1 or not (database := candidates.pop()):
            return Claim(self.name)
        claim = database.claim(self.name, _number(clues, database))
        return claim._replace(number=_distinguished(claim.number, database, clues)) if claim.number else claim


OVID = _Ovid(
    "Ovid",
    signs=(
        _ROW,
        # Ovid's RIS has an ID, and its link in L2. Most reference managers move the link to UR or drop the ID.
        together(Place("l2", r"ovidweb\.cgi"), Place(".label")),
        Sign(_link_repeats_the_number, ".links", ".label .ids"),
        _OWN_NAME,
        together(
            Sign(_has_listed_name_and_number, "db", ".label"),
            without(Place("dp u2")),
            without(Place(".links", "(?i)ebsco|docview")),
        ),
    ),
    affiliations=_affiliations,
    keywords=headings_in("ovid-medline", "ovid-eric"),
    # The result's number, dates of revision and update, and the library's own links.
    changing="orn rd up fturl xl",
)
