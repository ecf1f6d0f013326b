"""Named blocks, units of one design, files and limits. Expected values: sums over states in
exact fractions, and closed forms."""

import itertools
import math
import pickle
import random
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

from relbook import InputError, systems
from relbook.notebook import diagrams
from relbook.systems._diagrams import compiled as _compiled
from relbook.systems._diagrams import evaluate as _evaluate
from relbook.systems._diagrams import tangle as _tangle
from relbook.systems._structure import budget as _budget
from relbook.systems._structure import split as _split
from relbook.systems._structure.modules import Module
from tests.systems.structures import check_parsed_or_refused, slips, statements

BRIDGE = [("s", "x"), ("s", "y"), ("x", "y"), ("x", "t"), ("y", "t")]
BRIDGE_PATHS = [(0, 3), (1, 4), (0, 2, 4), (1, 2, 3)]


def random_system(rng):
    """A text, the design of each physical unit, and whether the system works with some of them."""
    designs, lines, works = {}, [], {}

    def name():
        chosen = rng.choice([*"abc", *works])
        if chosen in works:
            return chosen, works[chosen]
        designs[chosen] = chosen
        return chosen, lambda up: chosen in up

    def gate(depth, musts=()):
        texts, tests = [*musts], [works[each] for each in musts]
        for _ in range(rng.randint(1, 3)):
            if rng.random() < 0.25 and len(designs) < 5:
                count, design = rng.randint(1, 2), rng.choice("abc")
                texts.append(f"units({count}, {design})")
                for unit in range(len(designs), len(designs) + count):
                    designs[unit] = design
                    tests.append(lambda up, unit=unit: unit in up)
            else:
                text, test = gate(depth - 1) if depth and rng.random() < 0.4 else name()
                texts.append(text)
                tests.append(test)
        k = rng.choice([1, len(tests), rng.randint(1, len(tests))])
        return f"k_of_n({k}, {', '.join(texts)})", lambda up: sum(t(up) for t in tests) >= k

    def bridge():
        links = []
        for text, test in [name() for _ in BRIDGE]:
            links.append(f"link{len(lines)}")
            lines.append(f"{links[-1]} = {text}")
            works[links[-1]] = test
        text = ", ".join(f"{link}({a}, {b})" for link, (a, b) in zip(links, BRIDGE, strict=True))
        return f"network(s, t, {text})", lambda up: any(
            all(works[links[at]](up) for at in path) for path in BRIDGE_PATHS
        )

    blocks = [f"block{number}" for number in range(rng.randint(0, 3))]
    for block in blocks:
        text, works[block] = bridge() if rng.random() < 0.2 else gate(1)
        lines.append(f"{block} = {text}")
    text, test = gate(2, [block for block in blocks if "".join(lines).count(block) == 1])
    rng.shuffle(lines)
    return "\n".join([*lines, text]), designs, test


def check_against_states(seed, scale):
    text, designs, works = random_system(random.Random(seed))
    system = systems.parse(text)
    small = {name: scale * (0.2 + at / 4) for at, name in enumerate(system.components)}
    states = [
        {unit for unit, bit in zip(designs, bits, strict=True) if bit}
        for bits in itertools.product((0, 1), repeat=len(designs))
    ]
    working = [up for up in states if works(up)]

    def exact(r):
        return sum(
            math.prod(r[d] if unit in up else 1 - r[d] for unit, d in designs.items())
            for up in working
        )

    r, step = {name: Fraction(value) for name, value in small.items()}, Fraction(1, 10**20)
    value, failing = exact(r), 1 - exact({name: 1 - each for name, each in r.items()})
    assert system.reliability(small) == pytest.approx(float(value), rel=1e-13, abs=0)
    assert system.unreliability(small) == pytest.approx(float(failing), rel=1e-13, abs=0)
    for name, importance in system.importance(small).items():
        slope = (exact(r | {name: r[name] + step}) - value) / step
        assert importance == pytest.approx(float(slope), abs=1e-13)
    assert system._units == {name: [*designs.values()].count(name) for name in small}
    assert systems.parse(str(system)) == system


@settings(max_examples=80)
@given(st.integers(0, 10**6), st.sampled_from([1, 1e-18]))
def test_any_blocks_and_units_match_a_sum_over_states(seed, scale):
    check_against_states(seed, scale)


def test_blocks_that_nest_too_deep_to_be_modules_are_still_right(monkeypatch):
    monkeypatch.setattr(_split, "MAX_DEPTH", 1)
    for seed in range(25):
        check_against_states(seed, 1)


