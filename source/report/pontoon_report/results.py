"""The files of an output folder, as doc/output.md and doc/studies.md describe them."""

import csv
import json
from functools import cached_property
from pathlib import Path
from typing import Any, Iterator

import numpy as np
import numpy.typing as npt

from .units import Units

Array = npt.NDArray[np.float64]
Json = dict[str, Any]
Columns = dict[str, Array]
Row = dict[str, str]


def read_json(file: Path) -> Json:
    content: Json = json.loads(file.read_text(encoding="utf-8", errors="replace"))
    return content


def name_in(result: Json, key: str) -> str:
    """A figure's plain name. The files of earlier releases have none."""
    return str(result.get("names", {}).get(key, key))


def read_columns(file: Path) -> Columns:
    """A table of numbers by column name, with NaN for an empty cell."""
    header, _, body = file.read_text(encoding="utf-8", errors="replace").partition("\n")
    names = next(csv.reader([header]))
    # Twice, because neighbouring empty cells share a comma.
    lines = body.replace(",,", ",nan,").replace(",,", ",nan,").replace(",\n", ",nan\n").splitlines()
    values = np.loadtxt(lines, delimiter=",", ndmin=2) if lines else np.empty((0, len(names)))
    return dict(zip(names, values.T))


def read_rows(file: Path) -> list[Row]:
    with file.open(encoding="utf-8", errors="replace", newline="") as stream:
        return list(csv.DictReader(stream))


def numbers(rows: list[Row], key: str) -> Array:
    return np.array([float(row.get(key) or "nan") for row in rows])


def largest(values: Array) -> float:
    """The greatest magnitude, or 0 if there is no value."""
    return float(np.abs(values[np.isfinite(values)]).max(initial=0))


def _leaves(node: Any, key: str) -> Iterator[tuple[str, float | None]]:
    if isinstance(node, dict):
        for name, child in node.items():
            yield from _leaves(child, f"{key}.{name}" if key else name)
    elif isinstance(node, list):
        for index, child in enumerate(node):
            yield from _leaves(child, f"{key}[{index}]")
    elif not isinstance(node, str):
        yield key, node


class Run:
    """The folder of one run. Tables are read when first used."""

    def __init__(self, folder: Path, label: str = "") -> None:
        self.folder = folder
        self.label = label
        self.summary = read_json(folder / "summary.json")
        self.geometry = read_json(folder / "geometry.json")
        for kind in ("bodies", "lines", "joints", "fenders"):
            # "Line" is "Line 1" where there is a "Line 2".
            if len(parts := self.geometry.get(kind, [])) > 1 and " " not in parts[0]["name"]:
                parts[0]["name"] += " 1"
        self.units = Units(self.geometry["gravity"], self.geometry["density"],
                           self.geometry["depth_scale"])
        self.doubts: dict[str, str] = self.summary.get("doubts", {})
        self.errors: dict[str, float] = self.summary.get("errors", {})
        self.amplitude: float = self.geometry["wave"]["amplitude"] or 0.0
        self.is_3d: bool = self.geometry["dimension"] == 3
        self.bodies: list[Json] = self.geometry["bodies"]
        self.x: Array = np.array(self.geometry["surface"]["x"], dtype=float)
        self.y: Array = np.array(self.geometry["surface"]["y"], dtype=float)
        self.middle = float(self.y[0] + self.y[-1]) / 2

    @cached_property
    def maps(self) -> dict[str, Array]:
        """Those of a model in plan, by y and x."""
        file = self.folder / "maps" / "overview.json"
        if not file.exists():
            return {}
        content = read_json(file)
        return {name: np.array(content[name], dtype=float).reshape(content["rows"], -1)[::-1]
                for name in ("bed", "max_level", "max_speed")}

    @cached_property
    def figures(self) -> dict[str, float | None]:
        """By their keys, such as "bodies[0].runup_front"."""
        return dict(_leaves({key: node for key, node in self.summary.items()
                             if key not in ("format", "reason", "errors")}, ""))

    @cached_property
    def gauges(self) -> Columns:
        return read_columns(self.folder / "gauges.csv")

    @cached_property
    def forces(self) -> Columns:
        return read_columns(self.folder / "forces.csv")

    @cached_property
    def diagnostics(self) -> Columns:
        return read_columns(self.folder / "diagnostics.csv")

    @cached_property
    def surface(self) -> tuple[Array, Array]:
        """The times, and the level by time, y and x."""
        times, *levels = self._surface_columns.values()
        shape = len(times), len(self.y), len(self.x)
        return times, np.array(levels[:shape[1] * shape[2]]).T.reshape(shape)

    @cached_property
    def _surface_columns(self) -> Columns:
        return read_columns(self.folder / "surface.csv")

    @property
    def lines(self) -> list[Json]:
        lines: list[Json] = self.geometry.get("lines", [])
        return lines

    @property
    def fittings(self) -> list[tuple[str, str, str]]:
        """Of each joint and fender: its name, its key in the summary and its columns' prefix."""
        return [(part["name"], f"{kind}s[{index}]", f"{kind}{index + 1}_")
                for kind in ("joint", "fender")
                for index, part in enumerate(self.geometry.get(f"{kind}s", []))]

    @property
    def shows_sea_alone(self) -> bool:
        """Whether the surface lacks the waves that the bodies make."""
        return self.is_3d and self.summary["model"] == "linear"

    def line_points(self, line: int, axis: str) -> Array:
        """The x, y or z of a mooring line, by point and time."""
        origin = self.lines[line]["anchor"][axis] if axis != "z" else 0
        return np.array([origin + values for name, values in self._surface_columns.items()
                         if name.startswith(f"line{line + 1}_{axis}")])

    def motion(self, body: int, name: str, times: Array) -> Array:
        column = f"body{body + 1}_{name}"
        if len(self.forces["time"]) == 0 or column not in self.forces:
            return np.zeros_like(times)
        return np.interp(times, self.forces["time"], self.forces[column])

    def per_width(self, unit: str) -> str:
        """The SI unit of a load or budget: in two dimensions they are per unit width."""
        return unit if self.is_3d else unit + "/m"
