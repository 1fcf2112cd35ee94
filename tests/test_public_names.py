"""The public modules offer what the manual says."""

import re
from importlib import import_module

import pytest

from prym.resources import WORKFLOW


def manual(page):
    return (WORKFLOW / "docs" / page).read_text(encoding="utf-8")


PUBLIC = {"prym": "python.md"} | {
    module: page
    for modules, page in re.findall(r"^\| (`prym\..*) \| \[(.*?)\]", manual("python.md"), re.MULTILINE)
    for module in re.findall("`(.*?)`", modules)
}


@pytest.mark.parametrize("module", PUBLIC)
def test_a_public_module_offers_only_what_its_page_names(module):
    code = " ".join(re.findall(r"`+([^`]+)`+", manual(PUBLIC[module])))
    offered = import_module(module)
    assert [name for name in offered.__all__ if not (hasattr(offered, name) and re.search(rf"\b{name}\b", code))] == []
