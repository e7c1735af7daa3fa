"""/FIND: searching with plain words."""

from wise_shell.errors import UsageError
from wise_shell.query.registry import NATIVE
from wise_shell.search.all_words import all_words_line, terms_of
from wise_shell.shell.state import Shell
from wise_shell.terminal.registry import command
from wise_shell.terminal.results import Note, Output, Result


def line_for(shell: Shell, words: str) -> str:
    shell.listed.refuse_within(words, "/FIND's words")
    if not (terms := terms_of(words)):
        raise UsageError("The words are missing. The form is /FIND words, as in /FIND bullying in schools.")
    return all_words_line(shell.database, terms)


@command("FIND", "words", unattended=True)
def find(shell: Shell, argument: str) -> Output:
    """Find the records that have all of some words.

    Each word, or its singular or plural, may be in the title, abstract, keywords, authors, source or year.
    "middle school" in quotes is a phrase, as K-12 is, and bull* has any ending. The WISE line that this
    stands for is shown, and is what the set keeps.
    """
    from wise_shell.search.offers import offers_for_words
    from wise_shell.shell.offering import listing

    line = line_for(shell, argument)
    yield Result([line])
    yield from shell.search(line, dialect=NATIVE.name)
    if {"or", "not"} & set(terms_of(argument)):
        yield Note("/FIND wants every word, OR and NOT among them. Combine sets with 1+2 for either, or 1-2 for not.")
    needs_offers = shell.makes_offers and not shell.set_named("")
    if needs_offers and (text := listing(shell, offers_for_words(shell.session, argument))):
        yield Note(text)
