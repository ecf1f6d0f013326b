"""Signs that a structure counts the units of a design wrongly."""

from collections.abc import Mapping, Sequence

from relbook.systems import SystemFit
from relbook.systems.internal import spell

_MOST_LISTED = 4


def unit_warnings(fit: SystemFit, quantity: Mapping[str, int]) -> list[str]:
    """`quantity` is the number of units that the file gives for each name, if it gives any."""
    return [*_identical_counts(fit), *_other_quantities(fit, quantity)]


def _identical_counts(fit: SystemFit) -> list[str]:
    alike: dict[tuple[int, int], list[str]] = {}
    for name, tested in fit.tested.items():
        alike.setdefault((tested, fit.failed[name]), []).append(name)
    groups = {counts: names for counts, names in alike.items() if len(names) > 1}
    if not groups:
        return []
    listed = [
        f"{some(names, ', ')} ({n:,} tested, {x:,} failed)" for (n, x), names in groups.items()
    ]
    first = next(iter(groups.values()))
    plain = all(fit.system._units[name] == 1 for name in first)
    example = f"{len(first)}, {spell(first[0])}" if plain else "n, name"
    return [
        f"Several names have identical counts: {some(listed, '; ')}. If each had tests of its "
        "own, all is well. If they are units of one design that was tested as one pool, the same "
        "tests are counted more than once and the bound may be far too high. Then keep one row "
        f"for the design, and write units({example}) in the structure."
    ]


def _other_quantities(fit: SystemFit, quantity: Mapping[str, int]) -> list[str]:
    units = fit.system._units
    differing = [name for name in fit.tested if quantity.get(name, units[name]) != units[name]]
    if not differing:
        return []
    listed = [
        f"{name} has {quantity[name]:,} in the file and {units[name]:,} in the structure"
        for name in differing
    ]
    example = next((f"{quantity[n]}, {spell(n)}" for n in differing if quantity[n] > 0), "n, name")
    return [
        f"The file's quantity column does not match the structure: {some(listed, '; ')}. The "
        f"answer follows the structure. Write units({example}) for separate units of one design."
    ]


def some(items: Sequence[str], between: str) -> str:
    rest = len(items) - _MOST_LISTED
    return between.join(items[:_MOST_LISTED]) + f"{between}and {rest:,} more" * (rest > 0)
