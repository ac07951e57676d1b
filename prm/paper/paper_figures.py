"""Our own versions of the paper's figures 3 to 17, from the folders that reproduce.py fills."""

from pathlib import Path
from typing import Callable

import numpy as np
import paper_scenes as scenes
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.figure import Figure
from paper_chart import Chart, plot_record
from paper_fields import Fields
from paper_results import TRENDS, Family, bare_wall_runup, contenders
from PIL import Image
from pontoon_report import records
from pontoon_report.colours import COLOURS, INK, SEA, WATER, run_styles


def mesh(output: Path) -> Chart:
    fields = Fields(contenders(output / "03-04-08-09-11-models")["Pot"], 10)
    chart = Chart(2, height=2.0)
    for axes, span in zip(chart.axes, ((0, 45), (17.2, 25.8))):
        fields.draw_mesh(axes, color=SEA, linewidth=0.4)
        fields.draw_body(axes, 1)
        axes.set(xlim=span, ylim=(-1, 1), xlabel="x / h", ylabel="z / h")
        axes.grid(False)
    chart.axes[0].set_title(f"Pot's cells at t = {fields.time:g}")
    chart.axes[1].set_title("Near the body")
    return chart


def gauges(output: Path) -> Chart:
    runs = list(contenders(output / "03-04-08-09-11-models").values())
    first = runs[0]
    chart = Chart(len(first.geometry["gauges"]), columns=2, height=1.9, legend_rows=1)
    for axes, gauge in zip(chart.axes, first.geometry["gauges"]):
        for run, style in zip(runs, run_styles(runs)):
            plot_record(axes, run.gauges["time"], run.gauges[gauge["name"]], **style)
        axes.set(title=records.gauge_title(first, gauge), xlabel=first.units.label("Time", "s"),
                 ylabel=first.units.label("Level", "m"))
    chart.legend()
    return chart


def space_time(output: Path) -> Chart:
    runs = contenders(output / "03-04-08-09-11-models")
    return scenes.space_time_chart([runs["Pot"], runs["SGN (C1)"], runs["SV (C1)"]])


def trends(output: Path, folders: str) -> Chart:
    """A panel for each sweep: colours for its curves, and dashes for the three figures."""
    families = [Family(folder) for folder in sorted(output.glob(folders))]
    chart = Chart(len(families), columns=2 if len(families) == 6 else 3, height=2.5, legend_rows=1)
    for axes, family in zip(chart.axes, families):
        for colour, name in zip(COLOURS, family.names):
            for key, dashes in zip(TRENDS, ("--", "-", ":")):
                axes.plot(family.x, family.curve(name, key), dashes, color=colour, marker="o",
                          markersize=2.5, label=family.label(name) if dashes == "-" else "_")
                dry = family.has_dry_keel(name)
                axes.plot(family.x[dry], family.curve(name, key)[dry], "o", color=colour,
                          markersize=4.5, markerfacecolor="white")
        axes.set(xlabel=family.abscissa, ylabel="over the amplitude", ylim=(0, None))
        axes.legend(ncol=3, loc="lower center", bbox_to_anchor=(0.5, 1), columnspacing=1,
                    handlelength=1.2)
    chart.figure.text(0.5, 1 - 0.2 / chart.figure.get_figheight(), "Solid: run-up on the front "
                      "face.   Dashed: reflected.   Dotted: run-up on the back face.   "
                      "Rings: dry keel.", ha="center", weight="bold")
    return chart


def velocities(folder: Path, times: tuple[float, ...], span: tuple[float, float]) -> Chart:
    runs = contenders(folder)
    deck = 2.5 * runs["Pot"].amplitude
    chart = Chart(2 * len(times), columns=2, height=4.55 * (1 + deck) / (span[1] - span[0]))
    x, z = (grid.ravel() for grid in np.meshgrid(np.linspace(*span, 31)[1:-1] + 0.03,
                                                 np.arange(-0.94, deck, 0.125)))
    frames = [Fields(runs[model], time) for time in times for model in ("SGN (C1)", "Pot")]
    for axes, fields in zip(chart.axes, frames):
        fields.draw_speed(axes, 1, LinearSegmentedColormap.from_list("water", [WATER, WATER]))
        axes.quiver(x, z, *fields.velocity_at(x, z).T, color=INK, angles="xy", width=0.0025,
                    scale_units="width", scale=42 * fields.run.amplitude)
        fields.draw_body(axes, deck)
        axes.set(xlim=span, ylim=(-1, deck), xlabel="x / h", ylabel="z / h",
                 title=f"{fields.run.label}, t = {fields.time:g}")
        axes.grid(False)
    return chart


def flume(output: Path) -> Chart:
    chart = Chart(6, columns=2, height=1.7, legend_rows=1)
    for row, folder in enumerate(sorted(output.glob("1?-flume"))):
        runs = [run for name, run in contenders(folder).items() if "C2" not in name]
        for axes, gauge in zip(chart.axes[2 * row:], runs[0].geometry["gauges"]):
            for run, style in zip(runs, run_styles(runs)):
                plot_record(axes, run.gauges["time"], run.gauges[gauge["name"]], **style)
            axes.set(xlabel="Time [√(h/g)]", ylabel="Level [h]",
                     title=f"Amplitude {runs[0].amplitude:g}, draft "
                     f"{-runs[0].bodies[0]['keel']['z'][0]:g}, x = {gauge['x']:g}")
    chart.legend()
    return chart


