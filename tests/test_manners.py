"""What the fits of every topic have in common."""

import pytest
from matplotlib import pyplot
from matplotlib.figure import Figure
from scipy import stats

from relbook import availability, growth, load_sharing, standby, systems

SHARING = load_sharing.estimate([[400, 700], [600, 1300]])
UPTIMES = availability.estimate([90, 210, 300], [2, 4, 6])
BLOCKS = systems.parse("pair = parallel(A, B)\nseries(pair, C)")
FITS = [
    SHARING,
    SHARING.model,
    UPTIMES,
    growth.estimate([1, 10, 100]),
    systems.estimate(BLOCKS, tested=dict.fromkeys("ABC", 9), failed=dict.fromkeys("ABC", 1)),
    standby.ColdStandby(shape=2, scale=10),
    standby.shared_spare(shape=2, scale=10),
]


@pytest.mark.parametrize("fit", FITS, ids=lambda fit: type(fit).__name__)
def test_a_fit_prints_its_table_and_draws_on_the_axes_that_it_is_given(fit):
    title, *rows = str(fit).splitlines()
    assert title == type(fit).__name__ and len(rows) == fit._repr_html_().count("<tr>")
    ax = Figure().subplots(subplot_kw={"xlabel": "Mine"})
    assert fit.plot(ax) is ax and ax.lines and ax.get_xlabel() == "Mine"


def test_with_no_axes_a_plot_is_a_figure_of_pyplots():
    pyplot.switch_backend("agg")  # or a desktop would get a window
    figure = SHARING.plot().figure
    assert figure is pyplot.gcf()
    pyplot.close(figure)


def test_sf_is_survival():
    weibull = stats.weibull_min(UPTIMES.shape, scale=UPTIMES.scale)
    assert UPTIMES.sf([0, 150]) == pytest.approx(weibull.sf([0, 150]))
    assert SHARING.sf(500) == pytest.approx(stats.gamma.sf(500, 2, scale=500))
    pair = standby.no_spare(shape=1, scale=10)
    assert pair.sf(5, level=3) == pytest.approx(stats.expon.sf(5, scale=5))


def test_a_level_in_place_of_a_time_is_warned_of(recwarn):
    SHARING.interval(0.9, 0.95)
    load_sharing.estimate([[0.4, 0.7], [0.6, 1.3]]).interval(0.9)
    assert not recwarn
    with pytest.warns(UserWarning, match="looks like a confidence level"):
        SHARING.interval(0.9)
