"""Fault trees against SCRAM. Run ``python -m benchmarks.fault_trees FOLDER [NAME ...]``.

FOLDER holds coherent trees in the Open-PSA format, such as the Aralia set that comes with SCRAM's
source. Each side is given processor time, with that of the processes that it starts. SCRAM's
includes its start and its reading of the XML; relbook's runs from the structure's text to the
answer, after ``import relbook``. Needs Linux or macOS, and ``scram`` on the path.
"""

import argparse
import math
import resource
import shutil
import subprocess
import sys
import time
from graphlib import TopologicalSorter
from pathlib import Path
from statistics import geometric_mean
from xml.etree import ElementTree

from benchmarks.measure import duration, table, verdict
from relbook import InputError, systems
from relbook.systems._diagrams import compiled as _compiled

REFERENCES = ("gate", "basic-event", "event")


def formula(element):
    """A gate that fails when m of its n inputs do is a block that needs n − m + 1 to work."""
    if element.tag in REFERENCES:
        return f'"{element.get("name")}"'
    failures = {"or": 1, "and": len(element), "atleast": element.get("min")}.get(element.tag)
    if failures is None:
        raise InputError(f"<{element.tag}> is not a coherent gate.")
    return f"k_of_n({len(element) - int(failures) + 1}, {', '.join(map(formula, element))})"


def structure(path):
    """The text of the tree, and the chance of each basic event."""
    model = ElementTree.parse(path)
    gates = {each.get("name"): each[-1] for each in model.iterfind(".//define-gate")}
    uses = {name: [each.get("name") for each in gate.iter()] for name, gate in gates.items()}
    names = [name for name in TopologicalSorter(uses).static_order() if name in gates]
    lines = [f'"{name}" = {formula(gates[name])}' for name in names]
    events = model.iterfind(".//define-basic-event")
    chances = {each.get("name"): float(each.find("float").get("value")) for each in events}
    return "\n".join([*lines, f'"{names[-1]}"']), chances


def seconds_used():
    return time.process_time() + sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])


def with_scram(path):
    # The least order of cut sets that it takes, since they are not wanted.
    command = ["scram", "--bdd", "--probability", "true", "--limit-order", "1", path]
    start = seconds_used()
    report = subprocess.run(command, capture_output=True, check=True).stdout
    seconds = seconds_used() - start
    products = ElementTree.fromstring(report).find(".//sum-of-products")
    return float(products.get("probability")), seconds


def with_relbook(path):
    text, chances = structure(path)
    start = seconds_used()
    system = systems.parse(text)
    chance = system.unreliability({name: chances[name] for name in system.components})
    _compiled.end_idle()  # so that its time is counted, and every tree pays for starting it
    return float(chance), seconds_used() - start


def main(paths):
    rows, times = [], []
    for path in paths:
        expected, theirs = with_scram(path)
        try:
            chance, ours = with_relbook(path)
        except InputError as error:
            rows.append([path.stem, error, "", duration(theirs), ""])
            continue
        if right := math.isclose(chance, expected, rel_tol=1e-5):  # SCRAM prints six digits
            times.append((ours, theirs))
        answer = f"{chance:.6g}" if right else f"**{chance:.6g}, not {expected:.6g}**"
        rows.append([path.stem, answer, duration(ours), duration(theirs), f"{ours / theirs:.2f}"])
    table(["Tree", "Chance of failure", "relbook", "SCRAM", "Ratio"], rows)
    if not times:
        return False
    ours, theirs = map(sum, zip(*times, strict=True))
    mean = geometric_mean(a / b for a, b in times)
    both = (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN)
    unit = 1 if sys.platform == "darwin" else 1024
    peak = unit * sum(resource.getrusage(who).ru_maxrss for who in both)
    total = f"{ours / theirs:.2f} ({duration(ours)} against {duration(theirs)})"
    targets = [
        ("Trees that agree with SCRAM", len(times), f"all {len(paths)}", len(times) == len(paths)),
        ("Total time over SCRAM's", total, "at most 2", ours <= 2 * theirs),
        ("Geometric mean of the ratios", f"{mean:.2f}", "at most 0.5", mean <= 0.5),
        ("Peak memory, with the largest child", f"{peak / 1e6:.0f} MB", "under 2 GB", peak < 2e9),
    ]
    print()
    table(
        ["What", "Measured", "Target", "Verdict"], [[*row, verdict(met)] for *row, met in targets]
    )
    return all(met for *_, met in targets)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("names", nargs="*", help="only these trees")
    given = parser.parse_args()
    found = [p for p in sorted(given.folder.glob("*.xml")) if p.stem in (given.names or [p.stem])]
    if not found or not shutil.which("scram"):
        parser.error("scram is not on the path" if found else f"no such trees in {given.folder}")
    sys.exit(not main(found))
