"""Sentences of the first release's chapters that name a method wrongly.

Books made by that ``init`` compute today's default, and so must not say that they use Maximus or
propagation. Their plans for exponential repairs are exact, and so have no σ. Their files are never
changed: the sentences are replaced on the way to the reader.
"""

from collections.abc import Iterable

# A chapter whose owner has chosen another method has lost one of these lines.
_USES_THE_DEFAULT = (
    'lower, both = report.interval(confidence_level, side="lower"), '
    "report.interval(confidence_level)\n",
    "method = study.choose_method(design, None)",
)
_IN_THE_REPORT = {
    "propagating each component's exact limits": "the likelihood of the component tests",
    " The gains come from a simulation, so take close ones as a tie.": "",
}
_IN_THE_LESSON = {
    "`interval` carries\nit over to a system in one of two ways.": (
        "By default `interval`\ncarries it over to a system by likelihood: it gives the least "
        "system reliability that the tests\nleave plausible. Two older ways can be asked for with "
        "`method`."
    ),
    "A bridge is not made of series and\n    parallel blocks, so the bound comes from "
    "propagation.": "The bound is the least reliability\n    that the tests leave plausible.",
    "lognormal with σ =\n    –, as spread out as exponential ones": "exponential",
}


def reworded(text: str, cells: Iterable[str]) -> str:
    """`text`, a cell or a paragraph of the notebook whose sources are `cells`, made true."""
    changes = dict(_IN_THE_LESSON)
    if any(old in text for old in _IN_THE_REPORT) and any(
        all(line in cell for line in _USES_THE_DEFAULT) for cell in cells
    ):
        changes |= _IN_THE_REPORT
    for old, new in changes.items():
        text = text.replace(old, new)
    return text
