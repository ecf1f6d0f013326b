"""The table and the plot that sum up a sweep."""

import csv
import io
import json
from collections.abc import Iterable, Sequence
from typing import Any

from relbook._core.errors import collected_warnings
from relbook._core.text import one_line, spreadsheet_text
from relbook._render.isolation import isolate
from relbook.publish._runs.run import Run


def _cell(value: object) -> object:
    if isinstance(value, str):
        return spreadsheet_text(value)
    return json.dumps(value) if isinstance(value, list) else value


def _value(run: Run, key: str) -> Any:
    return run.summary.results.get(key, {}).get("value")


def _is_number(value: object) -> bool:
    return isinstance(value, int | float)


def _folders(count: int) -> list[str]:
    return [f"run-{number}" for number in range(1, count + 1)]


def sweep_outputs(count: int, each_run: Iterable[str]) -> list[str]:
    """The names of the files that a sweep over `count` values writes."""
    inside = [f"{folder}/{name}" for name in each_run for folder in _folders(count)]
    return ["results.csv", "results.png", *inside]


def sweep_warnings(name: str, runs: Sequence[Run]) -> list[str]:
    """Each warning once, with the values that drew it unless all did."""
    drawn_by: dict[str, list[str]] = {}
    for run in runs:
        value = run.values[name]
        for warning in run.summary.warnings:
            drawn_by.setdefault(warning, []).append("none" if value is None else one_line(value))
    return [
        warning if len(values) == len(runs) else f"({name} = {', '.join(values)}) {warning}"
        for warning, values in drawn_by.items()
    ]


def sweep_files(name: str, runs: Sequence[Run]) -> tuple[dict[str, str | bytes], list[str]]:
    """The files, and any warning about the plot."""
    keys = [key for key in runs[0].summary.results if key != name]
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow([name, *keys, "folder"])
    files: dict[str, str | bytes] = {}
    for folder, run in zip(_folders(len(runs)), runs, strict=True):
        values = [run.values[name], *(_value(run, key) for key in keys)]
        writer.writerow([*map(_cell, values), folder])
        files |= {f"{folder}/{file}": content for file, content in run.files.items()}
    mark = "" if text.getvalue().isascii() else "\ufeff"  # Excel needs it to read UTF-8
    with collected_warnings() as warnings:
        picture = _plot(name, keys, runs)
    return files | {"results.csv": mark + text.getvalue(), "results.png": picture}, warnings


def _plot(name: str, keys: Sequence[str], runs: Sequence[Run]) -> bytes:
    isolate()
    from relbook._render import plots

    series = {key: [_value(run, key) for run in runs] for key in keys}
    numeric = [key for key in keys if any(map(_is_number, series[key]))]
    varying = [key for key in numeric if len(set(series[key])) > 1] or numeric[:1]
    swept = [run.values[name] for run in runs]
    titles = [runs[0].summary.results[key]["label"] for key in varying] or ["No numeric result"]
    count = len(titles)
    height = 2.4 * -(-count // 2)
    axes = plots.panels(titles, [name] * count, [""] * count, height=height, columns=min(count, 2))
    for ax, key in zip(axes, varying, strict=False):
        _draw(ax, swept, series[key])
    return plots.png(axes)


def _draw(ax: Any, swept: list[object], values: list[object]) -> None:
    heights = [value if _is_number(value) else float("nan") for value in values]
    if all(map(_is_number, swept)):
        ax.plot(*zip(*sorted(zip(swept, heights, strict=True)), strict=True), "o-")
    else:
        ax.plot(heights, "o")
        labels = [one_line(value)[:22] for value in swept]
        ax.set_xticks(range(len(swept)), labels, rotation=20, ha="right")
