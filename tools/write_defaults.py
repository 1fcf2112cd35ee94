"""Write the tables' settings and defaults into docs/configuration.md: `python tools/write_defaults.py`."""

from prym.resources import WORKFLOW
from prym.tables import catalog
from prym.tables.settings import Setting

PAGE = WORKFLOW / "docs" / "configuration.md"
MARK = "<!-- tools/write_defaults.py writes the rest of this page from the code. -->\n"


def updated(page: str) -> str:
    rows = [
        f"| `{name}` | {'; '.join(key + _default(setting) for key, setting in catalog.module(name).SETTINGS.items())} |"
        for name in catalog.names()
    ]
    return "\n".join([page[: page.index(MARK)] + MARK, "| Table | Settings and defaults |", "|---|---|", *rows, ""])


def _default(setting: Setting) -> str:
    value = setting.default
    return "" if value is None else f" `{', '.join(value) if isinstance(value, list) else value}`"


if __name__ == "__main__":
    PAGE.write_text(updated(PAGE.read_text(encoding="utf-8")), encoding="utf-8")
