import random

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

from relbook import InputError, systems
from tests import oracles
from tests.systems.structures import check_parsed_or_refused, slips, texts


def votes(parts, least=1):
    return st.lists(parts, min_size=least, max_size=4).flatmap(
        lambda chosen: st.tuples(st.integers(1, len(chosen)), st.just(chosen))
    )


parts = st.recursive(st.sampled_from("ABCDEFG"), votes, max_leaves=5)
trees = st.sampled_from([parts, *[votes(parts, least=2)] * 4]).flatmap(lambda chosen: chosen)


def text_of(tree):
    return (
        tree if isinstance(tree, str) else f"k_of_n({tree[0]}, {', '.join(map(text_of, tree[1]))})"
    )


def works(tree, up):
    return tree in up if isinstance(tree, str) else sum(works(t, up) for t in tree[1]) >= tree[0]


@settings(max_examples=150)
@given(trees, st.lists(st.floats(0, 1), min_size=7, max_size=7))
def test_any_structure_matches_a_sum_over_states(tree, values):
    system = systems.parse(text_of(tree))
    r = dict(zip(system.components, values, strict=False))

    def naive(changed):
        return oracles.sum_over_states(lambda up: works(tree, up), r | changed)

    assert system.reliability(r) == pytest.approx(naive({}), abs=1e-13)
    for name, importance in system.importance(r).items():
        assert importance == pytest.approx(naive({name: 1}) - naive({name: 0}), abs=1e-13)
    assert systems.parse(str(system)) == system


@given(st.lists(st.lists(st.sampled_from("ABCDEF"), min_size=1), min_size=1, max_size=7))
def test_any_paths_match_a_sum_over_states(paths):
    system = systems.from_paths(paths)
    r = {name: 0.3 + index / 10 for index, name in enumerate(system.components)}
    expected = oracles.sum_over_states(lambda up: any(up >= set(path) for path in paths), r)
    assert system.reliability(r) == pytest.approx(expected)


@pytest.mark.parametrize("disguised", [False, True])
def test_a_ladder_of_40_components_stays_small(disguised):
    paths = oracles.ladder_paths(14)
    if disguised:  # neither the names nor their order say what is next to what
        names = sorted({name for path in paths for name in path})
        alias = dict(zip(names, random.Random(1).sample(range(40), 40), strict=True))
        paths = [sorted(f"e{alias[name]}" for name in path) for path in paths]
    system = systems.from_paths(paths)
    value = system.reliability(dict.fromkeys(system.components, 0.9))
    assert (len(system.components), value) == (
        40,
        pytest.approx(oracles.ladder_reliability(14, 0.9)),
    )
    assert system._size < 500


def test_large_diagrams_match_closed_forms():
    pairs = ", ".join(f"parallel(a{i}, b{i})" for i in range(5000))
    names = ", ".join(f"c{i}" for i in range(200))
    shared = ", ".join(f"parallel(bus, c{i})" for i in range(3000))
    for text, expected in [
        (f"series({pairs})", 0.9999**5000),
        (f"k_of_n(197, {names})", stats.binom.sf(196, 200, 0.99)),
        (f"series({shared})", 0.99 + 0.01 * 0.99**3000),
    ]:
        system = systems.parse(text)
        assert system.reliability(dict.fromkeys(system.components, 0.99)) == pytest.approx(expected)


def test_reliabilities_broadcast_and_tiny_ones_keep_their_digits():
    system = systems.parse("parallel(A, B)")
    values = system.reliability({"A": [[1e-30], [0.5]], "B": [2e-30, 0.5]})
    np.testing.assert_allclose(values, [[3e-30, 0.5], [0.5, 0.75]])


@settings(max_examples=200)
@given(texts, st.data())
def test_any_structure_reads_back_and_with_a_slip_is_parsed_or_refused(text, data):
    system = systems.parse(text)
    assert systems.parse(str(system)) == system
    check_parsed_or_refused(data.draw(slips(text)))


@settings(max_examples=100)
@given(st.text("seriparl_kofntw(),\"' AB12\n", max_size=30) | st.text(max_size=20))
def test_any_text_is_parsed_or_refused(text):
    check_parsed_or_refused(text)


@given(st.lists(st.text(min_size=1), min_size=1, max_size=4, unique=True))
def test_any_name_survives_quoting(names):
    assert systems.parse(str(systems.from_paths([names]))).components == tuple(names)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "expected a component"),
        ("series(A, B", "closing bracket"),
        ("series(A, B))", "expected the end"),
        ("series()", "expected a component"),
        ("seires(A, B)", "Did you mean 'series'"),
        ("k_of_n(3, A, B)", "from 1 to 2"),
        ("k_of_n(A, B)", "k must come first"),
        ("__import__('os')", "no such block"),
        ("network(a, b, A(a))", "expected ','"),
        ("network(a, b, A(a, b), A(a, b))", "two links"),
        ("series(A; B)", "commas"),
        ("series(" * 101 + "A" + ")" * 101, "100 deep"),
        (f"series({','.join(f'c{i}' for i in range(10_001))})", "10,000 components"),
    ],
    ids=lambda value: value[:20],
)
def test_a_bad_structure_is_refused_with_its_cause(text, message):
    with pytest.raises(InputError, match=f"(?s)structure.*{message}"):
        systems.parse(text)


def test_the_deepest_nesting_works():
    text = "".join(f"{('series', 'parallel')[i % 2]}(c{i}, " for i in range(100)) + "c0" + ")" * 100
    system = systems.parse(text)
    fit = systems.estimate(
        system,
        tested=dict.fromkeys(system.components, 9),
        failed=dict.fromkeys(system.components, 0),
    )
    assert (fit.reliability(), fit.variance(), str(system)) == (1, 0, text)


@settings(max_examples=100)
@given(
    st.lists(st.sampled_from([(a, b) for a in range(5) for b in range(5)]), min_size=3, max_size=8)
)
def test_any_network_matches_a_sum_over_states(pairs):
    links = {f"e{number}": pair for number, pair in enumerate(pairs)}
    r = {name: 0.2 + number / 12 for number, name in enumerate(links)}

    def connected(up):
        reached = {0}
        for _ in up:
            reached |= {end for name in up if reached & set(links[name]) for end in links[name]}
        return 1 in reached

    if not connected(set(links)):
        with pytest.raises(InputError, match="links must lead"):
            systems.from_network(links, 0, 1)
    else:
        system = systems.parse(str(systems.from_network(links, 0, 1)))
        assert system.reliability(r) == pytest.approx(oracles.sum_over_states(connected, r))
