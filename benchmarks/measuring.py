"""Timing two things side by side, and saying how they compare with a target."""

from __future__ import annotations

import json
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

XLREL = [sys.executable, "-m", "xlrel"]

# A child's peak memory starts from its parent's, so each command is started by a small process of its own.
_WATCHER = """
import json, resource, subprocess, sys, time
start = time.perf_counter()
subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
print(json.dumps([time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss]))
"""


class Figure(NamedTuple):
    work: str
    value: float
    target: float
    at_least: bool = False
    unit: str = "×"
    detail: str = ""

    def __str__(self) -> str:
        met = self.value >= self.target if self.at_least else self.value <= self.target
        target = f"{'≥' if self.at_least else '≤'} {self.target:g}{self.unit}"
        return f"| {self.work} | {self.value:.3g}{self.unit} | {target} | {'yes' if met else 'NO'} | {self.detail} |"


class Run(NamedTuple):
    seconds: float
    megabytes: float


def process(command: list[Any], environment: Mapping[str, str] | None = None) -> Run:
    watched = [sys.executable, "-S", "-c", _WATCHER, *map(str, command)]
    seconds, peak = json.loads(subprocess.check_output(watched, env=environment))
    return Run(seconds, peak / (1 << 20 if sys.platform == "darwin" else 1 << 10))


def processes(rounds: int, *starters: Callable[[], Run]) -> list[Run]:
    """The median time and the highest memory of each, taken in turns after one round to warm up."""
    runs = [[start() for start in starters] for _ in range(rounds + 1)][1:]
    return [Run(statistics.median(r.seconds for r in each), max(r.megabytes for r in each)) for each in zip(*runs)]


def calls(rounds: int, tolerance: float, *functions: Callable[[], float]) -> list[float]:
    """The median seconds of each function, in turns, once their answers are seen to agree."""
    answers = [float(function()) for function in functions]
    if max(answers) - min(answers) > tolerance:
        raise SystemExit(f"the answers differ: {answers}")
    times: list[list[float]] = [[] for _ in functions]
    for _ in range(rounds):
        for function, taken in zip(functions, times):
            function()  # each is timed warm, and not straight after the other has filled the processor's caches
            start = time.perf_counter()
            function()
            taken.append(time.perf_counter() - start)
    return list(map(statistics.median, times))


def both(ours: float, theirs: float) -> str:
    scale, unit = (1, "s") if max(ours, theirs) >= 1 else (1000, "ms")
    return f"{ours * scale:.3g} {unit} against {theirs * scale:.3g} {unit}"
