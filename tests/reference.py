"""Writes the manual's tables that are made from the code:  .venv/bin/python -m tests.reference"""

import re

from tests.helpers import ROOT
from wise_shell.cli.main import wise as command_line
from wise_shell.model import fields
from wise_shell.orders import desk
from wise_shell.output import exports
from wise_shell.query.dialects.action import FILE_FUNCTIONS, FINER_FUNCTIONS, OTHER_FUNCTIONS
from wise_shell.query.registry import NATIVE, VENDORS
from wise_shell.shell.commands import COMMANDS
from wise_shell.shell.meanings import in_words
from wise_shell.sources import formats

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
# A table's place in a page. What lies between the two marks is written again.
PLACE = re.compile(r"(?s)(<!-- made from the code: ([\w ]+) -->\n).*?(<!-- end -->)")

# The code says which formats there are, and these say what a reader should know of each.
READ = {
    "ACCESS deck": "A [card deck](tapes.md#card-decks)",
    "BibTeX": "BibLaTeX too",
    "Cochrane text": "The Cochrane Library's plain text",
    "EBSCO XML": "",
    "EndNote tagged": "`.enw`",
    "EndNote XML": "",
    "ERIC API XML": "",
    "ERIC bulk XML": "Untried on a real file",
    "JSON": "ERIC's API, CSL, Crossref's API and OpenAlex's pages",
    "JSON Lines": "OpenAlex's lines, and WISE's own `.jsonl`",
    "MARC": "MARC 21, in MARC-8 or UTF-8",
    "MARCXML": "",
    "MEDLINE": "PubMed's and ERIC's, also called `.nbib`",
    "Ovid labelled": "Ovid's text with the fields' names. Untried on a real file",
    "Ovid tagged": "`.ovd` and Reprint/Medlars",
    "PubMed XML": "Articles, books, the old `MedlineCitationSet`, and `DeleteCitation`",
    "RIS": "From any platform or reference manager",
    "SELIST master file": "A [card deck](tapes.md#card-decks)",
    "SELIST update": "A [card deck](tapes.md#card-decks)",
    "spreadsheet": "`.xlsx`, `.xls` and `.ods`, [a vendor's](tables.md#vendors-tables) or your own",
    "table": "CSV and TSV, [a vendor's](tables.md#vendors-tables) or your own",
    "Web of Science": "Its plain text",
}
WRITTEN = {
    "ris": "RIS, for reference managers and screening tools",
    "bib": "BibTeX, with only its standard entry types. A title's capitals are protected by braces",
    "csv": "UTF-8 with a byte-order mark, for Excel. A cell that looks like a formula gets a leading apostrophe,"
    " which WISE removes on reading",
    "xlsx": "A workbook, in which text stays text. A sheet holds 1,048,575 records; more is refused",
    "jsonl": "Every field: `id`, `title`, `authors`, `year`, `source`, `abstract`, `keywords`, `doi`"
    " and whatever else the source held",
    "json": "CSL-JSON",
    "txt": "Plain text, for reading",
    "html": "A page for reading, which is self-contained and runs nothing",
}
# The page that explains each task's commands.
TASK_PAGES = {
    "Find and read": "first-steps.md",
    "Pick and change": "first-steps.md#pick-by-position",
    "Find terms": "reviewing.md#find-terms",
    "Test a search": "reviewing.md#recall",
    "Report a review": "reviewing.md#duplicates",
    "Reuse a search": "strategies.md",
}


def _markdown(heading, rows):
    lines = [heading, *([cell.replace("|", r"\|") for cell in row] for row in rows)]
    top, *rest = (f"| {' | '.join(cells)} |\n" for cells in lines)
    return "".join([top, "|---" * len(heading) + "|\n", *rest])


def _capitalised(text):
    return text[0].upper() + text[1:]


def _table(rows):
    return _markdown(("Code", "Searches"), ((codes, _capitalised(said)) for codes, said in rows))


def _vendor(dialect):
    by_meaning = {}
    for code in dialect.fields:
        written = code if code.startswith("/") else dialect.field_form.format(code).strip()
        by_meaning.setdefault(in_words(dialect.meanings(code)), []).append(f"`{written}`")
    rows = [(" ".join(codes), said) for said, codes in by_meaning.items()]
    return _table([("(none)", in_words(dialect.unfielded)), *rows])


def field_codes():
    helps = {name: field.help for name, field in fields.KEY_FUNCTIONS.items()} | OTHER_FUNCTIONS | FILE_FUNCTIONS
    helps |= {name: text for name, (_, text) in FINER_FUNCTIONS.items()}
    tables = {NATIVE.title: _table((f"`{name}( )`", text) for name, text in helps.items())}
    tables |= {dialect.title: _vendor(dialect) for dialect in VENDORS}
    return "\n".join(f"## {title}\n\n{table}" for title, table in tables.items())


def commands():
    rows = []
    for task, names in COMMANDS.by_task().items():
        rows.append((f"**[{task}]({TASK_PAGES[task]})**" if task in TASK_PAGES else f"**{task}**", ""))
        rows += [(f"`{each.usage}`", each.summary) for each in map(COMMANDS.named, names)]
    return _markdown(("Command", "Does"), rows)


def subcommands():
    named = {name: command_line.get_command(None, name) for name in command_line.list_commands(None)}
    rows = [(f"`wise {name}`", each.get_short_help_str(200)) for name, each in named.items() if not each.hidden]
    return _markdown(("Command", "Does"), rows)


def orders():
    rows = [(f"`{each.usage}`", " ".join(each.help.split())) for each in desk.COMMANDS.commands.values()]
    return _markdown(("Command", "Does"), rows)


def formats_read():
    names = sorted(formats.FORMATS, key=str.lower)
    return _markdown(("Format", "Notes"), ((_capitalised(name), READ[name]) for name in names))


def formats_written():
    return _markdown(("Extension", "Format"), ((f"`.{name}`", WRITTEN[name]) for name in exports.FORMATS))


TABLES = {
    make.__name__.replace("_", " "): make
    for make in (field_codes, commands, subcommands, orders, formats_read, formats_written)
}


def current(text):
    """A page with its tables as the code now gives them."""
    return PLACE.sub(lambda place: f"{place[1]}\n{TABLES[place[2]]()}\n{place[3]}", text)


if __name__ == "__main__":
    for page in PAGES:
        page.write_text(current(page.read_text(encoding="utf-8")), encoding="utf-8", newline="\n")
