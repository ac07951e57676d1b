"""The report of `pontoon run`."""

import re
from pathlib import Path

from . import records, sections
from .names import figure_name, figure_text, is_bookkeeping, is_level, model_name, number
from .page import Cell, Markup, Page, Tile, folded, table, tag
from .results import Run

_HEADLINES = (
    "sea.incident_height", "sea.reflection", "sea.transmission", "bodies[0].overtopping",
    "bodies[0].slam_impulse", "lines[0].max_tension",
    "bodies[0].significant_heave", "bodies[0].significant_force_x", "bodies[0].extreme_force_x",
    "bodies[0].significant_force_z",
    "harmonic.reflection", "harmonic.transmission", "harmonic.heave", "harmonic.pitch",
    "harmonic.surge", "harmonic.added_mass", "harmonic.damping",
    "harmonic.force_x", "harmonic.force_z", "harmonic.drift_force",
    "runup_shoreline", "inundated_area", "bodies[0].runup_front", "bodies[0].runup_back",
    "reflected_amplitude",
    "transmitted_amplitude", "bodies[0].max_force_x", "bodies[0].max_force_z",
    "bodies[0].max_heave", "runup_right_wall", "runup_left_wall")
_SIGNALS = {"force_x": "Horizontal force", "force_y": "Sideways force", "force_z": "Vertical force",
            "moment": "Moment", **{f"moment_{axis}": f"Moment about {axis}" for axis in "xyz"},
            "surge": "Surge", "sway": "Sway", "heave": "Heave", "roll": "Roll", "pitch": "Pitch",
            "yaw": "Yaw", "tension": "Tension", "force": "Force", "angle": "Angle",
            "shift": "Shift", "compression": "Compression",
            "runup_front": "Run-up in front", "runup_back": "Run-up behind"}


def _is_sea(run: Run) -> bool:
    return "sea" in run.summary


def _suits(run: Run, key: str) -> bool:
    """In a train of waves the figures of a single one mean little."""
    if run.summary["hints"].get(key, "").startswith("It does not apply"):
        return False
    if _is_sea(run):
        return not key.endswith("_amplitude")
    return "harmonic" not in run.summary or not (
        key == "transmitted_amplitude" or key.startswith("bodies[0].harmonic.")
        or key.endswith("harmonic.heave") and run.figures[key] == 0)


def _unit(run: Run, key: str) -> str:
    unit: str = run.summary["units"].get(key, "")
    return unit if key.endswith("_seconds") else run.units.name(unit).replace(" ", "\u00a0")


def _name(run: Run, key: str) -> str:
    return figure_name(key, len(run.bodies) > 1)


def _over_amplitude(run: Run, key: str) -> str:
    value = run.figures[key]
    if value is None or not run.amplitude or not is_level(key) or _is_sea(run):
        return ""
    return figure_text(value / run.amplitude)


def _cell(run: Run, key: str, text: str, style: str = "") -> Cell:
    is_doubted = key in run.doubts
    return Cell(text + "?" * is_doubted, f"number {style}" + " bad" * is_doubted)


def _add_tiles(page: Page, run: Run) -> None:
    def tile(key: str) -> Tile:
        ratio = _over_amplitude(run, key)
        return Tile(_name(run, key), f"{figure_text(run.figures[key])} {_unit(run, key)}",
                    "doubtful" if key in run.doubts else ratio and f"{ratio} amplitudes",
                    key in run.doubts)

    tensions = [f"lines[{index}].max_tension" for index in range(len(run.lines))]
    tightest = max(tensions, key=lambda key: run.figures.get(key) or 0, default="")
    headlines = (tightest if key in tensions else key for key in _HEADLINES)
    hardest = max((f"{key}.max_force" for _, key, _ in run.fittings),
                  key=lambda key: run.figures.get(key) or 0, default="")
    keys = [key for key in (hardest, *headlines) if run.figures.get(key) and _suits(run, key)][:6]
    page.tiles(map(tile, keys))
    for doubt in dict.fromkeys(run.doubts[key] for key in keys if key in run.doubts):
        names = "; ".join(_name(run, key) for key in keys if run.doubts.get(key) == doubt)
        page.notice(f"Doubtful: {names}. {doubt}", "warning")
    if missing := run.summary["hints"].get("sea.incident_height"):
        page.notice(f"The sea has no statistics. {missing}", "warning")
    for index, body in enumerate(run.bodies):
        if count := run.figures.get(f"bodies[{index}].dry_count"):
            time = number(run.figures[f"bodies[{index}].first_dry_time"], 4)
            often = "once," if count == 1 else f"{count:.0f} times, first"
            page.notice(f"The keel of {body['name']} left the water {often} at t = {time} "
                        f"{run.units.name('s')}.")


