"""Measures Pontoon's speed and memory, and prints the results as Markdown tables.

It exits with status 1 if a work misses its accuracy. Times are only reported.
"""

import argparse
import sys
from operator import attrgetter
from pathlib import Path

from jobs import BARGE, NO_FIELDS, barge, jobs
from measure import ROOT, Bench, RunFailed, Settings
from works import BASELINE, PAPER, POT, WORKS

MODELS = ("pot", "sgn", "sv")


def print_row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def print_head(title: str, *columns: str) -> None:
    print(f"\n## {title}\n")
    print_row(*columns)
    print_row(*["---"] * len(columns))


def time_works(bench: Bench) -> bool:
    print_head("Time to a stated accuracy", "work", "error", "bound", "solve (s)", "process (s)",
               "memory (MB)")
    accurate = True
    results = [bench.run(work.file, work.settings) for work in WORKS]
    baseline, pot = results[WORKS.index(BASELINE)], results[WORKS.index(POT)]
    for work, result in zip(WORKS, results):
        error = work.error(result.summary)
        bound = min(work.bound, BASELINE.error(baseline.summary)) if work is POT else work.bound
        accurate &= error <= bound
        print_row(work.name, f"{error:.2e}" + ("" if error <= bound else " MISSED"), f"{bound:.1e}",
                  f"{result.solve_seconds:.3g}", f"{result.process_seconds:.2f}",
                  f"{result.megabytes:.0f}")
    print(f"\nPot is {baseline.solve_seconds / pot.solve_seconds:.0f} times faster than pot-fd.")
    return accurate


def time_jobs(bench: Bench) -> None:
    programs = [bench.pontoon, *([str(bench.earlier)] if bench.earlier else [])]
    print_head("Where users wait", "job", "timed", "this build (s)",
               *(["the earlier one (s)", "times faster"] if bench.earlier else []))
    for job in jobs(bench.directory):
        # In turns, so that a busy spell of the machine slows both.
        rounds = [[bench.run_as_user(program, job.file, job.settings) for program in programs]
                  for _ in range(bench.repeats)]
        times = [min(result.process_seconds if job.is_whole else result.solve_seconds
                     for result in results) for results in zip(*rounds)]
        print_row(job.name, "command" if job.is_whole else "solve",
                  *(f"{time:.3g}" for time in times),
                  *(f"{time / times[0]:.1f}" for time in times[1:]))


def time_sweep(bench: Bench) -> None:
    if len(bench.cores) < 2:
        print("\nThe sweep needs two cores.")
        return
    print_head("A sweep of 100 Pot cases", "refinement", "one core (s)", "two cores (s)",
               "speed-up", "without loading")
    variations = ["Wave/Amplitude=0.12:0.3:0.02", "Body/Draft=0.4:0.85:0.05"]
    loading = bench.idle.wall_seconds
    for refinement in (1, 1.5):
        one, two = (min(bench.sweep(PAPER, {"Refinement": refinement}, variations, cores)
                        for _ in range(bench.repeats)) for cores in (1, 2))
        print_row(refinement, f"{one:.2f}", f"{two:.2f}", f"{one / two:.2f}",
                  f"{(one - loading) / (two - loading):.2f}")


def print_growth(bench: Bench, title: str, cases: list[tuple[int, Settings]]) -> None:
    print_head(title, "model", "factor", "unknowns", "steps", "step (us)", "step per unknown (ns)",
               "memory (MB)")
    for model in MODELS:
        for factor, settings in cases:
            result = bench.run(PAPER, {"Model": model, **NO_FIELDS, **settings}, repeats=1)
            unknowns, steps = result.summary["unknowns"], result.summary["steps"]
            step = result.solve_seconds / steps
            print_row(model, factor, f"{unknowns:,.0f}", f"{steps:,.0f}", f"{step * 1e6:,.1f}",
                      f"{step / unknowns * 1e9:.1f}", f"{result.megabytes:.1f}")


def time_lengths(bench: Bench) -> None:
    # A ripple all along the basin leaves no still water that a model could skip.
    ripple: Settings = {"Wave/Type": "function", "Wave/Level": "0.02 * cos(2 * pi * x / 10)"}
    print_growth(bench, "Against the basin's length",
                 [(n, {"Basin/Length": 45 * n, **ripple}) for n in (1, 10, 100)])


def time_steps(bench: Bench) -> None:
    print_growth(bench, "Against the number of steps",
                 [(n, {"End time": 25 * n, "Wave/Amplitude": 0.1}) for n in (1, 10, 100)])


