import sys

import pytest
import yaml

from builds import run

ODD = {
    "prym": {"xi": "0, 0.00001(0.00001)0.00009, 1(1)62, 900", "alpha": "-2.0(0.5)2.5", "digits": 30},
    "universal": {"log10_xi": "-3.0(0.1)1.0", "alpha": "0.5(0.1)2.5", "digits": 3},
    "blaschke": {"basis": "ilt", "age": "60", "interest": "-0.01, 0.03"},
    "gram": {"log10_xi": "0", "alpha": "1(1)9", "tau": "1, 2", "digits": 50},
    "integral_logarithm": {"x": "1(1)66", "digits": 50},
    "stransky": {"x": "1(0.5)3", "digits": 30},
}
CONFIGS = {"A4": {"paper": "A4"}, "Letter": {"paper": "Letter"}, "odd": {"paper": "Letter", "tables": ODD}}


@pytest.fixture(scope="session")
def build_of(tmp_path_factory):
    """The directory of one of the editions in CONFIGS, built when it is first asked for."""
    built = {}

    def build(name):
        if name not in built:
            path = tmp_path_factory.mktemp(name)
            (path / "edition.yaml").write_text(yaml.safe_dump(CONFIGS[name], sort_keys=False))
            done = run([sys.executable, "-m", "prym", "build", "--config", "edition.yaml"], path)
            assert done.returncode == 0, done.stdout
            built[name] = path
        return built[name]

    return build


@pytest.fixture(params=CONFIGS, scope="session")
def edition(request, build_of):
    return build_of(request.param)
