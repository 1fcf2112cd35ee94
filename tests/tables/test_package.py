import json

import pandas as pd
import pytest

from prym import files
from prym.errors import InputError
from prym.resources import WORKFLOW
from prym.tables import package

TABLES = WORKFLOW / "tables"
TEXT = (TABLES / package.FILE_NAME).read_text(encoding="utf-8")


def test_a_package_is_written_back_as_it_was_read():
    assert package.dumps(package.load(TABLES)) == TEXT


@pytest.mark.parametrize("name", package.load(TABLES).tables)
def test_pandas_reads_the_file_that_the_package_describes(name):
    stored = package.load(TABLES)
    frame = pd.read_csv(TABLES / f"{name}.csv")
    assert (list(frame.columns), len(frame)) == (stored.tables[name].header, stored.tables[name].row_count)
    assert files.sha256(TABLES / f"{name}.csv") == stored.hashes[name]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (json.dumps({"format_version": 3, "unheard_of": []}), "version 3 is newer .* install a newer prym"),
        (TEXT[:500], "line .* not valid JSON"),
        ("[]", "not a data package"),
        ('{"resources": []}', "lacks the key 'format_version'"),
        (TEXT.replace('"name": "prym",', '"name": "../prym",'), "not the name of a table"),
    ],
    ids=["newer", "cut short", "a list", "foreign", "a path"],
)
def test_a_package_that_cannot_be_read_is_refused_with_the_cause(text, message):
    with pytest.raises(InputError, match=f"^here.*{message}"):
        package.loads(text, "here")
