import shutil

import pytest

from builds import checkout, snakemake


@pytest.fixture(scope="session")
def reference(tmp_path_factory):
    """A finished build, to be left as it is."""
    path = checkout(tmp_path_factory.mktemp("reference"))
    snakemake(path)
    return path


@pytest.fixture
def built(reference, tmp_path):
    return shutil.copytree(reference, tmp_path / "built")
