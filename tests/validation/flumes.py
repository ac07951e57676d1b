"""Runs the two flumes with regular waves, prints their errors and draws the pictures of the docs.

    /usr/bin/python3 tests/validation/flumes.py DATA [--pontoon PROGRAM] [--images FOLDER]

DATA holds the folders ntnu_section and dingemans_bar; doc/validation-flumes.md says where their
files can be had.
"""

import math
from pathlib import Path
from typing import Any

import numpy as np
import numpy.typing as npt

from bench import POT, STYLES, Bench, Result, Table, bench_from_command_line, panels, read_rows

GRAVITY = 9.81

SECTION_RUNS = {"022": 1.269, "041": 1.210, "072": 1.113}
SECTION_WIDTH = 0.586
SECTION_FIGURES = {"force_x": "horizontal force (N/m²)",
                   "force_z": "vertical force (N/m²)",
                   "transmission": "transmission"}

BAR_PERIOD = 2.02 * math.sqrt(2)
BAR_AMPLITUDE = 0.02
BAR_DEPTH = 0.8
BAR_GAUGES = [3.04, 9.44, 20.04, 26.04, 30.44, 37.04]
BAR_PROFILE = np.arange(0, 42.1, 0.25)


def harmonics(record: Table, period: float, start: float, count: int) -> npt.NDArray[np.complex128]:
    """The first three Fourier coefficients of each column after the time, over whole periods."""
    times = np.linspace(start, start + count * period, 200 * count, endpoint=False)
    signals = np.array([np.interp(times, record[:, 0], column) for column in record.T[1:]])
    waves = np.exp(-2j * math.pi / period * np.outer([1, 2, 3], times))
    return np.asarray(2 * waves @ signals.T / len(times))


def section_amplitudes(record: Table, period: float, delay: float) -> Table:
    """First harmonics over three periods, from so long after the paddle starts."""
    paddle = abs(record[:, 1])
    start = record[np.argmax(paddle > 0.05 * paddle.max()), 0]
    return np.asarray(abs(harmonics(record, period, start + delay, 3)[0]))


def measured_section(data: Path, run: str) -> tuple[float, Table]:
    """The incident amplitude, and the SECTION_FIGURES from 13, 14 and 15 s after the start."""
    period = SECTION_RUNS[run]
    empty = read_rows(data / f"ntnu_section/empty_1{run}.csv", 7)
    fixed = read_rows(data / f"ntnu_section/fixed_2{run}.csv", 10)
    incident = section_amplitudes(empty, period, 14)[1:5].mean()
    windows = np.array([section_amplitudes(fixed, period, delay) for delay in (13, 14, 15)])
    return incident, windows[:, [7, 8, 5]] / [SECTION_WIDTH, SECTION_WIDTH, 1] / incident


def computed_section(bench: Bench, settings: dict[str, object]) -> Table:
    summary = bench.run("ntnu_section.prm", {"Output/Field interval": 0, **settings}).summary
    return np.array([summary["harmonic"][name] for name in SECTION_FIGURES], dtype=float)


def ntnu_section(bench: Bench) -> None:
    figure, axes = panels(1, 3, 3.2)
    print("NTNU section:", ", ".join(SECTION_FIGURES))
    for run, period in SECTION_RUNS.items():
        incident, windows = measured_section(bench.data, run)
        flume = windows[1]
        wave: dict[str, object] = {"Wave/Period": period, "Wave/Amplitude": f"{incident:.4f}"}
        pot = computed_section(bench, wave)
        sharp = computed_section(bench, {**wave, "Body/Draft": 0.2})
        finer = computed_section(bench, {**wave, "Refinement": 1.5})
        print(f"  period {period}, amplitude {incident:.4f}")
        for label, values in {"flume": flume, "Pot": pot}.items():
            print(f"    {label:22}", *(f"{value:7.4g}" for value in values))
        for label, ratios in {"error": pot / flume, "with sharp corners": sharp / flume,
                              "flume from 13 s": windows[0] / flume,
                              "flume from 15 s": windows[2] / flume,
                              "change on a finer mesh": finer / pot}.items():
            print(f"    {label:22}", *(f"{ratio - 1:+7.2%}" for ratio in ratios))
        for k, axis in enumerate(axes):
            axis.plot(period, flume[k], "k.", markersize=9, label="flume", zorder=3)
            axis.plot(period, pot[k], "o", markersize=9, fillstyle="none", **POT)
            axis.plot(period, sharp[k], "x", color="0.5", label="Pot, sharp corners")
    for axis, title in zip(axes, SECTION_FIGURES.values()):
        axis.set(title=title, xlabel="period (s)", xlim=(1.08, 1.3),
                 ylim=(0, 1.1 * axis.get_ylim()[1]))
    axes[0].legend(handles=axes[0].lines[:3], loc="lower left")
    bench.save(figure, "ntnu-section.png")


