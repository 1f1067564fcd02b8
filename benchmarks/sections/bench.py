"""What the sections share: the programs, a scratch folder, and ways to time a process or a method."""
import argparse
import json
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

HERE = Path(__file__).resolve().parent.parent
ROOT = HERE.parent
RELEASE_COMMIT = "4f82ba5"
CORES = sorted(os.sched_getaffinity(0))

Model = dict[str, Any]
Case = TypeVar("Case")

SPEED_CASES: dict[str, Model] = json.loads((HERE / "speed-cases.json").read_text())
BENCHMARK_STUDY = json.loads((HERE / "benchmark-study.json").read_text())


def duration(seconds: float) -> str:
    unit, scale = ("s", 1) if seconds >= 0.1 else ("ms", 1e3) if seconds >= 1e-3 else ("µs", 1e6)
    return f"{seconds * scale:.3g} {unit}"


def times(ratio: float) -> str:
    return f"{ratio:,.0f}" if ratio >= 100 else f"{ratio:.3g}"


def row(measure: str, figure: object, against: object = "", ratio: str = "") -> None:
    print(f"| {measure} | {figure} | {against} | {ratio} |", flush=True)


class Usage(NamedTuple):
    seconds: float
    cpu_seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{duration(self.seconds)} ({duration(self.cpu_seconds)} of CPU, {self.megabytes:.0f} MB)"


def median(runs: list[Usage]) -> Usage:
    return Usage(*map(statistics.median, zip(*runs)))


def repeated(measure: Callable[[], Usage]) -> Usage:
    """The median of up to five runs, or of as many as start within five seconds."""
    runs = [measure()]
    while len(runs) < 5 and sum(run.seconds for run in runs) < 5:
        runs.append(measure())
    return median(runs)


def in_turn(first: Callable[[], Usage], second: Callable[[], Usage]) -> tuple[Usage, Usage]:
    """The medians of two things that take turns, for up to seven turns or a minute, so that a slow spell of the computer hits both."""
    firsts, seconds = [first()], []
    while len(seconds) < 7 and sum(run.seconds for run in firsts + seconds) < 60:
        seconds.append(second())
        firsts.append(first())
    return median(firsts), median(seconds)


class Program(NamedTuple):
    """A pmprod executable, and the folder in which it runs."""
    path: Path
    folder: Path

    def time(self, *arguments: object) -> Usage:
        """One whole process, from start to exit."""
        command = [str(part) for part in (self.path, *arguments)]
        with tempfile.TemporaryFile("w+") as errors:
            began = time.perf_counter()
            process = subprocess.Popen(command, cwd=self.folder, stdout=subprocess.DEVNULL, stderr=errors)
            _, status, usage = os.wait4(process.pid, 0)
            seconds = time.perf_counter() - began
            if status != 0:
                errors.seek(0)
                sys.exit(f"{' '.join(command)} failed:\n{errors.read()}")
        return Usage(seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)

    def typical(self, *arguments: object) -> Usage:
        return repeated(lambda: self.time(*arguments))

    def study(self, file: Path) -> Usage:
        """A study on an empty store."""
        with tempfile.TemporaryDirectory(dir=self.folder) as data:
            return self.time("run", file, "--data", data)

    def solved(self, file: Path) -> dict[str, Any]:
        return json.loads(subprocess.check_output([self.path, "solve", file, "--json"]))


class Bench:
    def __init__(self, folder: Path, options: argparse.Namespace) -> None:
        self.folder = folder
        self.options = options

    @cached_property
    def pmprod(self) -> Program:
        return Program((self.options.pmprod or self.publish(ROOT, "current")).resolve(), self.folder)

    @cached_property
    def release(self) -> Program:
        if self.options.release:
            return Program(self.options.release.resolve(), self.folder)
        archive = self.folder / "release.tar"
        subprocess.run(["git", "archive", "--output", archive, RELEASE_COMMIT], cwd=ROOT, check=True)
        shutil.unpack_archive(archive, self.folder / "release-source")
        return Program(self.publish(self.folder / "release-source", "release"), self.folder)

    @cached_property
    def benchmark_program(self) -> Path:
        self.dotnet("build", HERE, "--configuration", "Release")
        return HERE / "bin/Release/net10.0/PmProd.Benchmarks"

    def chosen(self, cases: dict[str, Case]) -> dict[str, Case]:
        return {name: case for name, case in cases.items() if self.options.only in name}

    def write(self, name: str, model: Model, sweep: dict[str, Any] | None = None) -> Path:
        file = self.folder / f"{name}.json"
        file.write_text(json.dumps({"model": model} | ({"sweep": sweep} if sweep else {})))
        return file

    def methods(self, *patterns: str) -> dict[tuple[str, str], float]:
        """Runs the C# benchmarks that match, and gives the median seconds of each by its method and its parameters."""
        with tempfile.TemporaryDirectory(dir=self.folder) as artifacts:
            command = [self.benchmark_program, "--filter", *patterns, "--exporters", "json", "--artifacts", artifacts]
            subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
            reports = [json.loads(file.read_text("utf-8-sig")) for file in sorted(Path(artifacts).glob("results/*.json"))]
        return {
            (case["Method"], case["Parameters"]): case["Statistics"]["Median"] / 1e9
            for report in reports for case in report["Benchmarks"]}

    def publish(self, checkout: Path, name: str) -> Path:
        self.dotnet("publish", checkout / "src/Client", "--output", self.folder / name)
        return self.folder / name / "pmprod"

    @staticmethod
    def dotnet(*arguments: object) -> None:
        subprocess.run(["dotnet", *map(str, arguments), "--verbosity", "quiet", "--nologo"], check=True, stdout=sys.stderr)
