from prym.reading import headings


def known(cells):
    return sum(cell in ("x", "phi") for cell in cells)


def test_the_row_with_known_names_wins_over_titles_and_units():
    rows = [["Table of phi"], ["x", "phi"], ["years", "units"], ["1", "0.5"], ["2", "0.3"]]
    assert headings.find(rows, known) == (1, 3, 2)


def test_a_title_that_looks_like_data_does_not_hide_the_headings_below_it():
    assert headings.find([["1931", "edition"], ["x", "phi"], ["1", "0.5"]], known).heading == 1


def test_a_table_may_have_no_headings():
    assert headings.find([["Title"], ["1", "0.5"]], known).heading is None


def test_a_heading_spans_its_columns_but_not_those_of_the_next_group():
    head = [["", "Men", "", "Women", ""], ["", "", "total"]]
    assert headings.spanned(head, 5) == [["", "Men", "Men", "Women", "Women"], ["", "", "total", "", ""]]
