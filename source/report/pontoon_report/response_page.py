"""The report of `pontoon response`."""

import re
from pathlib import Path

from .names import figure_name, number
from .page import Cell, Markup, Page, table
from .plots import Line, grid, plot
from .results import Columns, Json, largest, read_columns, read_json
from .units import Units

_GROUPS = {
    "waves": ("Waves", "The amplitudes that leave, over the one that comes in."),
    "motions": ("Motions", "Of the centre of gravity, per unit of the wave's amplitude. "
                "A hollow mark is a resonance."),
    "lines": ("Lines", "The swing of the tension at the fairlead, per unit of amplitude."),
    "joints": ("Joints", "Their motions, loads and mean power, per unit of amplitude."),
    "fenders": ("Fenders", "The swing of the force, per unit of amplitude."),
    "loads": ("Loads", "All that the water has beyond still water, per unit of amplitude."),
    "drift": ("Mean drift", "The mean force, per unit of the amplitude squared."),
    "gauges": ("Gauges", "The level over the wave's amplitude. A hollow mark is a resonance."),
    "excitation": ("Excitation", "The loads with all bodies held, per unit of amplitude."),
    "radiation": ("Added mass and damping", "Of each motion, about the centre of gravity."),
}
_MOST_PLOTS = 24


def _title(column: str) -> str:
    name = re.sub(r"^(body|line|joint|fender)(\d+)_", r"\1 \2: ", column)
    name = re.sub(r"added_(?!mass)", "added mass in ", name).replace("damping_", "damping in ")
    name = re.sub(r"_([xyz])$", r" \1", name).replace("_", " ")
    return name[0].upper() + name[1:]


def _curves(study: Json, columns: Columns, column: Json, units: Units) -> Markup:
    headings = list(dict.fromkeys(columns["heading"]))
    lines = []
    for heading in headings[:1] if column["group"] == "radiation" else headings:
        rows = columns["heading"] == heading
        periods = columns["period"][rows]
        peaks = {peak["period"] for peak in study["resonances"]
                 if peak["column"] == column["name"] and peak["heading"] == heading}
        is_named = len(headings) > 1 and column["group"] != "radiation"
        lines.append(Line(periods, columns[column["name"]][rows],
                          {"label": f"{heading:g}°" * is_named, "markers": len(periods) < 25},
                          [period in peaks for period in periods]))
    return plot(_title(column["name"]), units.name(column["unit"]), units.label("Period", "s"),
                lines, fromZero=True)


def _shown(study: Json, columns: Columns, group: str) -> list[Json]:
    """A curve that symmetry makes zero is left out."""
    own = [column for column in study["columns"] if column["group"] == group]
    sizes = {column["name"]: largest(columns[column["name"]]) for column in own}
    return [column for column in own
            if sizes[column["name"]] > 1e-5 * max(sizes[other["name"]] for other in own
                                                  if other["unit"] == column["unit"])]


def build(folder: Path) -> Page:
    study, columns = read_json(folder / "response.json"), read_columns(folder / "response.csv")
    units = Units(study["gravity"], study["density"], study["depth_scale"])
    periods = columns["period"]
    page = Page("response", study["case"] or folder.name,
                f"Linear theory, for periods from {number(periods.min())} to "
                f"{number(periods.max())}\u00a0{units.name('s')}",
                f"Pontoon {study['version']}. {units.explanation()}"
                + " Loads and masses are per unit width." * (study["dimension"] == 2))
    for note in study["notes"]:
        page.notice(note)

    if study["resonances"]:
        page.section("Resonances", "Peaks that exceed the wave's own motion, or its level at a "
                     "wall. These are the periods to run in time.",
                     table(["Of", "Heading", "Period", "Peak", "Doubt"],
                           ([_title(peak["column"]), Cell(f"{peak['heading']:g}°"),
                             Cell(number(peak["period"], 4)), Cell(number(peak["value"], 4)),
                             Cell(peak["doubt"], "bad")] for peak in study["resonances"])))
    if "sea.incident_height" in study["figures"]:
        page.section("Sea", "In the file's sea. A significant amplitude is twice the standard "
                     "deviation.",
                     table(["Figure", "Value", "Unit"],
                           ([figure_name(key), Cell(number(value, 4)),
                             units.name(study["units"][key])]
                            for key, value in study["figures"].items() if value and "." in key)))
    for group, (title, introduction) in _GROUPS.items():
        if shown := _shown(study, columns, group):
            more = f" These are the first {_MOST_PLOTS}; response.csv has all."
            page.section(title, introduction + more * (len(shown) > _MOST_PLOTS),
                         grid((_curves(study, columns, column, units)
                               for column in shown[:_MOST_PLOTS]), "small"))
    return page
