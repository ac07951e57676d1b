"""Runs the two flumes with floating bodies, prints their errors and draws the pictures of the docs.

    /usr/bin/python3 tests/validation/floating.py DATA [--pontoon PROGRAM] [--images FOLDER]

DATA holds the folders ntnu_floating and ren_free_box; doc/validation-floating.md says where their
files can be had.
"""

import csv
import math
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from bench import POT, Bench, Table, bench_from_command_line, panels, read_rows

SECTION_COLUMNS = {"heave": ("heave_camera", "heave_accel"),
                   "pitch": ("roll_camera", "roll_accel"),
                   "transmission": ("transmission",)}

BOX_PERIOD = 1.2
BOX_DEPTH = 0.4
BOX_WAVENUMBER = 2 * math.pi / 1.93625
BOX_RUNS = {"H004": 0.02, "H010": 0.05}
BOX_UNITS = {"Surge": BOX_DEPTH, "Heave": BOX_DEPTH, "Pitch": BOX_WAVENUMBER * BOX_DEPTH}


@dataclass(frozen=True)
class Wave:
    pitches: bool
    period: float
    amplitude: float
    wavenumber: float


def section_readings(data: Path) -> dict[Wave, dict[str, list[float]]]:
    """All that the instruments have read, in all repeats of each wave."""
    readings: dict[Wave, dict[str, list[float]]] = defaultdict(lambda: defaultdict(list))
    with (data / "ntnu_floating/response.csv").open() as file:
        for row in csv.DictReader(file):
            wave = Wave("roll" in row["free"],
                        *(float(row[name]) for name in ("period_s", "amplitude_m", "k_per_m")))
            for name, columns in SECTION_COLUMNS.items():
                readings[wave][name] += [float(row[column]) for column in columns if row[column]]
    return readings


def ntnu_floating(bench: Bench) -> None:
    figure, axes = panels(1, 3, 3.4)
    print("NTNU afloat: the flume's band, Pot, and how far that lies outside the band")
    for wave, readings in section_readings(bench.data).items():
        summary = bench.run("ntnu_floating.prm", {
            "Wave/Period": wave.period, "Wave/Amplitude": wave.amplitude,
            "Body/Freedom": "surge, heave" + ", pitch" * wave.pitches,
            "Output/Field interval": 0}).summary
        cells = [f"{wave.period:.3f}", f"{1000 * wave.amplitude:.1f}"]
        for axis, (name, values) in zip(axes, readings.items()):
            if not values:
                continue
            low, high = min(values), max(values)
            pot = summary["harmonic"][name] or math.nan
            pot /= wave.wavenumber if name == "pitch" else 1
            nearest = min(max(pot, low), high)
            error = (f"{pot - nearest:+.2f}" if name == "transmission"
                     else f"{pot / nearest - 1:+.0%}")
            cells.append(f"{name} {low:.2f} to {high:.2f}, {pot:.2f}, {error}")
            shade = "k" if wave.pitches else "0.6"
            axis.plot([wave.period] * 2, [low, high], "-_", color=shade, zorder=3)
            axis.plot(wave.period, pot, "o" if wave.pitches else "s", fillstyle="none", **POT)
        print(" ", " | ".join(cells))
    for axis, title in zip(axes, ("heave / a", "pitch / k a", "transmission")):
        axis.set(title=title, xlabel="period (s)", ylim=(0, None))
    bench.save(figure, "ntnu-floating.png")


def swing_and_drift(times: Table, values: Table) -> tuple[float, float]:
    """The amplitude and slope of the sine and line that fit best, at any period near the wave's.

    A body that drifts meets the waves at a longer period.
    """
    fits = []
    for period in np.linspace(BOX_PERIOD, 1.15 * BOX_PERIOD, 61):
        phases = 2 * math.pi * times / period
        terms = np.column_stack([np.cos(phases), np.sin(phases), times, np.ones_like(times)])
        weights, misfit = np.linalg.lstsq(terms, values, rcond=None)[:2]
        fits.append((misfit[0], math.hypot(*weights[:2]), weights[2]))
    return min(fits)[1:]


def ren_free_box(bench: Bench) -> None:
    figure, axes = panels(2, 3, 5)
    print("Ren's box: the flume, Pot, and the error")
    for row, (run, amplitude) in zip(axes.reshape(2, 3), BOX_RUNS.items()):
        forces = bench.run("ren_free_box.prm",
                           {"Wave/Amplitude": amplitude, "Output/Field interval": 0}).forces
        for axis, (name, unit) in zip(row, BOX_UNITS.items()):
            flume = read_rows(bench.data / "ren_free_box" / (run + name), 2) * [BOX_PERIOD, unit]
            last = forces[forces["time"] > forces["time"][-1] - np.ptp(flume[:, 0])]
            times, motion = last["time"] - last["time"][0], last["body1_" + name.lower()]
            measured, computed = swing_and_drift(*flume.T), swing_and_drift(times, motion)
            labels = [name, "Drift"][:1 + (name == "Surge")]
            for label, one, other in zip(labels, measured, computed):
                print(f"  {run} {label}: {one:.4f}, {other:.4f}, {other / one - 1:+.0%}")
            axis.plot(flume[:, 0], flume[:, 1] - flume[:, 1].mean(), "k.", markersize=3)
            axis.plot(times, motion - motion.mean(), **POT)
            axis.set(title=f"{name.lower()}, waves of {200 * amplitude:g} cm", xlabel="time (s)")
    bench.save(figure, "ren-free-box.png")


def main() -> None:
    bench = bench_from_command_line("Compare Pot with two flumes of floating bodies.")
    ntnu_floating(bench)
    ren_free_box(bench)


if __name__ == "__main__":
    main()
