"""The report of `pontoon sweep`."""

import collections
import colorsys
import math
import re
from pathlib import Path
from typing import Any

import numpy as np

from . import sections
from .colours import COLOURS
from .names import figure_text, is_level, with_error
from .page import Cell, Markup, Page, folded, table
from .plots import Line, grid, plot
from .results import Array, Json, Row, Run, largest, name_in, numbers, read_json, read_rows
from .units import Scale, Units

MOST_PANELS = 12
MOST_LINES = 24
MOST_ROWS = 500
_DASHES = ["-", "--", ":", "-."]
_PARAMETER_UNITS = {
    "m": r"/(Length|Width|Depth|Draft|Gap|Left face|Near side|Amplitude|Position|Wavelength"
         r"|Freeboard|Significant height)$",
    "°": r"[/ ][Hh]eading$",
    "s": r"(Period|period|End time|Time step)$"}


def _as_numbers(values: list[str]) -> list[float] | None:
    try:
        converted = [float(value) for value in values]
    except ValueError:
        return None
    return converted if all(map(math.isfinite, converted)) else None


def _short(text: str) -> str:
    return text if len(text) <= 28 else text[:13] + "…" + text[-14:]


def _shade(place: float) -> str:
    """From violet at 0 through blue and green to ochre at 1."""
    parts = colorsys.hls_to_rgb(0.76 - 0.64 * place, 0.3 + 0.12 * place, 0.75)
    return "#" + "".join(f"{round(255 * part):02x}" for part in parts)


def _fit_an_axis(texts: list[str]) -> bool:
    return _as_numbers(texts) is not None or len(texts) * max(map(len, texts)) <= 32


class Sweep:
    """sweep.csv as curves: the numerical key with most values is the abscissa, and the seed
    only if nothing else varies."""

    def __init__(self, folder: Path) -> None:
        self.study = read_json(folder / "sweep.json")
        self.rows = read_rows(folder / "sweep.csv")
        self.varied: list[Json] = self.study["varied"]
        self.units = Units(**self.study["scales"])
        self.finished = np.array([row["status"] == "finished" for row in self.rows])
        if self.study.get("parameters", {}).get("Title") == "varied":
            self.study["title"] = ""
        self.shape = [len(varied["values"]) for varied in self.varied]
        self.along = max(range(len(self.varied)), key=lambda axis: (
            self.shape[axis] > 1 and self.varied[axis]["key"] != "Wave/Seed",
            self.shape[axis] > 1 and _as_numbers(self.varied[axis]["values"]) is not None,
            self.shape[axis]))
        self.others = [varied for axis, varied in enumerate(self.varied) if axis != self.along]
        self.lines = list(map(tuple, np.argwhere(
            self.finished.reshape(self.shape).any(axis=self.along))))
        self.keys: list[str] = self.study["headline"] if self.lines else []

    def scale(self, key: str) -> Scale:
        return self.units.scale(self.study["units"][key],
                                largest(numbers(self.rows, key)[self.finished]))

    def curves(self, key: str) -> tuple[Array, str]:
        """The figure by the other keys' indices and the abscissa's, and its unit."""
        values = np.where(self.finished, numbers(self.rows, key), np.nan)
        unit, factor = self.scale(key)
        amplitudes = numbers(self.rows, "wave_amplitude")
        if is_level(key) and (amplitudes[self.finished] > 0).all():
            values, unit = values / amplitudes, "over the wave's amplitude"
        return np.moveaxis(factor * values.reshape(self.shape), self.along, -1), unit

    def doubted(self, key: str) -> Any:
        """In the order of curves()."""
        marks = np.array([bool(row.get(f"doubts.{key}")) for row in self.rows])
        return np.moveaxis(marks.reshape(self.shape), self.along, -1)

    def style(self, index: tuple[int, ...]) -> dict[str, Any]:
        """The key with most values takes the colour, and the others the dashes."""
        if not index:
            return {}
        sizes = [len(varied["values"]) for varied in self.others]
        main = int(np.argmax(sizes))
        rest = int(np.ravel_multi_index((*index[:main], 0, *index[main + 1:]),
                                        (*sizes[:main], 1, *sizes[main + 1:])))
        colour = (COLOURS[index[main]] if sizes[main] <= len(COLOURS)
                  else _shade(index[main] / (sizes[main] - 1)))
        label = ", ".join(f"{varied['key']} = {_short(varied['values'][place])}"
                          for varied, place in zip(self.others, index))
        return {"color": colour, "linestyle": _DASHES[rest % len(_DASHES)], "label": label}

    def shown_lines(self) -> list[tuple[int, ...]]:
        picks = np.linspace(0, len(self.lines) - 1, min(len(self.lines), MOST_LINES))
        return [self.lines[round(pick)] for pick in picks]


