"""Packs curves for plots.js, which draws them with dygraphs."""

import base64
from typing import Any, Iterable, NamedTuple

import numpy as np

from .colours import COLOURS
from .page import Markup, data, tag
from .results import Array, largest
from .units import Units

MOST_POINTS = 100_000
_ZOOMS = (("in", "Zoom in"), ("out", "Zoom out"), ("earlier", "Earlier"), ("later", "Later"),
          ("all", "Whole run"))


class Line(NamedTuple):
    """The style has a label, a color, a linestyle, and whether there are markers. The values that
    are `doubted` get hollow ones."""
    x: Array
    y: Array
    style: dict[str, Any]
    doubted: Iterable[bool] = ()


def _packed(values: Array) -> dict[str, Any]:
    size = 8 if len(values) < 1000 else 4
    return {"size": size, "bytes": base64.b64encode(values.astype(f"<f{size}").tobytes()).decode()}


def thinned(x: Array, curves: list[Array], tolerance: float = 0.002) -> Any:
    """The points that draw each curve to about this share of its size, and its extremes exactly.
    Every other point is tried, then every fourth, and so on."""
    kept = np.ones(len(x), dtype=bool)
    sizes = [largest(y) for y in curves]
    step = 1
    while 200 * step < len(x):
        middle = np.arange(step, len(x) - step, 2 * step)
        before, after = middle - step, middle + step
        weight = (x[middle] - x[before]) / (x[after] - x[before])
        goes = np.ones(len(middle), dtype=bool)
        if step > 1:
            goes &= ~kept[middle - step // 2] & ~kept[middle + step // 2]
        for y, size in zip(curves, sizes):
            chord = y[before] + weight * (y[after] - y[before])
            is_gap = np.isnan(y[before]) & np.isnan(y[middle]) & np.isnan(y[after])
            goes &= (np.abs(y[middle] - chord) <= tolerance * size) | is_gap
        kept[middle[goes]] = False
        step *= 2
    if kept.sum() > MOST_POINTS and tolerance < 1:
        return thinned(x, curves, 2 * tolerance)
    for y in curves:
        if np.isfinite(y).any():
            kept[[np.nanargmin(y), np.nanargmax(y)]] = True
    return kept


def plot(title: str, unit: str, abscissa: str, lines: list[Line], **options: Any) -> Markup:
    """The options are those that plots.js lists. Lines are brought to the x of the longest."""
    x = max((line.x for line in lines), key=lambda x: (x[-1] if len(x) else 0, len(x)))
    curves = [line.y if np.array_equal(line.x, x)
              else np.interp(x, line.x, line.y, right=np.nan) if len(line.x) else x * np.nan
              for line in lines]
    kept = thinned(x, curves) if options.get("isRecord") else slice(None)
    series = [{"color": COLOURS[index % len(COLOURS)], "label": "", **line.style,
               "y": _packed(y[kept]), "doubted": list(map(bool, line.doubted))}
              for index, (line, y) in enumerate(zip(lines, curves))]
    return tag("figure", tag("figcaption", tag("b", title), f" [{unit}]" if unit else ""),
               tag("div", style="key"), tag("div", style="graph"),
               tag("div", abscissa, tag("output"), style="abscissa"),
               data({"x": _packed(x[kept]), "series": series, **options}), style="plot")


def scaled_plot(title: str, units: Units, si_unit: str, abscissa: str, lines: list[Line],
                band: list[float] | None = None, **options: Any) -> Markup:
    """A plot in the unit that suits the size of its curves."""
    scale = units.scale(si_unit, *(largest(line.y) for line in lines))
    return plot(title, scale.unit, abscissa,
                [line._replace(y=line.y * scale.factor) for line in lines],
                band=band and [scale.factor * edge for edge in band], **options)


def grid(plots: Iterable[Markup], style: str = "") -> Markup:
    """As many columns as fit. The styles are "wide", for one, and "small"."""
    return tag("div", *plots, style=f"plots {style}")


def zoom_buttons() -> Markup:
    """They act on all records of the page."""
    return tag("div", *(tag("button", text, type="button", **{"data-zoom": action})
                        for action, text in _ZOOMS), style="controls zooms")
