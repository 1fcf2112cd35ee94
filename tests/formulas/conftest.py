import pytest

from prym.proof import verify
from prym.tables import compute, config


@pytest.fixture(scope="session")
def declare():
    def declared(formula, axes=None, bases=None, digits=None, **settings):
        """A table of one column `y`, or of a mapping of columns."""
        formulas = formula if isinstance(formula, dict) else {"y": formula}
        columns = {name: {"formula": text, **(digits or {"decimals": 5})} for name, text in formulas.items()}
        table = {"axes": axes or {"x": "1(1)3"}, "columns": columns, **settings}
        return config.edition({"bases": bases, "tables": {"t": table}}).tables[0]

    return declared


@pytest.fixture(scope="session")
def proved(declare):
    def cells(*arguments, **settings):
        """The last column, once the proof has passed all rows."""
        table = declare(*arguments, **settings)
        rows = list(compute.rows(table))
        assert [str(fault) for fault in verify.faults(table, rows)] == []
        return [row[-1] for row in rows]

    return cells
