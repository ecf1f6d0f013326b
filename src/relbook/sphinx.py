"""The Sphinx extension that makes plain ``jupyter-book build .`` build the real book.

It runs the notebooks that changed through papermill, checks the ledger, and points Sphinx at the
executed pages. The site is replaced only if Sphinx then ends without a warning.
"""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache, partial
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.config import Config

from relbook import __version__
from relbook._core.disk.book import Book
from relbook._core.disk.location import is_book
from relbook._core.errors import BuildError, InputError
from relbook._core.text import visible
from relbook._render.isolation import isolate
from relbook.ledger.internal import score
from relbook.publish.internal import Site, building, passed, progress, theme_options

__all__ = ["setup"]

# These keep nothing from a page that they read, but do not say so.
_SAFE_IN_PARALLEL = (
    "sphinx-mathjax-offline",
    "sphinx_jupyterbook_latex",
    "sphinx_multitoc_numbering",
)


def setup(app: Sphinx) -> dict[str, object]:
    app.connect("config-inited", _configure, priority=0)  # before others look at the sources
    app.connect("doctree-read", _keep_equation_tags)
    app.connect("doctree-resolved", _remember_stems)
    app.connect("html-page-context", _mend_page)
    app.add_js_file("relbook.js")
    return {"version": __version__, "parallel_read_safe": True, "parallel_write_safe": True}


def _configure(app: Sphinx, config: Config) -> None:
    isolate()  # autodoc imports the plotting code
    with _reported():
        root = building[0] if building else _take_over(app)
        config.html_theme_options.update(theme_options(root))
    _use_every_core(app)


def _use_every_core(app: Sphinx) -> None:
    if sys.platform == "linux":  # Sphinx forks, which is unsafe elsewhere
        app.parallel = min(os.cpu_count() or 1, 4)
        for name in set(_SAFE_IN_PARALLEL) & set(app.extensions):
            app.extensions[name].parallel_read_safe = True
        if not all(
            each.parallel_read_safe and each.parallel_write_safe for each in app.extensions.values()
        ):
            app.parallel = 1  # else Sphinx warns of the user's own extension


def _keep_equation_tags(_: Sphinx, page: nodes.document) -> None:
    """Sphinx wraps a formula of several lines in ``split``, where a tag is an error."""
    for formula in page.findall(nodes.math_block):
        if r"\tag" in (text := formula.astext()) and not formula.get("nowrap"):
            formula["nowrap"] = True
            formula[:] = [nodes.Text(rf"\[{text}\]")]


def _remember_stems(app: Sphinx, *_: object) -> None:
    """For its search index, Sphinx would stem the same words again on every page."""
    indexer = getattr(app.builder, "indexer", None)
    if indexer and not hasattr(indexer.lang.stem, "cache_info"):
        indexer.lang.stem = cache(indexer.lang.stem)


def _mend_page(_: Sphinx, __: str, ___: str, context: dict[str, Any], ____: object) -> None:
    # A page's front matter may say ``lang: ko``, for screen readers and for breaking lines.
    context["language"] = (context.get("meta") or {}).get("lang", context["language"])
    # Sphinx writes an inline script twice, and Thebe's then declares its constants again.
    scripts = context["script_files"]
    scripts[:] = {each.filename or each.attributes.get("body"): each for each in scripts}.values()


def _take_over(app: Sphinx) -> Path:
    root, out, as_sphinx_path = Path(app.srcdir), Path(app.outdir), type(app.srcdir)
    if not is_book(root):
        raise InputError(f"{root} is not the top of a book. Build the folder that has _toc.yml.")
    options = _command_line()
    usual_place = out.parent.name == "_build"
    changes = {name: options[name] for name in ("config", "toc", "nitpick") if options.get(name)}
    book = Book(root, out.parent if usual_place else root / "_build")
    site = Site.staged(book, passed(book), repr(changes) if changes else "")
    progress(score(site.checked.by_kind()))
    app.srcdir = app.confdir = as_sphinx_path(site.stage)
    if out == site.folder and options.get("builder", "html") == "html":
        site.begin()
        app.outdir = as_sphinx_path(site.work / "html")
        app.doctreedir = as_sphinx_path(site.work / "doctrees")
        app.keep_going, app.warningiserror = True, False  # every warning is listed, and fails
        app.connect("build-finished", partial(_publish, site), priority=1000)
    return root


def _command_line() -> dict[str, object]:
    """The options of ``jupyter-book build``, if that is what runs."""
    click = sys.modules.get("click")  # that command has loaded it
    context = click and click.get_current_context(silent=True)
    return context.params if context else {}


def _publish(site: Site, app: Sphinx, error: Exception | None) -> None:
    if error:
        return
    with _reported():
        if app._warncount or app.statuscode:
            raise BuildError("the site did not build: see the warnings above.")
        site.publish()
    app.builder.epilog = ""  # it would name the draft


@contextmanager
def _reported() -> Iterator[None]:
    """End with one message. Jupyter Book would bury any other exception under a traceback."""
    try:
        yield
    except (InputError, BuildError, OSError) as error:
        progress(visible(f"relbook: {error}"))
        raise SystemExit(1 if isinstance(error, BuildError) else 2) from None
    except KeyboardInterrupt:
        progress("relbook: interrupted.")
        raise SystemExit(130) from None
