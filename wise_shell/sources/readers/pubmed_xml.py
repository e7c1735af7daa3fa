"""PubMed's XML: articles, books and deletions. It is read into MEDLINE's tags, so the two agree."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import lru_cache
from xml.etree.ElementTree import Element

from wise_shell.model.records import EVERY_VERSION, PMID, VERSION_TAG, Deletion, Heading
from wise_shell.model.subheadings import subheading_name
from wise_shell.sources.assembly import DamagedRecordError, Tags, clean, native_id
from wise_shell.sources.authors import corporate
from wise_shell.sources.containers.xml import local_name, read_xml, text_of, texts
from wise_shell.sources.inputs import Input
from wise_shell.sources.items import Item
from wise_shell.sources.readers.medline import add_substance, pubmed_record

SIGNATURE = re.compile(r"<(?:Pubmed(?:Book)?Article(?:Set)?|MedlineCitation(?:Set)?)[\s>]")
BOUNDARY = re.compile(rb"</PubmedArticle>")

# Elements that hold one value, wherever they stand in a citation.
_SIMPLE = {
    "ArticleTitle": "TI",
    "BookTitle": "BTI",
    "CollectionTitle": "CTI",
    "VernacularTitle": "TT",
    "Title": "JT",
    "MedlineTA": "TA",
    "ISOAbbreviation": "TA",
    "ISSN": "IS",
    "ISSNLinking": "IS",
    "Isbn": "ISBN",
    "Volume": "VI",
    "Issue": "IP",
    "MedlinePgn": "PG",
    "Language": "LA",
    "PublicationType": "PT",
    "PublisherName": "PB",
    "Keyword": "OT",
    "SupplMeshName": "NM",
    "Country": "PL",
    "NlmUniqueID": "JID",
    "CitationSubset": "SB",
    "PublicationStatus": "PST",
    "Affiliation": "AD",
    "GeneSymbol": "GS",
    "CoiStatement": "COIS",
    "NumberOfReferences": "RF",
    "SpaceFlightMission": "SFM",
}
# MEDLINE writes these as 20190504.
_DATES = {
    "ArticleDate": "DEP",
    "DateCompleted": "DCOM",
    "DateCreated": "DA",
    "DateRevised": "LR",
    "ContributionDate": "CTDT",
}
_HISTORY = {"entrez": "CRDT", "pubmed": "EDAT", "medline": "MHDA"}
_LINKS = {
    "AssociatedDataset": "DDIN",
    "AssociatedPublication": "DRIN",
    "CommentIn": "CIN",
    "CommentOn": "CON",
    "CorrectedandRepublishedFrom": "CRF",
    "CorrectedandRepublishedIn": "CRI",
    "ErratumFor": "EFR",
    "ErratumIn": "EIN",
    "ExpressionOfConcernFor": "ECF",
    "ExpressionOfConcernIn": "ECI",
    "OriginalReportIn": "ORI",
    "PartialRetractionIn": "PRIN",
    "PartialRetractionOf": "PROF",
    "ReprintIn": "RPI",
    "ReprintOf": "RPF",
    "RepublishedFrom": "RPF",
    "RepublishedIn": "RPI",
    "RetractedandRepublishedFrom": "RRF",
    "RetractedandRepublishedIn": "RRI",
    "RetractionIn": "RIN",
    "RetractionOf": "ROF",
    "SummaryForPatientsIn": "SPIN",
    "UpdateIn": "UIN",
    "UpdateOf": "UOF",
}
_GRANT_PARTS = ("GrantID", "Acronym", "Agency", "Country")
_VERSION = re.compile("[0-9]{1,9}")
_UNREAD = {"ReferenceList", "Sections", "ItemList"}


@lru_cache(maxsize=1 << 13)
def _joined_date(year: str | None, month: str | None, day: str | None, separator: str) -> str:
    parts = [part.zfill(2) for part in (year, month, day) if part]
    return (separator if "".join(parts).isdigit() else " ").join(parts)


def _date(element: Element, separator: str) -> str:
    find = element.findtext
    return find("MedlineDate") or _joined_date(find("Year"), find("Month"), find("Day"), separator)


def _name(person: Element) -> str:
    family = person.findtext("LastName")
    if not family:
        return corporate(text_of(person.find("CollectiveName")))
    given = person.findtext("ForeName") or person.findtext("FirstName") or person.findtext("Initials")
    return f"{family}, {given or ''} {person.findtext('Suffix') or ''}".rstrip(", ")


def _short_name(person: Element) -> str:
    return " ".join(filter(None, map(person.findtext, ("LastName", "Initials", "Suffix"))))


def _sourced(element: Element, attribute: str) -> str:
    """`ORCID: 0000-0001-2345-6789`"""
    return ": ".join(filter(None, (element.get(attribute), text_of(element))))


def _section(element: Element) -> str:
    label = element.get("Label", "")
    return text_of(element) if label in ("", "UNLABELLED") else f"{label}: {text_of(element)}"


def _abstract(element: Element) -> str:
    for math in element.iter():
        # MathML is laid out with white space that is not part of the formula.
        if math.tag.endswith("math") and local_name(math) == "math":
            for part in math.iter():
                part.text = (part.text or "").strip()
                part.tail = part.tail if part is math else None
    return " ".join(map(_section, element.findall("AbstractText")))


def _heading(element: Element) -> Heading:
    name = element[0]
    if len(element) == 1:
        return Heading(text_of(name), name.get("MajorTopicYN") == "Y")
    is_starred = {}
    for qualifier in element[1:]:
        written = text_of(qualifier)
        is_starred[subheading_name(written) or written] = qualifier.get("MajorTopicYN") == "Y"
    starred = tuple(filter(is_starred.get, is_starred))
    return Heading(text_of(name), name.get("MajorTopicYN") == "Y", tuple(is_starred), starred)


def _authors(element: Element, tags: Tags) -> None:
    people = [person for person in element if person.get("ValidYN") != "N"]
    # A chapter's authors follow, and take the place of, those of its book.
    tags["FED" if element.get("Type") == "editors" else "FAU"] = list(map(_name, people))
    tags["AD"] += map(text_of, element.iter("Affiliation"))
    tags["CN"] += map(text_of, element.iter("CollectiveName"))
    tags["AUID"] += [_sourced(number, "Source") for person in people for number in person.findall("Identifier")]


def _other_person(element: Element, tags: Tags) -> None:
    full, short = ("FIR", "IR") if element.tag == "Investigator" else ("FPS", "PS")
    tags[full].append(_name(element).rstrip(","))
    tags[short].append(_short_name(element))
    tags["IRAD"] += map(text_of, element.iter("Affiliation"))


def _abstracts(element: Element, tags: Tags) -> None:
    if element.tag == "Abstract":
        tags["AB"].append(_abstract(element))
        tags["CI"] += texts(element, "CopyrightInformation")
    else:
        tags["OAB"].append(clean(_abstract(element)))
        tags["OABL"].append(element.get("Language", ""))
        tags["OCI"] += texts(element, "CopyrightInformation")


def _article_id(element: Element, tags: Tags) -> None:
    kind, number = element.get("IdType") or element.get("EIdType") or "pubmed", text_of(element).strip()
    if kind in ("pmc", "mid"):
        tags[kind.upper()].append(number)
    elif number and kind != "pubmed" and element.get("ValidYN") != "N":
        tags["AID" if element.tag == "ArticleId" else "LID"].append(f"{number} [{kind}]")


def _history(element: Element, tags: Tags) -> None:
    if tag := _HISTORY.get(element.get("PubStatus", "")):
        hour, minute = element.findtext("Hour", "").zfill(2), element.findtext("Minute", "").zfill(2)
        tags[tag].append(f"{_date(element, '/')} {hour}:{minute}")


def _link(element: Element, tags: Tags) -> None:
    """MEDLINE has `J Moles. 2021;1:1. PMID: 90000001`."""
    if (kind := element.get("RefType", "CommentIn")) != "Cites":
        cited, number = element.findtext("RefSource", ""), element.findtext("PMID")
        tags[_LINKS.get(kind, kind)].append(f"{cited.removesuffix('.')}. PMID: {number}" if number else cited)


def _data_bank(element: Element, tags: Tags) -> None:
    name = element.findtext("DataBankName", "")
    tags["SI"] += [f"{name}/{text_of(number)}" for number in element.iter("AccessionNumber")] or [name]


_READERS: dict[str, Callable[[Element, Tags], None]] = {
    "AuthorList": _authors,
    "Investigator": _other_person,
    "PersonalNameSubject": _other_person,
    "Abstract": _abstracts,
    "OtherAbstract": _abstracts,
    "ArticleId": _article_id,
    "ELocationID": _article_id,
    "PubMedPubDate": _history,
    "CommentsCorrections": _link,
    "DataBank": _data_bank,
    "PubDate": lambda element, tags: tags["DP"].append(_date(element, "-")),
    "Grant": lambda element, tags: tags["GR"].append("/".join(filter(None, map(element.findtext, _GRANT_PARTS)))),
    "OtherID": lambda element, tags: tags["OID"].append(_sourced(element, "Source")),
    "GeneralNote": lambda element, tags: tags["GN"].append(_sourced(element, "Owner")),
    "Chemical": lambda element, tags: add_substance(
        tags, element.findtext("RegistryNumber", ""), text_of(element.find("NameOfSubstance"))
    ),
}


def _gather(parent: Element, tags: Tags, subjects: list[Heading]) -> None:
    for element in parent:
        name = element.tag
        if name in _SIMPLE:
            tags[_SIMPLE[name]].append(text_of(element))
        elif name == "MeshHeading":
            if len(element):
                subjects.append(_heading(element))
        elif name in _READERS:
            _READERS[name](element, tags)
        elif name in _DATES:
            tags[_DATES[name]].append(_date(element, ""))
        elif name not in _UNREAD:
            _gather(element, tags, subjects)


def _version(pmid: Element | None) -> int:
    written = "" if pmid is None else pmid.get("Version", "")
    return int(written) if _VERSION.fullmatch(written) else EVERY_VERSION


def _items(element: Element) -> Iterator[Item]:
    if element.tag.startswith("Delete"):
        yield from (Deletion(text_of(each).strip(), PMID, _version(each)) for each in element.iterfind("PMID"))
        return
    citation = element if element.tag == "MedlineCitation" or not len(element) else element[0]
    if not native_id(number := citation.findtext("PMID", "").strip(), PMID):
        raise DamagedRecordError("it has no PMID")
    tags: Tags = defaultdict(list, PMID=[number], STAT=[citation.get("Status", "")], OWN=[citation.get("Owner", "")])
    if (version := _version(citation.find("PMID"))) > 1:
        tags[VERSION_TAG] = [str(version)]
    subjects: list[Heading] = []
    _gather(element, tags, subjects)
    if "PG" not in tags:
        tags["PG"] = ["-".join(texts(citation, ".//StartPage") + texts(citation, ".//EndPage"))]
    if element.tag == "PubmedBookArticle" and "LR" in tags:
        tags["DRDT"] = tags.pop("LR")
    yield pubmed_record({tag: values for tag, values in tags.items() if values}, subjects)


def read_pubmed_xml(source: Input) -> Iterator[Item]:
    first = SIGNATURE.search(source.head_text)
    modern = source.piece.is_continued or (first and "Pubmed" in first[0])
    articles = "PubmedArticle|PubmedBookArticle" if modern else "MedlineCitation"
    return read_xml(source, f"{articles}|DeleteCitation|DeleteDocument", _items)