def _trends(sweep: Sweep) -> Markup:
    name, texts = sweep.varied[sweep.along]["key"], sweep.varied[sweep.along]["values"]
    numerical = _as_numbers(texts)
    x = np.array(numerical or range(len(texts)), dtype=float)
    order = np.argsort(x)
    unit = next((unit for unit, keys in _PARAMETER_UNITS.items() if re.search(keys, name)), "")
    axis: dict[str, Any] = {"isLog": bool(x.min() > 0 and np.median(x) < 0.2 * x.max())}
    style: dict[str, Any] = {"markers": len(x) < 60}
    if numerical is None:
        axis = {"ticks": texts if _fit_an_axis(texts) else [f"#{n:.0f}" for n in x + 1]}
        style, unit = {"markers": True, "linestyle": "none"}, ""
    elif name == "Row":
        style, axis = {"markers": True, "linestyle": "none"}, {}
    abscissa = Scale(unit if unit == "°" else sweep.units.name(unit)).label(name)

    def trend(key: str) -> Markup:
        (curves, figure_unit), doubted = sweep.curves(key), sweep.doubted(key)
        return plot(name_in(sweep.study, key), figure_unit, abscissa,
                    [Line(x[order], curves[line][order], sweep.style(line) | style,
                          doubted[line][order]) for line in sweep.shown_lines()], **axis)

    return grid(map(trend, sweep.keys[:MOST_PANELS]), "small")


def _explanation(sweep: Sweep) -> str:
    text = "A case that did not finish, or lacks a figure, leaves a gap. Hollow points are doubted."
    if len(sweep.lines) > MOST_LINES:
        text += f" These are {MOST_LINES} of {len(sweep.lines)} curves."
    if not _fit_an_axis(values := sweep.varied[sweep.along]["values"]):
        text += "".join(f" #{place + 1} is “{value}”." for place, value in enumerate(values))
    return text


def _values(sweep: Sweep, row: Row) -> list[str]:
    """From sweep.json, as sweep.csv may have guarded them against spreadsheets."""
    index = np.unravel_index(int(row["case"]) - 1, sweep.shape)
    return [varied["values"][place] for varied, place in zip(sweep.varied, index)]


def _describe(row: Row) -> str:
    """Its number, and what is varied in it, with each key of a table of cases."""
    keys = list(row)[1:list(row).index("status")]
    chosen = ", ".join(f"{key} = " + row[key].removeprefix("'") for key in keys)
    return f"{row['case']} ({chosen})"


def _name_cases(sweep: Sweep, rows: list[Row]) -> str:
    if len(rows) == len(sweep.rows) > 1:
        return "All cases"
    if len(rows) <= 3:
        return "; ".join(f"Case {_describe(row)}" for row in rows)
    more = f" and {len(rows) - 20} more" * (len(rows) > 20)
    return "Cases " + ", ".join(row["case"] for row in rows[:20]) + more


def _notes(sweep: Sweep) -> list[str]:
    """The most frequent ones, each after the cases that have it."""
    cases = collections.defaultdict(list)
    for row in sweep.rows:
        if row["notes"]:
            cases[row["notes"]].append(row)
    ranked = sorted(cases, key=lambda note: -len(cases[note]))
    return ([f"{_name_cases(sweep, cases[note])}: {note}" for note in ranked[:MOST_PANELS]]
            + ["The last column of sweep.csv has further notes."] * (len(ranked) > MOST_PANELS))


def _design_values(sweep: Sweep, rows: list[Row]) -> Markup:
    def cells(row: Row) -> list[str | Cell]:
        value, error, worst = (float(row[name]) if row[name] else None
                               for name in ("design_value", "standard_error", "worst_value"))
        scale = sweep.units.scale(row["unit"], value)
        flaws = [f"{row[f'{flaw}_seeds']} {flaw}" for flaw in ("doubted", "missing")
                 if int(row[f"{flaw}_seeds"])]
        return [scale.label(name_in(sweep.study, row["figure"])),
                Cell(with_error(scale.of(value), scale.of(error))), row["governing_case"],
                Cell(f"{row['seeds']} ({', '.join(flaws)})", "number bad") if flaws
                else Cell(row["seeds"]),
                Cell(f"{figure_text(scale.of(worst))} in case {row['worst_run']}")]

    return table(["Figure", "Design value", "Governing case", "Seeds", "Worst run"],
                 map(cells, rows))


