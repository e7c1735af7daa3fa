import pytest

from tests.helpers import jsonl, open_records, write
from wise_shell import BuildOptions, build_database, open_database


@pytest.fixture(scope="session")
def library_home(tmp_path_factory):
    """A data directory that holds the database LIBRARY."""
    from tests.query.library import RECORDS, THESAURUS

    folder = tmp_path_factory.mktemp("library")
    options = BuildOptions(thesaurus=write(folder / "thesaurus.tsv", THESAURUS))
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("WISE_HOME", str(folder / "home"))
        patch.setenv("WISE_SITE", str(folder / "site"))
        assert build_database("LIBRARY", [jsonl(folder / "library.jsonl", RECORDS)], options=options).added == len(
            RECORDS
        )
    return folder / "home"


@pytest.fixture(scope="session")
def library(library_home):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("WISE_HOME", str(library_home))
        patch.setenv("WISE_SITE", str(library_home / "site"))
        opened = open_database("LIBRARY")
    with opened:
        yield opened


@pytest.fixture(scope="session")
def shelf(tmp_path_factory):
    from tests.query import shelf

    thesaurus = write(tmp_path_factory.mktemp("shelf") / "mtrees.bin", shelf.THESAURUS)
    with open_records(shelf.RECORDS, thesaurus=thesaurus) as opened:
        yield opened


@pytest.fixture(scope="session")
def medline(corpus):
    from tests.query.library import with_mesh

    with with_mesh(corpus, "medline/blue-light.nbib") as database:
        yield database
