"""The pages on the papers show what the library gives."""

import doctest

import pytest

from prym.resources import WORKFLOW


@pytest.mark.parametrize("page", ["tauber-lerch.md", "friedli.md", "lah.md"])
def test_the_examples_give_what_they_show(page):
    failed, attempted = doctest.testfile(str(WORKFLOW / "docs" / page), module_relative=False, encoding="utf-8")
    assert attempted and not failed
