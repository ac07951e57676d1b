"""The report of `pontoon run`."""

import collections
import math
import re
from pathlib import Path
from typing import Iterator

from . import records, sections
from .names import as_known, is_bookkeeping, is_level, model_name, number, with_error
from .page import Cell, Markup, Page, Tile, folded, table, tag
from .results import Run, name_in
from .units import Scale

_MOST_REPEATS = 4
_HEADLINES = (
    "sea.incident_height", "sea.reflection", "sea.transmission", "bodies[0].overtopping",
    "bodies[0].slam_impulse", "lines[0].max_tension",
    "bodies[0].significant_heave", "bodies[0].significant_force_x", "bodies[0].significant_force_z",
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
    if run.figures[key] == 0 and re.search("absorbed_|_wall", key):
        return False
    if _is_sea(run):
        return not key.endswith("_amplitude")
    return "harmonic" not in run.summary or not (
        key == "transmitted_amplitude" or key.startswith("bodies[0].harmonic.")
        or key.endswith("harmonic.heave") and run.figures[key] == 0)


def _scale(run: Run, *keys: str) -> Scale:
    """One for several figures of a kind."""
    unit: str = run.summary["units"].get(keys[0], "")
    if keys[0].endswith("_seconds"):
        return Scale(unit)
    scale = run.units.scale(unit, *(run.figures[key] for key in keys))
    return scale._replace(unit=scale.unit.replace(" ", "\u00a0"))


def _name(run: Run, key: str) -> str:
    return name_in(run.summary, key)


def _over_amplitude(run: Run, key: str) -> str:
    value = run.figures[key]
    if value is None or not run.amplitude or not is_level(key) or _is_sea(run):
        return ""
    return as_known(value / run.amplitude, run.errors.get(key, 0) / run.amplitude)


def _measure(run: Run, key: str, scale: Scale) -> str:
    if is_bookkeeping(key) or key.endswith(("waves", "_count")):
        return number(scale.of(run.figures[key]))
    text = with_error(scale.of(run.figures[key]), scale.of(run.errors.get(key)))
    return text.replace(" ", "\u00a0")


def _cell(run: Run, key: str, text: str, style: str = "") -> Cell:
    is_doubted = key in run.doubts
    return Cell(text + "?" * is_doubted, f"number {style}" + " bad" * is_doubted)


def _headline_keys(run: Run) -> list[str]:
    tensions = [f"lines[{index}].max_tension" for index in range(len(run.lines))]
    tightest = max(tensions, key=lambda key: run.figures.get(key) or 0, default="")
    headlines = (tightest if key in tensions else key for key in _HEADLINES)
    hardest = max((f"{key}.max_force" for _, key, _ in run.fittings),
                  key=lambda key: run.figures.get(key) or 0, default="")
    return [key for key in (hardest, *headlines) if run.figures.get(key) and _suits(run, key)][:6]


def _tile(run: Run, key: str) -> Tile:
    ratio, scale = _over_amplitude(run, key), _scale(run, key)
    value = f"{_measure(run, key, scale)} {scale.unit}".replace(" °", "°")
    return Tile(_name(run, key), value,
                "doubtful" if key in run.doubts else ratio and f"{ratio} amplitudes",
                key in run.doubts)


def _notes(run: Run) -> Iterator[str]:
    if run.summary["status"] != "finished":
        yield f"{run.summary['status'].capitalize()}: {run.summary['reason']}"
    keys = _headline_keys(run)
    for doubt in dict.fromkeys(run.doubts[key] for key in keys if key in run.doubts):
        names = "; ".join(_name(run, key) for key in keys if run.doubts.get(key) == doubt)
        yield f"Doubtful: {names}. {doubt}"
    if missing := run.summary["hints"].get("sea.incident_height"):
        yield f"The sea has no statistics. {missing}"
    yield from run.summary["failures"]
    yield from run.summary["notes"]


def _add_headline(page: Page, run: Run) -> None:
    """What came of the run. What to do about it is left to the notes."""
    if (status := run.summary["status"]) != "finished":
        page.notice(f"{status.capitalize()}: the run did not reach its end. See Notes.", "warning")
    if run.summary["failures"]:
        page.notice("Some results are missing. See Notes.", "warning")
    page.tiles(_tile(run, key) for key in _headline_keys(run))
    if run.summary["hints"].get("sea.incident_height"):
        page.notice("The sea has no statistics. See Notes.", "warning")
    for index, body in enumerate(run.bodies):
        if count := run.figures.get(f"bodies[{index}].dry_count"):
            time = number(run.figures[f"bodies[{index}].first_dry_time"], 4)
            often = "once," if count == 1 else f"{count:.0f} times, first"
            page.notice(f"The keel of {body['name']} left the water {often} at t = {time} "
                        f"{run.units.name('s')}.")


def _table(run: Run, keys: list[str]) -> Markup:
    """A remark that many rows share is a footnote."""
    remarks = {key: run.doubts.get(key) or run.summary["hints"].get(key, "") for key in keys}
    remarks = {key: remark.replace("`", "") for key, remark in remarks.items()}
    shared = [remark for remark, count in collections.Counter(remarks.values()).items()
              if remark and count > _MOST_REPEATS]

    def name(key: str) -> Markup:
        if (remark := remarks[key]) in shared:
            return tag("span", _name(run, key), tag("sup", str(shared.index(remark) + 1)), " ",
                       tag("code", key))
        return tag("span", _name(run, key), " ", tag("code", key),
                   *([tag("small", remark, style="bad" * (key in run.doubts))] if remark else []))

    def row(key: str) -> list[str | Cell]:
        scale = _scale(run, key)
        return [name(key), _cell(run, key, _measure(run, key, scale)), scale.unit,
                Cell(_over_amplitude(run, key))]

    columns = 4 if any(_over_amplitude(run, key) for key in keys) else 3
    return tag("div", table(["Figure", "Value", "Unit", "Over the amplitude"][:columns],
                            (row(key)[:columns] for key in keys)),
               *(tag("p", f"{place}. {remark}") for place, remark in enumerate(shared, 1)))


def _statistics(run: Run) -> Markup:
    def row(part: str, owner: str, signal: str) -> list[str | Cell]:
        mean, significant, extreme = (f"{part}.{kind}_{signal}"
                                      for kind in ("mean", "significant", "extreme"))
        value, error = run.figures[extreme], run.figures[f"{extreme}_error"]
        share = f" ±\u00a0{abs(error / value):.0%}" if value and error is not None else ""
        scale = _scale(run, mean, significant, extreme)
        middle, swing = scale.of(run.figures[mean]), scale.of(run.figures[significant])
        if middle and swing:
            # A mean is known to no finer a place than the swing about it.
            middle = round(middle, 2 - math.floor(math.log10(swing))) + 0.0
        return [scale.label(owner + _SIGNALS[signal]), _cell(run, mean, number(middle, 3)),
                _cell(run, significant, _measure(run, significant, scale)),
                _cell(run, extreme, number(scale.of(value), 3) + share, "wraps")]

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
    title = run.geometry.get("title") or f"{folder.name} ({model_name(run.summary['model'])})"
    page = sections.new_page("run", title, sections.describe(run), run)
    _add_headline(page, run)
    sections.add_inputs(page, run)
    page.notes(_notes(run))
    if run.figures.get("sea.waves"):
        _add_sea(page, run)
    sections.add_basin(page, [run])
    sections.add_gauges(page, [run])
    sections.add_loads_and_budgets(page, [run])

    keys = sorted((key for key in run.figures if _suits(run, key)),
                  key=lambda key: not re.match(r"(sea|harmonic)\.", key))
    of_run = [key for key in keys if is_bookkeeping(key)]
    of_gauges = [key for key in keys if key.startswith("gauges[")]
    page.section("Figures", "With their keys in summary.json."
                 + " After ± is a bound on the numerical error. That of the model and of the "
                 "inputs comes on top." * bool(run.errors),
                 _table(run, [key for key in keys
                              if not is_bookkeeping(key) and not key.startswith("gauges[")]),
                 folded("At the gauges", _table(run, of_gauges)),
                 folded("Budgets and cost", _table(run, of_run)))
    return page
