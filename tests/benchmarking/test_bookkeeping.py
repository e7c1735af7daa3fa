"""What the benchmarks keep, skip, check and report. Nothing here is timed."""

import pytest
from click.testing import CliRunner

from benchmarks import cli, queries, strategies, synthetic
from benchmarks.bench import made
from benchmarks.corpus import write_jsonl
from benchmarks.engines import timed
from benchmarks.measure import Run
from benchmarks.real import read_records, write_copies
from benchmarks.results import (
    KEPT_OPEN,
    SCAN,
    TUNED_LUCENE,
    USUAL_LUCENE,
    WISE,
    LineResult,
    StrategyResult,
    report_counts,
    report_summary,
)
from wise_shell import Record, Session, open_database


def result(name, wise_seconds, lucene_seconds):
    found = StrategyResult(name, "ovid", [LineResult(1, "pain.ti.", strategies.WORDS)])
    seconds = {WISE: wise_seconds, KEPT_OPEN: [1], TUNED_LUCENE: lucene_seconds, USUAL_LUCENE: [8]}
    for engine, times in seconds.items():
        found.add(engine, [Run([7], [each]) for each in times])
    return found


def test_the_summary_takes_medians_and_finds_the_worst_ratio(capsys):
    results = [result("a", [90, 2, 1], [4]), result("b", [4], [1]), result("c", [9], [6])]
    report_summary(results, "Ovid", has_targets=True)
    assert capsys.readouterr().out.splitlines()[:6] == [
        "| median Ovid strategy | WISE 4.00 s, tuned Lucene 4.00 s, usual Lucene 8.00 s (ratio 0.50) | 1.00 | at most 1: met |",
        "| median of the strategies' ratios to tuned Lucene | the best is 0.5 | 1.50 |  |",
        "| worst ratio to tuned Lucene: b | WISE 4.00 s, tuned Lucene 1.00 s | 4.00 | at most 3: **missed** |",
        "| median of the strategies' ratios to usual Lucene | the best is 0.25 | 0.5 |  |",
        "| worst ratio to usual Lucene: c | WISE 9.00 s, usual Lucene 8.00 s | 1.12 | at most 3: met |",
        "| all 3 strategies | WISE 15.0 s, tuned Lucene 11.0 s, usual Lucene 24.0 s (ratio 0.62) | 1.36 |  |",
    ]


def test_a_count_that_only_lucene_has_wrong_is_reported(capsys):
    (found := result("a", [1], [1])).lines[0].counts |= {TUNED_LUCENE: 6, SCAN: 7}
    report_counts([found])
    assert "1 differ in either Lucene; a scan agrees with WISE on 1" in capsys.readouterr().out


@pytest.mark.parametrize("counts", [{TUNED_LUCENE: 6, SCAN: 6}, {TUNED_LUCENE: 6, SCAN: 8}, {KEPT_OPEN: 8}])
def test_a_count_that_wise_has_wrong_fails(counts):
    (found := result("a", [1], [1])).lines[0].counts |= counts
    with pytest.raises(SystemExit, match="a, line 1"):
        report_counts([found])


def test_each_line_has_one_kind():
    kinds = {
        "higher education.ti.": strategies.WORDS,
        "(higher adj2 education).ti. or Colleges/": strategies.PROXIMITY,
        "exp Higher Education/": strategies.EXPLOSIONS,
        "Higher Education/ not 1": strategies.HEADINGS,
        "or/1-3": strategies.COMBINATIONS,
        "limit 5 to yr=1970": strategies.OTHER,
    }
    with open_database("SAMPLE") as database:
        session = Session(database, "ovid")
        assert {line: strategies.kind(session.search(line).query) for line in kinds} == kinds


def test_a_file_is_made_again_only_if_its_inputs_change_or_it_was_left_unfinished(tmp_path):
    path = tmp_path / "corpus"

    def write(text):
        return lambda: path.write_text(text)

    assert [made(path, inputs, write(text)) for inputs, text in ((1, "a"), (1, "bb"), (2, "ccc"))] == [1, 1, 3]
    with pytest.raises(TypeError):
        made(path, 3, write(None))
    assert made(path, 2, write("dddd")) == 4


def test_copies_have_new_pmids(tmp_path):
    write_jsonl(tmp_path / "once", [Record(id="7", pmid="7", title="A"), Record(id="17", title="B")])
    write_copies(tmp_path / "once", range(10, 12), tmp_path / "twice")
    copies = [(record.id, record.pmid, record.title) for record in read_records(tmp_path / "twice")]
    assert copies == [("107", "107", "A"), ("1017", "", "B"), ("117", "117", "A"), ("1117", "", "B")]


def test_a_run_says_what_it_skipped_and_goes_on_after_a_failure(monkeypatch):
    def wrong(bench):
        raise SystemExit("The counts differ.")

    monkeypatch.setitem(cli.GROUPS, "search", wrong)
    outcome = CliRunner().invoke(cli.main, ["search", "ovid"])
    assert outcome.exit_code == 1
    assert outcome.stdout.splitlines()[-2:] == [
        "Skipped ovid: no PubMed files were given as PUBMED (--pubmed).",
        "FAILED search: The counts differ.",
    ]


def test_only_tantivy_may_differ_and_only_by_a_proximity():
    lines = [queries.Keyword("a"), queries.Near(("a",), ("b",), 2), queries.Sets("OR", (1, 2))]
    synthetic.check_counts(lines, {"WISE": [1, 2, 3], "FTS5": [1, 2, 3], "tantivy": [1, 5, 6]})
    for peer in ({"tantivy": [2, 2, 3]}, {"FTS5": [1, 5, 3]}):
        with pytest.raises(SystemExit, match="differ"):
            synthetic.check_counts(lines, {"WISE": [1, 2, 3]} | peer)


@pytest.mark.parametrize("name", ["FTS5", "tantivy"])
def test_a_peer_combines_its_sets(tmp_path, name):
    pytest.importorskip("tantivy")
    from benchmarks.peers import PEERS

    common = {"scheme": "pmid", "abstract": "z", "authors": ("A, B",), "year": 1976, "source": "J"}
    titles = {"red fox": "Dogs", "red hen": "Birds", "grey foxes": "Dogs"}
    records = [Record(id=title, title=title, keywords=(keyword,), **common) for title, keyword in titles.items()]
    write_jsonl(tmp_path / "records.jsonl", records)
    PEERS[name].build(tmp_path / "records.jsonl", tmp_path)
    lines = [queries.Prefix("red"), queries.Keyword("Dogs")]
    lines += [queries.Sets("AND", (1, 2)), queries.Sets("OR", (1, 2)), queries.Sets("NOT", (4, 3))]
    peer = PEERS[name](tmp_path)
    assert [timed(peer, lines).counts for _ in range(2)] == [[2, 2, 1, 3, 2]] * 2
