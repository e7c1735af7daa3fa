"""What Windows and macOS need, as far as mocks can show it. None of this proves that WISE runs there."""

import os
import sqlite3
import sys
from contextlib import closing, suppress
from pathlib import Path, PureWindowsPath
from types import SimpleNamespace

import click
import pytest

from tests.helpers import write
from wise_shell.disk import files, platforms
from wise_shell.disk.catalog import Catalog
from wise_shell.disk.sqlite_files import StoredFormat, open_stored
from wise_shell.errors import WiseError
from wise_shell.index import connections
from wise_shell.terminal import windows
from wise_shell.terminal.console import Console
from wise_shell.terminal.results import Result

OPEN_FILES = Path("/proc/self/fd")


def export(name, title):
    return write(name, f"TY  - JOUR\nTI  - {title}\nKW  - teaching\nER  - \n")


def refuse_while_open(monkeypatch):
    """Windows will not delete or rename a file that is open, nor a folder that holds one. Gives what was refused."""
    refused = []

    def check(path):
        for descriptor in OPEN_FILES.iterdir():
            with suppress(FileNotFoundError):
                if descriptor.readlink().is_relative_to(Path(path).absolute()):
                    refused.append(path)
                    raise PermissionError(13, "Access is denied", str(path))

    def guarded(real):
        def call(*paths, **options):
            for path in paths:
                check(
                    path if options.get("dir_fd") is None else (OPEN_FILES / str(options["dir_fd"])).readlink() / path
                )
            return real(*paths, **options)

        return call

    for name in ("unlink", "rename", "replace"):
        monkeypatch.setattr(os, name, guarded(getattr(os, name)))
    return refused


