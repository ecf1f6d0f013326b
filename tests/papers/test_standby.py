"""The second routes on cold spares, the paper with its errata, and the chapter's variants."""

import functools
import json
import math
import re
from pathlib import Path

import numpy as np
import pytest
from scipy import integrate, optimize, stats

from relbook import notebook, standby
from relbook.ledger.internal import load
from relbook.papers.standby import bridge, printed, second, study


@pytest.mark.parametrize("level", [2, 3, 4])
@pytest.mark.parametrize("arrangement", ["shared", "dedicated"])
@pytest.mark.parametrize(("shape", "spare"), [(1, "new"), (3.5, "aged"), (0.5, "aged")])
def test_the_quadrature_gives_the_papers_forms_where_they_apply(arrangement, level, shape, spare):
    expected = printed.reliability(arrangement, level, np.array(0.75**shape))
    found = second.Pair(arrangement, shape, 200, spare).reliability(150, level)
    assert found == pytest.approx(expected, rel=1e-9)


def test_the_series_counts_exponential_failures_as_poisson():
    counts = second.failure_counts(300, 1, 200, active=3)
    assert counts[:10] == pytest.approx(stats.poisson.pmf(range(10), 4.5), rel=1e-10)


def test_the_series_gives_the_closed_form_for_two_rayleigh_lives():
    reliability, failure = second.store(second.failure_counts(1.5, 2, 1, active=1), spares=1)
    assert reliability == pytest.approx(study.two_rayleigh_lives(np.array(1.5)), rel=1e-12)
    assert reliability + failure == pytest.approx(1)


def test_the_repair_chain_gives_the_birth_and_death_formula():
    weights = np.cumprod([1, 2 * 0.1, 2 * 0.1, 0.1])
    assert second.availability(2, 1, 1, 1.0, 0.1) == pytest.approx(weights[:2].sum() / sum(weights))


def test_the_renewal_age_of_a_uniform_life_solves_its_quadratic():
    # With R = 1 − t and a cost ratio of 10, the rate (1 + 9t) / (t − t²/2) is least at this root.
    age, _, never = second.renewal(lambda t: 1 - t, 10, end=1)
    assert (age, never) == pytest.approx(((math.sqrt(19) - 1) / 9, 20))


@pytest.mark.parametrize("design", ["first", "held"])
def test_the_bridge_agrees_with_one_simulated_from_its_paths(design):
    def falls(lives):
        paths = [[0, 2], [1, 3], [0, 4, 3], [1, 4, 2]]
        return np.max([lives[path].min(axis=0) for path in paths], axis=0)

    runs = 200_000
    draws = 200 * np.random.default_rng(1).weibull(3.5, (6, runs))
    lives, spare = draws[:5], draws[5]
    call = falls(lives) if design == "held" else lives.min(axis=0)
    share = np.mean(falls(lives + spare * (lives == call)) > 200)
    error = math.sqrt(share * (1 - share) / runs)
    assert bridge.reliability(200, 3.5, 200, design) == pytest.approx(share, abs=4 * error)


CAUSES = load(Path(__file__).parents[2], "standby").causes
ERRATA = {row.where: row.right for cause in CAUSES.values() for row in cause.corrections}


def corrected(where, t, shape):
    """The ledger's own LaTeX for a closed form, evaluated for α = 1."""
    text = ERRATA[where].strip("$").replace(r"(\alpha t)^\beta", "H").replace("(t)", "")
    text = re.sub(r"\\frac{(.*)}{(.*)}", r"(\1)/(\2)", text.replace("e^{-H}", "R"))
    text = text.translate(str.maketrans({"[": "(", "]": ")", "^": "**"}))
    return eval(re.sub(r"(?<=[\w)]) (?=[\w(])", "*", text), new_symbols(t, shape))


@functools.cache
def new_symbols(t, shape):
    def R(age):
        return math.exp(-(age**shape))

    def f(age):
        return shape * age ** (shape - 1) * R(age)

    def area(curve):
        return integrate.quad(curve, 0, t, epsabs=1e-11)[0]

    W = area(lambda s: f(s) * R(t - s))
    V = area(lambda s: f(s) * R(t - s) * (R(s) - R(t)))
    h_3 = area(lambda s: f(s) * f(t - s)) / W
    h_5 = area(lambda s: f(s) * f(t - s) * (R(s) - R(t))) / V
    return {"R": R(t), "F": 1 - R(t), "W": W, "V": V, "h": f(t) / R(t), "h_3": h_3, "h_5": h_5}


def test_the_rates_typed_here_are_those_of_the_errata():
    main = r"$h_1(t) = h_2(t) = \alpha^\beta \beta t^{\beta-1}$"
    mean = r"\frac{1}{W(t)} \int_0^t f(s) f(t-s)\,ds$"
    typed = [
        r"$W(t) = \int_0^t f(s) R(t-s)\,ds$",
        r"$V(t) = \int_0^t f(s) R(t-s) [R(s) - R(t)]\,ds$",
        r"$h_5(t) = \frac{1}{V(t)} \int_0^t f(s) f(t-s) [R(s) - R(t)]\,ds$",
        *("$h_5(t)$", "$-h_5(t)$", "$h_5(t)$"),
        *[r"$h_5(t) \cdot P_5(t)$"] * 2,
        f"{main}, $h_3(t) = {mean}",
    ]
    assert [row.right for row in CAUSES["aged-spare"].corrections[:9]] == typed
    assert ERRATA["Sentence after eq. (14)"] == f"{main}, $h_3(t) = h_4(t) = {mean}"


