"""Packs the basin and the surface's history for basin.js, which draws them on canvases."""

import base64

import numpy as np

from .colours import HULL, INK, SAND, WATER, run_styles
from .names import number
from .page import Markup, data, tag
from .results import Array, Json, Run, largest

_STEPS = 32767
_NO_VALUE = -32768
_CONTROLS = """
  <button id="play" type="button">Play</button>
  <input id="scrub" type="range" min="0" max="1" step="0.001" value="0" aria-label="Time">
  <output id="clock"></output>
  <label id="zoom-label"><input id="zoom" type="checkbox"> Zoom to the waves</label>
"""


def deck_height(run: Run) -> float:
    """The pictures give a body that has no deck one above the highest wave and fairlead."""
    return float(max(1.15 * largest(run.surface[1]), 0.2 * run.geometry["depth_scale"],
                     *(body.get("freeboard", 0) for body in run.bodies),
                     *(line["fairlead"]["z"] for line in run.lines)))


def colour_limit(runs: list[Run]) -> float:
    """Brief peaks saturate, so that the smaller waves show."""
    levels = np.abs(np.concatenate([run.surface[1].ravel() for run in runs]))
    levels = levels[np.isfinite(levels)]
    limit = float(np.quantile(levels, 0.997)) if len(levels) else 0.0
    return limit or 1e-3 * float(runs[0].geometry["depth_scale"])


def stretches(run: Run) -> list[tuple[float, float]]:
    """The times within which the rows of surface.csv follow the waves. Between the others a picture
    would show waves that were never there."""
    times = run.surface[0]
    is_close = np.diff(times) <= 3 * run.geometry["surface"].get("interval", np.inf)
    edges = np.flatnonzero(np.diff(np.r_[False, is_close, False])).reshape(-1, 2)
    # The rows at a stretch's two ends may be close by chance.
    found = [(float(times[first + (first > 0)]), float(times[last - (last < len(times) - 1)]))
             for first, last in edges if last > first + 9]
    return found or [(float(times[0]), float(times[-1]))]


def wave_heights(run: Run) -> tuple[str, Array]:
    """What the map shows, and that by y and x. Trains of waves have filled the basin by the end."""
    times, levels = run.surface
    if "sea" in run.summary:
        late = levels[times >= times[-1] / 3]
        return "Hm0, from the later two thirds of the run", 4 * late.std(axis=0)
    if period := run.geometry["wave"]["period"]:
        late = levels[times >= times[-1] - 3 * period]
        return "From trough to crest, over the last three periods", np.ptp(late, axis=0)
    # Of the times at which a place is wet.
    return "From the lowest level to the highest", np.fmax.reduce(levels) - np.fmin.reduce(levels)


def _packed(levels: Array, peak: float) -> str:
    """Sixteen bits a level."""
    steps = np.nan_to_num(np.round(levels / peak * _STEPS), nan=_NO_VALUE)
    return base64.b64encode(steps.astype("<i2").tobytes()).decode()


def _maps(run: Run) -> Json | None:
    if not run.maps:
        return None
    rows, columns = run.maps["bed"].shape
    peaks = {name: largest(values) or 1.0 for name, values in run.maps.items()}
    return {"rows": rows, "columns": columns,
            "layers": {name: {"step": peak / _STEPS, "steps": _packed(run.maps[name], peak)}
                       for name, peak in peaks.items()}}


def scene(runs: list[Run]) -> Markup:
    """The first run's water and bodies, and the other runs' surfaces."""
    first = runs[0]
    limit = colour_limit(runs)
    peak = max(largest(run.surface[1]) for run in runs) or limit
    return data({
        "geometry": first.geometry, "peak": peak, "deck": deck_height(first), "limit": limit,
        "step": peak / _STEPS, "noValue": _NO_VALUE, "stretches": stretches(first),
        "units": {"length": first.units.name("m"), "time": first.units.name("s"),
                  "speed": first.units.name("m/s")},
        "maps": _maps(first),
        "colours": {"ink": INK, "water": WATER, "sand": SAND, "hull": HULL},
        "motions": [[first.motion(body, name, first.surface[0]).tolist()
                     for name in ("surge", "heave", "pitch", "sway", "yaw")]
                    for body in range(len(first.bodies))],
        "heights": _packed(wave_heights(first)[1], 4 * peak) if first.is_3d else "",
        "lines": [[first.line_points(line, axis).round(9).tolist() for axis in "xzy"]
                  for line in range(len(first.lines))],
        "runs": [{"x": run.x.tolist(), "times": run.surface[0].tolist(), **style,
                  "levels": _packed(run.surface[1], peak)}
                 for run, style in zip(runs, run_styles(runs))],
    }, "scene")


def canvas(view: str, description: str, run: int = 0) -> Markup:
    """The views are those of basin.js."""
    return tag("canvas", role="img",
               **{"data-view": view, "data-run": str(run), "aria-label": description})


def player(run: Run) -> Markup:
    """With a choice of the stretch, if there are several. The last is the one most developed."""
    options = [tag("option", f"t = {number(begin, 4)} to {number(end, 4)} {run.units.name('s')}")
               for begin, end in stretches(run)]
    choice = [tag("select", *options, id="stretch", **{"aria-label": "Stretch of the run"})]
    return tag("div", canvas("animation", "The moving surface"),
               tag("div", Markup(_CONTROLS), *choice * (len(options) > 1), style="controls"))
