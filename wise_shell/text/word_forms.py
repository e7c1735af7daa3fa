"""The other forms of an English word, by stated rules: plurals, other inflections, and British or American spellings.

Words are folded. A rule may give a form that is no word, such as `buse` for `buses`. That is harmless, since a search
finds only the forms that records have.
"""

from collections.abc import Iterable, Iterator

from wise_shell.text.patterns import on_demand

_Pairs = tuple[tuple[str, str], ...]


def _pairs(text: str) -> _Pairs:
    """`a:b c:d` as pairs."""
    return tuple((first, second) for first, _, second in (each.partition(":") for each in text.split()))


def _groups(text: str) -> dict[str, tuple[str, ...]]:
    """`a b; c d` as each word's group."""
    return {word: tuple(group.split()) for group in text.split(";") for word in group.split()}


# A shorter word is an abbreviation or a particle: `as` is no plural of `a`.
_SHORTEST = 3
_IRREGULAR_PLURALS = _groups(
    """child children; man men; person persons people; foot feet; tooth teeth; goose geese; mouse mice; louse lice;
    ox oxen; corpus corpora; genus genera; viscus viscera; foramen foramina; criterion criteria; ganglion ganglia;
    phenomenon phenomena; mitochondrion mitochondria; protozoon protozoa; spermatozoon spermatozoa; quiz quizzes;
    knife knives; life lives; wife wives; leaf leaves; loaf loaves; thief thieves; hoof hooves; ovum ova; datum data;
    medium media mediums; serum sera serums; locus loci; focus foci focuses; testis testes; axis axes; basis; news;
    series; species; diabetes; herpes; rabies; measles; mumps; caries; its; his; has; was; does; this; thus; yes
    """
)
# The ending of a singular, and of its plural.
_PLURAL_ENDINGS = _pairs(
    "woman:women sman:smen rman:rmen eman:emen lf:lves wife:wives ysis:yses osis:oses esis:eses asis:ases isis:ises "
    "opsis:opses dex:dices tex:tices pex:pices dix:dices rix:rices vix:vices ula:ulae bra:brae rva:rvae lga:lgae "
    "ela:elae nna:nnae osa:osae oma:omata gma:gmata ium:ia ulum:ula imum:ima atum:ata trum:tra ptum:pta ulus:uli "
    "olus:oli leus:lei ngus:ngi chus:chi mbus:mbi ccus:cci llus:lli erus:eri abus:abi mnus:mni"
)
_ENDS_OF_SINGULARS, _ENDS_OF_PLURALS = zip(*_PLURAL_ENDINGS, strict=True)
_TAKES_ES = on_demand(r"(?:s|x|z|ch|sh)$")
_CONSONANT_AND_Y = on_demand(r"[^aeiou]y$")
_NO_PLURAL = on_demand(r"(?:ss|us|is)$")

_IRREGULAR_VERBS = _groups(
    """begin began begun; bite bit bitten; bleed bled; break broke broken; breed bred; bring brought; build built;
    buy bought; catch caught; choose chose chosen; draw drew drawn; drink drank drunk; drive drove driven;
    eat ate eaten;
    fall fell fallen; feed fed; feel felt; fight fought; find found; fly flew flown; forget forgot forgotten;
    freeze froze frozen; give gave given; grow grew grown; hear heard; hold held; keep kept; know knew known; lose lost;
    make made; meet met; pay paid; ride rode ridden; rise rose risen; run ran; seek sought; sell sold; send sent;
    shoot shot; show shown; sing sang sung; sit sat; sleep slept; speak spoke spoken; spend spent; stand stood;
    swim swam swum; take took taken; teach taught; tell told; think thought; throw threw thrown; understand understood;
    wear wore worn; withdraw withdrew withdrawn; write wrote written"""
)
# One vowel and one consonant, which is doubled:  stop, stopped
_DOUBLES = on_demand(r"[^aeiou][aeiou][bdglmnprt]$")
_VOWEL = on_demand("[aeiouy]")

_OUR = "behavi col fav flav harb hon hum lab neighb od rum sav tum vap vig endeav arm"
_DOUBLE_L = "counsel model label travel signal cancel level fuel channel tunnel"
# What a British spelling has, and the American one. A ^ is the start of the word.
_SPELLINGS = _pairs(
    "haem:hem aemi:emi paed:ped anaes:anes gynaec:gynec ^aetio:^etio ^oesoph:^esoph ^oestr:^estr ^oedem:^edem "
    "foet:fet faec:fec caesar:cesar rhoea:rhea pnoea:pnea coeli:celi homoeo:homeo palaeo:paleo archaeo:archeo "
    "aesthe:esthe manoeuvre:maneuver sulph:sulf leuco:leuko ^ageing:^aging ^grey:^gray ^mould:^mold ^tyre:^tire "
    "programme:program catalogue:catalog dialogue:dialog analogue:analog defence:defense offence:offense "
    "licence:license practis:practic judgement:judgment enrolment:enrollment fulfilment:fulfillment sceptic:skeptic "
    "aluminium:aluminum centre:center metre:meter litre:liter fibre:fiber theatre:theater titre:titer goitre:goiter "
    "calibre:caliber centred:centered"
)
_SPELLINGS += tuple((f"{stem}our", f"{stem}or") for stem in _OUR.split())
_SPELLINGS += tuple((f"{stem}l{end}", stem + end) for stem in _DOUBLE_L.split() for end in ("ed", "ing", "er", "or"))
# randomise and randomize, analysed and analyzed; but not rise or prize
_ISE = on_demand(r"(?<=[a-z]{3}[iy])[sz](?=(?:e|es|ed|er|ers|ing|ation|ations|ational|able|ability)$)")


