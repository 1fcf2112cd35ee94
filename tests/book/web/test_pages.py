"""The web pages, as they are written and as Chromium shows and prints them."""

import csv
import io
import json
import re
import shutil
from urllib.parse import unquote

import numpy as np
import pypdfium2
import pytest
import tinyhtml5
from PIL import Image

from builds import edit
from prym.book import contents, web
from prym.tables import package

A4_TEXT_WIDTH = 180 / 25.4 * 96  # pixels
# Only the cells of a table may lie beyond the edge, in a box that scrolls.
OFF_THE_SCREEN = """async () => {
  await document.fonts.ready;
  const width = document.documentElement.clientWidth;
  const outside = [...document.querySelectorAll("body *:not(.values, .values *)")].filter((element) => {
    const box = element.getBoundingClientRect();
    return box.width && (box.left < 0 || box.right > width + 0.5);
  });
  const wide = document.documentElement.scrollWidth > width ? ["the page"] : [];
  return [...wide, ...outside.slice(0, 3).map((element) => element.textContent.slice(0, 80))];
}"""


def parsed(path):
    return tinyhtml5.parse(path.read_bytes(), namespace_html_elements=False)


@pytest.fixture(scope="module")
def trees(book):
    return {path.name: parsed(path) for path in book.glob("*.html")}


@pytest.fixture(scope="module")
def abridged(book, tmp_path_factory):
    """With only the first rows under each heading, and those that the look-up opens on. All would be slow."""
    copy = shutil.copytree(book, tmp_path_factory.mktemp("web") / "book", ignore=shutil.ignore_patterns("*.pdf"))
    for page in copy.glob("*.html"):
        later_rows = r"(?<=</tbody>\n)<tbody>\n(?!<tr id=.universal_phi_-1)(?:<tr id=.*\n)+</tbody>\n"
        page.write_text(re.sub(later_rows, "", page.read_text(encoding="utf-8")), encoding="utf-8")
    return copy


def shown_cells(tree, name):
    """By column and keys."""
    for block in tree.iterfind(f".//table[@data-table='{name}']"):
        heads = [head for head in block.iterfind("thead/tr/th") if head.get("data-column")]
        for row in block.iterfind("tbody/tr"):
            for head, cell in zip(heads, row.findall("td"), strict=True):
                keys = [head.get("data-key") if key is None else key for key in json.loads(row.get("data-keys"))]
                yield (head.get("data-column"), *keys), "".join(cell.itertext()).replace("−", "-")


def differences(book, tree, table):
    layout, shown = contents.layout(table), dict(shown_cells(tree, table.name))
    with (book / "tables" / f"{table.name}.csv").open(encoding="utf-8") as stream:
        for row in filter(layout.keep, csv.DictReader(stream)):
            for name in {column.name for column in table.columns} - set(layout.omit):
                place = (name, *(row[axis.name] for axis in table.axes))
                if "$" not in row[name] and shown.get(place) != row[name].replace("−", "-"):
                    yield place


def test_every_cell_stands_on_its_page_under_its_keys(book, trees):
    for table in package.load(book / "tables").tables.values():
        assert list(differences(book, trees[f"{table.chapter}.html"], table)) == []


def test_a_changed_digit_would_be_noticed(book, tmp_path):
    page = tmp_path / shutil.copy(book / "stransky.html", tmp_path)
    table = package.load(book / "tables").tables["stransky"]
    cell = (book / "tables/stransky.csv").read_text().splitlines()[1].split(",")[1]
    edit(page, f">{cell}<", f">{cell}1<")
    assert list(differences(book, parsed(page), table)) == [(table.columns[0].name, "1.0")]


def test_the_keys_that_the_scripts_use_are_those_that_a_reader_sees(trees):
    for block in trees["universal.html"].iterfind(".//table[@data-table]"):
        assert all("".join(th.itertext()).replace("−", "-").endswith(th.get("data-key", "")) for th in block.iter("th"))
        assert all(row.findtext("th/a") == json.loads(row.get("data-keys"))[0] for row in block.iterfind("tbody/tr"))


def test_every_link_leads_somewhere_in_the_book(book, trees):
    assert set(trees) == set(web.products(package.load(book / "tables").tables.values()))
    ids = {name: [node.get("id") for node in tree.iter() if node.get("id")] for name, tree in trees.items()}
    assert all(len(found) == len(set(found)) for found in ids.values())
    known = {name: set(found) for name, found in ids.items()}
    for name, tree in trees.items():
        for link in {node.get("href") or node.get("src") for node in tree.iter()} - {None}:
            file, _, anchor = link.partition("#")
            assert not file or (book / file).is_file(), (name, link)
            assert not anchor or unquote(anchor) in known[file or name], (name, link)


