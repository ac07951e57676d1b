"""Draws report.html in an output folder. Arguments: run|compare|converge|sweep|response FOLDER."""

import gc
import importlib
import os
import sys
from pathlib import Path

KINDS = ("run", "compare", "converge", "sweep", "response")


def main(arguments: list[str]) -> None:
    if len(arguments) != 2 or arguments[0] not in KINDS:
        sys.exit(__doc__)

    # Idle BLAS threads only cost time, and so does the search for cycles in so short a process.
    gc.disable()
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

    folder = Path(arguments[1]).resolve()
    page = importlib.import_module(f"pontoon_report.{arguments[0]}_page").build(folder)
    page.write(folder / "report.html")


if __name__ == "__main__":
    main(sys.argv[1:])
    # The page is closed, and taking NumPy apart would add a sixth to the time.
    os._exit(0)