@pytest.mark.parametrize("builder", ["_in_python", "_in_heats"])
def test_the_route_of_large_blocks_matches_a_sum_over_states(monkeypatch, builder):
    def search(layout):
        orders = list(layout.orders(as_written=False))
        assert all(sorted(map(id, order)) == sorted(map(id, layout.inputs)) for order in orders)
        budgets = [10_000] if builder == "_in_python" else []
        return getattr(_tangle, builder)(layout, [choose(orders)], *budgets)

    choose = random.Random(0).choice
    monkeypatch.setattr(_tangle, "_FEW_NODES", 0)
    monkeypatch.setattr(_tangle, "_NODES_A_MENTION", 0)
    monkeypatch.setattr(_tangle, "_search", search)
    monkeypatch.setattr(_evaluate, "_WIDE", 0)
    for seed in range(40):
        check_against_states(seed, 1e-18 if seed % 2 else 1)


@pytest.mark.parametrize("size", [20, 400])
@pytest.mark.parametrize("form", ["series", "parallel", "votes", "paths"])
def test_components_listed_in_blocks_and_then_paired_stay_small_under_any_names(form, size):
    rng = random.Random(size)
    names = [f"c{number}" for number in rng.sample(range(2 * size), 2 * size)]
    pairs = list(zip(names[:size], names[size:], strict=True))
    p, q = (", ".join(rng.sample(side, size)) for side in (names[:size], names[size:]))
    both = ", ".join(f"series({a}, {b})" for a, b in pairs)
    r = size**-0.5
    expected = 1 - (1 - r * r) ** size  # the pairs alone decide
    if form == "paths":
        system = systems.from_paths([p.split(", "), q.split(", "), *pairs])
        expected += 2 * (r * (1 - r)) ** size
    elif form == "parallel":
        either = both.replace("series", "parallel")
        system = systems.parse(f"parallel(series({p}), series({q}), series({either}))")
        r, expected = 1 - r, 1 - expected
    elif form == "series":
        system = systems.parse(f"series(parallel({p}), parallel({q}), parallel({both}))")
    else:
        system = systems.parse(f"series(k_of_n(2, {p}), k_of_n(2, {q}), k_of_n(2, {both}))")
        expected = stats.binom.sf(1, size, r * r)
    assert system.reliability(dict.fromkeys(names, r)) == pytest.approx(expected, rel=1e-11)
    assert system._size < 10 * size


def overlapping_votes(size=60):
    """Half of a and b must work, and half of b and c: too much for the builder in Python."""
    a, b, c = (", ".join(f"{group}{i}" for i in range(size)) for group in "abc")
    system = systems.parse(f"series(k_of_n({size}, {a}, {b}), k_of_n({size}, {b}, {c}))")
    count = stats.binom(size, 0.5)
    expected = sum(count.pmf(j) * count.sf(size - j - 1) ** 2 for j in range(size + 1))
    value = system.reliability(dict.fromkeys(system.components, 0.5))
    assert value == pytest.approx(expected, rel=1e-12)
    return system._root.nodes


def test_a_large_block_is_the_same_in_threads_and_without_a_second_process(monkeypatch):
    _compiled.end_idle()  # so that the one below is this block's
    nodes = overlapping_votes(45)
    [[process]] = _compiled._idle.values()
    process.kill()
    process.wait()
    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(overlapping_votes, [45, 45])) == [nodes, nodes]
    _compiled.end_idle()
    monkeypatch.setattr(sys, "executable", None)
    assert len(overlapping_votes(45)) == len(nodes)


def test_many_blocks_on_one_bus_stay_small_in_any_sequence(monkeypatch):
    monkeypatch.setattr(_tangle, "_SMALL", 0)
    monkeypatch.setattr(_tangle, "_HEATS", ((20_000, 1),))
    blocks = random.Random(0).sample([f"parallel(bus, c{i})" for i in range(1500)], 1500)
    system = systems.parse(f"series({', '.join(blocks)})")
    value = system.reliability(dict.fromkeys(system.components, 0.999))
    assert value == pytest.approx(0.999 + 0.001 * 0.999**1500, rel=1e-12)


def test_a_block_past_the_limit_on_nodes_is_refused(monkeypatch):
    monkeypatch.setattr(_tangle, "_HEATS", ((500, None), (1000, 2)))
    with pytest.raises(InputError, match=r"too entangled.*decision nodes"):
        overlapping_votes()


