"""Pictures of the basin: its section, its plan, and the surface in space and time."""

from typing import Any

import numpy as np
from matplotlib.transforms import Bbox, TransformedBbox

from .chart import HULL, INK, LEVEL_COLOURS, SAND, SEA, WATER, Axes, Chart
from .results import Array, Json, Run, largest


def middle_section(run: Run) -> Array:
    """The level by time and x; in three dimensions along the middle of the basin."""
    return run.surface[1][:, np.abs(run.y - run.middle).argmin()]


def deck_height(run: Run) -> float:
    """Bodies have no deck in the models; the pictures give them one above the highest wave."""
    return float(max(1.15 * largest(run.surface[1]), 0.2 * run.geometry["depth_scale"]))


def hull_outline(body: Json, deck: float) -> tuple[Array, Array]:
    """The x and z round a body at rest, which is upright from its ends to the deck."""
    hull = body.get("section", body["keel"])
    x, z = hull["x"], hull["z"]
    return np.array([x[0], *x, x[-1]]), np.array([max(deck, z[0]), *z, max(deck, z[-1])])


def plan_outline(body: Json) -> tuple[list[float], list[float]]:
    if "outline" in body:
        return body["outline"]["x"], body["outline"]["y"]
    (front, back), (near, far) = body["x"], body["y"]
    return [front, back, back, front], [near, near, far, far]


def draw_land(axes: Axes, run: Run) -> None:
    """Covers what lies outside a basin's outline, and its islands."""
    for index, shore in enumerate(run.geometry["basin"].get("outlines", [])):
        x, y = shore["x"], shore["y"]
        if index == 0:
            # Round the water one way, and round the picture the other.
            x = [*x, x[0], *run.x[[0, 0, -1, -1, 0]]]
            y = [*y, y[0], *run.y[[0, -1, -1, 0, 0]]]
        axes.fill(x, y, color=SAND, linewidth=0)


def gauge_labels(gauges: list[dict[str, Any]], spacing: float) -> list[tuple[float, str]]:
    """Places and texts. Gauges closer than `spacing` share a label, as theirs would overlap."""
    groups: list[list[dict[str, Any]]] = []
    for gauge in sorted(gauges, key=lambda gauge: float(gauge["x"])):
        if not groups or gauge["x"] - groups[-1][-1]["x"] >= spacing:
            groups.append([])
        groups[-1].append(gauge)
    return [((group[0]["x"] + group[-1]["x"]) / 2, ", ".join(gauge["name"] for gauge in group))
            for group in groups]


def draw_section(axes: Axes, run: Run) -> None:
    """The bed, the bodies, the gauges and the water at time zero."""
    depth, basin, bed = run.geometry["depth_scale"], run.geometry["basin"], run.geometry["bed"]
    deck = deck_height(run)
    floor, top = -1.12 * depth, 1.15 * deck + 0.15 * depth
    level = middle_section(run)[0] if len(run.surface[0]) else np.zeros_like(run.x)
    axes.fill_between(run.x, floor, np.nan_to_num(level), color=WATER, linewidth=0)
    axes.plot(run.x, level, color=SEA)
    axes.fill_between(bed["x"], floor, bed["z"], color=SAND, linewidth=0, zorder=3)
    for index, body in enumerate(run.bodies):
        hull_x, hull_z = hull_outline(body, deck)
        hull, = axes.fill(hull_x, hull_z + run.heave(index, np.zeros(1)), color=HULL, linewidth=0,
                          zorder=3)
        hull.set_clip_box(TransformedBbox(Bbox([[run.x[0], floor], [run.x[-1], deck]]),
                                          axes.transData))
    for x, end, side in ((run.x[0], "left_end", "left"), (run.x[-1], "right_end", "right")):
        if basin[end] == "wall":
            axes.axvline(x, color=HULL, linewidth=6, zorder=4)
        else:
            axes.text(x, -0.12 * depth, " open end ", ha=side, va="top", style="italic")
    gauges = run.geometry["gauges"][:16]
    for gauge in gauges:
        axes.plot([gauge["x"]] * 2, [0, 1.1 * deck], color=INK, linewidth=0.8, linestyle=":")
    for x, label in gauge_labels(gauges, 0.025 * basin["length"]):
        axes.text(x, 1.12 * deck, label, ha="center", va="bottom", size=8, clip_on=True)
    axes.set(xlim=(run.x[0], run.x[-1]), ylim=(floor, top),
             xlabel=run.units.label("x", "m"), ylabel=run.units.label("z", "m"))
    axes.grid(False)