def _add_design_values(page: Page, sweep: Sweep, rows: list[Row]) -> None:
    main = [row for row in rows if row["figure"] in sweep.keys] or rows
    others = [row for row in rows if row not in main]
    page.section("Design values", "Each is the mean of an extreme over the seeds, with its "
                 "standard error, in the case that makes it worst. No factor of safety is in it. "
                 "design.csv has the numbers.", _design_values(sweep, main),
                 *[folded("Other extremes", _design_values(sweep, others))] * bool(others))


def _figure(row: Row, key: str, scale: Scale) -> Cell:
    text = figure_text(scale.of(float(row[key] or "nan")))
    return Cell(f"{text}?", "number bad") if row.get(f"doubts.{key}") else Cell(text)


def _doubts(sweep: Sweep, rows: list[Row]) -> list[Markup]:
    """The most frequent ones, each with the first cases that have it."""
    cases = collections.defaultdict(list)
    for row in rows:
        for doubt in {row.get(f"doubts.{key}", "") for key in sweep.keys} - {""}:
            cases[doubt].append(row["case"])
    ranked = sorted(cases, key=lambda doubt: (-len(cases[doubt]), doubt))[:MOST_PANELS]
    return [table(["Doubt (?)", "Cases"],
                  ([doubt, ", ".join(cases[doubt][:20]) + ", …" * (len(cases[doubt]) > 20)]
                   for doubt in ranked))] * bool(ranked)


def _table(sweep: Sweep, rows: list[Row], keys: list[str]) -> Markup:
    """With the figures' keys, or else with the reason why there are none."""
    scales = {key: sweep.scale(key) for key in keys}
    header = [scales[key].label(name_in(sweep.study, key)) for key in keys]

    def cells(row: Row) -> list[str | Cell]:
        results = [_figure(row, key, scales[key]) for key in keys]
        reason = [] if results else [f"{row['status'].capitalize()}: {row['reason']}"]
        return [Cell(row["case"]), *_values(sweep, row), *results, *reason]

    return table(["Case", *(varied["key"] for varied in sweep.varied), *(header or ["Reason"])],
                 map(cells, rows[:MOST_ROWS]))


def build(folder: Path) -> Page:
    sweep = Sweep(folder)
    sample = Run(folder / sweep.study["sample"]) if sweep.study["sample"] else None
    varied = " × ".join(f"{varied['key']} ({len(varied['values'])})" for varied in sweep.varied)
    counts = collections.Counter(row["status"] for row in sweep.rows)
    tally = ", ".join(f"{count} {status}" for status, count in counts.items())
    page = sections.new_page("sweep", sections.study_title(sweep.study, folder),
                             f"{varied} · {tally}", sample)
    if missing := len(sweep.rows) - counts["finished"]:
        page.notice(f"{missing} of {len(sweep.rows)} cases did not finish.", "warning")

    if (folder / "design.csv").exists():
        _add_design_values(page, sweep, read_rows(folder / "design.csv"))
    if sweep.keys:
        page.section("Trends", _explanation(sweep), _trends(sweep))
    cut = f"At most {MOST_ROWS} are listed; " * (len(sweep.rows) > MOST_ROWS)
    if finished := [row for row in sweep.rows if row["status"] == "finished"]:
        page.section("Figures", f"{cut}sweep.csv has every figure of every case.",
                     _table(sweep, finished, sweep.keys[:MOST_PANELS]), *_doubts(sweep, finished))
    if unfinished := [row for row in sweep.rows if row["status"] not in ("finished", "pending")]:
        page.section("Cases that did not finish", cut and f"{cut}sweep.csv has all.",
                     _table(sweep, unfinished, []))
    page.notes(_notes(sweep))
    if sample:
        shown = _describe(sweep.rows[int(sample.folder.name) - 1])
        sections.add_inputs(page, sample, f"From here on the page shows case {shown}.")
        sections.add_basin(page, [sample])
        sections.add_gauges(page, [sample])
        sections.add_loads_and_budgets(page, [sample])
    return page
