"""Runs the three laboratory beaches, prints their errors and draws the pictures of the docs.

    /usr/bin/python3 tests/validation/beaches.py DATA [--pontoon PROGRAM] [--images FOLDER]

DATA holds the folders synolakis_beach, composite_beach and mase_kirby;
doc/validation-beaches.md says where their files can be had.
"""

import math
from typing import Any

import numpy as np

from bench import STYLES, Bench, Table, bench_from_command_line, panels, read_rows

SHORE = 100.0
SLOPE = 19.85

# Manning's coefficient of glass and painted steel, 0.01 s/m^(1/3), in the units of a flume 0.3 m
# deep. It is a handbook value, and was not fitted.
SMOOTH_FLUME = 0.01 * math.sqrt(9.81) / 0.3 ** (1 / 6)


def profiles(bench: Bench, offshore: Table, times: list[float],
             settings: dict[str, object]) -> Table:
    """The level on the plane beach by time and place, NaN where it is dry."""
    positions = ", ".join(f"{SHORE - x:.6f}" for x in offshore)
    settings = {"Gauges/Positions": positions, "Output/Record interval": 0.25, **settings}
    gauges = bench.run("synolakis_beach.prm", settings).gauges
    return np.array([gauges[np.argmin(abs(gauges[:, 0] - time)), 1:] for time in times])


def runup(bench: Bench, settings: dict[str, object]) -> float:
    return float(bench.run("synolakis_beach.prm", settings).summary["runup_shoreline"])


def flume_case(model: str, height: float, end_time: float) -> dict[str, object]:
    """Synolakis' wave of another height, with the flume's friction."""
    wavenumber = math.sqrt(0.75 * height)
    wave = f"{height} / cosh({wavenumber} * (x - {SHORE - SLOPE}) + acosh(sqrt(20)))^2"
    return {"Model": model, "End time": end_time, "Basin/Length": SHORE + 3 + 50 * height,
            "Wave/Level": wave, "Wave/Velocity": wave,
            "Shallow water/Manning coefficient": SMOOTH_FLUME}


def synolakis_solution(bench: Bench) -> None:
    table = read_rows(bench.data / "synolakis_beach/canonical_profiles.txt", 9)
    times = [35.0 + 5 * k for k in range(8)]
    computed = profiles(bench, table[:, 0], times, {})
    highest = np.nanmax(table[:, 1:])
    figure, axes = panels(2, 4, 4.6)
    print("Synolakis' solution, SV: time, rms and largest error over the highest level")
    for axis, time, exact, level in zip(axes, times, table[:, 1:].T, computed):
        error = abs(level - exact) / highest
        print(f"  {time:g}  {np.sqrt(np.nanmean(error**2)):.2%}  {np.nanmax(error):.2%}")
        axis.plot(table[::3, 0], exact[::3], "k.", markersize=3, label="Synolakis")
        axis.plot(table[:, 0], level, **STYLES["sv"])
        axis.plot([-2, 0.8], [2 / SLOPE, -0.8 / SLOPE], color="0.6")
        axis.set(title=f"t = {time:g}", xlim=(-2, 12), ylim=(-0.04, 0.1))
    axes[0].legend()
    figure.supxlabel("distance offshore / depth")
    figure.supylabel("level / depth")
    bench.save(figure, "synolakis-solution.png")
    finer = profiles(bench, table[:, 0], times, {"Refinement": 3})
    print(f"  largest error on cells a third as wide "
          f"{np.nanmax(abs(finer - table[:, 1:].T)) / highest:.2%}")
    print(f"  run-up {runup(bench, {}):.4f}; the tables' highest level is {highest:.4f}")


def flume_profiles(bench: Bench, height: float, times: list[float], axes: Any) -> None:
    names = [f"Case{height:g}.t={time:g}".replace(".", "_", 1) for time in times]
    records = [read_rows(bench.data / "synolakis_beach" / name, 2) for name in names]
    offshore = np.arange(-2, 20, 0.05)
    for model, style in STYLES.items():
        computed = profiles(bench, offshore, times, flume_case(model, height, times[-1]))
        errors = []
        for axis, record, level in zip(axes, records, computed):
            axis.plot(offshore, level, **style)
            error = np.interp(record[:, 0], offshore, level, np.nan, np.nan) - record[:, 1]
            errors.append(f"{np.sqrt(np.nanmean(error**2)) / height:.1%}")
        print(f"  {height}  {model}  {'  '.join(errors)}")
    for axis, record, time in zip(axes, records, times):
        axis.plot(record[:, 0], record[:, 1], "k.", markersize=3, label="flume")
        axis.set(title=f"H = {height}, t = {time:g}", xlim=(-2, 20), xlabel="offshore / depth",
                 ylabel="level / depth")


