"""Thesaurus files: MeSH's trees or descriptors, ERIC's XML, and a table of term, relation, term."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from xml.etree.ElementTree import Element

from wise_shell.errors import SourceError
from wise_shell.model.term import Term
from wise_shell.sources.containers import rows
from wise_shell.sources.containers.xml import Build, read_xml, texts
from wise_shell.sources.inputs import Input, Piece
from wise_shell.sources.items import Item, ReadOptions, Rejected
from wise_shell.sources.reading import archive_members
from wise_shell.text.folding import keyword_term, one_line

# Lambs;B01.050.150
_TREE_LINE = re.compile(r"(.+);([A-Z][0-9]{2}(?:\.[0-9]+)*)\s*")
_SPELLINGS = {
    "BT": "bt broader broaderterm",
    "NT": "nt narrower narrowerterm",
    "RT": "rt related relatedterm",
    "UF": "uf usedfor",
    "USE": "use u",
    "SN": "sn note scopenote",
}
_RELATIONS = {spelling: relation for relation, names in _SPELLINGS.items() for spelling in names.split()}
_MESH_TAGS = {"MN": "TREE", "ENTRY": "UF", "PRINT ENTRY": "UF", "FX": "RT", "MS": "SN", "PA": "PA"}
# These are kept at their other end: a drug's pharmacological action lists the drug.
_TURNED_ROUND = {"USE": "UF", "PA": "DRUG"}
_INVERSE = {"BT": "NT", "NT": "BT", "RT": "RT"}


@dataclass
class _Entry:
    name: str
    links: dict[str, dict[str, str]] = field(default_factory=lambda: defaultdict(dict))


class _Graph:
    def __init__(self) -> None:
        self._entries: dict[str, _Entry] = {}

    def entry(self, name: str) -> _Entry:
        return self._entries.setdefault(keyword_term(name), _Entry(one_line(name)))

    def relate(self, name: str, relation: str, other: str) -> None:
        if relation in _TURNED_ROUND:
            name, relation, other = other, _TURNED_ROUND[relation], name
        if not keyword_term(name) or not keyword_term(other):
            return
        self.entry(name).links[relation].setdefault(keyword_term(other), one_line(other))
        if relation in _INVERSE:
            self.entry(other).links[_INVERSE[relation]].setdefault(keyword_term(name), self.entry(name).name)

    def terms(self) -> list[Term]:
        owners = {n: e.name for e in self._entries.values() for n in e.links["TREE"].values()}
        for number, name in owners.items():
            if parent := owners.get(number.rpartition(".")[0]):
                self.relate(name, "BT", parent)
        return [
            Term(
                entry.name,
                " ".join(entry.links["SN"].values()),
                *(
                    tuple(sorted(entry.links[relation].values()))
                    for relation in ("BT", "NT", "RT", "UF", "TREE", "DRUG")
                ),
            )
            for key, entry in self._entries.items()
            if key
        ]

    def add_mesh(self, record: Element) -> Iterator[Item]:
        name = record.findtext("DescriptorName/String", "")
        self.entry(name)
        for relation, path in (
            ("TREE", "TreeNumberList/TreeNumber"),
            ("RT", "SeeRelatedList//DescriptorName/String"),
            ("PA", "PharmacologicalActionList//DescriptorName/String"),
            ("UF", "ConceptList/Concept/TermList/Term/String"),
            ("SN", "ConceptList/Concept[@PreferredConceptYN='Y']/ScopeNote"),
        ):
            for other in texts(record, path):
                if keyword_term(other) != keyword_term(name):
                    self.relate(name, relation, other)
        return iter(())

    def add_mesh_text(self, source: Input) -> None:
        """MeSH's descriptors in ASCII, as in d2025.bin. A record's heading comes before its other lines."""
        name = ""
        for number, line in enumerate(source.lines(), 1):
            tag, equals, value = line.strip().partition(" = ")
            if tag == "*NEWRECORD":
                name = ""
            elif tag == "MH":
                self.entry(name := value)
            elif tag and not equals and not tag.endswith("="):
                raise SourceError(
                    f"{source.place(number)}: expected a tag, = and a value. Download the thesaurus again."
                )
            elif tag in _MESH_TAGS and not name:
                raise SourceError(
                    f"{source.place(number)}: this record has no MH line. Give MeSH's descriptors, dYYYY.bin."
                )
            elif tag in _MESH_TAGS and keyword_term(other := value.partition("|")[0]) != keyword_term(name):
                self.relate(name, _MESH_TAGS[tag], other)

    def add_eric(self, term: Element) -> Iterator[Item]:
        name = term.findtext("Name", "")
        if term.findtext("Attributes/Attribute[@name='RecType']") != "Synonym":
            self.entry(name)
            self.relate(name, "SN", term.findtext("Attributes/Attribute[@name='ScopeNote']", ""))
        for relationship in term.iterfind("Relationships/Relationship"):
            if relation := _RELATIONS.get(relationship.get("type", "").lower()):
                for other in texts(relationship, "Is"):
                    self.relate(name, relation, other)
        return iter(())


def _relation(cell: str) -> str | None:
    return _RELATIONS.get(re.sub("[^a-z]", "", cell.lower()))


def _read_table(source: Input, first_line: int, delimiter: str, graph: _Graph) -> None:
    for row in rows.text_rows(source, first_line, delimiter):
        if row.raw.startswith("# "):
            continue
        if row.damage or len(row.cells) < 3 or not all(row.cells[:3]) or not (relation := _relation(row.cells[1])):
            raise SourceError(
                f"{source.place(row.line)}: expected a term, then BT, NT, RT, UF, USE or SN, then a term."
            )
        graph.relate(row.cells[0], relation, row.cells[2])


def _read_elements(source: Input, name: str, add: Build) -> None:
    for item in read_xml(source, name, add):
        if isinstance(item, Rejected):
            raise SourceError(f"{item.place}: {item.reason}. Download the thesaurus again.")


def _read_trees(source: Input, graph: _Graph) -> None:
    for number, line in enumerate(source.lines(), 1):
        if found := _TREE_LINE.fullmatch(line):
            graph.relate(found[1], "TREE", found[2])
        elif not line.isspace():
            raise SourceError(f"{source.place(number)}: expected a heading, a semicolon and a tree number.")


def _read_file(source: Input, graph: _Graph) -> bool:
    """Add a file's terms to the graph. The result is whether the file is a thesaurus."""
    head = source.head_text.lstrip()
    if "<DescriptorRecord" in head:
        _read_elements(source, "DescriptorRecord", graph.add_mesh)
    elif "<Nstein" in head:
        _read_elements(source, "Term", graph.add_eric)
    elif head.startswith("*NEWRECORD"):
        graph.add_mesh_text(source)
    elif _TREE_LINE.fullmatch(head.partition("\n")[0]):
        _read_trees(source, graph)
    elif start := rows.find_header(source.head_text, lambda cells: len(cells) > 2 and bool(_relation(cells[1]))):
        _read_table(source, *start, graph)
    else:
        return False
    return True


def read_thesaurus(path: Path) -> list[Term]:
    """The terms of a file, or of all the thesauri in an archive.

    A damaged thesaurus is refused whole, since an explosion would silently miss terms.
    """
    whole, graph = Piece(path, ReadOptions()), _Graph()
    pieces = archive_members(whole) if Input(whole).head.startswith(b"PK\x03\x04") else [whole]
    were_read = [_read_file(Input(piece), graph) for piece in pieces]
    if not any(were_read):
        raise SourceError(
            f"{pieces[0].name} is not a thesaurus. Give MeSH's descriptors or its mtrees file, ERIC's thesaurus XML, "
            "or a table of term, relation (BT, NT, RT, UF, USE or SN) and term."
        )
    if not (terms := graph.terms()):
        raise SourceError(f"{path} holds no terms. Download the thesaurus again.")
    return terms
