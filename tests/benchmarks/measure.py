"""Runs the executable, and measures its time and memory."""

import json
import os
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
Settings = dict[str, object]


class RunFailed(Exception):
    pass


@dataclass
class Cost:
    wall_seconds: float
    megabytes: float


@dataclass
class Result:
    summary: dict[str, Any]
    process_seconds: float
    megabytes: float  # the peak, above that of the loaded libraries

    @property
    def solve_seconds(self) -> float:
        return float(self.summary["solve_seconds"])


def execute(command: list[str], cores: set[int]) -> Cost:
    begin = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True,
                          preexec_fn=lambda: os.sched_setaffinity(0, cores)) as process:
        assert process.stderr
        complaints = process.stderr.read()
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        raise RunFailed(f"{subprocess.list2cmdline(command)}\n{complaints}")
    return Cost(time.perf_counter() - begin, usage.ru_maxrss * 1024 / 1e6)


class Bench:
    """A build of Pontoon, with the benchmark's plugins built against it."""

    def __init__(self, build: Path, repeats: int, earlier: Path | None):
        self.pontoon = str(build / "pontoon")
        self.earlier = earlier
        self.repeats = repeats
        self.directory = build / "benchmark"
        self.cores = sorted(os.sched_getaffinity(0))
        self._build_plugins(build)
        self.idle = min((execute([self.pontoon, "--version"], {self.cores[-1]}) for _ in range(2)),
                        key=lambda cost: cost.wall_seconds)

    def _build_plugins(self, build: Path) -> None:
        prefix, plugins = self.directory / "installed", self.directory / "plugins"
        generator = ["-G", "Ninja"] if (build / "build.ninja").exists() else []
        print("Building the plugins ...", file=sys.stderr)
        for arguments in (
            ["--install", str(build), "--prefix", str(prefix)],
            ["-S", str(Path(__file__).parent), "-B", str(plugins), *generator,
             "-DCMAKE_BUILD_TYPE=Release", f"-DCMAKE_PREFIX_PATH={prefix}"],
            ["--build", str(plugins)],
        ):
            done = subprocess.run(["cmake", *arguments], capture_output=True, text=True)
            if done.returncode != 0:
                raise RunFailed(done.stdout + done.stderr)

    def library(self, plugin: str) -> str:
        return f'"{self.directory}/plugins/lib{plugin}.so"'

    def _bare_command(self, program: str, name: str, file: str, settings: Settings) -> list[str]:
        return [program, name, str(ROOT / "prm" / file), "--quiet", "--overwrite",
                "--output", str(self.directory / name),
                *(f"--set={key}={value}" for key, value in settings.items())]

    def _command(self, name: str, file: str, settings: Settings) -> list[str]:
        libraries = ", ".join(map(self.library, ("exact_error", "pot_fd")))
        return self._bare_command(self.pontoon, name, file, {
            "Additional shared libraries": libraries, "Output/Report": "false",
            "Output/Check resolution": "false", **settings})

    def run_as_user(self, program: str, file: str, settings: Settings) -> Result:
        """One run on one core, with no plugins and all defaults."""
        return self._measure(self._bare_command(program, "run", file, settings), 1)

    def run(self, file: str, settings: Settings, repeats: int | None = None) -> Result:
        """The fastest of several runs on one core."""
        results = [self._measure(self._command("run", file, settings), 1)
                   for _ in range(repeats or self.repeats)]
        best = min(results, key=lambda result: result.solve_seconds)
        best.process_seconds = min(result.process_seconds for result in results)
        return best

    def run_ranks(self, file: str, settings: Settings, ranks: int) -> Result:
        """One run under mpirun. The memory is that of the largest rank."""
        launcher = ["mpirun", "-n", str(ranks), "--bind-to", "none"]
        if os.geteuid() == 0:
            launcher.append("--allow-run-as-root")
        return self._measure(launcher + self._command("run", file, settings), ranks)

    def _measure(self, command: list[str], cores: int) -> Result:
        cost = execute(command, set(self.cores[-cores:]))
        summary = json.loads((self.directory / "run/summary.json").read_text())
        return Result(summary, cost.wall_seconds, cost.megabytes - self.idle.megabytes)

    def sweep(self, file: str, settings: Settings, variations: list[str], cores: int) -> float:
        """The whole process's wall time."""
        command = [*self._command("sweep", file, settings), f"--jobs={cores}",
                   *(f"--vary={variation}" for variation in variations)]
        return execute(command, set(self.cores[-cores:])).wall_seconds
