"""Under plain papermill a parameter may arrive as text, such as "none" or "[1.5, 3]"."""

import json
from typing import Any

from relbook._core.disk.location import book_root, packaged_book
from relbook._core.parameters import declared


def read_parameters(page: str, variables: dict[str, Any]) -> None:
    """Give the parameters in `variables` the meaning that ``relbook run`` gives them.

    `page` names a chapter, or a notebook directly under ``book``. A value outside its rule raises
    `InputError`.
    """
    folders = [
        root / "book" / sub for root in (book_root(), packaged_book()) for sub in ("chapters", "")
    ]
    for path in [each for folder in folders if (each := folder / f"{page}.ipynb").is_file()][:1]:
        for name, parameter in declared(json.loads(path.read_bytes())).items():
            value = variables.get(name)
            if isinstance(value, str | int | float) and value != parameter.default:
                read = parameter.read(value)
                variables[name] = value if parameter.kind == "file" and read else read
