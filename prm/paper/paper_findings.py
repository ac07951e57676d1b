"""The measurements that doc/paper.md sets beside the paper's claims. Heights are in amplitudes."""

from pathlib import Path

import numpy as np
from paper_fields import Fields
from paper_results import (BACK, FRONT, REFLECTED, TRANSMITTED, TRENDS, Family, bare_wall_runup,
                           contenders, relative)
from pontoon_report.results import Array, largest

PEAKS = (REFLECTED, FRONT, BACK, TRANSMITTED)


def peaks(folder: Path) -> None:
    print(f"\n{folder.name}: reflected, front, back, transmitted")
    for name, run in contenders(folder).items():
        print(f"  {name:9}", *(f"{relative(run, key):.4f}" for key in PEAKS))


def direction(curve: Array) -> str:
    values = curve[np.isfinite(curve)]
    steps = np.diff(values)
    trend = "rises" if (steps > 0).all() else "falls" if (steps < 0).all() else "turns"
    return f"{trend} {values[0]:.3f} to {values[-1]:.3f}"


def trends(folder: Path) -> None:
    family = Family(folder)
    print(f"\n{folder.name}: reflected; front; back; largest transmitted / back - 1; "
          "keel dry at; stopped at")
    for name in family.names:
        apart = largest(family.curve(name, TRANSMITTED) / family.curve(name, BACK) - 1)
        print(f"  {family.label(name):14}",
              *(direction(family.curve(name, key)) + ";" for key in TRENDS), f"{apart:.1%};",
              *family.x[family.has_dry_keel(name)], ";",
              *family.x[np.isnan(family.curve(name, FRONT))])


def models(folder: Path) -> None:
    family = Family(folder)
    print(f"\n{folder.name}: percent from Pot at", *family.x)
    for name in ("sgn", "sv"):
        for key in TRENDS:
            differences = 100 * (family.curve(name, key) / family.curve("pot", key) - 1)
            print(f"  {name:4}{key:22}", *(f"{value:+6.1f}" for value in differences))


def velocities(folder: Path) -> None:
    runs = contenders(folder)
    front, back = runs["Pot"].bodies[0]["x"]
    x, z = (grid.ravel() for grid in np.meshgrid(np.arange(front - 2.95, back + 3, 0.1),
                                                 np.arange(-0.95, 1, 0.1)))
    near = np.minimum(np.abs(x - front), np.abs(x - back)) < 0.5
    pot, sgn = (np.array([Fields(runs[model], time).velocity_at(x, z) for time in range(7, 13)])
                for model in ("Pot", "SGN (C1)"))
    print(f"\n{folder.name}: RMS of SGN's velocity less Pot's, over Pot's, from t = 7 to 12")
    for name, where in (("within half a depth of a face", near), ("further off", ~near)):
        share = np.nanmean((sgn - pot)[:, where] ** 2) / np.nanmean(pot[:, where] ** 2)
        print(f"  {name} {share ** 0.5:.0%}")


def gaps(folder: Path) -> None:
    family = Family(folder)
    print(f"\n{folder.name}: highest run-up on the wall, and where; range; largest back / front; "
          "deepest trough in the gap")
    for name in family.names:
        runup = family.curve(name, "runup_right_wall")
        print(f"  {family.label(name):14} {np.nanmax(runup):.3f} at {family.abscissa} = "
              f"{family.x[np.nanargmax(runup)]:g}; {direction(runup)};",
              f"{largest(family.curve(name, BACK) / family.curve(name, FRONT)):.2f};",
              f"{largest(family.curve(name, 'gauges[3].min_level')):.2f}")


def flume(folder: Path) -> None:
    print(f"\n{folder.name}: reflected crest at x = 22.5, transmitted crest at x = 57.5")
    for name, run in contenders(folder).items():
        reflected = run.gauges["G1"][run.gauges["time"] > 28].max()
        print(f"  {name:9} {reflected / run.amplitude:.3f}",
              f"{relative(run, 'gauges[1].max_level'):.3f}")


def print_all(output: Path) -> None:
    for pattern, show in (("03-*", peaks), ("0[567][ab]-*", trends), ("10?-*", models),
                          ("03-*", velocities), ("12-*", velocities), ("1?-flume", flume),
                          ("16?-gap", gaps), ("17-*", peaks)):
        for folder in sorted(output.glob(pattern)):
            show(folder)
    print(f"\n16-bare-wall: run-up {bare_wall_runup(output):.4f}")
