"""One look for all pictures."""

from typing import Any

from .results import Run

INK = "#1d2b36"
WATER = "#bfe0f2"
SEA = "#1668a6"
SAND = "#dccba6"
HULL = "#56626d"
COLOURS = ["#1668a6", "#d9581c", "#14916b", "#b0478f", "#c79a06", "#45aee0", "#6b4fbb", "#6d757c"]


def run_styles(runs: list[Run]) -> list[dict[str, Any]]:
    """A colour for each model, dashed for its second condition; else a colour for each run."""
    models = [run.summary["model"] for run in runs]
    order = list(dict.fromkeys(["pot", "sgn", "sv", *models]))
    groups = list(range(len(runs)) if len(set(models)) == 1 else map(order.index, models))
    return [{"color": COLOURS[group % len(COLOURS)], "label": run.label,
             "linestyle": "--" if group in groups[:index] else "-"}
            for index, (run, group) in enumerate(zip(runs, groups))]
