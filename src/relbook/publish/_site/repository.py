"""Links from each page to its source and to Binder, where the repository's address is known."""

import os
from pathlib import Path
from typing import Any

import yaml

from relbook._core.errors import InputError


def configuration(root: Path) -> dict[str, Any]:
    path = root / "_config.yml"
    try:
        read = yaml.safe_load(path.read_bytes()) or {}
    except yaml.YAMLError as error:
        raise InputError(f"{path}: {error}") from None
    if not isinstance(read, dict):
        raise InputError(f"{path} must hold names and values.")
    return read


def theme_options(root: Path) -> dict[str, Any]:
    """The address is ``repository`` in ``_config.yml``, or else what GitHub Actions tells."""
    given = configuration(root)
    repository = _from_github(root) | (given.get("repository") or {})
    if not repository.get("url"):
        return {}
    binder = {"binderhub_url": "https://mybinder.org", "notebook_interface": "jupyterlab"}
    return {
        "repository_url": repository["url"],
        "repository_branch": repository.get("branch", "main"),
        "path_to_docs": repository.get("path_to_book", ""),
        "use_repository_button": (given.get("html") or {}).get("use_repository_button", True),
        "use_source_button": True,
        "launch_buttons": binder | (given.get("launch_buttons") or {}),
    }


def site_address(root: Path) -> str:
    """``html.baseurl`` in ``_config.yml``, or else where GitHub Pages will serve it, or nothing."""
    address = (configuration(root).get("html") or {}).get("baseurl")
    if not address and (url := _from_github(root).get("url")):
        owner, name = url.split("/")[-2:]
        host = f"{owner}.github.io".lower()
        address = f"https://{host}/{name * (name.lower() != host)}"
    return f"{address.rstrip('/')}/" if address else ""


def _from_github(root: Path) -> dict[str, str]:
    name = os.environ.get("GITHUB_REPOSITORY")
    checkout = Path(os.environ.get("GITHUB_WORKSPACE", root)).resolve()
    on_github = os.environ.get("GITHUB_SERVER_URL", "https://github.com") == "https://github.com"
    if not (name and on_github and root.is_relative_to(checkout)):
        return {}
    return {
        "url": f"https://github.com/{name}",
        "branch": os.environ.get("GITHUB_REF_NAME", "main"),
        "path_to_book": "/".join(root.relative_to(checkout).parts),
    }
