"""The parts that the pages of all commands share."""

from pathlib import Path

from . import inputs, records, scenes
from .names import number
from .page import Page, folded, tag
from .plots import grid, zoom_buttons
from .results import Json, Run


def describe(run: Run) -> str:
    """The case in a line."""
    def measure(value: float, unit: str = "m") -> str:
        return f"{number(value, 4)}\u00a0{run.units.name(unit)}"

    basin, period = run.geometry["basin"], run.geometry["wave"]["period"]
    wide = f", {measure(basin['width'])} wide" if run.is_3d else ""
    parts = [f"Basin {measure(basin['length'])} long{wide} and "
             f"{measure(run.geometry['depth_scale'])} deep"]
    if len(run.bodies) == 1 and "further_hulls" in run.bodies[0]:
        parts.append(f"a body of {len(run.bodies[0]['further_hulls']) + 1} hulls, "
                     f"{run.bodies[0]['motion']}")
    elif len(run.bodies) == 1:
        body = run.bodies[0]
        parts.append(f"body {measure(body['x'][1] - body['x'][0])} long, draft "
                     f"{measure(-min(body.get('section', body['keel'])['z']))}, {body['motion']}")
    elif run.bodies:
        parts.append(f"{len(run.bodies)} bodies")
    if height := run.figures.get("sea.incident_height"):
        parts.append(f"a sea of Hm0 {measure(height)}")
    elif run.amplitude and "sea" not in run.summary:
        parts.append(f"wave amplitude {measure(run.amplitude)}"
                     + (f", period {measure(period, 's')}" if period else ""))
    return " · ".join(parts)


def new_page(command: str, title: str, subtitle: str, run: Run | None) -> Page:
    footer = f"Pontoon {run.summary['version']}. {run.units.explanation()}" if run else ""
    if run and not run.is_3d:
        footer += (" A section is endless across, and so are its bodies. "
                   "Loads, masses and energies are per unit width.")
    return Page(command, title, subtitle, footer)


def study_title(study: Json, folder: Path) -> str:
    return str(study.get("title") or study["case"] or folder.name)


def add_verdict(page: Page, study: Json, is_good: bool) -> list[str]:
    """Its first sentence is the finding. Returns the study's notes, with any advice after that."""
    finding, _, advice = study["verdict"].partition(". ")
    page.notice(finding + ". See Notes." * bool(advice), "verdict" if is_good else "warning")
    return [*[study["verdict"]] * bool(advice), *study["notes"]]


def add_inputs(page: Page, run: Run, remark: str = "") -> None:
    page.section("Inputs", remark, inputs.main_inputs(run),
                 folded("All parameters", tag("pre", inputs.listing(run))))


def add_basin(page: Page, runs: list[Run]) -> None:
    """The first run's case, and the animation and space-time pictures of those that took a step."""
    first = runs[0]
    runs = [first, *(run for run in runs[1:] if len(run.surface[0]) > 1)]
    page.use("stage.js", "basin.js", "animation.js")
    page.section("Case", "The basin at time zero, with its gauges. "
                 "The vertical scale is not the horizontal one.",
                 scenes.scene(runs), scenes.canvas("sketch", "A section of the basin"))
    if len(first.surface[0]) < 2:
        return

    is_cut = scenes.stretches(first) != [tuple(first.surface[0][[0, -1]])]
    page.section("Animation", "Seen from above. " * first.is_3d
                 + "This is the sea as it would be without the bodies. " * first.shows_sea_alone
                 + "The run is too long to show whole, so this and the picture in space and time "
                 "show a stretch of it." * is_cut, scenes.player(first))
    if first.figures.get("inundated_area") and first.maps:
        page.section("Flood", "The greatest depth of water on the land. The folder maps has "
                     "GeoTIFFs of it.", scenes.canvas("flood", "The flooded land"))
    if first.maps:
        page.section("Currents", "The greatest speed that each place has seen.",
                     scenes.canvas("currents", "The greatest speed over the basin"))
    if first.is_3d and not first.shows_sea_alone:
        page.section("Wave height", f"{scenes.wave_heights(first)[0]}.",
                     scenes.canvas("heights", "The waves' height over the basin"))
        page.section("Plan view", "The highest level that each place has seen.",
                     scenes.canvas("highest", "The basin from above"))
    models = [run.summary["model"] for run in runs]
    page.section("Space and time",
                 "The level along the " + ("middle of the basin." if first.is_3d else "basin.")
                 + " A wave is a streak that leans the way it travels.",
                 grid((scenes.canvas("space-time", "The level in space and time",
                                     models.index(model)) for model in dict.fromkeys(models)),
                      "small"))


def add_gauges(page: Page, runs: list[Run]) -> None:
    """Trains of waves would hide each other in one panel. Regular ones get a close-up."""
    first = runs[0]
    count = len(first.geometry["gauges"])
    if count == 0:
        return
    period, end = first.figures.get("harmonic.period"), first.summary["time"]
    start = end - 3 * period if period and end > 8 * period else 0
    are_apart = len(runs) > 1 or start or "sea" in first.summary
    plots = [records.gauges_apart(runs) if are_apart else records.gauges_together(first)]
    if start and len(runs) == 1:
        plots.append(records.gauges_together(first, start))
    remark = (f" These are the first {records.MOST_GAUGES} gauges; gauges.csv has all."
              * (count > records.MOST_GAUGES))
    usage = tag("span", " Point or tap to read a record, and drag across one to zoom all.",
                style="on-screen")
    page.section("Gauges", tag("span", f"The level above still water.{remark}", usage),
                 zoom_buttons(), *plots)


def add_loads_and_budgets(page: Page, runs: list[Run]) -> None:
    if plots := records.loads(runs):
        page.section("Loads", "The water's loads, less those of still water.", zoom_buttons(),
                     grid(plots))
    page.section("Budgets", "The errors are what is left once all that entered, left or was "
                 "taken is counted, relative to the wave's energy and mass.", records.budgets(runs))
