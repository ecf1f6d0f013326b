"""The book's one visual style. Curves differ by dash as well as by colour."""

import io
import warnings
from collections.abc import Callable, Mapping, Sequence
from functools import cache, partial
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib import font_manager
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.text import Text
from matplotlib.ticker import FormatStrFormatter, LogLocator, MaxNLocator, NullFormatter
from numpy.typing import ArrayLike

from relbook._core.errors import DataWarning
from relbook._core.text import one_line
from relbook._render import fonts

# Okabe and Ito's palette, which survives the common kinds of colour blindness.
COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9")
DASHES: tuple[Any, ...] = ("-", "--", "-.", ":", (0, (5, 1, 1, 1, 1, 1)), (0, (8, 2)))
MARKERS = "os^Dvx"
GREY = "#555555"
WIDTH = 6.0  # inches; any wider, and the labels are too small on a phone
_DOTS_PER_INCH = 160
_NO_GLYPH = "Glyph .* missing|Matplotlib currently does not support"


@cache
def _use_style() -> None:
    mpl.rcParams.update(
        {
            "font.family": ["DejaVu Sans", *fonts.korean_families()],
            "font.size": 11,
            "text.parse_math": False,  # a user's $ stays a $
            "axes.prop_cycle": f"cycler(color={list(COLOURS)})",
            "axes.spines.top": False,
            "axes.spines.right": False,
            "axes.titlesize": 11,
            "axes.titlelocation": "left",
            "axes.formatter.useoffset": False,
            "axes.axisbelow": True,
            "grid.color": "#e8e8e8",
            "lines.linewidth": 1.8,
            "lines.markersize": 4.5,
            "legend.frameon": False,
        }
    )


def canvas(height: float) -> Figure:
    _use_style()
    return Figure(figsize=(WIDTH, height), layout="constrained")


def single(x: str, y: str, log: str = "", height: float = 3.3) -> Axes:
    """One pair of labelled axes. `log` names those with a logarithmic scale: "x", "y" or "xy"."""
    return panels([""], x, y, log=log, height=height)[0]