def flume_runup(bench: Bench, axis: Any) -> None:
    measured = read_rows(bench.data / "synolakis_beach/Lab_runup.txt", 2)
    heights = [0.01, 0.0185, 0.04, 0.1, 0.3]
    axis.loglog(measured[:, 0], measured[:, 1], "k.", markersize=3)
    computed = {model: [runup(bench, flume_case(model, height, 90)) for height in heights]
                for model in STYLES}
    for k, height in enumerate(heights):
        near = np.log(measured[abs(np.log(measured[:, 0] / height)) < math.log(1.5)])
        flume = math.exp(np.polyval(np.polyfit(near[:, 0], near[:, 1], 1), math.log(height)))
        print(f"  {height}  {flume:.4f}  {computed['sv'][k]:.4f}  {computed['sgn'][k]:.4f}")
    for model, style in STYLES.items():
        axis.loglog(heights, computed[model], **style)
    axis.set(title="run-up", xlabel="H / depth", ylabel="run-up / depth")


def synolakis_flume(bench: Bench) -> None:
    figure, axes = panels(3, 3, 6.6)
    print("Synolakis' flume: height, model, rms error over the height at each time")
    flume_profiles(bench, 0.0185, [30, 40, 50, 60], axes[:4])
    flume_profiles(bench, 0.3, [15, 20, 25, 30], axes[4:8])
    print("Run-up: height, flume (a power law through the runs within a factor of 1.5), SV, SGN")
    flume_runup(bench, axes[8])
    axes[0].legend()
    bench.save(figure, "synolakis-flume.png")


def composite_beach(bench: Bench) -> None:
    file = (bench.data / "composite_beach/ts3a.txt").resolve()
    measured = read_rows(file, 8)
    linear = read_rows(file.with_name("ts3a_analytical.txt"), 9)
    results = {model: bench.run("composite_beach.prm", {"Model": model, "Wave/File": file})
               for model in STYLES}
    figure, axes = panels(4, 2, 7)
    print("Composite beach: gauge, crest in the flume and its still reading (mm), SV, SGN, linear")
    for k, axis in enumerate(axes[:7], 1):
        levels = [measured[:, k].max(), measured[measured[:, 0] < 268, k].mean()]
        axis.plot(measured[:, 0], 1000 * measured[:, k], "k.", markersize=2, label="flume")
        for model, result in results.items():
            levels.append(result.gauges[:, k].max())
            times = result.gauges[:, 0] + measured[0, 0]
            axis.plot(times, 1000 * result.gauges[:, k], **STYLES[model])
        axis.set(title=f"G{k + 3}", xlim=(268, 292), xlabel="time (s)", ylabel="level (mm)")
        print(f"  G{k + 3}", *(f"{1000 * level:.2f}" for level in [*levels, linear[:, k].max()]))
    runups = [result.summary["runup_right_wall"] for result in results.values()]
    print("  wall", *(f"{1000 * level:.2f}" for level in [*runups, linear[:, 8].max()]))
    axes[7].axis("off")
    axes[7].legend(*axes[0].get_legend_handles_labels(), loc="center")
    bench.save(figure, "composite-beach.png")


def mase_kirby(bench: Bench) -> None:
    file = (bench.data / "mase_kirby/run2.csv").resolve()
    table = read_rows(file, 13)
    gauges = bench.run("mase_kirby.prm", {"Wave/File": file}).gauges
    rows = table[(table[:, 0] >= 10) & (table[:, 0] <= gauges[-1, 0])]
    time, measured = rows[:, 0], rows[:, 5:].T
    computed = np.array([100 * np.interp(time, gauges[:, 0], level) for level in gauges[:, 1:].T])
    depths = 20 - 2.5 * np.arange(8)
    print("Mase and Kirby: depth, Hm0 in the flume and in SGN (cm), error")
    for depth, flume, model in zip(depths, 4 * measured.std(1), 4 * computed.std(1)):
        print(f"  {depth:g}  {flume:.2f}  {model:.2f}  {model / flume - 1:+.1%}")

    figure, axes = panels(2, 2, 4.6)
    axes[0].plot(depths, 4 * measured.std(1), "ko", label="flume")
    axes[0].plot(depths, 4 * computed.std(1), **STYLES["sgn"])
    axes[0].set(xlim=(21, 0), ylim=(0, 7), xlabel="depth (cm)", ylabel="Hm0 (cm)")
    axes[0].legend()
    for axis, k in zip(axes[1:], (2, 4, 6)):
        axis.plot(time, measured[k], "k.", markersize=2)
        axis.plot(time, computed[k], **STYLES["sgn"])
        axis.set(title=f"in {depths[k]:g} cm", xlim=(20, 32), xlabel="time (s)",
                 ylabel="level (cm)")
    bench.save(figure, "mase-kirby.png")


def main() -> None:
    bench = bench_from_command_line("Compare SV and SGN with three laboratory beaches.")
    synolakis_solution(bench)
    composite_beach(bench)
    synolakis_flume(bench)
    mase_kirby(bench)


if __name__ == "__main__":
    main()
