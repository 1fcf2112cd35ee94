"""What happens before Snakemake looks for work: read the config, take the lock, withdraw stale receipts."""

import fcntl
import json
import os
import shlex
import sys
from collections.abc import Iterator, Mapping, Sequence
from contextlib import chdir, suppress
from pathlib import Path
from typing import Any

from prym import yaml_files
from prym.errors import InputError, complain
from prym.resources import CONFIG_VARIABLE, PACKAGE, TEMPLATES, WORKFLOW
from prym.workflow import plan, receipts
from prym.workflow.fingerprints import fingerprint, of_files

JOB = f"{shlex.quote(sys.executable)} -P -m prym.workflow"


def start(config_files: Sequence[Path], overrides: Mapping[str, Any], main_process: bool) -> plan.Plan:
    """The plan of this build. Bad input ends the process with one line."""
    if not main_process:  # a job on a cluster reads the Snakefile again
        return plan.load()
    try:
        current = _current_plan([Path(path) for path in [os.getenv(CONFIG_VARIABLE), *config_files] if path], overrides)
        for receipt, wanted in current.stages.items():
            if not receipts.holds(receipt, wanted):
                Path(receipt).unlink(missing_ok=True)
        if not Path(receipts.TABLES).exists():
            _refuse_newer_tables()
    except (InputError, OSError) as error:
        complain(error)
        sys.stderr.flush()
        os._exit(2)  # Snakemake would answer an exception with a traceback
    return current


def _current_plan(config_files: list[Path], overrides: Mapping[str, Any]) -> plan.Plan:
    config, source = _read(config_files, overrides)
    home = source.resolve().parent  # a basis file is named from where the config is
    named_files = (home / text for text in _basis_texts(config) if os.path.isfile(home / text))
    inputs = fingerprint(
        config, of_files([*PACKAGE.rglob("*.py"), *PACKAGE.glob("papers/*/*.j2"), *TEMPLATES.rglob("*"), *named_files])
    )
    stored = None
    with suppress(OSError, ValueError, TypeError, KeyError):
        stored = plan.load()
    if stored and stored.inputs == inputs:
        _lock()
        return stored
    from prym.workflow import planning  # loads numpy, mpmath and every table

    try:
        with chdir(home):
            made = planning.make(config, inputs)
    except InputError as error:
        raise InputError(f"{source}: {error}") from None
    _lock()
    made.save()
    return made


def _read(config_files: list[Path], overrides: Mapping[str, Any]) -> tuple[dict[str, Any], Path]:
    """The config, and the file that it is said to come from. Later files and --config replace whole top-level keys."""
    default = Path("config.yaml") if Path("config.yaml").exists() else WORKFLOW / "config.yaml"
    config: dict[str, Any] = {}
    for path in config_files or [default]:
        config |= yaml_files.load(path)
    if config_files and "tables" not in config:
        config = yaml_files.load(default) | config
    return config | dict(overrides), (config_files or [default])[-1]


def _basis_texts(setting: Any) -> Iterator[str]:
    """Every setting that might name a file."""
    if isinstance(setting, str):
        yield setting
    elif isinstance(setting, Mapping | list):
        for part in setting.values() if isinstance(setting, Mapping) else setting:
            yield from _basis_texts(part)


def _lock() -> None:
    """Unlike Snakemake's lock, this one does not outlive a killed process."""
    plan.WORK.mkdir(exist_ok=True)
    try:
        fcntl.lockf(os.open(plan.WORK / "lock", os.O_WRONLY | os.O_CREAT, 0o666), fcntl.LOCK_EX | fcntl.LOCK_NB)
    except (BlockingIOError, PermissionError):
        raise InputError(f"another build is running in {Path.cwd()}; wait for it to end") from None
    except OSError:
        pass  # some network file systems have no locks


def _refuse_newer_tables() -> None:
    from prym.tables import package

    path = plan.EDITION / package.FILE_NAME
    with suppress(OSError, json.JSONDecodeError, UnicodeError, KeyError, TypeError):
        package.check_version(json.loads(path.read_bytes())["format_version"], f"{path}: ")