def panels(
    names: Sequence[str],
    x: str | Sequence[str],
    y: str | Sequence[str],
    log: str = "",
    height: float = 3.3,
    columns: int | None = None,
) -> list[Axes]:
    """Named panels. One label for `y` makes them share that axis."""
    width = columns or len(names)
    figure, shared = canvas(height), isinstance(y, str)
    grid = figure.subplots(-(-len(names) // width), width, sharey=shared, squeeze=False)
    axes: list[Axes] = list(grid.flat[: len(names)])
    for spare in grid.flat[len(names) :]:
        spare.remove()
    for index, (ax, name) in enumerate(zip(axes, names, strict=True)):
        ax.grid(True)
        ax.set_title(name)
        if not isinstance(x, str) or index >= len(names) - width:
            ax.set_xlabel(x if isinstance(x, str) else x[index])
        if not shared or index % width == 0:
            ax.set_ylabel(y if isinstance(y, str) else y[index])
        for letter in log:
            ax.set(**{f"{letter}scale": "log"})
    return axes


def labelled(ax: Axes | None, x: str, y: str) -> Axes:
    """The axes that a ``plot`` method was given, or new ones of pyplot's. Their labels are kept."""
    if ax is None:
        from matplotlib import pyplot

        ax = pyplot.subplots(layout="constrained")[1]
    ax.set(xlabel=ax.get_xlabel() or x, ylabel=ax.get_ylabel() or y)
    return ax


def lines(ax: Axes, x: ArrayLike, curves: Mapping[Any, ArrayLike], marked: bool = False) -> None:
    """A curve for each label, from a dict or the columns of a DataFrame."""
    for index, (label, y) in enumerate(curves.items()):
        marker = MARKERS[index] if marked else ""
        ax.plot(
            x, y, label=str(label), color=COLOURS[index], linestyle=DASHES[index], marker=marker
        )


def points(ax: Axes, x: ArrayLike, y: ArrayLike, label: str = "", style: int = 0) -> None:
    ax.plot(
        x, y, MARKERS[style], label=label, color=COLOURS[style], markeredgecolor="black", mew=0.5
    )


def observed(ax: Axes, x: ArrayLike, y: ArrayLike) -> None:
    if np.size(x) <= 60:
        points(ax, x, y, "Observed", style=1)
    else:  # outlined markers would merge into a black band
        ax.plot(x, y, ".", color=COLOURS[1], label="Observed")


def quantiles(ax: Axes, pair: ArrayLike, label: str = "", style: int = 0) -> None:
    """Expected and observed times, about the line on which they are equal."""
    expected, seen = np.clip(pair, 1e-100, 1e100)  # what a logarithmic axis can show
    ax.loglog(expected, expected, color=GREY, linewidth=1)
    points(ax, expected, seen, label, style)


def guide(ax: Axes, x: float | None = None, y: float | None = None, label: str = "") -> None:
    """A thin reference line."""
    draw, position = (ax.axvline, x) if y is None else (ax.axhline, y)
    draw(position or 0, color=GREY, linewidth=1, linestyle=(0, (2, 2)), label=label)


def coverage_maps(
    axes: Sequence[Axes], ticks: ArrayLike, maps: Sequence[ArrayLike], promised: float
) -> None:
    """A heat map of coverage in each panel, with a cross wherever it is below the promise."""
    labels = [f"{tick:g}" for tick in np.asarray(ticks)]
    for ax, shares in zip(axes, maps, strict=True):
        image = ax.imshow(shares, origin="lower", cmap="cividis", vmin=0, vmax=1, aspect="auto")
        rows, columns = np.nonzero(np.asarray(shares) < promised)
        ax.plot(columns, rows, "X", color="white", markeredgecolor="black", mew=0.5, markersize=6)
        ax.set_xticks(range(0, len(labels), 2), labels[::2], fontsize=9)
        ax.set_yticks(range(0, len(labels), 2), labels[::2], fontsize=9)
        ax.grid(False)
    axes[0].figure.colorbar(image, ax=axes, label="Coverage", shrink=0.8)


def png(ax: Axes | Sequence[Axes], dots_per_inch: int = _DOTS_PER_INCH) -> bytes:
    """The figure of these axes, with one legend above it.

    A name that the font cannot draw is reported as a `DataWarning`.
    """
    figure = _finished(ax)
    picture = _draw_once(figure, dots_per_inch)
    _warn_of_boxes(figure)  # after drawing, which names the ticks of a categorical axis
    return picture


def png_later(ax: Axes | Sequence[Axes]) -> Callable[[], bytes]:
    """As `png`, with the warning now and the drawing on demand: it is most of a report's time."""
    figure = _finished(ax)
    _warn_of_boxes(figure)
    return partial(_draw_once, figure, _DOTS_PER_INCH)


def _finished(ax: Axes | Sequence[Axes]) -> Figure:
    figure = (ax if isinstance(ax, Axes) else ax[0]).figure
    assert isinstance(figure, Figure)
    entries: dict[str, Any] = {}
    for each in figure.axes:
        handles, labels = each.get_legend_handles_labels()
        entries.update(zip(labels, handles, strict=True))
        _plain_log_ticks(each)
        if own := each.get_legend():
            own.remove()
    if len(entries) > 1:
        per_row = max(1, min(len(entries), 66 // (max(map(len, entries)) + 6)))
        figure.legend([*entries.values()], [*entries], loc="outside upper center", ncols=per_row)
    return figure


def _warn_of_boxes(figure: Figure) -> None:
    if names := _undrawable(figure):
        listed = ", ".join(f"'{one_line(name)}'" for name in names[:5])
        more = f" and {len(names) - 5:,} more" * (len(names) > 5)
        advice = f" {fonts.ADVICE}" * fonts.lacks_korean("".join(names))
        warnings.warn(
            f"The figure's font cannot draw every letter of {listed}{more}, so a box stands for "
            f"each missing one. The text and the tables have the names in full.{advice}",
            DataWarning,
            stacklevel=3,
        )


def _draw_once(figure: Figure, dots_per_inch: int) -> bytes:
    """``savefig`` would draw twice, the first time only for the layout."""
    own_canvas, own_dots, own_colour = figure.canvas, figure.dpi, figure.get_facecolor()
    figure.set(dpi=dots_per_inch, facecolor="white")  # opaque, so that it reads in a dark theme
    picture = io.BytesIO()
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", _NO_GLYPH)
            FigureCanvasAgg(figure).print_png(picture, metadata={"Software": None})  # type: ignore[no-untyped-call]
    finally:
        figure.set(dpi=own_dots, facecolor=own_colour, canvas=own_canvas)
    return picture.getvalue()


def _undrawable(figure: Figure) -> list[str]:
    """The figure's texts that have a letter in none of its fonts."""
    faces = [
        font_manager.get_font(font_manager.findfont(font_manager.FontProperties(family=[family])))
        for family in mpl.rcParams["font.family"]
    ]
    texts = dict.fromkeys(each.get_text() for each in figure.findobj(Text) if each.get_visible())
    return [
        text
        for text in texts
        if not all(any(f.get_char_index(ord(c)) for f in faces) for c in text.replace("\n", ""))
    ]


def _plain_log_ticks(ax: Axes) -> None:
    for axis in (ax.xaxis, ax.yaxis):
        if axis.get_scale() == "log":
            decades = abs(np.diff(np.log10(axis.get_view_interval()))[0])
            if decades < 0.7:
                axis.set_major_locator(MaxNLocator(5))
            elif decades < 2:
                axis.set_major_locator(LogLocator(subs=(1, 2, 5)))
            axis.set_major_formatter(FormatStrFormatter("%g"))
            axis.set_minor_formatter(NullFormatter())
            # Else the layout measures every empty label, many times over.
            axis.set_tick_params(which="minor", label1On=False)
