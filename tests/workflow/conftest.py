import shutil

import pytest

from builds import checkout, shared, snakemake


@pytest.fixture(scope="session")
def reference(tmp_path_factory):
    """A finished build, to be left as it is. Its bytecode saves each copy from compiling the sources."""

    def build(path):
        (path / "output.txt").write_text(snakemake(checkout(path), env={"PYTHONDONTWRITEBYTECODE": ""}))

    return shared(tmp_path_factory, "reference", build)


@pytest.fixture
def built(reference, tmp_path):
    return shutil.copytree(reference, tmp_path / "built")
