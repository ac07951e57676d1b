"""The report of `pontoon converge`."""

from pathlib import Path

import numpy as np

from . import records, sections
from .colours import COLOURS
from .names import model_name, number, percent, with_error
from .page import Cell, Markup, Page, folded, table
from .plots import Line, grid, scaled_plot
from .results import Json, Run, name_in, read_json
from .units import Units


def _estimates(study: Json, figures: list[Json], units: Units) -> Markup:
    def row(figure: Json) -> list[str | Cell]:
        value, error = figure["value"], figure["error"]
        scale = units.scale(figure["unit"], value, figure["finest_value"])
        return [name_in(study, figure["key"]), scale.unit,
                Cell(with_error(scale.of(value), scale.of(error))),
                Cell(percent(error / abs(value) if value and error is not None else None)),
                Cell(with_error(scale.of(figure["finest_value"]),
                                scale.of(figure["finest_error"]))),
                Cell(number(figure["order"], 2)),
                Cell(figure["behaviour"], "bad" if error is None else "good")]

    return table(["Figure", "Unit", "As given", "Relative error", "Finest", "Order", "Behaviour"],
                 map(row, figures))


def _approach(study: Json, figure: Json, refinements: list[float], units: Units) -> Markup:
    values, error = np.array(figure["values"], dtype=float), figure["finest_error"]
    style = {"color": COLOURS[int(error is None)], "markers": True}
    return scaled_plot(name_in(study, figure["key"]), units, figure["unit"],
                       "Refinement", [Line(np.array(refinements), values, style)],
                       band=None if error is None else [values[-1] - error, values[-1] + error])


def build(folder: Path) -> Page:
    study = read_json(folder / "converge.json")
    finished = [level for level in study["levels"] if level["status"] == "finished"]
    runs = [Run(folder / "runs" / level["name"], f"Refinement {number(level['refinement'], 3)}")
            for level in reversed(finished) if "scales" not in study]
    finest = runs[0] if runs else None
    page = sections.new_page(
        "converge", f"{sections.study_title(study, folder)} ({model_name(study['model'])})",
        sections.describe(finest) if finest else "", finest)
    main = [figure for figure in study["figures"] if figure["headline"]]
    is_sound = bool(main) and all(figure["error"] is not None for figure in main)
    notes = sections.add_verdict(page, study, is_sound)

    # The levels of a scan are no runs.
    units = finest.units if finest else Units(**study["scales"]) if "scales" in study else None
    if units and study["figures"]:
        others = [figure for figure in study["figures"] if not figure["headline"]]
        page.section("Error estimates", "Of the case as given and of its finest refinement. They "
                     "bound the error of the mesh and the time step, not that of the model.",
                     _estimates(study, main, units),
                     folded("Other figures", _estimates(study, others, units)))
    page.notes(notes)
    if units and main:
        refinements = [level["refinement"] for level in finished]
        page.section("Approach", "The band is the finest value with its estimated error.",
                     grid((_approach(study, figure, refinements, units) for figure in main[:9]),
                          "small"))
    page.section("Levels", "Each divides the cell sizes and the time step by its refinement.",
                 table(["Refinement", "Unknowns", "Steps", "Seconds", "Status"],
                       ([Cell(number(level["refinement"], 4)), Cell(number(level["unknowns"], 4)),
                         Cell(number(level["steps"], 4)), Cell(number(level["solve_seconds"], 3)),
                         f"{level['status']} {level['reason']}"] for level in study["levels"])))
    if finest:
        sections.add_gauges(page, [finest])
        if len(runs) > 1 and finest.geometry["gauges"]:
            page.section("Differences", "Each level's record less that of the finest.",
                         records.gauges_apart(runs, finest))
        sections.add_inputs(page, finest)
        sections.add_basin(page, [finest])
        sections.add_loads_and_budgets(page, runs)
    return page
