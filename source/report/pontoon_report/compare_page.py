"""The report of `pontoon compare`."""

from pathlib import Path

import numpy as np

from . import records, sections
from .names import figure_text, model_name, number, percent
from .page import Cell, Markup, Page, folded, table
from .results import Json, Run, largest, name_in, read_json


def _name(entry: Json) -> str:
    return model_name(entry["model"], entry["compatibility"])


def _overview(study: Json) -> Markup:
    def row(entry: Json) -> list[str | Cell]:
        if is_reference := entry["name"] == study["reference"]:
            remark = "The reference"
        elif entry["status"] != "finished":
            remark = f"{entry['status'].capitalize()}: {entry['reason']}"
        else:
            remark = entry["worst_figure"] and name_in(study, entry["worst_figure"])
        difference = "" if is_reference else percent(entry["largest_difference"])
        quality = "good" if entry["within_tolerance"] else "bad"
        return [_name(entry), Cell(number(entry["solve_seconds"], 3)),
                Cell(number(entry["unknowns"], 4)), Cell(number(entry["steps"], 4)),
                Cell(difference, f"number {quality}"), remark]

    return table(["Model", "Seconds", "Unknowns", "Steps", "Largest difference", "Where, or why"],
                 map(row, study["runs"]))


def _figures(study: Json, run: Run, keys: list[str]) -> Markup:
    entries = [entry for entry in study["runs"] if entry["status"] == "finished"]

    scales = {key: run.units.scale(study["units"][key],
                                   *(entry["figures"].get(key) for entry in entries))
              for key in keys}

    def cell(entry: Json, key: str) -> Cell:
        text = figure_text(scales[key].of(entry["figures"].get(key)))
        difference = entry["differences"].get(key)
        if difference is None or entry["name"] == study["reference"]:
            return Cell(text)
        quality = "good" if abs(difference) <= study["tolerance"] else "bad"
        return Cell(f"{text} ({percent(difference, '+')})", f"number {quality}")

    return table(["Figure", "Unit", *map(_name, entries)],
                 ([name_in(study, key), scales[key].unit,
                   *(cell(entry, key) for entry in entries)] for key in keys))


def _record_differences(runs: list[Run]) -> Markup:
    reference = runs[0]
    names = [gauge["name"] for gauge in reference.geometry["gauges"]]
    scale = reference.amplitude or max(largest(reference.gauges[name]) for name in names) or 1

    def cell(run: Run, name: str) -> Cell:
        expected = np.interp(run.gauges["time"], reference.gauges["time"], reference.gauges[name],
                             right=np.nan)
        return Cell(percent(largest(run.gauges[name] - expected) / scale))

    return table(["Largest difference, over the amplitude", *names],
                 ([run.label, *(cell(run, name) for name in names)] for run in runs[1:]))


def build(folder: Path) -> Page:
    study = read_json(folder / "compare.json")
    entries = sorted(study["runs"], key=lambda entry: bool(entry["name"] != study["reference"]))
    runs = [Run(folder / "runs" / entry["name"], _name(entry)) for entry in entries
            if entry["status"] in ("finished", "stopped")]
    first = runs[0] if runs else None
    page = sections.new_page("compare", sections.study_title(study, folder),
                             sections.describe(first) if first else "", first)
    notes = sections.add_verdict(page, study, bool(study["cheapest"]))
    page.section("Models", "C1 and C2 are the conditions at a body's faces in shallow water: of "
                 "pressure and of energy.", _overview(study))
    page.notes(notes)
    if first is None:
        return page

    if study["reference"]:
        others = [key for key in study["units"] if key not in study["judged"]]
        page.section("Figures", f"In brackets, the difference from {first.label}: green within "
                     f"the tolerance of {percent(study['tolerance'])}.",
                     _figures(study, first, study["judged"]),
                     folded("Figures that the choice does not rest on",
                            _figures(study, first, others)))
    sections.add_gauges(page, runs)
    if len(runs) > 1 and first.geometry["gauges"]:
        page.section("Differences", f"Each record less that of {first.label}. A wave that is only "
                     "early or late shows here, and not in the peaks.",
                     records.gauges_apart(runs, first), _record_differences(runs))
    sections.add_inputs(page, first)
    sections.add_basin(page, runs)
    sections.add_loads_and_budgets(page, runs)
    return page
