"""The report of `pontoon response`."""

import re
from pathlib import Path

import numpy as np

from .names import number, percent
from .page import Cell, Markup, Page, folded, table
from .plots import Line, grid, scaled_plot
from .response_pictures import hull, wave_map
from .results import Columns, Json, name_in, read_columns, read_json
from .sections import study_title
from .units import Units

_GROUPS = {
    "waves": ("Waves", "The amplitudes that leave, over the one that comes in."),
    "motions": ("Motions", "The RAOs of the centre of gravity, per unit of the wave's amplitude. "
                "A hollow mark is a resonance."),
    "lines": ("Lines", "The swing of the tension at the fairlead, per unit of amplitude."),
    "joints": ("Joints", "Their motions, loads and mean power, per unit of amplitude."),
    "fenders": ("Fenders", "The swing of the force, per unit of amplitude."),
    "loads": ("Loads", "All that the water has beyond still water, per unit of amplitude."),
    "drift": ("Mean drift", "The mean force and moment, per unit of the amplitude squared."),
    "gauges": ("Gauges", "The level over the wave's amplitude. A hollow mark is a resonance."),
    "excitation": ("Excitation", "The loads with all bodies held, per unit of amplitude."),
    "radiation": ("Added mass and damping", "Of each motion, about the centre of gravity."),
}
_MOST_PLOTS = 24


def _title(study: Json, column: str) -> str:
    if any(other["name"] == f"body2_{column}" for other in study["columns"]):
        column = f"body1_{column}"
    name = re.sub(r"^(body|line|joint|fender)(\d+)_", r"\1 \2: ", column)
    name = re.sub(r"added_(?!mass)", "added mass in ", name).replace("damping_", "damping in ")
    name = re.sub(r"_([xyz])$", r" \1", name).replace("_", " ")
    return name[0].upper() + name[1:]


def _curves(study: Json, columns: Columns, column: Json, units: Units) -> Markup:
    headings = list(dict.fromkeys(columns["heading"]))
    own = [peak for peak in study["resonances"] if peak["column"] == column["name"]]
    periods = np.union1d(columns["period"], [peak["period"] for peak in own])
    lines = []
    for heading in headings[:1] if column["group"] == "radiation" else headings:
        rows = columns["heading"] == heading
        tops = {peak["period"]: peak["value"] for peak in own if peak["heading"] == heading}
        known = dict(sorted({**dict(zip(columns["period"][rows], columns[column["name"]][rows])),
                             **tops}.items()))
        is_named = len(headings) > 1 and column["group"] != "radiation"
        lines.append(Line(periods, np.interp(periods, list(known), list(known.values())),
                          {"label": f"{heading:g}°" * is_named, "markers": len(periods) < 25},
                          [period in tops for period in periods]))
    return scaled_plot(_title(study, column["name"]), units, column["unit"],
                       units.label("Period", "s"), lines, fromZero=True)


def _add_pictures(page: Page, pictures: Json, units: Units) -> None:
    if pictures["panels"]:
        page.section("Hulls", "What lies under the still surface, as it was solved for at the "
                     "shortest period.",
                     grid([hull(pictures["panels"], 25, "From above"),
                           hull(pictures["panels"], -25, "From below")]))
    if pictures["maps"]:
        page.section("Wave maps", "The waves' amplitude round the moving bodies, over the "
                     "incident one, from a coarser mesh.",
                     grid((wave_map(own, units) for own in pictures["maps"]), "small"))


def _add_errors(page: Page, study: Json) -> None:
    names = [column["name"] for column in study["columns"] if column["is_notable"]]
    names.sort(key=lambda name: -float(study["errors"][name]))
    rows: list[list[str | Cell]] = [[_title(study, name), Cell(percent(study["errors"][name]))]
                                    for name in names]
    page.section("Errors", f"By {study['method']}. Each bound is a share of its curve's largest "
                 "value, and comes from a coarser mesh. These are the greatest.",
                 table(["Of", "Error"], rows[:6]),
                 folded("The others", table(["Of", "Error"], rows[6:])))


def _resonances(study: Json, units: Units) -> Markup:
    si_units = {column["name"]: column["unit"] for column in study["columns"]}

    def row(peak: Json) -> list[str | Cell]:
        scale = units.scale(si_units[peak["column"]], peak["value"])
        return [scale.label(_title(study, peak["column"])), Cell(f"{peak['heading']:g}°"),
                Cell(number(peak["period"], 4)), Cell(number(scale.of(peak["value"]), 4)),
                Cell(peak["doubt"], "bad")]

    return table(["Of", "Heading", units.label("Period", "s"), "Peak", "Doubt"],
                 map(row, study["resonances"]))


def _sea(study: Json, units: Units) -> Markup:
    def row(key: str, value: float) -> list[str | Cell]:
        scale = units.scale(study["units"][key], value)
        return [name_in(study, key), Cell(number(scale.of(value), 4)), scale.unit]

    return table(["Figure", "Value", "Unit"], (row(key, value) for key, value
                                               in study["figures"].items() if value and "." in key))


def build(folder: Path) -> Page:
    study, columns = read_json(folder / "response.json"), read_columns(folder / "response.csv")
    units = Units(study["gravity"], study["density"], study["depth_scale"])
    periods = columns["period"]
    page = Page("response", study_title(study, folder),
                f"Linear theory, for periods from {number(periods.min())} to "
                f"{number(periods.max())}\u00a0{units.name('s')}",
                f"Pontoon {study['version']}. {units.explanation()}"
                + " Loads and masses are per unit width." * (study["dimension"] == 2))
    if (folder / "response_pictures.json").exists():
        _add_pictures(page, read_json(folder / "response_pictures.json"), units)
    if study["resonances"]:
        page.section("Resonances", "Peaks that exceed the wave's own motion, or its level at a "
                     "wall. These are the periods to run in time.", _resonances(study, units))
    if "sea.incident_height" in study["figures"]:
        page.section("Sea", "In the file's sea. A significant amplitude is twice the standard "
                     "deviation.", _sea(study, units))
    page.notes(study["notes"])
    for group, (title, introduction) in _GROUPS.items():
        if shown := [column for column in study["columns"]
                     if column["group"] == group and column["is_notable"]]:
            more = f" These are the first {_MOST_PLOTS}; response.csv has all."
            page.section(title, introduction + more * (len(shown) > _MOST_PLOTS),
                         grid((_curves(study, columns, column, units)
                               for column in shown[:_MOST_PLOTS]), "small"))
    if study["errors"]:
        _add_errors(page, study)
    return page
