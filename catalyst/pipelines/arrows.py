"""Velocity arrows near the bodies, to scale: catalyst/frames/arrows_000000.png, ...

In three dimensions it shows the section along the middle of the first body.
"""

from typing import Any

from paraview import simple
from pontoon_catalyst import scene

COLUMNS = 40
case = scene.Case.of(scene.channel("fluid"))


def section(name: str) -> Any:
    """A channel in ParaView's x-y plane."""
    if case.dimension == 2:
        return scene.channel(name)
    cut = simple.Slice(Input=scene.channel(name))
    # A plane that holds cell faces would cut nothing, or everything twice.
    cut.SliceType.Origin = [0, case.section + 1e-4 * case.depth, 0]
    cut.SliceType.Normal = [0, 1, 0]
    upright = simple.Transform(Input=cut)
    upright.Transform.Rotate = [-90, 0, 0]
    upright.Transform.Translate = [0, 0, case.section + 1e-4 * case.depth]
    return upright


x = case.around_bodies(3)
z = (-case.depth, 2.75 * case.amplitude)
spacing = (x[1] - x[0]) / COLUMNS
rise = min(spacing, case.depth / 6)
unit_speed = 0.75 * case.speed
water = section("fluid")

lattice = simple.Plane(
    Origin=[x[0], z[0] + rise / 2, 0], Point1=[x[1], z[0] + rise / 2, 0], Point2=[x[0], z[1], 0],
    XResolution=COLUMNS, YResolution=round((z[1] - z[0]) / rise),
)
samples = simple.ResampleWithDataset(SourceDataArrays=water, DestinationMesh=lattice)
arrows = simple.Glyph(
    Input=samples, GlyphType="Arrow", GlyphMode="All Points", ScaleFactor=spacing / unit_speed,
    OrientationArray=["POINTS", "velocity"], ScaleArray=["POINTS", "velocity"],
)
scene.set_properties(arrows.GlyphType, TipRadius=0.09, TipLength=0.3, ShaftRadius=0.02)

caption = f"an arrow from one column to the next is a speed of {unit_speed:.3g}"
view = scene.picture("arrows", [1280, 400], caption)
flat = {"Ambient": 1, "Diffuse": 0}
behind = simple.Transform(Input=water)
behind.Transform.Translate = [0, 0, -case.depth / 2]
scene.show_plain(behind, view, [0.82, 0.9, 0.97], **flat)
scene.show_plain(section("bodies"), view, scene.HULL, **flat)
scene.show_plain(section("surface"), view, [0.1, 0.3, 0.6], LineWidth=2, **flat)
scene.show_plain(arrows, view, scene.INK, **flat)
scene.look_from_side(view, x, z)

options = scene.options("frames")
