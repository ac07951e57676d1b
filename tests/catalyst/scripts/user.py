"""Does in pvpython what a user does in ParaView.

export DIRECTORY   opens a run's files, and saves a Catalyst state as DIRECTORY/exported.py
watch              prints a port, waits there as a Live client, and prints the number and the
                   crest's place of each step that it receives; each such line begins with @
"""

import socket
import sys
import time

from paraview import catalyst, live, simple
from paraview.detail.catalyst_export import save_catalyst_state
from pontoon_catalyst import display
from vtkmodules.util.numpy_support import vtk_to_numpy


def export(directory):
    display.provide()
    water = simple.OpenDataFile(f"{directory}/solution.pvd", registrationName="solution.pvd")
    surface = simple.OpenDataFile(f"{directory}/fields/surface-00000.vtu",
                                  registrationName="surface-00000.vtu")
    view = simple.CreateView("RenderView", ViewSize=[300, 100])
    simple.ColorBy(simple.Show(water, view), ("POINTS", "pressure"))
    simple.CreateExtractor("PNG", view, registrationName="PNG1")
    simple.CreateExtractor("VTU", water, registrationName="VTU1")
    simple.CreateExtractor("CSV", surface, registrationName="CSV1")
    save_catalyst_state(f"{directory}/exported.py", catalyst.Options())


def watch():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    link = live.ConnectToCatalyst("127.0.0.1", port)
    surfaces, closed = [], []

    def receive(*_):
        if not surfaces:
            surfaces.append(live.ExtractCatalystData(link, "surface"))
        data = surfaces[0].GetClientSideObject().GetOutputDataObject(0)
        if data and data.IsA("vtkDataSet") and data.GetNumberOfPoints():
            crest = vtk_to_numpy(data.GetPointData().GetArray("level")).argmax()
            print(f"@{link.GetTimeStep()}", data.GetPoint(crest)[0], flush=True)

    link.AddObserver("UpdateEvent", receive)
    link.AddObserver("ConnectionClosedEvent", lambda *_: closed.append(True))
    print(f"@{port}", flush=True)
    deadline = time.monotonic() + 90
    while not closed and time.monotonic() < deadline:
        live.ProcessServerNotifications()


if sys.argv[1] == "export":
    export(sys.argv[2])
else:
    watch()
