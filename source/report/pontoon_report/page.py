"""A self-contained HTML page. Every string is escaped on its way in, unless it is Markup."""

import html
import json
import os
import re
from pathlib import Path
from typing import Any, Iterable, NamedTuple, Sequence

# The page may load nothing from anywhere.
_POLICY = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'"


class Markup(str):
    """Text that is HTML already."""


class Cell(NamedTuple):
    text: str
    style: str = "number"


class Tile(NamedTuple):
    name: str
    value: str
    remark: str = ""
    is_doubted: bool = False


def _dygraphs(suffix: str) -> Markup:
    """The system's copy of the chart library, less the pointer to its source map."""
    folder = Path(os.environ.get("PONTOON_DYGRAPHS", "/usr/share/javascript/dygraphs"))
    text = (folder / f"dygraph.min.{suffix}").read_text(encoding="utf-8")
    return Markup(re.sub(r"/[/*]# sourceMappingURL=.*", "", text))


def asset(name: str) -> Markup:
    return Markup(Path(__file__).with_name(name).read_text(encoding="utf-8"))


def tag(name: str, *content: str, **attributes: str) -> Markup:
    """An element. The attribute `style` names classes of page.css."""
    inside = "".join(part if isinstance(part, Markup) else html.escape(part) for part in content)
    listed = "".join(f' {"class" if key == "style" else key}="{html.escape(value)}"'
                     for key, value in attributes.items() if value)
    return Markup(f"<{name}{listed}>" + ("" if name == "meta" else f"{inside}</{name}>"))


def data(content: Any, name: str = "") -> Markup:
    """For the page's scripts. No text of the user's can close the element once "<" is escaped."""
    text = json.dumps(content, separators=(",", ":"), allow_nan=False).replace("<", "\\u003c")
    return tag("script", Markup(text), type="application/json", id=name)


def table(header: Sequence[str], rows: Iterable[Sequence[str | Cell]]) -> Markup:
    cells = [[cell if isinstance(cell, Cell) else Cell(cell, "") for cell in row] for row in rows]
    numeric = {column for row in cells for column, cell in enumerate(row) if "number" in cell.style}
    head = tag("tr", *(tag("th", text, style="number" if column in numeric else "")
                       for column, text in enumerate(header)))
    body = (tag("tr", *(tag("td", cell.text, style=cell.style) for cell in row)) for row in cells)
    return tag("div", tag("table", tag("thead", head), tag("tbody", *body)),
               style="scroll long" if len(cells) > 60 else "scroll")


def folded(title: str, content: Markup) -> Markup:
    return tag("details", tag("summary", title), content)


class Page:
    def __init__(self, command: str, title: str, subtitle: str, footer: str) -> None:
        self._command, self._title, self._subtitle, self._footer = command, title, subtitle, footer
        self._parts: list[Markup] = []
        self._links: list[Markup] = []
        self._scripts = ["common.js", "plots.js", "paper.js"]

    def use(self, *scripts: str) -> None:
        """They run in this order, and share their names."""
        self._scripts += scripts

    def notice(self, text: str, style: str = "") -> None:
        """The styles are "warning" and "verdict"."""
        self._parts.append(tag("div", text, style=f"notice {style}"))

    def notes(self, texts: Iterable[str]) -> None:
        """Remarks and their advice, which stay out of the headline."""
        if items := [tag("li", text.replace("`", "")) for text in texts]:
            self.section("Notes", "", tag("ul", *items))

    def tiles(self, tiles: Iterable[Tile]) -> None:
        def figure(value: str) -> Markup:
            number, sign, rest = value.partition("\u00a0±")
            return tag("b", number, *[" ", tag("span", sign.strip() + rest)] * bool(sign))

        boxes = (tag("div", figure(value), name, tag("small", remark),
                     style="tile doubted" if is_doubted else "tile")
                 for name, value, remark, is_doubted in tiles)
        self._parts.append(tag("div", *boxes, style="tiles"))

    def section(self, title: str, introduction: str, *content: Markup) -> None:
        anchor = title.lower().replace(" ", "-")
        self._links.append(tag("a", title, href=f"#{anchor}"))
        self._parts.append(
            tag("section", tag("h2", title), tag("p", introduction), *content, id=anchor))

    def write(self, file: Path) -> None:
        """A reader finds the whole page or none."""
        head = tag("head", tag("meta", charset="utf-8"),
                   tag("meta", content=_POLICY, **{"http-equiv": "Content-Security-Policy"}),
                   Markup('<meta name="viewport" content="width=device-width, initial-scale=1">'),
                   tag("title", f"{self._title} · Pontoon {self._command}"),
                   tag("style", _dygraphs("css"), asset("page.css")))
        header = tag("div", tag("small", f"Pontoon {self._command}"), tag("h1", self._title),
                     tag("p", self._subtitle), tag("nav", *self._links))
        own = Markup('(() => {"use strict";\n' + "".join(map(asset, self._scripts)) + "})();")
        warning = tag("noscript", tag("div", "The pictures need JavaScript.", style="notice"))
        body = tag("body", tag("header", header), tag("main", warning, *self._parts),
                   tag("footer", self._footer), tag("script", _dygraphs("js")), tag("script", own))
        partial = file.with_name(file.name + ".partial")
        try:
            partial.write_text("<!DOCTYPE html>\n" + tag("html", head, body, lang="en") + "\n",
                               encoding="utf-8", errors="replace")
            partial.replace(file)
        finally:
            partial.unlink(missing_ok=True)