def computed_bar(bench: Bench, settings: dict[str, object]) -> Result:
    """A run with the flume's gauges, followed by those of BAR_PROFILE."""
    positions = ", ".join(f"{x:g}" for x in [*BAR_GAUGES, *BAR_PROFILE])
    return bench.run("dingemans_bar.prm",
                     {"Gauges/Positions": positions, "Output/Field interval": 0, **settings})


def bar_amplitudes(result: Result) -> Table:
    """By harmonic and gauge, over the last three periods."""
    return np.abs(harmonics(result.gauges, BAR_PERIOD, result.gauges[-1, 0] - 3 * BAR_PERIOD, 3))


def energy_flux(amplitudes: Table) -> float:
    """Of free linear harmonics off the bar, over density times gravity."""
    frequencies = 2 * math.pi / BAR_PERIOD * np.arange(1, len(amplitudes) + 1)
    kh = np.linspace(0.01, 10, 10000)
    dispersion = np.sqrt(GRAVITY / BAR_DEPTH * kh * np.tanh(kh))
    group_velocities = np.interp(frequencies, dispersion, BAR_DEPTH * np.gradient(dispersion, kh))
    return float(amplitudes**2 @ group_velocities / 2)


def print_bar_errors(flume: Table, computed: dict[str, Table]) -> None:
    print("Dingemans' bar: harmonics 1 to 3 by gauge; mm, and errors over the incident amplitude")
    for name, amplitudes in {"flume": flume, **computed}.items():
        share = energy_flux(amplitudes[:, 5]) / energy_flux(amplitudes[:1, :2].mean(axis=1))
        print(f"  {name}: {share:.1%} of the energy flux before the bar reaches the last gauge")
        for row, errors in zip(amplitudes, (amplitudes - flume) / BAR_AMPLITUDE):
            print("   ", *(f"{1000 * value:5.1f}" for value in row), "  ",
                  *(f"{error:+6.1%}" for error in errors if name != "flume"))


def draw_bar_records(axes: Any, record: Table, gauges: Table, style: dict[str, str]) -> None:
    """Moves the computed records by the one time that puts the first gauge in phase."""
    first = [harmonics(table[:, :2], BAR_PERIOD, 55, 3)[0, 0] for table in (gauges, record)]
    shift = np.angle(first[0] / first[1]) * BAR_PERIOD / (2 * math.pi)
    for axis, level in zip(axes, gauges.T[1:]):
        axis.plot(gauges[:, 0] + shift, 1000 * level, **style)


def dingemans_bar(bench: Bench) -> None:
    record = read_rows(bench.data / "dingemans_bar/Dingemans.csv", 7)
    record[:, 1:] -= BAR_DEPTH
    # The third harmonic, which is the slowest, has reached the last gauge by 45 s.
    flume = np.abs(harmonics(record, BAR_PERIOD, 45, 8))
    results = {model: computed_bar(bench, {"Model": model}) for model in ("sgn", "pot")}
    computed = {model: bar_amplitudes(result)[:, :6] for model, result in results.items()}
    print_bar_errors(flume, computed)
    for model, amplitudes in computed.items():
        finer = bar_amplitudes(computed_bar(bench, {"Model": model, "Refinement": 1.5}))[:, :6]
        print(f"  {model} changes on a finer mesh by at most "
              f"{abs(finer - amplitudes).max() / BAR_AMPLITUDE:.2%}")

    figure, axes = panels(3, 3, 7)
    for result, style in zip(results.values(), (STYLES["sgn"], POT)):
        for axis, profile in zip(axes, bar_amplitudes(result)[:, 6:]):
            axis.plot(BAR_PROFILE, 1000 * profile, **style)
        draw_bar_records(axes[3:], record, result.gauges, style)
    for axis, row, name in zip(axes, flume, ("first", "second", "third")):
        axis.plot(BAR_GAUGES, 1000 * row, "ko", markersize=4, label="flume")
        axis.axvspan(11.01, 33.07, color="0.93")
        axis.axvspan(23.04, 27.04, color="0.85")
        axis.set(title=f"{name} harmonic (mm)", xlabel="x (m)", ylim=(0, 27))
    for axis, level, x in zip(axes[3:], record.T[1:], BAR_GAUGES):
        axis.plot(record[:, 0], 1000 * level, "k.", markersize=2)
        axis.set(title=f"level at x = {x} (mm)", xlabel="time (s)", xlim=(55, 61), ylim=(-40, 60))
    axes[2].legend(loc="upper left")
    bench.save(figure, "dingemans-bar.png")


def main() -> None:
    bench = bench_from_command_line("Compare Pot with two flumes of regular waves.")
    ntnu_section(bench)
    dingemans_bar(bench)


if __name__ == "__main__":
    main()
