"""Runs the elliptic shoal in time and in frequency, prints the errors and draws the picture.

    /usr/bin/python3 tests/validation/shoal.py DATA [--pontoon PROGRAM] [--images FOLDER]

DATA holds the folder berkhoff_shoal; doc/validation-shoal.md says where its files can be had.
"""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from bench import POT, Table, bench_from_command_line, panels, read_rows

FILE = "berkhoff_shoal.prm"
AMPLITUDE, PERIOD, CENTRE = 0.0232, 1, 10


@dataclass
class Section:
    title: str
    axis: str

    # From the shoal's centre, and the amplitudes over the incident one.
    along: Table
    places: list[tuple[float, float]]
    measured: Table


def read_sections(folder: Path) -> list[Section]:
    sections = []
    for number, x in enumerate((1, 3, 5, 7, 9), 1):
        y, millimetres = read_rows(folder / f"section{number}.dat", 2).T
        sections.append(Section(f"x = {x} m", "y (m)", y, [(x, own) for own in y],
                                millimetres / 1000 / AMPLITUDE))
    upwave, *columns = read_rows(folder / "section678.dat", 4).T
    for y, millimetres in zip((-2, 0, 2), columns):
        sections.append(Section(f"y = {y} m", "x (m)", -upwave, [(-own, y) for own in upwave],
                                millimetres / 1000 / AMPLITUDE))
    return sections


def half_heights(gauges: Table) -> Table:
    """Half the mean height of the last three waves, as the flume's amplitudes are."""
    ends = gauges[-1, 0] - PERIOD * np.arange(3)
    waves = [gauges[(gauges[:, 0] >= end - PERIOD) & (gauges[:, 0] <= end), 1:] for end in ends]
    return np.mean([np.ptp(wave, axis=0) for wave in waves], axis=0) / 2


def main() -> None:
    bench = bench_from_command_line("Compare Pot with the waves behind an elliptic shoal.")
    sections = read_sections(bench.data / "berkhoff_shoal")
    places = [place for section in sections for place in section.places]
    settings = {"Gauges/Positions": ", ".join(f"({CENTRE + x}, {CENTRE + y})" for x, y in places)}
    linear = bench.respond(FILE, settings, PERIOD)
    curves = {"run": (half_heights(bench.run(FILE, settings).gauges) / AMPLITUDE, "-"),
              "response": (np.array([linear[f"G{n + 1}"] for n in range(len(places))]), ":")}

    figure, axes = panels(2, 4, 5)
    starts = np.cumsum([len(section.places) for section in sections])[:-1]
    print("Root mean square errors over the incident amplitude: by section, and of all gauges")
    for name, (values, line) in curves.items():
        errors = []
        for axis, section, own in zip(axes, sections, np.split(values, starts)):
            axis.plot(section.along, own, line, color=POT["color"], label=name)
            errors.append(own - section.measured)
        print(f"  {name}:", *(f"{np.sqrt(np.mean(own**2)):.1%}"
                              for own in [*errors, np.concatenate(errors)]))
    for axis, section in zip(axes, sections):
        axis.plot(section.along, section.measured, "k.", markersize=4, label="basin")
        axis.set(title=section.title, xlabel=section.axis, ylim=(0, 2.6))
    axes[0].legend()
    bench.save(figure, "berkhoff-shoal.png")


if __name__ == "__main__":
    main()
