import numpy as np
import pandas as pd
import pytest
from matplotlib.image import imread

from shortrates.reporting import finishing, style
from shortrates.reporting.credit import spreads_figure


def busy_figure():
    figure, panels = style.new_figure(1, 2, sharey=True)
    x = np.linspace(0, 1, 30)
    for number in range(7):
        panels[0].plot(x, number * x, label=f"A line with a long name, {number}")
    panels[1].fill_between(x, x, 2 * x, alpha=0.3)
    panels[1].scatter(x, x, c=x)
    panels[0].set(ylabel="A label that is much longer than its panel is high (in units)", title="Left")
    style.legend_above(figure)
    style.stamp(figure, "SIMULATED DATA: a stand-in for a source that was out of reach")
    style.finish(figure)
    return figure, panels


def test_a_narrow_grey_figure_fits_and_its_lines_differ(tmp_path):
    with style.house_style(style.Look(width=3.3, font_size=8, greyscale=True, rc={"savefig.dpi": 100})):
        figure, panels = busy_figure()
        style.save_figure(figure, tmp_path / "a.png")
        left, bottom, right, top = figure.get_tightbbox().extents
    assert min(left, bottom, 3.3 - right, figure.get_figheight() - top) > -0.01
    pixels = imread(tmp_path / "a.png")
    assert pixels.shape[1] == 330
    assert np.ptp(pixels[..., :3], axis=2).max() < 0.01
    assert panels[0].get_position().y0 > panels[1].get_position().y1
    assert panels[1].get_ylabel()
    assert panels[0].yaxis.label.get_fontsize() == 8

    def looks(lines):
        return [(line.get_color(), line.get_linestyle(), line.get_marker()) for line in lines]

    assert len(set(looks(panels[0].lines))) == 7
    assert looks(figure.legends[0].get_lines()) == looks(panels[0].lines)


@pytest.mark.parametrize("suffix", ["svg", "tiff"])
def test_the_same_bytes_every_time(tmp_path, suffix):
    paths = [tmp_path / f"{name}.{suffix}" for name in "ab"]
    for path in paths:
        with style.house_style():
            figure, axes = style.new_figure()
            axes.plot([1, 2], "o-")
            style.save_figure(figure, path)
    assert paths[0].read_bytes() == paths[1].read_bytes()


def test_saving_does_not_lay_a_finished_figure_out_again(tmp_path):
    with style.house_style():
        figure, panels = busy_figure()
        before = panels[0].get_position().bounds
        for suffix in ("png", "pdf"):
            style.save_figure(figure, tmp_path / f"a.{suffix}")
    assert panels[0].get_position().bounds == before


def test_panels_do_not_overlap_outside_the_house_style():
    assert style.new_figure(2, 2)[0].get_constrained_layout()


@pytest.mark.parametrize("count", [2, 3, 4, 7])
@pytest.mark.parametrize("jagged", [False, True])
@pytest.mark.parametrize("dashed", [False, True])
def test_grey_lines_differ_by_more_than_their_shade(count, jagged, dashed):
    paths = np.random.default_rng(1).normal(size=(300, count)) * jagged + np.arange(count)
    with style.house_style(style.Look(greyscale=True)):
        figure, axes = style.new_figure()
        axes.plot(paths)
        if dashed:
            axes.axhline(0, color="black", linestyle="--")
        finishing.to_greyscale(figure)
    cues = [(str(line._unscaled_dash_pattern), line.get_marker()) for line in axes.lines]
    assert len(set(cues)) == len(cues)
    # Dashes would turn a jagged line into dust.
    assert not jagged or all(line.get_linestyle() == "-" for line in axes.lines[:count])


def test_the_countries_legend_is_over_their_own_panel():
    months = pd.date_range("2010", periods=24, freq="MS")
    spreads = pd.DataFrame(np.outer(np.arange(24), np.arange(1, 8)) / 1e3, months, list("ABCDEFG"))
    with style.house_style(style.Look(width=3.3, font_size=8, greyscale=True)):
        figure = spreads_figure(spreads["A"], spreads["A"], spreads, "G")
        style.finish(figure)
        above, below, _ = figure.axes
        legend = below.get_legend().get_window_extent()
    assert below.bbox.y1 - 1 <= legend.y0 < legend.y1 <= above.bbox.y0
    assert below.bbox.height / figure.dpi > 1.8
    assert len({line.get_marker() for line in below.lines}) == 6