@pytest.mark.parametrize("shape", [0.5, 1, 3.5])
@pytest.mark.parametrize(("name", "equation"), [("shared", 9), ("none", 12), ("dedicated", 15)])
def test_the_corrected_states_solve_the_corrected_equations(name, equation, shape):
    def states(t):
        later = range(2, len(printed.STATES[name]))
        chances = [math.exp(-2 * t**shape)]
        chances += [corrected(f"Eq. ({equation}), $P_{k}$", t, shape) for k in later]
        return np.array([*chances, 1 - sum(chances)])

    for t in (0.4, 1.1):
        at, chances = new_symbols(t, shape), states(t)
        slopes = printed.slopes(name, chances, [at["h"], at["h"], at["h_3"], at["h_3"]])
        if name == "shared":  # h_5 for h_3 in the fifth and seventh lines
            slopes[[4, 6]] += np.array([-1, 1]) * (at["h_5"] - at["h_3"]) * chances[4]
        assert (states(t + 1e-4) - states(t - 1e-4)) / 2e-4 == pytest.approx(slopes, abs=1e-6)
        # The library integrates over the switch-over in another variable, and has no states.
        [system] = (
            s for s in study.three_systems(shape, 1, "new").values() if s.arrangement == name
        )
        levels = np.array([*printed.STATES[name].values()])
        for level in (2, 3, 4):
            assert chances @ (levels >= level) == pytest.approx(system.reliability(t, level))


def corrected_reliabilities(level, t, shape):
    """Shared, none and dedicated, in the order of Section 4."""
    rows = [f"Eq. ({equation}), $R_{level}$" for equation in (10, 13, 16)]
    unchanged = math.exp(-2 * t**shape)
    return [corrected(row, t, shape) if row in ERRATA else unchanged for row in rows]


@pytest.mark.parametrize("shape", [0.5, 1, 3.5])
@pytest.mark.parametrize("level", [2, 3, 4])
def test_the_corrected_reliabilities_and_effectiveness_are_the_librarys(level, shape):
    shared, none, dedicated = corrected_reliabilities(level, 0.9, shape)
    systems = study.three_systems(shape, 1, "new").values()
    assert [none, shared, dedicated] == pytest.approx([s.reliability(0.9, level) for s in systems])
    if level == 4:
        assert corrected("Eq. (18), denominator", 0.9, shape) == pytest.approx(dedicated - none)
    else:
        expected = standby.effectiveness(0.9, level=level, shape=shape, scale=1)
        assert corrected(f"Eq. ({22 - level})", 0.9, shape) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("level", "shape", "figure", "text"),
    [(3, 3.5, 14, "{:.2f}"), (2, 0.5, 15, "{:.2f}"), (2, 3.5, 17, "{1:.0f}")],
)
def test_the_corrected_example_follows_from_the_corrected_formulas(level, shape, figure, text):
    t = optimize.brentq(lambda t: corrected(f"Eq. ({22 - level})", t, shape) - 0.5, 0.9, 2.2)
    limit = text.format(t, 1000 * t)
    assert set(re.findall(r"[\d.]+", ERRATA[f"Section 4, on Figure {figure}"])) == {limit}
    practice = f"Section 4, level {level}, the times met in practice"
    assert ERRATA[practice + f", β = {shape}" * (level == 2)].endswith(rf"\ll {limit}$")
    values = zip("MPS", corrected_reliabilities(level, t, shape), strict=True)
    listed = ", ".join(f"$R_{{{name}{level}}}(t) = {value:.3f}$" for name, value in values)
    assert f"{shape}$일 때 {listed}" in ERRATA[f"Section 4, level {level}, “in all three cases”"]


def test_with_early_failures_the_corrected_level_3_has_no_threshold():
    assert ERRATA["Section 4, on Figure 12 (it holds at every time)"] == "모든 $t$에서"
    assert min(corrected("Eq. (19)", t, 0.5) for t in np.geomspace(0.01, 100, 20)) > 0.5
    late = standby.effectiveness(np.geomspace(100, 1e8, 20), level=3, shape=0.5, scale=1)
    assert late.min() > 0.5


@pytest.mark.parametrize(
    ("given", "said"),
    [
        ({"shape": 0.1, "spares": 25, "active": 7, "switch_reliability": 0.3}, "flatters"),
        ({"shape": 20, "spare": "aged", "mission_time": 1e6}, "too coarse"),
        ({"shape": 1, "spares": 0, "mission_time": 0, "mean_repair_time": 20}, "chain is exact"),
    ],
)
def test_the_lesson_follows_its_parameters(given, said, monkeypatch):
    """The chapter's own asserts compare what it builds with the library."""
    chapter = Path(__file__).parents[2] / "book" / "chapters" / "standby.ipynb"
    prose, names = [], {}
    monkeypatch.setattr(notebook, "say", prose.append)
    monkeypatch.setattr(notebook.plots, "show", lambda _, **figure: prose.append(figure["caption"]))
    for cell in json.loads(chapter.read_bytes())["cells"]:
        tags = cell["metadata"].get("tags", [])
        if cell["cell_type"] == "code" and {"parameters", "lesson"} & set(tags):
            exec("".join(cell["source"]), names)
            names |= given if "parameters" in tags else {}
    text = " ".join(" ".join(prose).split())
    assert said in text
    assert f"for shape {given['shape']:g}." in text
    assert not names["ledger"].compared
