#!/usr/bin/python3
"""Runs every study of the paper's sections 3 and 4, draws its figures, and prints what they show.

Each study leaves a folder with its own report.html. doc/paper.md discusses the results.
"""

import argparse
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent

AMPLITUDES = "Wave/Amplitude=0.1:0.6:0.05"
DRAFTS = "Body/Draft=0.1:0.9:0.1"
LENGTHS = "Body/Length=0.625,1.25,2.5,3.75,5,7.5,10"
THREE_AMPLITUDES = "Wave/Amplitude=0.1,0.2,0.4"
THREE_DRAFTS = "Body/Draft=0.2,0.5,0.8"
THREE_LENGTHS = "Body/Length=0.625,2.5,10"
MODELS = "Model=pot,sgn,sv"
FIELDS = "--set 'Output/Field interval=0.5'"


def sweep(file: str, *variations: str) -> str:
    return f"sweep {file} " + " ".join(f"--vary '{variation}'" for variation in variations)


# The arguments of `pontoon` by the folder they fill, whose name starts with the paper's figures.
STUDIES = {
    "03-04-08-09-11-models": f"compare solitary.prm {FIELDS}",
    "05a-amplitude": sweep("trends.prm", THREE_DRAFTS, AMPLITUDES),
    "05b-amplitude": sweep("trends.prm", THREE_LENGTHS, AMPLITUDES),
    "06a-draft": sweep("trends.prm", THREE_AMPLITUDES, DRAFTS),
    "06b-draft": sweep("trends.prm", THREE_LENGTHS, DRAFTS),
    "07a-length": sweep("trends.prm", THREE_AMPLITUDES, LENGTHS),
    "07b-length": sweep("trends.prm", THREE_DRAFTS, LENGTHS),
    "10a-amplitude": sweep("trends.prm", MODELS, AMPLITUDES),
    "10b-draft": sweep("trends.prm", MODELS, DRAFTS),
    "10c-length": sweep("trends.prm", MODELS, LENGTHS),
    "12-short-body": f"compare short_body.prm {FIELDS}",
    "13-flume": "compare flume.prm",
    "14-flume": "compare flume_deep_body.prm",
    "15-flume": "compare flume_high_wave.prm",
    "16a-gap": sweep("gap.prm", "Body/Length=1.25,2.5,5,8,10,12",
                     "Basin/Gap=0.025:0.2:0.025,0.25:0.5:0.05,0.6:1:0.1"),
    "16b-gap": sweep("gap.prm", "Basin/Gap=0.05,0.1,0.2,0.5,1", "Body/Length=0.5,1:12:1"),
    "16-bare-wall": "run bare_wall.prm",
    "17-cutout": "compare cutout.prm",
    "17-flat-keel": "compare trends.prm",
}


def run_studies(pontoon: Path, output: Path) -> None:
    for name, line in STUDIES.items():
        print(f"{name}: pontoon {line}", flush=True)
        command = [str(pontoon), *shlex.split(line), "--output", str(output / name),
                   "--overwrite", "--quiet", "--set", "Output/Check resolution=false"]
        if status := subprocess.run(command, cwd=HERE, stdout=subprocess.DEVNULL).returncode:
            sys.exit(f"{name} ended with status {status}.")


def main() -> None:
    built = HERE.parents[1] / "build" / "pontoon"
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--pontoon", default=str(built) if built.exists() else "pontoon",
                        help="the executable (default: the one in build/, or on the PATH)")
    parser.add_argument("--output", type=Path, default=Path("output-paper"),
                        help="where results replace those of an earlier call (%(default)s)")
    parser.add_argument("--draw-only", action="store_true", help="use the results already there")
    arguments = parser.parse_args()
    found = shutil.which(arguments.pontoon)
    if found is None:
        sys.exit(f"There is no {arguments.pontoon}. Build it with ./bootstrap run.")
    pontoon, output = Path(found).resolve(), arguments.output.resolve()

    if not arguments.draw_only:
        run_studies(pontoon, output)

    # The report's package lies in the build directory, or under the installation's prefix.
    sys.path.extend(str(prefix / "share/pontoon/python") for prefix in pontoon.parents[:2])
    sys.dont_write_bytecode = True
    from paper_figures import draw_all
    from paper_findings import print_all
    draw_all(output)
    print_all(output)
    print(f"\nThe pictures are in {output}.")


if __name__ == "__main__":
    main()
