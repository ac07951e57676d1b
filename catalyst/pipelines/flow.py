"""Pictures of the flow around the bodies: catalyst/frames/flow_000000.png, ..."""

from typing import Any

from paraview import simple
from pontoon_catalyst import scene

fluid = scene.channel("fluid")
case = scene.Case.of(fluid)


def draw_section() -> None:
    """The water's speed, seen from the side."""
    x = case.around_bodies(12)
    z = (-case.depth, 2.75 * case.amplitude)
    stretch = max(1, int(0.27 * (x[1] - x[0]) / (z[1] - z[0])))
    flat = {"Scale": [1, stretch, 1], "Ambient": 1, "Diffuse": 0}

    view = scene.picture("flow", [1280, 480], f"heights x {stretch}" if stretch > 1 else "")
    scene.show_coloured(fluid, view, "velocity", "speed", "Viridis (matplotlib)", (0, case.speed),
                        **flat)
    scene.show_plain(scene.channel("bodies"), view, scene.HULL, **flat)
    scene.show_plain(scene.channel("surface"), view, scene.INK, LineWidth=2, **flat)
    if case.land > 0:
        scene.show_plain(scene.channel("bed"), view, scene.LAND, LineWidth=3, **flat)
    scene.look_from_side(view, x, (stretch * z[0], stretch * z[1]))


def without_zones() -> Any:
    margin = 1e-3 * case.depth
    basin = simple.Clip(Input=fluid, ClipType="Box", Invert=1, Crinkleclip=1)
    basin.ClipType.Position = [case.x_begin + margin, case.y_begin + margin, -10 * case.depth]
    basin.ClipType.Length = [case.length - 2 * margin, case.width - 2 * margin, 20 * case.depth]
    return basin


def draw_basin() -> None:
    """The piezometric head, which on the surface is the level, seen from above the near wall."""
    x = case.around_bodies(10)
    size = max(x[1] - x[0], (1.9 if case.is_train else 1.5) * case.width)
    stretch = max(1, round(min(0.04 * size / case.amplitude, 0.12 * size / case.depth)))
    low, high = (-2, 2) if case.is_train else (-0.5, 1.5)
    head = simple.Calculator(Input=without_zones() if case.is_train else fluid,
                             ResultArrayName="head",
                             Function=f"pressure / {case.density * case.gravity!r} + coordsZ")

    view = scene.picture("flow", [1280, 720], f"heights x {stretch}" if stretch > 1 else "")
    scene.show_coloured(head, view, "head", "level, and pressure head below it",
                        "Viridis (matplotlib)", (low * case.amplitude, high * case.amplitude),
                        Scale=[1, 1, stretch], Ambient=0.2, Specular=0.15)
    scene.show_plain(scene.channel("bodies"), view, scene.HULL, Scale=[1, 1, stretch], Ambient=0.3)
    centre = [(x[0] + x[1]) / 2 - 0.03 * size, case.y_begin + case.width / 2, -0.09 * size]
    view.CameraFocalPoint = centre
    view.CameraPosition = [c + size * d for c, d in zip(centre, (-0.65, -1.1, 0.75))]
    view.CameraViewUp = [0, 0, 1]


def draw_flood() -> None:
    """The level over the land, of the whole site and close to the bodies."""
    size = max(case.length, 1.5 * case.width)
    stretch = max(1, round(0.03 * size / max(case.land, 3 * case.amplitude)))
    shots = {"flow": (case.x_begin + case.length / 2, case.y_begin + case.width / 2, size, stretch)}
    if (span := case.bodies_end - case.bodies_begin) < size / 8:
        shots["berth"] = (case.bodies_begin + span / 2, case.section, 3.5 * span, 1)
    bed, surface, bodies = (scene.channel(name) for name in ("bed", "surface", "bodies"))
    for name, (x, y, reach, factor) in shots.items():
        view = scene.picture(name, [1280, 720], f"heights x {factor}" if factor > 1 else "")
        scale = [1, 1, factor]
        scene.show_plain(bed, view, scene.LAND, Scale=scale, Ambient=0.2)
        scene.show_coloured(surface, view, "level", "level", "Viridis (matplotlib)",
                            (-2 * case.amplitude, 2 * case.amplitude), Scale=scale, Ambient=0.2,
                            Opacity=0.6 if name == "berth" else 1)
        scene.show_plain(bodies, view, scene.HULL, Scale=scale, Ambient=0.3)
        scene.show_plain(bodies_edges(bodies), view, scene.INK, Scale=scale)
        centre = [x, y, -0.04 * reach]
        view.CameraFocalPoint = centre
        view.CameraPosition = [c + reach * d for c, d in zip(centre, (-0.5, -1.0, 0.95))]
        view.CameraViewUp = [0, 0, 1]


def bodies_edges(bodies: Any) -> Any:
    """A mooring line is far thinner than a pixel of such a picture, but its edges are not."""
    return simple.FeatureEdges(Input=simple.ExtractSurface(Input=bodies))


if case.dimension == 2:
    draw_section()
elif case.land > 0:
    draw_flood()
else:
    draw_basin()

options = scene.options("frames")
