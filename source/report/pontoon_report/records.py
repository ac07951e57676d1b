"""Plots of a run's tables: gauges, loads, budgets and spectra."""

import numpy as np

from .colours import run_styles
from .names import number
from .page import Markup
from .plots import Line, grid, scaled_plot
from .results import Json, Run, largest, read_columns

MOST_GAUGES = 12
_LOADS = (("force_x", "Horizontal force", "N"), ("force_y", "Sideways force", "N"),
          ("force_z", "Vertical force", "N"), ("moment", "Moment", "N m"))

_MOTIONS = (("Surge", "m"), ("Sway", "m"), ("Roll", "rad"), ("Pitch", "rad"), ("Yaw", "rad"))
_FITTINGS = (("force", "Force of joints and fenders", "N"), ("moment", "Moment of joints", "N m"),
             ("angle", "Angle of joints", "rad"), ("shift", "Shift of joints", "m"),
             ("power", "Power of joints", "W"), ("compression", "Compression of fenders", "m"))


def _record(run: Run, title: str, unit: str, lines: list[Line], zooms: bool = True) -> Markup:
    return scaled_plot(title, run.units, unit, run.units.label("Time", "s"), lines, isRecord=zooms)


def _label(name: str, run: Run) -> dict[str, str]:
    """The only body needs no key."""
    return {"label": "" if [name] == [body["name"] for body in run.bodies] else name}


def gauge_title(run: Run, gauge: Json) -> str:
    across = f", y = {number(gauge['y'], 4)}" if run.is_3d else ""
    return f"{gauge['name']}, x = {number(gauge['x'], 4)}{across}"


def gauges_together(run: Run, start: float = 0) -> Markup:
    """Four gauges to a panel."""
    shown = run.gauges["time"] >= start
    lines = [Line(run.gauges["time"][shown], run.gauges[gauge["name"]][shown],
                  {"label": gauge_title(run, gauge)})
             for gauge in run.geometry["gauges"][:MOST_GAUGES]]
    title = "Level in the last three periods" if start else "Level"
    return grid((_record(run, title, "m", lines[first:first + 4], not start)
                 for first in range(0, len(lines), 4)), "wide")


def gauges_apart(runs: list[Run], reference: Run | None = None) -> Markup:
    """A panel for each gauge and a line for each run, less the reference's record if given."""
    def level(run: Run, name: str) -> Line:
        times, values = run.gauges["time"], run.gauges[name]
        if reference is not None:
            values = values - np.interp(times, reference.gauges["time"], reference.gauges[name],
                                        right=np.nan)
        return Line(times, values, run_styles(runs)[runs.index(run)] if len(runs) > 1 else {})

    first = runs[0]
    return grid(_record(first, gauge_title(first, gauge), "m",
                        [level(run, gauge["name"]) for run in runs if run is not reference])
                for gauge in first.geometry["gauges"][:MOST_GAUGES])


def spectra(run: Run) -> Markup:
    """Of the sea's parts, and the transfer functions of those and of the first body."""
    columns = read_columns(run.folder / "spectra.csv")
    frequency, incident = columns["frequency"], columns["incident"]
    shown = frequency <= 1.2 * frequency[incident >= 0.005 * incident.max()][-1]

    def panel(title: str, unit: str, names: dict[str, str]) -> list[Markup]:
        """None where the run has none of its columns."""
        lines = [Line(frequency[shown], columns[column][shown], {"label": label})
                 for label, column in names.items() if column in columns]
        return [scaled_plot(title, run.units, unit, run.units.label("Frequency", "1/s"), lines,
                            fromZero=True)] if lines else []

    parts = ("reflected", "transmitted", "incident")
    return grid(
        panel("Density", "m^2 s", {part: part for part in parts})
        + panel("Over the incident height", "", {part: f"{part}_transfer" for part in parts})
        + panel("Force per amplitude", "N/m" if run.is_3d else "N/m^2",
                {"horizontal": "body1_force_x_transfer", "vertical": "body1_force_z_transfer"})
        + panel("Motion per amplitude", "",
                {"run-up in front": "body1_runup_front_transfer",
                 "run-up behind": "body1_runup_back_transfer",
                 "heave": "body1_heave_transfer", "surge": "body1_surge_transfer"}))


def _load_panels(run: Run) -> list[tuple[str, str, dict[str, str]]]:
    """Title, SI unit, and the columns of forces.csv by their labels."""
    def of_bodies(suffix: str) -> dict[str, str]:
        return {body["name"]: f"body{index + 1}_{suffix}" for index, body in enumerate(run.bodies)
                if f"body{index + 1}_{suffix}" in run.forces}

    panels = [(title, run.per_width(unit), of_bodies(suffix)) for suffix, title, unit in _LOADS
              if f"body1_{suffix}" in run.forces]
    if any(body["motion"] != "fixed" for body in run.bodies):
        panels.append(("Heave", "m", of_bodies("heave")))
    panels += [(title, unit, columns) for title, unit in _MOTIONS
               if (columns := of_bodies(title.lower()))]
    if run.lines:
        panels.append(("Tension", "N", {line["name"]: f"line{index + 1}_tension"
                                        for index, line in enumerate(run.lines)}))
    panels += [(title, unit, columns) for suffix, title, unit in _FITTINGS
               if (columns := {name: prefix + suffix for name, _, prefix in run.fittings
                               if prefix + suffix in run.forces})]
    others = {column.replace("_", " ").capitalize(): column
              for column in ("left_wall", "right_wall", "bed") if largest(run.forces[column]) > 0}
    if others:
        panels.append(("Force on the basin", run.per_width("N"), others))
    return panels


def _moments(run: Run) -> list[Markup]:
    if not (file := run.folder / "moments.csv").exists():
        return []
    table = read_columns(file)
    return [_record(run, f"Moment about {axis}", "N m",
                    [Line(table["time"], table[f"body{index + 1}_moment_{axis}"],
                          _label(body["name"], run)) for index, body in enumerate(run.bodies)])
            for axis in "xyz"]


def loads(runs: list[Run]) -> list[Markup]:
    """Several runs share a panel for each load; a single run's bodies do."""
    first = runs[0]
    if len(runs) == 1:
        return [_record(first, title, unit,
                        [Line(first.forces["time"], first.forces[column], _label(label, first))
                         for label, column in columns.items()])
                for title, unit, columns in _load_panels(first)] + _moments(first)
    return [_record(first, f"{title}: {label}" if len(columns) > 1 else title, unit,
                    [Line(run.forces["time"], run.forces[column], style)
                     for run, style in zip(runs, run_styles(runs))])
            for title, unit, columns in _load_panels(first)
            for label, column in columns.items()][:6]


def budgets(runs: list[Run]) -> Markup:
    def lines(column: str) -> list[Line]:
        return [Line(run.diagnostics["time"], run.diagnostics[column],
                     style if len(runs) > 1 else {})
                for run, style in zip(runs, run_styles(runs))]

    first = runs[0]
    energy = lines("energy")
    if len(runs) == 1:
        table = first.diagnostics
        energy = [energy[0]._replace(style={"label": "in the basin"}),
                  *(Line(table["time"], table[f"energy_{name}"], {"label": name, "linestyle": "--"})
                    for name in ("supplied", "removed") if largest(table[f"energy_{name}"]) > 0)]
    return grid([scaled_plot("Energy", first.units, first.per_width("J"),
                             first.units.label("Time", "s"), energy, isRecord=True, fromZero=True),
                 _record(first, "Error of the energy budget", "", lines("energy_error")),
                 _record(first, "Error of the mass budget", "", lines("mass_error"))], "small")
