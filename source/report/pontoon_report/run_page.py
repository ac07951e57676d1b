"""The report of `pontoon run`."""

from pathlib import Path

from . import records, sections
from .names import figure_name, figure_text, is_bookkeeping, is_level, model_name, number
from .page import Cell, Markup, Page, folded, picture, table
from .results import Run

_HEADLINES = (
    "sea.incident_height", "sea.reflection", "sea.transmission", "bodies[0].significant_heave",
    "bodies[0].significant_force_x", "bodies[0].extreme_force_x", "bodies[0].significant_force_z",
    "harmonic.reflection", "harmonic.transmission", "harmonic.heave", "harmonic.added_mass",
    "harmonic.damping", "harmonic.force_x", "harmonic.force_z", "runup_shoreline",
    "bodies[0].runup_front", "bodies[0].runup_back", "reflected_amplitude", "transmitted_amplitude",
    "bodies[0].max_force_x", "bodies[0].max_force_z", "bodies[0].max_heave", "runup_right_wall",
    "runup_left_wall")


def _unit(run: Run, key: str) -> str:
    unit: str = run.summary["units"].get(key, "")
    return unit if key.endswith("_seconds") else run.units.name(unit)


def _over_amplitude(run: Run, key: str) -> str:
    value = run.figures[key]
    if value is None or not run.amplitude or not is_level(key) or "sea" in run.summary:
        return ""
    return figure_text(value / run.amplitude)


def _tile(run: Run, key: str) -> tuple[str, str, str]:
    ratio = _over_amplitude(run, key)
    remark = "doubtful: see Figures" if key in run.doubts else ratio and f"{ratio} amplitudes"
    return (figure_name(key, len(run.bodies) > 1),
            f"{figure_text(run.figures[key])} {_unit(run, key)}", remark)


def _table(run: Run, keys: list[str]) -> Markup:
    heads = ["Figure", "Value", "Unit", "Over the amplitude", "Key in summary.json, or remark"]
    return table(heads,
                 ([figure_name(key, len(run.bodies) > 1), Cell(number(run.figures[key])),
                   _unit(run, key), Cell(_over_amplitude(run, key)),
                   Cell(run.doubts[key]) if key in run.doubts
                   else Cell(run.summary["hints"].get(key, key), "faint")] for key in keys))


def build(folder: Path) -> Page:
    run = Run(folder)
    summary = run.summary
    page = sections.new_page("run", f"{folder.name} ({model_name(summary['model'])})",
                             sections.describe(run), run)
    if summary["status"] != "finished":
        page.notice(f"{summary['status'].capitalize()}: {summary['reason']}", "warning")
    for failure in summary["failures"]:
        page.notice(failure, "warning")
    page.tiles([_tile(run, key) for key in _HEADLINES if run.figures.get(key)][:6])
    for note in summary["notes"]:
        page.notice(note)

    sections.add_case(page, run)
    if (folder / "spectra.csv").exists():
        page.section("Spectra", "The sea's parts, and the ratio of their heights at each "
                     "frequency. spectra.csv has those of the loads too.",
                     picture(records.spectra_chart(run), "Spectra of the sea"))
    sections.add_motion(page, [run])
    sections.add_gauges(page, [run])
    sections.add_loads_and_budgets(page, [run])

    of_run = [key for key in run.figures if is_bookkeeping(key)]
    of_gauges = [key for key in run.figures if key.startswith("gauges[")]
    page.section("Figures", "The command pontoon converge estimates their errors.",
                 _table(run, [key for key in run.figures if key not in of_run + of_gauges]),
                 folded("At the gauges", _table(run, of_gauges)),
                 folded("Budgets and cost", _table(run, of_run)))
    return page
