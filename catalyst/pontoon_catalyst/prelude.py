"""The first script that libcatalyst is given. It sets the guards for those that follow.

The API tells Pontoon nothing of a script's fate, so that is left in the environment.
"""

import os
import sys
from typing import Any

from paraview import catalyst, servermanager
from paraview.catalyst import v2_internals
from paraview.modules.vtkPVInSitu import vtkInSituInitializationHelper
from vtkmodules.vtkCommonDataModel import vtkUnstructuredGrid

sys.dont_write_bytecode = True
sys.path.append(os.path.dirname(os.path.dirname(catalyst.get_script_filename())))

from pontoon_catalyst import channels, display, guards  # noqa: E402

failed: set[str] = set()


def report(inner: guards.Function, script: Any) -> Any:
    """Notes the first failure of each script, which is then left out."""
    file = catalyst.get_script_filename()
    try:
        return None if file in failed else inner(script)
    except guards.Refusal:
        failed.add(file)
        if cause := " ".join(guards.take_failure().split()):
            os.environ["PONTOON_CATALYST_FAILURES"] += (
                f"The Catalyst script {file} failed at t = "
                f"{vtkInSituInitializationHelper.GetTime():.6g} and was not run again: {cause}\n")
        raise
    finally:
        os.environ["PONTOON_CATALYST_NOTES"] = guards.end_run()


def as_grid(_: guards.Function, name: str) -> Any:
    return grids[channels.channel_of(name)]


def catalyst_execute(_: Any = None) -> None:
    """Conduit gives partitions, and scripts expect the grid that the run's files hold."""
    time = vtkInSituInitializationHelper.GetTime()
    for name, producer in grids.items():
        source = vtkInSituInitializationHelper.GetProducer(name)
        source.UpdatePipeline(time)
        parts = source.GetClientSideObject().GetOutputDataObject(0)
        grid = vtkUnstructuredGrid()
        grid.ShallowCopy(parts.GetPartition(0))
        grid.GetFieldData().ShallowCopy(parts.GetFieldData())
        grid.GetInformation().Set(grid.DATA_TIME_STEP(), time)
        producer.GetClientSideObject().SetOutput(grid)
        vtkInSituInitializationHelper.MarkProducerModified(producer.SMProxy)


def make_producer() -> Any:
    producer = servermanager.sources.PVTrivialProducer()
    producer.IgnoreUnknownSetRequests = True
    return producer


grids = {name: make_producer() for name in channels.CHANNELS}
catalyst_execute()
display.provide()
guards.install(as_grid)
guards.begin_run(catalyst.get_args()[0])
for call in guards.CALLS:
    guards.wrap(v2_internals, call, report)
os.environ["PONTOON_CATALYST_FAILURES"] = ""

options = catalyst.Options()
