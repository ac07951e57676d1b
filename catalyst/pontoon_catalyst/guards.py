"""Wraps ParaView's calls of a script, so that its mistakes neither end the run nor go unseen."""

import os
import sys
import traceback
from dataclasses import dataclass, field
from typing import Any, Callable

import paraview
from paraview import catalyst, servermanager, simple
from paraview.catalyst import detail, importers, v2_internals
from paraview.modules.vtkPVInSitu import vtkInSituInitializationHelper
from vtkmodules.vtkCommonCore import vtkIntArray
from vtkmodules.vtkParallelCore import vtkCommunicator, vtkMultiProcessController

from . import display
from .channels import CHANNELS, Source, channel_of

Function = Callable[..., Any]

# By which ParaView runs a script's code.
CALLS = ("import_and_validate", "do_catalyst_initialize", "do_catalyst_execute",
         "do_catalyst_finalize")


class Refusal(Exception):
    """A mistake that is found here, and whose message says it all."""


@dataclass
class Run:
    directory: str = ""
    failure: str = ""
    notes: list[str] = field(default_factory=list)

    # Of the script that is being imported.
    uses_channel: bool = False
    has_extractors: bool = False


_run = Run()


def begin_run(directory: str) -> None:
    global _run
    _run = Run(directory)
    _clear_pipelines()


def end_run() -> str:
    """What the user should know, a line each."""
    return "\n".join(_run.notes)


def take_failure() -> str:
    """Why the last call of a script failed on this rank, or nothing."""
    failure, _run.failure = _run.failure, ""
    return failure


def install(find_producer: Function | None = None) -> None:
    # The module imports this only if it is first loaded from within a script.
    detail.vtkInSituInitializationHelper = vtkInSituInitializationHelper
    # ParaView would print the exception by which _guard tells it to stop.
    sys.excepthook = lambda *error: None

    wrap(detail, "_transform_registration_name", lambda inner, name: channel_of(inner(name)))
    if find_producer:
        wrap(detail, "CreateProducer", find_producer)
    wrap(detail, "CreateProducer", _create_producer)
    wrap(detail, "RegisterExtractor", _register_extractor)
    wrap(servermanager, "_create_view", _create_view)
    wrap(servermanager.ProxyProperty, "SetData", _choose)
    wrap(v2_internals, "register_module", _register_module)
    wrap(v2_internals, "import_and_validate", _import_script)
    wrap(v2_internals, "do_catalyst_initialize", _initialize_script)
    wrap(v2_internals, "do_catalyst_execute", _execute_script)
    for name in CALLS:
        wrap(v2_internals, name, _guard)


def wrap(module: Any, name: str, outer: Function) -> None:
    inner = getattr(module, name)
    setattr(module, name, lambda *arguments, **named: outer(inner, *arguments, **named))


def _guard(inner: Function, script: Any) -> Any:
    """Catches SystemExit too, and stops all ranks before some go on to render together."""
    result = None
    try:
        result = inner(script)
    except BaseException as error:
        _run.failure = _describe(error)
    sys.stdout.flush()
    if _on_any_rank(bool(_run.failure)):
        raise Refusal
    return result


def _describe(error: BaseException) -> str:
    frames = traceback.extract_tb(error.__traceback__)
    lines = [frame.lineno for frame in frames if frame.filename == catalyst.get_script_filename()]
    place = f"line {lines[-1]}: " if lines else ""
    if isinstance(error, Refusal):
        return f"{place}{error}"
    if isinstance(error, SystemExit):
        return f"{place}it called sys.exit({error.code!r}), but a script cannot end the run"
    return f"{place}{type(error).__name__}: {error}{_version_remark()}"


def _version_remark() -> str:
    """A saved state says which ParaView it is from."""
    saved = (paraview.compatibility.major or 0, paraview.compatibility.minor or 0)
    manager = servermanager.vtkSMProxyManager
    own = (manager.GetVersionMajor(), manager.GetVersionMinor())
    if saved <= own:
        return ""
    return (f" (The script is from ParaView {saved[0]}.{saved[1]}, and Pontoon has "
            f"{own[0]}.{own[1]}. Save it from that one, or take out what it does not know.)")


