"""Draws error against time."""

from pathlib import Path

from matplotlib.figure import Figure
from works import WORKS


def draw(curves: dict[str, list[tuple[float, float]]], file: Path) -> None:
    """`curves` has (seconds, error) by the work's name. Works of one case file share a panel."""
    panels = {"paper/solitary.prm": ("Pot: the paper's case", "largest error of the peaks"),
              "benchmarks/run_up.prm": ("Pot: wall run-up", "error / amplitude"),
              "benchmarks/sgn_soliton.prm": ("SGN: solitary wave", "largest error / amplitude"),
              "benchmarks/dam_break.prm": ("SV: dam break", "mean error of the level")}
    figure = Figure(figsize=(9, 6.5), layout="constrained")
    for axes, (case, (title, measure)) in zip(figure.subplots(2, 2).flat, panels.items()):
        works = [work for work in WORKS if work.file == case]
        for work in works:
            if work.name in curves:
                baseline = work.settings.get("Model") == "pot-fd"
                axes.loglog(*zip(*curves[work.name]), "o-", color="C1" if baseline else "C0",
                            label="pot-fd" if baseline else "Pontoon")
        axes.set(title=title, xlabel="solve time on one core (s)", ylabel=measure)
        axes.grid(alpha=0.3)
        axes.legend()
    figure.savefig(file, dpi=110)
