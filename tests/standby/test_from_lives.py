"""The standby report on a record of lives, and its advice on renewal."""

import numpy as np
import pytest

from relbook import InputError, life, records, reports, standby
from relbook.standby.internal import failure_bound
from tests.books import ROOT, chapter_report

pytestmark = pytest.mark.usefixtures("drawn")
FANS = ROOT / "book/data/standby-fans.csv"


def test_the_fans_give_their_published_fit_and_a_bound():
    analysis = chapter_report("standby", data=FANS, mission_time=8000, active=10, spares=6, shape=2)
    got = analysis.results
    assert [got["shape"], got["scale"]] == pytest.approx([1.0584, 26297], rel=1e-4)  # SAS/QC's
    assert got["lower_bound"] < got["reliability"] == pytest.approx(0.9758843)  # the ledger's
    assert [each for each in analysis.warnings if "shape" in each or "scale" in each] == [
        "shape was given but plays no part: it is fitted to the data."
    ]


def test_one_unit_alone_has_the_bound_of_its_life():
    got = reports.for_chapter("standby", FANS, mission_time=3000, spares=0).results
    bound = life.estimate_table(records.read(FANS)).sf_interval(3000, 0.9, "lower").low
    assert got["lower_bound"] == pytest.approx(bound, abs=1e-3)  # draws, against an integral


@pytest.mark.parametrize("t", [0.3, 1.5])
def test_sharing_shapes_hardly_moves_the_bound(t):
    shapes, scales = np.random.default_rng(1).lognormal([[0.5], [0]], 0.25, (2, 96))
    pairs = zip(shapes, scales, strict=True)
    each = [standby.ColdStandby(shape=shape, scale=scale).cdf(t) for shape, scale in pairs]
    found = failure_bound(standby.ColdStandby(shape=1, scale=1), shapes, scales, t, 0.9)
    assert found == pytest.approx(np.quantile(each, 0.9), rel=0.03)


def test_one_failure_is_refused_with_a_way_on(tmp_path):
    (path := tmp_path / "lives.csv").write_text("hours,failed\n100,1\n250,0\n300,0\n420,0\n")
    with pytest.raises(InputError, match=r"1 failure .* --as life"):
        chapter_report("standby", data=path, columns="life=hours; event=failed")


def test_renewal_is_advised_only_at_a_cost_ratio_of_the_users(monkeypatch):
    example = chapter_report("standby")
    assert "renew" not in str(example) and example.results["replacement_age"]
    assert "renew the system" in str(chapter_report("standby", cost_ratio=8.0))
    monkeypatch.setattr("relbook._render.kernel.injected", lambda: {"cost_ratio"})
    assert "renew the system" in str(chapter_report("standby"))