def test_work_that_makes_no_node_comes_to_an_end(monkeypatch):
    # With z last, (A and z) or (B or z) is B or z, but every pair of nodes of A and B is visited.
    n, steps = 16, []
    z = 4 * n

    def gate(needed, *parts):
        steps.append((needed, list(parts)))
        return z + len(steps)

    a, b = (gate(1, *(gate(2, i, 2 * n + i) for i in range(side, 2 * n, 2))) for side in (0, 1))
    gate(1, gate(2, a, z), gate(1, b, z))
    monkeypatch.setattr(_budget, "MAX_SECONDS", 0.5)
    with pytest.raises(InputError, match=r"too entangled.*seconds"):
        _compiled.build(steps, z + 1, 2_000_000, _budget.Effort(), "")


def test_many_paths_are_held_to_the_time_limit_too(monkeypatch):
    monkeypatch.setattr(_budget, "MAX_SECONDS", 0)
    rng = random.Random(0)
    with pytest.raises(InputError, match=r"too entangled.*0 seconds"):
        systems.from_paths([rng.sample(range(40), 5) for _ in range(600)])


def test_a_small_structure_starts_no_process():
    code = (
        "import sys; from relbook import systems;"
        "systems.parse('series(parallel(a, b), parallel(b, c), k_of_n(2, a, c, d))');"
        "sys.exit('oxidd' in sys.modules or 'relbook.systems._diagrams.compiled' in sys.modules)"
    )
    subprocess.run([sys.executable, "-c", code], check=True)


def test_a_bare_name_is_one_more_unit_and_a_named_block_holds_its_units():
    for text, expected in [
        ("series(pump, units(2, pump), pump)", 0.9**3),
        ("pair = series(units(2, pump))\nparallel(pair, pair)", 0.9**2),
        ("parallel(series(units(2, pump)), series(units(2, pump)))", 1 - 0.19**2),
        ("units(1, pump)", 0.9),
        ("k_of_n(1990, units(2000, pump))", stats.binom.sf(1989, 2000, 0.9)),
    ]:
        value = systems.parse(text).reliability({"pump": 0.9})
        assert value == pytest.approx(expected, rel=1e-9, abs=0)


def test_a_chance_of_failure_broadcasts_and_is_checked():
    system = systems.parse("k_of_n(2, units(3, a))")
    assert system.unreliability({"a": [1e-100, 1]}) == pytest.approx([3e-200, 1], rel=1e-14, abs=0)
    with pytest.raises(InputError, match=r"unreliabilities\['a'\]"):
        system.unreliability({"a": 2})


@pytest.mark.parametrize("length", [60, 1000])
def test_a_doubling_chain_is_never_expanded(length):
    lines = [f"b{i + 1} = parallel(series(b{i}, x{i}), series(b{i}, y{i}))" for i in range(length)]
    text = "\n".join([*reversed(lines), f"b{length}"])
    system = systems.parse(text)
    value = system.reliability(dict.fromkeys(system.components, 0.99))
    assert value == pytest.approx(0.99 * 0.9999**length)
    copy = pickle.loads(pickle.dumps(system))
    assert (str(copy), copy, hash(copy)) == (text, system, hash(systems.parse(text)))
    assert "too large to draw" in diagrams.blocks(system).texts[0].get_text()
    layer, depth = [system._root], 0
    while layer := [each for part in layer for each in part.inputs if isinstance(each, Module)]:
        depth += 1
    assert depth <= _budget.MAX_DEPTH + 1


@pytest.mark.parametrize(
    ("text", "spelt"),
    [
        ("series\n(\n  pump #1,\n  units\n)\n", "series(pump #1, units)"),
        ('series("a\n# b", "c = d")', 'series("a\n# b", "c = d")'),
        ("network(a, b,\n units\n(a, b))", "network(a, b, units(a, b))"),
        ("# Bob's (old\r\nseries(a,\r\n  # it's b)\r\n b)\r\n# end", "series(a, b)"),
        ("'my block' =\n UNITS(1, a)\n\n\n my block", "my block = units(1, a)\nmy block"),
    ],
)
def test_lines_comments_and_quotes(text, spelt):
    assert str(systems.parse(text)) == spelt


@settings(max_examples=300)
@given(
    st.lists(st.sampled_from([*"ab=\n\r#,()'2 ", "units(", "series(", "network(", "a = b\n"])).map(
        "".join
    )
)
def test_any_statements_are_parsed_or_refused(text):
    check_parsed_or_refused(text)


