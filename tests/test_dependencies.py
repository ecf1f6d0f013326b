"""What the source imports and what pyproject.toml declares are the same packages."""

import ast
import sys
import tomllib
from importlib.metadata import packages_distributions

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.books import ROOT

NOT_IMPORTED = {"sphinx-mathjax-offline"}  # a Sphinx extension, named in a string


def imported():
    """The third-party modules, whether at the top of a file or inside a function."""
    names = set()
    for path in (ROOT / "src").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Import):
                names |= {each.name for each in node.names}
            elif isinstance(node, ast.ImportFrom) and not node.level:
                names.add(node.module)
    return {name.partition(".")[0] for name in names} - {"relbook", *sys.stdlib_module_names}


def test_every_import_is_declared_and_every_declared_package_is_used():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    declared = {canonicalize_name(Requirement(each).name) for each in project["dependencies"]}
    owners = packages_distributions()
    needed = {canonicalize_name(owners.get(module, [module])[0]) for module in imported()}
    assert needed == declared - NOT_IMPORTED
