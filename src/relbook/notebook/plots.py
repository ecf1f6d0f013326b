"""The book's figures: the style that reports share, and `show`."""

from collections.abc import Sequence
from typing import Any

from matplotlib.axes import Axes

from relbook._render.kernel import display
from relbook._render.plots import *  # noqa: F403
from relbook._render.plots import png as png

_SHOWN_WIDTH, _SLIDE_DOTS_PER_INCH = 620, 270


def show(ax: Axes | Sequence[Axes], name: str = "", caption: str = "", alt: str = "") -> None:
    """Show the figure of these axes. On the site, a `caption` gives it a number.

    Other pages refer to it by `name`, and `alt` describes it for those who cannot see it.
    """
    figure = {"name": name, "caption": " ".join(caption.split()), "alt": " ".join(alt.split())}
    metadata: dict[str, Any] = {"image/png": {"width": _SHOWN_WIDTH}}
    display(
        {"image/png": png(ax, _SLIDE_DOTS_PER_INCH)},
        metadata=metadata | {"relbook": {"figure": figure}} if caption else metadata,
    )
    if caption:
        text = f"**Figure.** {figure['caption']}"
        display({"text/markdown": text}, metadata={"relbook": {"caption": True}})