def test_formulas_are_mathml_and_figures_are_described_in_words(trees):
    for name, tree in trees.items():
        assert not [node for node in tree.iter() if str(node.tag).endswith(("}svg", "}merror"))], name
        assert not re.findall(r"\$|\\[a-zA-Z]+", "".join(tree.itertext())), name
        for figure in tree.iter("figure"):
            alt, caption = figure.find("img").get("alt"), "".join(figure.find("figcaption").itertext())
            assert len(alt.split()) >= 10 and alt not in caption, name
    assert len(trees["universal.html"].findall(".//{*}math[@display='block']")) > 1


def test_nothing_is_off_a_screen_of_390_pixels_and_no_table_is_wider_than_the_paper(visit, abridged):
    page = visit(abridged / "index.html", width=390)
    for path in sorted(abridged.glob("*.html")):
        page.goto(path.as_uri())
        assert page.evaluate(OFF_THE_SCREEN) == [], path.name
        page.emulate_media(media="print")
        widths = page.eval_on_selector_all(".values", "tables => tables.map((table) => table.offsetWidth)")
        assert max(widths, default=0) <= A4_TEXT_WIDTH, path.name
        page.emulate_media(media="screen")
    page.evaluate("document.querySelector('main p').style.whiteSpace = 'nowrap'")
    page.evaluate("document.querySelector('main p').append('wide '.repeat(40))")
    assert page.evaluate(OFF_THE_SCREEN)


def test_with_scripts_off_there_is_the_recipe_and_the_table_and_no_dead_form(visit, abridged):
    page = visit(abridged / "lookup.html", java_script_enabled=False)
    text = page.inner_text("main")
    assert "By hand, find" in text and "10.93582916" in text
    assert not page.locator("form:visible").count()


def test_the_dark_scheme_has_light_figures_on_a_dark_ground(visit, book):
    page = visit(book / "stransky.html", color_scheme="dark")
    for part in ("figure img", "main p"):
        pixels = np.asarray(Image.open(io.BytesIO(page.locator(part).first.screenshot())).convert("L"))
        assert np.median(pixels) < 40 and pixels.max() > 180


def test_printing_loses_no_column(visit, abridged):
    printed = visit(abridged / "universal.html").pdf(format="A4")
    words = {word for page in pypdfium2.PdfDocument(printed) for word in page.get_textpage().get_text_bounded().split()}
    with (abridged / "tables/universal.csv").open() as stream:
        first_row = {row["phi"] for row in csv.DictReader(stream) if row["log10_xi"] == "-5.00"}
    assert len(first_row) == 101 and first_row <= words


def go_to(page, table, *keys, column=None):
    form = page.locator(f"#table-{table} form")
    for field, key in zip(form.locator("[data-axis]").all(), keys, strict=True):
        (field.fill if field.get_attribute("placeholder") else field.select_option)(key)
    if column:
        form.locator("[data-columns]").select_option(column)
    form.locator("button").click()
    return form.locator("output").inner_text(), page.locator(".marked").all_text_contents()


def stored(book, table, start):
    lines = (book / f"tables/{table}.csv").read_text(encoding="utf-8").splitlines()
    return next(line for line in lines if line.startswith(start)).removeprefix(start).split(",")


def test_a_cell_is_found_by_its_keys_and_brought_into_view(visit, book):
    page = visit(book / "gram.html", width=390)
    assert go_to(page, "gram", "−1.2", "1.50", "4.75")[1] == stored(book, "gram", "-1.20,1.5,4.75,")
    box = page.locator(".marked").bounding_box()
    assert 0 < box["x"] < 390 - box["width"] and 0 < box["y"] < 800
    said, marked = go_to(page, "gram", "-1.23", "1.5", "99")
    assert "no such log10_xi or tau" in said and marked == stored(book, "gram", "-1.20,1.5,5.00,")
    assert go_to(page, "gram", "one", "1", "1") == ("log10_xi: “one” is not a number.", [])
    page.goto((book / "basis.html").as_uri())
    assert go_to(page, "commutation", "5%", "40", column="N")[1] == stored(book, "commutation", "0.05,40,")[1:2]
    page.goto((book / "errata.html").as_uri())
    entry = page.locator("tbody th a").last.inner_text()
    assert go_to(page, "errata", entry, column="source")[1] == [
        page.locator("tbody tr:last-child td:first-of-type").last.inner_text()
    ]
