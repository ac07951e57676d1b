"""Packs the surface's history for animation.js, which plays it on a canvas."""

import base64
import json

import matplotlib
import numpy as np

from .chart import HULL, INK, LEVEL_COLOURS, SAND, WATER
from .page import Markup, asset
from .records import run_styles
from .results import Array, Run, largest
from .scenes import colour_limit, deck_height

_STEPS = 32767
_NO_VALUE = -32768
_PLAYER = """
<canvas id="stage" role="img" aria-label="The moving surface"></canvas>
<div class="controls">
  <button id="play" type="button">Play</button>
  <input id="scrub" type="range" min="0" max="1" step="0.001" value="0" aria-label="Time">
  <output id="clock"></output>
  <label id="zoom-label"><input id="zoom" type="checkbox"> Zoom to the waves</label>
</div>
"""


def _packed(levels: Array, peak: float) -> str:
    """Sixteen bits a level."""
    steps = np.nan_to_num(np.round(levels / peak * _STEPS), nan=_NO_VALUE)
    return base64.b64encode(steps.astype("<i2").tobytes()).decode()


def animation(runs: list[Run]) -> Markup:
    """The first run's water and bodies, with the other runs' surfaces as lines."""
    first = runs[0]
    peak = max(largest(run.surface[1]) for run in runs) or colour_limit(runs)
    palette = matplotlib.colormaps[LEVEL_COLOURS](np.linspace(0, 1, 255), bytes=True)
    scene = {
        "geometry": first.geometry, "peak": peak, "deck": deck_height(first),
        "limit": colour_limit(runs), "step": peak / _STEPS, "noValue": _NO_VALUE,
        "units": {"length": first.units.name("m"), "time": first.units.name("s")},
        "colours": {"ink": INK, "water": WATER, "sand": SAND, "hull": HULL},
        "palette": palette.tolist() if first.is_3d else [],
        "heaves": [first.heave(body, first.surface[0]).tolist()
                   for body in range(len(first.bodies))],
        "runs": [{"x": run.x.tolist(), "times": run.surface[0].tolist(), **style,
                  "levels": _packed(run.surface[1], peak)}
                 for run, style in zip(runs, run_styles(runs))],
    }
    # No text of the user's can close the script element once "<" is escaped.
    data = json.dumps(scene, separators=(",", ":")).replace("<", "\\u003c")
    return Markup(f'{_PLAYER}<script id="scene" type="application/json">{data}</script>'
                  f'<script>{asset("animation.js")}</script>')