@pytest.fixture
def as_windows(monkeypatch):
    monkeypatch.setattr(platforms, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setattr(platforms, "_PAUSES", (0, 0))


@pytest.fixture
def refused(as_windows, monkeypatch):
    if not OPEN_FILES.exists():
        pytest.skip("Only Linux lists a process's open files")
    return refuse_while_open(monkeypatch)


@pytest.mark.skipif(os.name == "nt", reason="Windows would look for these places")
@pytest.mark.parametrize("name", [r"\\server\share\a b.wise", r"C:\Users\Zoë\100% #1.wise", r"\\?\C:\long\x.wise"])
def test_sqlite_is_given_a_windows_path_unchanged(name):
    with closing(sqlite3.connect(platforms.sqlite_uri(PureWindowsPath(name), "mode=rwc"), uri=True)) as sql:
        sql.execute("CREATE TABLE t (a)")
    # Here a backslash is a letter like any other.
    assert os.listdir() == [name]


@pytest.mark.parametrize("is_supported", [True, False])
def test_macos_is_asked_to_empty_the_drives_cache(monkeypatch, is_supported):
    calls = []

    def fcntl(_, request):
        calls.append(request)
        if not is_supported:
            raise OSError

    monkeypatch.setattr(platforms, "sys", SimpleNamespace(platform="darwin"))
    monkeypatch.setitem(sys.modules, "fcntl", SimpleNamespace(fcntl=fcntl, F_FULLFSYNC="full"))
    monkeypatch.setattr(os, "fsync", lambda _: calls.append("plain"))
    files.write_text(Path("list.txt"), ["text"])
    assert calls[:2] == (["full", "full"] if is_supported else ["full", "plain"])


def test_sqlite_is_asked_the_same(wise):
    wise("build", "LAB", export("a.ris", "Oaks"))
    for sql in (
        connections.for_writing(Catalog().require("LAB")).sql,
        open_stored(Path("s"), StoredFormat(b"TEST", [])),
    ):
        with closing(sql):
            assert sql.execute("PRAGMA fullfsync").fetchone() == (1,)


def test_no_open_file_is_deleted_or_renamed(wise, refused):
    wise("build", "LAB", export("a.ris", "Oaks"), export("b.ris", "Elms"), "--jobs", "1")
    for title in ("Ashes", "Yews", "Firs", "Limes"):
        wise("build", "LAB", "-U", export(f"{title}.ris", title), "--jobs", "1")
    wise("catalog", "dump", "LAB", "--tape", "lab.tap")
    wise("build", "LAB", "lab.tap", "--replace", "--jobs", "1")
    wise("catalog", "rename", "LAB", "TREES")
    assert "6 ENTRIES" in wise("TREES", "-e", "teaching", "-e", "/SAVE mine", "-e", "/EXPORT 1 TO out.ris").out
    wise("sdi", "mine", "--output-dir", "alerts")
    wise("out.ris", "-e", "teaching")
    wise("catalog", "delete", "TREES")
    assert refused == []


def test_what_another_program_has_open_is_named_and_kept(wise, refused):
    wise("build", "LAB", export("a.ris", "Oaks"))
    with write("out.csv", "old").open("rb"):
        assert (
            "out.csv is open in another"
            in wise("LAB", "-y", "-e", "teaching", "-e", "/EXPORT 1 TO out.csv", status=1).err
        )
    assert Path("out.csv").read_bytes() == b"old"
    with Catalog().require("LAB").open("rb"):
        assert "LAB is open in another" in wise("catalog", "delete", "LAB", status=1).err
    assert Catalog().names() == ["LAB"]


def test_a_file_that_is_held_briefly_is_waited_for(as_windows):
    outcomes = [None, PermissionError, PermissionError]

    def move():
        if error := outcomes.pop():
            raise error

    platforms.when_free(move, "it")
    assert outcomes == []


def test_a_folder_that_windows_denies_is_not_writable(as_windows, monkeypatch):
    def deny(*_):
        raise PermissionError(13, "Access is denied")

    assert platforms.is_writable(Path()) and os.listdir() == []
    monkeypatch.setattr(os, "mkdir", deny)
    assert not platforms.is_writable(Path())
    with pytest.raises(WiseError, match="Access is denied"):
        files.write_text(Path("list.txt"), [])


@pytest.mark.parametrize("name", ["nul", "Con.ris", "COM1.tar.gz", "draft:2.ris", "what?.csv"])
def test_a_name_that_windows_reserves_is_refused(as_windows, name):
    with pytest.raises(WiseError, match="Windows"):
        files.write_text(Path(name), [])
    files.write_text(Path("control.ris"), [])


def test_a_search_may_be_saved_under_a_devices_name(as_windows, shell, home):
    assert "aux" in shell("SAMPLE", "Textbooks", "/SAVE AUX", "/SAVED", "/RUN aux").out
    assert os.listdir(home / "searches") == ["%61ux.wise"]


def test_wildcards_are_expanded_in_files_and_not_in_lines(as_windows, wise, monkeypatch):
    for name in ("a [1].ris", "b [1].ris", "teacher.txt"):
        export(name, f"About {name}")
    monkeypatch.setenv("HOME", os.getcwd())
    monkeypatch.setenv("USERPROFILE", os.getcwd())
    wise("build", "LAB", "~/* [1].ris")
    assert "2 ENTRIES" in wise("LAB", "-e", "teach*").out
    assert "*.bib" in wise("build", "NONE", "*.bib", status=1).err


def test_a_dragged_file_loses_its_backslashes_except_on_windows(monkeypatch):
    monkeypatch.setattr(platforms, "sys", SimpleNamespace(platform="darwin"))
    assert platforms.typed_path(r"/refs/My\ Library\ \(2\).ris") == Path("/refs/My Library (2).ris")
    monkeypatch.setattr(platforms, "sys", SimpleNamespace(platform="win32"))
    assert platforms.typed_path(r"C:\new\ refs.ris") == Path(r"C:\new\ refs.ris")


def test_windows_pages_without_more(as_windows, monkeypatch, capsys):
    monkeypatch.delenv("PAGER", raising=False)
    monkeypatch.setenv("LINES", "5")
    monkeypatch.setattr(click, "getchar", iter(" q").__next__)
    Console(interactive=True).show([Result(f"é{number}" for number in range(9))])
    shown = capsys.readouterr().out
    assert ("é5" in shown, "é6" in shown, shown.count("Space for more")) == (True, False, 2)


def test_a_console_that_would_print_escapes_gets_none(monkeypatch):
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(windows, "reads_escapes", lambda: False)
    assert Console(interactive=True).emphasis == ("", "")