def _choose(inner: Function, choice: Any, value: Any) -> Any:
    """Later versions spell some choices with spaces, such as 'Time Step'."""
    if isinstance(value, str):
        value = next((name for name in choice.Available
                      if name.replace(" ", "") == value.replace(" ", "")), value)
    return inner(choice, value)


def _on_any_rank(condition: bool) -> bool:
    own, anywhere = vtkIntArray(), vtkIntArray()
    own.InsertNextValue(condition)
    ranks = vtkMultiProcessController.GetGlobalController()
    ranks.AllReduce(own, anywhere, vtkCommunicator.MAX_OP)
    return bool(anywhere.GetValue(0))


def _create_producer(inner: Function, name: str) -> Any:
    _run.uses_channel = True
    return inner(name)


def _register_extractor(inner: Function, extractor: Any) -> None:
    _run.has_extractors = True
    inner(extractor)


def _create_view(inner: Function, *arguments: Any, **named: Any) -> Any:
    if display.problem:
        raise Refusal(f"it renders, but {display.problem}. Install the packages xvfb and "
                      "libgl1-mesa-dri.")
    return inner(*arguments, **named)


def _register_module(inner: Function, path: str) -> Any:
    """By its own name, a script called signal.py would be taken for Python's module."""
    if not path.endswith(".py"):
        return inner(path)
    sys.path.append(os.path.dirname(path))
    importers.install_pathfinder()
    return importers.add_file(path, "catalyst_script")


def _import_script(inner: Function, name: str) -> Any:
    _run.uses_channel = _run.has_extractors = False
    paraview.compatibility.major = paraview.compatibility.minor = None
    earlier = set(simple.GetSources())
    module = inner(name)
    for key, proxy in simple.GetSources().items():
        reads_file = any(proxy.GetProperty(name) is not None for name in ("FileName", "FileNames"))
        source = Source(key[0], reads_file)
        if key in earlier or source.is_channel:
            continue
        if reads_file or "TrivialProducer" in proxy.GetXMLName():
            if fault := source.fault(_run.uses_channel):
                raise Refusal(fault)
            _run.notes.append(f"The source '{source.name}' of {catalyst.get_script_filename()} "
                              "shows a file, and not this run.")
    return module


def _initialize_script(inner: Function, module: Any) -> None:
    inner(module)
    folder = os.path.join(_run.directory, module.options.ExtractsOutputDirectory)
    module.options.ExtractsOutputDirectory = folder
    if _run.has_extractors:
        try:
            os.makedirs(folder, exist_ok=True)
        except OSError as error:
            raise Refusal(f"cannot create {folder} for its extracts: {error.strerror}.") from error
        if not os.access(folder, os.W_OK | os.X_OK):
            raise Refusal(f"cannot write its extracts to {folder}.")


def _execute_script(inner: Function, module: Any) -> Any:
    """Live sends what a source last made, and does not itself bring it up to date."""
    result = inner(module)
    if module.options.EnableCatalystLive:
        for _, source in sorted(simple.GetSources().items()):
            source.UpdatePipeline(vtkInSituInitializationHelper.GetTime())
    return result


def _clear_pipelines() -> None:
    """Frees what the scripts of an earlier run in this process have made."""
    for extractor in simple.GetExtractors():
        simple.Delete(extractor)
    for view in simple.GetViews():
        simple.Delete(view)
    for layout in simple.GetLayouts().values():
        simple.RemoveLayout(layout)
    channels = [vtkInSituInitializationHelper.GetProducer(name) for name in CHANNELS]
    consumers_first = sorted(simple.GetSources().items(), key=lambda item: -int(item[0][1]))
    for _, source in consumers_first:
        if source.SMProxy not in channels:
            simple.Delete(source)