@settings(max_examples=100)
@given(statements(), st.data())
def test_any_named_blocks_read_back_and_with_a_slip_are_parsed_or_refused(text, data):
    system = systems.parse(text)
    assert systems.parse(str(system)) == system
    check_parsed_or_refused(data.draw(slips(text)))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a = series(b, X)\nb = series(a, Y)\na", "itself: 'a' uses 'b' uses 'a'"),
        ("a = a\nX", "itself: 'a' uses 'a'"),
        ("a = X\na = Y\na", "line 2.*'a' is defined twice, first on line 1"),
        ("power = X\nseries(Powr, Y)", "'power' is never used. Is 'Powr' meant"),
        ("a = series(X, Y)", "last statement must be the system"),
        ("series(X, Y)\nZ", "line 1.*only the last statement"),
        ("a = series(X,\nY\nb = Z\na", r"line 3.*series\( is on line 1"),
        ("series(X, Y) # why", "expected the end"),
        ("series(X, # why\n Y)", "comment needs a line of its own"),
        ("a = series(X, Y)\nparallel(units(2, a))", "'a' is a named block"),
        ("parallel(units(2, series(X, Y)))", "one design"),
        ("units(2, X)", "how the units are joined"),
        ("a = units(2, X)\nseries(a)", "how the units are joined"),
        ("series(units(0, X))", "whole number from 1"),
        ("series(units(X, 2))", "count must come first"),
        ("k_of_n(4, units(3, X))", "from 1 to 3"),
        ("series(X, network(a, b, Y(a, b)))", "name the network"),
        ("series(units(1000000000, X))", "10,000 components"),
        (f"series(units({'9' * 5000}, X))", "10,000 components"),
        ("series(units(10000, X), Y)", "10,000 components"),
        ("k_of_n(5000, units(10000, X))", "1,000,000 decision nodes"),
    ],
    ids=lambda value: value[:20],
)
def test_bad_blocks_and_units_are_refused_with_their_cause(text, message):
    with pytest.raises(InputError, match=f"structure.*{message}"):
        systems.parse(text)


def test_the_limit_on_work_is_for_the_whole_structure(monkeypatch):
    monkeypatch.setattr(_budget, "MAX_STEPS", 10_000)
    block = "k_of_n(50, units(100, a))"
    assert systems.parse(block)._units == {"a": 100}
    with pytest.raises(InputError, match="10,000 steps"):
        systems.parse(f"series({', '.join([block] * 10)})")
    with pytest.raises(InputError, match="too wide"):
        systems.from_network({f"{end}{i}": (end, i) for i in range(50) for end in "st"}, "s", "t")


def test_endless_input_is_refused():
    with pytest.raises(InputError, match="20,000,000 characters"):
        systems.parse(" " * 20_000_001)
    with pytest.raises(InputError, match="2,000,000 names"):
        systems.from_paths([itertools.repeat("a")])


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp949"])
def test_a_structure_is_read_from_a_file(tmp_path, encoding):
    path = tmp_path / "plant.txt"
    path.write_bytes("# plant\r\n전원 = parallel(a, b)\r\nseries(전원, 밸브)\r\n".encode(encoding))
    assert systems.parse(path).components == ("a", "b", "밸브")


def test_a_bad_file_is_refused_with_its_name_and_line(tmp_path):
    path = tmp_path / "plant.txt"
    with pytest.raises(InputError, match=r"plant\.txt: the structure cannot be read"):
        systems.parse(path)
    path.write_text("# plant\n\n  seires(a, b)")
    with pytest.raises(InputError, match=r"plant\.txt: .*line 3, character 3"):
        systems.parse(path)


def test_paths_take_numbers_as_names():
    system = systems.from_paths([[7, 8], [9, "9"]])
    assert system.reliability({7: 0.9, "8": 0.8, 9: 0.5}) == pytest.approx(0.86)
    for path in ([True], [math.nan], [None], b"ab"):
        with pytest.raises(InputError, match="paths must be"):
            systems.from_paths([path])


def test_a_diagram_numbers_units_and_draws_a_named_block_once():
    text = "feed = k_of_n(2, units(3, pump))\nseries(feed, feed, units(9, pump))"
    system, block = (
        [each.get_text() for each in ax.texts]
        for ax in diagrams.blocks(systems.parse(text)).figure.axes
    )
    assert system == ["feed", "feed", "pump", "in series", "units 1 to 9"]
    assert block == ["pump", "unit 10", "pump", "unit 11", "pump", "unit 12", "2/3"]
