"""Reads and draws the flow inside the water, from the VTU files of a two-dimensional run."""

import base64
import zlib
from typing import Any
from xml.etree import ElementTree

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.tri import Triangulation
from paper_chart import Axes
from pontoon_report.colours import HULL
from pontoon_report.results import Array, Run

_TYPES = {"Float32": "<f4", "Float64": "<f8", "Int32": "<i4"}

# deal.II writes one zlib block, after a header of four 32-bit sizes with its own base64 padding.
_HEADER = 24


def _decoded(element: Any) -> Array:
    block = zlib.decompress(base64.b64decode(element.text.strip()[_HEADER:]))
    values = np.frombuffer(block, _TYPES[element.get("type")]).astype(float)
    return values.reshape(-1, int(element.get("NumberOfComponents", 1)))


class Fields:
    """The frame nearest to a time."""

    def __init__(self, run: Run, time: float) -> None:
        frames = {float(entry.attrib["timestep"]): entry.attrib["file"]
                  for entry in ElementTree.parse(run.folder / "solution.pvd").iter("DataSet")}
        self.run = run
        self.time = min(frames, key=lambda frame: abs(frame - time))
        file = ElementTree.parse(run.folder / frames[self.time])
        self.points = _decoded(file.find(".//Points/DataArray"))[:, :2]
        self.velocity = _decoded(file.find(".//DataArray[@Name='velocity']"))[:, :2]
        corners = _decoded(file.find(".//DataArray[@Name='connectivity']"))
        self.quads = corners.astype(int).reshape(-1, 4)

    def velocity_at(self, x: Array, z: Array) -> Array:
        """By bilinear interpolation in cells with vertical sides; NaN outside the water."""
        corners = self.points[self.quads]
        left, right = corners[:, 0, 0], corners[:, 1, 0]
        found = np.full((len(x), 2), np.nan)
        for index, (at_x, at_z) in enumerate(zip(x, z)):
            for quad in np.flatnonzero((left <= at_x) & (at_x < right)):
                along = (at_x - left[quad]) / (right[quad] - left[quad])
                below, above = np.array([[1 - along, along, 0, 0], [0, 0, along, 1 - along]])
                bottom, top = below @ corners[quad, :, 1], above @ corners[quad, :, 1]
                if bottom <= at_z < top:
                    weights = below + (at_z - bottom) / (top - bottom) * (above - below)
                    found[index] = weights @ self.velocity[self.quads[quad]]
        return found

    def draw_speed(self, axes: Axes, limit: float, colours: Any) -> Any:
        triangles = np.vstack([self.quads[:, :3], self.quads[:, [0, 2, 3]]])
        return axes.tripcolor(Triangulation(*self.points.T, triangles), np.hypot(*self.velocity.T),
                              shading="gouraud", cmap=colours, vmin=0, vmax=limit)

    def draw_mesh(self, axes: Axes, **style: Any) -> None:
        """Each cell of the mesh is a patch of n by n points, so its first quad gives n away."""
        side = self.quads[0, 3]
        patches = self.points.reshape(-1, side, side, 2)
        edges = (patches[:, 0], patches[:, -1], patches[:, :, 0], patches[:, :, -1])
        axes.add_collection(LineCollection(np.vstack(edges), **style))

    def draw_body(self, axes: Axes, deck: float, colour: str = HULL) -> None:
        keel = self.run.bodies[0]["keel"]
        axes.fill_between(keel["x"], keel["z"], deck, color=colour, linewidth=0, zorder=3)