def _has_forms(word: str) -> bool:
    return len(word) >= _SHORTEST and word.isascii() and word.isalpha()


def _once(word: str, others: Iterable[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys((word, *others)))


def _plurals(word: str) -> Iterator[str]:
    if _CONSONANT_AND_Y.search(word):
        yield word[:-1] + "ies"
    else:
        yield word + ("es" if _TAKES_ES.search(word) else "s")
    if word.endswith("o"):
        yield word + "es"
    if word.endswith(_ENDS_OF_SINGULARS):
        yield from (word.removesuffix(one) + many for one, many in _PLURAL_ENDINGS if word.endswith(one))


def _singulars(word: str) -> Iterator[str]:
    """The words of which a word could be the plural."""
    guesses = [word[:-1], word[:-2], word[:-3] + "y"] if word.endswith("s") and not _NO_PLURAL.search(word) else []
    if word.endswith(_ENDS_OF_PLURALS):
        guesses += [word.removesuffix(many) + one for one, many in _PLURAL_ENDINGS if word.endswith(many)]
    regular = (guess for guess in guesses if _has_forms(guess) and guess not in _IRREGULAR_PLURALS)
    return (guess for guess in regular if word in _plurals(guess))


def plural_forms(word: str) -> tuple[str, ...]:
    """A word, then its singular or plural: `study` and `studies` each give both."""
    if not _has_forms(word):
        return (word,)
    if word in _IRREGULAR_PLURALS:
        return _once(word, _IRREGULAR_PLURALS[word])
    singulars = list(_singulars(word))
    plurals = (form for each in (*singulars, word) for form in _plurals(each) if form not in _IRREGULAR_PLURALS)
    return _once(word, [*singulars, *plurals])


def _participles(verb: str) -> Iterator[str]:
    if verb.endswith("ie"):
        yield from (verb + "d", verb[:-2] + "ying")
    elif verb.endswith("e"):
        yield from (verb + "d", verb + "ing" if verb.endswith("ee") else verb[:-1] + "ing")
    elif _CONSONANT_AND_Y.search(verb):
        yield from (verb[:-1] + "ied", verb + "ing")
    else:
        doubles = bool(_DOUBLES.search(verb))
        if doubles:
            yield from (verb + verb[-1] + "ed", verb + verb[-1] + "ing")
        # A word of one syllable always doubles, so `hoping` is no form of `hop`.
        if not doubles or len(_VOWEL.findall(verb)) > 1:
            yield from (verb + "ed", verb + "ing")


def _verbs(word: str) -> Iterator[str]:
    """The verbs of which a word could be a participle."""
    for stem in (word.removesuffix(ending) for ending in ("ed", "ing") if word.endswith(ending)):
        # `bring` and `shed` are no participles.
        guesses = (stem, stem + "e", stem[:-1], stem[:-1] + "y") if _VOWEL.search(stem) else ()
        yield from (guess for guess in guesses if _has_forms(guess) and word in _participles(guess))


def inflected_forms(word: str) -> tuple[str, ...]:
    """A word, then its plurals and its forms as a verb: `cite`, `cites`, `cited` and `citing` each give all four."""
    if not _has_forms(word):
        return (word,)
    stems = list(_verbs(word)) or list(_singulars(word)) or [word]
    stems += [_IRREGULAR_VERBS[each][0] for each in (word, *stems) if each in _IRREGULAR_VERBS]
    forms = [form for stem in stems for form in (*plural_forms(stem), *_participles(stem))]
    return _once(
        word, [*plural_forms(word), *forms, *(form for stem in stems for form in _IRREGULAR_VERBS.get(stem, ()))]
    )


def spelling_forms(word: str) -> tuple[str, ...]:
    """A word, then its British and American spellings: `tumour` and `tumor` each give both."""
    if not _has_forms(word):
        return (word,)
    found = [f"^{word}", "^" + _ISE.sub(lambda letter: "z" if letter[0] == "s" else "s", word)]
    for british, american in _SPELLINGS:
        if british in found[0]:
            found += [each.replace(british, american) for each in found]
        elif american in found[0]:
            found += [each.replace(american, british) for each in found]
    return _once(word, (each.removeprefix("^") for each in found))
