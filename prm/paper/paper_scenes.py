"""Pictures of a two-dimensional basin: its section, and the surface in space and time."""

from typing import Any

import numpy as np
from paper_chart import Axes, Chart
from pontoon_report.colours import HULL, SAND, SEA, WATER
from pontoon_report.results import Array, Run
from pontoon_report.scenes import colour_limit, deck_height


def middle_section(run: Run) -> Array:
    """The level by time and x."""
    return run.surface[1][:, 0]


def draw_section(axes: Axes, run: Run) -> None:
    """The bed, the bodies and the water at time zero."""
    depth, bed, deck = run.geometry["depth_scale"], run.geometry["bed"], deck_height(run)
    floor, level = -1.12 * depth, middle_section(run)[0]
    axes.fill_between(run.x, floor, np.nan_to_num(level), color=WATER, linewidth=0)
    axes.plot(run.x, level, color=SEA)
    axes.fill_between(bed["x"], floor, bed["z"], color=SAND, linewidth=0, zorder=3)
    for body in run.bodies:
        axes.fill_between(body["keel"]["x"], body["keel"]["z"], deck, color=HULL, linewidth=0,
                          zorder=3)
    axes.set(xlim=(run.x[0], run.x[-1]), ylim=(floor, 1.15 * deck + 0.15 * depth),
             xlabel=run.units.label("x", "m"), ylabel=run.units.label("z", "m"))
    axes.grid(False)


def draw_space_time(axes: Axes, run: Run, limit: float) -> Any:
    """The level in colours from -limit to limit, resampled to an even raster."""
    times, levels = run.surface[0], middle_section(run)
    x, t = np.linspace(run.x[0], run.x[-1], 900), np.linspace(times[0], times[-1], 400)
    along_x = np.array([np.interp(x, run.x, level) for level in levels])
    raster = np.array([np.interp(t, times, record) for record in along_x.T]).T
    axes.grid(False)
    axes.set_facecolor(SAND)
    image = axes.imshow(raster, extent=(x[0], x[-1], t[0], t[-1]), origin="lower", aspect="auto",
                        cmap="RdBu_r", vmin=-limit, vmax=limit, interpolation="nearest")
    for body in run.bodies:
        axes.axvspan(*body["x"], color=HULL, linewidth=0.8)
    axes.set(xlabel=run.units.label("x", "m"), ylabel=run.units.label("Time", "s"), title=run.label)
    return image


def space_time_chart(runs: list[Run]) -> Chart:
    chart = Chart(len(runs), columns=3, height=3.8 if len(runs) == 1 else 2.9, right=1.0)
    limit = colour_limit(runs)
    images = [draw_space_time(axes, run, limit) for axes, run in zip(chart.axes, runs)]
    chart.colour_bar(images[0], runs[0].units.label("Level", "m"))
    return chart
