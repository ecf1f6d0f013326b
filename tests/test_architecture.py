"""Data flows one way: file, records, topic, report; and parameters, chapter, ledger, site."""

import ast
import re
import subprocess
import sys
import tomllib

import pytest
import yaml
from packaging.requirements import Requirement

from relbook._core.disk.book import read_notebook
from tests.books import ROOT

TOPICS = ["systems", "availability", "load_sharing", "standby", "growth", "life"]
JUPYTER = {"IPython", "ipykernel", "jupyter_client", "jupyter_core", "nbformat", "papermill"}


def loaded_by(code):
    script = f"import sys\n{code}\nprint(*sys.modules)"
    return set(subprocess.check_output([sys.executable, "-c", script], text=True).split())


def names_in(path, within=None):
    """The parts of each name that a file imports, at the top or inside a function."""
    names = [
        [*filter(None, getattr(node, "module", "").split(".")), *each.name.split(".")]
        for node in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(node, ast.Import | ast.ImportFrom)
        for each in node.names
    ]
    return [name[1:] for name in names if name[0] == within and name[1:]] if within else names


def imported_in(package):
    paths = list((ROOT / "src/relbook" / package).rglob("*.py"))
    assert paths
    return {part for path in paths for name in names_in(path) for part in name}


@pytest.mark.parametrize("package", [*TOPICS, "records"])
def test_records_and_topics_import_no_other_topic_and_nothing_downstream(package):
    downstream = {
        "papers",
        "reports",
        "ledger",
        "publish",
        "notebook",
        "location",
        *JUPYTER,
    }
    assert not imported_in(package) & ({*TOPICS, *downstream} - {package})
    # A topic may draw, if importing it loads no plotting: a test below sees to that.
    assert package in TOPICS or not imported_in(package) & {"_render", "matplotlib"}


def test_no_package_imports_anothers_private_module():
    source, found = ROOT / "src/relbook", []
    for path in source.rglob("*.py"):
        own = (path.relative_to(source).parts[0], "_core", "_render")
        for package, *inside in names_in(path, within="relbook"):
            if package not in own and any(part.startswith("_") for part in inside):
                found.append(f"{path.relative_to(source)}: {package}.{'.'.join(inside)}")
    assert not found


def test_the_core_imports_no_other_package():
    paths = (ROOT / "src/relbook/_core").rglob("*.py")
    assert {name[0] for path in paths for name in names_in(path, within="relbook")} == {"_core"}


def test_no_folder_is_crowded():
    folders = [path.parent for path in (ROOT / "src").rglob("__init__.py")]
    assert max(len(list(folder.glob("*.py"))) for folder in folders) <= 16


def test_old_releases_cost_nothing_until_an_old_name_is_used():
    loaded = loaded_by(
        "import numpy, scipy.stats, pandas\nhooks = list(sys.meta_path)\n"
        f"from relbook import {', '.join(TOPICS)}\nassert sys.meta_path == hooks"
    )
    assert "relbook._released" not in loaded


def test_reports_import_no_jupyter_no_ledger_no_publisher_and_no_slip():
    assert not imported_in("reports") & {*JUPYTER, "ledger", "publish", "papers"}


def test_the_publisher_knows_no_topic_and_reads_no_data():
    assert not imported_in("publish") & {*TOPICS, "records", "pandas"}


def test_analyse_loads_no_jupyter_and_only_the_report_that_it_needs(tmp_path):
    words = ["analyse", str(ROOT / "book/data/growth.csv"), "--out", str(tmp_path)]
    loaded = loaded_by(f"from relbook._cli import main\nassert main({words!r}) == 0")
    assert "relbook.reports._analyses.growth.answer" in loaded
    assert not loaded & {
        *JUPYTER,
        "relbook.ledger",
        "relbook.reports._analyses.availability.answer",
    }


def test_importing_the_topics_loads_no_plotting_no_jupyter_and_no_slip():
    loaded = loaded_by(f"from relbook import {', '.join(TOPICS)}")
    assert not loaded & {"matplotlib", "IPython", "nbformat", "papermill", "relbook.ledger"}
    assert not [name for name in loaded if name.startswith("relbook.papers")]


@pytest.mark.parametrize(
    "page", sorted(ROOT.glob("book/**/*.ipynb")), ids=lambda p: f"{p.parent.name}/{p.stem}"
)
def test_no_page_uses_a_private_name(page):
    cells = [c["source"] for c in read_notebook(page)["cells"] if c["cell_type"] == "code"]
    assert not re.findall(r"(?m)(?:\.|import |^    )_[a-z]\w*", "\n".join(cells))


@pytest.mark.parametrize("topic", TOPICS[:-1])  # no paper is about lives
def test_a_second_route_shares_no_code_with_the_first(topic):
    source = (ROOT / "src/relbook/papers" / topic / "second.py").read_text(encoding="utf-8")
    assert not re.search(r"(?m)^\s*(?:from|import) (?:relbook|\.)", source)


def test_refusing_a_misspelt_parameter_needs_no_heavy_import():
    loaded = loaded_by(
        "from relbook._cli import main\nassert main('run growth -p sed 1'.split()) == 2"
    )
    assert not loaded & {"numpy", "pandas", "IPython", "nbformat", "papermill"}


def test_the_pins_and_the_conda_file_agree_with_pyproject():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    pins = [Requirement(line) for line in (ROOT / "requirements.txt").read_text().splitlines()]
    for wanted in map(
        Requirement, project["dependencies"] + project["optional-dependencies"]["test"]
    ):
        versions = [
            each.version for pin in pins if pin.name == wanted.name for each in pin.specifier
        ]
        assert versions and all(version in wanted.specifier for version in versions), wanted
    assert yaml.safe_load((ROOT / "environment.yml").read_bytes())["dependencies"] == [
        f"python{project['requires-python']}".replace(">=", "="),  # Binder ignores python>=
        "pip",
        {"pip": ["--requirement requirements.txt", "--editable ."]},
    ]
