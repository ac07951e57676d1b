"""The parameters of a run that a reader of its results has to know."""

import re
from typing import Iterator

from .names import number
from .page import Markup, table
from .results import Run

# The keys of each kind of subsection with their SI units. {} is "/m" in a section.
_MAIN = {
    "": {"Model": "", "End time": "s", "Density": "kg/m^3", "Accuracy": ""},
    "Basin": {"Length": "m", "Width": "m", "Depth": "m", "Depth file": "", "Plan file": "",
              "Mesh file": "", "Survey origin": "", "Survey heading": "°", "Left end": "",
              "Right end": "", "Sides": "", "Wall reflection": ""},
    "Shallow water": {"Manning coefficient": "", "Manning file": ""},
    "Wave": {"Type": "", "Amplitude": "m", "Significant height": "m", "Period": "s",
             "Wavelength": "m", "Peak enhancement": "", "Heading": "°", "Seed": "", "File": ""},
    "Current": {"Speed": "m/s", "Heading": "°"},
    "Wind": {"Speed": "m/s", "Heading": "°"},
    "Body": {"Motion": "", "Hull file": "", "Position": "m", "Heading": "°", "Section file": "",
             "Draft file": "", "Plan file": "", "Drag coefficient": "",
             "Length": "m", "Width": "m", "Draft": "m", "Freeboard": "m", "Mass": "kg{}",
             "Centre height": "m", "Gyration radius": "m", "Spring": "N/m{}",
             "Damper": "N s/m{}"},
    "Line": {"Length": "m", "Weight": "N/m", "Stiffness": "N", "Anchor": "m", "Anchor body": "",
             "Fairlead": "m"},
    "Segment": {"Length": "m", "Weight": "N/m", "Stiffness": "N"},
    "Joint": {"Type": "", "Bodies": "", "Position": "m"},
    "Fender": {"Position": "m", "Stiffness": "N/m", "File": ""},
}
_USUAL = {"Sides": "wall", "Wall reflection": "1"}
_SETTING = re.compile(r'set (.*?) *= *(?:"((?:[^"]|"")*)"|([^#]*))')


def listing(run: Run) -> str:
    """parameters.prm without its descriptions."""
    lines = (run.folder / "parameters.prm").read_text(encoding="utf-8", errors="replace")
    return "\n".join(line for line in lines.splitlines()
                     if line.strip() and not line.lstrip().startswith("#"))


def _subsections(run: Run) -> dict[tuple[str, ...], dict[str, str]]:
    found: dict[tuple[str, ...], dict[str, str]] = {}
    path: tuple[str, ...] = ()
    for line in map(str.strip, listing(run).splitlines()):
        if match := _SETTING.match(line):
            value = match[3].strip() if match[2] is None else match[2].replace('""', '"')
            found.setdefault(path, {})[match[1]] = value
        elif line.startswith("subsection "):
            path += (line.removeprefix("subsection "),)
        elif line == "end":
            path = path[:-1]
    return found


def _measure(run: Run, text: str, si_unit: str) -> str:
    """Names and formulas stay as they were given."""
    try:
        values = [float(part) for part in text.split(",")]
    except ValueError:
        return text.removeprefix("inputs/")
    if si_unit in ("", "°"):
        return text + si_unit
    scale = run.units.scale(si_unit.format("" if run.is_3d else "/m"), *values)
    return ", ".join(number(scale.of(value)) for value in values) + f"\u00a0{scale.unit}"


def main_inputs(run: Run) -> Markup:
    """A row for each part of the case, without the keys that are empty, automatic or usual."""
    def rows() -> Iterator[list[str]]:
        for path, values in _subsections(run).items():
            units = _MAIN.get(path[-1].rstrip(" 0123456789") if path else "", {})
            if given := [f"{key} {_measure(run, values[key], unit)}" for key, unit in units.items()
                         if values.get(key, "") not in ("", "auto", "0", _USUAL.get(key))]:
                yield [", ".join(path).replace(" ", "\u00a0") or "Run", " · ".join(given)]

    return table(["Part", "As given"], rows())
