"""The Python API, with figures from the catalogues."""

import doctest
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest

import clutchbook
from support.sample_dataset import sample

DOCS = Path(__file__).parents[2] / "docs"


@pytest.fixture(scope="module")
def book():
    return clutchbook.load()


def imported_by(code: str) -> set[str]:
    script = f"import sys; before = set(sys.modules); {code}; print(*set(sys.modules) - before)"
    return set(subprocess.check_output([sys.executable, "-c", script], text=True).split())


def test_importing_the_package_imports_nothing_else():
    assert imported_by("import clutchbook") == {"clutchbook", "clutchbook.errors"}


@pytest.mark.usefixtures("book")
def test_looking_up_a_product_needs_no_heavy_library():
    imported = imported_by("import clutchbook; clutchbook.load().product('olb80f2')")
    assert not imported & {"pandas", "jsonschema", "xlsxwriter", "jinja2", "pdfplumber"}


def test_a_product_is_found_in_any_spelling_with_its_errata(book):
    assert book.product("14.512.16.2.2").number("mass") == 33.4
    assert book.product("olb80f2").code == "OLB 80 F2"
    assert "repaired" in [erratum.verdict for erratum in book.errata(book.product("14.502.16.12"))]


def test_editions_are_never_merged_or_guessed(book):
    catalogues = {product.catalogue for product in book.editions("14 100 04 301")}
    assert catalogues == {"magneta-electromagnetic", "kendrion-electromagnetic"}
    with pytest.raises(clutchbook.InputError, match="kendrion-electromagnetic"):
        book.product("14.100.04.301")
    assert book.product("14.100.04.301", "kendrion-electromagnetic").catalogue == "kendrion-electromagnetic"


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda book: book.product("OMB 160 F1"), "Nearest: "),
        (lambda book: book.product(""), "no known type"),
        (lambda book: book.product("OLB 80 F2", "magneta-particle"), "'precima'"),
        (lambda book: book.products("nobody"), "no catalogue 'nobody'"),
        (lambda book: book.frame("nothing"), "choose one of values, products"),
        (lambda book: book.size("guessing"), "no sizing method"),
        (lambda book: clutchbook.load("99.0.0"), "no such release"),
        (lambda book: clutchbook.load(Path("no/such/folder")), "no such file"),
    ],
)
def test_unusable_input_names_its_cause(book, call, cause):
    with pytest.raises(clutchbook.InputError, match=cause):
        call(book)


def test_a_duty_is_sized(book):
    sizing = book.size("unwind", tension=150, web_speed="120 m/min", max_diameter=1000, min_diameter=120)
    assert sizing.passing[0].results["power_loss"] == pytest.approx(150 * 2)
    assert "14.512.16.22" in [candidate.product for candidate in sizing.passing]


def test_frames_have_numbers_units_and_codes_as_text(book):
    products = book.frame().set_index(["catalogue", "product"])
    assert products.loc[("magneta-particle", "14.502.16.12"), "rated_torque"] == 160
    assert products["rated_torque"].dtype == "float64"
    assert book.frame().attrs["units"]["rated_torque"] == "N.m"
    values = book.frame("values").query("product == '14.502.16.12' and quantity == 'mass'")
    assert values[["value", "number", "status"]].to_numpy().tolist() == [["25.8", 25.8, "repaired"]]


def test_downloaded_data_loads_from_a_folder_a_zip_or_the_json_file(written):
    data = written(sample())
    for source in (data, str(data / "clutchbook.zip"), data / "catalogues.json"):
        assert clutchbook.load(source).dataset == sample()
    assert clutchbook.load(data).frame("errata").empty


def test_the_manuals_python_examples_run():
    text = (DOCS / "api.md").read_text(encoding="utf-8").replace("```", "")
    results = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(text, {}, "api.md", None, 0))
    assert results.attempted
    assert not results.failed


def test_the_manuals_query_runs(built):
    query = (DOCS / "data.md").read_text(encoding="utf-8").partition("```sql")[2].partition("```")[0]
    with closing(sqlite3.connect(":memory:")) as database:
        database.deserialize((built / "data/clutchbook.sqlite").read_bytes())
        assert ("OLK 125 L", "dimension.T") in {row[:2] for row in database.execute(query)}