def gap(output: Path) -> Chart:
    chart = Chart(2, columns=2, height=3.0, legend_rows=1)
    for axes, folder in zip(chart.axes, sorted(output.glob("16?-gap"))):
        family = Family(folder)
        for name in family.names:
            axes.plot(family.x, family.curve(name, "runup_right_wall"), "o-", markersize=2.5,
                      label=family.label(name))
        axes.axhline(bare_wall_runup(output), color=INK, linestyle="--", label="No body")
        axes.set(xlabel=family.abscissa, ylabel="Run-up on the wall, over the amplitude")
        axes.legend(ncol=4, loc="lower center", bbox_to_anchor=(0.5, 1), columnspacing=1,
                    handlelength=1.2)
    return chart


def cutout(output: Path) -> Chart:
    cut, flat = contenders(output / "17-cutout"), contenders(output / "17-flat-keel")
    chart = Chart(3, columns=3, height=2.2, legend_rows=1)
    scenes.draw_section(chart.axes[0], cut["Pot"])
    chart.axes[0].set(xlim=(18, 27), title="The cutout")
    for axes, gauge, title in zip(chart.axes[1:], ("G1", "G4"), ("reflected", "transmitted")):
        for colour, model in zip(COLOURS, ("Pot", "SGN (C1)")):
            for runs, keel, dashes in ((cut, "cutout", "-"), (flat, "flat keel", "--")):
                axes.plot(runs[model].gauges["time"], runs[model].gauges[gauge], dashes,
                          color=colour, label=f"{model}, {keel}")
        axes.set(xlim=(14, 26), ylim=(0, 0.13), xlabel="Time [√(h/g)]", ylabel="Level [h]",
                 title=f"{gauge}: the {title} wave")
    chart.legend()
    return chart


def hero(output: Path) -> Figure:
    """The paper's wave as it climbs the body, to scale: the water's speed with its streamlines,
    and the surface at earlier times."""
    fields = Fields(contenders(output / "03-04-08-09-11-models")["Pot"], 8)
    left, right, floor, top, deck = 13.4, 27.0, -1.16, 1.5, 1.0
    figure = Figure(figsize=(16, 16 * (top - floor) / (right - left)), facecolor="#0b1f33")
    axes = figure.add_axes((0, 0, 1, 1), xlim=(left, right), ylim=(floor, top))
    axes.set_axis_off()
    fields.draw_speed(axes, 0.36, LinearSegmentedColormap.from_list(
        "speed", ["#113a68", "#1668a6", "#1fa3c6", "#8fdfd0", "#fff3b8"]))
    x, z = np.meshgrid(np.linspace(left, right, 409), np.linspace(-1, 1, 81))
    u, w = fields.velocity_at(x.ravel(), z.ravel()).T.reshape(2, *x.shape)
    axes.streamplot(x, z, u, w, density=(2.2, 0.9), color=(1, 1, 1, 0.6), linewidth=0.7,
                    arrowsize=0.7)
    times, levels = fields.run.surface[0], scenes.middle_section(fields.run)
    ages = np.arange(0, 4.6, 0.5)
    surfaces = np.array([np.interp(fields.time - ages, times, record) for record in levels.T]).T
    for age, level in zip(ages, surfaces):
        axes.plot(fields.run.x, level, color="#e6f6ff", zorder=0 if age else 2,
                  linewidth=0.9 if age else 2, alpha=0.6 - 0.1 * age if age else 1)
    fields.draw_body(axes, deck, "#8393a1")
    fields.draw_body(axes, 0, "#b8502a")
    axes.axhspan(floor, -1, color="#4d4738", linewidth=0, zorder=3)
    return figure


CHARTS: dict[str, Callable[[Path], Chart]] = {
    "mesh": mesh,
    "gauges": gauges,
    "space_time": space_time,
    "trends": lambda output: trends(output, "0[567][ab]-*"),
    "models": lambda output: trends(output, "10[abc]-*"),
    "velocity": lambda output: velocities(output / "03-04-08-09-11-models", (7.5, 9, 11), (18, 27)),
    "velocity_short": lambda output: velocities(output / "12-short-body", (8, 10, 12), (18, 23.25)),
    "flume": flume,
    "gap": gap,
    "cutout": cutout,
}


def save_small(figure: Figure, file: Path) -> None:
    """With a palette, which makes the file a third of the size."""
    figure.savefig(file, dpi=100)
    with Image.open(file) as image:
        small = image.convert("RGB").quantize(256, Image.Quantize.MAXCOVERAGE, kmeans=2)
    small.save(file, optimize=True)


def draw_all(output: Path) -> None:
    for name, draw in CHARTS.items():
        save_small(draw(output).figure, output / f"paper_{name}.png")
    hero(output).savefig(output / "hero.png", dpi=110)
