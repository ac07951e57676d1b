"""The hulls and the maps of the waves in the report of `pontoon response`, as SVG."""

import itertools

import numpy as np

from .colours import HULL, INK
from .names import number
from .page import Markup, tag
from .results import Array, Json
from .units import Units

_WIDTH = 1000

# From calm, through the incident wave's own amplitude, to twice that.
_SCALE = np.array([[16, 82, 140], [120, 180, 220], [248, 248, 246], [240, 160, 90], [165, 45, 20]])
_LEVELS = 21


def _figure(title: str, height: float, *content: Markup) -> Markup:
    picture = tag("svg", *content, viewBox=f"0 0 {_WIDTH} {height:.0f}", role="img", style="still",
                  **{"aria-label": title})
    return tag("figure", tag("figcaption", tag("b", title)), picture, style="plot")


def hull(panels: list[list[list[float]]], elevation: float, title: str) -> Markup:
    """From the near side, at this many degrees above the horizon. The far panels come first."""
    angle = np.radians(elevation)
    eye = np.array([-0.5 * np.cos(angle), -0.866 * np.cos(angle), np.sin(angle)])
    right = np.array([0.866, -0.5, 0])
    axes = np.array([right, -np.cross(eye, right)]).T
    corners = sorted(map(np.array, panels), key=lambda own: float(own.mean(0) @ eye))
    flat = np.concatenate(corners) @ axes
    low, size = flat.min(0), np.ptp(flat, axis=0)
    scale = 0.96 * _WIDTH / max(size[0], 1.5 * size[1])
    start = np.array([(_WIDTH - scale * size[0]) / 2, 0.02 * _WIDTH])

    shapes = []
    for own in corners:
        normal = np.cross(own - own[0], np.roll(own, -1, 0) - own[0]).sum(0)
        facing = normal @ eye / (np.linalg.norm(normal) + 1e-300)
        light = (0.62 + 0.38 * abs(facing)) * np.array([150, 200, 235] if facing > 0 else [225] * 3)
        points = " ".join(f"{x:.1f},{y:.1f}" for x, y in start + scale * (own @ axes - low))
        shapes.append(tag("polygon", points=points, fill=_colour(light)))
    return _figure(title, scale * size[1] + 0.04 * _WIDTH,
                   tag("g", *shapes, stroke=INK, **{"stroke-width": "0.4"}))


def _colour(parts: Array) -> str:
    return "#" + "".join(f"{round(part):02x}" for part in parts)


def _level_colour(level: int) -> str:
    if level < 0:
        return HULL
    places = np.linspace(0, _LEVELS - 1, len(_SCALE))
    return _colour(np.array([np.interp(level, places, part) for part in _SCALE.T]))


def wave_map(own: Json, units: Units) -> Markup:
    """Each level is one path, of the runs of squares that have it."""
    values = np.array(own["amplitudes"], dtype=float).reshape(-1, own["columns"])[::-1]
    levels = np.where(np.isnan(values), -1, np.minimum(values / 2, 1) * (_LEVELS - 1)).round()
    runs: dict[int, str] = {}
    for row, line in enumerate(levels.astype(int)):
        column = 0
        for level, squares in itertools.groupby(line):
            count = len(list(squares))
            runs[level] = runs.get(level, "") + f"M{column} {row}h{count}v1h-{count}z"
            column += count

    height = _WIDTH * (own["y"][1] - own["y"][0]) / (own["x"][1] - own["x"][0])
    water = tag("g", *(tag("path", d=path, fill=_level_colour(level))
                       for level, path in runs.items()),
                transform=f"scale({_WIDTH / values.shape[1]:g} {height / values.shape[0]:g})",
                **{"shape-rendering": "crispEdges"})
    step = _WIDTH / _LEVELS
    key = [tag("rect", x=f"{level * step:g}", y=f"{height + 15:g}", width=f"{step + 1:g}",
               height="25", fill=_level_colour(level)) for level in range(_LEVELS)]
    extent = ", ".join(f"{axis} from {number(own[axis][0], 4)} to {number(own[axis][1], 4)}"
                       for axis in "xy")
    labels = [tag("text", text, x=str(x), y=f"{height + y:g}",
                  **{"font-size": "38", "text-anchor": anchor})
              for text, x, y, anchor in (("0", 0, 80, "start"), ("1", _WIDTH / 2, 80, "middle"),
                                         ("2 or more", _WIDTH, 80, "end"),
                                         (extent, _WIDTH / 2, 130, "middle"))]
    return _figure(f"{number(own['period'], 4)}\u00a0{units.name('s')}, heading "
                   f"{own['heading']:g}°", height + 145, water, *key, *labels)
