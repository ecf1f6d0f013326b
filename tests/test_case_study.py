"""The case study, done as it is assigned: with other contracts and other data."""

import json
import math
import re

import pandas as pd
import pytest

from relbook import InputError, notebook
from relbook.notebook import plots
from tests.books import ROOT

CELLS = json.loads((ROOT / "book" / "case-study.ipynb").read_bytes())["cells"]
AS_BUILT = "Accept the station as built"
GENERATOR = "Accept the station with the standby generator"
TEST_PUMPS = "Do not accept the station yet: test three pumps"
REFUSE = "Do not accept the station"


@pytest.fixture
def run(monkeypatch):
    """Run the cells in this process. The result has their variables, prose and captions."""
    said = []
    monkeypatch.setattr(notebook, "say", said.append)
    monkeypatch.setattr(plots, "show", lambda ax, name, caption, alt: said.extend([caption, alt]))

    def run(**parameters):
        variables = {}
        for cell in CELLS:
            if cell["cell_type"] == "code":
                exec("".join(cell["source"]), variables)
            if "parameters" in cell["metadata"].get("tags", ()):
                variables |= parameters
        return variables | {"text": " ".join(" ".join(said).split())}

    return run


# By hand from the page's table, the totals are 0.73 as built, 0.75 with perfect pumps, 0.87 with
# the generator and 0.90 with both. A generator that cannot fail makes the first two 0.89 and 0.91.
@pytest.mark.parametrize(
    ("parameters", "decision", "phrases"),
    [
        ({}, GENERATOR, ["generator is enough", "pump cannot be", "link is the controller"]),
        ({"required": 0.5}, AS_BUILT, ["keep its money", "3 of the three"]),
        ({"required": "0.70"}, AS_BUILT, ["link is the power", "not more testing"]),
        ({"required": 0.74}, GENERATOR, ["might be enough, but no test", "2 of the three"]),
        ({"required": 0.885}, REFUSE, ["cannot afford, might be enough"]),
        ({"required": 0.99}, REFUSE, ["would still fall short", "none of the three"]),
        ({"required": 0.9, "generator_scale": 1e5}, TEST_PUMPS, ["generator is not enough"]),
        ({"switch_reliability": 0}, REFUSE, ["generator is not enough"]),
        ({"flood": 1, "confidence_level": 0.5, "generator_shape": 10}, AS_BUILT, ["50% lower"]),
        (
            {"flood": 1000, "confidence_level": 0.999, "generator_scale": 10},
            REFUSE,
            ["1000-hour", "99.9% lower"],
        ),
    ],
)
def test_the_decision_and_its_wording_follow_the_parameters(run, parameters, decision, phrases):
    text = run(**parameters)["text"]
    assert re.findall(r"\*\*(.+?)\.\*\*", text) == [decision]
    assert [phrase for phrase in phrases if phrase not in text] == []
    assert not re.search(r"\bnan\b", text)


def test_the_power_follows_its_closed_form(run):
    page = run(flood=30, generator_shape=1, generator_scale=60, switch_reliability=0.8)
    assert page["power"] == pytest.approx(math.exp(-0.5))
    assert page["backed_up"] == pytest.approx(math.exp(-0.5) * (1 + 0.8 * 0.5))


def test_a_total_is_never_rounded_across_the_contracts_line(run):
    total = run()["overall"]["As built"]
    for required in (total - 1e-7, total + 1e-7):
        page = run(required=required)
        accepted = page["decision"] == AS_BUILT
        assert accepted == (total >= required) == (float(page["shown"]["As built"]) >= required)


def test_a_percentage_is_refused_by_name(run):
    with pytest.raises(InputError, match="required must be a probability"):
        run(required=80)


def test_the_log_names_the_pump_with_the_most_rows(run):
    counts = pd.read_csv(ROOT / "book/data/plant.csv").Pump.value_counts()
    wanted = f"Pump {counts.index[0]} comes first, with {counts.iloc[0]} of the {counts.sum()}"
    assert wanted in run()["text"]
