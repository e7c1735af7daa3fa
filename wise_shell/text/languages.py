"""Language codes, so that `eng`, `en` and `English` are one language."""

from functools import lru_cache

# English name, then the ISO 639-2 (MARC) and ISO 639-1 codes.
_TABLE = """
Afrikaans afr af; Albanian alb sqi sq; Amharic amh am; Arabic ara ar; Armenian arm hye hy;
Azerbaijani aze az; Basque baq eus eu; Belarusian bel be; Bengali ben bn; Bosnian bos bs; Bulgarian bul bg;
Catalan cat ca; Chinese chi zho zh; Croatian hrv scr hr; Czech cze ces cs; Danish dan da; Dutch dut nld nl;
English eng en; Esperanto epo eo; Estonian est et; Finnish fin fi; French fre fra fr; Galician glg gl;
Georgian geo kat ka; German ger deu de; Greek gre ell el; Hebrew heb he; Hindi hin hi; Hungarian hun hu;
Icelandic ice isl is; Indonesian ind id; Irish gle ga; Italian ita it; Japanese jpn ja; Kazakh kaz kk;
Kinyarwanda kin rw; Korean kor ko; Latin lat la; Latvian lav lv; Lithuanian lit lt; Macedonian mac mkd mk;
Malay may msa ms; Malayalam mal ml; Maori mao mri mi; Multilingual mul; Norwegian nor nob nno no nb nn;
Persian per fas fa; Polish pol pl; Portuguese por pt; Pushto pus ps; Romanian rum ron ro; Russian rus ru;
Sanskrit san sa; Serbian srp scc sr; Slovak slo slk sk; Slovenian slv sl; Spanish spa es; Swahili swa sw;
Swedish swe sv; Tagalog tgl tl; Tamil tam ta; Thai tha th; Tibetan tib bod bo; Turkish tur tr;
Ukrainian ukr uk; Undetermined und; Urdu urd ur; Vietnamese vie vi; Welsh wel cym cy; Yiddish yid yi
"""
_NAMES = {code.lower(): row[0] for row in map(str.split, _TABLE.split(";")) for code in row}


@lru_cache(maxsize=256)
def known_language(value: str) -> str | None:
    """The English name for a language's name, code or tag (`en-GB`), if it is in the table."""
    code, _, region = value.strip().lower().replace("_", "-").partition("-")
    return _NAMES.get(code) if len(region) <= 4 else None
