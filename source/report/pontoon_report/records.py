"""Pictures of time series: gauges, loads and budgets."""

import math
from typing import Any

import numpy as np

from .chart import COLOURS, Chart, plot_record
from .names import number
from .results import Json, Run, largest, read_columns

MOST_GAUGES = 12
_LOADS = (("force_x", "Horizontal force", "N"), ("force_y", "Sideways force", "N"),
          ("force_z", "Vertical force", "N"), ("moment", "Moment", "N m"))


def run_styles(runs: list[Run]) -> list[dict[str, Any]]:
    """A colour for each model, dashed for its second condition; else a colour for each run."""
    models = [run.summary["model"] for run in runs]
    order = list(dict.fromkeys(["pot", "sgn", "sv", *models]))
    groups = list(range(len(runs)) if len(set(models)) == 1 else map(order.index, models))
    return [{"color": COLOURS[group % len(COLOURS)], "label": run.label,
             "linestyle": "--" if group in groups[:index] else "-"}
            for index, (run, group) in enumerate(zip(runs, groups))]


def gauge_title(run: Run, gauge: Json) -> str:
    across = f", y = {number(gauge['y'], 4)}" if run.is_3d else ""
    return f"{gauge['name']}, x = {number(gauge['x'], 4)}{across}"


def gauge_chart(run: Run, start: float = 0) -> Chart:
    """Four gauges to a panel."""
    gauges = run.geometry["gauges"][:MOST_GAUGES]
    chart = Chart(math.ceil(len(gauges) / 4), height=2.7 if len(gauges) <= 4 else 1.9)
    shown = run.gauges["time"] >= start
    for index, gauge in enumerate(gauges):
        plot_record(chart.axes[index // 4], run.gauges["time"][shown],
                    run.gauges[gauge["name"]][shown], label=gauge_title(run, gauge))
    for axes in chart.axes:
        axes.set(xlabel=run.units.label("Time", "s"), ylabel=run.units.label("Level", "m"))
        axes.legend(ncol=4, loc="lower center", bbox_to_anchor=(0.5, 1))
    return chart


def spectra_chart(run: Run) -> Chart:
    columns = read_columns(run.folder / "spectra.csv")
    chart = Chart(2, columns=2, height=2.7)
    for colour, name in zip(COLOURS, ("incident", "reflected", "transmitted")):
        for axes, column in zip(chart.axes, (name, f"{name}_transfer")):
            if column in columns:
                axes.plot(columns["frequency"], columns[column], color=colour, label=name)
    length, time = run.units.name("m"), run.units.name("s")
    for axes, label in zip(chart.axes, (f"Density [{length}² {time}]", "Over the incident height")):
        axes.set(xlabel=f"Frequency [1/{time}]", ylabel=label, ylim=(0, None),
                 xlim=(0, 0.7 * columns["frequency"][-1]))
    chart.axes[0].legend()
    return chart


def overlaid_gauge_chart(runs: list[Run], reference: Run | None = None, start: float = 0) -> Chart:
    """A panel for each gauge and a line for each run, less the reference's record if given."""
    first = runs[0]
    gauges = first.geometry["gauges"][:MOST_GAUGES]
    chart = Chart(len(gauges), columns=2, height=1.9, legend_rows=int(len(runs) > 1))
    for axes, gauge in zip(chart.axes, gauges):
        for run, style in zip(runs, run_styles(runs)):
            times, level = run.gauges["time"], run.gauges[gauge["name"]]
            if reference is not None:
                level = level - np.interp(times, reference.gauges["time"],
                                          reference.gauges[gauge["name"]], right=np.nan)
            if run is not reference:
                plot_record(axes, times[times >= start], level[times >= start], **style)
        axes.set(title=gauge_title(first, gauge), xlabel=first.units.label("Time", "s"),
                 ylabel=first.units.label("Difference" if reference else "Level", "m"))
    chart.legend()
    return chart


def _load_panels(run: Run) -> list[tuple[str, str, dict[str, str]]]:
    """Title, SI unit, and the columns of forces.csv by their labels."""
    def of_bodies(suffix: str) -> dict[str, str]:
        return {body["name"]: f"body{index + 1}_{suffix}" for index, body in enumerate(run.bodies)}

    panels = [(title, run.per_width(unit), of_bodies(suffix)) for suffix, title, unit in _LOADS
              if f"body1_{suffix}" in run.forces]
    if any(body["motion"] != "fixed" for body in run.bodies):
        panels.append(("Heave", "m", of_bodies("heave")))
    others = {column.replace("_", " ").capitalize(): column
              for column in ("left_wall", "right_wall", "bed") if largest(run.forces[column]) > 0}
    if others:
        panels.append(("Force on the basin", run.per_width("N"), others))
    return panels


def load_chart(runs: list[Run]) -> Chart | None:
    """Several runs share a panel for each load; a single run's bodies do."""
    first = runs[0]
    panels = _load_panels(first)
    if len(runs) > 1:
        panels = [(f"{title}: {label}" if len(columns) > 1 else title, unit, {label: column})
                  for title, unit, columns in panels for label, column in columns.items()][:6]
    if not panels:
        return None
    chart = Chart(len(panels), columns=2, height=1.9, legend_rows=int(len(runs) > 1))
    for axes, (title, unit, columns) in zip(chart.axes, panels):
        for run, style in zip(runs, run_styles(runs)):
            for label, column in columns.items():
                plot_record(axes, run.forces["time"], run.forces[column],
                            **(style if len(runs) > 1 else {"label": label}))
        axes.set(title=title, xlabel=first.units.label("Time", "s"), ylabel=first.units.name(unit))
        if len(columns) > 1:
            axes.legend(ncol=3, loc="lower right", bbox_to_anchor=(1, 0.96), handlelength=1,
                        columnspacing=1)
    if len(runs) > 1:
        chart.legend()
    return chart


def budget_chart(runs: list[Run]) -> Chart:
    first = runs[0]
    chart = Chart(3, columns=3, height=1.8, legend_rows=1)
    energy, energy_error, mass_error = chart.axes
    for run, style in zip(runs, run_styles(runs)):
        table = run.diagnostics
        plot_record(energy, table["time"], table["energy"], **style)
        plot_record(energy_error, table["time"], table["energy_error"], **style)
        plot_record(mass_error, table["time"], table["mass_error"], **style)
    if len(runs) == 1:
        energy.get_lines()[0].set_label("Energy in the basin")
        for colour, name in zip(COLOURS[1:], ("supplied", "removed")):
            total = first.diagnostics[f"energy_{name}"]
            if largest(total) > 0:
                plot_record(energy, first.diagnostics["time"], total, color=colour,
                            linestyle="--", label=f"Energy {name} so far")
    lowest, highest = energy.get_ylim()
    energy.set(title="Energy", ylabel=first.units.name(first.per_width("J")),
               ylim=(min(lowest, 0), highest + 0.05 * abs(highest)))
    energy_error.set(title="Error of the energy budget", ylabel="relative")
    mass_error.set(title="Error of the mass budget", ylabel="relative")
    for axes in chart.axes:
        axes.set(xlabel=first.units.label("Time", "s"))
    if len(energy.get_lines()) > 1:
        chart.legend()
    return chart
