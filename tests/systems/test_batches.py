"""One outcome is worked in batches, and many by recursion. Each checks the other."""

import numpy as np
import pytest

from relbook import systems
from relbook.systems._bounds.default import hazard_limit, root_block
from relbook.systems._bounds.no_failures import links

STRUCTURES = [
    "series(k_of_n(2, a, b, c), k_of_n(2, d, e, f), parallel(g, h), parallel(i, series(j, k)), l)",
    "parallel(k_of_n(2, units(3, a)), series(units(2, b), c), series(parallel(units(2, d)), e, a))",
    "parallel(series(a, b), series(c, d), series(a, e, d), series(c, e, b))",
    "k_of_n(2, units(3, a))",
]


@pytest.mark.parametrize("upper", [False, True])
@pytest.mark.parametrize("text", STRUCTURES)
def test_a_limit_does_not_depend_on_the_calls_before_it(text, upper):
    system, rng = systems.parse(text), np.random.default_rng(1)
    tested = {name: int(rng.integers(20, 60)) for name in system.components}
    failed = dict.fromkeys(tested, 1)
    for name in rng.choice(list(tested), 6):
        tested[name] += 5
        failed[name] = int(rng.integers(1, 5))
        twice = {name: np.array([count, count]) for name, count in failed.items()}
        expected = hazard_limit(system, tested, twice, 0.1, upper)[0]
        assert hazard_limit(system, tested, failed, 0.1, upper) == pytest.approx(expected, 1e-10)


@pytest.mark.parametrize("needed", [1, 2, 3, 4])
def test_the_close_ceiling_is_never_below_the_worst_split(needed):
    [link] = links(root_block(systems.parse(f"k_of_n({needed}, a, b, c, d, e)")._root, False))
    rng = np.random.default_rng(needed)
    for tested in (np.full(5, 400.0), *rng.integers(1, [[4], [40], [4000]], (3, 5)).astype(float)):
        assert link.worst(tested, 2.3)[0] <= link.close_ceiling(tested, 2.3) * (1 + 2e-8)
