"""The look of the paper's figures, on matplotlib."""

import math
from typing import Any

import matplotlib
from matplotlib.figure import Figure
from pontoon_report.colours import COLOURS, INK
from pontoon_report.results import Array

# matplotlib has no type information.
Axes = Any

matplotlib.rcdefaults()
matplotlib.rcParams.update({
    "font.size": 9,
    "font.sans-serif": ["DejaVu Sans", "Verdana", "Arial"],
    "text.parse_math": False,  # A user's dollar signs stay dollar signs.
    "text.color": INK, "axes.labelcolor": INK, "axes.edgecolor": "#9aa7b1",
    "xtick.color": INK, "ytick.color": INK, "xtick.major.size": 0, "ytick.major.size": 0,
    "axes.spines.top": False, "axes.spines.right": False,
    "axes.grid": True, "axes.axisbelow": True, "grid.color": "#e8edf1",
    "axes.titlesize": 9.5, "axes.titleweight": "bold", "axes.titlelocation": "left",
    "axes.titley": 1.0, "axes.titlepad": 13,
    "axes.formatter.limits": (-3, 5), "axes.formatter.useoffset": False,
    "axes.prop_cycle": matplotlib.cycler(color=COLOURS),
    "lines.linewidth": 1.4, "lines.markersize": 4, "legend.frameon": False,
})


class Chart:
    """A grid of panels. Margins are fixed, in inches, as automatic layout doubles the time."""

    WIDTH = 11.0

    def __init__(self, panels: int = 1, columns: int = 1, height: float = 2.3,
                 legend_rows: int = 0, right: float = 0.2) -> None:
        columns = min(columns, panels)
        rows = math.ceil(panels / columns)
        left, below, above = 0.85, 0.55, 0.42
        total = rows * (height + below + above) + 0.24 * legend_rows
        pitch = (self.WIDTH - right) / columns
        self.figure = Figure(figsize=(self.WIDTH, total))
        self.axes: list[Axes] = []
        for panel in range(panels):
            row, column = divmod(panel, columns)
            bottom = (rows - 1 - row) * (height + below + above) + below
            self.axes.append(self.figure.add_axes(
                ((column * pitch + left) / self.WIDTH, bottom / total,
                 (pitch - left) / self.WIDTH, height / total)))

    def legend(self, columns: int = 8) -> None:
        """One legend above all panels, from the labels of their lines."""
        lines = {line.get_label(): line for axes in self.axes for line in axes.get_lines()
                 if line.get_label()[:1] not in ("", "_")}
        if lines:
            self.figure.legend(lines.values(), lines.keys(), loc="upper center", ncol=columns,
                               borderaxespad=0.1)

    def colour_bar(self, image: Any, label: str) -> None:
        """Beside the last panel, in a right margin of an inch."""
        box = self.axes[-1].get_position()
        bar = self.figure.add_axes((box.x1 + 0.012, box.y0, 0.012, box.height))
        bar.grid(False)
        self.figure.colorbar(image, cax=bar, label=label).outline.set_visible(False)


def plot_record(axes: Axes, times: Array, values: Array, **style: Any) -> None:
    axes.plot(times, values, **style)
    axes.margins(x=0)
