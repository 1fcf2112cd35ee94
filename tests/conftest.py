import pytest
from hypothesis import settings

from prym.book.printed import Printed, Tables
from prym.tables import compute, config

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=50, database=None)
settings.load_profile("seeded")


@pytest.fixture
def printed(tmp_path):
    """Makes the named tables, each with its settings."""

    def make(**settings):
        tables = Tables()
        for name, chosen in settings.items():
            table, path = config.declare(name, chosen), tmp_path / f"{name}.csv"
            path.write_text(compute.csv_text(table), encoding="utf-8")
            tables[name] = Printed(table, path, "")
        return tables

    return make
