"""Which of a script's sources stand for the simulation's channels.

ParaView lets a source whose name is no channel read its original file, and says nothing.
"""

import ast
import difflib
import re
from dataclasses import dataclass
from pathlib import Path

CHANNELS = ("fluid", "surface", "bodies", "bed")

# What ParaView calls a source that was opened from a run's files: solution.pvd,
# solution-00003.vtu, or for a series solution-000* or solution-..vtu.
FILE_NAME = re.compile(r"(solution|surface)(\.pvd|-[\d*.]*(p?vtu\*?)?)")


def channel_of(name: str) -> str:
    """The channel for a source named after one of Pontoon's files, and otherwise the same name."""
    match = FILE_NAME.fullmatch(name)
    return {"solution": "fluid", "surface": "surface"}[match[1]] if match else name


@dataclass
class Source:
    """A reader or trivial producer of a script."""

    name: str
    reads_file: bool

    @property
    def is_channel(self) -> bool:
        return channel_of(self.name) in CHANNELS

    def fault(self, script_uses_channel: bool) -> str:
        """Why it must be a mistake, or nothing. Beside a channel a script may read other files."""
        nearest = difflib.get_close_matches(self.name.lower(), CHANNELS, 1, 0.75)
        if self.is_channel or (self.reads_file and script_uses_channel and not nearest):
            return ""
        advice = f"'{nearest[0]}'" if nearest else "one of them"
        return (
            f"the source '{self.name}' is no channel, so it would not show the simulation. The "
            f"channels are {', '.join(CHANNELS)}; set its registrationName to {advice}."
        )


def _source(call: ast.Call) -> Source | None:
    """The source that a call makes. Its name is empty unless the call spells it out."""
    function = ast.unparse(call.func)
    if not function.endswith(("Reader", "TrivialProducer")):
        return None
    name = ""
    for keyword in call.keywords:
        if keyword.arg == "registrationName" and isinstance(keyword.value, ast.Constant):
            name = str(keyword.value.value)
    return Source("" if name.startswith("${") else name, function.endswith("Reader"))


def check_script(path: str) -> str:
    """What can be seen to be wrong with a script without running it, or nothing."""
    if path.lower().endswith(".zip"):
        return ""
    if not path.endswith(".py"):
        return f"{path} is no Catalyst script, whose name ends in .py or .zip."
    try:
        nodes = list(ast.walk(ast.parse(Path(path).read_bytes())))
    except SyntaxError as error:
        return f"{path}:{error.lineno}: {error.msg}."
    except (OSError, ValueError) as error:
        return f"Cannot read {path}: {error}."
    if len(nodes) == 1:
        return f"{path} is empty."
    if any(isinstance(node, ast.FunctionDef) and node.name == "DoCoProcessing" for node in nodes):
        return f"{path} is a script of Catalyst 1. Export it again with File > Save Catalyst State."

    calls = [node for node in nodes if isinstance(node, ast.Call)]
    sources = [(call.lineno, source) for call in calls if (source := _source(call))]
    may_use_channel = any(source.is_channel or not source.name for _, source in sources) or any(
        isinstance(node, ast.Constant) and node.value in CHANNELS for node in nodes
    )
    for line, source in sources:
        if source.name and (fault := source.fault(may_use_channel)):
            return f"{path}:{line}: {fault}"
    return ""
