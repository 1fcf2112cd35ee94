"""Drawing each chapter's figure: vector, black on white, and the same bytes every time."""

import io
from functools import cache

import matplotlib
from cycler import cycler
from matplotlib import font_manager
from matplotlib.figure import Figure
from matplotlib.ticker import ScalarFormatter

from prym.book.contents import Chapter
from prym.book.printed import NotPrinted, Tables
from prym.resources import TEMPLATES

_MM = 1 / 25.4
_FAMILY = "STIX Two Text"
_PLAIN_POWERS = 4  # of ten, within which an axis has no factor
_DASHES = ["-", (0, (5, 2)), (0, (1, 1.4)), (0, (6, 1.6, 1, 1.6)), (0, (2.5, 1.5)), (0, (6, 1.5, 1, 1.5, 1, 1.5))]
_STYLE = {
    "font.family": [_FAMILY, "STIXGeneral"],
    "font.size": 8.5,
    "mathtext.fontset": "custom",
    "mathtext.fallback": "stix",
    **{f"mathtext.{style}": _FAMILY for style in ("rm", "bf", "cal", "sf", "tt")},
    **{f"mathtext.{style}": f"{_FAMILY}:italic" for style in ("it", "bfit")},
    "axes.prop_cycle": cycler(color=["black"] * len(_DASHES), linestyle=_DASHES),
    "axes.linewidth": 0.5,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.titlesize": 8.5,
    "axes.formatter.limits": (-_PLAIN_POWERS, _PLAIN_POWERS + 1),
    "axes.formatter.useoffset": False,
    "lines.linewidth": 0.8,
    "lines.markersize": 3,
    "legend.frameon": False,
    "legend.fontsize": 8,
    **{f"{axis}tick.{kind}.width": 0.5 for axis in "xy" for kind in ("major", "minor")},
    "svg.hashsalt": "prym",
}


def draw(chapter: Chapter, tables: Tables) -> bytes:
    """As SVG."""
    _set_style()
    figure = Figure((165 * _MM, 62 * _MM), layout="constrained")
    try:
        chapter.module.figure(figure, tables)
    except NotPrinted:
        figure = Figure((165 * _MM, 8 * _MM))
        figure.text(0.5, 0.5, "This edition lacks the cells that the figure is drawn from.", ha="center")
    _write_powers_of_ten(figure)
    stream = io.BytesIO()
    figure.savefig(stream, format="svg", metadata=dict.fromkeys(["Date", "Creator", "Format", "Type"]))
    return stream.getvalue()


@cache
def _set_style() -> None:
    matplotlib.rcdefaults()  # whatever the user's matplotlibrc says
    matplotlib.rcParams.update(_STYLE)  # type: ignore[arg-type]
    # Ours alone, so that another release of STIX on the machine cannot change a page.
    font_manager.fontManager.ttflist[:] = [font for font in font_manager.fontManager.ttflist if font.name != _FAMILY]
    for style in ("regular", "italic"):
        font_manager.fontManager.addfont(TEMPLATES / "fonts" / f"{style}.ttf")


def _write_powers_of_ten(figure: Figure) -> None:
    """As the book does, not as 1e-5. Only on the axes that may have one, since it makes every tick slow."""
    for axis in (axis for axes in figure.axes for axis in (axes.xaxis, axes.yaxis)):
        formatter, largest = axis.get_major_formatter(), max(map(abs, axis.get_view_interval()))
        if isinstance(formatter, ScalarFormatter) and not 10 ** (2 - _PLAIN_POWERS) < largest < 10**_PLAIN_POWERS:
            formatter.set_useMathText(True)
