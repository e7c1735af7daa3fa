"""Subheadings (qualifiers): MeSH's names, two-letter abbreviations and families, and Emtree's and CINAHL's names."""

from functools import lru_cache

from wise_shell.text.folding import words

_CURRENT = """
ab abnormalities; ad administration & dosage; ae adverse effects; ag agonists; aa analogs & derivatives;
an analysis; ah anatomy & histology; ai antagonists & inhibitors; bi biosynthesis; bl blood; bs blood supply;
cf cerebrospinal fluid; cs chemical synthesis; ci chemically induced; ch chemistry; cl classification;
co complications; cn congenital; cy cytology; df deficiency; di diagnosis; dg diagnostic imaging;
dh diet therapy; de drug effects; dt drug therapy; ec economics; ed education; em embryology; en enzymology;
ep epidemiology; es ethics; eh ethnology; et etiology; ge genetics; gd growth & development; hi history;
im immunology; in injuries; ir innervation; is instrumentation; ip isolation & purification;
lj legislation & jurisprudence; me metabolism; mt methods; mi microbiology; mo mortality; nu nursing;
og organization & administration; ps parasitology; py pathogenicity; pa pathology; pk pharmacokinetics;
pd pharmacology; ph physiology; pp physiopathology; po poisoning; pc prevention & control; px psychology;
re radiation effects; rt radiotherapy; rh rehabilitation; sc secondary; st standards;
sn statistics & numerical data; sd supply & distribution; su surgery; tu therapeutic use; th therapy;
to toxicity; tm transmission; tr transplantation; td trends; ul ultrastructure; ur urine; ve veterinary;
vi virology
"""
# NLM no longer assigns these, but older exports and published strategies have them.
_RETIRED = """
ct contraindications; du diagnostic use; ma manpower; ra radiography; ri radionuclide imaging; se secretion;
us ultrasonography; ut utilization
"""
# A subheading, then all those under it. One that stands in two places may have others under it in only one: toxicity
# is under pharmacology's adverse effects, but not under therapeutic use's. Retired ones stand where they last stood.
_FAMILIES = """
an bl cf ip ur; ah bs cy pa ul em ab ir; cy pa ul; em ab; ch ag aa ai cs; di pa dg ra ri us; dg ra ri us;
et ci co sc cn em ge im mi vi ps tm; co sc; mi vi; og ec lj ma st sd td ut; pd ad ae po to ag ai ct du pk; ae po to;
ph ge gd im me bi bl cf df en pk ur pp se; me bi bl cf df en pk ur; sn ep eh mo sd ma ut; ep eh mo; sd ma;
tu ad ae ct po; th dh dt nu pc rt rh su tr; su tr
"""
_EMTREE = """
am adverse device effect; ae adverse drug reaction; ct clinical trial; co complication; cn congenital disorder;
dc device comparison; de device economics; di diagnosis; dm disease management; ad drug administration;
an drug analysis; cb drug combination; cm drug comparison; cr drug concentration; dv drug development; do drug dose;
it drug interaction; dr drug resistance; dt drug therapy; to drug toxicity; ec endogenous compound; ep epidemiology;
et etiology; pr pharmaceutics; pe pharmacoeconomics; pk pharmacokinetics; pd pharmacology; pc prevention;
rt radiotherapy; rp regional perfusion; rh rehabilitation; si side effect; pv special situation for pharmacovigilance;
su surgery; th therapy; tm unexpected outcome of drug treatment
"""
# Each of these is followed by "drug administration".
_EMTREE_ROUTES = """
bd buccal; ei epidural; ih inhalational; ia intraarterial; ar intraarticular; br intrabronchial; ce intracerebral;
cv intracerebroventricular; dl intradermal; du intraduodenal; ig intragastric; il intralesional; im intramuscular;
na intranasal; io intraocular; os intraosseous; ip intraperitoneal; pl intrapleural; sp intraspinal; tl intrathecal;
tr intratracheal; tu intratumoral; ut intrauterine; va intravaginal; iv intravenous; ve intravesical; vi intravitreal;
po oral; pa parenteral; rc rectal; cj subconjunctival; sc subcutaneous; li sublingual; tp topical; td transdermal
"""
# Those of CINAHL's that MeSH lacks.
_CINAHL = """
am administration; es equipment and supplies; ei ethical issues; ev evaluation; fg familial and genetic;
og organizations; pd pharmacodynamics; pr prognosis; pf psychosocial factors; rf risk factors; ss symptoms
"""


def _table(text: str) -> dict[str, str]:
    return {row.strip()[:2]: row.strip()[3:] for row in text.split(";")}


def _spelling(text: str) -> str:
    return " ".join(word for word in words(text) if word != "and")


_NAMES = _table(_CURRENT) | _table(_RETIRED)
_BY_SPELLING = _NAMES | {_spelling(name): name for name in _NAMES.values()}
_NARROWER = {_NAMES[code]: [_NAMES[c] for c in under.split()] for code, under in _table(_FAMILIES).items()}
_EMTREE_NAMES = _table(_EMTREE) | {
    code: f"{route} drug administration" for code, route in _table(_EMTREE_ROUTES).items()
}
_EMTREE_BY_SPELLING = _EMTREE_NAMES | {_spelling(name): name for name in _EMTREE_NAMES.values()}
_CINAHL_NAMES = _table(_CINAHL)
_CINAHL_BY_SPELLING = _CINAHL_NAMES | {_spelling(name): name for name in _CINAHL_NAMES.values()}
_CODES = {name: code for code, name in (*_CINAHL_NAMES.items(), *_EMTREE_NAMES.items(), *_NAMES.items())}

ALL_NAMES = frozenset({*_EMTREE_NAMES.values(), *_NAMES.values()})
RETIRED = frozenset(_table(_RETIRED).values())


@lru_cache(maxsize=1024)
def subheading_name(text: str) -> str | None:
    """The name as MEDLINE records spell it, from an abbreviation or a name with `&` or `and`."""
    return _BY_SPELLING.get(_spelling(text))


def emtree_name(text: str) -> str | None:
    """As `subheading_name`, for Embase. The two vocabularies give some codes to different subheadings."""
    return _EMTREE_BY_SPELLING.get(_spelling(text))


def cinahl_name(text: str) -> str | None:
    """As `subheading_name`, for the subheadings that CINAHL has besides MeSH's."""
    return _CINAHL_BY_SPELLING.get(_spelling(text))


def code_of(name: str) -> str:
    return _CODES[name]


def in_emtree(name: str) -> bool:
    return name in _EMTREE_NAMES.values() or name.endswith("drug administration")


def exploded(name: str) -> tuple[str, ...]:
    """A subheading's name, then the names of all those under it."""
    return (name, *_NARROWER.get(name, ()))
