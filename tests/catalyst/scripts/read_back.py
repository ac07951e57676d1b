"""At the end of a run, turns what other scripts have written into CSV files for the tests."""

from pathlib import Path

import numpy as np
from PIL import Image
from pontoon_catalyst import scene
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkIOXML import vtkXMLPUnstructuredGridReader
from vtkmodules.vtkParallelCore import vtkMultiProcessController

options = scene.options(".")


def save(name, header, table):
    np.savetxt(name, table, "%.17g", ",", header=header, comments="")


def read_fluid(file):
    reader = vtkXMLPUnstructuredGridReader()
    reader.SetFileName(str(file))
    reader.Update()
    grid = reader.GetOutput()
    arrays = [grid.GetPointData().GetArray(name) for name in ("potential", "velocity", "pressure")]
    return np.column_stack([vtk_to_numpy(array) for array in [grid.GetPoints().GetData(), *arrays]])


def measure(file):
    """Where the bright end of the colour scale lies above the legend, and the hull's share."""
    pixels = np.asarray(Image.open(file).convert("RGB"), dtype=int)
    red, green, blue = pixels[len(pixels) // 10:len(pixels) * 3 // 4].transpose(2, 0, 1)
    columns = np.nonzero(green > blue + 40)[1]
    hull = (red > 60) & (red < 220) & (red == green) & (blue > red) & (blue < red + 12)
    return columns.mean() / red.shape[1] if columns.size else np.nan, hull.mean()


def catalyst_finalize():
    if vtkMultiProcessController.GetGlobalController().GetLocalProcessId() > 0:
        return
    folder = Path(options.ExtractsOutputDirectory)
    if extracts := sorted(folder.glob("*/*.pvtu")):
        save(folder / "fluid.csv", "x,y,z,potential,u,v,w,pressure", read_fluid(extracts[-1]))
    if frames := sorted(folder.glob("frames/flow_*.png")):
        save(folder / "frames.csv", "crest,hull", [measure(frame) for frame in frames])
