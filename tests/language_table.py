"""The text of wise_shell/text/languages.tsv, from the library iso639-lang."""

import re
from collections import Counter, defaultdict

from iso639 import iter_langs

from wise_shell.text.languages import spelling

# Where bibliographic databases name a language otherwise than ISO does, or count two as one.
NAMES = {
    "egy": "Ancient Egyptian",
    "gaa": "Ga language",  # `ga` is the code of Irish
    "gre": "Greek",
    "mul": "Multilingual",
    "nno": "Norwegian",
    "nob": "Norwegian",
    "nqo": "Nko",
}
# MARC has withdrawn these, and older records keep them.
WITHDRAWN = {"hrv": ["scr"], "srp": ["scc"]}
# In an export `NA` is a missing value, and not Nauruan. `Irish Gaelic` and `Egyptian Arabic` are not two languages each.
NO_LANGUAGE = {"na", "gaelic", "egyptian"}


def without_remark(name):
    """`Malay (macrolanguage)` gives `Malay`."""
    return re.sub(r" \(.*?\)", "", name)


def language_table():
    # ISO 639-3's other thousands would make languages of `male`, `not` and `old`.
    languages = [language for language in iter_langs() if language.pt2b]
    namesakes = Counter(without_remark(language.name) for language in languages)
    chief, other = {}, defaultdict(set)
    for language in languages:
        name = without_remark(language.name)
        if namesakes[name] > 1:
            name = re.sub("[()]", "", language.name)
        name = NAMES.get(language.pt2b, name)
        for written in (name, language.pt1, language.pt2b, language.pt2t, *WITHDRAWN.get(language.pt2b, ())):
            if written:
                chief[spelling(written)] = name
        for written in (language.name, *language.other_names()):
            for form in (written, without_remark(written)):
                if len(spelling(form)) > len("eng"):
                    other[spelling(form)].add(name)
    unambiguous = {each: min(names) for each, names in other.items() if len(names) == 1}
    rows = defaultdict(list)
    for each, name in sorted((unambiguous | chief).items()):
        if each not in NO_LANGUAGE:
            rows[name].append(each)
    return "".join("\t".join([name, *rows[name]]) + "\n" for name in sorted(rows))
