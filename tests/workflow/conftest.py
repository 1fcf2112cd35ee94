import shutil

import pytest

from builds import checkout, snakemake


@pytest.fixture(scope="session")
def first_run(tmp_path_factory):
    path = checkout(tmp_path_factory.mktemp("reference"))
    return path, snakemake(path, env={"PYTHONDONTWRITEBYTECODE": ""})


@pytest.fixture(scope="session")
def reference(first_run):
    """A finished build, to be left as it is."""
    return first_run[0]


@pytest.fixture
def built(reference, tmp_path):
    return shutil.copytree(reference, tmp_path / "built")