def draw_plan(axes: Axes, run: Run) -> Any:
    """The highest level that each place of a three-dimensional basin has seen."""
    highest = np.fmax.reduce(run.surface[1], axis=0)
    # The colours run on for one point under the bodies and the land, which then cover them.
    padded = np.pad(highest, 1, constant_values=np.nan)
    around = np.lib.stride_tricks.sliding_window_view(padded, (3, 3)).reshape(*highest.shape, 9)
    highest = np.where(np.isnan(highest), np.fmax.reduce(around, axis=2), highest)
    axes.grid(False)
    image = axes.pcolormesh(run.x, run.y, np.nan_to_num(highest, nan=np.nanmean(highest)),
                            shading="gouraud", cmap="YlGnBu", rasterized=True)
    draw_land(axes, run)
    for body in run.bodies:
        axes.fill(*plan_outline(body), color=HULL, linewidth=0)
    for gauge in run.geometry["gauges"][:16]:
        axes.plot(gauge["x"], gauge["y"], "o", color="white", markeredgecolor=INK)
        axes.annotate(gauge["name"], (gauge["x"], gauge["y"]), (0, 9), textcoords="offset points",
                      ha="center", size=8,
                      bbox={"color": "white", "alpha": 0.75, "pad": 1, "linewidth": 0})
    axes.set(aspect="equal", xlim=run.x[[0, -1]], ylim=run.y[[0, -1]],
             xlabel=run.units.label("x", "m"), ylabel=run.units.label("y", "m"))
    return image


def draw_space_time(axes: Axes, run: Run, limit: float) -> Any:
    """The level in colours from -limit to limit, resampled to an even raster."""
    times, levels = run.surface[0], middle_section(run)
    x, t = np.linspace(run.x[0], run.x[-1], 900), np.linspace(times[0], times[-1], 400)
    along_x = np.array([np.interp(x, run.x, level) for level in levels])
    raster = np.array([np.interp(t, times, record) for record in along_x.T]).T
    axes.grid(False)
    axes.set_facecolor(SAND)
    image = axes.imshow(raster, extent=(x[0], x[-1], t[0], t[-1]), origin="lower", aspect="auto",
                        cmap=LEVEL_COLOURS, vmin=-limit, vmax=limit, interpolation="nearest")
    for body in run.bodies:
        if body["y"][0] <= run.middle <= body["y"][1]:
            axes.axvspan(*body["x"], color=HULL, linewidth=0.8)
    axes.set(xlabel=run.units.label("x", "m"), ylabel=run.units.label("Time", "s"), title=run.label)
    return image


def colour_limit(runs: list[Run]) -> float:
    """Brief peaks saturate, so that the smaller waves show."""
    levels = np.abs(np.concatenate([run.surface[1].ravel() for run in runs]))
    levels = levels[np.isfinite(levels)]
    limit = float(np.quantile(levels, 0.997)) if len(levels) else 0.0
    return limit or 1e-3 * float(runs[0].geometry["depth_scale"])


def section_chart(run: Run) -> Chart:
    chart = Chart(height=1.9)
    draw_section(chart.axes[0], run)
    return chart


def plan_chart(run: Run) -> Chart:
    basin = run.geometry["basin"]
    chart = Chart(height=min(max(9 * basin["width"] / basin["length"], 1.2), 5), right=1.0)
    chart.colour_bar(draw_plan(chart.axes[0], run), run.units.label("Highest level", "m"))
    return chart


def space_time_chart(runs: list[Run]) -> Chart:
    chart = Chart(len(runs), columns=3, height=3.8 if len(runs) == 1 else 2.9, right=1.0)
    limit = colour_limit(runs)
    images = [draw_space_time(axes, run, limit) for axes, run in zip(chart.axes, runs)]
    chart.colour_bar(images[0], runs[0].units.label("Level", "m"))
    return chart
