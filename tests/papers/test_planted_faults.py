"""A small fault in a recommended method fails the build, which names the finding that moved."""

import shutil

from tests.books import CHAPTERS, ROOT, copy_of_the_book, edit, relbook

# The file, the right text, the fault, and a finding that it moves.
FAULTS = [
    ("systems/_bounds/allowance", "0.6 * (math.sqrt", "0.59 * (math.sqrt", "default-bound"),
    ("systems/_bounds/conservative", "r * n / (n + 1)", "r * n / (n + 1.1)", "maximus-short"),
    ("systems/_bounds/published", "(1 - r) / (n - 1)", "(1 - r) / n", "variances"),
    ("availability/_weibull", "standard_gamma(0.5,", "standard_gamma(0.45,", "unknown-bound"),
    (
        "availability/_plan",
        "repair / (1 - self.acceptable)",
        "repair / (1 - self.rejectable)",
        "plan-twelve",
    ),
    (
        "availability/_observed",
        "np.arange(0.5, DRAWS)",
        "np.arange(1, DRAWS + 1)",
        "observed-bound",
    ),
    (
        "load_sharing/_limits",
        "curvature / (2 * n)",
        "curvature / (2 * n + 1)",
        "own-reliability-bound",
    ),
    (
        "load_sharing/_limits",
        "** 2 @ (1 / counts))",
        "** 2 @ (1 / (counts + 0.1)))",
        "own-mean-life-bound",
    ),
    (
        "load_sharing/_error",
        "np.shape(lives)) / n)",
        "np.shape(lives)) / (n + 0.01))",
        "own-cramer-rao",
    ),
    (
        "standby/_pair",
        "floats(self.shape * log_rest)",
        "floats(1.001 * self.shape * log_rest)",
        "pair-new-shared",
    ),
    (
        "standby/_replacement",
        "(1 - planned) * survival(age)",
        "(1 - 1.001 * planned) * survival(age)",
        "renewal",
    ),
    ("growth/_crow", "* n / (n - 1)", "* (n + 1) / n", "crow-at-failure"),
    ("growth/_factors", "/ count**2", "/ (count * (count + 1))", "wait-lee"),
    ("growth/_fit", "self.n + 0.5 * (", "self.n + 0.4 * (", "fleet-own-ends"),
]


def test_each_planted_fault_is_named(tmp_path):
    book, source = (
        copy_of_the_book(tmp_path / "book"),
        shutil.copytree(ROOT / "src", tmp_path / "src"),
    )
    audits = "".join(f"  - file: book/audits/{name}\n" for name in CHAPTERS)
    (book / "_toc.yml").write_text(f"format: jb-book\nroot: book/scorecard\nchapters:\n{audits}")
    for module, right, wrong, _ in FAULTS:
        edit(source / f"relbook/{module}.py", right, wrong)
    # No finding rests on a picture, and drawing takes a third of the time.
    edit(source / "relbook/notebook/plots.py", "png(ax, _SLIDE_DOTS_PER_INCH)", 'b"no picture"')
    finished = relbook("build", cwd=book, PYTHONPATH=str(source))
    assert finished.returncode == 1 and not (book / "_build/html").exists()
    assert [
        name for *_, name in FAULTS if f"finding {name}: It is pinned" not in finished.stderr
    ] == []
