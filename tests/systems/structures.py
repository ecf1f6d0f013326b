"""Texts for property tests. Random letters seldom parse, so these follow the grammar."""

from hypothesis import strategies as st

from relbook import InputError, systems

NAMES = st.sampled_from(["A", "B", "c2", "pump_1", "펌프", "'a, b'", '"x (old)"'])


@st.composite
def gates(draw, parts, also=()):
    """A block of two or more parts, with those in `also` among them."""
    inside = [*also, *draw(st.lists(parts, min_size=2, max_size=3, unique=True))]
    comma = draw(st.sampled_from([",", ", ", " ,\n  "]))
    needed = draw(st.integers(1, len(inside)))
    opening = draw(st.sampled_from(["series(", "parallel(", f"k_of_n({needed}{comma}"]))
    return f"{opening}{comma.join(inside)})"


texts = gates(st.recursive(NAMES, gates, max_leaves=4))


@st.composite
def statements(draw):
    """Named blocks in any order, with comments, and then a system that uses them all."""
    bodies = texts | st.sampled_from(["series(units(2, u), A)", "network(s, t, A(s, m), B(m, t))"])
    names = draw(st.lists(st.sampled_from(["a", "b", "power"]), min_size=1, unique=True))
    lines = [f"{name} = {draw(bodies)}" for name in names]
    lines = draw(
        st.permutations(lines + draw(st.lists(st.sampled_from(["", "# a = b"]), max_size=2)))
    )
    return draw(st.sampled_from(["\n", "\r\n"])).join([*lines, draw(gates(NAMES, names))])


@st.composite
def slips(draw, text):
    """`text` with a few letters lost, added or changed."""
    at = draw(st.integers(0, len(text)))
    typed = draw(st.text("ab=\n\r#,()'\"2 ", max_size=2))
    return text[:at] + typed + text[at + draw(st.integers(not typed, 2)) :]


def check_parsed_or_refused(text):
    try:
        system = systems.parse(text)
    except InputError as error:
        assert "structure" in str(error)
    else:
        assert systems.parse(str(system)) == system
