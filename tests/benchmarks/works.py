"""What is timed to a stated accuracy, and how its error is measured."""

from dataclasses import dataclass, field
from typing import Any, Callable

from measure import Settings

Summary = dict[str, Any]
PAPER = "paper/solitary.prm"

# Converged peaks of the paper's case over its amplitude: reflected, front, back, transmitted.
PEAKS = {
    "pot": (0.6740, 2.2967, 0.4259, 0.4233),
    "sgn": (0.6008, 2.0016, 0.4113, 0.4501),
    "sv": (None, 2.0059, 0.3714, 0.3714),
}
WALL_RUN_UP = 2.49051


def peak_error(summary: Summary) -> float:
    """The largest relative error of the four peaks."""
    body = summary["bodies"][0]
    found = (summary["reflected_amplitude"], body["runup_front"], body["runup_back"],
             summary["transmitted_amplitude"])
    converged = PEAKS[summary["model"].removesuffix("-fd")]
    return float(max(abs(peak / summary["wave_amplitude"] / reference - 1)
                     for peak, reference in zip(found, converged) if reference))


def run_up_error(summary: Summary) -> float:
    """That of the run-up, over the amplitude."""
    return float(abs(summary["runup_right_wall"] / summary["wave_amplitude"] - WALL_RUN_UP))


def solitary_error(summary: Summary) -> float:
    """The largest error of the last level, over the amplitude."""
    return float(summary["largest_error"] / summary["wave_amplitude"])


def mean_error(summary: Summary) -> float:
    """That of the last level, in units of the shallower depth, which is 1."""
    return float(summary["mean_error"])


@dataclass
class Work:
    name: str
    file: str
    error: Callable[[Summary], float]
    bound: float
    settings: Settings = field(default_factory=dict)

    # The values of `Refinement` for the picture of error against time.
    refinements: tuple[float, ...] = ()

    # That of the file, if it sets one. The picture refines it too.
    time_step: float | None = None


BASELINE = Work("pot-fd, the paper's case", PAPER, peak_error, 0.03, {"Model": "pot-fd"},
                refinements=(0.25, 0.5, 0.7, 1))
POT = Work("Pot, the paper's case", PAPER, peak_error, 0.002,
           refinements=(0.5, 0.7, 1, 1.4, 2, 2.8))
SOLITARY: Settings = {"Exact solution": "solitary"}

WORKS = [
    BASELINE,
    POT,
    Work("SGN, the paper's case", PAPER, peak_error, 0.005, {"Model": "sgn"}),
    Work("SV, the paper's case", PAPER, peak_error, 0.005, {"Model": "sv"}),
    Work("Pot, wall run-up", "benchmarks/run_up.prm", run_up_error, 1e-4,
         refinements=(0.5, 0.7, 1, 1.4), time_step=0.2),
    Work("SGN, solitary wave", "benchmarks/sgn_soliton.prm", solitary_error, 1e-3, SOLITARY,
         refinements=(0.7, 1, 1.4, 2, 2.8)),
    Work("SGN, solitary wave, finer", "benchmarks/sgn_soliton.prm", solitary_error, 1e-4,
         {**SOLITARY, "Shallow water/Cell size": 0.2}),
    Work("SV, dam break", "benchmarks/dam_break.prm", mean_error, 1.4e-4,
         {"Exact solution": "dam break"}, (0.25, 0.5, 1, 2)),
]
