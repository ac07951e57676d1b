"""The studies' results, as both the figures and the findings read them."""

from pathlib import Path

import numpy as np
from pontoon_report.names import model_name
from pontoon_report.results import Array, Run, numbers, read_json, read_rows

REFLECTED, FRONT, BACK = "reflected_amplitude", "bodies[0].runup_front", "bodies[0].runup_back"
TRANSMITTED = "transmitted_amplitude"
TRENDS = (REFLECTED, FRONT, BACK)


def contenders(folder: Path) -> dict[str, Run]:
    """The finished runs of a comparison, by names such as "SGN (C1)"."""
    runs = [Run(folder / "runs" / run["name"], model_name(run["model"], run["compatibility"]))
            for run in read_json(folder / "compare.json")["runs"] if run["status"] == "finished"]
    return {run.label: run for run in runs}


def relative(run: Run, key: str) -> float:
    """A figure over the wave's amplitude."""
    value = run.figures[key]
    return np.nan if value is None else value / run.amplitude


def bare_wall_runup(output: Path) -> float:
    return relative(Run(output / "16-bare-wall"), "runup_right_wall")


class Family:
    """A sweep over two keys: a curve for each value of the first, along the second."""

    def __init__(self, folder: Path) -> None:
        across, along = read_json(folder / "sweep.json")["varied"]
        self.rows = read_rows(folder / "sweep.csv")
        self.key: str = across["key"]
        self.names: list[str] = across["values"]
        self.x: Array = np.array(along["values"], dtype=float)
        self.abscissa: str = along["key"].split("/")[-1] + " / h"

    def label(self, name: str) -> str:
        return model_name(name) if self.key == "Model" else f"{self.key.split('/')[-1]} {name}"

    def has_dry_keel(self, name: str) -> list[bool]:
        return list(np.isfinite(self.curve(name, "bodies[0].first_dry_time")))

    def curve(self, name: str, key: str) -> Array:
        """A figure over the wave's amplitude, with NaN for a case that did not finish."""
        rows = [row for row in self.rows if row[self.key] == name]
        finished = [row["status"] == "finished" for row in rows]
        return np.where(finished, numbers(rows, key) / numbers(rows, "wave_amplitude"), np.nan)
