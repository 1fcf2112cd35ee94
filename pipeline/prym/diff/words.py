"""The sentences that the terminal and the errata sheet share."""

from collections.abc import Iterator

from prym.diff.findings import Alteration, Diff, TableDiff, Verdict, describe
from prym.diff.keys import Keys
from prym.wording import counted, units

_FEW_ROWS = 3
_FEW_SETTINGS = 8


def headline(diff: Diff) -> str:
    if diff.same:
        return "The same."
    if diff.values_changed:
        return f"Different: {counted(diff.values_changed, 'changed value')}."
    return "Different, but with no changed values."


def summary(table: TableDiff) -> str:
    if table.status in ("added", "removed"):
        return f"table {table.status} ({counted(table.rows, 'row')})"
    if table.status == "same":
        spelling = f", {table.respelt:,} of them written differently" if table.respelt else ""
        return f"the same ({counted(table.cells_compared, 'cell')}{spelling})"
    values = f"{counted(table.values_changed, 'changed value')} in {counted(table.cells_compared, 'cell')}"
    if table.largest:
        values += f", by {'up to ' * (table.values_changed > 1)}{units(table.largest)} "
        values += f"unit{'s' * (table.largest != 1)} of the last place"
    return values


def details(table: TableDiff, every: bool) -> Iterator[str]:
    """What has changed besides values. Unless `every`, long lists are cut short."""
    shown = table.definitions if every else table.definitions[:_FEW_SETTINGS]
    yield from (f"{setting.name} changed: {_arrow(setting)}" for setting in shown)
    if more := len(table.definitions) - len(shown):
        yield f"and {counted(more, 'more changed parameter')}"
    for how, names in (("added", table.columns_added), ("removed", table.columns_removed)):
        if names:
            yield f"{counted(len(names), 'column')} {how}: {', '.join(names)}"
    for how, keys in (("added", table.rows_added), ("removed", table.rows_removed)):
        yield from _rows(table, how, keys, every)
    yield from (f"digits of {setting.name}: {_arrow(setting)}" for setting in table.digits)
    if table.digits_changed:
        yield f"{counted(table.digits_changed, 'cell')} changed in digits alone"
    yield from (f"note: {note}" for note in table.notes)


def verdict(found: Verdict | None) -> str:
    if found is None:
        return "not asked"
    if found.old_right and found.new_right:
        return "each is right by its own definition"
    if found.old_right or found.new_right:
        return "old is right" if found.old_right else "new is right"
    if found.old_true is None and found.new_true is None:
        return "cannot tell"
    true = found.old_true if found.new_true is None else found.new_true
    wrong = "old is wrong" if found.new_true is None else "new is wrong" if found.old_true is None else "both are wrong"
    return f"{wrong}; true {true or '(empty)'}"


def closing(diff: Diff) -> Iterator[str]:
    """What the list of changes leaves out."""
    if len(diff.changes) < diff.values_changed:
        yield f"These are the {len(diff.changes):,} largest of {diff.values_changed:,} changes; --all lists them all."
    if len(diff.verdicts) < len(diff.changes):
        yield f"The verifier was asked about the first {len(diff.verdicts):,}; prym verify judges a whole edition."


def _arrow(setting: Alteration) -> str:
    return " → ".join("(none)" if text is None else text for text in (setting.old, setting.new))


def _rows(table: TableDiff, how: str, keys: Keys, every: bool) -> Iterator[str]:
    if not keys:
        return
    heading = f"{counted(len(keys), 'row')} {how}:"
    if len(keys) <= _FEW_ROWS:
        yield f"{heading} {'; '.join(describe(table.keys, key) for key in keys)}"
    elif every:
        yield heading
        yield from (f"  {describe(table.keys, key)}" for key in keys)
    else:
        yield f"{heading} the first at {describe(table.keys, keys[0])}; the last at {describe(table.keys, keys[-1])}"
