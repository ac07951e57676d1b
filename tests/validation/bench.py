"""What the validation scripts share: reading records, running cases and drawing."""

import argparse
import json
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import matplotlib.figure
import numpy as np
import numpy.typing as npt

Table = npt.NDArray[np.float64]

ROOT = Path(__file__).resolve().parents[2]
STYLES = {"sv": {"color": "tab:orange", "label": "SV"},
          "sgn": {"color": "tab:blue", "label": "SGN"}}
POT = {"color": "tab:green", "label": "Pot"}


def read_rows(file: Path, columns: int) -> Table:
    """The lines of a file that begin with so many numbers."""
    rows = []
    for line in file.read_text().splitlines():
        try:
            row = [float(word) for word in line.replace(",", " ").split()[:columns]]
        except ValueError:
            continue
        if len(row) == columns:
            rows.append(row)
    return np.array(rows)


@dataclass
class Result:
    summary: dict[str, Any]
    gauges: Table

    # Its columns have their names.
    forces: Any


@dataclass
class Bench:
    data: Path
    pontoon: Path
    images: Path

    def _call(self, name: str, settings: dict[str, object], output: Path, *words: str) -> None:
        settings = {"Output/Report": "false", "Output/Check resolution": "false", **settings}
        subprocess.run([self.pontoon, *words, ROOT / "prm/validation" / name, "--quiet",
                        "--output", output,
                        *(f"--set={key}={value}" for key, value in settings.items())],
                       check=True, stdout=subprocess.DEVNULL)

    def run(self, name: str, settings: dict[str, object]) -> Result:
        with tempfile.TemporaryDirectory() as folder:
            output = Path(folder) / "run"
            self._call(name, settings, output, "run")
            return Result(json.loads((output / "summary.json").read_text()),
                          np.genfromtxt(output / "gauges.csv", delimiter=",", skip_header=1),
                          np.genfromtxt(output / "forces.csv", delimiter=",", names=True))

    def respond(self, name: str, settings: dict[str, object], period: float) -> Any:
        """The row of response.csv, with its columns' names."""
        with tempfile.TemporaryDirectory() as folder:
            output = Path(folder) / "response"
            self._call(name, settings, output, "response", f"--periods={period}")
            return np.genfromtxt(output / "response.csv", delimiter=",", names=True)

    def save(self, figure: Any, name: str) -> None:
        figure.savefig(self.images / name, dpi=80)


def panels(rows: int, columns: int, height: float) -> tuple[Any, Any]:
    figure = matplotlib.figure.Figure(figsize=(10, height), layout="constrained")
    return figure, figure.subplots(rows, columns, squeeze=False).ravel()


def bench_from_command_line(description: str) -> Bench:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("data", type=Path)
    parser.add_argument("--pontoon", type=Path, default=ROOT / "build/pontoon")
    parser.add_argument("--images", type=Path, default=ROOT / "doc/images")
    return Bench(**vars(parser.parse_args()))
