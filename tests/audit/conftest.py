import pytest

from prym.cli import main


@pytest.fixture
def audit(tmp_path, capsys):
    """Audit `text` as a table of a function, or of anything else as a formula; give the status and the output."""

    def run(text, subject, *options):
        path = tmp_path / "table.csv"
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        status = main(["audit", str(path), "--function" if subject.isalnum() else "--formula", subject, *options])
        return status, "".join(capsys.readouterr())

    return run
