"""The real prompts, through a pseudo-terminal and a terminal emulator."""

import re

from tests.helpers import jsonl, paper
from wise_shell.terminal.console import Console


def test_a_search_at_the_prompt(terminal):
    wise = terminal()
    wise.shows("next set 1")
    wise.type("higher ed\t", ":Higher Education")
    wise.type("\r", "next set 2")
    wise.shows("SET 1     30 ENTRIES")
    wise.type("abandoned\x03", ":abandoned\n:\n")
    wise.paste("Textbooks\n1*2", "next set 4")
    wise.until(wise.colours)
    wise.type("1 * * 2\r", "Column 5")
    wise.type("/PRINT 1\r", "paged:")
    wise.type("\x04", "END SEARCH")
    assert wise.exit_status() == 0

    again = terminal(NO_COLOR="1")
    again.shows("next set 1")
    again.type("\x12* *", "1 * * 2")
    assert not again.colours()


def test_a_form_asks_again_and_offers_the_present_values(terminal):
    wise = terminal("orders")
    wise.shows("ORDERS |")
    wise.type("/ADD DEP\r", "Name:")
    wise.type("Botany\r", "Allocation:")
    wise.type("lots\r", "12.50.\nAllocation:       lots")
    wise.type("\x15500\r", "DEPARTMENT 1 ADDED")
    wise.type("/CORRECT\r", ":/CORRECT\nName:             Botany")
    wise.type(" Dept\r", "Botany Dept\nAllocation:       500.00")
    wise.type("\r", "DEPARTMENT 1 CORRECTED")


def test_the_first_five_minutes(terminal):
    wise = terminal(PAGER="cat")
    wise.shows("type /FIND")
    wise.type("college textbooks\r", "/FIND college textbooks")
    wise.type("@1\r", "next set 3")
    wise.shows("SET 2")
    wise.press("clear\r")
    wise.until(lambda: "SET 2" not in wise.text)
    wise.type("print 2 1-2 by year desc\r", "no set was made")
    wise.type("@1\r", "\n2 of ")
    newest = re.search(r"WS[0-9]+", wise.text)[0]
    wise.type("/KEEP 2 1\r", "These positions count BY YEAR DESC")
    wise.type("/SETS\r", f"3        1  ID({newest})")
    wise.type("/PRINT 2 1 FULL\r", "Keywords:")
    wise.until(lambda: "college" in wise.styled(lambda cell: cell.fg == "brown" and cell.bold))
    wise.type("help\r", "/HELP takes a command")
    wise.type("quit\r", "END SEARCH")


def test_an_everyday_word_that_is_a_keyword_is_searched(terminal):
    wise = terminal(str(jsonl("p.jsonl", [paper(1, keywords=("Exit",), publisher="Oak. 1 Elm St. Fax: 555-0100")])))
    wise.shows("next set 1")
    wise.type("exit\r", "SET 1      1 ENTRIES")
    wise.type("/PRINT\r", "1 of 1  Paper 1\n        Oak / 1\n")
    wise.type("/exit\r", "END SEARCH")


def test_a_note_is_not_wrapped_between_a_function_s_brackets(capsys, monkeypatch):
    monkeypatch.setenv("COLUMNS", "12")
    monkeypatch.setattr("sys.stderr.isatty", lambda: True)
    Console().note("Use SERVES( ) or PRICE( ).")
    assert capsys.readouterr().err == "Use\nSERVES( ) or\nPRICE( ).\n"
