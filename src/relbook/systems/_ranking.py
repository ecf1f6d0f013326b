"""Which components are worth testing next."""

from collections.abc import Mapping

import pandas as pd

from relbook.systems._estimate import SystemFit


def component_table(
    fit: SystemFit,
    confidence_level: float,
    extra: int,
    most: int,
    prices: Mapping[str, float] | None = None,
) -> pd.DataFrame:
    """The `most` components whose uncertainty matters most, with what more tests would gain.

    With `prices`, the greatest gain for its cost comes first.
    """
    table, doubt = _weighed(fit)
    price = pd.Series(prices or 1.0, table.index)
    table = table.loc[(doubt / price).nlargest(most).index]
    table["gain"] = pd.Series(fit.gain_from_tests(extra, confidence_level, table.index))
    worth = table.gain / price[table.index]
    return table.loc[worth.sort_values(ascending=False, kind="stable").index]


def weakest(fit: SystemFit) -> list[str]:
    """The components, all tied, whose failures take most from the system's reliability.

    If no failure seen takes anything, they are those whose few tests leave it most in doubt.
    """
    table, doubt = _weighed(fit)
    loss = table.importance * table.failed / table.tested
    loss = loss if fit.unreliability() and loss.any() else doubt
    return list(loss.index[loss >= loss.max() * (1 - 1e-9)])


def _weighed(fit: SystemFit) -> tuple[pd.DataFrame, "pd.Series[float]"]:
    """Each component's counts and importance, and what it adds to the system's variance."""
    table = pd.DataFrame({"tested": fit.tested, "failed": fit.failed})
    table["reliability"] = 1 - table.failed / table.tested
    table["importance"] = pd.Series(fit.system.importance(table.reliability), dtype=float)
    # Shrunk towards one half, or a component that never failed would seem to be known exactly.
    cautious = (table.tested - table.failed + 1) / (table.tested + 2)
    slope = pd.Series(fit.system.importance(cautious), dtype=float)
    return table, slope**2 * cautious * (1 - cautious) / table.tested
