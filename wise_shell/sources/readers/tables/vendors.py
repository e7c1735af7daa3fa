"""The tables whose headers mean something of their producer's own, and the evidence by which each is known."""

import re
from collections.abc import Callable, Mapping, Set
from dataclasses import dataclass, field

from wise_shell.model.records import ERIC, PMID, Record
from wise_shell.sources.assembly import Tags, native_id, split_values
from wise_shell.sources.readers import embase
from wise_shell.sources.readers.eric import eric_row
from wise_shell.sources.readers.ovid_fields import ovid_record
from wise_shell.sources.readers.tables.headers import SLOT_OF, TITLE_TAGS, Slots
from wise_shell.sources.readers.wos import wos_record


@dataclass(frozen=True)
class Vendor:
    """Headers are named by their keys."""

    # Whether a table with these headers is this vendor's.
    wrote: Callable[[Set[str]], object]
    # Slots that it fills from other headers than the usual ones.
    slots: Slots = field(default_factory=dict)
    # That of the accession number, which is in the slot `id`.
    scheme: str = ""
    # Headers whose cells are kept as they are, besides filling a slot.
    kept: str = ""
    # For a header whose cells are not split in the usual way: from a cell to its values.
    splits: Mapping[str, Callable[[str], list[str]]] = field(default_factory=dict)
    # Values that all its records have, by field.
    constants: Mapping[str, object] = field(default_factory=dict)
    # Where the headers are the tags of another of its formats: that format's reader, which is given upper-case tags.
    # It gives None for a row that proves not to be the vendor's.
    read_tags: Callable[[Tags], Record | None] | None = None


def _has(*headers: str) -> Callable[[Set[str]], bool]:
    return lambda keys: keys >= set(headers)


def _has_any(headers: str) -> Callable[[Set[str]], bool]:
    return lambda keys: not keys.isdisjoint(headers.split())


def _is_ovid(keys: Set[str]) -> bool:
    """A person may have removed the vendor's name and the results' numbers."""
    own_tags = keys & {"orn", "vn", "fturl", "ui", "yr", "lg"}
    return "ti" in keys and len(own_tags) + ("db" in keys) > 1


def _is_wos(keys: Set[str]) -> bool:
    """PT, AU and TI alone prove nothing, since Ovid and MEDLINE have them too."""
    own_tags = keys & {"ut", "af", "de", "di", "c1", "bp", "j9", "ji", "tc", "nr", "wc", "z9"}
    is_brief = keys >= {"pt", "au", "so", "py"} and keys.isdisjoint({"kw", "do", "pmid", "doi", "year"})
    return "ti" in keys and (is_brief or (len(own_tags) > 1 and not keys.isdisjoint({"pt", "ut"})))


# Those of the usual headers that ERIC's API has too.
_ERIC_HEADERS = frozenset(
    {"id", "title", "author", "source", "description", "subject", "publicationtype", "publicationdate", "language"}
    | {"publisher", "issn", "isbn", "url"}
)


def _is_eric(keys: Set[str]) -> bool:
    has_own_header = not keys.isdisjoint({"publicationdateyear", "peerreviewed"})
    return "id" in keys and has_own_header and keys & SLOT_OF.keys() <= _ERIC_HEADERS


def _eric_record(tags: Tags) -> Record | None:
    if not native_id(tags.get("ID", [""])[0], ERIC):
        return None
    return eric_row({tag.lower(): cells for tag, cells in tags.items()})


def _is_list_of_trials(keys: Set[str]) -> bool:
    """A reviewer's table of papers may give each one's NCT number too."""
    own = {"studyurl", "studystatus", "briefsummary", "conditions", "interventions", "sponsorcollaborators"}
    is_of_papers = not {"authors", "source", "doi", "pmid"}.isdisjoint(map(SLOT_OF.get, keys))
    return "nctnumber" in keys and not keys.isdisjoint(own) and not is_of_papers


def _at_bars(cell: str) -> list[str]:
    return split_values([cell], r"\|")


