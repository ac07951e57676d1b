"""What the shipped pipelines have in common. Users' scripts may import it too."""

from dataclasses import dataclass, fields
from typing import Any

from paraview import catalyst, simple

INK = [0.1, 0.1, 0.12]
HULL = [0.62, 0.62, 0.65]
LAND = [0.82, 0.76, 0.6]


@dataclass
class Case:
    """The field data of every channel, in the case's own units."""

    dimension: float
    gravity: float
    density: float
    depth: float
    amplitude: float
    length: float
    width: float
    bodies_begin: float
    bodies_end: float
    section: float
    speed: float
    x_begin: float = 0
    y_begin: float = 0
    is_train: float = 0
    land: float = 0

    @staticmethod
    def of(source: Any) -> "Case":
        data = source.GetClientSideObject().GetOutputDataObject(0).GetFieldData()
        case = Case(*(data.GetArray(field.name).GetValue(0) for field in fields(Case)))
        # A forced body makes waves in still water.
        case.amplitude = abs(case.amplitude) or 0.05 * case.depth
        return case

    def around_bodies(self, depths: float) -> tuple[float, float]:
        """The stretch of x that reaches this many depths beyond the bodies."""
        margin = depths * self.depth
        return (max(self.bodies_begin - margin, self.x_begin),
                min(self.bodies_end + margin, self.x_begin + self.length))


def set_properties(proxy: Any, **properties: Any) -> None:
    """ParaView's own call for this has changed its name."""
    for name, value in properties.items():
        setattr(proxy, name, value)


def channel(name: str) -> Any:
    return simple.TrivialProducer(registrationName=name)


def options(directory: str) -> Any:
    """Runs the script at every call, with its extracts in this folder of <output>/catalyst."""
    result = catalyst.Options()
    result.GlobalTrigger = "TimeStep"
    result.ExtractsOutputDirectory = directory
    return result


def picture(name: str, size: list[int], caption: str = "") -> Any:
    """A white view with the time in its corner, saved as <name>_000000.png, ..."""
    view = simple.CreateView("RenderView", ViewSize=size)
    view.UseColorPaletteForBackground = 0
    view.Background = [1, 1, 1]
    view.OrientationAxesVisibility = 0
    view.UseFXAA = 1

    clock = simple.AnnotateTimeFilter(Input=channel("fluid"), Format="t = {time:.4g}    " + caption)
    simple.Show(clock, view, "TextSourceRepresentation", Color=INK, FontSize=20)

    extractor = simple.CreateExtractor("PNG", view, registrationName=name)
    extractor.Trigger = "TimeStep"
    extractor.Writer.FileName = name + "_{timestep:06d}.png"
    extractor.Writer.ImageResolution = size
    return view


def show_plain(source: Any, view: Any, colour: list[float], **properties: Any) -> None:
    display = simple.Show(source, view, DiffuseColor=colour, AmbientColor=colour, **properties)
    display.ColorArrayName = ["POINTS", ""]


def show_coloured(source: Any, view: Any, array: str, title: str, preset: str,
                  limits: tuple[float, float], **properties: Any) -> None:
    """Colours by a point array, on a scale that is the same in every frame."""
    display = simple.Show(source, view, **properties)
    display.ColorArrayName = ["POINTS", array]
    colours = simple.GetColorTransferFunction(array, display, separate=True)
    colours.ApplyPreset(preset, True)
    colours.RescaleTransferFunction(*limits)
    colours.AutomaticRescaleRangeMode = "Never"
    display.LookupTable = colours

    legend = simple.GetScalarBar(colours, view)
    set_properties(
        legend, Title=title, ComponentTitle="", Orientation="Horizontal", AutoOrient=0,
        WindowLocation="Any Location", Position=[0.35, 0.02], ScalarBarLength=0.3, Visibility=1,
        TitleColor=INK, LabelColor=INK, TitleFontSize=18, LabelFontSize=16, RangeLabelFormat="%.3g",
        AutomaticLabelFormat=0, LabelFormat="%.3g",
    )


def look_from_side(view: Any, x: tuple[float, float], z: tuple[float, float]) -> None:
    """Fits a rectangle of ParaView's x-y plane into the view, above the legend."""
    width, height = view.ViewSize
    half_height = max((x[1] - x[0]) * height / width / 2, (z[1] - z[0]) / 1.44)
    centre = [(x[0] + x[1]) / 2, (z[0] + z[1]) / 2 - 0.1 * half_height]
    view.CameraParallelProjection = 1
    view.CameraParallelScale = half_height
    view.CameraFocalPoint = [*centre, 0]
    view.CameraPosition = [*centre, 4 * half_height]
    view.CameraViewUp = [0, 1, 0]
