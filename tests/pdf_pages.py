"""A built PDF as a viewer sees it."""

from functools import cache

import pypdfium2


@cache
def document(edition):
    return pypdfium2.PdfDocument(edition / "book" / "tables.pdf")


@cache
def texts(edition):
    """What each page pastes as."""
    return [page.get_textpage().get_text_range().replace("\r", "") for page in document(edition)]


def words(text):
    return " ".join(text.split())
