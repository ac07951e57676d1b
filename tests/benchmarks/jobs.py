"""The jobs on which users wait. Every release can run them, so two builds can be compared."""

import math
import random
from dataclasses import dataclass, field
from pathlib import Path

from measure import Settings
from works import PAPER

BARGE = "cookbook/barge_3d.prm"
BEACH = "validation/composite_beach.prm"
NO_FIELDS: Settings = {"Output/Field interval": 0}
NO_REPORT: Settings = {"Output/Report": "false"}

# The wave of the composite beach's case A, in metres and seconds.
BEACH_AMPLITUDE, BEACH_DEPTH = 0.0085, 0.218


@dataclass
class Job:
    name: str
    file: str
    settings: Settings = field(default_factory=dict)

    # Whether the whole command is timed, and not the solve alone.
    is_whole: bool = False


def barge(refinement: float, steps: int) -> Settings:
    """A few steps, of a length that shrinks with the cells, while the wave is at the barge."""
    step = 0.5 / refinement
    return {"Refinement": refinement, "Wave/Position": 300, "Time step": step,
            "End time": steps * step, "Output/Checkpoint interval": 0, **NO_FIELDS, **NO_REPORT}


def write_record(file: Path) -> None:
    """A solitary wave as a flume's gauge gives it: at 20 Hz, noisy, in steps of 0.001 feet."""
    noise, step = random.Random(1), 0.0003048
    rate = math.sqrt(0.75 * 9.81 * BEACH_AMPLITUDE) / BEACH_DEPTH
    levels = (BEACH_AMPLITUDE / math.cosh(rate * (row / 20 - 6.5)) ** 2 + noise.gauss(0, step / 3)
              for row in range(600))
    file.write_text("time,G4_M\n" + "".join(f"{265 + row / 20},{step * round(level / step)}\n"
                                            for row, level in enumerate(levels)))


def jobs(folder: Path) -> list[Job]:
    write_record(folder / "record.csv")
    initial: Settings = {"Wave/Type": "solitary", "Wave/Amplitude": BEACH_AMPLITUDE,
                         "Wave/Position": 2.2}
    record: Settings = {"Wave/File": f'"{folder}/record.csv"'}
    waves = {"a record": record, "an initial wave": initial}
    return [
        Job("the hump in 3D", "benchmarks/hump_3d.prm"),
        Job("the barge in 3D, four steps", BARGE, barge(2.5, 4)),
        Job("a marina's sea of 20 minutes", "benchmarks/marina_sea.prm", NO_REPORT),
        *(Job(f"{name} on the composite beach, {model}", BEACH,
              {"Model": model, **wave, **NO_REPORT})
          for model in ("pot", "sgn", "sv") for name, wave in waves.items()),
        Job("the paper's case, with its report", PAPER, is_whole=True),
        Job("the dam break, without one", "benchmarks/dam_break.prm", NO_REPORT, is_whole=True),
    ]
