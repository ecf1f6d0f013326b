"""``python -m benchmarks [PART ...]`` prints the tables of the manual's performance page."""

import os
import platform
import sys
from importlib import import_module, metadata

PARTS = (
    "build",
    "handouts",
    "peers",
    "life_peers",
    "papers",
    "scaling",
    "large_jobs",
    "large_files",
    "accuracy",
)
# These run only when named.
SLOW = (
    "suite",
    "availability_coverage",
    "availability_decisions",
    "small_samples",
    "stopped_trials",
    "standby_bound",
    "system_bound",
    "life_coverage",
)

if __name__ == "__main__":
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed package is compiled already
    if unknown := set(sys.argv[1:]) - {*PARTS, *SLOW}:
        sys.exit(f"No such part: {unknown}. Choose from {PARTS + SLOW}.")
    installed = {each.name.lower(): each.version for each in metadata.distributions()}
    packages = ("numpy", "scipy", "repyability", "surpyval", "reliability")
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}")
    print(", ".join(f"{name} {installed[name]}" for name in packages if name in installed))
    for part in sys.argv[1:] or PARTS:
        module = import_module(f"benchmarks.{part}")
        print(f"\n## {module.__doc__.partition('.')[0]}\n", flush=True)
        module.main()