def _table(run: Run, keys: list[str]) -> Markup:
    def name(key: str) -> Markup:
        remark = run.doubts.get(key) or run.summary["hints"].get(key)
        return tag("span", _name(run, key), " ", tag("code", key),
                   *([tag("small", remark, style="bad" * (key in run.doubts))] if remark else []))

    columns = 4 if any(_over_amplitude(run, key) for key in keys) else 3
    rows: list[list[str | Cell]] = [[name(key), _cell(run, key, number(run.figures[key])),
                                     _unit(run, key), Cell(_over_amplitude(run, key))]
                                    for key in keys]
    return table(["Figure", "Value", "Unit", "Over the amplitude"][:columns],
                 (row[:columns] for row in rows))


def _statistics(run: Run) -> Markup:
    def row(part: str, owner: str, signal: str) -> list[str | Cell]:
        mean, significant, extreme = (f"{part}.{kind}_{signal}"
                                      for kind in ("mean", "significant", "extreme"))
        value, error = run.figures[extreme], run.figures[f"{extreme}_error"]
        share = f" ±\u00a0{abs(error / value):.0%}" if value and error is not None else ""
        return [f"{owner}{_SIGNALS[signal]} [{_unit(run, mean)}]",
                *(_cell(run, key, number(run.figures[key], 3)) for key in (mean, significant)),
                _cell(run, extreme, number(value, 3) + share, "wraps")]

    owners = {f"bodies[{index}]": f"{body['name']}: " * (len(run.bodies) > 1)
              for index, body in enumerate(run.bodies)}
    owners |= {f"lines[{index}]": f"{line['name']}: " for index, line in enumerate(run.lines)}
    owners |= {key: f"{name}: " for name, key, _ in run.fittings}
    return table(["", "Mean", "Signi\u00adficant", "Expected extreme"],
                 (row(part, owner, signal) for part, owner in owners.items() for signal in _SIGNALS
                  if f"{part}.mean_{signal}" in run.figures))


def _add_sea(page: Page, run: Run) -> None:
    if run.bodies:
        statistics = _statistics(run)
        page.section("Statistics", f"Of {run.figures['sea.waves']:.0f} waves. The significant "
                     "amplitude is twice the standard deviation. The extreme is the highest to "
                     "expect in a sea of this length, with its standard error."
                     + " A question mark is explained under Figures." * ("?" in statistics),
                     statistics)
    page.section("Spectra", "The sea's parts, and what each frequency does. Steep waves pass "
                 "energy to twice their frequency, where a ratio can then exceed 1. spectra.csv "
                 "has the numbers.", records.spectra(run))


def build(folder: Path) -> Page:
    run = Run(folder)
    summary = run.summary
    page = sections.new_page("run", f"{folder.name} ({model_name(summary['model'])})",
                             sections.describe(run), run)
    if summary["status"] != "finished":
        page.notice(f"{summary['status'].capitalize()}: {summary['reason']}", "warning")
    for failure in summary["failures"]:
        page.notice(failure, "warning")
    _add_tiles(page, run)
    for note in summary["notes"]:
        page.notice(note)

    if run.figures.get("sea.waves"):
        _add_sea(page, run)
    sections.add_basin(page, [run])
    sections.add_gauges(page, [run])
    sections.add_loads_and_budgets(page, [run])

    keys = sorted((key for key in run.figures if _suits(run, key)),
                  key=lambda key: not re.match(r"(sea|harmonic)\.", key))
    of_run = [key for key in keys if is_bookkeeping(key)]
    of_gauges = [key for key in keys if key.startswith("gauges[")]
    page.section("Figures", "With their keys in summary.json. The command pontoon converge "
                 "estimates their errors.",
                 _table(run, [key for key in keys
                              if not is_bookkeeping(key) and not key.startswith("gauges[")]),
                 folded("At the gauges", _table(run, of_gauges)),
                 folded("Budgets and cost", _table(run, of_run)))
    return page