def time_space(bench: Bench) -> None:
    print_head("Three dimensions against the size", "unknowns", "first iterations",
               "mean iterations", "solve (s)", "memory (MB)", "memory per unknown (kB)")
    for refinement in (0.9, 1.5, 2.5, 4.3):
        result = bench.run(BARGE, barge(refinement, 4), repeats=1)
        unknowns, iterations = result.summary["unknowns"], result.summary["laplace"]
        print_row(f"{unknowns:,.0f}", f"{iterations['first_iterations']:.0f}",
                  f"{iterations['mean_iterations']:.1f}", f"{result.solve_seconds:.3g}",
                  f"{result.megabytes:,.0f}", f"{result.megabytes / unknowns * 1e3:.2f}")


def time_ranks(bench: Bench) -> None:
    if len(bench.cores) < 2:
        print("\nTwo ranks need two cores.")
        return
    print_head("One rank and two", "unknowns", "steps", "one (s)", "two (s)", "speed-up",
               "largest difference over the amplitude")
    for steps in (16, 64):
        rounds = [[bench.run_ranks(BARGE, barge(2, steps), ranks) for ranks in (1, 2)]
                  for _ in range(bench.repeats)]
        one, two = (min(results, key=attrgetter("solve_seconds")) for results in zip(*rounds))
        difference = max(abs(a[key] - b[key]) for key in ("max_level", "min_level")
                         for a, b in zip(one.summary["gauges"], two.summary["gauges"])
                         if a[key] is not None)
        print_row(f"{one.summary['unknowns']:,.0f}", steps, f"{one.solve_seconds:.3g}",
                  f"{two.solve_seconds:.3g}", f"{one.solve_seconds / two.solve_seconds:.2f}",
                  f"{difference / one.summary['wave_amplitude']:.1e}")


def time_library(bench: Bench) -> None:
    print_head("deal.II's own means for a stage", "case", "unknowns", "Pot's whole stage (ms)",
               "MatrixFree::update_mapping", "FEValues and SparseMatrix", "UMFPACK")
    settings: Settings = {"Additional shared libraries": bench.library("library_stage"),
                          **NO_FIELDS}
    for file in (PAPER, BARGE):
        result = bench.run(file, settings)
        stage = result.solve_seconds / (6 * result.summary["steps"])
        times = map(result.summary["library"].get, ("update_mapping", "assemble", "umfpack"))
        print_row(file, f"{result.summary['unknowns']:,.0f}",
                  *(f"{1e3 * time:.3g}" if time else "" for time in (stage, *times)))


def draw_errors(bench: Bench) -> None:
    print_head("Error against time", "work", "refinement", "error", "solve (s)")
    curves = {}
    for work in (work for work in WORKS if work.refinements):
        points = []
        for refinement in work.refinements:
            settings: Settings = {**work.settings, "Refinement": refinement}
            if work.time_step:
                settings["Time step"] = work.time_step / refinement
            result = bench.run(work.file, settings, repeats=1)
            points.append((result.solve_seconds, work.error(result.summary)))
            print_row(work.name, refinement, f"{points[-1][1]:.2e}", f"{points[-1][0]:.3g}")
        curves[work.name] = points

    # Only now: the memory of this process would count toward that of its children.
    from picture import draw
    file = bench.directory / "error_against_time.png"
    draw(curves, file)
    print(f"\nThe picture is {file}.")


PARTS = {"works": time_works, "jobs": time_jobs, "sweep": time_sweep, "length": time_lengths,
         "steps": time_steps, "space": time_space, "ranks": time_ranks, "library": time_library,
         "picture": draw_errors}


def main() -> int:
    parser = argparse.ArgumentParser(prog="./bootstrap benchmark", description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART",
                        help=f"any of {', '.join(PARTS)}; by default all")
    parser.add_argument("--build", type=Path, default=ROOT / "build", help="the build directory")
    parser.add_argument("--earlier", type=Path, metavar="PROGRAM",
                        help="the pontoon of another build, which `jobs` times beside this one")
    parser.add_argument("--repeats", type=int, default=3, choices=range(1, 100), metavar="N",
                        help="a work's time is the best of this many runs; by default 3")
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(PARTS):
        parser.error(f"there is no part {unknown.pop()}; choose from {', '.join(PARTS)}")

    try:
        bench = Bench(arguments.build.resolve(), arguments.repeats, arguments.earlier)
        print(f"Loading the libraries takes {bench.idle.wall_seconds:.2f} s, which the process's "
              f"time includes, and {bench.idle.megabytes:.0f} MB, which the memory does not.")
        outcomes = [PARTS[name](bench) for name in PARTS if name in (arguments.parts or PARTS)]
    except RunFailed as error:
        print(f"A run has failed: {error}", file=sys.stderr)
        return 1
    return int(False in outcomes)


if __name__ == "__main__":
    sys.exit(main())
