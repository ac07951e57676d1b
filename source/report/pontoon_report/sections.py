"""The parts that the pages of all commands share."""

from pathlib import Path

from . import records, scenes
from .animation import animation
from .names import number
from .page import Page, folded, picture, tag
from .results import Json, Run


def describe(run: Run) -> str:
    """The case in a line."""
    def measure(value: float, unit: str = "m") -> str:
        return f"{number(value, 4)}\u00a0{run.units.name(unit)}"

    basin, period = run.geometry["basin"], run.geometry["wave"]["period"]
    wide = f", {measure(basin['width'])} wide" if run.is_3d else ""
    parts = [f"Basin {measure(basin['length'])} long{wide} and "
             f"{measure(run.geometry['depth_scale'])} deep"]
    if len(run.bodies) == 1:
        body = run.bodies[0]
        parts.append(f"body {measure(body['x'][1] - body['x'][0])} long, draft "
                     f"{measure(-min(body.get('section', body['keel'])['z']))}, {body['motion']}")
    elif run.bodies:
        parts.append(f"{len(run.bodies)} bodies")
    if run.amplitude:
        parts.append(f"wave amplitude {measure(run.amplitude)}"
                     + (f", period {measure(period, 's')}" if period else ""))
    return " · ".join(parts)


def new_page(command: str, title: str, subtitle: str, run: Run | None) -> Page:
    footer = f"Pontoon {run.summary['version']}. {run.units.explanation()}" if run else ""
    if run and not run.is_3d:
        footer += " Loads, masses and energies are per unit width."
    return Page(command, title, subtitle, footer)


def study_title(study: Json, folder: Path) -> str:
    return str(study["case"] or folder.name)


def _settings(run: Run) -> str:
    lines = (run.folder / "parameters.prm").read_text(encoding="utf-8", errors="replace")
    return "\n".join(line for line in lines.splitlines()
                     if line.strip() and not line.lstrip().startswith("#"))


def add_case(page: Page, run: Run, remark: str = "") -> None:
    page.section("Case", f"{remark} The basin at time zero, with its gauges. "
                 "The vertical scale is not the horizontal one.",
                 picture(scenes.section_chart(run), "A section of the basin"),
                 folded("All parameters", tag("pre", _settings(run))))


def add_motion(page: Page, runs: list[Run]) -> None:
    """The animation and the space-time pictures, of the runs that took a step."""
    runs = [run for run in runs if len(run.surface[0]) > 1]
    if not runs:
        return
    first = runs[0]
    page.section("Animation", "Seen from above." if first.is_3d else "", animation(runs))
    if first.is_3d:
        page.section("Plan view", "The highest level that each place has seen.",
                     picture(scenes.plan_chart(first), "The basin from above"))
    models = [run.summary["model"] for run in runs]
    one_a_model = [runs[models.index(model)] for model in dict.fromkeys(models)]
    page.section("Space and time",
                 "The level along the " + ("middle of the basin." if first.is_3d else "basin.")
                 + " A wave is a streak that leans the way it travels.",
                 picture(scenes.space_time_chart(one_a_model), "The level in space and time"))


def add_gauges(page: Page, runs: list[Run]) -> None:
    """Long trains of regular waves would hide each other, and get a close-up of their end."""
    first = runs[0]
    count = len(first.geometry["gauges"])
    if count == 0:
        return
    period, end = first.figures.get("harmonic.period"), first.summary["time"]
    start = end - 3 * period if period and end > 8 * period else 0
    charts = [records.overlaid_gauge_chart(runs)] if start else []
    charts.append(records.gauge_chart(first, start) if len(runs) == 1
                  else records.overlaid_gauge_chart(runs, start=start))
    remark = ": the whole run, and then its last three periods." if start else "."
    if count > records.MOST_GAUGES:
        remark += f" These are the first {records.MOST_GAUGES} gauges; gauges.csv has all."
    page.section("Gauges", f"The level above still water{remark}",
                 *(picture(chart, "The gauges' records") for chart in charts))


def add_loads_and_budgets(page: Page, runs: list[Run]) -> None:
    if chart := records.load_chart(runs):
        page.section("Loads", "The water's loads, less those of still water.",
                     picture(chart, "Loads against time"))
    page.section("Budgets", "The errors are what is left once all that entered, left or was "
                 "taken is counted, relative to the wave's energy and mass.",
                 picture(records.budget_chart(runs), "The budgets of energy and mass"))