def _interventions(cell: str) -> list[str]:
    """Each follows its kind: `DRUG: Aspirin|Diagnostic Test: MRI`."""
    return [re.sub(r"^[A-Za-z_ /]+: ", "", intervention) for intervention in _at_bars(cell)]


def _at_semicolons(cell: str) -> list[str]:
    return [value for value in split_values([cell], "; ?") if value != "NA"]


def _old_pubmed_doi(details: str) -> list[str]:
    return re.findall(r"doi: (\S+)", details)[:1]


_EMTREE = "emtreedrugindexterms emtreemedicalindexterms"
_EMTREE_HEADERS = (*_EMTREE.split(), *(f"{header}majorfocus" for header in _EMTREE.split()))

# The first that fits is taken.
VENDORS = (
    Vendor(_is_ovid, read_tags=ovid_record),
    Vendor(_is_wos, read_tags=wos_record),
    Vendor(_is_eric, read_tags=_eric_record),
    Vendor(_has("pmid", "journalbook"), {"id": "pmid"}, PMID),
    # PubMed's until 2020, with the authors under Description, and `Upl Farm. 2019` under ShortDetails.
    Vendor(
        _has("entrezuid", "shortdetails", "description"),
        {"id": "entrezuid", "authors": "description", "abstract": "", "source": "shortdetails", "doi": "details"}
        | {"types": "", "urls": ""},
        PMID,
        kept="shortdetails details",
        splits={"shortdetails": lambda cell: [re.sub(r"\.? +[0-9]{4}$", "", cell)], "details": _old_pubmed_doi},
    ),
    Vendor(_has("utuniquewosid"), {"id": "utuniquewosid"}, "wos", splits={"affiliations": _at_semicolons}),
    Vendor(_has_any("idsopenalex authorshipsauthordisplayname"), {"id": "id"}, "openalex"),
    Vendor(
        _has_any(f"pui embaselink {' '.join(_EMTREE_HEADERS)}"),
        splits=dict.fromkeys(_EMTREE_HEADERS, embase.emtree_terms),
    ),
    # ProQuest has its indexers' terms under subjectTerms, and the authors' under either of the other two.
    Vendor(
        _has("storeid", "identifierkeywords"),
        {"author_keywords": "identifierkeywords", "substances": "substances"},
    ),
    Vendor(
        _has("storeid", "subjectterms"),
        {"keywords": "subjectterms subjectheadings", "author_keywords": "subjects", "substances": "substances"},
    ),
    Vendor(_has_any("dateaddedtoxplore ieeeterms"), splits={"authoraffiliations": _at_semicolons}),
    # ClinicalTrials.gov's, since June 2023 and before.
    Vendor(
        _is_list_of_trials,
        {
            "abstract": "briefsummary",
            "published": "startdate firstposted firstreceived",
            "keywords": "conditions interventions",
            "types": "studytype",
            "urls": "studyurl url",
            "other_ids": "otherids",
            "affiliations": "sponsor collaborators sponsorcollaborators",
        },
        kept="startdate firstposted firstreceived conditions interventions sponsor collaborators sponsorcollaborators",
        splits=dict.fromkeys(("conditions", "otherids", "collaborators", "sponsorcollaborators"), _at_bars)
        | {"interventions": _interventions},
        constants={"source": "ClinicalTrials.gov"},
    ),
    # Scopus has its own name under Source.
    Vendor(_has("eid", "sourcetitle"), {"source": "sourcetitle"}),
    # These are read by the usual headers: Scopus, EBSCO, Cochrane, Lens, Dimensions, Springer, Zotero and others.
    Vendor(
        _has_any(
            "eid authorswithaffiliations plink storeid centralid cochranereviewid lensid dimensionsurl itemdoi "
            "manualtags covidence gsrank"
        )
    ),
    Vendor(lambda keys: not keys.isdisjoint(TITLE_TAGS) and len(keys & {"au", "ab", "py", "so"}) > 1),
)
UNKNOWN = Vendor(lambda keys: True)


def vendor_of(keys: Set[str]) -> Vendor:
    return next((vendor for vendor in VENDORS if vendor.wrote(keys)), UNKNOWN)
